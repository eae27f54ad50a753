//! Symmetries written by name, and what the checker says of them.

use crate::evidence::{Meaning, Reference, oracle_model};
use crate::harness::Benchmark;
use crate::harness::interpreter::support::{document, query};
use std::ops::ControlFlow;
use uta_oracle::check::v2::{confirm_symmetry, verify};
pub use uta_oracle::evidence::v2::*;
use uta_oracle::model::ProcessId;
use uta_oracle::network::State;
use uta_oracle::system::System;

/// A model, with a document that has its names in its own order.
pub struct Case<'a> {
    pub system: &'a dyn System,
    pub meaning: Meaning<'a>,
    pub names: Document,
}

pub type Outcome = Result<(), String>;

/// Lends `work` a model of either format.
pub fn with<T>(text: &str, work: impl FnOnce(&Case) -> T) -> T {
    let tree;
    let reference = if text.contains("system:") {
        let model = crate::Model::parse(text).unwrap_or_else(|error| panic!("{error}: {text}"));
        Reference::TChecker(oracle_model(&model.network))
    } else {
        tree = document(text);
        Reference::Uppaal(&tree)
    };
    let result = reference.with_system(None, |system, meaning| {
        let mut names = Document::default();
        names.processes = system.process_names();
        let processes = (0..names.processes.len()).map(ProcessId);
        names.locations = processes.map(|p| system.location_names(p)).collect();
        names.variables = system.cells().into_iter().map(|cell| cell.name).collect();
        names.clocks = system.clock_names();
        Ok(work(&Case {
            system,
            meaning,
            names,
        }))
    });
    result.unwrap_or_else(|error| panic!("{error}: {text}"))
}

/// The text of `uta generate`.
pub fn generated(family: &str, size: u32) -> String {
    #[derive(clap::Parser)]
    struct Arguments {
        #[command(subcommand)]
        benchmark: Benchmark,
    }
    let words = ["generate", family, &size.to_string()];
    <Arguments as clap::Parser>::parse_from(words)
        .benchmark
        .text()
}

/// A query, or else labels with commas between them.
pub fn question(text: &str) -> Question {
    if text.contains(' ') {
        let (text, non_zeno) = (text.to_owned(), false);
        return Question::Query { text, non_zeno };
    }
    Question::Reach(text.split_terminator(',').map(str::to_owned).collect())
}

pub fn position(names: &[String], name: &str) -> Option<u32> {
    names.iter().position(|own| own == name).map(|k| k as u32)
}

impl Case<'_> {
    /// A member from words: names of processes, clocks and variables, and `variable=identity`.
    pub fn member(&self, words: &str) -> Member {
        let (names, mut member) = (&self.names, Member::default());
        for word in words.split_whitespace() {
            let variable = |name| position(&names.variables, name).expect(word);
            if let Some((name, value)) = word.split_once('=') {
                member.values.push((variable(name), value.parse().unwrap()));
            } else if let Some(p) = position(&names.processes, word) {
                member.processes.push(p);
            } else if let Some(x) = position(&names.clocks, word) {
                member.clocks.push(x + 1);
            } else {
                member.variables.push(variable(word));
            }
        }
        member
    }

    /// One class and one block, with a member for each number in place of `#` in the words.
    pub fn class(&self, words: &str, numbers: impl IntoIterator<Item = u32>) -> Symmetry {
        let member = |k: u32| self.member(&words.replace('#', &k.to_string()));
        let mut symmetry = Symmetry::default();
        symmetry.classes = vec![numbers.into_iter().map(member).collect()];
        let blocks = vec![0; symmetry.classes[0].len()];
        symmetry.contexts = vec![Context::new(vec![], vec![], blocks)];
        symmetry
    }

    /// The symmetry with these processes and variables for its context. Each context has their
    /// locations and values, and the member that is set apart from those before and after it, if any.
    pub fn given(
        &self,
        mut symmetry: Symmetry,
        parts: &str,
        all: &[(String, Option<u32>)],
    ) -> Symmetry {
        let (parts, count) = (self.member(parts), symmetry.classes[0].len() as u32);
        let context = |(words, apart): &(String, Option<u32>)| {
            let mut words = words.split_whitespace();
            let location = |&p: &u32| position(&self.names.locations[p as usize], words.next()?);
            let locations = parts.processes.iter().map(location).collect::<Option<_>>();
            let values = words.map(|word| word.parse().unwrap()).collect();
            let block = |m: u32| apart.map_or(0, |k| u32::from(m >= k) + u32::from(m > k));
            Context::new(locations.unwrap(), values, (0..count).map(block).collect())
        };
        symmetry.contexts = all.iter().map(context).collect();
        symmetry.context.processes = parts.processes;
        symmetry.context.variables = parts.variables;
        symmetry
    }

    pub fn confirm(&self, symmetry: &Symmetry, asked: &str) -> Outcome {
        let parser = &|text: &str, non_zeno| (self.meaning)(&query(text), non_zeno);
        let (questions, observer) = ([question(asked)], &mut |_| ControlFlow::Continue(()));
        confirm_symmetry(
            self.system,
            &self.names,
            symmetry,
            &questions,
            parser,
            observer,
        )
        .map_err(|error| error.to_string())
    }

    /// Writes a file with one answer, reads it back and verifies it.
    pub fn verify(&self, question: Question, result: Verdict, certificate: Certificate) -> Outcome {
        let (mut document, mut bytes) = (self.names.clone(), Vec::new());
        let proof = Proof::Certificate(document.push_certificate(certificate));
        document.answers = vec![Answer::new(question, result, proof)];
        document.write(&mut bytes).unwrap();
        let observer = &mut |_| ControlFlow::Continue(());
        let file = read(&bytes[..], observer).unwrap();
        assert_eq!(file, File::Version2(document.clone()));
        let parser = &|text: &str, non_zeno| (self.meaning)(&query(text), non_zeno);
        let outcome = verify(self.system, &document, parser, observer);
        outcome.map(drop).map_err(|error| error.to_string())
    }
}

/// The image of a state, and of each clock, when each member `m` becomes `images[m]`.
pub fn image(
    symmetry: &Symmetry,
    images: &[u32],
    state: &State,
    clocks: usize,
) -> (State, Vec<usize>) {
    let members = symmetry.classes.concat();
    let (mut image, mut clocks) = (state.clone(), Vec::from_iter(0..=clocks));
    for (from, to) in members
        .iter()
        .zip(images.iter().map(|&m| &members[m as usize]))
    {
        for (&p, &q) in from.processes.iter().zip(&to.processes) {
            image.locations[q as usize] = state.locations[p as usize];
        }
        for (&a, &b) in from.variables.iter().zip(&to.variables) {
            image.values[b as usize] = state.values[a as usize];
        }
        for (&x, &y) in from.clocks.iter().zip(&to.clocks) {
            clocks[x as usize] = y as usize;
        }
        for (&(cell, old), &(_, new)) in from.values.iter().zip(&to.values) {
            if state.values[cell as usize] == old {
                image.values[cell as usize] = new;
            }
        }
    }
    (image, clocks)
}

/// All permutations of so many members, with the identity first.
pub fn permutations(count: u32) -> Vec<Vec<u32>> {
    let Some(last) = count.checked_sub(1) else {
        return vec![Vec::new()];
    };
    let longer = |shorter: Vec<u32>| {
        let insert = move |k| [&shorter[..k], &[last], &shorter[k..]].concat();
        (0..count as usize).rev().map(insert)
    };
    permutations(last).into_iter().flat_map(longer).collect()
}

#[track_caller]
pub fn rejects(outcome: Outcome, part: &str) {
    assert!(
        outcome.as_ref().is_err_and(|text| text.contains(part)),
        "{outcome:?}, not {part:?}"
    );
}

/// The text with one part replaced, which must be there.
#[track_caller]
pub fn changed(text: &str, old: &str, new: &str) -> String {
    assert!(text.contains(old), "no {old:?} in {text}");
    text.replacen(old, new, 1)
}
