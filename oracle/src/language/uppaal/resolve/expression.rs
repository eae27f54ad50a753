//! Expressions.

use super::operators::{assignment, binary, conditional, element, not};
use super::resolver::Resolver;
use crate::language::uppaal::error::{Error, Result, require};
use crate::language::uppaal::scope::Meaning;
use crate::language::uppaal::term::{Kind, Parameter, Term};
use crate::language::uppaal::tree::{BinaryOp, Binder, Expr, ExprKind, Quantifier, UnaryOp};
use crate::language::uppaal::types::Type;

impl Resolver<'_> {
    pub fn term(&mut self, expr: &Expr) -> Result<Term> {
        let term = self.nested(expr.span, |inner| match inner.family(expr) {
            Some((family, arguments)) if inner.chosen.is_none() => {
                inner.of_process(expr, &family, arguments).map(Some)
            }
            _ => inner.operation(expr),
        })?;
        term.ok_or_else(|| Error::new(expr.span, "the types do not fit"))
    }

    /// A term that must be an integer or a Boolean.
    pub fn integer(&mut self, expr: &Expr) -> Result<Term> {
        let term = self.term(expr)?;
        require(term.ty.is_integer(), expr.span, "expected an integer")?;
        Ok(term)
    }

    /// A term that must be true or false, and may depend on clocks.
    pub fn truth(&mut self, expr: &Expr) -> Result<Term> {
        let term = self.term(expr)?;
        require(term.ty.is_truth(), expr.span, "expected a condition")?;
        Ok(term)
    }

    /// A term that is given to an object of this type. For a double it is not even read.
    pub fn term_for(&mut self, ty: &Type, expr: &Expr) -> Result<Term> {
        if *ty == Type::IGNORED {
            return Ok(Term::ignored());
        }
        let term = self.term(expr)?;
        require(ty.matches(&term.ty), expr.span, "the types do not fit")?;
        Ok(term)
    }

    fn operation(&mut self, expr: &Expr) -> Result<Option<Term>> {
        Ok(match &expr.kind {
            ExprKind::Integer(value) => Some(Term::constant(*value)),
            ExprKind::Boolean(value) => Some(Term::constant((*value).into())),
            ExprKind::Real(_) => Some(Term::ignored()),
            ExprKind::Deadlock => Some(Term::new(Kind::Deadlock, Type::Constraint)),
            ExprKind::Name(_) | ExprKind::Quoted(_) | ExprKind::Member(..) => {
                match self.meaning(expr)? {
                    Meaning::Term(term) => Some(term),
                    _ => return Err(Error::new(expr.span, "expected a value")),
                }
            }
            ExprKind::Index(array, index) => element(self.term(array)?, self.term(index)?),
            ExprKind::Call(callee, arguments) => self.call(callee, arguments)?,
            ExprKind::Rate(_) => return Err(Error::new(expr.span, "a clock's rate must be 1")),
            ExprKind::Unary(UnaryOp::Not, a) => not(self.term(a)?),
            ExprKind::Unary(UnaryOp::Plus, a) => Some(self.term(a)?),
            ExprKind::Unary(UnaryOp::Minus, a) => {
                binary(BinaryOp::Subtract, Term::constant(0), self.term(a)?)
            }
            ExprKind::Binary(BinaryOp::Equal, a, b) if self.is_plain_rate(a, b)? => {
                Some(Term::constant(1))
            }
            ExprKind::Binary(op, a, b) => binary(*op, self.term(a)?, self.term(b)?),
            ExprKind::Conditional(condition, a, b) => {
                conditional(self.term(condition)?, self.term(a)?, self.term(b)?)
            }
            ExprKind::Assign { op, target, value } => match self.term(target)? {
                target if target.ty == Type::IGNORED => Some(Term::ignored()),
                target => assignment(*op, target, self.term(value)?),
            },
            ExprKind::Increment {
                target,
                by,
                postfix,
            } => match self.term(target)? {
                target if target.ty == Type::IGNORED => Some(Term::ignored()),
                target if *postfix && target.ty.is_integer() && target.is_object() => Some(
                    Term::new(Kind::Postfix(Box::new(target), *by), Type::INTEGER),
                ),
                target => assignment(Some(BinaryOp::Add), target, Term::constant(*by)),
            },
            ExprKind::Quantified(quantifier, binder, body) => {
                self.quantified(*quantifier, binder, body)?
            }
        })
    }

    /// Whether `a == b` gives a clock the rate 1, or a hybrid clock any rate.
    fn is_plain_rate(&mut self, a: &Expr, b: &Expr) -> Result<bool> {
        let (clock, rate) = match (&a.kind, &b.kind) {
            (ExprKind::Rate(clock), _) => (clock, b),
            (_, ExprKind::Rate(clock)) => (clock, a),
            _ => return Ok(false),
        };
        if self.term(clock)?.ty == Type::IGNORED {
            return Ok(true);
        }
        let rate = self.integer(rate)?;
        Ok(self.constant_value(&rate) == Some(1))
    }

    fn quantified(
        &mut self,
        quantifier: Quantifier,
        binder: &Binder,
        body: &Expr,
    ) -> Result<Option<Term>> {
        let bounds = self.bind(binder)?;
        // Over no values the body means nothing, and may name processes of which there are none.
        if let Some(low) = self.constant_value(&bounds.low)
            && self
                .constant_value(&bounds.high)
                .is_some_and(|high| high < low)
        {
            return Ok(Some(Term::constant(
                (quantifier == Quantifier::Forall).into(),
            )));
        }
        let body = self.truth(body)?;
        let ty = match (quantifier, body.ty.is_integer()) {
            (Quantifier::Sum, true) => Type::INTEGER,
            (Quantifier::Sum, false) => return Ok(None),
            (_, true) => Type::BOOL,
            (_, false) => Type::Constraint,
        };
        let kind = Kind::Quantified(quantifier, Box::new(bounds), Box::new(body));
        Ok(Some(Term::new(kind, ty)))
    }

    /// A constant reference to an integer stands for a variable only if that is what is written.
    fn argument(&mut self, parameter: &Parameter, expr: &Expr) -> Result<Term> {
        let term = self.term_for(&parameter.ty, expr)?;
        let is_named = matches!(
            expr.kind,
            ExprKind::Name(_) | ExprKind::Index(..) | ExprKind::Member(..)
        );
        if is_named || !parameter.is_constant || !term.ty.is_integer() {
            return Ok(term);
        }
        let value = Kind::Binary(BinaryOp::Add, Box::new(term), Box::new(Term::constant(0)));
        Ok(Term::new(value, Type::INTEGER))
    }

    fn call(&mut self, callee: &Expr, arguments: &[Expr]) -> Result<Option<Term>> {
        Ok(match (self.meaning(callee)?, arguments) {
            (Meaning::Abs, [argument]) => {
                let kind = Kind::Abs(Box::new(self.integer(argument)?));
                Some(Term::new(kind, Type::INTEGER))
            }
            (Meaning::Function(function), _) if function.parameters.len() == arguments.len() => {
                self.reach(function.nesting, callee.span)?;
                let pairs = function.parameters.iter().zip(arguments);
                let arguments = pairs.map(|(parameter, a)| self.argument(parameter, a));
                let (arguments, ty) = (arguments.collect::<Result<_>>()?, function.result.clone());
                Some(Term::new(Kind::Call(function, arguments), ty))
            }
            _ => None,
        })
    }
}
