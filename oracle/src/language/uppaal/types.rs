//! Types, and the slots that objects are made of.
//!
//! An object is a row of *slots*, one for each integer, clock or channel in it, with the elements
//! of an array and the fields of a record in order.

use crate::language::ids::ClockId;
use crate::language::step::FaultKind;
use std::sync::Arc;

/// The integers from `low` to `high`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Range {
    pub low: i64,
    pub high: i64,
}

impl Range {
    pub const ANY: Range = Range::new(i64::MIN, i64::MAX);
    pub const BOOL: Range = Range::new(0, 1);

    pub const fn new(low: i64, high: i64) -> Range {
        Range { low, high }
    }

    /// The range of a signed integer of this many bits.
    pub const fn signed(bits: u32) -> Range {
        Range::new(-(1 << (bits - 1)), (1 << (bits - 1)) - 1)
    }

    /// The least range that holds these values and one more.
    pub fn with(self, value: i64) -> Range {
        Range::new(self.low.min(value), self.high.max(value))
    }

    pub fn values(self) -> std::ops::RangeInclusive<i64> {
        self.low..=self.high
    }

    /// The number of values, or `usize::MAX` if there are more.
    pub fn count(self) -> usize {
        let count = i128::from(self.high) - i128::from(self.low) + 1;
        usize::try_from(count.max(0)).unwrap_or(usize::MAX)
    }
}

/// What a slot for data can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Domain {
    Integer(Range),
    Bool,
    /// A double, a string or a hybrid clock: nothing.
    Ignored,
}

impl Domain {
    pub const ANY: Domain = Domain::Integer(Range::ANY);

    /// What the slot holds once `value` is stored in it.
    pub fn fit(self, value: i64) -> Result<i64, FaultKind> {
        match self {
            Domain::Integer(range) if range.values().contains(&value) => Ok(value),
            Domain::Integer(_) => Err(FaultKind::Range),
            Domain::Bool => Ok((value != 0).into()),
            Domain::Ignored => Ok(0),
        }
    }

    pub fn range(self) -> Range {
        match self {
            Domain::Integer(range) => range,
            Domain::Bool | Domain::Ignored => Range::BOOL,
        }
    }
}

/// How a channel synchronises.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct ChannelKind {
    pub urgent: bool,
    pub broadcast: bool,
}

/// A slot of an object that is declared outside all functions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Slot {
    /// The integer at this position of the discrete state.
    Cell(usize, Domain),
    Constant(i64),
    Clock(ClockId),
    Channel(ChannelKind),
    Ignored,
}

/// The type of an object or of a term.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Type {
    Data(Domain),
    Clock,
    Channel(ChannelKind),
    /// The indices, and the type of the elements.
    Array(Range, Arc<Type>),
    Record(Arc<[(String, Type)]>),
    Void,
    /// Of a term only: an integer, plus at most one clock, minus at most one clock.
    Sum {
        added: bool,
        subtracted: bool,
    },
    /// Of a term only: a truth value that depends on the clocks.
    Constraint,
}

impl Type {
    pub const INTEGER: Type = Type::Data(Domain::ANY);
    pub const BOOL: Type = Type::Data(Domain::Bool);
    pub const IGNORED: Type = Type::Data(Domain::Ignored);

    pub fn range(range: Range) -> Type {
        Type::Data(Domain::Integer(range))
    }

    /// Whether it is an integer or a Boolean, which mix freely.
    pub fn is_integer(&self) -> bool {
        matches!(self, Type::Data(Domain::Integer(_) | Domain::Bool))
    }

    /// Whether it can be true or false.
    pub fn is_truth(&self) -> bool {
        self.is_integer() || *self == Type::Constraint
    }

    /// For a number, whether a clock is added in it and whether one is subtracted.
    pub fn clocks(&self) -> Option<(bool, bool)> {
        match *self {
            Type::Clock => Some((true, false)),
            Type::Sum { added, subtracted } => Some((added, subtracted)),
            _ => self.is_integer().then_some((false, false)),
        }
    }

    /// The number of slots, or `usize::MAX` if there are more.
    pub fn size(&self) -> usize {
        match self {
            Type::Array(indices, element) => indices.count().saturating_mul(element.size()),
            Type::Record(fields) => {
                let sizes = fields.iter().map(|(_, ty)| ty.size());
                sizes.fold(0, usize::saturating_add)
            }
            Type::Void => 0,
            _ => 1,
        }
    }

    /// The domain of each slot, or `None` if there is a clock or a channel among them.
    pub fn domains(&self) -> Option<Vec<Domain>> {
        match self {
            Type::Data(domain) => Some(vec![*domain]),
            Type::Array(indices, element) => Some(element.domains()?.repeat(indices.count())),
            Type::Record(fields) => {
                let parts: Option<Vec<_>> = fields.iter().map(|(_, ty)| ty.domains()).collect();
                Some(parts?.concat())
            }
            Type::Void => Some(Vec::new()),
            _ => None,
        }
    }

    /// Whether an object of one type can stand for one of the other, slot by slot.
    pub fn matches(&self, other: &Type) -> bool {
        match (self, other) {
            (Type::Array(a, x), Type::Array(b, y)) => a.count() == b.count() && x.matches(y),
            (Type::Record(a), Type::Record(b)) => {
                a.len() == b.len() && a.iter().zip(b.iter()).all(|(x, y)| x.1.matches(&y.1))
            }
            (Type::Channel(_), Type::Channel(_)) => true,
            _ => self == other || (self.is_integer() && other.is_integer()),
        }
    }

    /// The same type, with the indices of another that matches it.
    pub fn indexed_as(&self, other: &Type) -> Type {
        match (self, other) {
            (Type::Array(_, own), Type::Array(indices, element)) => {
                Type::Array(*indices, Arc::new(own.indexed_as(element)))
            }
            (Type::Record(own), Type::Record(fields)) => {
                let pairs = own.iter().zip(fields.iter());
                Type::Record(
                    pairs
                        .map(|(a, b)| (a.0.clone(), a.1.indexed_as(&b.1)))
                        .collect(),
                )
            }
            _ => self.clone(),
        }
    }

    /// The same shape, with nothing known about the ranges of its integers.
    pub fn widened(&self) -> Type {
        match self {
            Type::Array(indices, element) => Type::Array(*indices, Arc::new(element.widened())),
            Type::Record(fields) => {
                let widen = |(name, ty): &(String, Type)| (name.clone(), ty.widened());
                Type::Record(fields.iter().map(widen).collect())
            }
            _ if self.is_integer() => Type::INTEGER,
            _ => self.clone(),
        }
    }
}
