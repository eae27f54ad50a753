//! `uta schedule`.

use super::files::{self, Destination, read_model};
use super::search_args::{SearchArgs, search, unknown_until_searched};
use super::{Failure, Output, Status, output, schedule_report as report};
use crate::schedule::{
    Answer, Approach, DecimalMark, MAX_TABLE_BYTES, Mapping, Pattern, Policy, PriorityOrder,
    Question, Reading, Refusal, Schedule, Table, gantt, read_table,
};
use crate::search::Keep;
use crate::{Model, Options, Report, Statistics};
use std::path::PathBuf;
use std::time::Instant;

/// Decide whether every job of a task table meets its deadline, and find the response times
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  uta schedule examples/tasks/controller.csv --policy rate-monotonic --gantt miss.svg"
)]
pub(super) struct Args {
    /// A CSV file with columns such as name, wcet, deadline and period, or - for standard input
    tasks: PathBuf,
    /// Which job runs
    #[arg(long, value_enum, default_value_t)]
    policy: Policy,
    /// Which end of the `priority` column is the most urgent [default: smaller-is-higher]
    #[arg(long, value_enum, value_name = "ORDER")]
    priority_order: Option<PriorityOrder>,
    /// A job that has begun runs to its end, for rows that do not say
    #[arg(long)]
    non_preemptive: bool,
    /// When jobs are released, for rows that do not say
    #[arg(long, value_enum, default_value_t, value_name = "PATTERN")]
    release: Pattern,
    /// An automaton that releases task NAME by its edges on release_NAME
    #[arg(long, value_name = "MODEL")]
    release_model: Option<PathBuf>,
    /// Give a column a meaning, as in Budget=wcet, 'Budget=wcet (us)', 3=period or Owner=ignore
    #[arg(long, value_name = "HEADING=MEANING")]
    column: Vec<Mapping>,
    /// The decimal mark, if the table's numbers do not show it
    #[arg(long, value_enum, value_name = "MARK")]
    decimal: Option<DecimalMark>,
    /// What may give the verdict
    #[arg(long, value_enum, default_value_t)]
    method: Approach,
    /// Print a schedule even if no deadline is missed
    #[arg(long)]
    timeline: bool,
    /// Draw the schedule that leads to a miss, or else one that meets every deadline, as SVG
    #[arg(long, value_name = "FILE")]
    gantt: Option<PathBuf>,
    /// Write the network, in which a missed deadline has the label `miss`
    #[arg(long, value_name = "FILE")]
    emit_model: Option<PathBuf>,
    /// Write a run or a certificate for `uta verify` on that network, which then decides
    #[arg(long, value_name = "FILE")]
    evidence: Option<PathBuf>,
    /// Exit with status 1 if the answer is the other one
    #[arg(long, value_name = "ANSWER")]
    expect: Option<bool>,
    #[command(flatten)]
    search: SearchArgs,
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::Model(error) => error.into(),
            Refusal::Table(_) => Self::new(refusal),
        }
    }
}

fn read(args: &Args, automaton: Option<&Model>) -> Result<Table, Failure> {
    let reading = Reading {
        policy: args.policy,
        pattern: args.release,
        non_preemptive: args.non_preemptive,
        priority_order: args.priority_order,
        decimal: args.decimal,
        mappings: &args.column,
        automaton,
    };
    let bytes = files::read(&args.tasks, "a task table", MAX_TABLE_BYTES)?;
    let table = read_table(&files::name(&args.tasks), &bytes, reading)?;
    for warning in &table.warnings {
        output::note(&format!("warning: {warning}"));
    }
    Ok(table)
}

pub(super) fn run(args: Args, output: &mut Output) -> Result<Status, Failure> {
    unknown_until_searched("SCHEDULABLE");
    let inputs = [Some(&*args.tasks), args.release_model.as_deref()];
    let inputs: Vec<_> = inputs.into_iter().flatten().collect();
    let [chart, proof, network] = [&args.gantt, &args.evidence, &args.emit_model]
        .map(|path| Destination::optional(path.as_deref(), &inputs));
    let (chart, proof, mut network) = (chart?, proof?, network?.map(Destination::of_model));
    if proof.is_some() && args.method == Approach::Formulas {
        return Err(Failure::new(
            "--evidence is about the network, which --method formulas excludes",
        ));
    }
    let automaton = args.release_model.as_deref().map(read_model).transpose()?;
    let table = read(&args, automaton.as_ref())?;
    let mut question = Question {
        set: &table.set,
        automaton: automaton.as_ref(),
        approach: args.method,
        one_network: proof.is_some(),
        examples: args.timeline || chart.is_some(),
        options: Options {
            keep: proof.as_ref().map_or(Keep::Nothing, |_| Keep::Zones),
            ..args.search.options()
        },
    };
    // If no network is exact, only a search can tell which one bears out the verdict.
    if network.is_some() {
        match question.network()? {
            Some(model) => write_model(network.take(), &model)?,
            None => question.one_network = true,
        }
    }

    let (started, mut counts) = (Instant::now(), Statistics::default());
    let outcome = question.decide(&mut |model, options| {
        let machine = model.machine(None)?;
        let report = Report::new(&machine, options, search(model, &machine, options)?.0);
        counts.visited += report.statistics.visited;
        counts.stored += report.statistics.stored;
        counts.covered += report.statistics.covered;
        Ok::<_, Failure>(report)
    })?;
    let schedulable = outcome.answer.schedulable();
    report::verdict(&outcome, &table, args.policy, output);
    report::figures(&outcome, &question, output);
    output.key("VISITED_STATES", counts.visited);
    output.key("STORED_STATES", counts.stored);
    output.key("COVERED_STATES", counts.covered);
    output.seconds("RUNNING_TIME_SECONDS", started.elapsed());

    let schedules: &[Schedule] = match &outcome.answer {
        Answer::Miss(miss) => miss.schedule.as_deref().map_or(&[], std::slice::from_ref),
        _ => &outcome.examples,
    };
    if !schedules.is_empty() && (args.timeline || schedulable == Some(false)) {
        report::schedules(schedules, output);
    } else if schedulable == Some(false) {
        output::note(
            "warning: the miss is certain, but the schedule that leads to it is too long to follow",
        );
    }
    match chart {
        Some(_) if schedules.is_empty() => {
            output::note("warning: there is no schedule, so no chart was written")
        }
        Some(chart) => chart
            .write(|file| file.write_all(gantt(schedules, table.unit.as_deref()).as_bytes()))?,
        None => {}
    }
    if let Some(model) = &outcome.network {
        write_model(network, model)?;
    }
    if let Some(proof) = proof {
        proof.write_evidence(schedulable.and(outcome.evidence))?;
    }
    Ok(Status::of(schedulable, args.expect))
}

fn write_model(destination: Option<Destination>, model: &Model) -> Result<(), Failure> {
    destination.map_or(Ok(()), |file| {
        file.write(|file| file.write_all(model.text().as_bytes()))
    })
}
