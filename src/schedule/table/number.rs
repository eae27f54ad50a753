//! Exact numbers, read as people and spreadsheets write them.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

const DECIMALS: u32 = 24;
const WHOLE_DIGITS: u32 = 18;
/// What groups digits and is never a decimal mark.
const SPACERS: [char; 6] = [' ', '\u{A0}', '\u{202F}', '\u{2009}', '\'', '’'];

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
        let read = |mark| with_mark(text, mark).is_ok();
        match (text.contains('.'), text.contains(',')) {
            (true, false) if read(Self::Point) && !read(Self::Comma) => Some(Self::Point),
            (false, true) if read(Self::Comma) && !read(Self::Point) => Some(Self::Comma),
            _ => None,
        }
    }
}

/// Reads a decimal, or a fraction such as `1/3`. `mark` is the file's, if that is known.
pub(super) fn parse(text: &str, mark: Option<DecimalMark>) -> Result<BigRational, BadNumber> {
    let Some((above, below)) = text.split_once('/') else {
        return decimal(text, mark);
    };
    let (above, below) = (decimal(above.trim(), mark)?, decimal(below.trim(), mark)?);
    if below.is_zero() {
        return Err(BadNumber::Malformed);
    }
    Ok(above / below)
}

fn decimal(text: &str, mark: Option<DecimalMark>) -> Result<BigRational, BadNumber> {
    if let Some(mark) = DecimalMark::shown_by(text).or(mark) {
        return with_mark(text, mark);
    }
    let read = |mark| with_mark(text, mark);
    match (read(DecimalMark::Point), read(DecimalMark::Comma)) {
        (point, comma) if point == comma => point,
        (Ok(_), _) | (_, Ok(_)) => Err(BadNumber::Ambiguous),
        (Err(BadNumber::Malformed), error) | (error, _) => error,
    }
}

fn with_mark(text: &str, mark: DecimalMark) -> Result<BigRational, BadNumber> {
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
    let shift = i64::from(DECIMALS) + i64::from(exponent) + zeros as i64 - fraction.len() as i64;
    if significant.is_empty() {
        Ok(BigRational::zero())
    } else if text.starts_with(['-', '−']) {
        Err(BadNumber::Negative)
    } else if shift < 0 {
        Err(BadNumber::TooFine)
    } else if significant.len() as i64 + shift > i64::from(DECIMALS + WHOLE_DIGITS) {
        Err(BadNumber::TooLarge)
    } else {
        let value: BigInt = significant.parse().or(Err(BadNumber::Malformed))?;
        let power = |places| BigInt::from(10).pow(places);
        Ok(BigRational::new(
            value * power(shift as u32),
            power(DECIMALS),
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::BadNumber::*;
    use super::DecimalMark::{Comma, Point};
    use super::*;
    use crate::schedule::time::show;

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
            ("0.30000000000000004", None, Ok("0.30000000000000004")),
            ("1e-25", None, Err(TooFine)),
            ("10 / 3", None, Ok("10/3")),
            ("1/0", None, Err(Malformed)),
            ("1e18", None, Err(TooLarge)),
        ] {
            let read = parse(text, mark).map(|time| show(&time));
            assert_eq!(read, expected.map(str::to_owned), "{text}");
        }
    }
}
