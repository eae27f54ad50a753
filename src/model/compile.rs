//! From a network's expressions and statements to code, folding constants on the way.

use super::arithmetic::clock_constant;
use super::code::position;
use super::eval::Evaluator;
use super::*;
use crate::clock::{Assignment, ClockId};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Where each array starts among the cells of its kind, and its size.
pub(super) fn extents(sizes: impl Iterator<Item = usize>, mut first: usize) -> Vec<(usize, usize)> {
    let extent = |size| {
        first += size;
        (first - size, size)
    };
    sizes.map(extent).collect()
}

#[derive(Default)]
pub(super) struct Compiler<'a> {
    cells: &'a [Field],
    locations: Vec<Field>,
    variables: Vec<(usize, usize)>,
    clocks: Vec<(usize, usize)>,
    /// The locals of the edge being compiled.
    pub locals: Vec<(usize, usize)>,
    /// How many scratch cells the code so far needs for its frames.
    pub frame_cells: usize,
    /// The functions met so far, by their address.
    functions: FxHashMap<*const Statement, Arc<[Instruction]>>,
}

/// The value of a constant clock bound or offset that cannot fault.
fn fixed_constant(code: &Code) -> Option<i64> {
    match code {
        Code::Const(value) => clock_constant(*value).ok(),
        _ => None,
    }
}

/// Runs `expr`, which may call functions but reads no state. `scratch` grows as it needs to,
/// and `iterations` counts the loop iterations and calls.
pub(crate) fn evaluate_constant(
    expr: &Expr,
    scratch: &mut Vec<i64>,
    iterations: &mut usize,
) -> Result<i64, FaultKind> {
    let mut compiler = Compiler::default();
    let code = compiler.expr(expr);
    scratch.resize(compiler.frame_cells.max(scratch.len()), 0);
    let mut evaluator = Evaluator::new(&[], &[][..], scratch);
    let value = evaluator.value(&code);
    *iterations += evaluator.iterations as usize + compiler.functions.len();
    value
}

impl<'a> Compiler<'a> {
    pub(super) fn new(network: &Network, cells: &'a [Field], locations: Vec<Field>) -> Self {
        Self {
            cells,
            locations,
            variables: extents(network.variables.iter().map(|v| v.size), 0),
            clocks: extents(network.clocks.iter().map(|c| c.size), 1),
            ..Self::default()
        }
    }

    fn slot(&mut self, place: &Place) -> Box<Slot> {
        let (first, size) = match place.array {
            Array::Global(variable) => self.variables[variable],
            Array::Local(local) => self.locals[local],
            Array::Frame { first, size } => {
                self.frame_cells = self.frame_cells.max((first + size) as usize);
                (first as usize, size as usize)
            }
        };
        Box::new(Slot {
            array: place.array,
            first,
            size,
            index: self.expr(&place.index),
        })
    }

    fn read(&mut self, place: &Place) -> Code {
        let slot = self.slot(place);
        if let Code::Const(index) = slot.index
            && let Some(index) = position(index, slot.size)
        {
            if !matches!(slot.array, Array::Global(_)) {
                return Code::Cell(slot.first + index);
            }
            let field = self.cells[slot.first + index];
            // A variable with one value is how models name a constant.
            return if field.min() == field.max() {
                Code::Const(field.min())
            } else {
                Code::Field(field)
            };
        }
        Code::Read(slot)
    }

    pub(super) fn expr(&mut self, expr: &Expr) -> Code {
        match expr {
            Expr::Const(value) => Code::Const(*value),
            Expr::Read(place) => self.read(place),
            Expr::Neg(inner) => match self.expr(inner) {
                Code::Const(value) if value != i64::MIN => Code::Const(-value),
                inner => Code::Neg(Box::new(inner)),
            },
            Expr::Not(inner) => Code::Not(Box::new(self.expr(inner))),
            Expr::Binary(operator, sides) => {
                let sides = [self.expr(&sides[0]), self.expr(&sides[1])];
                if let [Code::Const(a), Code::Const(b)] = sides
                    && let Ok(value) = apply(*operator, a, b)
                {
                    return Code::Const(value);
                }
                match (operator, &sides) {
                    (
                        Operator::Compare(Relation::Eq),
                        &[Code::Field(field), Code::Const(value)],
                    ) => Code::Is(field, value),
                    _ => Code::Binary(*operator, Box::new(sides)),
                }
            }
            Expr::And(tests) => Code::And(tests.iter().map(|test| self.expr(test)).collect()),
            Expr::If(parts) => Code::If(Box::new(parts.each_ref().map(|part| self.expr(part)))),
            Expr::Or(tests) => Code::Or(tests.iter().map(|test| self.expr(test)).collect()),
            Expr::At(process, location) => {
                Code::Is(self.locations[*process], location.index() as i64)
            }
            Expr::Lookup(table, index) => Code::Lookup(table.clone(), Box::new(self.expr(index))),
            Expr::Checked(check, value) => match self.expr(value) {
                Code::Field(field) if check.allows(field.min()) && check.allows(field.max()) => {
                    Code::Field(field)
                }
                value => Code::Checked(*check, Box::new(value)),
            },
            Expr::After(statements, value) => {
                Code::After(self.block(statements), Box::new(self.expr(value)))
            }
        }
    }

    pub(super) fn clock(&mut self, clock: Option<&ClockRef>) -> ClockCode {
        let Some(clock) = clock else {
            return ClockCode::Fixed(ClockId::ZERO);
        };
        let (first, size) = self.clocks[clock.array];
        let index = self.expr(&clock.index);
        if let Code::Const(index) = index
            && let Some(index) = position(index, size)
        {
            return ClockCode::Fixed(ClockId::new(first + index));
        }
        ClockCode::Indexed {
            array: clock.array,
            first: ClockId::new(first),
            size,
            index: Box::new(index),
        }
    }

    fn test(&mut self, test: &Expr) -> Part {
        let code = self.expr(test);
        if let Code::Is(field, value) = code {
            return Part::Within {
                field,
                least: value,
                greatest: value,
            };
        }
        if let Code::Binary(Operator::Compare(relation), sides) = &code
            && let [Code::Field(field), Code::Const(value)] = **sides
        {
            // Variables fit 32 bits, so saturating changes no answer.
            let (least, greatest) = match relation {
                Relation::Lt => (i64::MIN, value.saturating_sub(1)),
                Relation::Le => (i64::MIN, value),
                Relation::Eq => (value, value),
                Relation::Ge => (value, i64::MAX),
                Relation::Gt => (value.saturating_add(1), i64::MAX),
            };
            return Part::Within {
                field,
                least,
                greatest,
            };
        }
        Part::Test(code)
    }

    pub(super) fn condition(&mut self, conjuncts: &[Conjunct]) -> Condition {
        let (mut atoms, mut parts) = (Vec::new(), Vec::new());
        for conjunct in conjuncts {
            match conjunct {
                Conjunct::Test(test) => parts.push(self.test(test)),
                Conjunct::If(test, then, otherwise) => parts.push(Part::If(Box::new((
                    self.expr(test),
                    self.condition(then),
                    self.condition(otherwise),
                )))),
                Conjunct::Clock {
                    left,
                    right,
                    relation,
                    bound,
                } => {
                    let (left, right) = (self.clock(Some(left)), self.clock(right.as_ref()));
                    let (relation, bound) = (*relation, self.expr(bound));
                    match (&left, &right, fixed_constant(&bound)) {
                        (ClockCode::Fixed(left), ClockCode::Fixed(right), Some(constant)) => {
                            push_atoms((*left, *right), relation, constant, &mut atoms);
                        }
                        _ => parts.push(Part::Clock {
                            left,
                            right,
                            relation,
                            bound: Box::new(bound),
                        }),
                    }
                }
            }
        }
        Condition {
            atoms: atoms.into(),
            parts: parts.into(),
        }
    }

    pub(super) fn block(&mut self, statements: &[Statement]) -> Box<[Instruction]> {
        statements
            .iter()
            .map(|statement| self.statement(statement))
            .collect()
    }

    fn statement(&mut self, statement: &Statement) -> Instruction {
        match statement {
            Statement::Assign(place, value) => {
                Instruction::Assign(self.slot(place), self.expr(value))
            }
            Statement::Local(local, value) => {
                let (first, size) = self.locals[*local];
                Instruction::Fill {
                    first,
                    size,
                    value: self.expr(value),
                }
            }
            Statement::Clock {
                target,
                source,
                offset,
            } => {
                let (target, source) = (self.clock(Some(target)), self.clock(source.as_ref()));
                let offset = self.expr(offset);
                match (&target, &source, fixed_constant(&offset)) {
                    (&ClockCode::Fixed(clock), &ClockCode::Fixed(source), Some(offset)) => {
                        Instruction::FixedClock(Assignment {
                            clock,
                            source,
                            offset,
                        })
                    }
                    _ => Instruction::Clock {
                        target,
                        source,
                        offset: Box::new(offset),
                    },
                }
            }
            Statement::If(test, then, otherwise) => Instruction::If(
                Box::new(self.expr(test)),
                self.block(then),
                self.block(otherwise),
            ),
            Statement::While(test, body) => Instruction::Loop {
                test: Box::new(self.expr(test)),
                body: self.block(body),
                step: Box::default(),
            },
            Statement::For(test, body, step) => Instruction::Loop {
                test: Box::new(self.expr(test)),
                body: self.block(body),
                step: self.block(step),
            },
            Statement::Call(body) => {
                if !self.functions.contains_key(&body.as_ptr()) {
                    let code = self.block(body).into();
                    self.functions.insert(body.as_ptr(), code);
                }
                Instruction::Call(self.functions[&body.as_ptr()].clone())
            }
            Statement::Clear { first, size } => {
                let (first, size) = (*first as usize, *size as usize);
                self.frame_cells = self.frame_cells.max(first + size);
                Instruction::Fill {
                    first,
                    size,
                    value: Code::Const(0),
                }
            }
            Statement::Jump(jump) => Instruction::Jump(*jump),
        }
    }
}
