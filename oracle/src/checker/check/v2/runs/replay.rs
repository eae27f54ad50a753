//! The replay of a timed run on exact rational values, and predicates at its moments.
//!
//! A run that replays is a run of the system, by the definition: nothing needs an argument.

use crate::checker::check::moves::{take, wait};
use crate::checker::check::rejection::{Place, Reason};
use crate::checker::check::v2::constraint::{Constraint, live, past};
use crate::checker::check::v2::context::{Context, named};
use crate::checker::check::v2::error::{Error, Locate};
use crate::checker::evidence::v2::{Move, Run};
use crate::language::moment::Moment;
use crate::language::step::{Fault, State};
use crate::language::system::MayHold;
use crate::paper::pre::FlatStep;
use crate::paper::zone::Zone;

/// A run as the checker has replayed it.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Replay {
    /// The first configuration, and the one after each move that has no fault.
    pub moments: Vec<Moment>,
    /// The fault in the last move or, if there are no moments, in the beginning.
    pub fault: Option<Fault>,
}

pub fn moments(context: &Context, run: &Run) -> Result<Replay, Error> {
    let mut moments = Vec::new();
    let end = replay(context, run, |moment| {
        moments.push(moment.clone());
        Ok(())
    })?;
    Ok(Replay {
        moments,
        fault: end.err(),
    })
}

/// Replays the run, and shows each moment to `visit`. Gives the last one, or the fault that ends it.
pub fn replay(
    context: &Context,
    run: &Run,
    mut visit: impl FnMut(&Moment) -> Result<(), Error>,
) -> Result<Result<Moment, Fault>, Error> {
    let mut now = start(context, run).at(|| Place::Start)?;
    let mut place = Place::Start;
    for (next, number) in run.moves.iter().zip(1..) {
        let moment = now.map_err(faulty).at(|| &place)?;
        visit(&moment).at(|| &place)?;
        place = Place::Step(number);
        now = advance(context, &moment, next).at(|| &place)?;
    }
    now.iter().try_for_each(visit).at(|| place)?;
    Ok(now)
}

/// The same for a run that must have no fault.
pub fn end(
    context: &Context,
    run: &Run,
    visit: impl FnMut(&Moment) -> Result<(), Error>,
) -> Result<Moment, Error> {
    let place = || match run.moves.len() {
        0 => Place::Start,
        last => Place::Step(last),
    };
    replay(context, run, visit)?.map_err(faulty).at(place)
}

fn faulty(fault: Fault) -> Reason {
    let (by, kind) = ("it".to_owned(), fault.kind);
    Reason::Fault { by, kind }
}

fn start(context: &Context, run: &Run) -> Result<Result<Moment, Fault>, Error> {
    let state = context.names.start(&run.initial)?;
    let beginnings = context.system.beginnings();
    if let Some(first) = beginnings
        .iter()
        .flatten()
        .find(|s| s.locations == state.locations)
    {
        return Ok(Ok(Moment::start(context.system, first.clone())));
    }
    // A faulty beginning has no state to compare with.
    match beginnings.into_iter().find_map(Result::err) {
        Some(fault) if run.moves.is_empty() => Ok(Err(fault)),
        _ => Err(Reason::NotInitial(context.names.show_state(&state)).into()),
    }
}

fn advance(context: &Context, now: &Moment, next: &Move) -> Result<Result<Moment, Fault>, Error> {
    context.poll()?;
    let names = &context.names;
    let (delay, later) = wait(names, now, &next.delay)?;
    if next.edges.is_empty() {
        return Ok(Ok(now.then(delay, Vec::new(), now.state.clone(), later)));
    }
    let offered = context.transitions(&now.state, &mut |atoms| later.violated(atoms).is_none())?;
    let mut transitions = named(names, &now.state, offered, &next.edges)?;
    let enabled = transitions.iter().position(|t| later.after(t).is_ok());
    let transition = transitions.swap_remove(enabled.unwrap_or(0));
    let clocks = take(names, &later, &transition)?;
    Ok(transition
        .target
        .map(|state| now.then(delay, transition.step, state, clocks)))
}

/// The set of a predicate, exact for the valuations that time may lead to from the moment.
pub fn set_at(context: &Context, now: &Moment, predicate: Constraint) -> Result<Constraint, Error> {
    let may_hold = &mut |atoms: &[_]| now.clocks.violated(&past(atoms)).is_none();
    set_in(context, &now.state, predicate, may_hold)
}

/// The set of a predicate, exact for the valuations of the invariant whose future `may_hold` allows.
pub fn set_in(
    context: &Context,
    state: &State,
    predicate: Constraint,
    may_hold: MayHold,
) -> Result<Constraint, Error> {
    if !predicate.mentions_deadlock() {
        return Ok(predicate);
    }
    let invariant = context.invariant(state)?;
    let flat = |transition| FlatStep::of(context.clocks, &invariant, transition);
    let steps: Vec<_> = context
        .transitions(state, may_hold)?
        .into_iter()
        .map(flat)
        .collect();
    let zone = Zone::all(context.clocks).constrain(&invariant);
    let zone = zone.ok_or(Reason::ImpossibleState)?;
    Ok(predicate.given(&live(&zone, context.system.lets_time_pass(state), &steps)))
}

pub fn holds_at(context: &Context, now: &Moment, predicate: Constraint) -> Result<bool, Error> {
    Ok(set_at(context, now, predicate)?.contains(&now.clocks))
}
