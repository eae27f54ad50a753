//! What is checked of a random model besides its verdict.
//!
//! A wrong guard shows in a verdict only if a run gets to it with the right clocks. These
//! properties look at the parts themselves, and at what only other commands would use.

mod analysis;
pub(in crate::harness) mod effects;
mod graph;
mod messages;
mod searches;
mod steps;
mod usage;

use crate::harness::decide::deciders::Finding;
use crate::harness::decide::subject::Subject;
use crate::harness::{Case, Choices, Coverage, Disagreement};
use crate::model::Machine;

/// One model, with what the deciders found.
struct Trial<'a> {
    case: &'a Case,
    /// Its model numbers everything as its reference does.
    subject: &'a Subject,
    machine: &'a Machine<'a>,
    findings: &'a [Finding],
}

type Check = fn(&Trial, &mut Choices, &mut Coverage) -> Result<(), Disagreement>;

/// Each with its share of the cases, in percent.
const CHECKS: [(usize, Check); 6] = [
    (100, steps::check),
    (12, analysis::check),
    (8, graph::check),
    (12, searches::check_cramped),
    (7, searches::check_enlarged),
    (1, usage::check),
];

pub(crate) fn check(
    case: &Case,
    subject: &Subject,
    machine: &Machine,
    findings: &[Finding],
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    let trial = Trial {
        case,
        subject,
        machine,
        findings,
    };
    for (number, (percent, check)) in (1..).zip(CHECKS) {
        // A stream of its own, so that no check's choices depend on the size of the model.
        let choices = &mut Choices::of_case(case.plan, number);
        if choices.chance(percent) {
            check(&trial, choices, coverage)?;
        }
    }
    Ok(())
}
