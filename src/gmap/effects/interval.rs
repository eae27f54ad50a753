//! Arithmetic on intervals of integers.

use crate::model::{Operator, Relation};

/// The integers from `.0` to `.1`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Interval(pub i64, pub i64);

pub(super) const ANY: Interval = Interval(i64::MIN, i64::MAX);

impl Interval {
    pub(super) fn hull(self, other: Self) -> Self {
        Self(self.0.min(other.0), self.1.max(other.1))
    }

    fn may_be_false(self) -> bool {
        self.0 <= 0 && 0 <= self.1
    }

    fn truth(may_be_false: bool, may_be_true: bool) -> Self {
        Self((!may_be_false).into(), may_be_true.into())
    }

    pub(super) fn apply(operator: Operator, a: Self, b: Self) -> Self {
        let corners = |f: fn(i64, i64) -> i64| {
            let ends = [f(a.0, b.1), f(a.1, b.0), f(a.1, b.1)];
            ends.into_iter()
                .fold(Self(f(a.0, b.0), f(a.0, b.0)), |all, end| {
                    all.hull(Self(end, end))
                })
        };
        let (may_equal, may_differ) = (a.0 <= b.1 && b.0 <= a.1, a.0 != a.1 || a != b);
        match operator {
            Operator::Add => corners(i64::saturating_add),
            Operator::Sub => corners(i64::saturating_sub),
            Operator::Mul => corners(i64::saturating_mul),
            Operator::Div if !b.may_be_false() => corners(i64::saturating_div),
            Operator::Div => a.hull(Self(a.1.saturating_neg(), a.0.saturating_neg())),
            Operator::Rem if a.0 == a.1 && b.0 == b.1 && b.0 != 0 => corners(i64::wrapping_rem),
            Operator::Rem => {
                let largest = b.0.saturating_neg().max(b.1);
                Self(a.0.clamp(-largest, 0), a.1.clamp(0, largest))
            }
            Operator::Ne => Self::truth(may_equal, may_differ),
            Operator::Compare(Relation::Eq) => Self::truth(may_differ, may_equal),
            Operator::Compare(Relation::Lt) => Self::truth(a.1 >= b.0, a.0 < b.1),
            Operator::Compare(Relation::Le) => Self::truth(a.1 > b.0, a.0 <= b.1),
            Operator::Compare(greater) => Self::apply(Operator::Compare(greater.mirrored()), b, a),
            Operator::Min => corners(i64::min),
            Operator::Max => corners(i64::max),
            Operator::Shr => a.hull(Self(0, 0)),
            Operator::BitAnd if a.0 >= 0 => Self(0, a.1),
            Operator::BitAnd if b.0 >= 0 => Self(0, b.1),
            Operator::BitOr | Operator::BitXor if a.0 >= 0 && b.0 >= 0 => {
                Self(0, a.1.saturating_add(b.1))
            }
            Operator::Pow
            | Operator::Shl
            | Operator::BitAnd
            | Operator::BitOr
            | Operator::BitXor => ANY,
        }
    }
}
