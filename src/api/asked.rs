//! The question that evidence is expected to answer, so that a proof of something else does not pass.

use crate::{Error, Evidence, Model};
use std::collections::BTreeSet;
use uta_oracle::check::v2::Observer;
use uta_oracle::evidence::v2::{Question, Verdict};
use uta_oracle::language::uppaal::tree;

pub(crate) struct Asked<'a> {
    model: &'a Model,
    /// Without one, any will do.
    question: Option<Question>,
    clock_bound: Option<u64>,
}

fn set(labels: &[String]) -> BTreeSet<&String> {
    labels.iter().collect()
}

fn describe(question: &Question) -> String {
    let divergent = |&non_zeno: &bool| if non_zeno { " with --non-zeno" } else { "" };
    match question {
        Question::Reach(labels) if labels.is_empty() => "`reach` without labels".to_owned(),
        Question::Reach(labels) => format!("`reach -l {}`", labels.join(",")),
        Question::Earliest(labels) => format!("`reach --fastest -l {}`", labels.join(",")),
        Question::Coverage => "`reach --coverage`".to_owned(),
        Question::Live {
            labels,
            at_once,
            non_zeno,
        } => {
            let all = if *at_once { " -a ndfs" } else { "" };
            format!("`live{all} -l {}`{}", labels.join(","), divergent(non_zeno))
        }
        Question::Query { text, non_zeno } => format!("`{text}`{}", divergent(non_zeno)),
        Question::Finite(_) => "`gmap`".to_owned(),
        _ => "whether a fault is reachable".to_owned(),
    }
}

impl<'a> Asked<'a> {
    /// Fails if the question makes no sense for the model.
    pub(crate) fn new(
        model: &'a Model,
        question: Option<Question>,
        clock_bound: Option<u64>,
    ) -> Result<Self, Error> {
        match &question {
            Some(
                Question::Reach(labels)
                | Question::Earliest(labels)
                | Question::Live { labels, .. },
            ) => {
                model.check_labels(labels)?;
            }
            Some(Question::Query { text, .. }) => drop(
                model
                    .query(text)
                    .map_err(|error| Error::Syntax(vec![error]))?,
            ),
            _ => {}
        }
        Ok(Self {
            model,
            question,
            clock_bound,
        })
    }

    /// Labels count as sets, and formulas whatever their layout.
    fn is_same(&self, asked: &Question, answered: &Question) -> bool {
        use Question::{Earliest, Live, Query, Reach};
        match (asked, answered) {
            (Reach(a), Reach(b)) | (Earliest(a), Earliest(b)) => set(a) == set(b),
            (
                Live {
                    labels: a,
                    at_once,
                    non_zeno,
                },
                Live {
                    labels: b,
                    at_once: together,
                    non_zeno: divergent,
                },
            ) => {
                set(a) == set(b)
                    && non_zeno == divergent
                    && (at_once == together || set(a).len() < 2)
            }
            (
                Query { text: a, non_zeno },
                Query {
                    text: b,
                    non_zeno: divergent,
                },
            ) => {
                let [a, b] = [a, b].map(|text| self.model.query_tree(text).ok());
                let is_about_runs = matches!(
                    a,
                    Some(
                        tree::Query::Eventually(_)
                            | tree::Query::Always(_)
                            | tree::Query::LeadsTo(..)
                    )
                );
                a == b && (non_zeno == divergent || !is_about_runs)
            }
            _ => asked == answered,
        }
    }

    /// Checks all of `evidence`, and gives the sentence and the results of each answer that was asked for.
    pub(crate) fn verify(
        &self,
        evidence: &Evidence,
        observer: Observer,
    ) -> Result<Vec<(String, Vec<Verdict>)>, Error> {
        let (clock_bound, claims) = evidence.claims();
        let reject = |why: String| Err(Error::Rejected(crate::syntax::abridged(&why)));
        let is_asked = self.question.is_some() || self.clock_bound.is_some();
        if is_asked && clock_bound.map(i128::from) != self.clock_bound.map(i128::from) {
            let under = |bound: Option<i128>| {
                bound.map_or("no clock bound".to_owned(), |bound| {
                    format!("the clock bound {bound}")
                })
            };
            let (has, wanted) = (
                under(clock_bound.map(i128::from)),
                under(self.clock_bound.map(i128::from)),
            );
            return reject(format!(
                "the evidence has {has}, and the question has {wanted}"
            ));
        }
        let is_wanted = |answered: &Question| {
            self.question
                .as_ref()
                .is_none_or(|asked| self.is_same(asked, answered))
        };
        if let Some(asked) = &self.question
            && !claims.iter().any(|(answered, _)| is_wanted(answered))
        {
            let answered: Vec<_> = claims
                .iter()
                .map(|(answered, _)| describe(answered))
                .collect();
            return reject(format!(
                "the evidence does not answer {}, but {}",
                describe(asked),
                answered.join(", ")
            ));
        }
        let sentences = self.model.verify_observed(evidence, observer)?.into_iter();
        let wanted = sentences
            .zip(claims)
            .filter(|(_, (answered, _))| is_wanted(answered));
        Ok(wanted
            .map(|(sentence, (_, results))| (sentence, results))
            .collect())
    }
}
