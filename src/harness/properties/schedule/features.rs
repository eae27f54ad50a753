//! Gives a plain task set some of everything else that a table can say.

use super::tasks::{Kind, Task, Tasks};
use crate::harness::Choices;
use crate::schedule::Policy;

/// Changes one task at random, and each other with some chance.
fn some(set: &mut Tasks, choices: &mut Choices, change: impl Fn(&mut Task, &mut Choices)) {
    let first = choices.below(set.tasks.len());
    for (index, task) in set.tasks.iter_mut().enumerate() {
        if index == first || choices.chance(30) {
            change(task, choices);
        }
    }
}

fn lengthen_burst(task: &mut Task, choices: &mut Choices) {
    (task.kind, task.period) = (Kind::Burst, choices.pick(&[12, 24, 24]));
    task.jobs = choices.range(1..=task.period / 4);
    task.separation = choices.range(1..=(task.period / task.jobs).min(4));
    task.wcet = task.wcet.min(task.separation).min(2);
    task.deadline = choices.range(task.wcet..=3 * task.separation);
}

/// Whether the set has changed. The first choices leave it as it is.
pub(super) fn add(set: &mut Tasks, choices: &mut Choices) -> bool {
    if !choices.chance(80) {
        return false;
    }
    // The features cost time, so the tasks make some room.
    if choices.chance(70) {
        set.tasks.truncate(3);
        for task in &mut set.tasks {
            task.wcet = (task.wcet * choices.range(2..=4) / 4).max(1);
        }
    }
    if choices.chance(15) {
        let free = set.tasks.len() <= 3;
        some(set, choices, |task, choices| {
            task.kind = if free && task.kind == Kind::Periodic {
                Kind::Sporadic
            } else {
                task.kind
            };
            if matches!(task.kind, Kind::Periodic | Kind::Sporadic) {
                task.offset = choices.range(0..=task.period);
            }
        });
    }
    if choices.chance(12) {
        let index = choices.below(set.tasks.len());
        lengthen_burst(&mut set.tasks[index], choices);
    }
    if choices.chance(25) {
        some(set, choices, |task, choices| {
            task.deadline += choices.range(1..=task.period.min(8) + 2)
        });
    }
    if choices.chance(30) {
        some(set, choices, |task, choices| {
            task.jitter = choices.pick(&[1, 1, 2, 2, 3, 5])
        });
    }
    if choices.chance(25) {
        some(set, choices, |task, choices| {
            task.blocking = choices.pick(&[1, 1, 2, 3])
        });
    }
    match choices.below(10) {
        ..6 => {}
        6 | 7 => set
            .tasks
            .iter_mut()
            .for_each(|task| task.preemptive = false),
        _ => some(set, choices, |task, _| task.preemptive = false),
    }
    set.tasks.iter_mut().for_each(|task| task.bcet = task.wcet);
    if choices.chance(30) {
        some(set, choices, |task, choices| {
            task.bcet = choices.range(0..=task.wcet)
        });
    }
    if choices.chance(15) {
        set.policy = Policy::Fixed;
        some(set, choices, |task, _| task.priority = 2);
    }
    if choices.chance(10) {
        some(set, choices, |task, _| task.core = 1);
    }
    spell(set, choices);
    true
}

/// Chooses how the set is written.
pub(super) fn spell(set: &mut Tasks, choices: &mut Choices) {
    set.spelling.larger_is_higher = choices.chance(30);
    set.spelling.with_units = choices.chance(30);
    set.spelling.by_automaton |= choices.chance(10);
    let first = &mut set.tasks[0];
    set.spelling.by_automaton &= first.kind != Kind::Burst;
    if set.spelling.by_automaton {
        // An automaton's task has one job at a time, and its own times are whole numbers.
        first.deadline = first.deadline.min(first.period);
        if first.kind == Kind::Sporadic && choices.chance(40) {
            first.kind = Kind::Pausing;
        }
        set.spelling.cautious = choices.chance(50);
        let is_whole = |&part: &i64| [first.period, first.offset].map(|t| t * part % 100) == [0; 2];
        set.hundredths = Some(choices.pick(&[100, 50, 25, 150]))
            .filter(is_whole)
            .unwrap_or(100);
    }
}

/// Up to twelve sporadic tasks with unrelated periods, at a utilisation below 1.
pub(super) fn many_sporadic(choices: &mut Choices) -> Tasks {
    use Policy::*;
    let policy = choices.pick(&[Edf, Edf, Fixed, RateMonotonic, DeadlineMonotonic]);
    let (count, plain) = (choices.range(2..=12), choices.chance(30));
    let [late, jittery, blocked, rigid] = [(); 4].map(|()| !plain && choices.chance(35));
    // In thousandths of the processor.
    let (mut spare, mut tasks) = (choices.range(400..=960), Vec::new());
    for left in (1..=count).rev() {
        let period = choices.range(30..=60) * choices.pick(&[1, 1, 2, 5]);
        let wcet = (period * spare * choices.range(2..=6) / (4_000 * left))
            .min(period * spare / 1_000)
            .max(1);
        spare -= (1_000 * wcet + period - 1) / period;
        if spare < 0 {
            break;
        }
        let deadline = choices.range(period / 2..=if late { 2 * period } else { period });
        let times = [wcet, deadline, period, 0, choices.range(1..=2 * count)];
        let mut task = Task::new(Kind::Sporadic, times);
        task.jitter = if jittery {
            choices.range(0..=period / 3)
        } else {
            0
        };
        task.blocking = if blocked { choices.range(0..=6) } else { 0 };
        task.preemptive = !rigid || choices.chance(40);
        tasks.push(task);
    }
    let mut set = Tasks {
        tasks,
        policy,
        hundredths: 100,
        spelling: Default::default(),
    };
    set.spelling.with_units = choices.chance(30);
    // Equal priorities have as many orders as the network has states.
    let distinct =
        (1..set.tasks.len()).all(|k| (0..k).all(|j| set.rank(j) != set.rank(k) || policy == Edf));
    set.spelling.by_automaton = plain && distinct && set.tasks.len() <= 6 && choices.chance(50);
    set.spelling.cautious = choices.chance(50);
    set
}
