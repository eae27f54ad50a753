//! Questions about a system, whatever text they were written in.

use crate::language::atom::Atom;
use crate::language::ids::ClockId;
use crate::language::step::{FaultKind, State};
use crate::language::symbolic::{Path, Value};
pub use crate::language::uppaal::tree::Extremum;

/// What is left of a predicate in one discrete state, once locations and integers are decided.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Formula {
    /// It holds of every valuation.
    True,
    /// It holds of none.
    False,
    /// A clock constraint.
    Atom(Atom),
    /// No transition, faulty or not, can be taken now or after an allowed delay.
    Deadlock,
    /// The opposite.
    Not(Box<Formula>),
    /// All of them.
    And(Vec<Formula>),
    /// At least one of them.
    Or(Vec<Formula>),
}

impl From<bool> for Formula {
    fn from(holds: bool) -> Formula {
        if holds { Formula::True } else { Formula::False }
    }
}

impl std::ops::Not for Formula {
    type Output = Formula;

    fn not(self) -> Formula {
        match self {
            Formula::True => Formula::False,
            Formula::False => Formula::True,
            other => Formula::Not(Box::new(other)),
        }
    }
}

impl Formula {
    /// Its truth for a valuation that satisfies just these atoms, and is deadlocked or not.
    pub fn holds(&self, satisfies: &dyn Fn(Atom) -> bool, deadlocked: bool) -> bool {
        match self {
            Formula::True => true,
            Formula::False => false,
            Formula::Atom(atom) => satisfies(*atom),
            Formula::Deadlock => deadlocked,
            Formula::Not(inner) => !inner.holds(satisfies, deadlocked),
            Formula::And(parts) => parts.iter().all(|p| p.holds(satisfies, deadlocked)),
            Formula::Or(parts) => parts.iter().any(|p| p.holds(satisfies, deadlocked)),
        }
    }
}

/// A set of configurations. A function of this shape is one.
pub trait Predicate {
    /// What it asks of the clocks in `state`, or the fault in working that out.
    fn at(&self, state: &State) -> Result<Formula, FaultKind>;

    /// Where it holds, for all configurations at once. Without it no symmetry is confirmed.
    #[doc(hidden)]
    fn everywhere(&self, _path: &Path) -> Option<Value> {
        None
    }
}

impl<F: Fn(&State) -> Result<Formula, FaultKind>> Predicate for F {
    fn at(&self, state: &State) -> Result<Formula, FaultKind> {
        self(state)
    }
}

/// What a [`Measure`] comes to in one discrete state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Quantity {
    /// An integer.
    Integer(i64),
    /// The value of a clock.
    Clock(ClockId),
}

/// An expression of `sup` or `inf`. A function of this shape is one.
pub trait Measure {
    /// What it comes to in `state`. It is only asked where the query's condition may hold.
    fn at(&self, state: &State) -> Result<Quantity, FaultKind>;

    /// Its value in all configurations at once. Without it no symmetry is confirmed.
    #[doc(hidden)]
    fn everywhere(&self, _path: &Path) -> Option<Value> {
        None
    }
}

impl<F: Fn(&State) -> Result<Quantity, FaultKind>> Measure for F {
    fn at(&self, state: &State) -> Result<Quantity, FaultKind> {
        self(state)
    }
}

/// What a query asks. A *maximal* run has endless steps, or waits for ever, or reaches a deadlock
/// and waits as long as it may.
#[non_exhaustive]
pub enum Property<'a> {
    /// `E<> p`: some reachable configuration satisfies `p`.
    Possibly(Box<dyn Predicate + 'a>),
    /// `A[] p`: every reachable configuration does.
    Invariantly(Box<dyn Predicate + 'a>),
    /// `A<> p`: every maximal run meets `p`.
    Eventually(Box<dyn Predicate + 'a>),
    /// `E[] p`: some maximal run satisfies `p` throughout.
    Always(Box<dyn Predicate + 'a>),
    /// `p --> q`: every maximal run from a reachable configuration that satisfies `p` meets `q`.
    LeadsTo(Box<dyn Predicate + 'a>, Box<dyn Predicate + 'a>),
    /// `sup{p}: a, b` or `inf{p}: a, b`, over the reachable configurations that satisfy `p`.
    Bound(
        Extremum,
        Box<dyn Predicate + 'a>,
        Vec<Box<dyn Measure + 'a>>,
    ),
}

/// A property, and the runs that count for it.
#[non_exhaustive]
pub struct Query<'a> {
    /// What is asked.
    pub property: Property<'a>,
    /// Whether only the maximal runs on which time diverges count.
    pub non_zeno: bool,
}

impl<'a> Query<'a> {
    /// The query with these fields.
    pub fn new(property: Property<'a>, non_zeno: bool) -> Query<'a> {
        Query { property, non_zeno }
    }
}
