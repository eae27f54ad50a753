//! One delay, and one transition, of a run on exact rational values.

use super::names::Names;
use super::rejection::Reason;
use crate::language::moment::Moment;
use crate::language::step::Transition;
use crate::language::valuation::{Blocked, Valuation};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

/// Arithmetic is quadratic in the length of its numbers, so their length is bounded.
const MAX_DIGITS: usize = 2_000;
/// Enough for any denominator of [`MAX_DIGITS`] digits.
const MAX_DENOMINATOR_BITS: u64 = 8_192;

/// The delay that the text stands for, and the clocks after it.
pub(super) fn wait(
    names: &Names,
    now: &Moment,
    delay: &str,
) -> Result<(BigRational, Valuation), Reason> {
    let delay = parse_delay(delay)?;
    if !delay.is_zero() && !names.system.lets_time_pass(&now.state) {
        return Err(Reason::TimeStopped(names.show_state(&now.state)));
    }
    let later = now.clocks.delayed(&delay);
    if later.denominator.bits() > MAX_DENOMINATOR_BITS {
        return Err(Reason::TooLarge("the common denominator of the delays"));
    }
    // The invariant held before the delay and is convex, so it holds throughout if it holds after.
    let invariant = names.system.sound_invariant(&now.state);
    match later.violated(&invariant.ok_or(Reason::ImpossibleState)?) {
        Some(atom) => Err(Reason::DelayTooLong(names.show_atom(atom))),
        None => Ok((delay, later)),
    }
}

/// The clocks after a transition.
pub(super) fn take(
    names: &Names,
    clocks: &Valuation,
    transition: &Transition,
) -> Result<Valuation, Reason> {
    clocks.after(transition).map_err(|blocked| match blocked {
        Blocked::Guard(atom) => Reason::GuardFails(names.show_atom(atom)),
        Blocked::Negative(clock) => Reason::NegativeClock(names.show_clock(clock)),
        Blocked::Invariant(atom) => Reason::InvariantFails(names.show_atom(atom)),
    })
}

fn parse_delay(text: &str) -> Result<BigRational, Reason> {
    let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
    if numerator.len().max(denominator.len()) > MAX_DIGITS {
        return Err(Reason::TooLarge("the number of digits in the delay"));
    }
    let natural = |digits: &str| match digits.bytes().all(|byte| byte.is_ascii_digit()) {
        true => digits.parse::<BigInt>().ok(),
        false => None,
    };
    match (natural(numerator), natural(denominator)) {
        (Some(p), Some(q)) if !q.is_zero() => Ok(BigRational::new(p, q)),
        _ => Err(Reason::BadDelay(text.to_owned())),
    }
}
