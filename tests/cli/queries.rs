//! `uta check`, `uta live` and `reach --fastest`, on models that each need one part of the method.

use crate::support::{Folder, Run, uta, uta_with_input};
use serde_json::Value;

const PREEMPTION: &str = "examples/models/preemption.tck";

/// One process `P` over the clocks `x` and `y` and the integer `n`. A line `a>b{...}` is an edge.
fn model(lines: &str) -> String {
    let declare = |line: &str| match line.split_once('{').unwrap_or((line, "}")) {
        (ends, rest) if ends.contains('>') => {
            format!("edge:P:{}:e{{{rest}\n", ends.replace('>', ":"))
        }
        (name, rest) => format!("location:P:{name}{{{rest}\n"),
    };
    let lines: String = lines.lines().map(str::trim).map(declare).collect();
    format!("system:s\nevent:e\nclock:1:x\nclock:1:y\nint:1:0:3:0:n\nprocess:P\n{lines}")
}

/// Runs a command on a model, and has its evidence verified.
#[track_caller]
fn proved(command: &str, lines: &str, flags: &[&str]) -> Run {
    let folder = Folder::new();
    let (model, file) = (folder.write("m.tck", model(lines)), folder.path("e.json"));
    let run = uta(&[&[command, &model, "--evidence", &file], flags].concat());
    assert_eq!(run.status, 0, "{run:#?}");
    let check = uta(&["verify", &model, &file]);
    assert_eq!(check.key("VALID"), "true", "{run:#?} {check:#?}");
    run
}

fn values<'a>(run: &'a Run, key: &str) -> Vec<&'a str> {
    let value = |line: &'a str| line.strip_prefix(key)?.strip_prefix(' ');
    run.stdout.lines().filter_map(value).collect()
}

/// Each query has its result alone, and when all are asked together.
#[track_caller]
fn assert_results(lines: &str, flags: &[&str], rows: &[(&str, &str)]) {
    for group in rows.chunks(1).chain([rows]) {
        let queries = group.iter().flat_map(|&(query, _)| ["-q", query]);
        let run = proved(
            "check",
            lines,
            &Vec::from_iter(queries.chain(flags.iter().copied())),
        );
        let found = Vec::from_iter(
            values(&run, "QUERY")
                .into_iter()
                .zip(values(&run, "RESULT")),
        );
        assert_eq!(found, group);
    }
}

#[test]
fn a_deadlock_in_a_simulated_zone_is_found() {
    // The second way into `b` arrives with `y` ahead, which only ever helps the first.
    let lines = "a{initial: : invariant: y<=9}\nb{invariant: x<=4}\n\
        a>b{do: x=0; y=0}\na>b{provided: y>=6 : do: x=0}\nb>a{provided: y<=5 : do: x=0; y=0}";
    let rows = [
        ("A[] not deadlock", "false"),
        ("E<> P.a && deadlock", "false"),
        ("inf{deadlock}: y", ">=6"),
        ("P.b --> P.a", "false"),
        ("P.b && y<5 --> P.a", "true"),
        ("A<> deadlock", "false"),
        ("P.b && y>5 --> deadlock", "true"),
    ];
    assert_results(lines, &[], &rows);
}

#[test]
fn a_predicate_must_hold_while_time_passes() {
    let lines = "a{initial: : invariant: x<=4}\na>a{provided: x==4 : do: x=0}";
    let rows = [
        ("E[] x<2 || x>2", "false"),
        ("E[] x<2 || x>=2", "true"),
        ("E[] x<=2 || y>2", "true"),
        ("E[] x<2 || y>2", "false"),
        ("A<> y>=100 && x==1", "true"),
        ("x==3 --> x<1", "true"),
        ("A[] y-x==0 || y-x>=4", "true"),
        ("E<> x!=y && y<4", "false"),
    ];
    assert_results(lines, &[], &rows);
}

#[test]
fn bounds_are_exact_and_know_their_strictness() {
    let lines = "a{initial: : invariant: x<7}\nb{invariant: x<=3}\nc\n\
        a>b{provided: x>5 : do: x=x-4; n=2}\nb>b{provided: x==3 && n<3 : do: x=0; n=n+1}";
    let rows = [
        ("sup{P.a}: x", "<7"),
        ("sup: y, x, n, -n", "<=10 <7 <=3 <=0"),
        ("inf{P.b && n==2}: x, y, n*n", ">1 >5 >=4"),
        ("sup{P.b && x<2 || x>100}: y", "<9"),
        ("inf{P.c}: x", "none"),
    ];
    assert_results(lines, &[], &rows);
}

#[test]
fn a_clock_is_unbounded_by_waiting_looping_or_adding() {
    let tail = "b{urgent:}\na>b{do: x=0}";
    let growths = [
        "a{initial:}",
        "a{initial: : invariant: x<1}\na>a{provided: x>0 : do: x=0}",
        "a{initial: : urgent:}\na>a{do: y=y+3}",
    ];
    for growth in growths {
        assert_results(
            &format!("{growth}\n{tail}"),
            &[],
            &[("sup{P.b}: y, x", "unbounded <=0")],
        );
    }
}

#[test]
fn a_bound_far_beyond_every_constant_is_found() {
    let lines = "a{initial: : invariant: x<=500}\na>a{provided: n<3 : do: x=0; n=n+1}";
    assert_results(lines, &[], &[("sup: y", "<=2000")]);
}

#[test]
fn a_counterexample_says_how_it_goes_on() {
    let endings = [
        ("a{initial:}", "idling", "false"),
        ("a{initial: : invariant: x<2}", "time-lock", "true"),
        (
            "a{initial: : invariant: x<=2}\na>a\na>b",
            "zeno-loop",
            "true",
        ),
        (
            "a{initial: : invariant: x<1}\na>a{do: x=0}",
            "loop",
            "false",
        ),
    ];
    for (lines, ending, if_divergent) in endings {
        let lines = format!("b\n{lines}");
        let run = proved("check", &lines, &["-q", "A<> P.b"]);
        assert_eq!([run.key("RESULT"), run.key("ENDING")], ["false", ending]);
        assert_results(&lines, &["--non-zeno"], &[("A<> P.b", if_divergent)]);
    }
}

#[test]
fn a_cycle_that_only_covering_closes_is_no_run() {
    let counted =
        "a{initial: : labels: l : invariant: x<=2}\na>a{provided: x==2 && y<500 : do: x=0}";
    assert_eq!(proved("live", counted, &["-l", "l"]).key("CYCLE"), "false");
    let drained = "s{initial: : invariant: x<=300}\na{labels: l : urgent:}\ns>a\na>a{provided: x<=300 : do: x=x-1}";
    assert_eq!(proved("live", drained, &["-l", "l"]).key("CYCLE"), "false");
    let refilled = drained.replace(" : urgent:", "");
    assert_eq!(
        proved("live", &refilled, &["-l", "l", "--non-zeno"]).key("CYCLE"),
        "true"
    );
}

#[test]
fn a_loop_that_can_run_any_number_of_times_need_not_be_endless() {
    let lines = "s{initial:}\na{labels: l : urgent:}\ns>a\na>a{do: x=x-1; y=y-1}";
    let run = uta_with_input(&["live", "-l", "l"], model(lines));
    assert_eq!((run.key("CYCLE"), run.status), ("unknown", 3));
}

#[test]
fn labels_recur_each_or_all_at_once() {
    let lines = "a{initial: : labels: l}\nb{labels: m}\na>b{provided: x<=1}\nb>a";
    let cycle = |flags: &[&str]| proved("live", lines, &[&["-l", "l,m"], flags].concat());
    assert_eq!(cycle(&["-a", "couvscc"]).key("ENDING"), "zeno-loop");
    assert_eq!(cycle(&["-a", "ndfs"]).key("CYCLE"), "false");
    assert_eq!(cycle(&["--non-zeno"]).key("CYCLE"), "false");
}

#[test]
fn the_fastest_run_need_not_be_the_shortest() {
    let lines = "a{initial:}\nb\ng{labels: g}\nh{labels: h}\n\
        a>g{provided: x>=9}\na>b{provided: x>1 : do: y=0}\nb>g{provided: y>=2}";
    let run = proved("reach", lines, &["-l", "g", "--fastest", "--coverage"]);
    assert_eq!(
        [run.key("EARLIEST"), run.key("UNREACHED_LOCATION")],
        [">3", "P:h"]
    );
    assert_eq!(run.get("UNUSED_EDGE"), None);
    assert_eq!(
        proved("reach", lines, &["-l", "h", "--fastest"]).key("EARLIEST"),
        "none"
    );
    let bounded = proved(
        "reach",
        lines,
        &["-l", "g", "--fastest", "--coverage", "--clock-bound", "4"],
    );
    assert_eq!(
        [bounded.key("EARLIEST"), bounded.key("UNUSED_EDGE")],
        [">3", "P:a:g:e"]
    );
}

#[test]
fn one_bad_query_does_not_stop_the_rest() {
    let queries = ["-q", "E<> P.bb", "-q", "E<> 1/n==7", "-q", "A[] n==0"];
    let run = uta_with_input(&[&["check"], &queries[..]].concat(), model("b{initial:}"));
    assert_eq!(
        (values(&run, "RESULT"), run.status),
        (vec!["error", "error", "true"], 2)
    );
    assert!(
        run.stderr.contains("`P.b`") || run.stderr.contains("`b`"),
        "{run:#?}"
    );
    assert!(run.stderr.contains("divides by zero"), "{run:#?}");
}

#[test]
fn limits_apply_to_each_query() {
    let lines = "a{initial: : invariant: x<=1}\na>a{provided: x==1 : do: x=0}";
    let queries = ["-q", "A[] y-x!=900", "-q", "A[] x<=1", "--max-states", "50"];
    let run = uta_with_input(&[&["check"], &queries[..]].concat(), model(lines));
    assert_eq!(
        (values(&run, "RESULT"), run.status),
        (vec!["unknown", "true"], 3)
    );
    assert!(run.key("REASON").contains("50"), "{run:#?}");
}

#[test]
fn safety_queries_share_one_search() {
    let fischer = uta(&["generate", "fischer", "4"]).stdout;
    let queries =
        ["A[] not (cs1 && cs2)", "A[] not deadlock", "E<> cs3"].map(|query| ["-q", query]);
    // Queries that name processes leave less symmetry than a full search has.
    let visited = |flags: &[&str]| {
        let run = uta_with_input(
            &[
                &["check", "--json", "--without", "symmetry"],
                queries.as_flattened(),
                flags,
            ]
            .concat(),
            &fischer,
        );
        let json: Value = serde_json::from_str(&run.stdout).unwrap();
        assert_eq!(json["queries"][2]["result"], true);
        [0, 1, 2].map(|k| json["queries"][k]["visited_states"].as_u64().unwrap())
    };
    let all = uta_with_input(&["reach", "--without", "symmetry"], &fischer)
        .key("VISITED_STATES")
        .parse()
        .unwrap();
    assert_eq!(visited(&[]), [all; 3]);
    assert!(visited(&["--without", "sharing"])[2] < all);
}

#[test]
fn verify_finds_a_query_whatever_its_layout() {
    let folder = Folder::new();
    let file = folder.path("e.json");
    uta(&[
        "check",
        PREEMPTION,
        "-q",
        "A[] not late",
        "-q",
        "A<> delayed",
        "--evidence",
        &file,
    ]);
    let status =
        |question: &[&str]| uta(&[&["verify", PREEMPTION, &file], question].concat()).status;
    assert_eq!(status(&["-q", "A[]  !(late)", "--expect", "true"]), 0);
    assert_eq!(status(&["-q", "A<> delayed", "--expect", "false"]), 0);
    assert_eq!(status(&["-q", "A<> delayed", "--non-zeno"]), 1);
    assert_eq!(status(&["-q", "A[] not delayed"]), 1);
    assert_eq!(status(&["-q", "A[] not"]), 2);
}

#[test]
fn the_label_deadlock_points_to_check() {
    let run = uta(&["reach", PREEMPTION, "-l", "deadlock"]);
    assert!(
        run.status == 2 && run.stderr.contains("uta check"),
        "{run:#?}"
    );
}

#[test]
fn a_deadlock_counts_for_the_proof_even_if_only_unequal_twins_have_it() {
    let lines = "a{initial: : invariant: x<=3}\nb\na>b{provided: y>=2}";
    assert_results(
        lines,
        &[],
        &[("A[] not (P.a && deadlock)", "true"), ("A<> P.b", "true")],
    );
}

#[test]
fn many_deadlines_are_free_of_deadlock_without_trying_their_orders() {
    let process = |k| {
        format!(
            "clock:1:x{k}\nprocess:P{k}\nlocation:P{k}:a{{initial: : invariant: x{k}<=9}}\n\
             location:P{k}:b\nedge:P{k}:a:b:e{{provided: x{k}>=9 : do: n=1}}\n"
        )
    };
    let stop = "process:Stop\nlocation:Stop:on{initial: : invariant: n==0}\n";
    let processes: String = (0..30).map(process).collect();
    let free = processes.replace("n=1", "n=0").replace(":a:b:", ":a:a:");
    for (processes, result) in [(free, "true"), (processes, "false")] {
        let folder = Folder::new();
        let text = format!("system:s\nevent:e\nint:1:0:1:0:n\n{stop}{processes}");
        let (model, file) = (folder.write("m.tck", text), folder.path("e.json"));
        let run = uta(&[
            "check",
            &model,
            "-q",
            "A[] not deadlock",
            "--evidence",
            &file,
        ]);
        assert_eq!(run.key("RESULT"), result);
        assert_eq!(uta(&["verify", &model, &file]).key("VALID"), "true");
    }
}

#[test]
fn a_deep_target_is_found_by_the_scout_unless_the_order_is_given() {
    let process = |k| {
        format!(
            "process:P{k}\nlocation:P{k}:a{{initial:}}\nlocation:P{k}:b{{labels: b{k} : invariant: x<={k}}}\nedge:P{k}:a:b:e\n"
        )
    };
    // The invariants keep the processes from being interchangeable.
    let text = format!(
        "system:s\nevent:e\nclock:1:x\n{}",
        (0..40).map(process).collect::<String>()
    );
    let labels = Vec::from_iter((0..40).map(|k| format!("b{k}"))).join(",");
    let folder = Folder::new();
    let (model, file) = (folder.write("m.tck", text), folder.path("e.json"));
    let reach = ["reach", &model, "-l", &labels, "--max-states", "5000"];
    let run = uta(&[&reach[..], &["--evidence", &file]].concat());
    assert_eq!(
        [run.key("REACHABLE"), run.key("SCOUTED_STATES")],
        ["true", "40"]
    );
    assert_eq!(
        uta(&["verify", &model, &file, "-l", &labels]).key("RESULT"),
        "true"
    );
    assert_eq!(
        uta(&[&reach[..], &["-s", "bfs"]].concat()).key("REACHABLE"),
        "unknown"
    );
    let check = uta(&[
        "check",
        &model,
        "-q",
        "A[] not deadlock",
        "-q",
        "E<> b0",
        "--max-states",
        "5000",
    ]);
    assert_eq!(values(&check, "RESULT"), ["false", "true"]);
}
