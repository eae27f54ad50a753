//! The delays that are possible from one valuation, and why none of them meets some atoms.

use crate::clock::Atom;
use num_bigint::BigInt;
use num_rational::BigRational;

/// One end of an interval of delays.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Limit {
    pub delay: BigRational,
    pub strict: bool,
}

/// Why no possible delay meets all of some atoms, which are given by position.
pub(super) enum Conflict {
    /// It is false now, and no delay makes it true.
    False(usize),
    /// The first takes a longer delay than the second allows or, without one, than is possible.
    TooLate((usize, Limit), Option<(usize, Limit)>),
}

pub(super) struct Window {
    /// From the zero clock on.
    pub clocks: Vec<BigRational>,
    /// The longest delay, unless time can pass for ever.
    pub end: Option<Limit>,
}

impl Limit {
    /// Whether some delay lies between this lower limit and `upper`.
    fn fits(&self, upper: &Self) -> bool {
        self.delay < upper.delay || self.delay == upper.delay && !self.strict && !upper.strict
    }

    /// As an upper limit, for a sentence whose subject sets it.
    pub(super) fn allowance(&self) -> String {
        match (self.strict, &self.delay) {
            (true, delay) => format!("allows only a wait of less than {delay}"),
            (false, delay) if *delay == BigRational::default() => "allows no wait".to_owned(),
            (false, delay) => format!("allows a wait of at most {delay}"),
        }
    }

    /// Whether this upper limit allows less than `other`.
    fn ends_before(&self, other: &Self) -> bool {
        (&self.delay, !self.strict) < (&other.delay, !other.strict)
    }
}

impl Window {
    /// The value of the clock or the difference that `atom` bounds from above.
    pub(super) fn value(&self, atom: Atom) -> BigRational {
        &self.clocks[atom.left.index()] - &self.clocks[atom.right.index()]
    }

    /// How much that value can grow while `atom` holds.
    fn slack(&self, atom: Atom) -> Limit {
        Limit {
            delay: -self.value(atom) + BigInt::from(atom.bound.constant()),
            strict: atom.bound.is_strict(),
        }
    }

    /// `None` if some possible delay meets all the atoms.
    pub(super) fn conflict(&self, atoms: &[Atom]) -> Option<Conflict> {
        let (now, mut earliest, mut latest) = (Limit::default(), None, None);
        for (position, &atom) in atoms.iter().enumerate() {
            let mut limit = self.slack(atom);
            if atom.left.is_zero() && !atom.right.is_zero() {
                limit.delay = -limit.delay;
                let known = earliest.as_ref().map_or(&now, |(_, known)| known);
                if (&limit.delay, limit.strict) > (&known.delay, known.strict) {
                    earliest = Some((position, limit));
                }
            } else if !now.fits(&limit) {
                return Some(Conflict::False(position));
            } else if atom.right.is_zero() && !atom.left.is_zero() {
                let is_tighter = |(_, known): &(usize, Limit)| limit.ends_before(known);
                if latest.as_ref().is_none_or(is_tighter) {
                    latest = Some((position, limit));
                }
            }
        }
        let earliest = earliest?;
        if self.end.as_ref().is_some_and(|end| !earliest.1.fits(end)) {
            return Some(Conflict::TooLate(earliest, None));
        }
        let latest = latest.filter(|(_, latest)| !earliest.1.fits(latest))?;
        Some(Conflict::TooLate(earliest, Some(latest)))
    }

    pub(super) fn admits(&self, atoms: &[Atom]) -> bool {
        self.conflict(atoms).is_none()
    }

    /// Keeps to the delays that an atom of the invariant allows, and says whether they are fewer.
    pub(super) fn shorten(&mut self, atom: Atom) -> bool {
        if atom.left.is_zero() || !atom.right.is_zero() {
            return false;
        }
        let limit = self.slack(atom);
        let is_shorter = self.end.as_ref().is_none_or(|end| limit.ends_before(end));
        if is_shorter {
            self.end = Some(limit);
        }
        is_shorter
    }
}
