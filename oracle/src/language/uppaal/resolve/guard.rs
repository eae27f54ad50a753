//! Guards and invariants: the conditions that are convex in every discrete state.

use super::operators::{binary, not};
use super::resolver::Resolver;
use crate::language::uppaal::error::{Error, Result};
use crate::language::uppaal::term::{Guard, Kind, Term};
use crate::language::uppaal::tree::{BinaryOp, Expr, Quantifier};
use crate::language::uppaal::types::Type;

impl Resolver<'_> {
    pub fn guard(&mut self, expr: Option<&Expr>) -> Result<Guard> {
        let Some(expr) = expr else {
            return Ok(Guard::TRUE);
        };
        let guard = convex(self.truth(expr)?, true);
        guard.ok_or_else(|| Error::new(expr.span, "not a conjunction of clock constraints"))
    }
}

/// The guard which says that `term` has this truth value, if there is one.
fn convex(term: Term, holds: bool) -> Option<Guard> {
    if term.ty != Type::Constraint {
        return Some(Guard::Test(test(term, holds)?));
    }
    if is_disjunction(&term, holds) {
        return disjunction(term, holds);
    }
    Some(match term.kind {
        Kind::Not(a) => convex(*a, !holds)?,
        Kind::Binary(op @ (BinaryOp::And | BinaryOp::Or | BinaryOp::Imply), a, b) => {
            let a = convex(*a, holds != (op == BinaryOp::Imply))?;
            Guard::All(vec![a, convex(*b, holds)?])
        }
        Kind::Binary(op, a, b) if a.ty != Type::Constraint && b.ty != Type::Constraint => {
            let op = if holds { op } else { opposite(op) };
            (op != BinaryOp::NotEqual).then_some(Guard::Clocks(op, *a, *b))?
        }
        // One side has no clocks, and says which value the other must have.
        Kind::Binary(op, a, b) if a.ty.is_integer() || b.ty.is_integer() => {
            let (test, other) = if a.ty.is_integer() {
                (*a, *b)
            } else {
                (*b, *a)
            };
            let same = holds == (op == BinaryOp::Equal);
            let (a, b) = (convex(other.clone(), same)?, convex(other, !same)?);
            Guard::If(test, Box::new(a), Box::new(b))
        }
        Kind::Conditional(condition, a, b) if condition.ty.is_integer() => {
            let (a, b) = (convex(*a, holds)?, convex(*b, holds)?);
            Guard::If(*condition, Box::new(a), Box::new(b))
        }
        Kind::Quantified(quantifier, bounds, body)
            if (quantifier == Quantifier::Forall) == holds =>
        {
            Guard::Forall(*bounds, Box::new(convex(*body, holds)?))
        }
        _ => return None,
    })
}

fn is_disjunction(term: &Term, holds: bool) -> bool {
    match term.kind {
        Kind::Binary(BinaryOp::And, ..) => !holds,
        Kind::Binary(BinaryOp::Or | BinaryOp::Imply, ..) => holds,
        _ => false,
    }
}

/// One operand may have clocks. It counts if all the others, wherever they stand, are false.
fn disjunction(term: Term, holds: bool) -> Option<Guard> {
    let (mut others, mut clocked) = (Term::constant(0), None);
    let mut pending = vec![(term, holds)];
    while let Some((term, holds)) = pending.pop() {
        if term.ty != Type::Constraint {
            others = binary(BinaryOp::Or, others, test(term, holds)?)?;
            continue;
        }
        let splits = is_disjunction(&term, holds);
        match term.kind {
            Kind::Not(a) => pending.push((*a, !holds)),
            Kind::Binary(op, a, b) if splits => {
                pending.extend([(*b, holds), (*a, holds != (op == BinaryOp::Imply))]);
            }
            _ if clocked.is_some() => return None,
            _ => clocked = Some(convex(term, holds)?),
        }
    }
    Some(Guard::If(others, Box::new(Guard::TRUE), Box::new(clocked?)))
}

fn test(term: Term, holds: bool) -> Option<Term> {
    if holds { Some(term) } else { not(term) }
}

fn opposite(comparison: BinaryOp) -> BinaryOp {
    match comparison {
        BinaryOp::Less => BinaryOp::GreaterEqual,
        BinaryOp::LessEqual => BinaryOp::Greater,
        BinaryOp::GreaterEqual => BinaryOp::Less,
        BinaryOp::Greater => BinaryOp::LessEqual,
        BinaryOp::Equal => BinaryOp::NotEqual,
        _ => BinaryOp::Equal,
    }
}
