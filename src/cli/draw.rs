//! `uta draw`.

use super::files::{DotDestination, read_model};
use super::output::note;
use super::search_args::{SearchArgs, search};
use super::{Failure, Output, Status, labels, trace};
use crate::draw::{NetworkPicture, zone_graph};
use crate::gmap::analyse;
use crate::model::Machine;
use crate::search::Keep;
use crate::{Model, Options, Report, Verdict};
use std::path::PathBuf;
use std::time::Instant;

/// Draw the network or its zone graph, as DOT for Graphviz
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  \
    uta draw examples/models/preemption.tck --sets -l delayed | dot -Tsvg > network.svg\n  \
    uta draw examples/models/subtraction.tck --zones -o zones.dot")]
pub(super) struct Args {
    /// The model, or - for standard input
    #[arg(default_value = "-")]
    model: PathBuf,
    /// Show each location's G-set or, if the map is infinite, highlight its pumping cycle
    #[arg(long)]
    sets: bool,
    /// Highlight a run to a state with these labels, with commas between
    #[arg(short, long, value_delimiter = ',')]
    labels: Vec<String>,
    /// Draw the zone graph with its covering edges instead; with -l, up to the first target
    #[arg(long, conflicts_with = "sets")]
    zones: bool,
    /// Consider only runs in which every clock stays at most B
    #[arg(long, value_name = "B")]
    clock_bound: Option<u64>,
    /// Write to this file [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    search: SearchArgs,
}

pub(super) fn run(args: Args, output: &mut Output) -> Result<Status, Failure> {
    let destination = DotDestination::new(args.output.as_deref(), &args.model)?;
    let model = read_model(&args.model)?;
    let machine = model.machine(args.clock_bound)?;
    let options = Options {
        keep: if args.zones { Keep::Graph } else { Keep::Path },
        ..args.search.options().labels(labels(&args.labels))
    };
    let (dot, status) = match args.zones {
        true => zones(&model, &machine, &options)?,
        false => network(&model, &machine, &options, args.sets)?,
    };
    destination.write("DOT", &dot, output)?;
    Ok(status)
}

fn zones(model: &Model, machine: &Machine, options: &Options) -> Result<(String, Status), Failure> {
    // Finding the edges again and drawing take about three times as long as the search.
    let now = Instant::now();
    let quarter = |end: Instant| now + end.saturating_duration_since(now) / 4;
    let options = &Options {
        explore_until: options.deadline.map(quarter),
        ..options.clone()
    };
    let (outcome, summary) = search(model, machine, options)?;
    let verdict = summary.overran.map_or(outcome.verdict, Verdict::Unknown);
    if let Verdict::Unknown(reason) = verdict {
        note(&format!("warning: the graph is incomplete: {reason}"));
    }
    let dot = zone_graph(
        machine,
        &options.labels,
        &outcome.explored.unwrap_or_default(),
    );
    Ok((dot, Status::of(verdict.answer(), None)))
}

fn network(
    model: &Model,
    machine: &Machine,
    options: &Options,
    sets: bool,
) -> Result<(String, Status), Failure> {
    let (mut picture, mut status) = (NetworkPicture::new(model, machine), Status::Answer);
    let mut give_up = |what, reason| {
        note(&format!("warning: no {what} is shown: {reason}"));
        status = Status::Unknown;
    };
    if sets {
        match analyse(machine, options.map, false, &options.stop()) {
            Ok(report) => picture.show_map(&report),
            Err(reason) => give_up("G-map", reason),
        }
    }
    if !options.labels.is_empty() {
        let report = Report::new(machine, options, search(model, machine, options)?.0);
        match (report.verdict, &report.evidence) {
            (Verdict::Unknown(reason), _) => give_up("run", reason),
            (Verdict::Reachable, Some(run)) => picture.show_run(&trace::replay(model, run)?),
            _ => note("warning: no run is shown: the target is unreachable"),
        }
    }
    Ok((picture.dot(), status))
}
