//! Things that have a place: variables, constants, clocks and channels, and their parts.
//!
//! An array of records is kept as one flat array for each field, a *leaf*. A part of it is then
//! some leaves and one index, which counts parts of that type: `a[i].f[j]` is the leaf of `f` at
//! `i * size + j`.

use super::builder::{binary, checked};
use super::types::{Form, Simple, Type};
use crate::model::*;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub(super) enum Leaf {
    /// Cells of the state, and their range if that is narrower than the network has it.
    Variable(VariableId, Option<Check>),
    /// Scratch cells, and what a value must pass to be stored there.
    Frame(Array, Check),
    Table(Arc<[i64]>),
    Clock(ClockArrayId),
    Channel(ChannelArrayId),
    Ignored,
}

/// Tells one leaf from another.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum LeafKey {
    Cells(Array),
    Table(*const i64),
    Clock(ClockArrayId),
    Channel(ChannelArrayId),
    Ignored,
}

impl Leaf {
    pub(super) fn key(&self) -> LeafKey {
        match self {
            Self::Variable(id, _) => LeafKey::Cells(Array::Global(*id)),
            Self::Frame(array, _) => LeafKey::Cells(*array),
            Self::Table(table) => LeafKey::Table(table.as_ptr()),
            Self::Clock(id) => LeafKey::Clock(*id),
            Self::Channel(id) => LeafKey::Channel(*id),
            Self::Ignored => LeafKey::Ignored,
        }
    }

    /// The integer cell at `index`, if this is a variable.
    pub(super) fn place(&self, index: Expr) -> Option<Place> {
        match *self {
            Self::Variable(id, _) => Some(Place {
                array: Array::Global(id),
                index,
            }),
            Self::Frame(array, _) => Some(Place { array, index }),
            _ => None,
        }
    }

    /// The integer at `index`, if this holds integers.
    pub(super) fn read(&self, index: Expr) -> Option<Expr> {
        match (self, index) {
            (Self::Table(table), Expr::Const(index)) => Some(Expr::Const(table[index as usize])),
            (Self::Table(table), index) => Some(Expr::Lookup(table.clone(), Box::new(index))),
            (_, index) => self.place(index).map(|place| Expr::Read(Box::new(place))),
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Object {
    pub ty: Type,
    /// The leaves of the whole declaration, of which this has `ty.leaves` from `first` on.
    all: Arc<[Leaf]>,
    first: usize,
    /// It is within the leaves, unless it faults.
    pub index: Expr,
    pub read_only: bool,
    /// Where its name is declared.
    pub subject: Origin,
}

impl Object {
    pub(super) fn new(ty: Type, leaves: Vec<Leaf>, subject: Origin) -> Self {
        Self {
            ty,
            read_only: leaves.iter().any(|leaf| matches!(leaf, Leaf::Table(_))),
            all: leaves.into(),
            first: 0,
            index: Expr::Const(0),
            subject,
        }
    }

    pub(super) fn constant(value: i64, subject: Origin) -> Self {
        Self::new(
            Simple::INT32.into(),
            vec![Leaf::Table([value].into())],
            subject,
        )
    }

    pub(super) fn leaves(&self) -> &[Leaf] {
        &self.all[self.first..][..self.ty.leaves]
    }

    pub(super) fn with_leaves(&self, leaves: Vec<Leaf>) -> Self {
        Self {
            index: self.index.clone(),
            ..Self::new(self.ty.clone(), leaves, self.subject)
        }
    }

    pub(super) fn locked(self, read_only: bool) -> Self {
        Self {
            read_only: self.read_only || read_only,
            ..self
        }
    }

    /// The element at `index`, if this is an array.
    pub(super) fn element(self, index: Expr) -> Option<Self> {
        let Form::Array {
            first,
            size,
            element,
        } = self.ty.form
        else {
            return None;
        };
        let check = Check {
            rule: Rule::Index,
            min: first as i32,
            max: (first + size as i64 - 1) as i32,
            subject: self.subject,
        };
        let position = binary(Operator::Sub, checked(check, index), Expr::Const(first));
        let start = binary(Operator::Mul, self.index, Expr::Const(size as i64));
        Some(Self {
            ty: Type::clone(&element),
            index: binary(Operator::Add, start, position),
            ..self
        })
    }

    /// Each field with its name, if this is a record.
    pub(super) fn fields(&self) -> impl Iterator<Item = (&str, impl FnOnce() -> Self)> {
        let fields = match &self.ty.form {
            Form::Record(fields) => &fields[..],
            _ => &[],
        };
        let mut next = self.first;
        fields.iter().map(move |(name, ty)| {
            let first = next;
            next += ty.leaves;
            let field = move || Self {
                ty: ty.clone(),
                first,
                ..self.clone()
            };
            (name.as_str(), field)
        })
    }

    /// Where cell `offset` of this object is in a leaf of which it has `cells` cells.
    pub(super) fn cell(&self, cells: usize, offset: Expr) -> Expr {
        let start = binary(Operator::Mul, self.index.clone(), Expr::Const(cells as i64));
        binary(Operator::Add, start, offset)
    }
}
