//! `uta live`.

use super::files::read_model;
use super::runs::RunArgs;
use super::search_args::{Listener, SearchArgs, unknown_until_searched};
use super::tchecker::{Picture, TCheckerArgs};
use super::trace::Layout;
use super::{Failure, Output, Status, labels};
use crate::query::whole_graph;
use crate::search::Keep;
use crate::{Options, Value, Verdict};
use std::path::PathBuf;

/// Decide whether some run has endless steps and meets the given labels endlessly often
#[derive(clap::Args)]
#[command(
    args_override_self = true,
    after_help = "Example:\n  uta live examples/models/preemption.tck -l delayed --non-zeno --trace"
)]
pub(super) struct Args {
    /// The model, or - for standard input
    #[arg(default_value = "-")]
    model: PathBuf,
    /// The labels that must recur, with commas between. Without any, every run with endless steps counts
    #[arg(short, long, value_delimiter = ',')]
    labels: Vec<String>,
    /// Count only runs on which time diverges
    #[arg(long)]
    non_zeno: bool,
    /// Consider only runs in which every clock stays at most B
    #[arg(long, value_name = "B")]
    clock_bound: Option<u64>,
    #[command(flatten)]
    runs: RunArgs,
    /// Exit with status 1 if the answer is the other one
    #[arg(long, value_name = "ANSWER")]
    expect: Option<bool>,
    #[command(flatten)]
    search: SearchArgs,
    /// As in tck-liveness: couvscc wants each label to recur, and ndfs all of them in one state
    #[arg(short, long, value_name = "NAME", value_parser = ["couvscc", "ndfs"], default_value = "couvscc", help_heading = "As in tck-liveness")]
    algorithm: String,
    #[command(flatten, next_help_heading = "As in tck-liveness")]
    tchecker: TCheckerArgs,
}

pub(super) fn run(args: Args, output: &mut Output) -> Result<Status, Failure> {
    unknown_until_searched("CYCLE");
    let outlets = args.runs.open(&[&args.model], Layout::TableFirst);
    let picture = args.tchecker.picture(&args.model)?;
    let (outlets, wanted) = (outlets?, picture.as_ref().map(Picture::keep));
    let model = read_model(&args.model)?;
    let machine = model.machine(args.clock_bound)?;
    let options = Options {
        keep: (outlets.keep()).max(wanted.unwrap_or_default().min(Keep::Path)),
        non_zeno: args.non_zeno,
        at_once: args.algorithm == "ndfs",
        ..args.search.options().labels(labels(&args.labels))
    };
    let (listener, stop) = (Listener::new(&model, &machine), options.stop());
    let (question, reply) = model.find_cycle(&machine, &options, &|event| listener.hear(event))?;
    let (summary, mut answers) = (
        listener.summary(reply.statistics, &stop),
        outlets.answers(&machine),
    );
    let findings = match &reply.findings {
        Ok(findings) => findings,
        Err(defect) => return Err(outlets.fail(&model, &machine, defect, output)),
    };
    let verdict = match findings[0].value {
        Value::Unknown(reason) => Verdict::Unknown(reason),
        Value::Holds(true) => Verdict::Reachable,
        _ => Verdict::Unreachable,
    };
    output.answer("CYCLE", verdict.answer());
    summary.print(verdict, output);
    let title = match options.labels.join(", ") {
        labels if labels.is_empty() => "A run with endless steps".to_owned(),
        labels => format!("A run that meets {labels} endlessly often"),
    };
    let (subject, support) = ((&model, &machine), &findings[0].support);
    outlets.show(subject, Ok(support), &title, output)?;
    let mut status = Status::of(verdict.answer(), args.expect);
    if let Some(picture) = picture {
        let is_wanted = wanted == Some(Keep::Graph) && verdict.answer().is_some();
        let graph = is_wanted.then(|| whole_graph(&machine, &options.query(None)));
        let graph = match graph
            .transpose()
            .map_err(|defect| model.defect(&machine, &defect))?
        {
            Some(Err(reason)) => {
                output.key("REASON", reason.to_string());
                status = status.worst(Status::Unknown);
                None
            }
            graph => graph.and_then(Result::ok),
        };
        picture.write(subject, &options.labels, graph.as_ref(), support, output)?;
    }
    let added = answers
        .as_mut()
        .map_or(Ok(()), |answers| answers.add(question, findings, &stop));
    outlets.write(added.map(|()| answers), status, output)
}
