//! The flattened network, its least G-maps by Kleene iteration, and their finiteness.

use crate::language::atom::{Atom, largest_constant};
use crate::language::ids::{ClockId, LocationId, ProcessId};
use crate::language::step::State;
use crate::language::system::System;
use crate::language::tchecker::network::Network;
pub use crate::paper::pre::MapKind;
use crate::paper::pre::{FlatStep, non_trivial};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// A state of the flattened network.
#[derive(Clone, Debug, PartialEq)]
pub struct FlatState {
    /// Its locations and values.
    pub state: State,
    /// The atoms of its invariant, trivial ones included.
    pub invariant: Vec<Atom>,
    /// The steps whose integer conditions hold.
    pub steps: Vec<FlatStep>,
}

impl FlatState {
    /// Gives `None` if the invariant of `state` has a false integer test or a fault.
    pub fn new(network: &Network, state: State) -> Option<FlatState> {
        FlatState::of(network, state)
    }

    /// The same in any system.
    pub fn of(system: &dyn System, state: State) -> Option<FlatState> {
        let invariant = system.sound_invariant(&state)?;
        let flat = |transition| FlatStep::of(system.clock_count(), &invariant, transition);
        Some(FlatState {
            steps: system
                .all_transitions(&state)
                .into_iter()
                .map(flat)
                .collect(),
            state,
            invariant,
        })
    }

    /// `G^0` of the state.
    pub fn seeds(&self, kind: MapKind) -> BTreeSet<Atom> {
        let steps = self.steps.iter().flat_map(|step| step.seeds(kind));
        non_trivial(&self.invariant).chain(steps).collect()
    }
}

/// Where the flattened network starts: the initial states or, for one process without variables,
/// every location. A state whose invariant has a false integer test or a fault is left out.
pub fn roots(network: &Network) -> Vec<State> {
    roots_of(network)
}

/// The [`roots`] of any system.
pub fn roots_of(system: &dyn System) -> Vec<State> {
    let mut roots = match system.process_names().len() == 1 && system.cells().is_empty() {
        true => (0..system.location_names(ProcessId(0)).len())
            .map(|l| State {
                locations: vec![LocationId(l)],
                values: Vec::new(),
            })
            .collect(),
        false => system.initial_states(),
    };
    roots.retain(|state| system.sound_invariant(state).is_some());
    roots
}

/// The automaton with a state for each pair of locations and values that is reachable when clocks
/// are ignored.
#[derive(Clone, Debug)]
pub struct Flattened {
    clocks: usize,
    states: Vec<FlatState>,
    /// For each state, the steps that lead to it, as positions of a state and of its step.
    incoming: Vec<Vec<(usize, usize)>>,
}

/// The least solution of the fixpoint equations.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LeastMap {
    /// Its sets, in the order of [`Flattened::states`].
    Finite(Vec<BTreeSet<Atom>>),
    /// It has an atom whose constant exceeds the bound `N`.
    Infinite,
    /// The iteration needed more work than it was allowed.
    TooLarge,
}

impl Flattened {
    /// Flattens the network, or gives `None` if it has more than `max_states` states.
    pub fn new(network: &Network, max_states: usize) -> Option<Flattened> {
        Flattened::of(network, max_states)
    }

    /// The same for any system.
    pub fn of(system: &dyn System, max_states: usize) -> Option<Flattened> {
        let mut found = roots_of(system);
        let mut positions: FxHashMap<State, usize> = found.iter().cloned().zip(0..).collect();
        let mut incoming = vec![Vec::new(); found.len()];
        let mut states = Vec::new();
        while let Some(state) = found.get(states.len()) {
            if found.len() > max_states {
                return None;
            }
            let flat = FlatState::of(system, state.clone()).expect("its invariant held on entry");
            for (s, step) in flat.steps.iter().enumerate() {
                if let Ok(target) = &step.transition.target {
                    let position = *positions.entry(target.clone()).or_insert_with(|| {
                        found.push(target.clone());
                        incoming.push(Vec::new());
                        found.len() - 1
                    });
                    incoming[position].push((states.len(), s));
                }
            }
            states.push(flat);
        }
        Some(Flattened {
            clocks: system.clock_count(),
            states,
            incoming,
        })
    }

    /// Its states, with the roots first.
    pub fn states(&self) -> &[FlatState] {
        &self.states
    }

    /// The paper's `N = max(M, L) + 2 L |Q| |X|^2`: the map is infinite exactly if it has a larger
    /// constant. The proof needs `max(M, L)` to bound `G^0`, so `M` here counts those atoms too.
    pub fn bound_n(&self, kind: MapKind) -> i128 {
        let (mut m, mut l) = (0, 0);
        for state in &self.states {
            m = m.max(largest_constant(&state.seeds(kind)));
            for step in &state.steps {
                m = m.max(largest_constant(&step.context));
                let offsets = (1..=self.clocks).map(|x| step.update.of(ClockId(x)).1.abs());
                l = offsets.fold(l, i128::max);
            }
        }
        let contexts = self.states.len() as i128 * (self.clocks as i128).pow(2);
        contexts.saturating_mul(2 * l).saturating_add(m.max(l))
    }

    /// Computes `G^0, G^1, ...` until nothing changes, a constant exceeds [`bound_n`](Self::bound_n),
    /// or `pre` has been applied `max_work` times.
    pub fn least_map(&self, kind: MapKind, max_work: usize) -> LeastMap {
        let n = self.bound_n(kind);
        let mut sets: Vec<_> = self.states.iter().map(|state| state.seeds(kind)).collect();
        // Only the atoms that are new in `G^i` can add anything to `G^(i+1)`.
        let mut new = Vec::new();
        for (q, set) in sets.iter().enumerate() {
            new.extend(set.iter().map(|&atom| (q, atom)));
        }
        let mut work = 0;
        while !new.is_empty() {
            for (target, atom) in std::mem::take(&mut new) {
                if atom.constant().abs() > n {
                    return LeastMap::Infinite;
                }
                for &(q, s) in &self.incoming[target] {
                    if work == max_work {
                        return LeastMap::TooLarge;
                    }
                    work += 1;
                    if let Some(atom) = self.states[q].steps[s].pre(kind, atom).atom()
                        && sets[q].insert(atom)
                    {
                        new.push((q, atom));
                    }
                }
            }
        }
        LeastMap::Finite(sets)
    }
}
