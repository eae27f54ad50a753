//! What a UPPAAL model costs, as a multiple of the same model in TChecker's format.
//!
//! `cargo bench --bench twins -- FOLDER` explores every `NAME.tck` in the folder, and its twin
//! `NAME.xta` or `NAME.xml`. It counts processor time, so it suits a busy machine.

use clap::Parser;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};
use wait4::Wait4;

/// The most that a twin may cost, in the geometric mean.
const MOST: f64 = 1.5;

#[derive(Parser)]
struct Args {
    /// The pairs of models
    folder: Option<PathBuf>,
    /// Each model is explored this often, and the fastest run counts
    #[arg(long, default_value_t = 3)]
    runs: usize,
    /// The binary to measure
    #[arg(long, default_value = env!("CARGO_BIN_EXE_uta"))]
    uta: PathBuf,
    /// Passed by `cargo bench`
    #[arg(long, hide = true)]
    bench: bool,
}

struct Cost {
    seconds: f64,
    megabytes: f64,
    discrete_states: u64,
}

fn explore(uta: &Path, model: &Path) -> Cost {
    let mut command = Command::new(uta);
    command.arg("reach").arg(model).stdout(Stdio::piped());
    let mut child = command.spawn().expect("the binary runs");
    let output =
        std::io::read_to_string(child.stdout.take().expect("it is piped")).unwrap_or_default();
    let usage = child.wait4().expect("the child is ours").rusage;
    let states = output
        .lines()
        .find_map(|line| line.strip_prefix("DISCRETE_STATES ")?.parse().ok());
    Cost {
        seconds: (usage.utime + usage.stime).as_secs_f64(),
        megabytes: usage.maxrss as f64 / 1e6,
        discrete_states: states.unwrap_or_else(|| panic!("{}: {output}", model.display())),
    }
}

fn main() -> ExitCode {
    let args = Args::parse();
    let Some(folder) = &args.folder else {
        println!("twins: give a folder of pairs to compare");
        return ExitCode::SUCCESS;
    };
    let entries = folder.read_dir().expect("the folder can be read").flatten();
    let mut models: Vec<_> = entries.map(|entry| entry.path()).collect();
    models.retain(|path| path.extension().is_some_and(|extension| extension == "tck"));
    models.sort();
    println!(
        "{:<28} {:>10} {:>10} {:>8} {:>8} {:>6} {:>6}",
        "", "states", "UPPAAL's", "seconds", "UPPAAL's", "time", "memory"
    );
    let mut logarithms = Vec::new();
    for model in models {
        let twin = ["xta", "xml"]
            .map(|extension| model.with_extension(extension))
            .into_iter()
            .find(|twin| twin.exists());
        let [own, twin] = [model.clone(), twin.expect("each model has a twin")].map(|model| {
            let runs = (0..args.runs).map(|_| explore(&args.uta, &model));
            runs.min_by(|a, b| a.seconds.total_cmp(&b.seconds))
                .expect("there is a run")
        });
        let (time, memory) = (twin.seconds / own.seconds, twin.megabytes / own.megabytes);
        println!(
            "{:<28} {:>10} {:>10} {:>8.3} {:>8.3} {time:>6.2} {memory:>6.2}",
            model.file_stem().unwrap_or_default().display(),
            own.discrete_states,
            twin.discrete_states,
            own.seconds,
            twin.seconds,
        );
        logarithms.push(time.ln());
    }
    let mean = (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp();
    println!("a UPPAAL model takes {mean:.2} times as long as its twin");
    if mean <= MOST {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    }
}
