//! Terms over integers, arrays and records. Operands are evaluated from the left.

use super::arithmetic::binary;
use super::machine::{Address, Faulty, Machine};
use crate::language::step::FaultKind;
use crate::language::uppaal::term::{Bounds, Kind, Term};
use crate::language::uppaal::tree::{BinaryOp, Quantifier};
use crate::language::uppaal::types::{Domain, Range, Type};
use std::collections::BTreeMap;

impl Machine<'_> {
    /// The value of an integer or Boolean term.
    pub fn integer(&mut self, term: &Term) -> Faulty<i64> {
        match &term.kind {
            Kind::Constant(value) => Ok(*value),
            Kind::Static(slot) => self.read(Address::Static(*slot)),
            Kind::Local(name) => self.read(self.local(*name)?),
            // Its value is the integer that it sets one or more clocks to.
            Kind::Assign(..) if term.ty == Type::Clock => {
                self.perform(term)?;
                let set = self.assignments.iter().rfind(|it| it.source.0 == 0);
                set.and_then(|it| it.offset.try_into().ok())
                    .ok_or(FaultKind::Range)
            }
            Kind::Element { .. } | Kind::Field(..) | Kind::Assign(..) | Kind::Call(..) => self
                .scoped(|machine| {
                    let address = machine.address(term)?;
                    machine.read(address)
                }),
            Kind::At(places) => {
                for &(process, location) in places {
                    if self.is_at(process, location)? {
                        return Ok(1);
                    }
                }
                Ok(0)
            }
            Kind::OfProcess(arguments, cases) => {
                let case = self.case(arguments, cases)?;
                self.integer(case)
            }
            Kind::Not(a) => Ok((!self.test(a)?).into()),
            Kind::Abs(a) => self.integer(a)?.checked_abs().ok_or(FaultKind::Overflow),
            Kind::Binary(op, a, b) => self.binary(*op, a, b),
            Kind::Conditional(condition, a, b) => {
                let chosen = if self.test(condition)? { a } else { b };
                self.integer(chosen)
            }
            Kind::Quantified(quantifier, bounds, body) => self.quantify(*quantifier, bounds, body),
            Kind::Postfix(target, by) => {
                let target = self.address(target)?;
                let old = self.read(target)?;
                self.write(target, binary(BinaryOp::Add, old, *by)?)?;
                Ok(old)
            }
            Kind::Sequence(terms) => {
                let Some((last, others)) = terms.split_last() else {
                    return Ok(1);
                };
                others.iter().try_for_each(|other| self.perform(other))?;
                self.integer(last)
            }
            // Their types are not integers.
            Kind::List(_) | Kind::Deadlock => Err(FaultKind::Range),
        }
    }

    pub fn test(&mut self, term: &Term) -> Faulty<bool> {
        Ok(self.integer(term)? != 0)
    }

    /// Evaluates a term of any type for its effects.
    pub fn perform(&mut self, term: &Term) -> Faulty<()> {
        match &term.kind {
            Kind::Sequence(terms) => terms.iter().try_for_each(|term| self.perform(term)),
            _ => self.scoped(|machine| machine.address(term).map(drop)),
        }
    }

    /// What each slot of a term's value holds.
    pub fn contents(&mut self, term: &Term) -> Faulty<Vec<i64>> {
        match (&term.kind, &term.ty) {
            (Kind::List(parts), _) => {
                let mut all = Vec::new();
                for part in parts {
                    all.extend(self.contents(part)?);
                }
                Ok(all)
            }
            (_, Type::Data(_)) => Ok(vec![self.integer(term)?]),
            (_, ty) => self.scoped(|machine| {
                let (first, size) = (machine.address(term)?, ty.size());
                machine.spend(size)?;
                (0..size).map(|i| machine.read(first.plus(i))).collect()
            }),
        }
    }

    /// The first slot of the object that a term names. Any other value is put on the stack.
    pub fn address(&mut self, term: &Term) -> Faulty<Address> {
        match &term.kind {
            Kind::Static(slot) => Ok(Address::Static(*slot)),
            Kind::Local(name) => self.local(*name),
            Kind::Element {
                array,
                index,
                indices,
                stride,
            } => {
                let (first, index) = (self.address(array)?, self.integer(index)?);
                if !indices.values().contains(&index) {
                    return Err(FaultKind::Index);
                }
                Ok(first.plus((index - indices.low) as usize * stride))
            }
            Kind::Field(record, offset) => Ok(self.address(record)?.plus(*offset)),
            Kind::OfProcess(arguments, cases) => {
                let case = self.case(arguments, cases)?;
                self.address(case)
            }
            Kind::Conditional(condition, a, b) => {
                let chosen = if self.test(condition)? { a } else { b };
                self.address(chosen)
            }
            Kind::Assign(op, target, value) => self.assign(*op, target, value),
            Kind::Call(function, arguments) => {
                let result = self.call(function, arguments)?;
                self.push(result.into_iter().map(|value| (value, Domain::ANY)))
            }
            Kind::List(_) => {
                let contents = self.contents(term)?;
                self.push(contents.into_iter().map(|value| (value, Domain::ANY)))
            }
            _ => {
                let value = self.integer(term)?;
                self.push([(value, Domain::ANY)].into_iter())
            }
        }
    }

    /// The values of a bound name.
    pub fn range(&mut self, bounds: &Bounds) -> Faulty<Range> {
        let low = self.integer(&bounds.low)?;
        Ok(Range::new(low, self.integer(&bounds.high)?))
    }

    /// What a term means for the process with these arguments.
    pub(super) fn case<'t>(
        &mut self,
        arguments: &[Term],
        cases: &'t BTreeMap<Vec<i64>, Term>,
    ) -> Faulty<&'t Term> {
        let values: Faulty<Vec<i64>> = arguments.iter().map(|a| self.integer(a)).collect();
        cases.get(&values?).ok_or(FaultKind::Index)
    }

    fn binary(&mut self, op: BinaryOp, a: &Term, b: &Term) -> Faulty<i64> {
        let holds = match op {
            BinaryOp::And => self.test(a)? && self.test(b)?,
            BinaryOp::Or => self.test(a)? || self.test(b)?,
            BinaryOp::Imply => !self.test(a)? || self.test(b)?,
            BinaryOp::Equal if !a.ty.is_integer() => self.contents(a)? == self.contents(b)?,
            BinaryOp::NotEqual if !a.ty.is_integer() => self.contents(a)? != self.contents(b)?,
            _ => return binary(op, self.integer(a)?, self.integer(b)?),
        };
        Ok(holds.into())
    }

    fn quantify(&mut self, quantifier: Quantifier, bounds: &Bounds, body: &Term) -> Faulty<i64> {
        let mut sum = 0;
        for value in self.range(bounds)?.values() {
            let result = self.with(value, |machine| machine.integer(body))?;
            match quantifier {
                Quantifier::Forall if result == 0 => return Ok(0),
                Quantifier::Exists if result != 0 => return Ok(1),
                Quantifier::Sum => sum = binary(BinaryOp::Add, sum, result)?,
                _ => {}
            }
        }
        Ok(if quantifier == Quantifier::Forall {
            1
        } else {
            sum
        })
    }

    /// Finds the target, evaluates the right side, and only then reads the old value.
    fn assign(&mut self, op: Option<BinaryOp>, target: &Term, value: &Term) -> Faulty<Address> {
        let first = self.address(target)?;
        if target.ty == Type::Clock {
            self.set_clock(self.clock_at(first)?, op, value)?;
        } else if target.ty.is_integer() {
            let mut value = self.integer(value)?;
            if let Some(op) = op {
                value = binary(op, self.read(first)?, value)?;
            }
            self.write(first, value)?;
        } else {
            for (i, value) in self.contents(value)?.into_iter().enumerate() {
                self.write(first.plus(i), value)?;
            }
        }
        Ok(first)
    }
}
