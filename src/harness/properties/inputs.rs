//! Properties of the readers, which hold whatever bytes they are given.

use crate::evidence::oracle_model;
use crate::harness::{Coverage, Disagreement, ensure};
use crate::syntax::{Printer, Spelling};
use crate::{Error, Evidence, Model, Options};
use std::sync::LazyLock;
use uta_oracle::check::{Fact, Limits, verify_within};
use uta_oracle::evidence::MapKind;

/// The models that evidence is checked against.
static MODELS: LazyLock<[Model; 2]> = LazyLock::new(|| {
    let texts = [
        include_str!("../../../examples/models/subtraction.tck"),
        include_str!("../../../examples/models/preemption.tck"),
    ];
    texts.map(|text| Model::parse(text).expect("the examples are well formed"))
});

/// The bytes are refused with a message, or give a model that prints as text that reads back.
pub(crate) fn check_model(bytes: &[u8], coverage: &mut Coverage) -> Result<(), Disagreement> {
    let model = match Model::from_bytes("input", bytes) {
        Ok(model) => model,
        Err(error) => {
            coverage.hit("models_refused");
            let placed = matches!(error, Error::Limit(_)) || error.to_string().contains("input:");
            ensure!("error messages", placed, "no position in: {error}");
            return Ok(());
        }
    };
    coverage.hit("models_read");
    for warning in model.warnings() {
        ensure!(
            "error messages",
            warning.to_string().contains("input:"),
            "no position in: {warning}"
        );
    }
    // Compiling folds constants and lays out the state, which must not fail either.
    crate::model::Machine::new(&model.network, None);
    for spelling in [Spelling::Natural, Spelling::TChecker] {
        let print = |model: &Model| Printer::new(&model.network, spelling).network();
        let text = print(&model);
        let again = Model::parse(&text).map(|model| print(&model));
        let stable = again.as_ref().is_ok_and(|again| *again == text);
        ensure!("printing", stable, "{text}\nreads back as {again:?}");
    }
    Ok(())
}

/// The bytes are refused, or give evidence that is written and read back unchanged. If the
/// checker accepts it for one of the example models, the engine agrees with its claim.
pub(crate) fn check_evidence(bytes: &[u8], coverage: &mut Coverage) -> Result<(), Disagreement> {
    let Ok(evidence) = Evidence::from_json(bytes) else {
        coverage.hit("evidence_unreadable");
        return Ok(());
    };
    let mut written = Vec::new();
    let again =
        (evidence.write_json(&mut written).ok()).and_then(|()| Evidence::from_json(&written).ok());
    ensure!(
        "writing evidence",
        again.as_ref() == Some(&evidence),
        "it reads back as {again:?}"
    );
    let limits = Limits {
        splits: 10_000,
        ..Limits::default()
    };
    for model in &*MODELS {
        match verify_within(&oracle_model(&model.network), &evidence.0, limits) {
            Ok(verified) => {
                coverage.hit("evidence_accepted");
                let clock_bound = verified.clock_bound.map(i64::unsigned_abs);
                let refuted = engine_says(model, &verified.fact, clock_bound) == Some(false);
                ensure!(
                    "accepted evidence",
                    !refuted,
                    "the engine denies that {verified}"
                );
            }
            Err(rejection) => {
                coverage.hit("evidence_rejected");
                ensure!("error messages", !rejection.to_string().is_empty(), "empty");
            }
        }
    }
    Ok(())
}

/// Whether `fact` is true, if the engine can tell quickly.
fn engine_says(model: &Model, fact: &Fact, clock_bound: Option<u64>) -> Option<bool> {
    let reaches = |labels: &[String]| {
        let options = Options {
            clock_bound,
            ..Options::new().labels(labels).max_states(1000)
        };
        match model.reach(&options) {
            Ok(report) => report.verdict.answer(),
            Err(Error::UnknownLabel { .. }) => Some(false),
            Err(_) => None,
        }
    };
    let is_finite = |kind| {
        let kind = match kind {
            MapKind::Reduced => crate::MapKind::Reduced,
            MapKind::Plain => crate::MapKind::Plain,
        };
        let machine = model.machine(clock_bound).ok()?;
        let flattening = crate::gmap::Flattening::of_paper(&machine);
        match crate::gmap::WorkingMap::flattened(flattening, kind, &Default::default()) {
            Ok(_) => Some(true),
            Err(crate::gmap::Unavailable::Infinite) => Some(false),
            Err(crate::gmap::Unavailable::GaveUp(_)) => None,
        }
    };
    match fact {
        Fact::Reachable { labels, .. } => reaches(labels),
        Fact::Unreachable { labels, .. } => reaches(labels).map(|reached| !reached),
        Fact::Finite(kind) => is_finite(*kind),
        Fact::Infinite(kind) => is_finite(*kind).map(|finite| !finite),
    }
}

#[cfg(test)]
mod tests;
