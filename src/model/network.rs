//! A checked network of updatable timed automata: plain data, with every name resolved.

use crate::index::index_type;

index_type! { ProcessId(u32) }
index_type! {
    /// A location of one process.
    LocationId(u32)
}
index_type! { EventId(u32) }
index_type! {
    /// A declared array of integers.
    VariableId(u32)
}
index_type! {
    /// A declared array of clocks.
    ClockArrayId(u32)
}
index_type! {
    /// A local array of one edge's statements.
    LocalId(u32)
}
index_type! {
    /// Where a declaration stands in whatever it was read from.
    Origin(u32)
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Network {
    pub name: String,
    pub clocks: Vec<ClockArray>,
    pub variables: Vec<Variable>,
    pub events: Vec<String>,
    pub processes: Vec<Process>,
    pub syncs: Vec<Vec<Party>>,
}

#[derive(Clone, Debug)]
pub(crate) struct ClockArray {
    pub name: String,
    pub size: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Variable {
    pub name: String,
    pub size: usize,
    pub min: i64,
    pub max: i64,
    pub initial: i64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Process {
    pub name: String,
    pub locations: Vec<Location>,
    pub edges: Vec<Edge>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Location {
    pub name: String,
    pub initial: bool,
    pub committed: bool,
    pub urgent: bool,
    pub labels: Vec<String>,
    pub invariant: Vec<Conjunct>,
    pub origin: Origin,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Edge {
    pub source: LocationId,
    pub target: LocationId,
    pub event: EventId,
    pub guard: Vec<Conjunct>,
    /// The size of each local array.
    pub locals: Vec<usize>,
    pub statements: Vec<Statement>,
    pub origin: Origin,
}

/// One `P@e` or `P@e?` of a synchronisation.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Party {
    pub process: ProcessId,
    pub event: EventId,
    pub weak: bool,
}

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
}

/// An integer expression. Tests give 0 or 1.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Expr {
    Const(i64),
    Read(Box<Place>),
    Neg(Box<Expr>),
    Not(Box<Expr>),
    Binary(Operator, Box<[Expr; 2]>),
    And(Vec<Expr>),
    If(Box<[Expr; 3]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Array {
    Global(VariableId),
    Local(LocalId),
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

fn cell_names(name: &str, size: usize) -> impl Iterator<Item = String> {
    (0..size).map(move |i| {
        if size == 1 {
            name.to_owned()
        } else {
            format!("{name}[{i}]")
        }
    })
}

impl Network {
    /// The name of each clock, starting with the zero clock.
    pub(crate) fn clock_names(&self) -> Vec<String> {
        let cells = self
            .clocks
            .iter()
            .flat_map(|array| cell_names(&array.name, array.size));
        std::iter::once("0".to_owned()).chain(cells).collect()
    }

    /// The name of each integer cell.
    pub(crate) fn variable_names(&self) -> Vec<String> {
        self.variables
            .iter()
            .flat_map(|array| cell_names(&array.name, array.size))
            .collect()
    }

    /// Every label of every location, with repeats.
    pub(crate) fn labels(&self) -> impl Iterator<Item = &str> {
        let locations = self.processes.iter().flat_map(|process| &process.locations);
        locations
            .flat_map(|location| &location.labels)
            .map(String::as_str)
    }
}
