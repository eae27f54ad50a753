//! How many of its own edges a process is away from a label, which guides a search towards it.

use crate::index::grouped;
use crate::model::{CompiledEdge, Machine, PlaceId, ProcessId, Word};
use std::collections::VecDeque;

const FAR: u32 = u32::MAX;

/// For the labels of one target. Guards and partners are ignored, so it is only a hint.
pub(super) struct Distances {
    /// Per label and place.
    edges_to: Vec<Vec<u32>>,
    /// The processes that have a location with one of the labels.
    carriers: Vec<ProcessId>,
}

impl Distances {
    /// Each of `labels` is given by the places that carry it.
    pub(super) fn to(machine: &Machine, labels: &[Vec<PlaceId>]) -> Self {
        let into = machine
            .edges
            .iter()
            .map(|edge| (edge.target.index(), edge.source));
        let (starts, sources) = grouped(machine.places.len(), into);
        let edges_to = |places: &Vec<PlaceId>| {
            let (mut distances, mut queue) = (
                vec![FAR; machine.places.len()],
                VecDeque::from(places.clone()),
            );
            places.iter().for_each(|&place| distances[place] = 0);
            while let Some(place) = queue.pop_front() {
                for &source in &sources[starts[place.index()]..starts[place.index() + 1]] {
                    if distances[source] == FAR {
                        distances[source] = distances[place] + 1;
                        queue.push_back(source);
                    }
                }
            }
            distances
        };
        let places = labels.iter().flatten();
        let mut carriers: Vec<_> = places.map(|&place| machine.places[place].process).collect();
        carriers.sort_unstable();
        carriers.dedup();
        Self {
            edges_to: labels.iter().map(edges_to).collect(),
            carriers,
        }
    }

    /// The sum over the labels of the nearest process's distance, or `None` if one is out of reach.
    pub(super) fn from(&self, machine: &Machine, state: &[Word]) -> Option<u64> {
        let nearest = |distances: &Vec<u32>| {
            let each = self
                .carriers
                .iter()
                .map(|&process| distances[machine.place_of(process, state)]);
            each.min().filter(|&least| least != FAR).map(u64::from)
        };
        self.edges_to.iter().map(nearest).sum()
    }

    /// Per edge, how much further it takes its process from the labels that it can carry.
    pub(super) fn slopes(&self, machine: &Machine) -> Vec<i64> {
        let slope = |edge: &CompiledEdge| {
            let rise = |to: &Vec<u32>| i64::from(to[edge.target]) - i64::from(to[edge.source]);
            self.edges_to.iter().map(rise).sum()
        };
        machine.edges.iter().map(slope).collect()
    }

    /// Whether some process that has one of the labels is elsewhere in the two states.
    pub(super) fn differ(&self, machine: &Machine, a: &[Word], b: &[Word]) -> bool {
        let moved =
            |&process: &ProcessId| machine.place_of(process, a) != machine.place_of(process, b);
        self.carriers.iter().any(moved)
    }
}
