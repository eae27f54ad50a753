//! The reduction from bounded one-counter automata, against the oracle's brute force.

use crate::clock::{Atom, Bound, ClockId};
use crate::gmap::{Flattening, table_1};
use crate::harness::{Choices, Coverage, Disagreement, ensure};
use crate::limits::Stop;
use crate::model::Machine;
use crate::{CounterAutomaton, CounterTransition, MapKind, Model};
use std::collections::BTreeSet;
use uta_oracle::counter as oracle;

/// A state of the counter automaton, with the value of the counter.
type Configuration = (u32, i64);

/// A small automaton, sometimes with large constants, and its target.
pub(crate) fn draw_counter(choices: &mut Choices) -> (CounterAutomaton, u32) {
    let (states, bound) = (2 + choices.below(3), choices.range(0..=9));
    let scale = choices.pick(&[1, 1, 1, 7, 100_000_000_000]);
    let transition = |k: usize| CounterTransition {
        // The first ones form a path to the target, so that the counter decides.
        source: if k + 1 < states {
            k
        } else {
            choices.below(states)
        } as u32,
        change: choices.range(-bound..=bound) * scale,
        target: if k + 1 < states {
            k + 1
        } else {
            choices.below(states - 1)
        } as u32,
    };
    let transitions = (0..2 * states).map(transition).collect();
    let automaton = CounterAutomaton::new((bound * scale).unsigned_abs(), transitions);
    (
        automaton.expect("changes are within the bound"),
        states as u32 - 1,
    )
}

pub(crate) fn check(choices: &mut Choices, coverage: &mut Coverage) -> Result<(), Disagreement> {
    let (automaton, target) = draw_counter(choices);
    let text = automaton.reduction(target);
    let checks = |coverage| {
        let model = Model::parse(&text).map_err(|error| Disagreement::new("parsing", error))?;
        runs_are_propagation_sequences(&automaton, target, &model)?;
        the_target_is_reachable_iff_the_map_is_infinite(&automaton, target, &model, coverage)
    };
    checks(coverage).map_err(|failure| failure.on(&text))
}

fn the_target_is_reachable_iff_the_map_is_infinite(
    automaton: &CounterAutomaton,
    target: u32,
    model: &Model,
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    let transition = |t: &CounterTransition| oracle::CounterTransition {
        source: t.source as usize,
        change: t.change,
        target: t.target as usize,
    };
    let brute_force = oracle::CounterAutomaton {
        initial: 0,
        bound: automaton.bound,
        transitions: automaton.transitions.iter().map(transition).collect(),
    };
    let run = brute_force.run_to(target as usize);
    let finite = model.gmap(MapKind::Reduced).map(|map| map.is_finite());
    let right = finite.as_ref().is_ok_and(|&finite| finite == run.is_none());
    ensure!(
        "counter reduction",
        right,
        "finite is {finite:?}, and the run is {run:?}"
    );
    coverage.hit(if run.is_some() {
        "counters_reachable"
    } else {
        "counters_unreachable"
    });
    Ok(())
}

/// From every reachable configuration, the steps of the counter are exactly the propagations of
/// `x-y<=c` between the counter's states. So each run is a propagation sequence, and conversely.
fn runs_are_propagation_sequences(
    automaton: &CounterAutomaton,
    target: u32,
    model: &Model,
) -> Result<(), Disagreement> {
    let machine = Machine::new(&model.network, None);
    let mut flattening = Flattening::of_paper(&machine);
    let whole = flattening.extend(Flattening::MAX_WORK, &Stop::default());
    ensure!(
        "counter reduction",
        whole == Ok(true),
        "flattening gives {whole:?}"
    );
    // Node `k` is location `k`, and the counter's states come first.
    let (graph, states) = (&flattening.graph, Vec::from_iter(automaton.states(target)));
    let as_atom = |(state, counter): Configuration| {
        let (left, right, bound) = (ClockId::new(1), ClockId::new(2), Bound::weak(counter));
        (state, Atom { left, right, bound })
    };

    let (mut seen, mut waiting) = (BTreeSet::from([(0, 0)]), vec![(0, 0)]);
    while let Some(here @ (state, counter)) = waiting.pop() {
        let leaving = automaton.transitions.iter().filter(|t| t.source == state);
        let steps = leaving.map(|t| (t.target, counter + t.change));
        let steps: Vec<_> = steps
            .filter(|step| (0..=automaton.bound as i64).contains(&step.1))
            .collect();
        let propagations = graph.arcs.iter().filter_map(|arc| {
            (*states.get(arc.target?.index())? == state).then_some(())?;
            let transition = &graph.transitions[arc.transition];
            let atom = transition.update.inverse(as_atom(here).1);
            Some((
                *states.get(arc.source.index())?,
                table_1(atom, &transition.guard).apply(atom)?,
            ))
        });
        let propagations: BTreeSet<_> = propagations.collect();
        let same = propagations == steps.iter().copied().map(as_atom).collect();
        ensure!(
            "counter steps",
            same,
            "{here:?} steps to {steps:?} but propagates to {propagations:?}"
        );
        waiting.extend(steps.into_iter().filter(|&step| seen.insert(step)));
    }
    Ok(())
}

#[test]
fn counter_runs_and_propagations_match() {
    let coverage = crate::harness::seeded(2000, check);
    for what in ["counters_reachable", "counters_unreachable"] {
        assert!(coverage.get(what) > 400, "{coverage:?}");
    }
}
