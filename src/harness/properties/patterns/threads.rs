//! Counters that rise side by side, so that every level of the search has work for each thread.

use super::{HEADER, bound, shortcuts};
use crate::Options;
use crate::harness::{Choices, Coverage, Disagreement};
use crate::search::{Keep, Optimisation};

fn counter(name: char, choices: &mut Choices) -> String {
    let (top, clock) = (choices.range(1..=2), choices.pick(&["x", "y"]));
    let guard = bound(choices.pick(&["x", "y", "x-y"]), 2, choices);
    format!(
        "int:1:0:2:0:{name}\nprocess:P{name}\nlocation:P{name}:p{{initial:}}\n\
         edge:P{name}:p:p:a{{provided: {name}<{top} && {guard} : do: {name}={name}+1; {clock}=0}}\n"
    )
}

pub(crate) fn check_threads(
    choices: &mut Choices,
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    let text =
        HEADER.to_owned() + &String::from_iter("ijk".chars().map(|name| counter(name, choices)));
    let mut goal = |name| {
        format!(
            "E<> {name}=={} && i+j+k=={}",
            choices.range(0..=1),
            choices.range(1..=3)
        )
    };
    let goals = ['i', 'j', 'k'].map(&mut goal);
    let keep = choices.pick(&[Keep::Nothing, Keep::Zones]);
    let options = Options {
        threads: choices.pick(&[2, 2, 3]),
        ..shortcuts::options(&[Optimisation::Locality], keep)
    };
    // These are met on one level, so that no thread may meet them all.
    let singles = ["i", "j", "k"].map(|name| format!("E<> {name}==1"));
    let pairs = ["i*j", "j*k", "k*i"].map(|product| format!("E<> {product}==1"));
    for queries in [
        &goals[..],
        &singles,
        &pairs,
        &[shortcuts::EVERYWHERE.to_owned()],
    ] {
        let answers = shortcuts::compare_with(&text, queries, &options)?;
        coverage.add("answers_on_threads", answers.len() as u64);
    }
    Ok(())
}
