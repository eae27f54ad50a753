//! Random UPPAAL models with questions, from the whole grammar.
//!
//! A model is drawn as a tree, with types and ranges in mind so that it has a meaning and few of
//! its steps fault. `text` then writes the tree, in either format and in any of its spellings.

mod author;
pub(in crate::harness) mod build;
mod case;
mod declarations;
mod functions;
mod guards;
mod places;
mod questions;
mod shape;
mod system;
mod templates;
mod terms;
mod text;
mod updates;

pub(crate) use case::{UppaalCase, Writing};
pub(in crate::harness) use functions::COUNTER;
pub(crate) use text::write_query;

use crate::harness::generate::choices::Choices;
use crate::harness::generate::spelling::Encoding;
use author::{Author, Rights};

/// What the models of a family have. A plain number is a share in percent.
#[derive(Clone, Copy)]
pub(crate) struct Profile {
    /// One of these is the number of processes, and one of those the number of global variables.
    processes: &'static [i64],
    globals: &'static [usize],
    /// How deep the terms of guards and updates are.
    depth: usize,
    /// Of the declarations.
    functions: usize,
    aggregates: usize,
    /// Ranges, arrays, constants and quantifiers of more than a few values.
    large: usize,
    /// Of the templates, locations and edges.
    parameters: usize,
    urgency: usize,
    ports: usize,
    selects: usize,
    clock_guards: usize,
    /// Of the updates, and of those that set a clock.
    resets: usize,
    copies: usize,
    /// Of the clock constraints.
    diagonals: usize,
    variable_bounds: usize,
    /// Of the models, for channels and for processes each.
    priorities: usize,
    /// Of the values that need care to stay in their range.
    faults: usize,
    /// Whether it keeps to what UPPAAL 3.x has.
    is_old: bool,
    /// Whether channels have `IO` lines in place of `!` and `?`.
    joins: bool,
    /// Whether the questions are answered, or only their predicates compared.
    searches: bool,
}

impl Profile {
    pub(crate) const MIXED: Self = Self {
        processes: &[2, 1, 2, 3],
        globals: &[1, 0, 2],
        depth: 1,
        functions: 40,
        aggregates: 30,
        large: 2,
        parameters: 45,
        urgency: 15,
        ports: 45,
        selects: 20,
        clock_guards: 55,
        resets: 40,
        copies: 12,
        diagonals: 15,
        variable_bounds: 20,
        priorities: 10,
        faults: 0,
        is_old: false,
        joins: false,
        searches: true,
    };
    pub(crate) const DATA: Self = Self {
        processes: &[1],
        globals: &[3, 2, 4, 5],
        depth: 3,
        functions: 60,
        aggregates: 50,
        large: 35,
        ports: 0,
        clock_guards: 30,
        resets: 12,
        copies: 30,
        variable_bounds: 60,
        priorities: 0,
        searches: false,
        ..Self::MIXED
    };
    pub(crate) const TEMPLATES: Self = Self {
        processes: &[2, 3, 3, 4],
        globals: &[2, 1, 3],
        aggregates: 50,
        parameters: 90,
        ports: 70,
        priorities: 25,
        searches: false,
        ..Self::MIXED
    };
    pub(crate) const CHANNELS: Self = Self {
        processes: &[2, 3, 3],
        globals: &[0, 0, 1],
        depth: 0,
        functions: 10,
        aggregates: 10,
        parameters: 25,
        ports: 80,
        variable_bounds: 10,
        ..Self::MIXED
    };
    pub(crate) const PRIORITIES: Self = Self {
        ports: 55,
        priorities: 75,
        copies: 20,
        ..Self::CHANNELS
    };
    pub(crate) const CLOCKS: Self = Self {
        processes: &[1, 1, 2],
        functions: 70,
        large: 8,
        ports: 25,
        clock_guards: 80,
        resets: 45,
        copies: 25,
        diagonals: 30,
        variable_bounds: 65,
        ..Self::MIXED
    };
}

pub(crate) fn generate(mut profile: Profile, choices: &mut Choices) -> UppaalCase {
    profile.faults = choices.pick(&[0, 0, 0, 0, 2, 12]);
    profile.joins = profile.ports > 0 && choices.chance(8);
    profile.is_old = profile.processes.len() > 1 && choices.chance(8);
    if profile.is_old {
        profile.functions = 0;
    }
    let author = &mut Author::new(profile, choices);
    let document = author.document();
    (author.rights, author.is_in_query) = (Rights::TEST, true);
    let asks = author.several(&[2], Author::ask);
    UppaalCase {
        document,
        asks,
        searches: profile.searches,
        non_zeno: choices.chance(20),
        clock_bound: choices.chance(8).then(|| choices.range(2..=5) as u64),
        writing: Writing::Styled(choices.word()),
        encoding: if choices.chance(15) {
            Encoding::draw(choices)
        } else {
            Encoding::default()
        },
        plan: choices.word() >> 32,
    }
}
