//! A few small variables, with simple terms, tests and statements. Only [`Faults`] lets them go wrong.

use super::Feature::*;
use super::Generator;
use super::terms::{apply, read};
use crate::harness::generate::choices::Drawing;
use crate::model::Operator::*;
use crate::model::*;

/// Variables stay strictly between `-MODULUS` and `MODULUS`.
const MODULUS: i64 = 3;

impl Generator<'_> {
    pub(super) fn declare_variables(&mut self) {
        let shapes = [
            self.has(Variables).then_some(("n", 1)),
            self.uses(Statements, 40).then_some(("v", 2)),
        ];
        for (name, size) in shapes.into_iter().flatten() {
            self.network.variables.push(Variable {
                name: name.to_owned(),
                size,
                min: 1 - MODULUS,
                max: MODULUS - 1,
                initial: self.choices.pick(&[0, 0, 1, -1]),
                ..Variable::default()
            });
        }
        if self.has(Grammar) {
            self.declare_more_variables();
        }
    }

    pub(super) fn index(&mut self, size: usize) -> Expr {
        if self.has(Grammar) {
            return self.any_index(size, 1);
        }
        let n = read(&Place {
            array: Array::Global(VariableId::new(0)),
            index: Expr::Const(0),
        });
        match self.uses(Faults, 30) {
            true => n,
            false => apply(Rem, apply(Add, n, MODULUS), size as i64),
        }
    }

    fn place(&mut self) -> Place {
        let id = VariableId::new(self.choices.below(self.network.variables.len()));
        let index = match self.network.variables[id].size {
            size if size > 1 && self.choices.chance(40) => self.index(size),
            size => Expr::Const(self.choices.below(size) as i64),
        };
        Place {
            array: Array::Global(id),
            index,
        }
    }

    pub(super) fn term(&mut self) -> Expr {
        if self.has(Grammar) {
            return self.any_duration();
        }
        let value = read(&self.place());
        if self.uses(Faults, 15) {
            return Expr::binary(self.choices.pick(&[Div, Rem]), Expr::Const(2), value);
        }
        match self.choices.below(if self.has(Statements) { 9 } else { 5 }) {
            0 | 1 => value,
            2 | 3 => apply(Add, value, 1),
            4 => Expr::binary(Sub, Expr::Const(1), value),
            5 => value.negated(),
            6 => apply(self.choices.pick(&[Div, Rem, Mul]), apply(Sub, value, 1), 2),
            7 => Expr::binary(Sub, value, apply(Sub, read(&self.place()), 1)),
            _ => Expr::If(Box::new([self.comparison(), value, Expr::Const(1)])),
        }
    }

    fn comparison(&mut self) -> Expr {
        use Relation::*;
        let operators = [
            Compare(Eq),
            Ne,
            Compare(Lt),
            Compare(Le),
            Compare(Ge),
            Compare(Gt),
        ];
        let operator = self.choices.pick(&operators);
        let left = if self.choices.chance(30) {
            self.nested(Self::term)
        } else {
            read(&self.place())
        };
        apply(operator, left, self.choices.range(0..=1))
    }

    pub(super) fn test(&mut self) -> Expr {
        if self.has(Grammar) {
            return self.any_test(2);
        }
        match self.choices.below(if self.has(Statements) { 6 } else { 1 }) {
            0..=2 => self.comparison(),
            3 => Expr::Not(Box::new(self.comparison())),
            4 => Expr::And(vec![self.comparison(), self.comparison()]),
            _ => self.term(),
        }
    }

    fn simple_statement(&mut self, guard: &mut Vec<Conjunct>) -> Vec<Statement> {
        if !self.uses(Variables, 35) {
            return self.assignment(guard);
        }
        let value = match self.choices.chance(70) {
            true if self.uses(Faults, 50) => self.term(),
            true => apply(Rem, self.term(), MODULUS),
            false => Expr::Const(self.choices.range(0..=MODULUS - 1)),
        };
        vec![Statement::Assign(self.place(), value)]
    }

    pub(super) fn statement(&mut self, edge: &mut Edge) {
        if self.has(Grammar) {
            return self.any_statement(edge);
        }
        let mut body = self.simple_statement(&mut edge.guard);
        if !self.has(Variables) || !self.uses(Statements, 40) {
            edge.statements.extend(body);
        } else if self.choices.chance(60) {
            let otherwise = match self.choices.chance(50) {
                true => self.simple_statement(&mut edge.guard),
                false => Vec::new(),
            };
            edge.statements
                .push(Statement::If(self.test(), body, otherwise));
        } else {
            let local = LocalId::new(edge.locals.len());
            let size = 1 + self.choices.below(2);
            edge.locals.push(size);
            let counter = Place {
                array: Array::Local(local),
                index: Expr::Const(size as i64 - 1),
            };
            let start = if size == 1 {
                self.term()
            } else {
                Expr::Const(0)
            };
            let test = apply(Compare(Relation::Lt), read(&counter), 2);
            let next = apply(Add, read(&counter), 1);
            body.push(Statement::Assign(counter, next));
            edge.statements
                .extend([Statement::Local(local, start), Statement::While(test, body)]);
        }
    }
}
