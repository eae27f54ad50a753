//! The statements of functions.

use super::builder::{self, after, checked, hoisted, truth};
use super::constant::check_length;
use super::context::Lowering;
use super::object::{Leaf, Object};
use super::symbols::Symbol;
use super::types::{Form, Simple};
use crate::model::{Array, Check, Expr, Jump, Rule, Statement};
use crate::syntax::uppaal::refusal::{Cause, Read, mistake};
use uta_oracle::language::uppaal::tree::{self, Declaration, Initialiser, Span};

type Out<'a> = &'a mut Vec<Statement>;

impl Lowering<'_> {
    fn result(&self) -> Object {
        self.scope
            .result
            .clone()
            .expect("statements stand in functions")
    }

    /// A fault of the present function unless `test` holds.
    pub(super) fn require(&mut self, rule: Rule, test: Expr, out: Out) {
        let check = Check {
            rule,
            min: 1,
            max: 1,
            subject: self.result().subject,
        };
        self.pinned(checked(check, truth(test)), out);
    }

    fn initialise(&mut self, target: Object, initialiser: &Initialiser, out: Out) -> Read<()> {
        let (items, span) = match initialiser {
            Initialiser::Value(value) => return self.store(target, value, out),
            Initialiser::List(items, span) => (items, *span),
        };
        check_length(&target.ty, items.len(), span)?;
        let parts: Vec<_> = match target.ty.form {
            Form::Array { first, size, .. } => (first..first + size as i64)
                .filter_map(|i| target.clone().element(Expr::Const(i)))
                .collect(),
            _ => target.fields().map(|(_, field)| field()).collect(),
        };
        parts
            .into_iter()
            .zip(items)
            .try_for_each(|(part, item)| self.initialise(part, item, out))
    }

    fn local(&mut self, variable: &tree::Variable, out: Out) -> Read<Object> {
        let ((ty, constant), name) = (
            self.data_type(&variable.ty, &variable.dimensions)?,
            &variable.name,
        );
        if ty
            .layout()
            .iter()
            .any(|(simple, _)| matches!(simple, Simple::Clock | Simple::Channel { .. }))
        {
            return mistake(
                name.span,
                "a clock or a channel cannot be declared in a function",
            );
        }
        // A constant that depends on variables, or faults, is left to run time.
        if let (true, Some(initialiser)) = (constant, &variable.initialiser) {
            match self.contents(&ty, initialiser) {
                Ok(contents) => return self.constant_object(ty, contents, name),
                Err(refusal) if refusal.cause == Cause::Limit => return Err(refusal),
                Err(_) => {}
            }
        }
        let subject = self.subject(name);
        let object = self.frame(&ty, (Rule::Assignment, subject), name.span)?;
        match &variable.initialiser {
            Some(initialiser) => self.initialise(object.clone(), initialiser, out)?,
            None if constant => {
                return mistake(
                    name.span,
                    format!("the constant `{}` needs a value", name.text),
                );
            }
            None => out.extend(object.leaves().iter().filter_map(|leaf| match *leaf {
                Leaf::Frame(Array::Frame { first, size }, _) => {
                    Some(Statement::Clear { first, size })
                }
                _ => None,
            })),
        }
        Ok(object.locked(constant))
    }

    pub(super) fn block(&mut self, block: &[tree::Statement], out: Out) -> Read<()> {
        self.in_block(|lowering| {
            block
                .iter()
                .try_for_each(|statement| lowering.statement(statement, out))
        })
    }

    fn branch(&mut self, statement: &tree::Statement) -> Read<Vec<Statement>> {
        let mut out = Vec::new();
        self.block(std::slice::from_ref(statement), &mut out)
            .map(|()| out)
    }

    fn loop_body(&mut self, statement: &tree::Statement) -> Read<Vec<Statement>> {
        self.scope.loops += 1;
        let body = self.branch(statement);
        self.scope.loops -= 1;
        body
    }

    pub(super) fn effects(&mut self, list: &[tree::Expr]) -> Read<Vec<Statement>> {
        let mut out = Vec::new();
        list.iter()
            .try_for_each(|expr| self.effect(expr, &mut out))
            .map(|()| out)
    }

    fn test(&mut self, list: &[tree::Expr]) -> Read<Expr> {
        match list.split_last() {
            Some((last, rest)) => Ok(after(self.effects(rest)?, self.integer(last)?)),
            None => Ok(Expr::Const(1)),
        }
    }

    fn jump(&mut self, jump: Jump, span: Span, out: Out) -> Read<()> {
        if self.scope.loops == 0 {
            return mistake(span, "this can only stand in a loop");
        }
        out.push(Statement::Jump(jump));
        Ok(())
    }

    fn give_back(&mut self, value: Option<&tree::Expr>, span: Span, out: Out) -> Read<()> {
        let result = self.result();
        match (value, result.ty.simple() == Some(Simple::Void)) {
            (Some(value), false) => self.store(result, value, out)?,
            (Some(value), true) => self.effect(value, out)?,
            (None, true) => {}
            (None, false) => {
                return mistake(
                    span,
                    format!("this function must return {}", result.ty.noun()),
                );
            }
        }
        out.push(Statement::Jump(Jump::Return));
        Ok(())
    }

    fn statement(&mut self, statement: &tree::Statement, out: Out) -> Read<()> {
        let start = self.result().subject.index();
        self.nested(Span { start, end: start }, |lowering| {
            lowering.bare_statement(statement, out)
        })
    }

    fn bare_statement(&mut self, statement: &tree::Statement, out: Out) -> Read<()> {
        match statement {
            tree::Statement::Declaration(Declaration::Variable(variable)) => {
                let object = self.local(variable, out)?;
                self.declare_local(&variable.name, Symbol::Object(object))?;
            }
            tree::Statement::Declaration(Declaration::Typedef(alias)) => {
                let (ty, constant) = self.data_type(&alias.ty, &alias.dimensions)?;
                self.declare_local(&alias.name, Symbol::Type(ty, constant))?;
            }
            tree::Statement::Declaration(Declaration::Function(inner)) => {
                return mistake(
                    inner.name.span,
                    "a function cannot be declared inside another",
                );
            }
            tree::Statement::Block(block) => self.block(block, out)?,
            tree::Statement::Expression(expr) => self.effect(expr, out)?,
            tree::Statement::If {
                condition,
                then,
                otherwise,
            } => {
                let (test, then) = (hoisted(self.test(condition)?, out), self.branch(then)?);
                let otherwise = otherwise
                    .as_ref()
                    .map_or(Ok(Vec::new()), |other| self.branch(other))?;
                match test {
                    Expr::Const(value) => out.extend(if value != 0 { then } else { otherwise }),
                    _ => out.push(Statement::If(test, then, otherwise)),
                }
            }
            tree::Statement::While(condition, body) => {
                out.push(Statement::While(
                    self.test(condition)?,
                    self.loop_body(body)?,
                ));
            }
            tree::Statement::DoWhile(body, condition) => {
                let (body, done) = (self.loop_body(body)?, builder::not(self.test(condition)?));
                let leave = Statement::If(done, vec![Statement::Jump(Jump::Break)], Vec::new());
                out.push(Statement::For(Expr::Const(1), body, vec![leave]));
            }
            tree::Statement::For {
                start,
                condition,
                step,
                body,
            } => {
                out.extend(self.effects(start)?);
                let (test, step) = (self.test(condition)?, self.effects(step)?);
                out.push(Statement::For(test, self.loop_body(body)?, step));
            }
            tree::Statement::ForEach(binder, body) => {
                let range = self.range(&binder.ty)?;
                let (counter, body) =
                    self.in_block(|l| Read::Ok((l.bind(binder, range)?, l.loop_body(body)?)))?;
                out.extend(Self::counting(
                    &counter,
                    (range.0.into(), range.1.into()),
                    body,
                ));
            }
            tree::Statement::Break(span) => self.jump(Jump::Break, *span, out)?,
            tree::Statement::Continue(span) => self.jump(Jump::Continue, *span, out)?,
            tree::Statement::Return(value, span) => self.give_back(value.as_ref(), *span, out)?,
            tree::Statement::Assert(test) => {
                let test = self.integer(test)?;
                self.require(Rule::Assertion, test, out);
            }
        }
        Ok(())
    }
}
