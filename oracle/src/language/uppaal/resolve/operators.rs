//! The types that operators take and give. `None` means that the operands do not fit.

use crate::language::uppaal::term::{Kind, Term};
use crate::language::uppaal::tree::BinaryOp::{self, *};
use crate::language::uppaal::types::{Range, Type};

pub(super) fn binary(op: BinaryOp, a: Term, b: Term) -> Option<Term> {
    let (x, y) = (&a.ty, &b.ty);
    let ty = match op {
        _ if x.is_integer() && y.is_integer() => match op {
            Less | LessEqual | GreaterEqual | Greater | Equal | NotEqual => Type::BOOL,
            And | Or | Xor | Imply => Type::BOOL,
            _ => Type::INTEGER,
        },
        And | Or | Xor | Imply => (x.is_truth() && y.is_truth()).then_some(Type::Constraint)?,
        Equal | NotEqual if is_boolean(x) && is_boolean(y) => Type::Constraint,
        Equal | NotEqual if matches!(x, Type::Array(..) | Type::Record(_)) => {
            (x.matches(y) && x.domains().is_some()).then_some(Type::BOOL)?
        }
        Less | LessEqual | GreaterEqual | Greater | Equal | NotEqual => {
            sum(Subtract, x, y).map(|_| Type::Constraint)?
        }
        Add | Subtract => sum(op, x, y)?,
        _ => return None,
    };
    Some(Term::new(Kind::Binary(op, Box::new(a), Box::new(b)), ty))
}

/// Whether it is 0 or 1, so that `==` with a constraint is an equivalence.
fn is_boolean(ty: &Type) -> bool {
    match ty {
        Type::Data(domain) if ty.is_integer() => {
            let Range { low, high } = domain.range();
            0 <= low && high <= 1
        }
        _ => *ty == Type::Constraint,
    }
}

/// The type of `a + b` or `a - b`, in which no two clocks may have the same sign.
fn sum(op: BinaryOp, a: &Type, b: &Type) -> Option<Type> {
    let (a, b) = (a.clocks()?, b.clocks()?);
    let b = if op == Add { b } else { (b.1, b.0) };
    let (added, subtracted) = (a.0 || b.0, a.1 || b.1);
    let twice = (a.0 && b.0) || (a.1 && b.1);
    (!twice).then_some(Type::Sum { added, subtracted })
}

pub(super) fn not(a: Term) -> Option<Term> {
    let ty = match a.ty {
        Type::Constraint => Type::Constraint,
        _ => a.ty.is_integer().then_some(Type::BOOL)?,
    };
    Some(Term::new(Kind::Not(Box::new(a)), ty))
}

pub(super) fn conditional(condition: Term, a: Term, b: Term) -> Option<Term> {
    let (c, x, y) = (&condition.ty, &a.ty, &b.ty);
    let ty = if [c, x, y].contains(&&Type::Constraint) {
        (c.is_truth() && x.is_truth() && y.is_truth()).then_some(Type::Constraint)?
    } else if !c.is_integer() {
        return None;
    } else if x == y {
        x.clone()
    } else if is_boolean(x) && is_boolean(y) {
        Type::BOOL
    } else if x.matches(y) {
        x.widened()
    } else {
        let (x, y) = (x.clocks()?, y.clocks()?);
        let (added, subtracted) = (x.0 || y.0, x.1 || y.1);
        Type::Sum { added, subtracted }
    };
    let kind = Kind::Conditional(Box::new(condition), Box::new(a), Box::new(b));
    Some(Term::new(kind, ty))
}

pub(super) fn element(array: Term, index: Term) -> Option<Term> {
    let (indices, ty) = match &array.ty {
        Type::Array(indices, element) => (*indices, Type::clone(element)),
        // In a TChecker model, every variable and clock is an array, if only of one.
        ty @ (Type::Data(_) | Type::Clock) if matches!(array.kind, Kind::Static(_)) => {
            (Range::new(0, 0), ty.clone())
        }
        _ => return None,
    };
    let fits = index.ty.is_integer();
    let kind = Kind::Element {
        array: Box::new(array),
        index: Box::new(index),
        indices,
        stride: ty.size(),
    };
    fits.then(|| Term::new(kind, ty))
}

/// Whether it is like `x = 2`, which has that integer as its value even if `x` is a clock.
fn sets_to_integer(term: &Term) -> bool {
    matches!(&term.kind, Kind::Assign(None, _, value) if value.ty.is_integer() || sets_to_integer(value))
}

pub(super) fn assignment(op: Option<BinaryOp>, target: Term, value: Term) -> Option<Term> {
    let (ty, given) = (target.ty.clone(), &value.ty);
    let fits = match (&ty, op) {
        (Type::Clock, None) => given.clocks().is_some_and(|(_, subtracted)| !subtracted),
        (Type::Clock, Some(op)) => matches!(op, Add | Subtract) && given.is_integer(),
        (Type::Data(_), None) if sets_to_integer(&value) => true,
        (_, None) => ty.matches(given) && ty.domains().is_some(),
        (_, Some(_)) => ty.is_integer() && given.is_integer(),
    };
    let fits = fits && target.is_object();
    fits.then(|| Term::new(Kind::Assign(op, Box::new(target), Box::new(value)), ty))
}
