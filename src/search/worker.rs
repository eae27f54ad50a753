//! One thread of the search: visits nodes and stores their successors.

use super::covering::Comparer;
use super::engine::Search;
use super::nodes::{NodeId, Status};
use super::queue::{Batch, End};
use super::shape::{Frame, ShapeCompiler};
use super::shard::{Kind, Link, Shard, ShardId, StateId, Trace, TraceId};
use super::waiting::Item;
use super::{Keep, Optimisation, Order};
use crate::clock::{Atom, ClockId};
use crate::intern::hash_of;
use crate::model::{EdgeId, Invariant, Step, Stepper, Word};
use crate::zone::{Dbm, Overflow, Pick, Width};
use std::ops::ControlFlow;

/// How much work, in matrix entries, is done between two looks at the limits.
const WORK_PER_CHECK: usize = 1 << 16;
/// What a step costs besides its matrix, in the same unit.
const STEP_WORK: usize = 64;

/// A node overtakes only one visited this recently. An older one's successors have spread too
/// far to catch, and chasing them repeats work.
const OVERTAKING_LEVELS: u16 = 3;

/// A node that is being visited, copied out of the store.
#[derive(Default)]
struct Source<B> {
    state: Vec<Word>,
    clocks: Vec<ClockId>,
    zone: Dbm<B>,
    link: Option<Link>,
}

/// A step of the finished graph: its edges, the node that covers the successor, and whether
/// that node is the successor itself.
pub(super) type Successor = (Vec<EdgeId>, (ShardId, NodeId), bool);

/// Everything that firing a step needs, apart from the enumeration of steps.
struct Firing<'a, B> {
    search: &'a Search<'a, B>,
    compiler: ShapeCompiler<'a, B>,
    comparer: Comparer<B>,
    picks: Vec<Pick>,
    guarded: Dbm<B>,
    zone: Dbm<B>,
    batch: Batch,
    /// Nodes to visit at once, without storing them; and used ones, for their buffers.
    passing: Vec<Source<B>>,
    spare: Vec<Source<B>>,
    passes_left: usize,
    work: usize,
    /// If set, successors are only looked up, and listed here.
    successors: Option<Vec<Successor>>,
}

pub(super) struct Worker<'a, B> {
    stepper: Stepper<'a>,
    frame: Frame<'a>,
    firing: Firing<'a, B>,
}

fn flow(result: Result<(), End>) -> ControlFlow<End> {
    result.map_or_else(ControlFlow::Break, ControlFlow::Continue)
}

impl<'a, B: Width> Worker<'a, B> {
    pub(super) fn new(search: &'a Search<'a, B>) -> Self {
        let (machine, tuning) = (search.machine, search.query.tuning);
        let firing = Firing {
            search,
            compiler: ShapeCompiler::new(machine, search.map, search.representatives, tuning),
            comparer: Comparer::new(tuning, search.query.stop.clone()),
            picks: Vec::new(),
            guarded: Dbm::default(),
            zone: Dbm::default(),
            batch: Batch::default(),
            passing: Vec::new(),
            spare: Vec::new(),
            passes_left: 0,
            work: 0,
            successors: None,
        };
        Self {
            stepper: Stepper::new(machine),
            frame: Frame::new(search.representatives),
            firing,
        }
    }

    pub(super) fn batch(&mut self) -> &mut Batch {
        let firing = &mut self.firing;
        firing.batch.counts.splits += std::mem::take(&mut firing.comparer.simulator.splits);
        &mut firing.batch
    }

    /// Stores the initial nodes.
    pub(super) fn start(&mut self) -> Result<(), End> {
        let (source, mut step) = (
            Source {
                zone: Dbm::point(),
                ..Source::default()
            },
            Step::default(),
        );
        self.frame.set([ClockId::ZERO].into_iter());
        let ended = self.firing.search.machine.initial_states(|state| {
            step.target = state.to_vec();
            flow(self.firing.fire(&source, &self.frame, &step))
        });
        ended.break_value().map_or(Ok(()), Err)
    }

    /// Visits up to `count` nodes of the batch.
    pub(super) fn visit_batch(&mut self, count: usize) -> Result<(), End> {
        for _ in 0..count {
            let Some(item) = self.firing.batch.now.pop_front() else {
                break;
            };
            self.visit(item)?;
        }
        // Steps may be far slower than their matrices suggest.
        Ok(self.firing.search.query.stop.check()?)
    }

    /// The successors of a stored node, or the initial nodes, as far as the store covers them.
    pub(super) fn successors(&mut self, of: Option<Item>) -> Vec<Successor> {
        self.firing.successors = Some(Vec::new());
        // A search that ended early has nodes whose steps cannot all be taken.
        let _ = match of {
            Some(item) => self.visit(item),
            None => self.start(),
        };
        self.firing.successors.take().unwrap_or_default()
    }

    fn visit(&mut self, item: Item) -> Result<(), End> {
        let firing = &mut self.firing;
        let mut shard = firing.search.lock(item.shard);
        let node = &mut shard.nodes.all[item.node];
        if node.status == Status::Removed {
            return Ok(());
        }
        node.status = Status::Visited(firing.batch.level);
        let mut source = firing.source(&shard, item.state, (item.shard, item.trace));
        source.zone.load(
            firing.comparer.isa,
            shard.nodes.zone(item.node, source.clocks.len()),
        );
        drop(shard);
        let query = firing.search.query;
        let passes = query.tuning.uses(Optimisation::PassThrough) && query.keep < Keep::Zones;
        firing.passes_left = if passes { query.tuning.passes() } else { 0 };
        loop {
            firing.batch.counts.visited += 1;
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
            firing.spare.push(source);
            let Some(next) = firing.passing.pop() else {
                return Ok(());
            };
            source = next;
        }
    }
}

impl<B: Width> Firing<'_, B> {
    /// A source for `state`, all but its zone.
    #[inline]
    fn source(&mut self, shard: &Shard<B>, state: StateId, link: Link) -> Source<B> {
        let (mut source, shape) = (self.spare.pop().unwrap_or_default(), shard.shape(state));
        source.state.clear();
        source
            .state
            .extend(shard.states.get(state.index()).iter().copied());
        source.clocks.clear();
        source.clocks.extend(shape.clocks());
        source.link = Some(link);
        source
    }

    fn fire(&mut self, source: &Source<B>, frame: &Frame, step: &Step) -> Result<(), End> {
        self.work += STEP_WORK + source.clocks.len() * source.clocks.len();
        if self.work > WORK_PER_CHECK {
            self.search.check_limits(std::mem::take(&mut self.work))?;
        }
        let (isa, mut copied) = (self.comparer.isa, false);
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

        let hash = hash_of(&step.target);
        let shard_id = self.search.shard_of(hash);
        let mut shard = self.search.lock(shard_id);
        let state = self.intern(&mut shard, hash, &step.target)?;
        let kind = shard.records[state].kind;
        if kind == Kind::Blocked {
            return Ok(());
        }
        let shape = shard.shape(state);
        self.picks.clear();
        self.picks.extend(shape.clocks().map(|clock| {
            let (from, offset) = step.update.of(clock);
            Pick {
                source: frame.slot(from),
                offset,
            }
        }));
        self.zone.assign(
            isa,
            if copied { &self.guarded } else { &source.zone },
            &self.picks,
        )?;
        if !shape.settle(isa, &mut self.zone)? {
            return Ok(());
        }
        if kind == Kind::Faulty
            && let Invariant::Faulty(fault) =
                self.search.machine.invariant(&step.target, &mut Vec::new())
        {
            return Err(End::Fault(fault));
        }

        let (committed, covering) = (
            shape.is_committed(),
            shard.find_covering(state, &shape, self.zone.view(), &mut self.comparer)?,
        );
        if let Some(successors) = &mut self.successors {
            let zone = self.zone.view();
            let same = |node| {
                let stored = shard.nodes.zone(node, zone.dimension());
                stored.is_included_in(isa, zone) && zone.is_included_in(isa, stored)
            };
            successors
                .extend(covering.map(|node| (step.edges.clone(), (shard_id, node), same(node))));
            return Ok(());
        }
        if covering.is_some() {
            self.batch.counts.covered += 1;
            shard.records[state].covers = true;
            return Ok(());
        }
        self.batch.counts.discrete +=
            u64::from(!std::mem::replace(&mut shard.records[state].reached, true));
        let link = (
            shard_id,
            self.trace(&mut shard, source.link, state, &step.edges),
        );
        let trial = self.search.query.tuning.trial();
        if committed
            && self.passes_left > 0
            && kind == Kind::Ordinary
            && shard.records[state].stores_in_vain(trial)
        {
            self.passes_left -= 1;
            let mut next = self.source(&shard, state, link);
            std::mem::swap(&mut next.zone, &mut self.zone);
            self.passing.push(next);
            return Ok(());
        }
        self.store(&mut shard, state, link)?;
        if kind == Kind::Target {
            Err(End::Target(link))
        } else {
            Ok(())
        }
    }

    #[inline]
    fn intern(
        &mut self,
        shard: &mut Shard<B>,
        hash: u64,
        state: &[Word],
    ) -> Result<StateId, Overflow> {
        let (index, new) = shard.states.intern_hashed(hash, state);
        if new {
            // Other threads may find the state before they learn of an overflow.
            let (invariant, shape) = self
                .compiler
                .compile(state)
                .inspect_err(|_| shard.add_record(Kind::Blocked, &[]))?;
            let kind = match invariant {
                Invariant::False => Kind::Blocked,
                Invariant::Faulty(_) => Kind::Faulty,
                Invariant::True if self.search.machine.is_target(&self.search.target, state) => {
                    Kind::Target
                }
                Invariant::True => Kind::Ordinary,
            };
            shard.add_record(kind, shape);
        }
        Ok(StateId::new(index))
    }

    #[inline]
    fn trace(
        &self,
        shard: &mut Shard<B>,
        parent: Option<Link>,
        state: StateId,
        edges: &[EdgeId],
    ) -> TraceId {
        if self.search.query.keep < Keep::Path || self.search.query.labels.is_empty() {
            return TraceId::default();
        }
        let edges = shard.steps.intern(edges).0 as u32;
        shard.trail.push(Trace {
            parent,
            state,
            edges,
        });
        TraceId::new(shard.trail.len() - 1)
    }

    #[inline]
    fn store(
        &mut self,
        shard: &mut Shard<B>,
        state: StateId,
        (shard_id, trace): Link,
    ) -> Result<(), Overflow> {
        let (node, removed) = shard.store(state, &self.zone, &mut self.comparer)?;
        self.batch.counts.stored += 1;
        self.batch.removed += removed.count;
        let (item, query) = (
            Item {
                shard: shard_id,
                state,
                node,
                trace,
            },
            self.search.query,
        );
        // The successors of the replaced node are waiting, and this one's will replace them
        // too if they get there first. Without a map that chase could starve the rest for ever.
        let overtakes = removed
            .visited
            .is_some_and(|level| (self.batch.level - level).0 < OVERTAKING_LEVELS)
            && self.search.map.is_some()
            && query.tuning.uses(Optimisation::Overtaking);
        match query.order {
            Order::DepthFirst => self.batch.now.push_front(item),
            Order::BreadthFirst if overtakes => self.batch.overtaking.push(item),
            Order::BreadthFirst => self.batch.later.push(item),
        }
        Ok(())
    }
}
