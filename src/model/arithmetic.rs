//! The operators on integers. None of them wraps, though `<<` drops bits.

use super::expr::{Expr, Operator, Relation};
use super::fault::{FaultKind, MAX_CLOCK_CONSTANT};

#[inline]
pub(crate) fn apply(operator: Operator, a: i64, b: i64) -> Result<i64, FaultKind> {
    let value = match operator {
        Operator::Add => a.checked_add(b),
        Operator::Sub => a.checked_sub(b),
        Operator::Mul => a.checked_mul(b),
        Operator::Div | Operator::Rem if b == 0 => return Err(FaultKind::DivisionByZero),
        Operator::Div => a.checked_div(b),
        // The one case that wraps, `MIN % -1`, gives the true remainder 0.
        Operator::Rem => Some(a.wrapping_rem(b)),
        Operator::Ne => Some((a != b).into()),
        Operator::Compare(Relation::Lt) => Some((a < b).into()),
        Operator::Compare(Relation::Le) => Some((a <= b).into()),
        Operator::Compare(Relation::Eq) => Some((a == b).into()),
        Operator::Compare(Relation::Ge) => Some((a >= b).into()),
        Operator::Compare(Relation::Gt) => Some((a > b).into()),
        Operator::Pow | Operator::Shl | Operator::Shr if b < 0 => {
            return Err(FaultKind::NegativeExponent(b));
        }
        // Beyond 64 only -1, 0 and 1 have powers that fit, and those depend on parity alone.
        Operator::Pow => a.checked_pow(b.min(64 + b % 2) as u32),
        // UPPAAL's words have 32 bits, and models reach the sign bit with `1 << 31`.
        Operator::Shl if b < 32 => Some(((a << b) as i32).into()),
        Operator::Shl => i64::try_from(i128::from(a) << b.min(64)).ok(),
        Operator::Shr => Some(a >> b.min(63)),
        Operator::Min => Some(a.min(b)),
        Operator::Max => Some(a.max(b)),
        Operator::BitAnd => Some(a & b),
        Operator::BitOr => Some(a | b),
        Operator::BitXor => Some(a ^ b),
    };
    value.ok_or(FaultKind::Overflow)
}

/// The value of an expression that reads no variable and does not fault.
pub(crate) fn constant_value(expr: &Expr) -> Option<i64> {
    match expr {
        Expr::Const(value) => Some(*value),
        Expr::Neg(inner) => constant_value(inner)?.checked_neg(),
        Expr::Binary(op, sides) => {
            apply(*op, constant_value(&sides[0])?, constant_value(&sides[1])?).ok()
        }
        Expr::Not(inner) => Some((constant_value(inner)? == 0).into()),
        Expr::And(tests) => tests.iter().try_fold(1, |all, test| {
            Some((constant_value(test)? != 0 && all == 1).into())
        }),
        Expr::If(parts) => constant_value(&parts[1 + usize::from(constant_value(&parts[0])? == 0)]),
        _ => None,
    }
}

pub(super) fn clock_constant(value: i64) -> Result<i64, FaultKind> {
    if !(-MAX_CLOCK_CONSTANT..=MAX_CLOCK_CONSTANT).contains(&value) {
        return Err(FaultKind::ClockConstantTooLarge(value));
    }
    Ok(value)
}
