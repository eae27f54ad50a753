//! `uta difftest`, `uta crosscheck` and `uta generate`.

use crate::support::{Folder, Run, uta, uta_with_input};

fn count(run: &Run, key: &str) -> u64 {
    run.key(key).parse().unwrap()
}

fn first_line_labels(model: &str) -> &str {
    model
        .lines()
        .next()
        .unwrap()
        .strip_prefix("#labels=")
        .unwrap()
}

#[test]
fn a_campaign_agrees_and_exercises_everything() {
    let folder = Folder::new();
    let run = uta(&["difftest", "--cases", "1500", "--out", &folder.path("out")]);
    assert_eq!(
        (run.status, run.key("DISAGREEMENTS"), run.key("CASES")),
        (0, "0", "1500"),
        "{run:#?}"
    );
    for key in [
        "COVERINGS",
        "DIAGONAL_SPLITS",
        "TABLE_1_CASE_1",
        "TABLE_1_CASE_2",
        "TABLE_1_CASE_3",
        "MAPS_INFINITE",
        "MAPS_EQUAL_TO_ORACLE",
        "MODELS_SCALED",
        "MODELS_RENAMED",
        "MODELS_REORDERED",
        "MODELS_REPRINTED",
        "SEARCHES_BY_INCLUSION",
        "SEARCHES_BY_FLATTENED_MAP",
        "SEARCHES_ON_THREADS",
        "VERDICT_FAULT",
        "VERIFIED_RUNS",
        "VERIFIED_CERTIFICATES",
        "VERIFIED_MAPS",
        "ORACLE_EXHAUSTIVE",
        "STEPS_COMPARED",
        "ZONE_GRAPH_ARROWS",
        "MAPS_DESCRIBED",
        "MODELS_WITH_COPIED_CLOCKS",
        "MODELS_WITH_MANY_DIAGONALS",
        "MODELS_WITH_MANY_STATES",
        "SEARCHES_INTERRUPTED",
        "MISTAKES_REFUSED",
    ] {
        assert!(count(&run, key) > 0, "{key}");
    }
    let [yes, no, neither] =
        ["REACHABLE", "UNREACHABLE", "INCONCLUSIVE"].map(|v| count(&run, &format!("VERDICT_{v}")));
    assert!(
        yes < 2 * no && no < 2 * yes && 20 * neither < yes + no,
        "{run:#?}"
    );
}

#[test]
fn shards_and_threads_split_one_campaign() {
    let part = |shard, threads| {
        uta(&[
            "difftest",
            "--seed",
            "5",
            "--cases",
            "100",
            "--family",
            "updates,diagonals",
            "--shard",
            shard,
            "--threads",
            threads,
        ])
    };
    let (whole, parts) = (
        part("1/1", "1"),
        ["1/3", "2/3", "3/3"].map(|shard| part(shard, "2")),
    );
    for key in [
        "CASES",
        "FAMILY updates",
        "VERDICT_REACHABLE",
        "TABLE_1_CASE_1",
    ] {
        assert_eq!(
            parts.iter().map(|run| count(run, key)).sum::<u64>(),
            count(&whole, key),
            "{key}"
        );
    }
}

#[test]
fn a_time_limit_ends_a_campaign() {
    let run = uta(&["difftest", "--time", "100ms", "--json"]);
    let object: serde_json::Value = serde_json::from_str(&run.stdout).unwrap();
    assert_eq!((run.status, object["disagreements"].as_u64()), (0, Some(0)));
}

#[test]
fn bad_arguments_are_refused() {
    let folder = Folder::new();
    let (newer, missing) = (
        folder.write("newer.tck", "#uta-case=3\n"),
        folder.path("missing"),
    );
    for (arguments, message) in [
        (&["difftest", "--shard", "0/2"][..], "from 1 to N"),
        (&["difftest", "--shard", "3/2"], "from 1 to N"),
        (&["difftest", "--family", "diagonal"], "diagonals"),
        (&["difftest", "--against", &missing], "cannot run"),
        (&["difftest", "--against", "'open"], "as a command"),
        (&["difftest", "--replay", &newer], "version 3"),
        (&["generate", "fischer", "1"], "2..=500"),
        (
            &["crosscheck", "examples/models/preemption.tck", "-l", "lat"],
            "`late`",
        ),
    ] {
        let run = uta(arguments);
        assert!(run.status == 2 && run.stderr.contains(message), "{run:#?}");
    }
}

#[test]
fn uta_agrees_with_itself_as_another_tool() {
    let command = format!("'{}' reach", env!("CARGO_BIN_EXE_uta"));
    let run = uta(&[
        "difftest",
        "--cases",
        "20",
        "--against",
        &command,
        "--case-timeout",
        "60",
    ]);
    assert_eq!(run.key("DISAGREEMENTS"), "0");
    assert!(count(&run, "TOOL_AGREEMENTS") >= 15, "{run:#?}");
}

#[cfg(unix)]
#[test]
fn a_wrong_verdict_is_shrunk_saved_and_replayed() {
    let (folder, liar) = (Folder::new(), "sh -c 'echo REACHABLE true'");
    let out = folder.path("out");
    let run = uta(&[
        "difftest",
        "--family",
        "resets",
        "--against",
        liar,
        "--case-timeout",
        "60",
        "--fail-fast",
        "--keep",
        "1",
        "--out",
        &out,
    ]);
    assert_eq!(run.status, 1, "{run:#?}");
    assert_eq!(run.key("DISAGREEMENTS"), run.key("TOOL_WRONG_REACHABLE"));
    let words = shlex::split(run.key("REPLAY")).unwrap();
    let arguments: Vec<_> = words[1..].iter().map(String::as_str).collect();
    let saved = std::fs::read_to_string(arguments[2]).unwrap();
    assert!(
        !saved.contains("edge:") && !saved.contains("#choices"),
        "{saved}"
    );
    assert!(saved.contains(run.key("REPLAY")), "{saved}");
    assert!(
        uta(&arguments)
            .key("DISAGREEMENT")
            .starts_with("tool-says-reachable")
    );
    assert_eq!(uta(&arguments[..3]).key("DISAGREEMENTS"), "0");
    assert_eq!(
        uta(&["reach", arguments[2], "-l", first_line_labels(&saved)]).key("REACHABLE"),
        "false"
    );
}

#[cfg(unix)]
#[test]
fn refusals_crashes_and_timeouts_are_not_wrong_verdicts() {
    for (command, limit, key) in [
        ("sh -c 'exit 1'", "60", "TOOL_REFUSALS"),
        ("sh -c 'kill -KILL $$'", "60", "TOOL_CRASHES"),
        ("sh -c 'exec sleep 60'", "20ms", "TOOL_TIMEOUTS"),
    ] {
        let run = uta(&[
            "difftest",
            "--cases",
            "3",
            "--family",
            "resets",
            "--against",
            command,
            "--case-timeout",
            limit,
        ]);
        assert_eq!((run.status, run.key(key)), (0, "3"), "{run:#?}");
    }
}

#[test]
fn saved_choices_replay() {
    let run = uta_with_input(
        &["difftest", "--replay", "-"],
        "#family=updates\n#choices=f0 11 9c\n",
    );
    assert_eq!(
        (run.status, run.key("VERIFIED_CERTIFICATES") != "0"),
        (0, true),
        "{run:#?}"
    );
}

#[test]
fn crosscheck_has_a_row_per_decider() {
    let model = uta(&["generate", "subtraction-loop", "3"]).stdout;
    let run = uta_with_input(
        &[
            "crosscheck",
            "-l",
            "between",
            "--max-states",
            "200",
            "--max-regions",
            "500",
            "--timeout",
            "60",
        ],
        &model,
    );
    assert_eq!((run.status, run.key("AGREE")), (0, "true"));
    for (decider, answer) in [
        ("oracle", "inconclusive"),
        ("reduced,bfs", "false"),
        ("reduced,bfs,no-index", "false"),
        ("reduced,bfs,no-simulation", "inconclusive"),
        ("plain,bfs,certifying", "inconclusive"),
        ("reduced-map,oracle", "finite"),
        ("plain-map,engine", "infinite"),
    ] {
        assert_eq!(
            run.key(decider).split_whitespace().next(),
            Some(answer),
            "{decider}"
        );
    }
    assert!(
        run.key("reduced,bfs,certifying")
            .ends_with("certificate verified")
    );
    assert_eq!(run.key("INCONCLUSIVE_SEARCHES"), "3");
}

#[test]
fn benchmarks_are_safe_but_not_trivially() {
    for name in [
        "fischer",
        "diagonal-fischer",
        "csmacd",
        "train-gate",
        "job-shop",
        "subtraction-loop",
    ] {
        for size in ["2", "3", "4"] {
            let model = uta(&["generate", name, size]).stdout;
            let reach = |labels| uta_with_input(&["reach", "-l", labels], &model);
            let run = reach(first_line_labels(&model));
            assert_eq!(
                (run.key("REACHABLE"), &run.stderr[..]),
                ("false", ""),
                "{name} {size}"
            );
            let part = if name == "subtraction-loop" {
                "behind"
            } else {
                first_line_labels(&model).split(',').next().unwrap()
            };
            assert!(
                size == "2" || reach(part).key("REACHABLE") == "true",
                "{name} {size}"
            );
        }
        let large = uta(&["generate", name, "60"]).stdout;
        assert_eq!(
            uta_with_input(&["reach", "--max-states", "1"], large).key("REACHABLE"),
            "unknown",
            "{name}"
        );
    }
}

#[test]
fn a_seed_gives_one_random_model() {
    let model = |seed| {
        uta(&[
            "generate",
            "random",
            "--family",
            "diagonals",
            "--seed",
            seed,
        ])
        .stdout
    };
    assert_eq!(model("1"), model("1"));
    assert_ne!(model("1"), model("2"));
    assert_eq!(
        uta_with_input(&["reach", "-l", first_line_labels(&model("1"))], model("1")).status,
        0
    );
}

/// The search propagates only `1<=x`, whose `pre` under `x<=1` is weaker than that of `0<x`.
#[test]
fn a_certificate_needs_only_the_largest_lower_bounds() {
    let folder = Folder::new();
    let model = folder.write(
        "model.tck",
        "system:s
         event:a
         clock:1:x
         process:P
         location:P:p{initial:}
         location:P:never{invariant: x>0}
         edge:P:p:never:a{provided: x<=1 : do: x=x-1}
         edge:P:never:never:a{provided: x>=1}",
    );
    let evidence = folder.path("evidence.json");
    assert_eq!(uta(&["reach", &model, "--evidence", &evidence]).status, 0);
    let check = uta(&["verify", &model, &evidence]);
    assert_eq!(check.key("VALID"), "true", "{check:#?}");
}
