//! One step in which each party hands a clock's value on to the next.
//!
//! The guards all read the clocks before the step, and a party may overwrite what an earlier one
//! has read. The per-process map sees each party alone, and must allow for both.

use super::{HEADER, bound, check_text};
use crate::harness::{Choices, Coverage, Disagreement};

const MODELS: usize = 4;

/// What a party does that reads the last of `earlier` and sets `next`.
fn party(earlier: &[&str], next: &str, offset: i64, choices: &mut Choices) -> String {
    let source = earlier[earlier.len() - 1];
    let guard = match choices.chance(40) {
        true => bound(source, 2, choices),
        false => String::new(),
    };
    let overwritten = earlier.iter().filter(|_| choices.chance(60));
    let resets: String = overwritten.map(|clock| format!("; {clock}=0")).collect();
    format!("provided: {guard} : do: {next}={source}{offset:+}{resets}")
}

fn model(choices: &mut Choices) -> String {
    let mut clocks = ["x", "y", "z"];
    choices.shuffle(&mut clocks);
    // The second party often undoes the first, so that a bound passes through zero on its way.
    let first = choices.range(-3..=2);
    let other = choices.range(-2..=3);
    let second = choices.pick(&[-first, -first, other]);
    let parties = [
        party(&clocks[..1], clocks[1], first, choices),
        party(&clocks[..2], clocks[2], second, choices),
    ];
    let (reset, largest) = (choices.pick(&clocks), choices.pick(&[1, 2, 4]));
    let probe = bound(clocks[2], largest, choices);
    let question = choices.pick(&["labels", "labels", "labels", "fastest"]);
    format!(
        "#{question}=goal\n{HEADER}clock:1:z\nprocess:P\nprocess:Q\n\
         location:P:start{{initial:}}\nlocation:P:end\n\
         location:Q:start{{initial:}}\nlocation:Q:middle\nlocation:Q:end{{labels: goal}}\n\
         edge:P:start:start:b{{do: {reset}=0}}\nedge:P:start:end:a{{{}}}\n\
         edge:Q:start:middle:a{{{}}}\nedge:Q:middle:end:b{{provided: {probe}}}\nsync:P@a:Q@a\n",
        parties[0], parties[1]
    )
}

pub(crate) fn check_relays(
    choices: &mut Choices,
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    (0..MODELS).try_for_each(|_| check_text(&model(choices), choices, coverage))
}
