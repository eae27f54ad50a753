//! What a check gives back: what it exercised, and perhaps a disagreement.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::fmt;
use std::panic::{self, AssertUnwindSafe};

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

thread_local! {
    /// Whether this thread is inside [`catching`].
    static CATCHING: Cell<bool> = const { Cell::new(false) };
    /// Its last panic, with the place, if [`silence_panics`] is in force.
    static LAST_PANIC: Cell<Option<String>> = const { Cell::new(None) };
}

/// Stops the messages of panics that become disagreements, which shrinking would repeat.
pub(crate) fn silence_panics() {
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |info| match CATCHING.get() {
        true => LAST_PANIC.set(Some(info.to_string().replace('\n', " "))),
        false => usual(info),
    }));
}

/// Makes a panic in `check` a disagreement.
pub(super) fn catching<T>(
    check: impl FnOnce() -> Result<T, Disagreement>,
) -> Result<T, Disagreement> {
    let outer = CATCHING.replace(true);
    let result = panic::catch_unwind(AssertUnwindSafe(check));
    CATCHING.set(outer);
    result.unwrap_or_else(|payload| {
        let message = LAST_PANIC
            .take()
            .or_else(|| payload.downcast_ref::<String>().cloned())
            .or_else(|| payload.downcast_ref::<&str>().map(|&text| text.to_owned()));
        Err(Disagreement::new("panic", message.unwrap_or_default()))
    })
}
