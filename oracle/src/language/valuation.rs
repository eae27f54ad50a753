//! Exact rational values for the clocks, and what delays and transitions do to them.

use crate::language::atom::{Atom, Comparison};
use crate::language::ids::ClockId;
use crate::language::step::Transition;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::Ratio;

/// The integers that fractions are made of: [`BigInt`] for values of any size, and `i128` where
/// the size is known to be small.
pub trait Number: Clone + Integer + From<i128> {}

impl Number for BigInt {}
impl Number for i128 {}

/// A non-negative rational for each clock, written over one common denominator.
#[derive(Clone, Debug)]
pub struct Valuation<I = BigInt> {
    /// Indexed by clock, so the first is always 0.
    pub(crate) numerators: Vec<I>,
    pub(crate) denominator: I,
}

/// Why a valuation cannot take a transition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Blocked {
    /// This atom of the guard is false.
    Guard(Atom),
    /// An assignment would make this clock negative.
    Negative(ClockId),
    /// This atom of the new invariant would be false.
    Invariant(Atom),
}

impl<I: Number> Valuation<I> {
    /// All clocks at 0.
    pub fn zero(clocks: usize) -> Self {
        Valuation {
            numerators: vec![I::zero(); clocks + 1],
            denominator: I::one(),
        }
    }

    /// The valuation with these non-negative values, starting with that of `ClockId(1)`.
    pub fn new(values: &[Ratio<I>]) -> Self {
        let mut valuation = Valuation::zero(values.len());
        for (x, value) in values.iter().enumerate() {
            valuation.numerators[x + 1] = valuation.numerator_of(value);
        }
        valuation
    }

    /// The value of one clock.
    pub fn get(&self, clock: ClockId) -> Ratio<I> {
        Ratio::new(self.numerators[clock.0].clone(), self.denominator.clone())
    }

    /// The values of the clocks, starting with that of `ClockId(1)`.
    pub fn values(&self) -> Vec<Ratio<I>> {
        let clocks = (1..self.numerators.len()).map(ClockId);
        clocks.map(|clock| self.get(clock)).collect()
    }

    /// Whether the atom holds.
    pub fn satisfies(&self, atom: Atom) -> bool {
        compares(&self.difference(atom), atom, &self.denominator)
    }

    /// The first of the atoms that does not hold.
    pub fn violated(&self, atoms: &[Atom]) -> Option<Atom> {
        atoms.iter().copied().find(|&atom| !self.satisfies(atom))
    }

    /// The valuation after a non-negative delay.
    pub fn delayed(&self, delay: &Ratio<I>) -> Self {
        let mut later = self.clone();
        let delay = later.numerator_of(delay);
        for value in &mut later.numerators[1..] {
            *value = value.clone() + delay.clone();
        }
        later
    }

    /// The valuation after a transition, whose assignments run one at a time.
    pub fn after(&self, transition: &Transition) -> Result<Self, Blocked> {
        if let Some(atom) = self.violated(&transition.guard) {
            return Err(Blocked::Guard(atom));
        }
        let mut next = self.clone();
        for assignment in &transition.assignments {
            let offset = I::from(assignment.offset) * next.denominator.clone();
            let value = next.numerators[assignment.source.0].clone() + offset;
            if value < I::zero() {
                return Err(Blocked::Negative(assignment.target));
            }
            next.numerators[assignment.target.0] = value;
        }
        match next.violated(&transition.arrival) {
            Some(atom) => Err(Blocked::Invariant(atom)),
            None => Ok(next),
        }
    }

    /// A delay that leads into the next region. It keeps the denominator if it can.
    pub(crate) fn delay_to_next_region(&self) -> Ratio<I> {
        let (unit, two) = (self.denominator.clone(), I::from(2));
        let (mut room, mut on_integer) = (unit.clone(), false);
        for value in &self.numerators[1..] {
            let fraction = value.clone() % unit.clone();
            on_integer |= fraction.is_zero();
            room = room.min(unit.clone() - fraction);
        }
        match on_integer {
            false => Ratio::new_raw(room, unit),
            true if room.is_one() => Ratio::new_raw(room, unit * two),
            true => Ratio::new_raw(room / two, unit),
        }
    }

    /// The numerator of `left - right`.
    pub(crate) fn difference(&self, atom: Atom) -> I {
        self.numerators[atom.left.0].clone() - self.numerators[atom.right.0].clone()
    }

    /// Refines the common denominator until `value` can be written over it, and writes it so.
    fn numerator_of(&mut self, value: &Ratio<I>) -> I {
        if *value.denom() == self.denominator {
            return value.numer().clone();
        }
        let common = self.denominator.lcm(value.denom());
        let factor = common.clone() / self.denominator.clone();
        for numerator in &mut self.numerators {
            *numerator = numerator.clone() * factor.clone();
        }
        self.denominator = common.clone();
        value.numer().clone() * (common / value.denom().clone())
    }
}

impl<I: Number> PartialEq for Valuation<I> {
    fn eq(&self, other: &Self) -> bool {
        self.values() == other.values()
    }
}

/// Whether `numerator / denominator` meets the atom's bound.
pub(crate) fn compares<I: Number>(numerator: &I, atom: Atom, denominator: &I) -> bool {
    let limit = I::from(atom.constant()) * denominator.clone();
    match atom.bound.comparison() {
        Comparison::Lt => *numerator < limit,
        Comparison::Le => *numerator <= limit,
    }
}
