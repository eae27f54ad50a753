//! Two graphs grown side by side, and looked at for cycles each time that they have doubled.
//!
//! Breadth first builds the smallest graph, which is what "no cycle" needs. A deep cycle closes
//! much sooner depth first, so such a search, the *scout*, gets a share of the visits.

use super::graph::Graph;
use super::guide::Guide;
use super::moves::Halt;
use super::{Sighting, Watch};
use crate::clock::Atom;
use crate::gmap::Observed;
use crate::limits::Reason;
use crate::model::Machine;
use crate::run::TRIAL_ROUNDS;
use crate::search::driver::{Run, Strategy};
use crate::search::end::End;
use crate::search::scouts::{DeepFault, SCOUT_SHARE};
use crate::search::setting::Setting;
use crate::search::{Event, Keep, Optimisation, Order, Statistics};
use crate::symmetry::{Canon, Subject};
use crate::zone::Width;

/// How many accepting components are tried at one look, and from how many nodes each.
const TRIALS: usize = 3;

struct Explorer<'a, B> {
    graph: Graph<'a, B>,
    started: bool,
    next_look: u64,
}

impl<'a, B: Width> Explorer<'a, B> {
    fn new(setting: &'a Setting<'a>, watch: &'a Watch<'a>, order: Order) -> Self {
        Self {
            graph: Graph::new(setting, watch, order),
            started: false,
            next_look: setting.query.tuning.first_look(),
        }
    }

    /// Visits one node.
    fn advance(&mut self) -> Result<Option<Sighting>, Halt> {
        let graph = &mut self.graph;
        let goes_on = match std::mem::replace(&mut self.started, true) {
            true => graph.visit_next()?,
            false => graph.start().map(|()| true)?,
        };
        if let Some(node) = graph.ending {
            if graph.setting.group.is_some() {
                return Err(Halt::Unreduced);
            }
            return Ok(Some(Sighting::Run(graph.finite_run(node)?)));
        }
        if goes_on && graph.statistics.visited < self.next_look {
            return Ok(None);
        }
        self.next_look = graph.statistics.visited * 2;
        self.look(!goes_on)
    }

    fn look(&mut self, is_whole: bool) -> Result<Option<Sighting>, Halt> {
        let (setting, graph) = (self.graph.setting, &mut self.graph);
        let components = graph.components();
        if setting.group.is_some() && !components.accepting.is_empty() {
            let needs_timer = graph.watch.non_zeno && setting.machine.timer.is_none();
            return if needs_timer {
                Ok(Some(Sighting::NeedsTimer))
            } else {
                Err(Halt::Unreduced)
            };
        }
        let (is_refining, is_finite) = (graph.is_refining(), setting.map.is_some());
        let patience = if is_refining && is_finite {
            usize::MAX
        } else {
            TRIAL_ROUNDS
        };
        let guesses = is_refining || setting.query.tuning.uses(Optimisation::Guessing);
        for nodes in components
            .accepting
            .iter()
            .take(if guesses { TRIALS } else { 0 })
        {
            for &anchor in nodes.iter().step_by(nodes.len().div_ceil(TRIALS)) {
                if let Some(run) = graph.endless_run(&components, anchor, patience)? {
                    return Ok(Some(Sighting::Run(run)));
                }
            }
        }
        let hides = graph.mover.hides || graph.may_deadlock;
        Ok(match components.accepting[..] {
            _ if !is_whole => None,
            _ if hides && is_finite && !setting.query.mutual => Some(Sighting::NeedsMutual),
            [] => Some(Sighting::NoRun(None)),
            _ if graph.watch.non_zeno && setting.machine.timer.is_none() => {
                Some(Sighting::NeedsTimer)
            }
            _ if is_refining && is_finite => return Err(Reason::Unconfirmed.into()),
            _ if is_refining => return Err(Reason::UndecidedLoop.into()),
            _ => {
                graph.refine(components);
                self.next_look = graph.statistics.visited + setting.query.tuning.first_look();
                None
            }
        })
    }
}

struct Portfolio<'a, B> {
    setting: &'a Setting<'a>,
    /// The scout is the second.
    explorers: Vec<Explorer<'a, B>>,
    /// What was seen, and by which of them.
    sighting: Option<(Sighting, usize)>,
    /// Once there is one, the scout rests.
    deep_fault: Option<DeepFault>,
}

impl Strategy for Watch<'_> {
    type Findings = Sighting;
    const UNFOLDS: bool = false;

    fn subjects(&self) -> Option<&[Subject<'_>]> {
        Some(self.subjects)
    }

    fn observed(&self, machine: &Machine) -> Observed<'_> {
        Observed {
            properties: self.always.into_iter().chain(self.trigger).collect(),
            both_signs: true,
            everywhere: machine.timer.map(|timer| Atom::at_least(timer, 1)),
        }
    }

    fn start<'a, B: Width>(
        &'a self,
        setting: &'a Setting<'a>,
        _: &'a Setting<'a>,
    ) -> impl Run<Findings = Sighting> {
        let query = setting.query;
        let scouts =
            query.order == Order::BreadthFirst && query.tuning.uses(Optimisation::Scouting);
        let mut explorers = vec![Explorer::<B>::new(setting, self, query.order)];
        if scouts {
            let scout = explorers.push_mut(Explorer::new(setting, self, Order::DepthFirst));
            scout.graph.guide = Some(Guide::new(setting.machine, self));
        }
        Portfolio {
            setting,
            explorers,
            sighting: None,
            deep_fault: None,
        }
    }
}

impl<B: Width> Portfolio<'_, B> {
    fn take_turns(&mut self, pause_at: u64) -> End {
        let tuning = self.setting.query.tuning;
        loop {
            let visited =
                |turn: usize| self.explorers.get(turn).map(|e| e.graph.statistics.visited);
            let (main, scout) = (visited(0).unwrap_or(0), visited(1));
            let total = main + scout.unwrap_or(0);
            if total >= pause_at || self.deep_fault.is_some_and(|fault| main >= fault.due) {
                return End::Paused;
            }
            if total % tuning.round() == 0
                && let Err(reason) = self.check_limits()
            {
                return reason.into();
            }
            let share = tuning.head_start() + main / SCOUT_SHARE;
            let scouts = self.deep_fault.is_none() && scout.is_some_and(|scout| scout < share);
            let sighting = match self.explorers[usize::from(scouts)].advance() {
                Ok(None) => continue,
                Ok(Some(sighting)) => sighting,
                Err(Halt::Fault(fault)) if scouts => {
                    self.deep_fault = Some(DeepFault::new(fault, main, tuning));
                    continue;
                }
                Err(Halt::Fault(fault)) => return End::Fault(fault),
                Err(Halt::Unreduced) => return End::Unreduced,
                Err(Halt::Predicate(fault)) => Sighting::Faulty(fault),
                Err(Halt::Stopped(reason)) => return reason.into(),
            };
            self.sighting = Some((sighting, usize::from(scouts)));
            return End::Settled;
        }
    }

    fn check_limits(&self) -> Result<(), Reason> {
        let query = self.setting.query;
        (query.listener).inspect(|listener| listener(Event::Progress(self.statistics())));
        let bytes = || {
            self.explorers
                .iter()
                .map(|e| e.graph.bytes())
                .sum::<usize>()
        };
        match query.max_memory {
            Some(limit) if bytes() > limit => Err(Reason::MemoryLimit),
            _ => query.stop.check(),
        }
    }
}

impl<B: Width> Run for Portfolio<'_, B> {
    type Findings = Sighting;

    fn run(&mut self, pause_at: u64) -> End {
        let end = self.take_turns(pause_at);
        let visited = self.explorers[0].graph.statistics.visited;
        self.deep_fault.map_or(end, |fault| fault.or(end, visited))
    }

    fn statistics(&self) -> Statistics {
        let each = || {
            self.explorers
                .iter()
                .map(|explorer| explorer.graph.statistics)
        };
        Statistics {
            discrete: each().map(|one| one.discrete).max().unwrap_or(0),
            symmetric: self.setting.group.map_or(0, |group| group.members() as u64),
            ..each().fold(Statistics::default(), Statistics::plus)
        }
    }

    fn finish(mut self, _: End) -> (Sighting, Statistics) {
        let mut statistics = self.statistics();
        if let Some(group) = self.setting.group {
            let mut canon = Canon::new(self.setting.machine, group.clone());
            let movers = self.explorers.iter().map(|explorer| &explorer.graph.mover);
            let counts = movers
                .map(|mover| canon.count(mover.passed.reached().map(|state| mover.words(state))));
            statistics.discrete = counts
                .max()
                .map_or(0, |count| count.try_into().unwrap_or(u64::MAX));
        }
        let sighting = match self.sighting {
            Some((Sighting::NoRun(_), turn)) if self.setting.query.keep >= Keep::Zones => {
                Sighting::NoRun(Some(self.explorers.swap_remove(turn).graph.into_proof()))
            }
            Some((sighting, _)) => sighting,
            None => Sighting::Nothing,
        };
        (sighting, statistics)
    }
}
