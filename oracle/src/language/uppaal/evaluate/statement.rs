//! Calls and statements.

use super::machine::{Address, Faulty, Machine};
use crate::language::step::FaultKind;
use crate::language::uppaal::term::{Function, Statement, Term};
use crate::language::uppaal::types::{Domain, Type};

/// How a statement ends.
enum Flow {
    Next,
    Break,
    Continue,
    Return(Vec<i64>),
}

impl Machine<'_> {
    /// The contents of a function's result.
    pub(super) fn call(&mut self, function: &Function, arguments: &[Term]) -> Faulty<Vec<i64>> {
        self.round()?;
        let flow = self.scoped(|machine| {
            let mut objects = Vec::new();
            for (parameter, argument) in function.parameters.iter().zip(arguments) {
                objects.push(Some(match &parameter.copy {
                    Some(domains) => machine.copy(domains, argument)?,
                    None => machine.address(argument)?,
                }));
            }
            machine.frame = machine.names.len();
            machine.names.extend(objects);
            machine.run(&function.body)
        })?;
        match flow {
            Flow::Return(result) => fit(&function.result_domains, result),
            _ if function.result == Type::Void => Ok(Vec::new()),
            _ => Err(FaultKind::Range),
        }
    }

    /// A new object with the value of a term.
    fn copy(&mut self, domains: &[Domain], term: &Term) -> Faulty<Address> {
        let contents = fit(domains, self.contents(term)?)?;
        self.push(contents.into_iter().zip(domains.iter().copied()))
    }

    fn run(&mut self, statement: &Statement) -> Faulty<Flow> {
        match statement {
            Statement::Declare(domains, initialiser) => {
                let object = match initialiser {
                    Some(term) => self.copy(domains, term)?,
                    None => self.push(domains.iter().map(|&domain| (0, domain)))?,
                };
                self.names.push(Some(object));
            }
            Statement::Block(statements) => return self.scoped(|inner| inner.run_all(statements)),
            Statement::Evaluate(term) => self.perform(term)?,
            Statement::If(condition, then, otherwise) => {
                let holds = self.test(condition)?;
                return self.run(if holds { then } else { otherwise });
            }
            Statement::Loop {
                tests_first,
                condition,
                body,
                step,
            } => {
                let mut again = !tests_first || self.test(condition)?;
                while again {
                    self.round()?;
                    match self.run(body)? {
                        Flow::Next | Flow::Continue => self.perform(step)?,
                        Flow::Break => break,
                        flow @ Flow::Return(_) => return Ok(flow),
                    }
                    again = self.test(condition)?;
                }
            }
            Statement::ForEach(bounds, body) => {
                for value in self.range(bounds)?.values() {
                    self.round()?;
                    match self.with(value, |machine| machine.run(body))? {
                        Flow::Next | Flow::Continue => {}
                        Flow::Break => break,
                        flow @ Flow::Return(_) => return Ok(flow),
                    }
                }
            }
            Statement::Break => return Ok(Flow::Break),
            Statement::Continue => return Ok(Flow::Continue),
            Statement::Return(None) => return Ok(Flow::Return(Vec::new())),
            Statement::Return(Some(term)) => return Ok(Flow::Return(self.contents(term)?)),
            Statement::Assert(condition) => {
                if !self.test(condition)? {
                    return Err(FaultKind::Range);
                }
            }
        }
        Ok(Flow::Next)
    }

    fn run_all(&mut self, statements: &[Statement]) -> Faulty<Flow> {
        for statement in statements {
            match self.run(statement)? {
                Flow::Next => {}
                flow => return Ok(flow),
            }
        }
        Ok(Flow::Next)
    }
}

fn fit(domains: &[Domain], mut contents: Vec<i64>) -> Faulty<Vec<i64>> {
    for (value, domain) in contents.iter_mut().zip(domains) {
        *value = domain.fit(*value)?;
    }
    Ok(contents)
}
