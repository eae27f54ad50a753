//! Texts that no random network is spelt as: mistakes, and what is read although it looks like one.

mod mistakes;
mod oddities;

use crate::harness::{Choices, Coverage, Disagreement};

/// What the texts may use. Each follows it, as the last lines of a model.
const START: &str = "system:s
event:a
event:b
clock:1:x
clock:1:y
clock:2:z
int:1:-9:9:0:n
int:2:0:1:0:v
process:P
location:P:p{initial:}
location:P:q{labels: goal}
";

pub(crate) fn check(choices: &mut Choices, coverage: &mut Coverage) -> Result<(), Disagreement> {
    (0..20).try_for_each(|_| mistakes::check(choices, coverage))?;
    (0..3).try_for_each(|_| oddities::check(choices, coverage))
}

/// An edge from `p` to `q` if `text` is its attributes, and otherwise `text` itself.
fn declarations(text: &str) -> String {
    match text.starts_with("do:") || text.starts_with("provided:") {
        true => format!("{START}edge:P:p:q:a{{{text}}}\n"),
        false => format!("{START}{text}\n"),
    }
}
