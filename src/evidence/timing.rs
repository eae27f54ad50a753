//! Exact times for the steps of a path.
//!
//! A clock's value is the time since some earlier step plus a constant, so every constraint
//! on the path bounds the difference of two step times. The least solution is the earliest run.

use crate::clock::{Atom, Bound};
use crate::model::{Machine, Step, Stepper};
use crate::search::Path;
use num_bigint::BigInt;
use num_rational::BigRational;
use std::ops::ControlFlow;

/// `whole + nudges * ε`, for an ε small enough that this order is the true one.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Time {
    whole: i128,
    nudges: u64,
}

/// Step `later` is at least `gap` after step `earlier`; the gap may be negative.
struct Precedence {
    earlier: usize,
    later: usize,
    gap: Time,
}

struct Schedule {
    /// Per clock: it equals the time since this step, plus this constant.
    origins: Vec<(usize, i128)>,
    precedences: Vec<Precedence>,
}

impl Schedule {
    fn order(&mut self, earlier: usize, later: usize, whole: i128, strict: bool) {
        if earlier != later {
            self.precedences.push(Precedence {
                earlier,
                later,
                gap: Time {
                    whole,
                    nudges: strict.into(),
                },
            });
        }
    }

    /// Makes `atoms` hold at the time of step `now`.
    fn require(&mut self, now: usize, atoms: &[Atom]) {
        self.origins[0] = (now, 0);
        for &Atom { left, right, bound } in atoms {
            let ((left, added), (right, subtracted)) = (self.origins[left], self.origins[right]);
            // left - right = (time[right] - time[left]) + added - subtracted.
            self.order(
                right,
                left,
                added - subtracted - i128::from(bound.constant()),
                Bound::is_strict(bound),
            );
        }
    }

    /// Bellman and Ford's relaxation, sweeping both ways since constraints point both ways.
    fn solve(&self, steps: usize) -> Option<Vec<Time>> {
        let mut times = vec![Time::default(); steps + 1];
        for _ in 0..=steps + 1 {
            let mut changed = false;
            for Precedence {
                earlier,
                later,
                gap,
            } in self.precedences.iter().chain(self.precedences.iter().rev())
            {
                let least = Time {
                    whole: times[*earlier].whole + gap.whole,
                    nudges: times[*earlier].nudges + gap.nudges,
                };
                changed |= least > times[*later];
                times[*later] = least.max(times[*later]);
            }
            if !changed {
                return Some(times);
            }
        }
        None
    }
}

/// The delay before each step of `path`, or `None` if no timed run follows it.
pub(super) fn delays(machine: &Machine, path: &Path) -> Option<Vec<BigRational>> {
    let mut schedule = Schedule {
        origins: vec![(0, 0); machine.dimension],
        precedences: Vec::new(),
    };
    let (mut stepper, mut state, mut invariant) =
        (Stepper::new(machine), path.initial.clone(), Vec::new());
    machine.invariant(&state, &mut invariant);
    for (before, edges) in path.steps.iter().enumerate() {
        let now = before + 1;
        let wanted = |step: &Step| {
            if step.edges == *edges {
                ControlFlow::Break(step.clone())
            } else {
                ControlFlow::Continue(())
            }
        };
        let step = stepper.steps(&state, wanted).break_value()?;
        schedule.order(before, now, 0, false);
        if !machine.lets_time_pass(&state) {
            schedule.order(now, before, 0, false);
        }
        for atoms in [&invariant, &step.guard, &step.non_negative] {
            schedule.require(now, atoms);
        }
        let old = schedule.origins.clone();
        for assignment in step.update.assignments() {
            let (since, constant) = old[assignment.source];
            schedule.origins[assignment.clock] = (since, constant + i128::from(assignment.offset));
        }
        state = step.target;
        machine.invariant(&state, &mut invariant);
        schedule.require(now, &invariant);
    }
    let times = schedule.solve(path.steps.len())?;
    let denominator = BigInt::from(times.iter().map(|time| time.nudges).max()? + 1);
    let exact = |time: &Time| {
        BigRational::new(time.whole * &denominator + time.nudges, denominator.clone())
    };
    Some(
        times
            .windows(2)
            .map(|pair| exact(&pair[1]) - exact(&pair[0]))
            .collect(),
    )
}
