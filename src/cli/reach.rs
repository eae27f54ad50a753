//! `uta reach`.

use super::files::{Destination, read_model};
use super::question::Question;
use super::search_args::{SearchArgs, search_telling, unknown_until_searched};
use super::tchecker::{Certificate, TCheckerArgs};
use super::{Failure, Output, Status, labels, output, process, trace};
use crate::draw;
use crate::search::Keep;
use crate::{Options, Report, Verdict};
use std::path::PathBuf;

/// Decide whether a state with the given labels is reachable
#[derive(clap::Args)]
#[command(
    args_override_self = true,
    after_help = "Example:\n  uta reach examples/models/preemption.tck -l late --evidence proof.json"
)]
pub(super) struct Args {
    #[command(flatten)]
    question: Question,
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
    #[command(flatten)]
    tchecker: TCheckerArgs,
}

pub(super) fn run(args: Args, output: &mut Output) -> Result<Status, Failure> {
    unknown_until_searched("REACHABLE");
    let destination = Destination::optional(args.evidence.as_deref(), &[&args.question.model]);
    let (certificate, picture) = args.tchecker.certificate(&args.question.model)?.unzip();
    let destination = destination?;
    let model = read_model(&args.question.model)?;
    let shows_run = args.trace || matches!(certificate, Some(Certificate::Run(_)));
    let keep = match (certificate, &destination) {
        (Some(Certificate::Graph), _) => Keep::Graph,
        (_, Some(_)) => Keep::Zones,
        _ if shows_run => Keep::Path,
        _ => Keep::Nothing,
    };
    let options = Options {
        keep,
        ..args.search.options().labels(labels(&args.question.labels))
    };
    let machine = model.machine(args.question.clock_bound)?;
    let (outcome, summary) = search_telling(&model, &machine, &options, &|verdict| {
        process::if_cut_short(|output| output.answer("REACHABLE", verdict.answer()));
    })?;
    // Beside a verdict, a graph is taken to be whole.
    let unfinished = summary
        .overran
        .filter(|_| keep == Keep::Graph && outcome.verdict.answer().is_some());
    let explored = outcome.explored.as_ref();
    let explored = explored.filter(|_| keep == Keep::Graph && unfinished.is_none());
    let mut dot = explored.map(|explored| draw::zone_graph(&machine, &options.labels, explored));
    let Report {
        verdict,
        statistics,
        evidence,
        ..
    } = Report::new(&machine, &options, outcome);

    output.answer("REACHABLE", verdict.answer());
    summary.print(unfinished.map_or(verdict, Verdict::Unknown), output);
    if options.labels.is_empty() && verdict == Verdict::Unreachable {
        output.key("DISCRETE_STATES", statistics.discrete);
    }
    if let (true, Verdict::Reachable, Some(run)) = (shows_run, verdict, &evidence) {
        let moments = trace::replay(&model, run)?;
        if args.trace {
            trace::print(&model, &moments, output);
        }
        if let Some(Certificate::Run(detail)) = certificate {
            dot = Some(draw::run(&machine, &moments, detail));
        }
    }
    match (picture, dot) {
        (Some(picture), Some(dot)) => picture.write("CERTIFICATE", &dot, output)?,
        (Some(_), None) if unfinished.is_some() => {
            output::note("warning: the graph was not finished, so it is left out");
        }
        (Some(_), None) => output::note("warning: the search found nothing for -C to draw"),
        (None, _) => {}
    }
    if let Some(destination) = destination {
        destination.write_evidence(evidence)?;
    }
    let answer = verdict.answer().filter(|_| unfinished.is_none());
    Ok(Status::of(answer, args.expect))
}
