//! A model's text, and messages that point into it.

use std::fmt;

/// Characters shown on each side of the column, so that a huge line gives a short message.
const EXCERPT: usize = 100;
const LONGEST_MESSAGE: usize = 400;

/// A range of bytes in the source.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub(super) fn to(self, last: Self) -> Self {
        Self {
            start: self.start,
            end: last.end,
        }
    }

    pub(super) fn at(start: usize, length: usize) -> Self {
        Self {
            start,
            end: start + length,
        }
    }

    pub(super) fn problem(self, message: impl Into<String>) -> Problem {
        Problem {
            span: self,
            message: message.into(),
        }
    }

    pub(super) fn error<T>(self, message: impl Into<String>) -> Result<T, Problem> {
        Err(self.problem(message))
    }
}

fn printable(c: char) -> char {
    if c.is_control() { ' ' } else { c }
}

/// A message that quotes its input as one short line, with the middle of a long one left out.
pub(crate) fn abridged(message: &str) -> String {
    let line = |text: &str| text.chars().map(printable).collect::<String>();
    if message.len() <= LONGEST_MESSAGE {
        return line(message);
    }
    let head = &message[..message.floor_char_boundary(LONGEST_MESSAGE / 2)];
    let tail = &message[message.ceil_char_boundary(message.len() - LONGEST_MESSAGE / 2)..];
    format!("{} ... {}", line(head), line(tail))
}

/// An error or a warning whose line and column are not yet worked out.
#[derive(Debug)]
pub(super) struct Problem {
    pub span: Span,
    pub message: String,
}

/// A piece of the source and where it starts.
#[derive(Clone, Copy, Debug)]
pub(super) struct Text<'a> {
    pub text: &'a str,
    pub start: usize,
}

impl<'a> Text<'a> {
    pub(super) fn span(self) -> Span {
        Span {
            start: self.start,
            end: self.start + self.text.len(),
        }
    }

    pub(super) fn trim(self) -> Self {
        let text = self.text.trim_start();
        Self {
            text: text.trim_end(),
            start: self.start + self.text.len() - text.len(),
        }
    }

    /// The trimmed pieces between the occurrences of an ASCII `separator`.
    pub(super) fn split(self, separator: char) -> impl Iterator<Item = Text<'a>> {
        let mut start = self.start;
        // The pieces are short, and a search for one byte takes long to set up.
        self.text.split([separator]).map(move |text| {
            start += text.len() + 1;
            Self {
                text,
                start: start - text.len() - 1,
            }
            .trim()
        })
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Source {
    pub name: String,
    pub text: String,
}

/// An error or a warning about a model. It displays with its position and its source line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    warning: bool,
    message: String,
    file: String,
    line: usize,
    column: usize,
    excerpt: String,
}

impl Source {
    /// An error about the line on which a declaration starts at byte `start`.
    pub(crate) fn error_at(&self, start: usize, message: String) -> Diagnostic {
        self.diagnostic(Span::at(start, 0).problem(message), false)
    }

    /// A warning about the line on which a declaration starts at byte `start`.
    pub(crate) fn warning_at(&self, start: usize, message: String) -> Diagnostic {
        self.diagnostic(Span::at(start, 0).problem(message), true)
    }

    pub(super) fn line_of(&self, offset: usize) -> usize {
        1 + self.text.as_bytes()[..offset]
            .iter()
            .filter(|&&byte| byte == b'\n')
            .count()
    }

    pub(super) fn diagnostic(
        &self,
        Problem { span, message }: Problem,
        warning: bool,
    ) -> Diagnostic {
        let start = self.text.floor_char_boundary(span.start);
        let (before, after) = self.text.split_at(start);
        let before = before.rsplit('\n').next().unwrap_or_default();
        let after = after.split('\n').next().unwrap_or_default();
        let column = before.chars().count();
        let shown = before
            .chars()
            .skip(column.saturating_sub(EXCERPT))
            .chain(after.chars().take(EXCERPT));
        let marked = after
            .char_indices()
            .take(EXCERPT)
            .take_while(|&(i, _)| start + i < span.end)
            .count();
        let line = self.line_of(start);
        let gutter = " ".repeat(line.to_string().len());
        let excerpt = format!(
            " {line} | {}\n {gutter} | {}{}",
            shown.map(printable).collect::<String>().trim_end(),
            " ".repeat(column.min(EXCERPT)),
            "^".repeat(marked.max(1)),
        );
        Diagnostic {
            warning,
            message: abridged(&message),
            file: self.name.clone(),
            line,
            column: column + 1,
            excerpt,
        }
    }
}

impl Diagnostic {
    /// What is wrong, without the position.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column, counted in characters from 1.
    pub fn column(&self) -> usize {
        self.column
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            message,
            file,
            line,
            column,
            excerpt,
            ..
        } = self;
        let severity = if self.warning { "warning" } else { "error" };
        write!(
            f,
            "{file}:{line}:{column}: {severity}: {message}\n{excerpt}"
        )
    }
}
