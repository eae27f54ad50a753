//! The property of questions: the oracle and the engine's configurations agree, all evidence
//! verifies, and each run that the engine shows is what it says.

mod along;
mod call;
mod cells;
mod counts;
mod crosscheck;
mod engine;
mod opinion;
mod oracle;
mod stories;
#[cfg(test)]
mod tests;

pub(crate) use crosscheck::crosscheck_queries;

use crate::Options;
use crate::harness::decide::configuration::configuration;
use crate::harness::decide::deciders::Scrutiny;
use crate::harness::decide::subject::Subject;
use crate::harness::findings::{Coverage, Disagreement, catching};
use crate::harness::generate::choices::Choices;
use crate::harness::generate::inquiry::{Ask, Inquiry};
use crate::search::Keep;
use engine::Manner;
use uta_oracle::decide::Limits;

/// A few plans multiply the limits.
const MAX_REGIONS: usize = 1_200;
const HORIZON: u32 = 16;
const MAX_CHECKER_WORK: usize = 4_000;
/// A question may take several searches with larger maps, so each gets more nodes than `reach`.
const ENGINE_EFFORT: usize = 2;

/// A few searches get very little memory, or threads from the start.
fn constrict(options: &mut Options, choices: &mut Choices) {
    match choices.below(32) {
        0 => options.max_memory = Some(choices.pick(&[500, 2_000, 8_000])),
        1 => options.threads = 2,
        _ => return,
    }
    options.tuning.eager = true;
}

impl Inquiry {
    pub(crate) fn check(&self, coverage: &mut Coverage) -> Result<(), Disagreement> {
        let agreement = || {
            let subject = Subject::new(&self.case, self.case.read()?)?;
            subject.agree_on(&self.asks, self.non_zeno, self.case.plan, coverage)
        };
        catching(agreement).map_err(|disagreement| disagreement.on(self))
    }
}

impl Subject {
    /// Puts the questions to the oracle, and twice to the engine: together, and one by one.
    pub(crate) fn agree_on(
        &self,
        all: &[Ask],
        non_zeno: bool,
        plan: u64,
        coverage: &mut Coverage,
    ) -> Result<(), Disagreement> {
        let choices = &mut Choices::from_seed(plan);
        let effort = if choices.chance(3) { 8 } else { 1 };
        let scrutiny = Scrutiny {
            through_json: choices.chance(10),
            work: MAX_CHECKER_WORK * effort,
        };
        let limits = Limits::new(HORIZON, MAX_REGIONS * effort);
        // A name may mean two things, and shrinking removes names.
        let (asks, references): (Vec<_>, Vec<_>) = all
            .iter()
            .filter_map(|ask| Some((ask, self.decide(ask, non_zeno, limits).ok()?)))
            .unzip();
        coverage.add("queries_ill_formed", (all.len() - asks.len()) as u64);
        let mut opinions: Vec<_> = references.into_iter().map(|first| vec![first]).collect();
        let lesser = choices.pick(&[Keep::Nothing, Keep::Path, Keep::Path, Keep::Zones]);
        let (mut keeps, first_is_public) = ([Keep::Zones, lesser], choices.chance(50));
        choices.shuffle(&mut keeps);
        for (keep, together) in keeps.into_iter().zip([true, false]) {
            let mut options = configuration(choices, keep, ENGINE_EFFORT * effort);
            (options.non_zeno, options.clock_bound) = (non_zeno, self.clock_bound);
            constrict(
                &mut options,
                &mut Choices::of_case(plan, 1 + u64::from(together)),
            );
            let manner = Manner {
                together,
                public: together == first_is_public && keep != Keep::Path,
                scrutiny,
            };
            let heard = self.put(&asks, &options, manner, coverage)?;
            for ((earlier, opinion), ask) in opinions.iter_mut().zip(heard).zip(&asks) {
                earlier
                    .iter()
                    .try_for_each(|other| other.compare(&opinion, ask))?;
                earlier.push(opinion);
            }
        }
        for (ask, opinions) in asks.iter().zip(&opinions) {
            counts::count(ask, non_zeno, opinions, coverage);
        }
        Ok(())
    }
}
