//! Steps on their way to the thread that owns their target.
//!
//! A store that all threads share costs several transfers between cores per successor, one
//! after the other. Batches cross in bulk, and every store stays in its own core's cache. A zone
//! crosses once with all its steps, and the receiver applies their guards.

use crate::clock::{Assignment, ClockId};
use crate::model::{EdgeId, Variant, Word};
use crate::search::store::passed::Link;
use crate::search::successor::Successor;
use crate::zone::{Constraint, Dbm, Isa, LANES, View, Width};

/// A zone, whose steps follow.
struct ZoneHeader {
    parent: Option<Link>,
    dimension: u16,
    steps: u32,
}

struct StepHeader {
    constraints: u32,
    edges: u32,
    turns: u32,
    assignments: u16,
    has_variant: bool,
}

/// Zones and their steps, back to back.
#[derive(Default)]
pub(crate) struct Batch<B> {
    zones: Vec<ZoneHeader>,
    /// The sender's number for the last of them.
    last: Option<u64>,
    clocks: Vec<ClockId>,
    /// Never shrinks; the matrices take the first `used` entries.
    bounds: Vec<B>,
    used: usize,
    steps: Vec<StepHeader>,
    constraints: Vec<Constraint>,
    targets: Vec<Word>,
    assignments: Vec<Assignment>,
    edges: Vec<EdgeId>,
    variants: Vec<Variant>,
}

/// What is still to be read of a batch.
pub(crate) struct Reader<'a, B> {
    zones: std::slice::Iter<'a, ZoneHeader>,
    parent: Option<Link>,
    clocks: &'a [ClockId],
    bounds: &'a [B],
    /// Those of the zone last read, and of the later ones.
    steps: [&'a [StepHeader]; 2],
    constraints: &'a [Constraint],
    targets: std::slice::ChunksExact<'a, Word>,
    assignments: &'a [Assignment],
    edges: &'a [EdgeId],
    variants: std::slice::Iter<'a, Variant>,
}

impl<B: Width> Batch<B> {
    /// Makes `zone` the one whose steps are added, unless it already is by its `number`.
    #[inline]
    pub(crate) fn open(
        &mut self,
        isa: Isa,
        (number, parent): (u64, Option<Link>),
        zone: &Dbm<B>,
        clocks: impl Iterator<Item = ClockId>,
    ) {
        if self.last.replace(number) == Some(number) {
            return;
        }
        let (dimension, start) = (zone.view().dimension(), self.used);
        // There are fewer than 2^16 clocks.
        self.zones.push(ZoneHeader {
            parent,
            dimension: dimension as u16,
            steps: 0,
        });
        self.clocks.extend(clocks);
        self.used += dimension * dimension;
        if self.bounds.len() < self.used + LANES {
            self.bounds.resize(self.used + LANES, B::default());
        }
        zone.pack_into(isa, &mut self.bounds[start..]);
    }

    /// Adds a step of the zone that is open.
    #[inline]
    pub(crate) fn add(&mut self, guard: impl Iterator<Item = Constraint>, step: &Successor) {
        let before = self.constraints.len();
        guard.for_each(|constraint| self.constraints.push(constraint));
        self.zones.last_mut().expect("a zone is open").steps += 1;
        self.steps.push(StepHeader {
            constraints: (self.constraints.len() - before) as u32,
            edges: step.edges.len() as u32,
            turns: step.turns,
            assignments: step.update.len() as u16,
            has_variant: step.variant.is_some(),
        });
        step.target.iter().for_each(|&word| self.targets.push(word));
        step.update
            .iter()
            .for_each(|&assignment| self.assignments.push(assignment));
        step.edges.iter().for_each(|&edge| self.edges.push(edge));
        self.variants.extend(step.variant.cloned());
    }

    /// States have `words` words.
    pub(crate) fn reader(&self, words: usize) -> Reader<'_, B> {
        Reader {
            zones: self.zones.iter(),
            parent: None,
            clocks: &self.clocks,
            bounds: &self.bounds,
            steps: [&[], &self.steps],
            constraints: &self.constraints,
            targets: self.targets.chunks_exact(words),
            assignments: &self.assignments,
            edges: &self.edges,
            variants: self.variants.iter(),
        }
    }

    pub(super) fn clear(&mut self) {
        (self.last, self.used) = (None, 0);
        self.zones.clear();
        self.clocks.clear();
        self.steps.clear();
        self.constraints.clear();
        self.targets.clear();
        self.assignments.clear();
        self.edges.clear();
        self.variants.clear();
    }

    pub(super) fn bytes(&self) -> usize {
        self.used * size_of::<B>()
            + size_of_val(&self.steps[..])
            + size_of_val(&self.constraints[..])
            + size_of_val(&self.targets[..])
    }
}

#[inline]
fn take<'a, T>(rest: &mut &'a [T], count: usize) -> &'a [T] {
    rest.split_off(..count).expect("the header counted them")
}

impl<'a, B: Width> Reader<'a, B> {
    /// The next zone with its clocks. All steps of the last must have been read.
    #[inline]
    pub(crate) fn zone(&mut self) -> Option<(View<'a, B>, &'a [ClockId])> {
        let header = self.zones.next()?;
        let dimension = usize::from(header.dimension);
        let zone = View::packed(self.bounds, dimension);
        take(&mut self.bounds, dimension * dimension);
        (self.parent, self.steps[0]) = (
            header.parent,
            take(&mut self.steps[1], header.steps as usize),
        );
        Some((zone, take(&mut self.clocks, dimension)))
    }

    /// The targets of the steps that are left.
    #[inline]
    pub(crate) fn targets(&self) -> impl ExactSizeIterator<Item = &'a [Word]> + use<'a, B> {
        self.targets.clone()
    }

    /// The next step of that zone, with its guard.
    #[inline]
    pub(crate) fn step(&mut self) -> Option<(&'a [Constraint], Successor<'a>)> {
        let header = self.steps[0].split_off_first()?;
        let step = Successor {
            parent: self.parent,
            target: self.targets.next()?,
            update: take(&mut self.assignments, header.assignments.into()),
            edges: take(&mut self.edges, header.edges as usize),
            variant: header.has_variant.then(|| self.variants.next()).flatten(),
            turns: header.turns,
        };
        Some((
            take(&mut self.constraints, header.constraints as usize),
            step,
        ))
    }
}
