//! Zones over all clocks, carried forward and back along legs with nothing abstracted.

use super::route::Leg;
use crate::clock::{Atom, Formula, past};
use crate::limits::{Reason, Stop};
use crate::zone::{Dbm, Frame, Isa, Splitter};
use std::ops::ControlFlow;

/// Computes on zones that are conjunctions of atoms. `None` is the empty zone.
pub(crate) struct Exact {
    isa: Isa,
    frame: Frame,
    stop: Stop,
}

pub(crate) type Zone = Option<Vec<Atom>>;

impl Exact {
    /// For this many clocks, the zero clock included.
    pub(crate) fn new(dimension: usize, stop: &Stop) -> Self {
        Self {
            isa: Isa::detect(),
            frame: Frame::whole(dimension),
            stop: stop.clone(),
        }
    }

    fn matrix(&self, atoms: &[Atom]) -> Result<Option<Dbm<i64>>, Reason> {
        self.stop.check()?;
        let mut zone = Dbm::universe(self.frame.clocks().len());
        let exists = (self.frame).constrain(self.isa, &mut zone, atoms.iter().copied())?;
        Ok(exists.then_some(zone))
    }

    /// The conjunction as few atoms, which are the same for equal zones.
    pub(super) fn zone(&self, atoms: &[Atom]) -> Result<Zone, Reason> {
        let zone = self.matrix(atoms)?;
        Ok(zone.map(|zone| self.frame.atoms(zone.view())))
    }

    /// The valuations in which `legs` end if they start with all clocks at zero.
    pub(crate) fn reached(&self, legs: &[Leg]) -> Result<Zone, Reason> {
        let (frame, isa) = (&self.frame, self.isa);
        let (mut zone, mut next) = (Dbm::<i64>::origin(frame.clocks().len()), Dbm::default());
        for leg in legs {
            self.stop.check()?;
            if leg.may_wait {
                zone.delay();
            }
            if !frame.constrain(isa, &mut zone, leg.guard.iter().copied())? {
                return Ok(None);
            }
            let pick = |&clock| frame.pick(leg.update.assignments(), clock);
            let picks: Vec<_> = frame.clocks().iter().map(pick).collect();
            next.assign(isa, &zone, &picks)?;
            std::mem::swap(&mut zone, &mut next);
        }
        Ok(Some(frame.atoms(zone.view())))
    }

    /// The valuations from which `legs` can lead into `target`.
    pub(super) fn before(&self, legs: &[Leg], target: &[Atom]) -> Result<Zone, Reason> {
        let mut atoms = target.to_vec();
        for leg in legs.iter().rev() {
            let earlier = atoms.iter().map(|&atom| leg.update.inverse(atom));
            let needed: Vec<_> = earlier.chain(leg.guard.iter().copied()).collect();
            let Some(enabled) = self.zone(&needed)? else {
                return Ok(None);
            };
            atoms = if leg.may_wait {
                past(&enabled)
            } else {
                enabled
            };
        }
        self.zone(&atoms)
    }

    /// Atoms of `formula` that together make it hold, and that some valuation of `zone` meets.
    pub(crate) fn witness(&self, zone: &[Atom], formula: &Formula) -> Result<Zone, Reason> {
        let Some(zone) = self.matrix(zone)? else {
            return Ok(None);
        };
        let mut splitter = Splitter::new(self.isa, self.stop.clone());
        splitter.parts(zone.view(), &self.frame, formula, &[], |part| {
            let mut atoms = Vec::new();
            formula.collect_atoms(&mut atoms);
            atoms.retain(|&atom| self.frame.truth(part.view(), atom) == Some(true));
            ControlFlow::Break(atoms)
        })
    }
}
