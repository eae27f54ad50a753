//! `uta schedule`.

use super::files::{self, Destination, read_model};
use super::search_args::{SearchArgs, search, unknown_until_searched};
use super::{Failure, Output, Status, output};
use crate::schedule::{
    Answer, DecimalMark, MAX_TABLE_BYTES, Pattern, Policy, Reading, Refusal, Schedule, System,
    gantt, last_slices, read_table, show, terminal_chart,
};
use crate::search::Keep;
use crate::{Options, Report, Verdict};
use serde_json::{Value, json};
use std::path::PathBuf;

/// Decide whether every job of a task table meets its deadline on one preemptive processor
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  uta schedule examples/tasks/controller.csv --policy rate-monotonic --gantt miss.svg"
)]
pub(super) struct Args {
    /// A CSV file with the columns name, wcet, deadline and period, or - for standard input
    tasks: PathBuf,
    /// Which job runs
    #[arg(long, value_enum, default_value_t)]
    policy: Policy,
    /// When jobs are released, for rows that do not say
    #[arg(long, value_enum, default_value_t, value_name = "PATTERN")]
    release: Pattern,
    /// An automaton that releases task NAME by its edges on release_NAME
    #[arg(long, value_name = "MODEL")]
    release_model: Option<PathBuf>,
    /// The decimal mark, if the table's numbers do not show it
    #[arg(long, value_enum, value_name = "MARK")]
    decimal: Option<DecimalMark>,
    /// Draw the schedule that leads to a miss, as SVG
    #[arg(long, value_name = "FILE")]
    gantt: Option<PathBuf>,
    /// Write the network, in which a missed deadline has the label `miss`
    #[arg(long, value_name = "FILE")]
    emit_model: Option<PathBuf>,
    /// Write a run or a certificate for `uta verify` on that network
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

fn read_system(args: &Args) -> Result<System, Failure> {
    let automaton = args.release_model.as_deref().map(read_model).transpose()?;
    let reading = Reading {
        policy: args.policy,
        pattern: args.release,
        decimal: args.decimal,
        automaton: automaton.as_ref(),
    };
    let bytes = files::read(&args.tasks, "a task table", MAX_TABLE_BYTES)?;
    let set = read_table(&files::name(&args.tasks), &bytes, reading)?;
    for warning in &set.warnings {
        output::note(&format!("warning: {warning}"));
    }
    Ok(System::new(set, automaton.as_ref())?)
}

pub(super) fn run(args: Args, output: &mut Output) -> Result<Status, Failure> {
    unknown_until_searched("SCHEDULABLE");
    let inputs = [Some(&*args.tasks), args.release_model.as_deref()];
    let inputs: Vec<_> = inputs.into_iter().flatten().collect();
    let [chart, proof, network] = [&args.gantt, &args.evidence, &args.emit_model]
        .map(|path| Destination::optional(path.as_deref(), &inputs));
    let (chart, proof, network) = (chart?, proof?, network?.map(Destination::of_model));
    let system = read_system(&args)?;
    if let Some(file) = network {
        file.write(|file| file.write_all(system.text().as_bytes()))?;
    }

    let options = Options {
        keep: proof.as_ref().map_or(Keep::Nothing, |_| Keep::Zones),
        ..args.search.options()
    };
    let (machine, mut summaries) = (system.model.machine(None)?, Vec::new());
    let (answer, report) = system.decide(&options, |options| {
        let (outcome, summary) = search(&system.model, &machine, options)?;
        summaries.push(summary);
        Ok::<_, Failure>(Report::new(&machine, options, outcome))
    })?;

    output.answer("SCHEDULABLE", answer.schedulable());
    output.key("POLICY", args.policy.to_string());
    if let Some(names) = system.set.names_by_priority() {
        let line = format!("PRIORITIES {}", names.join(" > "));
        output.section("PRIORITIES", || [line], || json!(names));
    }
    let mut verdict = report.verdict;
    match &answer {
        Answer::Schedulable => {}
        Answer::Miss(schedule) => print_miss(schedule, output),
        Answer::Unknown(reason) => verdict = Verdict::Unknown(*reason),
        Answer::Defect(defect) => output.key("REASON", defect.as_str()),
    }
    summaries[0].print(verdict, output);
    if let Answer::Miss(schedule) = &answer {
        print_schedule(schedule, output);
    }
    match (chart, &answer) {
        (Some(chart), Answer::Miss(schedule)) => {
            chart.write(|file| file.write_all(gantt(schedule).as_bytes()))?;
        }
        (Some(_), _) => output::note("warning: no miss was found, so no chart was written"),
        (None, _) => {}
    }
    if let Some(proof) = proof {
        proof.write_evidence(answer.schedulable().and(report.evidence))?;
    }
    Ok(Status::of(answer.schedulable(), args.expect))
}

fn print_miss(schedule: &Schedule, output: &mut Output) {
    let job = schedule.missed();
    output.key("MISSED_TASK", schedule.names[job.task].as_str());
    output.key("MISSED_JOB", job.number);
    output.key("MISSED_AT", show(&job.deadline));
}

/// A timeline as text, and every job as JSON.
fn print_schedule(schedule: &Schedule, output: &mut Output) {
    let lines = || {
        let heading = [String::new(), schedule.headline(), String::new()];
        let chart = heading.into_iter().chain(terminal_chart(schedule));
        chart
            .chain([String::new()])
            .chain(output::table(&last_slices(schedule)))
    };
    let jobs = schedule.jobs.iter().map(|job| {
        let slices = job
            .slices
            .iter()
            .map(|slice| json!([show(&slice.start), show(&slice.end)]));
        json!({
            "task": schedule.names[job.task], "job": job.number, "release": show(&job.release),
            "deadline": show(&job.deadline), "runs": Value::from_iter(slices),
            "remaining": show(&job.remaining),
        })
    });
    output.section("JOBS", lines, || jobs.collect());
}
