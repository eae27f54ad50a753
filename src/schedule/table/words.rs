//! The cells that hold words: patterns, yes and no, cores and priorities.

use super::heading::words;
use super::number::{self, BadNumber, DecimalMark};
use crate::schedule::task::{Pattern, Policy};
use num_rational::BigRational;

fn key(cell: &str) -> String {
    words(cell).concat()
}

/// Whether a cell says that it has no value.
pub(super) fn is_blank(cell: &str) -> bool {
    let blanks = ["-", "--", "–", "—", "n/a", "na", "none", "null"];
    blanks.iter().any(|blank| cell.eq_ignore_ascii_case(blank))
}

/// Whether a cell says that the task has nothing of the kind that its column is about.
pub(super) fn is_nothing(cell: &str) -> bool {
    let is_zero = cell.chars().all(|c| "0.,[]{}".contains(c));
    is_blank(cell) || is_zero || ["no", "false"].contains(&key(cell).as_str())
}

pub(super) fn pattern(cell: &str) -> Option<Pattern> {
    let mut words = words(cell);
    words.retain(|word| !["task", "hard", "soft", "firm"].contains(&word.as_str()));
    Some(match words.concat().as_str() {
        "periodic" | "p" | "cyclic" | "tt" | "timetriggered" | "timer" => Pattern::Periodic,
        "sporadic" | "s" | "et" | "event" | "eventtriggered" | "eventdriven" => Pattern::Sporadic,
        "flower" => Pattern::Flower,
        "worstcase" => Pattern::WorstCase,
        "burst" | "bursty" => Pattern::Burst,
        "automaton" => Pattern::Automaton,
        _ => return None,
    })
}

/// Whether a cell of a column such as `type` may be about scheduling. A bare number may be a code.
pub(super) fn is_scheduling_term(cell: &str) -> bool {
    let stems = [
        "periodic",
        "sporadic",
        "preempt",
        "cooperative",
        "interrupt",
        "server",
        "background",
        "oneshot",
    ];
    let key = key(cell);
    pattern(cell).is_some()
        || stems.iter().any(|stem| key.contains(stem))
        || ["isr", "irq", "np"].contains(&key.as_str())
        || key.parse::<u64>().is_ok()
}

pub(super) fn yes_or_no(cell: &str) -> Option<bool> {
    match cell.to_lowercase().as_str() {
        "yes" | "y" | "true" | "t" | "1" | "1.0" | "on" | "x" | "✓" | "ja" | "wahr" => Some(true),
        "no" | "n" | "false" | "f" | "0" | "0.0" | "off" | "nein" | "falsch" => Some(false),
        _ => None,
    }
}

/// Words that need no heading to say whether a task is preemptive. `full` and `non` are OSEK's.
pub(super) fn preemption(cell: &str) -> Option<bool> {
    match key(cell).as_str() {
        "preemptive" | "preemptible" | "preemptable" | "full" | "fullypreemptive" => Some(true),
        "nonpreemptive" | "nonpreemptible" | "nonpreemptable" | "non" | "np" => Some(false),
        _ => None,
    }
}

/// Whether `cell` names `policy`; `None` if it is not known to name any.
pub(super) fn names_policy(cell: &str, policy: Policy) -> Option<bool> {
    Some(match key(cell).trim_start_matches("sched") {
        "edf" | "deadline" | "earliestdeadlinefirst" => policy == Policy::Edf,
        "rm" | "rms" | "ratemonotonic" => matches!(policy, Policy::RateMonotonic | Policy::Fixed),
        "dm" | "dms" | "deadlinemonotonic" => {
            matches!(policy, Policy::DeadlineMonotonic | Policy::Fixed)
        }
        "fp" | "fps" | "fpps" | "fixed" | "fixedpriority" | "fifo" => policy == Policy::Fixed,
        _ => return None,
    })
}

/// What tells a core from the others, so that `Core 1`, `cpu_1` and `1.0` are one. `None` if the
/// cell allows several.
pub(super) fn core(cell: &str) -> Option<String> {
    let cell = cell.strip_suffix(".0").unwrap_or(cell);
    let key = key(cell);
    let prefixes = ["core", "cpu", "processor", "pe"];
    let bare = prefixes.iter().find_map(|prefix| key.strip_prefix(prefix));
    let bare = bare.filter(|bare| !bare.is_empty()).unwrap_or(&key);
    let words = words(cell);
    let is_free = |word: &String| {
        let free = [
            "any", "all", "both", "global", "auto", "or", "and", "no", "none", "unpinned",
        ];
        free.contains(&word.as_str()) || word.starts_with("0x")
    };
    let numbers = words.iter().filter(|word| word.parse::<u64>().is_ok());
    let several = cell.contains([',', ';', '/', '|', '+', '*', '&', '%'])
        || cell.starts_with('-')
        || numbers.count() > 1
        || words.iter().any(is_free);
    let name = (bare.parse::<u64>()).map_or(bare.to_owned(), |number| number.to_string());
    (!several && !name.is_empty()).then_some(name)
}

pub(super) enum Priority {
    /// With `true` if a remark calls it the highest, and `false` if the lowest.
    Number(BigRational, Option<bool>),
    /// Such as `high`, which is less than `low`.
    Word(usize),
}

pub(super) fn priority(cell: &str, mark: Option<DecimalMark>) -> Result<Priority, BadNumber> {
    let ladder = [
        "highest", "veryhigh", "high", "medium", "low", "verylow", "lowest",
    ];
    let rung = |text: &str| {
        let word = key(text)
            .replace("normal", "medium")
            .replace("mid", "medium");
        ladder.iter().position(|rung| *rung == word)
    };
    if let Some(rung) = rung(cell) {
        return Ok(Priority::Word(rung));
    }
    let (number, remark) = cell.split_once('(').unwrap_or((cell, ""));
    let extreme = rung(remark).filter(|&rung| rung != 3).map(|rung| rung < 3);
    let number = match number.trim().strip_prefix(['-', '−']) {
        Some(magnitude) => -number::parse(magnitude, mark)?,
        None => number::parse(number.trim(), mark)?,
    };
    Ok(Priority::Number(number, extreme))
}
