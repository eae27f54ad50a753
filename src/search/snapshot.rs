//! The store of a finished search as plain data, over the network's own clocks.

use super::Keep;
use super::engine::Search;
use super::store::nodes::Status;
use super::store::passed::TraceId;
use super::store::waiting::Item;
use crate::clock::Atom;
use crate::model::{EdgeId, Word};
use crate::symmetry::Group;
use crate::zone::{Frame, Width};
use rustc_hash::FxHashMap;
use std::sync::Arc;

pub(crate) struct ExploredState {
    pub state: Vec<Word>,

    /// Only with the graph. Each is a conjunction. A clock that none of its atoms mentions is free.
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
    /// With one, the states are representatives.
    pub group: Option<Arc<Group>>,
}

impl<B: Width> Search<'_, B> {
    pub(super) fn snapshot(&mut self) -> Explored {
        let (setting, mut explored, mut nodes) = (self.setting, Explored::default(), Vec::new());
        let mut frame = Frame::new(setting.representatives);
        for passed in self.workers.iter().map(|worker| worker.passed()) {
            for id in passed.reached() {
                let mut state = ExploredState {
                    state: passed.states.get(id.index()).to_vec(),

                    zones: Vec::new(),
                };
                if setting.query.keep >= Keep::Graph {
                    frame.set(passed.shape(id).clocks());
                    for node in passed.nodes_of(id) {
                        nodes.push((
                            Item {
                                state: id,
                                node,
                                trace: TraceId::default(),
                            },
                            (explored.states.len(), state.zones.len()),
                        ));
                        state.zones.push(frame.atoms(passed.zone(id, node)));
                    }
                }
                explored.states.push(state);
            }
        }
        explored.group = setting.group.cloned();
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
}
