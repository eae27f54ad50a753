//! States with the same steps and different invariants, whose deadlocks must not be confused.

use super::{HEADER, bound};
use crate::harness::decide::subject::parse;
use crate::harness::{Choices, Coverage, Disagreement, ensure};
use crate::limits::Stop;
use crate::model::Machine;
use crate::run::Deadlocks;
use crate::zone::Isa;

const MODELS: usize = 24;
const LARGEST: i64 = 3;

/// Only the invariant reads `n`.
fn model(choices: &mut Choices) -> String {
    let mut terms = ["x", "y", "x-y", "y-x"];
    choices.shuffle(&mut terms);
    let (limit, urgent) = (choices.range(0..=2), choices.pick(&["", " : urgent:"]));
    let mut text = format!(
        "{HEADER}int:1:0:{LARGEST}:0:n\nprocess:P\nlocation:P:out\n\
         location:P:in{{initial: : invariant: {}<=n && {}<={limit}{urgent}}}\n",
        terms[0], terms[1]
    );
    for _ in 0..choices.pick(&[1, 1, 2]) {
        let guard = bound(choices.pick(&terms), LARGEST, choices);
        text += &format!("edge:P:in:out:a{{provided: {guard}}}\n");
    }
    text
}

/// What is said of a state does not depend on the states that were asked about before.
fn check_states(machine: &Machine) -> Result<(), Disagreement> {
    let fresh = || Deadlocks::new(machine, Isa::PORTABLE, Stop::default());
    let (mut used, mut state) = (fresh(), vec![0; machine.words]);
    let _ = machine.initial_states(|initial| {
        state.copy_from_slice(initial);
        std::ops::ControlFlow::Break(())
    });
    for n in 0..=LARGEST {
        machine.cells[0].set(&mut state, n);
        let (found, expected) = (used.of(&state), fresh().of(&state));
        ensure!(
            "deadlocks",
            found == expected,
            "for n={n}: {found:?} after other states, but {expected:?} alone"
        );
    }
    Ok(())
}

pub(crate) fn check_invariants(
    choices: &mut Choices,
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    for _ in 0..MODELS {
        let text = model(choices);
        let model = parse(&text)?;
        check_states(&Machine::new(&model.network, None)).map_err(|found| found.on(&text))?;
        coverage.hit("deadlocks_remembered");
    }
    Ok(())
}
