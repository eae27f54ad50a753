//! Predicates and measures compiled for a machine, and what they come to in a discrete state.

use super::arithmetic::clock_constant;
use super::code::{ClockCode, Code};
use super::compile::Compiler;
use super::eval::Evaluator;
use super::expr::Relation;
use super::fault::FaultKind;
use super::ids::PlaceId;
use super::layout::Word;
use super::machine::Machine;
use super::nearness::{Gauger, Nearness};
use super::store::with_scratch;

use super::query::{Measure, Predicate};
use crate::clock::{Atom, AtomKind, Bound, ClockId};

/// What a predicate asks of the clocks once locations and integers are decided. No part of it is
/// `True`, `False` or a trivial atom, and `And` and `Or` have two parts or more.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Residual {
    True,
    False,
    Atom(Atom),
    Deadlock,
    NotDeadlock,
    And(Vec<Residual>),
    Or(Vec<Residual>),
}

impl From<bool> for Residual {
    #[inline]
    fn from(holds: bool) -> Self {
        if holds { Self::True } else { Self::False }
    }
}

impl From<Atom> for Residual {
    fn from(atom: Atom) -> Self {
        match atom.kind() {
            AtomKind::True => Self::True,
            AtomKind::False => Self::False,
            _ => Self::Atom(atom),
        }
    }
}

impl Residual {
    /// The conjunction (`all`) or disjunction of `parts`, which are read until one decides it.
    fn junction<E>(all: bool, parts: impl Iterator<Item = Result<Self, E>>) -> Result<Self, E> {
        let mut open = Vec::new();
        for part in parts {
            match (part?, all) {
                (Self::True, true) | (Self::False, false) => {}
                (decided @ (Self::True | Self::False), _) => return Ok(decided),
                (Self::And(more), true) | (Self::Or(more), false) => open.extend(more),
                (other, _) => open.push(other),
            }
        }
        Ok(match open.len() {
            0 => all.into(),
            1 => open.remove(0),
            _ if all => Self::And(open),
            _ => Self::Or(open),
        })
    }
}

/// A [`Predicate`] as code.
#[derive(Debug)]
pub(crate) enum PredicateCode {
    Test(Code),
    Clock {
        left: ClockCode,
        right: ClockCode,
        relation: Relation,
        bound: Code,
    },
    Deadlock,
    NotDeadlock,
    And(Box<[PredicateCode]>),
    Or(Box<[PredicateCode]>),
    If(Code, Box<[PredicateCode; 2]>),
}

impl PredicateCode {
    fn new(compiler: &mut Compiler, predicate: &Predicate) -> Self {
        let mut each = |parts: &[Predicate]| parts.iter().map(|p| Self::new(compiler, p)).collect();
        match predicate {
            Predicate::And(parts) => Self::And(each(parts)),
            Predicate::Or(parts) => Self::Or(each(parts)),
            Predicate::Test(test) => Self::Test(compiler.expr(test)),
            Predicate::Clock {
                left,
                right,
                relation,
                bound,
            } => Self::Clock {
                left: compiler.clock(Some(left)),
                right: compiler.clock(right.as_ref()),
                relation: *relation,
                bound: compiler.expr(bound),
            },
            Predicate::Deadlock => Self::Deadlock,
            Predicate::NotDeadlock => Self::NotDeadlock,
            Predicate::If(test, branches) => Self::If(
                compiler.expr(test),
                Box::new(branches.each_ref().map(|p| Self::new(compiler, p))),
            ),
        }
    }

    fn residual(&self, evaluator: &mut Evaluator<&[Word]>) -> Result<Residual, FaultKind> {
        match self {
            Self::Test(test) => Ok((evaluator.value(test)? != 0).into()),
            Self::Clock {
                left,
                right,
                relation,
                bound,
            } => {
                let (left, right) = (evaluator.clock(left)?, evaluator.clock(right)?);
                let constant = clock_constant(evaluator.value(bound)?)?;
                let below = |strict| Atom {
                    left,
                    right,
                    bound: Bound::new(constant, strict),
                };
                Ok(match relation {
                    Relation::Lt => below(true).into(),
                    Relation::Le => below(false).into(),
                    Relation::Ge => below(true).negated().into(),
                    Relation::Gt => below(false).negated().into(),
                    Relation::Eq => {
                        let both = [below(false), below(true).negated()];
                        return Residual::junction(true, both.into_iter().map(|a| Ok(a.into())));
                    }
                })
            }
            Self::Deadlock => Ok(Residual::Deadlock),
            Self::NotDeadlock => Ok(Residual::NotDeadlock),
            Self::And(parts) | Self::Or(parts) => Residual::junction(
                matches!(self, Self::And(_)),
                parts.iter().map(|part| part.residual(evaluator)),
            ),
            Self::If(test, branches) => {
                branches[usize::from(evaluator.value(test)? == 0)].residual(evaluator)
            }
        }
    }
}

/// Adds the places that `test` asks for when it is to come out as `truth`.
fn add_beacons(machine: &Machine, test: &Code, truth: bool, beacons: &mut Vec<Vec<PlaceId>>) {
    match test {
        &Code::Is(field, value) if truth => {
            beacons.extend(machine.place_in(field, value).map(|place| vec![place]))
        }
        Code::Not(inner) => add_beacons(machine, inner, !truth, beacons),
        Code::And(tests) | Code::Or(tests) => tests
            .iter()
            .for_each(|test| add_beacons(machine, test, truth, beacons)),
        _ => {}
    }
}

fn compiler<'a>(machine: &'a Machine) -> Compiler<'a> {
    Compiler::new(machine.network, &machine.cells, machine.location_fields())
}

#[derive(Debug)]
pub(crate) struct CompiledPredicate {
    pub formula: PredicateCode,
    frame_cells: usize,
}

impl CompiledPredicate {
    pub(crate) fn new(machine: &Machine, predicate: &Predicate) -> Self {
        let mut compiler = compiler(machine);
        Self {
            formula: PredicateCode::new(&mut compiler, predicate),
            frame_cells: compiler.frame_cells,
        }
    }

    /// Each place that it tests for, in a group of its own.
    pub(super) fn beacons(&self, machine: &Machine) -> Vec<Vec<PlaceId>> {
        let (mut pending, mut beacons) = (vec![&self.formula], Vec::new());
        while let Some(part) = pending.pop() {
            match part {
                PredicateCode::Test(test) => add_beacons(machine, test, true, &mut beacons),
                PredicateCode::And(parts) | PredicateCode::Or(parts) => pending.extend(parts),
                _ => {}
            }
        }
        beacons.sort_unstable();
        beacons.dedup();
        beacons
    }

    /// `None` if it tests nothing but clocks and `deadlock`.
    pub(crate) fn nearness(&self, machine: &Machine, state: &[Word]) -> Option<Nearness> {
        with_scratch(self.frame_cells, |scratch| {
            let evaluator = Evaluator::new(&machine.cells, state, scratch);
            let mut gauger = Gauger {
                machine,
                evaluator,
                key: None,
            };
            let gap = gauger.gap(&self.formula);
            gauger.key.map(|key| Nearness { gap, key })
        })
    }

    #[inline]
    pub(crate) fn at(&self, machine: &Machine, state: &[Word]) -> Result<Residual, FaultKind> {
        with_scratch(self.frame_cells, |scratch| {
            self.formula
                .residual(&mut Evaluator::new(&machine.cells, state, scratch))
        })
    }
}

#[derive(Debug)]
enum MeasureCode {
    Integer(Code),
    Clock(ClockCode),
}

#[derive(Debug)]
pub(crate) struct CompiledMeasure {
    code: MeasureCode,
    frame_cells: usize,
}

impl CompiledMeasure {
    pub(crate) fn new(machine: &Machine, measure: &Measure) -> Self {
        let mut compiler = compiler(machine);
        let code = match measure {
            Measure::Integer(value) => MeasureCode::Integer(compiler.expr(value)),
            Measure::Clock(clock) => MeasureCode::Clock(compiler.clock(Some(clock))),
        };
        Self {
            code,
            frame_cells: compiler.frame_cells,
        }
    }

    pub(crate) fn at(&self, machine: &Machine, state: &[Word]) -> Result<Reading, FaultKind> {
        with_scratch(self.frame_cells, |scratch| {
            let mut evaluator = Evaluator::new(&machine.cells, state, scratch);
            match &self.code {
                MeasureCode::Integer(value) => evaluator.value(value).map(Reading::Integer),
                MeasureCode::Clock(clock) => evaluator.clock(clock).map(Reading::Clock),
            }
        })
    }
}

/// What a measure comes to in one discrete state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Reading {
    Integer(i64),
    Clock(ClockId),
}
