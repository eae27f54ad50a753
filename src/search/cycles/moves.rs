//! The successors of a zone: by steps, by time from cell to cell, and by starting to watch.

use super::Watch;
use super::scene::{Scene, endings};
use crate::clock::{Assignment, Atom, ClockId, Formula};
use crate::index::index_type;
use crate::intern::Catalogue;
use crate::limits::Reason;
use crate::model::{Fault, Invariant, Step, Stepper, Word};
use crate::search::Keep;
use crate::search::predicates::Evaluator;
use crate::search::setting::Setting;
use crate::search::sorter::Sorter;
use crate::search::store::passed::{ArrangementId, Kind, PassedList, StateId};
use crate::search::store::shape::ShapeCompiler;
use crate::symmetry::Member;
use crate::zone::{Dbm, Frame, Isa, Overflow, Pick, Width};
use rustc_hash::FxHashMap;
use std::ops::ControlFlow;

index_type! { SceneId(u32) }

/// Why the moves of a zone cannot be listed.
pub(super) enum Halt {
    Stopped(Reason),
    Fault(Fault),
    Predicate(String),
    /// There may be a run, which only the search without symmetry can give.
    Unreduced,
}

impl<T: Into<Reason>> From<T> for Halt {
    fn from(reason: T) -> Self {
        Self::Stopped(reason.into())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum MoveKind {
    Start,
    Step,
    /// A step a time unit or more after the last tick.
    Tick,
    /// Waiting up to a border that belongs to the next cell.
    Enter,
    /// Waiting on from a border that belongs to this cell.
    Leave,
    Watch,
}

pub(super) struct Move<B> {
    pub kind: MoveKind,
    pub target: StateId,
    /// Settled in the target.
    pub zone: Dbm<B>,
    /// Only if steps are kept.
    pub step: Option<Step>,
    /// Under symmetry, for a proof: what took the successor to `target`.
    pub arrangement: Option<ArrangementId>,
}

/// A discrete state is stored with one more word: 0, or else the number of a cell plus one.
#[derive(Clone, Copy)]
pub(super) struct Place {
    /// The same state with no cell.
    pub base: StateId,
    scene: SceneId,
    /// Whether it is watched, and a run may end in one of its deadlocks.
    pub may_deadlock: bool,
}

/// The states met so far, and all that is needed to move between them.
pub(super) struct Mover<'a, B> {
    setting: &'a Setting<'a>,
    watch: &'a Watch<'a>,
    isa: Isa,
    pub passed: PassedList<B>,
    pub places: Vec<Place>,
    scenes: Catalogue<Result<Scene, String>>,
    cells: Catalogue<Vec<Atom>>,
    /// The valuations that end a maximal run, for the states that have any.
    pub endings: FxHashMap<StateId, Formula>,
    /// Whether a predicate was met that may hold by a hidden deadlock.
    pub hides: bool,
    compiler: ShapeCompiler<'a, B>,
    pub evaluator: Evaluator<'a, B>,
    key: Vec<Word>,
    picks: Vec<Pick>,
    sorter: Option<Box<Sorter<B>>>,
    /// That of the moves that are being added.
    arrangement: Option<ArrangementId>,
    pub keeps_steps: bool,
    pub moves: Vec<Move<B>>,
    pub spare: Vec<Dbm<B>>,
    fired: usize,
}

/// A zone whose moves are wanted.
pub(super) struct Origin<'a, B> {
    stepper: Stepper<'a>,
    frame: Frame,
    words: Vec<Word>,
    pub zone: Dbm<B>,
}

impl<'a, B: Width> Origin<'a, B> {
    pub(super) fn new(setting: &'a Setting<'a>) -> Self {
        Self {
            stepper: Stepper::new(setting.machine),
            frame: Frame::new(setting.representatives),
            words: Vec::new(),
            zone: Dbm::default(),
        }
    }
}

fn flow(result: Result<(), Halt>) -> ControlFlow<Halt> {
    result.map_or_else(ControlFlow::Break, ControlFlow::Continue)
}

/// `cell` with its strict upper bounds, or its strict lower bounds, made weak.
pub(super) fn closed(cell: &[Atom], above: bool) -> impl Iterator<Item = Atom> {
    cell.iter().map(move |&atom| {
        let side = if above { atom.right } else { atom.left };
        if side.is_zero() {
            atom.weakened()
        } else {
            atom
        }
    })
}

impl<'a, B: Width> Mover<'a, B> {
    pub(super) fn new(setting: &'a Setting<'a>, watch: &'a Watch<'a>) -> Self {
        let mut passed = PassedList::new(setting.machine.words + 1);
        if let Some(group) = setting.group {
            passed
                .arrangements
                .intern(&Vec::from_iter((0..group.members()).map(Member::new)));
        }
        Self {
            setting,
            watch,
            isa: setting.isa,
            passed,
            places: Vec::new(),
            scenes: Catalogue::default(),
            cells: Catalogue::default(),
            endings: FxHashMap::default(),
            hides: false,
            compiler: ShapeCompiler::new(setting),
            evaluator: Evaluator::new(setting),
            key: Vec::new(),
            picks: Vec::new(),
            sorter: Sorter::new(setting),
            arrangement: None,
            keeps_steps: false,
            moves: Vec::new(),
            spare: Vec::new(),
            fired: 0,
        }
    }

    pub(super) fn words(&self, state: StateId) -> &[Word] {
        &self.passed.states.get(state.index())[..self.setting.machine.words]
    }

    /// The signed cuts that the zones of `state` meet, if it has a cell.
    pub(super) fn cell(&self, state: StateId) -> Option<&[Atom]> {
        let word = self.passed.states.get(state.index())[self.setting.machine.words];
        Some(self.cells.get(word.checked_sub(1)? as usize))
    }

    /// Without a trigger, a state that has no cuts is its own only cell.
    pub(super) fn is_watched(&self, state: StateId) -> bool {
        self.watch.trigger.is_none() || self.places[state].base != state
    }

    /// An error is the fault of a predicate. No node is ever in such a state.
    pub(super) fn scene(&self, state: StateId) -> Result<&Scene, &String> {
        self.scenes.get(self.places[state].scene.index()).as_ref()
    }

    /// Lists the moves of `origin`'s zone in `state`, or the beginnings of a run.
    pub(super) fn list(
        &mut self,
        origin: &mut Origin<B>,
        state: Option<StateId>,
    ) -> Result<(), Halt> {
        self.spare.extend(self.moves.drain(..).map(|old| old.zone));
        let Some(state) = state else {
            return self.list_beginnings(&mut origin.frame);
        };
        origin.words.clear();
        origin.words.extend_from_slice(self.words(state));
        origin.frame.set(self.passed.shape(state).clocks());
        let (frame, zone, watched) = (&origin.frame, &origin.zone, self.is_watched(state));
        let timer = self.setting.machine.timer.filter(|_| watched);
        let may_hold = |atoms: &[Atom]| {
            let excluded = |&atom| zone.view().excludes(frame.constraint(atom));
            !atoms.iter().any(excluded)
        };
        let fire = |step: &Step| {
            flow(self.fire(zone, frame, step, MoveKind::Step, watched))?;
            let Some(timer) = timer else {
                return ControlFlow::Continue(());
            };
            let mut tick = step.clone();
            tick.guard.push(Atom::at_least(timer, 1));
            tick.update.then(Assignment::reset(timer));
            let first = self.moves.len();
            flow(self.fire(zone, frame, &tick, MoveKind::Tick, watched))?;
            // A run is described without its timer.
            for kept in self.moves[first..]
                .iter_mut()
                .filter_map(|m| m.step.as_mut())
            {
                kept.clone_from(step);
            }
            ControlFlow::Continue(())
        };
        if let ControlFlow::Break(halt) = origin.stepper.steps_where(&origin.words, may_hold, fire)
        {
            return Err(halt);
        }
        // No step leads to what follows, so no member moves. The first arrangement says that.
        self.arrangement = self.keeps_arrangements().then(ArrangementId::default);
        match watched {
            true => self.list_crossings(zone, frame, state),
            false => self.divide(state, zone, MoveKind::Watch),
        }
    }

    fn list_beginnings(&mut self, frame: &mut Frame) -> Result<(), Halt> {
        frame.set([ClockId::ZERO].into_iter());
        let (zone, mut step, watched) =
            (Dbm::point(), Step::default(), self.watch.trigger.is_none());
        let ended = self.setting.machine.initial_states(|state| {
            step.target = state.to_vec();
            flow(self.fire(&zone, frame, &step, MoveKind::Start, watched))
        });
        ended.break_value().map_or(Ok(()), Err)
    }

    fn keeps_arrangements(&self) -> bool {
        self.sorter.is_some() && self.setting.keep >= Keep::Zones
    }

    fn copy(&mut self, zone: &Dbm<B>) -> Dbm<B> {
        let mut copy = self.spare.pop().unwrap_or_default();
        copy.load(self.isa, zone.view());
        copy
    }

    fn fire(
        &mut self,
        zone: &Dbm<B>,
        frame: &Frame,
        step: &Step,
        kind: MoveKind,
        watched: bool,
    ) -> Result<(), Halt> {
        self.fired += 1;
        self.setting.query.stop.check_sometimes(self.fired)?;
        let mut guarded = self.spare.pop().unwrap_or_default();
        if let Some(enabled) = self.setting.enabled(frame, zone, &mut guarded, step)? {
            step.fault.map_or(Ok(()), |fault| Err(Halt::Fault(fault)))?;
            let first = self.moves.len();
            self.arrive(enabled, frame, step, kind, watched)?;
            if self.keeps_steps {
                (self.moves[first..].iter_mut()).for_each(|new| new.step = Some(step.clone()));
            }
        }
        self.spare.push(guarded);
        Ok(())
    }

    fn arrive(
        &mut self,
        enabled: &Dbm<B>,
        frame: &Frame,
        step: &Step,
        kind: MoveKind,
        watched: bool,
    ) -> Result<(), Halt> {
        let base = self.intern_base(&step.target)?;
        if self.passed.records[base].kind == Kind::Blocked {
            return Ok(());
        }
        let (shape, update) = (self.passed.shape(base), step.update.assignments());
        self.picks.clear();
        let source = |clock| {
            self.sorter
                .as_ref()
                .map_or(clock, |sorter| sorter.canon.source(clock))
        };
        (self.picks).extend(
            shape
                .clocks()
                .map(|clock| frame.pick(update, source(clock))),
        );
        let mut image = self.spare.pop().unwrap_or_default();
        image.assign(self.isa, enabled, &self.picks)?;
        let keeps = self.keeps_arrangements();
        if let Some(sorter) = &mut self.sorter {
            sorter.sort(self.isa, &shape, &mut image)?;
            self.arrangement = keeps.then(|| {
                ArrangementId::new(self.passed.arrangements.intern(&sorter.canon.arrangement).0)
            });
        }
        let (scene, has_trigger) = (self.scene(base), self.watch.trigger.is_some());
        let Ok(scene) = scene else {
            return self.fail_if_entered(base, image);
        };
        let is_whole =
            !watched || !has_trigger && scene.cuts.is_empty() && scene.always == Formula::TRUE;
        self.hides |= scene.hides;
        if is_whole {
            return Ok(self.settle(base, image, kind)?);
        }
        self.divide(base, &image, kind)?;
        self.spare.push(image);
        Ok(())
    }

    /// For a state whose invariant or predicate faults.
    fn fail_if_entered(&self, state: StateId, mut image: Dbm<B>) -> Result<(), Halt> {
        if !self.passed.shape(state).settle(self.isa, &mut image)? {
            return Ok(());
        }
        Err(
            match self
                .setting
                .machine
                .invariant(self.words(state), &mut Vec::new())
            {
                Invariant::Faulty(fault) => Halt::Fault(fault),
                _ => Halt::Predicate(self.scene(state).err().cloned().unwrap_or_default()),
            },
        )
    }

    fn settle(
        &mut self,
        target: StateId,
        mut zone: Dbm<B>,
        kind: MoveKind,
    ) -> Result<(), Overflow> {
        if self.passed.shape(target).settle(self.isa, &mut zone)? {
            self.moves.push(Move {
                kind,
                target,
                zone,
                step: None,
                arrangement: self.arrangement,
            });
        } else {
            self.spare.push(zone);
        }
        Ok(())
    }

    /// The cells of `base` that `zone` meets and in which the trigger, or else the predicate, holds.
    fn cells_met(
        &mut self,
        base: StateId,
        zone: &Dbm<B>,
        by_trigger: bool,
    ) -> Result<Vec<StateId>, Reason> {
        let scene = self.scenes.get(self.places[base].scene.index()).as_ref();
        let scene = scene.expect("the search ends before it enters a state that faults");
        let formula = if by_trigger {
            &scene.trigger
        } else {
            &scene.always
        };
        if *formula == Formula::FALSE {
            return Ok(Vec::new());
        }
        let Evaluator {
            splitter, frame, ..
        } = &mut self.evaluator;
        frame.set(self.passed.shape(base).clocks());
        let mut cells = Vec::new();
        splitter.parts(zone.view(), frame, formula, &scene.cuts, |part| {
            let signed = |&cut: &Atom| match frame.truth(part.view(), cut) {
                Some(true) => cut,
                _ => cut.negated(),
            };
            cells.push(scene.cuts.iter().map(signed).collect::<Vec<_>>());
            ControlFlow::<()>::Continue(())
        })?;
        cells
            .iter()
            .map(|cell| self.intern_cell(base, cell))
            .collect()
    }

    /// Adds a move for each part of `zone` that lies in a watched cell of `base`.
    fn divide(&mut self, base: StateId, zone: &Dbm<B>, kind: MoveKind) -> Result<(), Halt> {
        for target in self.cells_met(base, zone, kind == MoveKind::Watch)? {
            let part = self.copy(zone);
            self.settle(target, part, kind)?;
        }
        Ok(())
    }

    fn list_crossings(&mut self, zone: &Dbm<B>, frame: &Frame, state: StateId) -> Result<(), Halt> {
        let cell = self.cell(state).unwrap_or_default().to_vec();
        let (isa, base) = (self.isa, self.places[state].base);
        if !cell.iter().any(|atom| atom.is_upper()) || !self.passed.shape(base).delays() {
            return Ok(());
        }
        let mut future = self.copy(zone);
        self.passed.shape(base).settle(isa, &mut future)?;
        for target in self.cells_met(base, &future, false)? {
            if target == state {
                continue;
            }
            let mut border = self.copy(&future);
            if frame.constrain(isa, &mut border, closed(&cell, true))? {
                self.settle(target, border, MoveKind::Enter)?;
            }
            let mut border = self.copy(zone);
            let next = self.cell(target).unwrap_or_default();
            if frame.constrain(isa, &mut border, closed(next, false))? {
                border.delay();
                self.settle(target, border, MoveKind::Leave)?;
            }
        }
        self.spare.push(future);
        Ok(())
    }

    #[inline]
    fn intern_base(&mut self, words: &[Word]) -> Result<StateId, Reason> {
        let words = match &mut self.sorter {
            Some(sorter) => {
                sorter.canon.represent(words, 0);
                &sorter.canon.state
            }
            None => words,
        };
        self.key.clear();
        self.key.extend(words.iter().copied().chain([0]));
        let (index, new) = self.passed.states.intern(&self.key);
        let base = StateId::new(index);
        if new {
            let words = &self.key[..self.setting.machine.words];
            let (invariant, shape) = self.compiler.compile(words, &[])?;
            self.passed.add_record(Kind::of(invariant), shape);
            let scene = match invariant {
                Invariant::True => {
                    Scene::of(self.setting.machine, self.watch, &mut self.evaluator, words)?
                }
                _ => Err(String::new()),
            };
            let scene = SceneId::new(self.scenes.intern(scene));
            self.places.push(Place {
                base,
                scene,
                may_deadlock: false,
            });
            self.note_endings(base)?;
        }
        Ok(base)
    }

    fn intern_cell(&mut self, base: StateId, cell: &[Atom]) -> Result<StateId, Reason> {
        let (words, number) = (self.setting.machine.words, self.cells.intern(cell.to_vec()));
        self.key.clear();
        self.key
            .extend_from_slice(self.passed.states.get(base.index()));
        self.key[words] = number as Word + 1;
        let (index, new) = self.passed.states.intern(&self.key);
        if new {
            let (_, shape) = self.compiler.compile(&self.key[..words], cell)?;
            self.passed.add_record(Kind::Ordinary, shape);
            self.places.push(self.places[base]);
            self.note_endings(StateId::new(index))?;
        }
        Ok(StateId::new(index))
    }

    /// Deadlocks cost as much as a visit, so they are worked out for watched states alone.
    fn note_endings(&mut self, state: StateId) -> Result<(), Reason> {
        let (true, Ok(scene)) = (
            self.watch.finite && self.is_watched(state),
            self.scene(state),
        ) else {
            return Ok(());
        };
        let (machine, mut deadlock) = (self.setting.machine, Formula::FALSE);
        if scene.counts_deadlocks {
            self.evaluator
                .turn_to(&self.passed.states.get(state.index())[..machine.words]);
            deadlock = self.evaluator.deadlock()?.clone();
        }
        self.places[state].may_deadlock = deadlock != Formula::FALSE;
        let cell = self.cell(state).unwrap_or_default();
        let endings = endings(machine, self.words(state), cell, deadlock);
        if endings != Formula::FALSE {
            self.endings.insert(state, endings);
        }
        Ok(())
    }
}
