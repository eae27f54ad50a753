//! Runs code on sets of values: what its expressions may come to, and which way its tests go.
//!
//! Each method gives `None` when the work or the alternatives grow past their limits.

use super::footprint::Cells;
use super::path::{Cell, Path, merged};
use super::values::Values;
use crate::clock::{Assignment, Atom, ClockId};
use crate::model::*;
use std::collections::BTreeSet;

/// The most cells that one access is followed into.
const MAX_CELLS: usize = 256;

pub(super) struct Walker<'a> {
    pub cells: &'a Cells<'a>,
    /// For each cell of the state, the values that it may ever have, if they are known.
    pub ranges: &'a [Values],
    /// If set, clocks are ignored, and each write to the state is listed here.
    pub writes: Option<Vec<(usize, Values)>>,
    /// Then this lists each constant that a clock may be set to, unless it is `None`: too many,
    /// or not all constants.
    pub settings: Option<BTreeSet<Assignment>>,
    pub non_negative: Vec<Atom>,
    pub work_left: usize,
}

/// A path where a test holds, and where it does not.
pub(super) type Split = [Option<Path>; 2];

fn joined(first: Option<Path>, second: Option<Path>) -> Option<Option<Path>> {
    let mut paths = merged(first.into_iter().chain(second).collect())?;
    (paths.len() <= 1).then(|| paths.pop())
}

fn may_assign(code: &Code) -> bool {
    match code {
        Code::Const(_) | Code::Field(_) | Code::Is(..) | Code::Cell(_) => false,
        Code::Read(slot) => may_assign(&slot.index),
        Code::Neg(inner) | Code::Not(inner) => may_assign(inner),
        Code::Lookup(_, inner) | Code::Checked(_, inner) => may_assign(inner),
        Code::Binary(_, sides) => sides.iter().any(may_assign),
        Code::And(tests) | Code::Or(tests) => tests.iter().any(may_assign),
        Code::If(parts) => parts.iter().any(may_assign),
        Code::After(..) => true,
    }
}

impl<'a> Walker<'a> {
    pub(super) fn new(cells: &'a Cells<'a>, ranges: &'a [Values], work: usize) -> Self {
        Self {
            cells,
            ranges,
            writes: None,
            settings: None,
            non_negative: Vec::new(),
            work_left: work,
        }
    }

    pub(super) fn spend(&mut self, work: usize) -> Option<()> {
        self.work_left = self.work_left.checked_sub(work)?;
        Some(())
    }

    fn declared(&self, cell: usize) -> Values {
        let field = self.cells.machine.cells[cell];
        Values::between(field.min(), field.max())
    }

    fn content(&self, cell: Cell, path: &Path) -> Values {
        match (path.known.get(&cell), cell) {
            (Some(known), _) => known.clone(),
            (None, Cell::Scratch(_)) => Values::ALL,
            (None, Cell::State(cell)) => self
                .ranges
                .get(cell)
                .map_or_else(|| self.declared(cell), Values::clone),
        }
    }

    /// The cell that `code` just reads, if it is known which.
    fn cell_of(&self, code: &Code) -> Option<Cell> {
        match code {
            Code::Field(field) => Some(Cell::State(self.cells.find(*field)?.0)),
            Code::Cell(cell) => Some(Cell::Scratch(*cell)),
            _ => None,
        }
    }

    /// The cells that `slot` may stand for.
    pub(super) fn locate(&mut self, slot: &Slot, path: &mut Path) -> Option<Vec<Cell>> {
        let positions = self.values(&slot.index, path)?.positions(slot.size);
        let cell = |position: i64| match slot.array {
            Array::Global(_) => Cell::State(slot.first + position as usize),
            Array::Local(_) | Array::Frame { .. } => Cell::Scratch(slot.first + position as usize),
        };
        let cells: Vec<_> = positions.iter().map(cell).collect();
        self.spend(cells.len() / 64)?;
        Some(cells)
    }

    pub(super) fn clocks(&mut self, clock: &ClockCode, path: &mut Path) -> Option<Vec<ClockId>> {
        Some(match clock {
            ClockCode::Fixed(clock) => vec![*clock],
            ClockCode::Indexed {
                first, size, index, ..
            } => {
                let positions = self.values(index, path)?.positions(*size);
                positions
                    .iter()
                    .map(|cell| ClockId::new(first.index() + cell as usize))
                    .collect()
            }
        })
    }

    fn read(&mut self, slot: &Slot, path: &mut Path) -> Option<Values> {
        let cells = self.locate(slot, path)?;
        if cells.len() > MAX_CELLS && self.ranges.is_empty() {
            let global = matches!(slot.array, Array::Global(_));
            return Some(if global {
                self.declared(slot.first)
            } else {
                Values::ALL
            });
        }
        self.spend(cells.len() / 4)?;
        let contents = cells.iter().map(|&cell| self.content(cell, path));
        Some(contents.fold(Values::NONE, |all, more| all.union(&more)))
    }

    /// The values that `code` has when it does not fault. Its side effects go into `path`.
    pub(super) fn values(&mut self, code: &Code, path: &mut Path) -> Option<Values> {
        Some(match code {
            Code::Const(value) => Values::one(*value),
            Code::Field(field) => match self.cell_of(code) {
                Some(cell) => self.content(cell, path),
                None => Values::between(field.min(), field.max()),
            },
            Code::Cell(cell) => self.content(Cell::Scratch(*cell), path),
            Code::Read(slot) => self.read(slot, path)?,
            Code::Neg(inner) => {
                Values::apply(Operator::Sub, &Values::one(0), &self.values(inner, path)?)
            }
            Code::Binary(operator, sides) => {
                let (a, b) = (self.values(&sides[0], path)?, self.values(&sides[1], path)?);
                self.spend(a.listed() * b.listed() / 32)?;
                Values::apply(*operator, &a, &b)
            }
            Code::Is(..) | Code::Not(_) | Code::And(_) | Code::Or(_) => {
                let branches = [&Code::Const(1), &Code::Const(0)];
                self.choice(code, branches, path)?
            }
            Code::If(parts) => self.choice(&parts[0], [&parts[1], &parts[2]], path)?,
            Code::Lookup(table, index) => {
                let positions = self.values(index, path)?.positions(table.len());
                self.spend(positions.iter().count() / 32)?;
                positions
                    .iter()
                    .map(|position| table[position as usize])
                    .collect()
            }
            Code::Checked(check, value) => {
                let unbounded = check.rule == Rule::ClockValue;
                let greatest = if unbounded {
                    i64::MAX
                } else {
                    check.max.into()
                };
                self.values(value, path)?.within(check.min.into(), greatest)
            }
            Code::After(block, value) => {
                let mut paths = self.block(block, vec![path.clone()])?;
                (paths.len() <= 1).then_some(())?;
                let Some(after) = paths.pop() else {
                    return Some(Values::NONE);
                };
                *path = after;
                self.values(value, path)?
            }
        })
    }

    fn choice(&mut self, test: &Code, branches: [&Code; 2], path: &mut Path) -> Option<Values> {
        let (mut all, mut after) = (Values::NONE, None);
        for (way, branch) in self.split(test, path.clone())?.into_iter().zip(branches) {
            if let Some(mut way) = way {
                all = all.union(&self.values(branch, &mut way)?);
                after = joined(after, Some(way))?;
            }
        }
        if let Some(after) = after {
            *path = after;
        }
        Some(all)
    }

    pub(super) fn split(&mut self, test: &Code, path: Path) -> Option<Split> {
        self.spend(1 + path.known.len() / 64)?;
        let swapped = |[holds, fails]: Split| [fails, holds];
        match test {
            Code::Not(inner) => self.split(inner, path).map(swapped),
            Code::And(tests) | Code::Or(tests) => {
                let oriented = |split| {
                    if matches!(test, Code::Or(_)) {
                        swapped(split)
                    } else {
                        split
                    }
                };
                let (mut open, mut decided) = (Some(path), None);
                for test in tests {
                    let Some(path) = open else { break };
                    let [goes_on, stops] = oriented(self.split(test, path)?);
                    (open, decided) = (goes_on, joined(decided, stops)?);
                }
                Some(oriented([open, decided]))
            }
            Code::Is(field, value) => self.compare(
                [&Code::Field(*field), &Code::Const(*value)],
                Relation::Eq,
                path,
            ),
            Code::Binary(Operator::Compare(relation), sides) => {
                self.compare(sides.each_ref(), *relation, path)
            }
            Code::Binary(Operator::Ne, sides) => self
                .compare(sides.each_ref(), Relation::Eq, path)
                .map(swapped),
            _ => self
                .compare([test, &Code::Const(0)], Relation::Eq, path)
                .map(swapped),
        }
    }

    pub(super) fn compare(
        &mut self,
        sides: [&Code; 2],
        relation: Relation,
        mut path: Path,
    ) -> Option<Split> {
        let a = self.values(sides[0], &mut path)?;
        let mut cells = sides.map(|side| self.cell_of(side));
        let b = self.values(sides[1], &mut path)?;
        if cells[0].is_some() && may_assign(sides[1]) {
            cells[0] = None;
        }
        Some([true, false].map(|holds| {
            let narrowed = [
                a.related(relation, holds, &b),
                b.related(relation.mirrored(), holds, &a),
            ];
            if narrowed.iter().any(Values::is_empty) {
                return None;
            }
            let mut path = path.clone();
            let learnt = cells.into_iter().zip(narrowed);
            path.known
                .extend(learnt.filter_map(|(cell, values)| Some((cell?, values))));
            Some(path)
        }))
    }
}
