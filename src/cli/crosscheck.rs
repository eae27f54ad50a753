//! `uta crosscheck`.

use super::files::read_model;
use super::question::Question;
use super::search_args::parse_duration;
use super::{Failure, Output, Status, output};
use crate::Options;
use crate::harness::{crosscheck, crosscheck_queries};
use serde_json::json;
use std::time::Duration;

/// Run the oracle and every configuration of the engine on a model, and compare them
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  uta crosscheck examples/models/preemption.tck -l late\n  \
    uta crosscheck examples/models/preemption.tck -q 'A[] not deadlock'"
)]
#[command(group(clap::ArgGroup::new("about_runs").multiple(true)))]
pub(super) struct Args {
    #[command(flatten)]
    question: Question,
    /// Compare the answers to this query, in place of reachability. May be repeated
    #[arg(
        short,
        long,
        value_name = "FORMULA",
        allow_hyphen_values = true,
        group = "about_runs"
    )]
    query: Vec<String>,
    /// Compare whether a run meets each label endlessly often, as `uta live` asks
    #[arg(long, group = "about_runs")]
    live: bool,
    /// Count only the runs on which time diverges
    #[arg(long, requires = "about_runs")]
    non_zeno: bool,
    /// The time for each configuration of the engine: seconds, or a number with ms, s, m or h
    #[arg(long, default_value = "2", value_name = "TIME", value_parser = parse_duration)]
    timeout: Duration,
    /// The most nodes that each configuration of the engine visits
    #[arg(long, default_value_t = 100_000, value_name = "N")]
    max_states: u64,
    /// The most regions that the oracle visits
    #[arg(long, default_value_t = 200_000, value_name = "N")]
    max_regions: usize,
}

pub(super) fn run(args: Args, output: &mut Output) -> Result<Status, Failure> {
    super::unknown_until_answered("AGREE");
    // Its `--timeout` is for each configuration.
    super::process::lift_deadline();
    let model = read_model(&args.question.model)?;
    let options = Options {
        clock_bound: args.question.clock_bound,
        ..Options::new()
            .labels(super::labels(&args.question.labels))
            .non_zeno(args.non_zeno)
            .timeout(args.timeout)
            .max_states(args.max_states)
    };
    let result = match (&args.query[..], args.live) {
        ([], false) if model.uppaal.is_none() => crosscheck(&model, &options, args.max_regions)?,
        ([_, ..], false) if !options.labels.is_empty() => {
            return Err(Failure::new("beside -q, labels are only for --live"));
        }
        (queries, live) => crosscheck_queries(&model, queries, live, &options, args.max_regions)?,
    };
    let conclusive = result
        .searches
        .iter()
        .filter(|row| row.answer.is_some())
        .count();
    output.key("AGREE", result.disagreements.is_empty());
    output.key("CONCLUSIVE_SEARCHES", conclusive);
    output.key("INCONCLUSIVE_SEARCHES", result.searches.len() - conclusive);
    if conclusive < 2 {
        output::note("warning: fewer than two searches ended, so no verdicts were compared");
    }
    let mut cells = vec![
        ["decider", "answer", "states", "notes"]
            .map(str::to_owned)
            .to_vec(),
    ];
    let mut objects = Vec::new();
    for row in result.searches.iter().chain(&result.maps) {
        let (answer, states) = (
            row.answer.as_deref().unwrap_or("inconclusive"),
            row.discrete_states,
        );
        let count = states.map_or("-".to_owned(), |count| count.to_string());
        cells.push(vec![
            row.decider.clone(),
            answer.to_owned(),
            count,
            row.notes.join("; "),
        ]);
        objects.push(json!({"decider": row.decider, "answer": answer, "discrete_states": states, "notes": row.notes}));
    }
    output.section("DECIDERS", || output::table(&cells), || objects.into());
    let conflicts = || {
        result
            .disagreements
            .iter()
            .map(|found| format!("{}: {}", found.property, found.detail))
    };
    output.section(
        "DISAGREEMENT",
        || conflicts().map(|text| format!("DISAGREEMENT {text}")),
        || conflicts().collect(),
    );
    Ok(match result.disagreements[..] {
        [] => Status::Answer,
        _ => Status::FailedCheck,
    })
}
