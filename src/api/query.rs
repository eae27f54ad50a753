//! Reading queries against a model.

use crate::model::Query;
use crate::syntax::QueryText;
use crate::{Diagnostic, Model};
use uta_oracle::language::uppaal::tree;

impl Model {
    /// The queries that are saved in the model's file.
    pub(crate) fn saved_queries(&self) -> Vec<QueryText> {
        let saved = |uppaal| QueryText::of_model(&self.source, uppaal);
        self.uppaal.as_deref().map(saved).unwrap_or_default()
    }

    /// The formulas that are saved in a UPPAAL model's file, for [`check`](Self::check).
    pub fn queries(&self) -> Vec<String> {
        self.saved_queries()
            .iter()
            .map(QueryText::formula)
            .collect()
    }

    /// The tree of a query, and its meaning in this model.
    pub(crate) fn read_query(&self, text: &QueryText) -> Result<(tree::Query, Query), Diagnostic> {
        let symbols = self.uppaal.as_ref().map(|uppaal| &uppaal.symbols);
        text.read(&self.network, symbols)
    }

    pub(crate) fn query(&self, formula: &str) -> Result<Query, Diagnostic> {
        Ok(self.read_query(&QueryText::new(formula))?.1)
    }

    /// The tree of a query that makes sense for this model, or the first line of the error.
    pub(crate) fn query_tree(&self, formula: &str) -> Result<tree::Query, String> {
        let read = self.read_query(&QueryText::new(formula));
        read.map(|(tree, _)| tree)
            .map_err(|error| error.message().to_owned())
    }
}
