//! Where the queries of a command come from.

use super::{Failure, files};
use crate::model::Query;
use crate::syntax::{MAX_FILE_BYTES, QueryText};
use crate::{Diagnostic, Model};
use std::path::Path;

pub(super) struct Posed {
    pub text: String,
    pub query: Result<Query, Diagnostic>,
}

fn read_file(path: &Path) -> Result<Vec<QueryText>, Failure> {
    let bytes = files::read(path, "a query file", MAX_FILE_BYTES)?;
    Ok(QueryText::of_file(&files::name(path), &bytes))
}

/// Those of `file` and then the `given` ones. With neither, those in the model or beside it.
pub(super) fn posed(
    model: &Model,
    path: &Path,
    file: Option<&Path>,
    given: &[String],
) -> Result<Vec<Posed>, Failure> {
    if files::is_standard(path) && file.is_some_and(files::is_standard) {
        return Err(Failure::new(
            "the model and the queries cannot both be standard input",
        ));
    }
    let mut texts = file.map(read_file).transpose()?.unwrap_or_default();
    texts.extend(given.iter().map(|formula| QueryText::new(formula)));
    let beside = path.with_extension("q");
    if texts.is_empty() && file.is_none() {
        texts = model.saved_queries();
        if texts.is_empty() && !files::is_standard(path) && beside.is_file() {
            texts = read_file(&beside)?;
        }
    }
    if texts.is_empty() {
        return Err(Failure::new(match file {
            Some(file) => format!("{} holds no query", files::name(file)),
            None => {
                "the model holds no query and has no .q file; give one with -q or name a query file"
                    .to_owned()
            }
        }));
    }
    let pose = |text: &QueryText| Posed {
        text: text.formula(),
        query: model.read_query(text).map(|(_, query)| query),
    };
    Ok(texts.iter().map(pose).collect())
}
