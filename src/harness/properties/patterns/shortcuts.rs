//! Holds a search that takes a shortcut against one that takes none.
//!
//! In a random case the shortcuts race, and the plain search mostly wins. Here only one runs.

use crate::harness::decide::configuration::limited;
use crate::harness::decide::subject::parse;
use crate::harness::{Disagreement, ensure};
use crate::search::{Keep, Optimisation, Statistics, Tuning};
use crate::{Error, Model, Options, Reason};

const SHORTCUTS: [Optimisation; 6] = [
    Optimisation::Walking,
    Optimisation::Scouting,
    Optimisation::Symmetry,
    Optimisation::Tokens,
    Optimisation::Refinement,
    Optimisation::Probing,
];

/// A query that visits every state.
pub(super) const EVERYWHERE: &str = "A[] true";

pub(super) fn options(shortcuts: &[Optimisation], keep: Keep) -> Options {
    let unused = SHORTCUTS.into_iter().filter(|it| !shortcuts.contains(it));
    let mut tuning = unused.fold(Tuning::default(), Tuning::without);
    tuning.eager = !shortcuts.is_empty();
    Options {
        tuning,
        ..limited(keep, 4)
    }
}

fn compare_answers(
    model: &Model,
    queries: &[String],
    shortened: &Options,
) -> Result<Vec<Statistics>, Disagreement> {
    let ask = |options| {
        (model.check(queries, options)).map_err(|error| Disagreement::new("refusal", error))
    };
    let (plain, found) = (ask(&options(&[], Keep::Nothing))?, ask(shortened)?);
    if let Some(evidence) = &found.evidence {
        (model.verify(evidence)).map_err(|error| Disagreement::new("evidence", error))?;
    }
    let mut statistics = Vec::new();
    for (query, answers) in queries.iter().zip(plain.answers.iter().zip(&found.answers)) {
        let agree = match answers {
            (Err(Error::Fault(_)), Err(Error::Fault(_))) => true,
            (_, Ok(answer)) if answer.unknown() == Some(Reason::Unconfirmed) => false,
            (Ok(answer), _) | (_, Ok(answer)) if answer.unknown().is_some() => true,
            (Ok(plain), Ok(answer)) => {
                statistics.push(answer.statistics);
                let counts = [plain, answer].map(|answer| answer.statistics.discrete);
                plain.values == answer.values && (query != EVERYWHERE || counts[0] == counts[1])
            }
            _ => false,
        };
        ensure!(
            "shortcut",
            agree,
            "{query}: without and with the shortcut, {answers:?}"
        );
    }
    Ok(statistics)
}

/// The statistics of each answer that both searches give. If a fault is reachable, no goal may be.
pub(super) fn compare(
    text: &str,
    queries: &[String],
    shortcuts: &[Optimisation],
    keep: Keep,
) -> Result<Vec<Statistics>, Disagreement> {
    compare_with(text, queries, &options(shortcuts, keep))
}

pub(super) fn compare_with(
    text: &str,
    queries: &[String],
    shortened: &Options,
) -> Result<Vec<Statistics>, Disagreement> {
    compare_answers(&parse(text)?, queries, shortened).map_err(|disagreement| disagreement.on(text))
}
