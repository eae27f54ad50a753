//! What the predicates of a query come to in one discrete state, for the engine and for the oracle.

use super::pair::Pair;
use crate::harness::generate::inquiry::Ask;
use crate::harness::{Disagreement, ensure};
use crate::model::{self, CompiledMeasure, CompiledPredicate, Machine, Reading, Residual, Word};
use uta_oracle::atom::Atom;
use uta_oracle::query::{Formula, Measure, Predicate, Property, Quantity, Query};
use uta_oracle::zone::Zone;

/// The parts of a query, as each side has them.
pub(super) struct Question<'a> {
    ask: &'a Ask,
    predicates: Vec<(CompiledPredicate, Box<dyn Predicate>)>,
    measures: Vec<(CompiledMeasure, Box<dyn Measure>)>,
}

impl<'a> Question<'a> {
    pub(super) fn new(
        ask: &'a Ask,
        machine: &Machine,
        query: model::Query,
        meaning: Query<'static>,
    ) -> Self {
        use model::Query::*;
        let (predicates, measures) = match query {
            Possibly(p) | Invariantly(p) | Eventually(p) | Always(p) => (vec![p], Vec::new()),
            LeadsTo(p, q) => (vec![p, q], Vec::new()),
            Bound {
                condition,
                measures,
                ..
            } => (vec![condition], measures),
        };
        let (expected, quantities) = match meaning.property {
            Property::Possibly(p)
            | Property::Invariantly(p)
            | Property::Eventually(p)
            | Property::Always(p) => (vec![p], Vec::new()),
            Property::LeadsTo(p, q) => (vec![p, q], Vec::new()),
            Property::Bound(_, condition, measures) => (vec![condition], measures),
            _ => unreachable!("no tree means anything else"),
        };
        let predicates = predicates
            .iter()
            .map(|it| CompiledPredicate::new(machine, it));
        let measures = measures.iter().map(|it| CompiledMeasure::new(machine, it));
        Self {
            ask,
            predicates: predicates.zip(expected).collect(),
            measures: measures.zip(quantities).collect(),
        }
    }
}

/// Its truth throughout `zone`, or an atom that cuts the zone and is in the way of that.
fn truth(formula: &Formula, zone: &Zone, deadlocked: bool) -> Result<bool, Atom> {
    match formula {
        Formula::Atom(atom) if zone.implies(*atom) => Ok(true),
        Formula::Atom(atom) if zone.excludes(*atom) => Ok(false),
        Formula::Atom(atom) => Err(*atom),
        Formula::Not(inner) => truth(inner, zone, deadlocked).map(|holds| !holds),
        Formula::And(parts) | Formula::Or(parts) => {
            let all = matches!(formula, Formula::And(_));
            let mut so_far = Ok(all);
            for part in parts {
                match truth(part, zone, deadlocked) {
                    Ok(holds) if holds != all => return Ok(holds),
                    open => so_far = so_far.and(open),
                }
            }
            so_far
        }
        _ => Ok(formula.holds(&|_| false, deadlocked)),
    }
}

/// A part of `zone` in which one formula holds and the other does not.
pub(super) fn difference(sides: [&Formula; 2], zone: &Zone, deadlocked: bool) -> Option<Zone> {
    match sides.map(|side| truth(side, zone, deadlocked)) {
        [Ok(a), Ok(b)] => (a != b).then(|| zone.clone()),
        [Err(cut), _] | [_, Err(cut)] => [cut, cut.negated()]
            .into_iter()
            .find_map(|half| difference(sides, &zone.clone().constrain(&[half])?, deadlocked)),
    }
}

impl Pair<'_> {
    fn formula(&self, residual: &Residual) -> Formula {
        let each = |parts: &[Residual]| parts.iter().map(|part| self.formula(part)).collect();
        match residual {
            Residual::True => Formula::True,
            Residual::False => Formula::False,
            Residual::Atom(atom) => Formula::Atom(self.atom(*atom)),
            Residual::Deadlock => Formula::Deadlock,
            Residual::NotDeadlock => !Formula::Deadlock,
            Residual::And(parts) => Formula::And(each(parts)),
            Residual::Or(parts) => Formula::Or(each(parts)),
        }
    }

    pub(super) fn compare_question(
        &self,
        question: &Question,
        packed: &[Word],
    ) -> Result<(), Disagreement> {
        let (ask, state, all) = (
            question.ask,
            self.state(packed),
            Zone::all(self.system.clock_count()),
        );
        for (compiled, predicate) in &question.predicates {
            let found = compiled
                .at(self.machine, packed)
                .map(|it| self.formula(&it));
            let expected = predicate.at(&state);
            let is_same = match (&found, &expected) {
                (Ok(a), Ok(b)) => {
                    a == b
                        || [false, true]
                            .iter()
                            .all(|&deadlocked| difference([a, b], &all, deadlocked).is_none())
                }
                _ => found.is_err() && expected.is_err(),
            };
            ensure!(
                "predicates",
                is_same,
                "{ask} comes to {found:?}, not {expected:?}"
            );
        }
        for (compiled, measure) in &question.measures {
            let found = compiled
                .at(self.machine, packed)
                .map(|reading| match reading {
                    Reading::Integer(value) => Quantity::Integer(value),
                    Reading::Clock(clock) => Quantity::Clock(self.clocks[clock.index()]),
                });
            let expected = measure.at(&state);
            ensure!(
                "predicates",
                found.ok() == expected.ok(),
                "{ask} measures {found:?}, not {expected:?}"
            );
        }
        Ok(())
    }
}
