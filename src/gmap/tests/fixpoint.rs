//! Table 1, the two precisions, pumping cycles and the limits of the propagation.

use super::{describe, machine, model, reduced, show};
use crate::gmap::{
    Flattening, MapKind, NodeId, Precision, Solution, analyse, count_cases, pruned, solve,
};
use crate::limits::{Reason, Stop};
use std::time::Duration;

/// The set of the first location, or the growth of the pumping cycle.
fn solved(lines: &[&str], precision: Precision, max_atoms: usize) -> Result<String, Reason> {
    solved_until(lines, precision, max_atoms, &Stop::default())
}

fn solved_until(
    lines: &[&str],
    precision: Precision,
    max_atoms: usize,
    stop: &Stop,
) -> Result<String, Reason> {
    let model = model(lines);
    let machine = machine(&model);
    let mut flattening = Flattening::of_paper(&machine);
    assert_eq!(
        flattening.extend(Flattening::MAX_WORK, &Stop::default()),
        Ok(true)
    );
    let solution = solve(
        &flattening.graph,
        MapKind::Reduced,
        precision,
        max_atoms,
        stop,
    )?;
    Ok(match solution {
        Solution::Finite(sets) => show(&machine, sets.of(NodeId::new(0))),
        Solution::Infinite(pumping) => format!("grows by {}", pumping.growth()),
    })
}

#[test]
fn table_1_cuts_at_its_boundaries_and_not_before() {
    for (guard, atom, expected) in [
        ("x<3", "x<=7", "x<3"),
        ("y<3", "x<=7", "x<=7 y<3"),
        ("x-y<3", "x<=7", "x<=7 x-y<3"),
        ("x<3", "x>3", "x<3 3<x"),
        ("x<3", "x>4", "x<3 3<=x"),
        ("x<3 && x<2", "x>4", "x<2 x<3 2<=x"),
        ("x<=0", "x>4", "x<=0"),
        ("x<3", "x-y<=3", "x<3 x-y<=3"),
        ("x<3", "x-y<=4", "x<3"),
        ("x<3", "x-y>=3", "x<3 3<=x-y"),
        ("x<3", "x-y>=4", "x<3"),
        ("y<3", "x-y<=4", "y<3 x-y<=4"),
        ("x-y<3", "x-y<=3", "x-y<3 x-y<=3"),
        ("x-y<3", "x-y<=4", "x-y<3"),
        ("x-y>3", "x-y<=3", "x-y<=3 3<x-y"),
        ("x-y>3", "x-y<=2", "3<x-y"),
    ] {
        let sets = reduced(&[&format!("P a b | {guard}"), &format!("P b c | {atom}")]);
        assert_eq!(sets[0], format!("a {{{expected}}}"), "{guard} then {atom}");
    }
}

#[test]
fn the_working_sets_keep_the_strongest_bounds_and_all_diagonals() {
    let lines = [
        "P a b | x<2 && x<=5 && x<4 && y>1 && y>=3 && x-y<1 && x-y<2",
        "P b c | y>2",
    ];
    let strongest = "3<=y x<=5 x-y<1 x-y<2";
    assert_eq!(solved(&lines, Precision::Working, 99).unwrap(), strongest);
    assert_eq!(
        solved(&lines, Precision::Least, 99).unwrap(),
        "3<=y 2<y 1<y x<2 x<4 x<=5 x-y<1 x-y<2"
    );

    let model = model(&lines);
    let machine = machine(&model);
    let twice = machine.edges[0].guard.atoms.repeat(2);
    assert_eq!(show(&machine, &pruned(twice)), strongest);
}

#[test]
fn a_long_climb_of_a_lower_bound_jumps_to_its_ceiling() {
    let lines = ["P a a | x<=1000000 | x=x-1"];
    assert_eq!(
        solved(&lines, Precision::Working, 40).unwrap(),
        "1000000<=x x<=1000000"
    );
    assert_eq!(
        solved(&lines, Precision::Least, 400),
        Err(Reason::MapTooLarge)
    );
    // A bound that has not been climbing is kept as it is.
    let lines = ["P a b | x<=1000 && x>=1 | x=x-1", "P b c | x>=5"];
    assert_eq!(
        solved(&lines, Precision::Working, 40).unwrap(),
        "6<=x x<=1000"
    );
}

#[test]
fn the_limit_on_atoms_is_exact() {
    let lines = ["P a a | x<=9 | x=x-1"];
    assert!(solved(&lines, Precision::Least, 10).is_ok());
    assert_eq!(
        solved(&lines, Precision::Least, 9),
        Err(Reason::MapTooLarge)
    );
}

#[test]
fn a_long_climb_does_not_hide_a_pumping_cycle() {
    let mut lines = vec!["P a a | x<=1000000 | x=x-1".to_owned()];
    lines.extend((0..20).map(|k| format!("P b{k} b{} | | y=y+1", (k + 1) % 20)));
    lines.extend(["P a c | x-y<1", "P b0 c | x-y<1"].map(str::to_owned));
    let lines: Vec<_> = lines.iter().map(String::as_str).collect();
    assert_eq!(solved(&lines, Precision::Least, 35).unwrap(), "grows by 20");
}

#[test]
fn a_propagation_can_be_stopped() {
    let stop = Stop::new(Some(Duration::ZERO), None);
    let result = solved_until(&["P a a | x<=999 | x=x-1"], Precision::Least, 9999, &stop);
    assert_eq!(result, Err(Reason::Timeout));
}

#[test]
fn a_cycle_pumps_only_in_a_direction_that_no_guard_stops() {
    let cycle = |guard: &str, update: &str| {
        let edge = format!("P a a | {guard} | {update}");
        solved(&[&edge, "P a b | x-y<1"], Precision::Least, 999).unwrap()
    };
    assert_eq!(cycle("", "y=y+2"), "grows by 2");
    assert_eq!(cycle("y<40", "y=y+2"), "grows by 2");
    assert_eq!(cycle("x<40", "x=x+3"), "grows by 3");
    assert!(cycle("x<40", "y=y+2").ends_with("x-y<39"));
    assert!(cycle("y<40", "x=x+3").starts_with("38<y-x"));
    assert_eq!(cycle("", "x=x+1; y=y+1"), "x-y<1");
}

#[test]
fn a_pumping_cycle_is_listed_in_the_order_of_propagation() {
    let model = model(&["P a b | x<=3 | x=x-2", "P b a | | x=x+1"]);
    assert_eq!(
        describe(&machine(&model), MapKind::Plain, false),
        ["pumps a x<=3", "pumps b x<=2", "pumps a x<=4"]
    );
}

#[test]
fn the_cases_of_table_1_are_counted() {
    let model = model(&[
        "P a b | x<1",
        "P b c | x<5 && x<6 && x>2 && x>3 && x>4 && y<1",
        "P b c | x-y<2 && x-y<3 && x-y<4 && x-y<5",
    ]);
    let machine = machine(&model);
    let report = analyse(&machine, MapKind::Reduced, true, &Stop::default()).unwrap();
    let Solution::Finite(sets) = &report.solution else {
        panic!("the map is finite");
    };
    assert_eq!(count_cases(report.scope.graph(), sets), [2, 3, 4]);
}
