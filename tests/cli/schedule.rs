//! `uta schedule`: verdicts, schedules and the files that it writes.

use crate::support::{Folder, Run, uta, uta_with_input};
use serde_json::{Value, json};

pub fn schedule(table: impl AsRef<[u8]>, options: &[&str]) -> Run {
    uta_with_input(&[&["schedule", "-"], options].concat(), table)
}

fn rows(rows: &str, options: &[&str]) -> Run {
    schedule(
        format!("name,wcet,deadline,period,offset,priority\n{rows}"),
        options,
    )
}

/// The task and the time of the miss.
#[track_caller]
fn miss(run: &Run) -> (&str, &str) {
    assert_eq!((run.status, run.key("SCHEDULABLE")), (0, "false"));
    (run.key("MISSED_TASK"), run.key("MISSED_AT"))
}

pub fn verdict_and_responses(run: &Run) -> Vec<String> {
    let lines = run
        .stdout
        .lines()
        .filter(|line| line.starts_with("RESPONSE_TIME"));
    let times = lines.filter_map(|line| line.rsplit(' ').next());
    [run.key("SCHEDULABLE")]
        .into_iter()
        .chain(times)
        .map(str::to_owned)
        .collect()
}

#[test]
fn a_job_may_end_at_its_deadline() {
    assert_eq!(rows("a,3,3,3", &[]).key("SCHEDULABLE"), "true");
    assert_eq!(
        rows("a,0.1,,0.3\nb,0.4,,0.6", &[]).key("SCHEDULABLE"),
        "true"
    );
    assert_eq!(
        miss(&rows("a,0.1,,0.3\nb,0.400001,,0.6", &[])),
        ("b", "0.6")
    );
    assert_eq!(miss(&rows("a,4,3,3", &[])), ("a", "3"));
}

#[test]
fn a_job_that_never_starts_misses() {
    let run = rows("hog,2,2,2,,1\nstarved,1,5,9,,2", &["--policy", "fixed"]);
    assert_eq!(miss(&run), ("starved", "5"));
}

#[test]
fn a_job_preempted_before_it_has_run_keeps_its_work() {
    assert_eq!(
        rows("long,2,3,9\nshort,1,1,9", &[]).key("SCHEDULABLE"),
        "true"
    );
    assert_eq!(miss(&rows("long,3,3,9\nshort,1,1,9", &[])), ("long", "3"));
}

#[test]
fn a_release_does_not_preempt_a_job_that_ends_then() {
    assert_eq!(
        rows("a,2,2,9,0,2\nb,5,5,9,2,1", &["--policy", "fixed"]).key("SCHEDULABLE"),
        "true"
    );
}

#[test]
fn the_earlier_row_wins_a_tie() {
    assert_eq!(miss(&rows("a,2,3,9,1\nb,3,4,9,0", &[])), ("b", "4"));
    assert_eq!(miss(&rows("b,3,4,9,0\na,2,3,9,1", &[])), ("a", "4"));
}

#[test]
fn offsets_help_periodic_tasks_and_not_sporadic_ones() {
    let table = "a,2,2,4,0\nb,2,2,4,10";
    assert_eq!(rows(table, &[]).key("SCHEDULABLE"), "true");
    assert_eq!(
        rows(table, &["--release", "sporadic"]).key("SCHEDULABLE"),
        "false"
    );
}

#[test]
fn policies_order_the_tasks() {
    for (policy, order, verdict) in [
        ("rate-monotonic", "b > a", "false"),
        ("deadline-monotonic", "a > b", "true"),
        ("fixed", "b > a", "false"),
    ] {
        let run = rows("a,1,1,8,,7\nb,2,4,4,,0", &["--policy", policy]);
        assert_eq!(
            (run.key("PRIORITIES"), run.key("SCHEDULABLE")),
            (order, verdict)
        );
        assert_eq!(
            run.stderr.contains("`priority` is ignored"),
            policy != "fixed"
        );
    }
}

#[test]
fn nested_preemptions_are_reported_in_the_unit_of_the_table() {
    let run = rows(
        "low,1.5,2.5,9\nmid,1,1.5,9,0.5\ntop,0.25,0.5,9,1",
        &["--json"],
    );
    let result: Value = serde_json::from_str(&run.stdout).unwrap();
    let runs: Vec<_> = result["jobs"]
        .as_array()
        .unwrap()
        .iter()
        .map(|job| &job["runs"])
        .collect();
    let expected = json!([
        [["0", "0.5"], ["1.75", "2.5"]],
        [["0.5", "1"], ["1.25", "1.75"]],
        [["1", "1.25"]]
    ]);
    assert_eq!(json!(runs), expected);
    assert_eq!(result["jobs"][0]["remaining"], "0.25");
}

#[test]
fn the_timeline_shows_who_runs_and_who_waits() {
    let run = rows("a,10,,20,,1\nb,21,40,50,,2", &["--policy", "fixed"]);
    let chart = "\
##########          ##########            a
..........##########..........##########! b
+---------+---------+---------+---------+
0         10        20        30        40
# runs   . waits   ! misses

from  to  task  job  deadline  then
0     10  a     1    20        ends
10    20  b     1    40        is preempted
20    30  a     2    40        ends
30    40  b     1    40        is unfinished
";
    assert!(run.stdout.contains(chart), "{}", run.stdout);
}

#[test]
fn names_stay_text_in_the_chart_and_the_model() {
    let folder = Folder::new();
    let (chart, model) = (folder.path("miss.svg"), folder.path("model.tck"));
    let run = rows(
        "\"<b>&\nsync:x\",3,2,2",
        &["--gantt", &chart, "--emit-model", &model],
    );
    assert_eq!(miss(&run), ("<b>& sync:x", "2"));
    let svg = std::fs::read_to_string(chart).unwrap();
    assert!(svg.contains(">&lt;b&gt;&amp; sync:x</text>") && !svg.contains("<b>"));
    assert_eq!(
        uta(&["reach", &model, "-l", "miss"]).key("REACHABLE"),
        "true"
    );
}

#[test]
fn evidence_holds_for_the_emitted_model() {
    let folder = Folder::new();
    let (model, proof) = (folder.path("model.tck"), folder.path("proof.json"));
    for (arguments, missed) in [
        ("controller.csv", "false"),
        ("controller.csv --policy rate-monotonic", "true"),
        ("bursts-5.csv", "false"),
        ("four-loose.csv --release worst-case", "false"),
        ("three-tight.csv --release flower", "true"),
        (
            "alarm.csv --release-model examples/tasks/alarm.tck",
            "false",
        ),
    ] {
        let arguments = format!("schedule examples/tasks/{arguments}");
        let files = ["--emit-model", &model, "--evidence", &proof];
        let run = uta(&arguments.split(' ').chain(files).collect::<Vec<_>>());
        assert_eq!(run.key("SCHEDULABLE") == "false", missed == "true");
        assert_eq!(
            uta(&["reach", &model, "-l", "miss"]).key("REACHABLE"),
            missed
        );
        assert_eq!(uta(&["verify", &model, &proof]).key("VALID"), "true");
        assert_eq!(uta(&["gmap", &model]).key("FINITE"), "true");
    }
}

#[test]
fn a_limit_gives_unknown_and_a_wrong_expectation_fails() {
    let run = rows(
        "a,1,,7\nb,1,,11",
        &["--method", "automata", "--max-states", "5"],
    );
    assert_eq!((run.status, run.key("SCHEDULABLE")), (3, "unknown"));
    assert!(run.key("REASON").contains("--max-states"));
    assert_eq!(rows("a,1,,7", &["--expect", "false"]).status, 1);
}

#[test]
fn table_2_has_the_published_verdicts_and_infinite_plain_maps() {
    let result: Value =
        serde_json::from_str(&uta(&["table2", "--edf-only", "--json"]).stdout).unwrap();
    let column = |key: &str| {
        Value::from_iter(
            result["edf"]
                .as_array()
                .unwrap()
                .iter()
                .map(|row| row[key].clone()),
        )
    };
    assert_eq!(
        column("schedulable"),
        json!([true, false, true, false, true, false, true, true, true])
    );
    assert_eq!(column("plain_map"), json!(vec!["infinite"; 9]));
}

#[test]
fn the_reconstruction_of_a_gain_has_the_published_sets() {
    for (map, location, published) in [
        (
            "plain",
            "q2",
            "x-y1<=35, x-y2<=55, x-y1<=30, x-y2<=65, x<=50",
        ),
        ("reduced", "q2", "x-y1<=35, x-y1<=30, x<=50"),
        (
            "plain",
            "q1",
            "x-y1<=35, x-y1<=30, x<=20, x<=40, x<=50, x<=60, x<=70, x<=55, x<=65",
        ),
        ("reduced", "q1", "x<=20"),
    ] {
        let run = uta(&["gmap", "examples/models/gain.tck", "--gmap", map]);
        let atoms = |set: &str| -> std::collections::BTreeSet<_> {
            set.trim_matches(['{', '}'])
                .split(", ")
                .map(str::to_owned)
                .collect()
        };
        assert_eq!(atoms(run.key(&format!("G {location}"))), atoms(published));
    }
}
