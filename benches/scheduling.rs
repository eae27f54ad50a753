//! Processor time of `uta schedule` on random tables of up to 200 tasks at loads up to 0.99.
//!
//! `cargo bench --bench scheduling -- --help` lists the options. It fails if a table gets no verdict.

use clap::Parser;
use std::fmt::Write as _;
use std::path::PathBuf;
use std::process::{Command, ExitCode, Stdio};
use uta::harness::Choices;
use wait4::Wait4;

const SIZES: [usize; 3] = [10, 50, 200];
const LOADS: [f64; 3] = [0.7, 0.9, 0.99];
const POLICIES: [&str; 2] = ["edf", "deadline-monotonic"];

#[derive(Parser)]
struct Args {
    /// Tables for each kind, policy, size and load
    #[arg(long, default_value_t = 2)]
    tables: u64,
    /// The program to measure
    #[arg(long, default_value = env!("CARGO_BIN_EXE_uta"))]
    uta: PathBuf,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

struct Kind {
    name: &'static str,
    release: &'static str,
    /// Periods are spread evenly over the logarithms of this many powers of ten.
    decades: f64,
    /// Deadlines lie between these multiples of the period.
    deadlines: [f64; 2],
    /// Whether there are jitter, blocking and some short non-preemptive tasks.
    disturbed: bool,
}

#[rustfmt::skip]
const KINDS: [Kind; 6] = [
    Kind { name: "periodic", release: "periodic", decades: 3.0, deadlines: [1.0, 1.0], disturbed: false },
    Kind { name: "periodic, short deadlines", release: "periodic", decades: 3.0, deadlines: [0.6, 1.0], disturbed: false },
    Kind { name: "periodic, six decades", release: "periodic", decades: 6.0, deadlines: [0.8, 1.0], disturbed: false },
    Kind { name: "sporadic, any deadlines", release: "sporadic", decades: 3.0, deadlines: [0.6, 2.0], disturbed: false },
    Kind { name: "sporadic, disturbed", release: "sporadic", decades: 2.0, deadlines: [0.8, 1.5], disturbed: true },
    Kind { name: "periodic, disturbed", release: "periodic", decades: 2.0, deadlines: [0.8, 1.5], disturbed: true },
];

/// Utilisations by Bini and Buttazzo's UUniFast, and periods from 100,000 on.
fn table(kind: &Kind, size: usize, mut load: f64, choices: &mut Choices) -> String {
    let mut uniform = || (choices.word() >> 11) as f64 / (1u64 << 53) as f64;
    let mut text = "name,wcet,period,deadline,jitter,blocking,preemptive\n".to_owned();
    for left in (0..size).rev() {
        let rest = if left == 0 {
            0.0
        } else {
            load * uniform().powf(1.0 / left as f64)
        };
        let period = 10f64.powf(5.0 + kind.decades * uniform()).floor();
        let wcet = ((load - rest) * period).floor().max(1.0);
        let [low, high] = kind.deadlines;
        let deadline = (period * (low + (high - low) * uniform()))
            .floor()
            .max(wcet);
        let disturbance = f64::from(u8::from(kind.disturbed));
        let [jitter, blocking] =
            [period / 10.0, 5_000.0].map(|most| (disturbance * most * uniform()).floor());
        let preemptive = !kind.disturbed || wcet > 10_000.0 || uniform() < 0.5;
        writeln!(
            text,
            "t{left},{wcet},{period},{deadline},{jitter},{blocking},{preemptive}"
        )
        .expect("it is text");
        load = rest;
    }
    text
}

#[derive(Default)]
struct Tally {
    seconds: Vec<f64>,
    schedulable: usize,
    unknown: usize,
    misses_shown: usize,
    responses: usize,
    bounds: usize,
}

impl Tally {
    fn run(&mut self, command: &mut Command) {
        let child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn();
        let mut child = child.expect("the program runs");
        let output = std::io::read_to_string(child.stdout.take().expect("it is piped"));
        let (output, usage) = (
            output.expect("it is text"),
            child.wait4().expect("it is ours").rusage,
        );
        self.seconds.push((usage.utime + usage.stime).as_secs_f64());
        match output.lines().next() {
            Some("SCHEDULABLE true") => self.schedulable += 1,
            Some("SCHEDULABLE false") => {
                self.misses_shown += usize::from(output.contains("! misses"))
            }
            _ => self.unknown += 1,
        }
        for line in output
            .lines()
            .filter(|line| line.starts_with("RESPONSE_TIME"))
        {
            self.responses += 1;
            self.bounds += usize::from(line.contains("<=") || line.ends_with("unknown"));
        }
    }
}

fn main() -> ExitCode {
    let args = Args::parse();
    let file = tempfile::NamedTempFile::new().expect("there is room for a table");
    println!(
        "| tables | policy | schedulable | misses (with a schedule) | unknown | exact responses | median s | most s |"
    );
    println!("| --- | --- | --- | --- | --- | --- | --- | --- |");
    let mut complete = true;
    for (kind, policy) in KINDS
        .iter()
        .flat_map(|kind| POLICIES.map(|policy| (kind, policy)))
    {
        let mut tally = Tally::default();
        for (size, load) in SIZES
            .into_iter()
            .flat_map(|size| LOADS.map(|load| (size, load)))
        {
            for _ in 0..args.tables {
                let choices = &mut Choices::of_case(1, tally.seconds.len() as u64);
                std::fs::write(&file, table(kind, size, load, choices)).expect("it can be written");
                let options = ["--policy", policy, "--release", kind.release];
                tally.run(
                    Command::new(&args.uta)
                        .arg("schedule")
                        .arg(file.path())
                        .args(options),
                );
            }
        }
        tally.seconds.sort_by(f64::total_cmp);
        let count = tally.seconds.len();
        println!(
            "| {} | {policy} | {} | {} ({}) | {} | {}% | {:.3} | {:.3} |",
            kind.name,
            tally.schedulable,
            count - tally.schedulable - tally.unknown,
            tally.misses_shown,
            tally.unknown,
            100 * (tally.responses - tally.bounds) / tally.responses.max(1),
            tally.seconds[count / 2],
            tally.seconds[count - 1],
        );
        complete &= tally.unknown == 0;
    }
    if complete {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    }
}
