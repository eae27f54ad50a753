//! Expressions.

use super::{Binder, Name, Span};

/// An expression and its place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expr {
    /// What it is.
    pub kind: ExprKind,
    /// Where it stands.
    pub span: Span,
}

impl From<ExprKind> for Expr {
    fn from(kind: ExprKind) -> Expr {
        Expr {
            kind,
            span: Span::default(),
        }
    }
}

/// The forms of an expression.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ExprKind {
    /// `42`. It is never negative in a tree that was read: `-1` is a negation.
    Integer(i64),
    /// `true` or `false`.
    Boolean(bool),
    /// `0.5`, as written.
    Real(String),
    /// `"text"`, without the quotes. In a query on a TChecker model it is a name, which lets a
    /// label be any text.
    Quoted(String),
    /// `n`.
    Name(String),
    /// `deadlock`, in a query.
    Deadlock,
    /// `a[i]`.
    Index(Box<Expr>, Box<Expr>),
    /// `r.f`: a field of a record or, in a query, a location, variable or function of a process.
    /// A TChecker name with dots in it is read as such a chain too.
    Member(Box<Expr>, Name),
    /// `f(a, b)`: a call or, in a query, a process such as `Train(2)`.
    Call(Box<Expr>, Vec<Expr>),
    /// `x'`, the rate of a clock.
    Rate(Box<Expr>),
    /// `-a`, `+a` or `!a`.
    Unary(UnaryOp, Box<Expr>),
    /// `a + b` and the like.
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    /// `condition ? a : b`.
    Conditional(Box<Expr>, Box<Expr>, Box<Expr>),
    /// `target = value`, or with an operator `target += value` and the like.
    Assign {
        /// The operator before `=`, if any.
        op: Option<BinaryOp>,
        /// What is assigned to.
        target: Box<Expr>,
        /// The right side.
        value: Box<Expr>,
    },
    /// `++a`, `--a`, `a++` or `a--`.
    Increment {
        /// What changes.
        target: Box<Expr>,
        /// 1 or -1.
        by: i64,
        /// Whether the operator comes last, so that the value is the old one.
        postfix: bool,
    },
    /// `forall (i : T) body` and the like.
    Quantified(Quantifier, Box<Binder>, Box<Expr>),
}

/// An operator before its operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum UnaryOp {
    /// `-`
    Minus,
    /// `+`
    Plus,
    /// `!` or `not`
    Not,
}

/// An operator between its operands, from those that bind most tightly to those that bind least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BinaryOp {
    /// `**`
    Power,
    /// `*`
    Multiply,
    /// `/`, which rounds towards 0
    Divide,
    /// `%`, which has the sign of its left operand
    Remainder,
    /// `+`
    Add,
    /// `-`
    Subtract,
    /// `<<`
    ShiftLeft,
    /// `>>`
    ShiftRight,
    /// `<?`
    Minimum,
    /// `>?`
    Maximum,
    /// `<`
    Less,
    /// `<=`
    LessEqual,
    /// `>=`
    GreaterEqual,
    /// `>`
    Greater,
    /// `==`
    Equal,
    /// `!=`
    NotEqual,
    /// `&`
    BitAnd,
    /// `^`
    BitXor,
    /// `|`
    BitOr,
    /// `&&` or `and`
    And,
    /// `||` or `or`
    Or,
    /// `xor`, of truth values
    Xor,
    /// `imply`
    Imply,
}

/// What is made of the values of a body over a range.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Quantifier {
    /// `forall`
    Forall,
    /// `exists`
    Exists,
    /// `sum`
    Sum,
}
