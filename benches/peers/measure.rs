//! One run of a program that speaks `tck-reach`'s flags and output.

use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};
use wait4::Wait4;

pub const UTA: &str = env!("CARGO_BIN_EXE_uta");

pub struct Measurement {
    /// None after a timeout, a refusal or a crash.
    pub verdict: Option<bool>,
    pub nodes: Option<u64>,
    pub discrete_states: Option<u64>,
    pub seconds: f64,
    pub megabytes: f64,
}

pub fn measure(command: &[String], timeout: Duration) -> Measurement {
    let mut process = Command::new(&command[0]);
    process.args(&command[1..]);

    process
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    let started = Instant::now();
    let mut child = process
        .spawn()
        .unwrap_or_else(|error| panic!("cannot run {}: {error}", command[0]));
    let (stdout, (sender, receiver)) = (child.stdout.take().expect("it is piped"), mpsc::channel());
    std::thread::spawn(move || sender.send(std::io::read_to_string(stdout).unwrap_or_default()));
    let output = receiver.recv_timeout(timeout).unwrap_or_else(|_| {
        child.kill().expect("the child is ours");
        String::new()
    });
    let usage = child.wait4().expect("the child is ours").rusage;
    let seconds = started.elapsed().as_secs_f64();
    let value = |key: &str| {
        output
            .lines()
            .find_map(|line| line.strip_prefix(key))
            .map(str::trim)
    };
    Measurement {
        verdict: ["REACHABLE", "CYCLE", "RESULT", "VALID"]
            .into_iter()
            .find_map(value)
            .and_then(|text| text.parse().ok()),
        nodes: value("VISITED_STATES").and_then(|text| text.parse().ok()),
        discrete_states: value("DISCRETE_STATES").and_then(|text| text.parse().ok()),
        seconds,
        megabytes: usage.maxrss as f64 / 1e6,
    }
}
