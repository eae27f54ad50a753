//! What is found out about a task set: its verdict, how that was reached, and its response times.

use super::time::Ticks;
use super::timeline::Schedule;
use num_bigint::BigInt;
use num_rational::BigRational;
use std::fmt;

/// What decided.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Method {
    Utilisation,
    ResponseTimeAnalysis,
    ProcessorDemand,
    CriticalInstants,
    Simulation,
    Automata,
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Utilisation => "utilisation",
            Self::ResponseTimeAnalysis => "response-time-analysis",
            Self::ProcessorDemand => "processor-demand",
            Self::CriticalInstants => "critical-instants",
            Self::Simulation => "simulation",
            Self::Automata => "automata",
        })
    }
}

#[derive(Clone, Debug)]
pub(crate) struct MissedJob {
    pub task: String,
    /// Which job of its task it is, from 1.
    pub number: BigInt,
    /// In the table's unit.
    pub deadline: BigRational,
}

/// A formula can prove a miss that lies too far ahead to name the job, or to follow the schedule.
#[derive(Clone, Debug, Default)]
pub(crate) struct Miss {
    pub job: Option<MissedJob>,
    pub schedule: Option<Box<Schedule>>,
}

impl Miss {
    /// `schedule` ends in a miss.
    pub(super) fn shown_by(schedule: Schedule) -> Self {
        let job = schedule.missed().map(|job| MissedJob {
            task: schedule.names[job.task].clone(),
            number: job.number.into(),
            deadline: schedule.scale.exact(job.deadline),
        });
        Self {
            job,
            schedule: Some(Box::new(schedule)),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Answer {
    Schedulable,
    Miss(Miss),
    /// With the reason.
    Unknown(String),
}

impl Answer {
    pub(crate) fn schedulable(&self) -> Option<bool> {
        match self {
            Self::Schedulable => Some(true),
            Self::Miss(_) => Some(false),
            Self::Unknown(_) => None,
        }
    }
}

/// The least upper bound on the time from a job's arrival to its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Response {
    Exact(Ticks),
    AtMost(Ticks),
    /// More work arrives than the processor can do.
    Unbounded,
    Unknown,
}

/// What is known of one task's response time.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Span {
    /// Some runs come as close to this as one likes, or exceed it.
    pub low: Ticks,
    pub high: Option<Ticks>,
    pub unbounded: bool,
}

/// An odd time stands for one that falls short of the next by as little as one likes.
fn approached(time: Ticks) -> Ticks {
    time + (time & 1)
}

impl Span {
    pub(super) fn at_least(&mut self, time: Ticks) {
        self.low = self.low.max(approached(time));
    }

    pub(super) fn at_most(&mut self, time: Ticks) {
        self.high = Some(approached(time).min(self.high.unwrap_or(Ticks::MAX)));
    }

    pub(super) fn is_within(&self, deadline: Ticks) -> bool {
        self.high.is_some_and(|high| high <= deadline)
    }

    pub(super) fn is_settled(&self) -> bool {
        self.unbounded || self.is_within(self.low)
    }

    pub(super) fn response(&self) -> Response {
        match self.high {
            _ if self.unbounded => Response::Unbounded,
            Some(high) if high == self.low => Response::Exact(high),
            Some(high) if high > self.low => Response::AtMost(high),
            // Bounds that cross would be a bug, and neither could be trusted.
            _ => Response::Unknown,
        }
    }
}
