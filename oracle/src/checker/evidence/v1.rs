//! Version 1 of the evidence file, as plain data.

use crate::language::atom::Comparison;
use crate::language::step::EdgeRef;
use crate::paper::pre::MapKind;
use serde::{Deserialize, Serialize};

/// The value of [`Evidence::format`].
pub const FORMAT: &str = "uta-evidence";
/// The value of [`Evidence::version`].
pub const VERSION: u64 = 1;

/// A claim about a model, with what is needed to check it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Evidence {
    /// Always [`FORMAT`].
    pub format: String,
    /// Always [`VERSION`].
    pub version: u64,
    /// The bound that every clock obeys at every moment, if any.
    pub clock_bound: Option<i64>,
    /// The processes, in the order of every list of locations in the file.
    pub processes: Vec<String>,
    /// The integer cells, in the order of every list of values in the file.
    pub variables: Vec<String>,
    /// The clock cells, which atoms number from 1.
    pub clocks: Vec<String>,
    /// What is claimed.
    pub claim: Claim,
}

/// The four things that evidence can show.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Claim {
    /// A target is reachable.
    Reachable(Run),
    /// No target and no fault is reachable.
    Unreachable(Certificate),
    /// The least G-map is finite.
    Finite(ClosedMap),
    /// The least G-map is infinite.
    Infinite(Pump),
}

/// A timed run that ends in a target.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Run {
    /// The labels that the last state carries; at least one.
    pub labels: Vec<String>,
    /// The first location of each process.
    pub initial: Vec<String>,
    /// The steps, in order.
    pub steps: Vec<TimedStep>,
}

/// A delay, and then a step.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TimedStep {
    /// A natural number or a fraction of two, such as `3/2`.
    pub delay: String,
    /// The edges of the step, in the order of their `sync` line.
    pub edges: Vec<EdgeRef>,
}

/// Zones that cover every reachable configuration.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Certificate {
    /// The labels that no listed state carries together. If empty, no state is a target.
    pub labels: Vec<String>,
    /// How a zone covers another.
    pub covering: Covering,
    /// The discrete states that may be reachable.
    pub states: Vec<CoveredState>,
}

/// How a zone covers another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Covering {
    /// It simulates it, for the set `g` of their state.
    Simulation,
    /// It includes it. The sets `g` play no part.
    Inclusion,
}

/// A discrete state of a [`Certificate`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CoveredState {
    /// The location of each process.
    pub locations: Vec<String>,
    /// The value of each integer cell.
    pub values: Vec<i64>,
    /// Its set of the G-map, which may leave out atoms that others imply.
    pub g: Vec<Atom>,
    /// Its zones, each a conjunction over non-negative clocks.
    pub zones: Vec<Vec<Atom>>,
}

/// `[i, j, "<", c]` is `xi - xj < c`. Clocks are positions in [`Evidence::clocks`], counted from
/// 1; clock 0 is the constant zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Atom(pub u32, pub u32, pub Comparison, pub i64);

/// A finite G-map of the flattened network.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ClosedMap {
    /// The propagation under which the sets are closed.
    pub map: MapKind,
    /// The states of the flattened network.
    pub states: Vec<MappedState>,
}

/// A discrete state of a [`ClosedMap`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct MappedState {
    /// The location of each process.
    pub locations: Vec<String>,
    /// The value of each integer cell.
    pub values: Vec<i64>,
    /// Its set of the G-map, in full.
    pub g: Vec<Atom>,
}

/// A propagation of one atom that runs into a cycle on which its constant grows for ever.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Pump {
    /// The propagation that is used.
    pub map: MapKind,
    /// The locations where the path starts, with the variables at their initial values.
    pub root: Vec<String>,
    /// Steps of the flattened network, forward from the root.
    pub path: Vec<Vec<EdgeRef>>,
    /// An atom in `G^0` of the path's last state. It propagates backward along the path.
    pub seed: Atom,
    /// The part of the path that can be repeated.
    pub cycle: Cycle,
}

/// Two positions on a path that have the same state. Position `k` is the state after `k` steps.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Cycle {
    /// The earlier position, where the propagation ends.
    pub from: usize,
    /// The later position, where the propagation enters the cycle.
    pub to: usize,
}

/// Why a file is not evidence that this version can read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ReadError {
    /// The file declares another format.
    #[error("the file's format is {0:?}, not {FORMAT:?}")]
    Format(String),
    /// The file declares another version.
    #[error("the evidence has version {0}, and {why}", why = unsupported(*.0))]
    Version(u64),
    /// The file is not JSON of the right shape.
    #[error("line {line}, column {column}: {message}")]
    Syntax {
        /// The line, from 1.
        line: usize,
        /// The column in bytes, from 1.
        column: usize,
        /// What is wrong there.
        message: String,
    },
}

fn unsupported(version: u64) -> &'static str {
    match version {
        2 => "is not a claim that version 1 can express",
        _ => "this program reads versions 1 and 2 only",
    }
}

pub(super) fn syntax_error(error: serde_json::Error) -> ReadError {
    let (line, column) = (error.line(), error.column());
    let text = error.to_string();
    let position = format!(" at line {line} column {column}");
    ReadError::Syntax {
        line,
        column: column.max(1),
        message: text.strip_suffix(&position).unwrap_or(&text).to_owned(),
    }
}
