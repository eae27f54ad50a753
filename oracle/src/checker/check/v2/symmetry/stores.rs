//! The configuration that is quantified over, and its images.

use super::group::{Blocks, Group};
use super::members::Renaming;
use crate::checker::check::v2::context::Context;
use crate::language::ids::{ClockId, LocationId, ProcessId};
use crate::language::symbolic::{Diagrams, Store, Value};

/// All configurations with one context.
pub(super) struct Stores<'a> {
    pub d: &'a Diagrams,
    pub group: &'a Group,
    /// A configuration with any context.
    pub any: Store,
    /// The same with this context.
    pub given: Store,
    /// The locations that each process may be in.
    pub locations: Vec<Vec<LocationId>>,
    /// The identities that each cell may hold.
    identities: Vec<Vec<i64>>,
}

#[derive(Clone, Copy)]
enum Input {
    Location(ProcessId),
    Cell(usize),
    Clock(ClockId),
}

impl<'a> Stores<'a> {
    /// A cell with more values than `cases` only has a case for each identity.
    pub fn new(
        context: &Context,
        d: &'a Diagrams,
        group: &'a Group,
        blocks: &Blocks,
        cases: usize,
    ) -> Self {
        let (cells, processes) = (&context.names.cells, context.document.processes.len());
        let mut identities = vec![Vec::new(); cells.len()];
        for &(cell, value) in group.members.identities.lists.iter().flatten() {
            identities[cell].push(value);
        }
        let all = |p| (0..context.system.location_names(p).len()).map(LocationId);
        let mut locations: Vec<Vec<_>> = (0..processes)
            .map(|p| all(ProcessId(p)).collect())
            .collect();
        let mut any = Store {
            locations: vec![Value::ZERO; processes],
            values: vec![Value::ZERO; cells.len()],
            clocks: vec![Value::ZERO; context.clocks + 1],
            deadlock: d.integer(0, &(0..=1), &[0, 1]),
        };
        for (input, rank) in inputs(context, group).into_iter().zip(1..) {
            match input {
                Input::Location(p) => {
                    let range = 0..=locations[p.0].len() as i64 - 1;
                    any.locations[p.0] = d.integer(rank, &range, &Vec::from_iter(range.clone()));
                }
                Input::Cell(cell) => {
                    let range = &cells[cell].range;
                    any.values[cell] = match range.clone().nth(cases) {
                        None => d.integer(rank, range, &Vec::from_iter(range.clone())),
                        Some(_) => d.integer(rank, range, &identities[cell]),
                    };
                }
                Input::Clock(x) => any.clocks[x.0] = d.clock(rank),
            }
        }
        let mut given = any.clone();
        for (&p, &l) in group.processes.iter().zip(&blocks.locations) {
            (given.locations[p.0], locations[p.0]) = (d.number(l.0 as u64), vec![l]);
        }
        for (&cell, &value) in group.cells.iter().zip(&blocks.values) {
            given.values[cell] = d.number(value);
        }
        Stores {
            d,
            group,
            any,
            given,
            locations,
            identities,
        }
    }

    pub fn image(&self, renaming: &Renaming, store: &Store) -> Store {
        let mut image = store.clone();
        for (p, &location) in store.locations.iter().enumerate() {
            let number = |l: LocationId| l.0 as i64;
            let pair = |&l| (number(l), number(renaming.location(ProcessId(p), l).1));
            let pairs = self.locations[p].iter().map(pair);
            image.locations[renaming.process(ProcessId(p)).0] = self.replaced(location, pairs);
        }
        for (cell, &value) in store.values.iter().enumerate() {
            image.values[renaming.cell(cell)] = self.value(renaming, cell, value);
        }
        for (x, &value) in store.clocks.iter().enumerate() {
            image.clocks[renaming.clock(ClockId(x)).0] = value;
        }
        image
    }

    /// The image of a value that this cell holds.
    pub fn value(&self, renaming: &Renaming, cell: usize, value: Value) -> Value {
        let pair = |&identity: &i64| (identity, renaming.value(cell, identity));
        self.replaced(value, self.identities[cell].iter().map(pair))
    }

    fn replaced(&self, value: Value, pairs: impl Iterator<Item = (i64, i64)>) -> Value {
        let d = self.d;
        pairs
            .filter(|(old, new)| old != new)
            .fold(value, |rest, (old, new)| {
                d.choice(d.equal(value, d.number(old)), d.number(new), rest)
            })
    }
}

/// Each input once, in the order in which diagrams ask for them. Any order is sound. They stay small
/// if an index comes before its array, and the parts of a member are side by side.
fn inputs(context: &Context, group: &Group) -> Vec<Input> {
    let (members, cells) = (&group.members, &context.names.cells);
    let processes = (0..context.document.processes.len()).map(ProcessId);
    let mut shared: Vec<_> = (0..cells.len())
        .filter(|&c| !members.cells.has(c))
        .collect();
    shared.sort_by_key(|&cell| cells[cell].name.contains('['));
    let clocks = (1..=context.clocks).map(ClockId);
    let mut inputs = Vec::new();
    inputs.extend(
        processes
            .filter(|&p| !members.processes.has(p))
            .map(Input::Location),
    );
    inputs.extend(shared.into_iter().map(Input::Cell));
    inputs.extend(clocks.filter(|&x| !members.clocks.has(x)).map(Input::Clock));
    for m in 0..members.classes.len() {
        inputs.extend(
            members.processes.lists[m]
                .iter()
                .copied()
                .map(Input::Location),
        );
        inputs.extend(members.cells.lists[m].iter().copied().map(Input::Cell));
        inputs.extend(members.clocks.lists[m].iter().copied().map(Input::Clock));
    }
    inputs
}
