//! The map that the search uses: a pruned set for every discrete state.

use super::fixpoint::{Sets, at_least_as_strong};
use super::per_process::{global_node, per_process};
use super::tokens::Tokens;
use super::{Effects, Flattening, MapKind, NodeId, Observed, Precision, Solution, solve};
use crate::clock::{Atom, AtomKind};
use crate::intern::Interner;
use crate::limits::{Reason, Stop};
use crate::model::{Machine, Word};

/// The most atoms in a map, over all its sets.
pub(super) const MAX_ATOMS: usize = 8_000_000;

pub(crate) enum WorkingMap {
    /// A state's set is the union of its locations' sets.
    PerProcess(Sets, Tokens),
    Flattened(Interner<Word>, Sets),
}

/// Why there is no working map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unavailable {
    Infinite,
    GaveUp(Reason),
}

impl From<Reason> for Unavailable {
    fn from(reason: Reason) -> Self {
        Self::GaveUp(reason)
    }
}

fn finite(solution: Solution) -> Result<Sets, Unavailable> {
    match solution {
        Solution::Finite(sets) => Ok(sets),
        Solution::Infinite(_) => Err(Unavailable::Infinite),
    }
}

/// Flattens in ever larger parts, since a pumping cycle in a part is one in the whole.
pub(super) fn solve_flattened(
    flattening: &mut Flattening,
    kind: MapKind,
    stop: &Stop,
) -> Result<Solution, Reason> {
    for budget in [8, 4, 0].map(|halvings| stop.max_work(Flattening::MAX_WORK) >> halvings) {
        let whole = flattening.extend(budget, stop)?;
        let solution = solve(&flattening.graph, kind, Precision::Working, MAX_ATOMS, stop)?;
        if whole || matches!(solution, Solution::Infinite(_)) {
            return Ok(solution);
        }
    }
    Err(Reason::MapTooLarge)
}

impl WorkingMap {
    pub(crate) fn per_process(
        machine: &Machine,
        effects: &Effects,
        observed: &Observed,
        kind: MapKind,
        stop: &Stop,
    ) -> Result<Self, Unavailable> {
        let seeds = observed.seeds(machine, effects);
        let graph = seeds
            .and_then(|seeds| per_process(machine, effects, &seeds, stop))
            .ok_or(Reason::MapTooLarge)?;
        finite(solve(&graph, kind, Precision::Working, MAX_ATOMS, stop)?)
            .map(|sets| Self::PerProcess(sets, Tokens::default()))
    }

    /// The per-process map with [`Tokens`], if they leave some process a smaller set.
    pub(crate) fn with_tokens(
        machine: &Machine,
        effects: &Effects,
        observed: &Observed,
        kind: MapKind,
        stop: &Stop,
    ) -> Option<Self> {
        let seeds = observed.seeds(machine, effects)?;
        let (tokens, graph) = Tokens::add(
            || per_process(machine, effects, &seeds, stop),
            machine,
            effects,
            &seeds,
        )?;
        let sets = finite(solve(&graph, kind, Precision::Working, MAX_ATOMS, stop).ok()?).ok()?;
        let gains = tokens
            .pairs(machine)
            .any(|[first, second]| sets.of(second).len() < sets.of(first).len());
        gains.then_some(Self::PerProcess(sets, tokens))
    }

    /// Finishes `flattening` if the limits allow, and computes its map.
    pub(crate) fn flattened(
        mut flattening: Flattening,
        kind: MapKind,
        stop: &Stop,
    ) -> Result<Self, Unavailable> {
        let sets = finite(solve_flattened(&mut flattening, kind, stop)?)?;
        Ok(Self::Flattened(flattening.states, sets))
    }

    /// Visits sets whose union is that of `state`, which must be reachable if clocks are ignored.
    #[inline]
    pub(crate) fn parts(&self, machine: &Machine, state: &[Word], mut visit: impl FnMut(&[Atom])) {
        match self {
            Self::PerProcess(sets, tokens) => {
                for (process, place) in machine.places_of(state).enumerate() {
                    visit(sets.of(tokens.node(process, place, state)));
                }
                visit(sets.of(global_node(machine)));
            }
            Self::Flattened(states, sets) => {
                visit(sets.of(NodeId::new(
                    states.find(state).expect("the flattening is whole"),
                )));
            }
        }
    }

    /// Whether this is a flattened map whose sets, on a sample, have a tenth fewer atoms.
    pub(crate) fn is_much_smaller_than(&self, other: &Self, machine: &Machine) -> bool {
        let Self::Flattened(states, _) = self else {
            return false;
        };
        let sample = (0..states.len()).step_by(1 + states.len() / 256);
        let size = |map: &Self| {
            sample
                .clone()
                .map(|state| map.set(machine, states.get(state)).len())
                .sum::<usize>()
        };
        10 * size(self) < 9 * size(other)
    }

    pub(crate) fn set(&self, machine: &Machine, state: &[Word]) -> Vec<Atom> {
        let mut atoms = Vec::new();
        self.parts(machine, state, |part| atoms.extend(part));
        pruned(atoms)
    }
}

/// The diagonals of a set, and its strongest upper and lower bound per clock, sorted.
pub(crate) fn pruned(mut atoms: Vec<Atom>) -> Vec<Atom> {
    atoms.sort_unstable();
    atoms.dedup_by(|atom, kept| {
        let comparable = atom.context() == kept.context() && atom.kind() != AtomKind::Diagonal;
        if comparable && at_least_as_strong(*atom, *kept) {
            *kept = *atom;
        }
        comparable || atom == kept
    });
    atoms
}
