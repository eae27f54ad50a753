//! The unused parts of a model are the same on several threads, whatever is kept of the search.

use super::Trial;
use crate::Options;
use crate::harness::decide::configuration::{configuration, limited};
use crate::harness::{Choices, Coverage, Disagreement, ensure};
use crate::search::{Keep, Verdict, reach};

pub(super) fn check(
    trial: &Trial,
    choices: &mut Choices,
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    let unused = |options: Options| {
        let outcome = reach(trial.machine, &options.query(None), &[], true).ok()?;
        let usage = (outcome.usage).filter(|_| outcome.verdict == Verdict::Unreachable)?;
        Some((
            Vec::from_iter(usage.unreached()),
            Vec::from_iter(usage.unused()),
        ))
    };
    let keep = choices.pick(&[Keep::Nothing, Keep::Nothing, Keep::Path]);
    let threaded = Options {
        threads: 2,
        ..configuration(choices, keep, 1)
    };
    if let (Some(alone), Some(shared)) = (unused(limited(Keep::Path, 1)), unused(threaded)) {
        ensure!(
            "usage",
            alone == shared,
            "one thread leaves {alone:?} unused, and two {shared:?}"
        );
        coverage.hit("usages_on_threads");
    }
    Ok(())
}
