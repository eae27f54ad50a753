//! The inner loops on matrices, written on whole groups of lanes so that they vectorise.

use super::isa::{Isa, kernel};
use super::view::View;
use super::width::{LANES, Overflow, Width};

type Lanes<B> = [B; LANES];

#[inline(always)]
fn load<B: Width>(data: &[B], at: usize) -> Lanes<B> {
    *data[at..at + LANES]
        .first_chunk()
        .expect("the slice has that length")
}

#[inline(always)]
fn store<B: Width>(data: &mut [B], at: usize, lanes: Lanes<B>) {
    data[at..at + LANES].copy_from_slice(&lanes);
}

#[inline(always)]
fn zip<B: Width>(mut a: Lanes<B>, b: Lanes<B>, f: impl Fn(B, B) -> B) -> Lanes<B> {
    for lane in 0..LANES {
        a[lane] = f(a[lane], b[lane]);
    }
    a
}

#[inline(always)]
fn map<B: Width>(a: Lanes<B>, f: impl Fn(B) -> B) -> Lanes<B> {
    zip(a, a, |a, _| f(a))
}

#[inline(always)]
fn any_greater<B: Width>(a: Lanes<B>, b: Lanes<B>) -> bool {
    let mut any = false;
    for lane in 0..LANES {
        any |= a[lane] > b[lane];
    }
    any
}

/// The extremes of the finite bounds written so far.
struct Range<B> {
    least: Lanes<B>,
    /// One more than the greatest: adding one turns infinity into the least value.
    beyond: Lanes<B>,
}

impl<B: Width> Range<B> {
    #[inline(always)]
    fn new() -> Self {
        Self {
            least: [B::ZERO; LANES],
            beyond: [B::ZERO; LANES],
        }
    }

    #[inline(always)]
    fn include(&mut self, lanes: Lanes<B>) -> Lanes<B> {
        self.least = zip(self.least, lanes, Ord::min);
        self.beyond = zip(self.beyond, lanes, |beyond, bound| {
            beyond.max(bound.add(B::ZERO))
        });
        lanes
    }

    #[inline(always)]
    fn check(self) -> Result<(), Overflow> {
        let low = any_greater([B::narrow(-B::LIMIT); LANES], self.least);
        if low | any_greater(self.beyond, [B::narrow(B::LIMIT + 1); LANES]) {
            Err(Overflow)
        } else {
            Ok(())
        }
    }
}

/// `row`, tightened by the paths that cost `first` and then continue along `rest`.
#[inline(always)]
fn relax<B: Width>(row: Lanes<B>, first: B, rest: Lanes<B>, rest_floor: Lanes<B>) -> Lanes<B> {
    let floor = zip(rest_floor, [first.floor(); LANES], Ord::max);
    let paths = zip(zip([first; LANES], rest, B::sum), floor, Ord::max);
    zip(row, paths, Ord::min)
}

kernel! {
    /// Restores the canonical form after bounding `left - right`, which must not empty the zone.
    pub(super) fn tighten<B>(data: &mut [B], stride: usize, left: usize, right: usize, bound: B) -> Result<(), Overflow> {
        let mut range = Range::new();
        // Row `right` and column `left` do not change, so they can be read as the rest is written.
        for group in (0..stride).step_by(LANES) {
            let onward = load(data, right * stride + group);
            let (rest, floor) = (map(onward, |b| b.sum(bound)), map(onward, B::floor));
            for row in data.chunks_exact_mut(stride) {
                let tightened = relax(load(row, group), row[left], rest, floor);
                store(row, group, range.include(tightened));
            }
        }
        range.check()
    }
}

/// The tightest bound on a row's clock that follows from the upper bounds `upper`.
#[inline(always)]
fn implied_upper<B: Width>(row: &[B], upper: &[B]) -> B {
    let mut best = [B::INFINITY; LANES];
    for (&row, &upper) in row
        .as_chunks::<LANES>()
        .0
        .iter()
        .zip(upper.as_chunks::<LANES>().0)
    {
        let floor = zip(zip(row, upper, Ord::max), row, |either, _| either.floor());
        best = zip(
            best,
            zip(zip(row, upper, B::sum), floor, Ord::max),
            Ord::min,
        );
    }
    best.into_iter().fold(B::INFINITY, Ord::min)
}

kernel! {
    /// Lets time pass if `delay`, and applies an upper bound per clock in one pass.
    /// Returns whether the zone is still non-empty.
    pub(super) fn cap<B>(data: &mut [B], stride: usize, upper: &[B], delay: bool) -> Result<bool, Overflow> {
        let (lower, rows) = data.split_at_mut(stride);
        if implied_upper(lower, upper) < B::ZERO {
            return Ok(false);
        }
        let mut release = [B::MIN; LANES];
        release[0] = if delay { B::INFINITY } else { B::MIN };
        let mut range = Range::new();
        for row in rows.chunks_exact_mut(stride) {
            let top = implied_upper(row, upper);
            let (first, rest) = (zip(load(row, 0), release, Ord::max), load(lower, 0));
            store(row, 0, range.include(relax(first, top, rest, map(rest, B::floor))));
            for group in (LANES..stride).step_by(LANES) {
                let rest = load(lower, group);
                store(row, group, range.include(relax(load(row, group), top, rest, map(rest, B::floor))));
            }
        }
        range.check().map(|()| true)
    }
}

kernel! {
    /// Adds `offsets[i]` to clock `i`. Offsets are encoded like bounds, and in range.
    pub(super) fn translate<B>(data: &mut [B], stride: usize, offsets: &[B]) -> Result<(), Overflow> {
        let mut range = Range::new();
        for (row, &own) in data.chunks_exact_mut(stride).zip(offsets) {
            for group in (0..stride).step_by(LANES) {
                let moved = zip(load(row, group), load(offsets, group), |b, other| b.add(own).sub(other).max(b.floor()));
                store(row, group, range.include(moved));
            }
        }
        range.check()
    }
}

/// Infinity in the first `count` lanes and the least value in the others, or the reverse.
#[inline(always)]
fn first_lanes<B: Width>(count: usize, inside: B, outside: B) -> Lanes<B> {
    let mut lanes = [B::MIN; LANES];
    let count = B::narrow(count.min(LANES) as i64);
    for (lane, value) in lanes.iter_mut().enumerate() {
        *value = if B::narrow(lane as i64) < count {
            inside
        } else {
            outside
        };
    }
    lanes
}

kernel! {
    /// Copies a matrix into rows of whole groups, padded with infinity.
    pub(super) fn unpack<B>(from: View<B>, data: &mut [B], stride: usize) {
        for group in (0..stride).step_by(LANES) {
            let padding = first_lanes(from.dimension - group, B::MIN, B::INFINITY);
            for (i, row) in data.chunks_exact_mut(stride).enumerate() {
                store(row, group, zip(load(from.data, i * from.stride + group), padding, Ord::max));
            }
        }
    }
}

kernel! {
    /// Copies a matrix into rows with no padding. It overwrites one group past their end.
    pub(super) fn pack<B>(from: View<B>, data: &mut [B]) {
        for i in 0..from.dimension {
            for group in (0..from.dimension).step_by(LANES) {
                store(data, i * from.dimension + group, load(from.data, i * from.stride + group));
            }
        }
    }
}

kernel! {
    pub(super) fn included<B>(zone: View<B>, other: View<B>) -> bool {
        for group in (0..zone.dimension).step_by(LANES) {
            let inside = first_lanes(zone.dimension - group, B::INFINITY, B::MIN);
            for i in 0..zone.dimension {
                let row = zip(load(zone.data, i * zone.stride + group), inside, Ord::min);
                if any_greater(row, load(other.data, i * other.stride + group)) {
                    return false;
                }
            }
        }
        true
    }
}

/// The least `w` with `w + bound >= floor`.
#[inline(always)]
pub(super) fn least_reaching<B: Width>(floor: B, bound: B) -> B {
    // Adding a strict bound forgets whether `w` is weak, so then the answer is a strict bound.
    floor.sub(bound).add(B::ZERO) & (bound | B::narrow(-2))
}

/// Row `y` of a zone's key: the least bounds that a zone simulating it may have.
#[inline(always)]
fn key_row<B: Width>(row: Lanes<B>, lower_row: Lanes<B>, relevant: Lanes<B>, l: B) -> Lanes<B> {
    zip(
        zip(row, map(lower_row, |z| least_reaching(z, l)), Ord::min),
        relevant,
        Ord::min,
    )
}

/// Infinity for the clocks that can still meet their upper bound, else the least value.
#[inline(always)]
fn relevant<B: Width>(lower_row: Lanes<B>, cutoffs: Lanes<B>) -> Lanes<B> {
    zip(lower_row, cutoffs, |z, cutoff| {
        if z > cutoff { B::INFINITY } else { B::MIN }
    })
}

kernel! {
    /// Writes a zone's key, in rows with no padding, and the least value in one group after.
    pub(super) fn write_key<B>(zone: View<B>, cutoffs: &[B], lower: &[B], key: &mut [B]) {
        let n = zone.dimension;
        for (y, &l) in lower.iter().enumerate() {
            for group in (0..n).step_by(LANES) {
                let lower_row = load(zone.data, group);
                let mask = if l == B::INFINITY { B::MIN } else { B::INFINITY };
                let relevant = zip(relevant(lower_row, load(cutoffs, group)), [mask; LANES], Ord::min);
                store(key, y * n + group, key_row(load(zone.data, y * zone.stride + group), lower_row, relevant, l));
            }
        }
        store(key, n * n, [B::MIN; LANES]);
    }
}

kernel! {
    /// The simulation test for upper and lower bounds alone: is `zone`'s key at most `other`?
    pub(super) fn simulated_without_diagonals<B>(zone: View<B>, other: View<B>, cutoffs: &[B], lower: &[B]) -> bool {
        for group in (0..zone.dimension).step_by(LANES) {
            let lower_row = load(zone.data, group);
            let relevant = relevant(lower_row, load(cutoffs, group));
            for (y, &l) in lower.iter().enumerate() {
                if l == B::INFINITY {
                    continue;
                }
                let key = key_row(load(zone.data, y * zone.stride + group), lower_row, relevant, l);
                if any_greater(key, load(other.data, y * other.stride + group)) {
                    return false;
                }
            }
        }
        true
    }
}

kernel! {
    /// Whether each of `low`, whose length is whole groups, is at most its match in `high`.
    pub(super) fn all_at_most<B>(low: &[B], high: &[B]) -> bool {
        let (low, high) = (low.as_chunks::<LANES>().0, high[..low.len()].as_chunks::<LANES>().0);
        low.iter().zip(high).all(|(&low, &high)| !any_greater(low, high))
    }
}

kernel! {
    /// Sums a key's groups into two, counting what is below `floor` as `floor`.
    pub(super) fn fold<B>(key: &[B], floor: B) -> [Lanes<B>; 2] {
        let (mut even, mut odd) = ([B::default(); LANES], [B::default(); LANES]);
        for &group in key.as_chunks::<LANES>().0 {
            (even, odd) = (odd, zip(even, group, |sum, lane| sum.saturating_sum(lane.max(floor))));
        }
        [even, odd]
    }
}

kernel! {
    /// Counts the entries that are tighter in `other`, in the rows and columns marked with 1:
    /// per row into `counts`, and per column in place of its mark.
    pub(super) fn count_tighter<B>(zone: View<B>, other: View<B>, rows: &[B], columns: &mut [B], counts: &mut [B]) {
        counts.fill(B::default());
        for group in (0..zone.dimension).step_by(LANES) {
            let (marks, mut total) = (load(columns, group), [B::default(); LANES]);
            for (i, count) in counts.iter_mut().enumerate().filter(|&(i, _)| rows[i] == B::ZERO) {
                let (own, others) = (load(zone.data, i * zone.stride + group), load(other.data, i * other.stride + group));
                let tighter = zip(zip(own, others, |own, other| B::narrow((other < own).into())), marks, B::bitand);
                total = zip(total, tighter, B::add);
                *count = tighter.into_iter().fold(*count, B::add);
            }
            store(columns, group, total);
        }
    }
}

kernel! {
    /// Sums each column, counting infinity as just beyond the limit, in units that cannot overflow.
    pub(super) fn column_sums<B>(zone: View<B>, sums: &mut [i64]) {
        let (beyond, shift) = (B::narrow(B::LIMIT + 1), if size_of::<B>() == 8 { 16 } else { 0 });
        for (group, sums) in sums.as_chunks_mut::<LANES>().0.iter_mut().enumerate() {
            let mut total = [0; LANES];
            for i in 0..zone.dimension {
                let row = load(zone.data, i * zone.stride + group * LANES);
                for lane in 0..LANES {
                    total[lane] += row[lane].min(beyond).raw() >> shift;
                }
            }
            *sums = total;
        }
    }
}
