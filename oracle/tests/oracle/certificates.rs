//! Certificates of unreachability: good ones pass, and each way to be wrong is rejected.

use crate::build::*;
use crate::{prove, random};
use fastrand::Rng;
use uta_oracle::atom::Atom;
use uta_oracle::check::{Limits, Reason, verify, verify_within};
use uta_oracle::evidence::{Certificate, Claim, CoveredState, Covering, Evidence, MapKind};
use uta_oracle::model::{Conjunct, Model, Relation::*, Variable};
use uta_oracle::network::Network;
use uta_oracle::search::{Query, search};

fn state(location: &str, g: &[Atom], zones: &[&[Atom]]) -> CoveredState {
    CoveredState {
        locations: strings(&[location]),
        values: vec![],
        g: written(g.to_vec()),
        zones: zones.iter().map(|zone| written(zone.to_vec())).collect(),
    }
}

fn claim(model: &Model, covering: Covering, states: &[CoveredState]) -> Evidence {
    let states = states.to_vec();
    evidence(
        model,
        Claim::Unreachable(Certificate {
            labels: vec![],
            covering,
            states,
        }),
    )
}

fn by_simulation(model: &Model, states: &[CoveredState]) -> Evidence {
    claim(model, Covering::Simulation, states)
}

fn changed(mut evidence: Evidence, change: impl FnOnce(&mut Certificate)) -> Evidence {
    let Claim::Unreachable(certificate) = &mut evidence.claim else {
        unreachable!()
    };
    change(certificate);
    evidence
}

/// `x2` is reset every time unit and `x1` never is, so only simulation ends the search.
fn ticker() -> (Model, Evidence) {
    let edges = [
        edge(0, 0, &[bound(2, Eq, 1)], &[set(2, 0, 0)]),
        edge(0, 1, &[bound(1, Ge, 1)], &[]),
        edge(1, 2, &[diagonal(1, 2, Lt, 0)], &[]),
    ];
    let model = with_invariant(automaton(2, &edges), 0, &[bound(2, Le, 1)]);
    let g = [le(2, 0, 1), le(0, 2, -1), le(0, 1, -1), lt(1, 2, 0)];
    let states = [
        state(
            "p0",
            &g,
            &[&[le(1, 2, 0), le(2, 1, 0)], &[le(1, 2, 1), le(2, 1, -1)]],
        ),
        state("p1", &[lt(1, 2, 0)], &[&[le(2, 1, 0), le(1, 2, 0)]]),
    ];
    let evidence = changed(by_simulation(&model, &states), |c| {
        c.labels = strings(&["p2"])
    });
    (model, evidence)
}

#[track_caller]
fn assert_ticker_rejected(change: impl FnOnce(&mut Certificate), message: &str) {
    let (model, evidence) = ticker();
    assert_rejected(&model, &changed(evidence, change), message);
}

#[test]
fn a_good_certificate_passes() {
    let (model, evidence) = ticker();
    let how = "and no fault is reachable, by simulation with 3 zones in 2 discrete states";
    assert_verified(&model, &evidence, &format!("no state labelled p2 {how}"));
    let evidence = changed(evidence, |c| c.labels.clear());
    assert_verified(&model, &evidence, &format!("no unlisted state {how}"));
}

#[test]
fn zones_must_cover_the_start_and_every_successor() {
    let start = "the start: the beginning of a run leads to";
    let uncovered = "a zone of <p0> that no listed zone covers";
    let tick = format!("state <p0>: the step P:p0:p0:a leads to {uncovered}");
    assert_ticker_rejected(
        |c| c.states.clear(),
        &format!("{start} <p0>, which is not listed"),
    );
    assert_ticker_rejected(
        |c| c.states[0].zones.clear(),
        &format!("{start} {uncovered}"),
    );
    assert_ticker_rejected(|c| drop(c.states[0].zones.pop()), &tick);
    assert_ticker_rejected(
        |c| c.states[0].zones[1].extend(written([lt(0, 2, 0)])),
        &tick,
    );
    assert_ticker_rejected(|c| c.covering = Covering::Inclusion, &tick);
    assert_ticker_rejected(
        |c| drop(c.states.pop()),
        "state <p0>: the step P:p0:p1:a leads to <p1>, which is not listed",
    );
    assert_ticker_rejected(
        |c| c.states[1].zones[0].clear(),
        "state <p1>: the step P:p1:p2:a leads to <p2>, which is not listed",
    );
}

#[test]
fn labels_must_exist_and_not_be_listed() {
    assert_ticker_rejected(
        |c| c.labels = strings(&["p1"]),
        "state <p1>: it carries all the labels",
    );
    assert_ticker_rejected(
        |c| c.labels.push("goal".to_owned()),
        "the evidence: the model has no label \"goal\"",
    );
    let (model, evidence) = ticker();
    assert!(
        verify(
            &model,
            &changed(evidence, |c| c.labels = strings(&["p0", "p1"]))
        )
        .is_ok()
    );
}

#[test]
fn malformed_states_are_rejected() {
    assert_ticker_rejected(
        |c| c.states.push(c.states[1].clone()),
        "state <p1>: the state is listed twice",
    );
    assert_ticker_rejected(
        |c| c.states[1].locations.clear(),
        "entry 2 of the states: expected 1 locations, found 0",
    );
    assert_ticker_rejected(
        |c| c.states[0].values.push(0),
        "entry 1 of the states: expected 0 values, found 1",
    );
    assert_ticker_rejected(
        |c| c.states[0].locations[0].push('7'),
        "entry 1 of the states: the model has no location \"P:p07\"",
    );
    let clock = "state <p1>: an atom mentions clock 3, which is not in the list of clocks";
    assert_ticker_rejected(|c| c.states[1].g[0].0 = 3, clock);
    assert_ticker_rejected(|c| c.states[1].zones[0][0].1 = 3, clock);

    let model = with_invariant(with_n(automaton(0, &[]), 1), 0, &[Conjunct::Test(read_n())]);
    let with_value = |n| {
        by_simulation(
            &model,
            &[CoveredState {
                values: vec![n],
                ..state("p0", &[], &[])
            }],
        )
    };
    assert!(verify(&model, &with_value(1)).is_ok());
    assert_rejected(
        &model,
        &with_value(0),
        "state <p0> n=0: the invariant has a false integer test or a fault",
    );
    assert_rejected(
        &model,
        &with_value(2),
        "entry 1 of the states: the value 2 is outside the range of n",
    );
}

#[test]
fn empty_zones_and_extreme_constants_do_no_harm() {
    let (model, evidence) = ticker();
    let (least, most) = (i128::from(i64::MIN), i128::from(i64::MAX));
    let evidence = changed(evidence, |c| {
        let zones = &mut c.states[1].zones;
        zones.push(written([le(1, 2, least), le(2, 1, least)]));
        zones.push(written([lt(1, 1, 0)]));
        zones.push(written([
            le(2, 1, least),
            le(0, 2, least),
            le(1, 2, most),
            le(0, 0, most),
        ]));
        zones.push(written([le(2, 1, least), le(0, 2, least)]));
        c.states[1]
            .g
            .extend(written([lt(1, 1, least), le(0, 1, most), le(2, 0, least)]));
    });
    assert!(verify(&model, &evidence).is_ok());
}

#[test]
fn a_different_model_is_rejected() {
    let (mut model, evidence) = ticker();
    model.processes[0].edges[1].statements.push(set(1, 0, 0));
    assert_rejected(
        &model,
        &evidence,
        "state <p0>: the step P:p0:p1:a leads to a zone of <p1> that no listed zone covers",
    );
}

/// `needed` is the only atom of `p0`'s set, and nothing weaker will do.
#[track_caller]
fn assert_needs(model: &Model, needed: Atom, weaker: Atom, others: &[CoveredState], message: &str) {
    let with = |g: &[Atom]| {
        by_simulation(
            model,
            &[&[state("p0", g, &[&[le(1, 0, 0)]])], others].concat(),
        )
    };
    let mut model = model.clone();
    model.processes[0].locations[0].urgent = true;
    assert_eq!(verify(&model, &with(&[needed])).err(), None);
    assert_rejected(
        &model,
        &with(&[]),
        &format!("state <p0>: its set lacks {message} needs"),
    );
    assert_eq!(
        rejection(&model, &with(&[weaker])),
        rejection(&model, &with(&[]))
    );
}

#[test]
fn an_atom_of_each_origin_is_needed() {
    let step = |atom| format!("{atom}, which the step P:p0:p1:a");
    let leave = |guard: &[_], statements: &[_]| automaton(2, &[edge(0, 1, guard, statements)]);

    let invariant = with_invariant(automaton(1, &[]), 0, &[bound(1, Le, 3)]);
    assert_needs(
        &invariant,
        le(1, 0, 3),
        lt(1, 0, 3),
        &[],
        "x1<=3, which its invariant",
    );
    let guard = leave(&[bound(1, Gt, 2)], &[]);
    assert_needs(&guard, lt(0, 1, -2), le(0, 1, -2), &[], &step("2<x1"));
    let guard = leave(&[diagonal(1, 2, Gt, 2)], &[]);
    assert_needs(&guard, lt(2, 1, -2), lt(2, 1, -3), &[], &step("x2-x1<-2"));
    let midway = leave(&[], &[set(1, 1, -2), set(1, 0, 0)]);
    assert_needs(&midway, le(0, 1, -2), lt(0, 1, -1), &[], &step("2<=x1"));

    let copy = leave(&[], &[set(2, 1, 1)]);
    let target = [state("p1", &[le(2, 0, 4)], &[&[]])];
    assert_needs(&copy, le(1, 0, 3), lt(1, 0, 3), &target, &step("x1<=3"));
    let unlisted = with_invariant(copy.clone(), 1, &[bound(2, Ge, 4)]);
    assert_needs(&unlisted, le(0, 1, -3), lt(0, 1, -2), &[], &step("3<=x1"));
    let faulty = with_invariant(
        copy,
        1,
        &[Conjunct::Test(divide_by_zero()), bound(2, Ge, 4)],
    );
    assert_needs(&faulty, le(0, 1, -3), lt(0, 1, -2), &[], &step("3<=x1"));
}

#[test]
fn the_invariant_is_context_for_table_1() {
    let model = automaton(1, &[edge(0, 0, &[], &[set(1, 1, -1)])]);
    let states = [state("p0", &[le(1, 0, 3), le(0, 1, -3)], &[&[]])];
    let evidence = by_simulation(&model, &states);
    assert_rejected(
        &model,
        &evidence,
        "state <p0>: its set lacks x1<=4, which the step P:p0:p0:a needs",
    );
    assert!(verify(&with_invariant(model, 0, &[bound(1, Le, 3)]), &evidence).is_ok());
}

#[test]
fn inclusion_needs_no_sets() {
    let model = automaton(
        2,
        &[
            edge(0, 0, &[], &[set(1, 1, -1)]),
            edge(0, 1, &[diagonal(1, 2, Gt, 0)], &[]),
        ],
    );
    let states = [state("p0", &[], &[&[le(1, 2, 0)]])];
    assert_verified(
        &model,
        &claim(&model, Covering::Inclusion, &states),
        "no unlisted state and no fault is reachable, by inclusion with 1 zone in 1 discrete state",
    );
    let reason = rejection(&model, &by_simulation(&model, &states)).reason;
    assert!(matches!(reason, Reason::MissingAtom { .. }));
}

#[test]
fn time_passes_unless_the_state_stops_it() {
    let mut model = automaton(1, &[edge(0, 1, &[bound(1, Gt, 0)], &[])]);
    let evidence = claim(
        &model,
        Covering::Inclusion,
        &[state("p0", &[], &[&[le(1, 0, 0)]])],
    );
    assert!(matches!(
        rejection(&model, &evidence).reason,
        Reason::Uncovered { .. }
    ));
    for committed in [false, true] {
        let location = &mut model.processes[0].locations[0];
        (location.committed, location.urgent) = (committed, !committed);
        assert!(verify(&model, &evidence).is_ok());
    }
}

#[test]
fn the_clock_bound_is_part_of_the_claim() {
    let model = automaton(1, &[edge(0, 1, &[bound(1, Gt, 5)], &[])]);
    let under = |clock_bound, g: &[_]| Evidence {
        clock_bound,
        ..by_simulation(&model, &[state("p0", g, &[&[]])])
    };
    let g = [le(1, 0, 6), lt(0, 1, -5)];
    let sentence = verify(&model, &under(Some(5), &g)).unwrap().to_string();
    assert!(sentence.starts_with("with every clock at most 5, no unlisted state"));
    for clock_bound in [None, Some(6)] {
        assert!(matches!(
            rejection(&model, &under(clock_bound, &g)).reason,
            Reason::Unlisted { .. }
        ));
    }
    assert_rejected(
        &model,
        &under(Some(5), &g[1..]),
        "state <p0>: its set lacks x1<=5, which its invariant needs",
    );
    assert_rejected(
        &model,
        &under(Some(-1), &g),
        "the evidence: the clock bound is negative",
    );
}

#[test]
fn a_fault_must_be_disabled() {
    let model = automaton(
        1,
        &[edge(
            0,
            1,
            &[Conjunct::Test(divide_by_zero()), bound(1, Ge, 2)],
            &[],
        )],
    );
    let evidence = by_simulation(&model, &[state("p0", &[le(1, 0, 2), le(0, 1, -2)], &[&[]])]);
    assert_rejected(
        &model,
        &evidence,
        "state <p0>: the step P:p0:p1:a runs into a division by zero",
    );
    assert!(
        verify(
            &with_invariant(model.clone(), 0, &[bound(1, Lt, 2)]),
            &evidence
        )
        .is_ok()
    );

    let nothing = by_simulation(&model, &[]);
    let starting = |relation| {
        with_invariant(
            model.clone(),
            0,
            &[Conjunct::Test(divide_by_zero()), bound(1, relation, 0)],
        )
    };
    assert_rejected(
        &starting(Ge),
        &nothing,
        "the start: the beginning of a run runs into a division by zero",
    );
    assert!(verify(&starting(Gt), &nothing).is_ok());
}

#[test]
fn every_initial_state_is_covered() {
    let (mut model, evidence) = ticker();
    model.processes[0].locations[2].initial = true;
    assert_rejected(
        &model,
        &evidence,
        "the start: the beginning of a run leads to <p2>, which is not listed",
    );
}

#[test]
fn the_checker_gives_up_at_its_limits() {
    let model = automaton(2, &[edge(0, 0, &[], &[set(1, 0, 0)])]);
    let states = [state(
        "p0",
        &[le(2, 1, 1), le(2, 0, 1)],
        &[&[le(0, 1, -1)], &[lt(1, 0, 0)]],
    )];
    let evidence = by_simulation(&model, &states);
    let within = |splits, matrix_entries| {
        let result = verify_within(
            &model,
            &evidence,
            Limits {
                splits,
                matrix_entries,
            },
        );
        result.map(drop).map_err(|rejection| rejection.to_string())
    };
    assert_eq!(within(9, 18), Ok(()));
    let splits = "the start: too large to check: the splits on diagonals in one covering";
    assert_eq!(within(0, 18).unwrap_err(), splits);
    assert_eq!(
        within(9, 17).unwrap_err(),
        "the evidence: too large to check: the memory for its zones"
    );
}

#[test]
fn declarations_are_matched_by_name() {
    let (model, mut evidence) = ticker();
    evidence.clocks.reverse();
    assert!(verify(&model, &evidence).is_err());
    let swapped = changed(evidence, |c| {
        let states = c.states.iter_mut();
        for atom in states.flat_map(|s| s.zones.iter_mut().flatten().chain(&mut s.g)) {
            (atom.0, atom.1) = ((3 - atom.0) % 3, (3 - atom.1) % 3);
        }
    });
    assert!(verify(&model, &swapped).is_ok());

    let mut model = with_n(automaton(0, &[]), 0);
    model.variables.push(Variable {
        initial: 7,
        ..variable("m", 1, 7, 7)
    });
    model.processes.push(process("Q", &[]));
    let listed = CoveredState {
        locations: strings(&["q0", "p0"]),
        values: vec![7, 0],
        ..state("", &[], &[&[]])
    };
    let mut evidence = by_simulation(&model, &[listed]);
    evidence.processes.reverse();
    evidence.variables.reverse();
    assert!(verify(&model, &evidence).is_ok());
}

#[test]
fn the_lists_of_names_are_permutations() {
    let (model, evidence) = ticker();
    let with_clocks = |clocks| Evidence {
        clocks: strings(clocks),
        ..evidence.clone()
    };
    let once = "the evidence: the clock \"x2\" must be listed exactly once";
    assert_rejected(&model, &with_clocks(&["x1"]), once);
    assert_rejected(&model, &with_clocks(&["x1", "x2", "x2"]), once);
    assert_rejected(
        &model,
        &with_clocks(&["x1", "y"]),
        "the evidence: the model has no clock \"y\"",
    );
    assert_rejected(
        &with_n(model, 1),
        &evidence,
        "the evidence: the variable \"n\" must be listed exactly once",
    );
}

/// Certificates of random models pass unless there is a fault. If one still passes for a changed
/// model, the explicit search must find nothing that it denies.
#[test]
fn what_passes_is_true_at_length() {
    let (mut rng, mut counts) = (Rng::with_seed(7), [0; 3]);
    for _ in 0..1500 {
        let model = random::model(&mut rng, random::ANYTHING);
        let clock_bound = (rng.u8(..4) == 0).then_some(3);
        let network = Network::new(&model, clock_bound);
        let kind = rng.choice([MapKind::Reduced, MapKind::Plain]).unwrap();
        let Some(explored) = prove::explore(&network, kind) else {
            continue;
        };
        let evidence = prove::certificate(&network, &explored);
        assert_eq!(
            verify(&model, &evidence).is_err(),
            explored.fault,
            "{model:?}"
        );
        counts[0] += 1;
        for e in 0..6 {
            let mut other = model.clone();
            let edge = &mut other.processes[0].edges[e];
            *edge = random::any_edge(&mut rng, random::ANYTHING, edge.source.0, edge.target.0);
            let passes = verify(&other, &evidence).is_ok();
            counts[1 + usize::from(passes)] += 1;
            if passes {
                let query = Query {
                    labels: &[],
                    horizon: 6,
                    max_configurations: 5_000,
                    stop_at_target: false,
                };
                let report = search(&Network::new(&other, clock_bound), query);
                assert_eq!(report.fault, None, "{other:?}");
                assert!(
                    report
                        .states
                        .iter()
                        .all(|s| explored.states.contains_key(s)),
                    "{other:?}"
                );
            }
        }
    }
    assert!(counts.iter().all(|&count| count > 500), "{counts:?}");
}

#[test]
fn a_weak_lower_bound_stands_in_only_under_its_upper_bound() {
    let check = |ceiling: i64, lower: Atom| {
        let model = automaton(1, &[edge(0, 1, &[bound(1, Le, ceiling)], &[])]);
        let model = with_invariant(model, 1, &[bound(1, Gt, 2)]);
        let source = state("p0", &[le(1, 0, i128::from(ceiling)), lower], &[&[]]);
        let target = state("p1", &[lt(0, 1, -2)], &[&[]]);
        verify(&model, &by_simulation(&model, &[source, target])).is_ok()
    };
    assert!(check(2, le(0, 1, -2)));
    assert!(!check(2, lt(0, 1, -1)));
    assert!(check(3, lt(0, 1, -2)));
    assert!(!check(3, le(0, 1, -2)));
}
