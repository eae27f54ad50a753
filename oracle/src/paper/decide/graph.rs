//! The graph of regions, with all its arcs.
//!
//! Its nodes are those of [`search`](crate::search), and large values are folded in the same way,
//! though by the constants of the states that are met, their predicates included.
//! A *timed* graph has one more clock, the timer, which nothing reads or sets and which is folded
//! to its fraction. Each arc records what was folded away, so true values can be recovered.

use super::answer::{Decision, Limits};
use super::discrete::Discrete;
pub(super) use super::discrete::Literal;
use crate::language::ids::ClockId;
use crate::language::query::Predicate;
use crate::language::step::{Fault, FaultKind, State};
use crate::language::system::{Extent, System};
use crate::language::valuation::Valuation;
use crate::paper::fold::Fold;
use crate::paper::region::{move_to_representative, origin};
use rustc_hash::FxHashMap;
use std::rc::Rc;

pub(super) struct Node {
    pub discrete: Rc<Discrete>,
    pub clocks: Valuation<i128>,
    pub arcs: Vec<Arc>,
    /// Whether a limit kept some arc out.
    pub cut: bool,
    /// Whether it has no step, not even into a fault, and time cannot take it to another region.
    pub stuck: bool,
}

pub(super) struct Arc {
    pub target: usize,
    /// Its place among the transitions of its source, or `None` for a delay into the next region.
    pub transition: Option<usize>,
    /// For each clock, zero included, the whole units that the target's valuation lacks.
    pub folded: Vec<i128>,
}

pub(super) struct Graph {
    pub nodes: Vec<Node>,
    pub initial: Vec<usize>,
    /// Reachable discrete states, among them those of all nodes.
    pub states: Vec<Rc<Discrete>>,
    pub timer: Option<ClockId>,
    fault: Option<Fault>,
}

impl Graph {
    pub fn of(
        system: &dyn System,
        predicates: &[&dyn Predicate],
        timed: bool,
        limits: Limits,
    ) -> Graph {
        // States show their constants one by one, so a fold may turn out too coarse. Then the work
        // starts again: with a larger constant within the horizon, with diagonals, or with no fold.
        let mut extent = Some(system.extent().unwrap_or_default());
        loop {
            let mut builder = Builder {
                system,
                predicates,
                limits,
                extent,
                fold: extent.and_then(|e| Fold::of(e, limits.horizon.into())),
                state_ids: FxHashMap::default(),
                node_ids: FxHashMap::default(),
                graph: Graph {
                    nodes: Vec::new(),
                    initial: Vec::new(),
                    states: Vec::new(),
                    timer: timed.then_some(ClockId(system.clock_count() + 1)),
                    fault: None,
                },
            };
            builder.begin();
            let mut next = 0;
            while next < builder.graph.nodes.len() && builder.extent == extent {
                builder.expand(next);
                next += 1;
            }
            if builder.extent == extent {
                return builder.graph;
            }
            extent = builder.extent;
        }
    }

    pub fn is_exhaustive(&self) -> bool {
        !self.nodes.iter().any(|node| node.cut)
    }

    /// Whether something exists, given whether the graph shows it.
    pub fn settle(&self, found: bool) -> Option<bool> {
        (found || self.is_exhaustive()).then_some(found)
    }

    pub fn satisfying(&self, literal: Literal) -> Vec<usize> {
        let holds = |node: &Node| node.discrete.satisfies(&node.clocks, literal);
        let all = 0..self.nodes.len();
        all.filter(|&n| holds(&self.nodes[n])).collect()
    }

    /// Whether a reachable configuration satisfies the literal.
    pub fn reaches(&self, literal: Literal) -> Option<bool> {
        self.settle(!self.satisfying(literal).is_empty())
    }

    pub fn query_fault(&self) -> Option<FaultKind> {
        let mut formulas = self.states.iter().flat_map(|state| &state.formulas);
        formulas.find_map(|formula| formula.as_ref().err().copied())
    }

    pub fn decision<T>(&self, answer: T) -> Decision<T> {
        Decision {
            answer,
            fault: self.fault,
            query_fault: self.query_fault(),
            exhaustive: self.is_exhaustive(),
            configurations: self.nodes.len(),
        }
    }
}

struct Builder<'a> {
    system: &'a dyn System,
    predicates: &'a [&'a dyn Predicate],
    limits: Limits,
    /// It grows with the states that are met, as long as there is a fold.
    extent: Option<Extent>,
    fold: Option<Fold>,
    state_ids: FxHashMap<State, usize>,
    node_ids: FxHashMap<(usize, Vec<i128>), usize>,
    graph: Graph,
}

impl Builder<'_> {
    /// Adds the initial nodes, whatever the limits.
    fn begin(&mut self) {
        let zero = origin(self.system.clock_count() + usize::from(self.graph.timer.is_some()));
        for beginning in self.system.beginnings() {
            if let Some(state) = self.enter(&beginning) {
                let node = self.node(state, zero.clone(), usize::MAX);
                self.graph.initial.extend(node);
            }
        }
    }

    fn expand(&mut self, n: usize) {
        let node = &mut self.graph.nodes[n];
        let (discrete, clocks) = (Rc::clone(&node.discrete), node.clocks.clone());
        let horizon = i128::from(self.limits.horizon) * clocks.denominator;
        if self.fold.is_none() && clocks.numerators.iter().any(|&x| x > horizon) {
            node.cut = true;
            return;
        }
        let mut stuck = true;
        for (t, transition) in discrete.transitions.iter().enumerate() {
            if let Ok(after) = clocks.after(transition) {
                stuck = false;
                if let Some(state) = self.enter(&transition.target) {
                    self.link(n, Some(t), state, after);
                }
            }
        }
        let later = clocks.delayed(&clocks.delay_to_next_region());
        if discrete.may_wait_until(&later) {
            stuck = false;
            self.link(n, None, self.state_ids[&discrete.state], later);
        }
        self.graph.nodes[n].stuck = stuck;
    }

    /// The number of a discrete state, or `None` for a fault.
    fn enter(&mut self, target: &Result<State, Fault>) -> Option<usize> {
        self.graph.fault = self.graph.fault.or(target.as_ref().err().copied());
        let state = target.as_ref().ok()?;
        if !self.state_ids.contains_key(state) {
            let discrete = Discrete::of(self.system, state, self.predicates);
            if self.fold.is_some() {
                self.extent = self.extent.and_then(|extent| discrete.widen(extent));
            }
            self.state_ids.insert(state.clone(), self.state_ids.len());
            self.graph.states.push(Rc::new(discrete));
        }
        Some(self.state_ids[state])
    }

    fn link(&mut self, n: usize, transition: Option<usize>, state: usize, mut v: Valuation<i128>) {
        let mut folded = v.numerators.clone();
        if let Some(timer) = self.graph.timer {
            v.numerators[timer.0] %= v.denominator;
        }
        if let Some(fold) = &self.fold {
            fold.apply(&mut v);
        }
        for (lost, kept) in folded.iter_mut().zip(&v.numerators) {
            *lost = (*lost - kept) / v.denominator;
        }
        move_to_representative(&mut v);
        match self.node(state, v, self.limits.max_configurations) {
            Some(target) => self.graph.nodes[n].arcs.push(Arc {
                target,
                transition,
                folded,
            }),
            None => self.graph.nodes[n].cut = true,
        }
    }

    /// The number of a node, unless it is new and there are already `most`.
    fn node(&mut self, state: usize, clocks: Valuation<i128>, most: usize) -> Option<usize> {
        let (key, new) = ((state, clocks.numerators.clone()), self.graph.nodes.len());
        if let Some(&known) = self.node_ids.get(&key) {
            return Some(known);
        }
        if new >= most {
            return None;
        }
        self.node_ids.insert(key, new);
        self.graph.nodes.push(Node {
            discrete: Rc::clone(&self.graph.states[state]),
            clocks,
            arcs: Vec::new(),
            cut: false,
            stuck: false,
        });
        Some(new)
    }
}
