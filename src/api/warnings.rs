//! What a search finds that looks like a slip in the model.

use crate::model::Machine;
use crate::search::Event;
use crate::{Diagnostic, Model};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

/// The most edges that one search warns of. Each warning reads the text up to its line.
const MAX_EDGES: usize = 100;

/// Collects the first negative value of each edge, however many threads and searches meet it.
pub(crate) struct Warnings<'a> {
    model: &'a Model,
    machine: &'a Machine<'a>,
    met: Vec<AtomicBool>,
    count: AtomicUsize,
    all: Mutex<Vec<Diagnostic>>,
}

impl<'a> Warnings<'a> {
    pub(crate) fn new(model: &'a Model, machine: &'a Machine<'a>) -> Self {
        Self {
            model,
            machine,
            met: machine.edges.iter().map(|_| false.into()).collect(),
            count: AtomicUsize::new(0),
            all: Mutex::default(),
        }
    }

    /// The warning that `event` calls for, if it is about the model and new.
    pub(crate) fn first(&self, event: Event) -> Option<Diagnostic> {
        let Event::NegativeValue(negative) = event else {
            return None;
        };
        let met = &self.met[negative.edge];
        // Loading first keeps the threads from writing to one cache line at every step.
        if met.load(Relaxed)
            || met.swap(true, Relaxed)
            || self.count.fetch_add(1, Relaxed) >= MAX_EDGES
        {
            return None;
        }
        let (message, origin) = self.machine.describe_negative_value(negative);
        Some(self.model.source.warning_at(origin.index(), message))
    }

    /// Keeps that warning for [`sorted`](Self::sorted).
    pub(crate) fn hear(&self, event: Event) {
        if let Some(warning) = self.first(event) {
            (self.all.lock().unwrap_or_else(PoisonError::into_inner)).push(warning);
        }
    }

    /// In the order of the model's text.
    pub(crate) fn sorted(&self) -> Vec<Diagnostic> {
        let mut all = self
            .all
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .clone();
        all.sort_by_key(|warning| (warning.line(), warning.column()));
        all
    }
}
