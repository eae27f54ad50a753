//! Exact times: whole numbers of a step, and their text in the table's unit.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

/// A time as a number of steps of some [`Scale`].
pub(crate) type Ticks = i128;

/// No time of a table is longer.
pub(super) const MAX_TICKS: Ticks = 10i128.pow(30);
/// No analysis looks further. A sum with a few such times for each task cannot wrap.
pub(super) const MAX_HORIZON: Ticks = 10i128.pow(34);
/// A time that no analysis reaches.
pub(super) const NEVER: Ticks = Ticks::MAX;
const MAX_PLACES: u32 = 36;

/// The length of a step in the table's unit.
#[derive(Clone, Debug)]
pub(crate) struct Scale {
    step: BigRational,
    /// The step's digits and places, if it is a decimal. A schedule has many times to print.
    decimal: Option<(i128, u32)>,
}

impl Scale {
    pub(super) fn new(step: BigRational) -> Self {
        let shifted = |places| {
            let digits = &step * BigInt::from(10).pow(places);
            let whole = digits.is_integer().then(|| digits.to_integer());
            Some((whole?.to_i128()?, places))
        };
        let decimal = (0..=MAX_PLACES).find_map(shifted);
        Self { step, decimal }
    }

    pub(crate) fn exact(&self, time: Ticks) -> BigRational {
        &self.step * BigInt::from(time)
    }

    /// As [`show`].
    pub(crate) fn show(&self, time: Ticks) -> String {
        let quick = |(digits, places): (i128, u32)| {
            let (digits, one) = (digits.checked_mul(time)?.unsigned_abs(), 10u128.pow(places));
            let sign = if time < 0 { "-" } else { "" };
            let places = places as usize;
            let text = format!("{sign}{}.{:0>places$}", digits / one, digits % one);
            Some(text.trim_end_matches('0').trim_end_matches('.').to_owned())
        };
        (self.decimal.and_then(quick)).unwrap_or_else(|| show(&self.exact(time)))
    }
}

/// A time as a decimal if it is one, and otherwise as a fraction.
pub(crate) fn show(time: &BigRational) -> String {
    let shifted = time.fract().abs() * BigInt::from(10).pow(MAX_PLACES);
    if !shifted.is_integer() {
        return time.to_string();
    }
    let sign = if time.is_negative() { "-" } else { "" };
    let (whole, places) = (time.trunc().abs(), MAX_PLACES as usize);
    let text = format!("{sign}{whole}.{:0>places$}", shifted.to_string());
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_are_decimals_where_they_can_be() {
        for (step, time, text) in [
            ((1, 1), 100, "100"),
            ((1, 8), 0, "0"),
            ((1, 8), -3, "-0.375"),
            ((5, 2), 4, "10"),
            ((1, 6), 2, "1/3"),
            ((1, 6), -9, "-1.5"),
        ] {
            let scale = Scale::new(BigRational::new(step.0.into(), step.1.into()));
            assert_eq!(scale.show(time), text);
            assert_eq!(show(&scale.exact(time)), text);
        }
    }
}
