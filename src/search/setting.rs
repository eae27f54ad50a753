//! What all threads of one search read and none changes.

use super::store::passed::ThreadId;
use super::{Keep, Optimisation, Query};
use crate::clock::ClockId;
use crate::gmap::WorkingMap;
use crate::model::{Machine, Target};

pub(crate) struct Setting<'a> {
    pub machine: &'a Machine<'a>,
    pub query: &'a Query<'a>,
    /// Without one, zones are compared by inclusion.
    pub map: Option<&'a WorkingMap>,
    pub representatives: &'a [ClockId],
    pub target: Target,
    pub threads: usize,
    pub keeps_paths: bool,
    /// The most states passed through at a time.
    pub passes: usize,
}

impl<'a> Setting<'a> {
    pub(crate) fn new(
        machine: &'a Machine<'a>,
        query: &'a Query<'a>,
        map: Option<&'a WorkingMap>,
        representatives: &'a [ClockId],
    ) -> Self {
        // A certificate needs every zone, and the graph is read off a single passed list.
        let passes = query.tuning.uses(Optimisation::PassThrough) && query.keep < Keep::Zones;
        Self {
            machine,
            query,
            map,
            representatives,
            target: machine.target(query.labels),
            threads: if query.keep < Keep::Graph {
                query.threads.max(1)
            } else {
                1
            },
            keeps_paths: query.keep >= Keep::Path && !query.labels.is_empty(),
            passes: if passes { query.tuning.passes() } else { 0 },
        }
    }

    /// The thread that owns the state with this hash.
    #[inline]
    pub(crate) fn owner(&self, hash: u64) -> ThreadId {
        // The hash table inside a passed list uses the lowest and the highest bits.
        ThreadId::new((((hash >> 32 & 0xFF_FFFF) * self.threads as u64) >> 24) as usize)
    }
}
