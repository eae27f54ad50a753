//! The kinds of proof, and the runs and loops that they are made of.

use crate::checker::evidence::v1::{Atom, Cycle};
use crate::language::step::EdgeRef;
use serde::{Deserialize, Serialize};

/// Why a result holds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
#[non_exhaustive]
pub enum Proof {
    /// Something is reachable: this run ends in it.
    Run(Run),
    /// The certificate with this number shows that something is not reachable, or that there is no
    /// maximal run of some kind. For a finite G-map its states and their sets are the map.
    Certificate(usize),
    /// A supremum or an infimum.
    Bound {
        /// A run that attains it or, if none does, ends less than 1 away from it.
        run: Run,
        /// The number of a certificate that nothing goes further.
        certificate: usize,
    },
    /// A clock has no upper bound.
    Growth(Growth),
    /// There is a maximal run of some kind.
    Endless(Endless),
    /// A G-map is infinite.
    Pump(Pump),
}

/// A timed run.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Run {
    /// The first location of each process.
    pub initial: Vec<String>,
    /// The moves, in order.
    pub moves: Vec<Move>,
}

impl Run {
    /// The run with these fields.
    pub fn new(initial: Vec<String>, moves: Vec<Move>) -> Run {
        Run { initial, moves }
    }
}

/// A delay, and then a step.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Move {
    /// A natural number or a fraction of two, such as `3/2`.
    pub delay: String,
    /// The edges of the step, in the order in which they run; none for a delay alone.
    pub edges: Vec<EdgeName>,
}

impl Move {
    /// The move with these fields.
    pub fn new(delay: impl ToString, edges: Vec<EdgeName>) -> Move {
        let delay = delay.to_string();
        Move { delay, edges }
    }
}

/// An edge by name, with the values that it selects.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct EdgeName {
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
    /// The values of its `select`, in order.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub select: Vec<i64>,
}

impl EdgeName {
    /// The written edge, with these values for its `select`.
    pub fn new(edge: EdgeRef, select: Vec<i64>) -> EdgeName {
        let EdgeRef {
            process,
            source,
            target,
            event,
            nth,
        } = edge;
        EdgeName {
            process,
            source,
            target,
            event,
            nth,
            select,
        }
    }

    /// The written edge.
    pub fn edge(&self) -> EdgeRef {
        let EdgeName {
            process,
            source,
            target,
            event,
            nth,
            ..
        } = self.clone();
        EdgeRef {
            process,
            source,
            target,
            event,
            nth,
        }
    }
}

impl From<EdgeRef> for EdgeName {
    fn from(edge: EdgeRef) -> EdgeName {
        EdgeName::new(edge, Vec::new())
    }
}

/// Steps that lead from each valuation of a zone back into it, with some delays around them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Loop {
    /// The zone, over the model's clocks. It contains the last valuation of the run before it.
    pub zone: Vec<Atom>,
    /// The steps.
    pub steps: Vec<Vec<EdgeName>>,
    /// Each round can be made to take at least this long.
    pub least_time: u64,
}

impl Loop {
    /// The loop with these fields.
    pub fn new(zone: Vec<Atom>, steps: Vec<Vec<EdgeName>>, least_time: u64) -> Loop {
        Loop {
            zone,
            steps,
            least_time,
        }
    }
}

/// A loop on which a clock grows, and a way from there to where a clock is measured.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Growth {
    /// A run into the loop's zone.
    pub run: Run,
    /// The loop, which may have no steps.
    #[serde(rename = "loop")]
    pub repeat: Loop,
    /// The name of the clock that grows.
    pub clock: String,
    /// Steps from the loop's zone to the query's condition, which leave that clock, give or take a
    /// constant, in the measured one.
    pub exit: Vec<Vec<EdgeName>>,
}

impl Growth {
    /// The proof with these fields.
    pub fn new(run: Run, repeat: Loop, clock: String, exit: Vec<Vec<EdgeName>>) -> Growth {
        Growth {
            run,
            repeat,
            clock,
            exit,
        }
    }
}

/// A maximal run.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Endless {
    /// How it begins.
    pub run: Run,
    /// The number of moves before the moment from which the predicate is watched. It is 0 except
    /// for `p --> q`, where `p` holds at that moment.
    pub watched_from: usize,
    /// How it goes on.
    pub ending: Ending,
}

impl Endless {
    /// The proof with these fields.
    pub fn new(run: Run, watched_from: usize, ending: Ending) -> Endless {
        Endless {
            run,
            watched_from,
            ending,
        }
    }
}

/// How a run is maximal.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Ending {
    /// It waits for ever.
    Waits,
    /// It is deadlocked, and waits as long as it may.
    Deadlock,
    /// It repeats at least one step for ever.
    Loop(Loop),
}

/// A propagation of one atom that runs into a cycle on which its constant grows for ever.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Pump {
    /// The locations where the path starts, with the variables at their initial values.
    pub root: Vec<String>,
    /// Steps of the flattened network, forward from the root.
    pub path: Vec<Vec<EdgeName>>,
    /// An atom in `G^0` of the path's last state. It propagates backward along the path.
    pub seed: Atom,
    /// The part of the path that can be repeated.
    pub cycle: Cycle,
}

impl Pump {
    /// The proof with these fields.
    pub fn new(root: Vec<String>, path: Vec<Vec<EdgeName>>, seed: Atom, cycle: Cycle) -> Pump {
        Pump {
            root,
            path,
            seed,
            cycle,
        }
    }
}
