//! A model with several questions about it, of any kind.

use crate::harness::generate::case::Case;
use std::fmt;
use uta_oracle::language::uppaal::tree;

/// One question.
#[derive(Clone, Debug)]
pub(crate) enum Ask {
    /// The oracle gets the tree, and the engine the text.
    Query(tree::Query, String),
    Live {
        labels: Vec<String>,
        at_once: bool,
    },
    /// `reach` with its extras.
    Reach {
        labels: Vec<String>,
        fastest: bool,
        coverage: bool,
    },
}

/// It displays as a model file, with a comment on top for each question.
#[derive(Clone)]
pub(crate) struct Inquiry {
    /// Its labels play no part.
    pub case: Case,
    pub asks: Vec<Ask>,
    pub non_zeno: bool,
}

impl Ask {
    pub(crate) fn labels(&self) -> &[String] {
        match self {
            Self::Query(..) => &[],
            Self::Live { labels, .. } | Self::Reach { labels, .. } => labels,
        }
    }

    /// The question that a line of a saved case stands for, if any. `read` parses a query.
    pub(crate) fn of_line(
        line: &str,
        read: impl Fn(&str) -> Result<tree::Query, String>,
    ) -> Option<Result<Self, String>> {
        let (key, value) = line.strip_prefix('#')?.split_once('=')?;
        let labels = value.trim().split(',').filter(|label| !label.is_empty());
        let labels = labels.map(str::to_owned).collect();
        Some(Ok(match key {
            "query" => return Some(read(value).map(|tree| Self::Query(tree, value.to_owned()))),
            "live" | "live-at-once" => Self::Live {
                labels,
                at_once: key != "live",
            },
            "reach" | "fastest" | "coverage" | "fastest-coverage" => Self::Reach {
                labels,
                fastest: key.contains("fastest"),
                coverage: key.contains("coverage"),
            },
            _ => return None,
        }))
    }
}

impl fmt::Display for Ask {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let key = match *self {
            Self::Query(_, ref text) => return write!(f, "query={text}"),
            Self::Live { at_once: false, .. } => "live",
            Self::Live { .. } => "live-at-once",
            Self::Reach {
                fastest, coverage, ..
            } => match (fastest, coverage) {
                (false, false) => "reach",
                (false, true) => "coverage",
                (true, false) => "fastest",
                (true, true) => "fastest-coverage",
            },
        };
        write!(f, "{key}={}", self.labels().join(","))
    }
}

impl fmt::Display for Inquiry {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.asks.iter().try_for_each(|ask| writeln!(f, "#{ask}"))?;
        if self.non_zeno {
            writeln!(f, "#non-zeno=true")?;
        }
        self.case.fmt(f)
    }
}
