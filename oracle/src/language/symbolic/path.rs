//! The evaluation of one label for all configurations at once.
//!
//! Each branch of the code is run in turn, for the configurations that are *live* in it. A write
//! changes a value only for those, and a result is only meant for those. A configuration that meets
//! a fault, or makes a clock negative, stops being live.

use super::diagram::{Diagrams, Value};
use crate::language::ids::{LocationId, ProcessId};
use crate::language::uppaal::tree::BinaryOp;
use std::cell::{Cell, Ref, RefCell};
use std::ops::RangeInclusive;

/// The most steps in one label. A step is counted wherever the first interpreter counts a round of
/// a loop, or up to 200 of its other work, so no configuration meets one of its limits.
const MAX_STEPS: usize = 500_000;
const MAX_CLOCK_CONSTANT: i64 = 1_000_000_000_000;

/// A configuration, as functions of the one that is quantified over.
#[derive(Clone, Debug)]
pub struct Store {
    pub(crate) locations: Vec<Value>,
    pub(crate) values: Vec<Value>,
    /// With the constant zero first.
    pub(crate) clocks: Vec<Value>,
    /// The condition that it is deadlocked.
    pub(crate) deadlock: Value,
}

/// One evaluation, as far as it has come.
pub struct Path<'a> {
    pub(crate) d: &'a Diagrams,
    store: RefCell<Store>,
    pub(crate) live: Cell<Value>,
    pub(crate) faulty: Cell<Value>,
    steps: Cell<usize>,
}

impl<'a> Path<'a> {
    pub(crate) fn new(d: &'a Diagrams, store: &Store) -> Self {
        Path {
            d,
            store: RefCell::new(store.clone()),
            live: Cell::new(Value::TRUE),
            faulty: Cell::new(Value::FALSE),
            steps: Cell::new(0),
        }
    }

    pub(crate) fn store(&self) -> Ref<'_, Store> {
        self.store.borrow()
    }

    pub(crate) fn is_live(&self) -> bool {
        self.live.get() != Value::FALSE && self.d.obstacle().is_none()
    }

    pub(crate) fn steps(&self) -> usize {
        self.steps.get()
    }

    pub(crate) fn spend(&self, steps: usize) {
        self.steps.set(self.steps().saturating_add(steps));
        if self.steps() > MAX_STEPS {
            self.d.give_up("a label takes more than 500,000 steps");
        }
    }

    /// Takes out the live configurations that meet a condition, and gives them.
    pub(crate) fn leave(&self, condition: Value) -> Value {
        let live = self.live.get();
        self.live.set(self.d.unless(live, condition));
        self.d.and(live, condition)
    }

    /// Takes back configurations that left.
    pub(crate) fn rejoin(&self, left: Value) {
        self.live.set(self.d.or(self.live.get(), left));
    }

    pub(crate) fn fault(&self, condition: Value) {
        let met = self.leave(condition);
        self.faulty.set(self.d.or(self.faulty.get(), met));
    }

    /// Runs `inner` for the live configurations that meet a condition, if there are any.
    pub(crate) fn when<T: Default>(&self, condition: Value, inner: impl FnOnce() -> T) -> T {
        let others = self.leave(self.d.not(condition));
        let result = self.is_live().then(inner).unwrap_or_default();
        self.rejoin(others);
        result
    }

    /// The result of something without side effects in all configurations, and where it has a fault.
    pub(crate) fn apart<T>(&self, inner: impl FnOnce() -> T) -> (T, Value) {
        let live = self.live.replace(Value::TRUE);
        let faulty = self.faulty.replace(Value::FALSE);
        let result = inner();
        self.live.set(live);
        (result, self.faulty.replace(faulty))
    }

    /// The condition that some process is in its location.
    pub(crate) fn is_at_any(&self, places: &[(ProcessId, LocationId)]) -> Value {
        let (d, store) = (self.d, self.store());
        let is_at =
            |(p, l): &(ProcessId, LocationId)| d.equal(store.locations[p.0], d.number(l.0 as u64));
        places
            .iter()
            .map(is_at)
            .rfold(Value::FALSE, |a, b| d.or(a, b))
    }

    /// What takes the place of `old` when `new` is written.
    pub(crate) fn written(&self, new: Value, old: Value) -> Value {
        self.d.choice(self.live.get(), new, old)
    }

    pub(crate) fn set_value(&self, cell: usize, value: Value) {
        let value = self.written(value, self.store().values[cell]);
        self.store.borrow_mut().values[cell] = value;
    }

    /// `target = source + offset`, for the clocks with these numbers.
    pub(crate) fn set_clock(&self, target: Value, source: Value, offset: Value) {
        let value = self.d.plus(self.clock(source), offset);
        self.leave(self.d.less(value, Value::ZERO));
        for (condition, clock) in self.clocks(target) {
            self.when(condition, || {
                let value = self.written(value, self.store().clocks[clock as usize]);
                self.store.borrow_mut().clocks[clock as usize] = value;
            });
        }
    }

    /// The value of the clock with this number.
    pub(crate) fn clock(&self, number: Value) -> Value {
        let cases = self.clocks(number);
        self.select(&cases, |clock| self.store().clocks[clock as usize])
    }

    fn clocks(&self, number: Value) -> Vec<(Value, i64)> {
        let last = self.store().clocks.len() - 1;
        self.cases(number, 0..=last as i64)
    }

    /// The value, after a fault wherever it is outside the range.
    pub(crate) fn within(&self, value: Value, range: RangeInclusive<i64>) -> Value {
        let d = self.d;
        self.fault(d.less(value, d.number(*range.start())));
        self.fault(d.less(d.number(*range.end()), value));
        value
    }

    pub(crate) fn clock_constant(&self, value: Value) -> Value {
        self.within(value, -MAX_CLOCK_CONSTANT..=MAX_CLOCK_CONSTANT)
    }

    /// The numbers that an index may be, each with its condition, after a fault wherever it is
    /// outside the range. Each configuration that is still live meets just one of the conditions.
    pub(crate) fn cases(&self, index: Value, range: RangeInclusive<i64>) -> Vec<(Value, i64)> {
        let d = self.d;
        self.within(index, range.clone());
        let numbers: Vec<i64> = match d.outcomes(index) {
            Some(numbers) => {
                let small = numbers.into_iter().filter_map(|n| n.try_into().ok());
                small.filter(|number| range.contains(number)).collect()
            }
            None => range.collect(),
        };
        self.spend(numbers.len());
        let (mut cases, mut rest) = (Vec::new(), self.live.get());
        for number in numbers.into_iter().take_while(|_| self.is_live()) {
            let condition = d.equal(index, d.number(number));
            if d.and(rest, condition) != Value::FALSE {
                rest = d.unless(rest, condition);
                cases.push((condition, number));
            }
        }
        if let [(only, _)] = &mut cases[..] {
            *only = Value::TRUE;
        }
        cases
    }

    /// What `read` gives for the case that holds.
    pub(crate) fn select<T: Copy>(&self, cases: &[(Value, T)], read: impl Fn(T) -> Value) -> Value {
        let choose = |otherwise, &(condition, case): &(Value, T)| {
            self.d.choice(condition, read(case), otherwise)
        };
        cases.iter().rev().fold(Value::ZERO, choose)
    }

    /// `a OP b`, where both operands have been evaluated. A comparison may have clocks in it.
    pub(crate) fn binary(&self, op: BinaryOp, a: Value, b: Value) -> Value {
        let d = self.d;
        match op {
            BinaryOp::Add => self.within(d.plus(a, b), i64::MIN..=i64::MAX),
            BinaryOp::Subtract => self.within(d.minus(a, b), i64::MIN..=i64::MAX),
            BinaryOp::Less => d.less(a, b),
            BinaryOp::LessEqual => d.not(d.less(b, a)),
            BinaryOp::GreaterEqual => d.not(d.less(a, b)),
            BinaryOp::Greater => d.less(b, a),
            BinaryOp::Equal => d.equal(a, b),
            BinaryOp::NotEqual => d.not(d.equal(a, b)),
            _ => {
                let (result, fails) = d.operator(op, a, b);
                self.fault(fails);
                result
            }
        }
    }
}

/// A guard or an invariant, as far as it has been read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Conjunction {
    /// Where no integer test or clock constraint that counts is false.
    pub(crate) holds: Value,
    /// Where it holds and has a fault.
    pub(crate) faulty: Value,
}

impl Conjunction {
    pub(crate) const TRUE: Conjunction = Conjunction {
        holds: Value::TRUE,
        faulty: Value::FALSE,
    };

    /// Reads, where `here` holds, an integer test with its faults. It is skipped after a fault.
    pub(crate) fn test(&mut self, d: &Diagrams, here: Value, test: (Value, Value)) {
        self.constrain(d, d.unless(here, self.faulty), test);
    }

    /// The same for something that counts even after a fault.
    pub(crate) fn constrain(&mut self, d: &Diagrams, here: Value, (holds, faulty): (Value, Value)) {
        self.holds = d.unless(self.holds, d.unless(here, d.or(holds, faulty)));
        self.faulty = d.and(self.holds, d.or(self.faulty, d.and(here, faulty)));
    }
}
