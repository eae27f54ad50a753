//! The steps of states that are visited often, kept in the form in which their zones need them.
//!
//! A state with many zones then evaluates its guards and statements, and looks up its targets, once.

use super::insert::Shortcuts;
use crate::clock::Assignment;
use crate::index::index_type;
use crate::intern::{Catalogue, Interner};
use crate::limits::make_room;
use crate::model::{EdgeId, Step, Stepper, Variant, Word};
use crate::search::setting::Setting;
use crate::search::store::passed::{Link, StateId, ThreadId};
use crate::search::successor::Successor;
use crate::zone::{Constraint, Frame, Pick};
use std::ops::{ControlFlow, Range};

/// A state with more steps has few that any one zone can take, and the stepper skips the others in bulk.
const MAX_STEPS: usize = 64;

index_type! { MoveId(u32) }
index_type! { PicksId(u32) }

/// Where a step leads.
#[derive(Clone, Copy)]
pub(super) enum Destination {
    /// No zone has taken it yet.
    Unknown,
    Here(StateId, PicksId, Shortcuts),
    Away(ThreadId),
}

/// A step, as positions in the tables of [`Recall`].
struct Move {
    guard: u32,
    update: u32,
    edges: u32,
    variant: Option<u32>,
    destination: Destination,
}

#[derive(Clone, Copy)]
enum Memory {
    Visits(u8),
    Moves { first: MoveId, count: u8 },
    Never,
}

/// What to do in a visit to a state.
pub(super) enum Plan {
    Enumerate,
    Learn,
    Replay(Range<usize>),
}

#[derive(Default)]
pub(super) struct Recall {
    /// By state.
    memories: Vec<Memory>,
    moves: Vec<Move>,
    /// That of each move, back to back.
    targets: Vec<Word>,
    guards: Interner<Constraint>,
    picks: Interner<Pick>,
    updates: Interner<Assignment>,
    edges: Interner<EdgeId>,
    variants: Catalogue<Variant>,
}

impl Recall {
    /// Counts a visit. A state is worth learning once it has had `enough`.
    #[inline]
    pub(super) fn visit(&mut self, state: StateId, enough: u8) -> Plan {
        if self.memories.len() <= state.index() {
            let missing = state.index() + 1 - self.memories.len();
            make_room(&mut self.memories, missing);
            self.memories.resize(state.index() + 1, Memory::Visits(0));
        }
        match &mut self.memories[state] {
            &mut Memory::Moves { first, count } => {
                Plan::Replay(first.index()..first.index() + usize::from(count))
            }
            Memory::Visits(visits) if *visits >= enough => Plan::Learn,
            Memory::Visits(visits) => {
                *visits += 1;
                Plan::Enumerate
            }
            Memory::Never => Plan::Enumerate,
        }
    }

    /// Keeps the steps of a state whose zones have the clocks of `frame`, unless they are too many,
    /// or one has something to report.
    pub(super) fn learn(
        &mut self,
        setting: &Setting,
        stepper: &mut Stepper,
        (id, state): (StateId, &[Word]),
        frame: &Frame,
    ) -> Option<Range<usize>> {
        let (first, mut guard) = (self.moves.len(), Vec::new());
        let ended = stepper.steps(state, |step: &Step| {
            let is_full =
                self.moves.len() - first == MAX_STEPS || self.moves.len() == u32::MAX as usize;
            if is_full || step.fault.is_some() || !step.negative.is_empty() {
                return ControlFlow::Break(());
            }
            guard.clear();
            guard.extend(
                step.guard
                    .iter()
                    .chain(&step.non_negative)
                    .map(|&atom| frame.constraint(atom)),
            );
            make_room(&mut self.moves, 1);
            self.moves.push(Move {
                guard: self.guards.intern(&guard).0 as u32,
                update: self.updates.intern(step.update.assignments()).0 as u32,
                edges: self.edges.intern(&step.edges).0 as u32,
                variant: setting
                    .variant(step)
                    .map(|variant| self.variants.intern(variant) as u32),
                destination: Destination::Unknown,
            });
            make_room(&mut self.targets, state.len());
            self.targets.extend(&step.target);
            ControlFlow::Continue(())
        });
        if ended.is_break() {
            self.moves.truncate(first);
            self.targets.truncate(first * state.len());
            self.memories[id] = Memory::Never;
            return None;
        }
        self.memories[id] = Memory::Moves {
            first: MoveId::new(first),
            count: (self.moves.len() - first) as u8,
        };
        Some(first..self.moves.len())
    }

    #[inline]
    pub(super) fn guard(&self, id: MoveId) -> &[Constraint] {
        self.guards.get(self.moves[id].guard as usize)
    }

    #[inline]
    pub(super) fn destination(&self, id: MoveId) -> Destination {
        self.moves[id].destination
    }

    #[inline]
    pub(super) fn picks(&self, id: PicksId) -> &[Pick] {
        self.picks.get(id.index())
    }

    pub(super) fn leads_here(
        &mut self,
        id: MoveId,
        state: StateId,
        picks: &[Pick],
        shortcuts: Shortcuts,
    ) -> (StateId, PicksId, Shortcuts) {
        let picks = PicksId::new(self.picks.intern(picks).0);
        self.moves[id].destination = Destination::Here(state, picks, shortcuts);
        (state, picks, shortcuts)
    }

    pub(super) fn leads_away(&mut self, id: MoveId, owner: ThreadId) {
        self.moves[id].destination = Destination::Away(owner);
    }

    /// States have `words` words.
    #[inline(always)]
    pub(super) fn successor(
        &self,
        id: MoveId,
        parent: Option<Link>,
        words: usize,
    ) -> Successor<'_> {
        let step = &self.moves[id];
        Successor {
            parent,
            target: &self.targets[id.index() * words..][..words],
            update: self.updates.get(step.update as usize),
            edges: self.edges.get(step.edges as usize),
            variant: step
                .variant
                .map(|variant| self.variants.get(variant as usize)),
            turns: 1,
        }
    }

    pub(super) fn bytes(&self) -> usize {
        let flat = size_of_val(&self.memories[..])
            + size_of_val(&self.moves[..])
            + size_of_val(&self.targets[..]);
        flat + self.guards.bytes() + self.picks.bytes() + self.updates.bytes() + self.edges.bytes()
    }
}
