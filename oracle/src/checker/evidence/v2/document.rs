//! The file as a whole.

use super::answer::Answer;
use super::certificate::Certificate;

/// The version that a [`Document`] is written as.
pub const VERSION: u64 = 2;

/// Answers about one model, with what is needed to check them.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Document {
    /// The bound that every clock of the model obeys at every moment, if any.
    pub clock_bound: Option<i64>,
    /// The processes, in the order of every list of locations in the file.
    pub processes: Vec<String>,
    /// For each of them, the names that a certificate's locations number from 0.
    pub locations: Vec<Vec<String>>,
    /// The integer cells, in the order of every list of values in the file.
    pub variables: Vec<String>,
    /// The model's clocks, which atoms number from 1. A certificate's timer has the next number.
    pub clocks: Vec<String>,
    /// What is claimed.
    pub answers: Vec<Answer>,
    /// The certificates, which proofs number from 0.
    pub certificates: Vec<Certificate>,
}

impl Document {
    /// Adds a certificate, and gives the number by which proofs refer to it.
    pub fn push_certificate(&mut self, certificate: Certificate) -> usize {
        self.certificates.push(certificate);
        self.certificates.len() - 1
    }
}
