//! `uta verify`.

use super::progress::Progress;
use super::search_args::parse_duration;
use super::{Failure, Output, Status, files, labels, process};
use crate::api::Asked;
use crate::{Error, Evidence, Options};
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::time::Duration;
use uta_oracle::evidence::v2::{Question, Verdict};

/// Check evidence against a model, with the oracle alone
#[derive(clap::Args)]
#[command(
    group(clap::ArgGroup::new("question").args(["labels", "query", "coverage"])),
    after_help = "Examples:\n  uta verify examples/models/preemption.tck proof.json\n  \
    uta verify examples/models/preemption.tck proof.json -l late --expect false"
)]
pub(super) struct Args {
    /// The model, or - for standard input
    model: PathBuf,
    /// A file written by --evidence, or - for standard input
    evidence: PathBuf,
    /// Give up after this long: seconds, or a number with ms, s, m or h
    #[arg(long, value_name = "TIME", value_parser = parse_duration)]
    timeout: Option<Duration>,
    /// The evidence must answer whether these labels are reachable
    #[arg(short, long, value_delimiter = ',', help_heading = "The question")]
    labels: Option<Vec<String>>,
    /// With -l: it must give their earliest time instead
    #[arg(
        long,
        requires = "labels",
        conflicts_with = "live",
        help_heading = "The question"
    )]
    fastest: bool,
    /// With -l: it must answer whether they recur, as `uta live` asks
    #[arg(long, requires = "labels", help_heading = "The question")]
    live: bool,
    /// With --live: all at once, as `uta live -a ndfs` asks
    #[arg(long, requires = "live", help_heading = "The question")]
    at_once: bool,
    /// It must answer this query
    #[arg(
        short,
        long,
        value_name = "FORMULA",
        allow_hyphen_values = true,
        help_heading = "The question"
    )]
    query: Option<String>,
    /// It must list unused locations and edges
    #[arg(long, help_heading = "The question")]
    coverage: bool,
    /// With --live or -q: only runs on which time diverges count
    #[arg(long, requires = "question", help_heading = "The question")]
    non_zeno: bool,
    /// It must be about runs in which every clock stays at most B; without this, about all runs
    #[arg(long, value_name = "B", help_heading = "The question")]
    clock_bound: Option<u64>,
    /// Exit with status 1 if the result is another, such as true, false or <=5
    #[arg(
        long,
        value_name = "RESULT",
        requires = "question",
        help_heading = "The question"
    )]
    expect: Option<String>,
}

impl Args {
    fn question(&self) -> Option<Question> {
        let (at_once, non_zeno) = (self.at_once, self.non_zeno);
        let labels = self.labels.as_ref().map(|given| labels(given).collect());
        match (labels, self.query.clone()) {
            (Some(labels), _) if self.live => Some(Question::Live {
                labels,
                at_once,
                non_zeno,
            }),
            (Some(labels), _) if self.fastest => Some(Question::Earliest(labels)),
            (Some(labels), _) => Some(Question::Reach(labels)),
            (None, Some(text)) => Some(Question::Query { text, non_zeno }),
            (None, None) => self.coverage.then_some(Question::Coverage),
        }
    }
}

pub(super) fn run(args: Args, output: &mut Output) -> Result<Status, Failure> {
    super::unknown_until_answered("VALID");
    if files::is_standard(&args.model) && files::is_standard(&args.evidence) {
        return Err(Failure::new(
            "the model and the evidence cannot both be standard input",
        ));
    }
    let model = files::read_model(&args.model)?;
    let asked = Asked::new(&model, args.question(), args.clock_bound)?;
    let options = Options {
        deadline: process::deadline(),
        interrupted: Some(process::interrupt_flag()),
        ..Options::new()
    };
    let (stop, progress, mut stopped) = (options.stop(), Progress::new(), Ok(()));
    let mut observer = |done| {
        progress.report_checking(done);
        stopped = stop.check();
        stopped.map_or(ControlFlow::Break(()), ControlFlow::Continue)
    };
    let (reader, length) = files::open(&args.evidence, "an evidence file")?;
    let verified = match Evidence::read(reader, length, &mut observer) {
        Ok(evidence) => asked.verify(&evidence, &mut observer),
        Err(error @ Error::Unknown(_)) => Err(error),
        Err(error) => {
            return Err(Failure::new(format!(
                "{}: {error}",
                files::name(&args.evidence)
            )));
        }
    };
    drop(progress);
    let (valid, reason, status) = match (verified, stopped) {
        (Ok(claims), _) => return Ok(print_claims(&claims, &args, output)),
        (_, Err(reason)) => (None, reason.to_string(), Status::Unknown),
        (Err(Error::Rejected(reason)), _) => (Some(false), reason, Status::FailedCheck),
        (Err(Error::Unchecked(reason)), _) => (None, reason, Status::Unknown),
        (Err(error), _) => return Err(error.into()),
    };
    output.answer("VALID", valid);
    output.key("REASON", reason);
    Ok(status)
}

fn print_claims(claims: &[(String, Vec<Verdict>)], args: &Args, output: &mut Output) -> Status {
    output.answer("VALID", Some(true));
    let sentences = || claims.iter().map(|(sentence, _)| sentence.as_str());
    output.section(
        "CLAIM",
        || sentences().map(|sentence| format!("CLAIM {sentence}")),
        || sentences().collect::<Vec<_>>().join("\n").into(),
    );
    let (Some(_), Some((_, results))) = (args.question(), claims.first()) else {
        return Status::Answer;
    };
    let result = results
        .iter()
        .map(Verdict::to_string)
        .collect::<Vec<_>>()
        .join(" ");
    output.result("RESULT", &result);
    Status::of_result(&result, args.expect.as_deref())
}
