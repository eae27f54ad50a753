//! Splits a model into declarations: fields between colons, then attributes between braces.

use crate::syntax::source::{Problem, Span, Text};

/// The longest declaration, in bytes.
const MAX_DECLARATION_BYTES: usize = 1 << 20;

pub(super) struct Declaration<'a> {
    pub keyword: Text<'a>,
    pub fields: Vec<Text<'a>>,
    attributes: Option<Text<'a>>,
    /// Everything before the attributes.
    pub head: Span,
    /// A `:` or `;` after the last field, which is read as if it were not there.
    pub stray: Option<Text<'a>>,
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

pub(crate) fn is_name(text: &str) -> bool {
    text.starts_with(starts_name) && text.chars().all(continues_name)
}

/// Whether `text` can stand as the value of an attribute without ending it.
pub(crate) fn is_value(text: &str) -> bool {
    !text.contains([':', '{', '}', '#'])
}

pub(crate) fn is_label(text: &str) -> bool {
    !text.is_empty() && is_value(text) && !text.contains(|c: char| c == ',' || c.is_whitespace())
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
            Some(b';') => rest.span().error("a declaration ends with its line; remove this `;`"),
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
        let (text, stray) = head.text.split_at(
            head.text
                .strip_suffix([':', ';'])
                .unwrap_or(head.text)
                .len(),
        );
        let stray = (!stray.is_empty()).then_some(Text {
            text: stray,
            start: head.start + text.len(),
        });
        let mut fields = Text { text, ..head }.split(':');
        let keyword = fields.next().unwrap_or(head);
        Ok(Declaration {
            keyword,
            fields: fields.collect(),
            attributes,
            head: head.span(),
            stray,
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

/// Explains a `:` that should not follow `value`, if a common slip put it there.
fn slip(value: Text<'_>, next: Text<'_>, known: &[&str]) -> Result<(), Problem> {
    let end = value.span().end;
    let word = value
        .text
        .rsplit(|c| !continues_name(c))
        .next()
        .unwrap_or_default();
    if next.text.starts_with('=') {
        Span::at(next.start - 1, 2).error("write an assignment with `=`, as in `x=0`, not `:=`")
    } else if known.contains(&word) {
        Span::at(end - word.len(), word.len()).error(format!("expected ` : ` before `{word}`"))
    } else if let Some(mark) = value.text.find('?').filter(|_| !next.text.is_empty()) {
        Span::at(value.start + mark, 1).error("write `c ? a : b` as `(if c then a else b)`")
    } else {
        Ok(())
    }
}

impl<'a> Declaration<'a> {
    /// `known` are the attributes that this kind of declaration has.
    pub(super) fn attributes(&self, known: &[&str]) -> Result<Vec<Attribute<'a>>, Problem> {
        const FORM: &str = "attributes are `key: value` pairs with `:` between them, \
                            as in `{initial: : invariant: x<=1}`";
        let mut attributes: Vec<Attribute> = Vec::new();
        let mut pieces = self
            .attributes
            .into_iter()
            .flat_map(|inside| inside.split(':'));
        while let Some(key) = pieces.next() {
            let value = pieces.next();
            if let (true, Some(value)) = (is_name(key.text), value) {
                attributes.push(Attribute { key, value });
                continue;
            }
            if let Some(last) = attributes.last() {
                slip(last.value, key, known)?;
            }
            match (key.text, value) {
                ("", None) => break,
                (name, None) if is_name(name) => {
                    return key
                        .span()
                        .error(format!("expected `:` after `{name}`; {FORM}"));
                }
                _ => {
                    return key
                        .span()
                        .error(format!("expected the name of an attribute; {FORM}"));
                }
            }
        }
        Ok(attributes)
    }
}
