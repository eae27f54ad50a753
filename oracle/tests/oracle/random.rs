//! Seeded random atoms, zones and models.

use crate::build::*;
use fastrand::Rng;
use uta_oracle::atom::Atom;
use uta_oracle::model::{Conjunct, Edge, Model, Relation};
use uta_oracle::zone::Zone;

pub fn atoms(rng: &mut Rng, clocks: usize, size: i128, most: usize) -> Vec<Atom> {
    let count = rng.usize(0..=most);
    let atom = |_| {
        let x = rng.usize(0..=clocks);
        let y = (x + rng.usize(1..=clocks)) % (clocks + 1);
        let c = match (x, y) {
            (0, _) => rng.i128(-size..=0),
            (_, 0) => rng.i128(0..=size),
            _ => rng.i128(-size..=size),
        };
        if rng.bool() { lt(x, y, c) } else { le(x, y, c) }
    };
    (0..count).map(atom).collect()
}

pub fn zone(rng: &mut Rng, clocks: usize, size: i128) -> Zone {
    let attempt = |_| Zone::all(clocks).constrain(&atoms(rng, clocks, size, 4));
    (0..100).find_map(attempt).expect("most are not empty")
}

/// What a random model may use, besides bounds on its two clocks and resets.
#[derive(Clone, Copy)]
pub struct Features {
    pub diagonals: bool,
    /// The least and the largest `d` in `x = y + d`.
    pub offsets: (i64, i64),
}

pub const ANYTHING: Features = Features {
    diagonals: true,
    offsets: (-2, 1),
};

fn constraint(rng: &mut Rng, features: Features) -> Conjunct {
    use Relation::*;
    let (x, relation) = (rng.usize(1..=2), rng.choice([Lt, Le, Eq, Ge, Gt]).unwrap());
    match features.diagonals && rng.u8(..3) == 0 {
        true => diagonal(x, 3 - x, relation, rng.i64(0..=2)),
        false => bound(x, relation, rng.i64(0..=3)),
    }
}

pub fn any_edge(rng: &mut Rng, features: Features, source: usize, target: usize) -> Edge {
    let mut edge = edge(source, target, &[], &[]);
    for _ in 0..rng.u8(0..=2) {
        edge.guard.push(constraint(rng, features));
    }
    for _ in 0..rng.u8(0..=2) {
        let (x, (least, largest)) = (rng.usize(1..=2), features.offsets);
        edge.statements.push(match rng.u8(..12) {
            0 => increment_n(),
            1..6 => set(x, rng.usize(1..=2), rng.i64(least..=largest)),
            _ => set(x, 0, rng.i64(-2..=2).max(0)),
        });
    }
    edge
}

/// Four locations on a chain, with three more edges. Counting `n` past 2 is a fault.
pub fn model(rng: &mut Rng, features: Features) -> Model {
    let mut edges: Vec<_> = (0..3).map(|l| any_edge(rng, features, l, l + 1)).collect();
    for _ in 0..3 {
        let (source, target) = (rng.usize(..3), rng.usize(..3));
        edges.push(any_edge(rng, features, source, target));
    }
    let mut model = with_n(automaton(2, &edges), 2);
    for location in &mut model.processes[0].locations {
        match rng.u8(..10) {
            0 => location.urgent = true,
            1 => location.invariant.push(constraint(rng, features)),
            2 | 3 => location
                .invariant
                .push(bound(rng.usize(1..=2), Relation::Le, rng.i64(1..=3))),
            _ => {}
        }
    }
    model
}
