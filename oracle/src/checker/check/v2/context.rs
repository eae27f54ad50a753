//! What every check works with: the system, the document's names, and the observer.

use super::error::{Error, Locate, ensure};
use crate::checker::check::names::Names;
use crate::checker::check::rejection::{Place, Reason};
use crate::checker::evidence::v2::{Document, EdgeName};
use crate::checker::progress::{Observer, Progress};
use crate::language::atom::Atom;
use crate::language::step::{State, Transition};
use crate::language::system::{MayHold, System};
use std::cell::{Cell, RefCell};
use std::ops::ControlFlow;

/// The observer is called once in this many pieces of work, each about as large as a successor.
const PERIOD: u64 = 64;

pub(super) struct Context<'a> {
    pub system: &'a dyn System,
    pub document: &'a Document,
    pub names: Names<'a>,
    /// The number of the system's clocks.
    pub clocks: usize,
    pub progress: Cell<Progress>,
    observer: Box<dyn Fn(Progress) -> ControlFlow<()> + 'a>,
    polls: Cell<u64>,
    stopped: Cell<bool>,
}

impl<'a> Context<'a> {
    pub fn new(
        system: &'a dyn System,
        document: &'a Document,
        observer: Observer<'a>,
    ) -> Result<Self, Error> {
        let same_bound = system.clock_bound() == document.clock_bound;
        ensure(
            same_bound,
            "the evidence: it has another clock bound than the model",
        )?;
        let lists = [
            &document.processes[..],
            &document.variables,
            &document.clocks,
        ];
        let observer = RefCell::new(observer);
        Ok(Context {
            system,
            document,
            names: Names::new(system, lists).at(|| Place::Header)?,
            clocks: system.clock_count(),
            progress: Cell::new(Progress::Checking { done: 0, total: 0 }),
            observer: Box::new(move |progress| observer.borrow_mut()(progress)),
            polls: Cell::new(0),
            stopped: Cell::new(false),
        })
    }

    /// Counts a piece of work. Once it has failed, it always does.
    pub fn poll(&self) -> Result<(), Error> {
        let due = self
            .polls
            .replace(self.polls.get() + 1)
            .is_multiple_of(PERIOD);
        if self.stopped.get() || (due && (self.observer)(self.progress.get()).is_break()) {
            self.stopped.set(true);
            return Err(Error::Stopped);
        }
        Ok(())
    }

    pub fn invariant(&self, state: &State) -> Result<Vec<Atom>, Error> {
        Ok(self
            .system
            .sound_invariant(state)
            .ok_or(Reason::ImpossibleState)?)
    }

    /// The system's transitions. A stop refuses every guard, to end their listing early.
    pub fn transitions(&self, state: &State, may_hold: MayHold) -> Result<Vec<Transition>, Error> {
        let may_hold = &mut |atoms: &[Atom]| self.poll().is_ok() && may_hold(atoms);
        let transitions = self.system.transitions(state, may_hold);
        self.poll().map(|()| transitions)
    }
}

/// Those of the transitions that consist of these edges.
pub(super) fn named(
    names: &Names,
    state: &State,
    mut transitions: Vec<Transition>,
    edges: &[EdgeName],
) -> Result<Vec<Transition>, Reason> {
    transitions.retain(|transition| names.is_named(&transition.step, edges));
    match transitions.is_empty() {
        true => Err(Reason::NoSuchStep(names.show_state(state))),
        false => Ok(transitions),
    }
}

/// Keeps those of a step's transitions that do the same as the first one without a fault.
pub(super) fn alike(mut transitions: Vec<Transition>) -> Vec<Transition> {
    if let Some(first) = transitions.iter().find(|t| t.target.is_ok()).cloned() {
        transitions.retain(|t| t.target == first.target && t.assignments == first.assignments);
    }
    transitions
}
