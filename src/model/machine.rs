//! A network compiled for exploration: packed states, code, and tables of edges.

use super::channels::has_urgent_offer;
use super::compile::{Compiler, extents};
use super::eval::{Evaluator, Truth};
use super::layout::Layout;
use super::store::with_scratch;
use super::tables::{CompiledPlace, CompiledProcess};
use super::*;
use crate::clock::{Atom, Bound, ClockId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::{ControlFlow, Range};

/// The invariant of a discrete state, apart from its clock constraints.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Invariant {
    False,
    True,
    Faulty(Fault),
}

/// For each label asked for, the places that carry it.
pub(crate) struct Target(Vec<Vec<PlaceId>>);

impl Target {
    pub(crate) fn carriers(&self) -> &[Vec<PlaceId>] {
        &self.0
    }
}

pub(crate) struct Machine<'a> {
    pub network: &'a Network,
    pub clock_bound: Option<i64>,
    /// One more clock, which no edge touches and the clock bound does not bound.
    pub timer: Option<ClockId>,
    /// The bound that every invariant puts on the timer.
    pub horizon: Option<i64>,
    /// The number of clocks, the zero clock included.
    pub dimension: usize,
    /// The length of a packed state.
    pub words: usize,
    pub cells: Vec<Field>,
    pub processes: Vec<CompiledProcess>,
    pub places: Vec<CompiledPlace>,
    pub edges: Vec<CompiledEdge>,
    /// Synchronisations with no strong party to lead them.
    pub(super) leaderless: Vec<usize>,
    pub(super) has_committed: bool,
    /// The processes that have an invariant somewhere, and those that can stop time.
    constrained: Vec<ProcessId>,
    pub hurried: Vec<ProcessId>,
    /// How many scratch cells the functions and `select` names take.
    pub(super) frame_cells: usize,
    /// For each array of channels, the processes that receive on it somewhere.
    pub(super) listeners: Vec<Vec<ProcessId>>,
    pub has_priorities: bool,
    /// The code of [`Channels::around`].
    pub around: [Box<[Instruction]>; 2],
    has_urgent_channels: bool,
}

#[inline]
pub(super) fn event_bit(event: EventId) -> u64 {
    1 << (event.index() % 64)
}

impl<'a> Machine<'a> {
    pub(crate) fn new(network: &'a Network, clock_bound: Option<i64>) -> Self {
        let mut layout = Layout::default();
        let place_extents = extents(network.processes.iter().map(|p| p.locations.len()), 0);
        let edge_extents = extents(network.processes.iter().map(|p| p.edges.len()), 0);
        let processes = place_extents.iter().zip(edge_extents);
        let processes = processes
            .map(|(&(first_place, size), (first_edge, _))| CompiledProcess {
                field: layout.field(0, size.saturating_sub(1) as i64),
                first_place,
                first_edge,
            })
            .collect();
        let variables = network
            .variables
            .iter()
            .flat_map(|v| std::iter::repeat_n(v, v.size));
        let cells = variables.map(|v| layout.field(v.min, v.max)).collect();
        let channels = network.channels.as_ref().map_or(&[][..], |c| &c.arrays);
        let having = |test: fn(&Location) -> bool| {
            let processes = network.processes.iter().enumerate();
            processes
                .filter(|(_, process)| process.locations.iter().any(test))
                .map(|(process, _)| ProcessId::new(process))
                .collect()
        };
        let mut machine = Self {
            network,
            constrained: having(|location| !location.invariant.is_empty()),
            hurried: having(|location| location.committed || location.urgent),
            clock_bound,
            timer: None,
            horizon: None,
            dimension: 1 + network.clocks.iter().map(|array| array.size).sum::<usize>(),
            words: layout.words(),
            cells,
            processes,
            places: Vec::new(),
            edges: Vec::new(),
            leaderless: Vec::new(),
            frame_cells: 0,
            listeners: vec![Vec::new(); channels.len()],
            around: Default::default(),
            has_priorities: network.has_priorities(),
            has_urgent_channels: channels.iter().any(|array| array.urgent),
            has_committed: network
                .processes
                .iter()
                .flat_map(|p| &p.locations)
                .any(|l| l.committed),
        };
        machine.compile_automata();
        machine.choose_leaders();
        machine
    }

    /// The same machine with a timer.
    pub(crate) fn with_timer(&self, horizon: Option<i64>) -> Self {
        let plain = Self::new(self.network, self.clock_bound);
        Self {
            timer: Some(ClockId::new(plain.dimension)),
            horizon,
            dimension: plain.dimension + 1,
            ..plain
        }
    }

    fn compile_automata(&mut self) {
        let network = self.network;
        let mut compiler = Compiler::new(network, &self.cells, self.location_fields());
        let ports: FxHashSet<_> = network
            .syncs
            .iter()
            .flatten()
            .map(|p| (p.process, p.event))
            .collect();
        for (process, automaton) in network.processes.iter().enumerate() {
            let process = ProcessId::new(process);
            let first = self.places.len();
            for (index, location) in automaton.locations.iter().enumerate() {
                self.places.push(CompiledPlace {
                    process,
                    location: LocationId::new(index),
                    committed: location.committed,
                    stops_time: location.committed || location.urgent,
                    invariant: compiler.condition(&location.invariant),
                    asynchronous: Vec::new(),
                    events: 0,
                    synchronous: Vec::new(),
                    leads: Vec::new(),
                    sends: Vec::new(),
                    receives: Vec::new(),
                    listens: 0,
                });
            }
            for edge in &automaton.edges {
                let id = EdgeId::new(self.edges.len());
                let source = PlaceId::new(first + edge.source.index());
                let port = edge.port.as_ref().zip(network.channels.as_ref());
                let port =
                    port.map(|(port, all)| Box::new(CompiledPort::new(&mut compiler, all, port)));
                let synchronous = port.is_some() || ports.contains(&(process, edge.event));
                if let Some(port) = &port {
                    self.places[source].add_port(id, port);
                    let listeners = &mut self.listeners[port.array];
                    if port.direction != Direction::Send && listeners.last() != Some(&process) {
                        listeners.push(process);
                    }
                } else if synchronous {
                    self.places[source].synchronous.push((edge.event, id));
                    self.places[source].events |= event_bit(edge.event);
                } else {
                    self.places[source].asynchronous.push(id);
                }
                compiler.locals = extents(edge.locals.iter().copied(), 0);
                self.edges.push(CompiledEdge {
                    process,
                    source,
                    target: PlaceId::new(first + edge.target.index()),
                    event: edge.event,
                    synchronous,
                    guard: compiler.condition(&edge.guard),
                    local_cells: edge.locals.iter().sum(),
                    statements: compiler.block(&edge.statements),
                    select: edge.select.as_slice().into(),
                    selections: edge
                        .select
                        .iter()
                        .map(|s| (s.max - s.min + 1).max(0) as usize)
                        .product(),
                    port,
                });
                let selected = edge.select.iter().map(|name| name.cell + 1);
                compiler.frame_cells = selected.fold(compiler.frame_cells, usize::max);
            }
        }
        for place in &mut self.places {
            place.synchronous.sort_unstable();
        }
        if let Some(channels) = &network.channels {
            self.around = channels
                .around
                .each_ref()
                .map(|block| compiler.block(block));
        }
        self.frame_cells = compiler.frame_cells;
    }

    /// Where each process's location is kept.
    pub(super) fn location_fields(&self) -> Vec<Field> {
        self.processes.iter().map(|process| process.field).collect()
    }

    /// Files each synchronisation under the strong party that offers it least often.
    fn choose_leaders(&mut self) {
        let mut offers: FxHashMap<_, Vec<PlaceId>> = FxHashMap::default();
        for (index, place) in self.places.iter().enumerate() {
            for edges in place.synchronous.chunk_by(|a, b| a.0 == b.0) {
                offers
                    .entry((place.process, edges[0].0))
                    .or_default()
                    .push(PlaceId::new(index));
            }
        }
        let offers = |party: &Party| {
            offers
                .get(&(party.process, party.event))
                .map_or(&[][..], |o| o)
        };
        for (sync, parties) in self.network.syncs.iter().enumerate() {
            let share = |party: &&Party| {
                let locations = &self.network.processes[party.process].locations;
                offers(party).len() * 1024 / locations.len().max(1)
            };
            match parties.iter().filter(|party| !party.weak).min_by_key(share) {
                Some(leader) => offers(leader)
                    .iter()
                    .for_each(|&place| self.places[place].leads.push(sync)),
                None => self.leaderless.push(sync),
            }
        }
    }

    #[inline]
    pub(crate) fn place_of(&self, process: ProcessId, state: &[Word]) -> PlaceId {
        let process = &self.processes[process];
        PlaceId::new(process.first_place + process.field.get(state) as usize)
    }

    /// The place that `value` stands for in `field`, if that tells a process's locations apart.
    pub(crate) fn place_in(&self, field: Field, value: i64) -> Option<PlaceId> {
        let process = self
            .processes
            .iter()
            .find(|process| process.field == field)?;
        (field.max() > 0).then(|| PlaceId::new(process.first_place + value as usize))
    }

    /// Where each process is.
    #[inline]
    pub(crate) fn places_of(&self, state: &[Word]) -> impl Iterator<Item = PlaceId> {
        (0..self.processes.len()).map(|process| self.place_of(ProcessId::new(process), state))
    }

    pub(crate) fn values_of(&self, state: &[Word]) -> impl Iterator<Item = i64> {
        self.cells.iter().map(|cell| cell.get(state))
    }

    /// What code without scratch cells comes to, unless it has a fault.
    pub(crate) fn value(&self, code: &Code, state: &[Word]) -> Option<i64> {
        Evaluator::new(&self.cells, state, &mut []).value(code).ok()
    }

    pub(crate) fn place_range(&self, process: ProcessId) -> Range<usize> {
        let first = self.processes[process].first_place;
        first..first + self.network.processes[process].locations.len()
    }

    pub(crate) fn location(&self, place: PlaceId) -> &'a Location {
        let place = &self.places[place];
        &self.network.processes[place.process].locations[place.location]
    }

    pub(crate) fn edge(&self, edge: EdgeId) -> &'a Edge {
        let process = self.edges[edge].process;
        &self.network.processes[process].edges[edge.index() - self.processes[process].first_edge]
    }

    #[inline]
    pub(crate) fn move_to(&self, place: PlaceId, state: &mut [Word]) {
        let place = &self.places[place];
        self.processes[place.process]
            .field
            .set(state, place.location.index() as i64);
    }

    /// Visits every combination of initial locations, whether or not its invariant holds.
    pub(crate) fn initial_states<B>(
        &self,
        mut visit: impl FnMut(&[Word]) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let mut state = vec![0; self.words];
        let values = self
            .network
            .variables
            .iter()
            .flat_map(Variable::initial_values);
        self.cells
            .iter()
            .zip(values)
            .for_each(|(cell, value)| cell.set(&mut state, value));
        let initial = |process| {
            let places = self.place_range(ProcessId::new(process)).map(PlaceId::new);
            places
                .filter(|&place| self.location(place).initial)
                .collect()
        };
        let choices: Vec<Vec<PlaceId>> = (0..self.processes.len()).map(initial).collect();
        if choices.iter().any(Vec::is_empty) {
            return ControlFlow::Continue(());
        }
        let mut picks = vec![0; choices.len()];
        loop {
            choices
                .iter()
                .zip(&picks)
                .for_each(|(places, &pick)| self.move_to(places[pick], &mut state));
            visit(&state)?;
            let Some(turn) = (0..picks.len()).rfind(|&p| picks[p] + 1 < choices[p].len()) else {
                return ControlFlow::Continue(());
            };
            picks[turn] += 1;
            picks[turn + 1..].fill(0);
        }
    }

    /// `x <= B` for every clock, if the search is clock-bounded, and the timer's horizon.
    pub(crate) fn clock_bound_atoms(&self) -> impl Iterator<Item = Atom> + use<> {
        let clocks = self.timer.map_or(self.dimension, ClockId::index);
        let (clocks, bound) = self.clock_bound.map_or((0, 0), |bound| (clocks, bound));
        let bounds = (1..clocks).map(move |clock| (ClockId::new(clock), bound));
        let bounds = bounds.chain(self.timer.zip(self.horizon));
        bounds.map(|(clock, bound)| Atom::upper(clock, Bound::weak(bound)))
    }

    /// Evaluates the invariant of `state`, leaving its clock constraints in `atoms`.
    pub(crate) fn invariant(&self, state: &[Word], atoms: &mut Vec<Atom>) -> Invariant {
        let result = with_scratch(self.frame_cells, |scratch| {
            self.own_invariant(state, scratch, atoms)
        });
        atoms.extend(self.clock_bound_atoms());
        result
    }

    /// The invariant as the model has it, without the clock bound.
    #[inline]
    pub(super) fn own_invariant(
        &self,
        state: &[Word],
        scratch: &mut [i64],
        atoms: &mut Vec<Atom>,
    ) -> Invariant {
        atoms.clear();
        let mut evaluator = Evaluator::new(&self.cells, state, scratch);
        let mut result = Invariant::True;
        for place in self
            .constrained
            .iter()
            .map(|&process| self.place_of(process, state))
        {
            match evaluator.condition(&self.places[place].invariant, atoms) {
                Truth::False => return Invariant::False,
                Truth::Faulty(kind) if result == Invariant::True => {
                    result = Invariant::Faulty(Fault {
                        site: FaultSite::Invariant(place),
                        kind,
                    });
                }
                Truth::Faulty(_) | Truth::True => {}
            }
        }
        result
    }

    /// Whether the invariant of `place` holds in `state` with all clocks at 0. A fault counts.
    pub(crate) fn holds_at_zero(&self, place: PlaceId, state: &[Word]) -> bool {
        let mut atoms = Vec::new();
        let truth = with_scratch(self.frame_cells, |scratch| {
            Evaluator::new(&self.cells, state, scratch)
                .condition(&self.places[place].invariant, &mut atoms)
        });
        !matches!(truth, Truth::False) && atoms.iter().all(|atom| atom.bound >= Bound::ZERO)
    }

    pub(crate) fn lets_time_pass(&self, state: &[Word]) -> bool {
        !self
            .places_of(state)
            .any(|place| self.places[place].stops_time)
            && !self.has_urgent_step(state)
    }

    /// Whether time stands still for a synchronisation on an urgent channel.
    #[inline]
    pub(crate) fn has_urgent_step(&self, state: &[Word]) -> bool {
        self.has_urgent_channels && has_urgent_offer(self, state)
    }

    /// The target made of the states that carry all `labels`. No labels means no target.
    pub(crate) fn target(&self, labels: &[String]) -> Target {
        let carriers = |label| {
            let places = (0..self.places.len()).map(PlaceId::new);
            places
                .filter(|&place| self.location(place).labels.contains(label))
                .collect()
        };
        Target(labels.iter().map(carriers).collect())
    }

    pub(crate) fn is_target(&self, target: &Target, state: &[Word]) -> bool {
        let carried = |carriers: &Vec<PlaceId>| {
            self.places_of(state)
                .any(|p| carriers.binary_search(&p).is_ok())
        };
        !target.0.is_empty() && target.0.iter().all(carried)
    }
}
