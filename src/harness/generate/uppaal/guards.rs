//! Random guards and invariants, which are conjunctions of clock constraints in each discrete state.

use super::author::{Author, Level};
use super::build::*;
use super::shape::Extent;
use super::terms::RELATIONS;
use uta_oracle::language::uppaal::tree::BinaryOp::{self, *};
use uta_oracle::language::uppaal::tree::{Expr, ExprKind, Quantifier, UnaryOp};

/// What a condition is for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Guard,
    Invariant,
    /// An invariant that holds while all clocks are 0, whatever the variables are.
    Start,
}

fn mirrored(op: BinaryOp) -> BinaryOp {
    match op {
        Less => Greater,
        LessEqual => GreaterEqual,
        GreaterEqual => LessEqual,
        Greater => Less,
        _ => op,
    }
}

fn opposite(op: BinaryOp) -> BinaryOp {
    match op {
        Less => GreaterEqual,
        LessEqual => Greater,
        GreaterEqual => Less,
        Greater => LessEqual,
        Equal => NotEqual,
        _ => Equal,
    }
}

impl Author<'_> {
    /// `x op c` or `x - y op c`, in any arrangement. `least` is the least `c`.
    pub(super) fn constraint(&mut self, op: BinaryOp, least: i64) -> Option<Expr> {
        let (x, bound) = (self.clock(1)?, self.duration(Extent(least, 3), 1));
        let minus = |a| unary(UnaryOp::Minus, a);
        let y = self
            .chance(self.profile.diagonals)
            .then(|| self.clock(0))
            .flatten();
        let (left, right) = match (y, self.choices.below(12)) {
            (None, 9) => (minus(bound), minus(x)),
            (None, 10) => (shifted(x, 1), shifted(bound, 1)),
            (None, 11) => (binary(Subtract, unary(UnaryOp::Plus, x), bound), number(0)),
            (None, _) => (x, bound),
            (Some(y), 7 | 8) => (x, binary(Add, y, bound)),
            (Some(y), 9) => (binary(Subtract, x, bound), y),
            (Some(y), 10) => (minus(bound), binary(Subtract, y, x)),
            (Some(y), 11) => (binary(Add, minus(y), x), bound),
            (Some(y), _) => (binary(Subtract, x, y), bound),
        };
        Some(match self.chance(20) {
            true => binary(mirrored(op), right, left),
            false => binary(op, left, right),
        })
    }

    fn bound(&mut self, role: Role, holds: bool) -> Option<Expr> {
        let is_upper = role == Role::Start || role == Role::Invariant && self.chance(85);
        let op = self
            .choices
            .pick(&RELATIONS[..if is_upper { 2 } else { 5 }]);
        self.constraint(if holds { op } else { opposite(op) }, is_upper.into())
    }

    /// A condition that is a conjunction of clock constraints where it has the value `holds`.
    pub(super) fn convex(&mut self, role: Role, holds: bool, depth: usize) -> Option<Expr> {
        let Some(below) = depth.checked_sub(1) else {
            return self.bound(role, holds);
        };
        let (both, either) = if holds { (And, Or) } else { (Or, And) };
        let mixed = |it: &mut Self, op| {
            let (test, clocks) = (it.test(below), it.convex(role, holds, below)?);
            Some(if it.chance(65) {
                binary(op, test, clocks)
            } else {
                binary(op, clocks, test)
            })
        };
        Some(match self.choices.below(20) {
            6..9 => binary(
                both,
                self.convex(role, holds, below)?,
                self.convex(role, holds, below)?,
            ),
            9..12 if role != Role::Start => mixed(self, both)?,
            12 | 13 => mixed(self, either)?,
            14 if holds => binary(Imply, self.test(below), self.convex(role, true, below)?),
            14 => binary(
                Imply,
                self.convex(role, true, below)?,
                self.convex(role, false, below)?,
            ),
            15 if holds => binary(Imply, self.convex(role, false, below)?, self.test(below)),
            16 => not(self.convex(role, !holds, below)?),
            17 => conditional(
                self.test(below),
                self.convex(role, holds, below)?,
                match role == Role::Start || self.chance(60) {
                    true => self.convex(role, holds, below)?,
                    false => self.test(below),
                },
            ),
            18 => self.scoped(|it| {
                let values = it.bound_values();
                let quantifier = if holds {
                    Quantifier::Forall
                } else {
                    Quantifier::Exists
                };
                Some(quantified(
                    quantifier,
                    it.binder(values, Level::Constant),
                    it.convex(role, holds, below)?,
                ))
            })?,
            19 if role == Role::Guard => {
                let (op, relation) = (
                    self.choices.pick(&[Xor, Equal, NotEqual]),
                    self.choices.pick(&RELATIONS[..4]),
                );
                let (test, clocks) = (self.truth(below), self.constraint(relation, 0)?);
                if self.chance(50) {
                    binary(op, test, clocks)
                } else {
                    binary(op, clocks, test)
                }
            }
            _ => self.bound(role, holds)?,
        })
    }

    pub(super) fn invariant(&mut self, role: Role) -> Option<Expr> {
        let depth = self.choices.pick(&[0, 0, 0, 1, 2]);
        let invariant = self.convex(role, true, depth);
        Some(match self.choices.below(20) {
            17 | 18 if role != Role::Start => self.test(1),
            19 => {
                let rate =
                    ExprKind::Rate(Box::new(self.with_fixed_indices(|it| it.clock(0))?)).into();
                let sides = if self.chance(70) {
                    [rate, number(1)]
                } else {
                    [number(1), rate]
                };
                let [left, right] = sides;
                binary(And, invariant?, binary(Equal, left, right))
            }
            _ => invariant?,
        })
    }
}
