//! The tokens of UPPAAL's declarations, labels and queries.

use uta_oracle::language::uppaal::tree::Span;

/// Longer ones first.
const SYMBOLS: [&str; 50] = [
    "-->", "<<=", ">>=", "->", ":=", "+=", "-=", "*=", "/=", "%=", "|=", "&=", "^=", "<?", ">?",
    "**", "<<", ">>", "||", "&&", "<=", ">=", "=<", "=>", "==", "!=", "++", "--", "(", ")", "[",
    "]", "{", "}", ",", ";", ".", ":", "?", "'", "!", "=", "+", "-", "*", "/", "%", "|", "&", "^",
];

/// A piece of a file, with XML's escapes undone.
#[derive(Clone, Debug, Default)]
pub(in crate::syntax) struct Fragment {
    pub text: String,
    /// Pairs of an offset in `text` and its offset in the file, wherever their distance changes.
    anchors: Vec<(usize, usize)>,
}

impl Fragment {
    /// `text`, which stands in the file from `start` on.
    pub(in crate::syntax) fn at(start: usize, text: &str) -> Self {
        Self {
            text: text.to_owned(),
            anchors: vec![(0, start)],
        }
    }

    pub(super) fn push(&mut self, start: usize, text: &str) {
        self.anchors.push((self.text.len(), start));
        self.text.push_str(text);
    }

    fn offset(&self, offset: usize) -> usize {
        let before = self.anchors.partition_point(|anchor| anchor.0 <= offset);
        self.anchors[..before]
            .last()
            .map_or(offset, |(own, file)| file + offset - own)
    }

    pub(in crate::syntax) fn span(&self, start: usize, end: usize) -> Span {
        Span {
            start: self.offset(start),
            end: self.offset(end),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::syntax) enum Kind {
    /// A name or a keyword.
    Word,
    Integer,
    Real,
    /// With its quotes.
    Quoted,
    Symbol,
    /// A stray character, or the start of a comment or a string that never ends.
    Invalid,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(in crate::syntax) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub span: Span,
    /// Whether a space or a comment comes before it.
    pub spaced: bool,
    /// Whether it is the first of a line that no backslash joins to the one before.
    pub starts_line: bool,
}

pub(in crate::syntax) struct Lexer<'a> {
    fragment: &'a Fragment,
    at: usize,
    /// In a query `-->` is one symbol, and a name may have a digit after its dot.
    in_query: bool,
}

fn starts_word(c: char) -> bool {
    c.is_alphabetic() || c == '_' || c == '$'
}

fn continues_word(c: char) -> bool {
    starts_word(c) || c.is_ascii_digit() || c == '#'
}

fn run(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

fn number(text: &str) -> (Kind, usize) {
    let digits = |from: usize| run(&text[from..], |c| c.is_ascii_digit());
    let whole = digits(0);
    let mut end = whole;
    if text[end..].starts_with('.') && digits(end + 1) > 0 {
        end += 1 + digits(end + 1);
    }
    if text[end..].starts_with(['e', 'E']) {
        let start = end + 1 + usize::from(text[end + 1..].starts_with(['+', '-']));
        if digits(start) > 0 {
            end = start + digits(start);
        }
    }
    (
        if end == whole {
            Kind::Integer
        } else {
            Kind::Real
        },
        end,
    )
}

impl<'a> Lexer<'a> {
    pub(in crate::syntax) fn new(fragment: &'a Fragment, in_query: bool) -> Self {
        Self {
            fragment,
            at: 0,
            in_query,
        }
    }

    /// Passes spaces and comments, and says whether a line ended among them.
    fn skip_layout(&mut self) -> bool {
        let mut line_ended = false;
        loop {
            let rest = &self.fragment.text[self.at..];
            let blanks =
                |from: usize| from + run(&rest[from..], |c| c.is_whitespace() && c != '\n');
            self.at += match rest.as_bytes() {
                [b'\n', ..] => {
                    line_ended = true;
                    1
                }
                // Old editors end a file with Ctrl-Z.
                [0x1A] => 1,
                [b'/', b'/', ..] => run(rest, |c| c != '\n'),
                [b'/', b'*', ..] => match rest[2..].find("*/") {
                    Some(end) => end + 4,
                    None => return line_ended,
                },
                [b'\\', ..] if rest[blanks(1)..].starts_with('\n') => blanks(1) + 1,
                _ if blanks(0) > 0 => blanks(0),
                _ => return line_ended,
            };
        }
    }

    /// The next token. After the last one, each is the end.
    pub(in crate::syntax) fn token(&mut self) -> Token<'a> {
        let (text, before) = (&self.fragment.text, self.at);
        let starts_line = self.skip_layout();
        let (start, rest) = (self.at, &text[self.at..]);
        let after_dot = self.in_query && before == start && text[..start].ends_with('.');
        let (kind, length) = match rest.chars().next() {
            None => (Kind::End, 0),
            Some(c) if starts_word(c) || after_dot && c.is_ascii_digit() => {
                (Kind::Word, run(rest, continues_word))
            }
            Some('0'..='9') => number(rest),
            Some('"') => match run(&rest[1..], |c| c != '"' && c != '\n') + 1 {
                end if rest[end..].starts_with('"') => (Kind::Quoted, end + 1),
                end => (Kind::Invalid, end),
            },
            Some(_) if rest.starts_with("/*") => (Kind::Invalid, rest.len()),
            Some(c) => {
                let symbols = &SYMBOLS[usize::from(!self.in_query)..];
                let first = rest.as_bytes()[0];
                match symbols
                    .iter()
                    .find(|s| s.as_bytes()[0] == first && rest.starts_with(*s))
                {
                    Some(symbol) => (Kind::Symbol, symbol.len()),
                    None if c == '<' || c == '>' => (Kind::Symbol, 1),
                    None => (Kind::Invalid, c.len_utf8()),
                }
            }
        };
        self.at += length;
        Token {
            kind,
            text: &rest[..length],
            span: match kind {
                Kind::End => self.fragment.span(before, before),
                _ => self.fragment.span(start, self.at),
            },
            spaced: before < start,
            starts_line,
        }
    }

    /// The tokens before the end.
    pub(in crate::syntax) fn tokens(mut self) -> impl Iterator<Item = Token<'a>> {
        std::iter::from_fn(move || Some(self.token()).filter(|token| token.kind != Kind::End))
    }
}

/// The text of `fragment` as one line, without comments.
pub(in crate::syntax) fn one_line(fragment: &Fragment) -> String {
    let mut line = String::new();
    for token in Lexer::new(fragment, true).tokens() {
        if token.spaced && !line.is_empty() {
            line.push(' ');
        }
        line.extend(
            token
                .text
                .chars()
                .map(|c| if c.is_control() { ' ' } else { c }),
        );
    }
    line
}
