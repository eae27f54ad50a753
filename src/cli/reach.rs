//! `uta reach`.

use super::files::{Destination, read_model};
use super::search_args::{SearchArgs, search};
use super::{Failure, Output, Status, trace};
use crate::search::Keep;
use crate::{Options, Report, Verdict};
use std::path::PathBuf;

/// Decide whether a state with the given labels is reachable
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  uta reach examples/models/preemption.tck -l late --evidence proof.json"
)]
pub(super) struct Args {
    /// The model, or - for standard input
    #[arg(default_value = "-")]
    model: PathBuf,
    /// The labels that a target carries, with commas between. Without any, explore everything
    #[arg(short, long, value_delimiter = ',')]
    labels: Vec<String>,
    /// Consider only runs in which every clock stays at most B
    #[arg(long, value_name = "B")]
    clock_bound: Option<u64>,
    /// Write a run or a certificate for `uta verify`
    #[arg(long, value_name = "FILE")]
    evidence: Option<PathBuf>,
    /// Print the run to the target as a table
    #[arg(long)]
    trace: bool,
    /// Exit with status 1 if the answer is the other one
    #[arg(long, value_name = "ANSWER")]
    expect: Option<bool>,
    #[command(flatten)]
    search: SearchArgs,
}

pub(super) fn run(args: Args, output: &mut Output) -> Result<Status, Failure> {
    let model = read_model(&args.model)?;
    let destination = args
        .evidence
        .map(|path| Destination::new(&path, &[&args.model]))
        .transpose()?;
    let keep = match (&destination, args.trace) {
        (Some(_), _) => Keep::Zones,
        (None, true) => Keep::Path,
        (None, false) => Keep::Nothing,
    };
    let labels = args
        .labels
        .iter()
        .map(|label| label.trim())
        .filter(|label| !label.is_empty());
    let options = Options {
        keep,
        ..args.search.options()
    }
    .labels(labels);
    let machine = model.machine(args.clock_bound)?;
    let (outcome, summary) = search(&model, &machine, &options)?;
    let Report {
        verdict,
        statistics,
        evidence,
    } = Report::new(&machine, &options, outcome);

    output.answer("REACHABLE", verdict.answer());
    summary.print(verdict, output);
    if options.labels.is_empty() && verdict == Verdict::Unreachable {
        output.key("DISCRETE_STATES", statistics.discrete);
    }
    if let (true, Verdict::Reachable, Some(evidence)) = (args.trace, verdict, &evidence) {
        trace::print(&model, evidence, output)?;
    }
    if let Some(destination) = destination {
        destination.write_evidence(evidence)?;
    }
    Ok(Status::of(verdict.answer(), args.expect))
}
