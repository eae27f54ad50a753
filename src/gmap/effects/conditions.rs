//! The atoms that guards, invariants and the predicates of queries may test.

use super::path::{MAX_ALTERNATIVES, Path};
use super::values::Values;
use super::walker::Walker;
use crate::clock::{Atom, ClockId};
use crate::model::*;

/// What a guard or an invariant may say about clocks.
#[derive(Default)]
pub(crate) struct Tests {
    /// Atoms at least as strong, for simulation, as any that it may test.
    pub possible: Vec<Atom>,
    /// Atoms that hold whenever it does.
    pub certain: Vec<Atom>,
}

/// The places of which one must be occupied for `test` to come out as `truth`, if it shows any.
fn required_places(machine: &Machine, test: &Code, truth: bool) -> Option<Vec<PlaceId>> {
    match test {
        Code::Is(field, value) if truth => Some(vec![machine.place_in(*field, *value)?]),
        Code::Not(inner) => required_places(machine, inner, !truth),
        Code::And(tests) | Code::Or(tests) => {
            let each = tests
                .iter()
                .map(|test| required_places(machine, test, truth));
            if matches!(test, Code::And(_)) == truth {
                each.flatten().next()
            } else {
                Some(each.collect::<Option<Vec<_>>>()?.concat())
            }
        }
        _ => None,
    }
}

impl Walker<'_> {
    /// Of the bounds on one clock, only the greatest is listed.
    fn constraint(
        &mut self,
        (left, right): (&ClockCode, &ClockCode),
        (relation, bound): (Relation, &Code),
        path: &Path,
    ) -> Option<Vec<Atom>> {
        let path = &mut path.clone();
        let (lefts, rights) = (self.clocks(left, path)?, self.clocks(right, path)?);
        let constants = self
            .values(bound, path)
            .unwrap_or(Values::ALL)
            .clock_constants();
        let constants = match (constants.hull(), right) {
            (Some(hull), ClockCode::Fixed(ClockId::ZERO)) => Values::one(hull.1),
            _ => constants,
        };
        let mut atoms = Vec::new();
        for pair in lefts
            .iter()
            .flat_map(|&l| rights.iter().map(move |&r| (l, r)))
        {
            for constant in constants.iter() {
                push_atoms(pair, relation, constant, &mut atoms);
                (atoms.len() <= 4 * MAX_ALTERNATIVES).then_some(())?;
            }
        }
        Some(atoms)
    }

    pub(super) fn tests(&mut self, condition: &Condition, path: &Path) -> Option<Tests> {
        let mut tests = Tests {
            possible: condition.atoms.to_vec(),
            certain: condition.atoms.to_vec(),
        };
        for part in &condition.parts {
            match part {
                Part::Within { .. } | Part::Test(_) => {}
                Part::Clock {
                    left,
                    right,
                    relation,
                    bound,
                } => {
                    let atoms = self.constraint((left, right), (*relation, bound), path)?;
                    if let (ClockCode::Fixed(_), ClockCode::Fixed(ClockId::ZERO)) = (left, right) {
                        tests
                            .certain
                            .extend(atoms.iter().filter(|atom| atom.right.is_zero()));
                    }
                    tests.possible.extend(atoms);
                }
                Part::If(parts) => {
                    for branch in [&parts.1, &parts.2] {
                        tests.possible.extend(self.tests(branch, path)?.possible);
                    }
                }
            }
        }
        Some(tests)
    }

    /// Adds the atoms of `formula`, which is only read if one of `places` is occupied.
    pub(super) fn formula(
        &mut self,
        formula: &PredicateCode,
        places: Option<&[PlaceId]>,
        found: &mut Vec<(Option<PlaceId>, Atom)>,
    ) -> Option<()> {
        let machine = self.cells.machine;
        match formula {
            PredicateCode::Test(_) | PredicateCode::Deadlock | PredicateCode::NotDeadlock => {}
            PredicateCode::Clock {
                left,
                right,
                relation,
                bound,
            } => {
                for atom in self.constraint((left, right), (*relation, bound), &Path::default())? {
                    self.spend(places.map_or(1, <[_]>::len))?;
                    match places {
                        Some(places) => found.extend(places.iter().map(|&p| (Some(p), atom))),
                        None => found.push((None, atom)),
                    }
                }
            }
            PredicateCode::And(parts) | PredicateCode::Or(parts) => {
                let undecided = matches!(formula, PredicateCode::And(_));
                let own = parts.iter().find_map(|part| match part {
                    PredicateCode::Test(test) => required_places(machine, test, undecided),
                    _ => None,
                });
                for part in parts {
                    self.formula(part, own.as_deref().or(places), found)?;
                }
            }
            PredicateCode::If(test, branches) => {
                for (branch, truth) in branches.iter().zip([true, false]) {
                    let own = required_places(machine, test, truth);
                    self.formula(branch, own.as_deref().or(places), found)?;
                }
            }
        }
        Some(())
    }
}
