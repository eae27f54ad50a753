//! The engine's opinions on questions, with its evidence and its excuses checked.

use super::opinion::{Knowledge, Opinion, sorted};
use crate::evidence::{Answers, Writer, verdict};
use crate::harness::decide::deciders::{Checked, Scrutiny, describe};
use crate::harness::decide::subject::Subject;
use crate::harness::findings::{Coverage, Disagreement};
use crate::harness::generate::inquiry::Ask;
use crate::model::Machine;
use crate::query::{self, Extras, Finding, Reply, Session};
use crate::search::{Event, Keep, Optimisation};
use crate::{Error, Evidence, Options, Reason, Value};
use std::slice;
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

/// What one call gave.
struct Heard {
    answers: Vec<Result<Vec<Knowledge>, Error>>,
    evidence: Option<Evidence>,
}

/// One call of the engine as a command makes it.
struct Call<'a> {
    subject: &'a Subject,
    machine: &'a Machine<'a>,
    options: &'a Options,
    listener: &'a (dyn Fn(Event) + Sync),
    evidence: Option<Answers<'a>>,
    coverage: &'a mut Coverage,
}

fn knowledge(value: &Value) -> Knowledge {
    match (*value, verdict(*value)) {
        (Value::Unknown(reason), _) => Knowledge::Unknown(Some(reason)),
        (_, verdict) => Knowledge::Exact(verdict.expect("the value is known")),
    }
}

fn refusal(error: impl std::fmt::Display) -> Disagreement {
    Disagreement::new("refusal", error)
}

/// What evidence calls the question, or for `reach` each of its parts.
fn questions(ask: &Ask, non_zeno: bool) -> Vec<Question> {
    match ask.clone() {
        Ask::Query(_, text) => vec![Question::Query { text, non_zeno }],
        Ask::Live { labels, at_once } => vec![Question::Live {
            labels,
            at_once,
            non_zeno,
        }],
        Ask::Reach {
            labels,
            fastest,
            coverage,
        } => {
            let earliest = fastest.then(|| Question::Earliest(labels.clone()));
            let extras = earliest
                .into_iter()
                .chain(coverage.then_some(Question::Coverage));
            [Question::Reach(labels)]
                .into_iter()
                .chain(extras)
                .collect()
        }
    }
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

    fn call_library(&self, asks: &[&Ask], options: &Options) -> Result<Heard, Error> {
        let checked = match asks[0] {
            Ask::Live { .. } => self.model.live(options)?,
            _ => self.model.check(&texts(asks), options)?,
        };
        let answers = checked.answers.into_iter();
        let results = |answer: crate::Answer| answer.values.iter().map(knowledge).collect();
        Ok(Heard {
            answers: answers.map(|answer| answer.map(results)).collect(),
            evidence: checked.evidence,
        })
    }
}

fn texts<'a>(asks: &[&'a Ask]) -> Vec<&'a str> {
    let text = |ask: &&'a Ask| match ask {
        Ask::Query(_, text) => Some(text.as_str()),
        _ => None,
    };
    asks.iter().filter_map(text).collect()
}

type Outcome = Result<Result<Vec<Knowledge>, Error>, Disagreement>;

impl Call<'_> {
    fn make(mut self, asks: &[&Ask]) -> Result<Heard, Disagreement> {
        let (model, machine, options) = (&self.subject.model, self.machine, self.options);
        let listener = self.listener;
        let queries: Result<Vec<_>, _> = texts(asks).iter().map(|text| model.query(text)).collect();
        let queries = queries.map_err(refusal)?;
        let mut session = Session::new(machine, &queries, options.non_zeno);
        let mut answers = Vec::new();
        for (position, ask) in asks.iter().enumerate() {
            let question = questions(ask, options.non_zeno).remove(0);
            answers.push(match **ask {
                Ask::Query(..) => {
                    let reply = session.answer(position, &|| options.query(Some(listener)));
                    self.hear(ask, question, &reply)
                }
                Ask::Live { .. } => {
                    let found = model.find_cycle(machine, options, listener);
                    self.hear(ask, question, &found.map_err(refusal)?.1)
                }
                Ask::Reach {
                    fastest, coverage, ..
                } => self.reach(ask, Extras { fastest, coverage }),
            }?);
        }
        let evidence = self.evidence.and_then(Answers::finish).map(Evidence::from);
        Ok(Heard { answers, evidence })
    }

    fn hear(&mut self, ask: &Ask, question: Question, reply: &Reply) -> Outcome {
        let (subject, machine, options) = (self.subject, self.machine, self.options);
        subject.check_stories(machine, ask, options, reply, self.coverage)?;
        let answer =
            (subject.model).answer(machine, question, reply, self.evidence.as_mut(), options);
        Ok(answer.map(|answer| answer.values.iter().map(knowledge).collect()))
    }

    fn reach(&mut self, ask: &Ask, extras: Extras) -> Outcome {
        let (search, labels) = (self.options.query(Some(self.listener)), ask.labels());
        let reply = |findings| Reply {
            findings,
            statistics: Default::default(),
        };
        let reached = match query::reach(self.machine, &search, labels, extras) {
            Ok(reached) => reached,
            Err(defect) => return self.hear(ask, Question::Fault, &reply(Err(defect))),
        };
        let findings = slice::from_ref(&reached.finding)
            .iter()
            .chain(&reached.earliest);
        let mut results = Vec::new();
        for (question, finding) in questions(ask, false).into_iter().zip(findings) {
            let answer = self.hear(ask, question, &reply(Ok(vec![Finding::clone(finding)])))?;
            results.extend(answer.map_err(refusal)?);
        }
        let unused = |found: query::Coverage| {
            if let Some(evidence) = &mut self.evidence {
                evidence.add_coverage(&found, &search.stop)?;
            }
            Ok(Writer::new(self.machine).unused(&found.usage))
        };
        results.extend(reached.coverage.map(|found| match found.and_then(unused) {
            Ok(verdict) => Knowledge::Exact(verdict),
            Err(reason) => Knowledge::Unknown(Some(reason)),
        }));
        Ok(Ok(results))
    }
}
