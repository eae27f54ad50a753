//! `uta schedule`: which method decides, and the response times, for each thing a table can say.

use crate::schedule::{schedule, verdict_and_responses};
use crate::support::{Folder, Run, uta};

fn run(table: &str, options: &str) -> Run {
    schedule(table, &options.split_whitespace().collect::<Vec<_>>())
}

/// The verdict and then each response time.
fn summary(run: &Run) -> String {
    verdict_and_responses(run).join(" ")
}

/// Checks the default, and that the network with all its runs agrees.
#[track_caller]
fn assert_decided(table: &str, options: &str, method: &str, expected: &str) {
    let found = run(table, options);
    assert_eq!(
        (&*summary(&found), found.key("METHOD")),
        (expected, method),
        "{found:#?}"
    );
    let whole = run(table, &format!("{options} --method exhaustive"));
    assert_eq!(whole.key("METHOD"), "automata");
    if expected.starts_with("true") {
        assert_eq!(summary(&whole), expected);
    } else {
        assert!(found.stdout.contains("! misses") && whole.stdout.contains("! misses"));
    }
}

const RTA: &str = "response-time-analysis";

#[test]
fn formulas_give_response_times_and_slack() {
    let table = "name,wcet,period\na,1,4\nb,2,6\nc,3,12";
    assert_decided(table, "--policy rm", RTA, "true 1 3 10");
    assert_decided(table, "", "processor-demand", "true 1 3 10");
    // Each sporadic task can arrive so that its deadline is just after the others'.
    assert_decided(
        table,
        "--release sporadic",
        "processor-demand",
        "true 2 4 10",
    );
    let found = run(table, "--policy rm");
    assert_eq!(
        (found.key("UTILISATION"), found.key("SLACK c")),
        ("0.833334", "2")
    );
    assert_eq!(found.key("VISITED_STATES"), "0");
}

#[test]
fn an_overload_is_shown_and_its_levels_are_unbounded() {
    assert_decided(
        "C,T\n1,2\n2,3",
        "--policy rm",
        "utilisation",
        "false 1 unbounded",
    );
}

#[test]
fn a_later_job_of_the_busy_period_can_be_the_slowest() {
    assert_decided(
        "C,T,D\n26,70,70\n62,100,118",
        "--policy rm",
        RTA,
        "true 26 118",
    );
    let late = run("C,T,D\n26,70,70\n62,100,117", "--policy rm");
    assert_eq!(
        (late.key("MISSED_JOB"), late.key("MISSED_AT")),
        ("5", "517")
    );
}

#[test]
fn jitter_counts_with_the_phases_that_can_occur() {
    let table = "C,T,D,J\n2,10,7,5\n5,10,8,0";
    assert_decided(table, "--policy rm --release sporadic", RTA, "false 7 9");
    // Both arrive together, so the first task's jobs are never close enough to hit one job twice.
    assert_decided(table, "--policy rm", "critical-instants", "true 7 7");
}

#[test]
fn blocking_delays_its_own_task_and_no_other() {
    assert_decided("C,T,B\n1,4,3\n2,4,0", "--policy rm", RTA, "true 4 3");
    assert_decided("C,T,B\n1,2,1\n2,4,0", "", "processor-demand", "true 2 4");
    let late = run("C,T,B\n1,4,3.5\n2,4,0", "--policy rm");
    assert!(late.stdout.contains("B blocking"), "{late:#?}");
}

#[test]
fn a_non_preemptive_job_begins_strictly_before_the_one_it_blocks() {
    // The second task starts just before 4, so the first one's next job does not get ahead of it.
    let table = "C,T,D\n1,4,4\n2,12,6\n3,12,12";
    assert_decided(
        table,
        "--policy rm --non-preemptive --release sporadic",
        RTA,
        "true 4 6 6",
    );
}

#[test]
fn periodic_non_preemptive_tasks_keep_their_phases() {
    let table = "C,T,D\n1,10,1\n5,10,10";
    assert_decided(
        table,
        "--policy dm --non-preemptive",
        "simulation",
        "true 1 6",
    );
    assert_decided(
        table,
        "--policy dm --non-preemptive --release sporadic",
        RTA,
        "false 6 6",
    );
}

#[test]
fn ending_early_can_cause_a_miss() {
    let table = include_str!("../../examples/tasks/early-end.csv");
    assert_eq!(run(table, "--policy fixed").key("MISSED_TASK"), "brake");
    assert_eq!(
        run(table, "--policy fixed --method automata").key("MISSED_TASK"),
        "brake"
    );
    assert_decided(
        table,
        "--policy fixed --column bcet=ignore",
        "simulation",
        "true 3 5 13",
    );
    let later = table.replace("filter,2", "filter,4");
    assert_decided(&later, "--policy fixed", "automata", "true 3 5 13");
}

#[test]
fn equal_priorities_are_safe_in_any_order() {
    let table = "name,C,T,D,prio\na,1,10,3,1\nb,2,10,3,1";
    assert_decided(table, "--policy fixed", RTA, "true 3 3");
    assert_eq!(run(table, "--policy fixed").key("PRIORITIES"), "a = b");
    assert_decided(
        &table.replace("10,3,1\nb", "10,2,1\nb"),
        "--policy fixed",
        RTA,
        "false 3 3",
    );
}

#[test]
fn larger_priorities_can_be_higher() {
    let table = "name,C,T,prio\na,1,2,5\nb,2,8,-1";
    assert_eq!(run(table, "--policy fixed").key("SCHEDULABLE"), "false");
    assert_decided(
        table,
        "--policy fixed --priority-order larger-is-higher",
        RTA,
        "true 1 4",
    );
    let remarked = run(&table.replace(",5", ",5 (highest)"), "--policy fixed");
    assert!(remarked.status == 2 && remarked.stderr.contains("--priority-order"));
}

#[test]
fn cores_are_decided_apart_and_proved_together() {
    let table = "name,C,T,core\na,6,10,CPU 0\nb,6,10,1\nc,3,10,0";
    assert_decided(table, "", "processor-demand", "true 6 6 9");
    assert_eq!(run(table, "").key("CORE_UTILISATION CPU 0"), "0.9");
    let folder = Folder::new();
    let (model, proof) = (folder.path("model.tck"), folder.path("proof.json"));
    let proved = schedule(table, &["--emit-model", &model, "--evidence", &proof]);
    assert_eq!(
        (&*summary(&proved), proved.key("METHOD")),
        ("true 6 6 9", "automata")
    );
    assert_eq!(uta(&["verify", &model, &proof]).key("VALID"), "true");
}

#[test]
fn a_huge_hyperperiod_needs_no_long_search() {
    let table = "C,T\n1,100003\n1,100019\n1,100043";
    let forced = run(table, "--policy rm --method automata --max-states 100");
    assert_eq!(summary(&forced), "true 1 2 3");
    // The offsets put off the instant at which all three meet, for about 10^15.
    let late = run(
        "C,T,D,O\n1,100003,1,0\n1,100019,2,40000\n1,100043,2,70000",
        "--policy dm",
    );
    assert_eq!((late.key("MISSED_TASK"), late.key("METHOD")), ("t3", RTA));
    assert!(
        late.key("MISSED_AT").len() > 12 && late.stdout.contains("! misses"),
        "{late:#?}"
    );
}

#[test]
fn a_non_preemptive_job_blocks_where_the_periods_meet() {
    // `t1` is late only if the last task begins just before all the others arrive.
    let periods = [
        1000003, 1000033, 1000037, 1000039, 1000081, 1000099, 1000117, 1000121,
    ];
    let row = |(k, period): (usize, u32)| match k {
        0 => format!("2,{period},15,{k}000,7,no\n"),
        7 => format!("3,{period},999,{k}000,8,no\n"),
        _ => format!("2,{period},999,{k}000,{k},no\n"),
    };
    let rows: String = periods.into_iter().enumerate().map(row).collect();
    let late = run(
        &format!("C,T,D,O,prio,preemptive\n{rows}"),
        "--policy fixed",
    );
    assert_eq!(
        (late.key("MISSED_TASK"), late.key("METHOD")),
        ("t1", "simulation")
    );
    assert!(late.key("TIME_ORIGIN").len() > 40 && late.key("MISSED_AT").len() > 40);
    assert!(late.stdout.contains("with 1 left to run"), "{late:#?}");
}

#[test]
fn a_miss_after_a_billion_jobs_has_the_end_of_its_schedule() {
    for policy in ["edf", "rm"] {
        let late = run(
            "C,T,D\n1,2,2\n1000000001,4000000000,2000000000",
            &format!("--policy {policy}"),
        );
        assert_eq!(late.key("MISSED_AT"), "2000000000");
        assert!(late.stdout.contains("with 1 left to run"), "{late:#?}");
    }
}

#[test]
fn twelve_sporadic_tasks_can_stand_beside_an_automaton() {
    let folder = Folder::new();
    let plain = include_str!("../../examples/tasks/alarm.tck");
    let cautious = (plain.replace("clock:1:x", "clock:1:x\nint:1:0:1:0:queued_alarm"))
        .replace("{provided: x>=2 :", "{provided: x>=2 && queued_alarm==0 :");
    for (automaton, policy) in [(plain, "dm"), (&cautious, "edf")] {
        let model = folder.write("alarm.tck", automaton);
        for (deadline, verdict) in [(14, "true"), (13, "false")] {
            let rows: String = (0..12)
                .map(|k| format!("s{k},1,{deadline},{}\n", 50 + 7 * k))
                .collect();
            let options = [
                "--release-model",
                &model,
                "--release",
                "sporadic",
                "--policy",
                policy,
            ];
            let table = format!("name,wcet,deadline,period\nalarm,1,2,\n{rows}");
            let found = schedule(table, &[&options[..], &["--max-states", "20000"]].concat());
            assert_eq!(found.key("SCHEDULABLE"), verdict, "{found:#?}");
        }
    }
}

#[test]
fn what_cannot_be_decided_says_why() {
    let flower = run("C,D\n1,2", "--release flower --method formulas");
    assert_eq!((flower.status, flower.key("METHOD")), (3, "none"));
    assert!(flower.key("REASON").contains("formulas need periodic"));
}

#[test]
fn a_schedulable_set_has_a_chart_with_its_deadlines() {
    let folder = Folder::new();
    let chart = folder.path("chart.svg");
    for options in [
        "engine.csv --policy fixed",
        "alarm.csv --release-model examples/tasks/alarm.tck",
    ] {
        let line = format!("schedule examples/tasks/{options} --timeline --gantt");
        let found = uta(&line.split(' ').chain([&*chart]).collect::<Vec<_>>());
        assert!(found.key("SCHEDULABLE") == "true" && found.stdout.contains("# runs"));
        let svg = std::fs::read_to_string(&chart).unwrap();
        assert!(svg.matches(r#"class="deadline""#).count() > 1 && !svg.contains("missed"));
    }
}
