//! The replay of a timed run on exact rational values.

use super::lookup::Edges;
use crate::checker::check::moves::{take, wait};
use crate::checker::check::names::Names;
use crate::checker::check::rejection::{Place, Reason, Rejection};
use crate::checker::evidence::{Run, TimedStep};
use crate::language::moment::Moment;

/// Replays the run, and shows each of its moments to `visit`.
pub(super) fn check(
    names: &Names,
    edges: &Edges,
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
        now = advance(names, edges, &now, step).map_err(|reason| reason.at(Place::Step(number)))?;
        visit(&now);
    }
    match names.system.is_target(&now.state, &run.labels) {
        true => Ok(()),
        false => Err(Reason::NotTarget.at(names.place(&now.state))),
    }
}

fn start(names: &Names, run: &Run) -> Result<Moment, Reason> {
    let state = names.start(&run.initial)?;
    if !names.system.beginnings().contains(&Ok(state.clone())) {
        return Err(Reason::NotInitial(names.show_state(&state)));
    }
    Ok(Moment::start(names.system, state))
}

fn advance(names: &Names, edges: &Edges, now: &Moment, step: &TimedStep) -> Result<Moment, Reason> {
    let (delay, later) = wait(names, now, &step.delay)?;
    let transition = edges.transition(names, &now.state, &step.edges)?;
    let clocks = take(names, &later, &transition)?;
    let state = names.target(&transition)?.clone();
    Ok(now.then(delay, transition.step, state, clocks))
}
