//! The check that some maximal run keeps to a predicate, called `good`.
//!
//! The finite run is replayed. From the watched moment on, `good` must hold at each moment and
//! during each delay. Its truth changes only at a delay that takes a clock to the constant of an
//! atom, so it is enough to try those delays and one in each stretch between them.
//!
//! From the last valuation the run may wait for ever, or be deadlocked and wait as long as it may:
//! then the delays are tried in the same way. Or it loops. Its last valuation is in the loop's zone
//! and in `good`, and each such valuation can follow the steps to another (see `path.rs`). So the
//! rounds go on for ever, though each may need its own delays, and time diverges if each takes 1 or
//! more.

use super::path::{Path, Predicate};
use super::replay::{end, holds_at, set_at};
use crate::checker::check::v2::constraint::Constraint;
use crate::checker::check::v2::context::Context;
use crate::checker::check::v2::error::{Error, Locate, ensure};
use crate::checker::evidence::v2::{Ending, Endless};
use crate::language::ids::ClockId;
use crate::language::moment::Moment;
use crate::paper::random::delays_that_matter;
use num_rational::BigRational;
use num_traits::Zero;

/// The maximal runs that count.
pub struct Wanted<'a> {
    pub good: Predicate<'a>,
    /// What holds where the run is watched from, if that need not be its start.
    pub trigger: Option<Predicate<'a>>,
    /// If it must have endless steps: lists of labels, each carried by a state of the loop.
    pub recurring: Option<&'a [&'a [String]]>,
    pub non_zeno: bool,
}

pub fn check(context: &Context, proof: &Endless, wanted: &Wanted) -> Result<(), Error> {
    let latest = if wanted.trigger.is_some() {
        proof.run.moves.len()
    } else {
        0
    };
    ensure(
        proof.watched_from <= latest,
        "the evidence: the run cannot be watched from that move",
    )?;
    let (mut moves, mut previous) = (0, None);
    let last = end(context, &proof.run, |now| {
        if moves == proof.watched_from
            && let Some(trigger) = wanted.trigger
        {
            ensure(
                holds_at(context, now, trigger(&now.state)?)?,
                "the premise does not hold where the run is watched from",
            )?;
        }
        if moves >= proof.watched_from {
            if let Some(before) = previous.replace(now.clone()) {
                check_waiting(context, &before, Some(&now.delay), wanted.good)?;
            }
            check_waiting(context, now, Some(&BigRational::zero()), wanted.good)?;
        }
        moves += 1;
        Ok(())
    })?;
    check_ending(context, &last, &proof.ending, wanted).at(|| match proof.ending {
        Ending::Loop(_) => "the loop",
        _ => "the end of the run",
    })
}

fn check_ending(
    context: &Context,
    last: &Moment,
    ending: &Ending,
    wanted: &Wanted,
) -> Result<(), Error> {
    let system = context.system;
    if let Ending::Loop(repeat) = ending {
        ensure(!repeat.steps.is_empty(), "it has no steps")?;
        ensure(
            !wanted.non_zeno || repeat.least_time >= 1,
            "it need not take any time",
        )?;
        let path = Path::around(context, last, repeat, wanted.good)?;
        let met = |labels: &&[String]| {
            path.states()
                .any(|state| labels.iter().all(|label| system.carries(state, label)))
        };
        return ensure(
            wanted.recurring.unwrap_or_default().iter().all(met),
            "it does not meet the labels",
        );
    }
    ensure(wanted.recurring.is_none(), "it needs endless steps")?;
    if *ending == Ending::Deadlock {
        ensure(
            holds_at(context, last, Constraint::Deadlock(true))?,
            "it is not deadlocked",
        )?;
    }
    if *ending == Ending::Waits || wanted.non_zeno {
        let mut atoms = context.invariant(&last.state)?.into_iter();
        let is_bounded = atoms.any(|a| a.right == ClockId::ZERO && a.left != ClockId::ZERO);
        ensure(
            system.lets_time_pass(&last.state) && !is_bounded,
            "it cannot wait for ever",
        )?;
    }
    check_waiting(context, last, None, wanted.good)
}

/// Confirms that `good` holds from a moment on, for this long or else for as long as it may wait.
fn check_waiting(
    context: &Context,
    now: &Moment,
    length: Option<&BigRational>,
    good: Predicate,
) -> Result<(), Error> {
    let good = set_at(context, now, good(&now.state)?)?;
    if good == Constraint::TRUE {
        return Ok(());
    }
    let (invariant, waits) = (
        context.invariant(&now.state)?,
        context.system.lets_time_pass(&now.state),
    );
    let atoms = good.atoms().into_iter().chain(invariant.iter().copied());
    let mut delays = delays_that_matter(&now.clocks, atoms);
    delays.retain(|delay| (waits || delay.is_zero()) && length.is_none_or(|length| delay < length));
    for delay in delays.iter().chain(length) {
        context.poll()?;
        let later = now.clocks.delayed(delay);
        let fails = later.violated(&invariant).is_none() && !good.contains(&later);
        if fails {
            let time = &now.time + delay;
            return Err(Error::Rejected(format!(
                "the run leaves the watched predicate at time {time}"
            )));
        }
    }
    Ok(())
}
