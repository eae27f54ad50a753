//! A model as the oracle sees it, for checking evidence and replaying runs.

use super::bridge::oracle_model;
use crate::model::Network;
use uta_oracle::check::v2::{self as check, Observer, Replay};
use uta_oracle::evidence::v2::{Document, File, Run};
use uta_oracle::language::uppaal::{tchecker_query, tree};
use uta_oracle::query::Query;
use uta_oracle::system::System;

/// Reads the text of a query, or says why it cannot.
pub(crate) type QueryReader<'a> = &'a dyn Fn(&str) -> Result<tree::Query, String>;

pub(crate) struct Reference(uta_oracle::model::Model);

impl Reference {
    pub(crate) fn of(network: &Network) -> Self {
        Self(oracle_model(network))
    }

    /// Lends `work` the transition system, and a way to give a parsed query its meaning there.
    pub(crate) fn with_system<T>(
        &self,
        clock_bound: Option<i64>,
        work: impl for<'s> FnOnce(
            &'s dyn System,
            &dyn Fn(&tree::Query, bool) -> Result<Query<'s>, String>,
        ) -> T,
    ) -> T {
        let network = uta_oracle::network::Network::new(&self.0, clock_bound);
        work(&network, &|query, non_zeno| {
            tchecker_query(&self.0, query, non_zeno).map_err(|error| error.to_string())
        })
    }

    /// A sentence for each answer of `file`, which says what now stands.
    pub(crate) fn verify(
        &self,
        file: &File,
        read: QueryReader,
        observer: Observer,
    ) -> Result<Vec<String>, check::Error> {
        match file {
            File::Version2(document) => {
                self.with_system(document.clock_bound, |system, meaning| {
                    check::verify(
                        system,
                        document,
                        &|text, non_zeno| meaning(&read(text)?, non_zeno),
                        observer,
                    )
                })
            }
            File::Version1(evidence) => Ok(vec![
                uta_oracle::check::verify(&self.0, evidence)?.to_string(),
            ]),
            _ => Err(check::Error::Rejected(
                "the evidence: its version is not known".to_owned(),
            )),
        }
    }

    /// The configurations of a run whose names are those of `document`.
    pub(crate) fn replay(&self, document: &Document, run: &Run) -> Result<Replay, check::Error> {
        self.with_system(document.clock_bound, |system, _| {
            check::replay(system, document, run)
        })
    }
}
