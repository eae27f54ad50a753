//! From the tree of a query to its predicates and measures.

use super::error::{Result, require};
use super::evaluate::Machine;
use super::resolve::{Budget, Resolver};
use super::scope::Scope;
use super::symbolic;
use super::term::Term;
use super::tree::{self, Expr};
use super::types::{Slot, Type};
use crate::language::query::{Formula, Measure, Predicate, Property, Quantity, Query};
use crate::language::step::{FaultKind, State};
use crate::language::symbolic::{Path, Value};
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

/// A term of a query, with the slots that it reads.
struct Asked(Arc<[Slot]>, Term);

fn predicate(slots: &Arc<[Slot]>, term: Term) -> Box<dyn Predicate> {
    Box::new(Asked(Arc::clone(slots), term))
}

fn measure(slots: &Arc<[Slot]>, term: Term) -> Box<dyn Measure> {
    Box::new(Asked(Arc::clone(slots), term))
}

impl Asked {
    /// Evaluates it for all configurations, without side effects.
    fn all(&self, path: &Path, read: impl FnOnce(&mut symbolic::Machine) -> Value) -> Value {
        let (value, faulty) = symbolic::Machine::new(&self.0, path, &[]).apart(read);
        path.fault(faulty);
        value
    }
}

impl Predicate for Asked {
    fn at(&self, state: &State) -> std::result::Result<Formula, FaultKind> {
        Machine::new(&self.0, &state.locations, &state.values).formula(&self.1)
    }

    fn everywhere(&self, path: &Path) -> Option<Value> {
        Some(self.all(path, |machine| machine.formula(&self.1).holds))
    }
}

impl Measure for Asked {
    fn at(&self, state: &State) -> std::result::Result<Quantity, FaultKind> {
        let mut machine = Machine::new(&self.0, &state.locations, &state.values);
        match self.1.ty {
            Type::Clock => machine.clock(&self.1).map(Quantity::Clock),
            _ => machine.integer(&self.1).map(Quantity::Integer),
        }
    }

    fn everywhere(&self, path: &Path) -> Option<Value> {
        Some(self.all(path, |machine| match self.1.ty {
            Type::Clock => machine.clock(&self.1),
            _ => machine.integer(&self.1),
        }))
    }
}
