//! The names in scope while a tree is resolved, and the limits on that work.

use crate::language::uppaal::error::{Error, Result, require};
use crate::language::uppaal::evaluate::Machine;
use crate::language::uppaal::scope::{Meaning, Scope, View, built_in};
use crate::language::uppaal::term::{Kind, Term};
use crate::language::uppaal::tree::Span;
use crate::language::uppaal::types::{Slot, Type};
use std::cell::Cell;
use std::sync::Arc;

/// The most terms, slots and edges that one model or query comes to.
const MAX_SIZE: usize = 10_000_000;
/// The deepest nesting of terms, statements and calls.
const MAX_NESTING: usize = 2_000;

/// The size of what has been made so far.
#[derive(Default)]
pub(in crate::language::uppaal) struct Budget(Cell<usize>);

impl Budget {
    pub fn spend(&self, size: usize, span: Span) -> Result<()> {
        self.0.set(self.0.get().saturating_add(size));
        require(self.0.get() <= MAX_SIZE, span, "too large to interpret")
    }
}

pub(in crate::language::uppaal) struct Resolver<'a> {
    slots: &'a [Slot],
    /// The scopes outside functions, innermost first.
    scopes: Vec<View<'a>>,
    pub(super) budget: &'a Budget,
    /// The names of functions, `select` and quantifiers, innermost last.
    locals: Vec<(String, Meaning)>,
    /// How many of those stand for an object that exists only during evaluation.
    objects: usize,
    /// The process that the next `P(i)` stands for.
    pub(super) chosen: Option<Arc<Scope>>,
    nesting: usize,
    /// The greatest nesting so far.
    pub(super) deepest: usize,
}

impl<'a> Resolver<'a> {
    pub fn new(slots: &'a [Slot], scopes: Vec<View<'a>>, budget: &'a Budget) -> Self {
        Resolver {
            slots,
            scopes,
            budget,
            locals: Vec::new(),
            objects: 0,
            chosen: None,
            nesting: 0,
            deepest: 0,
        }
    }

    pub(super) fn lookup(&self, name: &str) -> Option<Meaning> {
        let local = self.locals.iter().rev().find(|(own, _)| own == name);
        let outer = || self.scopes.iter().find_map(|scope| scope.get(name));
        let declared = local.map(|(_, meaning)| meaning).or_else(outer);
        declared.cloned().or_else(|| built_in(name))
    }

    pub(super) fn declare(&mut self, name: &str, meaning: Meaning) {
        self.locals.push((name.to_owned(), meaning));
    }

    /// Declares the next of the machine's local names.
    pub(super) fn declare_object(&mut self, name: &str, ty: Type) {
        let term = Term::new(Kind::Local(self.objects), ty);
        self.declare(name, Meaning::Term(term));
        self.objects += 1;
    }

    /// Resolves something one level down, and then forgets the names that it declared.
    pub(super) fn nested<T>(
        &mut self,
        span: Span,
        inner: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        self.budget.spend(1, span)?;
        self.reach(1, span)?;
        let (locals, objects) = (self.locals.len(), self.objects);
        self.nesting += 1;
        let result = inner(self);
        self.nesting -= 1;
        self.locals.truncate(locals);
        self.objects = objects;
        result
    }

    /// Notes that evaluation goes this many levels below the present one.
    pub(super) fn reach(&mut self, levels: usize, span: Span) -> Result<()> {
        self.deepest = self.deepest.max(self.nesting + levels);
        require(self.deepest <= MAX_NESTING, span, "nested too deeply")
    }

    /// The contents of a term, if working them out touches no variable and is no fault.
    pub(super) fn constant_contents(&self, term: &Term) -> Option<Vec<i64>> {
        let mut machine = Machine::for_constants(self.slots, self.objects);
        let contents = machine.contents(term).ok();
        self.budget.spend(machine.effort(), Span::default()).ok()?;
        contents.filter(|_| !machine.has_written())
    }

    /// The same for an integer.
    pub(super) fn constant_value(&self, term: &Term) -> Option<i64> {
        self.constant_contents(term)?.first().copied()
    }
}

pub(super) fn unknown(name: &str, span: Span) -> Error {
    Error::new(span, format!("unknown name `{name}`"))
}
