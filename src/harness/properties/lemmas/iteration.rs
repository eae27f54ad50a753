//! The paper's Kleene iteration, with the oracle's `pre`, and the propagation sequences it finds.

use super::automaton::{Automaton, Map};
use crate::MapKind;
use std::collections::BTreeSet;
use uta_oracle::atom::Atom;

/// A pair of a propagation sequence.
#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub state: usize,
    pub atom: Atom,
    /// The transition that it came back across, unless it is in `G^0`.
    pub across: Option<usize>,
}

pub(super) enum End {
    Stable(Map),
    /// A sequence from `G^0` to the first constant above the limit.
    Exceeds(Vec<Link>),
}

/// Iterates from `G^0` and the `extra` atoms until nothing changes or a constant exceeds `limit`.
/// Also gives the number of rounds that added an atom to `G^0`.
pub(super) fn iterate(
    automaton: &Automaton,
    kind: MapKind,
    extra: &[(usize, Atom)],
    limit: i128,
) -> (End, i128) {
    let mut map: Map = vec![BTreeSet::new(); automaton.states];
    // Each atom in the order of discovery, with its round and the position of its cause.
    let mut found: Vec<(Link, i128, Option<usize>)> = Vec::new();
    let seeds =
        (automaton.transitions.iter()).flat_map(|t| t.seeds(kind).map(|atom| (t.source, atom)));
    for (state, atom) in seeds.chain(extra.iter().copied()) {
        if !atom.is_trivial() && map[state].insert(atom) {
            found.push((
                Link {
                    state,
                    atom,
                    across: None,
                },
                0,
                None,
            ));
        }
    }
    let (mut next, mut rounds) = (0, 0);
    while let Some(&(link, round, _)) = found.get(next) {
        rounds = round;
        if link.atom.constant().abs() > limit {
            let causes = std::iter::successors(Some(next), |&position| found[position].2);
            let mut sequence: Vec<_> = causes.map(|position| found[position].0).collect();
            sequence.reverse();
            return (End::Exceeds(sequence), rounds);
        }
        for (k, t) in automaton.transitions.iter().enumerate() {
            if t.target == link.state
                && let Some(atom) = t.pre(kind, link.atom)
                && map[t.source].insert(atom)
            {
                let link = Link {
                    state: t.source,
                    atom,
                    across: Some(k),
                };
                found.push((link, round + 1, Some(next)));
            }
        }
        next += 1;
    }
    (End::Stable(map), rounds)
}

impl Link {
    /// The constant as the paper writes it, which is never negative.
    pub(super) fn constant(&self) -> i128 {
        self.atom.constant().abs()
    }

    /// The state and the paper's context, which tells `x-y<=c` from `c<=y-x`.
    pub(super) fn context(&self) -> impl PartialEq + use<> {
        (
            self.state,
            self.atom.left,
            self.atom.right,
            self.atom.constant() < 0,
        )
    }

    /// The same context with a constant that is larger by `delta`.
    pub(super) fn raised(self, delta: i128) -> Self {
        let Atom { left, right, bound } = self.atom;
        let constant = bound.constant() + if bound.constant() < 0 { -delta } else { delta };
        let atom = Atom::new(left, right, bound.comparison(), constant);
        Self { atom, ..self }
    }
}

pub(super) fn is_propagation(automaton: &Automaton, kind: MapKind, sequence: &[Link]) -> bool {
    sequence.array_windows().all(|[from, to]| {
        to.across
            .map(|k| &automaton.transitions[k])
            .is_some_and(|t| {
                (t.target, t.source) == (from.state, to.state)
                    && t.pre(kind, from.atom) == Some(to.atom)
            })
    })
}
