//! The earliest time at which a target is reached.

use super::bounds::{route_to_value, value};
use super::{Defect, Finding, Support};
use crate::limits::Reason;
use crate::model::{MAX_CLOCK_CONSTANT, Machine};
use crate::run::{Route, delays};
use crate::search::{self, Direction, Ending, Find, Goal, Statistics, Survey, explore};
use crate::symmetry::Subject;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use std::rc::Rc;

/// The least value of a timer at `labels`, which `route` reaches. No run is followed for longer than
/// that route needs; the bound also puts the timer's values in G.
pub(super) fn fastest(
    machine: &Machine,
    search: &search::Query,
    labels: &[String],
    route: &Route,
    statistics: &mut Statistics,
) -> Result<Finding, Defect> {
    earliest(machine, search, labels, route, statistics).unwrap_or_else(|reason| Ok(reason.into()))
}

fn earliest(
    machine: &Machine,
    search: &search::Query,
    labels: &[String],
    route: &Route,
    statistics: &mut Statistics,
) -> Result<Result<Finding, Defect>, Reason> {
    let delays = delays(machine.dimension, &route.legs).ok_or(Reason::Unconfirmed)?;
    let horizon = delays
        .into_iter()
        .sum::<BigRational>()
        .ceil()
        .to_integer()
        .to_i64();
    let horizon = horizon
        .filter(|&time| time < MAX_CLOCK_CONSTANT << 16)
        .ok_or(Reason::Overflow)?;
    let (timed, target) = (machine.with_timer(Some(horizon)), machine.target(labels));
    let timer = timed.timer.expect("it was just added");
    let goals = [Goal {
        condition: &target,
        measure: Some((&timer, Direction::Least)),
    }];
    let predicate = machine.network.carrying(labels);
    let survey = Survey {
        goals: &goals,
        subjects: Some(&[Subject::Predicate(&predicate)]),
        ..Survey::default()
    };
    let result = explore(&timed, search, &survey);
    *statistics = statistics.followed_by(result.statistics);
    let mut findings = result.findings.unwrap_or_default();
    let (path, score) = match (result.ending, findings.finds.pop()) {
        (Ending::Stopped(reason), _) => return Err(reason),
        (Ending::Fault(fault), _) => return Ok(Err(Defect::Model(fault, findings.path_to_fault))),
        (
            _,
            Some(Find::Met {
                at: Some(path),
                score,
                ..
            }),
        ) => (path, score),
        _ => return Err(Reason::Unconfirmed),
    };
    let (value, _) = value(score, Direction::Least).ok_or(Reason::Unconfirmed)?;
    let route = route_to_value(&timed, &path, (&target, &timer), value, &search.stop)?;
    let support = Support::Bound(route, findings.proof.map(Rc::from));
    Ok(Ok(Finding { value, support }))
}
