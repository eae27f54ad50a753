//! Types with their ranges and sizes worked out.

use std::sync::Arc;

#[derive(Clone, Debug)]
pub(super) struct Type {
    pub form: Form,
    /// How many integers, clocks and channels a value has.
    pub cells: usize,
    /// How many flat arrays it takes: one for each field that is no record.
    pub leaves: usize,
    pub height: usize,
}

#[derive(Clone, Debug)]
pub(super) enum Form {
    Simple(Simple),
    Array {
        first: i64,
        size: usize,
        element: Arc<Type>,
    },
    Record(Arc<[(String, Type)]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Simple {
    Integer {
        min: i32,
        max: i32,
    },
    Boolean,
    Clock,
    Channel {
        urgent: bool,
        broadcast: bool,
    },
    /// A double or a hybrid clock, which holds nothing.
    Ignored,
    Void,
}

impl Simple {
    pub(super) const INT: Self = Self::between(i16::MIN as i32, i16::MAX as i32);
    pub(super) const INT32: Self = Self::between(i32::MIN, i32::MAX);

    pub(super) const fn between(min: i32, max: i32) -> Self {
        Self::Integer { min, max }
    }

    pub(super) fn range(self) -> Option<(i32, i32)> {
        match self {
            Self::Integer { min, max } => Some((min, max)),
            Self::Boolean => Some((0, 1)),
            _ => None,
        }
    }

    fn noun(self) -> &'static str {
        match self {
            Self::Integer { .. } => "an integer",
            Self::Boolean => "a Boolean",
            Self::Clock => "a clock",
            Self::Channel { .. } => "a channel",
            Self::Ignored => "a double",
            Self::Void => "nothing",
        }
    }
}

/// How many values a range has. It may be empty.
pub(super) fn count_of((min, max): (i32, i32)) -> usize {
    (i64::from(max) - i64::from(min) + 1).max(0) as usize
}

impl From<Simple> for Type {
    fn from(simple: Simple) -> Self {
        Self {
            form: Form::Simple(simple),
            cells: 1,
            leaves: 1,
            height: 0,
        }
    }
}

impl Type {
    pub(super) fn array(first: i64, size: usize, element: Self) -> Self {
        Self {
            cells: size.saturating_mul(element.cells),
            leaves: element.leaves,
            height: element.height + 1,
            form: Form::Array {
                first,
                size,
                element: Arc::new(element),
            },
        }
    }

    pub(super) fn record(fields: Vec<(String, Self)>) -> Self {
        let types = || fields.iter().map(|(_, ty)| ty);
        Self {
            cells: types().map(|ty| ty.cells).sum(),
            leaves: types().map(|ty| ty.leaves).sum(),
            height: types().map(|ty| ty.height).max().unwrap_or(0) + 1,
            form: Form::Record(fields.into()),
        }
    }

    pub(super) fn simple(&self) -> Option<Simple> {
        match self.form {
            Form::Simple(simple) => Some(simple),
            _ => None,
        }
    }

    pub(super) fn noun(&self) -> &'static str {
        match self.form {
            Form::Simple(simple) => simple.noun(),
            Form::Array { .. } => "an array",
            Form::Record(_) => "a record",
        }
    }

    /// What each flat array holds, and how many of its cells one value takes.
    pub(super) fn layout(&self) -> Vec<(Simple, usize)> {
        match &self.form {
            Form::Simple(simple) => vec![(*simple, 1)],
            Form::Array { size, element, .. } => element
                .layout()
                .into_iter()
                .map(|(simple, cells)| (simple, cells * size))
                .collect(),
            Form::Record(fields) => fields.iter().flat_map(|(_, ty)| ty.layout()).collect(),
        }
    }

    /// Whether one may stand for the other. Ranges are checked when values are stored.
    pub(super) fn matches(&self, other: &Self) -> bool {
        match (&self.form, &other.form) {
            (Form::Simple(Simple::Channel { .. }), Form::Simple(Simple::Channel { .. })) => true,
            (Form::Simple(a), Form::Simple(b)) => a == b || a.range().and(b.range()).is_some(),
            (
                Form::Array { size, element, .. },
                Form::Array {
                    size: same,
                    element: other,
                    ..
                },
            ) => size == same && element.matches(other),
            (Form::Record(a), Form::Record(b)) => {
                a.len() == b.len()
                    && a.iter()
                        .zip(b.iter())
                        .all(|(a, b)| a.0 == b.0 && a.1.matches(&b.1))
            }
            _ => false,
        }
    }
}
