//! The values of SMT-LIB terms, and how the oracle's types are written as such.

use num_rational::Ratio;
use std::rc::Rc;
use uta_oracle::atom::{Atom, Bound, Comparison};
use uta_oracle::model::ClockId;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Value {
    Bool(bool),
    /// An integer or a real, counted in quarters. The definitions only add and compare.
    Quarters(i128),
    /// The fields of a datatype, or the cells of an array from clock 0 on.
    Tuple(Rc<[Value]>),
}

impl Value {
    pub(super) fn truth(&self) -> bool {
        match self {
            Self::Bool(truth) => *truth,
            _ => panic!("expected a truth value: {self:?}"),
        }
    }

    pub(super) fn quarters(&self) -> i128 {
        match self {
            Self::Quarters(quarters) => *quarters,
            _ => panic!("expected a number: {self:?}"),
        }
    }

    pub(super) fn parts(&self) -> &[Self] {
        match self {
            Self::Tuple(parts) => parts,
            _ => panic!("expected a datatype or an array: {self:?}"),
        }
    }

    fn integer(&self) -> i128 {
        assert_eq!(self.quarters() % 4, 0, "expected an integer");
        self.quarters() / 4
    }

    pub(super) fn clock(&self) -> ClockId {
        ClockId(self.integer().try_into().expect("clocks count from 0"))
    }

    pub(super) fn bound(&self) -> Option<Bound> {
        let parts = self.parts();
        parts[0].truth().then(|| finite(&parts[1], &parts[2]))
    }

    pub(super) fn atom(&self) -> Atom {
        let parts = self.parts();
        Atom {
            left: parts[0].clock(),
            right: parts[1].clock(),
            bound: finite(&parts[2], &parts[3]),
        }
    }
}

fn finite(strict: &Value, constant: &Value) -> Bound {
    let comparison = match strict.truth() {
        true => Comparison::Lt,
        false => Comparison::Le,
    };
    Bound::new(comparison, constant.integer())
}

pub(super) trait ToValue {
    fn to_value(&self) -> Value;
}

fn tuple(parts: &[&dyn ToValue]) -> Value {
    Value::Tuple(parts.iter().map(|part| part.to_value()).collect())
}

impl ToValue for Value {
    fn to_value(&self) -> Value {
        self.clone()
    }
}

impl ToValue for bool {
    fn to_value(&self) -> Value {
        Value::Bool(*self)
    }
}

impl ToValue for i128 {
    fn to_value(&self) -> Value {
        Value::Quarters(4 * self)
    }
}

impl ToValue for Ratio<i128> {
    fn to_value(&self) -> Value {
        let quarters = self * 4;
        assert!(quarters.is_integer(), "{self} is finer than a quarter");
        Value::Quarters(quarters.to_integer())
    }
}

impl ToValue for ClockId {
    fn to_value(&self) -> Value {
        (self.0 as i128).to_value()
    }
}

impl ToValue for Option<Bound> {
    fn to_value(&self) -> Value {
        // The other fields of a bound that is not finite must not matter, so they are tight.
        let bound = self.unwrap_or(Bound::new(Comparison::Lt, -1));
        let strict = bound.comparison() == Comparison::Lt;
        tuple(&[&self.is_some(), &strict, &bound.constant()])
    }
}

impl ToValue for Atom {
    fn to_value(&self) -> Value {
        let strict = self.bound.comparison() == Comparison::Lt;
        tuple(&[&self.left, &self.right, &strict, &self.constant()])
    }
}

/// One side of an update.
impl ToValue for (ClockId, i128) {
    fn to_value(&self) -> Value {
        tuple(&[&self.0, &self.1])
    }
}

impl<T: ToValue> ToValue for Vec<T> {
    fn to_value(&self) -> Value {
        Value::Tuple(self.iter().map(T::to_value).collect())
    }
}
