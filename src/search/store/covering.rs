//! Covering in both directions: a new zone against the stored zones of its state.

use super::index::{BranchId, Index};
use super::nodes::{Level, NodeId, Nodes, Status};
use super::passed::{Bucket, IndexId, PassedList, StateId};
use super::shape::Shape;
use crate::search::setting::Setting;
use crate::search::{Optimisation, Statistics, Tuning};
use crate::zone::{Dbm, Glance, Isa, Overflow, Signature, Simulator, View, Width};

/// What storing a zone did to the others.
#[derive(Default)]
pub(crate) struct Removed {
    pub count: u64,
    /// When the youngest of those that had been visited was visited.
    pub visited: Option<Level>,
}

impl Statistics {
    #[inline]
    pub(crate) fn count_store(&mut self, removed: &Removed) {
        self.stored = self.stored + 1 - removed.count;
        self.covered += removed.count;
    }
}

/// One thread's buffers for comparing zones.
pub(crate) struct Comparer<B> {
    pub isa: Isa,
    pub simulator: Simulator<B>,
    /// The work of looking zones up, in comparisons of two signatures.
    pub compared: u64,
    tuning: Tuning,
    key: Vec<B>,
    /// Of the zone last looked up in an index.
    signature: Signature<B>,
    /// Nodes that may simulate the zone being looked up, with the distance of their signatures.
    open: Vec<(u64, NodeId)>,
    buffer: Vec<B>,
    stack: Vec<BranchId>,
}

impl<B: Width> Comparer<B> {
    pub(crate) fn new(setting: &Setting) -> Self {
        let (isa, tuning, stop) = (
            setting.isa,
            setting.query.tuning,
            setting.query.stop.clone(),
        );
        Self {
            isa,
            simulator: Simulator::new(isa).until(stop),
            compared: 0,
            tuning,
            key: Vec::new(),
            signature: Signature::TOP,
            open: Vec::new(),
            buffer: Vec::new(),
            stack: Vec::new(),
        }
    }

    /// From now on a covering is found whenever there is one.
    pub(crate) fn stop_rationing(&mut self) {
        self.tuning = self.tuning.without(Optimisation::Rationing);
    }
}

impl<B: Width> PassedList<B> {
    /// A stored node of `state` that simulates `zone`.
    #[inline]
    pub(crate) fn find_covering(
        &self,
        state: StateId,
        shape: &Shape<B>,
        zone: View<B>,
        comparer: &mut Comparer<B>,
    ) -> Result<Option<NodeId>, Overflow> {
        let Comparer {
            isa,
            simulator,
            compared,
            tuning,
            key,
            signature,
            open,
            stack,
            ..
        } = comparer;
        let (g, stored) = (&shape.preorder, |node| {
            self.nodes.zone(node, zone.dimension())
        });
        // Splitting is exponential, so it waits until no node settles the matter without it.
        open.clear();
        let mut accept = |node, glance, distance: &dyn Fn() -> u64| {
            open.extend((glance == Glance::Open).then(|| (distance(), node)));
            glance == Glance::Yes
        };
        let found = match self.records[state].bucket {
            Bucket::List { head, length } => {
                *compared += 4 * u64::from(length);
                self.nodes
                    .list(head, length)
                    .find(|&node| accept(node, g.glance(*isa, zone, stored(node)), &|| 0))
            }
            Bucket::Tree(index) => {
                *compared += 16;
                let key = g.key(*isa, zone, key);
                *signature = g.signature(*isa, key);
                let mut glances = 0;
                let found =
                    self.indexes[index].find_above(signature, (stack, compared), |node, other| {
                        glances += 1;
                        accept(
                            node,
                            g.glance_by_key(*isa, key, zone, stored(node)),
                            &|| signature.distance(other),
                        )
                    });
                *compared += 16 * glances;
                found
            }
        };
        if found.is_none() {
            open.sort_by_key(|candidate| candidate.0);
            // Zones that simulate each other have equal signatures. There are finitely many
            // classes of them, so the search still ends if only those tests are never skipped.
            for (_, &(_, node)) in open
                .iter()
                .enumerate()
                .take_while(|(rank, candidate)| candidate.0 == 0 || *rank < tuning.ration())
            {
                if simulator.decide(Glance::Open, g, zone, stored(node))? {
                    return Ok(Some(node));
                }
            }
        }
        Ok(found)
    }

    /// Stores `zone` and removes the nodes that it simulates. It must follow a
    /// [`find_covering`](Self::find_covering) of the same zone, whose signature it reuses.
    pub(crate) fn store(
        &mut self,
        state: StateId,
        zone: &Dbm<B>,
        comparer: &mut Comparer<B>,
    ) -> Result<(NodeId, Removed), Overflow> {
        let Comparer {
            isa,
            simulator,
            tuning,
            key,
            signature,
            buffer,
            stack,
            ..
        } = comparer;
        let (isa, nodes, record) = (*isa, &mut self.nodes, &mut self.records[state]);
        let g = &Shape::decode(self.shapes.get(record.shape.index())).preorder;
        let (dimension, removes, mut removed) = (
            g.dimension(),
            tuning.uses(Optimisation::Removal),
            Removed::default(),
        );
        let mut ration = tuning.ration();
        let mut remove_if_covered = |nodes: &mut Nodes<B>, node| {
            let stored = nodes.zone(node, dimension);
            let glance = if removes {
                g.glance(isa, stored, zone.view())
            } else {
                Glance::No
            };
            let covered = (glance != Glance::Open || ration > 0)
                && simulator.decide(glance, g, stored, zone.view())?;
            ration = ration.saturating_sub((glance == Glance::Open && !covered).into());
            if covered {
                removed.count += 1;
                if let Status::Visited(level) = nodes.remove(node, dimension) {
                    removed.visited = removed.visited.max(Some(level));
                }
            }
            Ok(covered)
        };
        match &mut record.bucket {
            Bucket::List { head, length } => {
                let (mut previous, mut node) = (None, *head);
                for _ in 0..*length {
                    let next = nodes.all[node].next;
                    if remove_if_covered(nodes, node)? {
                        *length -= 1;
                        *previous
                            .map_or(&mut *head, |previous: NodeId| &mut nodes.all[previous].next) =
                            next;
                    } else {
                        previous = Some(node);
                    }
                    node = next;
                }
            }
            Bucket::Tree(index) => {
                self.indexes[*index]
                    .remove_below(signature, stack, |node| remove_if_covered(nodes, node))?;
            }
        }
        let node = nodes.add(zone.pack(isa, buffer), dimension);
        if removed.count > 0 {
            record.reward();
        }
        match &mut record.bucket {
            Bucket::List { head, length } => {
                nodes.all[node].next = std::mem::replace(head, node);
                *length += 1;
                if *length > tuning.list_length() {
                    let mut index = Index::new(tuning.leaf_size());
                    for node in nodes.list(*head, *length) {
                        index.insert(
                            &g.signature(isa, g.key(isa, nodes.zone(node, dimension), key)),
                            node,
                        );
                    }
                    record.bucket = Bucket::Tree(IndexId::new(self.indexes.len()));
                    self.indexes.push(index);
                }
            }
            Bucket::Tree(index) => self.indexes[*index].insert(signature, node),
        }
        Ok((node, removed))
    }
}
