//! The store of a finished search as plain data, over the network's own clocks.

use super::Keep;
use super::engine::Search;
use super::nodes::{NodeId, Status};
use super::shard::{Shard, StateId, TraceId};
use super::waiting::Item;
use super::worker::Worker;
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
    pub(super) fn snapshot(&self) -> Explored {
        let (keep, mut explored, mut nodes) = (self.query.keep, Explored::default(), Vec::new());
        for shard_id in self.shard_ids() {
            let shard = self.lock(shard_id);
            for id in (0..shard.records.len())
                .map(StateId::new)
                .filter(|&id| shard.records[id].reached)
            {
                let mut state = ExploredState {
                    state: shard.states.get(id.index()).to_vec(),
                    g: Vec::new(),
                    zones: Vec::new(),
                };
                if keep >= Keep::Zones {
                    state.g = self
                        .map
                        .map_or(Vec::new(), |map| map.set(self.machine, &state.state));
                    for node in shard.nodes_of(id) {
                        let visited = matches!(shard.nodes.all[node].status, Status::Visited(_));
                        nodes.push((
                            Item {
                                shard: shard_id,
                                state: id,
                                node,
                                trace: TraceId::default(),
                            },
                            (explored.states.len(), state.zones.len()),
                            visited,
                        ));
                        state.zones.push(self.atoms(&shard, id, node));
                    }
                }
                explored.states.push(state);
            }
        }
        if keep >= Keep::Graph {
            let positions: FxHashMap<_, ZoneRef> = nodes
                .iter()
                .map(|&(item, position, _)| ((item.shard, item.node), position))
                .collect();
            let mut worker = Worker::new(self);
            for node in [None]
                .into_iter()
                .chain(nodes.iter().filter(|node| node.2).map(|node| Some(node.0)))
            {
                let source = node.map(|item: Item| positions[&(item.shard, item.node)]);
                for (edges, target, same) in worker.successors(node) {
                    explored.steps.push(ExploredStep {
                        source,
                        edges,
                        target: positions[&target],
                        covered: !same,
                    });
                }
            }
        }
        explored
    }

    fn atoms(&self, shard: &Shard<B>, state: StateId, node: NodeId) -> Vec<Atom> {
        let clocks: Vec<ClockId> = shard.shape(state).clocks().collect();
        let constraints = minimal_constraints(shard.nodes.zone(node, clocks.len()));
        let mut atoms: Vec<_> = constraints
            .iter()
            .map(|c| Atom {
                left: clocks[c.left],
                right: clocks[c.right],
                bound: c.bound,
            })
            .collect();
        for (clock, &first) in self.representatives.iter().enumerate() {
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
