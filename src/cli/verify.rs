//! `uta verify`.

use super::{Failure, Output, Status, files};
use crate::{Error, Evidence};
use std::path::PathBuf;

const MAX_EVIDENCE_BYTES: usize = 1 << 30;

/// Check evidence against a model, with the oracle alone
#[derive(clap::Args)]
#[command(after_help = "Example:\n  uta verify examples/models/preemption.tck proof.json")]
pub(super) struct Args {
    /// The model, or - for standard input
    model: PathBuf,
    /// A file written by --evidence, or - for standard input
    evidence: PathBuf,
}

pub(super) fn run(args: Args, output: &mut Output) -> Result<Status, Failure> {
    let model = files::read_model(&args.model)?;
    let evidence = Evidence::from_json(&files::read(
        &args.evidence,
        "an evidence file",
        MAX_EVIDENCE_BYTES,
    )?)
    .map_err(|error| Failure::new(format!("{}: {error}", files::name(&args.evidence))))?;
    let (valid, key, text) = match model.verify(&evidence) {
        Ok(claim) => (true, "CLAIM", claim),
        Err(Error::Rejected(reason)) => (false, "REASON", reason),
        Err(error) => return Err(error.into()),
    };
    output.key("VALID", valid);
    output.key(key, text);
    Ok(if valid {
        Status::Answer
    } else {
        Status::FailedCheck
    })
}
