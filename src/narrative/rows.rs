//! The moves of a run, each with who takes part and what it changes.

use super::words;
use crate::clock::ClockId;
use crate::evidence::Story;
use crate::model::Machine;
use num_rational::BigRational;
use num_traits::Zero;
use rustc_hash::FxHashMap;
use uta_oracle::model as oracle;
use uta_oracle::run::Moment;
use uta_oracle::system::System;

/// The names of what a moment holds, in the oracle's order.
pub(crate) struct Names {
    pub processes: Vec<String>,
    locations: Vec<Vec<String>>,
    pub variables: Vec<String>,
    pub clocks: Vec<String>,
    /// For each of the engine's clocks, its position in `clocks`.
    positions: Vec<Option<usize>>,
}

/// One process's part in a step.
pub(crate) struct Action {
    /// A position in [`Names::processes`].
    pub process: usize,
    /// `approach`, or `go[2]!`.
    pub event: String,
    /// `{i=2}`, or nothing.
    pub selection: String,
    pub target: String,
}

/// The start, or a move.
#[derive(Default)]
pub(crate) struct Row {
    pub wait: BigRational,
    pub time: BigRational,
    /// None for a delay alone. A sender comes first.
    pub actions: Vec<Action>,
    pub is_broadcast: bool,
    /// `n=1` for each integer that changes, and `x=0` for each clock that is set.
    pub assignments: Vec<String>,
}

fn positions(names: &[String]) -> FxHashMap<&str, usize> {
    names.iter().map(String::as_str).zip(0..).collect()
}

impl Names {
    pub(crate) fn new(machine: &Machine, system: &dyn System) -> Self {
        let (processes, clocks) = (system.process_names(), system.clock_names());
        let locations = (0..processes.len()).map(|p| system.location_names(oracle::ProcessId(p)));
        let (known, own) = (positions(&clocks), machine.network.clock_names());
        Self {
            positions: own.iter().map(|name| known.get(&**name).copied()).collect(),
            locations: locations.collect(),
            variables: system.cells().into_iter().map(|cell| cell.name).collect(),
            processes,
            clocks,
        }
    }

    /// The position of one of the engine's clocks. The zero clock and a timer have none.
    pub(super) fn clock(&self, clock: ClockId) -> Option<usize> {
        *self.positions.get(clock.index())?
    }

    /// The value of each of the engine's clocks, from the zero clock on.
    pub(super) fn clocks_for_the_engine(&self, moment: &Moment) -> Vec<BigRational> {
        let value = |position: &Option<usize>| {
            position.map_or_else(BigRational::zero, |position| value_of(moment, position))
        };
        self.positions.iter().map(value).collect()
    }

    pub(crate) fn location(&self, moment: &Moment, process: usize) -> &str {
        &self.locations[process][moment.state.locations[process].0]
    }

    /// `P@event` for each action.
    pub(super) fn edges(&self, row: &Row) -> Vec<String> {
        let edge = |action: &Action| {
            let process = &self.processes[action.process];
            format!("{process}@{}{}", action.event, action.selection)
        };
        row.actions.iter().map(edge).collect()
    }
}

/// The value of the clock at this position of [`Names::clocks`].
pub(super) fn value_of(moment: &Moment, clock: usize) -> BigRational {
    moment.clocks.get(oracle::ClockId(clock + 1))
}

pub(super) fn of(machine: &Machine, names: &Names, story: &Story) -> Vec<Row> {
    let processes = positions(&names.processes);
    let mut rows = Vec::from_iter(story.moments.first().map(|_| Row::default()));
    let moves = story.strides().zip(&story.run.moves).zip(&story.moments);
    for (number, ((stride, written), before)) in (1..).zip(moves) {
        let action = |(&choice, name): (_, &uta_oracle::evidence::v2::EdgeName)| Action {
            process: processes[&*name.process],
            event: words::event(machine, stride.source, choice),
            selection: words::selection(machine, choice),
            target: name.target.clone(),
        };
        let mut assignments = Vec::new();
        if let (Some(after), Some(leg)) = (story.moments.get(number), stride.leg) {
            let values = before.state.values.iter().zip(&after.state.values);
            let changed = names
                .variables
                .iter()
                .zip(values)
                .filter(|(_, (a, b))| a != b);
            assignments.extend(changed.map(|(name, (_, value))| format!("{name}={value}")));
            let set = leg.update.assignments().iter();
            let set = set.filter_map(|assignment| names.clock(assignment.clock));
            assignments.extend(set.map(|x| format!("{}={}", names.clocks[x], value_of(after, x))));
        }
        let wait: BigRational = written.delay.parse().expect("the oracle has read it");
        let first = stride.choices.first();
        let port = first.and_then(|choice| machine.edges[choice.edge].port.as_ref());
        rows.push(Row {
            time: &before.time + &wait,
            wait,
            actions: stride
                .choices
                .iter()
                .zip(&written.edges)
                .map(action)
                .collect(),
            is_broadcast: port.is_some_and(|port| port.broadcast),
            assignments,
        });
    }
    rows
}
