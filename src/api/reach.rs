//! Reachability: the question, its options and its answer.

use super::warnings::Warnings;
use crate::Reason;
use crate::evidence::Answers;
use crate::limits::Stop;
use crate::model::Machine;
use crate::query::Finding;

use crate::search::{self, Event, Keep, Outcome, Query, Tuning};
use crate::{Diagnostic, Error, Evidence, MapKind, Model, Order, Statistics, Verdict};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};
use uta_oracle::evidence::v2::Question;

const MAX_THREADS: usize = 1024;

/// What to search for, and how. The default explores everything, breadth first, on one thread;
/// beside a long search for a target, a depth-first one gets a small share of the visits.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(crate) labels: Vec<String>,
    pub(crate) order: Order,
    pub(crate) map: MapKind,
    pub(crate) clock_bound: Option<u64>,
    pub(crate) non_zeno: bool,
    pub(crate) at_once: bool,
    pub(crate) threads: usize,
    pub(crate) timeout: Option<Duration>,
    /// Unlike the timeout, it is shared by all the searches with these options.
    pub(crate) deadline: Option<Instant>,
    /// When a search on one thread ends, so that time is left to copy out its graph.
    pub(crate) explore_until: Option<Instant>,
    pub(crate) max_states: Option<u64>,
    pub(crate) max_memory: Option<usize>,
    pub(crate) max_atoms: Option<usize>,
    pub(crate) max_work: Option<usize>,
    pub(crate) interrupted: Option<Arc<AtomicBool>>,
    pub(crate) keep: Keep,
    pub(crate) tuning: Tuning,
}

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Looks for a state whose locations together carry all of `labels`.
    pub fn labels(self, labels: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self {
            labels: labels.into_iter().map(Into::into).collect(),
            ..self
        }
    }

    /// Sets the order of the search, which is then the only one.
    pub fn order(self, order: Order) -> Self {
        let tuning = self
            .tuning
            .without(search::Optimisation::Scouting)
            .without(search::Optimisation::Walking)
            .without(search::Optimisation::Slack);
        Self {
            order,
            tuning,
            ..self
        }
    }

    /// Chooses the G-map by which zones are compared.
    pub fn gmap(self, map: MapKind) -> Self {
        Self { map, ..self }
    }

    /// Considers only runs in which every clock stays at most `bound`. Such a search always ends.
    pub fn clock_bound(self, bound: u64) -> Self {
        Self {
            clock_bound: Some(bound),
            ..self
        }
    }

    /// For [`Model::check`] and [`Model::live`]: counts only the maximal runs on which time diverges.
    pub fn non_zeno(self, non_zeno: bool) -> Self {
        Self { non_zeno, ..self }
    }

    /// For [`Model::live`]: asks that one state carry all the labels, endlessly often.
    pub fn at_once(self, at_once: bool) -> Self {
        Self { at_once, ..self }
    }

    /// Searches on this many threads, or on 1024 if it is more.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Gives up after this long.
    pub fn timeout(self, timeout: Duration) -> Self {
        Self {
            timeout: Some(timeout),
            ..self
        }
    }

    /// Gives up after visiting this many nodes. If the G-map is infinite the default is a million.
    pub fn max_states(self, nodes: u64) -> Self {
        Self {
            max_states: Some(nodes),
            ..self
        }
    }

    /// Gives up when the store holds about this many bytes.
    pub fn max_memory(self, bytes: usize) -> Self {
        Self {
            max_memory: Some(bytes),
            ..self
        }
    }

    /// Whether the [`Report`] has evidence for its verdict. That costs time and memory.
    pub fn evidence(self, wanted: bool) -> Self {
        Self {
            keep: if wanted { Keep::Zones } else { Keep::Nothing },
            ..self
        }
    }

    /// Starts the timeout now, once for all the searches with these options and their clones.
    pub(crate) fn started(self) -> Self {
        Self {
            deadline: self.stop().deadline(),
            timeout: None,
            ..self
        }
    }

    /// A search that starts now.
    pub(crate) fn query<'a>(&self, listener: Option<&'a (dyn Fn(Event) + Sync)>) -> Query<'a> {
        Query {
            order: self.order,
            map: self.map,
            mutual: false,
            threads: self.threads.min(MAX_THREADS),
            max_states: self.max_states,
            max_memory: self.max_memory,
            stop: self.stop(),
            explore_until: self.explore_until,
            keep: self.keep,
            tuning: self.tuning,
            listener,
            referee: None,
            questions: vec![0],
        }
    }

    /// The limits of a computation that starts now.
    pub(crate) fn stop(&self) -> Stop {
        Stop::new(self.timeout, self.interrupted.clone())
            .with_deadline(self.deadline)
            .with_max_atoms(self.max_atoms)
            .with_max_work(self.max_work)
    }
}

/// The result of a search.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The answer.
    pub verdict: Verdict,
    /// What the search did. The same options give the same counts every time.
    pub statistics: Statistics,
    /// A run or a certificate, if it was asked for and the verdict is known.
    pub evidence: Option<Evidence>,
    /// The edges that the search found disabled because they assign a negative integer to a
    /// clock, in the order of the model's text.
    pub warnings: Vec<Diagnostic>,
}

impl Model {
    /// Decides whether a target is reachable.
    pub fn reach(&self, options: &Options) -> Result<Report, Error> {
        let machine = self.machine(options.clock_bound)?;
        let warnings = Warnings::new(self, &machine);
        let outcome = self.search(&machine, options, Some(&|event| warnings.hear(event)))?;
        Ok(Report {
            warnings: warnings.sorted(),
            ..Report::new(&machine, options, outcome)
        })
    }

    pub(crate) fn search(
        &self,
        machine: &Machine,
        options: &Options,
        listener: Option<&(dyn Fn(Event) + Sync)>,
    ) -> Result<Outcome, Error> {
        self.check_labels(&options.labels)?;
        let referee = self.referee(vec![Question::Reach(options.labels.clone())]);
        let query = options.query(listener).refereed(&referee);
        search::reach(machine, &query, &options.labels, false)
            .map_err(|(fault, _)| self.fault(machine, fault))
    }
}

impl Report {
    pub(crate) fn new(machine: &Machine, options: &Options, mut outcome: Outcome) -> Self {
        let (mut verdict, statistics) = (outcome.verdict, outcome.statistics);
        let wanted = match verdict {
            Verdict::Reachable => options.keep >= Keep::Path,
            Verdict::Unreachable => options.keep >= Keep::Zones,
            Verdict::Unknown(_) => false,
        };
        let evidence = wanted.then(|| {
            let (finding, mut answers) = (
                Finding::of_outcome(machine, &mut outcome),
                Answers::new(machine),
            );
            answers.add(
                Question::Reach(options.labels.clone()),
                &[finding],
                &options.stop(),
            )?;
            answers.finish().ok_or(Reason::Unconfirmed)
        });
        if let Some(Err(reason)) = evidence {
            verdict = Verdict::Unknown(reason);
        }
        Self {
            verdict,
            statistics,
            evidence: evidence.and_then(Result::ok).map(Evidence::from),
            warnings: Vec::new(),
        }
    }
}
