//! What an expression comes to, and its conversions.

use super::builder::{binary, is_boolean};
use super::object::{Leaf, Object};
use crate::model::{ClockRef, Expr, Network, Operator, Predicate, Statement};
use crate::syntax::uppaal::refusal::{Cause, Read, mistake};
use uta_oracle::language::uppaal::tree::Span;

pub(super) enum Value {
    Integer(Expr),
    Object(Object),
    Clocks(Box<Clocks>),
    /// A test that is about clocks or `deadlock`.
    Formula(Predicate),
    /// A double or a hybrid clock.
    Ignored,
    /// Side effects and no value.
    Nothing(Vec<Statement>),
}

/// `plus - minus + offset`.
pub(super) struct Clocks {
    pub plus: Option<ClockRef>,
    pub minus: Option<ClockRef>,
    pub offset: Expr,
}

impl Clocks {
    pub(super) fn of(clock: ClockRef) -> Self {
        Self {
            plus: Some(clock),
            minus: None,
            offset: Expr::Const(0),
        }
    }

    pub(super) fn negated(self) -> Self {
        Self {
            plus: self.minus,
            minus: self.plus,
            offset: match self.offset {
                Expr::Neg(inner) => *inner,
                offset => offset.negated(),
            },
        }
    }

    pub(super) fn plus(self, other: Self, span: Span) -> Read<Self> {
        if self.plus.is_some() && other.plus.is_some()
            || self.minus.is_some() && other.minus.is_some()
        {
            return mistake(
                span,
                "clocks cannot be added; only a difference `x - y` can be compared",
            );
        }
        Ok(Self {
            plus: self.plus.or(other.plus),
            minus: self.minus.or(other.minus),
            offset: binary(Operator::Add, self.offset, other.offset),
        })
    }
}

pub(super) fn refuse_double<T>(span: Span) -> Read<T> {
    let message = "doubles and hybrid clocks are not supported where they could control the model";
    Cause::Unsupported.at(span, message)
}

impl Value {
    /// The content of an object that is one integer or one clock. Anything else stays.
    pub(super) fn loaded(self) -> Self {
        let Self::Object(object) = self else {
            return self;
        };
        match (object.ty.simple(), object.leaves()[0].clone()) {
            (None, _) | (_, Leaf::Channel(_)) => Self::Object(object),
            (_, Leaf::Ignored) => Self::Ignored,
            (_, Leaf::Clock(array)) => Self::Clocks(Box::new(Clocks::of(ClockRef {
                array,
                index: object.index,
            }))),
            (_, leaf) => Self::Integer(leaf.read(object.index).expect("it holds integers")),
        }
    }

    pub(super) fn noun(&self) -> &'static str {
        match self {
            Self::Integer(_) => "an integer",
            Self::Object(object) => object.ty.noun(),
            Self::Clocks(_) => "a clock",
            Self::Formula(_) => "a test of clocks",
            Self::Ignored => "a double",
            Self::Nothing(_) => "no value",
        }
    }

    pub(super) fn unexpected<T>(&self, wanted: &str, span: Span) -> Read<T> {
        let message = format!("expected {wanted}, but this is {}", self.noun());
        match self {
            Self::Ignored => refuse_double(span),
            // A statistical analysis may use a clock as a number.
            Self::Clocks(_) => Cause::Unsupported.at(span, message),
            Self::Formula(_) => Cause::Unsupported.at(
                span,
                format!("{message}, which is supported only in guards, invariants and queries, and not in functions"),
            ),
            _ => mistake(span, message),
        }
    }

    pub(super) fn integer(self, span: Span) -> Read<Expr> {
        match self.loaded() {
            Self::Integer(value) => Ok(value),
            other => other.unexpected("an integer", span),
        }
    }

    pub(super) fn clocks(self, span: Span) -> Read<Clocks> {
        match self.loaded() {
            Self::Clocks(clocks) => Ok(*clocks),
            Self::Integer(offset) => Ok(Clocks {
                plus: None,
                minus: None,
                offset,
            }),
            other => other.unexpected("a clock or an integer", span),
        }
    }

    pub(super) fn predicate(self, span: Span) -> Read<Predicate> {
        match self.loaded() {
            Self::Integer(test) => Ok(Predicate::Test(test)),
            Self::Formula(predicate) => Ok(predicate),
            other => other.unexpected("a test", span),
        }
    }

    /// As a side of `==` whose other side is a test, and so 0 or 1.
    pub(super) fn into_truth(self, network: &Network, span: Span) -> Read<Predicate> {
        match self.predicate(span)? {
            Predicate::Test(test) if !is_boolean(&test, network) => mistake(
                span,
                "a test of clocks can only be compared with another test",
            ),
            predicate => Ok(predicate),
        }
    }

    pub(super) fn object(self, wanted: &str, span: Span) -> Read<Object> {
        match self {
            Self::Object(object) => Ok(object),
            other => other.unexpected(wanted, span),
        }
    }
}

impl From<Predicate> for Value {
    fn from(predicate: Predicate) -> Self {
        match predicate {
            Predicate::Test(test) => Self::Integer(test),
            other => Self::Formula(other),
        }
    }
}
