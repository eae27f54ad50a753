//! Queries decided on the graph of regions, on models whose answers can be worked out by hand.

use crate::build::*;
use uta_oracle::atom::Atom;
use uta_oracle::decide::{self, Answer, Decision, Extreme, Limits};
use uta_oracle::model::Relation::*;
use uta_oracle::model::*;
use uta_oracle::network::{FaultKind, Network, State};
use uta_oracle::query::Extremum::{self, Infimum, Supremum};
use uta_oracle::query::Property::{self, *};
use uta_oracle::query::{Formula, Predicate, Quantity, Query};

fn limits() -> Limits {
    Limits::new(20, 20_000)
}

fn holds(formula: Formula) -> Box<dyn Predicate> {
    Box::new(move |_: &State| Ok(formula.clone()))
}

fn all(atoms: &[Atom]) -> Formula {
    Formula::And(atoms.iter().copied().map(Formula::Atom).collect())
}

/// The formula in this location of the first process, and false elsewhere.
fn at(location: usize, formula: Formula) -> Box<dyn Predicate> {
    Box::new(
        move |state: &State| match state.locations[0].0 == location {
            true => Ok(formula.clone()),
            false => Ok(Formula::False),
        },
    )
}

fn place(location: usize) -> Box<dyn Predicate> {
    at(location, Formula::True)
}

fn decide(model: &Model, property: Property, non_zeno: bool) -> Decision<Answer> {
    let query = Query::new(property, non_zeno);
    decide::query(&Network::new(model, None), &query, limits())
}

fn truth(model: &Model, property: Property, non_zeno: bool) -> Option<bool> {
    match decide(model, property, non_zeno).answer {
        Answer::Truth(truth) => truth,
        other => panic!("{other:?}"),
    }
}

/// The bound on a clock as a word, with a question mark if it is not exact.
fn extreme(model: &Model, extremum: Extremum, p: Box<dyn Predicate>, clock: usize) -> String {
    let measure = Box::new(move |_: &State| Ok(Quantity::Clock(ClockId(clock))));
    match decide(model, Bound(extremum, p, vec![measure]), false).answer {
        Answer::Bounds(all) => all[0].found.word(extremum) + if all[0].exact { "" } else { "?" },
        other => panic!("{other:?}"),
    }
}

fn live(model: &Model, labels: &[&str], at_once: bool, non_zeno: bool) -> Option<bool> {
    let network = Network::new(model, None);
    decide::live(&network, &strings(labels), at_once, non_zeno, limits()).answer
}

/// It resets `x1` each time unit, `rounds` times, and then leaves for `p1`.
fn ticking(rounds: i64) -> Model {
    let tick = [bound(1, Eq, 1)];
    let done = [Conjunct::Test(op(read_n(), BinaryOp::Eq, int(rounds)))];
    let more = [
        tick[0].clone(),
        Conjunct::Test(op(read_n(), BinaryOp::Lt, int(rounds))),
    ];
    let edges = [
        edge(0, 0, &more, &[set(1, 0, 0), increment_n()]),
        edge(0, 1, &done, &[]),
    ];
    with_invariant(with_n(automaton(2, &edges), rounds), 0, &[bound(1, Le, 1)])
}

#[test]
fn a_deadlock_is_a_valuation_with_no_step_now_or_later() {
    // The step needs `x1 - 2 >= 0`, and then `x1 - 2 < 1` on arrival.
    let model = automaton(1, &[edge(0, 1, &[], &[set(1, 1, -2)])]);
    let model = with_invariant(model, 1, &[bound(1, Lt, 1)]);
    assert_eq!(
        extreme(&model, Infimum, at(0, Formula::Deadlock), 1),
        ">=3?"
    );
    assert_eq!(
        extreme(&model, Supremum, at(0, !Formula::Deadlock), 1),
        "<3?"
    );
    let hurried = with_invariant(model, 0, &[bound(1, Lt, 2)]);
    assert_eq!(
        truth(&hurried, Invariantly(holds(Formula::Deadlock)), false),
        Some(true)
    );
}

#[test]
fn a_maximal_run_idles_locks_or_loops() {
    let leaving = |guard: &[Conjunct], invariant: &[Conjunct]| {
        with_invariant(automaton(1, &[edge(0, 1, guard, &[])]), 0, invariant)
    };
    let avoids =
        |model: &Model| [false, true].map(|nz| truth(model, Always(place(0)), nz).unwrap());
    assert_eq!(avoids(&leaving(&[], &[])), [true, true]);
    assert_eq!(
        avoids(&leaving(&[bound(1, Ge, 2)], &[bound(1, Lt, 2)])),
        [true, false]
    );
    // Creeping towards a strict bound is not maximal while the step stays possible.
    let mut forced = leaving(&[bound(1, Gt, 1)], &[bound(1, Lt, 2)]);
    assert_eq!(avoids(&forced), [false, false]);
    forced.processes[0].edges.push(edge(0, 0, &[], &[]));
    assert_eq!(avoids(&forced), [true, false]);
    forced.processes[0]
        .edges
        .push(edge(0, 0, &[], &[set(1, 0, 0)]));
    assert_eq!(avoids(&forced), [true, true]);
}

#[test]
fn time_crosses_every_value_even_beyond_the_models_constants() {
    let model = automaton(2, &[]);
    let instant = || all(&[le(1, 0, 7), le(0, 2, -7)]);
    assert_eq!(
        truth(&model, Eventually(holds(instant())), false),
        Some(true)
    );
    let never = all(&[lt(1, 0, 7), le(0, 2, -7)]);
    assert_eq!(truth(&model, Eventually(holds(never)), false), Some(false));
    let from = |atom| {
        truth(
            &model,
            LeadsTo(holds(all(&[atom])), holds(instant())),
            false,
        )
    };
    assert_eq!(from(le(1, 0, 7)), Some(true));
    assert_eq!(from(lt(1, 0, 8)), Some(false));
}

#[test]
fn a_diagonal_of_the_query_changes_the_fold() {
    let apart = |c: i128| truth(&ticking(9), Possibly(holds(all(&[le(1, 2, -c)]))), false);
    assert_eq!([apart(9), apart(10)], [Some(true), Some(false)]);
}

#[test]
fn bounds_recover_what_was_folded_away() {
    let model = ticking(9);
    assert_eq!(extreme(&model, Supremum, place(0), 2), "<=10");
    assert_eq!(
        extreme(&model, Supremum, at(0, all(&[lt(1, 0, 1)])), 2),
        "<10"
    );
    assert_eq!(extreme(&model, Infimum, place(1), 2), ">=9");
    assert_eq!(
        extreme(&model, Infimum, at(1, all(&[lt(0, 1, 0)])), 2),
        ">9"
    );
    assert_eq!(extreme(&model, Supremum, place(1), 2), "unbounded");
    assert_eq!(extreme(&model, Supremum, holds(Formula::False), 2), "none");
    let time = decide::earliest(&Network::new(&model, None), &strings(&["p1"]), limits());
    assert_eq!(
        (time.answer.found, time.answer.exact),
        (Extreme::Attained(9), true)
    );
    // A copy takes the folded part along.
    let mut model = with_invariant(model, 1, &[]);
    model.processes[0].edges[1].statements = vec![set(1, 2, 3), set(2, 0, 0)];
    model.processes[0].locations[1].urgent = true;
    assert_eq!(extreme(&model, Supremum, place(1), 1), "<=13");
    assert_eq!(extreme(&model, Supremum, place(1), 2), "<=0");
}

#[test]
fn a_bounded_subtraction_leaves_the_graph_finite() {
    let back = edge(0, 0, &[bound(1, Eq, 2)], &[set(1, 1, -2)]);
    let model = automaton(2, &[back, edge(0, 1, &[diagonal(2, 1, Eq, 3)], &[])]);
    assert_eq!(truth(&model, Possibly(place(1)), false), Some(false));
    assert_eq!(
        extreme(&model, Infimum, at(0, all(&[le(1, 2, -7)])), 2),
        ">=8"
    );
}

#[test]
fn a_loop_makes_a_clock_unbounded() {
    let model = automaton(2, &[edge(0, 0, &[bound(1, Gt, 0)], &[set(1, 0, 0)])]);
    let model = with_invariant(model, 0, &[bound(1, Lt, 1)]);
    assert_eq!(extreme(&model, Supremum, place(0), 1), "<1");
    assert_eq!(extreme(&model, Supremum, place(0), 2), "unbounded");
}

#[test]
fn live_needs_endless_steps_through_each_label() {
    let ring = |guard: &[Conjunct]| automaton(1, &[edge(0, 1, guard, &[]), edge(1, 0, &[], &[])]);
    let (free, hurried) = (ring(&[]), ring(&[bound(1, Le, 1)]));
    assert_eq!(live(&free, &["p0", "p1"], false, true), Some(true));
    assert_eq!(live(&free, &["p0", "p1"], true, false), Some(false));
    assert_eq!(live(&hurried, &[], false, false), Some(true));
    assert_eq!(live(&hurried, &[], false, true), Some(false));
    assert_eq!(live(&ticking(3), &[], false, false), Some(false));
}

#[test]
fn a_graph_that_was_cut_proves_only_what_it_shows() {
    let model = automaton(1, &[edge(0, 1, &[bound(1, Ge, 2)], &[set(1, 1, -1)])]);
    assert!(!decide(&model, Possibly(place(1)), false).exhaustive);
    assert_eq!(truth(&model, Possibly(place(1)), false), Some(true));
    assert_eq!(
        truth(&model, Possibly(at(1, all(&[lt(1, 0, 1)]))), false),
        None
    );
    assert_eq!(truth(&model, Always(place(0)), true), Some(true));
    assert_eq!(
        truth(&model, Always(at(0, all(&[le(1, 0, 5)]))), false),
        Some(false)
    );
    assert_eq!(
        truth(&model, Always(at(0, all(&[le(1, 0, 500)]))), false),
        None
    );
    assert_eq!(extreme(&model, Supremum, place(1), 1), "unbounded");
    assert_eq!(live(&model, &[], false, false), None);
    let time = decide::earliest(&Network::new(&model, None), &strings(&["p1"]), limits());
    assert_eq!(
        (time.answer.found, time.answer.exact),
        (Extreme::Attained(2), true)
    );
}

#[test]
fn faults_of_the_model_and_of_the_query_are_told_apart() {
    let mut model = with_n(automaton(1, &[edge(0, 1, &[], &[increment_n()])]), 0);
    model.processes[0].locations[0].urgent = true;
    let stuck = decide(&model, Possibly(holds(Formula::Deadlock)), false);
    assert_eq!(stuck.answer, Answer::Truth(Some(false)));
    assert_eq!(stuck.fault.map(|fault| fault.kind), Some(FaultKind::Range));
    assert_eq!(stuck.query_fault, None);
    assert_eq!(truth(&model, Always(place(0)), false), Some(false));
    let faulty = Box::new(|_: &State| Err(FaultKind::Index));
    let asked = decide(&ticking(1), Possibly(faulty), false);
    assert_eq!(
        (asked.fault, asked.query_fault),
        (None, Some(FaultKind::Index))
    );
}

#[test]
fn coverage_lists_what_no_run_uses() {
    let edges = [
        edge(0, 1, &[bound(1, Ge, 1)], &[]),
        edge(1, 2, &[bound(1, Lt, 1)], &[]),
    ];
    let model = automaton(1, &edges);
    let unused = decide::coverage(&Network::new(&model, None), limits()).answer;
    assert_eq!(unused.locations, [(ProcessId(0), LocationId(2))]);
    assert_eq!(unused.edges, alone(&model, 1));
}
