//! A model that has been read and checked.

use crate::model::{Fault, MAX_CLOCK_CONSTANT, Machine, Network};
use crate::suggest::nearest;
use crate::syntax::{self, MAX_FILE_BYTES, Source, Uppaal};
use crate::{Diagnostic, Error};
use std::sync::Arc;

/// A network of updatable timed automata.
#[derive(Clone, Debug)]
pub struct Model {
    pub(crate) network: Network,
    pub(crate) source: Source,
    warnings: Vec<Diagnostic>,
    /// If it was written in UPPAAL's language.
    pub(crate) uppaal: Option<Arc<Uppaal>>,
}

impl Model {
    /// Reads a model in TChecker's format, or in UPPAAL's XML or text format.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::from_bytes("<model>", text.as_bytes())
    }

    /// Reads the contents of a model file, in UTF-8, UTF-16 or Latin-1. Messages call it `name`.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        if bytes.len() > MAX_FILE_BYTES {
            return Err(Error::Limit(format!(
                "{name}: a model is limited to {} MiB",
                MAX_FILE_BYTES >> 20
            )));
        }
        let source = Source {
            name: name.to_owned(),
            text: syntax::decode(bytes),
        };
        let (network, warnings, uppaal) = if syntax::is_uppaal(&source.text) {
            let (network, uppaal) =
                syntax::read_model(&source).map_err(|e| Error::Syntax(vec![e]))?;
            (network, Vec::new(), Some(Arc::new(uppaal)))
        } else {
            let (network, warnings) = syntax::parse(&source).map_err(Error::Syntax)?;
            (network, warnings, None)
        };
        Ok(Self {
            network,
            source,
            warnings,
            uppaal,
        })
    }

    /// The model as it was read, or in TChecker's format if it was built.
    pub fn text(&self) -> &str {
        &self.source.text
    }

    /// What was read although it looks like a slip, such as unknown attributes.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    pub(crate) fn machine(&self, clock_bound: Option<u64>) -> Result<Machine<'_>, Error> {
        match clock_bound.map(i64::try_from) {
            None => Ok(Machine::new(&self.network, None)),
            Some(Ok(bound @ ..=MAX_CLOCK_CONSTANT)) => Ok(Machine::new(&self.network, Some(bound))),
            Some(_) => Err(Error::Limit(format!(
                "the clock bound is limited to {MAX_CLOCK_CONSTANT}"
            ))),
        }
    }

    pub(crate) fn check_labels(&self, labels: &[String]) -> Result<(), Error> {
        match labels
            .iter()
            .find(|&label| !self.network.labels().any(|known| known == label))
        {
            None => Ok(()),
            Some(label) => Err(Error::UnknownLabel {
                label: label.clone(),
                nearest: nearest(label, self.network.labels()).map(|(_, near)| near.to_owned()),
            }),
        }
    }

    pub(crate) fn fault(&self, machine: &Machine, fault: Fault) -> Error {
        let (message, origin) = machine.describe_fault(fault);
        Error::Fault(self.source.error_at(origin.index(), message))
    }
}
