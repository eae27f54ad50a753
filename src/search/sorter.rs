//! Turns a successor into its representative under a symmetry.

use super::setting::Setting;
use super::store::shape::Shape;
use crate::symmetry::Canon;
use crate::zone::{Dbm, Frame, Isa, Overflow, Pick, Width};

pub(crate) struct Sorter<B> {
    pub canon: Canon,
    frame: Frame,
    unsorted: Dbm<B>,
    picks: Vec<Pick>,
}

impl<B: Width> Sorter<B> {
    pub(crate) fn new(setting: &Setting) -> Option<Box<Self>> {
        Some(Box::new(Self {
            canon: Canon::new(setting.machine, setting.group?.clone()),
            frame: Frame::new(setting.representatives),
            unsorted: Dbm::default(),
            picks: Vec::new(),
        }))
    }

    /// Sorts by their clocks the members that the discrete state does not tell apart.
    pub(crate) fn sort(
        &mut self,
        isa: Isa,
        shape: &Shape<B>,
        zone: &mut Dbm<B>,
    ) -> Result<(), Overflow> {
        self.frame.set(shape.clocks());
        if !self.canon.break_ties(isa, &self.frame, zone.view()) {
            return Ok(());
        }
        self.picks.clear();
        self.picks.extend(
            shape
                .clocks()
                .map(|clock| self.frame.pick(&[], self.canon.source(clock))),
        );
        std::mem::swap(zone, &mut self.unsorted);
        zone.assign(isa, &self.unsorted, &self.picks)
    }
}
