//! The names that an attribute can use, and its integer expressions.

use crate::model::*;
use crate::syntax::source::{Problem, Text};
use crate::syntax::tchecker::locals::{Life, Locals};
use crate::syntax::tchecker::parser::{Reference, Term, TermKind};
use crate::syntax::tchecker::warnings::{Slip, Warnings};
use rustc_hash::FxHashMap;
use std::cell::{Cell, RefCell};

/// The most terms that nested chains of comparisons may add to a model.
const MAX_COPIED_TERMS: usize = 1_000_000;

pub(super) type Lowered<T> = Result<T, Problem>;

#[derive(Clone, Copy)]
pub(in crate::syntax::tchecker) enum Symbol {
    Clock(ClockArrayId),
    Integer(Array),
}

/// The clocks and variables, each with the position of its declaration.
pub(in crate::syntax::tchecker) type Globals<'a> = FxHashMap<&'a str, (Symbol, usize)>;

/// Counts the terms copied so far. The middle of a chain is copied, so nested chains double at
/// each level.
#[derive(Default)]
pub(in crate::syntax::tchecker) struct Budget(Cell<usize>);

pub(in crate::syntax::tchecker) struct Scope<'s, 'a> {
    pub network: &'s Network,
    pub globals: &'s Globals<'a>,
    /// Explains a name that is not in scope.
    pub unknown: &'s dyn Fn(Text<'a>) -> Problem,
    pub locals: &'s mut Locals<'a>,
    pub budget: &'s Budget,
    pub warnings: RefCell<&'s mut Warnings>,
}

fn has_chain(term: &Term) -> bool {
    matches!(term.kind, TermKind::Between(..)) || term.kind.children().iter().any(has_chain)
}

fn size(term: &Term) -> usize {
    1 + term.kind.children().iter().map(size).sum::<usize>()
}

impl<'a> Scope<'_, 'a> {
    fn symbol(&self, name: &str) -> Option<Symbol> {
        match self.locals.find(name) {
            Some((local, _)) => Some(Symbol::Integer(Array::Local(local))),
            None => Some(self.globals.get(name)?.0),
        }
    }

    pub(in crate::syntax::tchecker) fn knows(&self, name: &str) -> bool {
        self.symbol(name).is_some()
    }

    pub(super) fn resolve(
        &self,
        Reference { name, index }: &Reference<'a>,
    ) -> Lowered<(Symbol, Expr)> {
        let symbol = self
            .symbol(name.text)
            .ok_or_else(|| (self.unknown)(*name))?;
        let size = match symbol {
            Symbol::Clock(array) => self.network.clocks[array].size,
            Symbol::Integer(Array::Global(array)) => self.network.variables[array].size,
            Symbol::Integer(Array::Local(array)) => self.locals.sizes[array],
            Symbol::Integer(Array::Frame { .. }) => beyond_tchecker(),
        };
        let index = match index {
            Some(index) => self.integer(index, "an index")?,
            None if size == 1 => Expr::Const(0),
            None => return Err(needs_index(*name, size)),
        };
        Ok((symbol, self.unless_absent(*name, index)))
    }

    /// A local that does not exist has no cells, so that its use is a fault if it is run.
    #[inline(never)]
    fn unless_absent(&self, name: Text<'a>, index: Expr) -> Expr {
        if !matches!(self.locals.find(name.text), Some((_, Life::Absent))) {
            return index;
        }
        self.warnings.borrow_mut().add(Slip::Name, name.span(), || {
            format!(
                "the local `{}` exists only from its declaration to the end of its block; \
                 running this use is an error, reported as index -1",
                name.text
            )
        });
        Expr::Const(-1)
    }

    pub(super) fn has_clock(&self, term: &Term) -> bool {
        match &term.kind {
            TermKind::Name(reference) => {
                matches!(self.symbol(reference.name.text), Some(Symbol::Clock(_)))
            }
            kind => kind.children().iter().any(|child| self.has_clock(child)),
        }
    }

    /// `role` says where the term stands, should it hold a clock.
    pub(super) fn integer(&self, term: &Term<'a>, role: &str) -> Lowered<Expr> {
        let lower = |term| self.integer(term, role);
        Ok(match &term.kind {
            TermKind::Number(value) => Expr::Const(*value),
            TermKind::Name(reference) => match self.resolve(reference)? {
                (Symbol::Integer(array), index) => Expr::Read(Box::new(Place { array, index })),
                (Symbol::Clock(_), _) => {
                    return term.span.error(format!(
                        "the clock `{}` cannot be used in {role}",
                        reference.name.text
                    ));
                }
            },
            TermKind::Neg(inner) => lower(inner)?.negated(),
            TermKind::Not(inner) => Expr::Not(Box::new(lower(inner)?)),
            TermKind::Binary(operator, sides) => {
                Expr::binary(*operator, lower(&sides[0])?, lower(&sides[1])?)
            }
            TermKind::And(terms) => Expr::And(terms.iter().map(lower).collect::<Lowered<_>>()?),
            TermKind::Between(..) | TermKind::If(_) => self.ternary(term, role)?,
        })
    }

    /// Kept apart so that the frames of `integer`, which recurses deeply, stay small.
    #[inline(never)]
    fn ternary(&self, term: &Term<'a>, role: &str) -> Lowered<Expr> {
        let part = |index: usize| self.integer(&term.kind.children()[index], role);
        let TermKind::Between(relations, terms) = &term.kind else {
            return Ok(Expr::If(Box::new([part(0)?, part(1)?, part(2)?])));
        };
        if has_chain(&terms[1]) {
            let copied = &self.budget.0;
            copied.set(copied.get() + size(&terms[1]));
            if copied.get() > MAX_COPIED_TERMS {
                return term.span.error(format!(
                    "a model is limited to {MAX_COPIED_TERMS} terms repeated by nested chains \
                     of comparisons; use `&&` or a local"
                ));
            }
        }
        let link = |i: usize| {
            Ok(Expr::binary(
                Operator::Compare(relations[i]),
                part(i)?,
                part(i + 1)?,
            ))
        };
        Ok(Expr::And(vec![link(0)?, link(1)?]))
    }
}

fn needs_index(name: Text, size: usize) -> Problem {
    name.span().problem(format!(
        "`{0}` is an array of {size}; pick a cell, as in `{0}[0]`",
        name.text
    ))
}
