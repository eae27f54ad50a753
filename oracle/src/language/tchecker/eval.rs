//! Terms, conditions and statements: everything in a step that does not read a clock's value.

use super::model::{
    BinaryOp, ClockId, ClockRef, Conjunct, Edge, Expr, Model, Place, Relation, Statement,
};
use crate::language::atom::{Atom, Comparison};
use crate::language::step::{Assignment, FaultKind};

const MAX_CLOCK_CONSTANT: u64 = 1_000_000_000_000;
const MAX_ITERATIONS: u32 = 1_000_000;

type Faulty<T> = Result<T, FaultKind>;

/// A model, with the position of each array's first cell.
#[derive(Clone, Debug)]
pub(crate) struct Layout<'m> {
    pub(super) model: &'m Model,
    pub(super) first_clock: Vec<usize>,
    pub(super) first_value: Vec<usize>,
}

impl<'m> Layout<'m> {
    pub fn new(model: &'m Model) -> Self {
        fn starts(first: usize, sizes: impl Iterator<Item = usize>) -> Vec<usize> {
            let start = |next: &mut usize, size| Some(std::mem::replace(next, *next + size));
            sizes.scan(first, start).collect()
        }
        Layout {
            model,
            first_clock: starts(1, model.clocks.iter().map(|array| array.size)),
            first_value: starts(0, model.variables.iter().map(|array| array.size)),
        }
    }

    /// Reads a guard or an invariant from left to right, and adds its clock constraints to
    /// `atoms`. Gives `Ok(false)` if an integer test that counts is false, else the first fault.
    pub fn condition(
        &self,
        conjuncts: &[Conjunct],
        values: &[i64],
        atoms: &mut Vec<Atom>,
    ) -> Faulty<bool> {
        let reader = self.reader(values, &[]);
        let mut fault = None;
        for conjunct in conjuncts {
            let holds = match conjunct {
                Conjunct::Test(_) if fault.is_some() => continue,
                Conjunct::Test(test) => reader.test(test),
                Conjunct::Clock {
                    left,
                    right,
                    relation,
                    bound,
                } => reader
                    .constraint(left, right.as_ref(), *relation, bound, atoms)
                    .map(|()| true),
            };
            match holds {
                Ok(true) => {}
                Ok(false) => return Ok(false),
                Err(kind) => fault = fault.or(Some(kind)),
            }
        }
        fault.map_or(Ok(true), Err)
    }

    /// Runs an edge's statements on `values`, and adds the clock assignments that it meets to
    /// `assignments`, up to the first fault.
    pub fn execute(
        &self,
        edge: &Edge,
        values: &mut [i64],
        assignments: &mut Vec<Assignment>,
    ) -> Faulty<()> {
        let mut machine = Machine {
            layout: self,
            values,
            locals: edge.locals.iter().map(|&size| vec![0; size]).collect(),
            assignments,
            iterations: 0,
        };
        machine.run(&edge.statements)
    }

    fn reader<'a>(&'a self, values: &'a [i64], locals: &'a [Vec<i64>]) -> Reader<'a> {
        Reader {
            layout: self,
            values,
            locals,
        }
    }
}

struct Reader<'a> {
    layout: &'a Layout<'a>,
    values: &'a [i64],
    locals: &'a [Vec<i64>],
}

impl Reader<'_> {
    fn term(&self, expr: &Expr) -> Faulty<i64> {
        match expr {
            Expr::Const(value) => Ok(*value),
            Expr::Read(place @ Place::Global(..)) => Ok(self.values[self.cell(place)?]),
            Expr::Read(place @ Place::Local(id, _)) => Ok(self.locals[id.0][self.cell(place)?]),
            Expr::Neg(a) => binary(BinaryOp::Sub, 0, self.term(a)?),
            Expr::Not(a) => Ok(i64::from(!self.test(a)?)),
            Expr::Binary(op, a, b) => binary(*op, self.term(a)?, self.term(b)?),
            Expr::And(tests) => {
                for test in tests {
                    if !self.test(test)? {
                        return Ok(0);
                    }
                }
                Ok(1)
            }
            Expr::If(test, a, b) => self.term(if self.test(test)? { a } else { b }),
        }
    }

    fn test(&self, expr: &Expr) -> Faulty<bool> {
        Ok(self.term(expr)? != 0)
    }

    fn index(&self, expr: &Expr, size: usize) -> Faulty<usize> {
        let index = usize::try_from(self.term(expr)?).ok();
        index.filter(|&i| i < size).ok_or(FaultKind::Index)
    }

    /// The position of a global among all values, or of a local in its own array.
    fn cell(&self, place: &Place) -> Faulty<usize> {
        match place {
            Place::Global(id, index) => {
                let size = self.layout.model.variables[id.0].size;
                Ok(self.layout.first_value[id.0] + self.index(index, size)?)
            }
            Place::Local(id, index) => self.index(index, self.locals[id.0].len()),
        }
    }

    fn clock(&self, clock: Option<&ClockRef>) -> Faulty<ClockId> {
        let Some(ClockRef { array, index }) = clock else {
            return Ok(ClockId::ZERO);
        };
        let index = self.index(index, self.layout.model.clocks[array.0].size)?;
        Ok(ClockId(self.layout.first_clock[array.0] + index))
    }

    fn clock_constant(&self, expr: &Expr) -> Faulty<i128> {
        let value = self.term(expr)?;
        if value.unsigned_abs() > MAX_CLOCK_CONSTANT {
            return Err(FaultKind::ClockConstant);
        }
        Ok(value.into())
    }

    fn constraint(
        &self,
        left: &ClockRef,
        right: Option<&ClockRef>,
        relation: Relation,
        bound: &Expr,
        atoms: &mut Vec<Atom>,
    ) -> Faulty<()> {
        let (x, y) = (self.clock(Some(left))?, self.clock(right)?);
        let c = self.clock_constant(bound)?;
        let below = Atom::new(x, y, Comparison::Lt, c);
        let at_most = Atom::new(x, y, Comparison::Le, c);
        match relation {
            Relation::Lt => atoms.push(below),
            Relation::Le => atoms.push(at_most),
            Relation::Eq => atoms.extend([at_most, below.negated()]),
            Relation::Ge => atoms.push(below.negated()),
            Relation::Gt => atoms.push(at_most.negated()),
        }
        Ok(())
    }
}

fn binary(op: BinaryOp, a: i64, b: i64) -> Faulty<i64> {
    let (a, b) = (i128::from(a), i128::from(b));
    let exact = match op {
        BinaryOp::Add => a + b,
        BinaryOp::Sub => a - b,
        BinaryOp::Mul => a * b,
        BinaryOp::Div => a.checked_div(b).ok_or(FaultKind::DivisionByZero)?,
        BinaryOp::Rem => a.checked_rem(b).ok_or(FaultKind::DivisionByZero)?,
        BinaryOp::Eq => (a == b).into(),
        BinaryOp::Ne => (a != b).into(),
        BinaryOp::Lt => (a < b).into(),
        BinaryOp::Le => (a <= b).into(),
        BinaryOp::Ge => (a >= b).into(),
        BinaryOp::Gt => (a > b).into(),
    };
    i64::try_from(exact).map_err(|_| FaultKind::Overflow)
}

struct Machine<'a> {
    layout: &'a Layout<'a>,
    values: &'a mut [i64],
    locals: Vec<Vec<i64>>,
    assignments: &'a mut Vec<Assignment>,
    iterations: u32,
}

impl Machine<'_> {
    fn read(&self) -> Reader<'_> {
        self.layout.reader(self.values, &self.locals)
    }

    fn run(&mut self, statements: &[Statement]) -> Faulty<()> {
        for statement in statements {
            match statement {
                Statement::Assign(place, value) => self.assign(place, value)?,
                Statement::Local(id, value) => {
                    let value = self.read().term(value)?;
                    self.locals[id.0].fill(value);
                }
                Statement::Clock {
                    target,
                    source,
                    offset,
                } => {
                    let assignment = Assignment {
                        target: self.read().clock(Some(target))?,
                        source: self.read().clock(source.as_ref())?,
                        offset: self.read().clock_constant(offset)?,
                    };
                    self.assignments.push(assignment);
                }
                Statement::If(test, a, b) => {
                    self.run(if self.read().test(test)? { a } else { b })?;
                }
                Statement::While(test, body) => {
                    while self.read().test(test)? {
                        self.iterations += 1;
                        if self.iterations > MAX_ITERATIONS {
                            return Err(FaultKind::Loop);
                        }
                        self.run(body)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn assign(&mut self, place: &Place, value: &Expr) -> Faulty<()> {
        let (cell, value) = (self.read().cell(place)?, self.read().term(value)?);
        match place {
            Place::Global(id, _) => {
                let variable = &self.layout.model.variables[id.0];
                if !(variable.min..=variable.max).contains(&value) {
                    return Err(FaultKind::Range);
                }
                self.values[cell] = value;
            }
            Place::Local(id, _) => self.locals[id.0][cell] = value,
        }
        Ok(())
    }
}
