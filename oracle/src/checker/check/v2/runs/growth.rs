//! The check that a clock has no upper bound where a condition holds.
//!
//! A run leads into a zone. From each valuation of the zone a loop leads back into it, in no less
//! than its least time, and an exit leads to the condition (see `path.rs`).
//!
//! If the assignments of a path compose to `x = y + d`, then `x` ends as the first value of `y`, plus
//! `d`, plus the time that the path takes: each copy on the way runs as fast as the original. The
//! loop's compose to `y = y + d` with `least_time + d >= 1`, so `y` gains at least 1 in each round.
//! The exit's compose to `x = y + e` for the measured clock. So after enough rounds, `x` is above any
//! bound where the condition holds.

use super::path::{Path, Predicate};
use super::replay::end;
use crate::checker::check::names::unknown;
use crate::checker::check::v2::constraint::Constraint;
use crate::checker::check::v2::context::Context;
use crate::checker::check::v2::error::{Error, Locate, ensure};
use crate::checker::evidence::v2::Growth;
use crate::language::ids::ClockId;
use crate::language::query::Quantity;
use crate::language::step::State;

pub fn check(
    context: &Context,
    proof: &Growth,
    condition: Predicate,
    measure: &dyn Fn(&State) -> Result<Quantity, Error>,
) -> Result<(), Error> {
    let position = context
        .system
        .clock_names()
        .iter()
        .position(|name| *name == proof.clock);
    let y = ClockId(
        1 + position
            .ok_or_else(|| unknown("clock", &proof.clock))
            .at(|| "the loop")?,
    );
    let (last, anything) = (end(context, &proof.run, |_| Ok(()))?, &|_: &State| {
        Ok(Constraint::TRUE)
    });

    let round = Path::around(context, &last, &proof.repeat, anything).at(|| "the loop")?;
    let (source, d) = round.update.of(y);
    let grows = source == y && i128::from(proof.repeat.least_time) + d >= 1;
    ensure(grows, "the loop: the clock need not grow on it")?;

    let zone = context.names.atoms(&proof.repeat.zone)?;
    let exit = Path::new(context, &last.state, &zone, &proof.exit).at(|| "the exit")?;
    let arrives = exit.leads_to(condition, anything).at(|| "the exit")?;
    ensure(
        arrives,
        "the exit: not every valuation of the zone can follow it to the condition",
    )?;
    let is_measured =
        matches!(measure(exit.last())?, Quantity::Clock(x) if exit.update.of(x).0 == y);
    ensure(
        is_measured,
        "the exit: it does not leave the growing clock in the measured one",
    )
}
