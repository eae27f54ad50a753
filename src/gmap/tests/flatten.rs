//! The flattened network, whole and in parts.

use super::{describe, machine, model, reduced};
use crate::gmap::{Flattening, MapKind, NodeId};
use crate::limits::{Reason, Stop};
use std::time::Duration;

const N: &str = "int:1:0:9:0:n";

fn flattened(lines: &[&str]) -> Vec<String> {
    describe(&machine(&model(lines)), MapKind::Reduced, true)
}

#[test]
fn only_a_lone_automaton_has_its_unreachable_locations() {
    let lines = ["P a | x<1", "P b | x<2"];
    assert_eq!(reduced(&lines), ["a {x<1}", "b {x<2}"]);
    assert_eq!(flattened(&[N, lines[0], lines[1]]), ["a n=0 {x<1}"]);
    assert_eq!(flattened(&[lines[0], lines[1], "Q c"]), ["<a,c> {x<1}"]);
}

#[test]
fn sets_see_the_data_and_the_partners_guards() {
    let lines = [N, "P a a | n<2 && x<n+1 | n=n+1; x=0"];
    assert_eq!(
        flattened(&lines),
        ["a n=0 {x<1}", "a n=1 {x<2}", "a n=2 {}"]
    );
    let lines = ["P a a e | | x=x-1", "Q a a e | x<=2", "sync:P@e:Q@e"];
    assert_eq!(flattened(&lines), ["<a,a> {x<=2 1<=x 2<=x}"]);
}

#[test]
fn a_step_that_faults_keeps_what_decides_whether_it_is_taken() {
    let in_statement = [N, "P a b | y>1 | x=x-2; n=10"];
    assert_eq!(flattened(&in_statement), ["a n=0 {2<=x 1<y}"]);
    let in_invariant = [N, "P a", "P b | 1/n>0 && x<5", "P a b | | x=y+1"];
    assert_eq!(flattened(&in_invariant), ["a n=0 {y<4}"]);
    // The clock atoms of an invariant that was looked at for an earlier step do not count.
    let both = [N, "P a", "P b | x<5", "P a b | | x=0", "P a b | | n=10"];
    assert_eq!(flattened(&both), ["a n=0 {}", "b n=0 {x<5}"]);
    let impossible = [N, "P a", "P b | n>0", "P a b | x<5"];
    assert_eq!(flattened(&impossible), ["a n=0 {}"]);
}

#[test]
fn a_budget_buys_steps_by_their_size_and_the_work_goes_on_later() {
    let mut lines = vec![N, "P a a | n<9 | n=n+1"];
    lines.extend(["Q a", "R a", "S a", "T a", "U a", "V a", "W a"]);
    let model = model(&lines);
    let machine = machine(&model);
    // 4 for the step, a word, 2 for the eight processes, and 2 for each of the three clocks, zero included.
    let (step, stop) = (13, Stop::default());
    let mut flattening = Flattening::new(&machine);
    for (budget, arcs) in [(step - 1, 1), (step, 2), (5 * step - 1, 5), (5 * step, 6)] {
        assert_eq!(flattening.extend(budget, &stop), Ok(false));
        let graph = &flattening.graph;
        assert_eq!(
            (graph.arcs.len(), graph.nodes),
            (arcs, arcs + 1),
            "{budget}"
        );
    }
    assert_eq!(flattening.extend(9 * step, &stop), Ok(true));
    assert_eq!(flattening.graph.transitions.len(), 1);
}

#[test]
fn a_state_with_too_many_steps_is_left_whole_for_later() {
    let model = model(&["P a a"; 4]);
    let machine = machine(&model);
    let mut flattening = Flattening::new(&machine);
    // Its four steps cost 44, and may take twice the budget.
    for (budget, whole, arcs) in [(21, false, 0), (43, false, 0), (99, true, 4)] {
        assert_eq!(flattening.extend(budget, &Stop::default()), Ok(whole));
        assert_eq!(flattening.graph.arcs.len(), arcs);
    }
    assert_eq!(
        Flattening::new(&machine).extend(22, &Stop::default()),
        Ok(true)
    );
}

#[test]
fn initial_states_count_against_the_budget() {
    let more = ["location:P:b{initial:}", "location:P:c{initial:}"];
    let model = model(&["P a", more[0], more[1]]);
    let machine = machine(&model);
    let mut flattening = Flattening::new(&machine);
    for (budget, whole, nodes) in [(1, false, 2), (2, false, 3), (3, true, 3)] {
        assert_eq!(flattening.extend(budget, &Stop::default()), Ok(whole));
        assert_eq!(flattening.graph.nodes, nodes);
    }
}

#[test]
fn flattening_can_be_stopped() {
    let model = model(&["int:1:0:999:0:n", "P a a | n<999 | n=n+1"]);
    let (machine, stop) = (machine(&model), Stop::new(Some(Duration::ZERO), None));
    let result = Flattening::new(&machine).extend(Flattening::MAX_WORK, &stop);
    assert_eq!(result, Err(Reason::Timeout));
}

#[test]
fn a_path_to_a_state_is_shortest_and_names_its_edges() {
    let model = model(&[N, "P a a", "P a b", "P b b", "P b c", "P c d", "P b d"]);
    let machine = machine(&model);
    let mut flattening = Flattening::new(&machine);
    assert_eq!(flattening.extend(999, &Stop::default()), Ok(true));
    let (root, arcs) = flattening.path_to(NodeId::new(3));
    let edges = arcs.into_iter().flat_map(|arc| flattening.edges(arc));
    let edges: Vec<_> = edges.map(|edge| machine.describe_edge(edge)).collect();
    assert_eq!(root, NodeId::new(0));
    assert_eq!(edges, ["P:a:b:tau", "P:b:d:tau"]);
}
