//! Where in a discrete state no step is possible, now or after any delay.

use crate::clock::{Atom, AtomKind, ClockId, Formula, past};
use crate::limits::{Reason, Stop};
use crate::model::{Invariant, Machine, Stepper, Word};
use crate::zone::{Dbm, Frame, Isa, Splitter};
use rustc_hash::FxHashMap;
use std::ops::ControlFlow;

/// How many answers are remembered at a time.
const REMEMBERED: usize = 1 << 14;

/// Computes deadlocks state by state. It keeps its buffers between states.
pub(crate) struct Deadlocks<'a> {
    machine: &'a Machine<'a>,
    stepper: Stepper<'a>,
    stop: Stop,
    invariant: Vec<Atom>,
    arrival: Vec<Atom>,
    needs: Vec<Atom>,
    isa: Isa,
    frame: Frame,
    splitter: Splitter<i64>,
    part: Dbm<i64>,
    /// Whether a formula meets an invariant. States that differ only in data ask the same.
    known: FxHashMap<(Vec<Atom>, Formula), bool>,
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
    pub(crate) fn new(machine: &'a Machine<'a>, isa: Isa, stop: Stop) -> Self {
        Self {
            machine,
            stepper: Stepper::new(machine),
            isa,
            frame: Frame::whole(machine.dimension),
            splitter: Splitter::new(isa, stop.clone()),
            part: Dbm::default(),
            known: FxHashMap::default(),
            stop,
            invariant: Vec::new(),
            arrival: Vec::new(),
            needs: Vec::new(),
        }
    }

    /// Among the valuations that meet the invariant of `state`, those that are deadlocked. It is
    /// plainly false if there are none, as in most states of most models.
    pub(crate) fn of(&mut self, state: &[Word]) -> Result<Formula, Reason> {
        let formula = self.stuck(state)?;
        if formula == Formula::FALSE {
            return Ok(formula);
        }
        let question = (self.invariant.clone(), formula);
        let is_met = match self.known.get(&question) {
            Some(&is_met) => is_met,
            None => {
                let is_met = self.meets_invariant(&question.1)?;
                if self.known.len() == REMEMBERED {
                    self.known.clear();
                }
                self.known.insert(question.clone(), is_met);
                is_met
            }
        };
        Ok(if is_met { question.1 } else { Formula::FALSE })
    }

    /// Whether `formula` meets the invariant that was read last. Clocks that are equal in every
    /// run count as free here, as they do for the checker.
    fn meets_invariant(&mut self, formula: &Formula) -> Result<bool, Reason> {
        let (isa, frame, invariant) = (self.isa, &mut self.frame, &self.invariant);
        self.needs.clone_from(invariant);
        formula.collect_atoms(&mut self.needs);
        let mentioned = self.needs.iter().flat_map(|atom| [atom.left, atom.right]);
        let mut clocks: Vec<_> = mentioned.chain([ClockId::ZERO]).collect();
        clocks.sort_unstable();
        clocks.dedup();
        frame.set(clocks.iter().copied());
        let mut zone = Dbm::universe(clocks.len());
        if !frame.constrain(isa, &mut zone, invariant.iter().copied())? {
            return Ok(false);
        }
        let limits = || invariant.iter().filter(|atom| atom.is_upper());
        if limits().count() < 2 {
            return self.splitter.meets(zone.view(), frame, formula);
        }
        // What is possible mostly depends on which limit comes first. Splitting on single atoms
        // would go through all their orders to find that out.
        for first in limits() {
            let no_sooner = |other: &Atom| {
                Atom {
                    right: first.left,
                    bound: other.bound.shifted(-first.bound.constant()),
                    ..*other
                }
                .weakened()
            };
            self.part.load(isa, zone.view());
            if frame.constrain(isa, &mut self.part, limits().map(no_sooner))?
                && self.splitter.meets(self.part.view(), frame, formula)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// A step that faults counts as possible: whoever can take it has found an error instead.
    fn stuck(&mut self, state: &[Word]) -> Result<Formula, Reason> {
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
