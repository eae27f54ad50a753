//! Puts the engine's results into the evidence format.

use super::timing::delays;
use crate::clock::Atom;
use crate::gmap::{Flattening, MapKind, NodeId, Solution};
use crate::model::{EdgeId, Machine, Word};
use crate::search::{Covering, Explored, Outcome, Path, Verdict};
use rustc_hash::FxHashMap;
use uta_oracle::evidence::{self as format, Claim, EdgeRef, Evidence};

pub(crate) struct Writer<'a> {
    machine: &'a Machine<'a>,
    /// Per edge: how many earlier ones have the same source, target and event.
    twins_before: Vec<usize>,
}

fn atom(atom: Atom) -> format::Atom {
    let comparison = if atom.bound.is_strict() {
        format::Comparison::Lt
    } else {
        format::Comparison::Le
    };
    format::Atom(
        atom.left.index() as u32,
        atom.right.index() as u32,
        comparison,
        atom.bound.constant(),
    )
}

fn atoms(atoms: &[Atom]) -> Vec<format::Atom> {
    atoms.iter().copied().map(atom).collect()
}

impl<'a> Writer<'a> {
    pub(crate) fn new(machine: &'a Machine<'a>) -> Self {
        let mut counts = FxHashMap::default();
        let twins_before = machine.edges.iter().map(|edge| {
            *counts
                .entry((edge.source, edge.target, edge.event))
                .and_modify(|count| *count += 1)
                .or_insert(0)
        });
        Self {
            machine,
            twins_before: twins_before.collect(),
        }
    }

    fn evidence(&self, claim: Claim) -> Evidence {
        let network = self.machine.network;
        Evidence {
            format: format::FORMAT.to_owned(),
            version: format::VERSION,
            clock_bound: self.machine.clock_bound,
            processes: network
                .processes
                .iter()
                .map(|process| process.name.clone())
                .collect(),
            variables: network.variable_names(),
            clocks: network.clock_names().split_off(1),
            claim,
        }
    }

    fn locations(&self, state: &[Word]) -> Vec<String> {
        self.machine
            .places_of(state)
            .map(|place| self.machine.location(place).name.clone())
            .collect()
    }

    fn edges(&self, edges: &[EdgeId]) -> Vec<EdgeRef> {
        let machine = self.machine;
        let reference = |&id: &EdgeId| {
            let edge = &machine.edges[id];
            EdgeRef {
                process: machine.network.processes[edge.process].name.clone(),
                source: machine.location(edge.source).name.clone(),
                target: machine.location(edge.target).name.clone(),
                event: machine.network.events[edge.event].clone(),
                nth: self.twins_before[id],
            }
        };
        edges.iter().map(reference).collect()
    }

    /// The evidence for a search's verdict, if it has one and kept what that needs.
    pub(crate) fn verdict(&self, labels: &[String], outcome: Outcome) -> Option<Evidence> {
        Some(self.evidence(match outcome.verdict {
            Verdict::Reachable => Claim::Reachable(self.run(labels, &outcome.path?)?),
            Verdict::Unreachable => {
                Claim::Unreachable(self.certificate(labels, outcome.covering, outcome.explored?))
            }
            Verdict::Unknown(_) => return None,
        }))
    }

    fn run(&self, labels: &[String], path: &Path) -> Option<format::Run> {
        let steps = delays(self.machine, path)?.into_iter().zip(&path.steps);
        let steps = steps.map(|(delay, edges)| format::TimedStep {
            delay: delay.to_string(),
            edges: self.edges(edges),
        });
        Some(format::Run {
            labels: labels.to_vec(),
            initial: self.locations(&path.initial),
            steps: steps.collect(),
        })
    }

    fn certificate(
        &self,
        labels: &[String],
        covering: Covering,
        explored: Explored,
    ) -> format::Certificate {
        let states = explored
            .states
            .into_iter()
            .map(|state| format::CoveredState {
                locations: self.locations(&state.state),
                values: self.machine.values_of(&state.state).collect(),
                g: atoms(&state.g),
                zones: state.zones.iter().map(|zone| atoms(zone)).collect(),
            });
        let covering = if covering == Covering::Inclusion {
            format::Covering::Inclusion
        } else {
            format::Covering::Simulation
        };
        format::Certificate {
            labels: labels.to_vec(),
            covering,
            states: states.collect(),
        }
    }

    /// The least sets of a flattened network, or its pumping cycle.
    pub(crate) fn map(
        &self,
        kind: MapKind,
        flattening: &Flattening,
        solution: &Solution,
    ) -> Evidence {
        let map = if kind == MapKind::Plain {
            format::MapKind::Plain
        } else {
            format::MapKind::Reduced
        };
        let state = |node: NodeId| flattening.states.get(node.index());
        self.evidence(match solution {
            Solution::Finite(sets) => {
                let states =
                    (0..flattening.states.len())
                        .map(NodeId::new)
                        .map(|node| format::MappedState {
                            locations: self.locations(state(node)),
                            values: self.machine.values_of(state(node)).collect(),
                            g: atoms(sets.of(node)),
                        });
                Claim::Finite(format::ClosedMap {
                    map,
                    states: states.collect(),
                })
            }
            Solution::Infinite(pumping) => {
                let (root, approach) = flattening.path_to(pumping.atoms[0].0);
                Claim::Infinite(format::Pump {
                    map,
                    root: self.locations(state(root)),
                    path: approach
                        .iter()
                        .chain(&pumping.arcs)
                        .map(|&arc| self.edges(&flattening.edges(arc)))
                        .collect(),
                    seed: atom(pumping.atoms[pumping.arcs.len()].1),
                    cycle: format::Cycle {
                        from: approach.len(),
                        to: approach.len() + pumping.length,
                    },
                })
            }
        })
    }
}
