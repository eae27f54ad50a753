//! The memory in which one guard, invariant, update or predicate is evaluated.

use crate::language::ids::{ClockId, LocationId, ProcessId};
use crate::language::step::{Assignment, FaultKind};
use crate::language::uppaal::types::{Domain, Slot};
use std::borrow::Cow;

/// The most rounds of loops, and calls, in one label.
const MAX_ROUNDS: usize = 1_000_000;
/// The most values of quantifiers, and slots copied, in one label.
const MAX_WORK: usize = 200_000_000;
/// The most slots of locals at one time.
const MAX_STACK: usize = 10_000_000;
/// What it is to touch something that is not there, as a variable is not for a constant.
const ABSENT: FaultKind = FaultKind::Index;

pub(super) type Faulty<T> = Result<T, FaultKind>;

/// Where a slot is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::language::uppaal) enum Address {
    Static(usize),
    Stack(usize),
}

impl Address {
    pub fn plus(self, slots: usize) -> Address {
        match self {
            Address::Static(first) => Address::Static(first + slots),
            Address::Stack(first) => Address::Stack(first + slots),
        }
    }
}

pub(in crate::language::uppaal) struct Machine<'a> {
    slots: &'a [Slot],
    locations: &'a [LocationId],
    /// The integers of the discrete state, which are copied when the first is written.
    pub values: Cow<'a, [i64]>,
    /// The assignments to clocks so far.
    pub assignments: Vec<Assignment>,
    /// The slots of locals, bound names and intermediate results.
    pub(super) stack: Vec<(i64, Domain)>,
    /// The object of each local name. Those of the running function start at `frame`.
    pub(super) names: Vec<Option<Address>>,
    pub(super) frame: usize,
    rounds: usize,
    work: usize,
}

impl<'a> Machine<'a> {
    /// What to [`spend`](Self::spend) on a part of a formula or a guard, which takes memory too.
    pub(super) const COST_OF_ATOM: usize = 50;

    pub fn new(slots: &'a [Slot], locations: &'a [LocationId], values: &'a [i64]) -> Self {
        Machine {
            slots,
            locations,
            values: Cow::Borrowed(values),
            assignments: Vec::new(),
            stack: Vec::new(),
            names: Vec::new(),
            frame: 0,
            rounds: 0,
            work: 0,
        }
    }

    /// A machine with no state, and this many local names without objects. What it evaluates
    /// without a fault is a constant.
    pub fn for_constants(slots: &'a [Slot], names: usize) -> Self {
        let mut machine = Machine::new(slots, &[], &[]);
        machine.names = vec![None; names];
        machine
    }

    /// Starts on another label, in which the local names have these values.
    pub fn begin(&mut self, selected: &[i64]) {
        (self.frame, self.rounds, self.work) = (0, 0, 0);
        self.stack.clear();
        self.names.clear();
        selected.iter().for_each(|&value| self.bind(value));
    }

    /// Gives the next local name a value.
    fn bind(&mut self, value: i64) {
        self.names.push(Some(Address::Stack(self.stack.len())));
        self.stack.push((value, Domain::ANY));
    }

    /// Runs `inner`, and then forgets the names and slots that it added.
    pub(super) fn scoped<T>(&mut self, inner: impl FnOnce(&mut Self) -> T) -> T {
        let (stack, names, frame) = (self.stack.len(), self.names.len(), self.frame);
        let result = inner(self);
        self.stack.truncate(stack);
        self.names.truncate(names);
        self.frame = frame;
        result
    }

    /// Runs `inner` with one more local name, which has this value.
    pub(super) fn with<T>(
        &mut self,
        value: i64,
        inner: impl FnOnce(&mut Self) -> Faulty<T>,
    ) -> Faulty<T> {
        self.spend(1)?;
        self.scoped(|machine| {
            machine.bind(value);
            inner(machine)
        })
    }

    /// Puts a new object on the stack.
    pub(super) fn push(
        &mut self,
        slots: impl ExactSizeIterator<Item = (i64, Domain)>,
    ) -> Faulty<Address> {
        self.spend(slots.len())?;
        let first = self.stack.len();
        if first + slots.len() > MAX_STACK {
            return Err(FaultKind::Loop);
        }
        self.stack.extend(slots);
        Ok(Address::Stack(first))
    }

    pub(super) fn local(&self, name: usize) -> Faulty<Address> {
        let address = self.names.get(self.frame + name);
        address.copied().flatten().ok_or(ABSENT)
    }

    pub(super) fn is_at(&self, process: ProcessId, location: LocationId) -> Faulty<bool> {
        Ok(*self.locations.get(process.0).ok_or(ABSENT)? == location)
    }

    pub(super) fn read(&self, address: Address) -> Faulty<i64> {
        match address {
            Address::Stack(slot) => Ok(self.stack.get(slot).ok_or(ABSENT)?.0),
            Address::Static(slot) => match self.slots.get(slot) {
                Some(&Slot::Cell(cell, _)) => self.values.get(cell).copied().ok_or(ABSENT),
                Some(&Slot::Constant(value)) => Ok(value),
                Some(Slot::Ignored) => Ok(0),
                _ => Err(ABSENT),
            },
        }
    }

    pub(super) fn write(&mut self, address: Address, value: i64) -> Faulty<()> {
        match address {
            Address::Stack(slot) => {
                let (held, domain) = self.stack.get_mut(slot).ok_or(ABSENT)?;
                *held = domain.fit(value)?;
            }
            Address::Static(slot) => match self.slots.get(slot) {
                Some(&Slot::Cell(cell, domain)) => {
                    *self.values.to_mut().get_mut(cell).ok_or(ABSENT)? = domain.fit(value)?;
                }
                Some(Slot::Ignored) => {}
                _ => return Err(ABSENT),
            },
        }
        Ok(())
    }

    pub(super) fn clock_at(&self, address: Address) -> Faulty<ClockId> {
        match address {
            Address::Static(slot) => match self.slots.get(slot) {
                Some(&Slot::Clock(clock)) => Ok(clock),
                _ => Err(ABSENT),
            },
            Address::Stack(_) => Err(ABSENT),
        }
    }

    /// Whether a variable of the model or a clock has been assigned.
    pub fn has_written(&self) -> bool {
        matches!(self.values, Cow::Owned(_)) || !self.assignments.is_empty()
    }

    /// A measure of the work on this label, in which the limit on rounds is 20,000.
    pub fn effort(&self) -> usize {
        self.rounds.saturating_add(self.work) / 50
    }

    /// Counts a round of a loop, or a call.
    pub(super) fn round(&mut self) -> Faulty<()> {
        self.rounds += 1;
        let within = self.rounds <= MAX_ROUNDS;
        within.then_some(()).ok_or(FaultKind::Loop)
    }

    /// Counts other work that the size of the text does not bound.
    pub(super) fn spend(&mut self, work: usize) -> Faulty<()> {
        self.work = self.work.saturating_add(work);
        (self.work <= MAX_WORK).then_some(()).ok_or(FaultKind::Loop)
    }
}
