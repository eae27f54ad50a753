//! Follows statements along every path, and collects what they do to clocks and variables.

use super::footprint::Footprint;
use super::path::{Cell, MAX_ALTERNATIVES, Path, merged};
use super::values::Values;
use super::walker::Walker;
use crate::clock::{Assignment, AtomKind, ClockId};
use crate::model::*;
use std::collections::BTreeSet;

/// The rounds that a loop which sets no clock is followed for, before what it changes is forgotten.
const EXACT_ROUNDS: usize = 70;
/// The most settings of clocks to constants that are taken in pairs.
const MAX_SETTINGS: usize = 128;

impl Walker<'_> {
    pub(super) fn block(
        &mut self,
        block: &[Instruction],
        mut paths: Vec<Path>,
    ) -> Option<Vec<Path>> {
        for instruction in block {
            let mut next = Vec::new();
            for path in paths {
                self.spend(1 + path.known.len() / 64)?;
                match path.jump {
                    Some(_) => next.push(path),
                    None => self.instruction(instruction, path, &mut next)?,
                }
            }
            paths = merged(next)?;
        }
        Some(paths)
    }

    fn assign_clock(&mut self, mut path: Path, assignment: Assignment) -> Path {
        let condition = path.update.then(assignment);
        if condition.kind() != AtomKind::True {
            self.non_negative.push(condition);
        }
        path
    }

    fn note_settings(&mut self, targets: &[ClockId], sources: &[ClockId], offsets: &Values) {
        self.settings.take_if(|settings| {
            let setting = |clock| {
                offsets.iter().map(move |offset| Assignment {
                    clock,
                    source: ClockId::ZERO,
                    offset,
                })
            };
            settings.extend(
                targets
                    .iter()
                    .copied()
                    .flat_map(setting)
                    .take(MAX_SETTINGS + 1),
            );
            sources != [ClockId::ZERO] || settings.len() > MAX_SETTINGS
        });
    }

    /// Updates that stand for those of `block`, if it only sets clocks to constants: none, each
    /// one of its settings, and each two. An atom has two clocks, so it cannot tell the difference,
    /// whereas `n` independent settings make `2^n` paths.
    pub(super) fn settings_in_pairs(
        &mut self,
        block: &[Instruction],
        start: Vec<Path>,
    ) -> Option<Vec<Path>> {
        (self.writes, self.settings) = (Some(Vec::new()), Some(BTreeSet::new()));
        self.non_negative.clear();
        self.block(block, start)?;
        let (mut paths, mut singles) = (vec![Path::default()], vec![Path::default()]);
        for setting in self.settings.take()? {
            let first = paths.len();
            for single in &singles {
                if single
                    .update
                    .assignments()
                    .iter()
                    .all(|other| other.clock != setting.clock)
                {
                    paths.push(self.assign_clock(single.clone(), setting));
                }
            }
            singles.push(paths[first].clone());
        }
        Some(paths)
    }

    /// Whether the assignment can be made without a fault.
    fn assign(&mut self, slot: &Slot, value: &Code, path: &mut Path) -> Option<bool> {
        let (cells, mut values) = (self.locate(slot, path)?, self.values(value, path)?);
        if let Array::Global(_) = slot.array {
            let field = self.cells.machine.cells[slot.first];
            values = values.within(field.min(), field.max());
        }
        for &cell in &cells {
            if let (Some(writes), Cell::State(cell)) = (&mut self.writes, cell) {
                writes.push((cell, values.clone()));
                self.spend(1)?;
            }
            if cells.len() == 1 {
                path.known.insert(cell, values.clone());
            } else if let Some(known) = path.known.get_mut(&cell) {
                *known = known.union(&values);
            }
        }
        Some(!cells.is_empty() && !values.is_empty())
    }

    fn instruction(
        &mut self,
        instruction: &Instruction,
        mut path: Path,
        next: &mut Vec<Path>,
    ) -> Option<()> {
        match instruction {
            Instruction::Assign(slot, value) => {
                if self.assign(slot, value, &mut path)? {
                    next.push(path);
                }
            }
            Instruction::Fill { first, size, value } => {
                let values = self.values(value, &mut path)?;
                self.spend(size / 64)?;
                path.known.extend(
                    (*first..first + size).map(|cell| (Cell::Scratch(cell), values.clone())),
                );
                next.push(path);
            }
            Instruction::FixedClock(assignment) if self.writes.is_some() => {
                self.note_settings(
                    &[assignment.clock],
                    &[assignment.source],
                    &Values::one(assignment.offset),
                );
                next.push(path);
            }
            Instruction::FixedClock(assignment) => next.push(self.assign_clock(path, *assignment)),
            Instruction::Clock {
                target,
                source,
                offset,
            } => {
                let (targets, sources) = (
                    self.clocks(target, &mut path)?,
                    self.clocks(source, &mut path)?,
                );
                let offsets = self.values(offset, &mut path)?.clock_constants();
                if self.writes.is_some() {
                    self.note_settings(&targets, &sources, &offsets);
                    next.push(path);
                    return Some(());
                }
                for &clock in &targets {
                    for &source in &sources {
                        for offset in offsets.iter() {
                            let assignment = Assignment {
                                clock,
                                source,
                                offset,
                            };
                            next.push(self.assign_clock(path.clone(), assignment));
                            (next.len() <= MAX_ALTERNATIVES).then_some(())?;
                        }
                    }
                }
            }
            Instruction::If(test, then, otherwise) => {
                for (way, block) in self.split(test, path)?.into_iter().zip([then, otherwise]) {
                    next.extend(self.block(block, Vec::from_iter(way))?);
                }
            }
            Instruction::Loop { test, body, step } => {
                let exact = self.writes.is_none()
                    && Footprint::of(std::slice::from_ref(instruction)).sets_clocks;
                next.extend(self.repeat(test, [body, step], exact, path)?);
            }
            Instruction::Call(body) => {
                let returned = self.block(body, vec![path])?.into_iter();
                next.extend(returned.map(|path| Path { jump: None, ..path }));
            }
            Instruction::Jump(jump) => next.push(Path {
                jump: Some(*jump),
                ..path
            }),
        }
        Some(())
    }

    /// The paths out of a loop.
    fn repeat(
        &mut self,
        test: &Code,
        parts: [&[Instruction]; 2],
        exact: bool,
        path: Path,
    ) -> Option<Vec<Path>> {
        let (mut looping, mut left) = (vec![path], Vec::new());
        // Inner loops would multiply the work of the outer ones past its limit.
        let hurried = self.work_left / 2;
        for round in 1.. {
            let mut inside = Vec::new();
            for path in &looping {
                let [holds, fails] = self.split(test, path.clone())?;
                inside.extend(holds);
                left.extend(fails);
            }
            for part in parts {
                for mut path in self.block(part, std::mem::take(&mut inside))? {
                    match path.jump.take_if(|jump| *jump != Jump::Return) {
                        None | Some(Jump::Continue) if path.jump.is_none() => inside.push(path),
                        _ => left.push(path),
                    }
                }
            }
            (inside, left) = (merged(inside)?, merged(left)?);
            if let ([after], [before]) = (&mut inside[..], &looping[..])
                && !exact
                && (round > EXACT_ROUNDS || self.work_left < hurried)
            {
                after.absorb(before);
                after
                    .known
                    .retain(|cell, values| before.known.get(cell) == Some(values));
            }
            if inside.is_empty() || inside == looping {
                break;
            }
            looping = inside;
        }
        Some(left)
    }

    /// The start of `edge`: its `select` names have their values, and nothing else is known.
    pub(super) fn entering(edge: &CompiledEdge) -> Path {
        let values = |name: &Selection| {
            (
                Cell::Scratch(name.cell),
                Values::between(name.min, name.max),
            )
        };
        Path {
            known: edge.select.iter().map(values).collect(),
            ..Path::default()
        }
    }
}
