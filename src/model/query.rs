//! A checked query: plain data over the parts of one network, with every name resolved.

use super::expr::{ClockRef, Expr, Relation};
use super::ids::{LocationId, ProcessId};
use super::network::Network;
pub(crate) use uta_oracle::language::uppaal::tree::Extremum;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Query {
    /// `E<> p`
    Possibly(Predicate),
    /// `A[] p`
    Invariantly(Predicate),
    /// `A<> p`
    Eventually(Predicate),
    /// `E[] p`
    Always(Predicate),
    /// `p --> q`
    LeadsTo(Predicate, Predicate),
    /// `sup{condition}: measures`, or `inf`.
    Bound {
        extremum: Extremum,
        condition: Predicate,
        measures: Vec<Measure>,
    },
}

/// What `sup` and `inf` bound.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Measure {
    Integer(Expr),
    Clock(ClockRef),
}

/// A set of states and valuations, in negation normal form. Operands are read from the left, up
/// to one that decides the whole by locations and integers alone.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Predicate {
    /// A test of locations and integers.
    Test(Expr),
    /// `left - right` stands in `relation` to `bound`.
    Clock {
        left: ClockRef,
        right: Option<ClockRef>,
        relation: Relation,
        bound: Expr,
    },
    Deadlock,
    NotDeadlock,
    And(Vec<Predicate>),
    Or(Vec<Predicate>),
    /// The first predicate if the test holds, and else the second.
    If(Expr, Box<[Predicate; 2]>),
}

impl From<bool> for Predicate {
    fn from(holds: bool) -> Self {
        Self::Test(Expr::Const(holds.into()))
    }
}

impl Network {
    /// That the locations together carry all of `labels`.
    pub(crate) fn carrying(&self, labels: &[String]) -> Predicate {
        let carried = |label: &String| Predicate::Test(self.label_test(label));
        Predicate::And(labels.iter().map(carried).collect())
    }

    /// The test that some process is in a location that carries `label`.
    pub(crate) fn label_test(&self, label: &str) -> Expr {
        let mut carriers = Vec::new();
        for (process, automaton) in self.processes.iter().enumerate() {
            for (index, location) in automaton.locations.iter().enumerate() {
                if location.labels.iter().any(|known| known == label) {
                    carriers.push(Expr::At(ProcessId::new(process), LocationId::new(index)));
                }
            }
        }
        match carriers.len() {
            1 => carriers.remove(0),
            _ => Expr::Or(carriers),
        }
    }
}

impl Predicate {
    /// That `clock` stands in `relation` to `constant`.
    pub(crate) fn comparing(clock: &ClockRef, relation: Relation, constant: i64) -> Self {
        Self::Clock {
            left: clock.clone(),
            right: None,
            relation,
            bound: Expr::Const(constant),
        }
    }

    pub(crate) fn and(self, other: Self) -> Self {
        match (self, other) {
            (Self::And(mut all), Self::And(more)) => {
                all.extend(more);
                Self::And(all)
            }
            (Self::And(mut all), last) => {
                all.push(last);
                Self::And(all)
            }
            (first, last) => Self::And(vec![first, last]),
        }
    }

    pub(crate) fn negated(self) -> Self {
        let each = |parts: Vec<Self>| parts.into_iter().map(Self::negated).collect();
        match self {
            Self::Test(Expr::Const(value)) => (value == 0).into(),
            Self::Test(Expr::Not(test)) => Self::Test(*test),
            Self::Test(test) => Self::Test(Expr::Not(Box::new(test))),
            Self::Clock {
                left,
                right,
                relation,
                bound,
            } => {
                let with = |relation| Self::Clock {
                    left: left.clone(),
                    right: right.clone(),
                    relation,
                    bound: bound.clone(),
                };
                let unequal = || Self::Or(vec![with(Relation::Lt), with(Relation::Gt)]);
                relation.negated().map_or_else(unequal, with)
            }
            Self::Deadlock => Self::NotDeadlock,
            Self::NotDeadlock => Self::Deadlock,
            Self::And(parts) => Self::Or(each(parts)),
            Self::Or(parts) => Self::And(each(parts)),
            Self::If(test, branches) => Self::If(test, Box::new(branches.map(Self::negated))),
        }
    }

    fn any_leaf(&self, wanted: &impl Fn(&Self) -> bool) -> bool {
        match self {
            Self::And(parts) | Self::Or(parts) => parts.iter().any(|part| part.any_leaf(wanted)),
            Self::If(_, branches) => branches.iter().any(|part| part.any_leaf(wanted)),
            leaf => wanted(leaf),
        }
    }

    pub(crate) fn mentions_deadlock(&self) -> bool {
        self.any_leaf(&|leaf| matches!(leaf, Self::Deadlock | Self::NotDeadlock))
    }

    pub(crate) fn mentions_clocks(&self) -> bool {
        self.any_leaf(&|leaf| matches!(leaf, Self::Clock { .. }))
    }
}
