//! Canonical, non-empty difference-bound matrices and the operations of a step.

use super::view::{Constraint, Pick, View};
use super::{Isa, LANES, Overflow, Width, kernels, padded, shuffle};

impl<B: Width> View<'_, B> {
    #[inline]
    pub(crate) fn is_included_in(self, isa: Isa, other: Self) -> bool {
        kernels::included(isa, self, other)
    }

    /// Writes a number per slot that does not depend on the order of the slots. It is no less for a
    /// clock than for one that is never less.
    #[inline]
    pub(crate) fn youth(self, isa: Isa, sums: &mut Vec<i64>) {
        sums.resize(padded(self.dimension), 0);
        kernels::column_sums(isa, self, sums);
    }
}

/// A matrix to compute on. Rows are padded with infinity to whole groups of lanes. After an
/// operation finds it empty or overflows, it holds nothing meaningful until it is overwritten.
#[derive(Clone, Debug, Default)]
pub(crate) struct Dbm<B> {
    /// Never shrinks, so that a matrix is reused without allocating.
    data: Vec<B>,
    dimension: usize,
    stride: usize,
    offsets: Vec<B>,
}

impl<B: Width> Dbm<B> {
    /// The zone with no clock but the zero clock. Assigning from it gives any single valuation.
    pub(crate) fn point() -> Self {
        let mut data = vec![B::INFINITY; LANES];
        data[0] = B::ZERO;
        Self {
            data,
            dimension: 1,
            stride: LANES,
            offsets: Vec::new(),
        }
    }

    /// The zone in which all of these many clocks are zero.
    pub(crate) fn origin(dimension: usize) -> Self {
        Self::with_zeros(dimension, |_, _| true)
    }

    /// The zone of all valuations.
    pub(crate) fn universe(dimension: usize) -> Self {
        Self::with_zeros(dimension, |left, right| left == 0 || left == right)
    }

    fn with_zeros(dimension: usize, is_zero: fn(usize, usize) -> bool) -> Self {
        let mut zone = Self::default();
        zone.reshape(dimension);
        for (left, row) in zone.data.chunks_exact_mut(zone.stride).enumerate() {
            for right in (0..dimension).filter(|&right| is_zero(left, right)) {
                row[right] = B::ZERO;
            }
        }
        zone
    }

    #[inline]
    pub(crate) fn view(&self) -> View<'_, B> {
        View {
            data: &self.data,
            dimension: self.dimension,
            stride: self.stride,
        }
    }

    #[inline]
    fn reshape(&mut self, dimension: usize) {
        (self.dimension, self.stride) = (dimension, padded(dimension));
        if self.data.len() < dimension * self.stride {
            self.data.resize(dimension * self.stride, B::INFINITY);
        }
    }

    #[inline]
    fn rows(&mut self) -> (&mut [B], usize) {
        (&mut self.data[..self.dimension * self.stride], self.stride)
    }

    #[inline]
    pub(crate) fn load(&mut self, isa: Isa, from: View<B>) {
        self.reshape(from.dimension);
        let (rows, stride) = self.rows();
        kernels::unpack(isa, from, rows, stride);
    }

    #[inline]
    pub(crate) fn copy_from(&mut self, from: &Self) {
        self.reshape(from.dimension);
        let rows = self.rows().0;
        rows.copy_from_slice(&from.data[..rows.len()]);
    }

    /// Writes the entries without padding into `buffer`, and returns them.
    #[inline]
    pub(crate) fn pack<'a>(&self, isa: Isa, buffer: &'a mut Vec<B>) -> &'a [B] {
        let length = self.dimension * self.dimension;
        if buffer.len() < length + LANES {
            buffer.resize(length + LANES, B::ZERO);
        }
        self.pack_into(isa, buffer);
        &buffer[..length]
    }

    /// Writes the entries without padding, and overwrites one more group.
    #[inline]
    pub(crate) fn pack_into(&self, isa: Isa, place: &mut [B]) {
        kernels::pack(isa, self.view(), place);
    }

    /// Intersects with `constraint`, and returns whether the zone is still non-empty.
    #[inline]
    pub(crate) fn constrain(&mut self, isa: Isa, constraint: Constraint) -> Result<bool, Overflow> {
        if self.view().excludes(constraint) {
            return Ok(false);
        }
        if !self.view().implies(constraint) {
            let (Constraint { left, right, bound }, (rows, stride)) = (constraint, self.rows());
            kernels::tighten(
                isa,
                rows,
                stride,
                left.index(),
                right.index(),
                B::checked(bound.raw())?,
            )?;
            // A split on a constraint that did not take hold would recurse for ever.
            debug_assert!(self.view().implies(constraint));
        }
        Ok(true)
    }

    /// The part that meets `constraints`: this zone itself, or else built in `part`. If there is
    /// none, the position of the constraint that left nothing.
    #[inline]
    pub(crate) fn within<'z>(
        &'z self,
        isa: Isa,
        constraints: impl Iterator<Item = Constraint>,
        part: &'z mut Self,
    ) -> Result<Result<&'z Self, usize>, Overflow> {
        let mut copied = false;
        for (position, constraint) in constraints.enumerate() {
            if !copied && self.view().implies(constraint) {
                continue;
            }
            if !std::mem::replace(&mut copied, true) {
                part.copy_from(self);
            }
            if !part.constrain(isa, constraint)? {
                return Ok(Err(position));
            }
        }
        Ok(Ok(if copied { part } else { self }))
    }

    /// Becomes the image of `from` in which slot `k` is `picks[k]`. Slot 0 must pick slot 0, and
    /// `from` must keep every picked value non-negative.
    #[inline]
    pub(crate) fn assign(&mut self, isa: Isa, from: &Self, picks: &[Pick]) -> Result<(), Overflow> {
        self.reshape(picks.len());
        let (rows, stride) = self.rows();
        shuffle::gather(isa, from.view(), picks, rows, stride);
        if picks.iter().all(|pick| pick.offset == 0) {
            return Ok(());
        }
        self.offsets.clear();
        self.offsets.resize(stride, B::default());
        for (encoded, pick) in self.offsets.iter_mut().zip(picks) {
            *encoded = B::checked(pick.offset.saturating_mul(2))?;
        }
        kernels::translate(
            isa,
            &mut self.data[..picks.len() * stride],
            stride,
            &self.offsets,
        )
    }

    /// Lets time pass without limit.
    #[inline]
    pub(crate) fn delay(&mut self) {
        let (rows, stride) = self.rows();
        rows.chunks_exact_mut(stride)
            .skip(1)
            .for_each(|row| row[0] = B::INFINITY);
    }

    /// Intersects with `slot <= upper[slot]`, then if `delay` lets time pass within those
    /// bounds. `upper` is infinite at slot 0 and in its padding. Returns whether anything is left.
    #[inline]
    pub(crate) fn cap(&mut self, isa: Isa, upper: &[B], delay: bool) -> Result<bool, Overflow> {
        let (rows, stride) = self.rows();
        kernels::cap(isa, rows, stride, upper, delay)
    }
}
