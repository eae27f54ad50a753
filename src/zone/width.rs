//! Bounds as 16, 32 or 64-bit integers, encoded like [`Bound`], with a value for infinity.

use crate::clock::Bound;
use std::fmt::Debug;
use std::hash::Hash;
use std::ops::{BitAnd, BitOr};

/// Kernels work on this many bounds at a time.
pub(crate) const LANES: usize = 16;

/// `length` rounded up to whole groups of lanes.
#[inline]
pub(crate) fn padded(length: usize) -> usize {
    length.div_ceil(LANES) * LANES
}

/// A bound does not fit the width in use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Overflow;

pub(crate) trait Width:
    Copy
    + Ord
    + Hash
    + Debug
    + Default
    + Send
    + Sync
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + bytemuck::Pod
{
    const INFINITY: Self;
    const MIN: Self;
    /// `<= 0`.
    const ZERO: Self;
    /// Finite bounds lie between `-LIMIT` and `LIMIT`.
    const LIMIT: i64;

    /// `raw` must fit.
    fn narrow(raw: i64) -> Self;
    fn raw(self) -> i64;
    /// Wraps only in lanes that hold infinity or padding, whose result the caller discards.
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    /// Adds as plain numbers, stopping at the ends of the range.
    fn saturating_sum(self, other: Self) -> Self;

    #[inline]
    fn checked(raw: i64) -> Result<Self, Overflow> {
        if (-Self::LIMIT..=Self::LIMIT).contains(&raw) {
            Ok(Self::narrow(raw))
        } else {
            Err(Overflow)
        }
    }

    #[inline]
    fn bound(self) -> Option<Bound> {
        (self != Self::INFINITY).then(|| Bound::from_raw(self.raw()))
    }

    /// The sum of two finite bounds, which is weak only if both are.
    #[inline(always)]
    fn sum(self, other: Self) -> Self {
        self.add(other).sub((self | other) & Self::ZERO)
    }

    /// Infinity if this is, else the least value: the maximum with it keeps a sum infinite.
    #[inline(always)]
    fn floor(self) -> Self {
        if self == Self::INFINITY {
            Self::INFINITY
        } else {
            Self::MIN
        }
    }
}

macro_rules! width {
    ($($integer:ty: $limit:expr),*) => {$(
        impl Width for $integer {
            const INFINITY: Self = <$integer>::MAX;
            const MIN: Self = <$integer>::MIN;
            const ZERO: Self = 1;
            const LIMIT: i64 = $limit;

            #[inline(always)]
            fn narrow(raw: i64) -> Self {
                debug_assert!(<$integer>::try_from(raw).is_ok());
                raw as $integer
            }

            #[inline(always)]
            fn raw(self) -> i64 {
                self.into()
            }

            #[inline(always)]
            fn add(self, other: Self) -> Self {
                self.wrapping_add(other)
            }

            #[inline(always)]
            fn saturating_sum(self, other: Self) -> Self {
                self.saturating_add(other)
            }

            #[inline(always)]
            fn sub(self, other: Self) -> Self {
                self.wrapping_sub(other)
            }
        }
    )*};
}

// The widest limit stays below every constant that may have saturated.
width!(i16: (1 << 13) - 1, i32: (1 << 29) - 1, i64: Bound::HUGE / 4);
