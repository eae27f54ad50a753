//! A discrete state, and what holds of a valuation in it now and after waiting.
//!
//! Each valuation here is the representative of a region, so its numerators are even.

use crate::language::atom::Atom;
use crate::language::ids::ClockId;
use crate::language::query::{Formula, Predicate};
use crate::language::step::{FaultKind, State, Transition};
use crate::language::system::{Extent, System};
use crate::language::valuation::Valuation;
use crate::paper::region::move_to_representative;
use num_rational::Ratio;

/// The predicate with this number has this truth value.
#[derive(Clone, Copy)]
pub(super) struct Literal(pub usize, pub bool);

/// The value of a clock, or of zero, plus a constant.
type Term = (ClockId, i128);

pub(super) struct Discrete {
    pub state: State,
    pub transitions: Vec<Transition>,
    /// What is left of each predicate.
    pub formulas: Vec<Result<Formula, FaultKind>>,
    lets_time_pass: bool,
    invariant: Vec<Atom>,
}

impl Discrete {
    pub fn of(system: &dyn System, state: &State, predicates: &[&dyn Predicate]) -> Discrete {
        Discrete {
            state: state.clone(),
            transitions: system.all_transitions(state),
            formulas: predicates.iter().map(|p| p.at(state)).collect(),
            lets_time_pass: system.lets_time_pass(state),
            invariant: system.invariant(state).expect("it held on entry").atoms,
        }
    }

    /// The atoms of all the predicates.
    fn atoms(&self) -> Vec<Atom> {
        let leaves = self.formulas.iter().flatten().flat_map(leaves);
        let atom = |leaf: &Formula| match leaf {
            Formula::Atom(atom) => Some(*atom),
            _ => None,
        };
        leaves.filter_map(atom).collect()
    }

    /// The extent with all that happens here, or `None` if a clock of any size may be lessened.
    ///
    /// A clock that the guard or the invariant bounds has lost nothing to a fold. So whatever is
    /// made of it is the same in related valuations and has a bound, and counts as a constant.
    pub fn widen(&self, mut extent: Extent) -> Option<Extent> {
        let mut atoms = [self.atoms(), self.invariant.clone()].concat();
        for transition in &self.transitions {
            atoms.extend(transition.guard.iter().chain(&transition.arrival));
            for (before, assignment) in transition.assignments.iter().enumerate() {
                let (clock, offset) = source(transition, before + 1, assignment.target);
                let known = transition.guard.iter().chain(&self.invariant);
                let bounds = known.filter(|atom| (atom.left, atom.right) == (clock, ClockId::ZERO));
                let most = match clock {
                    ClockId::ZERO => Some(0),
                    _ => bounds.map(|atom| atom.constant()).min(),
                };
                match most {
                    Some(most) => extent.assigned = extent.assigned.max(most + offset),
                    None if offset < 0 => return None,
                    None => extent.increases |= offset > 0,
                }
            }
        }
        for atom in atoms {
            extent.compared = extent.compared.max(atom.constant().abs());
            extent.diagonals |= atom.is_diagonal();
        }
        Some(extent)
    }

    pub fn satisfies(&self, clocks: &Valuation<i128>, Literal(p, truth): Literal) -> bool {
        self.formulas[p].as_ref().is_ok_and(|formula| {
            let asks = leaves(formula).contains(&&Formula::Deadlock);
            let deadlocked = asks && self.is_deadlock(clocks);
            formula.holds(&|atom| clocks.satisfies(atom), deadlocked) == truth
        })
    }

    /// Whether a delay may end in this valuation.
    pub fn may_wait_until(&self, later: &Valuation<i128>) -> bool {
        self.lets_time_pass && later.violated(&self.invariant).is_none()
    }

    /// Whether no step is possible, now or after any allowed delay.
    fn is_deadlock(&self, clocks: &Valuation<i128>) -> bool {
        !self.transitions.iter().any(|transition| {
            let takes = |later: Valuation<i128>| {
                self.may_wait_until(&later) && later.after(transition).is_ok()
            };
            clocks.after(transition).is_ok() || stages(clocks, &borders(transition)).any(takes)
        })
    }

    /// If a run may wait here for ever: a valuation for each stage of that wait in which neither a
    /// predicate nor `deadlock` changes. The last stage has no end.
    pub fn endless_wait(&self, clocks: &Valuation<i128>) -> Option<Vec<Valuation<i128>>> {
        let bounds_time = |atom: &Atom| atom.left != ClockId::ZERO && atom.right == ClockId::ZERO;
        if !self.lets_time_pass || self.invariant.iter().any(bounds_time) {
            return None;
        }
        let mut all: Vec<_> = self.transitions.iter().flat_map(borders).collect();
        let own = |atom: Atom| border((atom.left, 0), (atom.right, 0), atom.constant());
        all.extend(self.atoms().into_iter().filter_map(own));
        let mut stages: Vec<_> = stages(clocks, &all).collect();
        stages.iter_mut().for_each(move_to_representative);
        Some(stages)
    }
}

fn leaves(formula: &Formula) -> Vec<&Formula> {
    match formula {
        Formula::Not(inner) => leaves(inner),
        Formula::And(parts) | Formula::Or(parts) => parts.iter().flat_map(leaves).collect(),
        leaf => vec![leaf],
    }
}

/// The value of `clock` after these assignments of a transition, in terms of those before them.
pub(super) fn source(transition: &Transition, assignments: usize, clock: ClockId) -> Term {
    let mut term = (clock, 0);
    for assignment in transition.assignments[..assignments].iter().rev() {
        if assignment.target == term.0 {
            term = (assignment.source, term.1 + assignment.offset);
        }
    }
    term
}

/// The clock and its value at which time makes `left - right` equal to `constant`, if it can.
fn border(left: Term, right: Term, constant: i128) -> Option<(ClockId, i128)> {
    match (left.0 == ClockId::ZERO, right.0 == ClockId::ZERO) {
        (false, true) => Some((left.0, constant + right.1 - left.1)),
        (true, false) => Some((right.0, left.1 - right.1 - constant)),
        _ => None,
    }
}

/// The values of clocks at which time may enable or disable a transition.
fn borders(transition: &Transition) -> Vec<(ClockId, i128)> {
    let of = |atom: &Atom, done| {
        let term = |clock| source(transition, done, clock);
        border(term(atom.left), term(atom.right), atom.constant())
    };
    let mut all: Vec<_> = transition.guard.iter().map(|atom| of(atom, 0)).collect();
    for (before, assignment) in transition.assignments.iter().enumerate() {
        let value = source(transition, before + 1, assignment.target);
        all.push(border(value, (ClockId::ZERO, 0), 0));
    }
    let done = transition.assignments.len();
    all.extend(transition.arrival.iter().map(|atom| of(atom, done)));
    all.into_iter().flatten().collect()
}

/// The valuations now and at each border to come, and just after each, in the order of time.
fn stages<'a>(
    clocks: &'a Valuation<i128>,
    borders: &[(ClockId, i128)],
) -> impl Iterator<Item = Valuation<i128>> + use<'a> {
    let unit = clocks.denominator;
    let until = |&(clock, value): &(ClockId, i128)| value * unit - clocks.numerators[clock.0];
    let mut delays: Vec<_> = borders.iter().map(until).filter(|&d| d > 0).collect();
    delays.push(0);
    delays.sort_unstable();
    delays.dedup();
    let delays = delays.into_iter().flat_map(|delay| [delay, delay + 1]);
    delays.map(move |delay| clocks.delayed(&Ratio::new_raw(delay, unit)))
}
