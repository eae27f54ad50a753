//! Splits a model into declarations: fields between colons, then attributes between braces.

use super::source::{Problem, Span, Text};

/// The longest declaration, in bytes.
const MAX_DECLARATION_BYTES: usize = 1 << 20;

pub(super) struct Declaration<'a> {
    pub keyword: Text<'a>,
    pub fields: Vec<Text<'a>>,
    attributes: Option<Text<'a>>,
    /// Everything before the attributes.
    pub head: Span,
}

pub(super) struct Attribute<'a> {
    pub key: Text<'a>,
    pub value: Text<'a>,
}

pub(super) fn starts_name(c: char) -> bool {
    c.is_alphabetic() || c == '_' || c == '$'
}

pub(super) fn continues_name(c: char) -> bool {
    starts_name(c) || c.is_ascii_digit() || c == '.'
}

pub(super) fn is_name(text: &str) -> bool {
    text.starts_with(starts_name) && text.chars().all(continues_name)
}

/// The text with each comment blanked out, so that offsets stay the same.
pub(super) fn without_comments(text: &str) -> String {
    let mut blanked = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        let content = line.trim_end_matches('\n');
        let code = content.split('#').next().unwrap_or_default();
        blanked.push_str(code);
        blanked.extend(std::iter::repeat_n(' ', content.len() - code.len()));
        blanked.push_str(&line[content.len()..]);
    }
    blanked
}

/// The declarations of a text without comments. After an error it resumes on the next line.
pub(super) struct Declarations<'a> {
    text: &'a str,
    position: usize,
}

impl<'a> Declarations<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, position: 0 }
    }

    /// Advances to the first of the ASCII `stops`, and returns what was passed and the stop.
    fn until<const N: usize>(&mut self, stops: [u8; N]) -> (Text<'a>, Option<u8>) {
        let (start, rest) = (self.position, &self.text[self.position..]);
        let length = rest
            .bytes()
            .position(|byte| stops.contains(&byte))
            .unwrap_or(rest.len());
        self.position = (start + length + 1).min(self.text.len());
        (
            Text {
                text: &rest[..length],
                start,
            },
            rest.as_bytes().get(length).copied(),
        )
    }

    /// Reads from just after an opening brace to the end of the closing brace's line.
    fn braces(&mut self) -> Result<Text<'a>, Problem> {
        let opening = Span {
            start: self.position - 1,
            end: self.position,
        };
        let (inside, stop) = self.until([b'{', b'}']);
        if stop != Some(b'}') {
            self.position = opening.end;
            self.until([b'\n']);
            return opening.error(if inside.text.is_empty() && stop.is_some() {
                "`{{...}}` belongs to the event-clock dialect of TChecker, which uta does not read"
            } else {
                "this `{` is never closed; add `}`"
            });
        }
        let rest = self.until([b'\n']).0.trim();
        match rest.text.bytes().next() {
            None => Ok(inside),
            Some(b'[') => rest.span().error(
                "`[push:...]` and `[pop:...]` belong to the pushdown dialect of TChecker, which uta does not read",
            ),
            Some(_) => rest.span().error("unexpected text after `}`; a line holds one declaration"),
        }
    }

    fn declaration(&mut self) -> Result<Declaration<'a>, Problem> {
        let (head, stop) = self.until([b'\n', b'{']);
        let head = head.trim();
        let attributes = if stop == Some(b'{') {
            Some(self.braces()?)
        } else {
            None
        };
        if head.text.len() + attributes.map_or(0, |a| a.text.len()) > MAX_DECLARATION_BYTES {
            return head.span().error(format!(
                "a declaration is limited to {MAX_DECLARATION_BYTES} bytes"
            ));
        }
        let mut fields = head.split(':');
        let keyword = fields.next().unwrap_or(head);
        Ok(Declaration {
            keyword,
            fields: fields.collect(),
            attributes,
            head: head.span(),
        })
    }
}

impl<'a> Iterator for Declarations<'a> {
    type Item = Result<Declaration<'a>, Problem>;

    fn next(&mut self) -> Option<Self::Item> {
        // Joined files keep their byte-order marks, and DOS editors end a file with Ctrl-Z.
        let blank = |c: char| c.is_whitespace() || c == '\u{FEFF}' || c == '\u{1A}';
        let rest = self.text[self.position..].trim_start_matches(blank);
        self.position = self.text.len() - rest.len();
        (!rest.is_empty()).then(|| self.declaration())
    }
}

impl<'a> Declaration<'a> {
    pub(super) fn attributes(&self) -> Result<Vec<Attribute<'a>>, Problem> {
        let mut attributes = Vec::new();
        let mut pieces = self
            .attributes
            .into_iter()
            .flat_map(|inside| inside.split(':'))
            .peekable();
        while let Some(key) = pieces.next() {
            if key.text.is_empty() && pieces.peek().is_none() {
                break;
            }
            if !is_name(key.text) {
                return key.span().error(
                    "expected the name of an attribute; attributes are `key: value` pairs with `:` between them, \
                     as in `{initial: : invariant: x<=1}`",
                );
            }
            let Some(value) = pieces.next() else {
                return key.span().error(format!(
                    "expected `:` after `{}`; attributes are `key: value` pairs with `:` between them",
                    key.text
                ));
            };
            attributes.push(Attribute { key, value });
        }
        Ok(attributes)
    }
}
