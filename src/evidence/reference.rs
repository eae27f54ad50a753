//! A model as the oracle sees it, for checking evidence and replaying runs.

use super::symmetry::Described;
use super::writer::Writer;
use crate::model::Machine;
use crate::symmetry::Group;
use uta_oracle::check::v2::{self as check, Observer, Replay};
use uta_oracle::evidence::v2::{Document, File, Question, Run};
use uta_oracle::language::uppaal::{Interpreter, tchecker_query, tree};
use uta_oracle::network::Network;
use uta_oracle::query::Query;
use uta_oracle::system::System;

/// Reads the text of a query, or says why it cannot.
pub(crate) type QueryReader<'a> = &'a dyn Fn(&str) -> Result<tree::Query, String>;

/// A UPPAAL model is only parsed: the oracle interprets it, and never sees the lowered network.
pub(crate) enum Reference<'a> {
    TChecker(uta_oracle::model::Model),
    Uppaal(&'a tree::Document),
}

/// Gives a parsed query its meaning in a system, for all maximal runs or only those that diverge.
pub(crate) type Meaning<'a> = &'a dyn Fn(&tree::Query, bool) -> Result<Query<'static>, String>;

impl Reference<'_> {
    /// Lends `work` the transition system.
    pub(crate) fn with_system<T>(
        &self,
        clock_bound: Option<i64>,
        work: impl FnOnce(&dyn System, Meaning) -> Result<T, check::Error>,
    ) -> Result<T, check::Error> {
        match self {
            Self::TChecker(model) => work(&Network::new(model, clock_bound), &|query, non_zeno| {
                tchecker_query(model, query, non_zeno).map_err(|error| error.to_string())
            }),
            Self::Uppaal(document) => {
                let unread = |error| {
                    check::Error::TooLarge(format!("the oracle cannot read the model: {error}"))
                };
                let interpreter = Interpreter::new(document, clock_bound).map_err(unread)?;
                work(&interpreter, &|query, non_zeno| {
                    interpreter
                        .query(query, non_zeno)
                        .map_err(|error| error.to_string())
                })
            }
        }
    }

    /// A sentence for each answer of `file`, which says what now stands.
    pub(crate) fn verify(
        &self,
        file: &File,
        read: QueryReader,
        observer: Observer,
    ) -> Result<Vec<String>, check::Error> {
        match (file, self) {
            (File::Version2(document), _) => {
                self.with_system(document.clock_bound, |system, meaning| {
                    check::verify(
                        system,
                        document,
                        &|text, non_zeno| meaning(&read(text)?, non_zeno),
                        observer,
                    )
                })
            }
            (File::Version1(evidence), Self::TChecker(model)) => Ok(vec![
                uta_oracle::check::verify(model, evidence)?.to_string(),
            ]),
            _ => Err(check::Error::Rejected(
                "the evidence: its version is not one for this kind of model".to_owned(),
            )),
        }
    }

    /// Whether the checker would accept `group` in a certificate for `questions`.
    pub(crate) fn confirm(
        &self,
        (machine, group): (&Machine, &Group),
        questions: &[Question],
        read: QueryReader,
        observer: Observer,
    ) -> Result<(), check::Error> {
        let (names, symmetry) = (
            Writer::new(machine).finish(),
            Described::foreseen(machine, group),
        );
        self.with_system(machine.clock_bound, |system, meaning| {
            let parse = |text: &str, non_zeno| meaning(&read(text)?, non_zeno);
            check::confirm_symmetry(system, &names, &symmetry, questions, &parse, observer)
        })
    }

    /// The configurations of a run whose names are those of `document`.
    pub(crate) fn replay(&self, document: &Document, run: &Run) -> Result<Replay, check::Error> {
        self.with_system(document.clock_bound, |system, _| {
            check::replay(system, document, run)
        })
    }
}
