//! Breadth-first search over one valuation per region.
//!
//! A region fixes the integer part of every clock, which fractions are zero, and the order of the
//! fractions. Offsets are integers, so every update keeps fractions, and the valuations of one
//! region take the same steps into the same regions. There are finitely many under a horizon.
//!
//! Values are `i128` over the denominator `2(n + 1)` for `n` clocks. A valuation that is explored
//! is below `(n + 1)(horizon + 1)`, with a horizon of 32 bits, and an assignment adds at most
//! 10^12. Nothing can overflow.

use crate::language::atom::Atom;
use crate::language::moment::Moment;
use crate::language::step::{Fault, State, Transition};
use crate::language::system::System;
use crate::language::tchecker::network::Network;
use crate::language::valuation::Valuation;
use crate::paper::fold::Fold;
use crate::paper::region::{move_to_representative, origin};
use num_rational::BigRational;
use num_traits::Zero;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;
use std::rc::Rc;

/// What to look for, and how hard.
#[derive(Clone, Copy, Debug)]
pub struct Query<'a> {
    /// The labels of a target. Without labels, no state is a target.
    pub labels: &'a [String],
    /// A configuration with a clock above this is not explored further. The horizon has no effect
    /// on a model whose constants are within it and whose clocks are only set to constants or
    /// copied (without diagonals, also increased): large values are then folded back exactly.
    pub horizon: u32,
    /// The most configurations to keep.
    pub max_configurations: usize,
    /// Whether to stop at the first target, or go on to find all states and any fault.
    pub stop_at_target: bool,
}

/// The answer to a [`Query`].
#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    /// This run ends in a target.
    Reachable(Vec<Moment>),
    /// No run ends in a target.
    Unreachable,
    /// No run that stays within the horizon ends in a target.
    NotWithinHorizon,
    /// No target was met before the cap on configurations.
    CapHit,
}

/// Everything that a search learnt.
#[derive(Clone, Debug, PartialEq)]
pub struct Report {
    /// Whether a target is reachable.
    pub outcome: Outcome,
    /// Discrete states that are reachable.
    pub states: BTreeSet<State>,
    /// The first reachable fault that was met. A fault ends its own run, not the search.
    pub fault: Option<Fault>,
    /// Whether everything was explored. Then `states` is exact, and so is the absence of a fault.
    pub exhaustive: bool,
    /// The number of configurations kept.
    pub configurations: usize,
}

/// Explores the network.
pub fn search(network: &Network, query: Query) -> Report {
    search_of(network, query)
}

/// Explores any system.
pub fn search_of(system: &dyn System, query: Query) -> Report {
    let zero = origin(system.clock_count());
    let horizon = i128::from(query.horizon) * zero.denominator;
    let mut graph = Graph {
        system,
        query,
        fold: system
            .extent()
            .and_then(|e| Fold::of(e, query.horizon.into())),
        states: FxHashMap::default(),
        seen: FxHashSet::default(),
        nodes: Vec::new(),
        fault: None,
        capped: false,
    };
    for beginning in system.beginnings() {
        graph.enter(&beginning, zero.clone(), Origin::Start);
    }
    let (mut run, mut cut_short) = (None, false);
    let mut next = 0;
    while let Some(node) = graph.nodes.get(next) {
        if node.discrete.is_target && run.is_none() {
            run = Some(graph.run_to(next));
            if query.stop_at_target {
                cut_short = true;
                break;
            }
        }
        if graph.fold.is_none() && node.clocks.numerators.iter().any(|&x| x > horizon) {
            cut_short = true;
        } else if !graph.capped {
            graph.expand(next);
        }
        next += 1;
    }
    Report {
        outcome: match run {
            Some(run) => Outcome::Reachable(run),
            None if graph.capped => Outcome::CapHit,
            None if cut_short => Outcome::NotWithinHorizon,
            None => Outcome::Unreachable,
        },
        states: graph.states.into_keys().collect(),
        fault: graph.fault,
        exhaustive: !cut_short && !graph.capped,
        configurations: graph.nodes.len(),
    }
}

/// What holds of a discrete state whatever the clocks are.
struct Discrete {
    id: usize,
    state: State,
    is_target: bool,
    lets_time_pass: bool,
    invariant: Vec<Atom>,
    transitions: Vec<Transition>,
}

struct Node {
    discrete: Rc<Discrete>,
    clocks: Valuation<i128>,
    origin: Origin,
}

#[derive(Clone, Copy)]
enum Origin {
    Start,
    Delay { parent: usize },
    Step { parent: usize, transition: usize },
}

struct Graph<'a> {
    system: &'a dyn System,
    query: Query<'a>,
    fold: Option<Fold>,
    states: FxHashMap<State, Rc<Discrete>>,
    seen: FxHashSet<(usize, Vec<i128>)>,
    nodes: Vec<Node>,
    fault: Option<Fault>,
    capped: bool,
}

impl Graph<'_> {
    fn expand(&mut self, parent: usize) {
        let discrete = Rc::clone(&self.nodes[parent].discrete);
        for (transition, taken) in discrete.transitions.iter().enumerate() {
            if let Ok(clocks) = self.nodes[parent].clocks.after(taken) {
                self.enter(&taken.target, clocks, Origin::Step { parent, transition });
            }
        }
        if discrete.lets_time_pass {
            let clocks = &self.nodes[parent].clocks;
            let later = clocks.delayed(&clocks.delay_to_next_region());
            if later.violated(&discrete.invariant).is_none() {
                self.add(discrete, later, Origin::Delay { parent });
            }
        }
    }

    fn enter(&mut self, target: &Result<State, Fault>, clocks: Valuation<i128>, origin: Origin) {
        match target {
            Ok(state) => {
                let discrete = self.discrete(state);
                self.add(discrete, clocks, origin);
            }
            Err(fault) => self.fault = self.fault.or(Some(*fault)),
        }
    }

    fn discrete(&mut self, state: &State) -> Rc<Discrete> {
        if let Some(known) = self.states.get(state) {
            return Rc::clone(known);
        }
        let invariant = self.system.invariant(state);
        let discrete = Rc::new(Discrete {
            id: self.states.len(),
            state: state.clone(),
            is_target: self.system.is_target(state, self.query.labels),
            lets_time_pass: self.system.lets_time_pass(state),
            invariant: invariant.expect("it held on entry").atoms,
            transitions: self.system.all_transitions(state),
        });
        self.states.insert(state.clone(), Rc::clone(&discrete));
        discrete
    }

    fn add(&mut self, discrete: Rc<Discrete>, mut clocks: Valuation<i128>, origin: Origin) {
        if let Some(fold) = &self.fold {
            fold.apply(&mut clocks);
        }
        move_to_representative(&mut clocks);
        if !self.seen.insert((discrete.id, clocks.numerators.clone())) {
            return;
        }
        self.capped |= self.nodes.len() >= self.query.max_configurations;
        if !self.capped {
            self.nodes.push(Node {
                discrete,
                clocks,
                origin,
            });
        }
    }

    /// Follows the path to a node with true values. Their fractions are ordered as the nodes' are.
    fn run_to(&self, node: usize) -> Vec<Moment> {
        let mut path = vec![&self.nodes[node]];
        while let Origin::Delay { parent } | Origin::Step { parent, .. } =
            path[path.len() - 1].origin
        {
            path.push(&self.nodes[parent]);
        }
        let start = &path[path.len() - 1].discrete.state;
        let mut run = vec![Moment::start(self.system, start.clone())];
        let (mut clocks, mut waited) = (run[0].clocks.clone(), BigRational::zero());
        for node in path.into_iter().rev() {
            match node.origin {
                Origin::Start => {}
                Origin::Delay { .. } => {
                    let delay = clocks.delay_to_next_region();
                    clocks = clocks.delayed(&delay);
                    waited += delay;
                }
                Origin::Step { parent, transition } => {
                    let taken = &self.nodes[parent].discrete.transitions[transition];
                    clocks = clocks.after(taken).expect("a region moves as one");
                    let (step, state) = (taken.step.clone(), node.discrete.state.clone());
                    let delay = std::mem::take(&mut waited);
                    run.push(run[run.len() - 1].then(delay, step, state, clocks.clone()));
                }
            }
        }
        run
    }
}
