//! Discrete states, the steps between them, and faults.

use crate::language::atom::Atom;
use crate::language::ids::{ClockId, EdgeId, LocationId, ProcessId};
use serde::{Deserialize, Serialize};

/// A discrete state.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct State {
    /// The location of each process.
    pub locations: Vec<LocationId>,
    /// The value of each integer cell.
    pub values: Vec<i64>,
}

/// The edges that move together, in the order of their `sync` line.
pub type Step = Vec<(ProcessId, EdgeId)>;

/// `target = source + offset`, where the source of a constant is [`ClockId::ZERO`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Assignment {
    /// The clock that is written.
    pub target: ClockId,
    /// The clock that is read.
    pub source: ClockId,
    /// What is added.
    pub offset: i128,
}

/// Something that a model must not do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fault {
    /// Where it happens.
    pub site: Site,
    /// What happens.
    pub kind: FaultKind,
}

/// The part of a model that holds a fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Site {
    /// The guard of an edge.
    Guard(ProcessId, EdgeId),
    /// The statements of an edge.
    Statements(ProcessId, EdgeId),
    /// The invariant of a location.
    Invariant(ProcessId, LocationId),
}

/// The kinds of fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs, reason = "each variant's message describes it")]
pub enum FaultKind {
    #[error("a value outside its variable's range")]
    Range,
    #[error("an index outside its array")]
    Index,
    #[error("a division by zero")]
    DivisionByZero,
    #[error("a result outside 64 bits")]
    Overflow,
    #[error("a clock bound or offset beyond 10^12")]
    ClockConstant,
    #[error("more than 1,000,000 loop iterations")]
    Loop,
}

/// What remains of guards or invariants once their integer tests have passed.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Condition {
    /// The clock constraints that count, trivial ones included.
    pub atoms: Vec<Atom>,
    /// The first fault, which is an error wherever the atoms hold.
    pub fault: Option<Fault>,
}

/// A step out of a given state, with its integer part worked out. It is taken from the valuations
/// that meet `guard`, stay non-negative through `assignments`, and then meet `arrival`.
#[derive(Clone, Debug, PartialEq)]
pub struct Transition {
    /// Its edges.
    pub step: Step,
    /// The clock constraints of its guards.
    pub guard: Vec<Atom>,
    /// Its clock assignments in order, up to a fault.
    pub assignments: Vec<Assignment>,
    /// The clock constraints of the new state's invariant; none after an earlier fault.
    pub arrival: Vec<Atom>,
    /// What taking it leads to.
    pub target: Result<State, Fault>,
}

/// An edge, by name.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct EdgeRef {
    /// Its process.
    pub process: String,
    /// Its source location.
    pub source: String,
    /// Its target location.
    pub target: String,
    /// Its event.
    pub event: String,
    /// Its position, from 0, among the process's edges with that source, target and event.
    pub nth: usize,
}
