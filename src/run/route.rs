//! A route: the steps of a run and all that they ask of the clocks, without the times.

use crate::clock::{Atom, Update};
use crate::model::{EdgeId, Machine, SelectionId, Step, Stepper, Variant, Word};
use std::ops::ControlFlow;

/// A sequence of steps that some timed run follows.
#[derive(Clone, Debug)]
pub(crate) struct Path {
    pub initial: Vec<Word>,
    pub steps: Vec<(Vec<EdgeId>, Option<Variant>)>,
}

/// A delay, and then a step or only a test.
#[derive(Clone, Debug, Default)]
pub(crate) struct Leg {
    pub may_wait: bool,
    /// What must hold after the delay, the invariants before and after the step included.
    /// Invariants are convex, so one that holds at both ends of a delay holds throughout.
    pub guard: Vec<Atom>,
    pub update: Update,
    /// None if the leg only waits.
    pub edges: Vec<EdgeId>,
    pub selections: Vec<SelectionId>,
    pub target: Vec<Word>,
}

impl Leg {
    /// Waits in `state` until `atoms` hold.
    pub(crate) fn wait(machine: &Machine, state: &[Word], atoms: &[Atom]) -> Self {
        let mut guard = Vec::new();
        machine.invariant(state, &mut guard);
        guard.extend(atoms);
        Self {
            may_wait: machine.lets_time_pass(state),
            guard,
            target: state.to_vec(),
            ..Self::default()
        }
    }

    /// Asks that `atoms` hold in `state`, without waiting.
    pub(crate) fn test(machine: &Machine, state: &[Word], atoms: &[Atom]) -> Self {
        Self {
            may_wait: false,
            ..Self::wait(machine, state, atoms)
        }
    }

    /// Waits in `source`, and takes `step` or runs into its fault.
    pub(crate) fn step(machine: &Machine, source: &[Word], step: &Step) -> Self {
        let mut leg = Self::wait(machine, source, &step.guard);
        leg.guard.extend(&step.non_negative);
        leg.update.clone_from(&step.update);
        leg.edges.clone_from(&step.edges);
        leg.selections.clone_from(&step.selections);
        if step.fault.is_none() {
            let mut invariant = Vec::new();
            machine.invariant(&step.target, &mut invariant);
            leg.require_after(&invariant);
            leg.target.clone_from(&step.target);
        }
        leg
    }

    /// Makes `atoms` hold just after the step.
    pub(crate) fn require_after(&mut self, atoms: &[Atom]) {
        let before = atoms.iter().map(|&atom| self.update.inverse(atom));
        self.guard.extend(before);
    }

    pub(crate) fn is_step(&self) -> bool {
        !self.edges.is_empty()
    }
}

/// Legs from an initial state, with all clocks at zero.
#[derive(Clone, Debug)]
pub(crate) struct Route {
    pub initial: Vec<Word>,
    pub legs: Vec<Leg>,
}

impl Route {
    /// `None` if the path is not one of the machine's. Its priorities are left to the checker.
    pub(crate) fn of_path(machine: &Machine, path: &Path) -> Option<Self> {
        let mut stepper = Stepper::new(machine);
        let mut route = Self {
            initial: path.initial.clone(),
            legs: Vec::new(),
        };
        for (edges, variant) in &path.steps {
            let (source, guard) = (
                route.end(),
                variant.as_ref().map_or(&[][..], |variant| &variant.guard),
            );
            // The guard decides who hears a broadcast, which spares trying every set of receivers.
            let refutes = |atom: &Atom| {
                let opposite = atom.negated();
                guard.iter().any(|known| {
                    known.context() == opposite.context() && known.bound <= opposite.bound
                })
            };
            let wanted = |step: &Step| match variant {
                _ if step.edges != *edges => ControlFlow::Continue(()),
                None if step.variant().is_none() => {
                    ControlFlow::Break(Leg::step(machine, source, step))
                }
                Some(variant) if variant.selections == step.selections => {
                    let guard = variant.guard.clone();
                    ControlFlow::Break(Leg::step(
                        machine,
                        source,
                        &Step {
                            guard,
                            ..step.clone()
                        },
                    ))
                }
                _ => ControlFlow::Continue(()),
            };
            let may_hold = |atoms: &[Atom]| !atoms.iter().any(refutes);
            let selections = variant
                .iter()
                .flat_map(|variant| variant.selections.iter().copied());
            let selections = selections.chain(std::iter::repeat(SelectionId::default()));
            stepper.want(edges.iter().copied().zip(selections));
            let leg = stepper
                .steps_where(source, may_hold, wanted)
                .break_value()?;
            route.legs.push(leg);
        }
        Some(route)
    }

    /// The state after this many legs.
    pub(crate) fn state(&self, legs: usize) -> &[Word] {
        self.legs[..legs]
            .last()
            .map_or(&self.initial, |leg| &leg.target)
    }

    pub(crate) fn prefix(&self, legs: usize) -> Self {
        Self {
            initial: self.initial.clone(),
            legs: self.legs[..legs].to_vec(),
        }
    }

    pub(crate) fn end(&self) -> &[Word] {
        self.state(self.legs.len())
    }
}
