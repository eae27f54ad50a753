//! The search for a maximal run on which a predicate always holds.
//!
//! The zone graph is built with covering, and keeps an arc to the node that covers each successor.
//! Every run is simulated along its arcs, so without an accepting cycle there is no accepting run.
//! A cycle through a covering arc may be false, so each is confirmed on exact zones
//! ([`Lasso`]) before it is reported.
//!
//! If accepting components remain and none is confirmed, only they are explored again, as
//! Herbreteau, Srivathsan, Tran and Walukiewicz do (FSTTCS 2016). A successor is then covered by a
//! node of a lower component, which closes no cycle, or by a zone that it also simulates. With a
//! finite G-map there are finitely many classes of such zones, so this ends. A cycle of them is
//! real, with subtraction and diagonals too: one round from a zone gives a zone that simulates it,
//! so any number of rounds can be run, and the zones of [`Lasso`] stop shrinking before they are
//! empty. Without a map that last step fails (`x=x-1` can be repeated any number of times from a
//! large enough `x`, but not for ever), and the answer may be unknown.
//!
//! A predicate on clocks divides a discrete state into *cells*, one for each choice of signs of
//! its atoms. A zone lies in one cell, and time leads from cell to cell by arcs of its own. Both
//! signs of each atom are in G, so zones that simulate each other pass through the same cells.
//!
//! Every run has an image along the arcs between representatives, so symmetry serves to prove that there is
//! none. At the first accepting component the search starts again without it.

mod components;
mod graph;
mod guide;
mod moves;
mod portfolio;
mod proof;
mod scene;
mod witness;

use super::Proof;
use crate::model::{Property, Target};
use crate::run::{Lasso, Route};
use crate::symmetry::Subject;

/// The runs to look for.
#[derive(Clone, Copy, Default)]
pub(crate) struct Watch<'a> {
    /// What holds at every watched moment.
    pub always: Option<&'a dyn Property>,
    /// Watching starts at any moment at which this holds; without it, at the start.
    pub trigger: Option<&'a dyn Property>,
    /// Sets of discrete states that endless steps must each meet endlessly often.
    pub recurring: &'a [Target],
    /// Whether a run counts that waits for ever or deadlocks.
    pub finite: bool,
    /// Whether time must diverge.
    pub non_zeno: bool,
    /// All that the predicates and the sets read.
    pub subjects: &'a [Subject<'a>],
}

/// How a maximal run goes on.
#[derive(Clone, Debug)]
pub(crate) enum Tail {
    Waits(Route),
    /// No step is possible, and time cannot pass for ever.
    Locks(Route),
    Loops(Lasso),
}

#[derive(Clone, Debug)]
pub(crate) struct MaximalRun {
    pub tail: Tail,
    /// How many legs come before the watched part.
    pub unwatched: usize,
}

/// What a search for a maximal run ends with.
pub(crate) enum Sighting {
    Nothing,
    Run(MaximalRun),
    /// There is none. The proof is there if it was asked for.
    NoRun(Option<Box<dyn Proof>>),
    /// Simulation may have hidden a deadlock, so only mutual simulation can tell.
    NeedsMutual,
    /// There may be cycles in which time converges, so only a search with a timer can tell.
    NeedsTimer,
    /// A predicate cannot be evaluated in a reachable state.
    Faulty(String),
}
