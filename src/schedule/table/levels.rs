//! Orders the tasks by their fixed priorities.

use super::row::Entry;
use super::words::Priority;
use super::{Fault, Reading};
use crate::schedule::task::Policy;
use num_rational::BigRational;

/// Which end of the `priority` column is the most urgent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum PriorityOrder {
    /// As in most textbooks, and VxWorks
    #[value(alias = "smaller")]
    SmallerIsHigher,
    /// As in POSIX, FreeRTOS and OSEK
    #[value(alias = "larger")]
    LargerIsHigher,
}

const CHOICE: &str = "give --priority-order larger-is-higher or smaller-is-higher";

fn numbers(entries: &[Entry]) -> impl Iterator<Item = (&Entry, &BigRational, Option<bool>)> {
    entries.iter().filter_map(|entry| match &entry.priority {
        Priority::Number(number, highest) => Some((entry, number, *highest)),
        Priority::Word(_) => None,
    })
}

/// Refuses a table whose own remarks say that larger numbers are more urgent.
fn check_remarks(entries: &[Entry], heading: &str) -> Result<(), Fault> {
    let all = || numbers(entries).map(|(_, number, _)| number);
    let (least, most) = (all().min(), all().max());
    let mut reversed = numbers(entries).filter(|&(_, number, highest)| {
        least != most && highest.is_some_and(|high| Some(number) == if high { most } else { least })
    });
    if let Some((entry, ..)) = reversed.next() {
        let message = format!("the remark says that larger priorities are higher; {CHOICE}");
        return Err(Fault::at(entry.line, message));
    }
    let first = heading.split(|c: char| !c.is_alphanumeric()).next();
    let starts = |words: &[&str]| first.is_some_and(|first| words.contains(&first));
    if starts(&["higher", "larger", "bigger", "greater", "high"])
        || starts(&["0", "1"]) && heading.split(',').next().is_some_and(|h| h.contains("low"))
    {
        return Err(Fault::whole(format!(
            "the heading suggests that larger priorities are higher; {CHOICE}"
        )));
    }
    Ok(())
}

/// The level of each entry. `remark` is what the heading of the priorities has in brackets.
pub(super) fn levels(
    entries: &[Entry],
    reading: Reading,
    remark: &str,
    warnings: &mut Vec<String>,
) -> Result<Vec<usize>, Fault> {
    let fixed = reading.policy == Policy::Fixed;
    if reading.policy == Policy::Edf {
        return Ok(vec![0; entries.len()]);
    } else if ![0, entries.len()].contains(&numbers(entries).count()) {
        return Err(Fault::whole(
            "some priorities are numbers and some are words",
        ));
    } else if fixed && reading.priority_order.is_none() {
        check_remarks(entries, remark)?;
    }
    let reversed = fixed && reading.priority_order == Some(PriorityOrder::LargerIsHigher);
    // The monotonic policies give a tie to the earlier row.
    let key = |(row, entry): (usize, &Entry)| match &entry.priority {
        Priority::Number(number, _) if reversed => (-number, 0),
        Priority::Number(number, _) => (number.clone(), if fixed { 0 } else { row }),
        Priority::Word(rung) => (BigRational::default(), *rung),
    };
    let keys: Vec<_> = entries.iter().enumerate().map(key).collect();
    let mut sorted = keys.clone();
    sorted.sort_unstable();
    sorted.dedup();
    let levels: Vec<_> = (keys.iter())
        .map(|key| sorted.partition_point(|other| other < key))
        .collect();

    let mut deadlines: Vec<_> = (levels.iter().zip(entries))
        .map(|(level, entry)| (level, &entry.deadline))
        .collect();
    deadlines.sort_by(|a, b| a.0.cmp(b.0).then(b.1.cmp(a.1)));
    let falling = deadlines.is_sorted_by(|a, b| a.1 >= b.1);
    deadlines.dedup_by(|a, b| a.0 == b.0 || a.1 == b.1);
    if fixed && reading.priority_order.is_none() && falling && deadlines.len() > 2 {
        warnings.push(format!(
            "the longest deadlines have the highest priorities; if that is not meant, {CHOICE}"
        ));
    }
    Ok(levels)
}
