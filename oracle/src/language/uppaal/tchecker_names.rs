//! The names that a query may use in a TChecker model.

use super::error::Result;
use super::scope::{Meaning, Scope};
use super::term::{Kind, Term};
use super::tree;
use super::types::{Domain, Range, Slot, Type};
use crate::language::ids::{ClockId, LocationId, ProcessId};
use crate::language::query::Query;
use crate::language::tchecker::model::Model;
use std::collections::BTreeMap;
use std::sync::Arc;

/// The meaning of a query over a TChecker model. `P.l` is a location, and a variable, a clock or a
/// label has its own name. A name that could mean two things is an error.
pub fn tchecker_query(
    model: &Model,
    query: &tree::Query,
    non_zeno: bool,
) -> Result<Query<'static>> {
    let (mut names, mut slots) = (Scope::default(), Vec::new());
    for variable in &model.variables {
        let domain = Domain::Integer(Range::new(variable.min, variable.max));
        let cells = slots.len()..slots.len() + variable.size;
        let meaning = array(cells.start, variable.size, Type::Data(domain));
        names.declare_beside(&variable.name, meaning);
        slots.extend(cells.map(|cell| Slot::Cell(cell, domain)));
    }
    let mut clocks = (1..).map(|clock| Slot::Clock(ClockId(clock)));
    for clock in &model.clocks {
        names.declare_beside(&clock.name, array(slots.len(), clock.size, Type::Clock));
        slots.extend(clocks.by_ref().take(clock.size));
    }
    let at = |places| Meaning::Term(Term::new(Kind::At(places), Type::BOOL));
    let mut labels: BTreeMap<&str, Vec<_>> = BTreeMap::new();
    for (p, process) in model.processes.iter().enumerate() {
        for (l, location) in process.locations.iter().enumerate() {
            let place = (ProcessId(p), LocationId(l));
            let name = format!("{}.{}", process.name, location.name);
            names.declare_beside(&name, at(vec![place]));
            for label in &location.labels {
                labels.entry(label).or_default().push(place);
            }
        }
    }
    for (label, places) in labels {
        names.declare_beside(label, at(places));
    }
    super::query::query(&slots.into(), &names, query, non_zeno)
}

fn array(first: usize, size: usize, element: Type) -> Meaning {
    let ty = match size {
        1 => element,
        _ => Type::Array(Range::new(0, size as i64 - 1), Arc::new(element)),
    };
    Meaning::Term(Term::new(Kind::Static(first), ty))
}
