//! What names stand for.

use super::error::Error;
use super::term::{Function, Term};
use super::types::{Range, Type};
use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

#[derive(Clone, Debug)]
pub(super) enum Meaning {
    Term(Term),
    /// A type, and whether it is `const`.
    Type(Type, bool),
    Function(Arc<Function>),
    Abs,
    /// In a query: a process, with its locations and its own declarations.
    Process(Arc<Scope>),
    /// In a query: the processes `P(0)`, `P(1)` and so on, by their arguments.
    Family(Arc<BTreeMap<Vec<i64>, Arc<Scope>>>),
    /// It is an error to use the name, but not to have it.
    Unusable(Error),
}

/// Names in the order of their declarations. A later one hides an earlier one.
#[derive(Clone, Debug, Default)]
pub(super) struct Scope {
    names: HashMap<String, Vec<(usize, Meaning)>>,
    declared: usize,
}

/// A scope as it was after a number of declarations.
#[derive(Clone, Copy)]
pub(super) struct View<'a>(&'a Scope, usize);

impl Scope {
    pub fn declare(&mut self, name: &str, meaning: Meaning) {
        let meanings = self.names.entry(name.to_owned()).or_default();
        meanings.push((self.declared, meaning));
        self.declared += 1;
    }

    /// Declares a name that hides nothing: if it is taken, it becomes ambiguous.
    pub fn declare_beside(&mut self, name: &str, meaning: Meaning) {
        if self.names.contains_key(name) {
            let error = Error::new(Default::default(), format!("`{name}` is ambiguous"));
            return self.declare(name, Meaning::Unusable(error));
        }
        self.declare(name, meaning);
    }

    /// The number of declarations so far.
    pub fn declared(&self) -> usize {
        self.declared
    }

    pub fn view(&self) -> View<'_> {
        self.view_after(self.declared)
    }

    pub fn view_after(&self, declarations: usize) -> View<'_> {
        View(self, declarations)
    }
}

impl<'a> View<'a> {
    pub fn get(self, name: &str) -> Option<&'a Meaning> {
        let mut latest_first = self.0.names.get(name)?.iter().rev();
        let visible = latest_first.find(|(position, _)| *position < self.1);
        visible.map(|(_, meaning)| meaning)
    }
}

/// What a name means if nothing hides it.
pub(super) fn built_in(name: &str) -> Option<Meaning> {
    let ty = |range| Meaning::Type(Type::range(range), false);
    let constant = |value| Meaning::Term(Term::constant(value));
    Some(match name {
        "abs" => Meaning::Abs,
        "int8_t" => ty(Range::signed(8)),
        "int16_t" => ty(Range::signed(16)),
        "int32_t" => ty(Range::signed(32)),
        "uint8_t" => ty(Range::new(0, u8::MAX.into())),
        "uint16_t" => ty(Range::new(0, u16::MAX.into())),
        "INT8_MIN" => constant(i8::MIN.into()),
        "INT8_MAX" => constant(i8::MAX.into()),
        "UINT8_MAX" => constant(u8::MAX.into()),
        "INT16_MIN" => constant(i16::MIN.into()),
        "INT16_MAX" => constant(i16::MAX.into()),
        "UINT16_MAX" => constant(u16::MAX.into()),
        "INT32_MIN" => constant(i32::MIN.into()),
        "INT32_MAX" => constant(i32::MAX.into()),
        _ => return None,
    })
}
