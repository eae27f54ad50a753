//! One discrete step, with what it asks of the clocks and does to them.

use super::code::Instruction;
use super::eval::Evaluator;
use super::fault::{Fault, FaultSite, NegativeValue};
use super::ids::{EdgeId, SelectionId};
use super::layout::Word;
use super::machine::Machine;
use super::store::Change;
use crate::clock::{Atom, Update};

/// One transition of the flattened network.
///
/// In a network with channels, several steps from one state may have the same edges. They differ
/// in their `selections`, or in the `negations` that end their guard.
#[derive(Clone, Default)]
pub(crate) struct Step {
    /// The edges, in the order in which their statements run.
    pub edges: Vec<EdgeId>,
    /// In a network with channels, the values of each edge's `select`. Otherwise empty.
    pub selections: Vec<SelectionId>,
    pub guard: Vec<Atom>,
    /// How many atoms at the end of the guard say that a receiver or a higher step is disabled.
    pub negations: usize,
    /// What keeps every assigned clock value non-negative, over the clocks before the step.
    pub non_negative: Vec<Atom>,
    /// The edges that disable the step by assigning a negative integer to a clock.
    pub negative: Vec<NegativeValue>,
    pub update: Update,
    /// The next state, whose invariant is not yet checked. Meaningless after a fault.
    pub target: Vec<Word>,
    pub fault: Option<Fault>,
    /// In a network with priorities, that of its channel.
    pub channel_priority: u32,
}

/// What tells apart the steps of one state that have the same edges.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Variant {
    pub selections: Vec<SelectionId>,
    pub guard: Vec<Atom>,
}

impl Step {
    /// `None` for the first selection of each edge with nothing negated, which is most steps.
    #[inline]
    pub(crate) fn variant(&self) -> Option<Variant> {
        let is_plain = self.negations == 0 && self.selections.iter().all(|s| s.index() == 0);
        (!is_plain).then(|| self.whole_variant())
    }

    pub(crate) fn whole_variant(&self) -> Variant {
        Variant {
            selections: self.selections.clone(),
            guard: self.guard.clone(),
        }
    }

    /// Like `clone_from`, but keeps the buffers.
    pub(crate) fn copy_from(&mut self, other: &Self) {
        self.edges.clone_from(&other.edges);
        self.selections.clone_from(&other.selections);
        self.guard.clone_from(&other.guard);
        self.non_negative.clone_from(&other.non_negative);
        self.negative.clone_from(&other.negative);
        self.update.set(other.update.assignments().iter().copied());
        self.target.clone_from(&other.target);
        (self.negations, self.fault) = (other.negations, other.fault);
        self.channel_priority = other.channel_priority;
    }

    pub(super) fn for_machine(machine: &Machine) -> Self {
        Self {
            target: vec![0; machine.words],
            ..Self::default()
        }
    }

    /// Makes this a step from `state` that has no edges yet.
    #[inline]
    pub(super) fn start(&mut self, state: &[Word]) {
        self.edges.clear();
        self.guard.clear();
        self.non_negative.clear();
        self.negative.clear();
        self.update.clear();
        self.fault = None;
        match state {
            [word] => self.target[0] = *word,
            _ => self.target.copy_from_slice(state),
        }
    }

    /// Runs `statements` as those of `edge`, and says whether that went without a fault.
    #[inline(always)]
    fn run(
        &mut self,
        machine: &Machine,
        edge: EdgeId,
        statements: &[Instruction],
        scratch: &mut [i64],
    ) -> bool {
        let mut negative = None;
        let change = Change {
            state: &mut self.target,
            update: &mut self.update,
            non_negative: &mut self.non_negative,
            negative: &mut negative,
        };
        let result = Evaluator::new(&machine.cells, change, scratch).run(statements);
        if let Some(assignment) = negative {
            self.negative.push(NegativeValue {
                edge,
                clock: assignment.clock,
                value: assignment.offset,
            });
        }
        if let Err(kind) = result {
            let site = FaultSite::Statement(edge);
            self.fault = Some(Fault { site, kind });
        }
        result.is_ok()
    }

    /// Moves the processes and runs the edges' statements, unless a guard had a fault.
    #[inline]
    pub(super) fn run_statements(&mut self, machine: &Machine, scratch: &mut [i64]) {
        if self.fault.is_some() {
            return;
        }
        for position in 0..self.edges.len() {
            let id = self.edges[position];
            let edge = &machine.edges[id];
            if edge.source != edge.target {
                machine.move_to(edge.target, &mut self.target);
            }
            if edge.statements.is_empty() {
                continue;
            }
            if let Some(&selection) = self.selections.get(position) {
                edge.load_selection(selection, scratch);
            }
            if !self.run(machine, id, &edge.statements, scratch) {
                return;
            }
        }
    }

    /// The same, between what a network with channels runs around every step.
    #[inline]
    pub(super) fn run_with_surroundings(&mut self, machine: &Machine, scratch: &mut [i64]) {
        let [before, after] = &machine.around;
        if !before.is_empty() && self.fault.is_none() {
            self.run(machine, self.edges[0], before, scratch);
        }
        self.run_statements(machine, scratch);
        if !after.is_empty() && self.fault.is_none() {
            self.run(machine, self.edges[0], after, scratch);
        }
    }
}
