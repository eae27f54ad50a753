//! What is left of a predicate in a discrete state.
//!
//! An operand is *decided* if it comes to true or false there, as a clock constraint does that all
//! valuations agree on. Operands are evaluated from the left, until a decided one settles the whole.

use super::machine::{Faulty, Machine};
use crate::language::atom::{Atom, Bound};
use crate::language::query::Formula;
use crate::language::uppaal::term::{Kind, Term};
use crate::language::uppaal::tree::{BinaryOp, Quantifier};
use crate::language::uppaal::types::Type;

impl Machine<'_> {
    pub fn formula(&mut self, term: &Term) -> Faulty<Formula> {
        if term.ty != Type::Constraint {
            return Ok(self.test(term)?.into());
        }
        self.spend(Self::COST_OF_ATOM)?;
        match &term.kind {
            Kind::Not(a) => Ok(!self.formula(a)?),
            Kind::Binary(op, a, b) if a.ty.is_truth() && b.ty.is_truth() => self.connect(*op, a, b),
            Kind::Binary(op, a, b) => {
                let mut atoms = Vec::new();
                self.compare(*op, a, b, &mut atoms)?;
                let all = atoms.into_iter().map(atom).fold(Formula::True, and);
                Ok(if *op == BinaryOp::NotEqual { !all } else { all })
            }
            Kind::Conditional(condition, a, b) => match self.formula(condition)? {
                Formula::True => self.formula(a),
                Formula::False => self.formula(b),
                open => {
                    let (a, b) = (self.formula(a)?, self.formula(b)?);
                    self.choice(open, a, b)
                }
            },
            Kind::Quantified(quantifier, bounds, body) => {
                let universal = *quantifier == Quantifier::Forall;
                let mut all = Formula::from(universal);
                for value in self.range(bounds)?.values() {
                    let next = self.with(value, |machine| machine.formula(body))?;
                    all = if universal {
                        and(all, next)
                    } else {
                        or(all, next)
                    };
                    if all == Formula::from(!universal) {
                        break;
                    }
                }
                Ok(all)
            }
            // No other term is a constraint.
            _ => Ok(Formula::Deadlock),
        }
    }

    fn connect(&mut self, op: BinaryOp, a: &Term, b: &Term) -> Faulty<Formula> {
        Ok(match (op, self.formula(a)?) {
            (BinaryOp::And, Formula::False) => Formula::False,
            (BinaryOp::Or, Formula::True) | (BinaryOp::Imply, Formula::False) => Formula::True,
            (BinaryOp::And, a) => and(a, self.formula(b)?),
            (BinaryOp::Or, a) => or(a, self.formula(b)?),
            (BinaryOp::Imply, a) => or(!a, self.formula(b)?),
            (_, a) => {
                let b = self.formula(b)?;
                self.spend(Self::COST_OF_ATOM * size(&b))?;
                let same = self.choice(a, b.clone(), !b)?;
                if op == BinaryOp::Equal { same } else { !same }
            }
        })
    }

    /// `condition ? a : b`
    fn choice(&mut self, condition: Formula, a: Formula, b: Formula) -> Faulty<Formula> {
        self.spend(Self::COST_OF_ATOM * size(&condition))?;
        Ok(or(and(condition.clone(), a), and(!condition, b)))
    }
}

fn atom(atom: Atom) -> Formula {
    match atom.is_trivial() {
        true => (atom.bound >= Bound::ZERO).into(),
        false => Formula::Atom(atom),
    }
}

fn and(a: Formula, b: Formula) -> Formula {
    match (a, b) {
        (Formula::False, _) | (_, Formula::False) => Formula::False,
        (Formula::True, other) | (other, Formula::True) => other,
        (Formula::And(mut parts), b) => {
            parts.push(b);
            Formula::And(parts)
        }
        (a, b) => Formula::And(vec![a, b]),
    }
}

fn or(a: Formula, b: Formula) -> Formula {
    match (a, b) {
        (Formula::True, _) | (_, Formula::True) => Formula::True,
        (Formula::False, other) | (other, Formula::False) => other,
        (Formula::Or(mut parts), b) => {
            parts.push(b);
            Formula::Or(parts)
        }
        (a, b) => Formula::Or(vec![a, b]),
    }
}

fn size(formula: &Formula) -> usize {
    match formula {
        Formula::Not(inner) => 1 + size(inner),
        Formula::And(parts) | Formula::Or(parts) => 1 + parts.iter().map(size).sum::<usize>(),
        _ => 1,
    }
}
