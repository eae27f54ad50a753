//! Where in a discrete state no step is possible, now or after any delay.

use crate::clock::{Atom, AtomKind, Formula, past};
use crate::limits::{Reason, Stop};
use crate::model::{Invariant, Machine, Stepper, Word};
use std::ops::ControlFlow;

/// Computes deadlocks state by state. It keeps its buffers between states.
pub(crate) struct Deadlocks<'a> {
    machine: &'a Machine<'a>,
    stepper: Stepper<'a>,
    stop: Stop,
    invariant: Vec<Atom>,
    arrival: Vec<Atom>,
    needs: Vec<Atom>,
}

/// Whether one atom of `invariant` alone makes `atom` hold.
fn follows(atom: Atom, invariant: &[Atom]) -> bool {
    let implies = |known: &Atom| {
        known.left == atom.left
            && (known.right == atom.right || known.right.is_zero())
            && known.bound <= atom.bound
    };
    atom.kind() == AtomKind::True || invariant.iter().any(implies)
}

impl<'a> Deadlocks<'a> {
    pub(crate) fn new(machine: &'a Machine<'a>, stop: Stop) -> Self {
        Self {
            machine,
            stepper: Stepper::new(machine),
            stop,
            invariant: Vec::new(),
            arrival: Vec::new(),
            needs: Vec::new(),
        }
    }

    /// Among the valuations that meet the invariant of `state`, those that are deadlocked. A step
    /// that faults counts as possible: whoever can take it has found an error instead.
    pub(crate) fn of(&mut self, state: &[Word]) -> Result<Formula, Reason> {
        let (machine, invariant, needs) = (self.machine, &mut self.invariant, &mut self.needs);
        machine.invariant(state, invariant);
        let (may_wait, mut ways) = (machine.lets_time_pass(state), Vec::new());
        let ended = self.stepper.steps(state, |step| {
            if let Err(reason) = self.stop.check_sometimes(ways.len()) {
                return ControlFlow::Break(Err(reason));
            }
            needs.clear();
            needs.extend(step.guard.iter().chain(&step.non_negative));
            if step.fault.is_none() {
                if machine.invariant(&step.target, &mut self.arrival) == Invariant::False {
                    return ControlFlow::Continue(());
                }
                needs.extend(self.arrival.iter().map(|&atom| step.update.inverse(atom)));
            }
            needs.retain(|&atom| !follows(atom, invariant));
            if may_wait && !needs.is_empty() {
                needs.extend(invariant.iter());
                *needs = past(needs);
                needs.retain(|&atom| !follows(atom, invariant));
            }
            if needs.is_empty() {
                return ControlFlow::Break(Ok(Formula::FALSE));
            }
            ways.push(Formula::conjunction(needs));
            ControlFlow::Continue(())
        });
        ended
            .break_value()
            .unwrap_or_else(|| Ok(Formula::any(ways).negated()))
    }
}
