//! A model with a question about it, and the text that the engine gets for it.

use crate::Model;
use crate::harness::findings::Disagreement;
use crate::harness::generate::spelling::{Encoding, Style, spell};
use crate::model::Network;
use crate::syntax::{Printer, Spelling};
use std::collections::BTreeSet;
use std::fmt;

/// A model, the labels to search for, and what decides how it is checked.
/// It displays as a model file, with the question in comments on top.
#[derive(Clone)]
pub struct Case {
    /// What the model means. The oracle gets this, and the engine the text.
    pub(crate) network: Network,
    pub(crate) labels: Vec<String>,
    pub(crate) clock_bound: Option<u64>,
    pub(crate) wording: Wording,
    /// How the printer writes it, for that wording and for variations.
    pub(crate) spelling: Spelling,
    pub(crate) encoding: Encoding,
    /// Seeds the choice of configurations, which therefore stays while the model shrinks.
    pub(crate) plan: u64,
}

/// Where the text of a case comes from.
#[derive(Clone, PartialEq)]
pub(crate) enum Wording {
    /// The product's printer.
    Printed,
    /// The harness's speller.
    Styled(Style),
    /// A saved case. The text starts with the question.
    Saved(String),
}

impl Case {
    pub(crate) fn new(network: Network, labels: Vec<String>, clock_bound: Option<u64>) -> Self {
        Self {
            network,
            labels,
            clock_bound,
            wording: Wording::Printed,
            spelling: Spelling::TChecker,
            encoding: Encoding::default(),
            plan: 0,
        }
    }

    /// What the engine makes of the text.
    pub(crate) fn read(&self) -> Result<Model, Disagreement> {
        Model::from_bytes("<model>", &self.encoding.bytes(self.to_string()))
            .map_err(|error| Disagreement::new("parsing", error))
    }

    /// As the printer writes it, in UTF-8.
    pub(crate) fn printed(self) -> Self {
        Self {
            wording: Wording::Printed,
            encoding: Encoding::default(),
            ..self
        }
    }

    /// In TChecker's spelling, and without two `sync` lines of the same parties, which it refuses.
    pub(crate) fn for_tchecker(mut self) -> Self {
        let mut seen = BTreeSet::new();
        self.network.syncs.retain(|parties| {
            let ports = parties.iter().map(|party| (party.process, party.event));
            seen.insert(ports.collect::<BTreeSet<_>>())
        });
        self.spelling = Spelling::TChecker;
        self.printed()
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let model = match &self.wording {
            Wording::Printed => Printer::new(&self.network, self.spelling).network(),
            Wording::Styled(style) => spell(&self.network, *style),
            Wording::Saved(text) => return f.write_str(text),
        };
        writeln!(f, "#labels={}", self.labels.join(","))?;
        if let Some(bound) = self.clock_bound {
            writeln!(f, "#clock-bound={bound}")?;
        }
        writeln!(f, "#plan={}", self.plan)?;
        if !self.encoding.0.is_empty() {
            writeln!(f, "#encoding={}", self.encoding.0.join(","))?;
        }
        f.write_str(&model)
    }
}

impl fmt::Debug for Case {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "\n{self}")
    }
}
