//! The exact test whether one zone is G-simulated by another.
//!
//! Without diagonals, `W` fails to simulate `Z` exactly when some upper bound `u` on `x` and
//! some lower bound `l` on `0 - y` (the zero clock has `<= 0` as both) have
//!
//! ```text
//! Z[0][x] + u >= (<=, 0)   and   W[y][x] < Z[y][x]   and   W[y][x] + l < Z[0][x].
//! ```
//!
//! Each condition bounds `W[y][x]` from below by something that only `Z` decides. Those least
//! bounds are `Z`'s *key*. `W` simulates `Z` exactly when it is at least the key, and then its
//! own key is too, so keys can be indexed as points.
//!
//! With a diagonal `f`, `W` simulates `Z` exactly when `W & f` simulates `Z & f` and `W`
//! simulates `Z & not f` (Gastin, Mukherjee and Srivathsan, CAV 2019).

use super::kernels::{self, least_reaching};
use super::{Constraint, Dbm, Isa, LANES, Overflow, Slot, View, Width, padded};
use crate::clock::Bound;

/// What a key holds for a diagonal that the zone meets; as far from 0 as a few time units.
const MEETS: i64 = 16;

/// A set G over the slots of a matrix, compiled for the test. It borrows a flat encoding.
#[derive(Clone, Copy)]
pub(crate) struct Preorder<'a, B> {
    /// Per slot, padded: the upper bound can be met if the bound on `0 - x` exceeds this.
    cutoffs: &'a [B],
    /// Per slot: the strongest lower bound, as a bound on `0 - y`, or infinity.
    lower: &'a [B],
    /// Left slot, right slot and bound, sorted.
    diagonals: &'a [[B; 3]],
}

/// Appends the encoding of a [`Preorder`] to a buffer.
pub(crate) struct PreorderBuilder<'a, B> {
    encoding: &'a mut Vec<B>,
    cutoffs: usize,
    lower: usize,
    diagonals: usize,
}

impl<'a, B: Width> PreorderBuilder<'a, B> {
    /// Starts from the empty set.
    pub(crate) fn new(encoding: &'a mut Vec<B>, dimension: usize) -> Self {
        let (cutoffs, lower) = (encoding.len(), encoding.len() + padded(dimension));
        encoding.resize(lower + dimension, B::INFINITY);
        (encoding[cutoffs], encoding[lower]) = (B::MIN, B::ZERO);
        Self {
            encoding,
            cutoffs,
            lower,
            diagonals: lower + dimension,
        }
    }

    /// Adds bounds beyond every finite entry, which makes simulation plain inclusion.
    pub(crate) fn distinguish_all(&mut self) {
        let dimension = self.diagonals - self.lower;
        self.encoding[self.cutoffs..][..dimension].fill(B::MIN);
        self.encoding[self.lower..][..dimension].fill(B::narrow(-2 * B::LIMIT - 1));
    }

    /// Adds an atom that is not trivial.
    #[inline]
    pub(crate) fn add(
        &mut self,
        Constraint { left, right, bound }: Constraint,
    ) -> Result<(), Overflow> {
        let bound = B::checked(bound.raw())?;
        if right == Slot::ZERO {
            let cutoff = &mut self.encoding[self.cutoffs + left.index()];
            *cutoff = least_reaching(B::ZERO, bound).sub(B::ZERO).min(*cutoff);
        } else if left == Slot::ZERO {
            let lower = &mut self.encoding[self.lower + right.index()];
            *lower = bound.min(*lower);
        } else {
            self.encoding.extend([
                B::narrow(left.index() as i64),
                B::narrow(right.index() as i64),
                bound,
            ]);
        }
        Ok(())
    }

    pub(crate) fn finish(self) {
        let diagonals = self.encoding[self.diagonals..].as_chunks_mut::<3>().0;
        diagonals.sort_unstable();
        let mut kept = 0;
        for next in 0..diagonals.len() {
            if kept == 0 || diagonals[next] != diagonals[kept - 1] {
                diagonals[kept] = diagonals[next];
                kept += 1;
            }
        }
        self.encoding.truncate(self.diagonals + 3 * kept);
    }
}

impl Constraint {
    /// Reads a left slot, a right slot and a bound.
    #[inline]
    pub(crate) fn decode<B: Width>(&[left, right, bound]: &[B; 3]) -> Self {
        let slot = |slot: B| Slot(slot.raw() as u16);
        Self {
            left: slot(left),
            right: slot(right),
            bound: Bound::from_raw(bound.raw()),
        }
    }
}

impl<'a, B: Width> Preorder<'a, B> {
    #[inline]
    pub(crate) fn decode(encoding: &'a [B], dimension: usize) -> Self {
        let (cutoffs, rest) = encoding.split_at(padded(dimension));
        let (lower, diagonals) = rest.split_at(dimension);
        Self {
            cutoffs,
            lower,
            diagonals: diagonals.as_chunks().0,
        }
    }

    #[inline]
    pub(crate) fn dimension(&self) -> usize {
        self.lower.len()
    }

    /// The length of the part of a key that is compared with matrices.
    #[inline]
    pub(crate) fn matrix_key_length(&self) -> usize {
        padded(self.lower.len() * self.lower.len())
    }

    #[inline]
    pub(crate) fn key_length(&self) -> usize {
        self.matrix_key_length() + padded(self.diagonals.len())
    }

    /// Writes `zone`'s key, followed by a lane per diagonal that is higher if the zone meets it.
    /// If `W` simulates `Z`, then `W`'s key is at least `Z`'s in every lane.
    #[inline]
    pub(crate) fn key<'k>(&self, isa: Isa, zone: View<B>, buffer: &'k mut Vec<B>) -> &'k [B] {
        let (start, length) = (self.matrix_key_length(), self.key_length());
        if buffer.len() < length + LANES {
            buffer.resize(length + LANES, B::MIN);
        }
        kernels::write_key(isa, zone, self.cutoffs, self.lower, buffer);
        if !self.diagonals.is_empty() {
            buffer[length - LANES..length].fill(B::MIN);
            for (lane, diagonal) in buffer[start..].iter_mut().zip(self.diagonals) {
                *lane = B::narrow(if zone.excludes(Constraint::decode(diagonal)) {
                    0
                } else {
                    MEETS
                });
            }
        }
        &buffer[..length]
    }

    #[inline]
    fn holds_without_diagonals(&self, isa: Isa, zone: View<B>, other: View<B>) -> bool {
        kernels::simulated_without_diagonals(isa, zone, other, self.cutoffs, self.lower)
    }
}

/// Runs simulation tests. It keeps the matrices that splitting needs, so a test allocates nothing.
pub(crate) struct Simulator<B> {
    isa: Isa,
    spare: Vec<Dbm<B>>,
    /// How many times a zone was split on a diagonal.
    pub splits: u64,
}

impl<B: Width> Simulator<B> {
    pub(crate) fn new(isa: Isa) -> Self {
        Self {
            isa,
            spare: Vec::new(),
            splits: 0,
        }
    }

    /// Whether `other` simulates `zone`.
    #[inline]
    pub(crate) fn is_simulated(
        &mut self,
        g: &Preorder<B>,
        zone: View<B>,
        other: View<B>,
    ) -> Result<bool, Overflow> {
        Ok(g.holds_without_diagonals(self.isa, zone, other)
            && self.respects_diagonals(g, 0, zone, other)?)
    }

    /// The same test, quicker, given `zone`'s key and a packed `other`.
    #[inline]
    pub(crate) fn is_key_simulated(
        &mut self,
        g: &Preorder<B>,
        key: &[B],
        zone: View<B>,
        other: View<B>,
    ) -> Result<bool, Overflow> {
        let key = &key[..g.matrix_key_length()];
        Ok(kernels::all_at_most(self.isa, key, other.data)
            && self.respects_diagonals(g, 0, zone, other)?)
    }

    /// The rest of the test, for the diagonals from `first` on, once the bounds alone allow it.
    #[inline]
    fn respects_diagonals(
        &mut self,
        g: &Preorder<B>,
        first: usize,
        zone: View<B>,
        other: View<B>,
    ) -> Result<bool, Overflow> {
        let mut open = None;
        for (index, diagonal) in g.diagonals.iter().enumerate().skip(first) {
            let diagonal = Constraint::decode(diagonal);
            if !other.implies(diagonal) && !zone.excludes(diagonal) {
                if other.excludes(diagonal) {
                    return Ok(false);
                }
                open = open.or(Some(index));
            }
        }
        match open {
            Some(first) if !zone.is_included_in(self.isa, other) => {
                self.with_copies(zone, other, |this, zone, other| {
                    this.split(g, first, zone, other)
                })
            }
            _ => Ok(true),
        }
    }

    fn with_copies(
        &mut self,
        zone: View<B>,
        other: View<B>,
        test: impl FnOnce(&mut Self, &mut Dbm<B>, &mut Dbm<B>) -> Result<bool, Overflow>,
    ) -> Result<bool, Overflow> {
        let mut copies = [zone, other].map(|from| {
            let mut copy = self.spare.pop().unwrap_or_default();
            copy.load(self.isa, from);
            copy
        });
        let [zone, other] = &mut copies;
        let result = test(self, zone, other);
        self.spare.extend(copies);
        result
    }

    fn split(
        &mut self,
        g: &Preorder<B>,
        first: usize,
        zone: &mut Dbm<B>,
        other: &mut Dbm<B>,
    ) -> Result<bool, Overflow> {
        let isa = self.isa;
        for index in first..g.diagonals.len() {
            let diagonal = Constraint::decode(&g.diagonals[index]);
            if other.view().implies(diagonal) || zone.view().excludes(diagonal) {
                continue;
            }
            if zone.view().implies(diagonal) {
                if !(other.constrain(isa, diagonal)?
                    && g.holds_without_diagonals(isa, zone.view(), other.view()))
                {
                    return Ok(false);
                }
                continue;
            }
            self.splits += 1;
            // Diagonals are sorted, so this half implies the later ones on the same two clocks:
            // the depth of the recursion is at most the number of pairs of clocks.
            let inside = self.with_copies(zone.view(), other.view(), |this, zone, other| {
                zone.constrain(isa, diagonal)?;
                Ok(other.constrain(isa, diagonal)?
                    && g.holds_without_diagonals(isa, zone.view(), other.view())
                    && (zone.view().is_included_in(isa, other.view())
                        || this.split(g, index + 1, zone, other)?))
            })?;
            if !inside {
                return Ok(false);
            }
            zone.constrain(isa, diagonal.negated())?;
            if zone.view().is_included_in(isa, other.view()) {
                break;
            }
        }
        Ok(true)
    }
}
