//! An XML file as a tree of elements, each with its place.
//!
//! The document type is skipped: nothing is fetched, and no entity but XML's own five is known.

use super::lexer::Fragment;
use super::progress::Progress;
use super::refusal::{Cause, Read, mistake};
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use uta_oracle::language::uppaal::tree::{Name, Span};

/// UPPAAL's elements go six deep.
const MAX_DEPTH: usize = 64;
/// What an element counts as, since it takes more memory than a token.
const ELEMENT_TOKENS: usize = 4;

#[derive(Default)]
pub(super) struct Element {
    pub tag: String,
    /// Where the start tag is, and where the element ends.
    pub span: Span,
    pub end: usize,
    attributes: Vec<(String, String)>,
    pub children: Vec<Element>,
    pub content: Fragment,
}

impl Element {
    fn new(tag: &BytesStart, span: Span) -> Read<Self> {
        let mut attributes = Vec::new();
        for attribute in tag.attributes().with_checks(false) {
            let pair = attribute
                .map_err(quick_xml::Error::from)
                .and_then(|attribute| {
                    let value = attribute.normalized_value(XmlVersion::Implicit1_0)?;
                    Ok((attribute.key.0.to_owned(), value.into_owned()))
                });
            attributes.push(pair.or_else(|error| malformed(span, error))?);
        }
        Ok(Self {
            tag: tag.name().0.to_owned(),
            span,
            end: span.end,
            attributes,
            children: Vec::new(),
            content: Fragment::at(span.end, ""),
        })
    }

    pub(super) fn attribute(&self, key: &str) -> Option<&str> {
        let pair = self.attributes.iter().find(|(known, _)| known == key);
        pair.map(|(_, value)| value.as_str())
    }

    /// An attribute that identifies a location.
    pub(super) fn identifier(&self, key: &str) -> Read<Name> {
        match self.attribute(key) {
            Some(text) => Ok(Name {
                text: text.to_owned(),
                span: self.span,
            }),
            None => mistake(
                self.span,
                format!("`<{}>` lacks the attribute `{key}`", self.tag),
            ),
        }
    }

    pub(super) fn all(&self, tag: &str) -> impl Iterator<Item = &Self> {
        self.children.iter().filter(move |child| child.tag == tag)
    }

    /// The child that there is at most one of.
    pub(super) fn optional(&self, tag: &str) -> Read<Option<&Self>> {
        let mut children = self.all(tag);
        match (children.next(), children.next()) {
            (_, Some(second)) => mistake(
                second.span,
                format!("`<{}>` has a second `<{tag}>`", self.tag),
            ),
            (first, None) => Ok(first),
        }
    }

    pub(super) fn required(&self, tag: &str) -> Read<&Self> {
        let lacking = || mistake(self.span, format!("`<{}>` lacks `<{tag}>`", self.tag));
        self.optional(tag)?.map_or_else(lacking, Ok)
    }
}

fn malformed<T>(span: Span, error: impl std::fmt::Display) -> Read<T> {
    mistake(span, format!("this is not well-formed XML: {error}"))
}

/// A nameless element whose children are those at the top of `text`.
pub(super) fn read(text: &str, progress: &mut Progress) -> Read<Element> {
    let (mut reader, mut open) = (Reader::from_str(text), vec![Element::default()]);
    loop {
        let start = reader.buffer_position() as usize;
        let event = reader.read_event();
        let span = Span {
            start,
            end: reader.buffer_position() as usize,
        };
        let is_element = matches!(event, Ok(Event::Start(_) | Event::Empty(_)));
        progress.count(if is_element { ELEMENT_TOKENS } else { 1 }, span)?;
        let (depth, inner) = (open.len(), open.last_mut().expect("the top stays"));
        match event.or_else(|error| malformed(span, error))? {
            Event::Start(_) if depth > MAX_DEPTH => {
                return Cause::Limit.at(span, format!("elements nest at most {MAX_DEPTH} deep"));
            }
            Event::Start(tag) => open.push(Element::new(&tag, span)?),
            Event::Empty(tag) => inner.children.push(Element::new(&tag, span)?),
            Event::End(_) => {
                inner.end = span.end;
                let closed = open.pop().expect("it was just seen");
                match open.last_mut() {
                    Some(outer) => outer.children.push(closed),
                    None => return malformed(span, "this tag closes nothing"),
                }
            }
            Event::Text(text) => inner.content.push(start, &text),
            Event::CData(text) => inner.content.push(start + "<![CDATA[".len(), &text),
            Event::GeneralRef(name) => {
                let character = name
                    .resolve_char_ref()
                    .or_else(|error| malformed(span, error))?;
                match character.or_else(|| resolve_xml_entity(&name)?.chars().next()) {
                    Some(character) => inner
                        .content
                        .push(start, character.encode_utf8(&mut [0; 4])),
                    None => {
                        return mistake(span, format!("the entity `&{};` is not expanded", &*name));
                    }
                }
                inner.content.push(span.end, "");
            }
            Event::Eof if depth == 1 => return Ok(std::mem::take(inner)),
            Event::Eof => {
                return malformed(inner.span, format!("`<{}>` is never closed", inner.tag));
            }
            Event::Comment(_) | Event::Decl(_) | Event::PI(_) | Event::DocType(_) => {}
        }
    }
}
