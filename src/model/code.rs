//! Compiled expressions, conditions and statements, which run on packed states.

use super::expr::{Array, Check, Jump, Operator, Relation};
use super::ids::ClockArrayId;
use super::layout::Field;
use crate::clock::{Assignment, Atom, Bound, ClockId};
use std::sync::Arc;

#[derive(Debug)]
pub(crate) enum Code {
    Const(i64),
    Field(Field),
    /// Whether a location or a variable has this value.
    Is(Field, i64),
    /// A frame cell.
    Cell(usize),
    Read(Box<Slot>),
    Neg(Box<Code>),
    Not(Box<Code>),
    Binary(Operator, Box<[Code; 2]>),
    And(Box<[Code]>),
    Or(Box<[Code]>),
    If(Box<[Code; 3]>),
    Lookup(Arc<[i64]>, Box<Code>),
    Checked(Check, Box<Code>),
    After(Box<[Instruction]>, Box<Code>),
}

/// A cell of the array that starts at `first` among the global or the scratch cells.
#[derive(Debug)]
pub(crate) struct Slot {
    pub array: Array,
    pub first: usize,
    pub size: usize,
    pub index: Code,
}

#[derive(Debug)]
pub(crate) enum ClockCode {
    Fixed(ClockId),
    Indexed {
        array: ClockArrayId,
        first: ClockId,
        size: usize,
        index: Box<Code>,
    },
}

/// A conjunct that depends on the discrete state.
#[derive(Debug)]
pub(crate) enum Part {
    /// The most common test, `least <= variable <= greatest`, needs no tree walk.
    Within {
        field: Field,
        least: i64,
        greatest: i64,
    },
    Test(Code),
    Clock {
        left: ClockCode,
        right: ClockCode,
        relation: Relation,
        bound: Box<Code>,
    },
    /// The first condition if the test holds, and else the second.
    If(Box<(Code, Condition, Condition)>),
}

/// A guard or an invariant.
#[derive(Debug, Default)]
pub(crate) struct Condition {
    /// The clock constraints that are the same in every state.
    pub atoms: Box<[Atom]>,
    pub parts: Box<[Part]>,
}

#[derive(Debug)]
pub(crate) enum Instruction {
    Assign(Box<Slot>, Code),
    Fill {
        first: usize,
        size: usize,
        value: Code,
    },
    /// A clock assignment that is the same in every state.
    FixedClock(Assignment),
    Clock {
        target: ClockCode,
        source: ClockCode,
        offset: Box<Code>,
    },
    If(Box<Code>, Box<[Instruction]>, Box<[Instruction]>),
    Loop {
        test: Box<Code>,
        body: Box<[Instruction]>,
        step: Box<[Instruction]>,
    },
    Call(Arc<[Instruction]>),
    Jump(Jump),
}

/// Appends the atoms that say `left - right` stands in `relation` to `constant`.
pub(crate) fn push_atoms(
    (left, right): (ClockId, ClockId),
    relation: Relation,
    constant: i64,
    atoms: &mut Vec<Atom>,
) {
    if matches!(relation, Relation::Lt | Relation::Le | Relation::Eq) {
        atoms.push(Atom {
            left,
            right,
            bound: Bound::new(constant, relation == Relation::Lt),
        });
    }
    if matches!(relation, Relation::Gt | Relation::Ge | Relation::Eq) {
        let bound = Bound::new(-constant, relation == Relation::Gt);
        atoms.push(Atom {
            left: right,
            right: left,
            bound,
        });
    }
}

pub(super) fn position(index: i64, size: usize) -> Option<usize> {
    usize::try_from(index).ok().filter(|&index| index < size)
}
