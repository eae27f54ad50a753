//! The names of a TChecker model in a query.
//!
//! Such a model has no scopes, and its names may contain dots, so `a.b` is looked up whole: as a
//! location of a process, a label, a variable and a clock. It must be just one of them.

use super::context::Lowering;
use super::value::{Clocks, Value};
use crate::model::*;
use crate::suggest::did_you_mean;
use crate::syntax::uppaal::refusal::{Read, mistake};
use rustc_hash::FxHashMap;
use uta_oracle::language::uppaal::tree::{self, ExprKind, Span};

#[derive(Clone, Copy, PartialEq)]
enum Meaning {
    Location(ProcessId, LocationId),
    Label,
    Variable(VariableId),
    Clock(ClockArrayId),
}

pub(super) struct Names<'a> {
    network: &'a Network,
    meanings: FxHashMap<String, Vec<Meaning>>,
}

/// The name that `expr` spells, if it is one, and its first part unless that is quoted.
fn spelling(expr: &tree::Expr) -> Option<(String, Option<&str>)> {
    match &expr.kind {
        ExprKind::Name(name) => Some((name.clone(), Some(name))),
        ExprKind::Quoted(name) => Some((name.clone(), None)),
        ExprKind::Member(base, name) => {
            Some((format!("{}.{}", spelling(base)?.0, name.text), None))
        }
        _ => None,
    }
}

impl<'a> Names<'a> {
    pub(super) fn of(network: &'a Network) -> Self {
        let mut meanings: FxHashMap<String, Vec<Meaning>> = FxHashMap::default();
        let mut add = |name: String, meaning| {
            let known = meanings.entry(name).or_default();
            if known.len() < 3 && !known.contains(&meaning) {
                known.push(meaning);
            }
        };
        for (process, automaton) in network.processes.iter().enumerate() {
            for (index, location) in automaton.locations.iter().enumerate() {
                let meaning = Meaning::Location(ProcessId::new(process), LocationId::new(index));
                add(format!("{}.{}", automaton.name, location.name), meaning);
            }
        }
        network
            .labels()
            .for_each(|label| add(label.to_owned(), Meaning::Label));
        for (id, variable) in network.variables.iter().enumerate() {
            add(
                variable.name.clone(),
                Meaning::Variable(VariableId::new(id)),
            );
        }
        for (id, clock) in network.clocks.iter().enumerate() {
            add(clock.name.clone(), Meaning::Clock(ClockArrayId::new(id)));
        }
        Self { network, meanings }
    }

    fn describe(&self, meaning: Meaning) -> String {
        match meaning {
            Meaning::Location(process, _) => {
                format!("a location of `{}`", self.network.processes[process].name)
            }
            Meaning::Label => "a label".to_owned(),
            Meaning::Variable(_) => "a variable".to_owned(),
            Meaning::Clock(_) => "a clock".to_owned(),
        }
    }

    fn meaning(&self, name: &str, span: Span) -> Read<Meaning> {
        match self.meanings.get(name).map(Vec::as_slice) {
            Some(&[only]) => Ok(only),
            // A label may well be called after the one location that carries it.
            Some(&[at @ Meaning::Location(process, location), Meaning::Label])
                if self.network.label_test(name) == Expr::At(process, location) =>
            {
                Ok(at)
            }
            Some(&[first, second, ..]) => {
                let (first, second) = (self.describe(first), self.describe(second));
                mistake(
                    span,
                    format!("`{name}` could mean {first} or {second}; rename one of them"),
                )
            }
            _ => {
                let known = || self.meanings.keys().map(String::as_str);
                let ending = format!(".{name}");
                let hint = match known().filter(|known| known.ends_with(&ending)).min() {
                    Some(full) => format!("; did you mean `{full}`?"),
                    None => did_you_mean(name, known()),
                };
                mistake(
                    span,
                    format!("`{name}` is no location, label, variable or clock{hint}"),
                )
            }
        }
    }

    /// The value of `expr`, if it is a name of the model with or without an index.
    pub(super) fn value(&self, lowering: &mut Lowering, expr: &tree::Expr) -> Read<Option<Value>> {
        let (base, index) = match &expr.kind {
            ExprKind::Index(base, index) => (&**base, Some(index)),
            ExprKind::Deadlock if let Some(meanings) = self.meanings.get("deadlock") => {
                let message = format!(
                    "`deadlock` could mean {} or that no step is possible; write the former in double quotes",
                    self.describe(meanings[0])
                );
                return mistake(expr.span, message);
            }
            _ => (expr, None),
        };
        let name = match spelling(base) {
            Some((_, Some(bound))) if lowering.find(bound).is_some() => return Ok(None),
            Some((name, _)) => name,
            None => return Ok(None),
        };
        let meaning = self.meaning(&name, base.span)?;
        let mut position = |size| match index {
            Some(index) => lowering.integer(index),
            None if size == 1 => Ok(Expr::Const(0)),
            None => mistake(
                base.span,
                format!("`{name}` is an array of {size}, and needs an index"),
            ),
        };
        let value = match meaning {
            Meaning::Variable(id) => {
                let Variable { size, min, max, .. } = self.network.variables[id];
                let (array, index) = (Array::Global(id), position(size)?);
                // A variable with one value is how models name a constant.
                if min == max && size == 1 && index == Expr::Const(0) {
                    return Ok(Some(Value::Integer(Expr::Const(min))));
                }
                Value::Integer(Expr::Read(Box::new(Place { array, index })))
            }
            Meaning::Clock(array) => Value::Clocks(Box::new(Clocks::of(ClockRef {
                array,
                index: position(self.network.clocks[array].size)?,
            }))),
            _ if index.is_some() => {
                return mistake(
                    base.span,
                    format!("`{name}` is {}, not an array", self.describe(meaning)),
                );
            }
            Meaning::Location(process, location) => Value::Integer(Expr::At(process, location)),
            Meaning::Label => {
                lowering.spend(self.meanings.len() / 8, base.span)?;
                Value::Integer(self.network.label_test(&name))
            }
        };
        lowering.usage.reads_state = true;
        Ok(Some(value))
    }
}
