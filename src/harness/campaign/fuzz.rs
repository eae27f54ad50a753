//! What each fuzz target does with its bytes, so that a find can be replayed without the fuzzer.

use crate::harness::properties::{inputs, lemmas, reduction, uppaal_inputs, zones};
use crate::harness::{Case, Choices, Coverage, Disagreement, FAMILIES, Family};

/// A target in `fuzz/`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum FuzzTarget {
    /// The bytes are a model file.
    Parser,
    /// The bytes are an evidence file.
    Evidence,
    /// They choose operations on a zone, or a simulation test.
    Zones,
    /// They choose an instance of one of the paper's results on G-maps.
    Gmaps,
    /// They choose a counter automaton.
    Reduction,
    /// They choose a family, and a model on which all deciders must agree.
    Models,
    /// The bytes are a UPPAAL model, in either format.
    Uppaal,
    /// The bytes are a file of queries.
    Queries,
}

fn draw_family(choices: &mut Choices) -> &'static Family {
    choices.pick(&Vec::from_iter(
        FAMILIES.iter().filter(|family| family.has_models()),
    ))
}

/// The model that the target [`FuzzTarget::Models`] makes of `bytes`.
pub(crate) fn fuzzed_model(bytes: &[u8]) -> Case {
    let choices = &mut Choices::from_bytes(bytes);
    draw_family(choices)
        .generate(choices)
        .expect("it has models")
}

impl FuzzTarget {
    /// Checks the target's properties on `bytes`, and gives what that exercised.
    pub fn check(self, bytes: &[u8]) -> Result<Coverage, Disagreement> {
        let (choices, mut exercised) = (&mut Choices::from_bytes(bytes), Coverage::default());
        let coverage = &mut exercised;
        match self {
            Self::Parser => inputs::check_model(bytes, coverage),
            Self::Uppaal => uppaal_inputs::check_model(bytes, coverage),
            Self::Queries => uppaal_inputs::check_queries(bytes, coverage),
            Self::Evidence => inputs::check_evidence(bytes, coverage),
            Self::Zones if choices.chance(50) => zones::simulation::check(choices, coverage),
            Self::Zones => zones::operations::check(choices, coverage),
            Self::Gmaps => lemmas::check(choices, coverage),
            Self::Reduction => reduction::check(choices, coverage),
            Self::Models => draw_family(choices).check(choices, coverage),
        }?;
        Ok(exercised)
    }

    /// Panics on a disagreement, which is how libFuzzer learns of one.
    pub fn fuzz(self, bytes: &[u8]) {
        if let Err(disagreement) = self.check(bytes) {
            panic!("{disagreement}");
        }
    }
}
