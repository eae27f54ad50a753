//! Folding large clock values back, where that loses nothing, so that a search can end.
//!
//! Let `M` bound the size of every constant that clocks are compared with, and `C` every constant
//! that a clock is set to. A fold subtracts an integer `s(x)` from each clock `x`. It is exact
//! because the two valuations are related by a bisimulation that keeps the delays:
//!
//! - **No diagonals, and updates `x = c` or `x = y + d` with `d >= 0`.** Relate two valuations if
//!   each clock with `s(x) != 0` is above `M` in both. They satisfy the same atoms. Delays and
//!   copies keep a value above `M`, and `x = c` makes `s(x) = 0`.
//! - **Diagonals, and updates `x = c` or `x = y`.** Count zero as a clock, with `s(0) = 0`. Relate
//!   two valuations if, whenever `s(x) != s(y)`, one of the two, say `x`, has `x > max(y, C) + M`
//!   in both. They satisfy the same atoms, and delays and copies keep the relation. `z = c` makes
//!   `s(z) = 0`, and each `x` with `s(x) != 0` is already above `C + M`, by comparison with zero.

use crate::model::{BinaryOp, Conjunct, Expr, Model, Place, Statement};
use crate::network::Network;
use crate::valuation::Valuation;

/// What the two arguments need to know about a model.
#[derive(Default)]
pub(crate) struct Fold {
    /// `M`.
    compared: i128,
    /// `C`.
    assigned: i128,
    diagonals: bool,
}

impl Fold {
    /// The fold of a network that one of the arguments covers with constants within `horizon`.
    pub fn of(network: &Network, horizon: i128) -> Option<Fold> {
        let model = network.model();
        let mut fold = Fold {
            compared: network.clock_bound().map_or(0, |b| i128::from(b).abs()),
            ..Fold::default()
        };
        let locations = model.processes.iter().flat_map(|p| &p.locations);
        let edges = model.processes.iter().flat_map(|p| &p.edges);
        let guards = edges.clone().flat_map(|edge| &edge.guard);
        for conjunct in locations.flat_map(|l| &l.invariant).chain(guards) {
            if let Conjunct::Clock { right, bound, .. } = conjunct {
                fold.compared = fold.compared.max(size(model, bound));
                fold.diagonals |= right.is_some();
            }
        }
        for edge in edges {
            fold.admit(model, &edge.statements)?;
        }
        (fold.compared.max(fold.assigned) <= horizon).then_some(fold)
    }

    fn admit(&mut self, model: &Model, statements: &[Statement]) -> Option<()> {
        for statement in statements {
            match statement {
                Statement::Assign(..) | Statement::Local(..) => {}
                Statement::Clock { source, offset, .. } => match (source, offset) {
                    (None, _) => self.assigned = self.assigned.max(size(model, offset)),
                    (Some(_), Expr::Const(0)) => {}
                    (Some(_), Expr::Const(1..)) if !self.diagonals => {}
                    (Some(_), _) => return None,
                },
                Statement::If(_, a, b) => self.admit(model, a).and(self.admit(model, b))?,
                Statement::While(_, body) => self.admit(model, body)?,
            }
        }
        Some(())
    }

    /// Subtracts as much from the clocks as the relation allows.
    pub fn apply(&self, valuation: &mut Valuation<i128>) {
        let unit = valuation.denominator;
        // The whole number of units that brings `value` down to at most `M + 1` above `floor`.
        let excess = |value: i128, floor: i128| match value - floor - (self.compared + 1) * unit {
            ..=0 => 0,
            over => (over + unit - 1) / unit * unit,
        };
        if !self.diagonals {
            for value in &mut valuation.numerators {
                *value -= excess(*value, 0);
            }
            return;
        }
        let mut ascending: Vec<&mut i128> = valuation.numerators.iter_mut().collect();
        ascending.sort_unstable();
        let (mut floor, mut shift) = (self.assigned * unit, 0);
        for value in ascending {
            shift += excess(*value - shift, floor);
            *value -= shift;
            floor = floor.max(*value);
        }
    }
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
