//! Which networks to search, and in what order: the small ones first, each for what it can prove.

use super::layout::{Early, Layout};
use super::reduction::Reduction;
use super::system::{Finding, Plan, System, bind};
use crate::schedule::Refusal;
use crate::schedule::answer::{Answer, Miss};
use crate::schedule::task::{Release, Task, TaskId, TaskSet};
use crate::{Evidence, Model, Options, Reason, Report};

/// Up to this many sporadic tasks, the whole network is small enough to be searched at once.
const FEW_SPORADIC: usize = 1;
/// With more tasks than this whose arrivals are free, the whole network is too large to finish.
const MANY_FREE: usize = 6;
/// A search that nobody asked for, or that has no hope, stores about this many bounds.
const DEFAULT_BOUNDS: u64 = 100_000_000;

/// Runs a search for a verdict. The caller can show its progress and keep its counts.
pub(crate) type Search<'a, E> = &'a mut dyn FnMut(&Model, &Options) -> Result<Report, E>;

/// How the runs of a network relate to the schedules of the set.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Exact,
    /// Each run is a schedule.
    Real,
    /// No schedule is worse than every run.
    Complete,
}

impl Kind {
    pub(super) fn is_real(self) -> bool {
        self != Self::Complete
    }

    pub(super) fn is_complete(self) -> bool {
        self != Self::Real
    }
}

/// The networks of a task set.
pub(in crate::schedule) struct Networks<'a> {
    pub(super) set: &'a TaskSet,
    pub(super) automaton: Option<&'a Model>,
    pub(super) watched: Vec<TaskId>,
    /// The cores that the release automaton ties together.
    pub cores: Vec<usize>,
    /// Whether the automaton is blind once it is loosened.
    can_loosen: bool,
    reduce: bool,
}

pub(in crate::schedule) struct Searched {
    pub answer: Answer,
    /// The network that decided, or else the last one.
    pub model: Model,
    pub evidence: Option<Evidence>,
}

impl<'a> Networks<'a> {
    /// `automaton` is the one that `set` was read with, if that releases any of its tasks.
    pub(in crate::schedule) fn new(
        set: &'a TaskSet,
        automaton: Option<&'a Model>,
        reduce: bool,
    ) -> Result<Self, Refusal> {
        let mut networks = Self {
            set,
            automaton,
            watched: Vec::new(),
            cores: Vec::new(),
            can_loosen: false,
            reduce,
        };
        if let Some(model) = automaton {
            let mut automaton = bind(model, set, Layout::unit(set, true))?;
            networks.watched = automaton.watched();
            networks.cores = automaton.named().map(|task| set.tasks[task].core).collect();
            automaton.loosen();
            networks.can_loosen = !networks.watched.is_empty() && automaton.watched().is_empty();
        }
        Ok(networks)
    }

    /// The smallest networks that keep the verdict, or the response time of `measured`, as far as
    /// any can.
    pub(super) fn plans(&self, measured: Option<TaskId>) -> Vec<(Plan, Kind)> {
        let plan = |early| Plan {
            reduction: match Reduction::of(self.set, &self.watched, measured) {
                (reduction, true) if self.reduce => reduction,
                _ => Reduction::None,
            },
            early,
            loosened: false,
        };
        match Layout::approximates(self.set, &self.watched) {
            false => vec![(plan(Early::Sampled), Kind::Exact)],
            true => vec![
                (plan(Early::Sampled), Kind::Real),
                (plan(Early::Covered), Kind::Complete),
            ],
        }
    }

    pub(super) fn system(&self, plan: Plan) -> Result<System<'a>, Refusal> {
        System::new(self.set, self.automaton, &self.watched, plan, None)
    }

    /// The one network that has a miss exactly if the set has one, if there is such a network.
    pub(in crate::schedule) fn model(&self) -> Result<Option<Model>, Refusal> {
        let exact = self
            .plans(None)
            .into_iter()
            .find(|(_, kind)| *kind == Kind::Exact);
        exact
            .map(|(plan, _)| Ok(self.system(plan)?.model))
            .transpose()
    }

    /// Small networks for many sporadic tasks that no reduction keeps exactly.
    pub(super) fn shortcuts(&self, measured: Option<TaskId>) -> Vec<(Plan, Kind)> {
        let plan = |reduction, loosened| Plan {
            reduction,
            early: Early::Sampled,
            loosened,
        };
        let mut plans = Vec::new();
        if let (Reduction::Packed(tasks), false) = Reduction::of(self.set, &self.watched, measured)
            && self.reduce
            && tasks.len() > FEW_SPORADIC
        {
            plans.push((plan(Reduction::Packed(tasks), false), Kind::Real));
            if let (reduction, true) = Reduction::of(self.set, &[], measured)
                && self.can_loosen
                && !Layout::approximates(self.set, &[])
            {
                plans.push((plan(reduction, true), Kind::Complete));
            }
        }
        plans
    }

    /// What a user can do about a search that met a limit.
    fn advice(&self, plan: &Plan) -> &'static str {
        let any = |test: fn(&Task) -> bool| self.set.tasks.iter().any(test);
        if !self.reduce {
            ""
        } else if !any(|task| task.cycle().is_none()) {
            "; --release sporadic asks about all phases at once, which formulas answer"
        } else if plan.reduction == Reduction::None && any(Task::is_sporadic) {
            "; the search grows exponentially with sporadic tasks unless they have no offset or jitter, all tasks are preemptive on one core, and no release waits for a job that they can delay"
        } else {
            "; a task that is described as sporadic, by its least time between releases, costs far less"
        }
    }

    /// `options`, with a limit if they have none and the search is not `wanted` at any cost.
    fn limited(&self, system: &System, options: &Options, wanted: bool) -> Options {
        let is_free = |task: &&Task| matches!(task.release, Release::Sporadic(_) | Release::Flower);
        let hopeless = self.reduce
            && system.layout.reduction == Reduction::None
            && self.set.tasks.iter().filter(is_free).count() > MANY_FREE;
        let has_limit = options.max_states.is_some()
            || options.max_memory.is_some()
            || options.stop().deadline().is_some();
        let clocks = system.model.network.clocks.len() as u64 + 1;
        let default =
            ((hopeless || !wanted) && !has_limit).then_some(DEFAULT_BOUNDS / clocks.pow(2));
        Options {
            max_states: options.max_states.or(default),
            ..options.clone()
        }
    }

    /// With `alone`, only networks whose evidence is worth having are tried.
    pub(in crate::schedule) fn decide<E: From<Refusal>>(
        &self,
        options: &Options,
        [wanted, alone]: [bool; 2],
        search: Search<E>,
    ) -> Result<Searched, E> {
        let shortcuts = if alone {
            Vec::new()
        } else {
            self.shortcuts(None)
        };
        let mut plans = shortcuts.into_iter().chain(self.plans(None)).peekable();
        loop {
            let (plan, kind) = plans.next().expect("the last plan ends the loop");
            let system = self.system(plan.clone())?;
            let looked = system.look(&self.limited(&system, options, wanted), &mut *search);
            let (finding, evidence) = match looked {
                // The fault may belong to the loosened automaton alone. A real one is found again.
                Err(_) if plan.loosened => continue,
                looked => looked?,
            };
            let answer = match finding {
                Finding::NoMiss if kind.is_complete() => Answer::Schedulable,
                Finding::Miss(schedule) if kind.is_real() => {
                    Answer::Miss(Miss::shown_by(*schedule))
                }
                Finding::Defect(defect) if kind.is_real() => Answer::Unknown(defect),
                Finding::Stopped(reason @ (Reason::Interrupted | Reason::Unconfirmed)) => {
                    Answer::Unknown(reason.to_string())
                }
                Finding::Stopped(reason) => {
                    Answer::Unknown(format!("{reason}{}", self.advice(&plan)))
                }
                _ if plans.peek().is_some() => continue,
                _ => Answer::Unknown(UNDECIDED.to_owned()),
            };
            return Ok(Searched {
                answer,
                model: system.model,
                evidence,
            });
        }
    }
}

const UNDECIDED: &str = "a job that ends early while another is preempted can make a third late, and clocks cannot follow that exactly; no miss was found among the execution times tried. With sporadic tasks, or without `bcet`, the verdict is exact";
