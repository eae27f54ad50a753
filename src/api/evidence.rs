//! Evidence as users store and check it.

use crate::evidence::oracle_model;
use crate::{Error, Model};
use serde::Serialize;
use std::io;
use uta_oracle::check;

/// A claim about a model with its proof: a timed run, a certificate, a closed map or a pumping cycle.
#[derive(Clone, Debug, PartialEq)]
pub struct Evidence(pub(crate) uta_oracle::evidence::Evidence);

/// Compact JSON with each step or state on a line of its own.
#[derive(Default)]
struct Lines {
    depth: usize,
}

impl serde_json::ser::Formatter for Lines {
    fn begin_object<W: io::Write + ?Sized>(&mut self, writer: &mut W) -> io::Result<()> {
        self.depth += 1;
        writer.write_all(if self.depth == 4 { b"\n{" } else { b"{" })
    }

    fn end_object<W: io::Write + ?Sized>(&mut self, writer: &mut W) -> io::Result<()> {
        self.depth -= 1;
        writer.write_all(if self.depth == 0 { b"}\n" } else { b"}" })
    }
}

impl Evidence {
    /// Reads the contents of an evidence file.
    pub fn from_json(bytes: &[u8]) -> Result<Self, Error> {
        let evidence = uta_oracle::evidence::Evidence::read(bytes);
        evidence
            .map(Self)
            .map_err(|error| Error::UnreadableEvidence(error.to_string()))
    }

    /// Writes an evidence file.
    pub fn write_json(&self, writer: impl io::Write) -> io::Result<()> {
        Ok(self
            .0
            .serialize(&mut serde_json::Serializer::with_formatter(
                writer,
                Lines::default(),
            ))?)
    }
}

impl Model {
    /// Checks `evidence` with the oracle, which shares nothing with the engine but the parser.
    /// Gives the claim that now stands, as a sentence, or [`Error::Rejected`].
    pub fn verify(&self, evidence: &Evidence) -> Result<String, Error> {
        match check::verify(&oracle_model(&self.network), &evidence.0) {
            Ok(verified) => Ok(verified.to_string()),
            Err(rejection) => Err(Error::Rejected(rejection.to_string())),
        }
    }
}
