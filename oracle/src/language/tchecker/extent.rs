//! How large the constants are that a model uses with clocks.

use super::model::{BinaryOp, Conjunct, Expr, Model, Place, Statement};
use crate::language::system::Extent;

/// Gives `None` if the model may subtract from a clock.
pub(super) fn extent(model: &Model, clock_bound: Option<i64>) -> Option<Extent> {
    let mut extent = Extent {
        compared: clock_bound.map_or(0, |b| i128::from(b).abs()),
        ..Extent::default()
    };
    let locations = model.processes.iter().flat_map(|p| &p.locations);
    let edges = model.processes.iter().flat_map(|p| &p.edges);
    let guards = edges.clone().flat_map(|edge| &edge.guard);
    for conjunct in locations.flat_map(|l| &l.invariant).chain(guards) {
        if let Conjunct::Clock { right, bound, .. } = conjunct {
            extent.compared = extent.compared.max(size(model, bound));
            extent.diagonals |= right.is_some();
        }
    }
    for edge in edges {
        admit(&mut extent, model, &edge.statements)?;
    }
    Some(extent)
}

fn admit(extent: &mut Extent, model: &Model, statements: &[Statement]) -> Option<()> {
    for statement in statements {
        match statement {
            Statement::Assign(..) | Statement::Local(..) => {}
            Statement::Clock { source, offset, .. } => match (source, offset) {
                (None, _) => extent.assigned = extent.assigned.max(size(model, offset)),
                (Some(_), Expr::Const(0)) => {}
                (Some(_), Expr::Const(1..)) => extent.increases = true,
                (Some(_), _) => return None,
            },
            Statement::If(_, a, b) => admit(extent, model, a).and(admit(extent, model, b))?,
            Statement::While(_, body) => admit(extent, model, body)?,
        }
    }
    Some(())
}

/// A bound on the absolute value of a term.
fn size(model: &Model, expr: &Expr) -> i128 {
    const ANY: i128 = 1 << 63;
    let size = |expr| size(model, expr);
    let abs = |value: i64| i128::from(value).abs();
    match expr {
        Expr::Const(value) => abs(*value),
        Expr::Read(Place::Global(id, _)) => {
            let variable = &model.variables[id.0];
            abs(variable.min).max(abs(variable.max))
        }
        Expr::Read(Place::Local(..)) => ANY,
        Expr::Binary(BinaryOp::Add | BinaryOp::Sub, a, b) => ANY.min(size(a) + size(b)),
        Expr::Binary(BinaryOp::Mul, a, b) => ANY.min(size(a) * size(b)),
        Expr::Neg(a) | Expr::Binary(BinaryOp::Div | BinaryOp::Rem, a, _) => size(a),
        Expr::Not(_) | Expr::And(_) | Expr::Binary(..) => 1,
        Expr::If(_, a, b) => size(a).max(size(b)),
    }
}
