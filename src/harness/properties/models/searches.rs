//! More searches that must agree with the first ones: at tight limits, and on a far larger model.

use super::Trial;
use crate::harness::decide::configuration::configuration;
use crate::harness::decide::deciders::Scrutiny;
use crate::harness::decide::subject::Subject;
use crate::harness::generate::enlargement::Enlargement;
use crate::harness::{Choices, Coverage, Disagreement, ensure};
use crate::search::{Event, Keep, Optimisation};
use crate::{Options, Reason, Verdict};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

const SCRUTINY: Scrutiny = Scrutiny {
    through_json: false,
    work: 500,
};

impl Trial<'_> {
    fn agrees(&self, asked: &Subject, options: &Options, how: &str) -> Result<bool, Disagreement> {
        let mut finding = asked.ask_engine(&asked.machine()?, options, SCRUTINY)?;
        finding.decider.push_str(how);
        let processes = self.case.network.processes.len();
        (finding.states.iter_mut()).for_each(|state| state.locations.truncate(processes));
        let mut earlier = self.findings.iter();
        earlier.try_for_each(|earlier| self.subject.compare(earlier, &finding))?;
        Ok(finding.limit.is_none())
    }
}

/// A limit may make the engine take another way or give up, but never changes its answer.
pub(super) fn check_cramped(
    trial: &Trial,
    choices: &mut Choices,
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    let keep = choices.pick(&[Keep::States, Keep::Zones]);
    let mut options = configuration(choices, keep, 1);
    options.threads = choices.pick(&[1, 1, 1, 1, 1, 1, 1, 2]);
    let how = match choices.below(6) {
        0..=2 => {
            options.max_work = Some(choices.pick(&[0, 1, 3, 10, 30, 100, 300]));
            format!(" with work up to {:?}", options.max_work)
        }
        3 => {
            options.max_atoms = Some(choices.pick(&[0, 3, 10, 30]));
            format!(" with atoms up to {:?}", options.max_atoms)
        }
        4 => {
            options.tuning.eager = true;
            options.threads = choices.pick(&[1, 2]);
            options.max_memory = Some(choices.pick(&[500, 1_000, 2_000, 4_000, 8_000]));
            format!(" with bytes up to {:?}", options.max_memory)
        }
        _ => return check_interrupted(trial, options, choices, coverage),
    };
    let answered = trial.agrees(trial.subject, &options, &how)?;
    coverage.add("cramped_searches_answered", answered.into());
    Ok(())
}

/// An interruption, at the start or at a report of progress, is either told or comes too late.
fn check_interrupted(
    trial: &Trial,
    options: Options,
    choices: &mut Choices,
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    let flag = Arc::new(AtomicBool::new(choices.chance(50)));
    let after = choices.below(8) as u64;
    // With threads, which of them sees the flag first would depend on timing.
    let mut options = Options {
        threads: 1,
        ..options
    };
    options.tuning.eager = true;
    let search = |options: &Options| {
        let listener = |event| {
            if matches!(event, Event::Progress(so_far) if so_far.visited >= after) {
                flag.store(true, Relaxed);
            }
        };
        let outcome = trial
            .subject
            .model
            .search(trial.machine, options, Some(&listener));
        outcome
            .ok()
            .map(|outcome| (outcome.verdict, outcome.statistics.discrete))
    };
    let interrupted = search(&Options {
        interrupted: Some(flag.clone()),
        ..options.clone()
    });
    let whole = search(&options);
    let gave_up = |end: Option<(Verdict, _)>| end.is_some_and(|end| end.0.answer().is_none());
    coverage.add(
        "searches_interrupted",
        matches!(
            interrupted,
            Some((Verdict::Unknown(Reason::Interrupted), _))
        )
        .into(),
    );
    ensure!(
        "limits",
        interrupted == whole || gave_up(interrupted) || gave_up(whole),
        "an interrupted search gives {interrupted:?}, and a whole one {whole:?}"
    );
    Ok(())
}

pub(super) fn check_enlarged(
    trial: &Trial,
    choices: &mut Choices,
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    let enlargement = Enlargement::draw(choices);
    let mut options = configuration(choices, Keep::States, 1);
    (options.max_atoms, options.max_work) = (Some(20_000), Some(100_000));
    if let Enlargement::Clocks(count) = enlargement {
        options.max_states = Some(if count > 100 { 40 } else { 80 });
        if choices.chance(if count < 70 { 15 } else { 5 }) && count < 140 {
            (options.keep, options.max_states) = (Keep::Zones, Some(15));
        }
        // Either would make the matrices small again.
        if choices.chance(90) {
            options.tuning = options.tuning.without(Optimisation::EqualClocks);
        }
        if choices.chance(40) {
            options.tuning = options.tuning.without(Optimisation::DeadClocks);
        }
    }
    if let Enlargement::States(_) = enlargement {
        (options.max_states, options.threads) = (Some(2_200), choices.pick(&[1, 1, 1, 2]));
        options.tuning.eager = false;
    }
    if choices.chance(15) {
        options = options.labels(&trial.case.labels);
    }
    let Some(case) = enlargement.apply(trial.case, choices) else {
        return Ok(());
    };
    let larger = Subject::new(&case, case.read()?)?;
    let answered = trial.agrees(
        &larger,
        &options,
        &format!(" on the model with {enlargement:?}"),
    )?;
    coverage.add(enlargement.name(), answered.into());
    Ok(())
}
