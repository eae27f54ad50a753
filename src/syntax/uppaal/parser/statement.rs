//! The statements of functions.

use super::cursor::Parser;
use crate::syntax::uppaal::refusal::{Cause, Read, mistake};
use uta_oracle::language::uppaal::tree::*;

impl Parser<'_> {
    pub(super) fn block(&mut self) -> Read<Block> {
        self.expect("{")?;
        let mut block = Vec::new();
        while !self.eat("}") {
            if !self.sees_declaration() || self.sees(&["assert"]) {
                block.push(*self.statement()?);
                continue;
            }
            for declaration in self.nested(Self::declaration)? {
                if let Declaration::Function(inner) = &declaration {
                    return mistake(
                        inner.name.span,
                        "a function cannot be declared inside another",
                    );
                }
                block.push(Statement::Declaration(declaration));
            }
        }
        Ok(block)
    }

    /// Any number of expressions, and `end`.
    pub(super) fn expressions_until(&mut self, end: &str) -> Read<Vec<Expr>> {
        let list = if self.sees(&[end]) {
            Vec::new()
        } else {
            self.expressions()?
        };
        self.expect(end).map(|()| list)
    }

    fn test(&mut self) -> Read<Vec<Expr>> {
        self.expect("(")?;
        let test = self.expressions()?;
        self.expect(")").map(|()| test)
    }

    fn statement(&mut self) -> Read<Box<Statement>> {
        self.nested(Self::bare_statement).map(Box::new)
    }

    fn for_loop(&mut self) -> Read<Statement> {
        self.expect("(")?;
        if self.sees(&["", ":"]) {
            let binder = self.binder()?;
            self.expect(")")?;
            return Ok(Statement::ForEach(binder, self.statement()?));
        }
        if self.sees_declaration() {
            let message = "declare the variable before the loop, or write `for (i : int[0, 3])`";
            return mistake(self.peek().span, message);
        }
        Ok(Statement::For {
            start: self.expressions_until(";")?,
            condition: self.expressions_until(";")?,
            step: self.expressions_until(")")?,
            body: self.statement()?,
        })
    }

    fn bare_statement(&mut self) -> Read<Statement> {
        let span = self.peek().span;
        let simple = if self.sees(&["{"]) {
            return self.block().map(Statement::Block);
        } else if self.eat("if") {
            return Ok(Statement::If {
                condition: self.test()?,
                then: self.statement()?,
                otherwise: self.eat("else").then(|| self.statement()).transpose()?,
            });
        } else if self.eat("while") {
            return Ok(Statement::While(self.test()?, self.statement()?));
        } else if self.eat("for") {
            return self.for_loop();
        } else if self.eat("do") {
            let body = self.statement()?;
            self.expect("while")?;
            Statement::DoWhile(body, self.test()?)
        } else if self.eat("return") {
            let value = (!self.sees(&[";"]))
                .then(|| self.expression())
                .transpose()?;
            Statement::Return(value, self.since(span))
        } else if self.eat("assert") {
            Statement::Assert(self.expression()?)
        } else if self.sees(&["break", ";"]) {
            Statement::Break(self.advance().span)
        } else if self.sees(&["continue", ";"]) {
            Statement::Continue(self.advance().span)
        } else if self.sees(&[";"]) {
            Statement::Block(Vec::new())
        } else {
            let (switch, expression) = (self.sees(&["switch", "("]), self.expression()?);
            if switch && self.sees(&["{"]) {
                return Cause::Unsupported.at(span, "there is no `switch`; write `if` and `else`");
            }
            Statement::Expression(expression)
        };
        self.expect(";").map(|()| simple)
    }
}
