//! The least of a fixed number of keys, any of which can be changed.

use crate::schedule::time::NEVER;

pub(super) struct Tournament {
    /// A binary tree with its root at 1. A node holds the place of the least key below it.
    winners: Vec<u32>,
    keys: Vec<i128>,
}

impl Tournament {
    /// All keys start as [`NEVER`].
    pub(super) fn new(places: usize) -> Self {
        let leaves = places.next_power_of_two();
        let mut winners: Vec<_> = (0..2).flat_map(|_| 0..leaves as u32).collect();
        (1..leaves)
            .rev()
            .for_each(|node| winners[node] = winners[2 * node]);
        Self {
            winners,
            keys: vec![NEVER; leaves],
        }
    }

    #[inline]
    pub(super) fn set(&mut self, place: usize, key: i128) {
        self.keys[place] = key;
        let mut node = (self.keys.len() + place) / 2;
        while node > 0 {
            let (left, right) = (self.winners[2 * node], self.winners[2 * node + 1]);
            let right_wins = self.keys[right as usize] < self.keys[left as usize];
            let winner = if right_wins { right } else { left };
            if std::mem::replace(&mut self.winners[node], winner) == winner
                && winner as usize != place
            {
                break;
            }
            node /= 2;
        }
    }

    /// The least key, and the first place that has it.
    #[inline]
    pub(super) fn least(&self) -> (i128, usize) {
        let place = self.winners[1] as usize;
        (self.keys[place], place)
    }
}
