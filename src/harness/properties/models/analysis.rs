//! What `uta gmap` reports: the same answer at any limit, in the user's names, along real steps.

use super::Trial;
use crate::MapKind;
use crate::gmap::{ArcId, MapReport, NodeId, Scope, Solution, analyse};
use crate::harness::decide::configuration::{analysis_limits, expired};
use crate::harness::{Choices, Coverage, Disagreement, ensure};
use uta_oracle::network::Network;

const MAX_NODES: usize = 10;

pub(super) fn check(
    trial: &Trial,
    choices: &mut Choices,
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    let kind = choices.pick(&[MapKind::Reduced, MapKind::Plain]);
    let tight = match choices.below(5) {
        0 | 1 => analysis_limits().with_max_work(Some(choices.pick(&[3, 10, 30, 100]))),
        2 => expired(),
        _ => analysis_limits().with_max_atoms(Some(choices.pick(&[3, 6, 10, 20, 40]))),
    };
    let reports = [(analysis_limits(), choices.chance(50)), (tight, false)]
        .map(|(stop, flatten)| analyse(trial.machine, kind, flatten, &stop).ok());
    let answers = reports
        .iter()
        .flatten()
        .map(|report| match (&report.solution, &report.scope) {
            (Solution::Finite(_), _) => Some(true),
            (Solution::Infinite(_), Scope::Flattened(_)) => Some(false),
            (Solution::Infinite(_), Scope::PerProcess(_)) => None,
        });
    let answers: Vec<_> = answers.flatten().collect();
    let agree = answers.first() == answers.last();
    ensure!(
        "finiteness",
        agree,
        "the {kind:?} map at two limits: {answers:?}"
    );
    let network = trial.subject.network();
    for report in reports.iter().flatten() {
        trial.check_report(&network, report)?;
        coverage.hit("maps_described");
    }
    Ok(())
}

impl Trial<'_> {
    fn check_report(&self, network: &Network, report: &MapReport) -> Result<(), Disagreement> {
        let (scope, names) = (&report.scope, network.model().variable_names());
        for node in (0..scope.graph().nodes)
            .rev()
            .take(MAX_NODES)
            .map(NodeId::new)
        {
            let (found, expected) = (
                scope.describe(self.machine, node, &names),
                self.name(network, scope, node),
            );
            ensure!(
                "descriptions",
                found == expected,
                "{expected} is told as {found}"
            );
            let places = scope.places(self.machine, node).into_iter();
            let mut told = places.map(|place| &self.machine.location(place).name);
            ensure!(
                "descriptions",
                told.all(|name| expected.contains(name)),
                "the locations of {expected}"
            );
        }
        let Solution::Infinite(pumping) = &report.solution else {
            return Ok(());
        };
        let [last, first] = [0, pumping.length].map(|k| pumping.atoms[k]);
        let grown = last.1.bound.constant().abs_diff(first.1.bound.constant());
        let closed = (last.0, last.1.context()) == (first.0, first.1.context());
        ensure!(
            "descriptions",
            closed && grown > 0 && grown == pumping.growth(),
            "{pumping:?} is no pumping cycle"
        );
        for (&arc, ends) in pumping.arcs.iter().zip(pumping.atoms.windows(2)) {
            let real = self.is_step(network, scope, arc, [ends[0].0, ends[1].0]);
            ensure!("descriptions", real, "{arc:?} of {pumping:?} is no step");
        }
        Ok(())
    }

    /// What the manual says that a node is called.
    fn name(&self, network: &Network, scope: &Scope, node: NodeId) -> String {
        let Scope::Flattened(flattening) = scope else {
            let places = network.model().processes.iter().flat_map(|process| {
                (process.locations.iter())
                    .map(|location| format!("{}:{}", process.name, location.name))
            });
            return { places }
                .nth(node.index())
                .unwrap_or("everywhere".to_owned());
        };
        let state = self
            .subject
            .state(self.machine, flattening.states.get(node.index()));
        let locations: Vec<_> = network.locations(&state).map(|l| &l.name[..]).collect();
        let values = network
            .model()
            .variable_names()
            .into_iter()
            .zip(&state.values);
        let values: String = values
            .map(|(name, value)| format!(" {name}={value}"))
            .collect();
        match locations[..] {
            [location] => format!("{location}{values}"),
            _ => format!("<{}>{values}", locations.join(",")),
        }
    }

    fn is_step(&self, network: &Network, scope: &Scope, arc: ArcId, ends: [NodeId; 2]) -> bool {
        let edges = scope.edges(arc);
        let Scope::Flattened(flattening) = scope else {
            // An edge of the node's own process, or a loop for another's.
            let edge = &self.machine.edges[edges[0]];
            return ends.map(NodeId::index) == [edge.source.index(), edge.target.index()]
                || ends[0] == ends[1];
        };
        let [source, target] = ends.map(|node| {
            self.subject
                .state(self.machine, flattening.states.get(node.index()))
        });
        let step: Vec<_> = edges.into_iter().map(|edge| self.edge(edge)).collect();
        (network.transitions(&source))
            .any(|it| it.step == step && it.target.as_ref() == Ok(&target))
    }
}
