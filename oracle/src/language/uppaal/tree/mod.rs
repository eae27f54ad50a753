//! A model or a query as it was written: plain data, with no name resolved and nothing evaluated.
//!
//! The engine and the oracle each give these trees a meaning, and share nothing else. They follow
//! the language as it grows, so they are **no part of the stable API**.
//!
//! A reader removes only what is a matter of spelling:
//!
//! - brackets, comments, and the words `and`, `or`, `not` and `:=`, which become their symbols;
//! - the 3.x forms: `const N 4` becomes `const int N = 4`, a comma in a guard becomes `&&`, and a
//!   parameter that is not `const` goes by reference;
//! - `int a, b[2];` becomes one declaration for each name;
//! - a branchpoint: each edge into it is joined with each edge out of it;
//! - strings in a model: the type is `int32_t`, and each text is a number of its own;
//! - values on channels, which become assignments to and from a variable for each;
//! - what only a statistical or game analysis reads: rates of locations, weights, `progress`,
//!   `gantt` and whether an edge is controllable.
//!
//! Two trees are equal if they differ only in their [`Span`]s.

mod declaration;
mod expression;
mod query;
mod span;
mod system;

pub use declaration::{
    BaseType, Binder, Block, Declaration, Dimension, Function, Initialiser, Parameter, Qualifiers,
    Statement, Type, Variable,
};
pub use expression::{BinaryOp, Expr, ExprKind, Quantifier, UnaryOp};
pub use query::{Extremum, Query};
pub use span::{Name, Span};
pub use system::{
    ChannelPriority, Direction, Document, Edge, Instantiation, Item, Location, LocationKind, Point,
    StoredQuery, Synchronisation, Template,
};
