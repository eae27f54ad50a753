//! `uta gmap`, on the paper's Figure 1 and on maps that must not be found by counting.

use crate::support::{Folder, Run, uta, uta_with_input};

const FIGURE_1: &str = include_str!("../../examples/models/subtraction.tck");

/// Runs `gmap`, and has the oracle check its answer.
fn gmap(model: &str, flags: &[&str]) -> Run {
    let folder = Folder::new();
    let (model, evidence) = (folder.write("m.tck", model), folder.path("e.json"));
    let run = uta(&[&["gmap", &model, "--evidence", &evidence], flags].concat());
    let claim = if run.key("FINITE") == "true" {
        "is finite"
    } else {
        "is infinite"
    };
    assert!(
        uta(&["verify", &model, &evidence])
            .key("CLAIM")
            .ends_with(claim)
    );
    run
}

#[test]
fn figure_1_prunes_to_the_sets_of_section_3() {
    let run = gmap(FIGURE_1, &["--pruned"]);
    assert_eq!(run.key("FINITE"), "true");
    assert_eq!(run.key("G q0"), "{x<=3, 3<=x, x-y<2, x-y<3}");
    assert_eq!(run.key("G q1"), "{x<=3, 3<=x, x-y<1, x-y<2, x-y<3}");
    assert_eq!(run.key("G q2"), "{}");
    assert_eq!(
        gmap(FIGURE_1, &[]).key("G q0"),
        "{x<=3, 1<=x, 2<=x, 3<=x, x-y<2, x-y<3}"
    );
    assert_eq!(
        ["RESETS_ONLY", "BOUNDED_SUBTRACTION", "CLOCK_BOUNDED"].map(|key| run.key(key)),
        ["false", "true", "false"]
    );
}

#[test]
fn figure_1_needs_both_its_guard_and_the_reduction() {
    assert_eq!(gmap(FIGURE_1, &["--gmap", "plain"]).key("FINITE"), "false");
    let unguarded = FIGURE_1.replace("provided: x<=3 : ", "");
    for map in ["reduced", "plain"] {
        let run = gmap(&unguarded, &["--gmap", map]);
        assert_eq!((run.key("FINITE"), run.key("GROWTH")), ("false", "1"));
        assert!(run.stdout.contains("back across P:q0:q1:step"), "{run:#?}");
        assert_eq!(
            run.key("UNBOUNDED_SUBTRACTION"),
            "P:q0:q1:step has no upper guard on x"
        );
    }
    let bounded = gmap(&unguarded, &["--clock-bound", "5"]);
    assert_eq!(
        (bounded.key("FINITE"), bounded.key("CLOCK_BOUNDED")),
        ("true", "true")
    );
}

#[test]
fn a_cycle_is_found_beside_a_ceiling_of_a_billion() {
    let model = FIGURE_1.replace("x<=3", "x<=1000000000") + "edge:P:q0:q1:step{do: x=x-1}\n";
    assert_eq!(gmap(&model, &[]).key("FINITE"), "false");
}

#[test]
fn a_search_does_not_climb_to_a_ceiling_of_a_billion() {
    let model = FIGURE_1
        .replace("x<=3", "x<=1000000000")
        .replace("x-y<1", "x<1");
    let run = uta_with_input(&["reach", "-", "-l", "goal"], model);
    assert_eq!((run.key("REACHABLE"), &run.stderr[..]), ("true", ""));
}

#[test]
fn a_partners_guard_makes_the_flattened_map_finite() {
    let model = FIGURE_1
        .replace("step{provided: x<=3 : do", "cut{do")
        .replace("event:step", "event:step\nevent:cut")
        .replace("x-y<1", "x-y>0")
        + "process:Q\nlocation:Q:q{initial:}\nedge:Q:q:q:cut{provided: x<=3}\nsync:Q@cut:P@cut\n";
    let run = uta_with_input(&["gmap", "-"], &model);
    assert_eq!((run.key("FINITE"), run.key("SCOPE")), ("true", "flattened"));
    let run = uta_with_input(&["reach", "-", "-l", "goal"], &model);
    assert_eq!((run.key("REACHABLE"), &run.stderr[..]), ("false", ""));
}

#[test]
fn a_huge_untimed_product_is_not_built() {
    // Time lets the 40 processes move only one after the other: 41 states of 2^40.
    let process = |i| {
        format!(
            "process:P{i}\nlocation:P{i}:a{{initial: : invariant: x<={i}}}\nlocation:P{i}:b\nedge:P{i}:a:b:e{{provided: x>={i}}}\n"
        )
    };
    let model =
        "system:s\nevent:e\nclock:1:x\n".to_owned() + &(1..=40).map(process).collect::<String>();
    assert_eq!(
        uta_with_input(&["reach", "-"], &model).key("DISCRETE_STATES"),
        "41"
    );
    assert_eq!(
        uta_with_input(&["gmap", "-"], &model).key("SCOPE"),
        "per-process"
    );
}

#[test]
fn a_map_of_a_billion_diagonals_is_not_needed_for_an_answer() {
    let model = FIGURE_1.replace("x<=3", "x<=1000000000");
    let run = uta_with_input(&["reach", "-", "-l", "goal"], &model);
    assert_eq!((run.key("REACHABLE"), &run.stderr[..]), ("true", ""));
    let run = uta_with_input(&["gmap", "-", "--timeout", "0"], &model);
    assert_eq!((run.key("FINITE"), run.key("SETS")), ("true", "omitted"));
    let outside = model + "edge:P:q2:q2:step{do: y=y+1}\n";
    let run = uta_with_input(&["gmap", "-", "--timeout", "0"], outside);
    assert_eq!((run.status, run.key("FINITE")), (3, "unknown"));
}
