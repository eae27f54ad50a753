//! The discrete states of a model and the steps between them, as `docs/language.md` defines them.

use super::eval::Layout;
use super::extent::extent;
use super::model::{Conjunct, Edge, Location, Model};
use super::offers::{Offers, product};
use crate::language::atom::{Atom, Comparison};
use crate::language::ids::{ClockId, EdgeId, LocationId, ProcessId};
use crate::language::step::EdgeRef;
pub use crate::language::step::{
    Assignment, Condition, Fault, FaultKind, Site, State, Step, Transition,
};
use crate::language::symbolic::Code;
use crate::language::system::{Cell, Extent, MayHold, System};
use std::collections::HashMap;

/// A model under an optional bound on its clocks.
#[derive(Clone, Debug)]
pub struct Network<'m> {
    model: &'m Model,
    clock_bound: Option<i64>,
    layout: Layout<'m>,
    offers: Offers,
    /// For each process and edge, how many earlier edges have its source, target and event.
    twins_before: Vec<Vec<usize>>,
}

impl<'m> Network<'m> {
    /// The model with `x <= clock_bound` added, for every clock, to every invariant.
    pub fn new(model: &'m Model, clock_bound: Option<i64>) -> Self {
        let twins_before = model.processes.iter().map(|process| {
            let mut counts = HashMap::new();
            let earlier = |edge: &Edge| {
                let count = counts
                    .entry((edge.source, edge.target, edge.event))
                    .or_insert(0);
                std::mem::replace(count, *count + 1)
            };
            process.edges.iter().map(earlier).collect()
        });
        Network {
            model,
            clock_bound,
            layout: Layout::new(model),
            offers: Offers::new(model),
            twins_before: twins_before.collect(),
        }
    }

    /// Its model.
    pub fn model(&self) -> &'m Model {
        self.model
    }

    /// Its bound on the clocks.
    pub fn clock_bound(&self) -> Option<i64> {
        self.clock_bound
    }

    /// The state with these locations and every variable at its initial value.
    pub fn start_at(&self, locations: Vec<LocationId>) -> State {
        let variables = self.model.variables.iter();
        let values = variables.flat_map(|v| vec![v.initial; v.size]).collect();
        State { locations, values }
    }

    /// Every choice of initial locations, whether or not its invariant holds.
    pub fn initial_states(&self) -> Vec<State> {
        let choices = self.model.processes.iter().map(|process| {
            let all = (0..process.locations.len()).map(LocationId);
            all.filter(|l| process.locations[l.0].initial).collect()
        });
        let starts = product(choices).into_iter();
        starts.map(|locations| self.start_at(locations)).collect()
    }

    /// The location of each process in `state`.
    pub fn locations(&self, state: &State) -> impl Iterator<Item = &'m Location> {
        let pairs = self.model.processes.iter().zip(&state.locations);
        pairs.map(|(process, l)| &process.locations[l.0])
    }

    /// Whether no location of `state` is committed or urgent.
    pub fn lets_time_pass(&self, state: &State) -> bool {
        self.locations(state).all(|l| !l.committed && !l.urgent)
    }

    /// Whether `state` carries all the labels. Without labels, no state is a target.
    pub fn is_target(&self, state: &State, labels: &[String]) -> bool {
        let carried = |label| self.locations(state).any(|l| l.labels.contains(label));
        !labels.is_empty() && labels.iter().all(carried)
    }

    /// The invariant of `state` with the clock bound, or `None` if an integer test in it is false.
    pub fn invariant(&self, state: &State) -> Option<Condition> {
        let parts = self.locations(state).enumerate().map(|(p, location)| {
            let site = Site::Invariant(ProcessId(p), state.locations[p]);
            (site, &location.invariant[..])
        });
        let mut invariant = self.conjunction(parts, &state.values)?;
        if let Some(bound) = self.clock_bound {
            let at_most = |x| Atom::new(ClockId(x), ClockId::ZERO, Comparison::Le, bound.into());
            let clocks = 1..=self.model.clock_count();
            invariant.atoms.extend(clocks.map(at_most));
        }
        Some(invariant)
    }

    /// The steps that the locations of `state` offer, before any guard is read.
    pub fn steps(&self, state: &State) -> Vec<Step> {
        let mut steps = self.offers.steps(self.model, &state.locations);
        let committed: Vec<bool> = self.locations(state).map(|l| l.committed).collect();
        let free = !committed.contains(&true);
        steps.retain(|step| step.iter().any(|(p, _)| free || committed[p.0]));
        steps
    }

    /// Works out one of the [`steps`](Self::steps) of `state`. Gives `None` if an integer test in
    /// its guards or in the new invariant is false.
    pub fn transition(&self, state: &State, step: Step) -> Option<Transition> {
        let guard_of = |&(p, e): &_| (Site::Guard(p, e), &self.edge(p, e).guard[..]);
        let guard = self.conjunction(step.iter().map(guard_of), &state.values)?;
        let (mut assignments, mut arrival) = (Vec::new(), Vec::new());
        let mut target = match guard.fault {
            Some(fault) => Err(fault),
            None => self.execute(state, &step, &mut assignments),
        };
        if let Ok(next) = &target {
            let invariant = self.invariant(next)?;
            arrival = invariant.atoms;
            target = invariant.fault.map_or(target, Err);
        }
        Some(Transition {
            step,
            guard: guard.atoms,
            assignments,
            arrival,
            target,
        })
    }

    /// The transitions of all the steps of `state`.
    pub fn transitions(&self, state: &State) -> impl Iterator<Item = Transition> {
        let steps = self.steps(state).into_iter();
        steps.filter_map(|step| self.transition(state, step))
    }

    /// The name by which evidence refers to an edge.
    pub fn edge_ref(&self, p: ProcessId, e: EdgeId) -> EdgeRef {
        let (process, edge) = (&self.model.processes[p.0], self.edge(p, e));
        EdgeRef {
            process: process.name.clone(),
            source: process.locations[edge.source.0].name.clone(),
            target: process.locations[edge.target.0].name.clone(),
            event: self.model.events[edge.event.0].clone(),
            nth: self.twins_before[p.0][e.0],
        }
    }

    fn edge(&self, p: ProcessId, e: EdgeId) -> &'m Edge {
        &self.model.processes[p.0].edges[e.0]
    }

    fn conjunction<'a>(
        &self,
        parts: impl Iterator<Item = (Site, &'a [Conjunct])>,
        values: &[i64],
    ) -> Option<Condition> {
        let mut all = Condition::default();
        for (site, conjuncts) in parts {
            match self.layout.condition(conjuncts, values, &mut all.atoms) {
                Ok(true) => {}
                Ok(false) => return None,
                Err(kind) => all.fault = all.fault.or(Some(Fault { site, kind })),
            }
        }
        Some(all)
    }

    fn execute(
        &self,
        state: &State,
        step: &Step,
        assignments: &mut Vec<Assignment>,
    ) -> Result<State, Fault> {
        let mut next = state.clone();
        for &(p, e) in step {
            let (edge, site) = (self.edge(p, e), Site::Statements(p, e));
            let result = self.layout.execute(edge, &mut next.values, assignments);
            result.map_err(|kind| Fault { site, kind })?;
            next.locations[p.0] = edge.target;
        }
        Ok(next)
    }
}

impl System for Network<'_> {
    fn clock_count(&self) -> usize {
        self.model.clock_count()
    }

    fn clock_names(&self) -> Vec<String> {
        self.model.clock_names()
    }

    fn clock_bound(&self) -> Option<i64> {
        self.clock_bound
    }

    fn process_names(&self) -> Vec<String> {
        self.model
            .processes
            .iter()
            .map(|p| p.name.clone())
            .collect()
    }

    fn location_names(&self, p: ProcessId) -> Vec<String> {
        let locations = self.model.processes[p.0].locations.iter();
        locations.map(|l| l.name.clone()).collect()
    }

    fn labels(&self, p: ProcessId, l: LocationId) -> &[String] {
        &self.model.processes[p.0].locations[l.0].labels
    }

    fn cells(&self) -> Vec<Cell> {
        let declarations = self.model.variables.iter().flat_map(|v| vec![v; v.size]);
        let named = self.model.variable_names().into_iter().zip(declarations);
        named
            .map(|(name, v)| Cell::new(name, v.min..=v.max, v.initial))
            .collect()
    }

    fn edges(&self, p: ProcessId) -> Vec<EdgeRef> {
        let all = 0..self.model.processes[p.0].edges.len();
        all.map(|e| self.edge_ref(p, EdgeId(e))).collect()
    }

    fn edge_ref(&self, p: ProcessId, e: EdgeId) -> EdgeRef {
        Network::edge_ref(self, p, e)
    }

    fn initial_states(&self) -> Vec<State> {
        Network::initial_states(self)
    }

    fn invariant(&self, state: &State) -> Option<Condition> {
        Network::invariant(self, state)
    }

    fn lets_time_pass(&self, state: &State) -> bool {
        Network::lets_time_pass(self, state)
    }

    fn transitions(&self, state: &State, _: MayHold) -> Vec<Transition> {
        Network::transitions(self, state).collect()
    }

    fn code(&self) -> Option<&dyn Code> {
        Some(&self.layout)
    }

    fn extent(&self) -> Option<Extent> {
        extent(self.model, self.clock_bound)
    }
}
