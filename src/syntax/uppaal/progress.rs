//! What has been seen so far in all the texts of one file.

use super::limits::MAX_TOKENS;
use super::refusal::{Cause, Read};
use rustc_hash::FxHashMap;
use uta_oracle::language::uppaal::tree::{Name, Span};

#[derive(Default)]
pub(in crate::syntax) struct Progress {
    tokens: usize,
    /// A form that only UPPAAL 3.x has, and one that only later versions have.
    pub old: bool,
    pub modern: bool,
    /// A `=>`, which is `>=` in 3.x and else a slip.
    pub arrow: Option<Span>,
    /// How many values each channel carries, if it carries any.
    pub carrying: FxHashMap<String, usize>,
    /// The templates without an initial location, which are left out and must not be used.
    pub unfinished: Vec<Name>,
    strings: FxHashMap<String, i64>,
}

impl Progress {
    /// The integer that stands for a string in quotes. Strings can only be copied and compared.
    pub(in crate::syntax) fn string(&mut self, quoted: &str) -> i64 {
        let next = if quoted == "\"\"" {
            0
        } else {
            self.strings.len() as i64 + 1
        };
        *self.strings.entry(quoted.to_owned()).or_insert(next)
    }

    pub(in crate::syntax) fn count(&mut self, tokens: usize, span: Span) -> Read<()> {
        self.tokens += tokens;
        if self.tokens > MAX_TOKENS {
            return Cause::Limit.at(span, format!("a text is limited to {MAX_TOKENS} tokens"));
        }
        Ok(())
    }
}
