//! Finishes a successor in its target state, and inserts it unless a stored zone covers it.

use crate::clock::{ClockId, Update};
use crate::limits::make_room;
use crate::model::{EdgeId, Invariant, Word};
use crate::search::end::End;
use crate::search::setting::Setting;
use crate::search::store::covering::Comparer;
use crate::search::store::nodes::NodeId;
use crate::search::store::passed::{Kind, Link, PassedList, StateId, ThreadId, Trace, TraceId};
use crate::search::store::shape::{Frame, ShapeCompiler};
use crate::search::store::waiting::{Item, Waiting};
use crate::search::successor::Successor;
use crate::search::{Optimisation, Order, Statistics};
use crate::zone::{Dbm, Overflow, Pick, Width};

/// A node overtakes only one visited this recently. An older one's successors have spread too
/// far to catch, and chasing them repeats work.
const OVERTAKING_LEVELS: u16 = 3;

/// A node that is being visited, copied out of the store.
#[derive(Default)]
pub(crate) struct Source<B> {
    pub state: Vec<Word>,
    pub clocks: Vec<ClockId>,
    pub zone: Dbm<B>,
    pub link: Option<Link>,
}

/// A step of the finished graph: its edges, the node that covers the successor, and whether
/// that node is the successor itself.
pub(crate) type CoveringEdge = (Vec<EdgeId>, NodeId, bool);

/// A passed list, with all that its thread needs to add to it.
pub(crate) struct Inserter<'a, B> {
    setting: &'a Setting<'a>,
    pub id: ThreadId,
    pub passed: PassedList<B>,
    pub waiting: Waiting,
    pub statistics: Statistics,
    pub comparer: Comparer<B>,
    compiler: ShapeCompiler<'a, B>,
    picks: Vec<Pick>,
    zone: Dbm<B>,
    /// Nodes to visit at once, without storing them; and used ones, for their buffers.
    pub passing: Vec<Source<B>>,
    pub spare: Vec<Source<B>>,
    pub passes_left: usize,
    /// If set, successors are only looked up, and listed here.
    pub successors: Option<Vec<CoveringEdge>>,
}

impl<'a, B: Width> Inserter<'a, B> {
    pub(crate) fn new(setting: &'a Setting<'a>, id: ThreadId) -> Self {
        let Setting {
            machine,
            query,
            map,
            representatives,
            ..
        } = *setting;
        Self {
            setting,
            id,
            passed: PassedList::new(machine.words),
            waiting: Waiting::default(),
            statistics: Statistics::default(),
            comparer: Comparer::new(query.tuning, query.stop.clone()),
            compiler: ShapeCompiler::new(machine, map, representatives, query.tuning),
            picks: Vec::new(),
            zone: Dbm::default(),
            passing: Vec::new(),
            spare: Vec::new(),
            passes_left: 0,
            successors: None,
        }
    }

    /// A source for `state`, all but its zone.
    #[inline]
    pub(crate) fn source(&mut self, state: StateId, trace: TraceId) -> Source<B> {
        let mut source = self.spare.pop().unwrap_or_default();
        source.state.clear();
        source
            .state
            .extend(self.passed.states.get(state.index()).iter().copied());
        source.clocks.clear();
        source.clocks.extend(self.passed.shape(state).clocks());
        source.link = Some((self.id, trace));
        source
    }

    /// Finishes a step into one of this passed list's states. `from` has passed its guard and has
    /// the clocks of `frame`, and `hash` is that of its target.
    pub(crate) fn insert(
        &mut self,
        step: &Successor,
        from: &Dbm<B>,
        frame: &Frame,
        hash: u64,
    ) -> Result<(), End> {
        let (isa, state) = (self.comparer.isa, self.intern(hash, step.target)?);
        let kind = self.passed.records[state].kind;
        if kind == Kind::Blocked {
            return Ok(());
        }
        let shape = self.passed.shape(state);
        let pick = |clock| {
            let (from, offset) = Update::lookup(step.update, clock);
            Pick {
                source: frame.slot(from),
                offset,
            }
        };
        self.picks.clear();
        self.picks.extend(shape.clocks().map(pick));
        self.zone.assign(isa, from, &self.picks)?;
        if !shape.settle(isa, &mut self.zone)? {
            return Ok(());
        }
        if kind == Kind::Faulty
            && let Invariant::Faulty(fault) =
                self.setting.machine.invariant(step.target, &mut Vec::new())
        {
            return Err(End::Fault(fault));
        }

        let (zone, may_pass) = (
            self.zone.view(),
            shape.is_committed() && kind == Kind::Ordinary,
        );
        let covering = self
            .passed
            .find_covering(state, &shape, zone, &mut self.comparer)?;
        if let Some(successors) = &mut self.successors {
            let same = |node| {
                let stored = self.passed.nodes.zone(node, zone.dimension());
                stored.is_included_in(isa, zone) && zone.is_included_in(isa, stored)
            };
            successors.extend(covering.map(|node| (step.edges.to_vec(), node, same(node))));
            return Ok(());
        }
        let record = &mut self.passed.records[state];
        if covering.is_some() {
            self.statistics.covered += 1;
            record.reward();
            return Ok(());
        }
        self.statistics.discrete += u64::from(!std::mem::replace(&mut record.reached, true));
        let passes =
            may_pass && self.passes_left > 0 && record.lets_pass(self.setting.query.tuning.trial());
        let trace = self.trace(step, state);
        if passes {
            self.passes_left -= 1;
            let mut next = self.source(state, trace);
            std::mem::swap(&mut next.zone, &mut self.zone);
            self.passing.push(next);
            return Ok(());
        }
        self.store(state, trace)?;
        if kind == Kind::Target {
            Err(End::Target((self.id, trace)))
        } else {
            Ok(())
        }
    }

    #[inline]
    fn intern(&mut self, hash: u64, state: &[Word]) -> Result<StateId, Overflow> {
        let (index, new) = self.passed.states.intern_hashed(hash, state);
        if new {
            let (invariant, shape) = self.compiler.compile(state)?;
            let kind = match invariant {
                Invariant::False => Kind::Blocked,
                Invariant::Faulty(_) => Kind::Faulty,
                Invariant::True if self.setting.machine.is_target(&self.setting.target, state) => {
                    Kind::Target
                }
                Invariant::True => Kind::Ordinary,
            };
            self.passed.add_record(kind, shape);
        }
        Ok(StateId::new(index))
    }

    #[inline]
    fn trace(&mut self, step: &Successor, state: StateId) -> TraceId {
        if !self.setting.keeps_paths {
            return TraceId::default();
        }
        let edges = self.passed.steps.intern(step.edges).0 as u32;
        make_room(&mut self.passed.trail, 1);
        self.passed.trail.push(Trace {
            parent: step.parent,
            state,
            edges,
        });
        TraceId::new(self.passed.trail.len() - 1)
    }

    #[inline]
    fn store(&mut self, state: StateId, trace: TraceId) -> Result<(), Overflow> {
        let (node, removed) = self.passed.store(state, &self.zone, &mut self.comparer)?;
        self.statistics.stored = self.statistics.stored + 1 - removed.count;
        self.statistics.covered += removed.count;
        let (item, query, waiting) = (
            Item { state, node, trace },
            self.setting.query,
            &mut self.waiting,
        );
        // The successors of the replaced node are waiting, and this one's will replace them
        // too if they get there first. Without a map that chase could starve the rest for ever.
        let overtakes = removed
            .visited
            .is_some_and(|level| (waiting.level - level).0 < OVERTAKING_LEVELS)
            && self.setting.map.is_some()
            && query.tuning.uses(Optimisation::Overtaking);
        match query.order {
            Order::DepthFirst => waiting.current.push(item),
            Order::BreadthFirst if overtakes => waiting.overtaking.push(item),
            Order::BreadthFirst => waiting.next_level.push(item),
        }
        Ok(())
    }
}
