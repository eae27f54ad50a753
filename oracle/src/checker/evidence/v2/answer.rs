//! Questions and their results.

use super::proof::Proof;
use crate::language::step::EdgeRef;
use crate::paper::pre::MapKind;
use serde::{Deserialize, Serialize};
use std::fmt;

/// A question with its results.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Answer {
    /// What was asked.
    pub question: Question,
    /// One for each expression of `sup` or `inf`, and otherwise just one.
    pub findings: Vec<Finding>,
}

impl Answer {
    /// An answer with one result.
    pub fn new(question: Question, result: Verdict, proof: Proof) -> Answer {
        Answer::with_findings(question, vec![Finding::new(result, proof)])
    }

    /// An answer with a result for each expression of `sup` or `inf`.
    pub fn with_findings(question: Question, findings: Vec<Finding>) -> Answer {
        Answer { question, findings }
    }
}

/// A result with its proof.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Finding {
    /// What is claimed.
    pub result: Verdict,
    /// Why it holds.
    pub proof: Proof,
}

impl Finding {
    /// The finding with these fields.
    pub fn new(result: Verdict, proof: Proof) -> Finding {
        Finding { result, proof }
    }
}

/// What evidence can answer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
#[non_exhaustive]
pub enum Question {
    /// Is a state with all these labels reachable? Without labels, no state is a target.
    Reach(Vec<String>),
    /// How early is a state with all these labels reached?
    Earliest(Vec<String>),
    /// Which locations are never reached, and which edges never taken?
    Coverage,
    /// Is there a run with endless steps that meets the labels endlessly often?
    Live {
        /// The labels. Without any, every run with endless steps counts.
        labels: Vec<String>,
        /// Whether one state must carry them all.
        at_once: bool,
        /// Whether time must diverge.
        non_zeno: bool,
    },
    /// A query.
    Query {
        /// Its text.
        text: String,
        /// Whether only the maximal runs on which time diverges count.
        non_zeno: bool,
    },
    /// Is a fault reachable?
    Fault,
    /// Is the least G-map of this kind finite?
    Finite(MapKind),
}

/// The result of a question. It displays as one word, as `uta` prints it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
#[non_exhaustive]
pub enum Verdict {
    /// Yes.
    True,
    /// No.
    False,
    /// No reachable configuration counts for the bound.
    None,
    /// There is no upper bound.
    Unbounded,
    /// The supremum, which is attained.
    #[serde(rename = "<=")]
    AtMost(i64),
    /// The supremum, which is only approached.
    #[serde(rename = "<")]
    Below(i64),
    /// The infimum, which is attained.
    #[serde(rename = ">=")]
    AtLeast(i64),
    /// The infimum, which is only approached.
    #[serde(rename = ">")]
    Above(i64),
    /// These parts of the model are never used. Nothing is claimed of the others.
    Unused {
        /// Each as the names of a process and of its location.
        locations: Vec<(String, String)>,
        /// The edges, whatever they select.
        edges: Vec<EdgeRef>,
    },
}

impl From<bool> for Verdict {
    fn from(holds: bool) -> Verdict {
        if holds { Verdict::True } else { Verdict::False }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Verdict::True => f.write_str("true"),
            Verdict::False => f.write_str("false"),
            Verdict::None => f.write_str("none"),
            Verdict::Unbounded => f.write_str("unbounded"),
            Verdict::AtMost(c) => write!(f, "<={c}"),
            Verdict::Below(c) => write!(f, "<{c}"),
            Verdict::AtLeast(c) => write!(f, ">={c}"),
            Verdict::Above(c) => write!(f, ">{c}"),
            Verdict::Unused { .. } => f.write_str("unused"),
        }
    }
}
