//! The checker of version 2.

mod certificate;
mod claims;
mod configurations;
mod constraint;
mod context;
mod error;
mod limit;
mod maps;
mod runs;
mod sentence;
mod symmetry;

pub use crate::checker::progress::{Observer, Progress};
pub use error::Error;
pub use runs::replay::Replay;

use crate::checker::evidence::v2::{Document, Question, Run, Symmetry};
use crate::language::query::Query;
use crate::language::system::System;
use certificate::Claims;
use context::Context;
use error::Locate;
use std::ops::ControlFlow;
use symmetry::{Group, Subjects};

/// Reads the text of a query, given whether it is non-Zeno, or says why it cannot. The oracle has
/// no parser of its own.
pub type Parser<'p, 'q> = &'p dyn Fn(&str, bool) -> Result<Query<'q>, String>;

/// Checks every answer of the document, and gives a sentence for each that says what now stands.
/// The system must have the document's clock bound.
pub fn verify(
    system: &dyn System,
    document: &Document,
    parser: Parser,
    observer: Observer,
) -> Result<Vec<String>, Error> {
    let context = &Context::new(system, document, observer)?;
    if document.answers.is_empty() {
        return Err(Error::rejected("the evidence: it holds no answer"));
    }
    // A message names its answer only if there are several.
    let place = |k: usize| (document.answers.len() > 1).then(|| format!("answer {}", k + 1));
    let mut queries = Vec::new();
    for (k, answer) in document.answers.iter().enumerate() {
        queries.push(parse(&answer.question, parser).within(&place(k))?);
    }
    // Runs are checked at once. What is asked of certificates is gathered, to go through each once.
    let mut claims: Vec<_> = document
        .certificates
        .iter()
        .map(|_| Claims::default())
        .collect();
    for (k, (answer, query)) in document.answers.iter().zip(&queries).enumerate() {
        let property = query.as_ref().map(|query| &query.property);
        claims::check(context, answer, property, &place(k), &mut claims).within(&place(k))?;
    }
    for (certificate, claims) in document.certificates.iter().zip(&claims) {
        claims.check(context, certificate)?;
    }
    let sentence = |answer| sentence::of(document, answer);
    Ok(document.answers.iter().map(sentence).collect())
}

/// Checks that a symmetry, in each of its contexts, is one of the system and of all that the
/// questions read, as [`verify`] does for a certificate that has it. The document only gives names.
/// What an answer to [`Question::Coverage`] claims to be unused is left to [`verify`].
pub fn confirm_symmetry(
    system: &dyn System,
    document: &Document,
    symmetry: &Symmetry,
    questions: &[Question],
    parser: Parser,
    observer: Observer,
) -> Result<(), Error> {
    let context = &Context::new(system, document, observer)?;
    let queries = questions.iter().map(|question| parse(question, parser));
    let queries = queries.collect::<Result<Vec<_>, _>>()?;
    let mut subjects = Subjects::default();
    for (question, query) in questions.iter().zip(&queries) {
        let property = query.as_ref().map(|query| &query.property);
        subjects.add(context, question, property, |_| true);
    }
    symmetry::confirm(context, &Group::new(context, symmetry)?, &subjects)
}

fn parse<'q>(question: &Question, parser: Parser<'_, 'q>) -> Result<Option<Query<'q>>, Error> {
    let Question::Query { text, non_zeno } = question else {
        return Ok(None);
    };
    let unread = |why| Error::rejected(format!("the query {text:?}: {why}"));
    parser(text, *non_zeno).map(Some).map_err(unread)
}

/// Replays one of the document's runs as [`verify`] does, without asking where it ends. Locations,
/// values and clocks are in the system's order.
pub fn replay(system: &dyn System, document: &Document, run: &Run) -> Result<Replay, Error> {
    let observer = &mut |_| ControlFlow::Continue(());
    runs::replay::moments(&Context::new(system, document, observer)?, run)
}
