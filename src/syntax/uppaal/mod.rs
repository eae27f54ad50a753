//! UPPAAL's language: text to a tree (`document`), and the tree to a checked network (`lower`).
//!
//! Queries on models of either format share its expressions.

mod automaton;
mod document;
mod element;
pub(super) mod lexer;
pub(super) mod limits;
pub(super) mod lower;
pub(super) mod parser;
pub(super) mod progress;
pub(super) mod refusal;
mod rename;
mod xml;

#[cfg(feature = "cli")]
pub(crate) use document::excerpt;
pub(crate) use document::is_uppaal;
pub(crate) use lower::Symbols;

use super::source::{Diagnostic, Source};
use crate::model::{Machine, Network};
use lexer::Fragment;
use refusal::{Read, mistake};
use std::ops::ControlFlow;
use uta_oracle::language::uppaal::tree::{self, Span};

/// What a UPPAAL model has besides its network.
#[derive(Debug)]
pub(crate) struct Uppaal {
    pub document: tree::Document,
    pub symbols: Symbols,
    pub(super) queries: Vec<Fragment>,
}

#[cfg(feature = "cli")]
impl Uppaal {
    /// The template of a process, whose locations and edges it has in the same order.
    pub(crate) fn template(&self, process: crate::model::ProcessId) -> &tree::Template {
        match &self.document.items[self.symbols.templates[process]] {
            tree::Item::Template(template) => template,
            _ => unreachable!("a process comes from a template"),
        }
    }
}

/// The tree of a model in either of UPPAAL's formats, with no name or type checked.
#[cfg(feature = "cli")]
pub(crate) fn parse_document(source: &Source) -> Result<tree::Document, Diagnostic> {
    let read = limits::with_deep_stack(|| document::read(&source.text));
    read.map(|(document, _)| document)
        .map_err(|refusal| refusal.diagnostic(source))
}

/// Refuses a model whose start breaks an invariant, since every `A[]` would hold of it.
fn check_start(network: &Network) -> Read<()> {
    let machine = Machine::new(network, None);
    let broken = machine.initial_states(|state| {
        let place = machine
            .places_of(state)
            .find(|&place| !machine.holds_at_zero(place, state));
        place.map_or(ControlFlow::Continue(()), ControlFlow::Break)
    });
    let ControlFlow::Break(place) = broken else {
        return Ok(());
    };
    let start = machine.location(place).origin.index();
    let message = format!(
        "the invariant of `{}` does not hold at the start",
        machine.describe_place(place)
    );
    mistake(Span { start, end: start }, message)
}

pub(crate) fn read_model(source: &Source) -> Result<(Network, Uppaal), Diagnostic> {
    let read = limits::with_deep_stack(|| {
        let (document, queries) = document::read(&source.text)?;
        let (network, symbols) = lower::lower_model(&document)?;
        check_start(&network)?;
        Read::Ok((
            network,
            Uppaal {
                document,
                symbols,
                queries,
            },
        ))
    });
    read.map_err(|refusal| refusal.diagnostic(source))
}
