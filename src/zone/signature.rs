//! A zone's key folded into a few lanes, to reject most simulation tests without a matrix.

use super::{LANES, Width};

pub(crate) const SIGNATURE_LANES: usize = 2 * LANES;

/// Each lane is a sum of lanes of the key. Sums keep the order, so if `W` simulates `Z`, then
/// `W`'s signature is at least `Z`'s in every lane.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Signature<B>(pub(super) [B; SIGNATURE_LANES]);

impl<B: Width> Signature<B> {
    pub(crate) const BOTTOM: Self = Self([B::MIN; SIGNATURE_LANES]);
    pub(crate) const TOP: Self = Self([B::INFINITY; SIGNATURE_LANES]);

    #[inline]
    pub(crate) fn lane(&self, lane: usize) -> B {
        self.0[lane % SIGNATURE_LANES]
    }

    pub(crate) fn distance(&self, other: &Self) -> u64 {
        let lanes = self.0.iter().zip(&other.0);
        lanes.fold(0, |sum, (a, b)| {
            sum.saturating_add(a.raw().abs_diff(b.raw()))
        })
    }

    /// Small enough that inlining it into a tree walk beats a call to a wider kernel.
    #[inline(always)]
    pub(crate) fn is_at_most(&self, other: &Self) -> bool {
        let mut greater = false;
        for lane in 0..SIGNATURE_LANES {
            greater |= self.0[lane] > other.0[lane];
        }
        !greater
    }

    #[inline(always)]
    pub(crate) fn combine(&mut self, other: &Self, f: impl Fn(B, B) -> B) {
        for lane in 0..SIGNATURE_LANES {
            self.0[lane] = f(self.0[lane], other.0[lane]);
        }
    }
}
