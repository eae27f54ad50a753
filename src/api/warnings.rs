//! What a search finds that looks like a slip in the model.

use crate::model::{Machine, NegativeValue};
use crate::search::Event;
use crate::{Diagnostic, Model};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

/// The most edges that one search warns of. Each warning reads the text up to its line.
const MAX_EDGES: usize = 100;

/// Passes events on to `listener`, but only the first negative value of each edge, however many
/// threads and attempts meet it.
pub(crate) fn once_per_edge<'a>(
    machine: &Machine,
    listener: &'a (dyn Fn(Event) + Sync),
) -> impl Fn(Event) + Sync + use<'a> {
    let met: Vec<AtomicBool> = machine.edges.iter().map(|_| false.into()).collect();
    let count = AtomicUsize::new(0);
    move |event| {
        if let Event::NegativeValue(NegativeValue { edge, .. }) = event {
            let met = &met[edge.index()];
            // Loading first keeps the threads from writing to one cache line at every step.
            if met.load(Relaxed)
                || met.swap(true, Relaxed)
                || count.fetch_add(1, Relaxed) >= MAX_EDGES
            {
                return;
            }
        }
        listener(event);
    }
}

impl Model {
    /// The warning that `event` calls for, if it is about the model.
    pub(crate) fn warning(&self, machine: &Machine, event: Event) -> Option<Diagnostic> {
        let Event::NegativeValue(negative) = event else {
            return None;
        };
        let (message, origin) = machine.describe_negative_value(negative);
        Some(self.source.warning_at(origin.index(), message))
    }
}
