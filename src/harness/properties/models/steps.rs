//! The engine's steps against the oracle's, from any discrete state, reachable or not.

use super::{Trial, effects};
use crate::clock;
use crate::harness::decide::convert::exact_atom;
use crate::harness::{Choices, Coverage, Disagreement, ensure};
use crate::model::{EdgeId, Fault, FaultSite, Invariant, PlaceId, Step, Stepper, Word};
use std::collections::BTreeSet;
use std::ops::ControlFlow;
use uta_oracle::atom::{Atom, Bound};
use uta_oracle::model::{self as exact, ClockId, LocationId};
use uta_oracle::network::{self as oracle, Assignment, Network, Site, State};
use uta_oracle::pre::FlatStep;

const MAX_SAMPLES: usize = 12;

/// A step in a form that leaves nothing to choose.
#[derive(Debug, PartialEq)]
struct Move {
    edges: oracle::Step,
    guard: BTreeSet<Atom>,
    non_negative: BTreeSet<Atom>,
    /// The new value of each clock.
    update: Vec<(ClockId, i128)>,
    arrival: BTreeSet<Atom>,
    target: Result<State, Site>,
}

/// Those that say something.
fn set(atoms: impl IntoIterator<Item = Atom>) -> BTreeSet<Atom> {
    let says_nothing = |atom: &Atom| atom.is_trivial() && atom.bound >= Bound::ZERO;
    atoms
        .into_iter()
        .filter(|atom| !says_nothing(atom))
        .collect()
}

fn exact_set(atoms: &[clock::Atom]) -> BTreeSet<Atom> {
    set(atoms.iter().copied().map(exact_atom))
}

/// Each process is at the source of an edge, and `round` takes them through all their edges.
fn draw_state(model: &exact::Model, round: usize, choices: &mut Choices) -> State {
    let location = |process: &exact::Process| match process.edges.len() {
        0 => LocationId(choices.below(process.locations.len())),
        count => {
            let any = choices.below(count);
            process.edges[choices.pick(&[round % count, round % count, any])].source
        }
    };
    let locations = model.processes.iter().map(location).collect();
    let cells = model
        .variables
        .iter()
        .flat_map(|v| std::iter::repeat_n(v, v.size));
    let value = |&exact::Variable { min, max, .. }: &_| {
        let [any, small] = [min..=max, -2..=3].map(|range| choices.range(range));
        choices
            .pick(&[min, max, any, any, small, small])
            .clamp(min, max)
    };
    State {
        locations,
        values: cells.map(value).collect(),
    }
}

pub(super) fn check(
    trial: &Trial,
    choices: &mut Choices,
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    let Trial {
        subject, machine, ..
    } = *trial;
    let (model, network) = (&subject.reference, subject.network());
    let mut initial = Vec::new();
    let _ = machine.initial_states::<()>(|state| {
        initial.push(subject.state(machine, state));
        ControlFlow::Continue(())
    });
    let mut expected = network.initial_states();
    initial.sort();
    expected.sort();
    ensure!(
        "steps",
        initial == expected,
        "the initial states are {initial:?}, not {expected:?}"
    );
    if model
        .processes
        .iter()
        .any(|process| process.locations.is_empty())
    {
        return Ok(());
    }
    let edges = model
        .processes
        .iter()
        .map(|p| p.edges.len())
        .max()
        .unwrap_or(0);
    let samples = edges * if model.variables.is_empty() { 1 } else { 2 };
    let analysis = effects::Analysis::draw(machine, choices);
    let mut stepper = Stepper::new(machine);
    for round in 0..samples.clamp(1, MAX_SAMPLES) {
        let state = draw_state(model, round, choices);
        let (packed, mut steps) = (trial.pack(&state), Vec::new());
        let _ = stepper.steps::<()>(&packed, |step| {
            steps.push(step.clone());
            ControlFlow::Continue(())
        });
        coverage.add("steps_compared", steps.len() as u64);
        let at = |mut found: Disagreement| {
            found
                .detail
                .insert_str(0, &format!("at {}, ", subject.show(&state)));
            found
        };
        trial.compare_state(&network, &state, &packed).map_err(at)?;
        trial.compare_steps(&network, &state, &steps).map_err(at)?;
        if let Some(analysis) = &analysis {
            analysis.check(machine, &packed, &steps).map_err(at)?;
        }
    }
    Ok(())
}

impl Trial<'_> {
    fn pack(&self, state: &State) -> Vec<Word> {
        let (machine, mut packed) = (self.machine, vec![0; self.machine.words]);
        for (cell, &value) in machine.cells.iter().zip(&state.values) {
            cell.set(&mut packed, value);
        }
        for (process, location) in machine.processes.iter().zip(&state.locations) {
            machine.move_to(PlaceId::new(process.first_place + location.0), &mut packed);
        }
        packed
    }

    pub(super) fn edge(&self, edge: EdgeId) -> (exact::ProcessId, exact::EdgeId) {
        let process = self.machine.edges[edge].process;
        let first = self.machine.processes[process].first_edge;
        (
            exact::ProcessId(process.index()),
            exact::EdgeId(edge.index() - first),
        )
    }

    fn site(&self, fault: Fault) -> Site {
        let of_edge = |site: fn(_, _) -> Site, edge| site(self.edge(edge).0, self.edge(edge).1);
        match fault.site {
            FaultSite::Guard(edge) | FaultSite::Channel(edge) => of_edge(Site::Guard, edge),
            FaultSite::Statement(edge) => of_edge(Site::Statements, edge),
            FaultSite::Invariant(place) => {
                let place = &self.machine.places[place];
                let process = exact::ProcessId(place.process.index());
                Site::Invariant(process, LocationId(place.location.index()))
            }
        }
    }

    /// The atoms and the fault of an invariant that is not false.
    fn invariant(&self, state: &[Word]) -> Option<(BTreeSet<Atom>, Option<Fault>)> {
        let mut atoms = Vec::new();
        match self.machine.invariant(state, &mut atoms) {
            Invariant::False => None,
            Invariant::True => Some((exact_set(&atoms), None)),
            Invariant::Faulty(fault) => Some((exact_set(&atoms), Some(fault))),
        }
    }

    fn compare_state(
        &self,
        network: &Network,
        state: &State,
        packed: &[Word],
    ) -> Result<(), Disagreement> {
        let (machine, labels) = (self.machine, &self.subject.labels);
        let found = (
            self.subject.state(machine, packed),
            machine.is_target(&machine.target(labels), packed),
            machine.lets_time_pass(packed),
            (self.invariant(packed)).map(|(atoms, fault)| (atoms, fault.map(|f| self.site(f)))),
        );
        let expected = (
            state.clone(),
            network.is_target(state, labels),
            network.lets_time_pass(state),
            (network.invariant(state)).map(|it| (set(it.atoms), it.fault.map(|f| f.site))),
        );
        let what = "the state, whether it is a target, whether time passes, and the invariant";
        ensure!(
            "steps",
            found == expected,
            "{what} are {found:?}, not {expected:?}"
        );
        Ok(())
    }

    fn compare_steps(
        &self,
        network: &Network,
        state: &State,
        steps: &[Step],
    ) -> Result<(), Disagreement> {
        let clocks = self.machine.dimension;
        let expected = network.transitions(state).map(|transition| {
            let FlatStep {
                transition,
                update,
                non_negative,
                ..
            } = FlatStep::new(network, &[], transition);
            let fault = transition.target.as_ref().err().copied();
            let negative = |it: &&Assignment| it.source == ClockId::ZERO && it.offset < 0;
            let negative = transition.assignments.iter().find(negative).copied();
            let expected = Move {
                edges: transition.step,
                guard: set(transition.guard),
                non_negative: set(non_negative),
                update: (0..clocks).map(|x| update.of(ClockId(x))).collect(),
                arrival: set(transition.arrival),
                target: transition.target.map_err(|fault| fault.site),
            };
            (expected, fault, negative)
        });
        let mut expected: Vec<_> = expected.collect();
        for step in steps {
            let (arrival, fault) = match (step.fault, self.invariant_after(step)) {
                (Some(fault), _) => (BTreeSet::new(), Some(fault)),
                (None, Some(invariant)) => invariant,
                (None, None) => continue,
            };
            let side = |x| step.update.of(clock::ClockId::new(x));
            let found = Move {
                edges: step.edges.iter().map(|&edge| self.edge(edge)).collect(),
                guard: exact_set(&step.guard),
                non_negative: exact_set(&step.non_negative),
                update: (0..clocks)
                    .map(side)
                    .map(|(x, c)| (ClockId(x.index()), c.into()))
                    .collect(),
                arrival,
                target: match fault {
                    Some(fault) => Err(self.site(fault)),
                    None => Ok(self.subject.state(self.machine, &step.target)),
                },
            };
            let Some(position) = expected.iter().position(|other| other.0 == found) else {
                let like = expected.iter().find(|other| other.0.edges == found.edges);
                let detail = format!("the engine has {found:?} and the oracle {like:?}");
                return Err(Disagreement::new("steps", detail));
            };
            let (_, exact, negative) = expected.swap_remove(position);
            self.check_warning(network, step.negative.first().copied(), negative)?;
            if let Some((fault, exact)) = fault.zip(exact) {
                self.check_message(network, fault, exact)?;
            }
        }
        ensure!(
            "steps",
            expected.is_empty(),
            "the engine lacks {:?}",
            expected[0].0
        );
        Ok(())
    }

    fn invariant_after(&self, step: &Step) -> Option<(BTreeSet<Atom>, Option<Fault>)> {
        step.fault.is_none().then(|| self.invariant(&step.target))?
    }
}
