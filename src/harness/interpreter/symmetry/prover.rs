//! Certificates with a symmetry as plain data, and a search by brute force that makes them.

use super::support::*;
use uta_oracle::atom::{Atom, Comparison};
use uta_oracle::evidence;
use uta_oracle::model::ClockId;
use uta_oracle::network::State;
use uta_oracle::pre::FlatStep;
use uta_oracle::simulation::AtomSet;
use uta_oracle::zone::Zone;

pub type Hints = Vec<(usize, Vec<u32>)>;

#[derive(Clone)]
pub struct Node {
    pub state: State,
    /// Those of the first node of a state count.
    pub g: Vec<Atom>,
    pub cuts: Vec<Atom>,
    pub zone: Vec<Atom>,
    pub rank: Option<u32>,
    pub hints: Hints,
}

#[derive(Clone)]
pub struct Draft {
    pub symmetry: Symmetry,
    pub start: Hints,
    pub nodes: Vec<Node>,
}

pub fn le(x: usize, y: usize, c: i128) -> Atom {
    Atom::new(ClockId(x), ClockId(y), Comparison::Le, c)
}

impl Draft {
    pub fn certificate(&self) -> Certificate {
        let (mut all, mut symmetry) = (
            Certificate::new(Covering::Simulation),
            self.symmetry.clone(),
        );
        let mut order = Vec::from_iter(0..self.nodes.len());
        order.sort_by_key(|&n| &self.nodes[n].state);
        let mut hints = |hints: &Hints| -> Vec<_> {
            let number = |n| NodeId(order.iter().position(|&k| k == n).unwrap_or(n) as u32);
            let hint = |(n, images): &(usize, Vec<u32>)| {
                (number(*n), symmetry.permutation(images.clone()))
            };
            hints.iter().map(hint).collect()
        };
        let written = |atoms: &[Atom]| -> Vec<_> {
            let write = |a: &Atom| {
                let (x, y) = (a.left.0 as u32, a.right.0 as u32);
                evidence::Atom(x, y, a.bound.comparison(), a.constant() as i64)
            };
            atoms.iter().map(write).collect()
        };
        for (node, images) in hints(&self.start) {
            all.push_renamed_start(node, images);
        }
        for same in order.chunk_by(|&a, &b| self.nodes[a].state == self.nodes[b].state) {
            let Node { state, g, cuts, .. } = &self.nodes[same[0]];
            let (g, cuts) = (all.set(written(g)), all.set(written(cuts)));
            let locations = state.locations.iter().map(|l| l.0 as u32);
            all.push_state(locations, state.values.clone(), g, Some(cuts));
            for node in same.iter().map(|&n| &self.nodes[n]) {
                all.push_renamed_node(written(&node.zone), node.rank, hints(&node.hints));
            }
        }
        all.symmetry = Some(symmetry);
        all
    }

    /// A search of a model that only resets clocks, and compares them with less than `limit`.
    pub fn search(case: &Case, symmetry: &Symmetry, limit: i128) -> Draft {
        let (system, clocks) = (case.system, case.system.clock_count());
        let g = Vec::from_iter((1..=clocks).flat_map(|x| [le(x, 0, limit), le(0, x, -limit)]));
        let mut draft = Draft {
            symmetry: symmetry.clone(),
            start: Vec::new(),
            nodes: Vec::new(),
        };
        let first = system.initial_states().remove(0);
        draft.start = draft.arrive(case, &g, &first, &first, &Zone::zero(clocks));
        let mut next = 0;
        while let Some(Node { state, zone, .. }) = draft.nodes.get(next).cloned() {
            let zone = Zone::all(clocks).constrain(&zone).unwrap();
            for transition in system.all_transitions(&state) {
                let step = FlatStep::of(clocks, &[], transition);
                if let (Some(zone), Ok(target)) = (zone.after(&step), &step.transition.target) {
                    let hints = draft.arrive(case, &g, &state, target, &zone);
                    draft.nodes[next].hints.extend(hints);
                }
            }
            next += 1;
        }
        draft
    }

    fn blocks(&self, state: &State) -> Vec<u32> {
        let parts = &self.symmetry.context;
        let is_own = |context: &&Context| {
            let locations = parts
                .processes
                .iter()
                .map(|&p| state.locations[p as usize].0 as u32);
            let values = parts.variables.iter().map(|&k| state.values[k as usize]);
            locations.eq(context.locations.clone()) && values.eq(context.values.clone())
        };
        self.symmetry
            .contexts
            .iter()
            .find(is_own)
            .unwrap()
            .blocks
            .clone()
    }

    /// A hint for each dealing, to a new node if no old one will do.
    fn arrive(&mut self, case: &Case, g: &[Atom], from: &State, to: &State, zone: &Zone) -> Hints {
        let (before, after, clocks) = (self.blocks(from), self.blocks(to), zone.clocks());
        let all = permutations(before.len() as u32);
        let dealt =
            |blocks: &[u32], t: &[u32]| Vec::from_iter(t.iter().map(|&m| blocks[m as usize]));
        let allowed = all.iter().filter(|t| dealt(&before, t) == before);
        let dealings: std::collections::BTreeSet<_> = allowed.map(|t| dealt(&after, t)).collect();
        let (set, mut hints) = (AtomSet::new(g), Hints::new());
        for dealing in dealings {
            let arrival = |t: &Vec<u32>| {
                let (state, sent) = image(&self.symmetry, t, to, clocks);
                let rename = |a: Atom| Atom {
                    left: ClockId(sent[a.left.0]),
                    right: ClockId(sent[a.right.0]),
                    ..a
                };
                let atoms = Vec::from_iter(zone.atoms().into_iter().map(rename));
                let mut zone = Zone::all(clocks).constrain(&atoms).unwrap();
                if case.system.lets_time_pass(&state) {
                    let invariant = case.system.sound_invariant(&state).unwrap();
                    zone = zone.delay().constrain(&invariant).unwrap();
                }
                let mut inverse = Vec::from_iter(0..t.len() as u32);
                inverse.sort_by_key(|&m| t[m as usize]);
                (state, zone, inverse)
            };
            let ways = all
                .iter()
                .filter(|t| dealt(&after, t) == dealing)
                .map(arrival);
            let ways: Vec<_> = ways.collect();
            let covered = ways.iter().find_map(|(state, zone, inverse)| {
                let listed = |node: &Node| Zone::all(clocks).constrain(&node.zone).unwrap();
                let covers =
                    |node: &Node| node.state == *state && set.is_simulated(zone, &listed(node));
                Some((self.nodes.iter().position(covers)?, inverse.clone()))
            });
            hints.push(covered.unwrap_or_else(|| {
                let (state, zone, inverse) =
                    ways.into_iter().min_by_key(|way| way.0.clone()).unwrap();
                self.nodes.push(Node {
                    state,
                    g: g.to_vec(),
                    cuts: Vec::new(),
                    zone: zone.atoms(),
                    rank: None,
                    hints: Hints::new(),
                });
                (self.nodes.len() - 1, inverse)
            }));
        }
        hints
    }
}
