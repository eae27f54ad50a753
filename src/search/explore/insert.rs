//! Finishes a successor in its target state, and inserts it unless a stored zone covers it.

use crate::clock::Bound;
use crate::intern::hash_of;
use crate::limits::Reason;
use crate::limits::make_room;
use crate::model::{EdgeId, Fault, Invariant, Variant, Word};
use crate::search::end::End;
use crate::search::goals::{Lookout, Survey};
use crate::search::setting::Setting;
use crate::search::sorter::Sorter;
use crate::search::store::covering::Comparer;
use crate::search::store::nodes::NodeId;
use crate::search::store::passed::{
    ArrangementId, Kind, Link, PassedList, StateId, ThreadId, Trace, TraceId,
};
use crate::search::store::shape::ShapeCompiler;
use crate::search::store::waiting::{Item, Waiting};
use crate::search::successor::Successor;
use crate::search::{Keep, Optimisation, Statistics};
use crate::zone::{Dbm, Frame, Overflow, Pick, Width};

/// What sorting a member costs, in matrix entries.
const WORK_PER_MEMBER: usize = 32;

/// A node that is being visited, copied out of the store.
#[derive(Default)]
pub(crate) struct Source<B> {
    pub state: StateId,
    pub zone: Dbm<B>,
    pub link: Option<Link>,
}

/// What a step is known to leave as it is, in every zone of its state.
#[derive(Clone, Copy, Default)]
pub(crate) struct Shortcuts {
    keeps_slots: bool,
    /// Time cannot pass in its target, whose invariant holds already.
    is_settled: bool,
}

/// A step of the finished graph: its edges, the node that covers the successor, and whether
/// that node is the successor itself.
pub(crate) type CoveringEdge = (Vec<EdgeId>, NodeId, bool);

/// A step that runs into a fault. Without a parent, the fault is in the initial state `target`.
pub(crate) struct FaultyStep {
    pub parent: Option<Link>,
    pub step: (Vec<EdgeId>, Option<Variant>),
    pub target: Vec<Word>,
}

/// A passed list, with all that its thread needs to add to it.
pub(crate) struct Inserter<'a, B> {
    setting: &'a Setting<'a>,
    pub id: ThreadId,
    pub passed: PassedList<B>,
    pub waiting: Waiting,
    pub statistics: Statistics,
    pub comparer: Comparer<B>,
    pub lookout: Lookout<'a, B>,
    /// If they are wanted: the edges that some step has taken.
    pub used_edges: Option<Vec<bool>>,
    pub faulty_step: Option<FaultyStep>,
    compiler: ShapeCompiler<'a, B>,
    sorter: Option<Box<Sorter<B>>>,
    zone: Dbm<B>,
    /// Nodes to visit at once, without storing them; and used ones, for their buffers.
    pub passing: Vec<Source<B>>,
    pub spare: Vec<Source<B>>,
    pub passes_left: usize,
    /// The work of finding representatives, in matrix entries.
    pub sorting: usize,
    /// If set, successors are only looked up, and listed here.
    pub successors: Option<Vec<CoveringEdge>>,
}

impl<'a, B: Width> Inserter<'a, B> {
    pub(crate) fn new(setting: &'a Setting<'a>, id: ThreadId, survey: &'a Survey<'a>) -> Self {
        let machine = setting.machine;
        Self {
            setting,
            id,
            passed: PassedList::new(machine.words),
            waiting: Waiting::default(),
            statistics: Statistics::default(),
            comparer: Comparer::new(setting),
            lookout: Lookout::new(setting, survey.goals),
            used_edges: survey.coverage.then(|| vec![false; machine.edges.len()]),
            faulty_step: None,
            compiler: ShapeCompiler::new(setting),

            sorter: Sorter::new(setting),
            zone: Dbm::default(),
            passing: Vec::new(),
            spare: Vec::new(),
            passes_left: 0,
            sorting: 0,
            successors: None,
        }
    }

    /// A source for `state`, all but its zone.
    #[inline]
    pub(crate) fn source(&mut self, state: StateId, trace: TraceId) -> Source<B> {
        let mut source = self.spare.pop().unwrap_or_default();
        (source.state, source.link) = (state, Some((self.id, trace)));
        source
    }

    /// The thread that owns the state under which a successor in `target` is stored.
    #[inline]
    pub(crate) fn owner(&self, target: &[Word]) -> ThreadId {
        match self.setting.group {
            _ if self.setting.threads == 1 => self.id,
            Some(group) => self.setting.owner(group.fingerprint(target)),
            None => self.setting.owner(match self.setting.partition {
                Some(bits) => target
                    .iter()
                    .zip(bits)
                    .fold(0, |hash, (word, bits)| hash_of(&[hash, word & bits])),
                None => hash_of(target),
            }),
        }
    }

    /// Finishes a step into this passed list. `from` has passed its guard, and has the clocks of `frame`.
    #[inline]
    pub(crate) fn insert(
        &mut self,
        step: &Successor,
        from: &Dbm<B>,
        frame: &Frame,
        picks: &mut Vec<Pick>,
    ) -> Result<(), End> {
        let are_equal = |a, b| {
            let [a, b] = [a, b].map(|clock| frame.pick(step.update, clock));
            let is_at_most =
                |a: Pick, b: Pick| from.view().bound(a.source, b.source) == Some(Bound::ZERO);
            a.offset == b.offset && is_at_most(a, b) && is_at_most(b, a)
        };
        // A certificate has a hint for every turn.
        let group = self
            .setting
            .group
            .filter(|_| self.setting.keep < Keep::Zones);
        for turn in 0..step.turns {
            if turn == 0 || !group.is_some_and(|group| group.repeats(step.target, turn, are_equal))
            {
                let state = self.aim(step, turn, frame, picks)?;
                self.arrive(step, state, from, (picks, Shortcuts::default()))?;
            }
        }
        Ok(())
    }

    /// `step` without what its owner will not read.
    #[inline]
    pub(crate) fn trimmed<'s>(&self, step: Successor<'s>) -> Successor<'s> {
        let needs_edges = self.setting.keeps_paths || self.used_edges.is_some();
        Successor {
            edges: if needs_edges { step.edges } else { &[] },
            ..step
        }
    }

    /// The state under which a successor is stored in its turn.
    /// `picks` become the way to its zone from one with the clocks of `frame`.
    #[inline]
    pub(crate) fn aim(
        &mut self,
        step: &Successor,
        turn: u32,
        frame: &Frame,
        picks: &mut Vec<Pick>,
    ) -> Result<StateId, Reason> {
        let state = self.intern(step.target, turn)?;
        picks.clear();
        if self.passed.records[state].kind == Kind::Blocked {
            return Ok(state);
        }
        let (clocks, pick) = (self.passed.shape(state).clocks(), |clock| {
            frame.pick(step.update, clock)
        });
        match &self.sorter {
            Some(sorter) => picks.extend(clocks.map(|clock| pick(sorter.canon.source(clock)))),
            None => picks.extend(clocks.map(pick)),
        }
        Ok(state)
    }

    /// Those of a step from one state to another that has been [aimed](Self::aim).
    pub(crate) fn shortcuts(&self, [source, target]: [StateId; 2], picks: &[Pick]) -> Shortcuts {
        if self.passed.records[target].kind == Kind::Blocked {
            return Shortcuts::default();
        }
        let (source, target) = (self.passed.shape(source), self.passed.shape(target));
        let stays = |(slot, pick): (usize, &Pick)| pick.source.index() == slot && pick.offset == 0;
        Shortcuts {
            keeps_slots: picks.len() == source.preorder.dimension()
                && picks.iter().enumerate().all(stays),
            is_settled: target.is_settled_by(&source, picks),
        }
    }

    /// Finishes a step that has been [aimed](Self::aim). `from` has passed its guard.
    pub(crate) fn arrive(
        &mut self,
        step: &Successor,
        state: StateId,
        from: &Dbm<B>,
        (picks, shortcuts): (&[Pick], Shortcuts),
    ) -> Result<(), End> {
        let (isa, kind) = (self.comparer.isa, self.passed.records[state].kind);
        if kind == Kind::Blocked {
            return Ok(());
        }
        let shape = self.passed.shape(state);
        match shortcuts.keeps_slots {
            true => self.zone.copy_from(from),
            false => self.zone.assign(isa, from, picks)?,
        }
        if !shortcuts.is_settled && !shape.settle(isa, &mut self.zone)? {
            return Ok(());
        }
        if kind == Kind::Faulty
            && let Invariant::Faulty(fault) =
                self.setting.machine.invariant(step.target, &mut Vec::new())
        {
            return Err(self.fail(step, fault));
        }
        if let Some(sorter) = &mut self.sorter {
            sorter.sort(isa, &shape, &mut self.zone)?;
        }
        if let Some(used) = &mut self.used_edges {
            step.edges.iter().for_each(|&edge| used[edge] = true);
        }

        let (zone, may_pass) = (
            self.zone.view(),
            shape.is_committed() && kind == Kind::Ordinary,
        );
        let is_futile = may_pass
            && self.passes_left > 0
            && self.passed.records[state].is_barren()
            && self.setting.query.tuning.uses(Optimisation::Skipping);
        let covering = match is_futile {
            true => None,
            false => self
                .passed
                .find_covering(state, &shape, zone, &mut self.comparer)?,
        };
        if let Some(successors) = &mut self.successors {
            let same = |node| {
                let stored = self.passed.nodes.zone(node, zone.dimension());
                stored.is_included_in(isa, zone) && zone.is_included_in(isa, stored)
            };
            successors.extend(covering.map(|node| (step.edges.to_vec(), node, same(node))));
            return Ok(());
        }
        let record = &mut self.passed.records[state];
        if let Some(node) = covering {
            self.statistics.covered += 1;
            record.reward();
            self.note_covering(step, node);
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
        let node = self.store(state, trace)?;
        self.note_covering(step, node);
        if kind == Kind::OfInterest {
            let (shape, link) = (self.passed.shape(state), (self.id, trace));
            self.lookout.look(state, &shape, self.zone.view(), link)?;
            if self.lookout.has_settled(self.lookout.settled) {
                return Err(End::Settled);
            }
        }
        Ok(())
    }

    /// Ends the search at a step that runs into `fault`.
    #[cold]
    pub(crate) fn fail(&mut self, step: &Successor, fault: Fault) -> End {
        self.faulty_step = Some(FaultyStep {
            parent: step.parent,
            step: (step.edges.to_vec(), step.variant.cloned()),
            target: step.target.to_vec(),
        });
        End::Fault(fault)
    }

    #[inline]
    fn note_covering(&mut self, step: &Successor, node: NodeId) {
        if self.setting.keep >= Keep::Zones {
            make_room(&mut self.passed.coverings, 1);
            self.passed.coverings.push((step.parent, node));
            let arrangement = self.arrangement();
            self.passed.covering_arrangements.extend(arrangement);
        }
    }

    /// Under symmetry, what took the last successor to its representative.
    #[inline]
    fn arrangement(&mut self) -> Option<ArrangementId> {
        let arrangement = &self.sorter.as_ref()?.canon.arrangement;
        Some(ArrangementId::new(
            self.passed.arrangements.intern(arrangement).0,
        ))
    }

    #[inline]
    fn intern(&mut self, state: &[Word], turn: u32) -> Result<StateId, Reason> {
        let state = match &mut self.sorter {
            Some(sorter) => {
                self.sorting += WORK_PER_MEMBER * sorter.canon.arrangement.len();
                sorter.canon.represent(state, turn);
                &sorter.canon.state
            }
            None => state,
        };
        let (index, new) = self.passed.states.intern(state);
        let id = StateId::new(index);
        if new {
            let (invariant, shape) = self.compiler.compile(state, &[])?;
            self.passed.add_record(Kind::of(invariant), shape);
            if invariant == Invariant::True && self.lookout.admit(id, state)? {
                self.passed.records[id].kind = Kind::OfInterest;
            }
        }
        Ok(id)
    }

    #[inline]
    fn trace(&mut self, step: &Successor, state: StateId) -> TraceId {
        if !self.setting.keeps_paths {
            return TraceId::default();
        }
        let edges = self.passed.steps.intern(step.edges).0 as u32;
        let variant = step.variant.map_or(0, |variant| {
            1 + self.passed.variants.intern(variant.clone()) as u32
        });
        let arrangement = self.arrangement();
        self.passed.trail_arrangements.extend(arrangement);
        make_room(&mut self.passed.trail, 1);
        self.passed.trail.push(Trace {
            parent: step.parent,
            state,
            edges,
            variant,
        });
        TraceId::new(self.passed.trail.len() - 1)
    }

    #[inline]
    fn store(&mut self, state: StateId, trace: TraceId) -> Result<NodeId, Overflow> {
        let (node, removed) = self.passed.store(state, &self.zone, &mut self.comparer)?;
        self.statistics.count_store(&removed);
        let (item, setting) = (Item { state, node, trace }, self.setting);
        self.waiting.push(item, &removed, setting.order, setting);
        Ok(node)
    }
}
