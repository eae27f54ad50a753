//! Loops of about a million rounds, where the limit on rounds and that of 64-bit bounds lie.
//!
//! One such step costs as much as dozens of cases, so these models have one step and a known answer.

use crate::harness::decide::configuration::limited;
use crate::harness::decide::subject::parse;
use crate::harness::{Choices, Coverage, Disagreement};
use crate::search::Keep;
use crate::{Error, Reason, Verdict};

const MAX_ROUNDS: i64 = 1_000_000;
/// So many times 10^12 is past what 64-bit bounds hold.
const OVERFLOWING_ROUNDS: i64 = 1_200_000;

fn repeat(counter: &str, rounds: i64, body: &str) -> String {
    format!("local {counter}={rounds}; while {counter} do {body}{counter}={counter}-1 end")
}

/// A step of two parties with these statements, and then one with this guard.
fn model([first, second]: &[String; 2], guard: &str) -> String {
    format!(
        "#labels=goal\nsystem:loops\nevent:a\nevent:b\nclock:1:x\nprocess:P\nprocess:Q\n\
         location:P:start{{initial:}}\nlocation:P:middle\nlocation:P:end{{labels: goal}}\n\
         location:Q:start{{initial:}}\nedge:P:start:middle:a{{do: {first}}}\n\
         edge:Q:start:start:a{{do: {second}}}\nedge:P:middle:end:b{{provided: {guard}}}\nsync:P@a:Q@a\n"
    )
}

pub(crate) fn check(choices: &mut Choices, coverage: &mut Coverage) -> Result<(), Disagreement> {
    let (nothing, past) = ("nop".to_owned(), choices.chance(50));
    let rounds = MAX_ROUNDS + i64::from(past);
    let (statements, guard, expected) = match choices.below(12) {
        0..=5 => {
            let (rounds, guard) = (choices.range(1..=3_000), choices.pick(&["x<", "x<="]));
            let statements = [repeat("i", rounds, "x=x+1000000; "), nothing];
            (
                statements,
                format!("{guard}{rounds}000000"),
                Some(guard == "x<="),
            )
        }
        6 | 7 => (
            [repeat("i", rounds, ""), nothing],
            "1".to_owned(),
            (!past).then_some(true),
        ),
        8 => {
            // All the loops of an edge count together.
            let inner = repeat("j", 999, "") + "; ";
            let both = format!(
                "{}; {}",
                repeat("i", 999, &inner),
                repeat("k", rounds - 999_000, "")
            );
            ([nothing, both], "1".to_owned(), (!past).then_some(true))
        }
        // Those of two edges do not.
        9 | 10 => (
            [MAX_ROUNDS - 10, 20].map(|rounds| repeat("i", rounds, "")),
            "1".to_owned(),
            Some(true),
        ),
        _ => {
            let body = "x=x+1000000000000; ".repeat(20);
            let statements = [repeat("i", OVERFLOWING_ROUNDS / 20, &body), nothing];
            (statements, choices.pick(&["x<5", "x>5"]).to_owned(), None)
        }
    };
    compare(&statements, &guard, expected)?;
    if choices.chance(20) {
        compare(&["while 1 do nop end", "nop"].map(str::to_owned), "1", None)?;
    }
    coverage.hit("long_loops");
    Ok(())
}

/// `expected` is `None` for a loop that is too long, or for a clock that passes 64 bits.
fn compare(
    statements: &[String; 2],
    guard: &str,
    expected: Option<bool>,
) -> Result<(), Disagreement> {
    let text = model(statements, guard);
    let found = parse(&text)?.reach(&limited(Keep::Nothing, 1).labels(["goal"]));
    let right = match found.as_ref().map(|report| report.verdict) {
        Ok(Verdict::Unknown(reason)) => reason == Reason::Overflow && guard.ends_with('5'),
        Ok(verdict) if guard.ends_with('5') => verdict.answer() == Some(guard == "x>5"),
        Ok(verdict) => verdict.answer() == expected,
        Err(error) => {
            expected.is_none()
                && matches!(error, Error::Fault(it) if it.message().contains("loops more"))
        }
    };
    let wrong = || Disagreement::new("long-loops", format!("{found:?}, and not {expected:?}"));
    right.then_some(()).ok_or_else(|| wrong().on(text))
}
