//! Units of time and of rate, and how people spell them.

use num_bigint::BigInt;
use num_rational::BigRational;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Unit {
    /// Its usual name and its length in picoseconds.
    Time(&'static str, u64),
    /// Its usual name, and in picoseconds the period of a rate of 1.
    Rate(&'static str, u64),
    /// Such as `ticks`, which no factor relates to another unit.
    Other(String),
}

const SECOND: u64 = 1_000_000_000_000;
pub(super) const HERTZ: Unit = Unit::Rate("Hz", SECOND);

#[rustfmt::skip]
const SPELLINGS: [(Unit, &[&str]); 11] = [
    (Unit::Time("ps", 1), &["ps", "picosecond"]),
    (Unit::Time("ns", 1_000), &["ns", "nsec", "nanosec", "nanosecond", "nanos"]),
    (Unit::Time("us", 1_000_000), &["us", "µs", "μs", "usec", "µsec", "μsec", "microsec", "microsecond", "micros"]),
    (Unit::Time("ms", SECOND / 1_000), &["ms", "msec", "millisec", "millisecond", "millis"]),
    (Unit::Time("s", SECOND), &["s", "sec", "second"]),
    (Unit::Time("min", 60 * SECOND), &["min", "minute"]),
    (Unit::Time("h", 3_600 * SECOND), &["h", "hr", "hour"]),
    (HERTZ, &["hz", "hertz", "fps", "1/s", "/s", "s^-1", "s-1", "per second"]),
    (Unit::Rate("kHz", SECOND / 1_000), &["khz", "1/ms"]),
    (Unit::Rate("MHz", SECOND / 1_000_000), &["mhz", "1/us"]),
    (Unit::Rate("rpm", 60 * SECOND), &["rpm", "1/min", "per minute"]),
];

impl Unit {
    /// The unit that `word` names, in any letter case, singular or plural.
    pub(super) fn named(word: &str) -> Option<Self> {
        if word == "mHz" {
            return Some(Self::Rate("mHz", 1_000 * SECOND));
        }
        let word = word.trim_end_matches('.').to_lowercase();
        let singular = word.strip_suffix('s').filter(|rest| rest.len() > 1);
        let is = |name: &str| name == word || Some(name) == singular;
        let mut known = SPELLINGS.iter();
        match known.find(|(_, names)| names.iter().any(|name| is(name))) {
            Some((unit, _)) => Some(unit.clone()),
            None => (["tick", "cycle"].into_iter().find(|name| is(name)))
                .map(|name| Self::Other(format!("{name}s"))),
        }
    }

    pub(super) fn name(&self) -> &str {
        match self {
            Self::Time(name, _) | Self::Rate(name, _) => name,
            Self::Other(name) => name,
        }
    }

    /// `number` of this unit as a time in `base`; for a rate, which must not be zero, its period.
    pub(super) fn convert(&self, number: BigRational, base: &Self) -> Option<BigRational> {
        let ratio = |own: u64, base: u64| BigRational::new(BigInt::from(own), base.into());
        match (self, base) {
            (&Self::Time(_, own), &Self::Time(_, base)) => Some(ratio(own, base) * number),
            (&Self::Rate(_, own), &Self::Time(_, base)) => Some(ratio(own, base) / number),
            _ => (self == base).then_some(number),
        }
    }
}

/// The number and the unit of a cell such as `2.5 ms`.
pub(super) fn split_unit(cell: &str) -> (&str, Option<Unit>) {
    let number = cell.trim_end_matches('.');
    let number = number.trim_end_matches(char::is_alphabetic);
    match Unit::named(&cell[number.len()..]) {
        Some(unit) if !number.is_empty() => (number.trim_end(), Some(unit)),
        _ => (cell, None),
    }
}
