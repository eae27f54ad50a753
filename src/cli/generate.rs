//! `uta generate`.

use super::{Failure, Output, Status};
use crate::harness::{Benchmark, Choices, FAMILIES, Family};
use crate::syntax::Spelling;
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
            let mut case = case.expect("only families of models are offered");
            case.spelling = Spelling::TChecker;
            case.to_string()
        }
        Kind::Benchmark(benchmark) => benchmark.text(),
    };
    output.section(
        "MODEL",
        || text.lines().map(str::to_owned),
        || text.as_str().into(),
    );
    Ok(Status::Answer)
}
