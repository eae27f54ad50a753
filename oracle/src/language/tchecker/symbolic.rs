//! The rules of `eval.rs` and `offers.rs`, for all configurations at once.

use super::eval::Layout;
use super::model::{
    BinaryOp, ClockRef, Conjunct, EdgeId, Expr, LocationId, Party, Place, ProcessId, Relation,
    Statement,
};
use crate::language::symbolic::{
    Code, Conjunction, Diagrams, Manner, Offer, Part, Path, Role, Rule, RuleKind, Store, Value,
};
use crate::language::uppaal::tree::BinaryOp as Operator;
use rustc_hash::{FxHashMap, FxHashSet};

impl Code for Layout<'_> {
    fn manner(&self, p: ProcessId, l: LocationId) -> Manner {
        let location = &self.model.processes[p.0].locations[l.0];
        Manner {
            committed: location.committed,
            urgent: location.urgent,
            level: 0,
        }
    }

    fn invariant(&self, path: &Path, p: ProcessId, l: LocationId) -> Conjunction {
        let location = &self.model.processes[p.0].locations[l.0];
        Machine::new(self, path, &[]).condition(&location.invariant)
    }

    fn offers(&self, process: ProcessId) -> Vec<Offer> {
        let edges = self.model.processes[process.0].edges.iter().enumerate();
        let offers = edges.map(|(e, edge)| Offer {
            process,
            edge: EdgeId(e),
            source: edge.source,
            target: edge.target,
        });
        offers.collect()
    }

    fn rules(&self, d: &Diagrams, store: &Store, offers: &[Offer]) -> Vec<Rule> {
        let parties = self.model.syncs.iter().flatten();
        let listed: FxHashSet<_> = parties.map(|party| (party.process, party.event)).collect();
        let (mut lines, mut together) = (Vec::new(), FxHashMap::<_, Vec<Part>>::default());
        for &offer in offers {
            let edge = &self.model.processes[offer.process.0].edges[offer.edge.0];
            let guard = Machine::new(self, &Path::new(d, store), &[]).condition(&edge.guard);
            let (role, key) = (Role::Strong, (offer.process, edge.event));
            let part = Part { offer, role, guard };
            if listed.contains(&key) {
                together.entry(key).or_default().push(part);
            } else if guard.holds != Value::FALSE {
                lines.push(vec![part]);
            }
        }
        // An edge of a weak party counts even if its guard is false, since it stops the step.
        let parts = |party: &Party| -> Option<Vec<Part>> {
            let all = together.get(&(party.process, party.event));
            let all = all.into_iter().flatten().copied();
            if party.weak {
                let role = Role::Weak;
                return Some(all.map(|part| Part { role, ..part }).collect());
            }
            let open: Vec<_> = all.filter(|p| p.guard.holds != Value::FALSE).collect();
            (!open.is_empty()).then_some(open)
        };
        for line in &self.model.syncs {
            let processes: FxHashSet<_> = line.iter().map(|party| party.process).collect();
            if processes.len() < line.len() {
                d.give_up("a `sync` line has a process twice");
            }
            let parties: Option<Vec<_>> = line.iter().map(parts).collect();
            lines.extend(parties.map(|parties| parties.concat()));
        }
        let kind = RuleKind::Line;
        let rules = lines.into_iter().map(|parts| Rule { kind, parts });
        rules.collect()
    }

    fn update(&self, path: &Path, offer: Offer) {
        let edge = &self.model.processes[offer.process.0].edges[offer.edge.0];
        Machine::new(self, path, &edge.locals).run(&edge.statements);
    }
}

struct Machine<'a> {
    layout: &'a Layout<'a>,
    path: &'a Path<'a>,
    locals: Vec<Vec<Value>>,
}

impl<'a> Machine<'a> {
    fn new(layout: &'a Layout, path: &'a Path<'a>, locals: &[usize]) -> Self {
        let locals = locals.iter().map(|&size| vec![Value::ZERO; size]).collect();
        Machine {
            layout,
            path,
            locals,
        }
    }

    fn condition(&self, conjuncts: &[Conjunct]) -> Conjunction {
        let (path, mut all) = (self.path, Conjunction::TRUE);
        for conjunct in conjuncts {
            match conjunct {
                Conjunct::Test(test) => {
                    all.test(path.d, Value::TRUE, path.apart(|| self.test(test)));
                }
                Conjunct::Clock {
                    left,
                    right,
                    relation,
                    bound,
                } => {
                    let holds = path.apart(|| {
                        let (x, y) = (self.clock(Some(left)), self.clock(right.as_ref()));
                        let bound = path.clock_constant(self.term(bound));
                        let difference = path.d.minus(path.clock(x), path.clock(y));
                        path.binary(comparison(*relation), difference, bound)
                    });
                    all.constrain(path.d, Value::TRUE, holds);
                }
            }
        }
        all
    }

    fn term(&self, expr: &Expr) -> Value {
        let (path, d) = (self.path, self.path.d);
        match expr {
            Expr::Const(value) => d.number(*value),
            Expr::Read(place) => path.select(&self.cells(place), |cell| match place {
                Place::Global(..) => path.store().values[cell],
                Place::Local(id, _) => self.locals[id.0][cell],
            }),
            Expr::Neg(a) => path.binary(Operator::Subtract, Value::ZERO, self.term(a)),
            Expr::Not(a) => d.not(self.test(a)),
            Expr::Binary(op, a, b) => path.binary(operator(*op), self.term(a), self.term(b)),
            Expr::And(tests) => tests.iter().fold(Value::TRUE, |all, test| {
                d.and(all, path.when(all, || self.test(test)))
            }),
            Expr::If(test, a, b) => {
                let holds = self.test(test);
                let a = path.when(holds, || self.term(a));
                d.choice(holds, a, path.when(d.not(holds), || self.term(b)))
            }
        }
    }

    fn test(&self, expr: &Expr) -> Value {
        self.path.d.truth(self.term(expr))
    }

    /// The positions that an index may give in an array that starts at `first`.
    fn index(&self, expr: &Expr, first: usize, size: usize) -> Vec<(Value, usize)> {
        let cases = self.path.cases(self.term(expr), 0..=size as i64 - 1);
        let position = |(condition, index)| (condition, first + index as usize);
        cases.into_iter().map(position).collect()
    }

    fn cells(&self, place: &Place) -> Vec<(Value, usize)> {
        match place {
            Place::Global(id, index) => {
                let size = self.layout.model.variables[id.0].size;
                self.index(index, self.layout.first_value[id.0], size)
            }
            Place::Local(id, index) => self.index(index, 0, self.locals[id.0].len()),
        }
    }

    /// The number of a clock.
    fn clock(&self, clock: Option<&ClockRef>) -> Value {
        let Some(ClockRef { array, index }) = clock else {
            return Value::ZERO;
        };
        let size = self.layout.model.clocks[array.0].size;
        let cases = self.index(index, self.layout.first_clock[array.0], size);
        self.path.select(&cases, |x| self.path.d.number(x as u64))
    }

    fn run(&mut self, statements: &[Statement]) {
        let path = self.path;
        for statement in statements {
            match statement {
                Statement::Assign(place, value) => self.assign(place, value),
                Statement::Local(id, value) => {
                    let value = self.term(value);
                    path.spend(self.locals[id.0].len());
                    for cell in &mut self.locals[id.0] {
                        *cell = path.written(value, *cell);
                    }
                }
                Statement::Clock {
                    target,
                    source,
                    offset,
                } => {
                    let (target, source) = (self.clock(Some(target)), self.clock(source.as_ref()));
                    path.set_clock(target, source, path.clock_constant(self.term(offset)));
                }
                Statement::If(test, a, b) => {
                    let holds = self.test(test);
                    path.when(holds, || self.run(a));
                    path.when(path.d.not(holds), || self.run(b));
                }
                Statement::While(test, body) => {
                    let mut done = Value::FALSE;
                    while path.is_live() {
                        path.spend(1);
                        done = path.d.or(done, path.leave(path.d.not(self.test(test))));
                        path.when(Value::TRUE, || self.run(body));
                    }
                    path.rejoin(done);
                }
            }
        }
    }

    fn assign(&mut self, place: &Place, value: &Expr) {
        let (path, cells, value) = (self.path, self.cells(place), self.term(value));
        for (condition, cell) in cells {
            path.when(condition, || match place {
                Place::Global(id, _) => {
                    let variable = &self.layout.model.variables[id.0];
                    path.set_value(cell, path.within(value, variable.min..=variable.max));
                }
                Place::Local(id, _) => {
                    self.locals[id.0][cell] = path.written(value, self.locals[id.0][cell]);
                }
            });
        }
    }
}

fn comparison(relation: Relation) -> Operator {
    match relation {
        Relation::Lt => Operator::Less,
        Relation::Le => Operator::LessEqual,
        Relation::Eq => Operator::Equal,
        Relation::Ge => Operator::GreaterEqual,
        Relation::Gt => Operator::Greater,
    }
}

fn operator(op: BinaryOp) -> Operator {
    match op {
        BinaryOp::Add => Operator::Add,
        BinaryOp::Sub => Operator::Subtract,
        BinaryOp::Mul => Operator::Multiply,
        BinaryOp::Div => Operator::Divide,
        BinaryOp::Rem => Operator::Remainder,
        BinaryOp::Eq => Operator::Equal,
        BinaryOp::Ne => Operator::NotEqual,
        BinaryOp::Lt => Operator::Less,
        BinaryOp::Le => Operator::LessEqual,
        BinaryOp::Ge => Operator::GreaterEqual,
        BinaryOp::Gt => Operator::Greater,
    }
}
