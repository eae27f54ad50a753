//! Exact times for the steps of a path.
//!
//! A clock's value is the time since some earlier step plus a constant, so every constraint
//! on the path bounds the difference of two step times. The least solution is the earliest run.

use super::route::Leg;
use crate::clock::{Atom, Bound};
use num_bigint::BigInt;
use num_rational::BigRational;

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

/// The delay of each of `legs`, or `None` if no timed run follows them. There are `dimension` clocks.
pub(crate) fn delays(dimension: usize, legs: &[Leg]) -> Option<Vec<BigRational>> {
    let mut schedule = Schedule {
        origins: vec![(0, 0); dimension],
        precedences: Vec::new(),
    };
    for (before, leg) in legs.iter().enumerate() {
        let now = before + 1;
        schedule.order(before, now, 0, false);
        if !leg.may_wait {
            schedule.order(now, before, 0, false);
        }
        schedule.require(now, &leg.guard);
        let old = schedule.origins.clone();
        for assignment in leg.update.assignments() {
            let (since, constant) = old[assignment.source];
            schedule.origins[assignment.clock] = (since, constant + i128::from(assignment.offset));
        }
    }
    let times = schedule.solve(legs.len())?;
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
