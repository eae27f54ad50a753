//! Runs as evidence: good ones replay, and each way to be wrong is rejected.

use crate::build::*;
use uta_oracle::check::{Reason, replay};
use uta_oracle::evidence::{Claim, ClosedMap, Evidence, MapKind, Run, TimedStep};
use uta_oracle::model::{Conjunct, Model, Relation::*};
use uta_oracle::network::Network;
use uta_oracle::run::Moment;

/// The claim that the run reaches the locations where it ends.
pub fn written_run(network: &Network, moments: &[Moment]) -> Evidence {
    let step = |m: &Moment| TimedStep {
        delay: m.delay.to_string(),
        edges: edge_refs(network, &m.step),
    };
    let claim = Claim::Reachable(Run {
        labels: location_names(network, &moments[moments.len() - 1].state),
        initial: location_names(network, &moments[0].state),
        steps: moments[1..].iter().map(step).collect(),
    });
    Evidence {
        clock_bound: network.clock_bound(),
        ..evidence(network.model(), claim)
    }
}

fn model() -> Model {
    let edges = [
        edge(0, 1, &[Conjunct::Test(int(0))], &[]),
        edge(0, 1, &[bound(1, Gt, 0)], &[set(1, 1, -1)]),
        edge(1, 2, &[diagonal(2, 1, Eq, 1)], &[]),
        edge(0, 1, &[], &[increment_n()]),
    ];
    let model = with_invariant(with_n(automaton(2, &edges), 0), 0, &[bound(1, Le, 3)]);
    with_invariant(model, 1, &[bound(1, Lt, 1)])
}

fn run(change: impl FnOnce(&mut Run)) -> Evidence {
    let model = model();
    let step = |delay: &str, e| TimedStep {
        delay: delay.to_owned(),
        edges: alone(&model, e),
    };
    let mut run = Run {
        labels: strings(&["p2"]),
        initial: strings(&["p0"]),
        steps: vec![step("3/2", 1), step("1/3", 2)],
    };
    change(&mut run);
    evidence(&model, Claim::Reachable(run))
}

fn first_delay(delay: &str) -> Evidence {
    run(|run| run.steps[0].delay = delay.to_owned())
}

#[test]
fn a_good_run_replays() {
    assert_verified(
        &model(),
        &run(|_| {}),
        "a state labelled p2 is reachable, by a run of 2 steps",
    );
    let row = |m: &Moment| {
        let clocks = m.clocks.values();
        format!(
            "{} {} {} {}",
            m.time, m.state.locations[0].0, clocks[0], clocks[1]
        )
    };
    let rows: Vec<_> = replay(&model(), &run(|_| {}))
        .unwrap()
        .iter()
        .map(row)
        .collect();
    assert_eq!(rows, ["0 0 0 0", "3/2 1 1/2 3/2", "11/6 2 5/6 11/6"]);
}

#[test]
fn a_changed_delay_is_rejected() {
    for (delay, message) in [
        ("0", "step 1: the guard 0<x1 does not hold"),
        ("1/2", "step 1: the clock x1 would be negative"),
        (
            "2",
            "step 1: the invariant x1<1 does not hold after the step",
        ),
        (
            "4",
            "step 1: the invariant x1<=3 does not hold after the delay",
        ),
        (
            "5/3",
            "step 2: the invariant x1<1 does not hold after the delay",
        ),
    ] {
        assert_rejected(&model(), &first_delay(delay), message);
    }
    let bounded = Evidence {
        clock_bound: Some(1),
        ..run(|_| {})
    };
    assert_rejected(
        &model(),
        &bounded,
        "step 1: the invariant x1<=1 does not hold after the delay",
    );
    let mut urgent = model();
    urgent.processes[0].locations[1].urgent = true;
    assert_rejected(
        &urgent,
        &run(|_| {}),
        "step 2: time cannot pass in <p1> n=0",
    );
}

#[test]
fn a_delay_is_a_fraction_of_naturals() {
    for delay in [
        "", "-1", "3/0", "-3/-2", "+1", "1.5", "1_0", "1/", "/2", "3/2/1", " 1", "1e0",
    ] {
        let reason = rejection(&model(), &first_delay(delay)).reason;
        assert_eq!(reason, Reason::BadDelay(delay.to_owned()));
    }
}

#[test]
fn huge_numbers_are_refused() {
    let long = first_delay(&"9".repeat(1_000_000));
    assert_rejected(
        &model(),
        &long,
        "step 1: too large to check: the number of digits in the delay",
    );

    let model = automaton(1, &[edge(0, 0, &[], &[])]);
    let step = |last| TimedStep {
        delay: format!("1/1{}{last}", "0".repeat(1_900)),
        edges: alone(&model, 0),
    };
    let run = Run {
        labels: strings(&["p0"]),
        initial: strings(&["p0"]),
        steps: vec![step(1), step(3)],
    };
    let message = "step 2: too large to check: the common denominator of the delays";
    assert_rejected(&model, &evidence(&model, Claim::Reachable(run)), message);
}

#[test]
fn wrong_steps_are_rejected() {
    let no_step = "step 1: these edges, in this order, are not a step out of <p0> n=0";
    let nth = |nth| run(|run| run.steps[0].edges[0].nth = nth);
    for (evidence, message) in [
        (run(|run| drop(run.steps.remove(0))), no_step),
        (run(|run| run.steps[0].edges.clear()), no_step),
        (
            run(|run| run.steps[0].edges.extend_from_within(..)),
            no_step,
        ),
        (
            run(|run| drop(run.steps.pop())),
            "state <p1> n=0: the run ends here without all the labels",
        ),
        (
            nth(0),
            "step 1: an integer test in a guard or in the new invariant is false",
        ),
        (
            nth(3),
            "step 1: the model has no edge \"P:p0:p1:a (nth 3)\"",
        ),
        (
            run(|run| run.initial = strings(&["p2"])),
            "the start: the model cannot begin in <p2> n=0",
        ),
        (
            run(|run| run.labels.clear()),
            "the evidence: a run needs at least one label",
        ),
        (
            run(|run| run.labels = strings(&["z"])),
            "the evidence: the model has no label \"z\"",
        ),
    ] {
        assert_rejected(&model(), &evidence, message);
    }
    let faulty = run(|run| (run.steps[0].delay, run.steps[0].edges[0].nth) = ("0".to_owned(), 2));
    let message =
        "step 1: the step P:p0:p1:a (nth 2) runs into a value outside its variable's range";
    assert_rejected(&model(), &faulty, message);
    let late = with_invariant(model(), 0, &[bound(1, Ge, 1)]);
    assert_rejected(
        &late,
        &run(|_| {}),
        "the start: the model cannot begin in <p0> n=0",
    );
}

#[test]
fn the_edges_of_a_step_follow_the_sync_line() {
    let mut model = automaton(0, &[edge(0, 1, &[], &[])]);
    model.processes.push(process("Q", &[edge(0, 1, &[], &[])]));
    model.syncs = vec![vec![party(1, false), party(0, false)]];
    let network = Network::new(&model, None);
    let evidence = written_run(
        &network,
        &uta_oracle::run::random_run(&network, 0, 1).moments,
    );
    assert_verified(
        &model,
        &evidence,
        "a state labelled p1,q1 is reachable, by a run of 1 step",
    );
    model.syncs[0].reverse();
    assert!(matches!(
        rejection(&model, &evidence).reason,
        Reason::NoSuchStep(_)
    ));
}

#[test]
fn only_a_run_can_be_replayed() {
    let map = evidence(
        &model(),
        Claim::Finite(ClosedMap {
            map: MapKind::Plain,
            states: vec![],
        }),
    );
    assert_eq!(replay(&model(), &map).unwrap_err().reason, Reason::NoRun);
}
