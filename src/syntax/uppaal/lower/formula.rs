//! The logical operators, whose operands may test clocks.

use super::builder::{after, binary, choice, junction, truth};
use super::constant::mismatch;
use super::context::{Lowering, Setting};
use super::object::Leaf;
use super::value::Value;
use crate::model::{Expr, Operator, Predicate, Statement};
use crate::syntax::uppaal::refusal::{Cause, Read};
use uta_oracle::language::uppaal::tree::{self, BinaryOp, Span};

/// The conjunction (`all`) or the disjunction of `parts`. Only a query drops what follows a
/// constant that decides it: in a guard, those clock constraints say where an earlier fault counts.
pub(super) fn combined(
    setting: Setting,
    all: bool,
    parts: impl IntoIterator<Item = Predicate>,
) -> Predicate {
    let (mut whole, mut tests) = (Vec::new(), Vec::new());
    let close = |tests: Vec<Expr>, whole: &mut Vec<Predicate>| match junction(all, tests) {
        Expr::Const(value) if (value != 0) == all => false,
        test => {
            let decides = setting == Setting::Query && matches!(test, Expr::Const(_));
            whole.push(Predicate::Test(test));
            decides
        }
    };
    for part in parts {
        match part {
            Predicate::Test(test) => tests.push(test),
            _ if close(std::mem::take(&mut tests), &mut whole) => break,
            Predicate::And(more) if all => whole.extend(more),
            Predicate::Or(more) if !all => whole.extend(more),
            other => whole.push(other),
        }
    }
    close(tests, &mut whole);
    match whole.len() {
        0 => all.into(),
        1 => whole.remove(0),
        _ if all => Predicate::And(whole),
        _ => Predicate::Or(whole),
    }
}

impl Lowering<'_> {
    /// An operand that is not read if `unread`, and may then name a process that does not exist.
    fn operand(&mut self, expr: &tree::Expr, unread: bool) -> Read<Option<Value>> {
        match self.value(expr) {
            Err(refusal) if unread && refusal.cause == Cause::NoSuchProcess => Ok(None),
            result => result.map(Some),
        }
    }

    pub(super) fn logical(
        &mut self,
        op: BinaryOp,
        left: &tree::Expr,
        right: &tree::Expr,
    ) -> Read<Value> {
        let (size, mut first) = (self.size, self.predicate(left)?);
        if op == BinaryOp::Xor {
            let sides = [first, self.predicate(right)?];
            return Ok(self
                .exclusive(sides, self.size - size, left.span.to(right.span))?
                .into());
        } else if op == BinaryOp::Imply {
            first = first.negated();
        }
        let all = op == BinaryOp::And;
        let decided = matches!(first, Predicate::Test(Expr::Const(value)) if (value != 0) != all);
        let second = self
            .operand(right, decided)?
            .map(|value| value.predicate(right.span));
        let parts = std::iter::once(first).chain(second.transpose()?);
        Ok(combined(self.scope.setting, all, parts).into())
    }

    /// That just one of `sides` holds. Together they have about `size` parts.
    pub(super) fn exclusive(
        &mut self,
        sides: [Predicate; 2],
        size: usize,
        span: Span,
    ) -> Read<Predicate> {
        self.spend(
            if matches!(sides, [Predicate::Test(_), Predicate::Test(_)]) {
                0
            } else {
                size
            },
            span,
        )?;
        Ok(match sides {
            [Predicate::Test(a), Predicate::Test(b)] => {
                Predicate::Test(binary(Operator::Ne, truth(a), truth(b)))
            }
            [Predicate::Test(test), other] | [other, Predicate::Test(test)] => {
                Predicate::If(test, Box::new([other.clone().negated(), other]))
            }
            [a, b] => {
                let first = a.clone().and(b.clone().negated());
                combined(self.scope.setting, false, [first, a.negated().and(b)])
            }
        })
    }

    pub(super) fn conditional(
        &mut self,
        test: &tree::Expr,
        then: &tree::Expr,
        otherwise: &tree::Expr,
    ) -> Read<Value> {
        let (size, spans) = (self.size, [then.span, otherwise.span]);
        let condition = match self.predicate(test)? {
            Predicate::Test(condition) => condition,
            formula => {
                self.spend(self.size - size, test.span)?;
                let holds = formula.clone().and(self.predicate(then)?);
                let fails = formula.negated().and(self.predicate(otherwise)?);
                return Ok(combined(self.scope.setting, false, [holds, fails]).into());
            }
        };
        let known = match condition {
            Expr::Const(value) => Some(value != 0),
            _ => None,
        };
        let branches = (
            self.operand(then, known == Some(false))?,
            self.operand(otherwise, known == Some(true))?,
        );
        let (a, b) = match (known, branches) {
            (Some(true), (Some(chosen), _)) | (Some(false), (_, Some(chosen))) => {
                return Ok(chosen);
            }
            (_, (Some(a), Some(b))) => (a, b),
            _ => unreachable!("only the branch that is not chosen may be missing"),
        };
        // Two parts of one array differ only in their index, which suits clocks and channels too.
        if let (Value::Object(a), Value::Object(b)) = (&a, &b)
            && a.leaves()
                .iter()
                .map(Leaf::key)
                .eq(b.leaves().iter().map(Leaf::key))
            && a.ty.matches(&b.ty)
        {
            let mut either = a.clone().locked(b.read_only);
            either.index = choice(condition, either.index, b.index.clone());
            return Ok(Value::Object(either));
        }
        Ok(match (a.loaded(), b.loaded()) {
            (Value::Integer(a), Value::Integer(b)) => Value::Integer(choice(condition, a, b)),
            (Value::Ignored, _) | (_, Value::Ignored) => Value::Ignored,
            (a @ Value::Nothing(_), b) | (a, b @ Value::Nothing(_)) => {
                let mut blocks = (Vec::new(), Vec::new());
                self.discard(a, spans[0], &mut blocks.0)?;
                self.discard(b, spans[1], &mut blocks.1)?;
                Value::Nothing(vec![Statement::If(condition, blocks.0, blocks.1)])
            }
            (Value::Object(a), Value::Object(b)) if a.ty.simple().is_none() => {
                if !a.ty.matches(&b.ty) {
                    return mismatch(&a.ty, &b.ty, spans[1]);
                }
                let mut copy = self.unchecked_frame(&a.ty, a.subject, spans[0])?;
                let mut blocks = (Vec::new(), Vec::new());
                self.mirror(copy.clone(), a, spans[0], &mut blocks.0)?;
                self.mirror(copy.clone(), b, spans[1], &mut blocks.1)?;
                copy.index = after(
                    vec![Statement::If(condition, blocks.0, blocks.1)],
                    copy.index,
                );
                Value::Object(copy.locked(true))
            }
            (Value::Object(_) | Value::Clocks(_), Value::Object(_) | Value::Clocks(_)) => {
                let message = "`?:` can only choose between the clocks or channels of one array";
                return Cause::Unsupported.at(spans[0].to(spans[1]), message);
            }
            (a, b) => Predicate::If(
                condition,
                Box::new([a.predicate(spans[0])?, b.predicate(spans[1])?]),
            )
            .into(),
        })
    }

    /// `clock' == rate`, in an invariant.
    pub(super) fn rate(
        &mut self,
        clock: &tree::Expr,
        rate: &tree::Expr,
        span: Span,
    ) -> Read<Value> {
        let holds = Ok(Value::Integer(Expr::Const(1)));
        let message = match self.value(clock)?.loaded() {
            Value::Ignored => return holds,
            Value::Clocks(_) => match self.value(rate).map(Value::loaded) {
                Ok(Value::Integer(Expr::Const(1))) => return holds,
                Ok(Value::Integer(Expr::Const(2..)) | Value::Ignored | Value::Clocks(_))
                | Err(_) => "clock rates other than 1 are not supported",
                Ok(_) => {
                    "stopwatches are not supported; let the clock run, and subtract the time \
                     that it should have stood still, as in `x = x - 3`"
                }
            },
            other => return other.unexpected("a clock", clock.span),
        };
        Cause::Unsupported.at(span, message)
    }
}
