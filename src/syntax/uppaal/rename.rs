//! Giving a name in an expression another text.

use uta_oracle::language::uppaal::tree::{Expr, ExprKind};

/// Replaces the first name of `alias` by the second, where no quantifier binds it.
pub(super) fn rename(expr: &mut Expr, alias: &(String, String)) {
    let operands: Vec<&mut Expr> = match &mut expr.kind {
        ExprKind::Name(name) if *name == alias.0 => return name.clone_from(&alias.1),
        ExprKind::Quantified(_, binder, body) if binder.name.text != alias.0 => vec![body],
        ExprKind::Member(inner, _) | ExprKind::Unary(_, inner) => vec![inner],
        ExprKind::Increment { target, .. } => vec![target],
        ExprKind::Index(a, b) | ExprKind::Binary(_, a, b) => vec![a, b],
        ExprKind::Assign { target, value, .. } => vec![target, value],
        ExprKind::Conditional(a, b, c) => vec![a, b, c],
        ExprKind::Call(_, arguments) => arguments.iter_mut().collect(),
        _ => Vec::new(),
    };
    operands
        .into_iter()
        .for_each(|operand| rename(operand, alias));
}
