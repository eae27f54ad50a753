//! Discrete states packed into words: one bit field per process and per integer cell.

/// A discrete state is a slice of these.
pub(crate) type Word = u64;

/// A value between `min` and `max`, stored as its distance from `min`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Field {
    word: u32,
    shift: u32,
    mask: u32,
    min: i32,
    max: i32,
}

impl Field {
    #[inline]
    pub(crate) fn get(self, state: &[Word]) -> i64 {
        i64::from((state[self.word as usize] >> self.shift) as u32 & self.mask) + self.min()
    }

    /// `value` must be in range.
    #[inline]
    pub(crate) fn set(self, state: &mut [Word], value: i64) {
        let word = &mut state[self.word as usize];
        let bits = ((value - self.min()) as Word) << self.shift;
        *word = *word & !(Word::from(self.mask) << self.shift) | bits;
    }

    #[inline]
    pub(crate) fn min(self) -> i64 {
        self.min.into()
    }

    #[inline]
    pub(crate) fn max(self) -> i64 {
        self.max.into()
    }
}

/// Hands out fields, none of which straddles two words.
#[derive(Default)]
pub(super) struct Layout {
    word: u32,
    used: u32,
}

impl Layout {
    pub(super) fn field(&mut self, min: i64, max: i64) -> Field {
        let narrow = |value: i64| i32::try_from(value).expect("declared ranges fit 32 bits");
        let (min, max) = (narrow(min), narrow(max));
        let bits = u32::BITS - max.abs_diff(min).leading_zeros();
        if self.used + bits > Word::BITS {
            (self.word, self.used) = (self.word + 1, 0);
        }
        let (shift, mask) = if bits == 0 {
            (0, 0)
        } else {
            (self.used, u32::MAX >> (32 - bits))
        };
        self.used += bits;
        Field {
            word: self.word,
            shift,
            mask,
            min,
            max,
        }
    }

    pub(super) fn words(&self) -> usize {
        self.word as usize + 1
    }
}
