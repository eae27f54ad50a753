//! The command line: arguments and output, no logic. It is not part of the library's API.

mod completions;
mod crosscheck;
mod difftest;
mod draw;
mod files;
mod generate;
mod gmap;
mod output;
mod progress;
mod question;
mod reach;
mod schedule;
mod schedule_paper;
mod search_args;
mod tchecker;
mod trace;
mod verify;

use clap::{CommandFactory, Parser, Subcommand};
use output::Output;
use std::process::ExitCode;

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
    Reach(reach::Args),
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
}

/// Bad input, as the full text for standard error.
struct Failure(String);

impl Failure {
    fn new(message: impl std::fmt::Display) -> Self {
        Self(format!("error: {message}"))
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
fn labels(given: &[String]) -> impl Iterator<Item = &str> {
    given
        .iter()
        .map(|label| label.trim())
        .filter(|label| !label.is_empty())
}

/// The grammar of the command line.
pub fn command() -> clap::Command {
    Cli::command()
}

/// Runs the command that the process was started with.
pub fn main() -> ExitCode {
    let cli = Cli::parse();
    let mut output = Output::new(cli.json);
    let result = match cli.command {
        Command::Reach(args) => reach::run(args, &mut output),
        Command::Gmap(args) => gmap::run(args, &mut output),
        Command::Verify(args) => verify::run(args, &mut output),
        Command::Draw(args) => draw::run(args, &mut output),
        Command::Crosscheck(args) => crosscheck::run(args, &mut output),
        Command::Difftest(args) => difftest::run(args, &mut output),
        Command::Schedule(args) => schedule::run(args, &mut output),
        Command::Table2(args) => schedule_paper::run(args, &mut output),
        Command::Generate(args) => generate::run(args, &mut output),
        Command::Completions(args) => Ok(completions::run(args, &mut output)),
    };
    let printed = output.print();
    let status = result
        .and_then(|status| printed.map(|()| status))
        .unwrap_or_else(|Failure(message)| {
            output::note(&message);
            Status::BadInput
        });
    ExitCode::from(status as u8)
}
