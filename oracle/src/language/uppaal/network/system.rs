//! The interpreter as a transition system.

use super::extent::extent;
use super::interpreter::Interpreter;
use crate::language::ids::{EdgeId, LocationId, ProcessId};
use crate::language::step::{Condition, EdgeRef, Fault, Site, State, Transition};
use crate::language::symbolic::Code;
use crate::language::system::{Cell, Extent, MayHold, System};
use crate::language::uppaal::tree::LocationKind;

impl System for Interpreter {
    fn clock_count(&self) -> usize {
        self.clocks.len()
    }

    fn clock_names(&self) -> Vec<String> {
        self.clocks.clone()
    }

    fn clock_bound(&self) -> Option<i64> {
        self.clock_bound
    }

    fn process_names(&self) -> Vec<String> {
        self.processes.iter().map(|p| p.name.clone()).collect()
    }

    fn location_names(&self, p: ProcessId) -> Vec<String> {
        let locations = self.processes[p.0].locations.iter();
        locations.map(|l| l.name.clone()).collect()
    }

    fn labels(&self, p: ProcessId, l: LocationId) -> &[String] {
        std::slice::from_ref(&self.processes[p.0].locations[l.0].label)
    }

    fn cells(&self) -> Vec<Cell> {
        self.cells.clone()
    }

    fn edges(&self, p: ProcessId) -> Vec<EdgeRef> {
        let edges = self.processes[p.0].edges.iter();
        edges.map(|edge| edge.name.clone()).collect()
    }

    fn edge_ref(&self, p: ProcessId, e: EdgeId) -> EdgeRef {
        self.processes[p.0].edge(e).0.name.clone()
    }

    fn selected(&self, p: ProcessId, e: EdgeId) -> Vec<i64> {
        self.processes[p.0].edge(e).1.to_vec()
    }

    fn initial_states(&self) -> Vec<State> {
        vec![self.start.clone()]
    }

    fn invariant(&self, state: &State) -> Option<Condition> {
        let mut invariant = self.written_invariant(state)?;
        invariant.atoms.extend(self.bound_atoms());
        Some(invariant)
    }

    fn lets_time_pass(&self, state: &State) -> bool {
        let mut locations = self.locations(state);
        locations.all(|(_, location)| location.kind == LocationKind::Ordinary)
            && !self.has_urgent_synchronisation(state)
    }

    fn transitions(&self, state: &State, may_hold: MayHold) -> Vec<Transition> {
        let offers = self.offers(state, |_| true);
        let moves = self.moves(state, &offers, |_| true, may_hold);
        let moves = self.unblocked(state, &offers, moves, may_hold).into_iter();
        let mut transitions: Vec<_> = moves.filter_map(|m| self.transition(state, m)).collect();
        for transition in &mut transitions {
            let arrives = |fault: Fault| matches!(fault.site, Site::Invariant(..));
            if transition
                .target
                .as_ref()
                .err()
                .copied()
                .is_none_or(arrives)
            {
                transition.arrival.extend(self.bound_atoms());
            }
        }
        transitions
    }

    fn code(&self) -> Option<&dyn Code> {
        Some(self)
    }

    fn extent(&self) -> Option<Extent> {
        extent(self)
    }
}
