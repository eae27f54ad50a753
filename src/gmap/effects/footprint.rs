//! Which variables some code may read and write, and whether it may set a clock.

use crate::model::*;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::OnceCell;

/// Finds the cell and the variable behind a field.
pub(crate) struct Cells<'a> {
    pub machine: &'a Machine<'a>,
    by_field: OnceCell<FxHashMap<Field, (usize, VariableId)>>,
}

impl<'a> Cells<'a> {
    pub(crate) fn new(machine: &'a Machine<'a>) -> Self {
        Self {
            machine,
            by_field: OnceCell::new(),
        }
    }

    /// `None` for the field of a location.
    pub(crate) fn find(&self, field: Field) -> Option<(usize, VariableId)> {
        let by_field = self.by_field.get_or_init(|| {
            let variables = self.machine.network.variables.iter().enumerate();
            let owners =
                variables.flat_map(|(id, v)| std::iter::repeat_n(VariableId::new(id), v.size));
            self.machine
                .cells
                .iter()
                .copied()
                .zip(owners.enumerate())
                .collect()
        });
        // Fields of one value take no bits, and cannot be told apart.
        by_field
            .get(&field)
            .copied()
            .filter(|_| field.min() < field.max())
    }
}

#[derive(Default)]
pub(crate) struct Footprint {
    pub reads: FxHashSet<Field>,
    pub indexes: FxHashSet<VariableId>,
    pub writes: FxHashSet<VariableId>,
    /// Each variable written, with the value if that is a constant.
    assigned: FxHashSet<(VariableId, Option<i64>)>,
    pub sets_clocks: bool,
    /// Whether which clocks it sets, or to what, may depend on the state.
    pub sets_clocks_variably: bool,
    branches: usize,
    called: FxHashSet<*const Instruction>,
}

impl Footprint {
    pub(crate) fn of(block: &[Instruction]) -> Self {
        let mut footprint = Self::default();
        footprint.block(block);
        footprint
    }

    pub(crate) fn may_assign(&self, variable: VariableId, value: i64) -> bool {
        [None, Some(value)]
            .iter()
            .any(|&value| self.assigned.contains(&(variable, value)))
    }

    pub(super) fn variables_read(&self, cells: &Cells) -> Vec<VariableId> {
        let fields = self
            .reads
            .iter()
            .filter_map(|&field| Some(cells.find(field)?.1));
        let mut variables: Vec<_> = fields.chain(self.indexes.iter().copied()).collect();
        variables.sort_unstable();
        variables.dedup();
        variables
    }

    fn clock(&mut self, clock: &ClockCode) {
        if let ClockCode::Indexed { index, .. } = clock {
            self.code(index);
        }
    }

    /// Adds what decides the clock constraints of `condition` and, if `tests`, its truth.
    pub(super) fn condition(&mut self, condition: &Condition, tests: bool) {
        for part in &condition.parts {
            match part {
                Part::Within { field, .. } => self.reads.extend(tests.then_some(*field)),
                Part::Test(test) if tests => self.code(test),
                Part::Test(_) => {}
                Part::Clock {
                    left, right, bound, ..
                } => {
                    self.clock(left);
                    self.clock(right);
                    self.code(bound);
                }
                Part::If(parts) => {
                    self.condition(&parts.1, tests);
                    self.condition(&parts.2, tests);
                }
            }
        }
    }

    pub(super) fn code(&mut self, code: &Code) {
        match code {
            Code::Const(_) | Code::Cell(_) => {}
            Code::Field(field) | Code::Is(field, _) => self.reads.extend([*field]),
            Code::Read(slot) => {
                if let Array::Global(variable) = slot.array {
                    self.indexes.insert(variable);
                }
                self.code(&slot.index);
            }
            Code::Neg(inner) | Code::Not(inner) => self.code(inner),
            Code::Lookup(_, inner) | Code::Checked(_, inner) => self.code(inner),
            Code::Binary(_, sides) => sides.iter().for_each(|side| self.code(side)),
            Code::And(tests) | Code::Or(tests) => tests.iter().for_each(|test| self.code(test)),
            Code::If(parts) => parts.iter().for_each(|part| self.code(part)),
            Code::After(block, value) => {
                self.block(block);
                self.code(value);
            }
        }
    }

    pub(super) fn block(&mut self, block: &[Instruction]) {
        for instruction in block {
            match instruction {
                Instruction::Assign(slot, value) => {
                    if let Array::Global(variable) = slot.array {
                        self.writes.insert(variable);
                        let constant = if let Code::Const(value) = *value {
                            Some(value)
                        } else {
                            None
                        };
                        self.assigned.insert((variable, constant));
                    }
                    self.code(&slot.index);
                    self.code(value);
                }
                Instruction::Fill { value, .. } => self.code(value),
                Instruction::FixedClock(_) => {
                    self.sets_clocks = true;
                    self.sets_clocks_variably |= self.branches > 0;
                }
                Instruction::Clock {
                    target,
                    source,
                    offset,
                } => {
                    (self.sets_clocks, self.sets_clocks_variably) = (true, true);
                    self.clock(target);
                    self.clock(source);
                    self.code(offset);
                }
                Instruction::If(test, first, second)
                | Instruction::Loop {
                    test,
                    body: first,
                    step: second,
                } => {
                    self.branches += 1;
                    self.code(test);
                    self.block(first);
                    self.block(second);
                    self.branches -= 1;
                }
                Instruction::Call(body) => {
                    if self.called.insert(body.as_ptr()) {
                        self.block(body);
                    }
                }
                Instruction::Jump(_) => {}
            }
        }
    }
}
