//! Random task sets, on which formulas, networks and a tick-by-tick search must agree.
//!
//! The references here share nothing with [`crate::schedule`], which gets the tasks as a table.

mod claims;
mod decisive;
mod features;
mod formulas;
mod legality;
mod tasks;
mod text;
mod ticks;

use crate::harness::{Choices, Coverage, Disagreement};
use crate::schedule::Approach;
use claims::Claims;
use tasks::{Kind, Task, Tasks};

/// The states that a tick-by-tick search may have.
const MAX_TICK_STATES: usize = 20_000;
/// Into how many parts a unit of time is cut at most, to come close to a bound that no run attains.
const MAX_PARTS: i64 = 5;
const APPROACHES: [Approach; 4] = [
    Approach::Auto,
    Approach::Formulas,
    Approach::Automata,
    Approach::Exhaustive,
];

const KINDS: [Kind; 5] = [
    Kind::Periodic,
    Kind::Sporadic,
    Kind::Flower,
    Kind::WorstCase,
    Kind::Burst,
];

/// Periodic and sporadic tasks. Without `FEATURES`, a textbook formula decides them, and saved
/// choices mean what they did in the first release, even if they have bytes to spare.
pub(crate) fn against_formulas<const FEATURES: bool>(
    choices: &mut Choices,
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    let mut tasks = Tasks::draw(choices, &[Kind::Periodic, Kind::Sporadic], false);
    let is_plain = !(FEATURES && features::add(&mut tasks, choices));
    let expected = is_plain.then(|| formulas::schedulable(&tasks));
    coverage.add("schedule_formula_verdicts", expected.is_some().into());
    check(&tasks, expected, coverage)
}

/// Task sets with every release pattern.
pub(crate) fn against_ticks<const FEATURES: bool>(
    choices: &mut Choices,
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    let mut tasks = Tasks::draw(choices, &KINDS, true);
    if FEATURES {
        features::add(&mut tasks, choices);
    }
    check(&tasks, None, coverage)
}

/// Small task sets in which one feature decides a response time, and then a verdict.
pub(crate) fn against_twins(
    choices: &mut Choices,
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    let (what, feature) = choices.pick(&decisive::FEATURES);
    let sets = decisive::draw(feature, choices);
    coverage.add(what, sets.is_some().into());
    (sets.iter().flatten()).try_for_each(|tasks| check(tasks, None, coverage))
}

/// Small schedulable sets, whose whole network must never stop time.
pub(crate) fn against_time_locks(
    choices: &mut Choices,
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    let Some(tasks) = decisive::nested(choices) else {
        return Ok(());
    };
    let decided = claims::require_progress(&tasks)?;
    coverage.add("schedule_networks_without_time_locks", decided.into());
    Ok(())
}

/// More sporadic tasks than ticks can follow, against the textbook's response times.
pub(crate) fn against_textbook(
    choices: &mut Choices,
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    let tasks = features::many_sporadic(choices);
    let times = (0..tasks.tasks.len()).map(|index| formulas::response_time(&tasks, index));
    let times: Vec<_> = times.collect();
    let met = times
        .iter()
        .zip(&tasks.tasks)
        .all(|(time, task)| *time <= task.deadline);
    let claims = Claims::new(&tasks, Approach::Auto)?;
    claims.require_verdict(met, "the textbook")?;
    for (index, &time) in times.iter().enumerate() {
        claims.require_response(index, time, "the textbook")?;
    }
    let exact = claims.exact_responses();
    if !tasks.spelling.by_automaton && exact < times.len() {
        return Err(claims.fail("schedule-response", "a formula is exact, but was not used"));
    }
    coverage.add("schedule_textbook_responses", exact as u64);
    coverage.add(
        "schedule_packed_automata",
        claims
            .schedulable()
            .filter(|_| tasks.spelling.by_automaton)
            .is_some()
            .into(),
    );
    Ok(())
}

/// All cores, in ticks of which `parts` make a unit. With `on`, responses beyond deadlines count.
fn explore(tasks: &Tasks, parts: i64, on: bool) -> Option<ticks::Seen> {
    let finer = tasks.finer(parts);
    let [first, second] = [0, 1].map(|core| ticks::explore(&finer, core, on, MAX_TICK_STATES));
    let (mut seen, other) = (first?, second?);
    seen.miss |= other.miss;
    for (time, other) in seen.responses.iter_mut().zip(other.responses) {
        *time = (other.max(*time) + parts - 1) / parts;
    }
    Some(seen)
}

fn count_features(tasks: &Tasks, coverage: &mut Coverage) {
    let any = |test: fn(&Task) -> bool| tasks.tasks.iter().any(test);
    let all = 0..tasks.tasks.len();
    let is_tied =
        |k: usize| tasks.rank(k).is_some() && (0..k).any(|j| tasks.rank(j) == tasks.rank(k));
    let by_automaton = tasks.spelling.by_automaton;
    for (what, holds) in [
        ("schedule_jitter", any(|task| task.jitter > 0)),
        ("schedule_blocking", any(|task| task.blocking > 0)),
        (
            "schedule_late_deadlines",
            any(|task| task.deadline > task.separation),
        ),
        ("schedule_non_preemptive", any(|task| !task.preemptive)),
        ("schedule_early_ends", any(|task| task.bcet < task.wcet)),
        ("schedule_cores", any(|task| task.core > 0)),
        ("schedule_long_bursts", any(|task| task.jobs > 2)),
        ("schedule_equal_priorities", all.clone().any(is_tied)),
        ("schedule_release_automata", by_automaton),
        (
            "schedule_fractional_automata",
            by_automaton && tasks.hundredths % 100 > 0,
        ),
    ] {
        coverage.add(what, holds.into());
    }
}

fn check(
    tasks: &Tasks,
    expected: Option<bool>,
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    let claims = APPROACHES.map(|approach| Claims::new(tasks, approach));
    let claims = claims.into_iter().collect::<Result<Vec<_>, _>>()?;
    for own in &claims {
        expected.map_or(Ok(()), |expected| {
            own.require_verdict(expected, "the textbook")
        })?;
        claims
            .iter()
            .try_for_each(|other| own.require_agreement(other))?;
    }
    count_features(tasks, coverage);
    let [auto, by_formulas, .., whole] = &claims[..] else {
        unreachable!("there are four")
    };
    let schedulable = claims.iter().find_map(Claims::schedulable);
    coverage.add("schedule_undecided", auto.schedulable().is_none().into());

    // Whole ticks give lower bounds. They are the truth unless something is worst just before an
    // instant: a non-preemptive job's start, or an EDF deadline.
    let on = schedulable == Some(false) && by_formulas.are_bounded();
    let is_free = |task: &Task| task.arrival(0).is_none() || task.jitter + task.blocking > 0;
    let is_open = tasks
        .tasks
        .iter()
        .any(|task| !task.preemptive || tasks.rank(0).is_none() && is_free(task));
    let (mut last, mut attained) = (None, false);
    for parts in 1..=MAX_PARTS {
        let Some(seen) = explore(tasks, parts, on) else {
            break;
        };
        claims
            .iter()
            .try_for_each(|own| own.require_at_least(&seen))?;
        let shortfall = claims
            .iter()
            .try_for_each(|own| own.require_attained(&seen, on));
        (last, attained) = (Some(seen), shortfall.is_ok());
        match shortfall {
            Err(disagreement) if parts == MAX_PARTS => return Err(disagreement),
            Ok(()) if parts > 1 || !is_open => break,
            _ => {}
        }
    }
    let Some(seen) = last.filter(|_| attained) else {
        coverage.hit("schedule_beyond_ticks");
        return Ok(());
    };
    let three_ways = by_formulas.schedulable().and(whole.schedulable()).is_some();
    let responses = by_formulas.exact_responses().min(whole.exact_responses());
    let met = schedulable == Some(true);
    for (what, count) in [
        ("schedule_verdicts_three_ways", usize::from(three_ways)),
        ("schedule_responses_three_ways", responses),
        ("schedule_responses_by_network", whole.exact_responses()),
        ("schedule_schedulable", met.into()),
        ("schedule_misses", seen.miss.into()),
        (
            "schedule_full_utilisation",
            (met && tasks.is_saturated()).into(),
        ),
        (
            "schedule_ends_at_deadline",
            (met && seen.ends_at_deadline).into(),
        ),
        ("schedule_ties", seen.tie.into()),
        ("schedule_nested_preemption", seen.nested_preemption.into()),
    ] {
        coverage.add(what, count as u64);
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::schedule::{Answer, Response, Schedule};

    #[test]
    fn random_task_sets_agree_and_reach_the_corners() {
        let mut coverage = Coverage::default();
        for case in 0..100 {
            for property in [
                against_formulas::<true>,
                against_ticks::<true>,
                against_textbook,
                against_twins,
                against_time_locks,
            ] {
                let checked = property(&mut Choices::of_case(1, case), &mut coverage);
                checked.unwrap_or_else(|disagreement| panic!("{disagreement}"));
            }
        }
        for (what, count) in coverage.iter() {
            match what {
                "schedule_undecided" | "schedule_beyond_ticks" => assert!(count <= 20, "{what}"),
                _ => assert!(count >= 2, "{coverage:?}"),
            }
        }
    }

    #[test]
    fn a_wrong_verdict_response_or_schedule_is_noticed() {
        let draws =
            (0..).map(|case| Tasks::draw(&mut Choices::of_case(2, case), &[Kind::Periodic], false));
        let answer = |tasks: &Tasks| Claims::new(tasks, Approach::Auto).unwrap().outcome.answer;
        let mut misses = draws.clone().filter_map(|tasks| match answer(&tasks) {
            Answer::Miss(miss) => Some((tasks, *miss.schedule.unwrap())),
            _ => None,
        });
        let (tasks, schedule) = misses
            .find(|found| found.1.missed().unwrap().task > 0)
            .unwrap();
        assert!(check(&tasks, Some(true), &mut Coverage::default()).is_err());
        let spoilers: [fn(&mut Schedule); 3] = [
            |schedule| schedule.jobs.iter_mut().for_each(|job| job.slices.clear()),
            |schedule| schedule.jobs[0].arrival = schedule.jobs[0].deadline,
            |schedule| schedule.jobs.iter_mut().for_each(|job| job.task = 0),
        ];
        for spoil in spoilers {
            let mut spoilt = schedule.clone();
            spoil(&mut spoilt);
            assert!(legality::check(&tasks, &spoilt).is_err());
        }

        let tasks = draws
            .clone()
            .find(|tasks| answer(tasks).schedulable() == Some(true))
            .unwrap();
        let seen = explore(&tasks, 2, false).unwrap();
        let mut claims = Claims::new(&tasks, Approach::Auto).unwrap();
        claims.outcome.responses[0] = Response::Exact(0);
        assert!(claims.require_at_least(&seen).is_err());
        claims.outcome.responses[0] = Response::Exact(1_000_000);
        assert!(claims.require_attained(&seen, false).is_err());
    }
}
