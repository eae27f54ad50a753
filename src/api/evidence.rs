//! Evidence as users store and check it.

use crate::evidence::{Reference, oracle_model};
use crate::search::Proposal;
use crate::syntax::{abridged, decode};
use crate::{Error, Model, Reason};
use serde::Serialize;
use std::io::{self, Read};
use std::ops::ControlFlow;
use uta_oracle::check::v2::{self as check, Observer};
use uta_oracle::evidence::Claim;
use uta_oracle::evidence::v2::{self, Document, File, Proof, Question, Verdict};
use uta_oracle::run::Moment;

/// The largest evidence file that is not read as a stream, in bytes.
const MAX_EVIDENCE_BYTES: usize = 256 << 20;
/// The memory for such a file grows with its strings and lists, and this many fit 4 GB.
const MAX_ITEMS: usize = 40_000_000;
/// How much of a file is looked at to tell whether it can be streamed. Its names stand first.
const HEAD_BYTES: usize = 4 << 20;

/// Claims about a model with their proofs: timed runs, certificates, closed maps or pumping cycles.
#[derive(Clone, Debug, PartialEq)]
pub struct Evidence(pub(crate) File);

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

/// Whether a file that starts so is in UTF-8 and of version 2, which is compact in memory too.
fn can_stream(head: &[u8]) -> bool {
    let signs = head.iter().filter(|byte| !byte.is_ascii_whitespace());
    let signs: Vec<u8> = signs.copied().take(100).collect();
    let version = format!("\"version\":{},", v2::VERSION);
    head.len() == HEAD_BYTES
        && str::from_utf8(head)
            .err()
            .is_none_or(|error| error.error_len().is_none())
        && signs
            .windows(version.len())
            .any(|window| window == version.as_bytes())
}

fn unreadable(error: impl std::fmt::Display) -> Error {
    Error::UnreadableEvidence(abridged(&error.to_string()))
}

/// An observer for work that nothing stops.
pub(crate) fn unobserved(_: check::Progress) -> ControlFlow<()> {
    ControlFlow::Continue(())
}

impl From<Document> for Evidence {
    fn from(document: Document) -> Self {
        Self(File::Version2(document))
    }
}

impl Evidence {
    /// Reads the contents of an evidence file, in any encoding that a model may have.
    pub fn from_json(bytes: &[u8]) -> Result<Self, Error> {
        Self::read(bytes, Some(bytes.len() as u64), &mut unobserved)
    }

    /// Reads a file of `length` bytes, if that is known. If `observer` stops it, it has timed out.
    pub(crate) fn read(
        mut reader: impl Read,
        length: Option<u64>,
        observer: Observer,
    ) -> Result<Self, Error> {
        let limit = |what| {
            let only = "unless it is of version 2 and in UTF-8";
            Err(Error::Limit(format!(
                "an evidence file is limited to {what}, {only}"
            )))
        };
        let mut bytes = Vec::new();
        (reader
            .by_ref()
            .take(HEAD_BYTES as u64)
            .read_to_end(&mut bytes))
        .map_err(unreadable)?;
        let file = if can_stream(&bytes) {
            v2::read(bytes.chain(reader), observer)
        } else {
            let is_too_long = length.is_some_and(|length| length > MAX_EVIDENCE_BYTES as u64);
            let rest = if is_too_long {
                0
            } else {
                MAX_EVIDENCE_BYTES + 1 - bytes.len()
            };
            reader
                .take(rest as u64)
                .read_to_end(&mut bytes)
                .map_err(unreadable)?;
            if is_too_long || bytes.len() > MAX_EVIDENCE_BYTES {
                return limit(format!("{} MiB", MAX_EVIDENCE_BYTES >> 20));
            }
            let halves = |&byte: &u8| usize::from(byte == b'"') + 2 * usize::from(byte == b'[');
            if bytes.iter().map(halves).sum::<usize>() > 2 * MAX_ITEMS {
                return limit(format!("{MAX_ITEMS} strings and lists"));
            }
            v2::read(decode(&bytes).as_bytes(), observer)
        };
        file.map(Self).map_err(|error| match error {
            v2::ReadError::Stopped => Error::Unknown(Reason::Timeout),
            _ => unreadable(error),
        })
    }

    /// Writes an evidence file, in the version that it was read in or else the newest.
    pub fn write_json(&self, writer: impl io::Write) -> io::Result<()> {
        match &self.0 {
            File::Version2(document) => document.write(writer),
            File::Version1(evidence) => {
                let mut serializer =
                    serde_json::Serializer::with_formatter(writer, Lines::default());
                Ok(evidence.serialize(&mut serializer)?)
            }
            _ => Err(io::ErrorKind::Unsupported.into()),
        }
    }

    /// The clock bound that its claims are made under, and each question with its results.
    pub(crate) fn claims(&self) -> (Option<i64>, Vec<(Question, Vec<Verdict>)>) {
        match &self.0 {
            File::Version2(document) => {
                let claim = |answer: &v2::Answer| {
                    let results = answer.findings.iter().map(|finding| finding.result.clone());
                    (answer.question.clone(), results.collect())
                };
                (
                    document.clock_bound,
                    document.answers.iter().map(claim).collect(),
                )
            }
            File::Version1(evidence) => {
                let (question, holds) = match &evidence.claim {
                    Claim::Reachable(run) => (Question::Reach(run.labels.clone()), true),
                    Claim::Unreachable(proof) => (Question::Reach(proof.labels.clone()), false),
                    Claim::Finite(closed) => (Question::Finite(closed.map), true),
                    Claim::Infinite(pump) => (Question::Finite(pump.map), false),
                };
                (evidence.clock_bound, vec![(question, vec![holds.into()])])
            }
            _ => (None, Vec::new()),
        }
    }
}

impl Model {
    /// Checks `evidence` with the oracle, which shares nothing with the engine but the parser.
    /// Gives the claims that now stand, as a sentence each on a line of its own, or
    /// [`Error::Rejected`], or [`Error::Unchecked`] if the evidence is too large to check.
    pub fn verify(&self, evidence: &Evidence) -> Result<String, Error> {
        Ok(self.verify_observed(evidence, &mut unobserved)?.join("\n"))
    }

    /// If `observer` stops it, it has timed out.
    pub(crate) fn verify_observed(
        &self,
        evidence: &Evidence,
        observer: Observer,
    ) -> Result<Vec<String>, Error> {
        let read = |text: &str| self.query_tree(text);
        (self.reference().verify(&evidence.0, &read, observer)).map_err(|error| match error {
            check::Error::Stopped => Error::Unknown(Reason::Timeout),
            check::Error::TooLarge(why) => Error::Unchecked(abridged(&why)),
            _ => Error::Rejected(abridged(&error.to_string())),
        })
    }

    /// What a search asks before it uses symmetry in the evidence for some of `questions`.
    pub(crate) fn referee(&self, questions: Vec<Question>) -> impl Fn(Proposal) -> bool + Sync {
        move |Proposal {
                  machine,
                  group,
                  questions: numbers,
                  stop,
              }| {
            let asked: Vec<_> = numbers
                .iter()
                .map(|&number| questions[number].clone())
                .collect();
            let mut observer = |_| {
                stop.check()
                    .map_or(ControlFlow::Break(()), ControlFlow::Continue)
            };
            self.reference()
                .confirm(
                    (machine, group),
                    &asked,
                    &|text| self.query_tree(text),
                    &mut observer,
                )
                .is_ok()
        }
    }

    pub(crate) fn reference(&self) -> Reference<'_> {
        match &self.uppaal {
            Some(uppaal) => Reference::Uppaal(&uppaal.document),
            None => Reference::TChecker(oracle_model(&self.network)),
        }
    }

    /// The configurations of the run that the first answer of fresh `evidence` is proved by.
    pub(crate) fn moments(&self, evidence: &Evidence) -> Option<Vec<Moment>> {
        let File::Version2(document) = &evidence.0 else {
            return None;
        };
        let Proof::Run(run) = &document.answers.first()?.findings.first()?.proof else {
            return None;
        };
        Some(self.reference().replay(document, run).ok()?.moments)
    }
}
