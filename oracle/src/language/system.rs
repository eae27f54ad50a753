//! A model as a transition system, which is all that the deciders and the checker see of it.

use crate::language::atom::Atom;
use crate::language::ids::{EdgeId, LocationId, ProcessId};
use crate::language::step::{Condition, EdgeRef, Fault, State, Transition};
use crate::language::symbolic::Code;
use crate::language::valuation::Valuation;
use std::ops::RangeInclusive;

/// Says whether a conjunction of atoms may hold of the valuations that the caller cares about.
pub type MayHold<'a> = &'a mut dyn FnMut(&[Atom]) -> bool;

/// Discrete states with invariants, and transitions between them with guards and assignments.
///
/// Evidence is matched by name, so two clocks, processes, cells, or locations or edges of a process
/// never have the same name.
pub trait System {
    /// The number of clocks, not counting zero.
    fn clock_count(&self) -> usize;

    /// The names of the clocks, starting with that of `ClockId(1)`.
    fn clock_names(&self) -> Vec<String>;

    /// The bound on every clock that [`invariant`](Self::invariant) includes, if any.
    fn clock_bound(&self) -> Option<i64>;

    /// The names of the processes.
    fn process_names(&self) -> Vec<String>;

    /// The names of a process's locations.
    fn location_names(&self, process: ProcessId) -> Vec<String>;

    /// The labels that a location carries.
    fn labels(&self, process: ProcessId, location: LocationId) -> &[String];

    /// The integer cells, in the order of [`State::values`].
    fn cells(&self) -> Vec<Cell>;

    /// The edges of a process as they are written, so each once whatever it selects.
    fn edges(&self, process: ProcessId) -> Vec<EdgeRef>;

    /// The written edge that an edge of a step comes from.
    fn edge_ref(&self, process: ProcessId, edge: EdgeId) -> EdgeRef;

    /// The values that an edge of a step selects, in the order of its `select`.
    fn selected(&self, _process: ProcessId, _edge: EdgeId) -> Vec<i64> {
        Vec::new()
    }

    /// Every choice of initial locations, whether or not its invariant holds.
    fn initial_states(&self) -> Vec<State>;

    /// The invariant of `state` with the clock bound, or `None` if an integer test in it is false.
    fn invariant(&self, state: &State) -> Option<Condition>;

    /// Whether time may pass in `state`.
    fn lets_time_pass(&self, state: &State) -> bool;

    /// The transitions out of `state` whose integer tests hold. Several may have the same step, and
    /// then they differ in their guards only. A transition with a target has that state's
    /// invariant, which is sound, as its `arrival`.
    ///
    /// The system may show `may_hold` a part of a guard. If the answer is no, it may leave out
    /// every transition whose guard has all those atoms.
    fn transitions(&self, state: &State, may_hold: MayHold) -> Vec<Transition>;

    /// What a search over regions needs in order to end without a horizon. `None` is always safe.
    fn extent(&self) -> Option<Extent> {
        None
    }

    /// The same system for all configurations at once. Without it no symmetry is confirmed.
    #[doc(hidden)]
    fn code(&self) -> Option<&dyn Code> {
        None
    }

    /// The ways in which a run can begin: an initial state, or a fault in its invariant.
    fn beginnings(&self) -> Vec<Result<State, Fault>> {
        let zero = Valuation::<i128>::zero(self.clock_count());
        let begin = |state| {
            let invariant = self.invariant(&state)?;
            let holds = zero.violated(&invariant.atoms).is_none();
            holds.then(|| invariant.fault.map_or(Ok(state), Err))
        };
        let states = self.initial_states().into_iter();
        states.filter_map(begin).collect()
    }

    /// The [`transitions`](Self::transitions) with none left out.
    fn all_transitions(&self, state: &State) -> Vec<Transition> {
        self.transitions(state, &mut |_| true)
    }

    /// The atoms of an invariant that has neither a false integer test nor a fault.
    fn sound_invariant(&self, state: &State) -> Option<Vec<Atom>> {
        let invariant = self.invariant(state)?;
        invariant.fault.is_none().then_some(invariant.atoms)
    }

    /// Whether some location of `state` carries the label.
    fn carries(&self, state: &State, label: &str) -> bool {
        let mut locations = state.locations.iter().enumerate();
        locations.any(|(p, &l)| self.labels(ProcessId(p), l).iter().any(|own| own == label))
    }

    /// Whether `state` carries all the labels. Without labels, no state is a target.
    fn is_target(&self, state: &State, labels: &[String]) -> bool {
        !labels.is_empty() && labels.iter().all(|label| self.carries(state, label))
    }
}

/// An integer of the discrete state.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cell {
    /// Its name, such as `n` or `a[2]`.
    pub name: String,
    /// The values that it may have.
    pub range: RangeInclusive<i64>,
    /// Its first value.
    pub initial: i64,
}

impl Cell {
    /// The cell with these fields.
    pub fn new(name: String, range: RangeInclusive<i64>, initial: i64) -> Cell {
        Cell {
            name,
            range,
            initial,
        }
    }
}

/// How a model that never subtracts from a clock uses its clocks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Extent {
    /// A bound on the size of every constant that clocks are compared with.
    pub compared: i128,
    /// A bound on every constant that a clock is set to.
    pub assigned: i128,
    /// Whether it may compare two clocks.
    pub diagonals: bool,
    /// Whether it may assign `x = y + d` with `d > 0`.
    pub increases: bool,
}
