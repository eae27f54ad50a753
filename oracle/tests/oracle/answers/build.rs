//! Short ways to write documents about the process `P`, and queries.

pub use crate::build::*;
use std::ops::ControlFlow;
pub use uta_oracle::atom::Atom;
pub use uta_oracle::check::v2::{Error, verify};
pub use uta_oracle::evidence::v2::*;
pub use uta_oracle::model::Relation::{Eq, Gt, Le, Lt};
pub use uta_oracle::model::{ClockId, Model, ProcessId};
pub use uta_oracle::network::{Network, State};
pub use uta_oracle::query::{Extremum, Formula, Predicate, Property, Quantity, Query};
pub use uta_oracle::system::System;

/// A query, by the function that stands for its text.
pub type Ask<'a> = &'a dyn Fn() -> Property<'static>;

pub fn query(non_zeno: bool) -> Question {
    let text = "q".to_owned();
    Question::Query { text, non_zeno }
}

pub fn no_query() -> Property<'static> {
    unreachable!("the document has no query")
}

/// The predicate that is this formula in every state.
pub fn always(formula: Formula) -> Box<dyn Predicate> {
    Box::new(move |_: &State| Ok(formula.clone()))
}

/// The predicate that is this formula in one location, and false in the others.
pub fn at(location: usize, formula: Formula) -> Box<dyn Predicate> {
    Box::new(
        move |state: &State| match state.locations[0].0 == location {
            true => Ok(formula.clone()),
            false => Ok(Formula::False),
        },
    )
}

pub fn step(model: &Model, edge: usize) -> Vec<EdgeName> {
    alone(model, edge).into_iter().map(EdgeName::from).collect()
}

/// A run from `p0`, of delays that an edge may follow.
pub fn run(model: &Model, moves: &[(&str, Option<usize>)]) -> Run {
    let written = |&(delay, edge): &(&str, Option<usize>)| {
        Move::new(delay, edge.map_or(vec![], |e| step(model, e)))
    };
    Run::new(strings(&["p0"]), moves.iter().map(written).collect())
}

/// A location of `P` with its set, its cuts, and its nodes as a zone and a rank.
#[derive(Clone, Default)]
pub struct Entry {
    pub location: u32,
    pub g: Vec<Atom>,
    pub cuts: Vec<Atom>,
    pub nodes: Vec<(Vec<Atom>, Option<u32>)>,
}

pub fn entry(location: u32, g: &[Atom], zones: &[&[Atom]]) -> Entry {
    let nodes = zones.iter().map(|zone| (zone.to_vec(), None)).collect();
    Entry {
        location,
        g: g.to_vec(),
        cuts: vec![],
        nodes,
    }
}

pub fn ranked(location: u32, g: &[Atom], cuts: &[Atom], zones: &[(&[Atom], u32)]) -> Entry {
    let nodes = zones
        .iter()
        .map(|(zone, rank)| (zone.to_vec(), Some(*rank)))
        .collect();
    Entry {
        location,
        g: g.to_vec(),
        cuts: cuts.to_vec(),
        nodes,
    }
}

/// A certificate in which every list of hints names every node.
pub fn certificate(covering: Covering, entries: &[Entry]) -> Certificate {
    let all = (0..entries.iter().map(|e| e.nodes.len() as u32).sum()).map(NodeId);
    let mut certificate = Certificate::new(covering);
    certificate.start = all.clone().rev().collect();
    for entry in entries {
        let g = certificate.set(written(entry.g.clone()));
        let cuts = certificate.set(written(entry.cuts.clone()));
        certificate.push_state([entry.location], [], g, Some(cuts));
        for (zone, rank) in &entry.nodes {
            certificate.push_node(written(zone.clone()), *rank, all.clone().rev());
        }
    }
    certificate
}

pub fn with_timer(mut certificate: Certificate) -> Certificate {
    certificate.timer = true;
    certificate
}

pub fn document(system: &dyn System, answer: Answer, certificates: &[Certificate]) -> Document {
    let mut document = Document::default();
    document.clock_bound = system.clock_bound();
    document.processes = system.process_names();
    let processes = (0..document.processes.len()).map(ProcessId);
    document.locations = processes.map(|p| system.location_names(p)).collect();
    document.variables = system.cells().into_iter().map(|cell| cell.name).collect();
    document.clocks = system.clock_names();
    document.answers = vec![answer];
    document.certificates = certificates.to_vec();
    document
}

/// The sentences of a document, or why it is rejected.
pub fn outcome(system: &dyn System, document: &Document, ask: Ask) -> Result<String, String> {
    let parser = &|_: &str, non_zeno| Ok(Query::new(ask(), non_zeno));
    match verify(system, document, parser, &mut |_| ControlFlow::Continue(())) {
        Ok(sentences) => Ok(sentences.join("\n")),
        Err(error) => Err(error.to_string()),
    }
}

pub fn check(
    model: &Model,
    ask: Ask,
    answer: Answer,
    certificates: &[Certificate],
) -> Result<String, String> {
    let network = Network::new(model, None);
    outcome(&network, &document(&network, answer, certificates), ask)
}

/// Checks an answer that rests on one certificate.
pub fn certified(
    model: &Model,
    ask: Ask,
    question: Question,
    result: impl Into<Verdict>,
    certificate: Certificate,
) -> Result<String, String> {
    let answer = Answer::new(question, result.into(), Proof::Certificate(0));
    check(model, ask, answer, &[certificate])
}

#[track_caller]
pub fn accepts(outcome: Result<String, String>, part: &str) {
    assert!(
        outcome.as_ref().is_ok_and(|text| text.contains(part)),
        "{outcome:?}"
    );
}

#[track_caller]
pub fn rejects(outcome: Result<String, String>, part: &str) {
    assert!(
        outcome.as_ref().is_err_and(|text| text.contains(part)),
        "{outcome:?}"
    );
}
