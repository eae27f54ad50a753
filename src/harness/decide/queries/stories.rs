//! The runs that the engine shows: each replays, and goes on as its `ENDING` says.

use super::along::Along;
use crate::Options;
use crate::evidence::{Meaning, Sequel, Story};
use crate::harness::decide::subject::Subject;
use crate::harness::findings::{Coverage, Disagreement};
use crate::harness::generate::inquiry::Ask;
use crate::model::Machine;
use crate::query::Reply;
use crate::search::Keep;
use uta_oracle::decide::{self, Answer, Limits};
use uta_oracle::model::ClockId;
use uta_oracle::query::{Formula, Property, Query};
use uta_oracle::run::Moment;
use uta_oracle::system::System;

const MAX_REGIONS: usize = 500;

fn limits() -> Limits {
    Limits::new(16, MAX_REGIONS)
}

fn may_wait_for_ever(system: &dyn System, moment: &Moment) -> bool {
    let invariant = system.sound_invariant(&moment.state).unwrap_or_default();
    let mut upper = invariant.iter().filter(|atom| atom.right == ClockId::ZERO);
    system.lets_time_pass(&moment.state) && upper.all(|atom| atom.left == ClockId::ZERO)
}

impl Subject {
    pub(super) fn check_stories(
        &self,
        machine: &Machine,
        ask: &Ask,
        options: &Options,
        reply: &Reply,
        coverage: &mut Coverage,
    ) -> Result<(), Disagreement> {
        if options.keep < Keep::Path {
            return Ok(());
        }
        let reference = &self.model.reference();
        let stories = match &reply.findings {
            Ok(findings) => {
                let supports = findings.iter().map(|finding| &finding.support);
                supports
                    .map(|support| Story::of(machine, reference, support))
                    .collect()
            }
            Err(defect) => vec![Story::of_defect(machine, reference, defect)],
        };
        for story in stories.into_iter().filter_map(Result::transpose) {
            let story = story.map_err(|reason| Disagreement::new("story", reason))?;
            coverage.hit("runs_replayed");
            // The story's states are numbered as in the engine's model, not as in the subject's.
            let judged = reference
                .with_system(self.clock_bound.map(u64::cast_signed), |system, meaning| {
                    Ok(judge_ending(system, meaning, &story, ask, options.non_zeno))
                });
            let (name, is_true) = judged.map_err(|error| Disagreement::new("story", error))?;
            coverage.hit(name);
            if !is_true {
                let (sequel, moves) = (story.sequel, &story.run.moves);
                let detail = format!("it is not {sequel:?} after {moves:?}");
                return Err(Disagreement::new("ending", detail));
            }
        }
        Ok(())
    }
}

/// What the ending is counted as, and whether the oracle finds nothing against it.
pub(super) fn judge_ending(
    system: &dyn System,
    meaning: Meaning,
    story: &Story,
    ask: &Ask,
    non_zeno: bool,
) -> (&'static str, bool) {
    let moments = &story.moments;
    let waits = || {
        moments
            .last()
            .is_some_and(|last| may_wait_for_ever(system, last))
    };
    let repeats = |start, non_zeno| {
        let lasso = Along::new(system, moments, start);
        decide::live(&lasso, &[], false, non_zeno, limits()).answer
    };
    match story.sequel {
        Sequel::Idling => ("endings_idling", waits()),
        Sequel::TimeLock => {
            let is_stuck = ends_in_deadlock(system, moments) != Some(false);
            ("endings_time_lock", !non_zeno && !waits() && is_stuck)
        }
        Sequel::Loop(start) => ("endings_loop", repeats(start, true) != Some(false)),
        Sequel::ZenoLoop(start) => {
            // The same steps may take more time where the query's clock constraints fail.
            let is_free = match ask {
                Ask::Query(tree, _) => {
                    meaning(tree, false).is_ok_and(|query| ignores_clocks(&query, moments))
                }
                _ => true,
            };
            let is_zeno = !is_free
                || has_pieces(system, &moments[start..])
                || repeats(start, true) != Some(true);
            let is_true = !non_zeno && is_zeno && repeats(start, false) != Some(false);
            ("endings_zeno_loop", is_true)
        }
        Sequel::Growth(_) => ("endings_growth", true),
        Sequel::Arrived | Sequel::Fault => ("endings_finite", true),
    }
}

/// Whether the steps of the run, at any times, can end in a deadlock of the system.
fn ends_in_deadlock(system: &dyn System, moments: &[Moment]) -> Option<bool> {
    let along = Along::open_ended(system, moments);
    let stuck = |state: &_| {
        Ok(if along.is_at_end(state) {
            Formula::Deadlock
        } else {
            Formula::False
        })
    };
    let query = Query::new(Property::Possibly(Box::new(stuck)), false);
    match decide::query(&along, &query, limits()).answer {
        Answer::Truth(holds) => holds,
        _ => None,
    }
}

/// Whether a step comes in several pieces, as when a higher one must be disabled. The run keeps to
/// one piece, and may be Zeno only there.
fn has_pieces(system: &dyn System, moments: &[Moment]) -> bool {
    moments.windows(2).any(|pair| {
        let transitions = system.transitions(&pair[0].state, &mut |_| true);
        transitions
            .iter()
            .filter(|it| it.step == pair[1].step)
            .count()
            > 1
    })
}

fn ignores_clocks(query: &Query, moments: &[Moment]) -> bool {
    let predicates = match &query.property {
        Property::Always(p) | Property::Eventually(p) => vec![p],
        Property::LeadsTo(p, q) => vec![p, q],
        _ => Vec::new(),
    };
    moments.iter().all(|moment| {
        let mut formulas = predicates.iter().map(|p| p.at(&moment.state));
        formulas.all(|formula| matches!(formula, Ok(Formula::True | Formula::False)))
    })
}
