//! Response times and example schedules from a network in which no job is late.

use super::compose::SEEN;
use super::strategy::Networks;
use super::system::{Finding, System};
use crate::model::{
    ClockArrayId, ClockRef, Expr, Extremum, LocationId, Measure, Network, Predicate, ProcessId,
    Query,
};
use crate::query::Session;
use crate::schedule::answer::Span;
use crate::schedule::task::TaskId;
use crate::schedule::time::Ticks;
use crate::schedule::timeline::Schedule;
use crate::search::Keep;
use crate::{Model, Options, Value};
use std::collections::VecDeque;

/// `sup{Taski.running}: di`, the greatest age of a running job of `task`.
fn greatest_age(network: &Network, task: TaskId) -> Option<Query> {
    let (handler, clock) = (format!("Task{task}"), format!("d{task}"));
    let process = network.processes.iter().position(|p| p.name == handler)?;
    let mut locations = network.processes[process].locations.iter();
    let running = LocationId::new(locations.position(|l| l.name == "running")?);
    Some(Query::Bound {
        extremum: Extremum::Supremum,
        condition: Predicate::Test(Expr::At(ProcessId::new(process), running)),
        measures: vec![Measure::Clock(ClockRef {
            array: ClockArrayId::new(network.clocks.iter().position(|c| c.name == clock)?),
            index: Expr::Const(0),
        })],
    })
}

/// The response time of each of `tasks`, if the searches end within the limits.
fn longest(system: &System, tasks: &[TaskId], options: &Options) -> Option<Vec<Ticks>> {
    let queries = tasks
        .iter()
        .map(|&task| greatest_age(&system.model.network, task));
    let queries = queries.collect::<Option<Vec<_>>>()?;
    let machine = system.model.machine(None).ok()?;
    let mut session = Session::new(&machine, &queries, false);
    let time = |query| match session
        .answer(query, &|| options.query(None))
        .findings
        .ok()?
        .first()?
        .value
    {
        Value::AtMost(time) | Value::Below(time) => Some(Ticks::from(time) * system.layout.unit),
        // An automaton need not release the task at all.
        Value::None => Some(0),
        _ => None,
    };
    (0..queries.len()).map(time).collect()
}

impl Networks<'_> {
    /// Narrows the spans that are not settled. It gives up at the first search that meets a limit,
    /// since the later ones are larger.
    pub(in crate::schedule) fn measure(&self, spans: &mut [Span], options: &Options) -> Option<()> {
        let plans = |task| [self.shortcuts(Some(task)), self.plans(Some(task))].concat();
        let mut plans: Vec<VecDeque<_>> = self.set.ids().map(|task| plans(task).into()).collect();
        loop {
            // The tasks with the most plans left have the smallest networks next.
            let open = self
                .set
                .ids()
                .filter(|task| !spans[task.index()].is_settled());
            let first = open.clone().max_by_key(|&task| plans[task].len())?;
            let next = plans[first].front()?.clone();
            let tasks: Vec<_> = open
                .filter(|&task| plans[task].front() == Some(&next))
                .collect();
            tasks.iter().for_each(|&task| drop(plans[task].pop_front()));
            let (plan, kind) = next;
            let system = self.system(plan.clone()).ok()?;
            // Packing can make a job late that is not, and time stops there.
            if plan.loosened
                && !matches!(system.look(options, Model::reach).ok()?.0, Finding::NoMiss)
            {
                continue;
            }
            for (task, time) in tasks.iter().zip(longest(&system, &tasks, options)?) {
                if kind.is_real() {
                    spans[task.index()].at_least(time);
                }
                if kind.is_complete() {
                    spans[task.index()].at_most(time);
                }
            }
        }
    }

    /// A schedule that ends with a job of `task` whose response time is close to `time`.
    pub(in crate::schedule) fn example(
        &self,
        task: TaskId,
        time: Ticks,
        options: &Options,
    ) -> Option<Schedule> {
        let (plan, _) = self
            .shortcuts(Some(task))
            .into_iter()
            .chain(self.plans(Some(task)))
            .next()?;
        let probe = Some((task, time));
        let system = System::new(self.set, self.automaton, &self.watched, plan, probe).ok()?;
        let options = Options {
            keep: Keep::Path,
            ..options.clone().labels([SEEN])
        };
        system.schedule(system.model.reach(&options).ok()?.evidence.as_ref())
    }
}
