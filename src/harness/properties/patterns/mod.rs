//! Tiny models in patterns that random networks seldom have, several to a case.
//!
//! Each pattern needs three or four parts of a model to be about the same clocks. So it fixes the
//! locations and edges, and draws only what they test and assign.

mod cells;
mod formulas;
mod invariants;
mod ladders;
mod loops;
mod relays;
mod shortcuts;
mod threads;
mod triplets;
mod walks;

pub(crate) use cells::check_cells;
pub(crate) use formulas::check_formulas;
pub(crate) use invariants::check_invariants;
pub(crate) use loops::check_loops;
pub(crate) use relays::check_relays;
pub(crate) use threads::check_threads;
pub(crate) use triplets::check_triplets;
pub(crate) use walks::check_walks;

use crate::harness::{Choices, Coverage, Disagreement, Replay};

const HEADER: &str = "system:pattern\nevent:a\nevent:b\nclock:1:x\nclock:1:y\n";

/// A bound of 0 to `largest` on `term`, more often from above.
fn bound(term: &str, largest: i64, choices: &mut Choices) -> String {
    let relation = choices.pick(&["<=", "<=", "<=", "<", "==", ">=", ">"]);
    format!("{term}{relation}{}", choices.range(0..=largest))
}

/// Checks `text`, a model under its questions, as a saved case with a random plan.
fn check_text(
    text: &str,
    choices: &mut Choices,
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    let text = format!("#plan={}\n{text}", choices.word() >> 32);
    let case = Replay::read("<pattern>", text.as_bytes())
        .map_err(|why| Disagreement::new("parsing", why).on(&text))?;
    case.check(None, coverage)
}
