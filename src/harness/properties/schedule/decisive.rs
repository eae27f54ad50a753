//! Small task sets in which one feature decides a response time.
//!
//! In a random set a feature seldom matters: a job is late without it, or the worst case lies
//! elsewhere. So sets are drawn until ticks tell one from its *twin*, which lacks the feature.

use super::features;
use super::tasks::{HYPERPERIOD, Kind, Spelling, Task, Tasks};
use super::ticks;
use crate::harness::Choices;
use crate::schedule::Policy;

const MAX_TRIES: usize = 60;
/// A set with more states than this takes too long to check.
const MAX_STATES: usize = 300;

/// Gives the set a feature, and returns its twin.
type Feature = fn(&mut Tasks, &mut Choices) -> Tasks;

pub(super) const FEATURES: [(&str, Feature); 9] = [
    ("schedule_decided_by_burst", burst),
    ("schedule_decided_by_early_end", early_end),
    ("schedule_decided_by_offset", offset),
    ("schedule_decided_by_backlog", backlog),
    ("schedule_decided_by_tie", tie),
    ("schedule_decided_by_deadlines", deadlines),
    ("schedule_decided_by_jitter", jitter),
    ("schedule_decided_by_blocking", blocking),
    ("schedule_decided_by_no_preemption", no_preemption),
];

/// Two or three periodic tasks that leave some room, the first with the shortest period.
fn plain(choices: &mut Choices) -> Tasks {
    let (count, offsets) = (choices.pick(&[2, 3, 3, 3]), choices.chance(50));
    let mut priorities: Vec<i64> = (1..=count).collect();
    if choices.chance(40) {
        choices.shuffle(&mut priorities);
    }
    let longest = choices.pick(&[12, 12, HYPERPERIOD]);
    let task = |(place, priority)| {
        let period = match place {
            0 => choices.pick(&[3, 4, 6, 12]),
            _ => longest / choices.pick(&[1, 1, 2]),
        };
        let wcet = choices.range(1..=(period / count + 1).min(5));
        let offset = choices.range(0..=if offsets { period / 2 } else { 0 });
        Task::new(Kind::Periodic, [wcet, period, period, offset, priority])
    };
    Tasks {
        tasks: priorities.into_iter().enumerate().map(task).collect(),
        policy: choices.pick(&[Policy::Fixed, Policy::Fixed, Policy::Edf]),
        hundredths: 100,
        spelling: Spelling::default(),
    }
}

/// Changes any one task, and returns the set as it was.
fn change(set: &mut Tasks, choices: &mut Choices, how: fn(&mut Task, &mut Choices)) -> Tasks {
    let (twin, index) = (set.clone(), choices.below(set.tasks.len()));
    how(&mut set.tasks[index], choices);
    twin
}

/// The last job of a burst.
fn burst(set: &mut Tasks, choices: &mut Choices) -> Tasks {
    let index = choices.below(set.tasks.len());
    let task = &mut set.tasks[index];
    (task.kind, task.period, task.jobs) = (Kind::Burst, 12, choices.range(1..=3));
    (task.wcet, task.bcet, task.separation) = (1, 1, choices.range(1..=3));
    task.deadline = task.separation * choices.range(1..=2);
    let twin = set.clone();
    set.tasks[index].jobs += 1;
    twin
}

fn early_end(set: &mut Tasks, choices: &mut Choices) -> Tasks {
    let all = choices.chance(50);
    for task in &mut set.tasks {
        task.preemptive = !all && choices.chance(50);
    }
    change(set, choices, |task, choices| {
        task.bcet = choices.range(0..=task.wcet - 1)
    })
}

fn offset(set: &mut Tasks, choices: &mut Choices) -> Tasks {
    change(set, choices, |task, choices| {
        task.offset += choices.range(1..=2 * task.period)
    })
}

/// A job that is unfinished when the next arrives.
fn backlog(set: &mut Tasks, choices: &mut Choices) -> Tasks {
    choices.shuffle(&mut set.tasks);
    (set.tasks.iter_mut().zip(1..)).for_each(|(task, priority)| task.priority = priority);
    change(set, choices, |task, choices| {
        task.deadline += choices.range(1..=task.period + 2)
    })
}

/// The last two tasks share a priority, and a third may interrupt them.
fn tie(set: &mut Tasks, _: &mut Choices) -> Tasks {
    set.policy = Policy::Fixed;
    let (twin, last) = (set.clone(), set.tasks.len() - 1);
    set.tasks[last].priority = set.tasks[last - 1].priority;
    twin
}

/// EDF, where the order of the relative deadlines would not do.
fn deadlines(set: &mut Tasks, choices: &mut Choices) -> Tasks {
    for task in &mut set.tasks {
        task.deadline = choices.range(task.wcet.max(task.period / 2)..=task.period);
    }
    set.policy = Policy::Edf;
    Tasks {
        policy: Policy::DeadlineMonotonic,
        ..set.clone()
    }
}

fn jitter(set: &mut Tasks, choices: &mut Choices) -> Tasks {
    change(set, choices, |task, choices| {
        task.jitter = choices.range(1..=2)
    })
}

fn blocking(set: &mut Tasks, choices: &mut Choices) -> Tasks {
    change(set, choices, |task, choices| {
        task.blocking = choices.range(1..=2)
    })
}

fn no_preemption(set: &mut Tasks, choices: &mut Choices) -> Tasks {
    change(set, choices, |task, _| task.preemptive = false)
}

/// A schedulable set, with a task whose response time the feature decides, and that time.
fn attempt(feature: Feature, choices: &mut Choices) -> Option<(Tasks, usize, i64)> {
    let mut set = plain(choices);
    let twin = feature(&mut set, choices);
    if set.load() > HYPERPERIOD {
        return None;
    }
    let seen = ticks::explore(&set, 0, false, MAX_STATES).filter(|seen| !seen.miss)?;
    let other = ticks::explore(&twin, 0, false, MAX_STATES)?;
    let index = (0..set.tasks.len()).find(|&k| seen.responses[k] != other.responses[k])?;
    Some((set, index, seen.responses[index]))
}

/// A set that `feature` decides, and the same with a deadline that is just too short, so that the
/// worst case must also be shown as a schedule.
pub(super) fn draw(feature: Feature, choices: &mut Choices) -> Option<[Tasks; 2]> {
    let (mut set, index, response) = (0..MAX_TRIES).find_map(|_| attempt(feature, choices))?;
    let first = &set.tasks[0];
    set.spelling.by_automaton = first.deadline <= first.period && choices.chance(20);
    features::spell(&mut set, choices);
    let mut tight = set.clone();
    tight.tasks[index].deadline = (response - 1).max(1);
    Some([set, tight])
}

/// A schedulable set without blocking in which jobs are preempted two deep, with one feature.
pub(super) fn nested(choices: &mut Choices) -> Option<Tasks> {
    let features: [Feature; 8] = [
        tie,
        tie,
        tie,
        early_end,
        backlog,
        deadlines,
        jitter,
        no_preemption,
    ];
    let feature = choices.pick(&features);
    (0..MAX_TRIES).find_map(|_| {
        let mut set = plain(choices);
        feature(&mut set, choices);
        let seen =
            (set.load() <= HYPERPERIOD).then(|| ticks::explore(&set, 0, false, MAX_STATES))??;
        (seen.nested_preemption && !seen.miss).then_some(set)
    })
}
