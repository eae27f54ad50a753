//! Whether one zone simulates another, by the test of Gastin, Mukherjee and Srivathsan (CAV 2019).

use crate::language::atom::{Atom, Bound};
use crate::language::ids::ClockId;
use crate::paper::pre::non_trivial;
use crate::paper::zone::Zone;
use std::borrow::Cow;

/// A set of atoms without those that another implies, which gives the same preorder.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct AtomSet {
    /// The largest upper bound of each clock, sorted.
    upper: Vec<Atom>,
    /// The largest lower bound of each clock, sorted.
    lower: Vec<Atom>,
    /// Sorted.
    diagonals: Vec<Atom>,
}

/// A simulation test needed more splits than it was allowed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OutOfSplits;

impl AtomSet {
    /// Keeps the diagonals and the largest bounds, and nothing trivial.
    pub fn new(atoms: &[Atom]) -> AtomSet {
        let mut sorted: Vec<_> = non_trivial(atoms).collect();
        sorted.sort_unstable();
        sorted.dedup();
        let mut set = AtomSet::default();
        for same in sorted.chunk_by(|a, b| (a.left, a.right) == (b.left, b.right)) {
            match (same[0].left, same[0].right) {
                (_, ClockId::ZERO) => set.upper.extend(same.last()),
                (ClockId::ZERO, _) => set.lower.push(same[0]),
                _ => set.diagonals.extend(same),
            }
        }
        set
    }

    /// The atoms that it kept.
    pub fn atoms(&self) -> impl Iterator<Item = Atom> {
        let parts = [&self.upper, &self.lower, &self.diagonals];
        parts.into_iter().flatten().copied()
    }

    /// Whether adding this non-trivial atom would plainly leave the preorder as it is: the set has
    /// it, or a larger bound of the same kind on the same clock.
    pub fn implies(&self, atom: Atom) -> bool {
        match (atom.left, atom.right) {
            (x, ClockId::ZERO) => self
                .upper
                .iter()
                .any(|u| u.left == x && u.bound >= atom.bound),
            (ClockId::ZERO, y) => self
                .lower
                .iter()
                .any(|l| l.right == y && l.bound <= atom.bound),
            _ => self.diagonals.binary_search(&atom).is_ok(),
        }
    }

    /// Whether each valuation of `z` is simulated by one of `w`.
    pub fn is_simulated(&self, z: &Zone, w: &Zone) -> bool {
        self.is_simulated_within(z, w, &mut { u64::MAX }) == Ok(true)
    }

    /// The same, taking one from `splits` for each split on a diagonal, since there can be
    /// exponentially many.
    pub fn is_simulated_within(
        &self,
        z: &Zone,
        w: &Zone,
        splits: &mut u64,
    ) -> Result<bool, OutOfSplits> {
        self.is_simulated_while(z, w, || {
            *splits = splits.checked_sub(1).ok_or(OutOfSplits)?;
            Ok(())
        })
    }

    /// The same, with `may_split` asked before each split.
    pub(crate) fn is_simulated_while<E>(
        &self,
        z: &Zone,
        w: &Zone,
        mut may_split: impl FnMut() -> Result<(), E>,
    ) -> Result<bool, E> {
        let mut pending = Vec::new();
        let mut next = Some((Cow::Borrowed(z), Cow::Borrowed(w), &self.diagonals[..]));
        while let Some((z, w, diagonals)) = next {
            let unmatched = |&f: &Atom| w.excludes(f) && !z.excludes(f);
            if diagonals.iter().any(unmatched) || self.fails_without_diagonals(&z, &w) {
                return Ok(false);
            }
            // A valuation that satisfies `f` needs a partner that does. Any partner suits the rest.
            let matters = |&f: &Atom| !w.implies(f) && !z.excludes(f);
            if let Some(position) = diagonals.iter().position(matters)
                && !z.is_included_in(&w)
            {
                may_split()?;
                let (f, rest) = (diagonals[position], &diagonals[position..][1..]);
                let part = |zone: Cow<Zone>, f| {
                    let part = zone.into_owned().constrain(&[f]);
                    Cow::Owned(part.expect("the zone does not exclude it"))
                };
                if !z.implies(f) {
                    pending.push((part(z.clone(), f.negated()), w.clone(), rest));
                }
                pending.push((part(z, f), part(w, f), rest));
            }
            next = pending.pop();
        }
        Ok(true)
    }

    /// The quadratic test. It looks for a valuation of `z` that meets the upper bound on `x`, so
    /// that its partner's `x` may be no larger, while that forces the partner's `y` below both its
    /// own and the lower bound on `y`. Zero takes part as a clock with both bounds.
    fn fails_without_diagonals(&self, z: &Zone, w: &Zone) -> bool {
        let zero = [(ClockId::ZERO, Bound::ZERO)];
        let upper = self.upper.iter().map(|u| (u.left, u.bound));
        zero.into_iter().chain(upper).any(|(x, u)| {
            let least_x = z.at(ClockId::ZERO, x);
            let lower = self.lower.iter().map(|l| (l.right, l.bound));
            let too_low = |(y, l)| w.at(y, x) < z.at(y, x) && w.at(y, x) + l < least_x;
            least_x + u >= Bound::ZERO && zero.into_iter().chain(lower).any(too_low)
        })
    }
}
