//! The leaves of diagrams: sums of multiples of numbers that are not known.

use crate::language::uppaal::tree::BinaryOp;
use std::collections::BTreeMap;

/// A number that depends on the configuration, and is not split into cases.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Unknown {
    /// The clock with this rank.
    Clock(u32),
    /// The integer with this rank, which lies from `low` to `high`. Where it has one of the values
    /// `except`, this is some other one.
    Integer {
        rank: u32,
        low: i64,
        high: i64,
        except: Vec<i64>,
    },
    /// The result of an operator, or 0 if it has a fault.
    Result(BinaryOp, Linear, Linear),
    /// 1 if the operator has a fault, and otherwise 0.
    Fails(BinaryOp, Linear, Linear),
}

/// A constant plus multiples of unknowns, which go by their positions in a table.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Linear {
    pub constant: i128,
    /// No factor is 0.
    pub factors: BTreeMap<usize, i128>,
}

impl Linear {
    pub fn number(constant: i128) -> Linear {
        let factors = BTreeMap::new();
        Linear { constant, factors }
    }

    pub fn unknown(position: usize) -> Linear {
        Linear {
            constant: 0,
            factors: [(position, 1)].into(),
        }
    }

    pub fn as_number(&self) -> Option<i128> {
        self.factors.is_empty().then_some(self.constant)
    }

    /// `self + sign * other`, unless it is so large that a later sum might overflow.
    pub fn plus(&self, sign: i128, other: &Linear) -> Option<Linear> {
        let mut sum = self.clone();
        sum.constant += sign * other.constant;
        for (&unknown, factor) in &other.factors {
            *sum.factors.entry(unknown).or_default() += sign * factor;
        }
        sum.factors.retain(|_, factor| *factor != 0);
        let weight: i128 = sum.factors.values().map(|factor| factor.abs()).sum();
        (sum.constant.abs() < 1 << 100 && weight < 1 << 32).then_some(sum)
    }

    /// A lower bound on `sign * self`, if one is plain.
    pub fn least(&self, sign: i128, unknowns: &[(Unknown, u32)]) -> Option<i128> {
        let mut least = sign * self.constant;
        for (&unknown, factor) in &self.factors {
            let (low, high) = match unknowns[unknown].0 {
                Unknown::Clock(_) => (0, None),
                Unknown::Integer { low, high, .. } => (low, Some(high)),
                Unknown::Result(..) => (i64::MIN, Some(i64::MAX)),
                Unknown::Fails(..) => (0, Some(1)),
            };
            let factor = sign * factor;
            least += factor * i128::from(if factor > 0 { low } else { high? });
        }
        Some(least)
    }

    /// Whether it is plain that it is never 0.
    pub fn is_never_zero(&self, unknowns: &[(Unknown, u32)]) -> bool {
        let excepted = |(&unknown, factor): (&usize, &i128)| match &unknowns[unknown].0 {
            Unknown::Integer { except, .. } => {
                let is_root = |&value: &i64| factor * i128::from(value) + self.constant == 0;
                except.iter().any(is_root)
            }
            _ => false,
        };
        let keeps_sign = |sign| self.least(sign, unknowns).is_some_and(|least| least > 0);
        keeps_sign(1)
            || keeps_sign(-1)
            || (self.factors.len() == 1 && self.factors.iter().all(excepted))
    }
}
