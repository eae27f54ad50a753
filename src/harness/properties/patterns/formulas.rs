//! One connective or quantifier over one clock, whose bounds then show every operand.
//!
//! In a random query an operand seldom decides the answer.

use super::{HEADER, bound, check_text};
use crate::harness::{Choices, Coverage, Disagreement};

const FORMULAS: usize = 4;

fn formula(choices: &mut Choices) -> String {
    let [a, b, c] = [(); 3].map(|()| bound("x", 3, choices));
    match choices.below(4) {
        0 => {
            let connective = choices.pick(&["and", "or", "xor", "imply", "==", "!="]);
            format!("({a}) {connective} ({b})")
        }
        1 | 2 => format!("({a}) ? ({b}) : ({c})"),
        _ => {
            let quantifier = choices.pick(&["forall", "exists"]);
            format!("{quantifier} (i: int[0,{}]) {a}+i", choices.range(0..=2))
        }
    }
}

pub(crate) fn check_formulas(
    choices: &mut Choices,
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    let mut text = String::new();
    for _ in 0..FORMULAS {
        let formula = formula(choices);
        text += &format!("#query=inf{{{formula}}}: x\n#query=sup{{{formula}}}: x\n");
    }
    let model = "process:P\nlocation:P:only{initial: : invariant: x<=6}\n";
    check_text(&(text + HEADER + model), choices, coverage)
}
