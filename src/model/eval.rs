//! Runs compiled code on a packed state.

use super::arithmetic::{apply, clock_constant};
use super::code::{ClockCode, Code, Condition, Instruction, Part, Slot, position, push_atoms};
use super::expr::{Array, Jump};
use super::fault::{FaultKind, MAX_ITERATIONS};
use super::layout::Field;
use super::store::Store;
use crate::clock::{Assignment, Atom, ClockId};

type Outcome<T> = Result<T, FaultKind>;

pub(super) enum Truth {
    False,
    True,
    Faulty(FaultKind),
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
    #[inline(always)]
    pub(super) fn condition(&mut self, condition: &Condition, atoms: &mut Vec<Atom>) -> Truth {
        if condition.parts.is_empty() {
            condition.atoms.iter().for_each(|&atom| atoms.push(atom));
            return Truth::True;
        }
        self.variable_condition(condition, atoms)
    }

    fn variable_condition(&mut self, condition: &Condition, atoms: &mut Vec<Atom>) -> Truth {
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
