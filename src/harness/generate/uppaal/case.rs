//! A UPPAAL model with questions about it, and the text that the engine gets for it.

use super::text::write_model;
use crate::harness::generate::choices::Choices;
use crate::harness::generate::inquiry::Ask;
use crate::harness::generate::spelling::Encoding;
use std::fmt;
use uta_oracle::language::uppaal::tree::Document;

/// It displays as an `.xta` file in the plainest words, with the rest in comments.
#[derive(Clone)]
pub(crate) struct UppaalCase {
    /// What the text must be read as.
    pub document: Document,
    pub asks: Vec<Ask>,
    /// Whether the questions are answered, or only their predicates compared.
    pub searches: bool,
    pub non_zeno: bool,
    pub clock_bound: Option<u64>,
    pub writing: Writing,
    pub encoding: Encoding,
    /// Seeds the states and the configurations, which therefore stay while the model shrinks.
    pub plan: u64,
}

/// Where the text of a case comes from.
#[derive(Clone, PartialEq)]
pub(crate) enum Writing {
    /// `.xta`, with every bracket.
    Plain,
    /// The format and the spellings that this seed gives.
    Styled(u64),
    Saved(String),
}

impl UppaalCase {
    pub(crate) fn text(&self) -> String {
        let queries = self.asks.iter().filter_map(|ask| match ask {
            Ask::Query(_, text) => Some(text.as_str()),
            _ => None,
        });
        let mut choices = match &self.writing {
            Writing::Plain => Choices::from_bytes(&[]),
            Writing::Styled(seed) => Choices::from_seed(*seed),
            Writing::Saved(text) => return text.clone(),
        };
        write_model(&self.document, &queries.collect::<Vec<_>>(), &mut choices)
    }
}

impl fmt::Display for UppaalCase {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&write_model(
            &self.document,
            &[],
            &mut Choices::from_bytes(&[]),
        ))?;
        self.asks
            .iter()
            .try_for_each(|ask| writeln!(f, "//#{ask}"))?;
        if self.non_zeno {
            writeln!(f, "//#non-zeno=true")?;
        }
        if !self.searches {
            writeln!(f, "//#searches=false")?;
        }
        if let Some(bound) = self.clock_bound {
            writeln!(f, "//#clock-bound={bound}")?;
        }
        writeln!(f, "//#plan={}", self.plan)?;
        if !self.encoding.0.is_empty() {
            writeln!(f, "//#encoding={}", self.encoding.0.join(","))?;
        }
        if self.writing != Writing::Plain {
            self.text()
                .lines()
                .try_for_each(|line| writeln!(f, "//#text {line}"))?;
        }
        Ok(())
    }
}
