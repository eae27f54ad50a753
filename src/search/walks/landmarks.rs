//! Where walks have first seen the tests of a goal come to some values, so that others can go on from there.
//!
//! A goal such as `row == 12 && score == 17` is met by few whole runs, but by many that begin nearby.

use super::point::Point;
use crate::index::index_type;
use crate::model::{Nearness, Word};
use rustc_hash::FxHashSet;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// No more words are kept, which is 32 MB.
const MAX_WORDS: usize = 1 << 22;
/// What a landmark takes besides its state and its clocks.
const WORDS_EACH: usize = 16;

index_type! { LandmarkId(u32) }

/// The first steps of a walk, which its beginning and its seed give again.
#[derive(Clone, Copy, Default)]
pub(super) struct Leg {
    /// `None` for an initial state.
    pub from: Option<LandmarkId>,
    /// The goal that it heads for.
    pub aim: usize,
    pub seed: u64,
    pub length: usize,
}

pub(super) struct Landmark {
    pub state: Vec<Word>,
    pub point: Point,
    /// How it was reached.
    pub leg: Leg,
    goal: usize,
    gap: u64,
    pub uses: u64,
}

impl Landmark {
    /// The least goes first. Use counts against it, since a near one may lead nowhere.
    fn rank(&self) -> Reverse<u64> {
        Reverse(self.gap.saturating_add(1).saturating_mul(self.uses + 1))
    }
}

#[derive(Default)]
pub(super) struct Landmarks {
    pub all: Vec<Landmark>,
    seen: FxHashSet<(usize, u64)>,
    turns: BinaryHeap<(Reverse<u64>, LandmarkId)>,
    words: usize,
}

impl Landmarks {
    /// Keeps where a walk stands after `leg`, if no walk has seen `goal` so before.
    pub(super) fn note(
        &mut self,
        goal: usize,
        nearness: Nearness,
        (state, point): (&[Word], &Point),
        leg: Leg,
    ) {
        if self.words < MAX_WORDS && self.seen.insert((goal, nearness.key)) {
            self.words += state.len() + point.dimension() + WORDS_EACH;
            let (state, point, gap) = (state.to_vec(), point.clone(), nearness.gap);
            let landmark = Landmark {
                state,
                point,
                leg,
                goal,
                gap,
                uses: 0,
            };
            self.turns
                .push((landmark.rank(), LandmarkId::new(self.all.len())));
            self.all.push(landmark);
        }
    }

    /// The landmark to go on from, among those of the goals that have no bit in `settled`.
    pub(super) fn next(&mut self, settled: u64) -> Option<LandmarkId> {
        let mut turns = std::iter::from_fn(|| Some(self.turns.pop()?.1));
        let id = turns.find(|&id| settled >> self.all[id].goal & 1 == 0)?;
        self.all[id].uses += 1;
        self.turns.push((self.all[id].rank(), id));
        Some(id)
    }

    /// The legs from an initial state to the end of `last`.
    pub(super) fn route(&self, last: Leg) -> Vec<Leg> {
        let before = |leg: &Leg| Some(self.all[leg.from?].leg);
        let mut legs: Vec<_> = std::iter::successors(Some(last), before).collect();
        legs.reverse();
        legs
    }
}
