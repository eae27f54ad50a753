//! Calls and statements.

use super::machine::{ILL_TYPED, Machine, Place};
use crate::language::symbolic::Value;
use crate::language::uppaal::term::{Function, Statement, Term};
use crate::language::uppaal::types::{Domain, Type};

/// The configurations that have jumped, and have not yet landed.
#[derive(Default)]
struct Jumps {
    broke: Value,
    continued: Value,
    returned: Value,
    /// What the last of these return.
    result: Vec<Value>,
}

impl Machine<'_> {
    /// The contents of a function's result.
    pub(super) fn call(&mut self, function: &Function, arguments: &[Term]) -> Vec<Value> {
        let mut jumps = Jumps::default();
        self.scoped(|machine| {
            let mut objects = Vec::new();
            for (parameter, argument) in function.parameters.iter().zip(arguments) {
                objects.push(match &parameter.copy {
                    Some(domains) => machine.copy(domains, argument),
                    None => machine.address(argument),
                });
            }
            machine.frame = machine.names.len();
            machine.names.extend(objects);
            machine.run(&function.body, &mut jumps);
        });
        if self.d.or(jumps.broke, jumps.continued) != Value::FALSE {
            self.d.give_up(ILL_TYPED);
        }
        if function.result != Type::Void {
            self.path.fault(Value::TRUE);
        }
        self.path.rejoin(jumps.returned);
        self.fit_all(&function.result_domains, jumps.result)
    }

    fn copy(&mut self, domains: &[Domain], term: &Term) -> Place {
        let contents = self.contents(term);
        let contents = self.fit_all(domains, contents);
        self.push(contents.into_iter().zip(domains.iter().copied()))
    }

    fn fit_all(&self, domains: &[Domain], mut contents: Vec<Value>) -> Vec<Value> {
        for (value, &domain) in contents.iter_mut().zip(domains) {
            *value = self.fit(domain, *value);
        }
        contents
    }

    fn run(&mut self, statement: &Statement, jumps: &mut Jumps) {
        let (path, d) = (self.path, self.d);
        self.nested(|machine| match statement {
            Statement::Declare(domains, initialiser) => {
                let object = match initialiser {
                    Some(term) => machine.copy(domains, term),
                    None => machine.push(domains.iter().map(|&domain| (Value::ZERO, domain))),
                };
                machine.names.push(object);
            }
            Statement::Block(statements) => {
                machine.scoped(|inner| statements.iter().for_each(|s| inner.run(s, jumps)));
            }
            Statement::Evaluate(term) => machine.perform(term),
            Statement::If(condition, then, otherwise) => {
                let holds = machine.test(condition);
                path.when(holds, || machine.run(then, jumps));
                path.when(d.not(holds), || machine.run(otherwise, jumps));
            }
            Statement::Loop {
                tests_first,
                condition,
                body,
                step,
            } => {
                let (mut done, mut tests) = (Value::FALSE, *tests_first);
                while path.is_live() {
                    if std::mem::replace(&mut tests, true) {
                        done = d.or(done, path.leave(d.not(machine.test(condition))));
                    }
                    done = d.or(done, machine.round(body, jumps));
                    machine.perform(step);
                }
                path.rejoin(done);
            }
            Statement::ForEach(bounds, body) => {
                let mut done = Value::FALSE;
                for (counts, value) in machine.range(bounds) {
                    let round = || machine.with(value, |machine| machine.round(body, jumps));
                    done = d.or(done, path.when(counts, round));
                }
                path.rejoin(done);
            }
            Statement::Break => jumps.broke = d.or(jumps.broke, path.leave(Value::TRUE)),
            Statement::Continue => jumps.continued = d.or(jumps.continued, path.leave(Value::TRUE)),
            Statement::Return(term) => {
                let contents = term.as_ref().map_or(Vec::new(), |t| machine.contents(t));
                let size = contents.len().max(jumps.result.len());
                jumps.result.resize(size, Value::ZERO);
                for (slot, value) in jumps.result.iter_mut().zip(contents) {
                    *slot = path.written(value, *slot);
                }
                jumps.returned = d.or(jumps.returned, path.leave(Value::TRUE));
            }
            Statement::Assert(condition) => path.fault(d.not(machine.test(condition))),
        });
    }

    /// Runs the body of a loop once, and gives the configurations that break out of it.
    fn round(&mut self, body: &Statement, jumps: &mut Jumps) -> Value {
        let broke = std::mem::take(&mut jumps.broke);
        let continued = std::mem::take(&mut jumps.continued);
        self.run(body, jumps);
        let continuing = std::mem::replace(&mut jumps.continued, continued);
        self.path.rejoin(continuing);
        std::mem::replace(&mut jumps.broke, broke)
    }
}
