//! Several queries about one model, answered in order, with explorations shared where they can be.

use super::safety::{Task, run_round};
use super::{Finding, Reply, Value, endless};
use crate::limits::Reason;
use crate::model::{Machine, Query};
use crate::search::{self, MAX_GOALS, Optimisation};

pub(crate) struct Session<'a> {
    machine: &'a Machine<'a>,
    queries: &'a [Query],
    non_zeno: bool,
    /// Those of the queries that are yet to be answered.
    tasks: Vec<Task<'a>>,
}

/// Whether the task might have got further with the limits to itself.
fn was_crowded_out(task: &Task) -> bool {
    let gave_up = match task.result {
        Some(Ok(Finding {
            value: Value::Unknown(reason),
            ..
        })) => reason != Reason::Interrupted,
        _ => false,
    };
    gave_up && task.had_company && (task.observes_clocks || task.mutual)
}

impl<'a> Session<'a> {
    pub(crate) fn new(machine: &'a Machine<'a>, queries: &'a [Query], non_zeno: bool) -> Self {
        let tasks =
            (queries.iter().enumerate()).flat_map(|(owner, query)| Task::of(machine, owner, query));
        Self {
            machine,
            queries,
            non_zeno,
            tasks: tasks.collect(),
        }
    }

    /// Answers one of the queries, each at most once. `fresh` gives a search whose limits start now.
    ///
    /// The first safety query also answers those that test no clock, if it tests none, and else
    /// those that do. Their atoms together may need a larger search than each alone, so one that
    /// meets a limit in company is tried again by itself.
    pub(crate) fn answer<'q>(
        &mut self,
        owner: usize,
        fresh: &dyn Fn() -> search::Query<'q>,
    ) -> Reply {
        let (machine, search) = (
            self.machine,
            search::Query {
                questions: vec![owner],
                ..fresh()
            },
        );
        if let Some(reply) = endless::check(machine, &search, &self.queries[owner], self.non_zeno) {
            return reply;
        }
        self.settle(owner, &search, search.tuning.uses(Optimisation::Sharing));
        for task in self
            .tasks
            .iter_mut()
            .filter(|task| task.owner == owner && was_crowded_out(task))
        {
            task.result = None;
        }
        self.settle(owner, &fresh(), false);
        let own: Vec<_> = self
            .tasks
            .extract_if(.., |task| task.owner == owner)
            .collect();
        let statistics = own
            .iter()
            .map(|task| task.statistics)
            .max_by_key(|counts| counts.visited);
        Reply {
            statistics: statistics.unwrap_or_default(),
            findings: own.into_iter().filter_map(|task| task.result).collect(),
        }
    }
    /// Runs rounds until `owner`'s tasks have their results, with others that can use them if it `shares`.
    fn settle(&mut self, owner: usize, search: &search::Query, shares: bool) {
        let needs = |task: &Task| {
            task.result
                .is_none()
                .then_some((task.observes_clocks, task.mutual))
        };
        while let Some(kind) = self
            .tasks
            .iter()
            .filter(|task| task.owner == owner)
            .find_map(needs)
        {
            let joins =
                |task: &&mut Task| needs(task) == Some(kind) && (shares || task.owner == owner);
            let mut company: Vec<_> = self
                .tasks
                .iter_mut()
                .filter(joins)
                .take(MAX_GOALS)
                .collect();
            run_round(self.machine, search, &mut company);
            if company.iter().any(|task| task.owner != owner) {
                company.iter_mut().for_each(|task| task.had_company = true);
            }
        }
    }
}
