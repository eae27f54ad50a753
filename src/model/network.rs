//! A checked network of updatable timed automata: plain data, with every name resolved.

use super::expr::{Conjunct, Expr, Statement};
use super::ids::*;
use std::collections::BTreeMap;
pub(crate) use uta_oracle::language::uppaal::tree::Direction;

#[derive(Clone, Debug, Default)]
pub(crate) struct Network {
    pub name: String,
    pub clocks: Vec<ClockArray>,
    pub variables: Vec<Variable>,
    pub events: Vec<String>,
    pub processes: Vec<Process>,
    pub syncs: Vec<Vec<Party>>,
    /// If present, edges meet through their [`Port`]s, and there are no `syncs`.
    pub channels: Option<Box<Channels>>,
    /// The names that [`Check`](super::Check)s are about, by where they are declared.
    pub subjects: BTreeMap<Origin, String>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Channels {
    pub arrays: Vec<ChannelArray>,
    /// The priority of an edge without a port.
    pub default_priority: u32,
    /// What each step runs before and after the statements of its edges. Neither sets a clock.
    pub around: [Vec<Statement>; 2],
}

#[derive(Clone, Debug, Default)]
pub(crate) struct ChannelArray {
    pub broadcast: bool,
    pub urgent: bool,
    /// One for each channel. A step of a higher priority blocks one of a lower.
    pub priorities: Vec<u32>,
    /// Per channel, in order: the processes that can only [join](Direction::Join) it all together.
    pub members: BTreeMap<u32, Vec<ProcessId>>,
    pub naming: Naming,
}

/// How the cells of an array are called, as in `a[1].f[0].g`. The last index changes fastest.
#[derive(Clone, Debug, Default)]
pub(crate) struct Naming {
    pub axes: Vec<Axis>,
    /// What follows the last index.
    pub suffix: String,
}

#[derive(Clone, Debug)]
pub(crate) struct Axis {
    /// What stands before the index.
    pub prefix: String,
    pub first: i64,
    pub size: usize,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct ClockArray {
    pub name: String,
    pub size: usize,
    /// If the cells are not simply `name[0]`, `name[1]`, ...
    pub naming: Option<Naming>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Variable {
    pub name: String,
    pub size: usize,
    pub min: i64,
    pub max: i64,
    pub initial: i64,
    /// If not empty, a value for each cell in place of `initial`.
    pub initials: Vec<i64>,
    /// If the cells are not simply `name[0]`, `name[1]`, ...
    pub naming: Option<Naming>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Process {
    pub name: String,
    pub locations: Vec<Location>,
    pub edges: Vec<Edge>,
    /// Decides between steps whose channels have the same priority.
    pub priority: u32,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Location {
    pub name: String,
    pub initial: bool,
    pub committed: bool,
    pub urgent: bool,
    pub labels: Vec<String>,
    pub invariant: Vec<Conjunct>,
    pub origin: Origin,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Edge {
    pub source: LocationId,
    pub target: LocationId,
    pub event: EventId,
    pub guard: Vec<Conjunct>,
    /// The size of each local array.
    pub locals: Vec<usize>,
    pub statements: Vec<Statement>,
    pub origin: Origin,
    /// The edge is there once for each combination of these values.
    pub select: Vec<Selection>,
    pub port: Option<Port>,
    /// Where its guard, its port and its statements stand, if they stand apart from it.
    pub label_origins: [Option<Origin>; 3],
}

/// A name that takes each value from `min` to `max`, which it is given in a frame cell.
#[derive(Clone, Debug)]
pub(crate) struct Selection {
    pub name: String,
    pub cell: usize,
    pub min: i64,
    pub max: i64,
}

/// The end of a channel that an edge offers.
#[derive(Clone, Debug)]
pub(crate) struct Port {
    pub array: ChannelArrayId,
    /// Within the array, unless it faults.
    pub index: Expr,
    pub direction: Direction,
}

/// One `P@e` or `P@e?` of a synchronisation.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Party {
    pub process: ProcessId,
    pub event: EventId,
    pub weak: bool,
}

impl Naming {
    pub(crate) fn cell(&self, mut cell: usize) -> String {
        let mut name = self.suffix.clone();
        for axis in self.axes.iter().rev() {
            let index = axis.first + (cell % axis.size) as i64;
            name = format!("{}[{index}]{name}", axis.prefix);
            cell /= axis.size;
        }
        name
    }
}

fn cell_names(name: &str, size: usize, naming: &Option<Naming>) -> impl Iterator<Item = String> {
    (0..size).map(move |i| match naming {
        Some(naming) => naming.cell(i),
        None if size == 1 => name.to_owned(),
        None => format!("{name}[{i}]"),
    })
}

impl Variable {
    /// The first value of each cell.
    pub(crate) fn initial_values(&self) -> impl Iterator<Item = i64> {
        (0..self.size).map(|cell| *self.initials.get(cell).unwrap_or(&self.initial))
    }
}

impl Network {
    pub(crate) fn channel_array(&self, id: ChannelArrayId) -> &ChannelArray {
        &self.channels.as_ref().expect("a port has a channel").arrays[id]
    }

    /// Whether edges meet through channels, as in a UPPAAL model. Only such a network has
    /// `select`, priorities, and the expressions and statements that TChecker's format lacks.
    pub(crate) fn has_channels(&self) -> bool {
        self.channels.is_some()
    }

    /// Whether one step may block another.
    pub(crate) fn has_priorities(&self) -> bool {
        let raised = |channels: &Channels| {
            let mut levels = channels.arrays.iter().flat_map(|array| &array.priorities);
            channels.default_priority > 0 || levels.any(|&level| level > 0)
        };
        self.channels.as_deref().is_some_and(raised)
            || self.processes.iter().any(|p| p.priority > 0)
    }

    /// The name of each clock, starting with the zero clock.
    pub(crate) fn clock_names(&self) -> Vec<String> {
        let cells = self
            .clocks
            .iter()
            .flat_map(|array| cell_names(&array.name, array.size, &array.naming));
        std::iter::once("0".to_owned()).chain(cells).collect()
    }

    /// The name of each integer cell.
    pub(crate) fn variable_names(&self) -> Vec<String> {
        self.variables
            .iter()
            .flat_map(|array| cell_names(&array.name, array.size, &array.naming))
            .collect()
    }

    /// Every label of every location, with repeats.
    pub(crate) fn labels(&self) -> impl Iterator<Item = &str> {
        let locations = self.processes.iter().flat_map(|process| &process.locations);
        locations
            .flat_map(|location| &location.labels)
            .map(String::as_str)
    }
}
