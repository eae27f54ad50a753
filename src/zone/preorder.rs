//! A set G compiled for the simulation test, and the quadratic part of that test.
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

use super::kernels::{self, least_reaching};
use super::{
    Constraint, Isa, LANES, Overflow, SIGNATURE_LANES, Signature, Slot, View, Width, padded,
};
use crate::clock::Bound;

/// What meeting any diagonal of a pair adds to a key: as much as a few time units.
const MEETS: i64 = 16;

/// A set G over the slots of a matrix, compiled for the test. It borrows a flat encoding.
#[derive(Clone, Copy)]
pub(crate) struct Preorder<'a, B> {
    /// Per slot, padded: the upper bound can be met if the bound on `0 - x` exceeds this.
    pub(super) cutoffs: &'a [B],
    /// Per slot: the strongest lower bound, as a bound on `0 - y`, or infinity.
    pub(super) lower: &'a [B],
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

/// The sorted diagonals of each pair of slots. Most pairs have one or two, and a few have thousands.
#[inline(always)]
fn by_pair<B: Width>(mut rest: &[[B; 3]]) -> impl Iterator<Item = &[[B; 3]]> {
    std::iter::from_fn(move || {
        let (first, mut reach) = (rest.first()?, 1);
        let is_same = |other: &[B; 3]| (other[0] == first[0]) & (other[1] == first[1]);
        while rest.get(reach).is_some_and(is_same) {
            reach *= 2;
        }
        let known = reach / 2 + 1;
        let more = if reach > 2 {
            rest[known..reach.min(rest.len())].partition_point(is_same)
        } else {
            0
        };
        rest.split_off(..known + more)
    })
}

impl<'a, B: Width> Preorder<'a, B> {
    #[inline(always)]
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
        self.matrix_key_length()
            + if self.diagonals.is_empty() {
                0
            } else {
                SIGNATURE_LANES
            }
    }

    /// Writes `zone`'s key, then lanes that count, by pair of clocks, the diagonals that it meets.
    /// If `W` simulates `Z`, then `W`'s key is at least `Z`'s in every lane.
    #[inline]
    pub(crate) fn key<'k>(&self, isa: Isa, zone: View<B>, buffer: &'k mut Vec<B>) -> &'k [B] {
        let (start, length) = (self.matrix_key_length(), self.key_length());
        if buffer.len() < length + LANES {
            buffer.resize(length + LANES, B::MIN);
        }
        kernels::write_key(isa, zone, self.cutoffs, self.lower, buffer);
        if !self.diagonals.is_empty() {
            let lanes = &mut buffer[start..length];
            lanes.fill(B::default());
            for (pair, diagonals) in by_pair(self.diagonals).enumerate() {
                let is_excluded = |diagonal: &[B; 3]| zone.excludes(Constraint::decode(diagonal));
                let met = match diagonals {
                    [only] => usize::from(!is_excluded(only)),
                    [first, second] => {
                        usize::from(!is_excluded(first)) + usize::from(!is_excluded(second))
                    }
                    _ => diagonals.len() - diagonals.partition_point(is_excluded),
                };
                let weight = if met == 0 {
                    0
                } else {
                    (MEETS + met as i64).min(B::LIMIT)
                };
                let lane = &mut lanes[pair % SIGNATURE_LANES];
                *lane = lane.saturating_sum(B::narrow(weight));
            }
        }
        &buffer[..length]
    }

    #[inline]
    pub(crate) fn signature(&self, isa: Isa, key: &[B]) -> Signature<B> {
        // Keys skip from the least value to about here, and sums should not saturate on that gap.
        let floor = self.cutoffs[1..self.lower.len()]
            .iter()
            .fold(B::default(), |floor, &cutoff| floor.min(cutoff));
        let groups = kernels::fold(isa, key, floor.max(B::narrow(-B::LIMIT)));
        Signature(
            *groups
                .as_flattened()
                .first_chunk()
                .expect("a signature is two groups"),
        )
    }

    #[inline]
    pub(super) fn holds_without_diagonals(&self, isa: Isa, zone: View<B>, other: View<B>) -> bool {
        kernels::simulated_without_diagonals(isa, zone, other, self.cutoffs, self.lower)
    }

    /// Whether `other` simulates `zone`, as far as that shows without splitting.
    #[inline]
    pub(crate) fn glance(&self, isa: Isa, zone: View<B>, other: View<B>) -> Glance {
        if self.holds_without_diagonals(isa, zone, other) {
            self.glance_at_diagonals(isa, zone, other)
        } else {
            Glance::No
        }
    }

    /// The same, quicker, given `zone`'s key and a packed `other`.
    #[inline]
    pub(crate) fn glance_by_key(
        &self,
        isa: Isa,
        key: &[B],
        zone: View<B>,
        other: View<B>,
    ) -> Glance {
        let bounds_allow = kernels::all_at_most(isa, &key[..self.matrix_key_length()], other.data);
        if bounds_allow {
            self.glance_at_diagonals(isa, zone, other)
        } else {
            Glance::No
        }
    }

    #[inline]
    fn glance_at_diagonals(&self, isa: Isa, zone: View<B>, other: View<B>) -> Glance {
        let mut open = false;
        if !self.open_diagonals(zone, other, |_| open = true) {
            return Glance::No;
        }
        if open && !zone.is_included_in(isa, other) {
            Glance::Open
        } else {
            Glance::Yes
        }
    }

    /// Visits the diagonals that `zone` meets and `other` does not imply. Returns `false` at
    /// the first that `other` does not even meet.
    #[inline]
    pub(super) fn open_diagonals(
        &self,
        zone: View<B>,
        other: View<B>,
        mut visit: impl FnMut(Constraint),
    ) -> bool {
        for diagonal in self.diagonals.iter().map(Constraint::decode) {
            if !other.implies(diagonal) && !zone.excludes(diagonal) {
                if other.excludes(diagonal) {
                    return false;
                }
                visit(diagonal);
            }
        }
        true
    }
}

/// The result of the quadratic part of the test.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Glance {
    No,
    Yes,
    /// Only splitting on diagonals can tell.
    Open,
}
