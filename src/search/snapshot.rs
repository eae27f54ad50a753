//! The store of a finished search as plain data, over the network's own clocks.

use super::Keep;
use super::engine::Search;
use super::store::nodes::{NodeId, Status};
use super::store::passed::{PassedList, StateId, TraceId};
use super::store::waiting::Item;
use crate::clock::{Atom, Bound, ClockId};
use crate::model::{EdgeId, Word};
use crate::zone::{Width, minimal_constraints};
use rustc_hash::FxHashMap;

pub(crate) struct ExploredState {
    pub state: Vec<Word>,
    /// Its pruned set, unless zones were compared by inclusion.
    pub g: Vec<Atom>,
    /// Each a conjunction. A clock that none of its atoms mentions is free.
    pub zones: Vec<Vec<Atom>>,
}

/// A position in [`Explored::states`], and one in that state's zones.
pub(crate) type ZoneRef = (usize, usize);

pub(crate) struct ExploredStep {
    /// An initial zone has none.
    pub source: Option<ZoneRef>,
    pub edges: Vec<EdgeId>,
    pub target: ZoneRef,
    /// Whether the target only simulates the successor, and is not equal to it.
    pub covered: bool,
}

/// As much as [`Keep`] asked for.
#[derive(Default)]
pub(crate) struct Explored {
    pub states: Vec<ExploredState>,
    pub steps: Vec<ExploredStep>,
}

impl<B: Width> Search<'_, B> {
    pub(super) fn snapshot(&mut self) -> Explored {
        let (setting, mut explored, mut nodes) = (self.setting, Explored::default(), Vec::new());
        for passed in self.workers.iter().map(|worker| worker.passed()) {
            for id in (0..passed.records.len())
                .map(StateId::new)
                .filter(|&id| passed.records[id].reached)
            {
                let mut state = ExploredState {
                    state: passed.states.get(id.index()).to_vec(),
                    g: Vec::new(),
                    zones: Vec::new(),
                };
                if setting.query.keep >= Keep::Zones {
                    state.g = setting
                        .map
                        .map_or(Vec::new(), |map| map.set(setting.machine, &state.state));
                    for node in passed.nodes_of(id) {
                        nodes.push((
                            Item {
                                state: id,
                                node,
                                trace: TraceId::default(),
                            },
                            (explored.states.len(), state.zones.len()),
                        ));
                        state.zones.push(self.atoms(passed, id, node));
                    }
                }
                explored.states.push(state);
            }
        }
        if setting.query.keep >= Keep::Graph {
            explored.steps = self.steps(&nodes);
        }
        explored
    }

    /// Finds the steps again, from the initial zones and those of `nodes` that were visited.
    fn steps(&mut self, nodes: &[(Item, ZoneRef)]) -> Vec<ExploredStep> {
        let (worker, mut steps) = (&mut self.workers[0], Vec::new());
        let positions: FxHashMap<_, _> = nodes
            .iter()
            .map(|&(item, position)| (item.node, position))
            .collect();
        let visited = |item: &Item| {
            matches!(
                worker.passed().nodes.all[item.node].status,
                Status::Visited(_)
            )
        };
        let sources: Vec<_> = nodes
            .iter()
            .map(|node| node.0)
            .filter(visited)
            .map(Some)
            .collect();
        for item in [None].into_iter().chain(sources) {
            let source = item.map(|item| positions[&item.node]);
            for (edges, target, same) in worker.successors(item) {
                steps.push(ExploredStep {
                    source,
                    edges,
                    target: positions[&target],
                    covered: !same,
                });
            }
        }
        steps
    }

    fn atoms(&self, passed: &PassedList<B>, state: StateId, node: NodeId) -> Vec<Atom> {
        let clocks: Vec<ClockId> = passed.shape(state).clocks().collect();
        let constraints = minimal_constraints(passed.nodes.zone(node, clocks.len()));
        let mut atoms: Vec<_> = constraints
            .iter()
            .map(|c| Atom {
                left: clocks[c.left],
                right: clocks[c.right],
                bound: c.bound,
            })
            .collect();
        for (clock, &first) in self.setting.representatives.iter().enumerate() {
            let clock = ClockId::new(clock);
            if clock != first && clocks.contains(&first) {
                atoms.extend([(clock, first), (first, clock)].map(|(left, right)| Atom {
                    left,
                    right,
                    bound: Bound::ZERO,
                }));
            }
        }
        atoms
    }
}
