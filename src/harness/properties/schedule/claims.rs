//! What `uta schedule` says of a task set by one approach, and how to hold that against a reference.

use super::legality;
use super::tasks::Tasks;
use super::ticks::Seen;
use crate::harness::Disagreement;
use crate::schedule::{
    Answer, Approach, Outcome, PriorityOrder, Question, Reading, Refusal, Response, TaskSet,
    read_table,
};
use crate::{Model, Options};
use num_rational::BigRational;

/// The nodes of one search.
const MAX_NODES: u64 = 3_000;

pub(super) struct Claims<'a> {
    tasks: &'a Tasks,
    approach: Approach,
    set: TaskSet,
    pub outcome: Outcome,
}

fn question<'a>(
    set: &'a TaskSet,
    automaton: Option<&'a Model>,
    approach: Approach,
) -> Question<'a> {
    Question {
        set,
        automaton,
        approach,
        one_network: false,
        examples: approach == Approach::Auto,
        options: Options::new().max_states(MAX_NODES),
    }
}

fn read(tasks: &Tasks) -> Result<(TaskSet, Option<Model>), Refusal> {
    let automaton = tasks
        .automaton()
        .map(|text| Model::parse(&text))
        .transpose()?;
    let reading = Reading {
        policy: tasks.policy,
        priority_order: (tasks.spelling.larger_is_higher).then_some(PriorityOrder::LargerIsHigher),
        automaton: automaton.as_ref(),
        ..Reading::default()
    };
    let set = read_table("tasks", tasks.to_string().as_bytes(), reading)?.set;
    Ok((set, automaton))
}

fn decide(tasks: &Tasks, approach: Approach) -> Result<(TaskSet, Outcome), Refusal> {
    let (set, automaton) = read(tasks)?;
    let question = Question {
        one_network: approach == Approach::Automata && tasks.on(1).next().is_some(),
        ..question(&set, automaton.as_ref(), approach)
    };
    let outcome = question.decide(&mut |model, options| Ok::<_, Refusal>(model.reach(options)?))?;
    Ok((set, outcome))
}

/// The network does not stop time while a job runs, which would hide all that comes after.
/// Says whether that was decided. Only the end of a blocking's scope stops it on purpose.
pub(super) fn require_progress(tasks: &Tasks) -> Result<bool, Disagreement> {
    let is_stuck = || {
        let (set, automaton) = read(tasks)?;
        let question = question(&set, automaton.as_ref(), Approach::Exhaustive);
        let Some(network) = question.network()? else {
            return Ok::<_, Refusal>(None);
        };
        let runs = (1..=tasks.tasks.len()).map(|task| format!("Task{task}.running"));
        let query = format!("E<> deadlock && ({})", runs.collect::<Vec<_>>().join("||"));
        let mut checked = network.check(&[query], &question.options)?;
        Ok(checked.answers.remove(0)?.holds())
    };
    let failed = |why: String| Disagreement::new("schedule-progress", why).on(tasks);
    match is_stuck().map_err(|why| failed(why.to_string()))? {
        Some(true) => Err(failed("the network can be stuck while a job runs".into())),
        verdict => Ok(verdict.is_some()),
    }
}

impl<'a> Claims<'a> {
    /// Also checks every schedule, and that `unknown` has one of the reasons that it may have.
    pub(super) fn new(tasks: &'a Tasks, approach: Approach) -> Result<Self, Disagreement> {
        let refused = |why: Refusal| Disagreement::new("schedule-input", why).on(tasks);
        let (set, outcome) = decide(tasks, approach).map_err(refused)?;
        let claims = Self {
            tasks,
            approach,
            set,
            outcome,
        };
        let mut schedules: Vec<_> = claims.outcome.examples.iter().collect();
        match &claims.outcome.answer {
            Answer::Schedulable => {}
            Answer::Miss(miss) => match miss.schedule.as_deref().filter(|s| s.missed().is_some()) {
                Some(schedule) => schedules.push(schedule),
                None => return Err(claims.fail("schedule-legality", "a miss has no schedule")),
            },
            Answer::Unknown(reason) => {
                let varies = tasks.tasks.iter().any(|task| task.bcet < task.wcet);
                let allowed = approach == Approach::Formulas
                    || reason.contains("--max-states")
                    || varies && reason.contains("ends early");
                if !allowed {
                    return Err(claims.fail("schedule-verdict", reason));
                }
            }
        }
        // The end of a long schedule cannot be checked alone. Its verdict still is.
        for schedule in schedules.into_iter().filter(|s| s.span.start == 0) {
            legality::check(tasks, schedule)
                .map_err(|why| claims.fail("schedule-legality", why))?;
        }
        Ok(claims)
    }

    pub(super) fn fail(&self, property: &'static str, detail: &str) -> Disagreement {
        Disagreement::new(property, format!("{:?}: {detail}", self.approach)).on(self.tasks)
    }

    pub(super) fn schedulable(&self) -> Option<bool> {
        self.outcome.answer.schedulable()
    }

    /// The claimed response time in the unit of the tasks, and whether it is exact.
    fn response(&self, index: usize) -> Option<(BigRational, bool)> {
        let (Response::Exact(time) | Response::AtMost(time)) = self.outcome.responses[index] else {
            return None;
        };
        let unit = BigRational::new(self.tasks.hundredths.into(), 100.into());
        let exact = matches!(self.outcome.responses[index], Response::Exact(_));
        Some((self.set.scale.exact(time) / unit, exact))
    }

    fn responses(&self) -> impl Iterator<Item = (usize, BigRational, bool)> {
        let each = |index| {
            self.response(index)
                .map(|(time, exact)| (index, time, exact))
        };
        (0..self.tasks.tasks.len()).filter_map(each)
    }

    pub(super) fn exact_responses(&self) -> usize {
        self.responses().filter(|(.., exact)| *exact).count()
    }

    pub(super) fn are_bounded(&self) -> bool {
        self.responses().count() == self.tasks.tasks.len()
    }

    pub(super) fn require_verdict(&self, expected: bool, source: &str) -> Result<(), Disagreement> {
        if self.schedulable() == Some(!expected) {
            return Err(self.fail("schedule-formula", &format!("{source} says {expected}")));
        }
        Ok(())
    }

    fn wrong_response(&self, index: usize, time: impl ToString, source: &str) -> Disagreement {
        let own = self
            .response(index)
            .map(|(time, exact)| (time.to_string(), exact));
        let detail = format!("t{index} has {own:?}, and by {source} {}", time.to_string());
        self.fail("schedule-response", &detail)
    }

    pub(super) fn require_response(
        &self,
        index: usize,
        time: impl Into<num_bigint::BigInt>,
        source: &str,
    ) -> Result<(), Disagreement> {
        self.require_exactly(index, &BigRational::from_integer(time.into()), source)
    }

    fn require_exactly(
        &self,
        index: usize,
        time: &BigRational,
        source: &str,
    ) -> Result<(), Disagreement> {
        let fits = match self.response(index) {
            Some((own, exact)) => own == *time || !exact && own > *time,
            // A schedulable set has the deadlines as bounds, unless two bounds have crossed.
            None => {
                self.schedulable() != Some(true)
                    && self.outcome.responses[index] == Response::Unknown
            }
        };
        fits.then_some(())
            .ok_or_else(|| self.wrong_response(index, time, source))
    }

    pub(super) fn require_agreement(&self, other: &Self) -> Result<(), Disagreement> {
        let source = format!("{:?}", other.approach);
        (other.schedulable()).map_or(Ok(()), |verdict| self.require_verdict(verdict, &source))?;
        let mut exact = other.responses().filter(|(.., exact)| *exact);
        exact.try_for_each(|(index, time, _)| self.require_exactly(index, &time, &source))
    }

    /// Nothing that ticks have seen is worse than what is claimed.
    pub(super) fn require_at_least(&self, seen: &Seen) -> Result<(), Disagreement> {
        if seen.miss && self.schedulable() == Some(true) {
            return Err(self.fail("schedule-ticks", "a miss is overlooked"));
        }
        let longest = |index: usize| BigRational::from_integer(seen.responses[index].into());
        match self
            .responses()
            .find(|(index, time, _)| longest(*index) > *time)
        {
            Some((index, ..)) => Err(self.wrong_response(index, longest(index), "ticks")),
            None => Ok(()),
        }
    }

    /// Ticks have seen all that is claimed to happen. They have gone `on` after a miss, or not.
    pub(super) fn require_attained(&self, seen: &Seen, on: bool) -> Result<(), Disagreement> {
        if !seen.miss && self.schedulable() == Some(false) {
            return Err(self.fail("schedule-ticks", "ticks find no miss"));
        }
        let mut exact = self
            .responses()
            .filter(|(.., exact)| *exact && (on || !seen.miss));
        exact.try_for_each(|(index, ..)| {
            self.require_response(index, seen.responses[index], "ticks")
        })
    }
}
