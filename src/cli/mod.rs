//! The command line: arguments and output, no logic. It is not part of the library's API.

mod check;
mod completions;
mod crosscheck;
mod destination;
mod difftest;
mod draw;
mod files;
mod generate;
mod gmap;
mod live;
mod lock;
mod output;
mod process;
mod progress;
mod queries;
mod question;
mod reach;
mod runs;
mod schedule;
mod schedule_paper;
mod schedule_report;
mod search_args;
mod tchecker;
mod trace;
mod verify;

pub use process::Allocator;

use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser, Subcommand};
use output::Output;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::ExitCode;
use std::time::Duration;

/// A model checker for updatable timed automata
#[derive(Parser)]
#[command(
    name = "uta",
    version,
    after_help = "Exit status: 0 an answer, 1 a failed check, 2 bad input, 3 unknown."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Print one JSON object, with the same keys in lower case
    #[arg(long, global = true)]
    json: bool,
}

#[derive(Subcommand)]
enum Command {
    Check(check::Args),
    Reach(reach::Args),
    Live(live::Args),
    Gmap(gmap::Args),
    Verify(verify::Args),
    Draw(draw::Args),
    Crosscheck(crosscheck::Args),
    Difftest(difftest::Args),
    Schedule(schedule::Args),
    Table2(schedule_paper::Args),
    Generate(generate::Args),
    Completions(completions::Args),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    Answer = 0,
    FailedCheck = 1,
    BadInput = 2,
    Unknown = 3,
}

impl Status {
    /// For a yes-or-no answer, and what `--expect` said that it would be.
    fn of(answer: Option<bool>, expected: Option<bool>) -> Self {
        match (answer, expected) {
            (None, _) => Self::Unknown,
            (Some(answer), Some(expected)) if answer != expected => {
                output::note(&format!(
                    "error: expected {expected}, but the answer is {answer}"
                ));
                Self::FailedCheck
            }
            _ => Self::Answer,
        }
    }

    /// For a result that is known, and what `--expect` said that it would be.
    fn of_result(result: &str, expected: Option<&str>) -> Self {
        match expected {
            Some(expected) if !expected.split_whitespace().eq(result.split_whitespace()) => {
                output::note(&format!(
                    "error: expected {expected}, but the result is {result}"
                ));
                Self::FailedCheck
            }
            _ => Self::Answer,
        }
    }

    /// Of several results, an error counts most, and then one that is unknown.
    fn worst(self, other: Self) -> Self {
        let order = [Self::BadInput, Self::Unknown, Self::FailedCheck];
        order
            .into_iter()
            .find(|status| [self, other].contains(status))
            .unwrap_or(Self::Answer)
    }
}

/// Bad input, as the full text for standard error.
struct Failure(String);

impl Failure {
    fn new(message: impl std::fmt::Display) -> Self {
        Self(format!("error: {message}"))
    }

    fn report(self) -> Status {
        output::note(&self.0);
        Status::BadInput
    }
}

impl From<crate::Error> for Failure {
    fn from(error: crate::Error) -> Self {
        match error {
            crate::Error::Syntax(_) | crate::Error::Fault(_) => Self(error.to_string()),
            _ => Self::new(error),
        }
    }
}

/// The labels given to `-l`, where spaces and empty ones mean nothing.
fn labels(given: &[String]) -> impl Iterator<Item = String> {
    let mut labels: Vec<String> = Vec::new();
    for piece in given.iter().map(|piece| piece.trim()) {
        // The commas in `P(1,2).a` part no labels.
        let goes_on = |label: &&mut String| {
            let numbers = label.rsplit_once('(').map_or("", |(_, rest)| rest);
            numbers
                .split(',')
                .all(|number| number.parse::<i32>().is_ok())
        };
        match labels.last_mut().filter(goes_on) {
            Some(label) => *label += &format!(",{piece}"),
            None => labels.push(piece.to_owned()),
        }
    }
    labels.into_iter().filter(|label| !label.is_empty())
}

/// A command line written for `tck-reach` may count on a later `-l` replacing an earlier one.
fn warn_of_repeated_labels(matches: &ArgMatches) {
    let given = matches
        .subcommand()
        .and_then(|(_, arguments)| arguments.try_get_raw_occurrences("labels").ok()?);
    if given.is_some_and(|occurrences| occurrences.count() > 1) {
        output::note(
            "warning: -l is repeated, so all of its labels count; TChecker keeps only the last -l",
        );
    }
}

/// The grammar of the command line.
pub fn command() -> clap::Command {
    Cli::command()
}

/// The `--timeout` of any command that has one.
fn timeout(matches: &ArgMatches) -> Option<Duration> {
    let (_, arguments) = matches.subcommand()?;
    arguments.try_get_one("timeout").ok()?.copied()
}

/// Runs the command that the process was started with.
pub fn main() -> ExitCode {
    let matches = command().get_matches();
    let cli =
        Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.format(&mut command()).exit());
    warn_of_repeated_labels(&matches);
    let mut output = Output::new(cli.json);
    // After Ctrl-C these still have a picture to draw or findings to save.
    let patient = matches!(cli.command, Command::Draw(_) | Command::Difftest(_));
    process::start(&output, timeout(&matches), patient);
    let result = catch_unwind(AssertUnwindSafe(|| run(cli.command, &mut output)));
    process::finish(result.ok())
}

/// Makes `KEY unknown` the answer if the command is cut short before it has another.
fn unknown_until_answered(key: &str) {
    process::if_cut_short(|output| output.answer(key, None));
}

fn run(command: Command, output: &mut Output) -> Result<Status, Failure> {
    match command {
        Command::Check(args) => check::run(args, output),
        Command::Live(args) => live::run(args, output),
        Command::Reach(args) => reach::run(args, output),
        Command::Gmap(args) => gmap::run(args, output),
        Command::Verify(args) => verify::run(args, output),
        Command::Draw(args) => draw::run(args, output),
        Command::Crosscheck(args) => crosscheck::run(args, output),
        Command::Difftest(args) => difftest::run(args, output),
        Command::Schedule(args) => schedule::run(args, output),
        Command::Table2(args) => schedule_paper::run(args, output),
        Command::Generate(args) => generate::run(args, output),
        Command::Completions(args) => Ok(completions::run(args, output)),
    }
}
