//! A model with a question about it.

use crate::model::Network;
use crate::syntax::{Printer, Spelling};
use std::collections::BTreeSet;
use std::fmt;

/// A model, the labels to search for, and what decides how it is checked.
/// It displays as a model file, with the question in comments on top.
#[derive(Clone)]
pub struct Case {
    pub(crate) network: Network,
    pub(crate) labels: Vec<String>,
    pub(crate) clock_bound: Option<u64>,
    pub(crate) spelling: Spelling,
    /// Seeds the choice of configurations, which therefore stays while the model shrinks.
    pub(crate) plan: u64,
}

impl Case {
    /// In TChecker's spelling, and without two `sync` lines of the same parties, which it refuses.
    pub(crate) fn for_tchecker(mut self) -> Self {
        let mut seen = BTreeSet::new();
        self.network.syncs.retain(|parties| {
            let ports = parties.iter().map(|party| (party.process, party.event));
            seen.insert(ports.collect::<BTreeSet<_>>())
        });
        self.spelling = Spelling::TChecker;
        self
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "#labels={}", self.labels.join(","))?;
        if let Some(bound) = self.clock_bound {
            writeln!(f, "#clock-bound={bound}")?;
        }
        writeln!(f, "#plan={}", self.plan)?;
        f.write_str(&Printer::new(&self.network, self.spelling).network())
    }
}

impl fmt::Debug for Case {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "\n{self}")
    }
}
