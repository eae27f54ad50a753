//! `uta generate`.

use super::{Failure, Output, Status};
use crate::harness::{Benchmark, Choices, FAMILIES, Family, draw_counter, fuzzed_model};
use crate::{CounterAutomaton, CounterTransition};
use clap::builder::{PossibleValuesParser, TypedValueParser};

/// Write a model to standard output; its first line names the labels to search for
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  uta generate fischer 8 | uta reach -l cs1,cs2\n  uta generate random --family diagonals --seed 7"
)]
pub(super) struct Args {
    #[command(subcommand)]
    kind: Kind,
}

#[derive(clap::Subcommand)]
enum Kind {
    /// A small random model, as `uta difftest` draws them
    Random {
        /// What the model may use
        #[arg(long, default_value = "mixed", value_parser = family_parser(Family::has_models))]
        family: &'static Family,
        /// The same seed gives the same model
        #[arg(long, default_value_t = 0)]
        seed: u64,
    },
    #[command(flatten)]
    Benchmark(Benchmark),
    /// The paper's reduction: a model whose reduced G-map is infinite if a counter automaton reaches its target
    #[command(
        after_help = "Example:\n  uta generate counter --bound 6 --target 1 0:+3:0 0:-5:1 | uta gmap"
    )]
    Counter {
        /// The transitions, as SOURCE:CHANGE:TARGET. A run starts in state 0 with the counter at 0
        #[arg(requires_all = ["bound", "target"])]
        transitions: Vec<CounterTransition>,
        /// The largest value of the counter
        #[arg(long, requires = "transitions")]
        bound: Option<u64>,
        /// The state to reach
        #[arg(long, requires = "transitions")]
        target: Option<u32>,
        /// Without transitions, the seed of a random automaton
        #[arg(long, default_value_t = 0, conflicts_with_all = ["transitions", "bound", "target"])]
        seed: u64,
    },
    /// The model that the fuzz target `models` makes of an input
    Fuzzed {
        /// The fuzzer's file
        input: std::path::PathBuf,
    },
}

/// Reads the name of a family that is `offered`.
pub(super) fn family_parser(
    offered: fn(&Family) -> bool,
) -> impl TypedValueParser<Value = &'static Family> {
    let families = FAMILIES.iter().filter(|family| offered(family));
    PossibleValuesParser::new(families.map(|family| family.name))
        .map(|name| Family::named(&name).expect("it was offered"))
}

pub(super) fn run(args: Args, output: &mut Output) -> Result<Status, Failure> {
    let text = match args.kind {
        Kind::Random { family, seed } => {
            let case = family.generate(&mut Choices::from_seed(seed));
            let case = case.expect("only families of models are offered");
            case.for_tchecker().to_string()
        }
        Kind::Benchmark(benchmark) => benchmark.text(),
        Kind::Counter {
            transitions,
            bound,
            target,
            seed,
        } => {
            let (automaton, target) = match bound.zip(target) {
                Some((bound, target)) => (
                    CounterAutomaton::new(bound, transitions).map_err(Failure::new)?,
                    target,
                ),
                None => draw_counter(&mut Choices::from_seed(seed)),
            };
            automaton.reduction(target)
        }
        Kind::Fuzzed { input } => {
            fuzzed_model(&super::files::read(&input, "a fuzzer's input", 1 << 20)?).to_string()
        }
    };
    output.document("MODEL", &text);
    Ok(Status::Answer)
}
