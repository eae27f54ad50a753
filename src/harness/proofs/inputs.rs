//! Random bounds, atoms, valuations and zones, small enough that equal constants are common.

use super::value::{ToValue, Value};
use crate::harness::Choices;
use num_rational::Ratio;
use uta_oracle::atom::{Atom, Bound, Comparison};
use uta_oracle::model::ClockId;
use uta_oracle::simulation::AtomSet;
use uta_oracle::valuation::Valuation;
use uta_oracle::zone::Zone;

/// The number of clocks that the definitions on whole zones have.
pub(super) const CLOCKS: usize = 3;

/// Zero and the real clocks.
pub(super) fn clocks(count: usize) -> impl Iterator<Item = ClockId> + Clone {
    (0..=count).map(ClockId)
}

pub(super) fn pairs(count: usize) -> impl Iterator<Item = (ClockId, ClockId)> {
    clocks(count).flat_map(move |x| clocks(count).map(move |y| (x, y)))
}

/// The source of one case's inputs. All its constants are multiples of one unit.
pub(super) struct Inputs {
    pub choices: Choices,
    unit: i128,
}

impl Inputs {
    pub(super) fn of_case(number: u64) -> Self {
        let mut choices = Choices::of_case(1, number);
        let unit = choices.pick(&[1, 1, 1, 7, 1_000_000_007]);
        Self { choices, unit }
    }

    pub(super) fn constant(&mut self) -> i128 {
        self.unit * i128::from(self.choices.range(-2..=2))
    }

    pub(super) fn clock(&mut self, count: usize) -> ClockId {
        ClockId(self.choices.below(count + 1))
    }

    pub(super) fn bound(&mut self) -> Bound {
        let comparison = self.choices.pick(&[Comparison::Le, Comparison::Lt]);
        Bound::new(comparison, self.constant())
    }

    /// Any atom, trivial ones included.
    pub(super) fn atom(&mut self, count: usize) -> Atom {
        Atom {
            left: self.clock(count),
            right: self.clock(count),
            bound: self.bound(),
        }
    }

    pub(super) fn atoms(&mut self, count: usize, most: usize) -> Vec<Atom> {
        let length = self.choices.below(most + 1);
        (0..length).map(|_| self.atom(count)).collect()
    }

    /// A set with, at most, this many diagonals, and none that is trivial.
    pub(super) fn set(&mut self, count: usize, diagonals: usize) -> Vec<Atom> {
        let atoms = self
            .atoms(count, 8 * count)
            .into_iter()
            .filter(|atom| !atom.is_trivial());
        let (mut set, bounds): (Vec<_>, Vec<_>) = atoms.partition(|atom| atom.is_diagonal());
        set.truncate(diagonals);
        [set, bounds].concat()
    }

    /// A valuation, for the oracle and for the definitions.
    pub(super) fn valuation(&mut self, count: usize) -> (Valuation<i128>, Value) {
        let mut value = |_| Ratio::new(self.unit * i128::from(self.choices.range(0..=6)), 2);
        let values: Vec<_> = (0..count).map(&mut value).collect();
        let with_zero = [&[Ratio::ZERO], &values[..]].concat();
        (Valuation::new(&values), with_zero.to_value())
    }

    /// A part of `zone`, in which only the first `count` clocks are constrained further.
    pub(super) fn part_of(&mut self, zone: &Zone, count: usize, most: usize) -> Zone {
        let add = |zone: Zone, atom| zone.clone().constrain(&[atom]).unwrap_or(zone);
        self.atoms(count, most).into_iter().fold(zone.clone(), add)
    }

    /// Two similar zones.
    pub(super) fn zones(&mut self, count: usize) -> [Zone; 2] {
        let shared = self.part_of(&Zone::all(count), count, 3 * count);
        [3, 4].map(|most| self.part_of(&shared, count, most))
    }

    /// Mostly, zones of which the second simulates the first but for the diagonals of `g`.
    pub(super) fn zones_for_splitting(&mut self, g: &[Atom], count: usize) -> [Zone; 2] {
        let (diagonals, bounds): (Vec<_>, Vec<_>) = g.iter().partition(|atom| atom.is_diagonal());
        let bounds = AtomSet::new(&bounds);
        for _ in 0..self.choices.below(40) {
            let [z, w] = self.zones(count);
            let undecided = diagonals.iter().all(|&f| !w.excludes(f));
            if undecided && bounds.is_simulated(&z, &w) && !z.is_included_in(&w) {
                return [z, w];
            }
        }
        self.zones(count)
    }
}

/// A matrix as the definitions hold it.
pub(super) fn matrix<T: ToValue>(count: usize, entry: impl Fn(ClockId, ClockId) -> T) -> Value {
    let row = |x| clocks(count).map(|y| entry(x, y)).collect::<Vec<_>>();
    clocks(count).map(row).collect::<Vec<_>>().to_value()
}

pub(super) fn matrix_of(zone: &Zone) -> Value {
    matrix(zone.clocks(), |x, y| zone.bound(x, y))
}
