//! The check that a certificate's symmetry is one of the system and of the questions.
//!
//! # What is checked
//!
//! `K(s)` is the group of permutations within the blocks of the context of `s`. For each listed
//! context and each block, two permutations generate all of the block's: the exchange of its first
//! two members, and its rotation. Each must, in *all* configurations with that context,
//!
//! 1. keep invariants, steps and their faults, and whether time may pass (see `steps.rs`);
//! 2. keep whatever the questions read, with its faults (see `subjects.rs`).
//!
//! The code is evaluated twice: on the configuration `c` that is quantified over, and on its image.
//! Both give functions of `c` (see `language/symbolic/`), which must correspond.
//!
//! # Why that is enough
//!
//! No permutation changes the context, so what holds of the generators holds of `K(s)`. Hence for
//! `k` in `K(s)`: if `(s, v)` waits `d`, or has a fault, or steps to `c`, then `k(s, v)` waits `d`,
//! or has a fault, or steps to `k(c)`. So `k` keeps deadlocks too. It moves neither the timer nor
//! the clock bound, which is the same for all clocks. `certificate/renamed.rs` goes on from there.

mod effects;
mod group;
mod members;
mod steps;
mod stores;
mod subjects;

pub(super) use group::Group;
pub(super) use members::Renaming;
pub(super) use subjects::Subjects;

use super::context::Context;
use super::error::{Error, Locate};
use crate::language::symbolic::{Code, Diagrams};
use group::Blocks;
use steps::Steps;
use stores::Stores;

/// A variable with so many values at most is split into cases, and any other is an unknown. Unknowns
/// are cheap and cases are exact, so the second number is tried if the first confirms nothing.
const CASES: [usize; 2] = [4, 256];

pub(super) fn confirm(context: &Context, group: &Group, subjects: &Subjects) -> Result<(), Error> {
    let unread = || Error::rejected("the symmetry: this kind of system has none");
    let code = context.system.code().ok_or_else(unread)?;
    for (k, blocks) in group.contexts.iter().enumerate() {
        let attempt = |cases| confirm_context(context, code, group, blocks, subjects, cases);
        let outcome = attempt(CASES[0]).or_else(|_| attempt(CASES[1]));
        outcome.at(|| match group.contexts.len() {
            1 => "the symmetry".to_owned(),
            _ => format!("the symmetry, in context {k}"),
        })?;
    }
    Ok(())
}

fn confirm_context(
    context: &Context,
    code: &dyn Code,
    group: &Group,
    blocks: &Blocks,
    subjects: &Subjects,
    cases: usize,
) -> Result<(), Error> {
    let generators = blocks.generators();
    if generators.is_empty() {
        return Ok(());
    }
    let d = &Diagrams::new();
    let stores = Stores::new(context, d, group, blocks, cases);
    let outcome = Steps::new(context, code, &stores, subjects).and_then(|steps| {
        generators.iter().try_for_each(|(name, images)| {
            let renaming = &group.members.renaming(images);
            let kept = steps.check(renaming);
            kept.and_then(|()| subjects.check(context, &stores, renaming))
                .at(|| name)
        })
    });
    context.poll()?;
    match d.obstacle() {
        Some(why) => Err(Error::TooLarge(format!("it cannot be confirmed: {why}"))),
        None => outcome,
    }
}
