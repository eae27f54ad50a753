//! Reading inputs within a limit.

pub(super) use super::destination::{Destination, DotDestination, is_standard};

use super::destination::protect;
use super::{Failure, output};
use crate::Model;
use crate::syntax::MAX_FILE_BYTES;
use std::fs::{self, File};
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

/// Reads a file, or standard input for `-`. `what` names its kind, with an article.
pub(super) fn read(path: &Path, what: &str, limit: usize) -> Result<Vec<u8>, Failure> {
    protect(path)?;
    let too_large = || {
        Failure::new(format!(
            "{}: {what} is limited to {} MiB",
            name(path),
            limit >> 20
        ))
    };
    let (mut bytes, enough) = (Vec::new(), limit as u64 + 1);
    let result = if is_standard(path) {
        if io::stdin().is_terminal() {
            output::note(&format!(
                "reading {what} from standard input; end it with Ctrl-D, or name a file"
            ));
        }
        io::stdin().take(enough).read_to_end(&mut bytes)
    } else if fs::metadata(path).is_ok_and(|metadata| metadata.len() >= enough) {
        return Err(too_large());
    } else {
        File::open(path).and_then(|file| file.take(enough).read_to_end(&mut bytes))
    };
    match result {
        Ok(length) if length > limit => Err(too_large()),
        Ok(_) => Ok(bytes),
        Err(error) => Err(Failure::new(format!("cannot read {}: {error}", name(path)))),
    }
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
