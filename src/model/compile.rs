//! From a network's expressions and statements to code, folding constants on the way.

use super::code::{Memory, apply, position};
use super::layout::Field;
use super::*;
use crate::clock::{Assignment, ClockId};

/// Where each array starts among the cells of its kind, and its size.
pub(super) fn extents(sizes: impl Iterator<Item = usize>, mut first: usize) -> Vec<(usize, usize)> {
    let extent = |size| {
        first += size;
        (first - size, size)
    };
    sizes.map(extent).collect()
}

pub(super) struct Compiler<'a> {
    pub cells: &'a [Field],
    pub variables: Vec<(usize, usize)>,
    pub clocks: Vec<(usize, usize)>,
    /// The locals of the edge being compiled.
    pub locals: Vec<(usize, usize)>,
}

/// The value of a constant clock bound or offset that cannot fault.
fn fixed_constant(code: &Code) -> Option<i64> {
    matches!(code, Code::Const(_)).then(|| code.clock_constant(&Memory::default()).ok())?
}

impl Compiler<'_> {
    fn slot(&self, place: &Place) -> Box<Slot> {
        let (first, size) = match place.array {
            Array::Global(variable) => self.variables[variable],
            Array::Local(local) => self.locals[local],
        };
        Box::new(Slot {
            array: place.array,
            first,
            size,
            index: self.expr(&place.index),
        })
    }

    fn read(&self, place: &Place) -> Code {
        let slot = self.slot(place);
        if let (Array::Global(_), Code::Const(index)) = (slot.array, &slot.index)
            && let Some(index) = position(*index, slot.size)
        {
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

    fn expr(&self, expr: &Expr) -> Code {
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
                Code::Binary(*operator, Box::new(sides))
            }
            Expr::And(tests) => Code::And(tests.iter().map(|test| self.expr(test)).collect()),
            Expr::If(parts) => Code::If(Box::new(parts.each_ref().map(|part| self.expr(part)))),
        }
    }

    fn clock(&self, clock: Option<&ClockRef>) -> ClockCode {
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

    fn test(&self, test: &Expr) -> Part {
        let code = self.expr(test);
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

    pub(super) fn condition(&self, conjuncts: &[Conjunct]) -> Condition {
        let (mut atoms, mut parts) = (Vec::new(), Vec::new());
        for conjunct in conjuncts {
            match conjunct {
                Conjunct::Test(test) => parts.push(self.test(test)),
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

    pub(super) fn block(&self, statements: &[Statement]) -> Box<[Instruction]> {
        statements
            .iter()
            .map(|statement| self.statement(statement))
            .collect()
    }

    fn statement(&self, statement: &Statement) -> Instruction {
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
            Statement::While(test, body) => {
                Instruction::While(Box::new(self.expr(test)), self.block(body))
            }
        }
    }
}
