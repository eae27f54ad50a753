//! Whole-process time, peak memory and nodes of `uta`, beside other checkers or its own variants.
//!
//! `cargo bench --bench peers -- --help` lists the options.

mod contenders;
mod measure;
mod models;

use clap::Parser;
use contenders::{Contender, Field};
use measure::{Measurement, UTA, measure};
use models::Model;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

#[derive(Parser)]
struct Args {
    /// Tab-separated rows of file, labels, verdict, discrete states and set, under a header
    /// [default: models that `uta generate` writes]
    #[arg(long)]
    manifest: Option<PathBuf>,
    /// The sets to run
    #[arg(long, value_delimiter = ',', default_value = "updates,classic")]
    sets: Vec<String>,
    #[command(flatten)]
    field: Field,
    /// Seconds allowed for one run
    #[arg(long, default_value_t = 300)]
    timeout: u64,
    /// Any program is run again, up to 25 times, until it has had this many seconds; the fastest run counts
    #[arg(long, default_value_t = 2.0)]
    repeat_for: f64,
    /// Passed by `cargo bench`
    #[arg(long, hide = true)]
    bench: bool,
}

const MAX_RUNS: usize = 25;

/// The fastest run of each. They take turns, so that a slow spell of the machine falls on all.
fn fastest(args: &Args, contenders: &[Contender]) -> Vec<Measurement> {
    let mut runs: Vec<Vec<Vec<Measurement>>> = (contenders.iter())
        .map(|contender| contender.commands.iter().map(|_| Vec::new()).collect())
        .collect();
    for _ in 0..MAX_RUNS {
        let commands = contenders.iter().flat_map(|contender| &contender.commands);
        for (command, runs) in commands.zip(runs.iter_mut().flatten()) {
            if runs.iter().map(|run| run.seconds).sum::<f64>() <= args.repeat_for {
                runs.push(measure(command, Duration::from_secs(args.timeout)));
            }
        }
    }
    let order = |a: &Measurement, b: &Measurement| {
        a.verdict
            .is_none()
            .cmp(&b.verdict.is_none())
            .then(a.seconds.total_cmp(&b.seconds))
    };
    runs.into_iter()
        .map(|runs| runs.into_iter().flatten().min_by(order))
        .map(|run| run.expect("every contender has a command"))
        .collect()
}

fn geometric_mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    (values.map(f64::ln).sum::<f64>() / count).exp()
}

/// Prints one set's table, and returns how many of `uta`'s answers were wrong or missing.
fn run_set(args: &Args, set: &str, models: &[&Model], evidence: &Path) -> usize {
    let names = args
        .field
        .contenders(models[0], evidence)
        .into_iter()
        .map(|contender| contender.name);
    let names: Vec<_> = names.collect();
    let (mut failures, mut ratios) = (0, vec![Vec::new(); names.len()]);
    println!(
        "\n{set:<26} {:<30} {:>8} {:>9} {:>8} {:>10} {:>8} {:>8}",
        "", "verdict", "seconds", "MB", "nodes", "time/uta", "MB/uta"
    );
    for model in models {
        let mut own = None;
        let contenders = args.field.contenders(model, evidence);
        let runs = fastest(args, &contenders);
        for ((contender, run), ratios) in contenders.iter().zip(runs).zip(&mut ratios) {
            let (seconds, megabytes) = *own.get_or_insert((run.seconds, run.megabytes));
            let ratio = (
                run.seconds / seconds,
                run.megabytes / megabytes,
                run.verdict.is_none(),
            );
            let wrong = contender.answers_manifest && !model.accepts(&run);
            failures += usize::from(
                contender.commands[0][0] == UTA
                    && (wrong
                        || run.verdict.is_none() && !contender.name.starts_with("uta -")
                        || contender.name == "verify" && run.verdict == Some(false)),
            );
            let verdict = if wrong {
                "WRONG".to_owned()
            } else {
                run.verdict.map_or("none".to_owned(), |v| v.to_string())
            };
            let nodes = run.nodes.map_or("-".to_owned(), |nodes| nodes.to_string());
            println!(
                "{:<26} {:<30} {verdict:>8} {:>9.4} {:>8.1} {nodes:>10} {:>8.2} {:>8.2}",
                model.name, contender.name, run.seconds, run.megabytes, ratio.0, ratio.1
            );
            ratios.push(ratio);
        }
    }
    for (name, ratios) in names.iter().zip(&ratios).skip(1) {
        let times = || ratios.iter().map(|ratio| ratio.0);
        let (least, most) = (
            times().fold(f64::INFINITY, f64::min),
            times().fold(0.0, f64::max),
        );
        let (memory, unanswered) = (
            geometric_mean(ratios.iter().map(|r| r.1)),
            ratios.iter().filter(|r| r.2).count(),
        );
        println!(
            "{set}: {name} takes {:.2} times as long (from {least:.2} to {most:.2}) and {memory:.2} times the memory; \
             {unanswered} without an answer",
            geometric_mean(times()),
        );
    }
    failures
}

fn main() -> ExitCode {
    let args = Args::parse();
    let folder = tempfile::tempdir().expect("a temporary folder");
    let models = match args.manifest.as_ref().map_or_else(
        || models::generate(folder.path()),
        |path| models::read(path),
    ) {
        Ok(models) => models,
        Err(error) => {
            eprintln!("error: cannot get the models: {error}");
            return ExitCode::from(2);
        }
    };
    let mut failures = 0;
    for set in &args.sets {
        let members: Vec<_> = models.iter().filter(|model| model.set == *set).collect();
        if !members.is_empty() {
            failures += run_set(&args, set, &members, &folder.path().join("evidence.json"));
        }
    }
    if failures == 0 {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    }
}
