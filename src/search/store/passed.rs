//! One thread's passed list: discrete states, their shapes and their zones, in flat arrays.

use super::index::Index;
use super::nodes::{NodeId, Nodes};
use super::shape::Shape;
use crate::index::index_type;
use crate::intern::{Catalogue, Interner};
use crate::limits::make_room;
use crate::model::{EdgeId, Invariant, Variant, Word};
use crate::symmetry::Member;
use crate::zone::{View, Width};
use std::hint::black_box;

/// How many states are [warmed](PassedList::warm) at a time.
pub(crate) const WARMED: usize = 32;
const CACHE_LINE: usize = 64;
const PASSES_PER_STORE: u8 = 32;
const CREDIT_PER_COVERING: u8 = 16;
const MAX_CREDIT: u8 = 128;

index_type! { ThreadId(u32) }
index_type! { StateId(u32) }
index_type! { ShapeId(u32) }
index_type! { IndexId(u32) }
index_type! { TraceId(u32) }
index_type! { ArrangementId(u32) }

/// An entry of some passed list's trail.
pub(crate) type Link = (ThreadId, TraceId);

/// How a node was reached.
pub(crate) struct Trace {
    pub parent: Option<Link>,
    pub state: StateId,
    /// The step's edges, in [`PassedList::steps`].
    pub edges: u32,
    /// 0, or one more than the position of its variant in [`PassedList::variants`].
    pub variant: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Ordinary,
    /// A goal may be met in it.
    OfInterest,
    /// The integer part of its invariant is false.
    Blocked,
    /// Its invariant faults.
    Faulty,
}

impl Kind {
    pub(crate) fn of(invariant: Invariant) -> Self {
        match invariant {
            Invariant::False => Self::Blocked,
            Invariant::Faulty(_) => Self::Faulty,
            Invariant::True => Self::Ordinary,
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Bucket {
    List { head: NodeId, length: u32 },
    Tree(IndexId),
}

pub(crate) struct Record {
    pub shape: ShapeId,
    pub kind: Kind,
    pub reached: bool,
    /// How many more zones to store because covering has saved visits here.
    credit: u8,
    passed: u8,
    /// Whether none of its zones has simulated another, and whether that has held for a full round of passes.
    is_new: bool,
    is_barren: bool,
    pub bucket: Bucket,
}

impl Record {
    /// Notes that one of its zones has simulated another.
    #[inline]
    pub(crate) fn reward(&mut self) {
        self.credit = (self.credit + CREDIT_PER_COVERING).min(MAX_CREDIT);
        (self.is_new, self.is_barren) = (false, false);
    }

    /// Whether the next zone will [pass](Self::lets_pass), and is not worth looking up first.
    #[inline]
    pub(crate) fn is_barren(&self) -> bool {
        self.is_barren && self.passed + 1 < PASSES_PER_STORE
    }

    /// Whether the next zone need not be stored: `trial` of them are, and covering is rare.
    ///
    /// One in many is stored all the same. That ends cycles, and notices if covering starts to pay.
    #[inline]
    pub(crate) fn lets_pass(&mut self, trial: u32) -> bool {
        if self.credit > 0 || matches!(self.bucket, Bucket::List { length, .. } if length < trial) {
            self.credit = self.credit.saturating_sub(1);
            return false;
        }
        self.passed = (self.passed + 1) % PASSES_PER_STORE;
        self.is_barren |= self.is_new && self.passed == 0;
        self.passed != 0
    }
}

pub(crate) struct PassedList<B> {
    pub states: Interner<Word>,
    pub records: Vec<Record>,
    pub shapes: Interner<B>,
    pub nodes: Nodes<B>,
    pub indexes: Vec<Index<B>>,
    pub trail: Vec<Trace>,
    pub steps: Interner<EdgeId>,
    pub variants: Catalogue<Variant>,
    /// For a proof: the source of each successor that came here, and the node that covered it.
    pub coverings: Vec<(Option<Link>, NodeId)>,
    /// Under symmetry: arrangements, and that of each entry of the trail and of each covering.
    pub arrangements: Interner<Member>,
    pub trail_arrangements: Vec<ArrangementId>,
    pub covering_arrangements: Vec<ArrangementId>,
}

impl<B: Width> PassedList<B> {
    pub(crate) fn new(words: usize) -> Self {
        Self {
            states: Interner::with_width(words),
            records: Vec::new(),
            shapes: Interner::default(),
            nodes: Nodes::new(),
            indexes: Vec::new(),
            trail: Vec::new(),
            steps: Interner::default(),
            variants: Catalogue::default(),
            coverings: Vec::new(),
            arrangements: Interner::default(),
            trail_arrangements: Vec::new(),
            covering_arrangements: Vec::new(),
        }
    }

    /// Completes the state that was interned last.
    pub(crate) fn add_record(&mut self, kind: Kind, shape: &[B]) {
        let shape = ShapeId::new(self.shapes.intern(shape).0);
        let bucket = Bucket::List {
            head: NodeId::default(),
            length: 0,
        };
        make_room(&mut self.records, 1);
        self.records.push(Record {
            shape,
            kind,
            reached: false,
            credit: 0,
            passed: 0,
            is_new: true,
            is_barren: false,
            bucket,
        });
    }

    #[inline(always)]
    pub(crate) fn shape(&self, state: StateId) -> Shape<'_, B> {
        Shape::decode(self.shapes.get(self.records[state].shape.index()))
    }

    #[inline(always)]
    pub(crate) fn zone(&self, state: StateId, node: NodeId) -> View<'_, B> {
        self.nodes
            .zone(node, self.shape(state).preorder.dimension())
    }

    /// Reads what looking up zones in these states will read. Each loop's reads are independent, so
    /// the processor waits for memory once for many, where a lookup waits at each link of its chain.
    pub(crate) fn warm<'s>(&self, states: impl Iterator<Item = &'s [Word]>) {
        let (mut found, mut count) = ([0; WARMED], 0);
        for (state, id) in states
            .filter_map(|state| self.states.find(state))
            .zip(&mut found)
        {
            *id = state;
            count += 1;
        }
        let found = &found[..count];
        let mut shapes = [&[][..]; WARMED];
        for (&state, shape) in found.iter().zip(&mut shapes) {
            *shape = self.shapes.get(self.records[state].shape.index());
        }
        let mut zones = [&[][..]; WARMED];
        for (&state, zone) in found.iter().zip(&mut zones) {
            match self.records[state].bucket {
                Bucket::List { length: 0, .. } => {}
                Bucket::List { head, .. } => *zone = self.nodes.entries(head),
                Bucket::Tree(index) => self.indexes[index].warm(),
            }
        }
        let touch = |entries: &[B]| {
            entries
                .iter()
                .step_by(CACHE_LINE / size_of::<B>())
                .fold(B::default(), |all, &entry| all | entry)
        };
        black_box(
            shapes
                .iter()
                .fold(B::default(), |all, shape| all | touch(shape)),
        );
        let zones = shapes
            .iter()
            .zip(zones)
            .filter_map(|(shape, zone)| zone.get(..(shape.first()?.raw() as usize).pow(2)));
        black_box(zones.fold(B::default(), |all, zone| all | touch(zone)));
    }

    pub(crate) fn reached(&self) -> impl Iterator<Item = StateId> {
        let states = (0..self.records.len()).map(StateId::new);
        states.filter(|&state| self.records[state].reached)
    }

    pub(crate) fn nodes_of(&self, state: StateId) -> Vec<NodeId> {
        let mut nodes: Vec<_> = match self.records[state].bucket {
            Bucket::List { head, length } => self.nodes.list(head, length).collect(),
            Bucket::Tree(index) => self.indexes[index].nodes().collect(),
        };
        nodes.sort_unstable();
        nodes
    }

    pub(crate) fn bytes(&self) -> usize {
        let flat = size_of_val(&self.records[..])
            + size_of_val(&self.trail[..])
            + size_of_val(&self.coverings[..])
            + size_of_val(&self.trail_arrangements[..])
            + size_of_val(&self.covering_arrangements[..]);
        let interned = self.states.bytes()
            + self.shapes.bytes()
            + self.steps.bytes()
            + self.arrangements.bytes();
        flat + interned + self.nodes.bytes() + self.indexes.iter().map(Index::bytes).sum::<usize>()
    }

    /// Whether one of the 32-bit indices is about to run out.
    pub(crate) fn is_full(&self) -> bool {
        let lengths = [
            self.records.len(),
            self.trail.len(),
            self.coverings.len(),
            self.nodes.indices_used(),
        ];
        lengths.iter().any(|&length| length > 3 << 30)
    }
}
