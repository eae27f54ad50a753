//! The paper's automata, with simultaneous updates, and their way to the engine's propagation.

use crate::clock::{self, Assignment};
use crate::gmap::{self, Graph, MapKind, NodeId, Precision, Solution, solve, table_1};
use crate::harness::Choices;
use crate::harness::decide::convert::{engine_atom, exact_atom};
use crate::limits::Stop;
use num_rational::Ratio;
use std::collections::BTreeSet;
use uta_oracle::atom::{Atom, Comparison};
use uta_oracle::model::ClockId;
use uta_oracle::pre::{Update, pre};

pub(super) const ZERO: ClockId = ClockId::ZERO;

pub(super) type Valuation = uta_oracle::valuation::Valuation<i128>;
/// A set of atoms per state.
pub(super) type Map = Vec<BTreeSet<Atom>>;

#[derive(Clone, Debug)]
pub(super) struct Transition {
    pub source: usize,
    pub guard: Vec<Atom>,
    /// The paper's `up_x` for each clock, as a source and an offset.
    pub sides: Vec<(ClockId, i128)>,
    pub target: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Automaton {
    pub states: usize,
    pub clocks: usize,
    pub transitions: Vec<Transition>,
}

pub(super) fn draw_clock(clocks: usize, choices: &mut Choices) -> ClockId {
    ClockId(1 + choices.below(clocks))
}

fn draw_comparison(choices: &mut Choices) -> Comparison {
    choices.pick(&[Comparison::Le, Comparison::Lt])
}

pub(super) fn draw_upper(clock: ClockId, choices: &mut Choices) -> Atom {
    Atom::new(
        clock,
        ZERO,
        draw_comparison(choices),
        choices.range(0..=4).into(),
    )
}

/// An atom of the paper's grammar whose constant is at most `largest`.
pub(super) fn draw_atom(clocks: usize, largest: i128, choices: &mut Choices) -> Atom {
    let x = draw_clock(clocks, choices);
    let y = Some(draw_clock(clocks, choices))
        .filter(|&y| y != x)
        .unwrap_or(ZERO);
    let (comparison, c) = (
        draw_comparison(choices),
        choices.below(largest as usize + 1) as i128,
    );
    choices.pick(&[
        Atom::new(x, y, comparison, c),
        Atom::new(y, x, comparison, -c),
    ])
}

/// Two valuations in thirds of a unit, often equal on a clock.
pub(super) fn draw_valuations(clocks: usize, choices: &mut Choices) -> [Valuation; 2] {
    let first: Vec<_> = (0..clocks).map(|_| choices.range(0..=15)).collect();
    let near = |&value: &i64| match choices.chance(60) {
        true => (value + choices.range(-5..=5)).max(0),
        false => value,
    };
    let second = first.iter().map(near).collect();
    [first, second].map(|thirds: Vec<i64>| {
        let values: Vec<_> = thirds
            .into_iter()
            .map(|n| Ratio::new_raw(n.into(), 3))
            .collect();
        Valuation::new(&values)
    })
}

/// The first of a few draws of two valuations that meets `hypothesis`.
pub(super) fn valuations_with(
    clocks: usize,
    choices: &mut Choices,
    hypothesis: impl Fn(&Valuation, &Valuation) -> bool,
) -> Option<[Valuation; 2]> {
    let mut draws = (0..16).map(|_| draw_valuations(clocks, choices));
    draws.find(|[v, w]| hypothesis(v, w) && v != w)
}

impl Transition {
    pub(super) fn draw(states: usize, clocks: usize, choices: &mut Choices) -> Self {
        let guard = (0..choices.below(3))
            .map(|_| draw_atom(clocks, 4, choices))
            .collect();
        let side = |x| match choices.below(8) {
            0..=3 => (ClockId(x), 0),
            4 => (ZERO, choices.pick(&[0, 0, 1, 3])),
            5 => (draw_clock(clocks, choices), choices.range(-2..=2).into()),
            _ => (ClockId(x), choices.range(-3..=3).into()),
        };
        Self {
            guard,
            sides: (1..=clocks).map(side).collect(),
            source: choices.below(states),
            target: choices.below(states),
        }
    }

    pub(super) fn update(&self) -> Update {
        Update::new(self.sides.iter().copied())
    }

    /// `up(v)`, if it is defined.
    pub(super) fn apply(&self, v: &Valuation) -> Option<Valuation> {
        let values: Vec<_> = self
            .sides
            .iter()
            .map(|&(x, offset)| v.get(x) + offset)
            .collect();
        (values.iter().all(|value| *value.numer() >= 0)).then(|| Valuation::new(&values))
    }

    /// The oracle's `pre`, or `up^-1` for the plain map, unless it is trivial.
    pub(super) fn pre(&self, kind: MapKind, atom: Atom) -> Option<Atom> {
        let guard = if kind == MapKind::Plain {
            &[][..]
        } else {
            &self.guard
        };
        pre(atom, guard, &self.update()).atom()
    }

    /// The transition's share of `G^0`.
    pub(super) fn seeds(&self, kind: MapKind) -> impl Iterator<Item = Atom> {
        let guard = self.guard.iter().copied().filter(|atom| !atom.is_trivial());
        guard.chain(
            self.non_negative()
                .filter_map(move |atom| self.pre(kind, atom)),
        )
    }

    fn non_negative(&self) -> impl Iterator<Item = Atom> {
        (1..=self.sides.len()).map(|x| Atom::new(ZERO, ClockId(x), Comparison::Le, 0))
    }

    /// The engine's `pre`, unless it is trivial.
    pub(super) fn engine_pre(&self, atom: Atom) -> Option<Atom> {
        let transition = self.for_engine();
        let atom = transition.update.inverse(engine_atom(atom));
        table_1(atom, &transition.guard).apply(atom).map(exact_atom)
    }

    fn for_engine(&self) -> gmap::Transition {
        // The engine composes assignments in order, so all values first go to spare clocks.
        let (clocks, mut update) = (self.sides.len(), clock::Update::default());
        let values =
            (self.sides.iter().zip(1..)).map(|(&(y, offset), x)| (clocks + x, y.0, offset));
        for (x, y, offset) in values.chain((1..=clocks).map(|x| (x, clocks + x, 0))) {
            update.then(Assignment {
                clock: clock::ClockId::new(x),
                source: clock::ClockId::new(y),
                offset: offset as i64,
            });
        }
        gmap::Transition {
            guard: self.guard.iter().copied().map(engine_atom).collect(),
            required: (self
                .non_negative()
                .map(|atom| update.inverse(engine_atom(atom))))
            .collect(),
            update,
            party: None,
        }
    }
}

impl Automaton {
    pub(super) fn draw(choices: &mut Choices) -> Self {
        let (states, clocks) = (1 + choices.below(3), choices.pick(&[2, 2, 3]));
        let transitions =
            (0..1 + choices.below(4)).map(|_| Transition::draw(states, clocks, choices));
        Self {
            states,
            clocks,
            transitions: transitions.collect(),
        }
    }

    /// The same automaton with `<=` for every `<`.
    pub(super) fn weakened(mut self) -> Self {
        for atom in self.transitions.iter_mut().flat_map(|t| &mut t.guard) {
            *atom = Atom::new(atom.left, atom.right, Comparison::Le, atom.constant());
        }
        self
    }

    /// The paper's `M`, the largest constant of a guard.
    pub(super) fn m(&self) -> i128 {
        let atoms = self.transitions.iter().flat_map(|t| &t.guard);
        atoms.map(|atom| atom.constant().abs()).max().unwrap_or(0)
    }

    /// The paper's `L`, the largest constant of an update.
    pub(super) fn l(&self) -> i128 {
        let sides = self.transitions.iter().flat_map(|t| &t.sides);
        sides.map(|side| side.1.abs()).max().unwrap_or(0)
    }

    /// `|Q| |X|^2`.
    pub(super) fn contexts(&self) -> i128 {
        (self.states * self.clocks.pow(2)) as i128
    }

    /// The paper's `N`.
    pub(super) fn n(&self) -> i128 {
        self.m().max(self.l()) + 2 * self.l() * self.contexts()
    }

    /// The engine's propagation. Arc `k` is transition `k`.
    pub(super) fn solve(&self, kind: MapKind, precision: Precision) -> Solution {
        let mut graph = Graph::default();
        graph.nodes = self.states;
        for (label, t) in self.transitions.iter().enumerate() {
            let (source, transition) = (NodeId::new(t.source), t.for_engine());
            graph
                .seeds
                .extend(transition.guard.iter().map(|&atom| (source, atom)));
            let arc = gmap::Arc {
                source,
                target: Some(NodeId::new(t.target)),
                transition: graph.transition(&transition),
                label,
            };
            graph.arcs.push(arc);
        }
        solve(&graph, kind, precision, 100_000, &Stop::default()).expect("the automaton is tiny")
    }

    /// The engine's map, if it is finite.
    pub(super) fn map(&self, kind: MapKind, precision: Precision) -> Option<Map> {
        let Solution::Finite(sets) = self.solve(kind, precision) else {
            return None;
        };
        let set = |q| {
            sets.of(NodeId::new(q))
                .iter()
                .copied()
                .map(exact_atom)
                .collect()
        };
        Some((0..self.states).map(set).collect())
    }

    /// The right-hand sides of the fixpoint equations.
    pub(super) fn required_by(&self, kind: MapKind, map: &Map) -> Map {
        let mut required = vec![BTreeSet::new(); self.states];
        for t in &self.transitions {
            let propagated = map[t.target].iter().filter_map(|&atom| t.pre(kind, atom));
            required[t.source].extend(t.seeds(kind).chain(propagated));
        }
        required
    }

    /// Whether `map` meets the definition of a map of this kind.
    pub(super) fn has_map(&self, kind: MapKind, map: &Map) -> bool {
        is_within(&self.required_by(kind, map), map)
    }
}

pub(super) fn is_within(small: &Map, large: &Map) -> bool {
    small
        .iter()
        .zip(large)
        .all(|(small, large)| small.is_subset(large))
}
