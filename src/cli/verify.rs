//! `uta verify`.

use super::{Failure, Output, Status, files};
use crate::api::MAX_EVIDENCE_BYTES;
use crate::{Error, Evidence};
use std::path::PathBuf;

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
    super::unknown_until_answered("VALID");
    if files::is_standard(&args.model) && files::is_standard(&args.evidence) {
        return Err(Failure::new(
            "the model and the evidence cannot both be standard input",
        ));
    }
    let model = files::read_model(&args.model)?;
    let evidence = Evidence::from_json(&files::read(
        &args.evidence,
        "an evidence file",
        MAX_EVIDENCE_BYTES,
    )?)
    .map_err(|error| Failure::new(format!("{}: {error}", files::name(&args.evidence))))?;
    let (valid, key, text, status) = match model.verify(&evidence) {
        Ok(claim) => (Some(true), "CLAIM", claim, Status::Answer),
        Err(Error::Rejected(reason)) => (Some(false), "REASON", reason, Status::FailedCheck),
        Err(Error::Unchecked(reason)) => (None, "REASON", reason, Status::Unknown),
        Err(error) => return Err(error.into()),
    };
    output.answer("VALID", valid);
    output.key(key, text);
    Ok(status)
}
