//! `--trace` for each way in which a run can go on, and for large models.

use super::*;

const LOOP: &str = "location:P:a{initial: : invariant: x<=2} | location:P:b{invariant: x<=3} | location:P:c{invariant: x<=3} | \
    location:P:never | edge:P:a:b:e{provided: x>=1} | edge:P:b:c:e{provided: x>=2 : do: x=0} | edge:P:c:b:f";

#[test]
fn each_ending_is_shown() {
    assert_trace("loop", &with(LOOP), "A<> P.never");
    assert_trace("leads_to", &with(LOOP), "P.a && x>1 --> P.never");
    assert_trace("idling", PREEMPTION, "A<> Job.running");
    let zeno = with("location:P:a{initial: : invariant: x<=1} | edge:P:a:a:e");
    assert_trace("zeno_loop", &zeno, "E[] P.a");
    let lock = with("location:P:a{initial: : invariant: x<=1} | edge:P:a:a:e{provided: x>1}");
    assert_trace("time_lock", &lock, "E[] P.a");
    assert_trace("pure_delay", PREEMPTION, "E<> Job.running && work>=3");
}

#[test]
fn each_expression_has_its_run() {
    let query = "sup{P.b}: x, y, (n + 1) * 2";
    assert_trace("bounds", &with(LOOP), query);
    let runs = &traced(&with(LOOP), query, &[])["runs"];
    let expressions = [0, 1, 2].map(|k| runs[k]["expression"].clone());
    assert_eq!(expressions, ["x", "y", "(n + 1) * 2"]);
    assert_eq!(runs[1]["growing_clock"], "y");
    assert_trace("growth_by_waiting", PREEMPTION, "sup{Job.idle}: age");
}

#[test]
fn a_loop_in_json_ends_in_the_locations_that_it_starts_in() {
    let result = traced(&with(LOOP), "P.a && x>1 --> P.never", &[]);
    let rows = result["trace"].as_array().unwrap();
    let row = |key: &str| &rows[result[key].as_u64().unwrap() as usize];
    assert_eq!(
        row("loop_start")["locations"],
        rows.last().unwrap()["locations"]
    );
    assert_eq!(row("trigger")["locations"]["P"], "a");
    assert_ne!(row("trigger")["clocks"]["x"], "0");
}

#[test]
fn the_step_into_a_fault_is_the_last_row() {
    let model = with("location:P:a{initial:} | edge:P:a:a:e{provided: x>=1 : do: n=n+2; x=0}");
    assert_trace("fault", &model, "A[] n<3");
    let last = &traced(&model, "A[] n<3", &[])["trace"][2];
    assert_eq!((&last["fault"], &last["time"]), (&true.into(), &"2".into()));
}

#[test]
fn a_large_model_shows_what_changes_and_json_keeps_all() {
    assert_trace("changes", &ring(12), "E<> S3.holds && x3>1");
    let last = &traced(&ring(12), "E<> S3.holds", &[])["trace"][3];
    let sizes = ["locations", "clocks"].map(|key| last[key].as_object().unwrap().len());
    assert_eq!(sizes, [12, 12]);
}

#[test]
fn channels_have_their_real_index_and_selects_their_values() {
    let model = "chan go[3]; int next = 2;
        process Train(const int[1,2] id) { clock x; state far, near; init far;
            trans far -> near { guard x >= id; sync go[id]?; assign x = 0; }; }
        process Gate() { state open; init open;
            trans open -> open { select i : int[0,1], j : int[4,5]; guard j == 5 && i < next; sync go[next - i]!; }; }
        system Train, Gate;";
    assert_trace(
        "channels",
        model,
        "E<> Train(1).near && Train(2).near && Train(1).x > Train(2).x",
    );
}

#[test]
fn the_table_ends_the_output_of_reach() {
    let run = uta_with_input(&["reach", "-l", "delayed", "--trace"], PREEMPTION);
    let last = run.stdout.lines().last().unwrap();
    assert!(
        last.contains("Job@finish") && run.get("DEADLOCK").is_some(),
        "{run:#?}"
    );
}

#[test]
fn the_manual_shows_what_is_printed() {
    let model = include_str!("../../../examples/models/handover.tck");
    let printed = check(model, "A[] not deadlock", &["--trace"]).stdout;
    let manual = include_str!("../../../docs/queries.md");
    assert!(manual.contains(&format!("--trace\n{printed}```")));
}
