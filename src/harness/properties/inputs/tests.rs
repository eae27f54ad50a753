//! The fuzzers' seeds, whole and with a few bytes changed.

use super::{check_evidence, check_model};
use crate::harness::properties::uppaal_inputs;
use crate::harness::{Choices, Coverage, seeded};

fn files(folder: &str, extension: &str) -> Vec<Vec<u8>> {
    let entries = std::fs::read_dir(format!("{}/{folder}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|found| found == extension));
    paths.sort();
    paths
        .iter()
        .map(|path| std::fs::read(path).unwrap())
        .collect()
}

fn damaged(seeds: &[Vec<u8>], choices: &mut Choices) -> Vec<u8> {
    let mut bytes = choices.pick(seeds);
    for _ in 0..1 + choices.below(2) {
        let (at, from) = (choices.below(bytes.len()), choices.below(bytes.len()));
        match choices.below(4) {
            0 => drop(bytes.remove(at)),
            1 => bytes.insert(at, bytes[from]),
            2 => bytes[at] = choices.below(256) as u8,
            _ => {
                let digit = bytes[at..].iter_mut().find(|byte| byte.is_ascii_digit());
                digit
                    .into_iter()
                    .for_each(|digit| *digit = choices.pick(b"0123456789"));
            }
        }
    }
    bytes
}

#[test]
fn damaged_models_are_read_or_refused() {
    let seeds = files("examples/models", "tck");
    let coverage = seeded(1500, |choices, coverage| {
        check_model(&damaged(&seeds, choices), coverage)
    });
    assert!(
        coverage
            .get("models_read")
            .min(coverage.get("models_refused"))
            > 100,
        "{coverage:?}"
    );
}

#[test]
fn damaged_evidence_is_refused_or_true() {
    let (seeds, mut whole) = (files("fuzz/seeds/evidence", "json"), Coverage::default());
    seeds
        .iter()
        .for_each(|seed| check_evidence(seed, &mut whole).unwrap());
    assert_eq!(whole.get("evidence_accepted"), seeds.len() as u64);
    let coverage = seeded(1000, |choices, coverage| {
        check_evidence(&damaged(&seeds, choices), coverage)
    });
    assert!(
        coverage
            .get("evidence_accepted")
            .min(coverage.get("evidence_unreadable"))
            > 20,
        "{coverage:?}"
    );
}

#[test]
fn damaged_uppaal_models_and_queries_are_read_or_refused() {
    let models = [
        files("examples/models", "xml"),
        files("fuzz/seeds/uppaal", "xta"),
    ]
    .concat();
    let queries = files("fuzz/seeds/queries", "q");
    let coverage = seeded(600, |choices, coverage| {
        uppaal_inputs::check_model(&damaged(&models, choices), coverage)?;
        uppaal_inputs::check_queries(&damaged(&queries, choices), coverage)
    });
    for outcome in [
        "models_read",
        "models_refused",
        "queries_read",
        "queries_refused",
    ] {
        assert!(coverage.get(outcome) > 50, "{coverage:?}");
    }
}
