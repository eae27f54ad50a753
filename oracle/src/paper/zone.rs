//! Zones as textbook difference bound matrices, never extrapolated.

use crate::language::atom::{Atom, Bound, Comparison};
use crate::language::ids::ClockId;
use crate::language::valuation::{Number, Valuation};
use crate::paper::pre::{FlatStep, Update};
use std::fmt;

/// A non-empty set of valuations, given by the tightest bound on each difference of two clocks.
/// An operation that may leave nothing gives an `Option`.
#[derive(Clone, PartialEq, Eq)]
pub struct Zone {
    /// The number of clocks, counting zero.
    size: usize,
    /// The bound on `xi - xj` is at `i * size + j`.
    bounds: Vec<Bound>,
}

impl Zone {
    /// The zone in which all clocks are 0.
    pub fn zero(clocks: usize) -> Zone {
        Zone::from_fn(clocks + 1, |_, _| Bound::ZERO)
    }

    /// The zone of all valuations.
    pub fn all(clocks: usize) -> Zone {
        Zone::from_fn(clocks + 1, |x, y| match x == ClockId::ZERO || x == y {
            true => Bound::ZERO,
            false => Bound::INFINITY,
        })
    }

    /// The number of real clocks.
    pub fn clocks(&self) -> usize {
        self.size - 1
    }

    /// The tightest bound on `left - right`, if there is any.
    pub fn bound(&self, left: ClockId, right: ClockId) -> Option<Bound> {
        Some(self.at(left, right)).filter(|&bound| bound != Bound::INFINITY)
    }

    /// The tightest atom for each pair of different clocks that has one.
    pub fn atoms(&self) -> Vec<Atom> {
        let atom = |(left, right)| {
            let bound = self.bound(left, right).filter(|_| left != right)?;
            Some(Atom { left, right, bound })
        };
        pairs(self.size).filter_map(atom).collect()
    }

    /// Whether the valuation is in the zone.
    pub fn contains<I: Number>(&self, valuation: &Valuation<I>) -> bool {
        valuation.violated(&self.atoms()).is_none()
    }

    /// Whether every valuation of the zone satisfies the atom.
    pub fn implies(&self, atom: Atom) -> bool {
        self.at(atom.left, atom.right) <= atom.bound
    }

    /// Whether no valuation of the zone satisfies the atom.
    pub fn excludes(&self, atom: Atom) -> bool {
        self.at(atom.right, atom.left) + atom.bound < Bound::ZERO
    }

    /// Whether some valuation of the zone satisfies all the atoms.
    pub(crate) fn meets(&self, atoms: &[Atom]) -> bool {
        !atoms.iter().any(|&atom| self.excludes(atom)) && self.clone().constrain(atoms).is_some()
    }

    /// Whether every valuation of the zone is in `other`.
    pub fn is_included_in(&self, other: &Zone) -> bool {
        self.bounds.iter().zip(&other.bounds).all(|(a, b)| a <= b)
    }

    /// The valuations that satisfy all the atoms.
    pub fn constrain(mut self, atoms: &[Atom]) -> Option<Zone> {
        for &atom in atoms {
            if self.excludes(atom) {
                return None;
            }
            if !self.implies(atom) {
                self.tighten(atom);
            }
        }
        Some(self)
    }

    /// The valuations that some delay leads to.
    pub fn delay(mut self) -> Zone {
        for x in 1..self.size {
            self.bounds[x * self.size] = Bound::INFINITY;
        }
        self
    }

    /// The image under an update, which is defined where it makes no clock negative.
    pub fn update(&self, update: &Update) -> Option<Zone> {
        let image = Zone::from_fn(self.size, |x, y| {
            let ((from_x, plus), (from_y, minus)) = (update.of(x), update.of(y));
            self.at(from_x, from_y).shifted(plus - minus)
        });
        let non_negative = |x| Atom::new(ClockId::ZERO, ClockId(x), Comparison::Le, 0);
        image.constrain(&(1..self.size).map(non_negative).collect::<Vec<_>>())
    }

    /// The zone in which each clock `x` is what `source(x)` is here, for a bijection that keeps 0.
    pub(crate) fn renamed(&self, source: impl Fn(ClockId) -> ClockId) -> Zone {
        let sources: Vec<_> = (0..self.size).map(|x| source(ClockId(x))).collect();
        Zone::from_fn(self.size, |x, y| self.at(sources[x.0], sources[y.0]))
    }

    /// Where the valuations that get through the step arrive, before any delay.
    pub fn after(&self, step: &FlatStep) -> Option<Zone> {
        let guard = &step.transition.guard;
        if guard.iter().any(|&atom| self.excludes(atom)) {
            return None;
        }
        let enabled = self.clone().constrain(guard)?;
        let image = enabled
            .constrain(&step.non_negative)?
            .update(&step.update)?;
        image.constrain(&step.transition.arrival)
    }

    #[inline]
    pub(crate) fn at(&self, left: ClockId, right: ClockId) -> Bound {
        self.bounds[left.0 * self.size + right.0]
    }

    fn from_fn(size: usize, bound: impl Fn(ClockId, ClockId) -> Bound) -> Zone {
        let mut bounds = Vec::with_capacity(size.pow(2));
        for x in (0..size).map(ClockId) {
            bounds.extend((0..size).map(|y| bound(x, ClockId(y))));
        }
        Zone { size, bounds }
    }

    /// Adds an atom that the zone does not exclude. A shortest path uses the new edge at most
    /// once, and those that end where it starts or start where it ends do not change.
    fn tighten(&mut self, atom: Atom) {
        for x in (0..self.size).map(ClockId) {
            let through = self.at(x, atom.left) + atom.bound;
            if self.implies(Atom {
                left: x,
                bound: through,
                ..atom
            }) {
                // The new edge is no shortcut from `x` to its own end, so to nowhere else either.
                continue;
            }
            let rows = [x, atom.right].map(|row| row.0 * self.size..(row.0 + 1) * self.size);
            let rows = self.bounds.get_disjoint_mut(rows);
            let [from_x, from_end] = rows.expect("no path from a clock to itself gets shorter");
            for (bound, &onward) in from_x.iter_mut().zip(&*from_end) {
                if onward != Bound::INFINITY && through + onward < *bound {
                    *bound = through + onward;
                }
            }
        }
    }
}

impl fmt::Debug for Zone {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.atoms().fmt(f)
    }
}

fn pairs(size: usize) -> impl Iterator<Item = (ClockId, ClockId)> {
    (0..size).flat_map(move |x| (0..size).map(move |y| (ClockId(x), ClockId(y))))
}
