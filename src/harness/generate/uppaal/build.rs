//! Short ways to write the nodes of a tree.

use uta_oracle::language::uppaal::tree::*;

pub(in crate::harness) fn binary(op: BinaryOp, a: Expr, b: Expr) -> Expr {
    ExprKind::Binary(op, Box::new(a), Box::new(b)).into()
}

pub(in crate::harness) fn unary(op: UnaryOp, a: Expr) -> Expr {
    ExprKind::Unary(op, Box::new(a)).into()
}

pub(super) fn not(a: Expr) -> Expr {
    unary(UnaryOp::Not, a)
}

pub(in crate::harness) fn number(value: i64) -> Expr {
    match value {
        0.. => ExprKind::Integer(value).into(),
        _ => unary(UnaryOp::Minus, number(-value)),
    }
}

/// `a + offset`, with no negative number in it.
pub(super) fn shifted(a: Expr, offset: i64) -> Expr {
    match offset {
        0 => a,
        1.. => binary(BinaryOp::Add, a, number(offset)),
        _ => binary(BinaryOp::Subtract, a, number(-offset)),
    }
}

pub(super) fn name(text: &str) -> Expr {
    ExprKind::Name(text.to_owned()).into()
}

pub(super) fn index(array: Expr, index: Expr) -> Expr {
    ExprKind::Index(Box::new(array), Box::new(index)).into()
}

pub(super) fn member(owner: Expr, field: &str) -> Expr {
    ExprKind::Member(Box::new(owner), Name::new(field)).into()
}

pub(super) fn call(callee: Expr, arguments: Vec<Expr>) -> Expr {
    ExprKind::Call(Box::new(callee), arguments).into()
}

pub(super) fn conditional(test: Expr, then: Expr, otherwise: Expr) -> Expr {
    ExprKind::Conditional(Box::new(test), Box::new(then), Box::new(otherwise)).into()
}

pub(super) fn assign(target: Expr, op: Option<BinaryOp>, value: Expr) -> Expr {
    let (target, value) = (Box::new(target), Box::new(value));
    ExprKind::Assign { op, target, value }.into()
}

pub(super) fn increment(target: Expr, by: i64, postfix: bool) -> Expr {
    let target = Box::new(target);
    Expr::from(ExprKind::Increment {
        target,
        by,
        postfix,
    })
}

pub(super) fn quantified(quantifier: Quantifier, binder: Binder, body: Expr) -> Expr {
    ExprKind::Quantified(quantifier, Box::new(binder), Box::new(body)).into()
}

pub(super) fn range(low: Expr, high: Expr) -> Type {
    BaseType::Range(Box::new(low), Box::new(high)).into()
}

pub(super) fn when(condition: Expr, then: Statement) -> Statement {
    Statement::If {
        condition: vec![condition],
        then: Box::new(then),
        otherwise: None,
    }
}
