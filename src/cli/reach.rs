//! `uta reach`.

use super::files::read_model;
use super::question::Question;
use super::runs::RunArgs;
use super::search_args::{Listener, SearchArgs, unknown_until_searched};
use super::tchecker::{Picture, REACH_ALGORITHMS, TCheckerArgs};
use super::trace::Layout;
use super::{Failure, Output, Status, labels, process};
use crate::evidence::Answers;
use crate::limits::Stop;
use crate::model::Machine;
use crate::query::{self, Extras, Reached};
use crate::search::{Event, Keep};
use crate::{Options, Reason, Value, Verdict};
use uta_oracle::evidence::v2;

/// Decide whether a state with the given labels is reachable
#[derive(clap::Args)]
#[command(
    args_override_self = true,
    after_help = "Example:\n  uta reach examples/models/preemption.tck -l late --evidence proof.json"
)]
pub(super) struct Args {
    #[command(flatten)]
    question: Question,
    #[command(flatten)]
    runs: RunArgs,
    /// Also find the earliest time at which a target is reached, and make that the run
    #[arg(long, requires = "labels")]
    fastest: bool,
    /// Also list the locations that no run reaches and the edges that none takes
    #[arg(long)]
    coverage: bool,
    /// Exit with status 1 if the answer is the other one
    #[arg(long, value_name = "ANSWER")]
    expect: Option<bool>,
    #[command(flatten)]
    search: SearchArgs,
    /// Ignored: one search serves for all
    #[arg(short, long, value_name = "NAME", value_parser = REACH_ALGORITHMS, ignore_case = true, help_heading = "As in tck-reach")]
    algorithm: Option<String>,
    #[command(flatten, next_help_heading = "As in tck-reach")]
    tchecker: TCheckerArgs,
}

pub(super) fn run(args: Args, output: &mut Output) -> Result<Status, Failure> {
    unknown_until_searched("REACHABLE");
    let outlets = args.runs.open(&[&args.question.model], Layout::TableLast);
    let picture = args.tchecker.picture(&args.question.model)?;
    let outlets = outlets?;
    let model = read_model(&args.question.model)?;
    let keep = (outlets.keep()).max(picture.as_ref().map_or(Keep::Nothing, Picture::keep));
    let options = Options {
        keep,
        ..args.search.options().labels(labels(&args.question.labels))
    };
    let machine = model.machine(args.question.clock_bound)?;
    model.check_labels(&options.labels)?;
    let (listener, stop) = (Listener::new(&model, &machine), options.stop());
    let hear = |event| {
        listener.hear(event);
        // The verdict may be known long before its evidence is.
        if let Event::Decided(verdict, _) = event {
            process::if_cut_short(|output| output.answer("REACHABLE", verdict.answer()));
        }
    };
    let extras = Extras {
        fastest: args.fastest,
        coverage: args.coverage,
    };
    let referee = model.referee(vec![v2::Question::Reach(options.labels.clone())]);
    let reached = query::reach(
        &machine,
        &options.query(Some(&hear)).refereed(&referee),
        &options.labels,
        extras,
    );
    listener.clear();
    let reached = reached.map_err(|defect| outlets.fail(&model, &machine, &defect, output))?;
    let (outcome, support) = (&reached.outcome, &reached.finding.support);
    let verdict = match reached.finding.value {
        Value::Unknown(reason) => Verdict::Unknown(reason),
        _ => outcome.verdict,
    };

    output.answer("REACHABLE", verdict.answer());
    let summary = listener.summary(outcome.statistics, &stop);
    // Beside a verdict, a graph is taken to be whole.
    let cut_short = summary
        .overran
        .filter(|_| keep == Keep::Graph && verdict.answer().is_some());
    let unfinished = print_extras(&machine, &reached, output).err().or(cut_short);
    summary.print(unfinished.map_or(verdict, Verdict::Unknown), output);
    if options.labels.is_empty() && verdict == Verdict::Unreachable {
        match &outcome.discrete {
            Some(count) => output.key("DISCRETE_STATES", count.to_string()),
            None => output.key("DISCRETE_STATES", outcome.statistics.discrete),
        }
    }
    let title = format!("A run to {}", options.labels.join(", "));
    outlets.show((&model, &machine), Ok(support), &title, output)?;
    if let Some(picture) = picture {
        let graph = outcome.explored.as_ref().filter(|_| cut_short.is_none());
        picture.write((&model, &machine), &options.labels, graph, support, output)?;
    }
    let answers = outlets
        .answers(&machine)
        .map(|answers| prove(answers, &reached, &options.labels, &stop));
    let status = Status::of(verdict.answer(), args.expect);
    let status = unfinished.map_or(status, |_| status.worst(Status::Unknown));
    outlets.write(answers.transpose(), status, output)
}

/// Fails with the reason why one of them is unknown.
fn print_extras(machine: &Machine, reached: &Reached, output: &mut Output) -> Result<(), Reason> {
    let earliest = reached.earliest.as_ref().map(|earliest| earliest.value);
    earliest.inspect(|value| output.key("EARLIEST", value.to_string()));
    if let Some(coverage) = &reached.coverage {
        let usage = &coverage.as_ref().map_err(|&reason| reason)?.usage;
        let places = usage.unreached().map(|place| machine.describe_place(place));
        let edges = usage.unused().map(|edge| machine.describe_edge(edge));
        for (key, names) in [
            ("UNREACHED_LOCATION", places.collect::<Vec<_>>()),
            ("UNUSED_EDGE", edges.collect()),
        ] {
            let lines = || names.iter().map(|name| format!("{key} {name}"));
            output.section(key, lines, || names.clone().into());
        }
    }
    match earliest {
        Some(Value::Unknown(reason)) => Err(reason),
        _ => Ok(()),
    }
}

fn prove<'a>(
    mut answers: Answers<'a>,
    reached: &Reached,
    labels: &[String],
    stop: &Stop,
) -> Result<Answers<'a>, Reason> {
    answers.add(
        v2::Question::Reach(labels.to_vec()),
        std::slice::from_ref(&reached.finding),
        stop,
    )?;
    if let Some(earliest) = &reached.earliest {
        answers.add(
            v2::Question::Earliest(labels.to_vec()),
            std::slice::from_ref(earliest),
            stop,
        )?;
    }
    if let Some(Ok(coverage)) = &reached.coverage {
        answers.add_coverage(coverage, stop)?;
    }
    Ok(answers)
}
