//! Where the queries of a command come from.
use super::Failure;
use crate::{Diagnostic, Model};
use std::path::Path;
pub(super) struct Posed {
    pub text: String,
    pub query: Result<crate::model::Query, Diagnostic>,
}
pub(super) fn posed(
    model: &Model,
    _: &Path,
    _: Option<&Path>,
    given: &[String],
) -> Result<Vec<Posed>, Failure> {
    Ok(given
        .iter()
        .map(|text| Posed {
            text: text.clone(),
            query: model.query(text),
        })
        .collect())
}
