//! Runs as people see them: tables, explained deadlocks, charts, and TChecker's lassos.

mod charts;
mod deadlocks;
mod lassos;
mod tables;

use crate::snapshots::assert_snapshot;
use crate::support::{Run, uta_with_input};
use serde_json::Value;

const PREEMPTION: &str = include_str!("../../../examples/models/preemption.tck");

/// A model with the clocks `x` and `y`, the integer `n`, the events `e` and `f` and the process `P`.
fn with(lines: &str) -> String {
    let head = "system:s\nevent:e\nevent:f\nclock:1:x\nclock:1:y\nint:1:0:3:0:n\nprocess:P";
    format!("{head}\n{}\n", lines.replace(" | ", "\n"))
}

/// A token that goes round `size` processes, each with a clock.
fn ring(size: usize) -> String {
    let mut lines = vec!["system:ring\nevent:give\nevent:take\nint:1:0:99:0:laps".to_owned()];
    for i in 0..size {
        let (holds, waits, lap) = match i {
            0 => ("initial: : ", "", "; laps=(laps+1)%100"),
            _ => ("", "initial:", ""),
        };
        lines.push(format!(
            "clock:1:x{i}\nprocess:S{i}\nlocation:S{i}:waits{{{waits}}}\n\
             location:S{i}:holds{{{holds}invariant: x{i}<=2 : labels: at{i}}}\n\
             edge:S{i}:holds:waits:give{{provided: x{i}>=1}}\nedge:S{i}:waits:holds:take{{do: x{i}=0{lap}}}"
        ));
    }
    lines.extend((0..size).map(|i| format!("sync:S{i}@give:S{}@take", (i + 1) % size)));
    lines.join("\n")
}

fn check(model: &str, query: &str, flags: &[&str]) -> Run {
    uta_with_input(&[&["check", "-q", query], flags].concat(), model)
}

/// The result of one query with `--trace --json`.
fn traced(model: &str, query: &str, flags: &[&str]) -> Value {
    let run = check(model, query, &[flags, &["--trace", "--json"]].concat());
    let json = serde_json::from_str::<Value>(&run.stdout);
    json.unwrap_or_else(|_| panic!("{run:#?}"))["queries"][0].take()
}

fn assert_trace(name: &str, model: &str, query: &str) {
    let run = check(model, query, &["--trace"]);
    assert_snapshot(
        "runs",
        name,
        &format!("{}[exit {}]", run.stdout, run.status),
    );
}
