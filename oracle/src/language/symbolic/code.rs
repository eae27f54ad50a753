//! What a language must say about a model so that a symmetry of it can be confirmed.

use super::diagram::Diagrams;
use super::path::{Conjunction, Path, Store};
use crate::language::ids::{EdgeId, LocationId, ProcessId};

/// Everything on which the steps and delays of a system depend, without any names.
pub trait Code {
    /// How a location behaves.
    fn manner(&self, process: ProcessId, location: LocationId) -> Manner;

    /// The invariant of a location, without the clock bound.
    fn invariant(&self, path: &Path, process: ProcessId, location: LocationId) -> Conjunction;

    /// All the edges of a process.
    fn offers(&self, process: ProcessId) -> Vec<Offer>;

    /// The ways in which these edges may move. Each step is made by one rule, which alone says
    /// what the step's edges and guard are, and what priority it has.
    fn rules(&self, d: &Diagrams, store: &Store, offers: &[Offer]) -> Vec<Rule>;

    /// Runs the statements of an edge.
    fn update(&self, path: &Path, offer: Offer);

    /// Runs what comes before the edges' statements in every step, or else what comes after them.
    fn surround(&self, _path: &Path, _before: bool) {}
}

/// What a location does to time and to the choice of steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Manner {
    pub(crate) committed: bool,
    pub(crate) urgent: bool,
    /// The priority of its process.
    pub(crate) level: usize,
}

/// An edge of a process.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Offer {
    pub(crate) process: ProcessId,
    pub(crate) edge: EdgeId,
    pub(crate) source: LocationId,
    pub(crate) target: LocationId,
}

/// Edges that may move together. No step has two of one process.
pub struct Rule {
    pub(crate) kind: RuleKind,
    /// Those whose order counts come in the order in which they run.
    pub(crate) parts: Vec<Part>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum RuleKind {
    /// A `sync` line, or an edge that moves alone.
    Line,
    /// A channel with this priority.
    Channel(usize),
    /// An array of channels with this priority, for the senders whose index has a fault.
    Array(usize),
}

#[derive(Clone, Copy)]
pub(crate) struct Part {
    pub offer: Offer,
    pub role: Role,
    /// Where it takes part in this rule.
    pub guard: Conjunction,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Role {
    Strong,
    Weak,
    End {
        sends: bool,
        urgent: bool,
        broadcast: bool,
        /// Whether the index of its channel has a fault.
        lost: bool,
    },
}

impl Role {
    /// Whether only its place in the rule says when it runs. A sender runs first, a handshake has
    /// just one other edge, and nothing runs if a guard has a fault.
    pub fn is_ordered(self) -> bool {
        match self {
            Role::Strong | Role::Weak => true,
            Role::End {
                sends,
                broadcast,
                lost,
                ..
            } => broadcast && !sends && !lost,
        }
    }
}
