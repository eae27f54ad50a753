//! An automorphism that is its own inverse, as what it does to configurations and steps.

use super::outline::{Outline, SortId, Store, Symbol, SymbolId};
use crate::clock::ClockId;
use crate::model::{EdgeId, Machine, ProcessId, SelectionId, Word};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// Things that trade places, each pair with the lesser first.
pub(crate) type Pairs<T> = Vec<(T, T)>;

#[derive(Default)]
pub(crate) struct Swap {
    pub processes: Pairs<ProcessId>,
    pub clocks: Pairs<ClockId>,
    /// Positions in [`Machine::cells`].
    pub cells: Pairs<usize>,
    /// The identities that trade places in a cell.
    pub values: BTreeMap<usize, Pairs<i64>>,
    edges: FxHashMap<EdgeId, EdgeId>,
    /// Those that trade places in the scratch cell of a `select`.
    selected: FxHashMap<usize, Pairs<i64>>,
}

pub(super) fn partner<T: Copy + PartialEq>(pairs: &[(T, T)], item: T) -> T {
    let other = |&(a, b): &(T, T)| (a == item).then_some(b).or((b == item).then_some(a));
    pairs.iter().find_map(other).unwrap_or(item)
}

/// Where each array starts among the cells or the clocks.
pub(super) fn starts(sizes: impl Iterator<Item = usize>, first: usize) -> Vec<usize> {
    sizes
        .scan(first, |next, size| {
            Some(std::mem::replace(next, *next + size))
        })
        .collect()
}

impl Swap {
    /// What a renaming of symbols that is its own inverse does, if it is an automorphism.
    pub(super) fn of(machine: &Machine, outline: &Outline, renaming: &[SymbolId]) -> Option<Self> {
        let images = outline.images(renaming)?;
        let (mut swap, mut stores) = (Self::default(), BTreeMap::new());
        let mut identities: FxHashMap<SortId, Pairs<i64>> = FxHashMap::default();
        for (symbol, image) in renaming.iter().enumerate() {
            match (
                *outline.symbols.get(symbol),
                *outline.symbols.get(image.index()),
            ) {
                (Symbol::Process(a), Symbol::Process(b)) if a < b => swap.processes.push((a, b)),
                (Symbol::Store(a), Symbol::Store(b)) => drop(stores.insert(a, b)),
                // Values that the model never names stay as they are, so all must if the sort moves.
                (Symbol::Identity(from, a), Symbol::Identity(to, b)) if from != to && a != b => {
                    return None;
                }
                (Symbol::Identity(sort, a), Symbol::Identity(_, b)) if a < b => {
                    identities.entry(sort).or_default().push((a, b))
                }
                _ => {}
            }
        }
        let (network, pairs) = (machine.network, |sort| {
            identities.get(&sort).map_or(&[][..], |pairs| pairs)
        });
        let cells = starts(network.variables.iter().map(|array| array.size), 0);
        let clocks = starts(network.clocks.iter().map(|array| array.size), 1);
        for (store, image) in stores {
            let shape = &outline.shapes[&store];
            let moved = |cell| {
                let offsets = shape
                    .coordinates(cell)
                    .map(|(axis, at)| (partner(pairs(axis.sort), at) - axis.first) * axis.stride);
                offsets.sum::<i64>() as usize
            };
            let moves = |from: usize, to: usize| {
                (0..shape.size)
                    .map(move |cell| (from + cell, to + moved(cell)))
                    .filter(|(a, b)| a < b)
            };
            match (store, image) {
                (Store::Variable(a), Store::Variable(b)) => {
                    swap.cells.extend(moves(cells[a], cells[b]));
                    let range = network.variables[a].min..=network.variables[a].max;
                    let values: Vec<_> = pairs(shape.values)
                        .iter()
                        .copied()
                        .filter(|pair| range.contains(&pair.0))
                        .collect();
                    let own = (cells[a]..cells[a] + shape.size).filter(|_| !values.is_empty());
                    swap.values.extend(own.map(|cell| (cell, values.clone())));
                }
                (Store::Clock(a), Store::Clock(b)) => {
                    swap.clocks.extend(
                        moves(clocks[a], clocks[b])
                            .map(|(a, b)| (ClockId::new(a), ClockId::new(b))),
                    );
                }
                (Store::Frame { first, .. }, _) if !pairs(shape.values).is_empty() => {
                    swap.selected
                        .insert(first as usize, pairs(shape.values).to_vec());
                }
                _ => {}
            }
        }
        let moved = outline
            .edges
            .iter()
            .enumerate()
            .filter(|&(_, &fact)| images[fact] != fact);
        let edge_of: FxHashMap<_, _> = moved
            .clone()
            .map(|(edge, &fact)| (fact, EdgeId::new(edge)))
            .collect();
        swap.edges = moved
            .map(|(edge, &fact)| (EdgeId::new(edge), edge_of[&images[fact]]))
            .collect();
        Some(swap)
    }

    pub(crate) fn rename_state(&self, machine: &Machine, state: &mut [Word]) {
        let processes = self
            .processes
            .iter()
            .map(|&(a, b)| (machine.processes[a].field, machine.processes[b].field));
        for (a, b) in processes.chain(
            self.cells
                .iter()
                .map(|&(a, b)| (machine.cells[a], machine.cells[b])),
        ) {
            let (in_a, in_b) = (a.get(state), b.get(state));
            a.set(state, in_b);
            b.set(state, in_a);
        }
        for (&cell, pairs) in &self.values {
            let field = machine.cells[cell];
            field.set(state, partner(pairs, field.get(state)));
        }
    }

    pub(crate) fn rename_clock(&self, clock: ClockId) -> ClockId {
        partner(&self.clocks, clock)
    }

    pub(super) fn rename_edge(
        &self,
        machine: &Machine,
        (edge, selection): (EdgeId, SelectionId),
    ) -> (EdgeId, SelectionId) {
        let (mut number, mut weight) = (0, 1);
        for (name, value) in machine.edges[edge].selected(selection) {
            let value = self
                .selected
                .get(&name.cell)
                .map_or(value, |pairs| partner(pairs, value));
            number += (value - name.min) * weight;
            weight *= name.max - name.min + 1;
        }
        (
            *self.edges.get(&edge).unwrap_or(&edge),
            SelectionId::new(number as usize),
        )
    }
}
