//! Compiled expressions, conditions and statements, which run on packed states.

use super::fault::{FaultKind, MAX_CLOCK_CONSTANT, MAX_ITERATIONS};
use super::layout::{Field, Word};
use super::{Array, ClockArrayId, Expr, Operator, Relation};
use crate::clock::{Assignment, Atom, AtomKind, Bound, ClockId, Update};

type Outcome<T> = Result<T, FaultKind>;

#[derive(Debug)]
pub(crate) enum Code {
    Const(i64),
    Field(Field),
    Read(Box<Slot>),
    Neg(Box<Code>),
    Not(Box<Code>),
    Binary(Operator, Box<[Code; 2]>),
    And(Box<[Code]>),
    If(Box<[Code; 3]>),
}

/// A cell of the array that starts at `first` among the global or the local cells.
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
}

/// A guard or an invariant.
#[derive(Debug, Default)]
pub(crate) struct Condition {
    /// The clock constraints that are the same in every state.
    pub atoms: Box<[Atom]>,
    pub parts: Box<[Part]>,
}

pub(super) enum Truth {
    False,
    True,
    Faulty(FaultKind),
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
    While(Box<Code>, Box<[Instruction]>),
}

/// What an expression can read.
#[derive(Clone, Copy, Default)]
pub(super) struct Memory<'a> {
    pub cells: &'a [Field],
    pub state: &'a [Word],
    pub locals: &'a [i64],
}

#[inline]
pub(super) fn apply(operator: Operator, a: i64, b: i64) -> Outcome<i64> {
    let value = match operator {
        Operator::Add => a.checked_add(b),
        Operator::Sub => a.checked_sub(b),
        Operator::Mul => a.checked_mul(b),
        Operator::Div | Operator::Rem if b == 0 => return Err(FaultKind::DivisionByZero),
        Operator::Div => a.checked_div(b),
        // The one case that wraps, `MIN % -1`, gives the true remainder 0.
        Operator::Rem => Some(a.wrapping_rem(b)),
        Operator::Ne => Some((a != b).into()),
        Operator::Compare(Relation::Lt) => Some((a < b).into()),
        Operator::Compare(Relation::Le) => Some((a <= b).into()),
        Operator::Compare(Relation::Eq) => Some((a == b).into()),
        Operator::Compare(Relation::Ge) => Some((a >= b).into()),
        Operator::Compare(Relation::Gt) => Some((a > b).into()),
    };
    value.ok_or(FaultKind::Overflow)
}

/// The value of an expression that reads no variable and does not fault.
pub(crate) fn constant_value(expr: &Expr) -> Option<i64> {
    match expr {
        Expr::Const(value) => Some(*value),
        Expr::Neg(inner) => constant_value(inner)?.checked_neg(),
        Expr::Binary(op, sides) => {
            apply(*op, constant_value(&sides[0])?, constant_value(&sides[1])?).ok()
        }
        Expr::Not(inner) => Some((constant_value(inner)? == 0).into()),
        Expr::And(tests) => tests.iter().try_fold(1, |all, test| {
            Some((constant_value(test)? != 0 && all == 1).into())
        }),
        Expr::If(parts) => constant_value(
            &parts[if constant_value(&parts[0])? != 0 {
                1
            } else {
                2
            }],
        ),
        _ => None,
    }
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

impl Code {
    #[inline]
    fn eval(&self, memory: &Memory) -> Outcome<i64> {
        match self {
            Self::Const(value) => Ok(*value),
            Self::Field(field) => Ok(field.get(memory.state)),
            _ => self.eval_compound(memory),
        }
    }

    fn eval_compound(&self, memory: &Memory) -> Outcome<i64> {
        match self {
            Self::Const(_) | Self::Field(_) => self.eval(memory),
            Self::Read(slot) => {
                let cell = slot.locate(memory)?;
                Ok(match slot.array {
                    Array::Global(_) => memory.cells[cell].get(memory.state),
                    Array::Local(_) => memory.locals[cell],
                })
            }
            Self::Neg(inner) => inner.eval(memory)?.checked_neg().ok_or(FaultKind::Overflow),
            Self::Not(inner) => Ok((inner.eval(memory)? == 0).into()),
            Self::Binary(op, sides) => apply(*op, sides[0].eval(memory)?, sides[1].eval(memory)?),
            Self::And(tests) => {
                for test in tests {
                    if test.eval(memory)? == 0 {
                        return Ok(0);
                    }
                }
                Ok(1)
            }
            Self::If(parts) => parts[if parts[0].eval(memory)? != 0 { 1 } else { 2 }].eval(memory),
        }
    }

    pub(super) fn clock_constant(&self, memory: &Memory) -> Outcome<i64> {
        let value = self.eval(memory)?;
        if !(-MAX_CLOCK_CONSTANT..=MAX_CLOCK_CONSTANT).contains(&value) {
            return Err(FaultKind::ClockConstantTooLarge(value));
        }
        Ok(value)
    }
}

pub(super) fn position(index: i64, size: usize) -> Option<usize> {
    usize::try_from(index).ok().filter(|&index| index < size)
}

impl Slot {
    #[inline]
    fn locate(&self, memory: &Memory) -> Outcome<usize> {
        let index = self.index.eval(memory)?;
        let fault = FaultKind::IndexOutOfRange {
            array: self.array,
            index,
        };
        Ok(self.first + position(index, self.size).ok_or(fault)?)
    }
}

impl ClockCode {
    fn eval(&self, memory: &Memory) -> Outcome<ClockId> {
        match self {
            Self::Fixed(clock) => Ok(*clock),
            Self::Indexed {
                array,
                first,
                size,
                index,
            } => {
                let index = index.eval(memory)?;
                let fault = FaultKind::ClockIndexOutOfRange {
                    array: *array,
                    index,
                };
                Ok(ClockId::new(
                    first.index() + position(index, *size).ok_or(fault)?,
                ))
            }
        }
    }
}

impl Condition {
    /// Decides the integer part and appends the clock part to `atoms`, unless it is false.
    #[inline]
    pub(super) fn eval(&self, memory: &Memory, atoms: &mut Vec<Atom>) -> Truth {
        let start = atoms.len();
        let mut fault = None;
        for part in &self.parts {
            let holds = match part {
                Part::Within { .. } | Part::Test(_) if fault.is_some() => continue,
                Part::Within {
                    field,
                    least,
                    greatest,
                } => Ok((*least..=*greatest).contains(&field.get(memory.state))),
                Part::Test(test) => test.eval(memory).map(|value| value != 0),
                Part::Clock {
                    left,
                    right,
                    relation,
                    bound,
                } => (|| {
                    let clocks = (left.eval(memory)?, right.eval(memory)?);
                    push_atoms(clocks, *relation, bound.clock_constant(memory)?, atoms);
                    Ok(true)
                })(),
            };
            match holds {
                Ok(true) => {}
                Ok(false) => {
                    atoms.truncate(start);
                    return Truth::False;
                }
                Err(kind) => fault = fault.or(Some(kind)),
            }
        }
        for &atom in &self.atoms {
            atoms.push(atom);
        }
        fault.map_or(Truth::True, Truth::Faulty)
    }
}

/// The statements of one edge as they run.
pub(super) struct Execution<'a> {
    pub cells: &'a [Field],
    pub state: &'a mut [Word],
    pub locals: &'a mut [i64],
    pub update: &'a mut Update,
    pub non_negative: &'a mut Vec<Atom>,
    pub iterations: u32,
    /// The first assignment of a negative integer to a clock.
    pub negative: Option<Assignment>,
}

impl Execution<'_> {
    #[inline]
    fn memory(&self) -> Memory<'_> {
        Memory {
            cells: self.cells,
            state: self.state,
            locals: self.locals,
        }
    }

    #[inline]
    fn assign_clock(&mut self, assignment: Assignment) {
        let condition = self.update.then(assignment);
        if condition.kind() == AtomKind::True {
            return;
        }
        if assignment.source.is_zero() {
            self.negative.get_or_insert(assignment);
        }
        if self.non_negative.last() != Some(&condition) {
            self.non_negative.push(condition);
        }
    }

    pub(super) fn run(&mut self, instructions: &[Instruction]) -> Outcome<()> {
        for instruction in instructions {
            let memory = self.memory();
            match instruction {
                Instruction::Assign(slot, value) => {
                    let (cell, value) = (slot.locate(&memory)?, value.eval(&memory)?);
                    if let Array::Local(_) = slot.array {
                        self.locals[cell] = value;
                        continue;
                    }
                    let field = self.cells[cell];
                    if !(field.min()..=field.max()).contains(&value) {
                        return Err(FaultKind::ValueOutOfRange {
                            cell: cell as u32,
                            value,
                        });
                    }
                    field.set(self.state, value);
                }
                Instruction::Fill { first, size, value } => {
                    let value = value.eval(&memory)?;
                    self.locals[*first..][..*size].fill(value);
                }
                Instruction::FixedClock(assignment) => self.assign_clock(*assignment),
                Instruction::Clock {
                    target,
                    source,
                    offset,
                } => self.assign_clock(Assignment {
                    clock: target.eval(&memory)?,
                    source: source.eval(&memory)?,
                    offset: offset.clock_constant(&memory)?,
                }),
                Instruction::If(test, then, otherwise) => {
                    self.run(if test.eval(&memory)? != 0 {
                        then
                    } else {
                        otherwise
                    })?;
                }
                Instruction::While(test, body) => {
                    while test.eval(&self.memory())? != 0 {
                        self.iterations += 1;
                        if self.iterations > MAX_ITERATIONS {
                            return Err(FaultKind::EndlessLoop);
                        }
                        self.run(body)?;
                    }
                }
            }
        }
        Ok(())
    }
}
