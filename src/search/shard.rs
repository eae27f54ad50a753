//! One part of the store: discrete states, their shapes and their zones, in flat arrays.

use super::index::{BranchId, Index};
use super::shape::Shape;
use super::{Optimisation, Tuning};
use crate::index::index_type;
use crate::intern::Interner;
use crate::model::{EdgeId, Word};
use crate::zone::{Dbm, Isa, LANES, Overflow, Simulator, View, Width};

/// Zones start at multiples of this, so that 32 bits address more of them.
const GRAIN: usize = 4;

index_type! { ShardId(u32) }
index_type! { StateId(u32) }
index_type! { ShapeId(u32) }
index_type! { NodeId(u32) }
index_type! { ZoneId(u32) }
index_type! { IndexId(u32) }
index_type! { TraceId(u32) }

/// An entry of some shard's trail.
pub(super) type Link = (ShardId, TraceId);

/// How a node was reached.
pub(super) struct Trace {
    pub parent: Option<Link>,
    pub state: StateId,
    /// The step's edges, in [`Shard::steps`].
    pub edges: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Ordinary,
    Target,
    /// The integer part of its invariant is false.
    Blocked,
    /// Its invariant faults.
    Faulty,
}

#[derive(Clone, Copy)]
enum Bucket {
    List { head: NodeId, length: u16 },
    Tree(IndexId),
}

pub(super) struct Record {
    pub shape: ShapeId,
    pub kind: Kind,
    pub reached: bool,
    bucket: Bucket,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Status {
    Waiting,
    Visited,
    Removed,
}

pub(super) struct Node {
    pub state: StateId,
    pub status: Status,
    zone: ZoneId,
    /// The next of a list. Lists know their length, so the last one's means nothing.
    next: NodeId,
}

/// The nodes and their packed matrices.
pub(super) struct Nodes<B> {
    pub all: Vec<Node>,
    /// Always ends with a spare group of lanes, for kernels to read past the last matrix.
    arena: Vec<B>,
    /// By dimension, the matrices of removed nodes.
    free: Vec<Vec<ZoneId>>,
}

/// What storing a zone did to the others.
#[derive(Default)]
pub(super) struct Removed {
    pub count: u64,
    pub any_visited: bool,
}

/// One thread's buffers for comparing zones.
pub(super) struct Comparer<B> {
    pub isa: Isa,
    pub simulator: Simulator<B>,
    tuning: Tuning,
    key: Vec<B>,
    buffer: Vec<B>,
    stack: Vec<BranchId>,
}

pub(super) struct Shard<B> {
    pub states: Interner<Word>,
    pub records: Vec<Record>,
    shapes: Interner<B>,
    pub nodes: Nodes<B>,
    indexes: Vec<Index<B>>,
    pub trail: Vec<Trace>,
    pub steps: Interner<EdgeId>,
}

impl<B: Width> Comparer<B> {
    pub(super) fn new(tuning: Tuning) -> Self {
        let isa = if tuning.uses(Optimisation::Vectors) {
            Isa::detect()
        } else {
            Isa::PORTABLE
        };
        Self {
            isa,
            simulator: Simulator::new(isa),
            tuning,
            key: Vec::new(),
            buffer: Vec::new(),
            stack: Vec::new(),
        }
    }
}

impl<B: Width> Nodes<B> {
    #[inline]
    pub(super) fn zone(&self, node: NodeId, dimension: usize) -> View<'_, B> {
        View::packed(
            &self.arena[self.all[node].zone.index() * GRAIN..],
            dimension,
        )
    }

    #[inline]
    fn list(&self, head: NodeId, length: u16) -> impl Iterator<Item = NodeId> {
        let advance = |next: &mut NodeId, _| Some(std::mem::replace(next, self.all[*next].next));
        (0..length).scan(head, advance)
    }

    #[inline]
    fn add(&mut self, state: StateId, entries: &[B], dimension: usize) -> NodeId {
        let zone = self
            .free
            .get_mut(dimension)
            .and_then(Vec::pop)
            .unwrap_or_else(|| {
                let start = self.arena.len() - LANES;
                self.arena.resize(
                    self.arena.len() + entries.len().next_multiple_of(GRAIN),
                    B::default(),
                );
                ZoneId::new(start / GRAIN)
            });
        self.arena[zone.index() * GRAIN..][..entries.len()].copy_from_slice(entries);
        self.all.push(Node {
            state,
            status: Status::Waiting,
            zone,
            next: NodeId::default(),
        });
        NodeId::new(self.all.len() - 1)
    }

    fn remove(&mut self, node: NodeId, dimension: usize, removed: &mut Removed) {
        if self.free.len() <= dimension {
            self.free.resize_with(dimension + 1, Vec::new);
        }
        self.free[dimension].push(self.all[node].zone);
        removed.count += 1;
        removed.any_visited |=
            std::mem::replace(&mut self.all[node].status, Status::Removed) == Status::Visited;
    }
}

impl<B: Width> Shard<B> {
    pub(super) fn new(words: usize) -> Self {
        Self {
            states: Interner::with_width(words),
            records: Vec::new(),
            shapes: Interner::default(),
            nodes: Nodes {
                all: Vec::new(),
                arena: vec![B::default(); LANES],
                free: Vec::new(),
            },
            indexes: Vec::new(),
            trail: Vec::new(),
            steps: Interner::default(),
        }
    }

    /// Completes the state that was interned last.
    pub(super) fn add_record(&mut self, kind: Kind, shape: &[B]) {
        let shape = ShapeId::new(self.shapes.intern(shape).0);
        let bucket = Bucket::List {
            head: NodeId::default(),
            length: 0,
        };
        self.records.push(Record {
            shape,
            kind,
            reached: false,
            bucket,
        });
    }

    #[inline]
    pub(super) fn shape(&self, state: StateId) -> Shape<'_, B> {
        Shape::decode(self.shapes.get(self.records[state].shape.index()))
    }

    pub(super) fn nodes_of(&self, state: StateId) -> Vec<NodeId> {
        let mut nodes: Vec<_> = match self.records[state].bucket {
            Bucket::List { head, length } => self.nodes.list(head, length).collect(),
            Bucket::Tree(index) => self.indexes[index].nodes().collect(),
        };
        nodes.sort_unstable();
        nodes
    }

    /// A stored node of `state` that simulates `zone`.
    #[inline]
    pub(super) fn find_covering(
        &self,
        state: StateId,
        shape: &Shape<B>,
        zone: View<B>,
        comparer: &mut Comparer<B>,
    ) -> Result<Option<NodeId>, Overflow> {
        let Comparer {
            isa,
            simulator,
            key,
            stack,
            ..
        } = comparer;
        let (g, stored) = (&shape.preorder, |node| {
            self.nodes.zone(node, zone.dimension())
        });
        match self.records[state].bucket {
            Bucket::List { head, length } => {
                for node in self.nodes.list(head, length) {
                    if simulator.is_simulated(g, zone, stored(node))? {
                        return Ok(Some(node));
                    }
                }
                Ok(None)
            }
            Bucket::Tree(index) => {
                let key = g.key(*isa, zone, key);
                self.indexes[index].find_above(key, stack, |node| {
                    simulator.is_key_simulated(g, key, zone, stored(node))
                })
            }
        }
    }

    /// Stores `zone` and removes the nodes that it simulates. It must follow a
    /// [`find_covering`](Self::find_covering) of the same zone, whose key it reuses.
    pub(super) fn store(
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
            buffer,
            stack,
        } = comparer;
        let (isa, nodes, record) = (*isa, &mut self.nodes, &mut self.records[state]);
        let g = &Shape::decode(self.shapes.get(record.shape.index())).preorder;
        let (dimension, removes, mut removed) = (
            g.dimension(),
            tuning.uses(Optimisation::Removal),
            Removed::default(),
        );
        let mut remove_if_covered = |nodes: &mut Nodes<B>, node| {
            let covered =
                removes && simulator.is_simulated(g, nodes.zone(node, dimension), zone.view())?;
            if covered {
                nodes.remove(node, dimension, &mut removed);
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
                self.indexes[*index].remove_below(&key[..g.key_length()], stack, |node| {
                    remove_if_covered(nodes, node)
                })?;
            }
        }
        let node = nodes.add(state, zone.pack(isa, buffer), dimension);
        if let Bucket::List { head, length } = &mut record.bucket {
            nodes.all[node].next = std::mem::replace(head, node);
            *length += 1;
        }
        let key_of = |node, keys: &mut Vec<B>| {
            keys.extend_from_slice(g.key(isa, nodes.zone(node, dimension), buffer))
        };
        // Without the index, one leaf that never splits serves as an unbounded list.
        let leaf_size = if tuning.uses(Optimisation::Index) {
            tuning.leaf_size()
        } else {
            usize::MAX >> 8
        };
        match record.bucket {
            Bucket::List { head, length } if usize::from(length) > tuning.leaf_size() => {
                record.bucket = Bucket::Tree(IndexId::new(self.indexes.len()));
                self.indexes.push(Index::new(
                    isa,
                    leaf_size,
                    g.key_length(),
                    nodes.list(head, length).collect(),
                    key_of,
                ));
            }
            Bucket::List { .. } => {}
            Bucket::Tree(index) => self.indexes[index].insert(node, &key[..g.key_length()], key_of),
        }
        Ok((node, removed))
    }

    pub(super) fn bytes(&self) -> usize {
        let flat = size_of_val(&self.records[..])
            + size_of_val(&self.trail[..])
            + size_of_val(&self.nodes.all[..]);
        let interned = self.states.bytes() + self.shapes.bytes() + self.steps.bytes();
        flat + interned
            + size_of_val(&self.nodes.arena[..])
            + self.indexes.iter().map(Index::bytes).sum::<usize>()
    }

    /// Whether one of the 32-bit indices is about to run out.
    pub(super) fn is_full(&self) -> bool {
        let lengths = [
            self.records.len(),
            self.nodes.all.len(),
            self.trail.len(),
            self.nodes.arena.len() / GRAIN,
        ];
        lengths.iter().any(|&length| length > 3 << 30)
    }
}
