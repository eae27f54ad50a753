//! Expressions, conditions and statements as terms.

use super::arrays::{Access, Arrays};
use super::draft::{Draft, DraftId, Drafts, Store, Symbol};
use super::order::Footprint;
use super::sorts::{SortId, Sorts};
use crate::model::*;

pub(super) struct Describer<'a> {
    pub drafts: Drafts,
    pub arrays: Arrays<'a>,
    /// The edge whose locals are meant.
    pub edge: EdgeId,
    /// Of what has been described since it was last taken.
    pub footprint: Footprint,
    /// Calls are written out, which may take for ever. Past this many terms they are not.
    pub max_terms: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Value {
    pub term: DraftId,
    pub sort: SortId,
    /// Whether it has no fault and no effect, so that it may be read at any time.
    pub total: bool,
}

impl Value {
    fn number(term: DraftId, total: bool) -> Self {
        let sort = Sorts::number();
        Self { term, sort, total }
    }
}

/// The operands of nested additions.
fn summands<'e>(expr: &'e Expr, all: &mut Vec<&'e Expr>) {
    match expr {
        Expr::Binary(Operator::Add, sides) => sides.iter().for_each(|side| summands(side, all)),
        _ => all.push(expr),
    }
}

/// Whether it fits 32 bits, so that no sum of such overflows.
fn is_small(expr: &Expr) -> bool {
    match expr {
        Expr::Const(value) => i32::try_from(*value).is_ok(),
        Expr::Read(place) => matches!(place.array, Array::Global(_)),
        Expr::Binary(operator, _) => matches!(operator, Operator::Ne | Operator::Compare(_)),
        _ => matches!(
            expr,
            Expr::At(..) | Expr::Not(_) | Expr::And(_) | Expr::Or(_)
        ),
    }
}

impl Describer<'_> {
    pub(super) fn value(&mut self, expr: &Expr) -> Value {
        match expr {
            &Expr::Const(value) => {
                let sort = self.drafts.sorts.fresh();
                let term = self.drafts.add(Draft::Literal(sort, value));
                Value {
                    term,
                    sort,
                    total: true,
                }
            }
            Expr::Read(place) => self.cell(self.store(place.array), &place.index, false),
            Expr::Neg(inner) => {
                let inner = self.number(inner).term;
                Value::number(self.drafts.list("negative", [inner]), false)
            }
            Expr::Not(inner) => {
                let (inner, total) = self.truth(inner);
                Value::number(self.drafts.list("not", [inner]), total)
            }
            Expr::Binary(operator, sides) => self.binary(expr, *operator, sides),
            Expr::And(tests) | Expr::Or(tests) => {
                let tests: Vec<_> = tests.iter().map(|test| self.truth(test)).collect();
                let tag = if matches!(expr, Expr::And(_)) {
                    "and"
                } else {
                    "or"
                };
                Value::number(
                    self.drafts.sequence(tag, &tests),
                    tests.iter().all(|test| test.1),
                )
            }
            Expr::If(parts) => {
                let (test, total) = self.truth(&parts[0]);
                let (then, otherwise) = (self.value(&parts[1]), self.value(&parts[2]));
                self.drafts.sorts.unify(then.sort, otherwise.sort);
                Value {
                    term: self
                        .drafts
                        .list("choice", [test, then.term, otherwise.term]),
                    sort: then.sort,
                    total: total && then.total && otherwise.total,
                }
            }
            &Expr::At(process, location) => {
                self.footprint.reads_locations = true;
                Value::number(self.place(process, location), true)
            }
            Expr::Lookup(table, index) => {
                let mut parts = vec![self.number(index).term];
                if self.drafts.all.len() <= self.max_terms {
                    parts.extend(table.iter().map(|&entry| self.drafts.number(entry)));
                }
                Value::number(self.drafts.list("lookup", parts), false)
            }
            Expr::Checked(check, inner) => {
                let inner = self.value(inner);
                (self.drafts.sorts).tell_apart(inner.sort, check.min.into(), check.max.into());
                let [rule, min, max] =
                    [check.rule as i32, check.min, check.max].map(|n| self.drafts.number(n));
                let term = self.drafts.list("checked", [inner.term, rule, min, max]);
                Value {
                    term,
                    sort: inner.sort,
                    total: false,
                }
            }
            Expr::After(statements, inner) => {
                let (block, inner) = (self.block(statements), self.value(inner));
                let term = self.drafts.list("after", [block, inner.term]);
                Value {
                    term,
                    sort: inner.sort,
                    total: false,
                }
            }
        }
    }

    fn binary(&mut self, whole: &Expr, operator: Operator, sides: &[Expr; 2]) -> Value {
        let (tag, mut terms) = (operator.symbol(), Vec::new());
        summands(whole, &mut terms);
        if terms.len() > 1 && terms.iter().all(|term| is_small(term)) {
            let terms = terms.into_iter().map(|term| self.number(term));
            let terms: Vec<_> = terms.map(|term| (term.term, term.total)).collect();
            return Value::number(
                self.drafts.sequence("sum", &terms),
                terms.iter().all(|term| term.1),
            );
        }
        if matches!(operator, Operator::Ne | Operator::Compare(Relation::Eq)) {
            let (left, right) = (self.value(&sides[0]), self.value(&sides[1]));
            self.drafts.sorts.unify(left.sort, right.sort);
            let sides = [left, right].map(|side| (side.term, side.total));
            return Value::number(self.drafts.sequence(tag, &sides), left.total && right.total);
        }
        let (left, right) = (self.number(&sides[0]), self.number(&sides[1]));
        let total = left.total && right.total && matches!(operator, Operator::Compare(_));
        Value::number(self.drafts.list(tag, [left.term, right.term]), total)
    }

    pub(super) fn number(&mut self, expr: &Expr) -> Value {
        let value = self.value(expr);
        self.drafts.sorts.unify(value.sort, Sorts::number());
        value
    }

    /// A test, and whether it is total.
    pub(super) fn truth(&mut self, expr: &Expr) -> (DraftId, bool) {
        let value = self.value(expr);
        self.drafts.sorts.tell_apart(value.sort, 0, 0);
        (value.term, value.total)
    }

    pub(super) fn place(&mut self, process: ProcessId, location: LocationId) -> DraftId {
        let parts = [
            self.drafts.symbol(Symbol::Process(process)),
            self.drafts.number(location.index() as i64),
        ];
        self.drafts.list("place", parts)
    }

    fn store(&self, array: Array) -> Store {
        match array {
            Array::Global(id) => Store::Variable(id),
            Array::Local(id) => Store::Local(self.edge, id),
            Array::Frame { first, size } => Store::Frame { first, size },
        }
    }

    pub(super) fn cell(&mut self, store: Store, index: &Expr, is_written: bool) -> Value {
        let array = self.arrays.get(store, &mut self.drafts.sorts).clone();
        let fixed = array.fixed(index);
        self.footprint.note(store, fixed, is_written);
        let mut parts = vec![self.drafts.symbol(Symbol::Store(store))];
        let tag = match array.split(index) {
            Some(accesses) => {
                for (axis, access) in array.axes.iter().zip(accesses) {
                    parts.push(match access {
                        Access::Fixed(value) => self.drafts.add(Draft::Literal(axis.sort, value)),
                        Access::Computed(expr) => {
                            let value = self.value(expr);
                            self.drafts.sorts.unify(value.sort, axis.sort);
                            value.term
                        }
                    });
                }
                "cell"
            }
            None => {
                array
                    .axes
                    .iter()
                    .for_each(|axis| self.drafts.sorts.unify(axis.sort, Sorts::number()));
                parts.push(self.number(index).term);
                "nth cell"
            }
        };
        Value {
            term: self.drafts.list(tag, parts),
            sort: array.values,
            total: fixed.is_some(),
        }
    }

    pub(super) fn clock(&mut self, clock: Option<&ClockRef>, is_written: bool) -> Value {
        match clock {
            Some(clock) => self.cell(Store::Clock(clock.array), &clock.index, is_written),
            None => Value::number(self.drafts.list("zero", []), true),
        }
    }

    /// A comparison of clocks, and whether it is total.
    pub(super) fn constraint(
        &mut self,
        (left, right): (&ClockRef, &Option<ClockRef>),
        relation: Relation,
        bound: &Expr,
    ) -> (DraftId, bool) {
        let is_allowed = matches!(bound, Expr::Const(c) if c.unsigned_abs() <= MAX_CLOCK_CONSTANT as u64)
            || is_small(bound);
        let parts = [
            self.clock(Some(left), false),
            self.clock(right.as_ref(), false),
            self.number(bound),
        ];
        let term = self.drafts.list(
            Operator::Compare(relation).symbol(),
            parts.map(|part| part.term),
        );
        (term, is_allowed && parts.iter().all(|part| part.total))
    }

    pub(super) fn condition(&mut self, conjuncts: &[Conjunct]) -> DraftId {
        let describe = |conjunct: &Conjunct| match conjunct {
            Conjunct::Test(test) => self.truth(test),
            Conjunct::Clock {
                left,
                right,
                relation,
                bound,
            } => self.constraint((left, right), *relation, bound),
            Conjunct::If(test, then, otherwise) => {
                let parts = [
                    self.truth(test).0,
                    self.condition(then),
                    self.condition(otherwise),
                ];
                (self.drafts.list("either", parts), false)
            }
        };
        let parts: Vec<_> = conjuncts.iter().map(describe).collect();
        self.drafts.sequence("condition", &parts)
    }

    pub(super) fn block(&mut self, statements: &[Statement]) -> DraftId {
        let mut parts = Vec::new();
        let settings: Vec<_> = statements
            .iter()
            .map(|statement| self.arrays.plain_setting(statement))
            .collect();
        // Constants may go into different cells in any order.
        let mut cells: Vec<_> = settings.iter().flatten().collect();
        cells.sort_unstable();
        let are_distinct = cells.windows(2).all(|pair| pair[0] != pair[1]);
        for (statement, setting) in statements.iter().zip(&settings) {
            parts.push((self.statement(statement), are_distinct && setting.is_some()));
        }
        self.drafts.sequence("block", &parts)
    }

    fn fill(&mut self, store: Store, value: &Expr) -> Vec<DraftId> {
        let (sort, value) = (
            self.arrays.get(store, &mut self.drafts.sorts).values,
            self.value(value),
        );
        self.drafts.sorts.unify(sort, value.sort);
        vec![self.drafts.symbol(Symbol::Store(store)), value.term]
    }

    fn statement(&mut self, statement: &Statement) -> DraftId {
        let (tag, parts) = match statement {
            Statement::Assign(place, value) => {
                let (cell, value) = (
                    self.cell(self.store(place.array), &place.index, true),
                    self.value(value),
                );
                self.drafts.sorts.unify(cell.sort, value.sort);
                ("assign", vec![cell.term, value.term])
            }
            Statement::Local(id, value) => ("fill", self.fill(Store::Local(self.edge, *id), value)),
            &Statement::Clear { first, size } => (
                "fill",
                self.fill(Store::Frame { first, size }, &Expr::Const(0)),
            ),
            Statement::Clock {
                target,
                source,
                offset,
            } => {
                self.footprint.may_disable |= !matches!(offset, Expr::Const(0..));
                let parts = [
                    self.clock(Some(target), true),
                    self.clock(source.as_ref(), false),
                    self.number(offset),
                ];
                ("set", parts.map(|part| part.term).into())
            }
            Statement::If(test, then, otherwise) => (
                "if",
                vec![self.truth(test).0, self.block(then), self.block(otherwise)],
            ),
            Statement::While(test, body) => ("while", vec![self.truth(test).0, self.block(body)]),
            Statement::For(test, body, step) => (
                "for",
                vec![self.truth(test).0, self.block(body), self.block(step)],
            ),
            Statement::Call(_) if self.drafts.all.len() > self.max_terms => ("call", Vec::new()),
            Statement::Call(body) => ("call", vec![self.block(body)]),
            Statement::Jump(jump) => ("jump", vec![self.drafts.number(*jump as i32)]),
        };
        self.drafts.list(tag, parts)
    }

    /// A predicate, and whether it is total.
    pub(super) fn predicate(&mut self, predicate: &Predicate) -> (DraftId, bool) {
        match predicate {
            Predicate::Test(test) => self.truth(test),
            Predicate::Clock {
                left,
                right,
                relation,
                bound,
            } => self.constraint((left, right), *relation, bound),
            Predicate::Deadlock => (self.drafts.list("deadlock", []), true),
            Predicate::NotDeadlock => (self.drafts.list("no deadlock", []), true),
            Predicate::And(parts) | Predicate::Or(parts) => {
                let parts: Vec<_> = parts.iter().map(|part| self.predicate(part)).collect();
                let tag = if matches!(predicate, Predicate::And(_)) {
                    "all"
                } else {
                    "any"
                };
                (
                    self.drafts.sequence(tag, &parts),
                    parts.iter().all(|part| part.1),
                )
            }
            Predicate::If(test, branches) => {
                let parts = [
                    self.truth(test),
                    self.predicate(&branches[0]),
                    self.predicate(&branches[1]),
                ];
                (
                    self.drafts.list("either", parts.map(|part| part.0)),
                    parts.iter().all(|part| part.1),
                )
            }
        }
    }
}
