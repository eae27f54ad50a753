//! Evidence as users store and check it.

use crate::evidence::oracle_model;
use crate::syntax::{abridged, decode};
use crate::{Error, Model};
use serde::Serialize;
use std::io;
use uta_oracle::check;

/// The largest evidence file, in bytes.
pub(crate) const MAX_EVIDENCE_BYTES: usize = 256 << 20;
/// Memory grows with a file's strings and lists, and this many fit 4 GB.
const MAX_ITEMS: usize = 40_000_000;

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
    pub(crate) fn new(document: uta_oracle::evidence::v2::Document) -> Self {
        Self(
            document
                .to_version_1()
                .expect("it has one claim of version 1"),
        )
    }

    /// Reads the contents of an evidence file, in any encoding that a model may have.
    pub fn from_json(bytes: &[u8]) -> Result<Self, Error> {
        let limit = |what| {
            Err(Error::Limit(format!(
                "an evidence file is limited to {what}"
            )))
        };
        if bytes.len() > MAX_EVIDENCE_BYTES {
            return limit(format!("{} MiB", MAX_EVIDENCE_BYTES >> 20));
        }
        let halves = |&byte: &u8| usize::from(byte == b'"') + 2 * usize::from(byte == b'[');
        if bytes.iter().map(halves).sum::<usize>() > 2 * MAX_ITEMS {
            return limit(format!("{MAX_ITEMS} strings and lists"));
        }
        uta_oracle::evidence::Evidence::read(decode(bytes).as_bytes())
            .map(Self)
            .map_err(|error| Error::UnreadableEvidence(abridged(&error.to_string())))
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
    /// Gives the claim that now stands, as a sentence, or [`Error::Rejected`], or
    /// [`Error::Unchecked`] if the evidence is too large to check.
    pub fn verify(&self, evidence: &Evidence) -> Result<String, Error> {
        let verified = check::verify(&oracle_model(&self.network), &evidence.0);
        verified
            .map(|claim| claim.to_string())
            .map_err(|rejection| {
                let message = abridged(&rejection.to_string());
                match rejection.reason {
                    check::Reason::TooLarge(_) => Error::Unchecked(message),
                    _ => Error::Rejected(message),
                }
            })
    }
}
