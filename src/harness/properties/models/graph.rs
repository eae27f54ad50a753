//! The zone graph that `uta draw` shows, against the oracle's successors of its zones.

use super::Trial;
use crate::Verdict;
use crate::harness::decide::configuration::configuration;
use crate::harness::decide::convert::exact_atom;
use crate::harness::{Choices, Coverage, Disagreement, ensure};
use crate::search::{Keep, Optimisation};
use uta_oracle::gmap::FlatState;
use uta_oracle::network::State;
use uta_oracle::zone::Zone;

const MAX_CLOCKS: usize = 8;

/// Each stored zone has an arrow for exactly the steps that it can take. The arrow leads to the
/// step's state, and is marked as covered unless the zone there is the successor itself.
pub(super) fn check(
    trial: &Trial,
    choices: &mut Choices,
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    let Trial {
        subject, machine, ..
    } = *trial;
    let mut options = configuration(choices, Keep::Graph, 1).max_states(40);
    // A zone says nothing of a dead clock, so it would not be the whole successor.
    options.tuning = options.tuning.without(Optimisation::DeadClocks);
    let (network, clocks) = (subject.network(), machine.dimension - 1);
    let search = || subject.model.search(machine, &options, None).ok();
    let Some(outcome) = (clocks <= MAX_CLOCKS).then(search).flatten() else {
        return Ok(());
    };
    let (Verdict::Unreachable, Some(graph)) = (outcome.verdict, outcome.explored) else {
        return Ok(());
    };
    let node = |(state, zone): (usize, usize)| {
        let state = &graph.states[state];
        let atoms: Vec<_> = state.zones[zone].iter().copied().map(exact_atom).collect();
        (
            subject.state(machine, &state.state),
            Zone::all(clocks).constrain(&atoms),
        )
    };
    let settled = |state: &State, zone: Zone| match network.lets_time_pass(state) {
        true => zone.delay().constrain(&network.invariant(state)?.atoms),
        false => Some(zone),
    };
    let nodes = graph.states.iter().enumerate();
    let nodes =
        nodes.flat_map(|(k, state)| (0..state.zones.len()).map(move |zone| Some((k, zone))));
    for source in [None].into_iter().chain(nodes) {
        let mut expected = Vec::new();
        if let Some((state, zone)) = source.map(node) {
            for step in FlatState::new(&network, state).map_or(Vec::new(), |flat| flat.steps) {
                let after = zone.as_ref().and_then(|zone| zone.after(&step));
                let (edges, target) = (step.transition.step, step.transition.target);
                expected.extend(after.map(|zone| (edges, target.ok(), zone)));
            }
        } else {
            for state in network.initial_states() {
                let invariant = network.invariant(&state);
                let zone = invariant.and_then(|it| Zone::zero(clocks).constrain(&it.atoms));
                expected.extend(zone.map(|zone| (Vec::new(), Some(state), zone)));
            }
        }
        let mut left: Vec<_> = expected.iter().collect();
        for arrow in graph.steps.iter().filter(|arrow| arrow.source == source) {
            let edges: Vec<_> = arrow.edges.iter().map(|&edge| trial.edge(edge)).collect();
            let (target, stored) = node(arrow.target);
            let position = left.iter().position(|(step, state, zone)| {
                let reached = state
                    .as_ref()
                    .filter(|&state| *step == edges && *state == target);
                reached
                    .is_some_and(|state| arrow.covered != (settled(state, zone.clone()) == stored))
            });
            let Some(position) = position else {
                let detail = format!(
                    "from {:?}, {edges:?} does not lead to {stored:?} as marked",
                    source.map(node)
                );
                return Err(Disagreement::new("zone-graph", detail));
            };
            left.swap_remove(position);
            coverage.hit("zone_graph_arrows");
        }
        ensure!(
            "zone-graph",
            left.is_empty(),
            "from {:?}, no arrow is {:?}",
            source.map(node),
            left[0]
        );
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::harness::Case;
    use crate::harness::decide::subject::{Subject, parse};

    /// The covering of one successor needs a split, which a rationed search does not always try.
    #[test]
    fn rationing_loses_no_arrow() {
        let model = parse(
            "system:s\nevent:a\nclock:1:x\nclock:1:y\nclock:1:z\nprocess:P\nlocation:P:p{initial:}
             edge:P:p:p:a{provided: y<=1 : do: x=0}\nedge:P:p:p:a{provided: y>x : do: x=0}
             process:Q\nlocation:Q:q{initial:}\nlocation:Q:r
             edge:Q:q:r:a\nedge:Q:r:q:a{provided: z==1 : do: z=0}",
        );
        let case = &Case::new(model.unwrap().network, Vec::new(), None);
        let subject = &Subject::new(case, case.read().unwrap()).unwrap();
        let (machine, findings) = (&subject.machine().unwrap(), &[]);
        let trial = Trial {
            case,
            subject,
            machine,
            findings,
        };
        let coverage =
            crate::harness::seeded(40, |choices, coverage| check(&trial, choices, coverage));
        assert!(coverage.get("zone_graph_arrows") > 100, "{coverage:?}");
    }
}
