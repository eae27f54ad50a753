//! Random integer terms and tests. Each term comes with bounds, so that few of them fault.

use super::author::{Author, Level, Meaning};
use super::build::*;
use super::shape::{Extent, Shape, TRUTH};
use uta_oracle::language::uppaal::tree::BinaryOp::{self, *};
use uta_oracle::language::uppaal::tree::{Expr, ExprKind, Quantifier, UnaryOp};

pub(super) const RELATIONS: [BinaryOp; 6] =
    [LessEqual, Less, GreaterEqual, Greater, Equal, NotEqual];
const ARITHMETIC: [BinaryOp; 16] = [
    Add, Add, Subtract, Subtract, Multiply, Multiply, Divide, Remainder, Power, ShiftLeft,
    ShiftRight, Minimum, Maximum, BitAnd, BitXor, BitOr,
];
const LIMITS: [(&str, i64); 8] = [
    ("INT8_MIN", -128),
    ("INT8_MAX", 127),
    ("UINT8_MAX", 255),
    ("INT16_MIN", -32_768),
    ("INT16_MAX", 32_767),
    ("UINT16_MAX", 65_535),
    ("INT32_MIN", -2_147_483_648),
    ("INT32_MAX", 2_147_483_647),
];

/// An expression, and the values that it has while the variables keep to theirs.
pub(super) type Term = (Expr, Extent);

pub(super) fn results(op: BinaryOp, a: Extent, b: Extent) -> Extent {
    let around = |size: i64| Extent(if a.0.min(b.0) < 0 { -size } else { 0 }, size);
    match op {
        Add => a.corners(b, i64::saturating_add),
        Subtract => a.corners(b, i64::saturating_sub),
        Multiply => a.corners(b, i64::saturating_mul),
        Minimum => a.corners(b, i64::min),
        Maximum => a.corners(b, i64::max),
        Divide | ShiftRight => around(a.magnitude()),
        Remainder => around(a.magnitude().min(b.magnitude())),
        ShiftLeft => around(a.magnitude().saturating_mul(8)),
        Power => around(a.magnitude().saturating_pow(3).max(1)),
        _ => around(a.magnitude().max(b.magnitude()).saturating_mul(2)),
    }
}

impl Author<'_> {
    pub(super) fn literal(&mut self, values: Extent) -> Expr {
        match self.choices.range(values.0..=values.1) {
            value @ (0 | 1) if self.chance(12) => ExprKind::Boolean(value == 1).into(),
            value => number(value),
        }
    }

    fn leaf(&mut self, depth: usize) -> Term {
        if self.chance(75)
            && let Some((place, shape)) = self.readable(&Shape::is_integer, depth)
        {
            return (place, shape.values().expect("it is an integer"));
        } else if self.rights.reads == Level::State && self.chance(self.profile.large / 3) {
            let (limit, value) = self.choices.pick(&LIMITS);
            return (name(limit), Extent(value, value));
        }
        let value = self.choices.pick(&[0, 1, 1, 2, 2, 3, 5, -1, -2]);
        (self.spelt(value), Extent(value, value))
    }

    /// The right operand of `op`, such that it does not fault.
    pub(super) fn operand(&mut self, op: BinaryOp, depth: usize) -> Term {
        let values = match op {
            Divide | Remainder => self
                .choices
                .pick(&[Extent(1, 3), Extent(2, 4), Extent(-3, -1)]),
            Power | ShiftLeft | ShiftRight => Extent(0, 3),
            _ => return self.term(depth),
        };
        (self.within(values, depth), values)
    }

    pub(super) fn term(&mut self, depth: usize) -> Term {
        let Some(below) = depth.checked_sub(1) else {
            return self.leaf(0);
        };
        let drawn = match self.choices.below(20) {
            0..3 => None,
            3..9 => {
                let (op, (a, left)) = (self.choices.pick(&ARITHMETIC), self.term(below));
                let (b, right) = self.operand(op, below);
                Some((binary(op, a, b), results(op, left, right)))
            }
            9 => Some((self.truth(below), TRUTH)),
            10 => {
                let (a, values) = self.term(below);
                Some(match self.choices.below(4) {
                    0 | 1 => (
                        unary(UnaryOp::Minus, a),
                        results(Subtract, Extent(0, 0), values),
                    ),
                    2 => (unary(UnaryOp::Plus, a), values),
                    _ => (call(name("abs"), vec![a]), Extent(0, values.magnitude())),
                })
            }
            11 | 12 => {
                let (test, (a, left), (b, right)) =
                    (self.test(below), self.term(below), self.term(below));
                Some((conditional(test, a, b), left.hull(right)))
            }
            13 => Some(self.scoped(|it| {
                let values = it.quantified_values(below);
                let (binder, (body, each)) = (it.binder(values, Level::Constant), it.term(below));
                (
                    quantified(Quantifier::Sum, binder, body),
                    results(Multiply, Extent(0, values.count()), each),
                )
            })),
            14..18 => (self.result(&Shape::is_integer, depth))
                .and_then(|(result, shape)| Some((result, shape.values()?))),
            _ => self.integer_update(below),
        };
        drawn.unwrap_or_else(|| self.leaf(depth))
    }

    /// Over 32 values, a quantifier is a loop.
    fn quantified_values(&mut self, depth: usize) -> Extent {
        match depth < 2 && self.chance(self.profile.large / 2) {
            true => self.extent(&[32, 33, 34]),
            false => self.bound_values(),
        }
    }

    /// A term whose values are among `values`.
    pub(super) fn within(&mut self, values: Extent, depth: usize) -> Expr {
        let (term, own) = self.term(depth);
        self.confined((term, own), values)
    }

    pub(super) fn confined(&mut self, (term, own): Term, values: Extent) -> Expr {
        if values.contains(own) || self.is_careless() {
            return term;
        } else if own.count() <= values.count() {
            return shifted(term, values.0.saturating_sub(own.0));
        }
        let (count, is_natural) = (values.count(), own.0 >= 0);
        let natural = match self.choices.below(6) {
            0 => {
                return binary(
                    Minimum,
                    binary(Maximum, term, number(values.0)),
                    number(values.1),
                );
            }
            1 if count.count_ones() == 1 => binary(BitAnd, term, number(count - 1)),
            _ if is_natural => binary(Remainder, term, number(count)),
            2 => binary(Remainder, call(name("abs"), vec![term]), number(count)),
            _ => binary(
                Remainder,
                shifted(binary(Remainder, term, number(count)), count),
                number(count),
            ),
        };
        shifted(natural, values.0)
    }

    /// A value for an integer or a Boolean, which takes any.
    pub(super) fn stored(&mut self, shape: &Shape, depth: usize) -> Expr {
        match shape {
            Shape::Boolean => self.test(depth),
            _ => self.within(shape.values().expect("it is an integer"), depth),
        }
    }

    /// Any term, as a condition.
    pub(super) fn test(&mut self, depth: usize) -> Expr {
        match self.chance(18) {
            true => self.term(depth).0,
            false => self.truth(depth),
        }
    }

    /// In a query, that a process is in a location.
    pub(super) fn location(&mut self) -> Option<Expr> {
        Some(self.find(|meaning| matches!(meaning, Meaning::Location))?.0)
    }

    /// A term that is 0 or 1.
    pub(super) fn truth(&mut self, depth: usize) -> Expr {
        let below = depth.saturating_sub(1);
        let drawn = match self.choices.below(if depth == 0 { 7 } else { 14 }) {
            0..4 => None,
            4 => self
                .readable(&|shape| *shape == Shape::Boolean, depth)
                .map(|(place, _)| place),
            5 | 6 if self.rights.reads == Level::State && self.is_in_query => self.location(),
            5 => None,
            6 => self
                .readable(&Shape::is_aggregate, below)
                .and_then(|(a, shape)| {
                    let (op, b) = (
                        self.choices.pick(&[Equal, NotEqual]),
                        self.aggregate(&shape, depth)?,
                    );
                    Some(if self.chance(50) {
                        binary(op, a, b)
                    } else {
                        binary(op, b, a)
                    })
                }),
            7..11 => {
                let op = self.choices.pick(&[And, And, Or, Or, Imply, Xor]);
                Some(binary(op, self.test(below), self.test(below)))
            }
            11 | 12 => Some(not(self.test(below))),
            _ => Some(self.scoped(|it| {
                let values = it.quantified_values(below);
                let quantifier = it.choices.pick(&[Quantifier::Forall, Quantifier::Exists]);
                quantified(
                    quantifier,
                    it.binder(values, Level::Constant),
                    it.test(below),
                )
            })),
        };
        drawn.unwrap_or_else(|| {
            let (op, (a, values)) = (self.choices.pick(&RELATIONS), self.term(depth));
            match self.choices.below(5) {
                0 | 1 if values.count() < 1000 => binary(op, a, self.literal(values)),
                2 if values.count() < 1000 => binary(op, self.literal(values), a),
                _ => binary(op, a, self.term(below).0),
            }
        })
    }
}
