//! The nodes of one passed list, with their matrices packed in one array.

use crate::index::index_type;
use crate::limits::make_room;
use crate::zone::{LANES, View, Width};

/// Zones start at multiples of this, so that 32 bits address more of them.
const GRAIN: usize = 4;

index_type! { NodeId(u32) }
index_type! { ZoneId(u32) }

/// The depth of a breadth-first search. Only short distances matter, and only to the order.
pub(crate) type Level = std::num::Wrapping<u16>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Status {
    Waiting,
    Visited(Level),
    Removed,
}

pub(crate) struct Node {
    pub status: Status,
    zone: ZoneId,
    /// The next of a list. Lists know their length, so the last one's means nothing.
    /// For a removed node, the one that replaced it.
    pub next: NodeId,
}

/// The nodes and their packed matrices.
pub(crate) struct Nodes<B> {
    pub all: Vec<Node>,
    /// Always ends with a spare group of lanes, for kernels to read past the last matrix.
    arena: Vec<B>,
    /// By dimension, the matrices of removed nodes.
    free: Vec<Vec<ZoneId>>,
}

impl<B: Width> Nodes<B> {
    pub(crate) fn new() -> Self {
        Self {
            all: Vec::new(),
            arena: vec![B::default(); LANES],
            free: Vec::new(),
        }
    }

    /// Its matrix, and all that follows.
    #[inline]
    pub(crate) fn entries(&self, node: NodeId) -> &[B] {
        &self.arena[self.all[node].zone.index() * GRAIN..]
    }

    #[inline]
    pub(crate) fn zone(&self, node: NodeId, dimension: usize) -> View<'_, B> {
        View::packed(self.entries(node), dimension)
    }

    #[inline]
    pub(crate) fn list(&self, head: NodeId, length: u32) -> impl Iterator<Item = NodeId> {
        let advance = |next: &mut NodeId, _| Some(std::mem::replace(next, self.all[*next].next));
        (0..length).scan(head, advance)
    }

    #[inline]
    pub(crate) fn add(&mut self, entries: &[B], dimension: usize) -> NodeId {
        let zone = self
            .free
            .get_mut(dimension)
            .and_then(Vec::pop)
            .unwrap_or_else(|| {
                let start = self.arena.len() - LANES;
                let length = entries.len().next_multiple_of(GRAIN);
                make_room(&mut self.arena, length);
                self.arena.resize(self.arena.len() + length, B::default());
                ZoneId::new(start / GRAIN)
            });
        self.arena[zone.index() * GRAIN..][..entries.len()].copy_from_slice(entries);
        make_room(&mut self.all, 1);
        self.all.push(Node {
            status: Status::Waiting,
            zone,
            next: NodeId::default(),
        });
        NodeId::new(self.all.len() - 1)
    }

    /// Removes a node in favour of the next one to be added. Returns what its status was.
    pub(crate) fn remove(&mut self, node: NodeId, dimension: usize) -> Status {
        if self.free.len() <= dimension {
            self.free.resize_with(dimension + 1, Vec::new);
        }
        self.free[dimension].push(self.all[node].zone);
        self.all[node].next = NodeId::new(self.all.len());
        std::mem::replace(&mut self.all[node].status, Status::Removed)
    }

    /// For each node, itself if it is stored, or else a stored one that simulates it.
    pub(crate) fn survivors(&self) -> Vec<NodeId> {
        let mut survivors: Vec<_> = (0..self.all.len()).map(NodeId::new).collect();
        for (index, node) in self.all.iter().enumerate().rev() {
            if node.status == Status::Removed {
                survivors[index] = survivors[node.next];
            }
        }
        survivors
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.all[..]) + size_of_val(&self.arena[..])
    }

    pub(crate) fn indices_used(&self) -> usize {
        self.all.len().max(self.arena.len() / GRAIN)
    }
}
