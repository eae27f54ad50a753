//! The replay of a timed run on exact rational values.

use super::names::Names;
use crate::checker::check::rejection::{Place, Reason, Rejection};
use crate::checker::evidence::{Run, TimedStep};
use crate::language::moment::Moment;
use crate::language::system::System;
use crate::language::valuation::Blocked;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

/// Arithmetic is quadratic in the length of its numbers, so their length is bounded.
const MAX_DIGITS: usize = 2_000;
/// Enough for any denominator of [`MAX_DIGITS`] digits.
const MAX_DENOMINATOR_BITS: u64 = 8_192;

/// Replays the run, and shows each of its moments to `visit`.
pub(super) fn check(
    names: &Names,
    run: &Run,
    mut visit: impl FnMut(&Moment),
) -> Result<(), Rejection> {
    if run.labels.is_empty() {
        return Err(Reason::NoLabels.at(Place::Header));
    }
    names.labels(&run.labels)?;
    let mut now = start(names, run).map_err(|reason| reason.at(Place::Start))?;
    visit(&now);
    for (step, number) in run.steps.iter().zip(1..) {
        now = advance(names, &now, step).map_err(|reason| reason.at(Place::Step(number)))?;
        visit(&now);
    }
    match names.network.is_target(&now.state, &run.labels) {
        true => Ok(()),
        false => Err(Reason::NotTarget.at(names.place(&now.state))),
    }
}

fn start(names: &Names, run: &Run) -> Result<Moment, Reason> {
    let state = names.start(&run.initial)?;
    if !names.network.beginnings().contains(&Ok(state.clone())) {
        return Err(Reason::NotInitial(names.show_state(&state)));
    }
    Ok(Moment::start(&names.network, state))
}

fn advance(names: &Names, now: &Moment, step: &TimedStep) -> Result<Moment, Reason> {
    let delay = parse_delay(&step.delay)?;
    if !delay.is_zero() && !names.network.lets_time_pass(&now.state) {
        return Err(Reason::TimeStopped(names.show_state(&now.state)));
    }
    let later = now.clocks.delayed(&delay);
    if later.denominator.bits() > MAX_DENOMINATOR_BITS {
        return Err(Reason::TooLarge("the common denominator of the delays"));
    }
    // The invariant held before the delay and is convex, so it holds throughout if it holds after.
    let invariant = names
        .network
        .sound_invariant(&now.state)
        .expect("it held on entry");
    if let Some(atom) = later.violated(&invariant) {
        return Err(Reason::DelayTooLong(names.show_atom(atom)));
    }
    let transition = names.transition(&now.state, &step.edges)?;
    let clocks = later.after(&transition).map_err(|blocked| match blocked {
        Blocked::Guard(atom) => Reason::GuardFails(names.show_atom(atom)),
        Blocked::Negative(clock) => Reason::NegativeClock(names.show_clock(clock)),
        Blocked::Invariant(atom) => Reason::InvariantFails(names.show_atom(atom)),
    })?;
    let state = transition.target.map_err(|fault| Reason::Fault {
        by: names.show_step(&transition.step),
        kind: fault.kind,
    })?;
    Ok(now.then(delay, transition.step, state, clocks))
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
