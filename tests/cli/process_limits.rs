//! The time limit and the system's memory limits hold in every part of every command.

use crate::search_limits::{ENDLESS, NO_STATE_LIMIT};
use crate::support::{Folder, Run, command, limited, uta};
use serde_json::Value;

const PREEMPTION: &str = "examples/models/preemption.tck";

#[track_caller]
fn assert_unknown(run: &Run, key: &str, reason: &str) {
    assert_eq!((run.status, run.key(key)), (3, "unknown"), "{run:#?}");
    assert!(run.key("REASON").contains(reason), "{run:#?}");
}

#[test]
fn the_time_limit_covers_reading() {
    let folder = Folder::new();
    let silent = folder.fifo("silent");
    let start = |name: &str, flags: &[&str]| {
        let output = folder.write(name, "earlier");
        let mut command = command(&[name, &silent, "--timeout=10ms"]);
        command.args(flags).arg(output).spawn().unwrap()
    };
    let [reach, gmap, schedule, draw] = [
        start("reach", &["--json", "--evidence"]),
        start("gmap", &["--evidence"]),
        start("schedule", &["--gantt"]),
        start("draw", &["-o"]),
    ]
    .map(|child| Run::from(child.wait_with_output().unwrap()));
    assert_unknown(&gmap, "FINITE", "--timeout");
    assert_unknown(&schedule, "SCHEDULABLE", "--timeout");
    assert_eq!(schedule.key("VISITED_STATES"), "0");
    assert_eq!((reach.status, draw.status, &*draw.stdout), (3, 3, ""));
    assert!(draw.stderr.contains("--timeout"), "{draw:#?}");
    let object: Value = serde_json::from_str(&reach.stdout).unwrap();
    assert_eq!(object["reachable"], "unknown");
    assert_eq!(object["visited_states"], 0);
    assert!(object["reason"].as_str().unwrap().contains("--timeout"));
    assert_eq!(folder.names(), ["silent"]);
}

#[test]
fn a_verdict_stands_when_its_files_cannot_be_written_in_time() {
    let folder = Folder::new();
    let (unread, proof) = (folder.fifo("unread"), folder.write("proof", "earlier"));
    let files = ["-C", &unread, "--evidence", &proof];
    let run = uta(&[
        &["reach", PREEMPTION, "-l", "late", "--timeout=2"],
        &files[..],
    ]
    .concat());
    assert_eq!((run.status, run.key("REACHABLE")), (3, "false"), "{run:#?}");
    assert!(run.key("REASON").contains("--timeout"));
    assert_eq!(run.stdout.matches("VISITED_STATES").count(), 1);
    assert_eq!(folder.names(), ["unread"]);
}

#[test]
fn a_zone_graph_that_the_time_limit_ends_is_still_drawn() {
    let folder = Folder::new();
    let model = folder.write("m", ENDLESS);
    let run = uta(&["draw", &model, "--zones", "--timeout=1", NO_STATE_LIMIT]);
    assert_eq!(run.status, 3);
    assert!(run.stdout.ends_with("}\n"), "{}", run.stderr);
}

#[test]
fn a_graph_whose_edges_were_sought_after_the_limit_is_not_passed_off_as_whole() {
    let folder = Folder::new();
    let graph = folder.write("graph.dot", "earlier");
    // The search is over before it first reads the time.
    let run = uta(&["reach", PREEMPTION, "--timeout=0", "-C", &graph]);
    assert_eq!((run.status, run.key("REACHABLE")), (3, "false"), "{run:#?}");
    assert!(run.key("REASON").contains("--timeout"));
    assert!(folder.names().is_empty());
}

/// An endless search whose every node takes tens of kilobytes.
fn greedy() -> String {
    let model = "system:greedy\nevent:e\nint:4000:0:1000000000:0:n\nprocess:P\n";
    format!("{model}location:P:a{{initial:}}\nedge:P:a:a:e{{do: n[0]=n[0]+1}}\n")
}

#[test]
#[cfg(target_os = "linux")]
fn a_search_ends_with_unknown_within_the_memory_of_the_process() {
    let folder = Folder::new();
    let (model, output) = (folder.write("m", greedy()), folder.path("output"));
    for limit in ["-v 80000", "-d 20000"] {
        for flags in [&[][..], &["--threads=64"], &["--evidence", &output]] {
            let run = Run::of(limited(limit, &["reach", &model]).args(flags));
            assert_unknown(&run, "REACHABLE", "memory limit of the process");
            assert_eq!(folder.names(), ["m"]);
        }
    }
    let run = Run::of(&mut limited("-d 8000", &["reach", &model, "-C", &output]));
    assert_unknown(&run, "REACHABLE", "memory limit of the process");
    assert_eq!(folder.names(), ["m"]);
}

#[test]
#[cfg(target_os = "linux")]
fn a_search_that_needs_most_of_the_memory_gets_it() {
    let folder = Folder::new();
    let model = folder.write("m", greedy());
    // 2100 states of 16,000 bytes are just past a power of two, and 56% of the limit.
    let arguments = ["reach", &model, "--max-states=2100"];
    let run = Run::of(&mut limited("-d 58500", &arguments));
    assert_unknown(&run, "REACHABLE", "--max-states");
}

#[test]
#[cfg(target_os = "linux")]
fn what_does_not_search_ends_with_unknown_too() {
    let folder = Folder::new();
    let model = folder.write("m", greedy());
    for (arguments, key) in [
        (&["verify", PREEMPTION, "/dev/zero"][..], "VALID"),
        (&["gmap", "/dev/zero"], "FINITE"),
        (&["crosscheck", &model], "AGREE"),
    ] {
        let run = Run::of(&mut limited("-d 12000", arguments));
        assert_unknown(&run, key, "memory limit of the process");
    }
}
