//! The one source of randomness: a stream of bytes, from a seed or from a fuzzer.

use std::ops::RangeInclusive;

/// No seed is likely to get this deep, and what is written from it stays within the readers' limits.
const MAX_NESTING: usize = 8;

/// Decisions for a generator. Smaller bytes mean simpler decisions, so shrinking the bytes
/// shrinks what is generated. Given bytes are followed by zeros for ever: a generator must end
/// when every choice is the first one.
#[derive(Clone, Debug)]
pub struct Choices {
    bytes: Vec<u8>,
    used: usize,
    /// The state of SplitMix64, spelt out here so that no upgrade changes what a seed means.
    stream: Option<u64>,
    /// How many calls of [`Drawing::nested`] are open.
    nesting: usize,
}

/// A generator.
pub(super) trait Drawing: Sized {
    fn choices(&mut self) -> &mut Choices;

    /// A step of a recursion that only chance would end. A fuzzer's bytes are no chance, so at
    /// [`MAX_NESTING`] every choice is the first one.
    fn nested<T>(&mut self, draw: impl FnOnce(&mut Self) -> T) -> T {
        self.choices().nesting += 1;
        let drawn = draw(self);
        self.choices().nesting -= 1;
        drawn
    }
}

pub(super) fn split_mix(state: &mut u64) -> u64 {
    *state = state.wrapping_add(0x9E37_79B9_7F4A_7C15);
    let z = (*state ^ (*state >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let z = (z ^ (z >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    z ^ (z >> 31)
}

impl Choices {
    /// An endless stream.
    pub fn from_seed(seed: u64) -> Self {
        Self::of_case(seed, 0)
    }

    /// The stream of case `number` in the campaign with this seed.
    pub fn of_case(mut seed: u64, number: u64) -> Self {
        Self {
            bytes: Vec::new(),
            used: 0,
            stream: Some(split_mix(&mut (split_mix(&mut seed) ^ number))),
            nesting: 0,
        }
    }

    /// These bytes, and then zeros.
    pub fn from_bytes(bytes: &[u8]) -> Self {
        Self {
            bytes: bytes.to_vec(),
            used: 0,
            stream: None,
            nesting: 0,
        }
    }

    /// The bytes that repeat the choices made so far.
    pub fn used(&self) -> &[u8] {
        &self.bytes[..self.used.min(self.bytes.len())]
    }

    fn byte(&mut self) -> u8 {
        if self.nesting >= MAX_NESTING {
            return 0;
        }
        if let (true, Some(state)) = (self.used == self.bytes.len(), &mut self.stream) {
            self.bytes.extend(split_mix(state).to_le_bytes());
        }
        self.used += 1;
        self.bytes.get(self.used - 1).copied().unwrap_or(0)
    }

    /// Any 64 bits.
    pub fn word(&mut self) -> u64 {
        u64::from_be_bytes(std::array::from_fn(|_| self.byte()))
    }

    /// A number in `0..count`, where `count` is positive.
    pub fn below(&mut self, count: usize) -> usize {
        match count {
            0 => panic!("there is nothing to choose from"),
            1 => 0,
            2..=64 => (usize::from(self.byte()) * count) >> 8,
            _ => ((u128::from(self.word()) * count as u128) >> 64) as usize,
        }
    }

    /// A number in a range that is not empty.
    pub fn range(&mut self, range: RangeInclusive<i64>) -> i64 {
        let count = range.end().abs_diff(*range.start()) as usize + 1;
        range.start() + self.below(count) as i64
    }

    /// True about `percent` times in a hundred.
    pub fn chance(&mut self, percent: usize) -> bool {
        ((usize::from(self.byte()) * 100) >> 8) + percent >= 100
    }

    /// One of the items.
    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    /// Puts the items in any order.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for first in 0..items.len() {
            items.swap(first, first + self.below(items.len() - first));
        }
    }
}

impl<'a> arbitrary::Arbitrary<'a> for Choices {
    /// It takes all the remaining bytes.
    fn arbitrary(input: &mut arbitrary::Unstructured<'a>) -> arbitrary::Result<Self> {
        input.bytes(input.len()).map(Self::from_bytes)
    }
}
