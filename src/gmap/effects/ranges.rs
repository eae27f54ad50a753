//! The values that the variables behind clock bounds can take.
//!
//! UPPAAL's plain `int` has 65,536 values, of which a bound or an offset mostly takes a few. This
//! finds them, ignoring locations and clocks: starting from the initial values, it adds what each
//! edge may write until nothing changes. Any superset is sound, so whatever proves too costly
//! keeps its declared range.

use super::footprint::{Cells, Footprint};
use super::interval::Interval;
use super::path::{Cell, Path};
use super::values::Values;
use super::walker::Walker;
use crate::gmap::graph::Writers;
use crate::model::*;
use std::collections::BTreeSet;

/// The most abstract instructions for one edge at a time, and for the whole analysis.
const MAX_WORK: (usize, usize) = (20_000, 1_000_000);

/// Per variable, the processes that write it in a synchronised step.
pub(super) fn shared_writers(machine: &Machine, footprints: &[Footprint]) -> Vec<Writers> {
    let mut writers = vec![Writers::Nobody; machine.network.variables.len()];
    for (edge, footprint) in machine.edges.iter().zip(footprints) {
        for &variable in footprint.writes.iter().filter(|_| edge.synchronous) {
            writers[variable].add(edge.process);
        }
    }
    for variable in written_around(machine) {
        writers[variable] = Writers::Many;
    }
    writers
}

/// The variables that every step may write. They keep their declared ranges.
fn written_around(machine: &Machine) -> impl Iterator<Item = VariableId> {
    machine
        .around
        .iter()
        .flat_map(|block| Footprint::of(block).writes)
}

impl Walker<'_> {
    /// Where the statements of `edge` start, unless its guard never holds. A receiver's guard
    /// says nothing of what the processes before it may have written since.
    pub(super) fn past_guard(
        &mut self,
        edge: &CompiledEdge,
        writers: &[Writers],
    ) -> Option<Vec<Path>> {
        let mut open = Some(Self::entering(edge));
        for part in &edge.guard.parts {
            let Some(path) = open.take() else { break };
            open = match part {
                Part::Within {
                    field,
                    least,
                    greatest,
                } => {
                    let (value, ends) = (Code::Field(*field), [*least, *greatest].map(Code::Const));
                    match self.compare([&value, &ends[0]], Relation::Ge, path)? {
                        [Some(path), _] => {
                            self.compare([&value, &ends[1]], Relation::Le, path)?[0].take()
                        }
                        _ => None,
                    }
                }
                Part::Test(test) => self.split(test, path)?[0].take(),
                Part::Clock { .. } | Part::If(_) => Some(path),
            };
        }
        if let Some(path) = &mut open
            && (edge
                .port
                .as_ref()
                .is_some_and(|port| port.direction != Direction::Send)
                || !self.cells.machine.around[0].is_empty())
        {
            path.known.retain(|cell, _| match cell {
                Cell::State(cell) => (self.cells.find(self.cells.machine.cells[*cell]))
                    .is_some_and(|(_, variable)| {
                        !writers[variable.index()].other_than(edge.process)
                    }),
                Cell::Scratch(_) => true,
            });
        }
        Some(Vec::from_iter(open))
    }
}

struct Analysis<'a> {
    cells: &'a Cells<'a>,
    footprints: &'a [Footprint],
    shared: &'a [Writers],
    /// The cells of each variable.
    extents: Vec<std::ops::Range<usize>>,
    ranges: Vec<Values>,
    work_left: usize,
}

impl Analysis<'_> {
    fn declared(&self, cell: usize) -> Values {
        let field = self.cells.machine.cells[cell];
        Values::between(field.min(), field.max())
    }

    /// What `edge` may write, if the variables keep to the ranges so far.
    fn writes(&mut self, edge: usize) -> Vec<(usize, Values)> {
        let (code, work) = (
            &self.cells.machine.edges[edge],
            self.work_left.min(MAX_WORK.0),
        );
        let mut walker = Walker::new(self.cells, &self.ranges, work);
        walker.writes = Some(Vec::new());
        let start = walker.past_guard(code, self.shared);
        let finished = start.and_then(|start| walker.block(&code.statements, start));
        self.work_left -= work - walker.work_left;
        finished.and(walker.writes).unwrap_or_else(|| {
            let written = self.footprints[edge].writes.iter();
            let cells = written.flat_map(|&variable| self.extents[variable].clone());
            cells.map(|cell| (cell, self.declared(cell))).collect()
        })
    }

    /// Adds `values` to a cell's, and says whether that changed them. An interval that keeps
    /// growing goes straight to the declared end.
    fn grow(&mut self, cell: usize, values: &Values) -> bool {
        let field = self.cells.machine.cells[cell];
        let grown = match (&self.ranges[cell], self.ranges[cell].union(values)) {
            (Values::Many(old), Values::Many(new)) => Values::Many(Interval(
                if new.0 < old.0 { field.min() } else { new.0 },
                if new.1 > old.1 { field.max() } else { new.1 },
            )),
            (_, grown) => grown,
        };
        std::mem::replace(&mut self.ranges[cell], grown) != self.ranges[cell]
    }
}

/// For each cell, a superset of the values that it ever has, even in the middle of a step.
pub(super) fn ranges(
    cells: &Cells,
    footprints: &[Footprint],
    shared: &[Writers],
    stop: &crate::limits::Stop,
) -> Vec<Values> {
    let (machine, variables) = (cells.machine, &cells.machine.network.variables);
    let (mut writers, mut bounds) = (vec![Vec::new(); variables.len()], Footprint::default());
    let mut waiting = Vec::new();
    for (index, (edge, footprint)) in machine.edges.iter().zip(footprints).enumerate() {
        footprint
            .writes
            .iter()
            .for_each(|&variable| writers[variable].push(index));
        bounds.condition(&edge.guard, false);
        if footprint.sets_clocks_variably {
            waiting.extend(footprint.variables_read(cells));
        }
    }
    machine
        .places
        .iter()
        .for_each(|place| bounds.condition(&place.invariant, false));
    waiting.extend(bounds.variables_read(cells));
    if waiting.is_empty() {
        return Vec::new();
    }

    // The variables that those depend on, and the edges that write and read them.
    let (mut followed, mut readers) = (
        vec![false; variables.len()],
        vec![Vec::new(); variables.len()],
    );
    let mut edges = BTreeSet::new();
    while let Some(variable) = waiting.pop() {
        if std::mem::replace(&mut followed[variable], true) {
            continue;
        }
        for &edge in writers[variable].iter().filter(|&&edge| edges.insert(edge)) {
            let mut footprint = Footprint::of(&machine.edges[edge].statements);
            footprint.condition(&machine.edges[edge].guard, true);
            for read in footprint.variables_read(cells) {
                readers[read].push(edge);
                waiting.push(read);
            }
        }
    }

    written_around(machine).for_each(|variable| followed[variable] = false);
    let (mut initial, mut owners, mut extents) = (Vec::new(), Vec::new(), Vec::new());
    for (id, variable) in variables.iter().enumerate() {
        extents.push(initial.len()..initial.len() + variable.size);
        owners.resize(initial.len() + variable.size, id);
        initial.extend(variable.initial_values().map(|value| match followed[id] {
            true => Values::one(value),
            false => Values::between(variable.min, variable.max),
        }));
    }
    let mut analysis = Analysis {
        cells,
        footprints,
        shared,
        extents,
        ranges: initial.clone(),
        work_left: stop.max_work(MAX_WORK.1),
    };
    let mut stale = edges.clone();
    while !stale.is_empty() {
        let mut changed = BTreeSet::new();
        for edge in std::mem::take(&mut stale) {
            for (cell, values) in analysis.writes(edge) {
                if analysis.grow(cell, &values) {
                    changed.insert(owners[cell]);
                }
            }
        }
        stale.extend(changed.iter().flat_map(|&variable| &readers[variable]));
    }
    // What can be written from a superset is a superset again, and takes back some widening.
    for _ in 0..2 {
        let mut narrowed = initial.clone();
        for &edge in &edges {
            for (cell, values) in analysis.writes(edge) {
                narrowed[cell] = narrowed[cell].union(&values);
            }
        }
        if analysis.work_left < MAX_WORK.0 || narrowed == analysis.ranges {
            break;
        }
        analysis.ranges = narrowed;
    }
    analysis.ranges
}
