//! What all threads of one search read and none changes.

use super::parallel::rounds::Round;
use super::store::passed::ThreadId;
use super::{Event, Keep, Optimisation, Order, Query};
use crate::clock::ClockId;
use crate::gmap::WorkingMap;
use crate::model::{Machine, Step, Variant, Word};
use crate::symmetry::Group;
use crate::zone::{Dbm, Frame, Isa, Overflow, Width};
use std::sync::Arc;

#[derive(Clone, Copy)]
pub(crate) struct Setting<'a> {
    pub machine: &'a Machine<'a>,
    pub query: &'a Query<'a>,
    /// Without one, zones are compared by inclusion.
    pub map: Option<&'a Arc<WorkingMap>>,
    pub representatives: &'a [ClockId],
    /// With one, only representatives are stored.
    pub group: Option<&'a Arc<Group>>,
    pub isa: Isa,
    pub order: Order,
    pub keep: Keep,
    pub threads: usize,
    /// The bits of a state that decide its owner, unless all do.
    pub partition: Option<&'a [Word]>,
    /// By how many rounds a thread may be ahead of the others.
    pub slack: Round,
    pub effort_per_round: u64,
    pub keeps_paths: bool,
    /// The most states passed through at a time.
    pub passes: usize,
    /// The visits to a state after which its steps are kept, if they ever are.
    pub recalls_after: Option<u8>,
}

impl<'a> Setting<'a> {
    pub(crate) fn new(
        machine: &'a Machine<'a>,
        query: &'a Query<'a>,
        map: Option<&'a Arc<WorkingMap>>,
        representatives: &'a [ClockId],
        group: Option<&'a Arc<Group>>,
    ) -> Self {
        // A certificate needs every zone, and the graph is read off a single passed list.
        let passes = query.tuning.uses(Optimisation::PassThrough) && query.keep < Keep::Zones;
        // In a relay, the many turns of a step are worth covering.
        let passes = passes && group.is_none_or(|group| group.relay.is_none());
        let threads = if query.keep < Keep::Graph {
            query.threads.max(1)
        } else {
            1
        };
        Self {
            machine,
            query,
            map,
            representatives,
            group,
            order: query.order,
            keep: query.keep,
            isa: if query.tuning.uses(Optimisation::Vectors) {
                Isa::detect()
            } else {
                Isa::PORTABLE
            },
            threads,
            partition: None,
            slack: if threads > 1 { query.tuning.slack() } else { 0 },
            effort_per_round: if threads > 1 {
                query.tuning.effort_per_round()
            } else {
                u64::MAX
            },
            keeps_paths: query.keep >= Keep::Path,
            passes: if passes { query.tuning.passes() } else { 0 },
            // Which image of a successor is stored depends on its zone.
            recalls_after: query.tuning.recalls_after().filter(|_| group.is_none()),
        }
    }

    /// That of a search which only looks for a run, depth first.
    pub(crate) fn for_scout(self) -> Self {
        Self {
            order: Order::DepthFirst,
            keep: self.keep.min(Keep::Path),
            threads: 1,
            slack: 0,
            effort_per_round: u64::MAX,
            ..self
        }
    }

    /// The part of `zone` that can try `step`, if there is one: `zone` itself, or else built in `part`.
    #[inline]
    pub(crate) fn enabled<'z, B: Width>(
        &self,
        frame: &Frame,
        zone: &'z Dbm<B>,
        part: &'z mut Dbm<B>,
        step: &Step,
    ) -> Result<Option<&'z Dbm<B>>, Overflow> {
        let atoms = step.guard.iter().chain(&step.non_negative);
        let part = zone.within(self.isa, atoms.map(|&atom| frame.constraint(atom)), part)?;
        if !step.negative.is_empty() && part.is_err_and(|failed| failed >= step.guard.len()) {
            self.report_negative_values(step);
        }
        Ok(part.ok())
    }

    #[cold]
    fn report_negative_values(&self, step: &Step) {
        if let Some(listener) = self.query.listener {
            for &negative in &step.negative {
                listener(Event::NegativeValue(negative));
            }
        }
    }

    /// What a path must keep of `step` besides its edges.
    #[inline]
    pub(crate) fn variant(&self, step: &Step) -> Option<Variant> {
        match (self.keeps_paths, self.group) {
            (false, _) => None,
            (true, Some(_)) if self.machine.network.has_channels() => Some(step.whole_variant()),
            (true, _) => step.variant(),
        }
    }

    /// The thread that owns the state with this hash.
    #[inline]
    pub(crate) fn owner(&self, hash: u64) -> ThreadId {
        // The hash table inside a passed list uses the lowest and the highest bits.
        ThreadId::new((((hash >> 32 & 0xFF_FFFF) * self.threads as u64) >> 24) as usize)
    }
}
