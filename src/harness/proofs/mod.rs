//! Ties the proofs in `proofs/` to the code, with no solver: each function of `definitions.smt2`
//! is evaluated on the same inputs as the oracle's and the engine's.

mod atoms;
mod evaluate;
mod faults;
mod inputs;
mod term;
mod tie;
mod value;
mod zones;

use evaluate::Definitions;
use inputs::Inputs;
use term::Term;
use tie::{Outcome, Tie};

/// Each tie and its number of cases, the cheapest first.
const TIES: [(Tie, u64); 10] = [
    (atoms::bounds, 1_000),
    (atoms::atoms, 2_000),
    (atoms::preorder, 4_000),
    (atoms::updates, 1_000),
    (atoms::table_1, 5_000),
    (atoms::smaller_bounds, 1_000),
    (zones::halves, 1_000),
    (zones::three_conditions, 2_000),
    (zones::canonical, 2_000),
    (zones::split, 1_500),
];

/// The definitions that stand for Rust code.
fn commands() -> Vec<Term> {
    let text = include_str!("../../../proofs/definitions.smt2");
    let parts = text.split_once("; ==== Only the proofs use what follows");
    Term::read(parts.expect("the file has two parts").0)
}

fn function_name(command: &Term) -> Option<&str> {
    (command.list()[0].word() == "define-fun").then(|| command.list()[1].word())
}

/// Takes the ties in turn, so that a failure shows early whichever has it.
fn run(definitions: &Definitions, ties: &[(Tie, u64)]) -> Outcome {
    for case in 0..ties.iter().map(|&(_, cases)| cases).max().unwrap_or(0) {
        for (tie, _) in ties.iter().filter(|&&(_, cases)| case < cases) {
            tie(definitions, &mut Inputs::of_case(case))?;
        }
    }
    Ok(())
}

#[test]
fn the_proved_definitions_agree_with_the_oracle_and_the_engine() {
    let commands = commands();
    let definitions = Definitions::new(&commands);
    if let Err(disagreement) = run(&definitions, &TIES) {
        panic!("{disagreement}");
    }
    for name in commands.iter().filter_map(function_name) {
        assert!(definitions.has_called(name), "no tie evaluates {name}");
    }
}

#[test]
fn a_changed_definition_breaks_a_tie() {
    let commands = commands();
    let calls = TIES.map(|(tie, _)| {
        let definitions = Definitions::new(&commands);
        run(&definitions, &[(tie, 100)]).expect("the unchanged definitions agree");
        definitions
    });
    let (mut unnoticed, mut total) = (Vec::new(), 0);
    for (position, command) in commands.iter().enumerate() {
        let Some(name) = function_name(command) else {
            continue;
        };
        let users = TIES
            .iter()
            .zip(&calls)
            .filter(|(_, calls)| calls.has_called(name));
        let ties: Vec<_> = users.map(|(&tie, _)| tie).collect();
        let [header @ .., body] = command.list() else {
            unreachable!("a function has a body");
        };
        let is_parameter = |word: &str| {
            header[2]
                .list()
                .iter()
                .any(|pair| pair.list()[0].word() == word)
        };
        for variant in faults::variants(body, &is_parameter) {
            let mut changed = commands.clone();
            changed[position] = Term::List([header, std::slice::from_ref(&variant)].concat());
            total += 1;
            if run(&Definitions::new(&changed), &ties).is_ok() {
                unnoticed.push(format!("{name}: {variant}"));
            }
        }
    }
    assert!(total > 200, "only {total} changes were tried");
    assert!(unnoticed.is_empty(), "no tie notices {unnoticed:#?}");
}
