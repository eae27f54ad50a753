//! A stem into one location, whose loops alone decide whether a run can go on for ever.
//!
//! A loop may be endless only from valuations that the stem cannot give, or only while time
//! converges, and a clock may never be reset.

use super::{HEADER, bound, check_text};
use crate::harness::{Choices, Coverage, Disagreement};

const MODELS: usize = 3;

fn model(choices: &mut Choices) -> String {
    let invariant = choices.pick(&["", "", "", "x<=3", "x<4", "y<=2"]);
    let (wait, reset) = (
        choices.range(0..=3),
        choices.pick(&["y=0", "y=0", "y=0", ""]),
    );
    let mut text = format!(
        "{HEADER}process:P\nlocation:P:stem{{initial:}}\n\
         location:P:round{{labels: again : invariant: {invariant}}}\n\
         edge:P:stem:round:a{{provided: x>={wait} : do: {reset}}}\n"
    );
    for _ in 0..choices.pick(&[1, 1, 1, 2]) {
        let guard = bound(choices.pick(&["y", "y", "y", "x", "x-y"]), 2, choices);
        let update = choices.pick(&["", "y=0", "y=x", "y=x", "y=x", "x=0", "x=y", "x=y; y=0"]);
        text += &format!("edge:P:round:round:a{{provided: {guard} : do: {update}}}\n");
    }
    text
}

pub(crate) fn check_loops(
    choices: &mut Choices,
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    for _ in 0..MODELS {
        let model = model(choices);
        for time in ["", "#non-zeno=true\n"] {
            check_text(&format!("#live=again\n{time}{model}"), choices, coverage)?;
        }
    }
    Ok(())
}
