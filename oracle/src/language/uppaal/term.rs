//! Expressions, statements and functions whose names are resolved.

use super::tree::{BinaryOp, Quantifier};
use super::types::{Domain, Range, Type};
use crate::language::ids::{LocationId, ProcessId};
use std::collections::BTreeMap;
use std::sync::Arc;

/// An expression and its type.
#[derive(Clone, Debug)]
pub(super) struct Term {
    pub kind: Kind,
    pub ty: Type,
}

#[derive(Clone, Debug)]
pub(super) enum Kind {
    Constant(i64),
    /// The object that starts at this slot of the model.
    Static(usize),
    /// The object of the n-th name in scope among parameters, locals and bound names.
    Local(usize),
    Element {
        array: Box<Term>,
        index: Box<Term>,
        indices: Range,
        /// The number of slots in an element.
        stride: usize,
    },
    /// The part of a record that starts this many slots in.
    Field(Box<Term>, usize),
    /// `{a, b}`
    List(Vec<Term>),
    /// Whether some process is in its location.
    At(Vec<(ProcessId, LocationId)>),
    /// `P(i, j).name`: the arguments, and what the whole means for each process.
    OfProcess(Vec<Term>, BTreeMap<Vec<i64>, Term>),
    Deadlock,
    Not(Box<Term>),
    Abs(Box<Term>),
    Binary(BinaryOp, Box<Term>, Box<Term>),
    Conditional(Box<Term>, Box<Term>, Box<Term>),
    Quantified(Quantifier, Box<Bounds>, Box<Term>),
    /// `target = value` or `target += value`, which stands for its target afterwards.
    Assign(Option<BinaryOp>, Box<Term>, Box<Term>),
    /// `target++` or `target--`, with 1 or -1.
    Postfix(Box<Term>, i64),
    Call(Arc<Function>, Vec<Term>),
    /// `a, b`, which has the value of the last, or is true if there is none.
    Sequence(Vec<Term>),
}

impl Term {
    pub fn new(kind: Kind, ty: Type) -> Term {
        Term { kind, ty }
    }

    pub fn constant(value: i64) -> Term {
        Term::new(Kind::Constant(value), Type::range(Range::new(value, value)))
    }

    /// What stands for a double, a string or a hybrid clock.
    pub fn ignored() -> Term {
        Term::new(Kind::Constant(0), Type::IGNORED)
    }

    /// Whether it names an object, rather than computes a value.
    pub fn is_object(&self) -> bool {
        match &self.kind {
            Kind::Static(_) | Kind::Local(_) | Kind::Assign(..) => true,
            Kind::Element { array: whole, .. } | Kind::Field(whole, _) => whole.is_object(),
            Kind::Conditional(_, a, b) => a.is_object() && b.is_object(),
            Kind::OfProcess(_, cases) => cases.values().all(Term::is_object),
            _ => false,
        }
    }

    /// The terms directly inside it.
    pub fn operands(&self) -> Vec<&Term> {
        match &self.kind {
            Kind::Constant(_) | Kind::Static(_) | Kind::Local(_) => Vec::new(),
            Kind::At(_) | Kind::Deadlock => Vec::new(),
            Kind::Field(a, _) | Kind::Not(a) | Kind::Abs(a) | Kind::Postfix(a, _) => vec![a],
            Kind::Element { array, index, .. } => vec![array, index],
            Kind::Binary(_, a, b) | Kind::Assign(_, a, b) => vec![a, b],
            Kind::Conditional(condition, a, b) => vec![condition, a, b],
            Kind::Quantified(_, bounds, body) => vec![&bounds.low, &bounds.high, body],
            Kind::List(all) | Kind::Call(_, all) | Kind::Sequence(all) => all.iter().collect(),
            Kind::OfProcess(arguments, cases) => arguments.iter().chain(cases.values()).collect(),
        }
    }

    /// The first slot and the size of the named object that it is a part of, outside functions.
    pub fn whole(&self) -> Option<(usize, usize)> {
        match &self.kind {
            Kind::Static(first) => Some((*first, self.ty.size())),
            Kind::Element { array: whole, .. } | Kind::Field(whole, _) => whole.whole(),
            Kind::Conditional(_, a, b) => a.whole().filter(|&whole| Some(whole) == b.whole()),
            _ => None,
        }
    }
}

/// The least and the greatest value of a bound name.
#[derive(Clone, Debug)]
pub(super) struct Bounds {
    pub low: Term,
    pub high: Term,
}

/// A guard or an invariant: in each discrete state, a conjunction of clock constraints or false.
#[derive(Debug)]
pub(super) enum Guard {
    Test(Term),
    /// A comparison with clocks in it, which is not `!=`.
    Clocks(BinaryOp, Term, Term),
    All(Vec<Guard>),
    If(Term, Box<Guard>, Box<Guard>),
    Forall(Bounds, Box<Guard>),
}

impl Guard {
    pub const TRUE: Guard = Guard::All(Vec::new());

    /// The two sides of each comparison with clocks in it.
    pub fn comparisons(&self) -> Vec<(&Term, &Term)> {
        match self {
            Guard::Test(_) => Vec::new(),
            Guard::Clocks(_, a, b) => vec![(a, b)],
            Guard::All(parts) => parts.iter().flat_map(Guard::comparisons).collect(),
            Guard::If(_, a, b) => [a.comparisons(), b.comparisons()].concat(),
            Guard::Forall(_, body) => body.comparisons(),
        }
    }
}

#[derive(Debug)]
pub(super) struct Function {
    pub parameters: Vec<Parameter>,
    pub result: Type,
    pub result_domains: Vec<Domain>,
    pub body: Statement,
    /// How deeply its body nests, with those of the functions that it calls.
    pub nesting: usize,
}

#[derive(Debug)]
pub(super) struct Parameter {
    pub ty: Type,
    /// The slots of its copy, or `None` if it goes by reference.
    pub copy: Option<Vec<Domain>>,
    pub is_constant: bool,
}

#[derive(Debug)]
pub(super) enum Statement {
    /// A local with these slots, and its initialiser.
    Declare(Vec<Domain>, Option<Term>),
    Block(Vec<Statement>),
    Evaluate(Term),
    If(Term, Box<Statement>, Box<Statement>),
    /// `while`, `do` and C's `for`.
    Loop {
        tests_first: bool,
        condition: Term,
        body: Box<Statement>,
        step: Term,
    },
    ForEach(Bounds, Box<Statement>),
    Break,
    Continue,
    Return(Option<Term>),
    Assert(Term),
}

impl Statement {
    /// The outermost terms in it and in the statements inside it.
    pub fn terms(&self) -> Vec<&Term> {
        match self {
            Statement::Break | Statement::Continue => Vec::new(),
            Statement::Declare(_, term) | Statement::Return(term) => term.iter().collect(),
            Statement::Evaluate(term) | Statement::Assert(term) => vec![term],
            Statement::Block(all) => all.iter().flat_map(Statement::terms).collect(),
            Statement::If(condition, a, b) => [vec![condition], a.terms(), b.terms()].concat(),
            Statement::Loop {
                condition,
                body,
                step,
                ..
            } => [vec![condition, step], body.terms()].concat(),
            Statement::ForEach(Bounds { low, high }, body) => {
                [vec![low, high], body.terms()].concat()
            }
        }
    }
}
