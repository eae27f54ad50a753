//! The locals of one edge, and which of them a name means.

use crate::model::LocalId;
use crate::syntax::source::{Problem, Text};
use rustc_hash::FxHashMap;

/// The most local cells in the statements of one edge.
const MAX_LOCAL_CELLS: usize = 10_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Life {
    Current,
    /// Declared by an earlier `do` attribute. It may be used, or declared again.
    Inherited,
    /// Within its own initial value, or after its branch of an `if`. TChecker still knows the
    /// name there, and fails only if the use is run.
    Absent,
}

#[derive(Default)]
pub(super) struct Locals<'a> {
    /// The size of every local declared so far.
    pub sizes: Vec<usize>,
    cells: usize,
    /// The declarations whose names are known, oldest first, each with the one that it hides.
    known: Vec<(&'a str, LocalId, Life, Option<usize>)>,
    latest: FxHashMap<&'a str, usize>,
}

/// The start of a block.
#[derive(Clone, Copy)]
pub(super) struct Mark(usize);

impl<'a> Locals<'a> {
    pub(super) fn find(&self, name: &str) -> Option<(LocalId, Life)> {
        let latest = *self.latest.get(name)?;
        let (_, local, life, _) = self.known[latest];
        Some((local, life))
    }

    /// The new local is [`Life::Absent`] until [`initialised`](Self::initialised) is called.
    pub(super) fn declare(&mut self, name: Text<'a>, size: usize) -> Result<LocalId, Problem> {
        if size > MAX_LOCAL_CELLS - self.cells {
            let message = format!("an edge is limited to {MAX_LOCAL_CELLS} local cells");
            return name.span().error(message);
        }
        let local = LocalId::new(self.sizes.len());
        self.sizes.push(size);
        self.cells += size;
        let hidden = self.latest.insert(name.text, self.known.len());
        self.known.push((name.text, local, Life::Absent, hidden));
        Ok(local)
    }

    pub(super) fn initialised(&mut self) {
        if let Some((_, _, life, _)) = self.known.last_mut() {
            *life = Life::Current;
        }
    }

    pub(super) fn mark(&self) -> Mark {
        Mark(self.known.len())
    }

    pub(super) fn end_branch(&mut self, Mark(start): Mark) {
        for (_, _, life, _) in &mut self.known[start..] {
            *life = Life::Absent;
        }
    }

    pub(super) fn end_loop(&mut self, Mark(start): Mark) {
        for (name, _, _, hidden) in self.known.drain(start..).rev() {
            match hidden {
                Some(hidden) => self.latest.insert(name, hidden),
                None => self.latest.remove(name),
            };
        }
    }

    pub(super) fn end_attribute(&mut self, Mark(start): Mark) {
        for (_, _, life, _) in &mut self.known[start..] {
            if *life == Life::Current {
                *life = Life::Inherited;
            }
        }
    }
}
