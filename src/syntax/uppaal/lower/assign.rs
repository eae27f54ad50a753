//! Assignments to integers and clocks, and expressions as statements.

use super::builder::{self, after, checked, hoisted, read};
use super::context::Lowering;
use super::expression::operator;
use super::object::Leaf;
use super::types::Simple;
use super::value::{Clocks, Value, refuse_double};
use crate::model::*;
use crate::syntax::uppaal::refusal::{Cause, Read, mistake};
use uta_oracle::language::uppaal::tree::{self, BinaryOp, ExprKind, Span};

/// `test ? (a = 1) : (b = 1)` for `(test ? a : b) = 1`, and the same for any other assignment.
fn distributed(assignment: &tree::Expr, target: &tree::Expr) -> Option<tree::Expr> {
    let ExprKind::Conditional(test, then, otherwise) = &target.kind else {
        return None;
    };
    let [then, otherwise] = [then, otherwise].map(|branch| {
        let mut copy = assignment.clone();
        if let ExprKind::Assign { target, .. } | ExprKind::Increment { target, .. } = &mut copy.kind
        {
            target.clone_from(branch);
        }
        Box::new(copy)
    });
    let kind = ExprKind::Conditional(test.clone(), then, otherwise);
    Some(tree::Expr {
        kind,
        span: assignment.span,
    })
}

impl Lowering<'_> {
    /// Evaluates `value` for its side effects and its faults.
    pub(super) fn discard(
        &mut self,
        value: Value,
        span: Span,
        out: &mut Vec<Statement>,
    ) -> Read<()> {
        let value = match value {
            Value::Nothing(effects) => after(effects, Expr::Const(0)),
            Value::Object(object) => object.index,
            Value::Ignored => return Ok(()),
            other => other.integer(span)?,
        };
        match hoisted(value, out) {
            Expr::Read(place) if matches!(place.index, Expr::Const(_)) => {}
            value => drop(self.pinned(value, out)),
        }
        Ok(())
    }

    /// An expression as a statement.
    pub(super) fn effect(&mut self, expr: &tree::Expr, out: &mut Vec<Statement>) -> Read<()> {
        let (value, usage) = self.watched(|lowering| match expr.kind {
            ExprKind::Assign { .. } | ExprKind::Increment { .. } => {
                lowering.nested(expr.span, |lowering| lowering.assignment(expr, false))
            }
            _ => lowering.value(expr),
        });
        match value? {
            Value::Ignored if usage.assigns => refuse_double(expr.span),
            value => self.discard(value, expr.span, out),
        }
    }

    /// An assignment or an increment, with its value if that is `wanted`.
    pub(super) fn assignment(&mut self, expr: &tree::Expr, wanted: bool) -> Read<Value> {
        let step;
        let (op, written, value, postfix) = match &expr.kind {
            ExprKind::Assign { op, target, value } => (*op, target, &**value, false),
            ExprKind::Increment {
                target,
                by,
                postfix,
            } => {
                step = tree::Expr {
                    kind: ExprKind::Integer(*by),
                    span: expr.span,
                };
                (Some(BinaryOp::Add), target, &step, *postfix)
            }
            _ => unreachable!("it is no assignment"),
        };
        let (target, usage) = self.watched(|lowering| lowering.value(written));
        let target = match target {
            Ok(Value::Object(object)) if !object.read_only => object,
            _ if let Some(either) = distributed(expr, written) => {
                return self.choose_target(&either, wanted);
            }
            Err(refusal) => return Err(refusal),
            _ => return mistake(written.span, "only a variable or a clock can be assigned"),
        };
        let (leaf, mut out) = (target.leaves()[0].clone(), Vec::new());
        if target.ty.simple() == Some(Simple::Ignored) {
            return if usage.assigns {
                refuse_double(written.span)
            } else {
                self.skip(value).map(|()| Value::Ignored)
            };
        }
        self.usage.assigns = true;
        self.usage.writes_state |= target
            .leaves()
            .iter()
            .any(|leaf| matches!(leaf, Leaf::Variable(..) | Leaf::Clock(_)));
        let mut target = if wanted || op.is_some() {
            self.pinned_object(target, &mut out)
        } else {
            target
        };
        let result = match (target.ty.simple(), op.and_then(operator), &leaf) {
            (Some(_), operator, &Leaf::Clock(array)) => {
                self.usage.sets_clocks = true;
                let clock = ClockRef {
                    array,
                    index: target.index,
                };
                return self.set_clock((clock, target.subject), (operator, value), wanted, out);
            }
            (Some(_), _, Leaf::Channel(_)) => {
                return mistake(written.span, "a channel cannot be assigned");
            }
            (None, Some(_), _) => {
                return Value::Object(target).unexpected("an integer", written.span);
            }
            (Some(simple), Some(operator), _) => {
                let (operand, usage) = self.watched(|lowering| lowering.integer(value));
                let operand = if usage.assigns || usage.calls {
                    self.pinned(operand?, &mut out)
                } else {
                    operand?
                };
                let place = leaf.place(target.index.clone()).expect("it is a variable");
                let old = if postfix && wanted {
                    self.pinned(read(&place), &mut out)
                } else {
                    read(&place)
                };
                let new = Self::stored(
                    &leaf,
                    simple,
                    builder::binary(operator, old.clone(), operand),
                );
                out.push(Statement::Assign(place, new));
                old
            }
            (simple, None, _) => {
                self.store(target.clone(), value, &mut out)?;
                if simple.is_none() && wanted {
                    target.index = after(out, target.index);
                    return Ok(Value::Object(target.locked(true)));
                }
                leaf.read(target.index).unwrap_or(Expr::Const(0))
            }
        };
        Ok(if wanted {
            Value::Integer(after(out, result))
        } else {
            Value::Nothing(out)
        })
    }

    /// `test ? first : second` for two assignments, with the value if that is `wanted`.
    fn choose_target(&mut self, either: &tree::Expr, wanted: bool) -> Read<Value> {
        let (ExprKind::Conditional(test, then, otherwise), false) = (&either.kind, wanted) else {
            return self.value(either);
        };
        let (test, mut blocks) = (self.integer(test)?, (Vec::new(), Vec::new()));
        self.effect(then, &mut blocks.0)?;
        self.effect(otherwise, &mut blocks.1)?;
        Ok(Value::Nothing(vec![Statement::If(
            test, blocks.0, blocks.1,
        )]))
    }

    /// `clock = value`, or with an operator `clock += value`, after the statements of `out`.
    fn set_clock(
        &mut self,
        (clock, subject): (ClockRef, Origin),
        (operator, value): (Option<Operator>, &tree::Expr),
        wanted: bool,
        mut out: Vec<Statement>,
    ) -> Read<Value> {
        let (own, right) = (
            Clocks::of(clock.clone()),
            self.value(value)?.clocks(value.span)?,
        );
        let new = match operator {
            None => Some(right),
            Some(Operator::Add) => own.plus(right, value.span).ok(),
            Some(Operator::Sub) => own.plus(right.negated(), value.span).ok(),
            Some(_) => None,
        };
        let Some(Clocks {
            plus: source,
            minus: None,
            mut offset,
        }) = new
        else {
            let message =
                "a clock can only be set to an integer, or to a clock plus or minus an integer";
            return Cause::Unsupported.at(value.span, message);
        };
        if source.is_none() {
            let check = Check {
                rule: Rule::ClockValue,
                min: 0,
                max: i32::MAX,
                subject,
            };
            offset = checked(check, offset);
        }
        let is_fixed = |clock: &ClockRef| matches!(clock.index, Expr::Const(_));
        if wanted && source.is_none() {
            offset = self.pinned(offset, &mut out);
        } else if is_fixed(&clock) && source.as_ref().is_none_or(is_fixed) {
            offset = hoisted(offset, &mut out);
        }
        let integer = (wanted && source.is_none()).then(|| offset.clone());
        out.push(Statement::Clock {
            target: clock.clone(),
            source,
            offset,
        });
        Ok(match integer {
            Some(integer) => Value::Integer(after(out, integer)),
            None if wanted => Value::Clocks(Box::new(Clocks::of(ClockRef {
                index: after(out, clock.index),
                ..clock
            }))),
            None => Value::Nothing(out),
        })
    }
}
