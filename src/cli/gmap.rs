//! `uta gmap`.

use super::files::{Destination, read_model};
use super::search_args::parse_duration;
use super::{Failure, Output, Status, output, process, unknown_until_answered};
use crate::evidence::Writer;
use crate::gmap::{Classes, Effects, MapReport, Precision, Pumping, Scope, Solution, analyse};
use crate::limits::Stop;
use crate::model::Machine;
use crate::{Evidence, GMap, MapKind};
use serde_json::json;
use std::path::PathBuf;
use std::time::Duration;

/// Decide whether the G-map is finite, and print its sets or its pumping cycle
#[derive(clap::Args)]
#[command(after_help = "Example:\n  uta gmap examples/models/subtraction.tck --gmap plain")]
pub(super) struct Args {
    /// The model, or - for standard input
    #[arg(default_value = "-")]
    model: PathBuf,
    /// Which map
    #[arg(long, value_enum, default_value_t, value_name = "MAP")]
    gmap: MapKind,
    /// Add `x<=B` for every clock to every invariant
    #[arg(long, value_name = "B")]
    clock_bound: Option<u64>,
    /// Give a set per discrete state of a network, even if a set per location would do
    #[arg(long)]
    flatten: bool,
    /// Show only the strongest upper and lower bound per clock, as the search uses them
    #[arg(long)]
    pruned: bool,
    /// Write the closed map or the pumping cycle for `uta verify`; implies --flatten
    #[arg(long, value_name = "FILE")]
    evidence: Option<PathBuf>,
    /// End the whole command with `unknown` after this long: seconds, or a number with ms, s, m or h
    #[arg(long, value_name = "TIME", value_parser = parse_duration)]
    timeout: Option<Duration>,
    /// Exit with status 1 if the answer is the other one
    #[arg(long, value_name = "ANSWER")]
    expect: Option<bool>,
}

pub(super) fn run(args: Args, output: &mut Output) -> Result<Status, Failure> {
    unknown_until_answered("FINITE");
    let destination = Destination::optional(args.evidence.as_deref(), &[&args.model])?;
    let model = read_model(&args.model)?;
    let machine = model.machine(args.clock_bound)?;
    let analysis = analyse(
        &machine,
        args.gmap,
        args.flatten || destination.is_some(),
        &Stop::new(None, None).with_deadline(process::deadline()),
    );
    let classes = Effects::of(&machine).map(|effects| Classes::of(&machine, &effects));
    let by_class = args.gmap == MapKind::Reduced
        && classes
            .as_ref()
            .is_some_and(|classes| classes.imply_finite(&machine));
    let finite = analysis
        .as_ref()
        .map_or(by_class.then_some(true), |report| {
            Some(matches!(report.solution, Solution::Finite(_)))
        });
    output.answer("FINITE", finite);
    match &analysis {
        Ok(report) => print_map(&machine, report, args.pruned, output),
        Err(_) if by_class => output.key("SETS", "omitted"),
        Err(reason) => output.key("REASON", reason.to_string()),
    }
    print_classes(&machine, classes, output);
    match (destination, &analysis) {
        (
            Some(destination),
            Ok(MapReport {
                scope: Scope::Flattened(flattening),
                solution,
                precision: Precision::Least,
            }),
        ) => {
            let evidence =
                Evidence::from(Writer::new(&machine).map(args.gmap, flattening, solution));
            destination.write_evidence(Some(evidence))?;
        }
        (Some(_), _) => {
            output::note("warning: the least sets were not computed, so no evidence was written");
            return Ok(Status::Unknown);
        }
        (None, _) => {}
    }
    Ok(Status::of(finite, args.expect))
}

fn print_map(machine: &Machine, report: &MapReport, pruned: bool, output: &mut Output) {
    output.key(
        "SCOPE",
        if let Scope::Flattened(_) = report.scope {
            "flattened"
        } else {
            "per-process"
        },
    );
    let map = GMap::new(machine, report, pruned);
    if let Solution::Infinite(pumping) = &report.solution {
        return print_cycle(machine, report, pumping, &map, output);
    }
    output.key(
        "SETS",
        if pruned || report.precision == Precision::Working {
            "pruned"
        } else {
            "least"
        },
    );
    output.section(
        "G",
        || {
            map.sets()
                .iter()
                .map(|(state, atoms)| format!("G {state} {{{}}}", atoms.join(", ")))
        },
        || {
            map.sets()
                .iter()
                .map(|(state, atoms)| json!({"state": state, "atoms": atoms}))
                .collect()
        },
    );
}

fn print_cycle(
    machine: &Machine,
    report: &MapReport,
    pumping: &Pumping,
    map: &GMap,
    output: &mut Output,
) {
    output.key("GROWTH", pumping.growth());
    let edges = |&arc| {
        report
            .scope
            .edges(arc)
            .into_iter()
            .map(|edge| machine.describe_edge(edge))
            .collect()
    };
    let steps = [Vec::new()]
        .into_iter()
        .chain(pumping.arcs[..pumping.length].iter().rev().map(edges));
    let rows: Vec<(_, Vec<String>)> = map.cycle().iter().zip(steps).collect();
    let line = |((state, atom), edges): &(&(String, String), Vec<String>)| match &edges[..] {
        [] => format!("CYCLE {atom} at {state}"),
        _ => format!("CYCLE {atom} at {state}, back across {}", edges.join(" ")),
    };
    output.section(
        "CYCLE",
        || rows.iter().map(line),
        || {
            rows.iter()
                .map(|((state, atom), edges)| json!({"atom": atom, "state": state, "edges": edges}))
                .collect()
        },
    );
}

fn print_classes(machine: &Machine, classes: Option<Classes>, output: &mut Output) {
    output.answer(
        "RESETS_ONLY",
        classes.as_ref().map(|classes| classes.resets_only),
    );
    output.answer(
        "BOUNDED_SUBTRACTION",
        classes.as_ref().map(Classes::bounded_subtraction),
    );
    output.answer(
        "CLOCK_BOUNDED",
        classes.as_ref().map(|classes| classes.clock_bounded),
    );
    let clocks = machine.network.clock_names();
    let unbounded = || {
        classes
            .iter()
            .flat_map(|classes| &classes.unbounded_subtractions)
    };
    let unbounded =
        || unbounded().map(|&(edge, clock)| (machine.describe_edge(edge), &clocks[clock]));
    output.section(
        "UNBOUNDED_SUBTRACTION",
        || {
            unbounded().map(|(edge, clock)| {
                format!("UNBOUNDED_SUBTRACTION {edge} has no upper guard on {clock}")
            })
        },
        || {
            unbounded()
                .map(|(edge, clock)| json!({"edge": edge, "clock": clock}))
                .collect()
        },
    );
}
