//! Why evidence is refused, and where.

use crate::language::step::FaultKind;
use std::fmt;

/// Evidence that does not show its claim. The claim itself may still be true.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{place}: {reason}")]
pub struct Rejection {
    /// The part of the evidence that fails.
    pub place: Place,
    /// How it fails.
    pub reason: Reason,
}

/// A part of the evidence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Place {
    /// The lists of names, the labels, the clock bound, or the claim as a whole.
    Header,
    /// The first state of a run or a path.
    Start,
    /// A step of a run or a path, counted from 1.
    Step(usize),
    /// An entry of the list of states, counted from 1, that cannot be read.
    Entry(usize),
    /// A discrete state, written with its locations and values.
    State(String),
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Place::Header => f.write_str("the evidence"),
            Place::Start => f.write_str("the start"),
            Place::Step(number) => write!(f, "step {number}"),
            Place::Entry(number) => write!(f, "entry {number} of the states"),
            Place::State(state) => write!(f, "state {state}"),
        }
    }
}

/// The ways in which evidence can fail. Names from the file are quoted, since they can be anything.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs, reason = "each variant's message describes it")]
pub enum Reason {
    #[error("the model has no {kind} {name:?}")]
    UnknownName { kind: &'static str, name: String },
    #[error("the {kind} {name:?} must be listed exactly once")]
    NotListedOnce { kind: &'static str, name: String },
    #[error("expected {expected} {kind}, found {found}")]
    Length {
        kind: &'static str,
        expected: usize,
        found: usize,
    },
    #[error("the clock bound is negative")]
    NegativeClockBound,
    #[error("the value {value} is outside the range of {variable}")]
    OutOfRange { variable: String, value: i64 },
    #[error("an atom mentions clock {0}, which is not in the list of clocks")]
    UnknownClock(u32),
    #[error("the state is listed twice")]
    Duplicate,
    #[error("the invariant has a false integer test or a fault")]
    ImpossibleState,
    #[error("too large to check: {0}")]
    TooLarge(&'static str),

    #[error("the claim is not a run")]
    NoRun,
    #[error("a run needs at least one label")]
    NoLabels,
    #[error("the model cannot begin in {0}")]
    NotInitial(String),
    #[error("the delay {0:?} is not a natural number or a fraction of two")]
    BadDelay(String),
    #[error("time cannot pass in {0}")]
    TimeStopped(String),
    #[error("the invariant {0} does not hold after the delay")]
    DelayTooLong(String),
    #[error("these edges, in this order, are not a step out of {0}")]
    NoSuchStep(String),
    #[error("an integer test in a guard or in the new invariant is false")]
    TestFails,
    #[error("the guard {0} does not hold")]
    GuardFails(String),
    #[error("the clock {0} would be negative")]
    NegativeClock(String),
    #[error("the invariant {0} does not hold after the step")]
    InvariantFails(String),
    #[error("{by} runs into {kind}")]
    Fault { by: String, kind: FaultKind },
    #[error("the run ends here without all the labels")]
    NotTarget,

    #[error("it carries all the labels")]
    Target,
    #[error("its set lacks {atom}, which {by} needs")]
    MissingAtom { atom: String, by: String },
    #[error("{by} leads to {target}, which is not listed")]
    Unlisted { by: String, target: String },
    #[error("{by} leads to a zone of {target} that no listed zone covers")]
    Uncovered { by: String, target: String },

    #[error("the seed {0} is not in G^0 of this state")]
    NotSeed(String),
    #[error("the cycle is not two positions, in order, that have the same state")]
    NoCycle,
    #[error("the atom {0} does not propagate back over it")]
    Dropped(String),
    #[error("the atom {0} does not pass it by up^-1 alone, so the cycle does not repeat")]
    Cut(String),
    #[error("the cycle turns {from} into {to}, not into the same atom with another constant")]
    NoGrowth { from: String, to: String },
}

impl Reason {
    pub(crate) fn at(self, place: Place) -> Rejection {
        Rejection {
            place,
            reason: self,
        }
    }
}
