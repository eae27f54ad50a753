//! Symmetry: each swap that is found is an automorphism, and no answer depends on the reduction.

mod clones;
mod round;
mod text;

use crate::clock::{Assignment, Atom};
use crate::harness::decide::configuration::{configuration, limited};
use crate::harness::decide::convert::images;
use crate::harness::decide::subject::parse;
use crate::harness::{Choices, Coverage, Disagreement, Replay};
use crate::intern::Interner;
use crate::limits::Stop;
use crate::model::{Invariant, Machine, Stepper, Word};
use crate::search::{Keep, Optimisation, Order, Tuning};
use crate::symmetry::{Detection, Group, Swap, detect};
use crate::{Answer, Error, Model, Options, Verdict};
use clones::{Clones, LOCATIONS};
use std::collections::BTreeSet;
use std::ops::ControlFlow;

/// The discrete states in which swaps are tried.
const MAX_STATES: usize = 24;

/// A step's guard and its update, and its target unless it has a fault.
type Effect = (BTreeSet<Atom>, BTreeSet<Assignment>, Option<Vec<Word>>);

/// All that decides the runs from a discrete state, renamed by `swap`.
fn behaviour(
    machine: &Machine,
    state: &[Word],
    swap: &Swap,
) -> (bool, bool, BTreeSet<Atom>, BTreeSet<Effect>) {
    let clock = |clock| swap.rename_clock(clock);
    let atom = |atom: &Atom| Atom {
        left: clock(atom.left),
        right: clock(atom.right),
        ..*atom
    };
    let (mut invariant, mut steps) = (Vec::new(), BTreeSet::new());
    let holds = machine.invariant(state, &mut invariant) == Invariant::True;
    let _: ControlFlow<()> = Stepper::new(machine).steps(state, |step| {
        let guard = &step.guard[..step.guard.len() - step.negations];
        let guard = guard
            .iter()
            .chain(&step.non_negative)
            .filter(|atom| !atom.is_trivial());
        let assignments = step
            .update
            .assignments()
            .iter()
            .filter(|_| step.fault.is_none());
        let update = assignments.map(|a| Assignment {
            clock: clock(a.clock),
            source: clock(a.source),
            ..*a
        });
        let mut target = step.fault.is_none().then(|| step.target.clone());
        target
            .iter_mut()
            .for_each(|target| swap.rename_state(machine, target));
        steps.insert((guard.map(atom).collect(), update.collect(), target));
        ControlFlow::Continue(())
    });
    (
        holds,
        machine.lets_time_pass(state),
        invariant.iter().map(atom).collect(),
        steps,
    )
}

/// Tries each swap on the states of an untimed walk.
fn check_swaps(
    machine: &Machine,
    group: &Group,
    choices: &mut Choices,
) -> Result<(), Disagreement> {
    let (mut states, identity) = (Interner::with_width(machine.words), Swap::default());
    let _: ControlFlow<()> = machine.initial_states(|state| {
        states.intern(state);
        ControlFlow::Continue(())
    });
    let initial = states.len();
    let mut position = 0;
    for _ in 0..MAX_STATES {
        let state = states.get(position).to_vec();
        // Where a relay names a member, only the searches can tell whether the others are alike.
        for (number, swap) in group
            .swaps
            .iter()
            .enumerate()
            .filter(|_| group.post(&state).is_none())
        {
            let mut image = state.clone();
            swap.rename_state(machine, &mut image);
            let stays_initial =
                position >= initial || states.find(&image).is_some_and(|found| found < initial);
            if !stays_initial
                || behaviour(machine, &state, swap) != behaviour(machine, &image, &identity)
            {
                let what = format!("swap {number} is no automorphism in the state {state:x?}");
                return Err(Disagreement::new("symmetry", what));
            }
        }
        let targets = behaviour(machine, &state, &identity)
            .3
            .into_iter()
            .filter_map(|step| step.2);
        let targets: Vec<_> = targets.map(|target| states.intern(&target).0).collect();
        position = if targets.is_empty() {
            0
        } else {
            choices.pick(&targets)
        };
    }
    Ok(())
}

/// The reachable discrete states and their count, unless a limit or a fault is met.
fn explore(
    model: &Model,
    machine: &Machine,
    options: &Options,
) -> Option<(BTreeSet<Vec<Word>>, u64)> {
    let outcome = model
        .search(machine, options, None)
        .ok()
        .filter(|outcome| outcome.verdict == Verdict::Unreachable)?;
    let explored = outcome.explored?;
    let states: Vec<_> = explored
        .states
        .into_iter()
        .map(|found| found.state)
        .collect();
    let states = explored
        .group
        .map_or(states.clone(), |group| images(machine, &group, states));
    Some((states.into_iter().collect(), outcome.statistics.discrete))
}

fn check_query(
    model: &Model,
    query: &str,
    [plain, reduced]: [&Options; 2],
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    let fail = |property, what: String| Disagreement::new(property, format!("{query}: {what}"));
    let ask = |options| {
        model
            .check(&[query], options)
            .map_err(|error| fail("refusal", error.to_string()))
    };
    let (mut expected, mut found) = (ask(plain)?, ask(reduced)?);
    if let Some(evidence) = &found.evidence {
        model
            .verify(evidence)
            .map_err(|error| fail("evidence", error.to_string()))?;
    }
    let is_known = |answer: &Answer| answer.unknown().is_none();
    match (expected.answers.remove(0), found.answers.remove(0)) {
        (Err(error @ Error::Syntax(_)), _) => Err(fail("parsing", error.to_string())),
        (_, Ok(answer)) if answer.unknown() == Some(crate::Reason::Unconfirmed) => {
            Err(fail("evidence", "no run is found".to_owned()))
        }
        (Ok(expected), Ok(answer)) if is_known(&expected) && is_known(&answer) => {
            let is_reduced = answer.statistics.symmetric > 0;
            coverage.add("symmetric_answers", is_reduced.into());
            coverage.add(
                "symmetric_evidence",
                (is_reduced && found.evidence.is_some()).into(),
            );
            (expected.values == answer.values)
                .then_some(())
                .ok_or_else(|| {
                    fail(
                        "result",
                        format!("{answer} with symmetry, and {expected} without"),
                    )
                })
        }
        _ => Ok(()),
    }
}

fn check_model(
    text: &str,
    clones: &Clones,
    choices: &mut Choices,
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    let model = parse(text)?;
    let machine = Machine::new(&model.network, None);
    let Detection::Found(group) = detect(&machine, &[], true, usize::MAX, &Stop::default()) else {
        coverage.hit(if clones.is_spoilt {
            "symmetry_spoilt"
        } else {
            "symmetry_absent"
        });
        return Ok(());
    };
    coverage.hit("symmetry_found");
    coverage.add("symmetry_relays", group.relay.is_some().into());
    check_swaps(&machine, &group, choices)?;
    // The checker may give up on a true symmetry, but these are small and plain.
    let read = |text: &str| model.query_tree(text);
    let confirmed = model
        .reference()
        .confirm((&machine, &group), &[], &read, &mut |_| {
            ControlFlow::Continue(())
        });
    confirmed.map_err(|error| Disagreement::new("symmetry", error.to_string()))?;
    let plain = Options {
        tuning: Tuning::default().without(Optimisation::Symmetry),
        order: Order::BreadthFirst,
        ..limited(Keep::States, 2)
    };
    let mut reduced = configuration(choices, Keep::States, 1);
    reduced.tuning.eager = true;
    if let (Some(expected), Some(found)) = (
        explore(&model, &machine, &plain),
        explore(&model, &machine, &reduced),
    ) {
        if expected != found {
            let what = format!(
                "{} discrete states with symmetry, counted as {}, and {} without",
                found.0.len(),
                found.1,
                expected.1
            );
            return Err(Disagreement::new("states", what));
        }
        coverage.hit("symmetric_state_sets");
    }
    reduced.keep = choices.pick(&[Keep::Nothing, Keep::Zones, Keep::Zones]);
    check_query(&model, &clones.query(choices), [&plain, &reduced], coverage)
}

pub(crate) fn check(choices: &mut Choices, coverage: &mut Coverage) -> Result<(), Disagreement> {
    let clones = Clones::draw(choices);
    let text = match choices.below(5) {
        0 => clones.uppaal(false),
        1 => clones.uppaal(true),
        2 => {
            // The oracle has the last word, on labels that may name some of the members.
            let label = |choices: &mut Choices| {
                format!(
                    "p{}l{}",
                    choices.below(clones.members.len()),
                    choices.below(LOCATIONS)
                )
            };
            let labels = [label(choices), label(choices), "at2".to_owned()];
            let question = choices.pick(&["labels", "labels", "fastest", "live"]);
            let (labels, plan) = (labels[choices.below(3)..].join(","), choices.word() >> 32);
            let text = format!("#{question}={labels}\n#plan={plan}\n{}", clones.tchecker());
            let case = Replay::read("<clones>", text.as_bytes())
                .map_err(|why| Disagreement::new("parsing", why).on(&text))?;
            return case.check(None, coverage);
        }
        _ => clones.tchecker(),
    };
    check_model(&text, &clones, choices, coverage).map_err(|disagreement| disagreement.on(&text))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clones_keep_their_answers_and_near_misses_are_refused() {
        let mut coverage = Coverage::default();
        for case in 0..400 {
            check(&mut Choices::of_case(1, case), &mut coverage)
                .unwrap_or_else(|disagreement| panic!("{disagreement}"));
        }
        for what in [
            "symmetry_found",
            "symmetry_spoilt",
            "symmetry_relays",
            "symmetric_state_sets",
            "symmetric_answers",
            "symmetric_evidence",
        ] {
            assert!(coverage.get(what) >= 10, "{coverage:?}");
        }
    }
}
