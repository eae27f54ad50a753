//! Properties of the readers, which hold whatever bytes they are given.

use crate::evidence::verdict;
use crate::harness::{Coverage, Disagreement, ensure};
use crate::syntax::{Printer, Spelling};
use crate::{Error, Evidence, Model, Options};
use std::ops::ControlFlow;
use std::sync::LazyLock;
use uta_oracle::evidence::MapKind;
use uta_oracle::evidence::v2::{Question, Verdict};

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
    if model.network.has_channels() {
        return Ok(());
    }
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
    for model in &*MODELS {
        let mut reports = 0..1000;
        let mut observer = |_| {
            reports
                .next()
                .map_or(ControlFlow::Break(()), |_| ControlFlow::Continue(()))
        };
        match model.verify_observed(&evidence, &mut observer) {
            Ok(sentences) => {
                coverage.hit("evidence_accepted");
                let (clock_bound, claims) = evidence.claims();
                for ((question, results), sentence) in claims.iter().zip(sentences) {
                    let own = engine_says(model, question, clock_bound.map(i64::unsigned_abs));
                    let agrees = own.is_none_or(|own| own == *results);
                    ensure!(
                        "accepted evidence",
                        agrees,
                        "the engine denies that {sentence}"
                    );
                }
            }
            Err(rejection) => {
                coverage.hit("evidence_rejected");
                ensure!("error messages", !rejection.to_string().is_empty(), "empty");
            }
        }
    }
    Ok(())
}

/// The results of `question`, if the engine can tell quickly.
fn engine_says(
    model: &Model,
    question: &Question,
    clock_bound: Option<u64>,
) -> Option<Vec<Verdict>> {
    let options = Options {
        clock_bound,
        ..Options::new().max_states(1000)
    };
    let results = |checked: Result<crate::Checked, Error>| {
        let answer = checked.ok()?.answers.pop()?.ok()?;
        answer.values.into_iter().map(verdict).collect()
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
    let holds = match question {
        Question::Reach(labels) => model.reach(&options.labels(labels)).ok()?.verdict.answer(),
        Question::Finite(kind) => is_finite(*kind),
        Question::Query { text, non_zeno } => {
            return results(model.check(&[text], &options.non_zeno(*non_zeno)));
        }
        Question::Live {
            labels,
            at_once,
            non_zeno,
        } => {
            return results(
                model.live(&options.labels(labels).at_once(*at_once).non_zeno(*non_zeno)),
            );
        }
        _ => None,
    };
    Some(vec![holds?.into()])
}

#[cfg(test)]
mod tests;
