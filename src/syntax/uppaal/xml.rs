//! The XML format of UPPAAL's editor.

use super::automaton::Automaton;
use super::element::{self, Element};
use super::lexer::{Fragment, one_line};
use super::parser::Parser;
use super::progress::Progress;
use super::refusal::{Cause, Read, inside, mistake};
use uta_oracle::language::uppaal::tree::*;

/// The kinds of label that no symbolic analysis reads.
const IGNORED_LABELS: [&str; 7] = [
    "comments",
    "comment",
    "exponentialrate",
    "probability",
    "testcode",
    "testcodeEnter",
    "testcodeExit",
];

struct Reader<'a> {
    progress: &'a mut Progress,
}

fn point(element: &Element) -> Option<Point> {
    let coordinate = |key| element.attribute(key)?.trim().parse::<f64>().ok();
    Some(Point {
        x: coordinate("x")? as i32,
        y: coordinate("y")? as i32,
    })
}

fn name(element: &Element) -> Option<Name> {
    let (content, text) = (&element.content, element.content.text.trim());
    let start = content.text.len() - content.text.trim_start().len();
    (!text.is_empty()).then(|| Name {
        text: text.to_owned(),
        span: content.span(start, start + text.len()),
    })
}

/// Refuses a child that could change the model unseen.
fn only_children(element: &Element, known: &[&str]) -> Read<()> {
    match element
        .children
        .iter()
        .find(|child| !known.contains(&child.tag.as_str()))
    {
        Some(child) => {
            let message = format!("`<{}>` is not supported in `<{}>`", child.tag, element.tag);
            Cause::Unsupported.at(child.span, message)
        }
        None => Ok(()),
    }
}

fn both(first: Option<Expr>, second: Option<Expr>, span: Span) -> Read<Option<Expr>> {
    match (first, second) {
        (Some(_), Some(_)) => mistake(span, "there is already such a label"),
        (first, second) => Ok(first.or(second)),
    }
}

impl Reader<'_> {
    /// Parses all of an element's text, unless it has only comments.
    fn text<T>(
        &mut self,
        element: &Element,
        parse: impl FnOnce(&mut Parser) -> Read<T>,
    ) -> Read<Option<T>> {
        only_children(element, &[])?;
        let mut parser = Parser::new(&element.content, false, self.progress)?;
        if parser.at_end() {
            return Ok(None);
        }
        let parsed = parse(&mut parser)?;
        parser.finish().map(|()| Some(parsed))
    }

    /// Hands each label that matters to `read`, with its kind.
    fn labels(
        &mut self,
        (element, template): (&Element, &str),
        mut read: impl FnMut(&mut Self, &str, &Element) -> Read<bool>,
    ) -> Read<()> {
        for label in element.all("label") {
            let kind = label.attribute("kind").unwrap_or_default();
            let part = || format!("template `{template}`, {kind}");
            if !IGNORED_LABELS.contains(&kind) && !inside(read(self, kind, label), part)? {
                let message = format!(
                    "a label of kind `{kind}` is not supported in `<{}>`",
                    element.tag
                );
                return Cause::Unsupported.at(label.span, message);
            }
        }
        Ok(())
    }

    fn location(&mut self, element: &Element, template: &str) -> Read<Location> {
        only_children(element, &["name", "label", "urgent", "committed"])?;
        let mut invariant = None;
        self.labels((element, template), |reader, kind, label| {
            if kind == "invariant" {
                invariant = both(
                    invariant.take(),
                    reader.text(label, |p| p.condition())?,
                    label.span,
                )?;
            }
            Ok(kind == "invariant")
        })?;
        let identifier = element.identifier("id")?;
        let unnamed = || Name {
            text: format!("_{}", identifier.text),
            span: identifier.span,
        };
        Ok(Location {
            name: element
                .optional("name")?
                .and_then(name)
                .unwrap_or_else(unnamed),
            kind: match (element.optional("committed")?, element.optional("urgent")?) {
                (Some(_), _) => LocationKind::Committed,
                (None, Some(_)) => LocationKind::Urgent,
                (None, None) => LocationKind::Ordinary,
            },
            invariant,
            position: point(element),
        })
    }

    fn edge(&mut self, element: &Element, template: &str) -> Read<Edge> {
        only_children(element, &["source", "target", "label", "nail"])?;
        let mut synchronisation = None;
        let mut edge = Edge {
            nails: element.all("nail").filter_map(point).collect(),
            span: Span {
                start: element.span.start,
                end: element.end,
            },
            ..Edge::default()
        };
        self.labels((element, template), |reader, kind, label| {
            match kind {
                "select" => {
                    let binders = reader.text(label, |p| p.separated(",", Parser::binder))?;
                    edge.select.extend(binders.into_iter().flatten());
                }
                "guard" => {
                    edge.guard = both(
                        edge.guard.take(),
                        reader.text(label, |p| p.condition())?,
                        label.span,
                    )?;
                }
                "synchronisation" => {
                    if let Some(port) = reader.text(label, |p| p.synchronisation())?
                        && synchronisation.replace(port).is_some()
                    {
                        return mistake(label.span, "there is already such a label");
                    }
                }
                "assignment" => {
                    edge.updates.extend(
                        reader
                            .text(label, |p| p.expressions())?
                            .into_iter()
                            .flatten(),
                    );
                }
                _ => return Ok(false),
            }
            Ok(true)
        })?;
        if let Some((port, transfer)) = synchronisation {
            edge.synchronisation = Some(port);
            transfer.apply(&mut edge.updates);
        }
        Ok(edge)
    }

    /// `None` for a template without an initial location, which cannot be used.
    fn template(&mut self, element: &Element) -> Read<Option<Template>> {
        let parts = [
            "name",
            "parameter",
            "declaration",
            "location",
            "branchpoint",
            "init",
            "transition",
        ];
        only_children(element, &parts)?;
        let Some(title) = name(element.required("name")?) else {
            return mistake(element.span, "this template has no name");
        };
        let Some(initial) = element.optional("init")? else {
            self.progress.unfinished.push(title);
            return Ok(None);
        };
        let part = |part| format!("template `{}`{part}", title.text);
        let (mut parameters, mut declarations) = (None, None);
        if let Some(text) = element.optional("parameter")? {
            parameters = inside(self.text(text, |p| p.parameters()), || part(", parameters"))?;
        }
        if let Some(text) = element.optional("declaration")? {
            declarations = inside(self.text(text, |p| p.local_declarations()), || {
                part(", declarations")
            })?;
        }
        let mut automaton = Automaton::default();
        for child in element.all("location") {
            let location = self.location(child, &title.text)?;
            inside(
                automaton.add_location(&child.identifier("id")?, location),
                || part(""),
            )?;
        }
        for child in element.all("branchpoint") {
            automaton.add_branchpoint(&child.identifier("id")?)?;
        }
        for child in element.all("transition") {
            let end = |tag| child.required(tag)?.identifier("ref");
            let edge = self.edge(child, &title.text)?;
            inside(
                automaton.add_edge(&end("source")?, &end("target")?, edge),
                || part(""),
            )?;
        }
        let (parameters, declarations) = (
            parameters.unwrap_or_default(),
            declarations.unwrap_or_default(),
        );
        let initial = initial.identifier("ref")?;
        automaton
            .finish(title, parameters, declarations, &initial, self.progress)
            .map(Some)
    }
}

/// The model, and the text of each of its queries.
pub(super) fn read(text: &str, progress: &mut Progress) -> Read<(Document, Vec<Fragment>)> {
    let top = element::read(text, progress)?;
    let root = match &top.children[..] {
        [root] if root.tag == "nta" || root.tag == "project" => root,
        [.., other] => return mistake(other.span, "a UPPAAL model is one element, `<nta>`"),
        [] => return mistake(Span::default(), "this XML file has no element"),
    };
    let parts = [
        "imports",
        "declaration",
        "template",
        "lsc",
        "instantiation",
        "system",
        "queries",
    ];
    only_children(root, &parts)?;
    let (mut reader, mut document) = (Reader { progress }, Document::default());
    for text in root.all("imports").chain(root.all("declaration")) {
        reader.text(text, |parser| parser.items(&mut document))?;
    }
    for element in root.all("template") {
        document
            .items
            .extend(reader.template(element)?.map(Item::Template));
    }
    for text in root.all("instantiation") {
        reader.text(text, |parser| parser.items(&mut document))?;
    }
    let mut parser = Parser::new(&root.required("system")?.content, false, reader.progress)?;
    parser.items(&mut document)?;
    parser.system(&mut document)?;

    let queries = root.all("queries").flat_map(|queries| queries.all("query"));
    let formulas = queries
        .flat_map(|query| query.all("formula"))
        .map(|formula| &formula.content);
    Ok((
        document,
        formulas
            .filter(|text| !one_line(text).is_empty())
            .cloned()
            .collect(),
    ))
}
