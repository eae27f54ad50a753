//! A plain `int` that gets its last value only after many steps, and then bounds or sets a clock.
//!
//! The analysis of its values must follow it all the way, or G lacks an atom.

use super::shortcuts::{self, EVERYWHERE};
use crate::harness::{Choices, Disagreement};
use crate::search::Keep;

/// Loops that take `v[0]` to its last value, by counting or by handing a value from cell to cell.
fn rungs(choices: &mut Choices) -> String {
    let height = choices.range(2..=7);
    if choices.chance(50) {
        return format!("a -> a {{ guard v[0]<{height}; assign v[0]++; }}, ");
    }
    let hand_down = |cell| format!("a -> a {{ assign v[{cell}] = v[{}]; }}, ", cell + 1);
    let edges: String = (0..height).map(hand_down).collect();
    format!("{edges}a -> a {{ assign v[{height}] = {height}; }}, ")
}

pub(super) fn check(choices: &mut Choices) -> Result<(), Disagreement> {
    let (update, guard) = choices.pick(&[
        ("x=0", "x<=v[0]"),
        ("x=0", "x>v[0]"),
        ("x=0", "y-x<v[0]"),
        ("x=y+v[0]", "x>9"),
    ]);
    let text = format!(
        "clock x, y; int v[8];\nprocess P() {{ state a, b, c; init a; trans {}\n  \
         a -> b {{ assign {update}; }}, b -> c {{ guard {guard}; }}; }}\nsystem P;\n",
        rungs(choices)
    );
    shortcuts::compare(&text, &[EVERYWHERE.to_owned()], &[], Keep::Zones).map(drop)
}
