//! Labels, faults, coverage and G-maps, and what all certificates share.

use super::build::*;
use crate::prove::explore;
use crate::random;
use fastrand::Rng;
use std::ops::ControlFlow;
use uta_oracle::check::v2::replay;
use uta_oracle::evidence::{Cycle, MapKind};
use uta_oracle::model::{EdgeId, LocationId};
use uta_oracle::network::{Condition, FaultKind, Transition};
use uta_oracle::search::{Query as Search, search};
use uta_oracle::system::{Cell, MayHold};

/// `p1` is reached with `x1 <= 1`, and `p2` would need more than 2 on entering it.
fn model() -> Model {
    let edges = [
        edge(0, 1, &[bound(1, Le, 1)], &[]),
        edge(1, 2, &[bound(1, Gt, 2)], &[]),
    ];
    with_invariant(automaton(1, &edges), 1, &[bound(1, Le, 2)])
}

fn entries() -> Vec<Entry> {
    let g = [le(1, 0, 2), lt(0, 1, -2)];
    vec![entry(0, &g, &[&[]]), entry(1, &g, &[&[]])]
}

fn unreachable(label: &str, certificate: Certificate) -> Result<String, String> {
    certified(
        &model(),
        &no_query,
        Question::Reach(strings(&[label])),
        false,
        certificate,
    )
}

fn by_run(
    model: &Model,
    question: Question,
    moves: &[(&str, Option<usize>)],
) -> Result<String, String> {
    let answer = Answer::new(question, Verdict::True, Proof::Run(run(model, moves)));
    check(model, &no_query, answer, &[])
}

#[test]
fn a_run_is_replayed() {
    let reach = |moves: &[_]| by_run(&model(), Question::Reach(strings(&["p1"])), moves);
    let sentence = "a state labelled p1 is reachable, by a run of 1 step";
    accepts(
        reach(&[("1/2", None), ("1/2", Some(0)), ("1", None)]),
        sentence,
    );
    rejects(
        reach(&[("3/2", Some(0))]),
        "step 1: the guard x1<=1 does not hold",
    );
    rejects(
        reach(&[("0", Some(0)), ("3", None)]),
        "step 2: the invariant x1<=2",
    );
    rejects(reach(&[("0", Some(1))]), "not a step out of <p0>");
    rejects(reach(&[("-1", Some(0))]), "is not a natural number");
    rejects(reach(&[("0", None)]), "ends here without all the labels");
    rejects(
        by_run(&model(), Question::Reach(strings(&["new"])), &[]),
        "no label \"new\"",
    );
}

#[test]
fn a_fault_is_shown_by_its_run() {
    let model = with_n(automaton(1, &[edge(0, 0, &[], &[increment_n()])]), 1);
    let fault = |count| by_run(&model, Question::Fault, &vec![("1", Some(0)); count]);
    accepts(fault(2), "a fault is reachable, by a run of 2 steps");
    rejects(fault(1), "it has no fault");
    rejects(fault(3), "step 2: it runs into a value outside");
    let labelled = by_run(
        &model,
        Question::Reach(strings(&["p0"])),
        &[("1", Some(0)); 2],
    );
    rejects(labelled, "step 2: it runs into");

    let (network, run) = (
        Network::new(&model, None),
        run(&model, &[("1/2", Some(0)); 2]),
    );
    let answer = Answer::new(Question::Fault, Verdict::True, Proof::Run(run.clone()));
    let replayed = replay(&network, &document(&network, answer, &[]), &run).unwrap();
    assert_eq!(replayed.fault.unwrap().kind, FaultKind::Range);
    assert_eq!(replayed.moments.last().unwrap().time.to_string(), "1/2");

    let faulty = with_invariant(model, 0, &[compare(1, 0, Le, divide_by_zero())]);
    accepts(by_run(&faulty, Question::Fault, &[]), "a run of 0 steps");
    let empty = certificate(Covering::Inclusion, &[]);
    rejects(
        certified(&faulty, &no_query, Question::Fault, false, empty),
        "the beginning of a run runs into",
    );
}

#[test]
fn each_way_to_spoil_a_certificate_is_rejected() {
    let spoiled = |spoil: &dyn Fn(&mut Vec<Entry>)| {
        let mut entries = entries();
        spoil(&mut entries);
        unreachable("p2", certificate(Covering::Simulation, &entries))
    };
    let sentence = "no state labelled p2 and no fault is reachable, by simulation with 2 zones";
    accepts(spoiled(&|_| {}), sentence);
    rejects(
        spoiled(&|e| _ = e.remove(0)),
        "the start: the beginning of a run leads to <p0>, which is not",
    );
    rejects(
        spoiled(&|e| _ = e.remove(1)),
        "leads to <p1>, which is not listed",
    );
    rejects(spoiled(&|e| e[1].nodes.clear()), "no hinted zone covers");
    rejects(
        spoiled(&|e| e[1].nodes[0].0 = vec![le(1, 0, 1)]),
        "no hinted zone covers",
    );
    rejects(
        spoiled(&|e| e[1].nodes[0].1 = Some(0)),
        "no hinted zone covers",
    );
    rejects(spoiled(&|e| e[1].g.truncate(1)), "its set lacks 2<x1");
    rejects(
        spoiled(&|e| _ = e[1].g.remove(0)),
        "which its invariant needs",
    );
    rejects(
        spoiled(&|e| e[0].g.truncate(1)),
        "state <p0>: its set lacks 1<=x1",
    );
    rejects(spoiled(&|e| e.push(e[0].clone())), "listed twice");
    rejects(spoiled(&|e| e[0].location = 9), "entry 1 of the states");
    rejects(spoiled(&|e| e[0].g.push(le(2, 0, 1))), "mentions clock 2");
    rejects(
        unreachable("p1", certificate(Covering::Simulation, &entries())),
        "it carries all the labels",
    );
}

#[test]
fn each_number_in_a_file_is_checked() {
    let model = model();
    let network = Network::new(&model, None);
    let answer = Answer::new(Question::Fault, Verdict::False, Proof::Certificate(0));
    let whole = document(
        &network,
        answer,
        &[certificate(Covering::Simulation, &entries())],
    );
    let mut text = Vec::new();
    whole.write(&mut text).unwrap();
    let edited = |from: &str, to: &str| {
        let text = String::from_utf8_lossy(&text).replace(from, to);
        let File::Version2(document) =
            read(text.as_bytes(), &mut |_| ControlFlow::Continue(())).unwrap()
        else {
            panic!("it has version 2");
        };
        outcome(&network, &document, &no_query)
    };
    accepts(
        edited("\"hints\":[0,1]", "\"hints\":[99,1,1]"),
        "no fault is reachable",
    );
    for (from, to, why) in [
        ("\"hints\":[0,1]", "\"hints\":[0,2]", "no hinted zone"),
        ("\"start\":[1,0]", "\"start\":[1]", "the start: "),
        ("\"zone\":[]", "\"zone\":[2]", "number of an atom"),
        ("\"sets\":[[0,1]", "\"sets\":[[0,2]", "number of an atom"),
        ("\"g\":0", "\"g\":2", "number of a set"),
        ("\"cuts\":1", "\"cuts\":2", "number of a set"),
        (
            "\"locations\":[1]",
            "\"locations\":[1,1]",
            "expected 1 locations",
        ),
        ("\"values\":[]", "\"values\":[1]", "expected 0 values"),
        (
            "[\"p0\",\"p1\",\"p2\"]",
            "",
            "expected 1 lists of locations",
        ),
        ("\"p1\"", "\"p7\"", "no location \"P:p7\""),
        ("\"certificate\":0", "\"certificate\":1", "no certificate 1"),
        ("\"false\"", "\"true\"", "do not go together"),
        ("null", "1", "another clock bound"),
        (
            "\"timer\":false",
            "\"timer\":true,\"deadline\":0",
            "only shows an earliest time",
        ),
    ] {
        rejects(edited(from, to), why);
    }
}

#[test]
fn answers_share_a_certificate() {
    let model = model();
    let network = Network::new(&model, None);
    let answer = |label| {
        Answer::new(
            Question::Reach(strings(&[label])),
            Verdict::False,
            Proof::Certificate(0),
        )
    };
    let mut both = document(
        &network,
        answer("p2"),
        &[certificate(Covering::Inclusion, &entries())],
    );
    both.answers.push(answer("p2"));
    assert_eq!(
        outcome(&network, &both, &no_query).unwrap().lines().count(),
        2
    );
    both.answers.push(answer("p0"));
    rejects(
        outcome(&network, &both, &no_query),
        "answer 3: it carries all the labels",
    );
    let stopped = verify(&network, &both, &|_, _| unreachable!(), &mut |_| {
        ControlFlow::Break(())
    });
    assert_eq!(stopped, Err(Error::Stopped));
    both.answers.clear();
    rejects(outcome(&network, &both, &no_query), "no answer");
}

#[test]
fn coverage_names_only_what_is_unused() {
    let model = model();
    let unused = |location: &str, edges| {
        let locations = vec![("P".to_owned(), location.to_owned())];
        let proof = certificate(Covering::Simulation, &entries());
        certified(
            &model,
            &no_query,
            Question::Coverage,
            Verdict::Unused { locations, edges },
            proof,
        )
    };
    accepts(
        unused("p2", alone(&model, 1)),
        "the listed 1 location and 1 edge are never used",
    );
    rejects(unused("p1", vec![]), "claimed unreached");
    rejects(
        unused("p2", alone(&model, 0)),
        "a zone enables the edge P:p0:p1:a",
    );
    rejects(unused("p3", vec![]), "no location");
    rejects(
        unused("p2", alone(&automaton(0, &[edge(0, 0, &[], &[])]), 0)),
        "no edge",
    );
}

#[test]
fn maps_are_finite_or_infinite() {
    let finite = |entries: &[Entry]| {
        let map = certificate(Covering::Simulation, entries);
        certified(
            &automaton(1, &[edge(0, 1, &[bound(1, Gt, 2)], &[])]),
            &no_query,
            Question::Finite(MapKind::Plain),
            true,
            map,
        )
    };
    let (first, second) = (entry(0, &[lt(0, 1, -2)], &[]), entry(1, &[], &[]));
    accepts(
        finite(&[first.clone(), second.clone()]),
        "the least plain G-map is finite",
    );
    rejects(finite(&[first]), "not listed");
    rejects(
        finite(&[entry(0, &[lt(0, 1, -3)], &[]), second]),
        "lacks 2<x1",
    );

    let infinite = |offset| {
        let model = automaton(1, &[edge(0, 0, &[bound(1, Gt, 2)], &[set(1, 1, offset)])]);
        let (seed, cycle) = (written([lt(0, 1, -2)])[0], Cycle { from: 0, to: 1 });
        let pump = Pump::new(strings(&["p0"]), vec![step(&model, 0)], seed, cycle);
        let answer = Answer::new(
            Question::Finite(MapKind::Reduced),
            Verdict::False,
            Proof::Pump(pump),
        );
        check(&model, &no_query, answer, &[])
    };
    accepts(infinite(-1), "the least reduced G-map is infinite");
    rejects(infinite(0), "not into the same atom with another constant");
}

/// A certificate with a node left out may still be right, but never if a state goes with it.
#[test]
fn random_certificates_verify_and_hide_no_state() {
    let (mut rng, mut verified, mut spoiled) = (Rng::with_seed(7), 0, 0);
    for _ in 0..300 {
        let model = random::model(&mut rng, random::ANYTHING);
        let network = Network::new(&model, rng.bool().then_some(4));
        let Some(explored) = explore(&network, MapKind::Reduced) else {
            continue;
        };
        let query = Search {
            labels: &[],
            horizon: 6,
            max_configurations: 2_000,
            stop_at_target: false,
        };
        let without = |emptied: Option<&State>| {
            let count = explored
                .states
                .values()
                .map(|(_, zones)| zones.len() as u32)
                .sum();
            let mut certificate = Certificate::new(Covering::Simulation);
            certificate.start = (0..count).map(NodeId).collect();
            for (state, (g, zones)) in &explored.states {
                let g = certificate.set(written(g.atoms()));
                certificate.push_state(
                    [state.locations[0].0 as u32],
                    state.values.clone(),
                    g,
                    None,
                );
                for zone in zones.iter().filter(|_| emptied != Some(state)) {
                    certificate.push_node(written(zone.atoms()), None, (0..count).map(NodeId));
                }
            }
            let answer = Answer::new(Question::Fault, Verdict::False, Proof::Certificate(0));
            outcome(
                &network,
                &document(&network, answer, &[certificate]),
                &no_query,
            )
        };
        assert_eq!(without(None).is_err(), explored.fault, "{model:?}");
        verified += usize::from(!explored.fault);
        for state in &search(&network, query).states {
            assert!(without(Some(state)).is_err(), "{model:?}");
            spoiled += 1;
        }
    }
    assert!(verified > 100 && spoiled > 300, "{verified} {spoiled}");
}

/// A network whose first edge selects a value, and has a transition for each sign of 50 atoms.
struct Broadcast<'m>(Network<'m>);

impl System for Broadcast<'_> {
    fn transitions(&self, state: &State, may_hold: MayHold) -> Vec<Transition> {
        let mut all = self.0.all_transitions(state);
        for atom in (1..=50)
            .map(|c| le(1, 0, c))
            .filter(|_| state.locations[0].0 == 0)
        {
            let with = |transition: &Transition, atom| {
                let guard = [&transition.guard[..], &[atom]].concat();
                Transition {
                    guard,
                    ..transition.clone()
                }
            };
            let both = all
                .iter()
                .flat_map(|t| [with(t, atom), with(t, atom.negated())]);
            all = both.filter(|t| may_hold(&t.guard)).collect();
            assert!(all.len() < 1 << 12, "the guards are not pruned");
        }
        all
    }
    fn selected(&self, _: ProcessId, edge: EdgeId) -> Vec<i64> {
        vec![7; usize::from(edge.0 == 0)]
    }
    fn clock_count(&self) -> usize {
        self.0.clock_count()
    }
    fn clock_names(&self) -> Vec<String> {
        self.0.clock_names()
    }
    fn clock_bound(&self) -> Option<i64> {
        None
    }
    fn process_names(&self) -> Vec<String> {
        self.0.process_names()
    }
    fn location_names(&self, p: ProcessId) -> Vec<String> {
        self.0.location_names(p)
    }
    fn labels(&self, p: ProcessId, l: LocationId) -> &[String] {
        self.0.labels(p, l)
    }
    fn cells(&self) -> Vec<Cell> {
        vec![]
    }
    fn edges(&self, p: ProcessId) -> Vec<uta_oracle::evidence::EdgeRef> {
        self.0.edges(p)
    }
    fn edge_ref(&self, p: ProcessId, e: EdgeId) -> uta_oracle::evidence::EdgeRef {
        self.0.edge_ref(p, e)
    }
    fn initial_states(&self) -> Vec<State> {
        self.0.initial_states()
    }
    fn invariant(&self, state: &State) -> Option<Condition> {
        self.0.invariant(state)
    }
    fn lets_time_pass(&self, _: &State) -> bool {
        true
    }
}

#[test]
fn a_step_may_select_and_have_many_transitions() {
    let model = model();
    let system = Broadcast(Network::new(&model, None));
    let reach = |select| {
        let edges = vec![EdgeName::new(alone(&model, 0).remove(0), select)];
        let proof = Proof::Run(Run::new(strings(&["p0"]), vec![Move::new(1, edges)]));
        let answer = Answer::new(Question::Reach(strings(&["p1"])), Verdict::True, proof);
        outcome(&system, &document(&system, answer, &[]), &no_query)
    };
    accepts(reach(vec![7]), "is reachable");
    rejects(reach(vec![8]), "not a step");

    let with_set = |g: &[Atom]| {
        let entries = [entry(0, g, &[&[]]), entries().remove(1)];
        let answer = Answer::new(Question::Fault, Verdict::False, Proof::Certificate(0));
        let proof = [certificate(Covering::Simulation, &entries)];
        outcome(&system, &document(&system, answer, &proof), &no_query)
    };
    accepts(with_set(&[le(1, 0, 50), lt(0, 1, -50)]), "no fault");
    rejects(with_set(&[le(1, 0, 50), lt(0, 1, -49)]), "lacks 50<x1");
}

#[test]
fn the_examples_of_the_manual_verify() {
    let edges = [
        edge(0, 1, &[bound(1, Gt, 1)], &[]),
        edge(0, 2, &[bound(1, Gt, 2)], &[]),
    ];
    let mut model = with_invariant(automaton(1, &edges), 0, &[bound(1, Le, 2)]);
    (model.clocks[0].name, model.events) = ("x".to_owned(), strings(&["go"]));
    let names = [("a", "start"), ("b", "done"), ("c", "late")];
    for (location, (name, label)) in model.processes[0].locations.iter_mut().zip(names) {
        (location.name, location.labels) = (name.to_owned(), strings(&[label]));
    }
    let blocks = include_str!("../../../../docs/evidence.md").split("```");
    let files = blocks.filter_map(|block| block.strip_prefix("json"));
    let files =
        files.map(|text| read(text.as_bytes(), &mut |_| ControlFlow::Continue(())).unwrap());
    let [File::Version2(new), File::Version1(old)] = &files.collect::<Vec<_>>()[..] else {
        panic!("the manual has an example of each version");
    };
    let late = "no state labelled late and no fault is reachable, by simulation with 2 zones in 2 discrete states";
    accepts(outcome(&Network::new(&model, None), new, &no_query), late);
    assert_verified(&model, old, late);
}
