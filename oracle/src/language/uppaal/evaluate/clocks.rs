//! Terms with clocks in them: sums, comparisons and assignments.

use super::machine::{Faulty, Machine};
use crate::language::atom::{Atom, Comparison};
use crate::language::ids::ClockId;
use crate::language::step::{Assignment, FaultKind};
use crate::language::uppaal::term::{Kind, Term};
use crate::language::uppaal::tree::BinaryOp;
use crate::language::uppaal::types::Type;

const MAX_CLOCK_CONSTANT: u128 = 1_000_000_000_000;

/// `added - subtracted + offset`, with [`ClockId::ZERO`] for a clock that is not there.
#[derive(Clone, Copy)]
struct Sum {
    added: ClockId,
    subtracted: ClockId,
    offset: i128,
}

impl Sum {
    fn of(added: ClockId, offset: i64) -> Sum {
        Sum {
            added,
            subtracted: ClockId::ZERO,
            offset: offset.into(),
        }
    }

    /// `self + other` or `self - other`. By their types, at most one of the two adds a clock to
    /// the result, and at most one subtracts one.
    fn combined(self, op: BinaryOp, other: Sum) -> Sum {
        let (added, subtracted, offset) = match op {
            BinaryOp::Add => (other.added, other.subtracted, other.offset),
            _ => (other.subtracted, other.added, -other.offset),
        };
        Sum {
            added: self.added.max(added),
            subtracted: self.subtracted.max(subtracted),
            offset: self.offset + offset,
        }
    }

    fn checked_offset(self) -> Faulty<i128> {
        let small = self.offset.unsigned_abs() <= MAX_CLOCK_CONSTANT;
        small.then_some(self.offset).ok_or(FaultKind::ClockConstant)
    }
}

impl Machine<'_> {
    /// The clock that a term names.
    pub fn clock(&mut self, term: &Term) -> Faulty<ClockId> {
        let address = self.address(term)?;
        self.clock_at(address)
    }

    /// Adds the atoms whose conjunction is `a OP b`. For `!=` they are those of `==`.
    pub(super) fn compare(
        &mut self,
        op: BinaryOp,
        a: &Term,
        b: &Term,
        atoms: &mut Vec<Atom>,
    ) -> Faulty<()> {
        let sum = self.sum(a)?.combined(BinaryOp::Subtract, self.sum(b)?);
        let constant = -sum.checked_offset()?;
        let below = Atom::new(sum.added, sum.subtracted, Comparison::Lt, constant);
        let at_most = Atom::new(sum.added, sum.subtracted, Comparison::Le, constant);
        match op {
            BinaryOp::Less => atoms.push(below),
            BinaryOp::LessEqual => atoms.push(at_most),
            BinaryOp::GreaterEqual => atoms.push(below.negated()),
            BinaryOp::Greater => atoms.push(at_most.negated()),
            _ => atoms.extend([at_most, below.negated()]),
        }
        Ok(())
    }

    /// `target = value`, `target += value` or `target -= value`.
    pub(super) fn set_clock(
        &mut self,
        target: ClockId,
        op: Option<BinaryOp>,
        value: &Term,
    ) -> Faulty<()> {
        let mut sum = self.sum(value)?;
        if let Some(op) = op {
            sum = Sum::of(target, 0).combined(op, sum);
        }
        let (source, offset) = (sum.added, sum.checked_offset()?);
        if source == ClockId::ZERO && offset < 0 {
            return Err(FaultKind::Range);
        }
        self.assignments.push(Assignment {
            target,
            source,
            offset,
        });
        Ok(())
    }

    fn sum(&mut self, term: &Term) -> Faulty<Sum> {
        match (&term.kind, &term.ty) {
            (_, Type::Clock) => Ok(Sum::of(self.clock(term)?, 0)),
            (Kind::Binary(op, a, b), Type::Sum { .. }) => {
                Ok(self.sum(a)?.combined(*op, self.sum(b)?))
            }
            (Kind::Conditional(condition, a, b), Type::Sum { .. }) => {
                let chosen = if self.test(condition)? { a } else { b };
                self.sum(chosen)
            }
            _ => Ok(Sum::of(ClockId::ZERO, self.integer(term)?)),
        }
    }
}
