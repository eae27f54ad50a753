//! The operators on integers, which are exact or a fault. Only `<<` drops bits, as UPPAAL does.

use super::machine::Faulty;
use crate::language::step::FaultKind;
use crate::language::uppaal::tree::BinaryOp;

/// `a OP b`, where both operands have been evaluated.
pub(crate) fn binary(op: BinaryOp, a: i64, b: i64) -> Faulty<i64> {
    let (a, b) = (i128::from(a), i128::from(b));
    let exact = match op {
        BinaryOp::Power | BinaryOp::ShiftLeft | BinaryOp::ShiftRight if b < 0 => {
            return Err(FaultKind::Range);
        }
        // From 64 on, only the parity of an exponent matters: the power is 0, 1, -1 or too large.
        BinaryOp::Power => a.saturating_pow(b.min(64 + b % 2) as u32),
        BinaryOp::ShiftLeft if b < 32 => ((a << b) as i32).into(),
        BinaryOp::ShiftLeft => a << b.min(64),
        BinaryOp::ShiftRight => a >> b.min(64),
        BinaryOp::Multiply => a * b,
        BinaryOp::Divide => a.checked_div(b).ok_or(FaultKind::DivisionByZero)?,
        BinaryOp::Remainder => a.checked_rem(b).ok_or(FaultKind::DivisionByZero)?,
        BinaryOp::Add => a + b,
        BinaryOp::Subtract => a - b,
        BinaryOp::Minimum => a.min(b),
        BinaryOp::Maximum => a.max(b),
        BinaryOp::Less => (a < b).into(),
        BinaryOp::LessEqual => (a <= b).into(),
        BinaryOp::GreaterEqual => (a >= b).into(),
        BinaryOp::Greater => (a > b).into(),
        BinaryOp::Equal => (a == b).into(),
        BinaryOp::NotEqual => (a != b).into(),
        BinaryOp::BitAnd => a & b,
        BinaryOp::BitXor => a ^ b,
        BinaryOp::BitOr => a | b,
        BinaryOp::And => (a != 0 && b != 0).into(),
        BinaryOp::Or => (a != 0 || b != 0).into(),
        BinaryOp::Xor => ((a != 0) != (b != 0)).into(),
        BinaryOp::Imply => (a == 0 || b != 0).into(),
    };
    i64::try_from(exact).map_err(|_| FaultKind::Overflow)
}
