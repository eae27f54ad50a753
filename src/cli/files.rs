//! Reading inputs within a limit.

pub(super) use super::destination::{Destination, DotDestination, is_standard};

use super::destination::protect;
use super::{Failure, output};
use crate::Model;
use crate::syntax::MAX_FILE_BYTES;
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

/// What messages call an input.
pub(super) fn name(path: &Path) -> String {
    if is_standard(path) {
        "<stdin>".to_owned()
    } else {
        path.display().to_string()
    }
}

fn unreadable(path: &Path, error: io::Error) -> Failure {
    Failure::new(format!("cannot read {}: {error}", name(path)))
}

/// Opens a file, or standard input for `-`, and gives its length if it has one. `what` names its
/// kind, with an article.
pub(super) fn open(path: &Path, what: &str) -> Result<(Box<dyn Read>, Option<u64>), Failure> {
    protect(path)?;
    if is_standard(path) {
        if io::stdin().is_terminal() {
            output::note(&format!(
                "reading {what} from standard input; end it with Ctrl-D, or name a file"
            ));
        }
        return Ok((Box::new(io::stdin()), None));
    }
    let file = File::open(path).map_err(|error| unreadable(path, error))?;
    let length = file.metadata().ok().map(|metadata| metadata.len());
    Ok((Box::new(file), length))
}

/// Reads all of what [`open`] opens.
pub(super) fn read(path: &Path, what: &str, limit: usize) -> Result<Vec<u8>, Failure> {
    let ((reader, length), mut bytes) = (open(path, what)?, Vec::new());
    let is_too_long = length.is_some_and(|length| length > limit as u64);
    let read = reader
        .take(if is_too_long { 0 } else { limit as u64 + 1 })
        .read_to_end(&mut bytes);
    if read.map_err(|error| unreadable(path, error))? > limit || is_too_long {
        let message = format!("{}: {what} is limited to {} MiB", name(path), limit >> 20);
        return Err(Failure::new(message));
    }
    Ok(bytes)
}

/// Reads a model and shows its warnings.
pub(super) fn read_model(path: &Path) -> Result<Model, Failure> {
    let model = Model::from_bytes(&name(path), &read(path, "a model", MAX_FILE_BYTES)?)?;
    model
        .warnings()
        .iter()
        .for_each(|warning| output::note(&warning.to_string()));
    Ok(model)
}
