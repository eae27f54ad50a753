//! The discrete steps of a state, each with what it asks of the clocks and does to them.

use super::code::{Execution, Memory, Truth};
use super::machine::event_bit;
use super::*;
use crate::clock::{Atom, Update};
use std::ops::{ControlFlow, Range};

/// One transition of the flattened network.
#[derive(Clone, Default)]
pub(crate) struct Step {
    /// The edges, in the order in which their statements run.
    pub edges: Vec<EdgeId>,
    pub guard: Vec<Atom>,
    /// What keeps every assigned clock value non-negative, over the clocks before the step.
    pub non_negative: Vec<Atom>,
    /// The edges that disable the step by assigning a negative integer to a clock.
    pub negative: Vec<NegativeValue>,
    pub update: Update,
    /// The next state, whose invariant is not yet checked. Meaningless after a fault.
    pub target: Vec<Word>,
    pub fault: Option<Fault>,
}

/// An edge whose guard's integer part is not false.
struct Candidate {
    edge: EdgeId,
    atoms: Range<usize>,
    fault: Option<FaultKind>,
}

/// Enumerates steps. It keeps its buffers, so that a step allocates nothing.
pub(crate) struct Stepper<'a> {
    machine: &'a Machine<'a>,
    places: Vec<PlaceId>,
    candidates: Vec<Candidate>,
    atoms: Vec<Atom>,
    /// For each party that takes part: its candidates, and the one now picked.
    parties: Vec<(Range<usize>, usize)>,
    locals: Vec<i64>,
    step: Step,
}

impl<'a> Stepper<'a> {
    pub(crate) fn new(machine: &'a Machine<'a>) -> Self {
        let locals = machine
            .edges
            .iter()
            .map(|edge| edge.local_cells)
            .max()
            .unwrap_or(0);
        Self {
            machine,
            places: Vec::new(),
            candidates: Vec::new(),
            atoms: Vec::new(),
            parties: Vec::new(),
            locals: vec![0; locals],
            step: Step {
                target: vec![0; machine.words],
                ..Step::default()
            },
        }
    }

    /// Visits every step whose integer guards are not false, in a fixed order.
    pub(crate) fn steps<B>(
        &mut self,
        state: &[Word],
        visit: impl FnMut(&Step) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        self.steps_where(state, |_| true, visit)
    }

    /// Like [`steps`](Self::steps), but skips edges whose clock constraints `may_hold` rejects.
    #[inline]
    pub(crate) fn steps_where<B>(
        &mut self,
        state: &[Word],
        may_hold: impl Fn(&[Atom]) -> bool,
        mut visit: impl FnMut(&Step) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let machine = self.machine;
        self.places.clear();
        self.places.extend(machine.places_of(state));
        let committed =
            machine.has_committed && self.places.iter().any(|&p| machine.places[p].committed);
        for process in 0..self.places.len() {
            let place = &machine.places[self.places[process]];
            if place.committed || !committed {
                for &edge in &place.asynchronous {
                    self.forget_parties();
                    if self.add_party(state, [edge], &may_hold) {
                        self.combine(state, &mut visit)?;
                    }
                }
            }
            for &sync in &place.leads {
                if self.may_sync(sync, committed) && self.gather(state, sync, committed, &may_hold)
                {
                    self.combine(state, &mut visit)?;
                }
            }
        }
        for &sync in &machine.leaderless {
            if self.may_sync(sync, committed) && self.gather(state, sync, committed, &may_hold) {
                self.combine(state, &mut visit)?;
            }
        }
        ControlFlow::Continue(())
    }

    #[inline]
    fn forget_parties(&mut self) {
        self.candidates.clear();
        self.atoms.clear();
        self.parties.clear();
    }

    /// Adds a party with those of `edges` that may be enabled, if there are any.
    #[inline]
    fn add_party(
        &mut self,
        state: &[Word],
        edges: impl IntoIterator<Item = EdgeId>,
        may_hold: &impl Fn(&[Atom]) -> bool,
    ) -> bool {
        let memory = Memory {
            cells: &self.machine.cells,
            state,
            locals: &[],
        };
        let first = self.candidates.len();
        for edge in edges {
            let start = self.atoms.len();
            let fault = match self.machine.edges[edge]
                .guard
                .eval(&memory, &mut self.atoms)
            {
                Truth::False => continue,
                Truth::True => None,
                Truth::Faulty(kind) => Some(kind),
            };
            if may_hold(&self.atoms[start..]) {
                self.candidates.push(Candidate {
                    edge,
                    atoms: start..self.atoms.len(),
                    fault,
                });
            }
        }
        self.parties.push((first..self.candidates.len(), first));
        first < self.candidates.len()
    }

    /// A quick test that rules out most synchronisations that cannot happen.
    #[inline(always)]
    fn may_sync(&self, sync: usize, committed: bool) -> bool {
        let mut allowed = !committed;
        for party in &self.machine.network.syncs[sync] {
            let place = &self.machine.places[self.places[party.process]];
            if place.events & event_bit(party.event) == 0 && !party.weak {
                return false;
            }
            allowed |= place.committed;
        }
        allowed
    }

    /// Collects the parties of a synchronisation, and says whether it can happen.
    fn gather(
        &mut self,
        state: &[Word],
        sync: usize,
        committed: bool,
        may_hold: &impl Fn(&[Atom]) -> bool,
    ) -> bool {
        let machine = self.machine;
        let parties = &machine.network.syncs[sync];
        self.forget_parties();
        let mut allowed = false;
        for party in parties {
            let place = &machine.places[self.places[party.process]];
            let edges =
                &place.synchronous[place.synchronous.partition_point(|e| e.0 < party.event)..];
            let offered = edges.first().is_some_and(|e| e.0 == party.event);
            if party.weak && !offered {
                continue;
            }
            let edges = edges.iter().take_while(|e| e.0 == party.event).map(|e| e.1);
            if !offered || !self.add_party(state, edges, may_hold) {
                return false;
            }
            allowed |= place.committed || !committed;
        }
        allowed
    }

    /// Visits each way to pick one candidate per party.
    #[inline]
    fn combine<B>(
        &mut self,
        state: &[Word],
        visit: &mut impl FnMut(&Step) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        loop {
            self.run_picks(state);
            visit(&self.step)?;
            let Some(turn) = self
                .parties
                .iter()
                .rposition(|(range, pick)| pick + 1 < range.end)
            else {
                return ControlFlow::Continue(());
            };
            self.parties[turn].1 += 1;
            self.parties[turn + 1..]
                .iter_mut()
                .for_each(|(range, pick)| *pick = range.start);
        }
    }

    fn run_picks(&mut self, state: &[Word]) {
        let (machine, step) = (self.machine, &mut self.step);
        step.edges.clear();
        step.guard.clear();
        step.non_negative.clear();
        step.negative.clear();
        step.update.clear();
        step.fault = None;
        match state {
            [word] => step.target[0] = *word,
            _ => step.target.copy_from_slice(state),
        }
        for &(_, pick) in &self.parties {
            let Candidate { edge, atoms, fault } = &self.candidates[pick];
            step.edges.push(*edge);
            self.atoms[atoms.clone()]
                .iter()
                .for_each(|&atom| step.guard.push(atom));
            if let (None, Some(kind)) = (step.fault, *fault) {
                step.fault = Some(Fault {
                    site: FaultSite::Guard(*edge),
                    kind,
                });
            }
        }
        if step.fault.is_some() {
            return;
        }
        for &id in &step.edges {
            let edge = &machine.edges[id];
            if edge.source != edge.target {
                machine.move_to(edge.target, &mut step.target);
            }
            if edge.statements.is_empty() {
                continue;
            }
            let mut execution = Execution {
                cells: &machine.cells,
                state: &mut step.target,
                locals: &mut self.locals,
                update: &mut step.update,
                non_negative: &mut step.non_negative,
                iterations: 0,
                negative: None,
            };
            let result = execution.run(&edge.statements);
            if let Some(assignment) = execution.negative {
                step.negative.push(NegativeValue {
                    edge: id,
                    clock: assignment.clock,
                    value: assignment.offset,
                });
            }
            if let Err(kind) = result {
                step.fault = Some(Fault {
                    site: FaultSite::Statement(id),
                    kind,
                });
                return;
            }
        }
    }
}
