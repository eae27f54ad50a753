//! The discrete steps of a state, each with what it asks of the clocks and does to them.

use super::channels::ChannelStepper;
use super::eval::{Evaluator, Truth};
use super::machine::event_bit;
use super::*;
use crate::clock::Atom;
use std::ops::{ControlFlow, Range};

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
    /// Takes over in a network with channels.
    channels: Option<Box<ChannelStepper<'a>>>,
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
            step: Step::for_machine(machine),
            channels: (machine.network.has_channels())
                .then(|| Box::new(ChannelStepper::new(machine))),
        }
    }

    /// From now on the step of `parties` is visited whatever its priority, and others may not be.
    /// Without a zone to rule most out, the other steps may have too many pieces to go through.
    pub(crate) fn want(&mut self, parties: impl Iterator<Item = (EdgeId, SelectionId)>) {
        if let Some(channels) = &mut self.channels {
            channels.want(parties);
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
    ///
    /// `may_hold` must speak of a set of valuations: it is also asked about consequences of a
    /// guard, and where it rejects an atom, the negation is taken to hold.
    #[inline]
    pub(crate) fn steps_where<B>(
        &mut self,
        state: &[Word],
        may_hold: impl Fn(&[Atom]) -> bool,
        mut visit: impl FnMut(&Step) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        if let Some(channels) = &mut self.channels {
            let mut end = ControlFlow::Continue(());
            let _ = channels.steps(state, &may_hold, &mut |step| {
                visit(step).map_break(|value| end = ControlFlow::Break(value))
            });
            return end;
        }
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
        let mut evaluator = Evaluator::new(&self.machine.cells, state, &mut []);
        let first = self.candidates.len();
        for edge in edges {
            let start = self.atoms.len();
            let fault = match evaluator.condition(&self.machine.edges[edge].guard, &mut self.atoms)
            {
                Truth::False => continue,
                Truth::True => None,
                Truth::Faulty(kind) => Some(kind),
            };
            if self.atoms.len() == start || may_hold(&self.atoms[start..]) {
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
            let edges = &place.synchronous[..];
            let edges = match edges.len() {
                ..=8 => &edges[edges.iter().take_while(|e| e.0 < party.event).count()..],
                _ => &edges[edges.partition_point(|e| e.0 < party.event)..],
            };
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
        step.start(state);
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
        step.run_statements(machine, &mut self.locals);
    }
}
