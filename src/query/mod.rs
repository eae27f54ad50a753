//! From a formula to the searches that decide it, and from those to an answer.

mod bounds;
mod endless;
mod fastest;
mod predicate;
mod reach;
mod safety;
mod session;

pub(crate) use endless::live;
pub(crate) use reach::{Coverage, Extras, Reached, reach, whole_graph};
pub(crate) use session::Session;

use crate::limits::Reason;
use crate::model::{Fault, FaultKind};
use crate::run::{Path, Pump, Route};
use crate::search::{MaximalRun, Proof, Statistics};
use std::fmt;
use std::rc::Rc;

/// The result of a query, or of one expression of `sup` or `inf`. It displays as one word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    /// Whether the query holds.
    Holds(bool),
    /// The supremum, which is attained.
    AtMost(i64),
    /// The supremum, which is only approached.
    Below(i64),
    /// The infimum, which is attained.
    AtLeast(i64),
    /// The infimum, which is only approached.
    Above(i64),
    /// The clock has no upper bound.
    Unbounded,
    /// No reachable configuration meets the condition of `sup` or `inf`.
    None,
    /// The search ended first.
    Unknown(Reason),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Holds(holds) => write!(f, "{holds}"),
            Self::AtMost(c) => write!(f, "<={c}"),
            Self::Below(c) => write!(f, "<{c}"),
            Self::AtLeast(c) => write!(f, ">={c}"),
            Self::Above(c) => write!(f, ">{c}"),
            Self::Unbounded => f.write_str("unbounded"),
            Self::None => f.write_str("none"),
            Self::Unknown(_) => f.write_str("unknown"),
        }
    }
}

/// What a value rests on, as far as the search was asked to keep it.
#[derive(Clone)]
pub(crate) enum Support {
    Nothing,
    Run(Route),
    /// Several values may share one.
    Proof(Rc<dyn Proof>),
    /// A run that gets as far as the value, and the proof that none gets further.
    Bound(Route, Option<Rc<dyn Proof>>),
    Maximal(MaximalRun),
    Growth(Pump),
}

impl Support {
    pub(crate) fn proof(&self) -> Option<&Rc<dyn Proof>> {
        match self {
            Self::Proof(proof) => Some(proof),
            _ => None,
        }
    }
}

#[derive(Clone)]
pub(crate) struct Finding {
    pub value: Value,
    pub support: Support,
}

impl From<Reason> for Finding {
    fn from(reason: Reason) -> Self {
        Self {
            value: Value::Unknown(reason),
            support: Support::Nothing,
        }
    }
}

/// Something reachable that must not be.
#[derive(Clone)]
pub(crate) enum Defect {
    /// With its path, if paths are kept.
    Model(Fault, Option<Path>),
    /// The message for a fault in the query itself.
    Query(String),
}

impl Defect {
    /// A fault of the model with the path to it, if that was kept. No run leads into a limit of ours.
    pub(crate) fn with_path(&self) -> Option<(Fault, &Path)> {
        match self {
            Self::Model(fault, Some(path)) if fault.kind != FaultKind::TooManySteps => {
                Some((*fault, path))
            }
            _ => None,
        }
    }
}

/// What became of one query.
pub(crate) struct Reply {
    /// One for each expression of `sup` or `inf`, and otherwise just one.
    pub findings: Result<Vec<Finding>, Defect>,
    /// Summed over the searches that it took part in.
    pub statistics: Statistics,
}
