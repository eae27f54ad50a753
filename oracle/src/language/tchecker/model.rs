//! A network of updatable timed automata, as plain data.
//!
//! Every index must point at something that exists, and every size must be at least 1: the
//! oracle trusts whoever builds the model, and panics otherwise.

pub use crate::language::ids::{ClockId, EdgeId, LocationId, ProcessId};

/// A position in [`Model::clocks`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ClockArrayId(pub usize);

/// A position in [`Model::variables`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct VariableId(pub usize);

/// A position in [`Model::events`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct EventId(pub usize);

/// A position in [`Edge::locals`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct LocalId(pub usize);

/// A network of processes over shared clocks and integer variables.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Model {
    /// The clock declarations.
    pub clocks: Vec<ClockArray>,
    /// The integer declarations.
    pub variables: Vec<Variable>,
    /// The names of the events.
    pub events: Vec<String>,
    /// The processes.
    pub processes: Vec<Process>,
    /// The `sync` lines, each with its parties in the order written.
    pub syncs: Vec<Vec<Party>>,
}

/// An array of clocks.
#[derive(Clone, Debug, PartialEq)]
pub struct ClockArray {
    /// Its name.
    pub name: String,
    /// Its number of cells.
    pub size: usize,
}

/// An array of bounded integers.
#[derive(Clone, Debug, PartialEq)]
pub struct Variable {
    /// Its name.
    pub name: String,
    /// Its number of cells.
    pub size: usize,
    /// The least value of a cell.
    pub min: i64,
    /// The greatest value of a cell.
    pub max: i64,
    /// The first value of every cell.
    pub initial: i64,
}

/// One automaton of the network.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Process {
    /// Its name.
    pub name: String,
    /// Its locations.
    pub locations: Vec<Location>,
    /// Its edges, in declaration order.
    pub edges: Vec<Edge>,
}

/// A location of a process.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Location {
    /// Its name.
    pub name: String,
    /// Whether the process may start here.
    pub initial: bool,
    /// Whether time stops here and the next step must move a committed process.
    pub committed: bool,
    /// Whether time stops here.
    pub urgent: bool,
    /// The labels that it carries.
    pub labels: Vec<String>,
    /// What holds while the process is here.
    pub invariant: Vec<Conjunct>,
}

/// An edge of a process.
#[derive(Clone, Debug, PartialEq)]
pub struct Edge {
    /// Where it starts.
    pub source: LocationId,
    /// Where it ends.
    pub target: LocationId,
    /// Its event.
    pub event: EventId,
    /// Its guard, from left to right.
    pub guard: Vec<Conjunct>,
    /// The size of each local array. Cells hold 64 bits and start at 0.
    pub locals: Vec<usize>,
    /// What it does, in order.
    pub statements: Vec<Statement>,
}

/// One party of a `sync` line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Party {
    /// The process that takes part.
    pub process: ProcessId,
    /// The event of its edge.
    pub event: EventId,
    /// Whether the step goes on without it when its location has no such edge.
    pub weak: bool,
}

/// An integer term. As a test it is true unless 0.
#[derive(Clone, Debug, PartialEq)]
pub enum Expr {
    /// A constant.
    Const(i64),
    /// The value of a cell.
    Read(Place),
    /// `-a`.
    Neg(Box<Expr>),
    /// `!a`, which is 0 or 1.
    Not(Box<Expr>),
    /// `a OP b`.
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    /// `a && b && ...`, which short-circuits and is 0 or 1.
    And(Vec<Expr>),
    /// `if c then a else b`, which evaluates one branch only.
    If(Box<Expr>, Box<Expr>, Box<Expr>),
}

/// An operator on integers. Comparisons give 0 or 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOp {
    /// `+`
    Add,
    /// `-`
    Sub,
    /// `*`
    Mul,
    /// `/`, truncating toward zero.
    Div,
    /// `%`, with the sign of the dividend.
    Rem,
    /// `==`
    Eq,
    /// `!=`
    Ne,
    /// `<`
    Lt,
    /// `<=`
    Le,
    /// `>=`
    Ge,
    /// `>`
    Gt,
}

/// An integer cell: an array and an index, which is `Const(0)` for a scalar.
#[derive(Clone, Debug, PartialEq)]
pub enum Place {
    /// A cell of a declared variable.
    Global(VariableId, Box<Expr>),
    /// A cell of one of the edge's locals.
    Local(LocalId, Box<Expr>),
}

/// A clock cell: an array and an index, which is `Const(0)` for a scalar.
#[derive(Clone, Debug, PartialEq)]
pub struct ClockRef {
    /// The array.
    pub array: ClockArrayId,
    /// The index.
    pub index: Expr,
}

/// How a clock, or a difference of clocks, compares with its bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// `<`
    Lt,
    /// `<=`
    Le,
    /// `==`
    Eq,
    /// `>=`
    Ge,
    /// `>`
    Gt,
}

/// One conjunct of a guard or an invariant.
#[derive(Clone, Debug, PartialEq)]
pub enum Conjunct {
    /// An integer test.
    Test(Expr),
    /// `left - right RELATION bound`.
    Clock {
        /// The clock that counts positively.
        left: ClockRef,
        /// The clock that is subtracted, if any.
        right: Option<ClockRef>,
        /// The comparison.
        relation: Relation,
        /// The right-hand side.
        bound: Expr,
    },
}

/// One statement of an edge.
#[derive(Clone, Debug, PartialEq)]
pub enum Statement {
    /// `place = value`.
    Assign(Place, Expr),
    /// The declaration of a local, which sets every cell.
    Local(LocalId, Expr),
    /// `target = source + offset`.
    Clock {
        /// The clock that is written.
        target: ClockRef,
        /// The clock that is read, if any.
        source: Option<ClockRef>,
        /// What is added.
        offset: Expr,
    },
    /// `if test then ... else ... end`.
    If(Expr, Vec<Statement>, Vec<Statement>),
    /// `while test do ... end`.
    While(Expr, Vec<Statement>),
}

impl Model {
    /// The number of clock cells, not counting [`ClockId::ZERO`].
    pub fn clock_count(&self) -> usize {
        self.clocks.iter().map(|array| array.size).sum()
    }

    /// The names of the clock cells, starting with that of `ClockId(1)`.
    pub fn clock_names(&self) -> Vec<String> {
        let arrays = self.clocks.iter();
        arrays.flat_map(|a| cell_names(&a.name, a.size)).collect()
    }

    /// The names of the integer cells, in declaration order.
    pub fn variable_names(&self) -> Vec<String> {
        let arrays = self.variables.iter();
        arrays.flat_map(|a| cell_names(&a.name, a.size)).collect()
    }
}

fn cell_names(name: &str, size: usize) -> impl Iterator<Item = String> {
    (0..size).map(move |index| match size {
        1 => name.to_owned(),
        _ => format!("{name}[{index}]"),
    })
}
