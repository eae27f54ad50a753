//! Evidence that a map is finite or infinite.

use crate::build::*;
use crate::gmaps::paper_example;
use uta_oracle::atom::Atom;
use uta_oracle::check::{Reason, verify};
use uta_oracle::evidence::{Claim, ClosedMap, Cycle, Evidence, MapKind, MappedState, Pump};
use uta_oracle::gmap::{FlatState, Flattened, LeastMap};
use uta_oracle::model::{Conjunct, Model, Relation::*};
use uta_oracle::network::Network;

fn guarded() -> Model {
    paper_example(&[bound(1, Le, 3)])
}

/// The model's least reduced map.
fn closed(model: &Model, change: impl FnOnce(&mut ClosedMap)) -> Evidence {
    let network = Network::new(model, None);
    let flattened = Flattened::new(&network, 100).unwrap();
    let LeastMap::Finite(sets) = flattened.least_map(MapKind::Reduced, 1_000) else {
        unreachable!()
    };
    let entry = |(flat, set): (&FlatState, _)| MappedState {
        locations: location_names(&network, &flat.state),
        values: flat.state.values.clone(),
        g: written(set),
    };
    let states = flattened.states().iter().zip(sets).map(entry).collect();
    let mut map = ClosedMap {
        map: MapKind::Reduced,
        states,
    };
    change(&mut map);
    evidence(model, Claim::Finite(map))
}

/// A path of the first process from `p0`, by the positions of its edges.
fn pump(
    model: &Model,
    map: MapKind,
    path: &[usize],
    seed: Atom,
    from: usize,
    to: usize,
) -> Evidence {
    let path = path.iter().map(|&e| alone(model, e)).collect();
    let (root, seed, cycle) = (strings(&["p0"]), written([seed])[0], Cycle { from, to });
    evidence(
        model,
        Claim::Infinite(Pump {
            map,
            root,
            path,
            seed,
            cycle,
        }),
    )
}

#[test]
fn the_least_map_passes_and_needs_every_atom() {
    let model = with_invariant(guarded(), 2, &[bound(2, Le, 7)]);
    assert_verified(
        &model,
        &closed(&model, |_| {}),
        "the least reduced G-map is finite",
    );
    for (state, atoms) in [(0, 7), (1, 8), (2, 1)] {
        for atom in 0..atoms {
            let evidence = closed(&model, |map| {
                assert_eq!(map.states[state].g.len(), atoms);
                map.states[state].g.remove(atom);
            });
            assert!(matches!(
                rejection(&model, &evidence).reason,
                Reason::MissingAtom { .. }
            ));
        }
    }
    let plain = closed(&model, |map| map.map = MapKind::Plain);
    assert_rejected(
        &model,
        &plain,
        "state <p0>: its set lacks 4<=x1, which the step P:p0:p1:a needs",
    );
}

#[test]
fn a_map_lists_the_roots_and_every_target() {
    let model = guarded();
    let message = "the start: the choice of a root leads to <p2>, which is not listed";
    assert_rejected(
        &model,
        &closed(&model, |map| drop(map.states.pop())),
        message,
    );
    let message = "state <p1>: an atom mentions clock 9, which is not in the list of clocks";
    assert_rejected(
        &model,
        &closed(&model, |map| map.states[1].g[0].1 = 9),
        message,
    );

    let model = with_n(model, 0);
    let message = "state <p1> n=0: the step P:p1:p2:a leads to <p2> n=0, which is not listed";
    assert_rejected(
        &model,
        &closed(&model, |map| drop(map.states.pop())),
        message,
    );
    let impossible = with_invariant(model.clone(), 2, &[Conjunct::Test(int(0))]);
    assert_eq!(
        rejection(&impossible, &closed(&model, |_| {})).reason,
        Reason::ImpossibleState
    );
}

#[test]
fn a_cycle_that_grows_for_ever_passes() {
    let (free, seed) = (paper_example(&[]), lt(1, 2, 1));
    let reduced = pump(&free, MapKind::Reduced, &[0, 1, 0], seed, 1, 3);
    assert_verified(&free, &reduced, "the least reduced G-map is infinite");
    let plain = pump(&guarded(), MapKind::Plain, &[0, 1, 0], seed, 0, 2);
    assert_verified(&guarded(), &plain, "the least plain G-map is infinite");
    assert!(
        verify(
            &free,
            &pump(&free, MapKind::Reduced, &[0, 1], le(0, 1, -1), 0, 2)
        )
        .is_ok()
    );
}

#[test]
fn a_cycle_that_is_cut_now_or_later_is_rejected() {
    let model = guarded();
    let reason = |path, seed, from, to| {
        rejection(
            &model,
            &pump(&model, MapKind::Reduced, path, seed, from, to),
        )
    };
    let cut = |step, atom| {
        format!(
            "step {step}: the atom {atom} does not pass it by up^-1 alone, so the cycle does not repeat"
        )
    };
    assert_eq!(
        reason(&[0, 1], le(1, 0, 3), 0, 2).to_string(),
        cut(1, "x1<=3")
    );
    assert_eq!(
        reason(&[0, 1, 0], lt(1, 2, 1), 1, 3).to_string(),
        cut(3, "x1-x2<7")
    );
    assert!(matches!(
        reason(&[0, 1], le(0, 1, -1), 0, 2).reason,
        Reason::Cut(_)
    ));
    let dropped = "step 3: the atom x1<=3 does not propagate back over it";
    assert_eq!(
        reason(&[0, 1, 0, 1], le(1, 0, 3), 0, 2).to_string(),
        dropped
    );

    // An upper bound that shrinks becomes trivial in the end.
    let model = automaton(1, &[edge(0, 0, &[bound(1, Le, 50)], &[set(1, 1, 1)])]);
    let evidence = pump(&model, MapKind::Plain, &[0], le(1, 0, 50), 0, 1);
    assert!(matches!(
        rejection(&model, &evidence).reason,
        Reason::Cut(_)
    ));
}

#[test]
fn a_cycle_must_return_to_its_state_and_its_clocks_with_another_constant() {
    let model = paper_example(&[]);
    for (from, to) in [(1, 1), (3, 1), (0, 3), (1, 4), (usize::MAX - 1, usize::MAX)] {
        let evidence = pump(&model, MapKind::Plain, &[0, 1, 0], lt(1, 2, 1), from, to);
        assert_eq!(rejection(&model, &evidence).reason, Reason::NoCycle);
    }
    for (statement, result) in [(set(1, 1, 0), "x1<=3"), (set(1, 2, -1), "x2<=4")] {
        let model = automaton(2, &[edge(0, 0, &[bound(1, Le, 3)], &[statement])]);
        let message = format!(
            "state <p0>: the cycle turns x1<=3 into {result}, not into the same atom with another constant"
        );
        assert_rejected(
            &model,
            &pump(&model, MapKind::Plain, &[0], le(1, 0, 3), 0, 1),
            &message,
        );
    }
}

#[test]
fn a_pump_starts_from_a_root_and_a_seed() {
    let model = with_n(paper_example(&[]), 0);
    let with = |path, seed| pump(&model, MapKind::Plain, path, seed, 1, 3);
    assert_rejected(
        &model,
        &with(&[0, 1, 0], lt(1, 2, 2)),
        "state <p1> n=0: the seed x1-x2<2 is not in G^0 of this state",
    );
    let message = "step 2: these edges, in this order, are not a step out of <p1> n=0";
    assert_rejected(&model, &with(&[0, 0, 0], lt(1, 2, 1)), message);

    let good = with(&[0, 1, 0], lt(1, 2, 1));
    let mut other = model.clone();
    other.processes[0].edges[1].statements.push(increment_n());
    assert_rejected(
        &other,
        &good,
        "step 2: the step P:p1:p0:a runs into a value outside its variable's range",
    );
    other.processes[0]
        .locations
        .iter_mut()
        .for_each(|l| l.initial = !l.initial);
    assert_rejected(
        &other,
        &good,
        "the start: the model cannot begin in <p0> n=0",
    );
}
