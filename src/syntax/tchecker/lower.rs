//! Resolves the names in conditions and statements, and separates clocks from integers.

use super::parser::{Command, Reference, Term, TermKind};
use crate::model::*;
use crate::syntax::source::{Problem, Span, Text};
use rustc_hash::FxHashMap;

/// The most local cells in the statements of one edge.
const MAX_LOCAL_CELLS: usize = 10_000;

type Lowered<T> = Result<T, Problem>;

#[derive(Clone, Copy)]
pub(super) enum Symbol {
    Clock(ClockArrayId),
    Integer(Array),
}

pub(super) struct Scope<'s, 'a> {
    network: &'s Network,
    globals: &'s FxHashMap<&'a str, Symbol>,
    /// Explains a name that is not in scope.
    unknown: &'s dyn Fn(Text<'a>) -> Problem,
    visible: Vec<(&'a str, LocalId)>,
    /// The sizes of the locals declared so far.
    pub locals: Vec<usize>,
}

/// A sum of clocks, each added or subtracted, and an integer rest.
#[derive(Default)]
struct Linear {
    added: Vec<ClockRef>,
    subtracted: Vec<ClockRef>,
    rest: Option<Expr>,
}

fn has_chain(term: &Term) -> bool {
    matches!(term.kind, TermKind::Between(..)) || term.kind.children().iter().any(has_chain)
}

fn clock_constant(constant: Option<Expr>, span: Span) -> Lowered<Expr> {
    match constant {
        Some(Expr::Const(value)) if value.unsigned_abs() > MAX_CLOCK_CONSTANT.unsigned_abs() => {
            span.error(format!(
                "clock constants are limited to {MAX_CLOCK_CONSTANT}"
            ))
        }
        _ => Ok(constant.unwrap_or(Expr::Const(0))),
    }
}

impl<'s, 'a> Scope<'s, 'a> {
    pub(super) fn new(
        network: &'s Network,
        globals: &'s FxHashMap<&'a str, Symbol>,
        unknown: &'s dyn Fn(Text<'a>) -> Problem,
    ) -> Self {
        Self {
            network,
            globals,
            unknown,
            visible: Vec::new(),
            locals: Vec::new(),
        }
    }

    fn symbol(&self, name: &str) -> Option<Symbol> {
        let local = || self.visible.iter().find(|local| local.0 == name);
        self.globals
            .get(name)
            .copied()
            .or_else(|| local().map(|local| Symbol::Integer(Array::Local(local.1))))
    }

    fn resolve(&self, Reference { name, index }: &Reference<'a>) -> Lowered<(Symbol, Expr)> {
        let symbol = self
            .symbol(name.text)
            .ok_or_else(|| (self.unknown)(*name))?;
        let size = match symbol {
            Symbol::Clock(array) => self.network.clocks[array].size,
            Symbol::Integer(Array::Global(array)) => self.network.variables[array].size,
            Symbol::Integer(Array::Local(array)) => self.locals[array],
        };
        match index {
            Some(index) => Ok((symbol, self.integer(index, "an index")?)),
            None if size == 1 => Ok((symbol, Expr::Const(0))),
            None => name.span().error(format!(
                "`{0}` is an array of {size}; pick a cell, as in `{0}[0]`",
                name.text
            )),
        }
    }

    fn has_clock(&self, term: &Term) -> bool {
        match &term.kind {
            TermKind::Name(reference) => {
                matches!(self.symbol(reference.name.text), Some(Symbol::Clock(_)))
            }
            kind => kind.children().iter().any(|child| self.has_clock(child)),
        }
    }

    /// `role` says where the term stands, should it hold a clock.
    fn integer(&self, term: &Term<'a>, role: &str) -> Lowered<Expr> {
        let lower = |term| self.integer(term, role);
        Ok(match &term.kind {
            TermKind::Number(value) => Expr::Const(*value),
            TermKind::Name(reference) => match self.resolve(reference)? {
                (Symbol::Integer(array), index) => Expr::Read(Box::new(Place { array, index })),
                (Symbol::Clock(_), _) => {
                    return term.span.error(format!(
                        "the clock `{}` cannot be used in {role}",
                        reference.name.text
                    ));
                }
            },
            TermKind::Neg(inner) => lower(inner)?.negated(),
            TermKind::Not(inner) => Expr::Not(Box::new(lower(inner)?)),
            TermKind::Binary(operator, sides) => {
                Expr::binary(*operator, lower(&sides[0])?, lower(&sides[1])?)
            }
            TermKind::And(terms) => Expr::And(terms.iter().map(lower).collect::<Lowered<_>>()?),
            TermKind::Between(..) | TermKind::If(_) => self.ternary(term, role)?,
        })
    }

    /// Kept apart so that the frames of `integer`, which recurses deeply, stay small.
    #[inline(never)]
    fn ternary(&self, term: &Term<'a>, role: &str) -> Lowered<Expr> {
        let part = |index: usize| self.integer(&term.kind.children()[index], role);
        let TermKind::Between(relations, terms) = &term.kind else {
            return Ok(Expr::If(Box::new([part(0)?, part(1)?, part(2)?])));
        };
        // The middle is copied, so nested chains would double at each level.
        if has_chain(&terms[1]) {
            return terms[1]
                .span
                .error("a chain of comparisons cannot hold another; use `&&`");
        }
        let link = |i: usize| {
            Ok(Expr::binary(
                Operator::Compare(relations[i]),
                part(i)?,
                part(i + 1)?,
            ))
        };
        Ok(Expr::And(vec![link(0)?, link(1)?]))
    }

    /// Adds `term` to `sum`. A clock goes in with the sign `clock_sign`, the rest with `rest_sign`.
    fn add(
        &self,
        term: &Term<'a>,
        (clock_sign, rest_sign): (bool, bool),
        sum: &mut Linear,
    ) -> Lowered<()> {
        let opposite = (!clock_sign, !rest_sign);
        match &term.kind {
            TermKind::Binary(operator @ (Operator::Add | Operator::Sub), sides)
                if self.has_clock(term) =>
            {
                self.add(&sides[0], (clock_sign, rest_sign), sum)?;
                self.add(
                    &sides[1],
                    if *operator == Operator::Add {
                        (clock_sign, rest_sign)
                    } else {
                        opposite
                    },
                    sum,
                )
            }
            TermKind::Neg(inner) if self.has_clock(term) => self.add(inner, opposite, sum),
            TermKind::Name(reference) if self.has_clock(term) => {
                if let (Symbol::Clock(array), index) = self.resolve(reference)? {
                    if clock_sign {
                        &mut sum.added
                    } else {
                        &mut sum.subtracted
                    }
                    .push(ClockRef { array, index });
                }
                Ok(())
            }
            _ => {
                let value = self.integer(term, "a product, a quotient or a nested test")?;
                sum.rest = Some(match (sum.rest.take(), rest_sign) {
                    (None, true) => value,
                    (None, false) => value.negated(),
                    (Some(rest), true) => Expr::binary(Operator::Add, rest, value),
                    (Some(rest), false) => Expr::binary(Operator::Sub, rest, value),
                });
                Ok(())
            }
        }
    }

    fn compare(&self, left: &Term<'a>, relation: Relation, right: &Term<'a>) -> Lowered<Conjunct> {
        if !self.has_clock(left) {
            if self.has_clock(right) {
                return self.compare(right, relation.mirrored(), left);
            }
            let sides = (
                self.integer(left, "a test")?,
                self.integer(right, "a test")?,
            );
            return Ok(Conjunct::Test(Expr::binary(
                Operator::Compare(relation),
                sides.0,
                sides.1,
            )));
        }
        // Clocks gather on the left and integers on the right.
        let mut sum = Linear::default();
        self.add(right, (false, true), &mut sum)?;
        self.add(left, (true, false), &mut sum)?;
        let span = Span {
            start: left.span.start.min(right.span.start),
            end: left.span.end.max(right.span.end),
        };
        let bound = clock_constant(sum.rest, span)?;
        match (
            sum.added.pop(),
            sum.subtracted.pop(),
            sum.added.len() + sum.subtracted.len(),
        ) {
            (Some(left), right, 0) => Ok(Conjunct::Clock {
                left,
                right,
                relation,
                bound,
            }),
            (None, Some(left), 0) => Ok(Conjunct::Clock {
                left,
                right: None,
                relation: relation.mirrored(),
                bound: bound.negated(),
            }),
            _ => span.error(
                "a clock constraint bounds one clock or the difference of two, as in `x-y<3`",
            ),
        }
    }

    pub(super) fn condition(&self, term: &Term<'a>, conjuncts: &mut Vec<Conjunct>) -> Lowered<()> {
        match &term.kind {
            TermKind::And(terms) => terms
                .iter()
                .try_for_each(|term| self.condition(term, conjuncts))?,
            TermKind::Between(relations, terms) => {
                conjuncts.push(self.compare(&terms[0], relations[0], &terms[1])?);
                conjuncts.push(self.compare(&terms[1], relations[1], &terms[2])?);
            }
            _ if self.has_clock(term) => conjuncts.push(self.clock_constraint(term, false)?),
            _ => conjuncts.push(Conjunct::Test(self.integer(term, "a test")?)),
        }
        Ok(())
    }

    fn clock_constraint(&self, term: &Term<'a>, negated: bool) -> Lowered<Conjunct> {
        use Relation::{Eq, Ge, Gt, Le, Lt};
        let disjunction = || {
            term.span
                .error("this would be a disjunction over clocks; write one edge per alternative")
        };
        match (&term.kind, negated) {
            (TermKind::Not(inner), _) => self.clock_constraint(inner, !negated),
            (TermKind::Binary(Operator::Compare(relation), sides), _) => {
                let relation = match (relation, negated) {
                    (_, false) => *relation,
                    (Lt, true) => Ge,
                    (Le, true) => Gt,
                    (Ge, true) => Lt,
                    (Gt, true) => Le,
                    (Eq, true) => return disjunction(),
                };
                self.compare(&sides[0], relation, &sides[1])
            }
            (TermKind::Binary(Operator::Ne, sides), true) => self.compare(&sides[0], Eq, &sides[1]),
            (TermKind::Binary(Operator::Ne, _), false)
            | (TermKind::And(_) | TermKind::Between(..), true) => disjunction(),
            _ => term
                .span
                .error("a clock must be compared with an integer term, as in `x<=3`"),
        }
    }

    /// Locals are visible to the end of their block.
    pub(super) fn block(&mut self, commands: &[Command<'a>]) -> Lowered<Vec<Statement>> {
        let outer = self.visible.len();
        let mut statements = Vec::with_capacity(commands.len());
        for command in commands {
            statements.push(self.statement(command)?);
        }
        self.visible.truncate(outer);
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
                    let mut sum = Linear::default();
                    self.add(value, (true, true), &mut sum)?;
                    if sum.added.len() > 1 || !sum.subtracted.is_empty() {
                        return value.span.error(
                            "a clock is set to an integer, or to one clock plus an integer",
                        );
                    }
                    let offset = clock_constant(sum.rest, value.span)?;
                    Statement::Clock {
                        target: ClockRef { array, index },
                        source: sum.added.pop(),
                        offset,
                    }
                }
            },
            Command::Local(local, value) => {
                let value = value
                    .as_ref()
                    .map_or(Ok(Expr::Const(0)), |value| self.integer(value, VALUE))?;
                Statement::Local(self.declare(local)?, value)
            }
            Command::If(test, then, otherwise) => Statement::If(
                self.integer(test, TEST)?,
                self.block(then)?,
                self.block(otherwise)?,
            ),
            Command::While(test, body) => {
                Statement::While(self.integer(test, TEST)?, self.block(body)?)
            }
        })
    }

    fn declare(&mut self, Reference { name, index: size }: &Reference<'a>) -> Lowered<LocalId> {
        if self.symbol(name.text).is_some() {
            return name
                .span()
                .error(format!("`{}` is already declared", name.text));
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
        if size > MAX_LOCAL_CELLS - self.locals.iter().sum::<usize>() {
            return name.span().error(format!(
                "an edge is limited to {MAX_LOCAL_CELLS} local cells"
            ));
        }
        let local = LocalId::new(self.locals.len());
        self.locals.push(size);
        self.visible.push((name.text, local));
        Ok(local)
    }
}
