//! The one valuation that stands for a region.

use crate::language::valuation::Valuation;

/// All clocks at 0, over a denominator that leaves room for a delay between any two fractions.
pub(crate) fn origin(clocks: usize) -> Valuation<i128> {
    let mut zero = Valuation::zero(clocks);
    zero.denominator = 2 * (clocks as i128 + 1);
    zero
}

/// Replaces the `k`-th smallest fraction by `2k` over the denominator, where zero is the 0th.
pub(crate) fn move_to_representative(clocks: &mut Valuation<i128>) {
    let unit = clocks.denominator;
    let values = clocks.numerators.iter_mut();
    let mut by_fraction: Vec<_> = values.map(|value| (*value % unit, value)).collect();
    by_fraction.sort_unstable_by_key(|(fraction, _)| *fraction);
    let (mut previous, mut rank) = (0, 0);
    for (fraction, value) in by_fraction {
        rank += i128::from(fraction != previous);
        previous = fraction;
        *value += 2 * rank - fraction;
    }
}
