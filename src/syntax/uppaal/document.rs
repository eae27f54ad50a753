//! A whole file to a tree, in either format.

use super::lexer::{Fragment, Kind, Lexer, one_line};
use super::parser::Parser;
use super::progress::Progress;
use super::refusal::{Read, mistake};
use super::xml;
use uta_oracle::language::uppaal::tree::*;

/// How far into a file its format is looked for.
const OPENING_BYTES: usize = 1 << 20;

pub(super) fn is_xml(text: &str) -> bool {
    text.trim_start().starts_with('<')
}

/// Whether `text` is meant as a UPPAAL model. TChecker's declarations are `keyword:...`, and
/// UPPAAL's text format has a `process P` or a `system P`.
pub(crate) fn is_uppaal(text: &str) -> bool {
    let first_line = text
        .lines()
        .map(str::trim)
        .find(|line| !line.is_empty())
        .unwrap_or_default();
    let keyword = first_line
        .split_once(':')
        .map(|(keyword, _)| keyword.trim_end());
    if first_line.starts_with('#')
        || keyword.is_some_and(|word| word.chars().all(char::is_alphabetic))
    {
        return false;
    } else if is_xml(text) {
        return true;
    }
    let opening = Fragment::at(0, &text[..text.floor_char_boundary(OPENING_BYTES)]);
    let mut previous = "";
    for token in Lexer::new(&opening, false).tokens() {
        match (std::mem::replace(&mut previous, token.text), token.text) {
            ("process" | "system", ":") => return false,
            ("process" | "system", _) if token.kind == Kind::Word && !token.starts_line => {
                return opening.text.contains(';');
            }
            (_, ";") => return true,
            _ => {}
        }
    }
    false
}

fn read_text(text: &str, progress: &mut Progress) -> Read<(Document, Vec<Fragment>)> {
    let (whole, mut document) = (Fragment::at(0, text), Document::default());
    let mut parser = Parser::new(&whole, false, progress)?;
    parser.items(&mut document)?;
    let queries = parser.system(&mut document)?.into_iter();
    Ok((
        document,
        queries
            .map(|span| Fragment::at(span.start, &text[span.start..span.end]))
            .collect(),
    ))
}

fn check_unused(unfinished: &[Name], document: &Document) -> Read<()> {
    let instantiated = document.items.iter().filter_map(|item| match item {
        Item::Instantiation(instantiation) => Some(&instantiation.template),
        _ => None,
    });
    let used: rustc_hash::FxHashSet<_> = instantiated
        .chain(document.system.iter().flatten())
        .map(|name| &name.text)
        .collect();
    if let Some(name) = unfinished.iter().find(|name| used.contains(&name.text)) {
        return mistake(
            name.span,
            format!("template `{}` has no initial location", name.text),
        );
    }
    Ok(())
}

/// The model, and the text of each query that is saved with it.
pub(super) fn read(text: &str) -> Read<(Document, Vec<Fragment>)> {
    let progress = &mut Progress::default();
    let (mut document, queries) = if is_xml(text) {
        xml::read(text, progress)
    } else {
        read_text(text, progress)
    }?;
    check_unused(&progress.unfinished, &document)?;
    if progress.old && !progress.modern {
        for item in &mut document.items {
            if let Item::Template(template) = item {
                let variables = template
                    .parameters
                    .iter_mut()
                    .filter(|p| !p.ty.qualifiers.constant);
                variables.for_each(|parameter| parameter.by_reference = true);
            }
        }
    } else if let Some(span) = progress.arrow {
        return mistake(span, "write `>=` or `imply`, not `=>`");
    }
    let stored = |query: &Fragment| StoredQuery {
        formula: one_line(query),
        span: query.span(0, query.text.len()),
    };
    document.queries = queries.iter().map(stored).collect();
    Ok((document, queries))
}

/// What stands at `span` of a model's file, as one line without escapes and comments.
#[cfg(feature = "cli")]
pub(crate) fn excerpt(file: &str, span: Span) -> String {
    let raw = file.get(span.start..span.end).unwrap_or_default();
    let text = is_xml(file)
        .then(|| quick_xml::escape::unescape(raw).ok())
        .flatten();
    one_line(&Fragment::at(0, text.as_deref().unwrap_or(raw)))
}
