//! How a spelling is chosen, so that it stays the same while the model around it shrinks.

use crate::harness::generate::choices::{Choices, split_mix};

/// One way to depart from the plainest spelling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Liberty {
    /// `3>=x`.
    Mirror,
    /// `!(x>3)`, `!!n`, `n!=0`.
    Negation,
    /// `x<y+2`, `-x>=-3`, `x=2+y-1`.
    Rearrangement,
    /// `1<x<=3`, and `x==3` as two bounds.
    Chain,
    Brackets,
    /// `007`, `(1+2)`, `n[0]`.
    Numbers,
    /// `nop`, a last `;`, `local i` without a value, one name for several locals.
    Statements,
    /// Attributes that are repeated, empty, unknown or in another order.
    Attributes,
    /// Declarations of different kinds, or of different processes, among each other.
    Order,
    /// White space and comments.
    Layout,
}

impl Liberty {
    pub(crate) const ALL: [Self; 10] = [
        Self::Layout,
        Self::Order,
        Self::Attributes,
        Self::Statements,
        Self::Numbers,
        Self::Brackets,
        Self::Chain,
        Self::Rearrangement,
        Self::Negation,
        Self::Mirror,
    ];
}

/// The liberties that a spelling may take, and a seed for where it takes them. The default takes none.
///
/// Each part of a model has a style of its own, derived with [`at`](Self::at) from what kind of
/// part it is. No part's spelling depends on how many came before it, or on another liberty.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Style {
    seed: u64,
    liberties: u32,
}

/// Decisions on one liberty at one part. Each is the first, plain one if the style forbids it.
pub(super) struct Dice(Option<u64>);

impl Style {
    pub(crate) fn draw(choices: &mut Choices) -> Self {
        let all = Self {
            seed: choices.word(),
            liberties: u32::MAX,
        };
        let forbidden = Liberty::ALL.into_iter().filter(|_| !choices.chance(75));
        forbidden.fold(all, Self::without)
    }

    pub(crate) fn takes(self, liberty: Liberty) -> bool {
        self.liberties >> liberty as u32 & 1 == 1
    }

    pub(crate) fn without(self, liberty: Liberty) -> Self {
        Self {
            liberties: self.liberties & !(1 << liberty as u32),
            ..self
        }
    }

    /// The style of a part of this one.
    pub(super) fn at(mut self, part: usize) -> Self {
        self.seed = split_mix(&mut self.seed) ^ part as u64;
        self
    }

    pub(super) fn dice(self, liberty: Liberty) -> Dice {
        Dice(
            self.takes(liberty)
                .then(|| self.at(!(liberty as usize)).seed),
        )
    }
}

impl Dice {
    pub(super) fn below(&mut self, count: usize) -> usize {
        let roll = |state| (split_mix(state) % count as u64) as usize;
        self.0.as_mut().map_or(0, roll)
    }

    pub(super) fn chance(&mut self, percent: usize) -> bool {
        self.below(100) + percent >= 100
    }

    pub(super) fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    pub(super) fn shuffle<T>(&mut self, items: &mut [T]) {
        for first in 0..items.len() {
            items.swap(first, first + self.below(items.len() - first));
        }
    }

    /// Cuts `items` into runs, before each but the first with this chance.
    pub(super) fn runs<'a, T>(&mut self, items: &'a [T], percent: usize) -> Vec<&'a [T]> {
        items.chunk_by(|_, _| !self.chance(percent)).collect()
    }
}
