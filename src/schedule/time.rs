//! Exact decimal times: reading them as spreadsheets write them, and scaling them to integers.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use std::fmt;

const DECIMALS: u32 = 12;
const WHOLE_DIGITS: u32 = 18;
/// What groups digits and is never a decimal mark.
const SPACERS: [char; 6] = [' ', '\u{A0}', '\u{202F}', '\u{2009}', '\'', '’'];

/// A time in the table's unit, kept as a multiple of 10^-12.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Time(u128);

/// What separates a number's whole part from its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum DecimalMark {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum BadNumber {
    #[error("is not a number")]
    Malformed,
    #[error("is negative")]
    Negative,
    #[error("has more than {DECIMALS} decimals")]
    TooFine,
    #[error("has more than {WHOLE_DIGITS} digits")]
    TooLarge,
    #[error("may have a thousands separator; give --decimal point or --decimal comma")]
    Ambiguous,
}

fn all_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

impl DecimalMark {
    /// The mark that `text` shows to be in use: the only one that makes it a number, without
    /// taking the other for a thousands separator.
    pub(super) fn shown_by(text: &str) -> Option<Self> {
        let read = |mark| Time::with_mark(text, mark).is_ok();
        match (text.contains('.'), text.contains(',')) {
            (true, false) if read(Self::Point) && !read(Self::Comma) => Some(Self::Point),
            (false, true) if read(Self::Comma) && !read(Self::Point) => Some(Self::Comma),
            _ => None,
        }
    }
}

impl Time {
    pub(super) const ZERO: Self = Self(0);
    pub(super) const ONE: Self = Self(10u128.pow(DECIMALS));

    /// Reads a number. `mark` is the file's, if that is known.
    pub(super) fn parse(text: &str, mark: Option<DecimalMark>) -> Result<Self, BadNumber> {
        if let Some(mark) = DecimalMark::shown_by(text).or(mark) {
            return Self::with_mark(text, mark);
        }
        let read = |mark| Self::with_mark(text, mark);
        match (read(DecimalMark::Point), read(DecimalMark::Comma)) {
            (point, comma) if point == comma => point,
            (Ok(_), _) | (_, Ok(_)) => Err(BadNumber::Ambiguous),
            (Err(BadNumber::Malformed), error) | (error, _) => error,
        }
    }

    fn with_mark(text: &str, mark: DecimalMark) -> Result<Self, BadNumber> {
        let (mark, separator) = match mark {
            DecimalMark::Point => ('.', ','),
            DecimalMark::Comma => (',', '.'),
        };
        let unsigned = text.strip_prefix(['+', '-', '−']).unwrap_or(text);
        let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
        let exponent: i16 = exponent.parse().or(Err(BadNumber::Malformed))?;
        let (whole, fraction) = mantissa.split_once(mark).unwrap_or((mantissa, ""));
        let groups: Vec<_> = whole
            .split(|c| c == separator || SPACERS.contains(&c))
            .collect();
        let well_grouped = groups.len() == 1
            || (1..=3).contains(&groups[0].len())
                && !whole.starts_with('0')
                && groups[1..].iter().all(|group| group.len() == 3);
        let digits = groups.concat() + fraction;
        if !well_grouped || digits.is_empty() || !all_digits(&digits) {
            return Err(BadNumber::Malformed);
        }
        let significant = digits.trim_matches('0');
        let zeros = digits.len() - digits.trim_end_matches('0').len();
        let shift =
            i64::from(DECIMALS) + i64::from(exponent) + zeros as i64 - fraction.len() as i64;
        if significant.is_empty() {
            Ok(Self::ZERO)
        } else if text.starts_with(['-', '−']) {
            Err(BadNumber::Negative)
        } else if shift < 0 {
            Err(BadNumber::TooFine)
        } else if significant.len() as i64 + shift > i64::from(DECIMALS + WHOLE_DIGITS) {
            Err(BadNumber::TooLarge)
        } else {
            let value: u128 = significant.parse().or(Err(BadNumber::Malformed))?;
            Ok(Self(value * 10u128.pow(shift as u32)))
        }
    }

    /// The longest time of which both are multiples.
    pub(super) fn gcd(self, other: Self) -> Self {
        Self(self.0.gcd(&other.0))
    }

    /// How often `unit` fits.
    pub(super) fn count(self, unit: Self) -> u128 {
        self.0 / unit.0
    }

    pub(super) fn whole(self) -> Option<u128> {
        (self.gcd(Self::ONE) == Self::ONE).then(|| self.count(Self::ONE))
    }

    pub(super) fn exact(self) -> BigRational {
        BigRational::new(self.0.into(), Self::ONE.0.into())
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&show(&self.exact()))
    }
}

/// A time that is not negative, as a decimal if it is one and otherwise as a fraction.
pub(crate) fn show(time: &BigRational) -> String {
    let places = 2 * DECIMALS as usize;
    let shifted = time.fract() * BigInt::from(10).pow(2 * DECIMALS);
    if !shifted.is_integer() {
        return time.to_string();
    }
    let text = format!("{}.{:0>places$}", time.trunc(), shifted.to_string());
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}

#[cfg(test)]
mod tests {
    use super::BadNumber::*;
    use super::DecimalMark::{Comma, Point};
    use super::*;

    #[test]
    fn numbers_are_read_exactly_or_refused() {
        for (text, mark, expected) in [
            ("100", None, Ok("100")),
            ("0.10", None, Ok("0.1")),
            ("0,125", None, Ok("0.125")),
            ("1234,567", None, Ok("1234.567")),
            (".5", Some(Comma), Ok("0.5")),
            ("2,5E-03", None, Ok("0.0025")),
            ("1\u{A0}234,5", None, Ok("1234.5")),
            ("1,234", Some(Point), Ok("1234")),
            ("1,234", Some(Comma), Ok("1.234")),
            ("1.234,5", Some(Comma), Ok("1234.5")),
            ("1,234", None, Err(Ambiguous)),
            ("1.234,5", None, Err(Ambiguous)),
            ("1.234,5", Some(Point), Err(Malformed)),
            ("1 2", None, Err(Malformed)),
            ("5ms", None, Err(Malformed)),
            (".", None, Err(Malformed)),
            ("-1,5", None, Err(Negative)),
            ("0.30000000000000004", None, Err(TooFine)),
            ("1e18", None, Err(TooLarge)),
        ] {
            let read = Time::parse(text, mark).map(|time| time.to_string());
            assert_eq!(read, expected.map(str::to_owned), "{text}");
        }
    }
}
