//! What a decider is given and what it gives back.

use crate::language::ids::{LocationId, ProcessId};
use crate::language::query::Extremum;
use crate::language::step::{EdgeRef, Fault, FaultKind};

/// How large a graph may grow.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Limits {
    /// As [`search::Query::horizon`](crate::search::Query::horizon). The constants and diagonals
    /// of the predicates count with those of the model, and a subtraction from a clock that the
    /// guard or the invariant bounds counts as setting it to a constant.
    pub horizon: u32,
    /// The most configurations to keep.
    pub max_configurations: usize,
}

impl Limits {
    /// The limits with these fields.
    pub fn new(horizon: u32, max_configurations: usize) -> Limits {
        Limits {
            horizon,
            max_configurations,
        }
    }
}

/// An answer, and what else its graph showed.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Decision<T> {
    /// The answer.
    pub answer: T,
    /// The first reachable fault of the model that was met.
    pub fault: Option<Fault>,
    /// The first fault of a predicate in a reachable discrete state, or else of a measure in one
    /// where the condition is not plainly false.
    pub query_fault: Option<FaultKind>,
    /// Whether everything was explored. Then the answer is exact, and so is the absence of faults.
    pub exhaustive: bool,
    /// The number of configurations kept.
    pub configurations: usize,
}

/// The answer to a query.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Answer {
    /// Whether it holds, or `None` if the graph cannot tell.
    Truth(Option<bool>),
    /// A bound for each measure.
    Bounds(Vec<Estimate>),
}

/// What is known of a least upper or a greatest lower bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Estimate {
    /// The bound over the configurations that were found.
    pub found: Extreme,
    /// Whether it is the bound over all of them. If not, that may lie further out.
    pub exact: bool,
}

/// The least upper or the greatest lower bound of a set of numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Extreme {
    /// The set is empty.
    None,
    /// This number, which is in the set.
    Attained(i128),
    /// This number, which is not.
    Approached(i128),
    /// There is no such bound.
    Unbounded,
}

impl Extreme {
    /// How `uta` writes it: `<=5`, `<5`, `>=2`, `>2`, `unbounded` or `none`.
    pub fn word(self, extremum: Extremum) -> String {
        let sign = match extremum {
            Extremum::Supremum => '<',
            Extremum::Infimum => '>',
        };
        match self {
            Extreme::None => "none".to_owned(),
            Extreme::Attained(value) => format!("{sign}={value}"),
            Extreme::Approached(value) => format!("{sign}{value}"),
            Extreme::Unbounded => "unbounded".to_owned(),
        }
    }
}

/// The parts of a model that no run was seen to use, in the order of the model.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unused {
    /// The locations of no reachable state.
    pub locations: Vec<(ProcessId, LocationId)>,
    /// The edges of no step that is taken without a fault.
    pub edges: Vec<EdgeRef>,
}
