//! `forall`, `exists` and `sum`: written out for a few values, and else a loop.

use super::builder::{self, after, assign, binary, compare, read};
use super::context::{Lowering, Setting};
use super::formula::combined;
use super::object::Object;
use super::symbols::Symbol;
use super::types::{Simple, count_of};
use super::value::Value;
use crate::model::{Expr, Jump, Operator, Place, Relation, Rule, Statement};
use crate::syntax::uppaal::refusal::{Cause, Read};
use uta_oracle::language::uppaal::tree::{self, Binder, Quantifier};

/// How often a body is written out even if a loop would do. A query mostly names processes by
/// the bound value, which a loop has to search for.
const COPIES_IN_A_MODEL: usize = 32;
const COPIES_IN_A_QUERY: usize = 1 << 16;

fn sum(mut terms: Vec<Expr>) -> Expr {
    if terms.len() <= 1 {
        return terms.pop().unwrap_or(Expr::Const(0));
    }
    let rest = terms.split_off(terms.len() / 2);
    binary(Operator::Add, sum(terms), sum(rest))
}

impl Lowering<'_> {
    /// Declares the name of `binder`, which code cannot assign, in a scratch cell.
    pub(super) fn bind(&mut self, binder: &Binder, (min, max): (i32, i32)) -> Read<Place> {
        let (ty, subject) = (Simple::between(min, max).into(), self.subject(&binder.name));
        let object = self.frame(&ty, (Rule::Assignment, subject), binder.name.span)?;
        let place = object.leaves()[0]
            .place(Expr::Const(0))
            .expect("it is an integer");
        self.declare_local(&binder.name, Symbol::Object(object.locked(true)))?;
        Ok(place)
    }

    /// Runs `body` with `counter` at each value from `min` to `max`.
    pub(super) fn counting(
        counter: &Place,
        (min, max): (i64, i64),
        body: Vec<Statement>,
    ) -> [Statement; 2] {
        let next = binary(Operator::Add, read(counter), Expr::Const(1));
        let step = vec![Statement::Assign(counter.clone(), next)];
        [
            Statement::Assign(counter.clone(), Expr::Const(min)),
            Statement::For(compare(Relation::Le, read(counter), max), body, step),
        ]
    }

    fn as_loop(
        &mut self,
        quantifier: Quantifier,
        binder: &Binder,
        range: (i32, i32),
        body: &tree::Expr,
    ) -> Read<Expr> {
        let (counter, term) =
            self.in_block(|l| Read::Ok((l.bind(binder, range)?, l.integer(body)?)))?;
        let (result, mut round) = (self.temporary(), Vec::new());
        let start = i64::from(quantifier == Quantifier::Forall);
        if quantifier == Quantifier::Sum {
            assign(
                result.clone(),
                binary(Operator::Add, read(&result), term),
                &mut round,
            );
        } else {
            let decides = if start == 1 { builder::not(term) } else { term };
            let stop = vec![
                Statement::Assign(result.clone(), Expr::Const(1 - start)),
                Statement::Jump(Jump::Break),
            ];
            round.push(Statement::If(decides, stop, Vec::new()));
        }
        let mut setup = vec![Statement::Assign(result.clone(), Expr::Const(start))];
        setup.extend(Self::counting(
            &counter,
            (range.0.into(), range.1.into()),
            round,
        ));
        Ok(after(
            setup,
            match quantifier {
                Quantifier::Sum => read(&result),
                _ => builder::truth(read(&result)),
            },
        ))
    }

    pub(super) fn quantified(
        &mut self,
        quantifier: Quantifier,
        binder: &Binder,
        body: &tree::Expr,
    ) -> Read<Value> {
        let (range, outer) = (self.range(&binder.ty)?, self.scope.copies);
        let copies = outer.saturating_mul(count_of(range));
        let in_query = self.scope.setting == Setting::Query;
        if copies
            > if in_query {
                COPIES_IN_A_QUERY
            } else {
                COPIES_IN_A_MODEL
            }
        {
            match self.as_loop(quantifier, binder, range, body) {
                // The body tests clocks, or needs the value to be constant.
                Err(refusal)
                    if matches!(refusal.cause, Cause::Unsupported | Cause::NotConstant) => {}
                result => return result.map(Value::Integer),
            }
        }
        self.spend(copies / outer, binder.ty.span)?;
        self.scope.copies = copies;
        let subject = self.subject(&binder.name);
        let instance = |value: i32| {
            self.in_block(|lowering| {
                lowering.declare_local(
                    &binder.name,
                    Symbol::Object(Object::constant(value.into(), subject)),
                )?;
                lowering.value(body)
            })
        };
        let instances = (range.0..=range.1).map(instance);
        let result = if quantifier == Quantifier::Sum {
            let terms = instances
                .map(|value| value?.integer(body.span))
                .collect::<Read<_>>();
            terms.map(|terms| Value::Integer(sum(terms)))
        } else {
            let parts = instances
                .map(|value| value?.predicate(body.span))
                .collect::<Read<Vec<_>>>();
            parts.map(|parts| {
                combined(self.scope.setting, quantifier == Quantifier::Forall, parts).into()
            })
        };
        self.scope.copies = outer;
        result
    }
}
