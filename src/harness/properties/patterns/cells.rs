//! One edge that writes the cells of an array, and then lets one of them decide about a clock.
//!
//! The analysis of the edge must know which cells a write can have changed, and which it must have.

use super::{HEADER, bound, check_text};
use crate::harness::{Choices, Coverage, Disagreement};

const MODELS: usize = 4;

fn cell(choices: &mut Choices) -> String {
    format!("m[{}]", choices.pick(&["0", "1", "i", "i", "1-i", "j"]))
}

fn write(choices: &mut Choices) -> String {
    let (target, value) = (cell(choices), choices.range(0..=2));
    match choices.below(8) {
        0..=4 => format!("{target}={value}"),
        5 => format!("{target}={}", cell(choices)),
        6 => format!("if j==1 then {target}={value} end"),
        _ => format!("{target}={value}; i=1-i"),
    }
}

fn model(choices: &mut Choices) -> String {
    let mut statements: Vec<_> = (0..choices.range(1..=2)).map(|_| write(choices)).collect();
    let read = cell(choices);
    statements.push(match choices.below(3) {
        0 => format!("x={read}"),
        1 => format!("x=y+{read}"),
        _ => format!("if {read}=={} then x=0 end", choices.range(0..=2)),
    });
    let global = match choices.chance(25) {
        true => {
            statements.insert(0, "local m[2]".to_owned());
            ""
        }
        false => "int:2:0:2:0:m\n",
    };
    let (statements, probe) = (statements.join("; "), bound("x", 2, choices));
    format!(
        "#labels=goal\n{HEADER}{global}int:1:0:1:0:i\nint:1:0:1:1:j\nprocess:P\n\
         location:P:start{{initial:}}\nlocation:P:middle\nlocation:P:end{{labels: goal}}\n\
         edge:P:start:middle:a{{do: {statements}}}\n\
         edge:P:middle:end:b{{provided: {probe} && y>=2}}\n"
    )
}

pub(crate) fn check_cells(
    choices: &mut Choices,
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    (0..MODELS).try_for_each(|_| check_text(&model(choices), choices, coverage))?;
    super::ladders::check(choices)
}
