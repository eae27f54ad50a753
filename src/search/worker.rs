//! One thread of the search: visits its nodes, and sends each successor to its owner.

use super::arrival::{Arrivals, Source, Successor};
use super::engine::Setting;
use super::mail::{Departure, Mailbox, Parcel, Post};
use super::nodes::Status;
use super::rounds::{End, Pending, Standing};
use super::shape::Frame;
use super::shard::{Shard, ShardId};
use super::waiting::Item;
use super::{Optimisation, Statistics};
use crate::clock::{Atom, ClockId};
use crate::intern::hash_of;
use crate::limits::Reason;
use crate::model::{Step, Stepper};
use crate::zone::{Dbm, Width};
use std::ops::ControlFlow;

/// How much work, in matrix entries, is done between two looks at the time.
const WORK_PER_CHECK: usize = 1 << 14;
/// How many such looks there are per measurement of the store.
const CHECKS_PER_MEASUREMENT: usize = 256;
/// What a step costs besides its matrix, in the same unit.
const STEP_WORK: usize = 64;

/// Everything that firing a step needs, apart from the enumeration of steps.
struct Firing<'a, B> {
    setting: &'a Setting<'a>,
    arrivals: Arrivals<'a, B>,
    mailbox: Mailbox<B>,
    guarded: Dbm<B>,
    work: usize,
    checks: usize,
    bytes: usize,
}

/// Aligned so that two threads never write to one cache line.
#[repr(align(128))]
pub(super) struct Worker<'a, B> {
    stepper: Stepper<'a>,
    frame: Frame<'a>,
    firing: Firing<'a, B>,
    has_sent: bool,
    end: Option<End>,
}

fn flow(result: Result<(), End>) -> ControlFlow<End> {
    result.map_or_else(ControlFlow::Break, ControlFlow::Continue)
}

impl<'a, B: Width> Worker<'a, B> {
    pub(super) fn new(setting: &'a Setting<'a>, id: ShardId) -> Self {
        let (arrivals, mailbox) = (
            Arrivals::new(setting, id),
            Mailbox::new(id, setting.threads),
        );
        let firing = Firing {
            setting,
            arrivals,
            mailbox,
            guarded: Dbm::default(),
            work: 0,
            checks: 0,
            bytes: 0,
        };
        let (stepper, frame) = (
            Stepper::new(setting.machine),
            Frame::new(setting.representatives),
        );
        Self {
            stepper,
            frame,
            firing,
            has_sent: false,
            end: None,
        }
    }

    pub(super) fn shard(&self) -> &Shard<B> {
        &self.firing.arrivals.shard
    }

    pub(super) fn standing(&self) -> Standing {
        let arrivals = &self.firing.arrivals;
        Standing {
            statistics: Statistics {
                splits: arrivals.comparer.simulator.splits,
                ..arrivals.statistics
            },
            bytes: self.firing.bytes,
            pending: if self.has_sent {
                Pending::ThisLevel
            } else {
                arrivals.waiting.pending()
            },
            end: self.end,
        }
    }

    /// The first round, in which one thread produces the initial nodes.
    pub(super) fn start(&mut self, post: &Post<B>) {
        if self.firing.arrivals.id == ShardId::default() {
            self.end = self.fire_initial().err();
        }
        self.has_sent = self.firing.mailbox.send(post);
    }

    /// Takes in the last round's parcels, and visits up to `quota` nodes.
    pub(super) fn round(&mut self, post: &Post<B>, pending: Pending, quota: u64) {
        let (arrivals, query) = (&mut self.firing.arrivals, self.firing.setting.query);
        arrivals
            .waiting
            .turn_to(pending, query.tuning.uses(Optimisation::Grouping));
        let (enough, pile) = (
            arrivals.statistics.visited + quota,
            self.firing.mailbox.collect(post),
        );
        let mut result = pile.iter().try_for_each(|(_, parcel)| self.unpack(parcel));
        self.firing.mailbox.recycle(pile);
        while result.is_ok()
            && self.firing.arrivals.statistics.visited < enough
            && let Some(item) = self.firing.arrivals.waiting.current.pop()
        {
            result = self.visit(item);
        }
        self.end = result.err();
        self.has_sent = self.firing.mailbox.send(post);
    }

    /// The successors of a stored node, or the initial nodes, as far as this shard covers them.
    pub(super) fn successors(&mut self, of: Option<Item>) -> Vec<Successor> {
        self.firing.arrivals.successors = Some(Vec::new());
        // A search that ended early has nodes whose steps cannot all be taken.
        let _ = match of {
            Some(item) => self.visit(item),
            None => self.fire_initial(),
        };
        self.firing.arrivals.successors.take().unwrap_or_default()
    }

    fn fire_initial(&mut self) -> Result<(), End> {
        let source = Source {
            clocks: vec![ClockId::ZERO],
            zone: Dbm::point(),
            ..Source::default()
        };
        let mut step = Step::default();
        self.frame.set(source.clocks.iter().copied());
        let ended = self.firing.setting.machine.initial_states(|state| {
            step.target = state.to_vec();
            flow(self.firing.fire(&source, &self.frame, &step))
        });
        ended.break_value().map_or(Ok(()), Err)
    }

    fn unpack(&mut self, parcel: &Parcel<B>) -> Result<(), End> {
        for (departure, zone, clocks) in parcel.departures(self.firing.setting.machine.words) {
            let firing = &mut self.firing;
            firing.count_work(clocks.len())?;
            firing.guarded.load(firing.arrivals.comparer.isa, zone);
            firing.arrivals.passes_left = firing.setting.passes;
            self.frame.set(clocks.iter().copied());

            firing.arrivals.arrive(
                &departure,
                &firing.guarded,
                &self.frame,
                hash_of(departure.target),
            )?;
            self.visit_passing()?;
        }
        Ok(())
    }

    fn visit(&mut self, item: Item) -> Result<(), End> {
        let arrivals = &mut self.firing.arrivals;
        let status = &mut arrivals.shard.nodes.all[item.node].status;
        if *status == Status::Removed {
            return Ok(());
        }
        *status = Status::Visited(arrivals.waiting.level);
        let mut source = arrivals.source(item.state, item.trace);
        source.zone.load(
            arrivals.comparer.isa,
            arrivals.shard.nodes.zone(item.node, source.clocks.len()),
        );
        arrivals.passing.push(source);
        arrivals.passes_left = self.firing.setting.passes;
        self.visit_passing()
    }

    fn visit_passing(&mut self) -> Result<(), End> {
        let firing = &mut self.firing;
        while let Some(source) = firing.arrivals.passing.pop() {
            firing.arrivals.statistics.visited += 1;
            self.frame.set(source.clocks.iter().copied());
            let (frame, zone) = (&self.frame, source.zone.view());
            let may_hold = |atoms: &[Atom]| {
                !atoms
                    .iter()
                    .any(|&atom| zone.excludes(frame.constraint(atom)))
            };
            let fire = |step: &Step| flow(firing.fire(&source, frame, step));
            if let ControlFlow::Break(end) = self.stepper.steps_where(&source.state, may_hold, fire)
            {
                return Err(end);
            }
            firing.arrivals.spare.push(source);
        }
        Ok(())
    }
}

impl<B: Width> Firing<'_, B> {
    #[inline]
    fn count_work(&mut self, dimension: usize) -> Result<(), Reason> {
        self.work += STEP_WORK + dimension * dimension;
        if self.work > WORK_PER_CHECK {
            self.check_limits()
        } else {
            Ok(())
        }
    }

    /// Checked within a round too, since one node may have any number of successors.
    fn check_limits(&mut self) -> Result<(), Reason> {
        let (query, shard, before) = (self.setting.query, &self.arrivals.shard, self.checks);
        self.checks += std::mem::take(&mut self.work) / WORK_PER_CHECK;
        if let Some(limit) = query.max_memory
            && before / CHECKS_PER_MEASUREMENT != self.checks / CHECKS_PER_MEASUREMENT
        {
            self.bytes = shard.bytes() + self.mailbox.bytes();
            if self.bytes > limit {
                return Err(Reason::MemoryLimit);
            }
        }
        if shard.is_full() {
            Err(Reason::MemoryLimit)
        } else {
            query.stop.check()
        }
    }

    fn fire(&mut self, source: &Source<B>, frame: &Frame, step: &Step) -> Result<(), End> {
        self.count_work(source.clocks.len())?;
        let (isa, mut copied) = (self.arrivals.comparer.isa, false);
        for &atom in step.guard.iter().chain(&step.non_negative) {
            let constraint = frame.constraint(atom);
            if !copied && source.zone.view().implies(constraint) {
                continue;
            }
            if !std::mem::replace(&mut copied, true) {
                self.guarded.load(isa, source.zone.view());
            }
            if !self.guarded.constrain(isa, constraint)? {
                return Ok(());
            }
        }
        if let Some(fault) = step.fault {
            return Err(End::Fault(fault));
        }
        let (zone, hash) = (
            if copied { &self.guarded } else { &source.zone },
            hash_of(&step.target),
        );
        let mut departure = Departure {
            parent: source.link,
            target: &step.target,
            update: step.update.assignments(),
            edges: &step.edges,
        };
        let owner = self.setting.owner(hash);
        if owner == self.arrivals.id {
            return self.arrivals.arrive(&departure, zone, frame, hash);
        }
        if !self.setting.keeps_paths {
            departure.edges = &[];
        }
        zone.pack_into(
            isa,
            self.mailbox
                .parcel_for(owner)
                .add(&departure, &source.clocks),
        );
        Ok(())
    }
}
