//! The order in which the scout tries the moves of a node.
//!
//! A cycle closes soon if few processes move. So the scout aims at one recurring set after the
//! other, moves the processes that have its labels whenever it can, and else takes the first move.

use super::Watch;
use super::moves::{MoveKind, Mover};
use crate::model::Machine;
use crate::search::distance::Distances;
use crate::search::store::passed::StateId;
use crate::zone::Width;

pub(super) struct Guide {
    distances: Vec<Distances>,
    /// The recurring set that it is heading for.
    aim: usize,
}

impl Guide {
    pub(super) fn new(machine: &Machine, watch: &Watch) -> Self {
        let distances = watch
            .recurring
            .iter()
            .map(|set| Distances::to(machine, set.carriers()));
        Self {
            distances: distances.collect(),
            aim: 0,
        }
    }

    /// The positions of the moves of `source`, which were listed last, with the most promising last.
    pub(super) fn order<B: Width>(
        &mut self,
        machine: &Machine,
        mover: &Mover<B>,
        source: StateId,
    ) -> Vec<usize> {
        let marks = mover.scene(source).map_or(&[][..], |scene| &scene.marks);
        if marks.get(self.aim) == Some(&true) {
            self.aim = (self.aim + 1) % marks.len();
        }
        let cost = |&position: &usize| {
            let next = &mover.moves[position];
            let (here, there) = (mover.words(source), mover.words(next.target));
            let progress = self.distances.get(self.aim).map(|distances| {
                let distance = distances.from(machine, there);
                (
                    distance.is_none(),
                    !distances.differ(machine, here, there),
                    distance,
                )
            });
            std::cmp::Reverse((next.kind != MoveKind::Watch, progress, position))
        };
        let mut positions: Vec<_> = (0..mover.moves.len()).collect();
        positions.sort_by_cached_key(cost);
        positions
    }
}
