//! `uta difftest`.

use super::files::{self, Destination};
use super::generate::family_parser;
use super::process::{affordable_threads, interrupt_flag};
use super::search_args::parse_duration;
use super::{Failure, Output, Status, output};
use crate::harness::{Campaign, Coverage, FAMILIES, Family, Replay, Shard, Tool, silence_panics};
use crate::syntax::MAX_FILE_BYTES;
use serde_json::{Map, Value, json};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

const DEFAULT_CASES: u64 = 5_000;
const SECONDS_PER_PROGRESS: u64 = 10;

/// Check the engine against the oracle on random cases, and shrink any disagreement
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  uta difftest --cases 20000 --family diagonals,subtraction\n  \
    uta difftest --against 'tck-reach -a covreach'"
)]
pub(super) struct Args {
    /// The same seed and families give the same cases
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// How many cases, over all shards [default: 5000, or no limit with --time]
    #[arg(long, value_name = "N")]
    cases: Option<u64>,
    /// Start no case after this long: seconds, or a number with ms, s, m or h
    #[arg(long, value_name = "TIME", value_parser = parse_duration)]
    time: Option<Duration>,
    /// The families to draw from, with commas between [default: all]
    #[arg(long, value_delimiter = ',', value_name = "NAMES", value_parser = family_parser(|_| true))]
    family: Vec<&'static Family>,
    /// Run only the I-th of N equal parts of the campaign, counting from 1
    #[arg(long, default_value = "1/1", value_name = "I/N")]
    shard: Shard,
    /// Run cases on this many threads [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Check another tool, run as `COMMAND -s ORDER -l LABELS FILE`, that prints `REACHABLE true|false`, or one that prints `CYCLE` and takes no `-s`
    #[arg(long, value_name = "COMMAND")]
    against: Option<String>,
    /// The time that the other tool has for one case
    #[arg(long, default_value = "2", value_name = "TIME", value_parser = parse_duration, requires = "against")]
    case_timeout: Duration,
    /// Stop at the first disagreement
    #[arg(long)]
    fail_fast: bool,
    /// How many disagreements to shrink and save
    #[arg(long, default_value_t = 3, value_name = "N")]
    keep: usize,
    /// The folder for saved disagreements, made when there is one
    #[arg(long, default_value = "disagreements", value_name = "FOLDER")]
    out: PathBuf,
    /// Check one saved disagreement again
    #[arg(long, value_name = "FILE", conflicts_with_all = ["seed", "cases", "time", "family", "shard"])]
    replay: Option<PathBuf>,
}

pub(super) fn run(args: Args, output: &mut Output) -> Result<Status, Failure> {
    super::unknown_until_answered("DISAGREEMENTS");
    let tool = args
        .against
        .as_ref()
        .map(|command| Tool::new(command, args.case_timeout));
    let tool = tool.transpose().map_err(Failure::new)?;
    silence_panics();
    let clean = match &args.replay {
        Some(path) => replay(path, tool.as_ref(), output)?,
        None => campaign(&args, tool.as_ref(), output)?,
    };
    Ok(if clean {
        Status::Answer
    } else {
        Status::FailedCheck
    })
}

fn print_coverage(coverage: &Coverage, output: &mut Output) {
    coverage
        .iter()
        .for_each(|(what, count)| output.key(&what.to_uppercase(), count));
}

fn replay(path: &Path, tool: Option<&Tool>, output: &mut Output) -> Result<bool, Failure> {
    let bytes = files::read(path, "a saved case", MAX_FILE_BYTES)?;
    let input = Replay::read(&files::name(path), &bytes).map_err(Failure)?;
    let mut coverage = Coverage::default();
    let result = input.check(tool, &mut coverage);
    output.key("DISAGREEMENTS", u8::from(result.is_err()));
    output.key("CASES", 1);
    print_coverage(&coverage, output);
    if let Err(found) = &result {
        output.key(
            "DISAGREEMENT",
            format!("{}: {}", found.property, found.detail),
        );
    }
    Ok(result.is_ok())
}

fn families(args: &Args) -> Result<Vec<&'static Family>, Failure> {
    let usable = |family: &Family| args.against.is_none() || family.has_models();
    if let Some(family) = args.family.iter().find(|family| !usable(family)) {
        return Err(Failure::new(format!(
            "the family {} has no models to give to another tool",
            family.name
        )));
    }
    let wanted = |family: &Family| {
        args.family.is_empty() || args.family.iter().any(|f| f.name == family.name)
    };
    Ok(FAMILIES
        .iter()
        .filter(|family| usable(family) && wanted(family))
        .collect())
}

fn campaign(args: &Args, tool: Option<&Tool>, output: &mut Output) -> Result<bool, Failure> {
    let cores = || std::thread::available_parallelism().map_or(1, usize::from);
    let (interrupted, started, shown) = (interrupt_flag(), Instant::now(), AtomicU64::new(0));
    let campaign = Campaign {
        seed: args.seed,
        cases: args
            .cases
            .unwrap_or(args.time.map_or(DEFAULT_CASES, |_| u64::MAX)),
        time: args.time,
        families: families(args)?,
        shard: args.shard,
        threads: affordable_threads(args.threads.map_or_else(cores, usize::from)),
        tool,
        fail_fast: args.fail_fast,
        keep: args.keep,
        interrupted: &interrupted,
    };
    let tally = campaign.run(&|tally| {
        let seconds = started.elapsed().as_secs() / SECONDS_PER_PROGRESS * SECONDS_PER_PROGRESS;
        if shown.fetch_max(seconds, Relaxed) < seconds {
            output::note(&format!(
                "{seconds} s: {} cases, {} disagreements",
                tally.cases, tally.disagreements
            ));
        }
    });
    let tally = tally.map_err(|error| Failure::new(format!("cannot start a thread: {error}")))?;
    output.key("DISAGREEMENTS", tally.disagreements);
    output.key("CASES", tally.cases);
    output.key("SEED", args.seed);
    if interrupted.load(Relaxed) {
        output.key("REASON", crate::Reason::Interrupted.to_string());
    }
    output.seconds("RUNNING_TIME_SECONDS", started.elapsed());
    print_coverage(&tally.coverage, output);
    let counts = || tally.families.iter();
    output.section(
        "FAMILY",
        || counts().map(|(name, count)| format!("FAMILY {name} {count}")),
        || Map::from_iter(counts().map(|(&name, &count)| (name.to_owned(), count.into()))).into(),
    );
    let (mut lines, mut objects) = (Vec::new(), Vec::new());
    for (number, failed) in tally.failed {
        let family = failed.family;
        output::note(&format!("shrinking case {number}"));
        let (found, text) = campaign.minimise(failed);
        let (extension, comment) = family.format();
        let path = args.out.join(format!(
            "{}-{}-{number}.{extension}",
            family.name, args.seed
        ));
        let command = replay_command(&path, args);
        // The finding is worth more than the error, so it is shown instead.
        if let Err(Failure(message)) =
            save(&path, &format!("{text}{comment} replay: {command}\n"), args)
        {
            output::note(&format!("{message}; it would have held:\n{text}"));
        }
        let (property, detail) = (found.property, found.detail.replace('\n', " "));
        lines.push(format!(
            "DISAGREEMENT case {number} ({}), {property}: {detail}",
            family.name
        ));
        lines.push(format!("REPLAY {command}"));
        objects.push(json!({
            "case": number, "family": family.name, "property": property, "detail": detail,
            "file": path.to_string_lossy(), "replay": command,
        }));
    }
    output.section("DISAGREEMENT", || lines, || Value::Array(objects));
    Ok(tally.disagreements == 0)
}

fn replay_command(path: &Path, args: &Args) -> String {
    let path = path.to_string_lossy();
    let mut words = vec!["uta", "difftest", "--replay", &path];
    words.extend(
        args.against
            .iter()
            .flat_map(|command| ["--against", command]),
    );
    let command = shlex::try_join(words).expect("arguments hold no NUL");
    command.replace('\n', " ")
}

fn save(path: &Path, text: &str, args: &Args) -> Result<(), Failure> {
    std::fs::create_dir_all(&args.out)
        .map_err(|error| Failure::new(format!("cannot make {}: {error}", args.out.display())))?;
    Destination::new(path, &[])?.write(|file| file.write_all(text.as_bytes()))
}
