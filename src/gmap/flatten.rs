//! The flattened network: a node per (locations, integer values) reachable if clocks are ignored.

use super::graph::{Arc, ArcId, Graph, NodeId, Transition};
use super::observed::Observed;
use crate::clock::{Atom, Update};
use crate::intern::Interner;
use crate::limits::{Reason, Stop};
use crate::model::{EdgeId, FaultKind, Invariant, Machine, PlaceId, Step, Stepper, Word};
use std::ops::ControlFlow;

/// Turns the target and the update of a step into those of one that is as good.
pub(crate) type Redirection<'a> = Box<dyn FnMut(&mut Vec<Word>, &mut Update) + 'a>;

/// A flattening that can be continued. What is there so far is a part of the whole.
pub(crate) struct Flattening<'a> {
    machine: &'a Machine<'a>,
    observed: Observed<'a>,
    redirection: Option<Redirection<'a>>,
    pub states: Interner<Word>,
    pub graph: Graph,
    roots: usize,
    expanded: usize,
    /// A measure of time and memory: steps, with their words and about the atoms that cross them.
    work: usize,
    started: bool,
}

/// Whether the network is a single automaton in the paper's sense.
pub(super) fn is_lone_automaton(machine: &Machine) -> bool {
    machine.processes.len() == 1 && machine.cells.is_empty()
}

impl<'a> Flattening<'a> {
    /// The most work that is ever spent on flattening.
    pub(crate) const MAX_WORK: usize = 64_000_000;

    /// Starts from the initial states.
    pub(crate) fn new(machine: &'a Machine<'a>) -> Self {
        Self::observing(machine, Observed::default())
    }

    /// Like [`new`](Self::new), with the atoms of a query among those that states test.
    pub(crate) fn observing(machine: &'a Machine<'a>, observed: Observed<'a>) -> Self {
        let states = Interner::with_width(machine.words);
        Self {
            machine,
            observed,
            redirection: None,
            states,
            graph: Graph::default(),
            roots: 0,
            expanded: 0,
            work: 0,
            started: false,
        }
    }

    /// Like [`new`](Self::new), but a lone automaton has all its locations, as in the paper.
    pub(crate) fn of_paper(machine: &'a Machine<'a>) -> Self {
        let mut flattening = Self::new(machine);
        if is_lone_automaton(machine) {
            let mut state = vec![0; machine.words];
            for place in (0..machine.places.len()).map(PlaceId::new) {
                machine.move_to(place, &mut state);
                flattening.add_root(&state);
            }
        }
        flattening
    }

    /// Starts again, on the representatives of states under a symmetry. A renaming of clocks is an
    /// update like any other, so each gets the very set that it has in the whole network.
    pub(crate) fn redirected(self, redirection: Redirection<'a>) -> Self {
        Self {
            redirection: Some(redirection),
            ..Self::observing(self.machine, self.observed)
        }
    }

    /// The node of `state`, to which `update` is then made to lead.
    fn node(&mut self, state: &[Word], update: &mut Update) -> NodeId {
        let Some(redirect) = &mut self.redirection else {
            return NodeId::new(self.states.intern(state).0);
        };
        let mut state = state.to_vec();
        redirect(&mut state, update);
        NodeId::new(self.states.intern(&state).0)
    }

    fn add_root(&mut self, state: &[Word]) {
        if self.machine.invariant(state, &mut Vec::new()) == Invariant::True {
            self.node(state, &mut Update::default());
        }
        self.roots = self.states.len();
        self.graph.nodes = self.roots;
    }

    /// Continues until the flattening is whole (`true`) or has cost `budget` in all (`false`).
    pub(crate) fn extend(&mut self, budget: usize, stop: &Stop) -> Result<bool, Reason> {
        let machine = self.machine;
        if !self.started {
            let mut count = 0;
            let roots = machine.initial_states(|state| {
                self.add_root(state);
                count += machine.words;
                if count > budget {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            });
            self.started = roots.is_continue();
        }
        let mut stepper = Stepper::new(machine);
        while self.started && self.expanded < self.states.len() && self.work <= budget {
            stop.check_sometimes(self.expanded)?;
            if !self.expand(&mut stepper, budget) {
                break;
            }
        }
        self.graph.nodes = self.states.len();
        Ok(self.started && self.expanded == self.states.len())
    }

    /// Adds the steps of the next state, unless they alone would double the `budget`.
    fn expand(&mut self, stepper: &mut Stepper, budget: usize) -> bool {
        let (machine, source) = (self.machine, NodeId::new(self.expanded));
        let state = self.states.get(self.expanded).to_vec();
        let (mut invariant, mut scratch, mut transition) =
            (Vec::new(), Vec::new(), Transition::default());
        machine.invariant(&state, &mut invariant);
        let mut tested: Vec<Atom> = invariant.clone();
        self.observed.at(machine, &state, &mut tested);
        let (arcs, mut label) = (self.graph.arcs.len(), 0);
        let finished = stepper.steps(&state, |step| {
            label += 1;
            self.work += 4 + machine.words + machine.processes.len() / 4 + 2 * machine.dimension;
            let cut_short = step
                .fault
                .is_some_and(|fault| fault.kind == FaultKind::TooManySteps);
            if cut_short || self.work / 2 > budget {
                return ControlFlow::Break(());
            }
            transition.required.clone_from(&step.non_negative);
            transition.update.clone_from(&step.update);
            let target = match step.fault.map_or_else(
                || machine.invariant(&step.target, &mut scratch),
                Invariant::Faulty,
            ) {
                Invariant::False => return ControlFlow::Continue(()),
                Invariant::True => Some(self.node(&step.target, &mut transition.update)),
                Invariant::Faulty(_) if step.fault.is_some() => None,
                Invariant::Faulty(_) => {
                    // These stand in for the target's set, which would hold no trivial atom.
                    let atoms = scratch.iter().filter(|atom| !atom.is_trivial());
                    transition
                        .required
                        .extend(atoms.map(|&atom| step.update.inverse(atom)));
                    None
                }
            };
            tested.extend(&step.guard);
            transition.guard.clone_from(&step.guard);
            transition.guard.extend(&invariant);

            let transition = self.graph.transition(&transition);
            self.graph.arcs.push(Arc {
                source,
                target,
                transition,
                label: label - 1,
            });
            ControlFlow::Continue(())
        });
        if finished.is_break() {
            self.graph.arcs.truncate(arcs);
            return false;
        }
        tested.sort_unstable();
        tested.dedup();
        self.graph
            .seeds
            .extend(tested.iter().map(|&atom| (source, atom)));
        self.expanded += 1;
        true
    }

    /// The edges of the step behind `arc`.
    pub(crate) fn edges(&self, arc: ArcId) -> Vec<EdgeId> {
        self.step(arc).edges
    }

    pub(crate) fn step(&self, arc: ArcId) -> Step {
        let Arc { source, label, .. } = self.graph.arcs[arc];
        let mut labels = 0..;
        let wanted = |step: &Step| match labels.next() {
            Some(next) if next == label => ControlFlow::Break(step.clone()),
            _ => ControlFlow::Continue(()),
        };
        let found = Stepper::new(self.machine).steps(self.states.get(source.index()), wanted);
        found.break_value().expect("steps come in a fixed order")
    }

    /// A root, and the arcs of a shortest path from it to `node`.
    pub(crate) fn path_to(&self, mut node: NodeId) -> (NodeId, Vec<ArcId>) {
        let (starts, incoming) = self.graph.incoming();
        let mut path = Vec::new();
        while node.index() >= self.roots {
            // The first arc into a node is the one that found it.
            let arc = incoming[starts[node.index()]];
            path.push(arc);
            node = self.graph.arcs[arc].source;
        }
        path.reverse();
        (node, path)
    }
}
