//! Sets of integers: listed while they are few, and else bounded by an interval.

use super::interval::{ANY, Interval};
use crate::model::{MAX_CLOCK_CONSTANT, Operator, Relation, apply};

/// The most values that are listed.
const FEW: usize = 64;
/// The most pairs of operands that are tried one by one.
const MAX_PAIRS: usize = 1024;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Values {
    /// In rising order. An expression that always faults has none.
    Few(Vec<i64>),
    Many(Interval),
}

impl FromIterator<i64> for Values {
    fn from_iter<I: IntoIterator<Item = i64>>(values: I) -> Self {
        let mut values = Vec::from_iter(values);
        values.sort_unstable();
        values.dedup();
        match values[..] {
            [least, .., greatest] if values.len() > FEW => Self::Many(Interval(least, greatest)),
            _ => Self::Few(values),
        }
    }
}

impl Values {
    pub(super) const NONE: Self = Self::Few(Vec::new());
    pub(super) const ALL: Self = Self::Many(ANY);

    pub(super) fn one(value: i64) -> Self {
        Self::Few(vec![value])
    }

    pub(super) fn between(least: i64, greatest: i64) -> Self {
        if greatest.saturating_sub(least) < FEW as i64 {
            Self::Few((least..=greatest).collect())
        } else {
            Self::Many(Interval(least, greatest))
        }
    }

    pub(super) fn hull(&self) -> Option<Interval> {
        match self {
            Self::Few(values) => Some(Interval(*values.first()?, *values.last()?)),
            Self::Many(interval) => Some(*interval),
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        *self == Self::NONE
    }

    /// How many are listed, as a measure of work.
    pub(super) fn listed(&self) -> usize {
        match self {
            Self::Few(values) => values.len(),
            Self::Many(_) => 1,
        }
    }

    /// Each value, in rising order. There may be very many.
    pub(super) fn iter(&self) -> impl Iterator<Item = i64> + Clone {
        let (listed, range) = match self {
            Self::Few(values) => (&values[..], None),
            Self::Many(interval) => (&[][..], Some(interval.0..=interval.1)),
        };
        listed.iter().copied().chain(range.into_iter().flatten())
    }

    pub(super) fn union(&self, other: &Self) -> Self {
        match (self, other, self.hull().zip(other.hull())) {
            (Self::Few(_), Self::Few(_), _) => self.iter().chain(other.iter()).collect(),
            (_, _, Some((a, b))) => Self::Many(a.hull(b)),
            _ if self.is_empty() => other.clone(),
            _ => self.clone(),
        }
    }

    pub(super) fn within(&self, least: i64, greatest: i64) -> Self {
        match self {
            Self::Few(_) => self
                .iter()
                .filter(|v| (least..=greatest).contains(v))
                .collect(),
            Self::Many(all) => Self::between(all.0.max(least), all.1.min(greatest)),
        }
    }

    /// The values that are valid indices. Others fault, and so have no effect.
    pub(super) fn positions(&self, size: usize) -> Self {
        self.within(0, size as i64 - 1)
    }

    pub(super) fn clock_constants(&self) -> Self {
        self.within(-MAX_CLOCK_CONSTANT, MAX_CLOCK_CONSTANT)
    }

    /// The values that may stand in `relation` to one of `others`, or, if not `holds`, fail to.
    pub(super) fn related(&self, relation: Relation, holds: bool, others: &Self) -> Self {
        let Some(Interval(least, greatest)) = others.hull() else {
            return Self::NONE;
        };
        match (
            if holds {
                Some(relation)
            } else {
                relation.negated()
            },
            self,
        ) {
            (Some(Relation::Lt), _) => self.within(i64::MIN, greatest.saturating_sub(1)),
            (Some(Relation::Le), _) => self.within(i64::MIN, greatest),
            (Some(Relation::Eq), _) => self.within(least, greatest),
            (Some(Relation::Ge), _) => self.within(least, i64::MAX),
            (Some(Relation::Gt), _) => self.within(least.saturating_add(1), i64::MAX),
            (None, _) if least < greatest => self.clone(),
            (None, Self::Few(_)) => self.iter().filter(|&value| value != least).collect(),
            (None, Self::Many(all)) => Self::between(
                all.0 + i64::from(all.0 == least),
                all.1 - i64::from(all.1 == least),
            ),
        }
    }

    /// The results of `operator` that are no fault.
    pub(super) fn apply(operator: Operator, a: &Self, b: &Self) -> Self {
        if let (Self::Few(a), Self::Few(b)) = (a, b)
            && a.len() * b.len() <= MAX_PAIRS
        {
            let results = |&a| b.iter().filter_map(move |&b| apply(operator, a, b).ok());
            return a.iter().flat_map(results).collect();
        }
        a.hull().zip(b.hull()).map_or(Self::NONE, |(a, b)| {
            let Interval(least, greatest) = Interval::apply(operator, a, b);
            Self::between(least, greatest)
        })
    }
}
