//! From the names and positions in a file to the model's indices, and back to text for messages.

use super::rejection::{Place, Reason, Rejection};
use crate::checker::evidence::v2::EdgeName;
use crate::checker::evidence::{self, EdgeRef};
use crate::language::atom::{Atom, Comparison};
use crate::language::ids::{ClockId, EdgeId, LocationId, ProcessId};
use crate::language::step::{State, Step, Transition};
use crate::language::system::{Cell, System};
use std::collections::HashMap;

/// The system that evidence speaks of, and how the file's lists line up with it.
pub(super) struct Names<'m> {
    pub system: &'m dyn System,
    /// The model's position for each position in the file's list.
    processes: Vec<usize>,
    variables: Vec<usize>,
    clocks: Vec<usize>,
    /// The rest is in the model's order.
    process_names: Vec<String>,
    locations: Vec<HashMap<String, LocationId>>,
    pub cells: Vec<Cell>,
}

impl<'m> Names<'m> {
    /// Matches the file's lists of processes, variables and clocks with the system's.
    pub fn new(system: &'m dyn System, lists: [&[String]; 3]) -> Result<Self, Reason> {
        if system.clock_bound().is_some_and(i64::is_negative) {
            return Err(Reason::NegativeClockBound);
        }
        let [processes, variables, clocks] = lists;
        let (process_names, cells) = (system.process_names(), system.cells());
        let cell_names: Vec<_> = cells.iter().map(|cell| cell.name.clone()).collect();
        let by_name = |p| {
            let names = system.location_names(ProcessId(p)).into_iter();
            names.zip((0..).map(LocationId)).collect()
        };
        Ok(Names {
            system,
            processes: permutation("process", processes, &process_names)?,
            variables: permutation("variable", variables, &cell_names)?,
            clocks: permutation("clock", clocks, &system.clock_names())?,
            locations: (0..process_names.len()).map(by_name).collect(),
            process_names,
            cells,
        })
    }

    /// Confirms that some location carries each label.
    pub fn labels(&self, labels: &[String]) -> Result<(), Rejection> {
        let carried = |label| {
            let carries = |p, &l| self.system.labels(ProcessId(p), l).contains(label);
            let mut processes = self.locations.iter().enumerate();
            processes.any(|(p, locations)| locations.values().any(|l| carries(p, l)))
        };
        match labels.iter().find(|label| !carried(label)) {
            Some(label) => Err(unknown("label", label).at(Place::Header)),
            None => Ok(()),
        }
    }

    /// The process at this position in the file's list.
    pub fn process(&self, position: u32) -> Result<ProcessId, Reason> {
        listed("process", &self.processes, position).map(ProcessId)
    }

    /// The cell at this position in the file's list.
    pub fn cell(&self, position: u32) -> Result<usize, Reason> {
        listed("variable", &self.variables, position)
    }

    /// The clock of the model that atoms give this number.
    pub fn clock(&self, number: u32) -> Result<ClockId, Reason> {
        let cell = (number as usize)
            .checked_sub(1)
            .and_then(|k| self.clocks.get(k));
        Ok(ClockId(cell.ok_or(Reason::UnknownClock(number))? + 1))
    }

    /// A location of the process at this position in the file's list.
    pub fn location(&self, position: usize, name: &str) -> Result<(ProcessId, LocationId), Reason> {
        let p = self.processes[position];
        let missing = || unknown("location", &format!("{}:{name}", self.process_names[p]));
        Ok((
            ProcessId(p),
            *self.locations[p].get(name).ok_or_else(missing)?,
        ))
    }

    /// The state with these locations and the initial values.
    pub fn start(&self, locations: &[String]) -> Result<State, Reason> {
        self.start_by(locations.len(), |k| self.location(k, &locations[k]))
    }

    /// The same, given how many locations the file lists and how to look each up.
    pub fn start_by(
        &self,
        count: usize,
        location: impl Fn(usize) -> Result<(ProcessId, LocationId), Reason>,
    ) -> Result<State, Reason> {
        same_length("locations", self.processes.len(), count)?;
        let mut locations = vec![LocationId(0); count];
        for position in 0..count {
            let (p, l) = location(position)?;
            locations[p.0] = l;
        }
        let values = self.cells.iter().map(|cell| cell.initial).collect();
        Ok(State { locations, values })
    }

    /// The state with the file's values in place of its own.
    pub fn with_values(&self, mut state: State, values: &[i64]) -> Result<State, Reason> {
        same_length("values", self.variables.len(), values.len())?;
        for (&value, &cell) in values.iter().zip(&self.variables) {
            if !self.cells[cell].range.contains(&value) {
                let variable = self.cells[cell].name.clone();
                return Err(Reason::OutOfRange { variable, value });
            }
            state.values[cell] = value;
        }
        Ok(state)
    }

    pub fn atom(&self, atom: evidence::Atom) -> Result<Atom, Reason> {
        self.timed_atom(atom, false)
    }

    /// An atom that may mention one more clock, if there is a timer.
    pub fn timed_atom(&self, atom: evidence::Atom, timer: bool) -> Result<Atom, Reason> {
        let clock = |number: u32| match (number as usize).checked_sub(1) {
            None => Ok(ClockId::ZERO),
            Some(position) => match self.clocks.get(position) {
                Some(cell) => Ok(ClockId(cell + 1)),
                None if timer && position == self.clocks.len() => Ok(ClockId(position + 1)),
                None => Err(Reason::UnknownClock(number)),
            },
        };
        let evidence::Atom(left, right, comparison, constant) = atom;
        Ok(Atom::new(
            clock(left)?,
            clock(right)?,
            comparison,
            constant.into(),
        ))
    }

    pub fn atoms(&self, atoms: &[evidence::Atom]) -> Result<Vec<Atom>, Reason> {
        atoms.iter().map(|&atom| self.atom(atom)).collect()
    }

    /// Whether a step consists of just these edges, in this order.
    pub fn is_named(&self, step: &Step, edges: &[EdgeName]) -> bool {
        let same = |(&(p, e), name): (&(ProcessId, EdgeId), &EdgeName)| {
            self.process_names[p.0] == name.process && self.edge_name(p, e) == *name
        };
        step.len() == edges.len() && step.iter().zip(edges).all(same)
    }

    fn edge_name(&self, p: ProcessId, e: EdgeId) -> EdgeName {
        EdgeName::new(self.system.edge_ref(p, e), self.system.selected(p, e))
    }

    /// The target of a transition that must have no fault.
    pub fn target<'t>(&self, transition: &'t Transition) -> Result<&'t State, Reason> {
        transition.target.as_ref().map_err(|fault| Reason::Fault {
            by: self.show_step(&transition.step),
            kind: fault.kind,
        })
    }

    pub fn place(&self, state: &State) -> Place {
        Place::State(self.show_state(state))
    }

    pub fn show_state(&self, state: &State) -> String {
        let locations = state.locations.iter().enumerate();
        let names =
            locations.map(|(p, l)| self.system.location_names(ProcessId(p)).swap_remove(l.0));
        let mut text = format!("<{}>", names.collect::<Vec<_>>().join(","));
        for (cell, value) in self.cells.iter().zip(&state.values) {
            text += &format!(" {}={value}", cell.name);
        }
        text
    }

    pub fn show_step(&self, step: &Step) -> String {
        let show = |&(p, e): &(ProcessId, EdgeId)| {
            let edge = show_edge(&self.system.edge_ref(p, e));
            match &self.system.selected(p, e)[..] {
                [] => edge,
                values => format!("{edge} selecting {values:?}"),
            }
        };
        format!(
            "the step {}",
            step.iter().map(show).collect::<Vec<_>>().join(" + ")
        )
    }

    pub fn show_clock(&self, clock: ClockId) -> String {
        match clock.0.checked_sub(1) {
            Some(cell) if cell == self.clocks.len() => "timer".to_owned(),
            Some(cell) => self.system.clock_names().swap_remove(cell),
            None => "0".to_owned(),
        }
    }

    pub fn show_atom(&self, atom: Atom) -> String {
        let (x, y) = (self.show_clock(atom.left), self.show_clock(atom.right));
        let c = atom.constant();
        let comparison = match atom.bound.comparison() {
            Comparison::Lt => "<",
            Comparison::Le => "<=",
        };
        match (atom.left, atom.right) {
            (_, ClockId::ZERO) => format!("{x}{comparison}{c}"),
            (ClockId::ZERO, _) => format!("{}{comparison}{y}", -c),
            _ => format!("{x}-{y}{comparison}{c}"),
        }
    }

    /// Confirms that a set `has` the atoms that something needs; `by` says what that is.
    pub fn require(
        &self,
        atoms: impl IntoIterator<Item = Atom>,
        has: impl Fn(Atom) -> bool,
        by: impl FnOnce() -> String,
    ) -> Result<(), Reason> {
        match atoms.into_iter().find(|&atom| !has(atom)) {
            None => Ok(()),
            Some(atom) => Err(Reason::MissingAtom {
                atom: self.show_atom(atom),
                by: by(),
            }),
        }
    }
}

pub(super) fn show_edge(edge: &EdgeRef) -> String {
    let name = format!(
        "{}:{}:{}:{}",
        edge.process, edge.source, edge.target, edge.event
    );
    match edge.nth {
        0 => name,
        nth => format!("{name} (nth {nth})"),
    }
}

pub(super) fn unknown(kind: &'static str, name: &str) -> Reason {
    let name = name.to_owned();
    Reason::UnknownName { kind, name }
}

fn listed(kind: &'static str, list: &[usize], position: u32) -> Result<usize, Reason> {
    let found = list.get(position as usize).copied();
    found.ok_or_else(|| unknown(kind, &format!("number {position}")))
}

pub(super) fn same_length(kind: &'static str, expected: usize, found: usize) -> Result<(), Reason> {
    match expected == found {
        true => Ok(()),
        false => Err(Reason::Length {
            kind,
            expected,
            found,
        }),
    }
}

/// The position in `declared` of each name in `listed`, which must have each exactly once.
fn permutation(
    kind: &'static str,
    listed: &[String],
    declared: &[String],
) -> Result<Vec<usize>, Reason> {
    let positions: HashMap<&String, usize> = declared.iter().zip(0..).collect();
    let mut counts = vec![0_usize; declared.len()];
    let mut order = Vec::new();
    for name in listed {
        let position = *positions.get(name).ok_or_else(|| unknown(kind, name))?;
        counts[position] += 1;
        order.push(position);
    }
    match counts.iter().position(|&count| count != 1) {
        None => Ok(order),
        Some(position) => Err(Reason::NotListedOnce {
            kind,
            name: declared[position].clone(),
        }),
    }
}
