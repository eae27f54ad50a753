//! Random expressions that assign to integers, arrays, records and clocks.

use super::author::Author;
use super::build::*;
use super::shape::{Extent, Shape};
use super::terms::{Term, results};
use uta_oracle::language::uppaal::tree::BinaryOp::{self, *};
use uta_oracle::language::uppaal::tree::{Expr, ExprKind};

const COMPOUND: [BinaryOp; 10] = [
    Add, Subtract, Multiply, Divide, Remainder, BitOr, BitAnd, BitXor, ShiftLeft, ShiftRight,
];

impl Author<'_> {
    /// An assignment to an integer, with its value.
    pub(super) fn integer_update(&mut self, depth: usize) -> Option<Term> {
        let (mut target, shape) = self.writable(&Shape::is_integer, depth)?;
        let values = shape.values()?;
        if self.chance(4)
            && let Some((other, _)) = self.writable(&|own| own.is_same(&shape), 0)
        {
            target = conditional(self.test(0), target, other);
        }
        let (update, op, operand) = match self.choices.below(10) {
            0..5 => return Some((assign(target, None, self.stored(&shape, depth)), values)),
            5 | 6 => {
                let (by, postfix) = (self.choices.pick(&[1, 1, -1]), self.chance(50));
                (increment(target.clone(), by, postfix), Add, Extent(by, by))
            }
            _ => {
                let op = self.choices.pick(&COMPOUND);
                let (value, operand) = self.operand(op, depth);
                (assign(target.clone(), Some(op), value), op, operand)
            }
        };
        let is_safe = |old| values.contains(results(op, old, operand));
        if shape == Shape::Boolean || is_safe(values) || self.is_careless() {
            return Some((update, values));
        }
        // It is made only from the values that are safe, as in `n < 3 ? n++ : (n = 0)`.
        let lower = (values.0..values.1)
            .rev()
            .find(|&high| is_safe(Extent(values.0, high)));
        let upper = (values.0..=values.1).find(|&low| is_safe(Extent(low, values.1)));
        let otherwise = assign(target.clone(), None, self.literal(values));
        let test = match (lower, upper) {
            (Some(high), _) => binary(LessEqual, target, number(high)),
            (_, Some(low)) => binary(GreaterEqual, target, number(low)),
            _ => return Some((otherwise, values)),
        };
        Some((conditional(test, update, otherwise), values))
    }

    /// A bound or an offset for a clock.
    pub(super) fn duration(&mut self, values: Extent, depth: usize) -> Expr {
        match self.chance(self.profile.variable_bounds) {
            true => self.within(values, depth.min(1)),
            false => {
                let value = self.choices.range(values.0..=values.1);
                self.spelt(value)
            }
        }
    }

    pub(super) fn clock(&mut self, depth: usize) -> Option<Expr> {
        Some(self.readable(&Shape::is_clock, depth)?.0)
    }

    pub(super) fn clock_update(&mut self, depth: usize) -> Option<Expr> {
        let target = self.rights.sets_clocks.then(|| self.clock(depth))??;
        if !self.chance(self.profile.copies) {
            let value = match self.choices.below(12) {
                0..6 => number(0),
                6 => assign(self.clock(0)?, None, self.duration(Extent(0, 2), depth)),
                _ => self.duration(Extent(0, 2), depth),
            };
            return Some(assign(target, None, value));
        }
        let (source, offset) = (self.clock(depth)?, self.duration(Extent(0, 2), depth));
        let (op, value) = match self.choices.below(10) {
            0 | 1 => (None, source),
            2 => (None, binary(Add, source, offset)),
            3 => (None, binary(Add, offset, source)),
            4 => (None, binary(Subtract, source, offset)),
            5 => (None, binary(Subtract, target.clone(), offset)),
            6 => (Some(Subtract), offset),
            7 => (Some(Add), offset),
            8 => (
                None,
                assign(source, None, binary(Add, self.clock(0)?, offset)),
            ),
            _ => {
                return Some(increment(
                    target,
                    self.choices.pick(&[-1, 1]),
                    self.chance(50),
                ));
            }
        };
        Some(assign(target, op, value))
    }

    /// An expression that is there for what it does.
    pub(super) fn update(&mut self, depth: usize) -> Expr {
        let drawn = match self.choices.below(20) {
            _ if self.chance(self.profile.resets) => self.clock_update(depth),
            0..9 => None,
            9..12 => (self.writable(&Shape::is_aggregate, depth)).and_then(|(target, shape)| {
                Some(assign(target, None, self.aggregate(&shape, depth)?))
            }),
            12..18 => self.call(&|_| true, depth + 1).map(|(call, _)| call),
            18 => self.choice_of_calls(depth),
            _ => Some(self.term(depth).0),
        };
        let drawn = drawn.or_else(|| Some(self.integer_update(depth)?.0));
        drawn.unwrap_or_else(|| ExprKind::Boolean(true).into())
    }

    /// `test ? f() : g()`, where neither has a result.
    fn choice_of_calls(&mut self, depth: usize) -> Option<Expr> {
        let [a, b] = [(); 2].map(|()| self.call(&Option::is_none, depth));
        Some(conditional(self.test(depth), a?.0, b?.0))
    }
}
