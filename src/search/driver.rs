//! Chooses the map and the width of bounds, and starts again when a choice proves poor.

use super::end::End;
use super::engine::Search;
use super::setting::Setting;
use super::{Covering, Event, Keep, Optimisation, Outcome, Query, Statistics, Verdict};
use crate::clock::ClockId;
use crate::gmap::{Effects, Flattening, Unavailable, WorkingMap, representatives};
use crate::limits::{Reason, Stop};
use crate::model::{Fault, Machine};
use crate::zone::Width;

/// The default limit on visited nodes when nothing guarantees that the search ends.
const UNBOUNDED_SEARCH_STATES: u64 = 1_000_000;

const TOO_LARGE: Unavailable = Unavailable::GaveUp(Reason::MapTooLarge);

/// Searches for a state that carries all of the query's labels.
pub(crate) fn reach<'a>(machine: &'a Machine<'a>, query: &'a Query<'a>) -> Result<Outcome, Fault> {
    let (tuning, effects) = (query.tuning, Effects::of(machine));
    let representatives = match &effects {
        Some(effects) if tuning.uses(Optimisation::EqualClocks) => {
            representatives(machine, effects)
        }
        _ => (0..machine.dimension).map(ClockId::new).collect(),
    };
    let mut driver = Driver {
        machine,
        query,
        representatives,
        flattening: None,
    };
    if !tuning.uses(Optimisation::Simulation) {
        return driver.search(None, driver.max_states(false));
    }
    // The per-process map is cheap whatever the size of the product.
    let effects = effects.filter(|_| tuning.uses(Optimisation::PerProcessMap));
    let per_process = |stop: &Stop| {
        Some(WorkingMap::per_process(
            machine,
            effects.as_ref()?,
            query.map,
            stop,
        ))
    };
    let (probe_atoms, probe_nodes) = tuning.probe();
    let probes = tuning.uses(Optimisation::Probing);
    let mut first = per_process(
        &query
            .stop
            .clone()
            .with_max_atoms(probes.then_some(probe_atoms)),
    );
    if probes && matches!(first, Some(Err(TOO_LARGE))) {
        let probe = driver.search(None, probe_nodes.min(driver.max_states(true)))?;
        if probe.verdict.answer().is_some() {
            return Ok(probe);
        }
        first = per_process(&query.stop);
    }
    match first_map(machine, first, query) {
        Ok(map) => {
            let refines =
                matches!(map, WorkingMap::PerProcess(_)) && tuning.uses(Optimisation::Refinement);
            let is_network = machine.processes.len() + machine.cells.len() > 1;
            driver.flattening = (refines && is_network).then(|| Flattening::new(machine));
            driver.search(Some(map), driver.max_states(true))
        }
        Err(why @ (Unavailable::Infinite | TOO_LARGE)) => {
            query
                .listener
                .inspect(|listener| listener(Event::ByInclusion(why)));
            driver.search(None, driver.max_states(false))
        }
        Err(Unavailable::GaveUp(reason)) => Ok(outcome(
            Verdict::Unknown(reason),
            Statistics::default(),
            None,
        )),
    }
}

/// The per-process map if there is one, or else the flattened one, which is finite more often.
fn first_map(
    machine: &Machine,
    per_process: Option<Result<WorkingMap, Unavailable>>,
    query: &Query,
) -> Result<WorkingMap, Unavailable> {
    match per_process {
        Some(Ok(map)) => Ok(map),
        failed => {
            WorkingMap::flattened(Flattening::new(machine), query.map, &query.stop).map_err(|why| {
                match (why, failed) {
                    (TOO_LARGE, Some(Err(first))) => first,
                    _ => why,
                }
            })
        }
    }
}

fn outcome(verdict: Verdict, statistics: Statistics, map: Option<&WorkingMap>) -> Outcome {
    let covering = match map {
        Some(WorkingMap::PerProcess(_)) => Covering::PerProcessMap,
        Some(WorkingMap::Flattened(..)) => Covering::FlattenedMap,
        None => Covering::Inclusion,
    };
    Outcome {
        verdict,
        statistics,
        covering,
        path: None,
        explored: None,
    }
}

enum Attempt {
    Ended(Outcome),
    Refined(WorkingMap),
}

struct Driver<'a> {
    machine: &'a Machine<'a>,
    query: &'a Query<'a>,
    representatives: Vec<ClockId>,
    /// While the flattened map may still be worth moving to.
    flattening: Option<Flattening<'a>>,
}

impl Driver<'_> {
    fn max_states(&self, has_map: bool) -> u64 {
        let ends = has_map || self.machine.clock_bound.is_some();
        self.query.max_states.unwrap_or(if ends {
            u64::MAX
        } else {
            UNBOUNDED_SEARCH_STATES
        })
    }

    fn search(&mut self, mut map: Option<WorkingMap>, max_states: u64) -> Result<Outcome, Fault> {
        let mut bits = if self.query.tuning.uses(Optimisation::NarrowBounds) {
            16
        } else {
            64
        };
        loop {
            let attempt = match bits {
                16 => self.attempt::<i16>(map.as_ref(), max_states),
                32 => self.attempt::<i32>(map.as_ref(), max_states),
                _ => self.attempt::<i64>(map.as_ref(), max_states),
            };
            match attempt? {
                Attempt::Ended(Outcome {
                    verdict: Verdict::Unknown(Reason::Overflow),
                    ..
                }) if bits < 64 => bits *= 2,
                Attempt::Ended(outcome) => return Ok(outcome),
                Attempt::Refined(finer) => map = Some(finer),
            }
        }
    }

    fn attempt<B: Width>(
        &mut self,
        map: Option<&WorkingMap>,
        max_states: u64,
    ) -> Result<Attempt, Fault> {
        let query = self.query;
        let setting = Setting::new(self.machine, query, map, &self.representatives);
        let mut search = Search::<B>::new(&setting);
        let mut pause_at = query.tuning.first_refinement();
        let (verdict, link) = loop {
            let end = search.run(if self.flattening.is_some() {
                pause_at.min(max_states)
            } else {
                max_states
            });
            let statistics = search.statistics();
            match end {
                End::Exhausted => break (Verdict::Unreachable, None),
                End::Target(link) => break (Verdict::Reachable, Some(link)),
                End::Fault(fault) => return Err(fault),
                End::Overflow => break (Verdict::Unknown(Reason::Overflow), None),
                End::Stopped(reason) => break (Verdict::Unknown(reason), None),
                End::Paused if statistics.visited >= max_states => {
                    break (Verdict::Unknown(Reason::StateLimit(max_states)), None);
                }
                End::Paused => pause_at = pause_at.saturating_mul(2),
            }
            if let Some(finer) = map
                .and_then(|map| refine(&mut self.flattening, map, statistics, self.machine, query))
            {
                return Ok(Attempt::Refined(finer));
            }
        };
        let mut outcome = outcome(verdict, search.statistics(), map);
        if let (Some(_), Some(listener)) = (verdict.answer(), query.listener) {
            listener(Event::Decided(verdict, outcome.statistics));
        }
        outcome.path = link
            .filter(|_| query.keep >= Keep::Path)
            .map(|link| search.path(link));
        let wanted = query.keep >= Keep::States && verdict == Verdict::Unreachable
            || query.keep >= Keep::Graph && verdict != Verdict::Unknown(Reason::Overflow);
        outcome.explored = wanted.then(|| search.snapshot());
        Ok(Attempt::Ended(outcome))
    }
}

/// Flattens a little further, in proportion to the work of the search so far, and gives the
/// flattened map once there is one worth starting again for. A huge untimed product therefore
/// costs only a small share.
fn refine(
    flattening: &mut Option<Flattening>,
    map: &WorkingMap,
    statistics: Statistics,
    machine: &Machine,
    query: &Query,
) -> Option<WorkingMap> {
    let tuning = query.tuning;
    if statistics.visited < tuning.zones_per_state() * statistics.discrete {
        return None;
    }
    let budget = (statistics.visited as usize)
        .saturating_mul(tuning.flattening_per_node())
        .min(Flattening::MAX_WORK);
    // Whatever stopped the flattening stops the search too.
    if flattening.as_mut()?.extend(budget, &query.stop) != Ok(true) {
        flattening.take_if(|_| budget == Flattening::MAX_WORK);
        return None;
    }
    let finer = WorkingMap::flattened(flattening.take()?, query.map, &query.stop).ok()?;
    (tuning.eager || finer.is_much_smaller_than(map, machine)).then_some(finer)
}
