//! The engine's steps from one discrete state against the oracle's.
//!
//! Where a receiver stays out or a priority blocks, the two sides cut a step into other pieces. So
//! they are compared by the set of valuations from which each outcome can be had.

use super::formulas::difference;
use super::pair::Pair;
use crate::clock;
use crate::harness::{Coverage, Disagreement, ensure};
use crate::model::{Fault, FaultSite, Invariant, Step, Word};
use std::collections::{BTreeMap, BTreeSet};
use uta_oracle::atom::Atom;
use uta_oracle::evidence::EdgeRef;
use uta_oracle::model::{ClockId, ProcessId};
use uta_oracle::network::{Site, State};
use uta_oracle::pre::FlatStep;
use uta_oracle::query::Formula;
use uta_oracle::zone::Zone;

/// A process, its edge as it is written, and the values that it selects.
type Move = (usize, usize, Vec<i64>);

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    /// The next state, and the new value of each clock.
    Arrival(State, Vec<(ClockId, i128)>),
    /// The part that has it, as messages call that.
    Fault(&'static str),
}

/// For the engine and for the oracle, the conjunctions under which a step has an outcome.
type Enabling = BTreeMap<(Vec<Move>, Outcome), [BTreeSet<BTreeSet<Atom>>; 2]>;

fn part(site: FaultSite) -> &'static str {
    match site {
        FaultSite::Guard(_) | FaultSite::Channel(_) => "guard",
        FaultSite::Statement(_) => "update",
        FaultSite::Invariant(_) => "invariant",
    }
}

fn union(conjunctions: &BTreeSet<BTreeSet<Atom>>) -> Formula {
    let all =
        |atoms: &BTreeSet<Atom>| Formula::And(atoms.iter().copied().map(Formula::Atom).collect());
    Formula::Or(conjunctions.iter().map(all).collect())
}

impl Pair<'_> {
    /// The message names the process, and points into the text.
    fn check_message(&self, fault: Fault) -> Result<(), Disagreement> {
        let machine = self.machine;
        let (process, label) = match fault.site {
            FaultSite::Guard(edge) => (machine.edges[edge].process, "guard of edge"),
            FaultSite::Channel(edge) => (machine.edges[edge].process, "synchronisation of edge"),
            FaultSite::Statement(edge) => (machine.edges[edge].process, "update of edge"),
            FaultSite::Invariant(place) => (machine.places[place].process, "invariant of location"),
        };
        let (message, origin) = machine.describe_fault(fault);
        let start = format!("the {label} `{}:", machine.network.processes[process].name);
        ensure!(
            "descriptions",
            message.starts_with(&start) && origin.index() > 0,
            "{fault:?} is told as: {message}"
        );
        Ok(())
    }

    fn add_engine(&self, step: &Step, enabling: &mut Enabling) -> Result<(), Disagreement> {
        let (machine, mut arrival) = (self.machine, Vec::new());
        let fault = match step.fault.map_or_else(
            || machine.invariant(&step.target, &mut arrival),
            Invariant::Faulty,
        ) {
            Invariant::False => return Ok(()),
            Invariant::True => None,
            Invariant::Faulty(fault) => Some(fault),
        };
        let outcome = if let Some(fault) = fault {
            self.check_message(fault)?;
            Outcome::Fault(part(fault.site))
        } else {
            let mut update = vec![(ClockId::ZERO, 0); machine.dimension];
            for (own, clock) in self.clocks.iter().enumerate() {
                let (source, offset) = step.update.of(clock::ClockId::new(own));
                update[clock.0] = (self.clocks[source.index()], offset.into());
            }
            Outcome::Arrival(self.state(&step.target), update)
        };
        let moves = step.choices().map(|choice| {
            let process = machine.edges[choice.edge].process;
            let selected = machine
                .selected_by(choice)
                .into_iter()
                .map(|(_, value)| value);
            let edge = choice.edge.index() - machine.processes[process].first_edge;
            (process.index(), edge, selected.collect())
        });
        let before = arrival.iter().map(|&atom| step.update.inverse(atom));
        let atoms = step
            .guard
            .iter()
            .chain(&step.non_negative)
            .copied()
            .chain(before);
        enabling.entry((moves.collect(), outcome)).or_default()[0]
            .insert(atoms.map(|atom| self.atom(atom)).collect());
        Ok(())
    }

    fn add_oracle(&self, state: &State, enabling: &mut Enabling) {
        let system = self.system;
        for transition in system.all_transitions(state) {
            let FlatStep {
                transition,
                update,
                non_negative,
                ..
            } = FlatStep::of(system.clock_count(), &[], transition);
            let outcome = match transition.target.map_err(|fault| fault.site) {
                Ok(target) => Outcome::Arrival(
                    target,
                    (0..self.clocks.len())
                        .map(|x| update.of(ClockId(x)))
                        .collect(),
                ),
                Err(Site::Guard(..)) => Outcome::Fault("guard"),
                Err(Site::Statements(..)) => Outcome::Fault("update"),
                Err(Site::Invariant(..)) => Outcome::Fault("invariant"),
            };
            let moves = transition.step.iter().map(|&(process, edge)| {
                (
                    process.0,
                    self.position(process, &system.edge_ref(process, edge)),
                    system.selected(process, edge),
                )
            });
            let before = transition.arrival.iter().map(|&atom| update.inverse(atom));
            let atoms = transition
                .guard
                .iter()
                .copied()
                .chain(non_negative)
                .chain(before);
            enabling.entry((moves.collect(), outcome)).or_default()[1].insert(atoms.collect());
        }
    }

    fn position(&self, process: ProcessId, edge: &EdgeRef) -> usize {
        let position = self.edges[process.0].iter().position(|other| other == edge);
        position.expect("it is an edge of its process")
    }

    /// The valuations that meet the invariant, unless it has a fault or there are none.
    fn compare_invariants(
        &self,
        packed: &[Word],
        state: &State,
    ) -> Result<Option<Zone>, Disagreement> {
        let (mut atoms, all) = (Vec::new(), || Zone::all(self.system.clock_count()));
        let truth = self.machine.invariant(packed, &mut atoms);
        let atoms: Vec<_> = atoms.into_iter().map(|atom| self.atom(atom)).collect();
        let found = (truth != Invariant::False)
            .then(|| all().constrain(&atoms))
            .flatten();
        let found = found.map(|zone| (zone, truth == Invariant::True));
        let expected = (self.system.invariant(state))
            .and_then(|it| Some((all().constrain(&it.atoms)?, it.fault.is_none())));
        ensure!(
            "steps",
            found == expected,
            "the invariant and its soundness are {found:?}, not {expected:?}"
        );
        Ok(found.and_then(|(zone, is_sound)| is_sound.then_some(zone)))
    }

    pub(super) fn compare_steps(
        &self,
        packed: &[Word],
        steps: &[Step],
        coverage: &mut Coverage,
    ) -> Result<(), Disagreement> {
        let (state, mut enabling) = (self.state(packed), Enabling::new());
        let Some(zone) = self.compare_invariants(packed, &state)? else {
            return Ok(());
        };
        let passes = self.machine.lets_time_pass(packed);
        ensure!(
            "steps",
            passes == self.system.lets_time_pass(&state),
            "that time passes is {passes} for the engine only"
        );
        steps
            .iter()
            .try_for_each(|step| self.add_engine(step, &mut enabling))?;
        self.add_oracle(&state, &mut enabling);
        for ((moves, outcome), [engine, oracle]) in &enabling {
            coverage.hit(match outcome {
                Outcome::Arrival(..) => "uppaal_steps_compared",
                Outcome::Fault(_) => "uppaal_faulty_steps_compared",
            });
            if engine != oracle
                && difference([&union(engine), &union(oracle)], &zone, false).is_some()
            {
                let others: Vec<_> = enabling
                    .keys()
                    .filter(|key| key.0 == *moves && key.1 != *outcome)
                    .map(|key| &key.1)
                    .collect();
                let detail = format!(
                    "{moves:?} gives {outcome:?} under {engine:?} for the engine, but under {oracle:?} for the oracle; it also gives {others:?}"
                );
                return Err(Disagreement::new("steps", detail));
            }
        }
        Ok(())
    }
}
