//! Terms over integers, arrays and records.

use super::machine::{ILL_TYPED, Machine, Place};
use crate::language::symbolic::Value;
use crate::language::uppaal::evaluate::Address;
use crate::language::uppaal::term::{Bounds, Kind, Term};
use crate::language::uppaal::tree::{BinaryOp, Quantifier};
use crate::language::uppaal::types::{Domain, Type};
use std::collections::BTreeMap;

/// The most values of a bound name.
const MAX_VALUES: i128 = 100_000;

impl Machine<'_> {
    pub fn integer(&mut self, term: &Term) -> Value {
        let (path, d) = (self.path, self.d);
        self.nested(|machine| match &term.kind {
            Kind::Constant(value) => d.number(*value),
            Kind::Static(_)
            | Kind::Local(_)
            | Kind::Element { .. }
            | Kind::Field(..)
            | Kind::Assign(..)
            | Kind::Call(..) => machine.scoped(|machine| {
                let place = machine.address(term);
                machine.read(&place, 0)
            }),
            Kind::At(places) => path.is_at_any(places),
            Kind::OfProcess(arguments, cases) => {
                let cases = machine.cases(arguments, cases).into_iter();
                cases.fold(Value::ZERO, |others, (holds, case)| {
                    d.choice(holds, path.when(holds, || machine.integer(case)), others)
                })
            }
            Kind::Not(a) => d.not(machine.test(a)),
            Kind::Abs(a) => {
                let a = machine.integer(a);
                let negated = path.binary(BinaryOp::Subtract, Value::ZERO, a);
                d.choice(d.less(a, Value::ZERO), negated, a)
            }
            Kind::Binary(op, a, b) => machine.binary(*op, a, b),
            Kind::Conditional(condition, a, b) => {
                let holds = machine.test(condition);
                let a = path.when(holds, || machine.integer(a));
                d.choice(holds, a, path.when(d.not(holds), || machine.integer(b)))
            }
            Kind::Quantified(Quantifier::Sum, bounds, body) => {
                let values = machine.range(bounds).into_iter();
                values.fold(Value::ZERO, |sum, (counts, value)| {
                    let next = path.when(counts, || machine.with(value, |m| m.integer(body)));
                    path.binary(BinaryOp::Add, sum, d.choice(counts, next, Value::ZERO))
                })
            }
            Kind::Quantified(quantifier, bounds, body) => {
                machine.quantify(*quantifier, bounds, body).holds
            }
            Kind::Postfix(target, by) => {
                let target = machine.address(target);
                let old = machine.read(&target, 0);
                machine.write(&target, 0, path.binary(BinaryOp::Add, old, d.number(*by)));
                old
            }
            Kind::Sequence(terms) => {
                let Some((last, others)) = terms.split_last() else {
                    return Value::TRUE;
                };
                others.iter().for_each(|other| machine.perform(other));
                machine.integer(last)
            }
            Kind::List(_) | Kind::Deadlock => d.give_up(ILL_TYPED),
        })
    }

    pub(super) fn test(&mut self, term: &Term) -> Value {
        self.d.truth(self.integer(term))
    }

    pub fn perform(&mut self, term: &Term) {
        match &term.kind {
            Kind::Sequence(terms) => terms.iter().for_each(|term| self.perform(term)),
            _ => self.scoped(|machine| _ = machine.address(term)),
        }
    }

    pub(super) fn contents(&mut self, term: &Term) -> Vec<Value> {
        self.nested(|machine| match (&term.kind, &term.ty) {
            (Kind::List(parts), _) => parts.iter().flat_map(|p| machine.contents(p)).collect(),
            (_, Type::Data(_)) => vec![machine.integer(term)],
            (_, ty) => machine.scoped(|machine| {
                let place = machine.address(term);
                (0..ty.size()).map(|i| machine.read(&place, i)).collect()
            }),
        })
    }

    pub fn address(&mut self, term: &Term) -> Place {
        let (path, d) = (self.path, self.d);
        self.nested(|machine| match &term.kind {
            Kind::Static(slot) => vec![(Value::TRUE, Address::Static(*slot))],
            Kind::Local(name) => machine.local(*name),
            Kind::Element {
                array,
                index,
                indices,
                stride,
            } => {
                let (array, index) = (machine.address(array), machine.integer(index));
                let element = |(holds, index)| {
                    machine.part(&array, holds, (index - indices.low) as usize * stride)
                };
                let cases = path.cases(index, indices.values());
                cases.into_iter().flat_map(element).collect()
            }
            Kind::Field(record, offset) => {
                let record = machine.address(record);
                machine.part(&record, Value::TRUE, *offset)
            }
            Kind::OfProcess(arguments, cases) => {
                let cases = machine.cases(arguments, cases);
                machine.one_of(cases)
            }
            Kind::Conditional(condition, a, b) => {
                let holds = machine.test(condition);
                machine.one_of(vec![(holds, a), (d.not(holds), b)])
            }
            Kind::Assign(op, target, value) => machine.assign(*op, target, value),
            Kind::Call(function, arguments) => {
                let result = machine.call(function, arguments);
                machine.hold(result)
            }
            Kind::List(_) => {
                let contents = machine.contents(term);
                machine.hold(contents)
            }
            _ => {
                let value = machine.integer(term);
                machine.hold(vec![value])
            }
        })
    }

    /// Puts a result on the stack. If no configuration is live there is none, and no place.
    fn hold(&mut self, contents: Vec<Value>) -> Place {
        let place = self.push(contents.into_iter().map(|value| (value, Domain::ANY)));
        self.path.when(Value::TRUE, || place)
    }

    /// What is `offset` into an object, where a condition holds.
    fn part(&self, whole: &Place, holds: Value, offset: usize) -> Place {
        self.path.spend(whole.len());
        if !self.path.is_live() {
            return Place::new();
        }
        let part =
            |&(case, first): &(Value, Address)| (self.d.and(case, holds), first.plus(offset));
        whole.iter().map(part).collect()
    }

    fn one_of(&mut self, cases: Vec<(Value, &Term)>) -> Place {
        let (path, mut all) = (self.path, Place::new());
        for (holds, term) in cases {
            let place = path.when(holds, || self.address(term));
            all.extend(self.part(&place, holds, 0));
        }
        all
    }

    /// The values that a bound name may have, in rising order, each with the condition that it does.
    pub(super) fn range(&mut self, bounds: &Bounds) -> Vec<(Value, i64)> {
        let (d, low, high) = (
            self.d,
            self.integer(&bounds.low),
            self.integer(&bounds.high),
        );
        let ends = || {
            let (first, last) = (*d.outcomes(low)?.first()?, *d.outcomes(high)?.last()?);
            let few = last - first < MAX_VALUES;
            few.then_some(i64::try_from(first).ok()?..=i64::try_from(last).ok()?)
        };
        let Some(values) = ends() else {
            d.give_up("a bound name has too many values");
            return Vec::new();
        };
        let counts = |value| {
            self.path.spend(1);
            let number = d.number(value);
            (
                d.not(d.or(d.less(number, low), d.less(high, number))),
                value,
            )
        };
        values.map(counts).collect()
    }

    /// What a term means for the processes that the arguments may name, each with its condition.
    fn cases<'t>(
        &mut self,
        arguments: &[Term],
        cases: &'t BTreeMap<Vec<i64>, Term>,
    ) -> Vec<(Value, &'t Term)> {
        let (d, mut named) = (self.d, vec![(Value::TRUE, Vec::new())]);
        for (k, argument) in arguments.iter().enumerate() {
            // The processes of a family have all combinations of values from some ranges.
            let end = |key: Option<&Vec<i64>>| key.and_then(|key| key.get(k)).copied().unwrap_or(0);
            let range = end(cases.keys().next())..=end(cases.keys().next_back());
            let values = self.path.cases(self.integer(argument), range);
            for (holds, so_far) in std::mem::take(&mut named) {
                let longer =
                    |&(is, value): &_| (d.and(holds, is), [&so_far[..], &[value]].concat());
                named.extend(values.iter().map(longer));
            }
        }
        let found = named
            .iter()
            .map(|(holds, key)| Some((*holds, cases.get(key)?)));
        found.collect::<Option<_>>().unwrap_or_else(|| {
            d.give_up(ILL_TYPED);
            Vec::new()
        })
    }

    fn binary(&mut self, op: BinaryOp, a: &Term, b: &Term) -> Value {
        let (path, d) = (self.path, self.d);
        match op {
            BinaryOp::And | BinaryOp::Or | BinaryOp::Imply => {
                let a = self.test(a);
                let goes_on = if op == BinaryOp::Or { d.not(a) } else { a };
                let b = path.when(goes_on, || self.test(b));
                d.choice(goes_on, b, d.number(op != BinaryOp::And))
            }
            BinaryOp::Equal | BinaryOp::NotEqual if !a.ty.is_integer() => {
                let pairs = self.contents(a).into_iter().zip(self.contents(b));
                let same = pairs.rfold(Value::TRUE, |rest, (a, b)| d.and(d.equal(a, b), rest));
                path.binary(op, same, Value::TRUE)
            }
            _ => path.binary(op, self.integer(a), self.integer(b)),
        }
    }

    fn assign(&mut self, op: Option<BinaryOp>, target: &Term, value: &Term) -> Place {
        let place = self.address(target);
        if target.ty == Type::Clock {
            self.set_clock(self.clock_at(&place), op, value);
        } else if target.ty.is_integer() {
            let mut value = self.integer(value);
            if let Some(op) = op {
                value = self.path.binary(op, self.read(&place, 0), value);
            }
            self.write(&place, 0, value);
        } else {
            for (i, value) in self.contents(value).into_iter().enumerate() {
                self.write(&place, i, value);
            }
        }
        place
    }
}
