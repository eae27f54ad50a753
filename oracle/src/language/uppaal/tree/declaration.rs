//! Types, declarations, functions and their statements.

use super::{Expr, Name, Span};

/// A type without the array dimensions, which follow the declared name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Type {
    /// The words before the base.
    pub qualifiers: Qualifiers,
    /// The base.
    pub base: BaseType,
    /// Where it stands.
    pub span: Span,
}

impl From<BaseType> for Type {
    fn from(base: BaseType) -> Type {
        Type {
            qualifiers: Qualifiers::default(),
            base,
            span: Span::default(),
        }
    }
}

/// The words that may stand before a type.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Qualifiers {
    /// `const`
    pub constant: bool,
    /// `meta`
    pub meta: bool,
    /// `urgent`, of a channel
    pub urgent: bool,
    /// `broadcast`, of a channel
    pub broadcast: bool,
    /// `hybrid`, of a clock
    pub hybrid: bool,
}

/// A type without qualifiers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum BaseType {
    /// `int`
    Int,
    /// `int[low, high]`
    Range(Box<Expr>, Box<Expr>),
    /// `bool`
    Bool,
    /// `scalar[size]`, whose values are 0 to `size - 1`
    Scalar(Box<Expr>),
    /// `clock`
    Clock,
    /// `chan`
    Channel,
    /// `double`
    Double,
    /// `string`
    String,
    /// `void`
    Void,
    /// `struct { ... }`. No field has an initialiser.
    Record(Vec<Variable>),
    /// A name given by `typedef`, or a predefined one such as `int8_t`.
    Named(String),
}

/// What stands between the square brackets of a declared array.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Dimension {
    /// `[N + 1]`: the indices start at 0. A lone name is always read as this, so it may turn out
    /// to name a type, whose values are then the indices.
    Size(Expr),
    /// `[int[1, 3]]` or `[scalar[3]]`: the indices are the type's values.
    Type(Type),
}

/// `T name[2][3] = initialiser`: a variable, constant, clock, channel or field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variable {
    /// The type of the elements, or of the whole if there are no dimensions.
    pub ty: Type,
    /// The name.
    pub name: Name,
    /// The dimensions, outermost first.
    pub dimensions: Vec<Dimension>,
    /// The first value.
    pub initialiser: Option<Initialiser>,
}

/// The first value of a variable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Initialiser {
    /// An expression, which may be a whole array or record.
    Value(Expr),
    /// `{a, b}`: the elements of an array or the fields of a record, in order.
    List(Vec<Initialiser>, Span),
}

/// A parameter of a function, a template or a partial instantiation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parameter {
    /// The type of the elements, or of the whole if there are no dimensions.
    pub ty: Type,
    /// Whether it is written with `&`.
    pub by_reference: bool,
    /// The name.
    pub name: Name,
    /// The dimensions, outermost first.
    pub dimensions: Vec<Dimension>,
}

/// `name : T`, in a quantifier, a `select` or a loop.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Binder {
    /// The name.
    pub name: Name,
    /// The type whose values it takes, in rising order.
    pub ty: Type,
}

/// A declaration. Its name can be used from there to the end of the scope.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Declaration {
    /// A variable, constant, clock or channel.
    Variable(Variable),
    /// `typedef T name[2]`, which has no initialiser.
    Typedef(Variable),
    /// A function. There is none inside another.
    Function(Function),
}

/// `T name(parameters) { ... }`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Function {
    /// The type of the result.
    pub result: Type,
    /// The name.
    pub name: Name,
    /// The parameters.
    pub parameters: Vec<Parameter>,
    /// The body.
    pub body: Block,
}

/// `{ ... }`, which is a scope.
pub type Block = Vec<Statement>;

/// A statement. A list of expressions is written with commas and evaluated from the left; as a
/// condition it has the value of the last one, and holds if it is empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Statement {
    /// A local variable or type. It stands directly in a block.
    Declaration(Declaration),
    /// `{ ... }`. A lone `;` is an empty block.
    Block(Block),
    /// `expression;`
    Expression(Expr),
    /// `if (condition) then else otherwise`
    If {
        /// The condition.
        condition: Vec<Expr>,
        /// What is done if it holds.
        then: Box<Statement>,
        /// What is done if not.
        otherwise: Option<Box<Statement>>,
    },
    /// `while (condition) body`
    While(Vec<Expr>, Box<Statement>),
    /// `do body while (condition);`
    DoWhile(Box<Statement>, Vec<Expr>),
    /// `for (start; condition; step) body`
    For {
        /// What is evaluated first.
        start: Vec<Expr>,
        /// What is tested before each round.
        condition: Vec<Expr>,
        /// What is evaluated after each round.
        step: Vec<Expr>,
        /// The body.
        body: Box<Statement>,
    },
    /// `for (i : T) body`
    ForEach(Binder, Box<Statement>),
    /// `break;`
    Break(Span),
    /// `continue;`
    Continue(Span),
    /// `return;` or `return value;`
    Return(Option<Expr>, Span),
    /// `assert condition;`, a fault if the condition is false.
    Assert(Expr),
}
