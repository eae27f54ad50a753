//! One call of the engine: through the library, or as a command makes it.

use super::opinion::Knowledge;
use crate::evidence::{Answers, Writer, verdict};
use crate::harness::decide::subject::Subject;
use crate::harness::findings::{Coverage, Disagreement};
use crate::harness::generate::inquiry::Ask;
use crate::model::Machine;
use crate::query::{self, Extras, Finding, Reply, Session};
use crate::search::Event;
use crate::{Error, Evidence, Options, Value};
use std::slice;
use uta_oracle::evidence::v2::Question;

/// What one call gave.
pub(super) struct Heard {
    pub answers: Vec<Result<Vec<Knowledge>, Error>>,
    pub evidence: Option<Evidence>,
}

/// One call of the engine as a command makes it.
pub(super) struct Call<'a> {
    pub subject: &'a Subject,
    pub machine: &'a Machine<'a>,
    pub options: &'a Options,
    pub listener: &'a (dyn Fn(Event) + Sync),
    pub evidence: Option<Answers<'a>>,
    pub coverage: &'a mut Coverage,
}

fn knowledge(value: &Value) -> Knowledge {
    match (*value, verdict(*value)) {
        (Value::Unknown(reason), _) => Knowledge::Unknown(Some(reason)),
        (_, verdict) => Knowledge::Exact(verdict.expect("the value is known")),
    }
}

pub(super) fn refusal(error: impl std::fmt::Display) -> Disagreement {
    Disagreement::new("refusal", error)
}

/// What evidence calls the question, or for `reach` each of its parts.
pub(super) fn questions(ask: &Ask, non_zeno: bool) -> Vec<Question> {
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

impl Subject {
    pub(super) fn call_library(&self, asks: &[&Ask], options: &Options) -> Result<Heard, Error> {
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
    pub(super) fn make(mut self, asks: &[&Ask]) -> Result<Heard, Disagreement> {
        let (model, machine, options) = (&self.subject.model, self.machine, self.options);
        let listener = self.listener;
        let queries: Result<Vec<_>, _> = texts(asks).iter().map(|text| model.query(text)).collect();
        let queries = queries.map_err(refusal)?;
        let referee = model.referee(
            asks.iter()
                .map(|ask| questions(ask, options.non_zeno).remove(0))
                .collect(),
        );
        let mut session = Session::new(machine, &queries, options.non_zeno);
        let mut answers = Vec::new();
        for (position, ask) in asks.iter().enumerate() {
            let question = questions(ask, options.non_zeno).remove(0);
            answers.push(match **ask {
                Ask::Query(..) => {
                    let reply = session.answer(position, &|| {
                        options.query(Some(listener)).refereed(&referee)
                    });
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
        if matches!(ask, Ask::Query(_, text) if !text.contains("deadlock")) {
            super::cells::check(machine, reply)?;
        }
        let answer =
            (subject.model).answer(machine, question, reply, self.evidence.as_mut(), options);
        Ok(answer.map(|answer| answer.values.iter().map(knowledge).collect()))
    }

    fn reach(&mut self, ask: &Ask, extras: Extras) -> Outcome {
        let (labels, model) = (ask.labels(), &self.subject.model);
        let referee = model.referee(vec![Question::Reach(labels.to_vec())]);
        let search = self.options.query(Some(self.listener)).refereed(&referee);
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
