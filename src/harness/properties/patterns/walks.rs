//! A chain of three steps in which a walk gets ahead of the search.
//!
//! Idle processes with several initial locations make each level of the search wide, and give a
//! walk nothing to do.

use super::{HEADER, bound, shortcuts};
use crate::harness::{Choices, Coverage, Disagreement};
use crate::search::{Keep, Optimisation};

const MODELS: usize = 3;
const IDLE_LOCATIONS: usize = 8;

fn constraint(choices: &mut Choices) -> String {
    bound(
        choices.pick(&["x", "x", "y", "y", "x-y", "y-x"]),
        2,
        choices,
    )
}

fn update(choices: &mut Choices) -> &'static str {
    choices.pick(&[
        "x=0",
        "y=0",
        "y=x; x=0",
        "y=y+1; x=y",
        "x=x+2; y=x",
        "x=x-1",
        "y=y+2",
        "x=2",
    ])
}

fn location(name: &str, choices: &mut Choices) -> String {
    let attribute = match choices.below(6) {
        0..3 => String::new(),
        3 => "urgent:".to_owned(),
        _ => format!("invariant: {}", constraint(choices)),
    };
    format!("location:P:{name}{{{attribute}}}\n")
}

fn model(is_faulty: bool, choices: &mut Choices) -> String {
    let mut text = format!("{HEADER}int:1:0:1:0:n\nprocess:Idle\n");
    for number in 0..IDLE_LOCATIONS {
        text += &format!("location:Idle:i{number}{{initial:}}\n");
    }
    text += match choices.chance(25) {
        // The clock is negative before the fault is met.
        true => {
            "process:P\nlocation:P:l0{initial: : invariant: x<=3}\nedge:P:l0:l0:b{do: x=x-4; n=n+2}\n"
        }
        false => "process:P\nlocation:P:l0{initial:}\n",
    };
    text += "location:P:l3\n";
    text += &(location("l1", choices) + &location("l2", choices));
    let wait = choices.range(0..=2);
    for _ in 0..choices.range(1..=2) {
        let first = update(choices);
        text += &format!("edge:P:l0:l1:a{{provided: x>={wait} : do: {first}}}\n");
    }
    let (guard, second) = (constraint(choices), update(choices));
    let fault = if is_faulty { "; n=n+2" } else { "" };
    text += &format!("edge:P:l1:l2:a{{provided: {guard} : do: {second}{fault}}}\n");
    text += &format!("edge:P:l2:l3:a{{provided: {}}}\n", constraint(choices));
    if !is_faulty && choices.chance(20) {
        // It does not hold at the start.
        text += "location:P:late{initial: : invariant: x>=1}\nedge:P:late:l3:b\n";
    }
    text
}

fn query(choices: &mut Choices) -> String {
    let (place, test) = (choices.range(1..=2), constraint(choices));
    match choices.below(6) {
        0 => format!("E<> P.l{place} && deadlock"),
        1 => format!("E<> P.l{} && deadlock && x<5", place - 1),
        2 | 3 => format!("E<> P.l{place} && {test}"),
        // Each location before the last is a landmark.
        _ => format!("E<> !P.l0 && !P.l1 && (P.l3 || {test})"),
    }
}

pub(crate) fn check_walks(
    choices: &mut Choices,
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    for _ in 0..MODELS {
        let is_faulty = choices.chance(15);
        let mut queries = vec!["E<> P.l3".to_owned()];
        queries.extend((0..if is_faulty { 0 } else { 3 }).map(|_| query(choices)));
        let keep = choices.pick(&[Keep::Nothing, Keep::Zones]);
        let text = model(is_faulty, choices);
        let answers = shortcuts::compare(&text, &queries, &[Optimisation::Walking], keep)?;
        let walked = answers.iter().filter(|answer| answer.walked > 0);
        coverage.add("answers_beside_walks", walked.count() as u64);
    }
    Ok(())
}
