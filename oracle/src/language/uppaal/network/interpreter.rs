//! A UPPAAL model that is ready to run, with its invariants and its queries.

use super::instantiate::{Instance, Levels, instantiate};
use super::process::{Location, Process};
use crate::language::atom::{Atom, Comparison};
use crate::language::ids::{ClockId, ProcessId};
use crate::language::query::Query;
use crate::language::step::{Condition, Fault, Site, State};
use crate::language::system::Cell;
use crate::language::uppaal::error::{Error, require};
use crate::language::uppaal::evaluate::{Conjunction, Machine};
use crate::language::uppaal::query::query;
use crate::language::uppaal::scope::Scope;
use crate::language::uppaal::term::Term;
use crate::language::uppaal::tree::{self, Document, Span};
use crate::language::uppaal::types::Slot;
use crate::language::valuation::Valuation;
use std::sync::Arc;

/// A UPPAAL model as a [`System`](crate::system::System), under an optional bound on its clocks.
pub struct Interpreter {
    pub(super) slots: Arc<[Slot]>,
    pub(super) cells: Vec<Cell>,
    pub(super) clocks: Vec<String>,
    pub(super) processes: Vec<Process>,
    pub(super) levels: Levels,
    pub(super) before_update: Term,
    pub(super) after_update: Term,
    pub(super) start: State,
    pub(super) clock_bound: Option<i64>,
    /// The global names and the processes.
    names: Scope,
}

impl Interpreter {
    /// The model with `x <= clock_bound` added, for every clock, to every invariant.
    pub fn new(document: &Document, clock_bound: Option<i64>) -> Result<Interpreter, Error> {
        let Instance {
            objects,
            processes,
            levels,
            mut names,
            listed,
        } = instantiate(document)?;
        let update = |exprs| objects.resolver(&names, None).sequence(exprs);
        let before_update = update(&document.before_update)?;
        let after_update = update(&document.after_update)?;
        for (name, meaning) in listed {
            names.declare_beside(&name, meaning);
        }
        let model = Interpreter {
            slots: objects.slots.into(),
            cells: objects.cells,
            clocks: objects.clocks,
            start: State {
                locations: processes.iter().map(|process| process.initial).collect(),
                values: objects.initial,
            },
            processes,
            levels,
            before_update,
            after_update,
            clock_bound,
            names,
        };
        let zero = Valuation::<i128>::zero(model.clocks.len());
        let invariant = model.written_invariant(&model.start);
        let holds = invariant.is_some_and(|i| zero.violated(&i.atoms).is_none());
        require(holds, Span::default(), "the start breaks an invariant")?;
        Ok(model)
    }

    /// The meaning of a query over this model.
    pub fn query(&self, tree: &tree::Query, non_zeno: bool) -> Result<Query<'static>, Error> {
        query(&self.slots, &self.names, tree, non_zeno)
    }

    pub(super) fn machine<'a>(&'a self, state: &'a State) -> Machine<'a> {
        Machine::new(&self.slots, &state.locations, &state.values)
    }

    /// Each process, and its location in `state`.
    pub(super) fn locations(&self, state: &State) -> impl Iterator<Item = (ProcessId, &Location)> {
        let pairs = self.processes.iter().zip(&state.locations).enumerate();
        pairs.map(|(p, (process, l))| (ProcessId(p), &process.locations[l.0]))
    }

    /// The invariants of all processes, or `None` if an integer test in one of them is false.
    pub(super) fn written_invariant(&self, state: &State) -> Option<Condition> {
        let mut machine = self.machine(state);
        let (mut all, mut fault) = (Conjunction::default(), None);
        for (p, location) in self.locations(state) {
            machine.begin(&[]);
            if !machine.admits(&location.invariant, &mut all) {
                return None;
            }
            let site = Site::Invariant(p, state.locations[p.0]);
            fault = fault.or(all.fault.take().map(|kind| Fault { site, kind }));
        }
        let atoms = all.atoms;
        Some(Condition { atoms, fault })
    }

    /// What the clock bound adds to every invariant.
    pub(super) fn bound_atoms(&self) -> impl Iterator<Item = Atom> {
        self.clock_bound.into_iter().flat_map(|bound| {
            let clocks = (1..=self.clocks.len()).map(ClockId);
            clocks.map(move |x| Atom::new(x, ClockId::ZERO, Comparison::Le, bound.into()))
        })
    }
}
