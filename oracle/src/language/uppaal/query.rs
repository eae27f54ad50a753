//! From the tree of a query to its predicates and measures.

use super::error::{Result, require};
use super::evaluate::Machine;
use super::resolve::{Budget, Resolver};
use super::scope::Scope;
use super::term::Term;
use super::tree::{self, Expr};
use super::types::{Slot, Type};
use crate::language::query::{Measure, Predicate, Property, Quantity, Query};
use crate::language::step::State;
use std::sync::Arc;

/// The query over a model that has these slots and these names.
pub(super) fn query(
    slots: &Arc<[Slot]>,
    names: &Scope,
    query: &tree::Query,
    non_zeno: bool,
) -> Result<Query<'static>> {
    let budget = Budget::default();
    let resolver = || Resolver::new(slots, vec![names.view()], &budget);
    let p = |expr: &Expr| resolver().truth(expr).map(|term| predicate(slots, term));
    let m = |expr: &Expr| {
        let term = resolver().term(expr)?;
        let fits = term.ty.is_integer() || term.ty == Type::Clock;
        require(fits, expr.span, "expected an integer or a clock")?;
        Ok(measure(slots, term))
    };
    let property = match query {
        tree::Query::Possibly(a) => Property::Possibly(p(a)?),
        tree::Query::Invariantly(a) => Property::Invariantly(p(a)?),
        tree::Query::Eventually(a) => Property::Eventually(p(a)?),
        tree::Query::Always(a) => Property::Always(p(a)?),
        tree::Query::LeadsTo(a, b) => Property::LeadsTo(p(a)?, p(b)?),
        tree::Query::Bound {
            extremum,
            condition,
            measures,
        } => {
            let everywhere = || Ok(predicate(slots, Term::constant(1)));
            let condition = condition.as_ref().map_or_else(everywhere, p)?;
            let measures = measures.iter().map(m).collect::<Result<_>>()?;
            Property::Bound(*extremum, condition, measures)
        }
    };
    Ok(Query::new(property, non_zeno))
}

fn predicate(slots: &Arc<[Slot]>, term: Term) -> Box<dyn Predicate> {
    let slots = Arc::clone(slots);
    Box::new(move |state: &State| {
        Machine::new(&slots, &state.locations, &state.values).formula(&term)
    })
}

fn measure(slots: &Arc<[Slot]>, term: Term) -> Box<dyn Measure> {
    let slots = Arc::clone(slots);
    Box::new(move |state: &State| {
        let mut machine = Machine::new(&slots, &state.locations, &state.values);
        match term.ty {
            Type::Clock => machine.clock(&term).map(Quantity::Clock),
            _ => machine.integer(&term).map(Quantity::Integer),
        }
    })
}
