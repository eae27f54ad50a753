//! Random questions of every kind about a UPPAAL model.

use super::author::{Author, Entry, Level, Meaning, Owner};
use super::build::*;
use super::shape::Shape;
use super::terms::RELATIONS;
use super::text::write_query;
use crate::harness::generate::choices::Drawing;
use crate::harness::generate::inquiry::Ask;
use uta_oracle::language::uppaal::tree::BinaryOp::*;
use uta_oracle::language::uppaal::tree::{Expr, ExprKind, Extremum, Quantifier, Query};

impl Author<'_> {
    /// `P.n` or `P(i, j).n`. Variables may choose the process if the part is an integer.
    pub(super) fn part_of(&mut self, (process, parameters): &Owner, entry: &Entry) -> Expr {
        let is_integer = match &entry.meaning {
            Meaning::Object(object) => object.shape.is_integer(),
            Meaning::Function(routine) => routine.result.as_ref().is_some_and(Shape::is_integer),
            _ => true,
        };
        // A constant that names no process is refused.
        let faults = std::mem::take(&mut self.profile.faults);
        let argument = |&values: &_| match is_integer && !self.fixes_indices && self.chance(20) {
            true => self.nested(|it| it.within(values, 0)),
            false => self.plain_constant(values),
        };
        let arguments: Vec<_> = parameters.iter().map(argument).collect();
        self.profile.faults = faults;
        match arguments[..] {
            [] => member(name(process), &entry.name),
            _ => member(call(name(process), arguments), &entry.name),
        }
    }

    fn somewhere(&mut self) -> Expr {
        self.location().unwrap_or_else(|| self.truth(0))
    }

    /// A predicate that is 0 or 1.
    fn formula(&mut self, depth: usize) -> Expr {
        let below = depth.saturating_sub(1);
        let drawn = match self.choices.below(if depth == 0 { 10 } else { 20 }) {
            0 | 1 => self.location(),
            2..6 => {
                let op = self.choices.pick(&RELATIONS);
                self.constraint(op, 0)
            }
            6 if self.chance(40) => Some(ExprKind::Deadlock.into()),
            6..10 => None,
            10..16 => {
                let op = self
                    .choices
                    .pick(&[And, And, And, Or, Or, Imply, Xor, Equal, NotEqual]);
                Some(binary(op, self.formula(below), self.formula(below)))
            }
            16 => Some(not(self.formula(below))),
            17 => Some(conditional(
                self.formula(below),
                self.formula(below),
                self.formula(below),
            )),
            _ => Some(self.scoped(|it| {
                let mut families = it
                    .entries
                    .iter()
                    .filter_map(|entry| entry.owner.as_ref()?.1.first());
                let values = families
                    .next()
                    .copied()
                    .unwrap_or_else(|| it.bound_values());
                let quantifier = it.choices.pick(&[Quantifier::Forall, Quantifier::Exists]);
                quantified(
                    quantifier,
                    it.binder(values, Level::Constant),
                    it.formula(below),
                )
            })),
        };
        drawn.unwrap_or_else(|| self.truth(self.profile.depth))
    }

    /// A location and something more.
    fn narrow(&mut self) -> Expr {
        match self.choices.below(8) {
            0 => self.somewhere(),
            1 => ExprKind::Deadlock.into(),
            2 | 3 => self.formula(2),
            _ => binary(And, self.somewhere(), self.formula(1)),
        }
    }

    fn goal(&mut self) -> Expr {
        match self.chance(50) {
            true => binary(Or, self.somewhere(), self.formula(1)),
            false => self.somewhere(),
        }
    }

    fn measure(&mut self) -> Expr {
        let clock = self.chance(50).then(|| self.clock(1)).flatten();
        clock.unwrap_or_else(|| self.term(1).0)
    }

    /// `Process.location`, as labels are written.
    fn label(&mut self) -> Option<String> {
        let locations = self
            .entries
            .iter()
            .filter(|it| matches!(it.meaning, Meaning::Location));
        let locations: Vec<_> = locations
            .filter_map(|it| Some((it.owner.as_ref()?, &it.name)))
            .collect();
        let ((process, parameters), location) =
            (!locations.is_empty()).then(|| self.choices.pick(&locations))?;
        let values = parameters
            .iter()
            .map(|values| self.choices.range(values.0..=values.1).to_string());
        Some(match &values.collect::<Vec<_>>().join(",")[..] {
            "" => format!("{process}.{location}"),
            values => format!("{process}({values}).{location}"),
        })
    }

    pub(super) fn ask(&mut self) -> Ask {
        let query = match self.choices.below(16) {
            0..4 => Query::Possibly(self.narrow()),
            4..7 => Query::Invariantly(not(self.narrow())),
            7..11 => Query::Bound {
                extremum: self.choices.pick(&[Extremum::Supremum, Extremum::Infimum]),
                condition: self.chance(75).then(|| self.narrow()),
                measures: self.several(&[1, 1, 2], Self::measure),
            },
            11 => Query::Eventually(self.goal()),
            12 => Query::Always(not(self.goal())),
            13 => Query::LeadsTo(self.narrow(), self.goal()),
            14 => {
                let labels = self
                    .several(&[1, 0, 2], Self::label)
                    .into_iter()
                    .flatten()
                    .collect();
                return Ask::Live {
                    labels,
                    at_once: self.chance(30),
                };
            }
            _ => {
                let (labels, fastest) = (Vec::from_iter(self.label()), self.chance(50));
                return Ask::Reach {
                    labels,
                    fastest,
                    coverage: !fastest || self.chance(30),
                };
            }
        };
        let text = write_query(&query, self.choices);
        Ask::Query(query, text)
    }
}
