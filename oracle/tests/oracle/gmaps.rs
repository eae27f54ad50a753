//! `pre`, the flattened network and the least maps.

use crate::build::*;
use crate::random;
use fastrand::Rng;
use std::collections::BTreeSet;
use uta_oracle::atom::Atom;
use uta_oracle::counter::{CounterAutomaton, CounterTransition};
use uta_oracle::gmap::{Flattened, LeastMap, MapKind};
use uta_oracle::model::{ClockId, Conjunct, Model, Relation::*};
use uta_oracle::network::Network;
use uta_oracle::pre::{Pre, Update, pre, table_1};
use uta_oracle::preorder::is_simulated;
use uta_oracle::sample::regions;

/// The example that opens section 3 of the paper, with or without its guard.
pub fn paper_example(guard: &[Conjunct]) -> Model {
    automaton(
        2,
        &[
            edge(0, 1, guard, &[set(1, 1, -1)]),
            edge(1, 0, &[], &[]),
            edge(1, 2, &[diagonal(1, 2, Lt, 1)], &[]),
        ],
    )
}

fn flatten(model: &Model) -> Flattened {
    Flattened::new(&Network::new(model, None), 100).unwrap()
}

fn least(model: &Model, kind: MapKind) -> LeastMap {
    flatten(model).least_map(kind, 1_000_000)
}

fn finite(sets: &[&[Atom]]) -> LeastMap {
    LeastMap::Finite(
        sets.iter()
            .map(|set| BTreeSet::from_iter(set.to_vec()))
            .collect(),
    )
}

#[test]
fn each_case_of_table_1_applies_where_it_should() {
    let context = [le(1, 0, 5), lt(1, 0, 3), le(2, 3, 2)];
    for (atom, expected) in [
        (le(1, 0, -1), Pre::Trivial),
        (le(1, 0, 1), Pre::UpperDropped),
        (lt(0, 1, -4), Pre::LowerReplaced(le(0, 1, -3))),
        (le(1, 2, 4), Pre::DiagonalDropped),
        (le(2, 1, -4), Pre::DiagonalDropped),
        (le(2, 3, 3), Pre::DiagonalDropped),
        (le(3, 2, -3), Pre::DiagonalDropped),
    ] {
        assert_eq!(table_1(atom, &context), expected, "{atom:?}");
    }
    for atom in [
        le(2, 0, 9),
        lt(0, 1, -3),
        le(1, 2, 3),
        le(2, 1, -3),
        le(2, 3, 2),
        le(3, 2, -2),
    ] {
        assert_eq!(table_1(atom, &context), Pre::Kept(atom));
    }
    assert_eq!(
        table_1(le(1, 0, 1), &[le(0, 1, -5)]),
        Pre::Kept(le(1, 0, 1))
    );
    assert_eq!(table_1(le(0, 1, -1), &[le(1, 0, 0)]).atom(), None);
    let update = Update::new([(ClockId(2), 2), (ClockId::ZERO, 3)]);
    assert_eq!(pre(lt(1, 2, 4), &[], &update), Pre::Kept(lt(2, 0, 5)));
}

#[test]
fn table_1_is_sound_by_the_definition() {
    let (mut rng, samples, mut cuts) = (Rng::with_seed(10), regions(2, 3), 0);
    for _ in 0..1_000 {
        let context = random::atoms(&mut rng, 2, 2, 2);
        let Some(atom) = random::atoms(&mut rng, 2, 3, 1).pop() else {
            continue;
        };
        let reduced = table_1(atom, &context);
        if matches!(reduced, Pre::Kept(_) | Pre::Trivial) {
            continue;
        }
        cuts += 1;
        let g: Vec<_> = context.iter().copied().chain(reduced.atom()).collect();
        for v in samples.iter().filter(|v| v.violated(&context).is_none()) {
            let mut partners = samples.iter().filter(|w| is_simulated(&g, v, w));
            assert!(
                partners.all(|w| is_simulated(&[atom], v, w)),
                "{atom:?} {context:?}"
            );
        }
    }
    assert!(cuts > 30, "{cuts}");
}

#[test]
fn the_papers_example_has_a_finite_reduced_map_only() {
    let model = paper_example(&[bound(1, Le, 3)]);
    let first = [
        le(1, 0, 3),
        le(0, 1, -1),
        le(0, 1, -2),
        le(0, 1, -3),
        lt(1, 2, 2),
        lt(1, 2, 3),
    ];
    let second = [&first[..], &[lt(1, 2, 1)]].concat();
    assert_eq!(
        least(&model, MapKind::Reduced),
        finite(&[&first, &second, &[]])
    );
    assert_eq!(least(&model, MapKind::Plain), LeastMap::Infinite);
    assert_eq!(
        least(&paper_example(&[]), MapKind::Reduced),
        LeastMap::Infinite
    );
    assert_eq!(flatten(&model).bound_n(MapKind::Reduced), 3 + 2 * 3 * 4);
    assert_eq!(
        flatten(&model).least_map(MapKind::Plain, 10),
        LeastMap::TooLarge
    );
}

#[test]
fn flattening_follows_the_integers_and_ignores_the_clocks() {
    let edges = [
        edge(0, 0, &[bound(1, Lt, 0)], &[increment_n()]),
        edge(1, 0, &[], &[]),
    ];
    let model = with_n(automaton(1, &edges), 4);
    assert_eq!(flatten(&model).states().len(), 5);
    assert!(Flattened::new(&Network::new(&model, None), 5).is_some());
    assert!(Flattened::new(&Network::new(&model, None), 4).is_none());
    // Without variables, a location that nothing leads to is a state too.
    assert_eq!(flatten(&automaton(1, &edges[1..])).states().len(), 2);
}

#[test]
fn a_faulting_step_gives_what_comes_before_its_fault() {
    let statements = [set(1, 1, -2), increment_n(), set(2, 2, -3)];
    let model = with_n(
        automaton(2, &[edge(0, 1, &[bound(2, Gt, 1)], &statements)]),
        0,
    );
    assert_eq!(
        least(&model, MapKind::Reduced),
        finite(&[&[lt(0, 2, -1), le(0, 1, -2)]])
    );

    let invariant = [
        Conjunct::Test(divide_by_zero()),
        bound(1, Le, 4),
        bound(1, Lt, 0),
    ];
    let model = with_invariant(
        automaton(1, &[edge(0, 1, &[], &statements[..1])]),
        1,
        &invariant,
    );
    assert_eq!(
        least(&model, MapKind::Reduced),
        finite(&[&[le(0, 1, -2), le(1, 0, 6)]])
    );
}

/// The paper's reduction: the map is infinite exactly if the counter automaton reaches its target.
#[test]
fn finiteness_decides_counter_automata() {
    let (mut rng, mut answers) = (Rng::with_seed(11), [0, 0]);
    for _ in 0..100 {
        let mut transition = |_| CounterTransition {
            source: rng.usize(..3),
            change: rng.i64(-3..=3),
            target: rng.usize(..3),
        };
        let counter = CounterAutomaton {
            initial: 0,
            bound: 4,
            transitions: (0..6).map(&mut transition).collect(),
        };
        let guard = [bound(1, Le, 4), bound(2, Le, 0)];
        let backward =
            |t: &CounterTransition| edge(t.target, t.source, &guard, &[set(1, 1, -t.change)]);
        let mut edges: Vec<_> = counter.transitions.iter().map(backward).collect();
        edges.extend([
            edge(0, 3, &[diagonal(1, 2, Le, 0)], &[]),
            edge(4, 2, &[], &[]),
            edge(4, 4, &[], &[set(2, 2, 1)]),
        ]);
        let reachable = counter.run_to(2).is_some();
        assert_eq!(
            least(&automaton(2, &edges), MapKind::Reduced) == LeastMap::Infinite,
            reachable,
            "{counter:?}"
        );
        answers[usize::from(reachable)] += 1;
    }
    assert!(answers.iter().all(|&count| count > 20), "{answers:?}");
}
