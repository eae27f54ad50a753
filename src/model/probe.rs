//! Looks at one guard, invariant or expression at a time, to explain a state and not to search.

use super::compile::Compiler;
use super::eval::{Evaluator, Truth};
use super::store::with_scratch;
use super::*;
use crate::clock::Atom;

/// An edge, with values for its `select`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Choice {
    pub edge: EdgeId,
    pub selection: SelectionId,
}

/// A discrete state, and the edge whose `select` is in scope.
#[derive(Clone, Copy)]
pub(crate) struct Probe<'a> {
    pub machine: &'a Machine<'a>,
    pub state: &'a [Word],
    pub choice: Option<Choice>,
}

impl Choice {
    /// The edges of a step, with their `selections` if it has any.
    pub(crate) fn each(
        edges: &[EdgeId],
        selections: &[SelectionId],
    ) -> impl Iterator<Item = Self> + Clone {
        edges.iter().enumerate().map(|(position, &edge)| Self {
            edge,
            selection: selections.get(position).copied().unwrap_or_default(),
        })
    }
}

impl Step {
    pub(crate) fn choices(&self) -> impl Iterator<Item = Choice> + Clone {
        Choice::each(&self.edges, &self.selections)
    }
}

impl Machine<'_> {
    /// The edge once for each combination of values for its `select`.
    pub(crate) fn choices(&self, edge: EdgeId) -> impl Iterator<Item = Choice> + use<> {
        let selections = (0..self.edges[edge].selections).map(SelectionId::new);
        selections.map(move |selection| Choice { edge, selection })
    }

    /// Each name of the `select` with its value, in the order written.
    pub(crate) fn selected_by(&self, choice: Choice) -> Vec<(&Selection, i64)> {
        let mut named: Vec<_> = self.edges[choice.edge].selected(choice.selection).collect();
        named.reverse();
        named
    }
}

impl<'a> Probe<'a> {
    fn evaluate<T>(self, cells: usize, work: impl FnOnce(Evaluator<&[Word]>) -> T) -> T {
        with_scratch(cells.max(self.machine.frame_cells), |scratch| {
            if let Some(Choice { edge, selection }) = self.choice {
                self.machine.edges[edge].load_selection(selection, scratch);
            }
            work(Evaluator::new(&self.machine.cells, self.state, scratch))
        })
    }

    fn compiler(self) -> Compiler<'a> {
        let machine = self.machine;
        Compiler::new(machine.network, &machine.cells, machine.location_fields())
    }

    fn decide(self, cells: usize, condition: &Condition) -> Option<Vec<Atom>> {
        let mut atoms = Vec::new();
        let truth = self.evaluate(cells, |mut e| e.condition(condition, &mut atoms));
        (!matches!(truth, Truth::False)).then_some(atoms)
    }

    /// The clock constraints of a guard or an invariant, unless an integer test in it is false.
    pub(crate) fn atoms(self, condition: &Condition) -> Option<Vec<Atom>> {
        self.decide(0, condition)
    }

    /// The first conjunct that is false whatever the clocks are.
    pub(crate) fn false_conjunct(self, conjuncts: &[Conjunct]) -> Option<&Conjunct> {
        let mut compiler = self.compiler();
        conjuncts.iter().find(|&conjunct| {
            let condition = compiler.condition(std::slice::from_ref(conjunct));
            self.decide(compiler.frame_cells, &condition).is_none()
        })
    }

    /// `None` if it faults.
    pub(crate) fn value(self, expr: &Expr) -> Option<i64> {
        if let Expr::Const(value) = expr {
            return Some(*value);
        }
        let mut compiler = self.compiler();
        let code = compiler.expr(expr);
        self.evaluate(compiler.frame_cells, |mut e| e.value(&code).ok())
    }

    /// The edge's channel within its array, unless it has none or the index faults.
    pub(crate) fn channel(self) -> Option<usize> {
        let port = self.machine.edges[self.choice?.edge].port.as_ref()?;
        let index = self.evaluate(0, |mut e| e.value(&port.index).ok())?;
        usize::try_from(index).ok()
    }
}
