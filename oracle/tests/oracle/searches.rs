//! The explicit search, random runs and counter automata.

use crate::build::*;
use crate::random::{self, Features};
use crate::{prove, runs};
use fastrand::Rng;
use uta_oracle::check::replay;
use uta_oracle::counter::{CounterAutomaton, CounterTransition};
use uta_oracle::gmap::MapKind;
use uta_oracle::model::{BinaryOp, Model, Relation::*};
use uta_oracle::network::{FaultKind, Network};
use uta_oracle::run::random_run;
use uta_oracle::search::{Outcome, Query, Report, search};

fn query(labels: &[String], horizon: u32) -> Query<'_> {
    Query {
        labels,
        horizon,
        max_configurations: 20_000,
        stop_at_target: false,
    }
}

fn look_for(model: &Model, label: &str, horizon: u32) -> Report {
    search(
        &Network::new(model, None),
        query(&strings(&[label]), horizon),
    )
}

#[test]
fn the_horizon_and_the_cap_are_not_answers() {
    let model = automaton(1, &[edge(0, 1, &[], &[set(1, 1, -5)])]);
    assert_eq!(look_for(&model, "p1", 4).outcome, Outcome::NotWithinHorizon);
    assert!(matches!(
        look_for(&model, "p1", 5).outcome,
        Outcome::Reachable(_)
    ));
    let labels = strings(&["p1"]);
    let bounded = search(&Network::new(&model, Some(4)), query(&labels, 4));
    assert_eq!(
        (bounded.outcome, bounded.configurations),
        (Outcome::Unreachable, 9)
    );
    let capped = search(
        &Network::new(&model, Some(4)),
        Query {
            max_configurations: 8,
            ..query(&labels, 4)
        },
    );
    assert_eq!(
        (capped.outcome, capped.exhaustive),
        (Outcome::CapHit, false)
    );
}

#[test]
fn a_target_and_a_fault_are_both_reported() {
    let model = with_n(
        automaton(
            1,
            &[edge(0, 1, &[], &[]), edge(1, 1, &[], &[increment_n()])],
        ),
        1,
    );
    let report = look_for(&model, "p1", 1);
    assert!(matches!(report.outcome, Outcome::Reachable(_)) && report.exhaustive);
    assert_eq!(
        (report.states.len(), report.fault.unwrap().kind),
        (3, FaultKind::Range)
    );
    let labels = strings(&["p1"]);
    let early = search(
        &Network::new(&model, None),
        Query {
            stop_at_target: true,
            ..query(&labels, 1)
        },
    );
    assert_eq!(
        (early.outcome, early.fault, early.exhaustive),
        (report.outcome, None, false)
    );
}

#[test]
fn folding_respects_constants_that_are_computed_or_assigned() {
    let six = op(op(read_n(), BinaryOp::Add, int(1)), BinaryOp::Mul, int(3));
    let model = with_n(
        automaton(
            1,
            &[
                edge(0, 1, &[compare(1, 0, Gt, six)], &[]),
                edge(0, 0, &[], &[increment_n()]),
            ],
        ),
        1,
    );
    assert_eq!(look_for(&model, "p1", 6).states.len(), 4);

    // `x2 - x1 > 1` after `x1 = 5` needs `x2 > 6`, though nothing is compared with more than 1.
    let model = automaton(
        2,
        &[
            edge(0, 1, &[], &[set(1, 0, 5)]),
            edge(1, 2, &[diagonal(2, 1, Gt, 1)], &[]),
        ],
    );
    let report = look_for(&model, "p2", 5);
    assert!(matches!(report.outcome, Outcome::Reachable(_)) && report.exhaustive);
}

/// Regions and zones find the same states, and each run that is found replays.
#[test]
fn the_search_agrees_with_zones_at_length() {
    let mut rng = Rng::with_seed(8);
    let folded = [
        Features {
            diagonals: false,
            offsets: (0, 2),
        },
        Features {
            diagonals: true,
            offsets: (0, 0),
        },
    ];
    let mut counts = [0; 3];
    for case in 0..2400 {
        let model = random::model(&mut rng, *folded.get(case % 3).unwrap_or(&random::ANYTHING));
        let network = Network::new(&model, (rng.u8(..4) == 0).then_some(4));
        let report = search(&network, query(&strings(&["p3"]), 6));
        assert!(report.exhaustive || case % 3 == 2, "{model:?}");
        if let Outcome::Reachable(run) = &report.outcome {
            assert_eq!(
                &replay(&model, &runs::written_run(&network, run)).unwrap(),
                run
            );
            counts[0] += 1;
        }
        let Some(explored) = prove::explore(&network, MapKind::Reduced) else {
            continue;
        };
        assert!(
            report
                .states
                .iter()
                .all(|s| explored.states.contains_key(s)),
            "{model:?}"
        );
        if report.exhaustive {
            assert_eq!(report.states.len(), explored.states.len(), "{model:?}");
            assert_eq!(report.fault.is_some(), explored.fault, "{model:?}");
        }
        counts[1 + usize::from(report.exhaustive)] += 1;
    }
    assert!(counts.iter().all(|&count| count > 100), "{counts:?}");
}

#[test]
fn random_runs_replay_and_depend_on_the_seed_alone() {
    let (mut rng, mut steps, mut faults) = (Rng::with_seed(9), 0, 0);
    for seed in 0..200 {
        let model = random::model(&mut rng, random::ANYTHING);
        let network = Network::new(&model, None);
        let run = random_run(&network, seed, 12);
        assert_eq!(run, random_run(&network, seed, 12));
        assert!(run.moments.len() <= 13);
        if !run.moments.is_empty() {
            assert_eq!(
                replay(&model, &runs::written_run(&network, &run.moments)).unwrap(),
                run.moments
            );
            steps += run.moments.len() - 1;
        }
        faults += usize::from(run.fault.is_some());
    }
    assert!(steps > 400 && faults > 0, "{steps} {faults}");
}

#[test]
fn a_random_run_finds_a_narrow_window() {
    let model = automaton(
        2,
        &[
            edge(0, 1, &[bound(1, Gt, 0), bound(1, Lt, 1)], &[set(2, 0, 0)]),
            edge(1, 2, &[bound(1, Gt, 90)], &[set(2, 2, -90)]),
        ],
    );
    let model = with_invariant(model, 2, &[bound(2, Le, 0)]);
    assert_eq!(
        random_run(&Network::new(&model, None), 0, 5).moments.len(),
        3
    );
}

#[test]
fn a_counter_stays_within_its_bounds() {
    let transition = |source, change, target| CounterTransition {
        source,
        change,
        target,
    };
    let transitions = vec![
        transition(0, 3, 0),
        transition(0, -5, 1),
        transition(1, -2, 2),
        transition(1, i64::MAX, 2),
    ];
    let mut automaton = CounterAutomaton {
        initial: 0,
        bound: 6,
        transitions,
    };
    assert_eq!(
        automaton.run_to(1),
        Some(vec![(0, 0), (0, 3), (0, 6), (1, 1)])
    );
    assert_eq!(automaton.run_to(2), None);
    automaton.bound = 5;
    assert_eq!(automaton.run_to(1), None);
}
