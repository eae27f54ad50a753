//! The flags and the output keys of every command that runs a search.

use super::process;
use super::progress::Progress;
use super::{Failure, Output};
use crate::api::Warnings;
use crate::limits::Stop;
use crate::model::Machine;
use crate::search::{Event, Optimisation, Outcome, Tuning};
use crate::{MapKind, Model, Options, Order, Reason, Statistics, Verdict};
use std::time::{Duration, Instant};

#[derive(clap::Args)]
#[command(next_help_heading = "Search")]
pub(super) struct SearchArgs {
    /// The order of the search [default: bfs, with a share of dfs that looks for deep targets]
    #[arg(short = 's', long, value_enum, value_name = "ORDER")]
    search_order: Option<Order>,
    /// The G-map by which zones are compared
    #[arg(long, value_enum, default_value_t, value_name = "MAP")]
    gmap: MapKind,
    /// Search on this many threads
    #[arg(long, default_value_t = 1, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: u16,
    /// End the whole command with `unknown` after this long: seconds, or a number with ms, s, m or h
    #[arg(long, value_name = "TIME", value_parser = parse_duration)]
    timeout: Option<Duration>,
    /// Answer `unknown` after visiting this many nodes [default: a million if the G-map is infinite]
    #[arg(long, value_name = "N")]
    max_states: Option<u64>,
    /// Answer `unknown` when the store holds this much: megabytes, or a number with K, M or G
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
    max_memory: Option<usize>,
    /// Switch optimisations off
    #[arg(
        long,
        value_enum,
        value_delimiter = ',',
        value_name = "NAMES",
        hide_short_help = true
    )]
    without: Vec<Optimisation>,
}

/// A non-negative number and a unit from `units`, as a multiple of the base unit.
fn parse_quantity(text: &str, units: &[(&str, f64)]) -> Option<f64> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let factor = units
        .iter()
        .find(|(name, _)| name.eq_ignore_ascii_case(unit))?
        .1;
    number
        .trim()
        .parse()
        .ok()
        .filter(|number| *number >= 0.0)
        .map(|number: f64| number * factor)
}

pub(super) fn parse_duration(text: &str) -> Result<Duration, &'static str> {
    let seconds = parse_quantity(
        text,
        &[
            ("", 1.0),
            ("ms", 1e-3),
            ("s", 1.0),
            ("m", 60.0),
            ("min", 60.0),
            ("h", 3600.0),
        ],
    );
    seconds
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected a time such as 30, 500ms, 10m or 2h")
}

fn parse_size(text: &str) -> Result<usize, &'static str> {
    const K: f64 = 1024.0;
    let with_bytes = text.trim_end_matches(['B', 'b']);
    let unitless = if with_bytes.len() < text.len() {
        1.0
    } else {
        K * K
    };
    let bytes = parse_quantity(
        with_bytes.trim_end_matches('i'),
        &[("", unitless), ("K", K), ("M", K * K), ("G", K * K * K)],
    );
    bytes
        .map(|bytes| bytes as usize)
        .ok_or("expected a size such as 500, 500M or 8G")
}

impl SearchArgs {
    /// Options with a time limit of their own, from now on, for a command whose `--timeout` is for
    /// each of several questions.
    pub(super) fn options_from_now(&self) -> Options {
        process::begin_part(self.timeout);
        Options {
            timeout: self.timeout,
            ..self.options()
        }
        .started()
    }

    /// Every search with these ends at the command's one deadline, or at Ctrl-C, with `unknown`.
    pub(super) fn options(&self) -> Options {
        let options = Options {
            map: self.gmap,
            threads: process::affordable_threads(self.threads.into()),
            deadline: process::deadline(),
            max_states: self.max_states,
            max_memory: self.max_memory,
            interrupted: Some(process::interrupt_flag()),
            tuning: self
                .without
                .iter()
                .copied()
                .fold(Tuning::default(), Tuning::without),
            ..Options::default()
        };
        self.search_order.into_iter().fold(options, Options::order)
    }
}

/// If the command is cut short before it has an answer, it prints `KEY unknown` and the counts.
pub(super) fn unknown_until_searched(key: &str) {
    super::unknown_until_answered(key);
    process::searched(Statistics::default(), Duration::ZERO);
}

/// What is printed of a search besides its verdict.
pub(super) struct Summary {
    statistics: Statistics,
    time: Duration,
    why_inclusion: Option<&'static str>,
    /// A limit that had passed when the search returned. A graph may then lack edges.
    pub overran: Option<Reason>,
}

/// Shows the progress and the warnings of searches.
pub(super) struct Listener<'a> {
    started: Instant,
    progress: Progress,
    warnings: Warnings<'a>,
}

impl<'a> Listener<'a> {
    pub(super) fn new(model: &'a Model, machine: &'a Machine<'a>) -> Self {
        Self {
            started: Instant::now(),
            progress: Progress::new(),
            warnings: Warnings::new(model, machine),
        }
    }

    pub(super) fn hear(&self, event: Event) {
        self.progress.report(event);
        if let Some(warning) = self.warnings.first(event) {
            self.progress.warn(&warning);
        }
    }

    /// Makes way for a result on the terminal.
    pub(super) fn clear(&self) {
        self.progress.clear();
    }

    /// `stop` is one that began with the search.
    pub(super) fn summary(self, statistics: Statistics, stop: &Stop) -> Summary {
        Summary {
            overran: stop.check().err(),
            statistics,
            time: self.started.elapsed(),
            why_inclusion: self.progress.why_inclusion(),
        }
    }
}

/// Searches while showing progress and warnings.
pub(super) fn search(
    model: &Model,
    machine: &Machine,
    options: &Options,
) -> Result<(Outcome, Summary), Failure> {
    let (listener, stop) = (Listener::new(model, machine), options.stop());
    let outcome = model.search(machine, options, Some(&|event| listener.hear(event)))?;
    let summary = listener.summary(outcome.statistics, &stop);
    Ok((outcome, summary))
}

impl Summary {
    /// Prints the reason for an unknown `verdict`, and the statistics.
    pub(super) fn print(&self, verdict: Verdict, output: &mut Output) {
        if let Verdict::Unknown(reason) = verdict {
            output.key(
                "REASON",
                self.why_inclusion
                    .map_or(reason.to_string(), |why| format!("{why}, and {reason}")),
            );
        }
        output.key("VISITED_STATES", self.statistics.visited);
        output.key("STORED_STATES", self.statistics.stored);
        output.key("COVERED_STATES", self.statistics.covered);
        if self.statistics.symmetric > 0 {
            output.key("SYMMETRIC_PARTS", self.statistics.symmetric);
        }
        if self.statistics.scouted > 0 {
            output.key("SCOUTED_STATES", self.statistics.scouted);
        }
        if self.statistics.walked > 0 {
            output.key("WALKED_STEPS", self.statistics.walked);
        }
        output.seconds("RUNNING_TIME_SECONDS", self.time);
    }
}
