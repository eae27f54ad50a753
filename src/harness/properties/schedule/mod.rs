//! Random task sets, whose verdicts must be those of scheduling theory.
//!
//! The references here share nothing with [`crate::schedule`], which gets the tasks as a table.

mod formulas;
mod legality;
mod tasks;
mod ticks;

use crate::harness::{Choices, Coverage, Disagreement};
use crate::schedule::{Answer, Reading, Refusal, System, read_table};
use crate::{Model, Options};
use tasks::{Kind, Tasks};

fn decide(tasks: &Tasks) -> Result<Answer, Refusal> {
    let automaton = tasks
        .automaton()
        .map(|text| Model::parse(&text))
        .transpose()?;
    let reading = Reading {
        policy: tasks.policy,
        automaton: automaton.as_ref(),
        ..Reading::default()
    };
    let set = read_table("tasks", tasks.to_string().as_bytes(), reading)?;
    let system = System::new(set, automaton.as_ref())?;
    Ok(system
        .decide(&Options::new(), |options| system.model.reach(options))?
        .0)
}

/// Task sets that a formula decides.
pub(crate) fn against_formulas(
    choices: &mut Choices,
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    let tasks = Tasks::draw(choices, &[Kind::Periodic, Kind::Sporadic], false);
    let expected = formulas::schedulable(&tasks);
    coverage.hit("schedule_formula_verdicts");
    check(&tasks, Some(expected), coverage)
}

/// Task sets with every release pattern. A miss is checked by its schedule, and its absence by
/// trying every release at whole times.
pub(crate) fn against_ticks(
    choices: &mut Choices,
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    let kinds = [
        Kind::Periodic,
        Kind::Sporadic,
        Kind::Flower,
        Kind::WorstCase,
        Kind::Burst,
    ];
    check(&Tasks::draw(choices, &kinds, true), None, coverage)
}

fn check(
    tasks: &Tasks,
    expected: Option<bool>,
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    let fail = |property, detail: &str| Disagreement::new(property, detail).on(tasks);
    let answer = decide(tasks).map_err(|why| fail("schedule-input", &why.to_string()))?;
    let seen = ticks::explore(tasks);
    match &answer {
        Answer::Unknown(reason) => return Err(fail("schedule-verdict", &reason.to_string())),
        Answer::Defect(defect) => return Err(fail("schedule-verdict", defect)),
        _ if expected.is_some() && answer.schedulable() != expected => {
            let detail = format!("the formula says {expected:?}, and the network the opposite");
            return Err(fail("schedule-formula", &detail));
        }
        Answer::Schedulable if seen.miss => {
            return Err(fail(
                "schedule-ticks",
                "the network overlooks a miss at whole times",
            ));
        }
        Answer::Schedulable => {
            coverage.hit("schedule_schedulable");
            coverage.add("schedule_full_utilisation", tasks.is_saturated().into());
            coverage.add("schedule_ends_at_deadline", seen.ends_at_deadline.into());
        }
        Answer::Miss(schedule) => {
            legality::check(tasks, schedule).map_err(|why| fail("schedule-legality", why))?;
            coverage.hit("schedule_misses");
        }
    }
    coverage.add("schedule_ties", seen.tie.into());
    coverage.add("schedule_nested_preemption", seen.nested_preemption.into());
    coverage.add(
        "schedule_release_automata",
        tasks.automaton().is_some().into(),
    );
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::schedule::Schedule;

    #[test]
    fn random_task_sets_agree_and_reach_the_corners() {
        let mut coverage = Coverage::default();
        for case in 0..300 {
            for property in [against_formulas, against_ticks] {
                let checked = property(&mut Choices::of_case(1, case), &mut coverage);
                checked.unwrap_or_else(|disagreement| panic!("{disagreement}"));
            }
        }
        assert_eq!(coverage.iter().count(), 8, "{coverage:?}");
        assert!(
            coverage.iter().all(|(_, count)| count >= 10),
            "{coverage:?}"
        );
    }

    #[test]
    fn a_wrong_verdict_or_schedule_is_noticed() {
        let draws =
            (0..).map(|case| Tasks::draw(&mut Choices::of_case(2, case), &[Kind::Periodic], false));
        let mut misses = draws.filter_map(|tasks| match decide(&tasks).unwrap() {
            Answer::Miss(schedule) if schedule.missed().task > 0 => Some((tasks, schedule)),
            _ => None,
        });
        let (tasks, schedule) = misses.next().unwrap();
        assert!(check(&tasks, Some(true), &mut Coverage::default()).is_err());
        assert!(ticks::explore(&tasks).miss);
        let spoilers: [fn(&mut Schedule); 3] = [
            |schedule| schedule.jobs.iter_mut().for_each(|job| job.slices.clear()),
            |schedule| schedule.jobs[0].release = schedule.jobs[0].deadline.clone(),
            |schedule| schedule.jobs.iter_mut().for_each(|job| job.task = 0),
        ];
        for spoil in spoilers {
            let mut spoilt = schedule.clone();
            spoil(&mut spoilt);
            assert!(legality::check(&tasks, &spoilt).is_err());
        }
    }
}
