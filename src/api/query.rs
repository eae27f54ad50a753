//! tmp
use crate::{Diagnostic, Model};
use uta_oracle::language::uppaal::tree;
impl Model {
    pub(crate) fn query(&self, _text: &str) -> Result<crate::model::Query, Diagnostic> {
        Err(self
            .source
            .error_at(0, "queries cannot be read yet".to_owned()))
    }
    pub(crate) fn query_tree(&self, _text: &str) -> Result<tree::Query, String> {
        Err(String::new())
    }
}
