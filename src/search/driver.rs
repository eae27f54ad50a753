//! Chooses the map and the width of bounds, and starts again when a choice proves poor.

use super::end::End;
use super::parallel::partition::partition;
use super::setting::Setting;
use super::walks::sample;
use super::{Covering, Ending, Event, Keep, Optimisation, Query, Statistics};
use crate::clock::ClockId;
use crate::gmap::{Effects, Flattening, Observed, Unavailable, WorkingMap, representatives};
use crate::limits::{Reason, Stop};
use crate::model::{Machine, Word};
use crate::symmetry::{Canon, Detection, Group, Subject, detect};
use crate::zone::Width;
use std::sync::Arc;

/// The default limit on visited nodes when nothing guarantees that the search ends.
const UNBOUNDED_SEARCH_STATES: u64 = 1_000_000;
/// The most work that is ever spent on looking for symmetry: a few seconds.
const MAX_DETECTION: usize = 1 << 27;
const TOO_LARGE: Unavailable = Unavailable::GaveUp(Reason::MapTooLarge);

/// A kind of search, which can be started with any map and any width.
pub(crate) trait Strategy {
    type Findings;

    fn observed(&self, machine: &Machine) -> Observed<'_>;

    /// What an automorphism must keep, if this kind of search can use any.
    fn subjects(&self) -> Option<&[Subject<'_>]>;

    /// Whether it finds runs among representatives, and not only proofs that there are none.
    const UNFOLDS: bool;

    fn start<'a, B: Width>(
        &'a self,
        setting: &'a Setting<'a>,
        scouting: &'a Setting<'a>,
    ) -> impl Run<Findings = Self::Findings>;
}

/// A search under way.
pub(crate) trait Run {
    type Findings;

    /// Runs until the search ends or has visited about `pause_at` nodes in all.
    fn run(&mut self, pause_at: u64) -> End;

    fn statistics(&self) -> Statistics;

    /// Also gives the final statistics.
    fn finish(self, end: End) -> (Self::Findings, Statistics);
}

pub(crate) struct Exploration<T> {
    pub ending: Ending,
    /// Those of the last start.
    pub statistics: Statistics,
    pub covering: Covering,
    /// Unless a limit was met before the search began.
    pub findings: Option<T>,
}

pub(crate) fn explore<'a, S: Strategy>(
    machine: &'a Machine<'a>,
    query: &'a Query<'a>,
    strategy: &'a S,
) -> Exploration<S::Findings> {
    let (tuning, effects) = (query.tuning, Effects::within(machine, &query.stop));
    let mut representatives = match &effects {
        Some(effects) if tuning.uses(Optimisation::EqualClocks) => {
            representatives(machine, effects)
        }
        _ => (0..machine.dimension).map(ClockId::new).collect(),
    };
    // Ticks reset the timer, and no edge shows that.
    machine
        .timer
        .inspect(|&timer| representatives[timer] = timer);
    let observed = strategy.observed(machine);
    let mut driver = Driver {
        machine,
        query,
        strategy,
        representatives,
        flattening: None,
        with_tokens: None,
        subjects: None,
        group: None,
        partition: None,
        may_partition: S::UNFOLDS && query.threads > 1 && tuning.uses(Optimisation::Locality),
        tries_symmetry: tuning.uses(Optimisation::Symmetry) && query.keep < Keep::Graph,
        tries_relays: tuning.uses(Optimisation::Relays) && S::UNFOLDS,
    };
    if !tuning.uses(Optimisation::Simulation) {
        return driver.search(None, driver.max_states(false));
    }
    // The per-process map is cheap whatever the size of the product.
    let effects = effects.filter(|_| tuning.uses(Optimisation::PerProcessMap));
    let per_process = |stop: &Stop| {
        let effects = effects.as_ref()?;
        Some(WorkingMap::per_process(
            machine, effects, &observed, query.map, stop,
        ))
    };
    let (probe_atoms, probe_nodes) = tuning.probe();
    let probes = tuning.uses(Optimisation::Probing);
    let mut first =
        per_process(&(query.stop.clone()).with_max_atoms(probes.then_some(probe_atoms)));
    if probes && matches!(first, Some(Err(TOO_LARGE))) {
        let probe = driver.search(None, probe_nodes.min(driver.max_states(true)));
        if !matches!(probe.ending, Ending::Stopped(_)) {
            return probe;
        }
        first = per_process(&query.stop);
    }
    let flattening = || Flattening::observing(machine, observed.clone());
    match first_map(first, flattening, query) {
        Ok(map) => {
            let is_coarse = matches!(map, WorkingMap::PerProcess(..));
            let refines = is_coarse && tuning.uses(Optimisation::Refinement);
            let is_network = machine.processes.len() + machine.cells.len() > 1;
            driver.flattening = (refines && is_network).then(flattening);
            if let Some(effects) =
                effects.filter(|_| is_coarse && tuning.uses(Optimisation::Tokens))
            {
                driver.with_tokens = Some(Box::new(move || {
                    WorkingMap::with_tokens(machine, &effects, &observed, query.map, &query.stop)
                }));
            }
            driver.search(Some(map), driver.max_states(true))
        }
        Err(why @ (Unavailable::Infinite | TOO_LARGE)) => {
            (query.listener).inspect(|listener| listener(Event::ByInclusion(why)));
            driver.search(None, driver.max_states(false))
        }
        Err(Unavailable::GaveUp(reason)) => Exploration {
            ending: Ending::Stopped(reason),
            statistics: Statistics::default(),
            covering: Covering::Inclusion,
            findings: None,
        },
    }
}

/// The per-process map if there is one, or else the flattened one, which is finite more often.
fn first_map<'a>(
    per_process: Option<Result<WorkingMap, Unavailable>>,
    flattening: impl Fn() -> Flattening<'a>,
    query: &Query,
) -> Result<WorkingMap, Unavailable> {
    match per_process {
        Some(Ok(map)) => Ok(map),
        failed => {
            WorkingMap::flattened(flattening(), query.map, &query.stop).map_err(|why| {
                match (why, failed) {
                    (TOO_LARGE, Some(Err(first))) => first,
                    _ => why,
                }
            })
        }
    }
}

enum Attempt<T> {
    Ended(Exploration<T>),
    Refined(WorkingMap),
    Symmetric(Box<Group>),
    Unreduced,
    Partitioned(Vec<Word>),
}

struct Driver<'a, S> {
    machine: &'a Machine<'a>,
    query: &'a Query<'a>,
    strategy: &'a S,
    representatives: Vec<ClockId>,
    /// While the flattened map may still be worth moving to.
    flattening: Option<Flattening<'a>>,
    /// Gives the per-process map with tokens, while that is yet to be tried.
    with_tokens: Option<Box<dyn FnOnce() -> Option<WorkingMap> + 'a>>,
    /// While symmetry is yet to be looked for.
    subjects: Option<&'a [Subject<'a>]>,
    group: Option<Arc<Group>>,
    partition: Option<Vec<Word>>,
    may_partition: bool,
    tries_symmetry: bool,
    tries_relays: bool,
}

impl<S: Strategy> Driver<'_, S> {
    fn max_states(&self, has_map: bool) -> u64 {
        let machine = self.machine;
        let ends = has_map || machine.clock_bound.is_some() && machine.timer.is_none();
        self.query.max_states.unwrap_or(if ends {
            u64::MAX
        } else {
            UNBOUNDED_SEARCH_STATES
        })
    }

    fn search(&mut self, map: Option<WorkingMap>, max_states: u64) -> Exploration<S::Findings> {
        let mut map = map.map(Arc::new);
        self.forget_symmetry();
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
            match attempt {
                Attempt::Ended(Exploration {
                    ending: Ending::Stopped(Reason::Overflow),
                    ..
                }) if bits < 64 => bits *= 2,
                Attempt::Ended(exploration) => return exploration,
                Attempt::Refined(finer) => map = Some(Arc::new(finer)),
                Attempt::Symmetric(group) => self.adopt(group.into()),
                Attempt::Partitioned(bits) => self.partition = Some(bits),
                Attempt::Unreduced => {
                    self.tries_symmetry = std::mem::take(&mut self.tries_relays);
                    self.forget_symmetry();
                }
            }
        }
    }

    fn forget_symmetry(&mut self) {
        (self.group, self.subjects) = (
            None,
            self.strategy.subjects().filter(|_| self.tries_symmetry),
        );
    }

    /// Whether the search may have to start again without its group, and so needs a map of all states.
    fn is_tentative(&self) -> bool {
        self.group
            .as_ref()
            .is_some_and(|group| group.relay.is_some() || !S::UNFOLDS)
    }

    fn adopt(&mut self, group: Arc<Group>) {
        self.group = Some(group.clone());
        if !self.is_tentative() {
            let mut canon = Canon::new(self.machine, group);
            let redirection =
                Box::new(move |target: &mut _, update: &mut _| canon.redirect(target, update));
            self.flattening = self
                .flattening
                .take()
                .map(|whole| whole.redirected(redirection));
        }
    }

    fn attempt<B: Width>(
        &mut self,
        map: Option<&Arc<WorkingMap>>,
        max_states: u64,
    ) -> Attempt<S::Findings> {
        let query = self.query;
        let setting = Setting {
            partition: self.partition.as_deref(),
            ..Setting::new(
                self.machine,
                query,
                map,
                &self.representatives,
                self.group.as_ref(),
            )
        };
        let scouting = setting.for_scout();
        let mut search = self.strategy.start::<B>(&setting, &scouting);
        let first_refinement = query.tuning.first_refinement();
        let mut pause_at = match self.subjects {
            Some(_) => query.tuning.first_detection(self.machine.edges.len()),
            None => first_refinement,
        };
        let (end, ending) = loop {
            let may_improve = self.flattening.is_some()
                || self.with_tokens.is_some()
                || self.subjects.is_some()
                || self.may_partition;
            let end = search.run(if may_improve {
                pause_at.min(max_states)
            } else {
                max_states
            });
            let statistics = search.statistics();
            match end {
                End::Exhausted | End::Settled => break (end, Ending::Complete),
                End::Unreduced => return Attempt::Unreduced,
                End::Fault(fault) => break (end, Ending::Fault(fault)),
                End::Stopped(reason) => break (end, Ending::Stopped(reason)),
                End::Paused if statistics.visited >= max_states => {
                    break (end, Ending::Stopped(Reason::StateLimit(max_states)));
                }
                End::Paused if pause_at < first_refinement => pause_at = first_refinement,
                End::Paused => pause_at = pause_at.saturating_mul(2),
            }
            if let Some(subjects) = self.subjects.take() {
                let budget = (statistics.visited.max(first_refinement) as usize)
                    .saturating_mul(query.tuning.detection_per_node());
                // Ignoring clocks, a step may break into a relay that no run breaks into.
                let is_flattened = matches!(map.map(|map| &**map), Some(WorkingMap::Flattened(..)));
                match detect(
                    self.machine,
                    subjects,
                    self.tries_relays && !is_flattened,
                    budget.min(MAX_DETECTION),
                    &query.stop,
                ) {
                    Detection::Found(group) if query.accepts(self.machine, &group) => {
                        return Attempt::Symmetric(group);
                    }
                    Detection::TooCostly if budget < MAX_DETECTION => {
                        self.subjects = Some(subjects)
                    }
                    _ => {}
                }
            }
            if statistics.visited < first_refinement {
                continue;
            }
            if let Some(finer) = self.with_tokens.take().and_then(|make| make()) {
                return Attempt::Refined(finer);
            }

            if let Some(finer) = map
                .filter(|_| !self.is_tentative())
                .and_then(|map| refine(&mut self.flattening, map, statistics, self.machine, query))
            {
                return Attempt::Refined(finer);
            }
            if statistics.visited >= query.tuning.first_partition()
                && std::mem::take(&mut self.may_partition)
                && self.group.is_none()
            {
                let sample = sample(self.machine, query);
                if let Some(bits) = partition(self.machine, &sample, setting.threads, query.tuning)
                {
                    return Attempt::Partitioned(bits);
                }
            }
        };
        let (findings, statistics) = search.finish(end);
        Attempt::Ended(Exploration {
            ending,
            statistics,
            covering: match map.map(|map| &**map) {
                Some(WorkingMap::PerProcess(..)) => Covering::PerProcessMap,
                Some(WorkingMap::Flattened(..)) => Covering::FlattenedMap,
                None => Covering::Inclusion,
            },
            findings: Some(findings),
        })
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
    let most = query.stop.max_work(Flattening::MAX_WORK);
    // Sorting the members makes a node cost more.
    let budget = (statistics.visited as usize)
        .saturating_mul(tuning.flattening_per_node() * (1 + statistics.symmetric as usize))
        .min(most);
    // Whatever stopped the flattening stops the search too.
    if flattening.as_mut()?.extend(budget, &query.stop) != Ok(true) {
        flattening.take_if(|_| budget == most);
        return None;
    }
    let finer = WorkingMap::flattened(flattening.take()?, query.map, &query.stop).ok()?;
    (finer.is_much_smaller_than(map, machine) || tuning.eager).then_some(finer)
}
