//! Searches that cannot finish end with `unknown`, a reason and their statistics.

use crate::support::{Folder, uta};

/// Both maps and the zone graph are infinite. Only `behind` is reachable.
pub const ENDLESS: &str = "system:endless\nevent:e\nclock:1:x\nclock:1:y\nprocess:P\nlocation:P:a{initial:}\n\
                       location:P:ahead{labels: ahead}\nlocation:P:behind{labels: behind}\n\
                       edge:P:a:a:e{do: x=x-1}\nedge:P:a:ahead:e{provided: x>y}\nedge:P:a:behind:e{provided: y-x>=40}";
pub const NO_STATE_LIMIT: &str = "--max-states=1000000000";

#[test]
fn each_limit_gives_unknown_and_writes_no_evidence() {
    let folder = Folder::new();
    let (model, evidence) = (
        folder.write("m.tck", ENDLESS),
        folder.write("e.json", "from an earlier run"),
    );
    for flags in [
        &["--max-states=50"][..],
        &["--timeout=50ms", NO_STATE_LIMIT],
        &["--max-memory=1M", NO_STATE_LIMIT],
    ] {
        for threads in ["--threads=1", "--threads=3"] {
            let run = uta(&[
                &[
                    "reach",
                    &model,
                    "-l",
                    "ahead",
                    "--evidence",
                    &evidence,
                    threads,
                ],
                flags,
            ]
            .concat());
            assert_eq!((run.status, run.key("REACHABLE")), (3, "unknown"));
            assert!(
                run.key("REASON")
                    .contains(flags[0].split('=').next().unwrap()),
                "{run:#?}"
            );
            assert!(run.stderr.contains("the G-map is infinite"), "{run:#?}");
        }
    }
    assert!(!std::fs::exists(evidence).unwrap());
}

#[test]
fn an_infinite_map_still_allows_answers() {
    let folder = Folder::new();
    let model = folder.write("m.tck", ENDLESS);
    let verdict = |flags: &[&str]| {
        uta(&[&["reach", &model], flags].concat())
            .key("REACHABLE")
            .to_owned()
    };
    assert_eq!(verdict(&["-l", "behind"]), "true");
    assert_eq!(verdict(&["-l", "behind", "--clock-bound", "39"]), "false");
    assert_eq!(verdict(&["-l", "behind", "--clock-bound", "40"]), "true");
    assert_eq!(
        verdict(&[
            "-l",
            "ahead",
            "--clock-bound",
            "100",
            "--gmap",
            "plain",
            "-s",
            "dfs"
        ]),
        "false"
    );
}

#[test]
fn expect_turns_the_other_answer_into_a_failed_check() {
    let status = |expected| {
        uta(&[
            "reach",
            "examples/models/preemption.tck",
            "-l",
            "late",
            "--expect",
            expected,
        ])
        .status
    };
    assert_eq!([status("false"), status("true")], [0, 1]);
}

#[test]
fn threads_change_no_count_of_discrete_states_and_one_thread_repeats_itself() {
    let folder = Folder::new();
    let model = folder.write("m.tck", uta(&["generate", "job-shop", "4"]).stdout);
    let keys = |threads| {
        let run = uta(&["reach", &model, "--threads", threads]);
        [
            "DISCRETE_STATES",
            "VISITED_STATES",
            "STORED_STATES",
            "COVERED_STATES",
        ]
        .map(|key| run.key(key).to_owned())
    };
    let alone = keys("1");
    assert_eq!(keys("1"), alone);
    assert_eq!([&keys("2")[0], &keys("8")[0]], [&alone[0]; 2]);
}
