//! Runs compiled code on a packed state.

use super::code::{ClockCode, Code, Condition, Instruction, Part, Slot, position, push_atoms};
use super::expr::{Array, Expr, Jump, Operator, Relation};
use super::fault::{FaultKind, MAX_CLOCK_CONSTANT, MAX_ITERATIONS};
use super::layout::{Field, Word};
use crate::clock::{Assignment, Atom, AtomKind, ClockId, Update};
use std::cell::RefCell;

type Outcome<T> = Result<T, FaultKind>;

pub(super) enum Truth {
    False,
    True,
    Faulty(FaultKind),
}

#[inline]
pub(crate) fn apply(operator: Operator, a: i64, b: i64) -> Outcome<i64> {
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
        Operator::Pow | Operator::Shl | Operator::Shr if b < 0 => {
            return Err(FaultKind::NegativeExponent(b));
        }
        // Beyond 64 only -1, 0 and 1 have powers that fit, and those depend on parity alone.
        Operator::Pow => a.checked_pow(b.min(64 + b % 2) as u32),
        Operator::Shl => i64::try_from(i128::from(a) << b.min(64)).ok(),
        Operator::Shr => Some(a >> b.min(63)),
        Operator::Min => Some(a.min(b)),
        Operator::Max => Some(a.max(b)),
        Operator::BitAnd => Some(a & b),
        Operator::BitOr => Some(a | b),
        Operator::BitXor => Some(a ^ b),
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
        Expr::If(parts) => constant_value(&parts[1 + usize::from(constant_value(&parts[0])? == 0)]),
        _ => None,
    }
}

pub(super) fn clock_constant(value: i64) -> Outcome<i64> {
    if !(-MAX_CLOCK_CONSTANT..=MAX_CLOCK_CONSTANT).contains(&value) {
        return Err(FaultKind::ClockConstantTooLarge(value));
    }
    Ok(value)
}

/// Lends at least `size` scratch cells to a caller that keeps none.
#[inline]
pub(super) fn with_scratch<T>(size: usize, work: impl FnOnce(&mut [i64]) -> T) -> T {
    thread_local! {
        static SCRATCH: RefCell<Vec<i64>> = const { RefCell::new(Vec::new()) };
    }
    if size == 0 {
        return work(&mut []);
    }
    SCRATCH.with_borrow_mut(|scratch| {
        scratch.resize(size.max(scratch.len()), 0);
        work(scratch)
    })
}

/// The state that code runs on.
pub(super) trait Store {
    fn state(&self) -> &[Word];
    fn set(&mut self, field: Field, value: i64);
    fn assign_clock(&mut self, assignment: Assignment);
}

/// A state as guards, invariants and queries see it.
impl Store for &[Word] {
    #[inline]
    fn state(&self) -> &[Word] {
        self
    }

    fn set(&mut self, _: Field, _: i64) {
        unreachable!("a condition has no side effects")
    }

    fn assign_clock(&mut self, _: Assignment) {
        unreachable!("a condition has no side effects")
    }
}

/// A step in the making.
pub(super) struct Change<'a> {
    pub state: &'a mut [Word],
    pub update: &'a mut Update,
    pub non_negative: &'a mut Vec<Atom>,
    /// The first assignment of a negative integer to a clock.
    pub negative: &'a mut Option<Assignment>,
}

impl Store for Change<'_> {
    #[inline]
    fn state(&self) -> &[Word] {
        self.state
    }

    #[inline]
    fn set(&mut self, field: Field, value: i64) {
        field.set(self.state, value);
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
}

pub(super) struct Evaluator<'a, S> {
    cells: &'a [Field],
    store: S,
    /// The locals of an edge, or the frames of all functions.
    scratch: &'a mut [i64],
    pub iterations: u32,
}

impl<'a, S: Store> Evaluator<'a, S> {
    #[inline]
    pub(super) fn new(cells: &'a [Field], store: S, scratch: &'a mut [i64]) -> Self {
        Self {
            cells,
            store,
            scratch,
            iterations: 0,
        }
    }

    #[inline]
    pub(super) fn value(&mut self, code: &Code) -> Outcome<i64> {
        match code {
            Code::Const(value) => Ok(*value),
            Code::Field(field) => Ok(field.get(self.store.state())),
            Code::Is(field, value) => Ok((field.get(self.store.state()) == *value).into()),
            Code::Cell(cell) => Ok(self.scratch[*cell]),
            _ => self.compound(code),
        }
    }

    fn compound(&mut self, code: &Code) -> Outcome<i64> {
        match code {
            Code::Const(_) | Code::Field(_) | Code::Is(..) | Code::Cell(_) => self.value(code),
            Code::Read(slot) => {
                let cell = self.locate(slot)?;
                Ok(match slot.array {
                    Array::Global(_) => self.cells[cell].get(self.store.state()),
                    Array::Local(_) | Array::Frame { .. } => self.scratch[cell],
                })
            }
            Code::Neg(inner) => self.value(inner)?.checked_neg().ok_or(FaultKind::Overflow),
            Code::Not(inner) => Ok((self.value(inner)? == 0).into()),
            Code::Binary(op, sides) => apply(*op, self.value(&sides[0])?, self.value(&sides[1])?),
            Code::And(tests) | Code::Or(tests) => {
                let deciding = matches!(code, Code::Or(_));
                for test in tests {
                    if (self.value(test)? != 0) == deciding {
                        return Ok(deciding.into());
                    }
                }
                Ok((!deciding).into())
            }
            Code::If(parts) => {
                let branch = if self.value(&parts[0])? != 0 { 1 } else { 2 };
                self.value(&parts[branch])
            }
            Code::Lookup(table, index) => Ok(table[self.value(index)? as usize]),
            Code::Checked(check, value) => match self.value(value)? {
                value if check.allows(value) => Ok(value),
                value => Err(FaultKind::Failed(*check, value)),
            },
            Code::After(instructions, value) => {
                self.run(instructions)?;
                self.value(value)
            }
        }
    }

    #[inline]
    fn locate(&mut self, slot: &Slot) -> Outcome<usize> {
        let (array, index) = (slot.array, self.value(&slot.index)?);
        match position(index, slot.size) {
            Some(position) => Ok(slot.first + position),
            None => Err(FaultKind::IndexOutOfRange { array, index }),
        }
    }

    pub(super) fn clock(&mut self, clock: &ClockCode) -> Outcome<ClockId> {
        match clock {
            ClockCode::Fixed(clock) => Ok(*clock),
            ClockCode::Indexed {
                array,
                first,
                size,
                index,
            } => {
                let (array, index) = (*array, self.value(index)?);
                let fault = FaultKind::ClockIndexOutOfRange { array, index };
                let position = position(index, *size).ok_or(fault)?;
                Ok(ClockId::new(first.index() + position))
            }
        }
    }

    /// Decides the integer part and appends the clock part to `atoms`, unless it is false.
    #[inline]
    pub(super) fn condition(&mut self, condition: &Condition, atoms: &mut Vec<Atom>) -> Truth {
        let (start, mut fault) = (atoms.len(), None);
        self.iterations = 0;
        if !self.conjunction(condition, atoms, &mut fault) {
            atoms.truncate(start);
            return Truth::False;
        }
        fault.map_or(Truth::True, Truth::Faulty)
    }

    #[inline(always)]
    fn conjunction(
        &mut self,
        condition: &Condition,
        atoms: &mut Vec<Atom>,
        fault: &mut Option<FaultKind>,
    ) -> bool {
        for part in &condition.parts {
            let holds = match part {
                Part::Within { .. } | Part::Test(_) if fault.is_some() => continue,
                Part::Within {
                    field,
                    least,
                    greatest,
                } => Ok((*least..=*greatest).contains(&field.get(self.store.state()))),
                Part::Test(test) => self.value(test).map(|value| value != 0),
                Part::Clock {
                    left,
                    right,
                    relation,
                    bound,
                } => (|| {
                    let clocks = (self.clock(left)?, self.clock(right)?);
                    push_atoms(
                        clocks,
                        *relation,
                        clock_constant(self.value(bound)?)?,
                        atoms,
                    );
                    Ok(true)
                })(),
                Part::If(parts) => self.branch(parts, atoms, fault),
            };
            match holds {
                Ok(true) => {}
                Ok(false) => return false,
                Err(kind) => *fault = fault.or(Some(kind)),
            }
        }
        for &atom in &condition.atoms {
            atoms.push(atom);
        }
        true
    }

    #[inline(never)]
    fn branch(
        &mut self,
        (test, then, otherwise): &(Code, Condition, Condition),
        atoms: &mut Vec<Atom>,
        fault: &mut Option<FaultKind>,
    ) -> Outcome<bool> {
        let chosen = if self.value(test)? != 0 {
            then
        } else {
            otherwise
        };
        Ok(self.conjunction(chosen, atoms, fault))
    }

    #[inline]
    fn count_iteration(&mut self) -> Outcome<()> {
        self.iterations += 1;
        if self.iterations > MAX_ITERATIONS {
            return Err(FaultKind::EndlessLoop);
        }
        Ok(())
    }

    #[inline]
    fn assign(&mut self, slot: &Slot, value: &Code) -> Outcome<()> {
        let (cell, value) = (self.locate(slot)?, self.value(value)?);
        if !matches!(slot.array, Array::Global(_)) {
            self.scratch[cell] = value;
            return Ok(());
        }
        let field = self.cells[cell];
        if !(field.min()..=field.max()).contains(&value) {
            let cell = cell as u32;
            return Err(FaultKind::ValueOutOfRange { cell, value });
        }
        self.store.set(field, value);
        Ok(())
    }

    /// Runs `instructions` to their end, or to a jump out of them.
    pub(super) fn run(&mut self, instructions: &[Instruction]) -> Outcome<Option<Jump>> {
        for instruction in instructions {
            match instruction {
                Instruction::Assign(slot, value) => self.assign(slot, value)?,
                Instruction::Fill { first, size, value } => {
                    let value = self.value(value)?;
                    self.scratch[*first..][..*size].fill(value);
                }
                Instruction::FixedClock(assignment) => self.store.assign_clock(*assignment),
                Instruction::Clock {
                    target,
                    source,
                    offset,
                } => {
                    let assignment = Assignment {
                        clock: self.clock(target)?,
                        source: self.clock(source)?,
                        offset: clock_constant(self.value(offset)?)?,
                    };
                    self.store.assign_clock(assignment);
                }
                Instruction::If(test, then, otherwise) => {
                    let chosen = if self.value(test)? != 0 {
                        then
                    } else {
                        otherwise
                    };
                    if let Some(jump) = self.run(chosen)? {
                        return Ok(Some(jump));
                    }
                }
                Instruction::Loop { test, body, step } => {
                    while self.value(test)? != 0 {
                        self.count_iteration()?;
                        let jump = match self.run(body)? {
                            None | Some(Jump::Continue) => self.run(step)?,
                            jump => jump,
                        };
                        match jump {
                            Some(Jump::Break) => break,
                            Some(Jump::Return) => return Ok(jump),
                            None | Some(Jump::Continue) => {}
                        }
                    }
                }
                Instruction::Call(body) => {
                    self.count_iteration()?;
                    self.run(body)?;
                }
                Instruction::Jump(jump) => return Ok(Some(*jump)),
            }
        }
        Ok(None)
    }
}
