//! Types as the generator knows them, with the values that a model means to keep in them.

/// The integers from `.0` to `.1`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Extent(pub i64, pub i64);

pub(super) const TRUTH: Extent = Extent(0, 1);

impl Extent {
    pub(super) fn count(self) -> i64 {
        self.1.saturating_sub(self.0).saturating_add(1)
    }

    pub(super) fn contains(self, other: Self) -> bool {
        self.0 <= other.0 && other.1 <= self.1
    }

    pub(super) fn hull(self, other: Self) -> Self {
        Self(self.0.min(other.0), self.1.max(other.1))
    }

    pub(super) fn magnitude(self) -> i64 {
        self.0.saturating_abs().max(self.1.saturating_abs())
    }

    /// The results of an operator that has its extremes at the corners.
    pub(super) fn corners(self, other: Self, apply: impl Fn(i64, i64) -> i64) -> Self {
        let ends = |a| [other.0, other.1].map(|b| apply(a, b));
        let [[a, b], [c, d]] = [self.0, self.1].map(ends);
        Self(a.min(b).min(c).min(d), a.max(b).max(c).max(d))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Shape {
    /// It is declared with just these values.
    Range(Extent),
    /// It is declared with many more, as a plain `int` is.
    Wide(Extent),
    Boolean,
    Clock,
    Channel {
        urgent: bool,
        broadcast: bool,
    },
    Array(Extent, Box<Shape>),
    Record(Vec<(&'static str, Shape)>),
}

impl Shape {
    /// Its values, if it is an integer or a Boolean.
    pub(super) fn values(&self) -> Option<Extent> {
        match *self {
            Self::Range(values) | Self::Wide(values) => Some(values),
            Self::Boolean => Some(TRUTH),
            _ => None,
        }
    }

    pub(super) fn is_integer(&self) -> bool {
        self.values().is_some()
    }

    pub(super) fn is_clock(&self) -> bool {
        *self == Self::Clock
    }

    pub(super) fn is_channel(&self) -> bool {
        matches!(self, Self::Channel { .. })
    }

    /// Whether it has no clock and no channel in it.
    pub(super) fn is_data(&self) -> bool {
        !self.has(&|part| part.is_clock() || part.is_channel())
    }

    /// An array or a record that can be copied and compared.
    pub(super) fn is_aggregate(&self) -> bool {
        !self.is_integer() && self.is_data()
    }

    /// Whether it or a part of it is `wanted`.
    pub(super) fn has(&self, wanted: &dyn Fn(&Self) -> bool) -> bool {
        wanted(self)
            || match self {
                Self::Array(_, element) => element.has(wanted),
                Self::Record(fields) => fields.iter().any(|(_, field)| field.has(wanted)),
                _ => false,
            }
    }

    /// How many of its integers, clocks and channels are `counted`.
    pub(super) fn count(&self, counted: fn(&Self) -> bool) -> i64 {
        match self {
            Self::Array(indices, element) => indices.count() * element.count(counted),
            Self::Record(fields) => fields.iter().map(|(_, field)| field.count(counted)).sum(),
            _ => counted(self).into(),
        }
    }

    fn is_like(&self, other: &Self, simple: fn(&Self, &Self) -> bool) -> bool {
        match (self, other) {
            (Self::Array(own, a), Self::Array(indices, b)) => {
                own.count() == indices.count() && a.is_like(b, simple)
            }
            (Self::Record(a), Self::Record(b)) => {
                let alike =
                    |(a, b): (&(_, Self), &(_, Self))| a.0 == b.0 && a.1.is_like(&b.1, simple);
                a.len() == b.len() && a.iter().zip(b).all(alike)
            }
            _ => simple(self, other),
        }
    }

    /// Whether the two can be compared.
    pub(super) fn matches(&self, other: &Self) -> bool {
        self.is_like(other, |a, b| a.is_integer() && b.is_integer())
    }

    /// Whether its value can be stored in a `target` without a fault.
    pub(super) fn fits(&self, target: &Self) -> bool {
        self.is_like(target, |own, target| {
            match (own.values(), target.values()) {
                (Some(own), Some(room)) => *target == Self::Boolean || room.contains(own),
                _ => own == target,
            }
        })
    }

    /// Whether a reference of one type can stand for the other.
    pub(super) fn is_same(&self, other: &Self) -> bool {
        self.is_like(other, |a, b| match (a, b) {
            (Self::Range(a) | Self::Wide(a), Self::Range(b) | Self::Wide(b)) => a == b,
            _ => a == b,
        })
    }
}
