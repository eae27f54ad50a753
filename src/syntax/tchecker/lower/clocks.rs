//! Conditions, and the sums of clocks in constraints and assignments.

use super::scope::{Lowered, Scope, Symbol};
use crate::model::*;
use crate::syntax::source::Span;
use crate::syntax::tchecker::parser::{Term, TermKind};

/// A sum of clocks, each added or subtracted, and an integer rest.
#[derive(Default)]
struct Linear {
    added: Vec<ClockRef>,
    subtracted: Vec<ClockRef>,
    rest: Option<Expr>,
}

fn clock_constant(constant: Option<Expr>, span: Span) -> Lowered<Expr> {
    match constant {
        Some(Expr::Const(value)) if value.unsigned_abs() > MAX_CLOCK_CONSTANT.unsigned_abs() => {
            span.error(format!(
                "clock constants are limited to {MAX_CLOCK_CONSTANT}"
            ))
        }
        _ => Ok(constant.unwrap_or(Expr::Const(0))),
    }
}

impl<'a> Scope<'_, 'a> {
    /// Adds `term` to `sum`. A clock goes in with the sign `clock_sign`, the rest with `rest_sign`.
    fn add(
        &self,
        term: &Term<'a>,
        (clock_sign, rest_sign): (bool, bool),
        sum: &mut Linear,
    ) -> Lowered<()> {
        let opposite = (!clock_sign, !rest_sign);
        match &term.kind {
            TermKind::Binary(operator @ (Operator::Add | Operator::Sub), sides)
                if self.has_clock(term) =>
            {
                self.add(&sides[0], (clock_sign, rest_sign), sum)?;
                self.add(
                    &sides[1],
                    if *operator == Operator::Add {
                        (clock_sign, rest_sign)
                    } else {
                        opposite
                    },
                    sum,
                )
            }
            TermKind::Neg(inner) if self.has_clock(term) => self.add(inner, opposite, sum),
            TermKind::Name(reference) if self.has_clock(term) => {
                if let (Symbol::Clock(array), index) = self.resolve(reference)? {
                    if clock_sign {
                        &mut sum.added
                    } else {
                        &mut sum.subtracted
                    }
                    .push(ClockRef { array, index });
                }
                Ok(())
            }
            _ => {
                let value = self.integer(term, "a product, a quotient or a nested test")?;
                sum.rest = Some(match (sum.rest.take(), rest_sign) {
                    (None, true) => value,
                    (None, false) => value.negated(),
                    (Some(rest), true) => Expr::binary(Operator::Add, rest, value),
                    (Some(rest), false) => Expr::binary(Operator::Sub, rest, value),
                });
                Ok(())
            }
        }
    }

    fn compare(&self, left: &Term<'a>, relation: Relation, right: &Term<'a>) -> Lowered<Conjunct> {
        if !self.has_clock(left) {
            if self.has_clock(right) {
                return self.compare(right, relation.mirrored(), left);
            }
            let sides = (
                self.integer(left, "a test")?,
                self.integer(right, "a test")?,
            );
            return Ok(Conjunct::Test(Expr::binary(
                Operator::Compare(relation),
                sides.0,
                sides.1,
            )));
        }
        // Clocks gather on the left and integers on the right.
        let mut sum = Linear::default();
        self.add(right, (false, true), &mut sum)?;
        self.add(left, (true, false), &mut sum)?;
        let span = Span {
            start: left.span.start.min(right.span.start),
            end: left.span.end.max(right.span.end),
        };
        let bound = clock_constant(sum.rest, span)?;
        match (
            sum.added.pop(),
            sum.subtracted.pop(),
            sum.added.len() + sum.subtracted.len(),
        ) {
            (Some(left), right, 0) => Ok(Conjunct::Clock {
                left,
                right,
                relation,
                bound,
            }),
            (None, Some(left), 0) => Ok(Conjunct::Clock {
                left,
                right: None,
                relation: relation.mirrored(),
                bound: bound.negated(),
            }),
            _ => span.error(
                "a clock constraint bounds one clock or the difference of two, as in `x-y<3`",
            ),
        }
    }

    pub(in crate::syntax::tchecker) fn condition(
        &self,
        term: &Term<'a>,
        conjuncts: &mut Vec<Conjunct>,
    ) -> Lowered<()> {
        match &term.kind {
            TermKind::And(terms) => terms
                .iter()
                .try_for_each(|term| self.condition(term, conjuncts))?,
            TermKind::Between(relations, terms) => {
                conjuncts.push(self.compare(&terms[0], relations[0], &terms[1])?);
                conjuncts.push(self.compare(&terms[1], relations[1], &terms[2])?);
            }
            _ if self.has_clock(term) => conjuncts.push(self.clock_constraint(term, false)?),
            _ => conjuncts.push(Conjunct::Test(self.integer(term, "a test")?)),
        }
        Ok(())
    }

    fn clock_constraint(&self, term: &Term<'a>, negated: bool) -> Lowered<Conjunct> {
        use Relation::{Eq, Ge, Gt, Le, Lt};
        let disjunction = || {
            term.span
                .error("this would be a disjunction over clocks; write one edge per alternative")
        };
        match (&term.kind, negated) {
            (TermKind::Not(inner), _) => self.clock_constraint(inner, !negated),
            (TermKind::Binary(Operator::Compare(relation), sides), _) => {
                let relation = match (relation, negated) {
                    (_, false) => *relation,
                    (Lt, true) => Ge,
                    (Le, true) => Gt,
                    (Ge, true) => Lt,
                    (Gt, true) => Le,
                    (Eq, true) => return disjunction(),
                };
                self.compare(&sides[0], relation, &sides[1])
            }
            (TermKind::Binary(Operator::Ne, sides), true) => self.compare(&sides[0], Eq, &sides[1]),
            (TermKind::Binary(Operator::Ne, _), false)
            | (TermKind::And(_) | TermKind::Between(..), true) => disjunction(),
            _ => term
                .span
                .error("a clock must be compared with an integer term, as in `x<=3`"),
        }
    }

    pub(super) fn clock_assignment(
        &self,
        target: ClockRef,
        value: &Term<'a>,
    ) -> Lowered<Statement> {
        let mut sum = Linear::default();
        self.add(value, (true, true), &mut sum)?;
        if sum.added.len() > 1 || !sum.subtracted.is_empty() {
            return value
                .span
                .error("a clock is set to an integer, or to one clock plus an integer");
        }
        Ok(Statement::Clock {
            target,
            source: sum.added.pop(),
            offset: clock_constant(sum.rest, value.span)?,
        })
    }
}
