//! The per-process map, with clocks that processes share.

use super::{describe, machine, model, reduced, show};
use crate::gmap::{Effects, Flattening, MapKind, Unavailable, WorkingMap};
use crate::limits::{Reason, Stop};
use crate::model::Machine;

const SYNC: &str = "sync:Q@e:P@e";

fn working(machine: &Machine) -> Result<WorkingMap, Unavailable> {
    let effects = Effects::of(machine).unwrap();
    WorkingMap::per_process(
        machine,
        &effects,
        &Default::default(),
        MapKind::Reduced,
        &Stop::default(),
    )
}

fn failure(lines: &[&str]) -> Option<Unavailable> {
    working(&machine(&model(lines))).err()
}

#[test]
fn sets_are_closed_under_foreign_updates_but_not_under_their_own() {
    assert_eq!(
        reduced(&["P a b | x<3", "P b c | | x=y+2", "Q a b | | x=y+1"]),
        ["P:a {x<3 y<2}", "P:b {}", "P:c {}", "Q:a {}", "Q:b {}"]
    );
}

#[test]
fn foreign_updates_are_followed_through_copies() {
    let lines = [
        "clock:1:z",
        "P a b | | x=y",
        "P b b | x<3",
        "Q a a | | y=z+1",
    ];
    assert_eq!(reduced(&lines), ["P:a {y<3 z<2}", "P:b {x<3}", "Q:a {}"]);
}

#[test]
fn invariants_and_non_negativity_are_closed_too() {
    let copy = "Q a a | | x=y+1";
    assert_eq!(reduced(&["P a | x<3", copy])[0], "P:a {x<3 y<2}");
    let lines = ["clock:1:z", "P a b | | z=x-3", copy];
    assert_eq!(reduced(&lines)[0], "P:a {3<=x 2<=y}");
}

#[test]
fn the_clock_bound_has_a_set_of_its_own() {
    let model = model(&["P a a | | x=y+1", "Q a"]);
    let machine = Machine::new(&model.network, Some(5));
    let sets = describe(&machine, MapKind::Plain, false);
    assert_eq!(sets, ["P:a {}", "Q:a {}", "everywhere {x<=5 y<=4 y<=5}"]);
    let set = working(&machine).unwrap().set(&machine, &[0]);
    assert_eq!(show(&machine, &set), "x<=5 y<=5");
}

#[test]
fn a_guard_does_not_cut_an_atom_on_a_clock_that_a_partner_sets() {
    let first = |more: &[&str]| {
        let lines = ["P a b e | x<1", "P b c | x<5 && x-y<7", SYNC];
        reduced(&[&lines, more].concat()).remove(0)
    };
    assert_eq!(first(&["Q a a e"]), "P:a {x<1}");
    assert_eq!(
        first(&["Q a a e", "P c c e | | x=0", "P c d e | | x=9"]),
        "P:a {x<1}"
    );
    assert_eq!(first(&["Q a a e", "Q a a | | x=6"]), "P:a {x<1}");
    assert_eq!(first(&["Q a a e | | x=6"]), "P:a {x<1 x<5 x-y<7}");
    assert_eq!(first(&["Q a a e | | y=0"]), "P:a {x<1 x<7 x-y<7}");
    assert_eq!(
        first(&["Q a a e | | x=6", "P c c e | | x=6"]),
        "P:a {x<1 x<5 x-y<7}"
    );
}

#[test]
fn a_trivial_atom_that_a_partner_could_revive_ends_the_attempt() {
    let with = |partner| failure(&["P a b e | | x=x+5", "P b c | x>2", partner, SYNC]);
    let gave_up = Some(Unavailable::GaveUp(Reason::MapTooLarge));
    assert_eq!(with("Q a a e | | x=y"), gave_up);
    assert_eq!(with("Q a a e | | x=1"), None);
    // No update changes the difference of a clock and itself.
    let lines = ["P a b e | | y=x", "P b c | x-y<2", "Q a a e | | x=x", SYNC];
    assert_eq!(failure(&lines), None);
}

#[test]
fn the_flattened_map_can_be_finite_where_this_one_is_not() {
    let model = model(&["P a b | x<3", "Q a b | | x=x-1"]);
    let machine = machine(&model);
    assert_eq!(working(&machine).err(), Some(Unavailable::Infinite));
    let map = WorkingMap::flattened(
        Flattening::new(&machine),
        MapKind::Reduced,
        &Stop::default(),
    );
    assert_eq!(
        show(&machine, &map.unwrap().set(&machine, &[0])),
        "1<=x x<4"
    );
    let sets = describe(&machine, MapKind::Reduced, false);
    assert_eq!(sets[0], "<a,a> {x<3 x<4 1<=x}");
}

#[test]
fn a_state_has_the_union_of_its_locations_sets() {
    let model = model(&["P a b | x<3 && y>1", "P b b | x<9 | x=0", "Q a a | x<4"]);
    let machine = machine(&model);
    let set = working(&machine).unwrap().set(&machine, &[0]);
    assert_eq!(show(&machine, &set), "1<y x<4");
}

#[test]
fn large_numbers_of_foreign_loops_are_refused() {
    let mut lines = vec!["int:1:0:999:0:n".to_owned(), "P a a | x<1".to_owned()];
    lines.extend((0..1000).map(|k| format!("P l{k}")));
    lines.extend((0..4).map(|k| format!("Q a a | y<{k} | x=n")));
    let lines: Vec<_> = lines.iter().map(String::as_str).collect();
    assert_eq!(
        failure(&lines),
        Some(Unavailable::GaveUp(Reason::MapTooLarge))
    );
}

#[test]
fn a_flattened_map_is_much_smaller_if_a_sample_saves_over_a_tenth() {
    // Each state tests some diagonals, and one more if `condition` holds.
    let is_much_smaller = |diagonals, condition| {
        let guard: String = (0..diagonals).map(|c| format!(" && x-y<{c}")).collect();
        let count = format!("P a a | n<599{guard} | n=n+1; x=0; y=0");
        let more = format!("P a a | {condition} && x<1 | x=0; y=0");
        let model = model(&["int:1:0:599:0:n", &count, &more]);
        let machine = machine(&model);
        let flat = WorkingMap::flattened(
            Flattening::new(&machine),
            MapKind::Reduced,
            &Stop::default(),
        );
        let (flat, union) = (flat.unwrap(), working(&machine).unwrap());
        assert!(!union.is_much_smaller_than(&flat, &machine));
        flat.is_much_smaller_than(&union, &machine)
    };
    assert!(is_much_smaller(8, "n<0") && !is_much_smaller(9, "n<0"));
    // Of 600 states, every third is looked at.
    assert!(is_much_smaller(8, "n%3!=0") && !is_much_smaller(8, "n%3==0"));
    assert!(is_much_smaller(8, "n==0"));
}
