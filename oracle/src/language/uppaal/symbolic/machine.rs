//! The memory in which one label is evaluated for all configurations.

use crate::language::symbolic::{Diagrams, Path, Value};
use crate::language::uppaal::evaluate::Address;
use crate::language::uppaal::types::{Domain, Slot};

/// The deepest nesting of terms and statements.
const MAX_NESTING: usize = 500;
/// The first interpreter has a fault here, which the types should have ruled out.
pub(super) const ILL_TYPED: &str = "a label uses something that is not there";

/// Where an object starts, in each of some cases. Each live configuration is in just one.
pub(super) type Place = Vec<(Value, Address)>;

pub(in crate::language::uppaal) struct Machine<'a> {
    slots: &'a [Slot],
    pub(super) path: &'a Path<'a>,
    pub(super) d: &'a Diagrams,
    stack: Vec<(Value, Domain)>,
    pub(super) names: Vec<Place>,
    pub(super) frame: usize,
    /// Where side effects are not followed: the first slot of the stack that may still be written.
    sealed: Option<usize>,
    nesting: usize,
}

impl<'a> Machine<'a> {
    /// A machine whose local names have these values.
    pub fn new(slots: &'a [Slot], path: &'a Path<'a>, selected: &[i64]) -> Self {
        let mut machine = Machine {
            slots,
            path,
            d: path.d,
            stack: Vec::new(),
            names: Vec::new(),
            frame: 0,
            sealed: None,
            nesting: 0,
        };
        selected.iter().for_each(|&value| machine.bind(value));
        machine
    }

    fn bind(&mut self, value: i64) {
        let object = self.push([(self.d.number(value), Domain::ANY)]);
        self.names.push(object);
    }

    /// Runs `inner` one level further in, if any configuration is live.
    pub(super) fn nested<T: Default>(&mut self, inner: impl FnOnce(&mut Self) -> T) -> T {
        self.path.spend(1);
        if self.nesting == MAX_NESTING {
            self.d.give_up("a label is nested more than 500 deep");
        }
        if !self.path.is_live() {
            return T::default();
        }
        self.nesting += 1;
        let result = inner(self);
        self.nesting -= 1;
        result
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
    pub(super) fn with<T>(&mut self, value: i64, inner: impl FnOnce(&mut Self) -> T) -> T {
        self.scoped(|machine| {
            machine.bind(value);
            inner(machine)
        })
    }

    /// The result of `inner` in all configurations, and where it has a fault. It may only write to
    /// what it declares.
    pub fn apart<T>(&mut self, inner: impl FnOnce(&mut Self) -> T) -> (T, Value) {
        let (path, sealed) = (self.path, self.sealed.replace(self.stack.len()));
        let result = path.apart(|| inner(self));
        self.sealed = sealed;
        result
    }

    /// Puts a new object on the stack.
    pub(super) fn push(&mut self, slots: impl IntoIterator<Item = (Value, Domain)>) -> Place {
        let first = self.stack.len();
        self.stack.extend(slots);
        self.path.spend(self.stack.len() - first);
        vec![(Value::TRUE, Address::Stack(first))]
    }

    pub(super) fn local(&self, name: usize) -> Place {
        let place = self.names.get(self.frame + name).cloned();
        place.unwrap_or_else(|| vec![(self.d.give_up(ILL_TYPED), Address::Stack(0))])
    }

    /// The slot that is `offset` into an object.
    pub(super) fn read(&self, place: &Place, offset: usize) -> Value {
        self.path.spend(place.len());
        self.path.select(place, |first| {
            let value = match first.plus(offset) {
                Address::Stack(slot) => self.stack.get(slot).map(|held| held.0),
                Address::Static(slot) => match self.slots.get(slot) {
                    Some(&Slot::Cell(cell, _)) => Some(self.path.store().values[cell]),
                    Some(&Slot::Constant(value)) => Some(self.d.number(value)),
                    Some(Slot::Ignored) => Some(Value::ZERO),
                    _ => None,
                },
            };
            value.unwrap_or_else(|| self.d.give_up(ILL_TYPED))
        })
    }

    pub(super) fn write(&mut self, place: &Place, offset: usize, value: Value) {
        let path = self.path;
        for &(condition, first) in place {
            path.when(condition, || self.write_slot(first.plus(offset), value));
        }
    }

    fn write_slot(&mut self, address: Address, value: Value) {
        self.check_unsealed(address);
        match address {
            Address::Stack(slot) if slot < self.stack.len() => {
                let (old, domain) = self.stack[slot];
                self.stack[slot].0 = self.path.written(self.fit(domain, value), old);
            }
            Address::Static(slot) => match self.slots.get(slot) {
                Some(&Slot::Cell(cell, domain)) => {
                    self.path.set_value(cell, self.fit(domain, value));
                }
                Some(Slot::Ignored) => {}
                _ => _ = self.d.give_up(ILL_TYPED),
            },
            Address::Stack(_) => _ = self.d.give_up(ILL_TYPED),
        }
    }

    pub(super) fn check_unsealed(&self, address: Address) {
        let is_own = |first| matches!(address, Address::Stack(slot) if slot >= first);
        if !self.sealed.is_none_or(is_own) {
            self.d.give_up("a condition has a side effect");
        }
    }

    /// What a slot holds once the value is stored in it.
    pub(super) fn fit(&self, domain: Domain, value: Value) -> Value {
        match domain {
            Domain::Integer(range) => self.path.within(value, range.values()),
            Domain::Bool => self.d.truth(value),
            Domain::Ignored => Value::ZERO,
        }
    }

    /// The number of the clock in a place.
    pub(super) fn clock_at(&self, place: &Place) -> Value {
        self.path.select(place, |address| match address {
            Address::Static(slot) => match self.slots.get(slot) {
                Some(Slot::Clock(clock)) => self.d.number(clock.0 as u64),
                _ => self.d.give_up(ILL_TYPED),
            },
            Address::Stack(_) => self.d.give_up(ILL_TYPED),
        })
    }
}
