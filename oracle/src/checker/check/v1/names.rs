//! From the names and positions in a file to the model's indices, and back to text for messages.

use crate::checker::check::rejection::{Place, Reason, Rejection};
use crate::checker::evidence::{self, EdgeRef, Evidence};
use crate::language::atom::{Atom, Comparison};
use crate::language::tchecker::model::{ClockId, EdgeId, LocationId, Model, ProcessId, Variable};
use crate::language::tchecker::network::{Network, State, Step, Transition};
use std::collections::HashMap;

/// The network that evidence speaks of, and how the file's lists line up with it.
pub(super) struct Names<'m> {
    pub network: Network<'m>,
    /// The model's position for each position in the file's list.
    processes: Vec<usize>,
    variables: Vec<usize>,
    clocks: Vec<usize>,
    /// For each process of the model, its locations by name.
    locations: Vec<HashMap<&'m str, LocationId>>,
    /// For each integer cell of the model, its declaration.
    cells: Vec<&'m Variable>,
    edges: HashMap<EdgeRef, (ProcessId, EdgeId)>,
}

impl<'m> Names<'m> {
    pub fn new(model: &'m Model, evidence: &Evidence) -> Result<Self, Reason> {
        if evidence.clock_bound.is_some_and(i64::is_negative) {
            return Err(Reason::NegativeClockBound);
        }
        let network = Network::new(model, evidence.clock_bound);
        let (mut processes, mut locations, mut edges) = (Vec::new(), Vec::new(), HashMap::new());
        for (p, process) in model.processes.iter().enumerate() {
            processes.push(process.name.clone());
            let names = process.locations.iter().map(|l| l.name.as_str());
            locations.push(names.zip((0..).map(LocationId)).collect());
            let ids = (0..process.edges.len()).map(|e| (ProcessId(p), EdgeId(e)));
            edges.extend(ids.map(|(p, e)| (network.edge_ref(p, e), (p, e))));
        }
        let cells = model.variables.iter().flat_map(|v| vec![v; v.size]);
        Ok(Names {
            network,
            processes: permutation("process", &evidence.processes, &processes)?,
            variables: permutation("variable", &evidence.variables, &model.variable_names())?,
            clocks: permutation("clock", &evidence.clocks, &model.clock_names())?,
            locations,
            cells: cells.collect(),
            edges,
        })
    }

    /// Confirms that some location carries each label.
    pub fn labels(&self, labels: &[String]) -> Result<(), Rejection> {
        let processes = &self.network.model().processes;
        let locations = || processes.iter().flat_map(|p| &p.locations);
        let carried = |label| locations().any(|l| l.labels.contains(label));
        match labels.iter().find(|label| !carried(label)) {
            Some(label) => Err(unknown("label", label).at(Place::Header)),
            None => Ok(()),
        }
    }

    /// The state with these locations and the initial values.
    pub fn start(&self, locations: &[String]) -> Result<State, Reason> {
        same_length("locations", self.processes.len(), locations.len())?;
        let mut ids = vec![LocationId(0); locations.len()];
        for (name, &p) in locations.iter().zip(&self.processes) {
            let missing = || {
                let process = &self.network.model().processes[p].name;
                unknown("location", &format!("{process}:{name}"))
            };
            ids[p] = *self.locations[p].get(name.as_str()).ok_or_else(missing)?;
        }
        Ok(self.network.start_at(ids))
    }

    /// The position of each of a list of states, which must all differ.
    pub fn listing<'a>(
        &self,
        entries: impl Iterator<Item = (&'a [String], &'a [i64])>,
    ) -> Result<Listing, Rejection> {
        let mut listing = Listing::default();
        for (position, (locations, values)) in entries.enumerate() {
            let state = self.state(locations, values);
            let state = state.map_err(|reason| reason.at(Place::Entry(position + 1)))?;
            if listing.positions.insert(state.clone(), position).is_some() {
                return Err(Reason::Duplicate.at(self.place(&state)));
            }
            listing.states.push(state);
        }
        Ok(listing)
    }

    fn state(&self, locations: &[String], values: &[i64]) -> Result<State, Reason> {
        let mut state = self.start(locations)?;
        same_length("values", self.variables.len(), values.len())?;
        for (&value, &cell) in values.iter().zip(&self.variables) {
            if !(self.cells[cell].min..=self.cells[cell].max).contains(&value) {
                let variable = self.network.model().variable_names().swap_remove(cell);
                return Err(Reason::OutOfRange { variable, value });
            }
            state.values[cell] = value;
        }
        Ok(state)
    }

    pub fn atom(&self, atom: evidence::Atom) -> Result<Atom, Reason> {
        let clock = |number: u32| match (number as usize).checked_sub(1) {
            None => Ok(ClockId::ZERO),
            Some(position) => match self.clocks.get(position) {
                Some(cell) => Ok(ClockId(cell + 1)),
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

    /// The transition that these edges make out of `state`.
    pub fn transition(&self, state: &State, edges: &[EdgeRef]) -> Result<Transition, Reason> {
        let id = |edge| {
            let id = self.edges.get(edge).copied();
            id.ok_or_else(|| unknown("edge", &show_edge(edge)))
        };
        let step = edges.iter().map(id).collect::<Result<Step, _>>()?;
        if !self.network.steps(state).contains(&step) {
            return Err(Reason::NoSuchStep(self.show_state(state)));
        }
        self.network
            .transition(state, step)
            .ok_or(Reason::TestFails)
    }

    pub fn place(&self, state: &State) -> Place {
        Place::State(self.show_state(state))
    }

    pub fn show_state(&self, state: &State) -> String {
        let locations = self.network.locations(state).map(|l| l.name.as_str());
        let mut text = format!("<{}>", locations.collect::<Vec<_>>().join(","));
        let variables = self.network.model().variable_names();
        for (name, value) in variables.iter().zip(&state.values) {
            text += &format!(" {name}={value}");
        }
        text
    }

    pub fn show_step(&self, step: &Step) -> String {
        let edges = step.iter().map(|&(p, e)| self.network.edge_ref(p, e));
        let edges: Vec<_> = edges.map(|edge| show_edge(&edge)).collect();
        format!("the step {}", edges.join(" + "))
    }

    pub fn show_clock(&self, clock: ClockId) -> String {
        match clock.0.checked_sub(1) {
            Some(cell) => self.network.model().clock_names().swap_remove(cell),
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

/// The states of a certificate or a map.
#[derive(Default)]
pub(super) struct Listing {
    pub states: Vec<State>,
    pub positions: HashMap<State, usize>,
}

fn show_edge(edge: &EdgeRef) -> String {
    let name = format!(
        "{}:{}:{}:{}",
        edge.process, edge.source, edge.target, edge.event
    );
    match edge.nth {
        0 => name,
        nth => format!("{name} (nth {nth})"),
    }
}

fn unknown(kind: &'static str, name: &str) -> Reason {
    let name = name.to_owned();
    Reason::UnknownName { kind, name }
}

fn same_length(kind: &'static str, expected: usize, found: usize) -> Result<(), Reason> {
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
