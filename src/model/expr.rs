//! The expressions, conditions and statements of a network.
//!
//! The forms from [`Expr::Or`] on, and their like in the other types, come from UPPAAL models and
//! from queries. TChecker's format has no text for them.

use super::ids::{ClockArrayId, LocalId, LocationId, Origin, ProcessId, VariableId};
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Lt,
    Le,
    Eq,
    Ge,
    Gt,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Ne,
    Compare(Relation),
    Pow,
    Shl,
    Shr,
    Min,
    Max,
    BitAnd,
    BitOr,
    BitXor,
}

impl Operator {
    pub(crate) fn symbol(self) -> &'static str {
        match self {
            Self::Add => "+",
            Self::Sub => "-",
            Self::Mul => "*",
            Self::Div => "/",
            Self::Rem => "%",
            Self::Ne => "!=",
            Self::Compare(Relation::Lt) => "<",
            Self::Compare(Relation::Le) => "<=",
            Self::Compare(Relation::Eq) => "==",
            Self::Compare(Relation::Ge) => ">=",
            Self::Compare(Relation::Gt) => ">",
            Self::Pow => "**",
            Self::Shl => "<<",
            Self::Shr => ">>",
            Self::Min => "min",
            Self::Max => "max",
            Self::BitAnd => "&",
            Self::BitOr => "|",
            Self::BitXor => "^",
        }
    }
}

/// An integer expression, evaluated from the left. Tests give 0 or 1.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Expr {
    Const(i64),
    Read(Box<Place>),
    Neg(Box<Expr>),
    Not(Box<Expr>),
    Binary(Operator, Box<[Expr; 2]>),
    And(Vec<Expr>),
    If(Box<[Expr; 3]>),
    Or(Vec<Expr>),
    /// Whether a process is in a location.
    At(ProcessId, LocationId),
    /// An entry of a constant array. The index is within it, unless it faults.
    Lookup(Arc<[i64]>, Box<Expr>),
    /// A value, which is a fault unless the check allows it.
    Checked(Check, Box<Expr>),
    /// The value of an expression after some statements, none of which jumps out. In a condition
    /// they assign frame cells only.
    After(Vec<Statement>, Box<Expr>),
}

/// A range that a value must be in, and why.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Check {
    pub rule: Rule,
    pub min: i32,
    pub max: i32,
    /// The declaration of the array, variable, function or clock.
    pub subject: Origin,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rule {
    Index,
    Assignment,
    Result,
    /// The end of a function that must return a value is not reached.
    NoResult,
    Assertion,
    /// A clock is not set to a negative number. There is no `max`.
    ClockValue,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Array {
    Global(VariableId),
    Local(LocalId),
    /// Scratch cells. No function calls itself, so each has its own cells for good.
    Frame {
        first: u32,
        size: u32,
    },
}

/// An integer cell. A plain variable is cell 0 of an array of one.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Place {
    pub array: Array,
    pub index: Expr,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ClockRef {
    pub array: ClockArrayId,
    pub index: Expr,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Conjunct {
    Test(Expr),
    /// `left - right` stands in `relation` to `bound`.
    Clock {
        left: ClockRef,
        right: Option<ClockRef>,
        relation: Relation,
        bound: Expr,
    },
    /// The first conjunction if the test holds, and else the second.
    If(Expr, Vec<Conjunct>, Vec<Conjunct>),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Statement {
    Assign(Place, Expr),
    /// Declares a local array, setting every cell.
    Local(LocalId, Expr),
    /// `target = source + offset`.
    Clock {
        target: ClockRef,
        source: Option<ClockRef>,
        offset: Expr,
    },
    If(Expr, Vec<Statement>, Vec<Statement>),
    While(Expr, Vec<Statement>),
    /// A test, a body, and what follows each round of the body.
    For(Expr, Vec<Statement>, Vec<Statement>),
    /// Runs the body of a function, whose arguments and result are in frame cells.
    Call(Arc<[Statement]>),
    Jump(Jump),
    /// Sets these frame cells to 0.
    Clear {
        first: u32,
        size: u32,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Jump {
    Break,
    Continue,
    Return,
}

impl Relation {
    /// The relation with its sides swapped.
    pub(crate) fn mirrored(self) -> Self {
        match self {
            Self::Lt => Self::Gt,
            Self::Le => Self::Ge,
            Self::Eq => Self::Eq,
            Self::Ge => Self::Le,
            Self::Gt => Self::Lt,
        }
    }

    /// The relation that holds exactly when this one does not. Equality has none.
    pub(crate) fn negated(self) -> Option<Self> {
        match self {
            Self::Lt => Some(Self::Ge),
            Self::Le => Some(Self::Gt),
            Self::Eq => None,
            Self::Ge => Some(Self::Lt),
            Self::Gt => Some(Self::Le),
        }
    }
}

impl Check {
    #[inline]
    pub(crate) fn allows(self, value: i64) -> bool {
        i64::from(self.min) <= value && (value <= self.max.into() || self.rule == Rule::ClockValue)
    }
}

impl Expr {
    pub(crate) fn binary(operator: Operator, left: Self, right: Self) -> Self {
        Self::Binary(operator, Box::new([left, right]))
    }

    pub(crate) fn negated(self) -> Self {
        match self {
            Self::Const(value) if value != i64::MIN => Self::Const(-value),
            other => Self::Neg(Box::new(other)),
        }
    }
}

/// For code that is only ever given networks in TChecker's language, on a form that it lacks.
#[track_caller]
pub(crate) fn beyond_tchecker() -> ! {
    unreachable!("only networks with channels have this form")
}
