//! Predicates as formulas over the clocks of one discrete state.

use super::setting::Setting;

use crate::clock::{Atom, Formula};
use crate::limits::Reason;
use crate::model::{Machine, Property, Word};
use crate::run::Deadlocks;
use crate::zone::{Frame, Splitter, Width};

pub(crate) struct Value {
    pub formula: Formula,
    /// Whether it may hold by a deadlock. A valuation that simulates a deadlocked one need not be
    /// deadlocked, so only mutual simulation shows that such a formula is never met.
    pub hides: bool,
}

pub(crate) struct Evaluator<'a, B> {
    machine: &'a Machine<'a>,

    deadlocks: Deadlocks<'a>,
    pub splitter: Splitter<B>,
    pub frame: Frame,
    state: Vec<Word>,
    /// Of `state`, once it is needed.
    deadlock: Option<Formula>,
}

impl<'a, B: Width> Evaluator<'a, B> {
    pub(crate) fn new(setting: &'a Setting<'a>) -> Self {
        let Setting {
            machine,
            representatives,
            isa,
            ..
        } = *setting;
        let stop = &setting.query.stop;
        Self {
            machine,
            deadlocks: Deadlocks::new(machine, isa, stop.clone()),
            splitter: Splitter::new(isa, stop.clone()),
            frame: Frame::new(representatives),
            state: Vec::new(),
            deadlock: None,
        }
    }

    /// Chooses the state that the other methods are about.
    #[inline]
    pub(crate) fn turn_to(&mut self, state: &[Word]) {
        self.state.clear();
        self.state.extend_from_slice(state);
        self.deadlock = None;
    }

    /// The state's deadlocks. Where there are none at all, mutual simulation is not needed.
    pub(crate) fn deadlock(&mut self) -> Result<&Formula, Reason> {
        if self.deadlock.is_none() {
            self.deadlock = Some(self.deadlocks.of(&self.state)?);
        }
        Ok(self.deadlock.get_or_insert(Formula::FALSE))
    }

    /// The inner error is the predicate's fault. The atoms that it tests itself go to `tested`.
    #[inline]
    pub(crate) fn evaluate(
        &mut self,
        predicate: &dyn Property,

        tested: &mut Vec<Atom>,
    ) -> Result<Result<Value, String>, Reason> {
        let (mut hides, mut stopped) = (false, Ok(()));
        let (machine, state) = (self.machine, std::mem::take(&mut self.state));
        let formula = predicate.at(machine, &state, tested, &mut |positive| {
            self.state.clone_from(&state);
            let deadlock = self.deadlock().cloned();
            let deadlock = deadlock
                .inspect_err(|&reason| stopped = Err(reason))
                .unwrap_or(Formula::FALSE);
            hides |= positive && deadlock != Formula::FALSE;
            deadlock
        });
        self.state = state;
        stopped.map(|()| formula.map(|formula| Value { formula, hides }))
    }
}
