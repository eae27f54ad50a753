//! Least upper and greatest lower bounds.
//!
//! The true value of a clock is its value in the node plus its *excess*, the units that folds took
//! from it. An arc hands each clock the excess of the clock that its value comes from, and adds
//! what it folds. So the excesses of a clock in a node are the weights of the paths to that pair
//! from a pair with none: an initial one, or zero in any node.
//!
//! Zones have integer constants, so a region is reachable whole. If a clock lies between two
//! integers there, it comes as near to each as one likes. A *level* is `2k` for the integer `k`,
//! and `2k + 1` for all that lies between `k` and `k + 1`.

use super::answer::{Estimate, Extreme};
use super::components::components;
use super::discrete::source;
use super::graph::{Graph, Literal, Node};
use crate::language::ids::ClockId;
use crate::language::query::{Extremum, Formula, Measure, Quantity};
use crate::language::step::FaultKind;
use std::cell::LazyCell;
use std::collections::VecDeque;

/// An excess or a level above all others. Sums stop at it, and no finite one comes near.
const ENDLESS: i128 = i128::MAX;

impl Graph {
    /// The bound on a measure over the configurations that satisfy the literal.
    pub fn bound(&self, extremum: Extremum, condition: Literal, measure: &dyn Measure) -> Estimate {
        let excesses = LazyCell::new(|| self.excesses(extremum));
        let mut levels = Vec::new();
        for n in self.satisfying(condition) {
            let node = &self.nodes[n];
            match measure.at(&node.discrete.state) {
                Ok(Quantity::Integer(value)) => levels.push(2 * i128::from(value)),
                Ok(Quantity::Clock(clock)) => {
                    levels.push(level(node, clock, excesses[self.pair(n, clock)]));
                    if extremum == Extremum::Supremum && node.cut && outwaits(node, condition) {
                        levels.push(ENDLESS);
                    }
                }
                Err(_) => {}
            }
        }
        let found = match levels.into_iter().reduce(|a, b| outer(extremum, a, b)) {
            None => Extreme::None,
            Some(ENDLESS) => Extreme::Unbounded,
            Some(level) if level % 2 == 0 => Extreme::Attained(level / 2),
            Some(level) => Extreme::Approached(outer(extremum, level - 1, level + 1) / 2),
        };
        let exact = found == Extreme::Unbounded || self.is_exhaustive();
        Estimate { found, exact }
    }

    /// Whether nothing that the graph lacks happens before this time.
    pub fn is_cut_only_after(&self, time: Extreme) -> bool {
        let (timer, time) = match (self.timer, time) {
            (Some(timer), Extreme::Attained(time)) => (timer, 2 * time),
            (Some(timer), Extreme::Approached(time)) => (timer, 2 * time + 1),
            _ => return false,
        };
        let excesses = LazyCell::new(|| self.excesses(Extremum::Infimum));
        let mut cut = self.nodes.iter().enumerate().filter(|(_, node)| node.cut);
        cut.all(|(n, node)| level(node, timer, excesses[self.pair(n, timer)]) >= time)
    }

    /// The first fault of a measure in a state where the first predicate may hold.
    pub fn fault_of(&self, measure: &dyn Measure) -> Option<FaultKind> {
        let states = self.states.iter();
        let mut asked = states.filter(|discrete| discrete.formulas[0] != Ok(Formula::False));
        asked.find_map(|discrete| measure.at(&discrete.state).err())
    }

    fn pair(&self, node: usize, clock: ClockId) -> usize {
        clock.0 * self.nodes.len() + node
    }

    /// The greatest or the least excess of each pair.
    fn excesses(&self, extremum: Extremum) -> Vec<i128> {
        let clocks = (0..self.nodes[0].clocks.numerators.len()).map(ClockId);
        let mut arcs = vec![Vec::new(); clocks.len() * self.nodes.len()];
        for (n, node) in self.nodes.iter().enumerate() {
            for arc in &node.arcs {
                let transition = arc.transition.map(|t| &node.discrete.transitions[t]);
                for clock in clocks.clone() {
                    let from =
                        transition.map_or(clock, |t| source(t, t.assignments.len(), clock).0);
                    let to = self.pair(arc.target, clock);
                    arcs[self.pair(n, from)].push((to, arc.folded[clock.0]));
                }
            }
        }
        if extremum == Extremum::Supremum {
            // An arc that adds something on a cycle adds it as often as one likes.
            let all = arcs.iter().enumerate();
            let ends = all.flat_map(|(from, out)| out.iter().map(move |&(to, _)| (from, to)));
            let component = components(arcs.len(), ends);
            for (from, out) in arcs.iter_mut().enumerate() {
                for (to, weight) in out {
                    if *weight > 0 && component[from] == component[*to] {
                        *weight = ENDLESS;
                    }
                }
            }
        }
        let starts = |&n| clocks.clone().map(move |clock| (self.pair(n, clock), 0));
        let mut pending: VecDeque<(usize, i128)> = self.initial.iter().flat_map(starts).collect();
        let mut best = vec![None; arcs.len()];
        while let Some((pair, excess)) = pending.pop_front() {
            if best[pair].is_none_or(|known| outer(extremum, known, excess) != known) {
                best[pair] = Some(excess);
                let onward = |&(to, weight): &(usize, i128)| (to, excess.saturating_add(weight));
                pending.extend(arcs[pair].iter().map(onward));
            }
        }
        let reached = |excess: Option<i128>| excess.expect("each node has a path from the start");
        best.into_iter().map(reached).collect()
    }
}

fn outer(extremum: Extremum, a: i128, b: i128) -> i128 {
    match extremum {
        Extremum::Supremum => a.max(b),
        Extremum::Infimum => a.min(b),
    }
}

fn level(node: &Node, clock: ClockId, excess: i128) -> i128 {
    let (value, unit) = (node.clocks.numerators[clock.0], node.clocks.denominator);
    let own = 2 * (value / unit) + i128::from(value % unit != 0);
    excess.saturating_mul(2).saturating_add(own)
}

/// Whether a run may wait for ever in the node, with the literal true from some time on.
fn outwaits(node: &Node, literal: Literal) -> bool {
    let last = node
        .discrete
        .endless_wait(&node.clocks)
        .and_then(|mut stages| stages.pop());
    last.is_some_and(|clocks| node.discrete.satisfies(&clocks, literal))
}
