//! Seeded runs of the zone properties, which must also exercise what they are meant to.

use super::simulation::{self, Question};
use super::{operations, splits};
use crate::harness::seeded;

#[test]
fn operations_are_exact_or_overflow() {
    let coverage = seeded(1500, operations::check);
    assert!(coverage.get("zone_overflows") > 300, "{coverage:?}");
}

#[test]
fn the_simulation_test_agrees_with_the_oracle() {
    let coverage = seeded(8000, simulation::check);
    for what in [
        "simulations_false",
        "simulations_beyond_inclusion",
        "simulation_splits",
        "signature_rejections",
    ] {
        assert!(coverage.get(what) > 500, "{coverage:?}");
    }
}

#[test]
fn chains_of_diagonals_need_splits_and_go_both_ways() {
    let coverage = seeded(100, splits::check);
    for what in [
        "simulations_false",
        "simulations_beyond_inclusion",
        "simulation_splits",
    ] {
        assert!(coverage.get(what) > 100, "{coverage:?}");
    }
}

#[test]
fn the_simulation_test_is_its_definition_in_both_directions() {
    let coverage = seeded(200, |choices, coverage| {
        Question::draw(2, choices).check(true, choices, coverage)
    });
    for what in ["simulations_false", "simulations_beyond_inclusion"] {
        assert!(coverage.get(what) > 30, "{coverage:?}");
    }
}
