//! The edits of a case with questions: fewer questions, simpler ones, and then a simpler model.
//!
//! An edit may leave a question that makes no sense for the model. Such a case passes.

use crate::harness::campaign::shrink::{Shrink, Turn};
use crate::harness::generate::choices::Choices;
use crate::harness::generate::inquiry::{Ask, Inquiry};
use crate::harness::generate::uppaal::write_query;
use uta_oracle::language::uppaal::tree::{Expr, ExprKind, Query};

impl Shrink for Inquiry {
    fn edited(&self, number: usize) -> Option<Self> {
        let (mut inquiry, turn) = (self.clone(), &mut Turn(Some(number)));
        if inquiry.asks.len() > 1 {
            turn.remove_one(&mut inquiry.asks);
        }
        turn.clear(&mut inquiry.non_zeno);
        edit_asks(&mut inquiry.asks, turn);
        if let Some(number) = turn.0 {
            inquiry.case = self.case.edited(number)?;
        }
        Some(inquiry)
    }
}

pub(super) fn edit_asks(asks: &mut [Ask], turn: &mut Turn) {
    asks.iter_mut().for_each(|ask| edit_ask(ask, turn));
}

fn edit_ask(ask: &mut Ask, turn: &mut Turn) {
    match ask {
        Ask::Live { labels, at_once } => {
            turn.remove_one(labels);
            turn.clear(at_once);
        }
        Ask::Reach {
            labels,
            fastest,
            coverage,
        } => {
            if labels.len() > usize::from(*fastest) {
                turn.remove_one(labels);
            }
            if *fastest && *coverage {
                turn.clear(fastest);
                turn.clear(coverage);
            }
        }
        Ask::Query(query, text) => {
            let before = query.clone();
            edit_query(query, turn);
            let plain = write_query(query, &mut Choices::from_bytes(&[]));
            if *query != before || *text != plain && turn.now() {
                *text = plain;
            }
        }
    }
}

fn edit_query(query: &mut Query, turn: &mut Turn) {
    match query {
        Query::Possibly(p) | Query::Invariantly(p) | Query::Eventually(p) | Query::Always(p) => {
            edit_expr(p, turn);
        }
        Query::LeadsTo(p, q) => [p, q].into_iter().for_each(|side| edit_expr(side, turn)),
        Query::Bound {
            condition,
            measures,
            ..
        } => {
            condition.take_if(|_| turn.now());
            if measures.len() > 1 {
                turn.remove_one(measures);
            }
            let all = condition.iter_mut().chain(measures);
            all.for_each(|expr| edit_expr(expr, turn));
        }
    }
}

fn operands(expr: &mut Expr) -> Vec<&mut Expr> {
    match &mut expr.kind {
        ExprKind::Unary(_, a) | ExprKind::Quantified(_, _, a) => vec![a],
        ExprKind::Member(a, _) | ExprKind::Increment { target: a, .. } => vec![a],
        ExprKind::Index(a, b)
        | ExprKind::Assign {
            target: a,
            value: b,
            ..
        } => vec![a, b],
        ExprKind::Call(_, arguments) => arguments.iter_mut().collect(),
        ExprKind::Binary(_, a, b) => vec![a, b],
        ExprKind::Conditional(condition, a, b) => vec![condition, a, b],
        _ => Vec::new(),
    }
}

pub(super) fn edit_expr(expr: &mut Expr, turn: &mut Turn) {
    if let ExprKind::Integer(value) = &mut expr.kind {
        return turn.lessen(value);
    }
    let constants = [0, 1].map(|value| Expr::from(ExprKind::Integer(value)));
    if let Some(which) = turn.among(constants.len()) {
        *expr = constants[which].clone();
    } else if let Some(operand) = operands(expr).into_iter().find(|_| turn.now()) {
        *expr = operand.clone();
    }
    for operand in operands(expr) {
        edit_expr(operand, turn);
    }
}
