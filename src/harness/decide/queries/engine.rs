//! The engine's opinions on questions, with its evidence and its excuses checked.

use super::call::{Call, Heard, questions, refusal};
use super::opinion::{Knowledge, Opinion, sorted};
use crate::evidence::Answers;
use crate::harness::decide::deciders::{Checked, Scrutiny, describe};
use crate::harness::decide::subject::Subject;
use crate::harness::findings::{Coverage, Disagreement};
use crate::harness::generate::inquiry::Ask;
use crate::search::{Event, Keep, Optimisation};
use crate::{Error, Options, Reason};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use uta_oracle::evidence::v2::{Question, Verdict};
use uta_oracle::language::uppaal::tree::{self, Extremum};

/// How the engine is asked.
#[derive(Clone, Copy)]
pub(crate) struct Manner {
    /// Whether queries go into one call, and so share their searches.
    pub together: bool,
    /// Through the library's interface, and not as the commands do, which also show runs.
    pub public: bool,
    pub scrutiny: Scrutiny,
}

/// Whether the result speaks of every reachable configuration, so that none has a fault.
fn is_universal(ask: &Ask, result: &Knowledge) -> bool {
    use tree::Query::{Bound, Invariantly, LeadsTo, Possibly};
    let Knowledge::Exact(verdict) = result else {
        return false;
    };
    match ask {
        Ask::Query(Invariantly(_) | LeadsTo(..), _) => *verdict == Verdict::True,
        Ask::Query(Possibly(_), _) | Ask::Live { .. } => *verdict == Verdict::False,
        Ask::Query(Bound { .. }, _) => *verdict != Verdict::Unbounded,
        Ask::Query(..) => false,
        Ask::Reach { .. } => matches!(verdict, Verdict::False | Verdict::Unused { .. }),
    }
}

/// Whether the engine may give up for this reason. `has_map` is whether G is known to be finite.
fn is_excuse(reason: Reason, ask: &Ask, has_map: bool) -> bool {
    match (reason, ask) {
        (Reason::Unconfirmed, _) => false,
        (Reason::UndecidedLoop, _) => !has_map,
        (Reason::UndecidedBound, Ask::Query(tree::Query::Bound { extremum, .. }, _)) => {
            *extremum == Extremum::Supremum
        }
        (reason, _) => reason != Reason::UndecidedBound,
    }
}

/// What the evidence for these answers must claim.
fn claims(asks: &[&Ask], heard: &Heard, non_zeno: bool) -> Vec<(Question, Vec<Verdict>)> {
    let (mut claims, fault) = (Vec::new(), (Question::Fault, vec![Verdict::True]));
    for (ask, answer) in asks.iter().zip(&heard.answers) {
        let results = match answer {
            Ok(results) => results,
            Err(Error::Fault(_)) if !claims.contains(&fault) => {
                claims.push(fault.clone());
                continue;
            }
            Err(_) => continue,
        };
        let questions = questions(ask, non_zeno);
        let parts = results.chunks(results.len() / questions.len());
        for (question, part) in questions.into_iter().zip(parts) {
            let exact = |result: &Knowledge| match result {
                Knowledge::Exact(verdict) => Some(verdict.clone()),
                _ => None,
            };
            let verdicts: Option<_> = part.iter().map(exact).collect();
            claims.extend(verdicts.map(|verdicts| (question, verdicts)));
        }
    }
    claims
}

impl Subject {
    /// An opinion on each question, from the engine with these options.
    pub(crate) fn put(
        &self,
        asks: &[&Ask],
        options: &Options,
        manner: Manner,
        coverage: &mut Coverage,
    ) -> Result<Vec<Opinion>, Disagreement> {
        let mut opinions = Vec::new();
        let share = |a: &&Ask, b: &&Ask| matches!((a, b), (Ask::Query(..), Ask::Query(..)));
        for batch in asks.chunk_by(|a, b| manner.together && share(a, b)) {
            let company = if batch.len() > 1 { ",together" } else { "" };
            let decider = describe(options) + company;
            let found = self.put_batch(batch, options, manner, coverage);
            let found = found.map_err(|failure| {
                let batch: Vec<_> = batch.iter().map(ToString::to_string).collect();
                let detail = format!("{}: {decider}: {}", batch.join("; "), failure.detail);
                Disagreement::new(failure.property, detail)
            })?;
            opinions.extend(found.into_iter().map(|opinion| Opinion {
                decider: decider.clone(),
                ..opinion
            }));
        }
        Ok(opinions)
    }

    fn put_batch(
        &self,
        asks: &[&Ask],
        options: &Options,
        manner: Manner,
        coverage: &mut Coverage,
    ) -> Result<Vec<Opinion>, Disagreement> {
        let (options, machine) = (&options.clone().labels(asks[0].labels()), &self.machine()?);
        let at_once = matches!(asks[0], Ask::Live { at_once: true, .. });
        let options = &options.clone().at_once(at_once);
        let public = manner.public && !matches!(asks[0], Ask::Reach { .. });
        let has_map = AtomicBool::new(!public && options.tuning.uses(Optimisation::Simulation));
        let listener = &|event| {
            has_map.fetch_and(!matches!(event, Event::ByInclusion(_)), Relaxed);
        };
        let heard = if public {
            self.call_library(asks, options).map_err(refusal)?
        } else {
            let call = Call {
                subject: self,
                machine,
                options,
                listener,
                evidence: (options.keep >= Keep::Zones).then(|| Answers::new(machine)),
                coverage,
            };
            call.make(asks)?
        };
        let claims = claims(asks, &heard, options.non_zeno);
        let mut opinions = Vec::new();
        for (ask, answer) in asks.iter().zip(heard.answers) {
            let mut opinion = Opinion::default();
            match answer {
                Ok(results) => opinion.results = results,
                Err(Error::Fault(_)) => opinion.fault = Some(true),
                Err(Error::QueryFault(_)) => opinion.query_fault = Some(true),
                Err(error) => return Err(refusal(error)),
            }
            if opinion
                .results
                .iter()
                .any(|result| is_universal(ask, result))
            {
                opinion.fault = Some(false);
                let is_safety = matches!(
                    ask,
                    Ask::Query(tree::Query::Possibly(_) | tree::Query::Invariantly(_), _)
                );
                opinion.query_fault = is_safety.then_some(false);
            }
            for result in &mut opinion.results {
                match result {
                    Knowledge::Unknown(Some(why))
                        if is_excuse(*why, ask, has_map.load(Relaxed)) =>
                    {
                        opinion.notes.push(why.to_string());
                    }
                    Knowledge::Unknown(Some(why)) => return Err(Disagreement::new("unknown", why)),
                    Knowledge::Exact(verdict) => *verdict = sorted(verdict.clone()),
                    _ => {}
                }
            }
            opinions.push(opinion);
        }
        let scrutiny = Scrutiny {
            work: manner.scrutiny.work * asks.len(),
            ..manner.scrutiny
        };
        let checked = match &heard.evidence {
            Some(evidence) => self.verify(evidence, scrutiny, &claims),
            None if options.keep < Keep::Zones || claims.is_empty() => return Ok(opinions),
            None => Err("it gives no evidence".to_owned()),
        };
        let (count, note) = match checked.map_err(|why| Disagreement::new("evidence", why))? {
            Checked::TooLarge => ("evidence_too_large", "evidence too large to check here"),
            _ => ("verified_answers", "evidence verified"),
        };
        coverage.add(count, claims.len() as u64);
        for opinion in opinions.iter_mut().filter(|opinion| opinion.is_complete()) {
            opinion.notes.push(note.to_owned());
        }
        Ok(opinions)
    }
}
