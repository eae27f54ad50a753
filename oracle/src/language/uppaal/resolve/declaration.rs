//! Initialisers, type definitions, and functions with their statements.

use super::resolver::Resolver;
use crate::language::uppaal::error::{Error, Result};
use crate::language::uppaal::scope::Meaning;
use crate::language::uppaal::term::{Function, Kind, Parameter, Statement, Term};
use crate::language::uppaal::tree::{self, Declaration, Expr, Initialiser, Span, Variable};
use crate::language::uppaal::types::{Domain, Type};
use std::sync::Arc;

impl Resolver<'_> {
    /// The first value of an object of this type.
    pub fn initialiser(&mut self, ty: &Type, initialiser: &Initialiser) -> Result<Term> {
        let (items, span) = match initialiser {
            Initialiser::Value(value) if *ty == Type::Clock => return self.integer(value),
            Initialiser::Value(value) => return self.term_for(ty, value),
            Initialiser::List(items, span) => (items, *span),
        };
        let types: Vec<&Type> = match ty {
            Type::Array(indices, element) if indices.count() == items.len() => {
                vec![element; items.len()]
            }
            Type::Record(fields) if fields.len() == items.len() => {
                fields.iter().map(|(_, ty)| ty).collect()
            }
            _ => return Err(Error::new(span, "the list does not fit the type")),
        };
        self.nested(span, |inner| {
            let parts = types.into_iter().zip(items);
            let parts = parts.map(|(ty, item)| inner.initialiser(ty, item));
            Ok(Term::new(
                Kind::List(parts.collect::<Result<_>>()?),
                ty.clone(),
            ))
        })
    }

    pub fn typedef(&mut self, definition: &Variable) -> Result<Meaning> {
        let ty = self.declared_type(&definition.ty, &definition.dimensions)?;
        Ok(Meaning::Type(ty, self.is_constant(&definition.ty)))
    }

    /// A function's own name is not yet in scope, so there is no recursion.
    pub fn function(mut self, function: &tree::Function) -> Result<Arc<Function>> {
        let result = self.declared_type(&function.result, &[])?;
        let mut parameters = Vec::new();
        for parameter in &function.parameters {
            let ty = self.declared_type(&parameter.ty, &parameter.dimensions)?;
            self.budget.spend(ty.size(), parameter.name.span)?;
            let copy = ty.domains().filter(|_| !parameter.by_reference);
            // Through a reference, the range is that of the variable itself.
            let ty = if copy.is_some() { ty } else { ty.widened() };
            self.declare_object(&parameter.name.text, ty.clone());
            let is_constant = self.is_constant(&parameter.ty);
            parameters.push(Parameter {
                ty,
                copy,
                is_constant,
            });
        }
        Ok(Arc::new(Function {
            parameters,
            result_domains: self.domains(&result, function.result.span)?,
            body: self.block(&function.body, &result)?,
            result,
            nesting: self.deepest,
        }))
    }

    /// Expressions that are evaluated from the left, for their effects.
    pub fn sequence(&mut self, exprs: &[Expr]) -> Result<Term> {
        let mut terms = Vec::new();
        for expr in exprs {
            let term = self.term(expr)?;
            if matches!(term.ty, Type::Constraint | Type::Sum { .. }) {
                return Err(Error::new(expr.span, "a clock cannot be read here"));
            }
            terms.push(term);
        }
        let ty = terms.last().map_or(Type::BOOL, |last| last.ty.clone());
        Ok(Term::new(Kind::Sequence(terms), ty))
    }

    fn condition(&mut self, exprs: &[Expr]) -> Result<Term> {
        let term = self.sequence(exprs)?;
        match exprs.last() {
            Some(last) if !term.ty.is_integer() => {
                Err(Error::new(last.span, "expected an integer"))
            }
            _ => Ok(term),
        }
    }

    fn block(&mut self, statements: &[tree::Statement], result: &Type) -> Result<Statement> {
        let mut all = Vec::new();
        for statement in statements {
            match statement {
                tree::Statement::Declaration(local) => all.extend(self.local(local)?),
                other => all.push(*self.statement(other, result)?),
            }
        }
        Ok(Statement::Block(all))
    }

    fn statement(&mut self, statement: &tree::Statement, result: &Type) -> Result<Box<Statement>> {
        let resolved = self.nested(Span::default(), |inner| inner.unscoped(statement, result));
        resolved.map(Box::new)
    }

    fn unscoped(&mut self, statement: &tree::Statement, result: &Type) -> Result<Statement> {
        use tree::Statement as Written;
        let mut repeat = |tests_first, condition, body, step| {
            Ok(Statement::Loop {
                tests_first,
                condition: self.condition(condition)?,
                body: self.statement(body, result)?,
                step: self.sequence(step)?,
            })
        };
        Ok(match statement {
            Written::While(condition, body) => repeat(true, condition, body, &[])?,
            Written::DoWhile(body, condition) => repeat(false, condition, body, &[])?,
            Written::For {
                start,
                condition,
                step,
                body,
            } => {
                let rounds = repeat(true, condition, body, step)?;
                Statement::Block(vec![Statement::Evaluate(self.sequence(start)?), rounds])
            }
            Written::ForEach(binder, body) => {
                Statement::ForEach(self.bind(binder)?, self.statement(body, result)?)
            }
            Written::Declaration(_) => self.block(std::slice::from_ref(statement), result)?,
            Written::Block(statements) => self.block(statements, result)?,
            Written::Expression(expr) => {
                Statement::Evaluate(self.sequence(std::slice::from_ref(expr))?)
            }
            Written::If {
                condition,
                then,
                otherwise,
            } => {
                let nothing = Written::Block(Vec::new());
                Statement::If(
                    self.condition(condition)?,
                    self.statement(then, result)?,
                    self.statement(otherwise.as_deref().unwrap_or(&nothing), result)?,
                )
            }
            Written::Break(_) => Statement::Break,
            Written::Continue(_) => Statement::Continue,
            Written::Return(Some(value), _) => {
                Statement::Return(Some(self.term_for(result, value)?))
            }
            Written::Return(None, _) if *result == Type::Void => Statement::Return(None),
            Written::Return(None, span) => return Err(Error::new(*span, "expected a result")),
            Written::Assert(condition) => Statement::Assert(self.integer(condition)?),
        })
    }

    /// Declares a name in a block, and gives the statement that makes its object, if it has one.
    fn local(&mut self, declaration: &Declaration) -> Result<Option<Statement>> {
        let variable = match declaration {
            Declaration::Variable(variable) => variable,
            Declaration::Typedef(definition) => {
                let meaning = self.typedef(definition)?;
                self.declare(&definition.name.text, meaning);
                return Ok(None);
            }
            Declaration::Function(function) => {
                return Err(Error::new(function.name.span, "a function in a function"));
            }
        };
        let ty = self.declared_type(&variable.ty, &variable.dimensions)?;
        let domains = self.domains(&ty, variable.name.span)?;
        let first = variable.initialiser.as_ref();
        let first = first
            .map(|first| self.initialiser(&ty, first))
            .transpose()?;
        // A constant that is known already may be the size of an array.
        if let Some(first) = &first
            && self.is_constant(&variable.ty)
            && let Some(known) = self.known(first, &ty, &domains)
        {
            self.declare(&variable.name.text, Meaning::Term(known));
            return Ok(None);
        }
        self.declare_object(&variable.name.text, ty);
        Ok(Some(Statement::Declare(domains, first)))
    }

    fn known(&self, term: &Term, ty: &Type, domains: &[Domain]) -> Option<Term> {
        let slots = self.constant_contents(term)?.into_iter().zip(domains);
        let slots = slots.map(|(value, domain)| domain.fit(value).ok().map(Term::constant));
        let mut slots: Vec<Term> = slots.collect::<Option<_>>()?;
        match ty {
            Type::Data(_) => slots.pop().filter(|_| ty.is_integer()),
            _ => Some(Term::new(Kind::List(slots), ty.clone())),
        }
    }

    fn domains(&self, ty: &Type, span: Span) -> Result<Vec<Domain>> {
        self.budget.spend(ty.size(), span)?;
        let domains = ty.domains();
        domains.ok_or_else(|| Error::new(span, "a function cannot make a clock or a channel"))
    }
}
