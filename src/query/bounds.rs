//! `sup` and `inf` of one expression.
//!
//! A search sees the values of a clock exactly only as far as G tells them apart. So it runs with
//! `x>c` (for `inf`, `x<=c`) in G wherever the condition may hold. A best value within `c` is then
//! the true one. Otherwise the next round has at least twice that `c`.

use super::predicate::route_into;
use super::{Finding, Support, Value};
use crate::clock::{Atom, Bound, ClockId, Formula};
use crate::limits::{Reason, Stop};
use crate::model::{
    CompiledMeasure, CompiledPredicate, Gauge, MAX_CLOCK_CONSTANT, Machine, Measure, Predicate,
    Property, Reading, Relation, Word,
};
use crate::run::{Path, Pump, Route};
use crate::search::{Direction, Proof, Score};
use std::rc::Rc;

pub(super) struct Bounding<'a> {
    predicate: &'a Predicate,
    pub measure: &'a Measure,
    pub gauge: CompiledMeasure,
    pub direction: Direction,
    /// The `c` of the next round.
    limit: i64,
}

/// The value that `score` stands for, if it is finite.
pub(super) fn value(score: Score, direction: Direction) -> Option<(Value, i64)> {
    let Score::Finite { value, attained } = score else {
        return None;
    };
    let c = i64::try_from(if direction == Direction::Least {
        -value
    } else {
        value
    })
    .ok()?;
    let value = match (direction, attained) {
        (Direction::Greatest, true) => Value::AtMost(c),
        (Direction::Greatest, false) => Value::Below(c),
        (Direction::Least, true) => Value::AtLeast(c),
        (Direction::Least, false) => Value::Above(c),
    };
    Some((value, c))
}

/// The route along `path` to where the gauge shows `value` or, if that is only approached, is less
/// than 1 away from it.
pub(super) fn route_to_value(
    machine: &Machine,
    path: &Path,
    (condition, gauge): (&dyn Property, &dyn Gauge),
    value: Value,
    stop: &Stop,
) -> Result<Route, Reason> {
    let near = |state: &[Word]| {
        let Ok(Reading::Clock(clock)) = gauge.read(machine, state) else {
            return Formula::TRUE;
        };
        let at_most = |c, strict| Atom::upper(clock, Bound::new(c, strict));
        match value {
            Value::AtMost(c) => Formula::atom(at_most(c, true).negated()),
            Value::Below(c) => Formula::atom(at_most(c - 1, false).negated()),
            Value::AtLeast(c) => Formula::atom(at_most(c, false)),
            Value::Above(c) => Formula::atom(at_most(c + 1, true)),
            _ => Formula::TRUE,
        }
    };
    route_into(machine, path, condition, near, stop)
}

impl<'a> Bounding<'a> {
    pub(super) fn new(
        machine: &Machine,
        predicate: &'a Predicate,
        measure: &'a Measure,
        direction: Direction,
    ) -> Self {
        Self {
            predicate,
            measure,
            gauge: CompiledMeasure::new(machine, measure),
            direction,
            limit: 0,
        }
    }

    pub(super) fn is_of_clock(&self) -> bool {
        matches!(self.measure, Measure::Clock(_))
    }

    /// Whether it may grow for ever, which only a path can show.
    pub(super) fn may_be_unbounded(&self) -> bool {
        self.is_of_clock() && self.direction == Direction::Greatest
    }

    /// The predicate whose atoms the next round needs in G.
    pub(super) fn observed(&self, machine: &Machine) -> Option<CompiledPredicate> {
        let Measure::Clock(clock) = self.measure else {
            return None;
        };
        let relation = match self.direction {
            Direction::Greatest => Relation::Gt,
            Direction::Least => Relation::Le,
        };
        let beyond = Predicate::comparing(clock, relation, self.limit);
        Some(CompiledPredicate::new(
            machine,
            &self.predicate.clone().and(beyond),
        ))
    }

    /// The wait or loop on `path` that makes the clock grow for ever, if one can be found.
    pub(super) fn pump(
        &self,
        machine: &Machine,
        condition: &dyn Property,
        path: &Path,
        score: Score,
        stop: &Stop,
    ) -> Result<Option<Finding>, Reason> {
        let is_within = value(score, self.direction).is_some_and(|(_, c)| c <= self.limit);
        if is_within || !self.may_be_unbounded() {
            return Ok(None);
        }
        // If the condition holds in several zones, only one without a bound on the clock will do.
        let beyond = value(score, self.direction).map_or(Bound::HUGE >> 6, |_| self.limit + 1);
        let goal = (condition, &self.gauge as &dyn Gauge);
        let mut route = route_to_value(machine, path, goal, Value::Below(beyond), stop)?;
        let clock: ClockId = match self.gauge.read(machine, route.end()) {
            Ok(Reading::Clock(clock)) => clock,
            _ => return Err(Reason::Unconfirmed),
        };
        let aim = Atom::upper(clock, Bound::weak(beyond - 1)).negated();
        if let (Some(last), Score::Infinite) = (route.legs.last_mut(), score) {
            last.guard.retain(|&atom| atom != aim);
        }
        Ok(
            Pump::find(machine, &route, clock, stop)?.map(|pump| Finding {
                value: Value::Unbounded,
                support: Support::Growth(pump),
            }),
        )
    }

    /// The bound that a whole exploration has shown, or `None` if another round is needed.
    pub(super) fn conclude(
        &mut self,
        machine: &Machine,
        condition: &dyn Property,
        (path, score): (Option<&Path>, Score),
        proof: Option<Rc<dyn Proof>>,
        stop: &Stop,
    ) -> Result<Option<Finding>, Reason> {
        let (value, c) = value(score, self.direction).ok_or(Reason::Unconfirmed)?;
        if self.is_of_clock() && c > self.limit {
            if c > MAX_CLOCK_CONSTANT {
                return Err(Reason::UndecidedBound);
            }
            self.limit = c.max(2 * self.limit).min(MAX_CLOCK_CONSTANT);
            return Ok(None);
        }
        let route =
            path.map(|path| route_to_value(machine, path, (condition, &self.gauge), value, stop));
        let support = route
            .transpose()?
            .map_or(Support::Nothing, |route| Support::Bound(route, proof));
        Ok(Some(Finding { value, support }))
    }
}
