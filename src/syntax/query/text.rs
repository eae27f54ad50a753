//! The text of a query, wherever it comes from.

use super::formula;
use crate::model::{Network, Query};
use crate::syntax::decode::decode;
use crate::syntax::source::{Diagnostic, Source};
use crate::syntax::uppaal::lexer::{Fragment, Lexer, one_line};
use crate::syntax::uppaal::limits::with_deep_stack;
use crate::syntax::uppaal::lower::lower_query;
use crate::syntax::uppaal::{Symbols, Uppaal};
use std::sync::Arc;
use uta_oracle::language::uppaal::tree::{self, Span};

/// One query that is not yet read, and the place that messages about it point to.
#[derive(Clone, Debug)]
pub(crate) struct QueryText {
    file: Arc<Source>,
    fragment: Fragment,
}

impl QueryText {
    /// A query given on its own. It may take several lines.
    pub(crate) fn new(formula: &str) -> Self {
        let (name, text) = ("<query>".to_owned(), formula.to_owned());
        Self {
            file: Arc::new(Source { name, text }),
            fragment: Fragment::at(0, formula),
        }
    }

    /// The queries of a `.q` file: one to a line, unless a backslash continues it.
    pub(crate) fn of_file(name: &str, bytes: &[u8]) -> Vec<Self> {
        let (name, text) = (name.to_owned(), decode(bytes));
        let (whole, mut lines) = (Fragment::at(0, &text), Vec::<Span>::new());
        for token in Lexer::new(&whole, true).tokens() {
            match lines.last_mut() {
                Some(line) if !token.starts_line => line.end = token.span.end,
                _ => lines.push(token.span),
            }
        }
        let file = Arc::new(Source { name, text });
        let query = |Span { start, end }| Self {
            file: file.clone(),
            fragment: Fragment::at(start, &whole.text[start..end]),
        };
        lines.into_iter().map(query).collect()
    }

    /// The queries that are saved in a model.
    pub(crate) fn of_model(source: &Source, model: &Uppaal) -> Vec<Self> {
        let file = Arc::new(source.clone());
        let query = |fragment: &Fragment| Self {
            file: file.clone(),
            fragment: fragment.clone(),
        };
        model.queries.iter().map(query).collect()
    }

    /// The formula as one line, without comments. It reads as the same query.
    pub(crate) fn formula(&self) -> String {
        one_line(&self.fragment)
    }

    /// The tree, with no name checked. Two texts are the same formula if their trees are equal.
    pub(crate) fn parse(&self) -> Result<tree::Query, Diagnostic> {
        with_deep_stack(|| formula::parse(&self.fragment))
            .map_err(|refusal| refusal.diagnostic(&self.file))
    }

    /// The tree, and its meaning in a network. `symbols` are those of a UPPAAL model.
    pub(crate) fn read(
        &self,
        network: &Network,
        symbols: Option<&Symbols>,
    ) -> Result<(tree::Query, Query), Diagnostic> {
        let tree = self.parse()?;
        let query = with_deep_stack(|| lower_query(&tree, network, symbols));
        Ok((
            tree,
            query.map_err(|refusal| refusal.diagnostic(&self.file))?,
        ))
    }
}
