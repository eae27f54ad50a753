//! Which clocks are found to be equal in every run.

use super::{machine, model};
use crate::gmap::{Effects, representatives};

fn equal(lines: &[&str]) -> bool {
    let model = model(lines);
    let machine = machine(&model);
    let found = representatives(&machine, &Effects::of(&machine).unwrap());
    match found.iter().map(|clock| clock.index()).collect::<Vec<_>>()[..] {
        [0, 1, 1] => true,
        [0, 1, 2] => false,
        _ => panic!("{found:?}"),
    }
}

#[test]
fn clocks_that_edges_set_alike_are_equal() {
    assert!(equal(&["P a a | x<1"]));
    assert!(equal(&["P a a | | x=0; y=0", "P a a | | y=2; x=y"]));
    assert!(!equal(&["P a a | | x=0; y=1"]));
    assert!(!equal(&["P a a | | x=0", "P a a | | y=0"]));
    assert!(!equal(&["P a a | | x=y+1; y=0"]));
}

#[test]
fn a_clock_set_from_a_clock_is_equal_to_no_other() {
    assert!(!equal(&["P a a | | x=x+1; y=1"]));
}

#[test]
fn alternatives_of_an_edge_are_told_apart() {
    let n = "int:1:0:1:0:n";
    assert!(equal(&[n, "P a a | | if n then x=0; y=0 end"]));
    assert!(!equal(&[n, "P a a | | if n then x=0 else y=0 end"]));
}

#[test]
fn parties_may_each_set_their_own_copy() {
    let with = |more: &[&str]| equal(&[&["P a a e | | x=0", "Q a a e | | y=0"], more].concat());
    let sync = "sync:P@e:Q@e";
    assert!(with(&[sync]));
    assert!(with(&[sync, "P a b e | | x=0"]));
    assert!(!with(&[sync, "P a b e"]), "one edge leaves x alone");
    assert!(!with(&[sync, "P a b e | | x=1"]), "one edge disagrees");
    assert!(!with(&["sync:P@e:Q@e?"]), "Q may stay out");
    assert!(
        !with(&[sync, "R a a e", "sync:P@e:R@e"]),
        "P may go without Q"
    );
    assert!(!equal(&["P a a e | | x=0", "Q a a e | | y=1", sync]));
}

#[test]
fn a_weak_party_keeps_its_own_clocks_equal() {
    assert!(equal(&["P a a e", "Q a a e | | x=0; y=0", "sync:P@e:Q@e?"]));
}

#[test]
fn a_clock_that_two_parties_set_is_equal_to_no_other() {
    let (p, q) = ("P a a e | | x=0; y=0", "Q a a e | | x=1");
    assert!(!equal(&[p, q, "sync:P@e:Q@e"]));
    // Each value is given to both clocks, but in another order.
    let (q, r) = ("Q a a e | | x=1; y=0", "R a a e | | y=1");
    assert!(!equal(&["P a a e | | x=0", q, r, "sync:P@e:R@e:Q@e"]));
}
