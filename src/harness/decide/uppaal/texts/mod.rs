//! UPPAAL texts that no random tree is written as: mistakes, and what only the reader knows of.

mod mistakes;
mod oddities;

use crate::harness::{Choices, Coverage, Disagreement};

/// What the texts may use.
const START: &str = "clock x, y, z[2]; int n; int[0,3] m; bool b; int a[2]; double d; hybrid clock h;
struct { int f; int g; } r; chan c, cs[2]; urgent chan u; const int K = 2; typedef int[0,1] T;
int one() { return 1; } void set(int &p) { p = 1; } process R(const T i) { clock t; state r; init r; }
";

/// The lines after `START`. Each has the words that a piece for it starts with, and what stands
/// there without one.
const LINES: [(&[&str], &str); 9] = [
    (&[""], ""),
    (&[], "process P() { int own; state"),
    (&["p {"], "p"),
    (&[], ", q; init p; trans p -> q {"),
    (&["select ", "guard ", "sync ", "assign "], ""),
    (&[], "}; }"),
    (&["Q = ", "Q("], ""),
    (&["system "], "system P, R;"),
    (&["query "], ""),
];

pub(crate) fn check(choices: &mut Choices, coverage: &mut Coverage) -> Result<(), Disagreement> {
    (0..40).try_for_each(|_| mistakes::check(choices, coverage))?;
    (0..3).try_for_each(|_| mistakes::check_flat(choices))?;
    (0..8).try_for_each(|_| oddities::check(choices, coverage))
}

/// The model with each of the `pieces`, which have ` @ ` between them, on the line that it is for.
/// Also gives the number of the line with the last piece.
fn model(pieces: &str) -> (String, usize) {
    let (mut lines, mut last) = (LINES.map(|line| line.1), 0);
    for piece in pieces.split(" @ ") {
        let fits = |(starts, _): &(&[&str], _)| starts.iter().any(|start| piece.starts_with(start));
        last = LINES.iter().rposition(fits).expect("the first takes any");
        lines[last] = piece;
    }
    let text = format!("{START}{}\n", lines.join("\n"));
    (text, START.lines().count() + last + 1)
}
