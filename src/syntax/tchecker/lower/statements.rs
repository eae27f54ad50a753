//! Statements, and the locals that they declare.

use super::scope::{Lowered, Scope, Symbol};
use crate::model::*;
use crate::syntax::tchecker::locals::{Life, Locals, Mark};
use crate::syntax::tchecker::parser::{Command, Reference};
use crate::syntax::tchecker::warnings::Slip;

impl<'a> Scope<'_, 'a> {
    /// The statements of one `do` attribute.
    pub(in crate::syntax::tchecker) fn statements(
        &mut self,
        commands: &[Command<'a>],
    ) -> Lowered<Vec<Statement>> {
        self.block(commands, Locals::end_attribute)
    }

    fn block(
        &mut self,
        commands: &[Command<'a>],
        end: fn(&mut Locals<'a>, Mark),
    ) -> Lowered<Vec<Statement>> {
        let start = self.locals.mark();
        let mut statements = Vec::with_capacity(commands.len());
        for command in commands {
            statements.push(self.statement(command)?);
        }
        end(self.locals, start);
        Ok(statements)
    }

    fn statement(&mut self, command: &Command<'a>) -> Lowered<Statement> {
        const TEST: &str = "the condition of `if` or `while`; put it in the edge's guard";
        const VALUE: &str = "the value of an integer";
        Ok(match command {
            Command::Assign(target, value) => match self.resolve(target)? {
                (Symbol::Integer(array), index) => {
                    Statement::Assign(Place { array, index }, self.integer(value, VALUE)?)
                }
                (Symbol::Clock(array), index) => {
                    self.clock_assignment(ClockRef { array, index }, value)?
                }
            },
            Command::Local(local, value) => {
                let local = self.declare(local)?;
                let value = value
                    .as_ref()
                    .map_or(Ok(Expr::Const(0)), |value| self.integer(value, VALUE))?;
                self.locals.initialised();
                Statement::Local(local, value)
            }
            Command::If(test, then, otherwise) => Statement::If(
                self.integer(test, TEST)?,
                self.block(then, Locals::end_branch)?,
                self.block(otherwise, Locals::end_branch)?,
            ),
            Command::While(test, body) => Statement::While(
                self.integer(test, TEST)?,
                self.block(body, Locals::end_loop)?,
            ),
        })
    }

    fn declare(&mut self, Reference { name, index: size }: &Reference<'a>) -> Lowered<LocalId> {
        let global = self.globals.get(name.text);
        if matches!(self.locals.find(name.text), Some((_, Life::Current)))
            || matches!(global, Some(&(Symbol::Integer(_), start)) if start < name.start)
        {
            return name
                .span()
                .error(format!("`{}` is already declared", name.text));
        }
        if let Some((symbol, _)) = global {
            let kind = match symbol {
                Symbol::Clock(_) => "clock",
                Symbol::Integer(_) => "variable",
            };
            self.warnings.get_mut().add(Slip::Name, name.span(), || {
                format!("this local hides the {kind} `{}`", name.text)
            });
        }
        let size = match size {
            None => 1,
            Some(term) => match constant_value(&self.integer(term, "a size")?).map(usize::try_from)
            {
                Some(Ok(size @ 1..)) => size,
                _ => {
                    return term
                        .span
                        .error("the size of a local array must be a positive constant");
                }
            },
        };
        self.locals.declare(*name, size)
    }
}
