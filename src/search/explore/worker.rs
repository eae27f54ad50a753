//! One thread of the search: visits its nodes, and sends each successor to its owner.

use super::insert::{CoveringEdge, Inserter, Source};
use crate::clock::{Atom, ClockId};

use crate::limits::Reason;
use crate::model::{Step, Stepper};
use crate::search::Statistics;
use crate::search::end::End;
use crate::search::goals::Survey;
use crate::search::parallel::batch::{Batch, Endpoint, Exchange};
use crate::search::parallel::rounds::Summary;
use crate::search::setting::Setting;
use crate::search::store::nodes::Status;
use crate::search::store::passed::{PassedList, ThreadId};
use crate::search::store::waiting::{Item, Pending};
use crate::search::successor::Successor;
use crate::zone::{Dbm, Frame, Width};
use std::ops::ControlFlow;

/// What a step costs besides its matrix, in matrix entries.
const STEP_WORK: usize = 64;
/// As much work takes about as long as it takes a walk to look at a step.
const WORK_PER_EFFORT: u64 = 32;

/// Everything that firing a step needs, apart from the enumeration of steps.
struct Firing<'a, B> {
    setting: &'a Setting<'a>,
    inserter: Inserter<'a, B>,
    endpoint: Endpoint<B>,
    guarded: Dbm<B>,
    work: usize,
    work_per_check: usize,
    checks: usize,
    bytes: usize,
}

/// Aligned so that two threads never write to one cache line.
#[repr(align(128))]
pub(crate) struct Worker<'a, B> {
    stepper: Stepper<'a>,
    frame: Frame,
    firing: Firing<'a, B>,
    has_sent: bool,
    end: Option<End>,
}

fn flow(result: Result<(), End>) -> ControlFlow<End> {
    result.map_or_else(ControlFlow::Break, ControlFlow::Continue)
}

impl<'a, B: Width> Worker<'a, B> {
    pub(crate) fn new(setting: &'a Setting<'a>, id: ThreadId, survey: &'a Survey<'a>) -> Self {
        let (inserter, endpoint) = (
            Inserter::new(setting, id, survey),
            Endpoint::new(id, setting.threads),
        );
        let firing = Firing {
            setting,
            inserter,
            endpoint,
            guarded: Dbm::default(),
            work: 0,
            work_per_check: setting.query.tuning.work_per_check(),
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

    pub(crate) fn passed(&self) -> &PassedList<B> {
        &self.firing.inserter.passed
    }

    pub(crate) fn inserter(&self) -> &Inserter<'a, B> {
        &self.firing.inserter
    }

    pub(crate) fn settle(&mut self, goals: u64) {
        self.firing.inserter.lookout.settled |= goals;
    }

    pub(crate) fn into_passed(self) -> PassedList<B> {
        self.firing.inserter.passed
    }

    pub(crate) fn summary(&self) -> Summary {
        let inserter = &self.firing.inserter;
        Summary {
            statistics: Statistics {
                splits: inserter.comparer.simulator.splits,
                ..inserter.statistics
            },
            bytes: self.firing.bytes,
            effort: self.firing.effort(),
            pending: if self.has_sent {
                Pending::ThisLevel
            } else {
                inserter.waiting.pending()
            },
            settled: inserter.lookout.settled,
            end: self.end,
        }
    }

    /// The first round, in which one thread produces the initial nodes.
    pub(crate) fn start(&mut self, exchange: &Exchange<B>) {
        if self.firing.inserter.id == ThreadId::default() {
            self.end = self.fire_initial().err();
        }
        self.has_sent = self.firing.endpoint.send(exchange);
    }

    /// Takes in the last round's batches, and visits up to `quota` nodes.
    pub(crate) fn round(&mut self, exchange: &Exchange<B>, pending: Pending, quota: u64) {
        let inserter = &mut self.firing.inserter;
        inserter.waiting.turn_to(pending, self.firing.setting);
        let (enough, inbox) = (
            inserter.statistics.visited + quota,
            self.firing.endpoint.collect(exchange),
        );
        let mut result = inbox.iter().try_for_each(|(_, batch)| self.unpack(batch));
        self.firing.endpoint.recycle(inbox);
        while result.is_ok()
            && self.firing.inserter.statistics.visited < enough
            && let Some(item) = self.firing.inserter.waiting.current.pop()
        {
            result = self.visit(item);
        }
        self.end = result.err();
        self.has_sent = self.firing.endpoint.send(exchange);
    }

    /// The successors of a stored node, or the initial nodes, as far as this passed list covers them.
    pub(crate) fn successors(&mut self, of: Option<Item>) -> Vec<CoveringEdge> {
        self.firing.inserter.successors = Some(Vec::new());
        self.firing.inserter.comparer.stop_rationing();
        // A search that ended early has nodes whose steps cannot all be taken.
        let _ = match of {
            Some(item) => self.visit(item),
            None => self.fire_initial(),
        };
        self.firing.inserter.successors.take().unwrap_or_default()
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

    fn unpack(&mut self, batch: &Batch<B>) -> Result<(), End> {
        for (successor, zone, clocks) in batch.successors(self.firing.setting.machine.words) {
            let firing = &mut self.firing;
            firing.count_work(clocks.len())?;
            firing.guarded.load(firing.inserter.comparer.isa, zone);
            firing.inserter.passes_left = firing.setting.passes;
            self.frame.set(clocks.iter().copied());

            let hash = firing.inserter.prepare(successor.target);
            firing
                .inserter
                .insert(&successor, &firing.guarded, &self.frame, hash)?;
            self.visit_passing()?;
        }
        Ok(())
    }

    fn visit(&mut self, item: Item) -> Result<(), End> {
        let inserter = &mut self.firing.inserter;
        let status = &mut inserter.passed.nodes.all[item.node].status;
        if *status == Status::Removed {
            return Ok(());
        }
        *status = Status::Visited(inserter.waiting.level);
        let mut source = inserter.source(item.state, item.trace);
        source.zone.load(
            inserter.comparer.isa,
            inserter.passed.nodes.zone(item.node, source.clocks.len()),
        );
        inserter.passing.push(source);
        inserter.passes_left = self.firing.setting.passes;
        self.visit_passing()
    }

    fn visit_passing(&mut self) -> Result<(), End> {
        let firing = &mut self.firing;
        while let Some(source) = firing.inserter.passing.pop() {
            firing.inserter.statistics.visited += 1;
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
            firing.inserter.spare.push(source);
        }
        Ok(())
    }
}

impl<B: Width> Firing<'_, B> {
    fn effort(&self) -> u64 {
        let (work, comparer) = (
            self.checks * self.work_per_check + self.work,
            &self.inserter.comparer,
        );
        work as u64 / WORK_PER_EFFORT + comparer.compared / 2 + 4 * comparer.simulator.splits
    }

    #[inline]
    fn count_work(&mut self, dimension: usize) -> Result<(), Reason> {
        self.work += STEP_WORK + dimension * dimension;
        if self.work > self.work_per_check {
            self.check_limits()
        } else {
            Ok(())
        }
    }

    /// Checked within a round too, since one node may have any number of successors.
    fn check_limits(&mut self) -> Result<(), Reason> {
        let (query, passed, before) = (self.setting.query, &self.inserter.passed, self.checks);
        self.checks += std::mem::take(&mut self.work) / self.work_per_check;
        let period = query.tuning.checks_per_measurement();
        if let Some(limit) = query.max_memory
            && before / period != self.checks / period
        {
            self.bytes = passed.bytes() + self.endpoint.bytes();
            if self.bytes > limit {
                return Err(Reason::MemoryLimit);
            }
        }
        if passed.is_full() {
            Err(Reason::MemoryLimit)
        } else {
            query.stop.check()
        }
    }

    fn fire(&mut self, source: &Source<B>, frame: &Frame, step: &Step) -> Result<(), End> {
        self.count_work(source.clocks.len())?;
        let isa = self.setting.isa;
        let Some(zone) = self
            .setting
            .enabled(frame, &source.zone, &mut self.guarded, step)?
        else {
            return Ok(());
        };
        let variant = self.setting.variant(step);
        let mut successor = Successor {
            parent: source.link,
            target: &step.target,
            update: step.update.assignments(),
            edges: &step.edges,
            variant: variant.as_ref(),
        };
        if let Some(fault) = step.fault {
            return Err(self.inserter.fail(&successor, fault));
        }
        let hash = self.inserter.prepare(&step.target);
        let owner = self.setting.owner(hash);
        if owner == self.inserter.id {
            return self.inserter.insert(&successor, zone, frame, hash);
        }
        if !self.setting.keeps_paths && self.inserter.used_edges.is_none() {
            successor.edges = &[];
        }
        zone.pack_into(
            isa,
            self.endpoint
                .batch_for(owner)
                .add(&successor, &source.clocks),
        );
        Ok(())
    }
}
