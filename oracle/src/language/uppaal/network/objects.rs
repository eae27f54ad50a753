//! The variables, constants, clocks and channels that are declared outside functions.

use crate::language::ids::ClockId;
use crate::language::system::Cell;
use crate::language::uppaal::error::{Error, Result, require};
use crate::language::uppaal::evaluate::{Address, Machine};
use crate::language::uppaal::resolve::{Budget, Resolver};
use crate::language::uppaal::scope::{Meaning, Scope, View};
use crate::language::uppaal::term::{Kind, Term};
use crate::language::uppaal::tree::{Declaration, Span};
use crate::language::uppaal::types::{Domain, Slot, Type};
use std::ops::Range;

/// The objects so far.
#[derive(Default)]
pub(super) struct Objects {
    pub slots: Vec<Slot>,
    pub cells: Vec<Cell>,
    /// The first value of each cell.
    pub initial: Vec<i64>,
    pub clocks: Vec<String>,
    /// The first slot of each object, in rising order.
    starts: Vec<usize>,
    pub budget: Budget,
}

/// An object that is about to be made.
pub(super) struct Object<'a> {
    /// Its full name, such as `Train(2).x`.
    pub name: String,
    pub ty: &'a Type,
    pub constant: bool,
    /// The first value of each slot, or nothing for all 0.
    pub contents: Vec<i64>,
    pub span: Span,
}

impl Objects {
    pub fn resolver<'a>(&'a self, scope: &'a Scope, outer: Option<View<'a>>) -> Resolver<'a> {
        let scopes = [scope.view()].into_iter().chain(outer).collect();
        Resolver::new(&self.slots, scopes, &self.budget)
    }

    /// Adds a declaration to `scope`. Its full name starts with `prefix`.
    pub fn declare(
        &mut self,
        declaration: &Declaration,
        prefix: &str,
        scope: &mut Scope,
        outer: Option<View>,
    ) -> Result<()> {
        let mut resolver = self.resolver(scope, outer);
        let (name, meaning) = match declaration {
            Declaration::Typedef(definition) => (&definition.name, resolver.typedef(definition)?),
            // One that works with doubles may be there for statistical queries only.
            Declaration::Function(function) => {
                let resolved = resolver.function(function);
                let meaning = resolved.map_or_else(Meaning::Unusable, Meaning::Function);
                (&function.name, meaning)
            }
            Declaration::Variable(variable) => {
                let (name, span) = (&variable.name, variable.name.span);
                let ty = resolver.declared_type(&variable.ty, &variable.dimensions)?;
                let contents = match &variable.initialiser {
                    Some(first) => self.contents(&resolver.initialiser(&ty, first)?, span)?,
                    None => Vec::new(),
                };
                let object = Object {
                    name: format!("{prefix}{}", name.text),
                    ty: &ty,
                    constant: resolver.is_constant(&variable.ty),
                    contents,
                    span,
                };
                (name, Meaning::Term(self.make(&object)?))
            }
        };
        scope.declare(&name.text, meaning);
        Ok(())
    }

    /// Evaluates something while every variable has its first value.
    pub fn at_start<T, F: ToString>(
        &self,
        span: Span,
        evaluate: impl FnOnce(&mut Machine) -> std::result::Result<T, F>,
    ) -> Result<T> {
        let mut machine = Machine::new(&self.slots, &[], &self.initial);
        let result = evaluate(&mut machine);
        self.budget.spend(machine.effort(), span)?;
        require(!machine.has_written(), span, "a side effect is not allowed")?;
        result.map_err(|fault| Error::new(span, fault.to_string()))
    }

    pub fn contents(&self, term: &Term, span: Span) -> Result<Vec<i64>> {
        self.at_start(span, |machine| machine.contents(term))
    }

    /// The first slot of the object that a term names.
    pub fn slot(&self, term: &Term, span: Span) -> Result<usize> {
        match self.at_start(span, |machine| machine.address(term))? {
            Address::Static(slot) => Ok(slot),
            Address::Stack(_) => Err(Error::new(span, "expected a variable")),
        }
    }

    /// All the slots of the object that has this one.
    pub fn around(&self, slot: usize) -> Range<usize> {
        let next = self.starts.partition_point(|&start| start <= slot);
        self.starts[next - 1]..self.starts.get(next).copied().unwrap_or(self.slots.len())
    }

    /// Makes an object, and gives the term that names it.
    pub fn make(&mut self, object: &Object) -> Result<Term> {
        let first = self.slots.len();
        self.starts.push(first);
        self.add_slots(object, first, object.ty, &object.name)?;
        Ok(match self.slots.get(first) {
            Some(&Slot::Constant(value)) if object.ty.is_integer() => Term::constant(value),
            _ => Term::new(Kind::Static(first), object.ty.clone()),
        })
    }

    /// Adds the slots of the part of an object that has this type and name.
    fn add_slots(&mut self, object: &Object, first: usize, ty: &Type, name: &str) -> Result<()> {
        self.budget.spend(1 + name.len() / 64, object.span)?;
        let given = object.contents.get(self.slots.len() - first);
        let value = given.copied().unwrap_or(0);
        let slot = match ty {
            Type::Array(indices, element) => {
                let add = |i| self.add_slots(object, first, element, &format!("{name}[{i}]"));
                return indices.values().try_for_each(add);
            }
            Type::Record(fields) => {
                let add =
                    |(field, ty): &_| self.add_slots(object, first, ty, &format!("{name}.{field}"));
                return fields.iter().try_for_each(add);
            }
            Type::Data(Domain::Ignored) => Slot::Ignored,
            Type::Data(domain) => {
                let outside = |_| Error::new(object.span, format!("`{name}` cannot be {value}"));
                // Without an initialiser it starts at 0, even if its range lacks 0.
                let value = given.map_or(Ok(0), |&v| domain.fit(v)).map_err(outside)?;
                if object.constant {
                    Slot::Constant(value)
                } else {
                    let range = domain.range().with(value).values();
                    self.cells.push(Cell::new(name.to_owned(), range, value));
                    self.initial.push(value);
                    Slot::Cell(self.cells.len() - 1, *domain)
                }
            }
            Type::Clock => {
                require(value == 0, object.span, "a clock starts at 0")?;
                self.clocks.push(name.to_owned());
                Slot::Clock(ClockId(self.clocks.len()))
            }
            Type::Channel(kind) => Slot::Channel(*kind),
            _ => return Err(Error::new(object.span, "a variable cannot be `void`")),
        };
        self.slots.push(slot);
        Ok(())
    }
}
