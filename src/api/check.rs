//! Queries: invariants, deadlock, liveness and bounds.

use super::warnings::Warnings;
use crate::evidence::Answers;
use crate::model::Machine;
use crate::query::{self, Defect, Reply, Session};
use crate::search::Keep;
use crate::{Diagnostic, Error, Evidence, Model, Options, Reason, Statistics, Value};
use std::fmt;
use uta_oracle::evidence::v2::Question;

/// What became of one query. It displays as `uta check` prints its result.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// One for each expression of `sup` or `inf`, and otherwise just one.
    pub values: Vec<Value>,
    /// What the searches for it did, some of which may have served other queries too.
    pub statistics: Statistics,
}

impl Answer {
    /// Whether the query holds, if it is of a kind that can, and that is known.
    pub fn holds(&self) -> Option<bool> {
        match self.values[..] {
            [Value::Holds(holds)] => Some(holds),
            _ => None,
        }
    }

    /// Why a value is unknown, if one is.
    pub fn unknown(&self) -> Option<Reason> {
        self.values.iter().find_map(|value| match value {
            Value::Unknown(reason) => Some(*reason),
            _ => None,
        })
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let words: Vec<_> = self.values.iter().map(Value::to_string).collect();
        f.write_str(&words.join(" "))
    }
}

/// The results of [`Model::check`] or [`Model::live`].
#[derive(Debug)]
#[non_exhaustive]
pub struct Checked {
    /// One for each query, in order. A query fails if it is not well formed, or runs into a fault.
    pub answers: Vec<Result<Answer, Error>>,
    /// If it was asked for: the proof of each answer that is known, and the run to a fault.
    pub evidence: Option<Evidence>,
    /// As in [`Report::warnings`](crate::Report::warnings).
    pub warnings: Vec<Diagnostic>,
}

impl Model {
    /// Answers queries in UPPAAL's syntax. The limits of `options` apply to each query, and its
    /// labels play no part. Safety queries share their explorations, so ask them in one call.
    ///
    /// ```
    /// use uta::{Model, Options, Value};
    ///
    /// let model = Model::parse(
    ///     "system:lamp
    ///      event:press
    ///      clock:1:x
    ///      process:Lamp
    ///      location:Lamp:off{initial:}
    ///      location:Lamp:on{invariant: x<=5}
    ///      edge:Lamp:off:on:press{do: x=0}
    ///      edge:Lamp:on:off:press{provided: x>=2}",
    /// )?;
    /// let queries = ["A[] not deadlock", "Lamp.on --> Lamp.off", "sup{Lamp.on}: x"];
    /// let checked = model.check(&queries, &Options::new().evidence(true))?;
    /// let values: Vec<_> = checked.answers.iter().flatten().map(|a| a.values[0]).collect();
    /// assert_eq!(values, [Value::Holds(true), Value::Holds(true), Value::AtMost(5)]);
    /// model.verify(&checked.evidence.expect("it was asked for"))?;
    /// # Ok::<(), uta::Error>(())
    /// ```
    pub fn check(&self, queries: &[impl AsRef<str>], options: &Options) -> Result<Checked, Error> {
        let machine = self.machine(options.clock_bound)?;
        let (mut sound, mut questions, mut positions) = (Vec::new(), Vec::new(), Vec::new());
        for text in queries {
            positions.push(self.query(text.as_ref()).map(|query| {
                sound.push(query);
                let (text, non_zeno) = (text.as_ref().to_owned(), options.non_zeno);
                questions.push(Question::Query { text, non_zeno });
                sound.len() - 1
            }));
        }
        let (warnings, non_zeno) = (Warnings::new(self, &machine), options.non_zeno);
        let listener = |event| warnings.hear(event);
        let referee = self.referee(questions);
        let mut session = Session::new(&machine, &sound, non_zeno);
        let mut evidence = (options.keep >= Keep::Zones).then(|| Answers::new(&machine));
        let answer = |(position, text): (Result<usize, Diagnostic>, &str)| {
            let position = position.map_err(|error| Error::Syntax(vec![error]))?;
            let reply = session.answer(position, &|| {
                options.query(Some(&listener)).refereed(&referee)
            });
            let text = text.to_owned();
            self.answer(
                &machine,
                Question::Query { text, non_zeno },
                &reply,
                evidence.as_mut(),
                options,
            )
        };
        let texts = queries.iter().map(AsRef::as_ref);
        Ok(Checked {
            answers: positions.into_iter().zip(texts).map(answer).collect(),
            evidence: evidence.and_then(Answers::finish).map(Evidence::from),
            warnings: warnings.sorted(),
        })
    }

    /// Decides whether some run has endless steps and meets each label of `options` endlessly often.
    pub fn live(&self, options: &Options) -> Result<Checked, Error> {
        let machine = self.machine(options.clock_bound)?;
        let warnings = Warnings::new(self, &machine);
        let (question, reply) =
            self.find_cycle(&machine, options, &|event| warnings.hear(event))?;
        let mut evidence = (options.keep >= Keep::Zones).then(|| Answers::new(&machine));
        Ok(Checked {
            answers: vec![self.answer(&machine, question, &reply, evidence.as_mut(), options)],
            evidence: evidence.and_then(Answers::finish).map(Evidence::from),
            warnings: warnings.sorted(),
        })
    }

    pub(crate) fn find_cycle(
        &self,
        machine: &Machine,
        options: &Options,
        listener: &(dyn Fn(crate::search::Event) + Sync),
    ) -> Result<(Question, Reply), Error> {
        self.check_labels(&options.labels)?;
        let (labels, at_once, non_zeno) =
            (options.labels.clone(), options.at_once, options.non_zeno);
        let question = Question::Live {
            labels,
            at_once,
            non_zeno,
        };
        let referee = self.referee(vec![question.clone()]);
        let search = options.query(Some(listener)).refereed(&referee);
        Ok((
            question,
            query::live(machine, &search, &options.labels, at_once, non_zeno),
        ))
    }

    /// Adds `reply` to the evidence, if there is any. If that meets a limit, the answer is unknown.
    pub(crate) fn answer(
        &self,
        machine: &Machine,
        question: Question,
        reply: &Reply,
        evidence: Option<&mut Answers>,
        options: &Options,
    ) -> Result<Answer, Error> {
        let proved = evidence.map_or(Ok(()), |evidence| match &reply.findings {
            Ok(findings) => evidence.add(question, findings, &options.stop()),
            Err(defect) => evidence.add_defect(defect),
        });
        let findings = reply
            .findings
            .as_ref()
            .map_err(|defect| self.defect(machine, defect))?;
        let value =
            |finding: &query::Finding| proved.map_or_else(Value::Unknown, |()| finding.value);
        Ok(Answer {
            values: findings.iter().map(value).collect(),
            statistics: reply.statistics,
        })
    }

    pub(crate) fn defect(&self, machine: &Machine, defect: &Defect) -> Error {
        match defect {
            Defect::Model(fault, _) => self.fault(machine, *fault),
            Defect::Query(message) => Error::QueryFault(message.clone()),
        }
    }
}
