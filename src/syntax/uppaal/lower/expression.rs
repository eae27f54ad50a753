//! Expressions: names, indices and arithmetic.

use super::builder::{self, after, binary, choice, compare};
use super::context::{Lowering, Setting};
use super::object::{Leaf, Object};
use super::symbols::Symbol;
use super::value::{Clocks, Value};
use crate::model::{Array, Expr, Operator, Predicate, Relation};
use crate::syntax::uppaal::refusal::{Cause, Read, mistake};
use uta_oracle::language::uppaal::tree::{self, BinaryOp, ExprKind, Span, UnaryOp};

fn predefined(name: &str) -> Option<Value> {
    let value: i32 = match name {
        "INT8_MIN" => i8::MIN.into(),
        "INT8_MAX" => i8::MAX.into(),
        "UINT8_MAX" => u8::MAX.into(),
        "INT16_MIN" => i16::MIN.into(),
        "INT16_MAX" => i16::MAX.into(),
        "UINT16_MAX" => u16::MAX.into(),
        "INT32_MIN" => i32::MIN,
        "INT32_MAX" => i32::MAX,
        "FLT_MIN" | "FLT_MAX" | "DBL_MIN" | "DBL_MAX" | "M_PI" | "M_PI_2" | "M_PI_4" | "M_E"
        | "M_LOG2E" | "M_LOG10E" | "M_LN2" | "M_LN10" | "M_1_PI" | "M_2_PI" | "M_2_SQRTPI"
        | "M_SQRT2" | "M_SQRT1_2" => return Some(Value::Ignored),
        _ => return None,
    };
    Some(Value::Integer(Expr::Const(value.into())))
}

/// The network's operator for one that is not logical.
pub(super) fn operator(op: BinaryOp) -> Option<Operator> {
    Some(match op {
        BinaryOp::Power => Operator::Pow,
        BinaryOp::Multiply => Operator::Mul,
        BinaryOp::Divide => Operator::Div,
        BinaryOp::Remainder => Operator::Rem,
        BinaryOp::Add => Operator::Add,
        BinaryOp::Subtract => Operator::Sub,
        BinaryOp::ShiftLeft => Operator::Shl,
        BinaryOp::ShiftRight => Operator::Shr,
        BinaryOp::Minimum => Operator::Min,
        BinaryOp::Maximum => Operator::Max,
        BinaryOp::Less => Operator::Compare(Relation::Lt),
        BinaryOp::LessEqual => Operator::Compare(Relation::Le),
        BinaryOp::GreaterEqual => Operator::Compare(Relation::Ge),
        BinaryOp::Greater => Operator::Compare(Relation::Gt),
        BinaryOp::Equal => Operator::Compare(Relation::Eq),
        BinaryOp::NotEqual => Operator::Ne,
        BinaryOp::BitAnd => Operator::BitAnd,
        BinaryOp::BitXor => Operator::BitXor,
        BinaryOp::BitOr => Operator::BitOr,
        BinaryOp::And | BinaryOp::Or | BinaryOp::Xor | BinaryOp::Imply => return None,
    })
}

impl Lowering<'_> {
    pub(super) fn integer(&mut self, expr: &tree::Expr) -> Read<Expr> {
        self.value(expr)?.integer(expr.span)
    }

    pub(super) fn predicate(&mut self, expr: &tree::Expr) -> Read<Predicate> {
        self.value(expr)?.predicate(expr.span)
    }

    pub(super) fn value(&mut self, expr: &tree::Expr) -> Read<Value> {
        self.nested(expr.span, |lowering| lowering.bare_value(expr))
    }

    fn bare_value(&mut self, expr: &tree::Expr) -> Read<Value> {
        if let Some(names) = self.flat_names
            && let Some(value) = names(self, expr)?
        {
            return Ok(value);
        }
        let span = expr.span;
        match &expr.kind {
            ExprKind::Integer(value) => Ok(Value::Integer(Expr::Const(*value))),
            ExprKind::Boolean(value) => Ok(Value::Integer(Expr::Const((*value).into()))),
            ExprKind::Real(_) | ExprKind::Quoted(_) => Ok(Value::Ignored),
            ExprKind::Name(name) => self.name(name, span),
            ExprKind::Deadlock if self.find("deadlock").is_some() => mistake(
                span,
                "`deadlock` could mean two things, since the model declares that name",
            ),
            ExprKind::Deadlock => Ok(Value::Formula(Predicate::Deadlock)),
            ExprKind::Index(array, index) => self.element(array, index),
            ExprKind::Member(base, name) => self.member(base, name),
            ExprKind::Call(callee, arguments) => self.call(callee, arguments, span),
            ExprKind::Rate(_) => Cause::Unsupported.at(
                span,
                "a clock rate can only stand in an invariant, as `x' == 1`",
            ),
            ExprKind::Unary(op, operand) => self.unary(*op, operand),
            ExprKind::Binary(op, left, right) => match operator(*op) {
                Some(operator) => self.arithmetic(operator, left, right),
                None => self.logical(*op, left, right),
            },
            ExprKind::Conditional(test, then, otherwise) => self.conditional(test, then, otherwise),
            ExprKind::Assign { .. } | ExprKind::Increment { .. } => self.assignment(expr, true),
            ExprKind::Quantified(quantifier, binder, body) => {
                self.quantified(*quantifier, binder, body)
            }
        }
    }

    /// Notes that `object` is used.
    pub(super) fn used(&mut self, mut object: Object, span: Span) -> Read<Value> {
        self.spend(object.ty.leaves / 8, span)?;
        if self.scope.setting == Setting::Initialiser {
            let first_values = |leaf: &Leaf| match leaf {
                Leaf::Variable(id, _) => {
                    Leaf::Table(self.network.variables[*id].initial_values().collect())
                }
                other => other.clone(),
            };
            if object
                .leaves()
                .iter()
                .any(|leaf| matches!(leaf, Leaf::Variable(..)))
            {
                object = object.with_leaves(object.leaves().iter().map(first_values).collect());
                self.spend(self.state_cells / 64, span)?;
            }
        }
        let mut index = &object.index;
        // A reference parameter may keep its index in a scratch cell.
        while let Expr::Read(place) = index {
            self.note_cells(place.array);
            index = &place.index;
        }
        for leaf in object.leaves() {
            match leaf {
                Leaf::Variable(..) | Leaf::Clock(_) => self.usage.reads_state = true,
                Leaf::Frame(array, _) => self.note_cells(*array),
                Leaf::Table(_) | Leaf::Channel(_) | Leaf::Ignored => {}
            }
        }
        Ok(Value::Object(object))
    }

    fn note_cells(&mut self, array: Array) {
        if let Array::Frame { first, .. } = array {
            self.usage.lowest_cell =
                Some(self.usage.lowest_cell.map_or(first, |cell| cell.min(first)));
        }
    }

    pub(super) fn symbol_value(&mut self, symbol: Symbol, name: &str, span: Span) -> Read<Value> {
        let what = match symbol {
            Symbol::Object(object) => return self.used(object, span),
            Symbol::Type(..) => "a type",
            Symbol::Function(_) => "a function, to be called with brackets",
            Symbol::Template(_) if self.scope.setting == Setting::Query => {
                "a process, to be followed by a dot and a location or a variable"
            }
            Symbol::Template(_) => "a process, which only a query can look into",
        };
        mistake(span, format!("`{name}` is {what}"))
    }

    fn name(&mut self, name: &str, span: Span) -> Read<Value> {
        match self.find(name) {
            Some(symbol) => self.symbol_value(symbol.clone(), name, span),
            None => predefined(name).map_or_else(|| self.unknown(name, span), Ok),
        }
    }

    fn element(&mut self, array: &tree::Expr, index: &tree::Expr) -> Read<Value> {
        let object = self.value(array)?.object("an array", array.span)?;
        let noun = object.ty.noun();
        match object.element(self.integer(index)?) {
            Some(element) => Ok(Value::Object(element)),
            None => mistake(array.span, format!("expected an array, but this is {noun}")),
        }
    }

    fn unary(&mut self, op: UnaryOp, operand: &tree::Expr) -> Read<Value> {
        Ok(match (op, self.value(operand)?.loaded()) {
            (UnaryOp::Not, Value::Integer(test)) => Value::Integer(builder::not(test)),
            (UnaryOp::Not, other) => other.predicate(operand.span)?.negated().into(),
            (_, Value::Ignored) => Value::Ignored,
            (UnaryOp::Minus, Value::Clocks(clocks)) => Value::Clocks(Box::new(clocks.negated())),
            (UnaryOp::Minus, other) => Value::Integer(other.integer(operand.span)?.negated()),
            (UnaryOp::Plus, clocks @ Value::Clocks(_)) => clocks,
            (UnaryOp::Plus, other) => Value::Integer(other.integer(operand.span)?),
        })
    }

    fn arithmetic(
        &mut self,
        operator: Operator,
        left: &tree::Expr,
        right: &tree::Expr,
    ) -> Read<Value> {
        let (span, size) = (left.span.to(right.span), self.size);
        if self.scope.setting == Setting::Invariant && operator == Operator::Compare(Relation::Eq) {
            for (side, rate) in [(left, right), (right, left)] {
                if let ExprKind::Rate(clock) = &side.kind {
                    return self.rate(clock, rate, span);
                }
            }
        }
        let (a, left_usage) = self.watched(|lowering| lowering.value(left));
        let a = a?.loaded();
        let (b, usage) = self.watched(|lowering| lowering.value(right));
        let b = b?.loaded();
        let equality = matches!(operator, Operator::Ne | Operator::Compare(Relation::Eq));
        Ok(match (operator, a, b) {
            (_, Value::Integer(a), Value::Integer(b)) => Value::Integer(binary(operator, a, b)),
            (_, Value::Ignored, _) | (_, _, Value::Ignored) => Value::Ignored,
            (_, Value::Object(a), Value::Object(b)) if equality => {
                let equal = self.equal(a, b, usage.assigns, span)?;
                Value::Integer(if operator == Operator::Ne {
                    builder::not(equal)
                } else {
                    equal
                })
            }
            (_, a @ Value::Formula(_), b) | (_, a, b @ Value::Formula(_)) if equality => {
                let sides = [
                    a.into_truth(&self.network, left.span)?,
                    b.into_truth(&self.network, right.span)?,
                ];
                let differ = self.exclusive(sides, self.size - size, span)?;
                if operator == Operator::Ne {
                    differ
                } else {
                    differ.negated()
                }
                .into()
            }
            (Operator::Add | Operator::Sub | Operator::Ne | Operator::Compare(_), a, b) => {
                let (mut a, mut b) = (a.clocks(left.span)?, b.clocks(right.span)?);
                // The index of a clock is read before any offset, so it takes an earlier one along.
                let interfere = left_usage.assigns || usage.assigns;
                let clock = b.plus.as_mut().or(b.minus.as_mut());
                if let Some(clock) =
                    clock.filter(|clock| interfere && !matches!(clock.index, Expr::Const(_)))
                {
                    let mut setup = Vec::new();
                    a.offset = self.pinned(a.offset, &mut setup);
                    clock.index = after(setup, clock.index.clone());
                }
                let sum = a.plus(
                    if operator == Operator::Add {
                        b
                    } else {
                        b.negated()
                    },
                    span,
                )?;
                match operator {
                    Operator::Compare(relation) => constraint(sum, relation).into(),
                    Operator::Ne => constraint(sum, Relation::Eq).negated().into(),
                    _ => Value::Clocks(Box::new(sum)),
                }
            }
            (_, a, b) => Value::Integer(binary(
                operator,
                a.integer(left.span)?,
                b.integer(right.span)?,
            )),
        })
    }

    /// `abs`, for which the value is needed twice.
    pub(super) fn magnitude(&mut self, value: Expr) -> Expr {
        let mut setup = Vec::new();
        let value = self.pinned(value, &mut setup);
        let negative = compare(Relation::Lt, value.clone(), 0);
        after(setup, choice(negative, value.clone().negated(), value))
    }
}

/// That `difference`, which has a clock, stands in `relation` to 0.
fn constraint(difference: Clocks, relation: Relation) -> Predicate {
    if difference.plus.is_none() {
        return constraint(difference.negated(), relation.mirrored());
    }
    let Clocks {
        plus,
        minus,
        offset,
    } = difference.negated();
    Predicate::Clock {
        left: minus.expect("it was the positive clock"),
        right: plus,
        relation,
        bound: offset,
    }
}
