//! The engine's machine beside the oracle's interpreter, and the states in which they are compared.

use super::formulas::Question;
use crate::clock;
use crate::harness::decide::convert::exact_atom;
use crate::harness::properties::models::effects::Analysis;
use crate::harness::{Choices, Coverage, Disagreement, ensure};
use crate::model::{Machine, PlaceId, Step, Stepper, Word};
use std::ops::ControlFlow;
use uta_oracle::atom::Atom;
use uta_oracle::evidence::EdgeRef;
use uta_oracle::model::{ClockId, LocationId, ProcessId};
use uta_oracle::network::State;
use uta_oracle::system::{Cell, System};

/// How many states are taken along steps from the start, and how many anywhere.
const WALKED: usize = 5;
const DRAWN: usize = 5;
/// With no zone to rule any out, the pieces of a step multiply with the steps that block it.
const MAX_STEPS: usize = 300;

pub(super) struct Pair<'a> {
    pub machine: &'a Machine<'a>,
    pub system: &'a dyn System,
    cells: Vec<Cell>,
    /// Those of each process, as they are written.
    pub edges: Vec<Vec<EdgeRef>>,
    /// The oracle's number for each of the engine's cells, and for each of its clocks.
    positions: Vec<usize>,
    pub clocks: Vec<ClockId>,
}

/// Where each of the `own` names stands among the `others`, if they are the same names.
fn positions(own: &[String], others: &[String]) -> Result<Vec<usize>, Disagreement> {
    let position = |name| others.iter().position(|other| other == name);
    let found: Option<_> = own.iter().map(position).collect();
    found.filter(|_| own.len() == others.len()).ok_or_else(|| {
        Disagreement::new(
            "names",
            format!("the engine has {own:?} and the oracle {others:?}"),
        )
    })
}

impl<'a> Pair<'a> {
    pub(super) fn new(
        machine: &'a Machine<'a>,
        system: &'a dyn System,
    ) -> Result<Self, Disagreement> {
        let (network, cells) = (machine.network, system.cells());
        let processes: Vec<_> = network.processes.iter().map(|it| it.name.clone()).collect();
        let expected = system.process_names();
        ensure!(
            "names",
            processes == expected,
            "the processes are {processes:?}, not {expected:?}"
        );
        let names: Vec<_> = cells.iter().map(|cell| cell.name.clone()).collect();
        let clocks = positions(&network.clock_names()[1..], &system.clock_names())?;
        let clocks = clocks.into_iter().map(|position| ClockId(position + 1));
        let positions = positions(&network.variable_names(), &names)?;
        for (field, &position) in machine.cells.iter().zip(&positions) {
            let (Cell { name, range, .. }, own) = (&cells[position], field.min()..=field.max());
            ensure!(
                "names",
                own == *range,
                "{name} has the range {own:?}, not {range:?}"
            );
        }
        Ok(Self {
            machine,
            system,
            cells,
            edges: (0..processes.len())
                .map(|p| system.edges(ProcessId(p)))
                .collect(),
            positions,
            clocks: [ClockId::ZERO].into_iter().chain(clocks).collect(),
        })
    }

    pub(super) fn atom(&self, atom: clock::Atom) -> Atom {
        Atom {
            left: self.clocks[atom.left.index()],
            right: self.clocks[atom.right.index()],
            ..exact_atom(atom)
        }
    }

    pub(super) fn state(&self, packed: &[Word]) -> State {
        let (machine, mut values) = (self.machine, vec![0; self.cells.len()]);
        for (value, &position) in machine.values_of(packed).zip(&self.positions) {
            values[position] = value;
        }
        let location = |place: PlaceId| LocationId(machine.places[place].location.index());
        let locations = machine.places_of(packed).map(location).collect();
        State { locations, values }
    }

    /// Any locations, and values that are mostly near those at the start.
    fn draw_state(&self, choices: &mut Choices) -> Vec<Word> {
        let (machine, mut packed) = (self.machine, vec![0; self.machine.words]);
        let is_wild = choices.chance(25);
        for (field, &position) in machine.cells.iter().zip(&self.positions) {
            let (min, max, first) = (field.min(), field.max(), self.cells[position].initial);
            let value = match choices.below(8) {
                _ if max - min < 255 => choices.range(min..=max),
                0..3 if is_wild => choices.pick(&[min, max, -1, 4]),
                0..3 => first,
                _ => choices.range(0..=1),
            };
            field.set(&mut packed, value.clamp(min, max));
        }
        for (number, process) in machine.processes.iter().enumerate() {
            let count = self.system.location_names(ProcessId(number)).len();
            machine.move_to(
                PlaceId::new(process.first_place + choices.below(count)),
                &mut packed,
            );
        }
        packed
    }

    pub(super) fn check(
        &self,
        questions: &[Question],
        choices: &mut Choices,
        coverage: &mut Coverage,
    ) -> Result<(), Disagreement> {
        let machine = self.machine;
        let start = machine.initial_states(|state| ControlFlow::Break(state.to_vec()));
        let mut packed = start.break_value().expect("a UPPAAL model has a start");
        let (found, expected) = ([self.state(&packed)], self.system.initial_states());
        ensure!(
            "steps",
            expected == found,
            "the start is {found:?}, not {expected:?}"
        );
        let (mut analysis, mut stepper) = (Analysis::draw(machine, choices), Stepper::new(machine));
        for round in 1..=WALKED + DRAWN {
            let mut steps = Vec::new();
            let listed = stepper.steps(&packed, |step| {
                steps.push(step.clone());
                match steps.len() {
                    ..=MAX_STEPS => ControlFlow::Continue(()),
                    _ => ControlFlow::Break(()),
                }
            });
            if listed.is_break() {
                coverage.hit("uppaal_too_many_steps");
                return Ok(());
            }
            let compared = self
                .compare_steps(&packed, &steps, coverage)
                .and_then(|()| {
                    questions
                        .iter()
                        .try_for_each(|it| self.compare_question(it, &packed))?;
                    if round == WALKED + 1 {
                        super::probes::check(machine, &packed, &steps)?;
                    }
                    analysis
                        .iter()
                        .try_for_each(|it| it.check(machine, &packed, &steps))
                });
            compared.map_err(|found| {
                let state = machine.describe_state(&packed, &machine.network.variable_names());
                Disagreement::new(found.property, format!("at {state}, {}", found.detail))
            })?;
            steps.retain(|step: &Step| step.fault.is_none() && step.target != packed);
            if round < WALKED && !steps.is_empty() {
                packed = steps.swap_remove(choices.below(steps.len())).target;
            } else {
                // The analysis only speaks of the values that steps can lead to.
                (packed, analysis) = (self.draw_state(choices), None);
            }
        }
        Ok(())
    }
}
