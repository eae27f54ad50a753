//! How nearly a discrete state passes the tests of a predicate. It only steers a search.

use super::code::Code;
use super::eval::Evaluator;
use super::expr::Operator;
use super::layout::Word;
use super::machine::Machine;
use super::predicate::PredicateCode;
use crate::intern::hash_of;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Nearness {
    /// By how much the comparisons miss: added up in a conjunction, the least in a disjunction.
    pub gap: u64,
    /// A hash of what each comparison and test comes to.
    pub key: u64,
}

pub(super) struct Gauger<'a, 'e> {
    pub machine: &'a Machine<'a>,
    pub evaluator: Evaluator<'e, &'e [Word]>,
    /// `None` until a test has been read.
    pub key: Option<u64>,
}

fn junction(all: bool, gaps: impl Iterator<Item = u64>) -> u64 {
    match all {
        true => gaps.fold(0, u64::saturating_add),
        false => gaps.min().unwrap_or(0),
    }
}

impl Gauger<'_, '_> {
    pub(super) fn gap(&mut self, formula: &PredicateCode) -> u64 {
        match formula {
            PredicateCode::Test(test) => self.test(test, true),
            PredicateCode::And(parts) | PredicateCode::Or(parts) => junction(
                matches!(formula, PredicateCode::And(_)),
                parts.iter().map(|part| self.gap(part)),
            ),
            _ => 0,
        }
    }

    /// A test that is read out of turn may fault, and any value will do for that.
    fn value(&mut self, code: &Code) -> i64 {
        self.evaluator.value(code).unwrap_or(0)
    }

    fn test(&mut self, test: &Code, truth: bool) -> u64 {
        let difference = match test {
            Code::Not(inner) => return self.test(inner, !truth),
            Code::And(tests) | Code::Or(tests) => {
                let gaps = tests.iter().map(|test| self.test(test, truth));
                return junction(matches!(test, Code::And(_)) == truth, gaps);
            }
            Code::Binary(Operator::Compare(_) | Operator::Ne, sides) => {
                self.value(&sides[0]).saturating_sub(self.value(&sides[1]))
            }
            &Code::Is(field, value) if self.machine.place_in(field, value).is_none() => {
                self.value(&Code::Field(field)).saturating_sub(value)
            }
            _ => 0,
        };
        let holds = self.value(test) != 0;
        self.key = Some(hash_of(&[
            self.key.unwrap_or(0),
            difference as u64,
            holds.into(),
        ]));
        match holds == truth {
            true => 0,
            false => difference.unsigned_abs().max(1),
        }
    }
}
