//! What a check gives back: what it exercised, and perhaps a disagreement.

use std::collections::BTreeMap;
use std::fmt;

/// A property that failed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Disagreement {
    /// A short fixed name. Shrinking keeps to inputs on which the same property fails.
    pub property: &'static str,
    /// Who said what.
    pub detail: String,
    /// The input as text, unless `detail` shows it. It is saved as a file.
    pub input: String,
}

impl Disagreement {
    /// A failure of `property`.
    pub fn new(property: &'static str, detail: impl fmt::Display) -> Self {
        Self {
            property,
            detail: detail.to_string(),
            input: String::new(),
        }
    }

    /// Adds the input.
    #[must_use]
    pub fn on(self, input: impl fmt::Display) -> Self {
        Self {
            input: input.to_string(),
            ..self
        }
    }
}

impl fmt::Display for Disagreement {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}: {}\n{}", self.property, self.detail, self.input)
    }
}

impl std::error::Error for Disagreement {}

/// How often each thing happened. `uta difftest` prints the names as keys, in capitals.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Coverage(BTreeMap<&'static str, u64>);

impl Coverage {
    /// Counts `what`, a name in snake case, once.
    pub fn hit(&mut self, what: &'static str) {
        self.add(what, 1);
    }

    /// Counts `what` several times, or with 0 only lists it.
    pub fn add(&mut self, what: &'static str, times: u64) {
        let count = self.0.entry(what).or_default();
        *count = count.saturating_add(times);
    }

    /// How often `what` was counted.
    pub fn get(&self, what: &str) -> u64 {
        self.0.get(what).copied().unwrap_or(0)
    }

    /// The counts, by name.
    pub fn iter(&self) -> impl Iterator<Item = (&'static str, u64)> {
        self.0.iter().map(|(&what, &count)| (what, count))
    }
}
