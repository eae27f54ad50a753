//! The parts of a zone in which a formula holds.

use super::{Dbm, Frame, Isa, Overflow, View, Width};
use crate::clock::{Atom, Decision, Formula};
use crate::limits::{Reason, Stop};
use std::ops::ControlFlow;

/// Splits zones on atoms. It keeps its matrices, so that a split seldom allocates.
pub(crate) struct Splitter<B> {
    isa: Isa,
    stop: Stop,
    splits: usize,
    pending: Vec<Dbm<B>>,
    spare: Vec<Dbm<B>>,
}

impl From<Overflow> for Reason {
    fn from(_: Overflow) -> Self {
        Self::Overflow
    }
}

impl<B: Width> Splitter<B> {
    /// There may be exponentially many parts, so `stop` can end the splitting.
    pub(crate) fn new(isa: Isa, stop: Stop) -> Self {
        Self {
            isa,
            stop,
            splits: 0,
            pending: Vec::new(),
            spare: Vec::new(),
        }
    }

    pub(crate) fn meets(
        &mut self,
        zone: View<B>,
        frame: &Frame,
        formula: &Formula,
    ) -> Result<bool, Reason> {
        let found = self.parts(zone, frame, formula, &[], |_| ControlFlow::Break(()))?;
        Ok(found.is_some())
    }

    /// Visits disjoint zones whose union is the part of `zone` in which `formula` holds, each on
    /// one side of every one of `cuts`, until `visit` gives a result.
    pub(crate) fn parts<T>(
        &mut self,
        zone: View<B>,
        frame: &Frame,
        formula: &Formula,
        cuts: &[Atom],
        mut visit: impl FnMut(&Dbm<B>) -> ControlFlow<T>,
    ) -> Result<Option<T>, Reason> {
        self.spare.append(&mut self.pending);
        if formula.decide(&|atom| frame.truth(zone, atom)) == Decision::Known(false) {
            return Ok(None);
        }
        self.push_copy(zone);
        while let Some(mut part) = self.pending.pop() {
            let truth = |atom| frame.truth(part.view(), atom);
            let (atom, forced) = match formula.decide(&truth) {
                Decision::Open { atom, forced } => (atom, forced),
                Decision::Known(true)
                    if let Some(&cut) = cuts.iter().find(|&&cut| truth(cut).is_none()) =>
                {
                    (cut, false)
                }
                Decision::Known(holds) => {
                    let found = holds.then(|| visit(&part).break_value()).flatten();
                    self.spare.push(part);
                    match found {
                        Some(_) => return Ok(found),
                        None => continue,
                    }
                }
            };
            self.splits += 1;
            self.stop.check_sometimes(self.splits)?;
            // The atom is open, so neither side is empty.
            let (isa, constraint) = (self.isa, frame.constraint(atom));
            if !forced {
                self.push_copy(part.view())
                    .constrain(isa, constraint.negated())?;
            }
            part.constrain(isa, constraint)?;
            self.pending.push(part);
        }
        Ok(None)
    }

    fn push_copy(&mut self, zone: View<B>) -> &mut Dbm<B> {
        let mut copy = self.spare.pop().unwrap_or_default();
        copy.load(self.isa, zone);
        self.pending.push_mut(copy)
    }
}
