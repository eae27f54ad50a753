//! Which map is reported when another is too large.

use super::{describe, machine, model, reduced};
use crate::gmap::{ArcId, Flattening, MapKind, NodeId, Precision, Scope, Solution, analyse};
use crate::limits::{Reason, Stop};
use std::time::Duration;

/// `lines`, with a process whose steps are too costly to flatten, though none of them is possible.
fn too_wide(lines: &[&'static str]) -> Vec<&'static str> {
    let wide = ["int:60000:0:2000000000:0:v", "W a", "W b | v[0]==1"];
    // A state has 30,000 words, and the steps of one state may cost twice the budget.
    let steps = vec!["W a b"; 2 * Flattening::MAX_WORK / 30_000 + 1];
    [lines, &wide, &steps].concat()
}

#[test]
fn a_network_is_flattened_on_request() {
    let model = model(&["P a b | x<1", "P a a", "Q c"]);
    let machine = machine(&model);
    for (flatten, places) in [(false, vec![0]), (true, vec![0, 2])] {
        let scope = analyse(&machine, MapKind::Reduced, flatten, &Stop::default());
        let scope = scope.unwrap().scope;
        assert_eq!(matches!(scope, Scope::Flattened(_)), flatten);
        let found = scope.places(&machine, NodeId::new(0));
        assert!(found.iter().map(|place| place.index()).eq(places));
        let edges = scope.edges(ArcId::new(1));
        assert!(edges.iter().map(|edge| edge.index()).eq([1]));
    }
}

#[test]
fn a_network_is_flattened_if_the_per_process_map_gives_up() {
    let lines = [
        "P a b e | | x=x+5",
        "P b c | x>2",
        "Q a a e | | x=y-4",
        "sync:Q@e:P@e",
    ];
    assert_eq!(
        reduced(&lines),
        ["<a,a> {1<y 4<=y}", "<b,a> {2<x}", "<c,a> {}"]
    );
}

#[test]
fn a_pumping_cycle_is_found_in_a_part_of_a_vast_network() {
    let lines = [
        "int:1:0:999999999:0:n",
        "P a a | | n=n+1",
        "P a a | | x=x-1",
    ];
    assert_eq!(reduced(&lines), ["pumps a n=0 1<=x", "pumps a n=0 2<=x"]);
}

#[test]
fn large_networks_fall_back_on_the_per_process_map() {
    let model = model(&too_wide(&["P a a | | x=x-1"]));
    let machine = machine(&model);
    let cycle = describe(&machine, MapKind::Reduced, false);
    assert!(cycle.len() == 2 && cycle[1] == "pumps P:a 2<=x");
    let flattened = analyse(&machine, MapKind::Reduced, true, &Stop::default());
    assert_eq!(flattened.err(), Some(Reason::MapTooLarge));
}

#[test]
fn large_least_sets_give_way_to_the_working_ones() {
    let model = model(&["P a a | x<=200 | x=x-1"]);
    let (machine, stop) = (machine(&model), Stop::default().with_max_atoms(Some(99)));
    let report = analyse(&machine, MapKind::Reduced, false, &stop).unwrap();
    assert_eq!(report.precision, Precision::Working);
    assert!(
        matches!(report.solution, Solution::Finite(sets) if sets.of(NodeId::new(0)).len() == 2)
    );
}

#[test]
fn a_timeout_is_not_taken_for_a_large_map() {
    let stop = Stop::new(Some(Duration::ZERO), None);
    for guard in ["P a a | x<=999 | x=x-1", "P a a | x<=999 && x-y<1 | x=x-1"] {
        let model = model(&[guard, "Q a"]);
        let machine = machine(&model);
        let report = analyse(&machine, MapKind::Reduced, false, &stop);
        assert_eq!(report.err(), Some(Reason::Timeout));
    }
}
