//! The syntactic classes.

use super::{machine, model};
use crate::gmap::{Classes, Effects};
use crate::model::Machine;

fn classes(machine: &Machine) -> Classes {
    Classes::of(machine, &Effects::of(machine).unwrap())
}

#[test]
fn each_kind_of_edge_is_classified() {
    for (edge, resets_only, bounded_subtraction, clock_bounded) in [
        ("| | x=0; y=y", true, true, false),
        ("| | x=1", false, false, false),
        ("| | x=y", false, true, false),
        ("| | x=x+1", false, false, false),
        ("| | x=x-1", false, false, false),
        ("| x<3 | x=x-1", false, true, false),
        ("| x>3 && x-y<3 | x=x-1", false, false, false),
        ("| x<3 | x=y-1", false, false, false),
        ("| y<3 | x=y-1", false, true, false),
        ("| x<3 && y==2 | x=y+1", false, false, true),
    ] {
        // One edge outside a class is enough, wherever it stands.
        let harmless = "P a a | x<1 && y<1 | x=0";
        let model = model(&[harmless, &format!("P a a {edge}"), harmless]);
        let found = classes(&machine(&model));
        assert_eq!(
            (
                found.resets_only,
                found.bounded_subtraction(),
                found.clock_bounded
            ),
            (resets_only, bounded_subtraction, clock_bounded),
            "{edge}"
        );
    }
}

#[test]
fn invariants_and_the_clock_bound_count_as_guards() {
    let model = model(&["P a | x<=4", "P a b | | x=x-1", "P b a | | y=x-1; x=x-2"]);
    let unbounded = classes(&machine(&model)).unbounded_subtractions;
    let unbounded: Vec<_> = unbounded
        .iter()
        .map(|(e, x)| (e.index(), x.index()))
        .collect();
    assert_eq!(unbounded, [(1, 1)]);

    let bounded = classes(&Machine::new(&model.network, Some(9)));
    assert!(bounded.clock_bounded && bounded.bounded_subtraction());
}
