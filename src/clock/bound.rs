//! Finite bounds `< c` and `<= c`.

/// A bound on a difference of clocks, ordered from tight to loose.
///
/// It is held as `2c` for `< c` and `2c + 1` for `<= c`. Constants saturate at
/// [`Bound::HUGE`]; whoever computes with bounds gives up on one that [`is_huge`](Self::is_huge).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Bound(i64);

impl Bound {
    /// Where constants saturate.
    pub(crate) const HUGE: i64 = 1 << 60;
    /// `<= 0`.
    pub(crate) const ZERO: Self = Self(1);

    #[inline]
    pub(crate) fn new(constant: i64, strict: bool) -> Self {
        Self(constant.clamp(-Self::HUGE, Self::HUGE) * 2 + i64::from(!strict))
    }

    #[inline]
    pub(crate) fn weak(constant: i64) -> Self {
        Self::new(constant, false)
    }

    #[inline]
    pub(crate) fn from_raw(raw: i64) -> Self {
        Self(raw)
    }

    #[inline]
    pub(crate) fn raw(self) -> i64 {
        self.0
    }

    #[inline]
    pub(crate) fn constant(self) -> i64 {
        self.0 >> 1
    }

    #[inline]
    pub(crate) fn is_strict(self) -> bool {
        self.0 & 1 == 0
    }

    /// Too large to be trusted: it, or an offset added to it, may have saturated.
    pub(crate) fn is_huge(self) -> bool {
        self.constant().abs() >= Self::HUGE / 4
    }

    #[inline]
    pub(crate) fn shifted(self, by: i64) -> Self {
        Self::new(self.constant().saturating_add(by), self.is_strict())
    }

    /// The bound on the sum of two differences.
    #[inline]
    pub(crate) fn plus(self, other: Self) -> Self {
        Self::new(
            self.constant() + other.constant(),
            self.is_strict() || other.is_strict(),
        )
    }

    /// The bound on `y - x` that holds exactly when this one on `x - y` does not.
    #[inline]
    pub(crate) fn negated(self) -> Self {
        Self(1 - self.0)
    }
}
