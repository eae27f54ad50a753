//! A visit to every part of a network's conditions and statements, which may change them.

use crate::model::*;

/// A part is visited before what it contains.
pub(crate) enum Part<'a> {
    Condition(&'a mut Vec<Conjunct>),
    Block(&'a mut Vec<Statement>),
    Clock(&'a mut ClockRef),
    /// What a clock is compared with, set to or moved by.
    Duration(&'a mut Expr),
    Expr(&'a mut Expr),
    Place(&'a mut Place),
}

struct Walk<F>(F);

pub(crate) fn walk(network: &mut Network, mut visit: impl FnMut(Part)) {
    for process in &mut network.processes {
        for location in &mut process.locations {
            walk_condition(&mut location.invariant, &mut visit);
        }
        for edge in &mut process.edges {
            walk_edge(edge, &mut visit);
        }
    }
}

pub(crate) fn walk_condition(conjuncts: &mut Vec<Conjunct>, visit: impl FnMut(Part)) {
    Walk(visit).condition(conjuncts);
}

pub(crate) fn walk_block(statements: &mut Vec<Statement>, visit: impl FnMut(Part)) {
    Walk(visit).block(statements);
}

pub(crate) fn walk_edge(edge: &mut Edge, mut visit: impl FnMut(Part)) {
    walk_condition(&mut edge.guard, &mut visit);
    walk_block(&mut edge.statements, visit);
}

impl<F: FnMut(Part)> Walk<F> {
    fn condition(&mut self, conjuncts: &mut Vec<Conjunct>) {
        self.0(Part::Condition(conjuncts));
        for conjunct in conjuncts {
            match conjunct {
                Conjunct::Test(test) => self.expr(test),
                Conjunct::Clock {
                    left, right, bound, ..
                } => self.timing(left, right, bound),
                _ => beyond_tchecker(),
            }
        }
    }

    fn block(&mut self, statements: &mut Vec<Statement>) {
        self.0(Part::Block(statements));
        for statement in statements {
            match statement {
                Statement::Assign(place, value) => {
                    self.place(place);
                    self.expr(value);
                }
                Statement::Local(_, value) => self.expr(value),
                Statement::Clock {
                    target,
                    source,
                    offset,
                } => self.timing(target, source, offset),
                Statement::If(test, then, otherwise) => {
                    self.expr(test);
                    self.block(then);
                    self.block(otherwise);
                }
                Statement::While(test, body) => {
                    self.expr(test);
                    self.block(body);
                }
                _ => beyond_tchecker(),
            }
        }
    }

    fn timing(&mut self, first: &mut ClockRef, second: &mut Option<ClockRef>, duration: &mut Expr) {
        for clock in [first].into_iter().chain(second) {
            self.0(Part::Clock(clock));
            self.expr(&mut clock.index);
        }
        self.0(Part::Duration(duration));
        self.expr(duration);
    }

    fn place(&mut self, place: &mut Place) {
        self.0(Part::Place(place));
        self.expr(&mut place.index);
    }

    fn expr(&mut self, expr: &mut Expr) {
        self.0(Part::Expr(expr));
        if let Expr::Read(place) = expr {
            self.place(place);
        }
        operands(expr)
            .iter_mut()
            .for_each(|operand| self.expr(operand));
    }
}

pub(crate) fn operands(expr: &mut Expr) -> &mut [Expr] {
    match expr {
        Expr::Const(_) | Expr::Read(_) => &mut [],
        Expr::Neg(inner) | Expr::Not(inner) => std::slice::from_mut(inner),
        Expr::Binary(_, sides) => &mut sides[..],
        Expr::And(tests) => tests,
        Expr::If(parts) => &mut parts[..],
        _ => beyond_tchecker(),
    }
}
