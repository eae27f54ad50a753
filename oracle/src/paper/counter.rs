//! Bounded one-counter automata, and their reachability by brute force.

use rustc_hash::FxHashMap;
use std::collections::VecDeque;

/// An automaton whose counter starts at 0 and must stay between 0 and `bound`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CounterAutomaton {
    /// The first state.
    pub initial: usize,
    /// The largest value of the counter.
    pub bound: u64,
    /// Its transitions.
    pub transitions: Vec<CounterTransition>,
}

/// A transition that adds `change` to the counter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CounterTransition {
    /// The state that it leaves.
    pub source: usize,
    /// What it adds.
    pub change: i64,
    /// The state that it enters.
    pub target: usize,
}

impl CounterAutomaton {
    /// A shortest run to `target`, as its pairs of a state and a counter, from the initial one on.
    pub fn run_to(&self, target: usize) -> Option<Vec<(usize, u64)>> {
        let start = (self.initial, 0_u64);
        let mut parents = FxHashMap::from_iter([(start, None)]);
        let mut waiting = VecDeque::from([start]);
        while let Some(here @ (state, counter)) = waiting.pop_front() {
            if state == target {
                let mut run: Vec<_> = std::iter::successors(Some(here), |c| parents[c]).collect();
                run.reverse();
                return Some(run);
            }
            for transition in self.transitions.iter().filter(|t| t.source == state) {
                let counter = counter.checked_add_signed(transition.change);
                if let Some(counter) = counter.filter(|&c| c <= self.bound) {
                    let next = (transition.target, counter);
                    parents.entry(next).or_insert_with(|| {
                        waiting.push_back(next);
                        Some(here)
                    });
                }
            }
        }
        None
    }
}
