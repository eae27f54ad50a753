//! Statements from the whole grammar: nested blocks and loops, and locals that reach the clocks.

use super::Feature::*;
use super::Generator;
use super::terms::{apply, fitted, read};
use crate::model::Operator::*;
use crate::model::*;

/// Locals stay within this of zero.
pub(crate) const LOCAL_SIZE: i64 = 80;

/// A local in scope.
#[derive(Clone, Copy)]
pub(super) struct Local {
    pub id: LocalId,
    pub size: usize,
    /// Only its loop writes it, so every loop ends.
    counts: bool,
}

impl Generator<'_> {
    /// Adds a statement to the edge, with whatever locals it needs before it.
    pub(super) fn any_statement(&mut self, edge: &mut Edge) {
        let block = self.any_block(&mut edge.locals, 2);
        edge.statements.extend(block);
    }

    fn any_block(&mut self, sizes: &mut Vec<usize>, depth: usize) -> Vec<Statement> {
        let (outer, mut block) = (self.locals.len(), Vec::new());
        for _ in 0..self.choices.pick(&[0, 0, 0, 0, 1, 1, 2]) {
            let size = match self.uses(Extremes, 15) {
                true => self.choices.pick(&[64, 70, 256, 257]),
                false => self.choices.pick(&[1, 1, 1, 2, 3]),
            };
            let value = self.local_value();
            block.push(self.declare_local(sizes, size, value, false));
        }
        for _ in 0..1 + self.locals.len() - outer {
            match self.choices.below(if depth == 0 { 7 } else { 10 }) {
                0..=2 => block.extend(self.assignment(&mut Vec::new())),
                3..=6 => block.push(self.integer_assignment()),
                7 | 8 => {
                    let (test, then) = (self.any_test(1), self.any_block(sizes, depth - 1));
                    let otherwise = self
                        .choices
                        .chance(50)
                        .then(|| self.any_block(sizes, depth - 1));
                    block.push(Statement::If(test, then, otherwise.unwrap_or_default()));
                }
                _ => {
                    block.extend(self.any_loop(sizes, depth - 1));
                    // What the loop did to the locals should reach a clock.
                    block.extend(self.assignment(&mut Vec::new()));
                    break;
                }
            }
        }
        self.locals.truncate(outer);
        block
    }

    fn local_value(&mut self) -> Expr {
        match self.choices.below(4) {
            0 => Expr::Const(0),
            1 => Expr::Const(self.choices.range(-1..=2)),
            2 => fitted(self.any_term(1), 0, 2),
            _ => apply(Rem, self.any_term(1), 3),
        }
    }

    fn declare_local(
        &mut self,
        sizes: &mut Vec<usize>,
        size: usize,
        value: Expr,
        counts: bool,
    ) -> Statement {
        let id = LocalId::new(sizes.len());
        sizes.push(size);
        self.locals.push(Local { id, size, counts });
        Statement::Local(id, value)
    }

    fn integer_assignment(&mut self) -> Statement {
        let free: Vec<_> = self
            .locals
            .iter()
            .filter(|local| !local.counts)
            .copied()
            .collect();
        if !free.is_empty() && self.choices.chance(55) {
            let local = self.choices.pick(&free);
            let (array, index) = (Array::Local(local.id), self.any_index(local.size, 1));
            return Statement::Assign(Place { array, index }, self.local_value());
        }
        let (place, variable) = self.any_global(1);
        let (min, max) = (variable.min, variable.max);
        let value = match self.choices.below(5) {
            0 if self.uses(Faults, 50) => Expr::Const(self.choices.pick(&[min - 1, max + 1])),
            1 if self.uses(Faults, 50) => self.any_term(1),
            2 if (min..=max).contains(&0) && (min..=max).contains(&1) => {
                Expr::Not(Box::new(self.any_test(1)))
            }
            0..=2 => Expr::Const(self.any_value(&variable)),
            _ => fitted(self.any_term(2), min, max),
        };
        Statement::Assign(place, value)
    }

    /// The declaration of a counter, and a loop of at most three rounds or of about 70.
    fn any_loop(&mut self, sizes: &mut Vec<usize>, depth: usize) -> [Statement; 2] {
        let start = match self.choices.chance(40) {
            true => fitted(self.any_term(0), 0, 2),
            false => Expr::Const(0),
        };
        let counter = Place {
            array: Array::Local(LocalId::new(sizes.len())),
            index: Expr::Const(0),
        };
        let declaration = self.declare_local(sizes, 1, start, true);
        // The analysis follows a loop for 70 rounds, and must foresee what happens later.
        let long = depth > 0 && self.choices.chance(20);
        let rounds = self.choices.range(if long { 69..=75 } else { 1..=3 });
        let mut test = apply(Compare(Relation::Lt), read(&counter), rounds);
        if self.choices.chance(30) {
            test = Expr::And(vec![test, self.any_test(0)]);
        }
        let mut body = if long {
            let last = apply(Compare(Relation::Eq), read(&counter), rounds - 1);
            vec![Statement::If(
                last,
                vec![self.integer_assignment()],
                Vec::new(),
            )]
        } else {
            self.any_block(sizes, depth)
        };
        let next = apply(Add, read(&counter), 1);
        body.push(Statement::Assign(counter, next));
        [declaration, Statement::While(test, body)]
    }
}
