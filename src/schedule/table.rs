//! Turns the rows of a table into a checked task set.

use super::columns::{Column, Row, Sheet, read_sheet};
use super::task::{Cycle, Pattern, Policy, Release, Task, TaskId, TaskSet};
use super::time::{DecimalMark, Time};
use super::{Refusal, automaton, quoted};
use crate::{Model, syntax};
use clap::ValueEnum;

/// The largest task table, in bytes.
pub(crate) const MAX_TABLE_BYTES: usize = 4 << 20;
const MAX_NAME_CHARACTERS: usize = 200;
const MAX_BURST: u32 = 1_000_000;
const MAX_MESSAGES: usize = 20;
const TOTALS: [&str; 5] = ["total", "totals", "grand total", "sum", "summe"];

/// What the table does not say itself.
#[derive(Clone, Copy, Default)]
pub(crate) struct Reading<'a> {
    pub policy: Policy,
    /// For rows without a `release` that `automaton` does not release.
    pub pattern: Pattern,
    pub decimal: Option<DecimalMark>,
    pub automaton: Option<&'a Model>,
}

/// The mark that the numbers agree on. Without any sign of commas in a comma-separated file, it
/// is the point.
fn decimal_mark(sheet: &Sheet) -> Option<DecimalMark> {
    let cells = || {
        let rows = sheet.rows.iter();
        rows.flat_map(|row| {
            Column::TIMES
                .into_iter()
                .filter_map(|column| row.get(column))
        })
    };
    let mut shown = cells().filter_map(DecimalMark::shown_by);
    match shown.next() {
        Some(first) => shown.all(|mark| mark == first).then_some(first),
        None => (sheet.delimiter == b',' && !cells().any(|cell| cell.contains(',')))
            .then_some(DecimalMark::Point),
    }
}

fn missing(column: Column) -> String {
    format!("the {} is missing", column.heading())
}

struct RowReader<'a> {
    row: &'a Row,
    reading: Reading<'a>,
}

impl RowReader<'_> {
    fn number(&self, column: Column) -> Result<Option<Time>, String> {
        let parse = |cell| {
            Time::parse(cell, self.reading.decimal)
                .map_err(|why| format!("the {} {} {why}", column.heading(), quoted(cell)))
        };
        self.row.get(column).map(parse).transpose()
    }

    fn positive(&self, column: Column) -> Result<Time, String> {
        match self.number(column)? {
            None => Err(missing(column)),
            Some(Time::ZERO) => Err(format!("the {} is zero", column.heading())),
            Some(time) => Ok(time),
        }
    }

    fn name(&self) -> Result<String, String> {
        let name = self.row.get(Column::Name).ok_or(missing(Column::Name))?;
        if name.chars().count() > MAX_NAME_CHARACTERS {
            return Err(format!(
                "a name is limited to {MAX_NAME_CHARACTERS} characters"
            ));
        }
        if TOTALS.contains(&name.trim_end_matches(':').to_lowercase().as_str()) {
            let name = quoted(name);
            return Err(format!(
                "{name} looks like a row of totals; remove it, or rename the task"
            ));
        }
        // XML has no way to write the last two.
        let breaks = |c: char| c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}');
        Ok(name.replace(breaks, " "))
    }

    fn pattern(&self, name: &str) -> Result<Pattern, String> {
        let parse = |cell: &str| {
            Pattern::from_str(&cell.replace([' ', '_'], "-"), true).map_err(|_| {
                format!(
                    "the release {} is none of periodic, sporadic, flower, worst-case, burst and automaton; a first release time goes in `offset`",
                    quoted(cell)
                )
            })
        };
        let given = self.row.get(Column::Release).map(parse).transpose()?;
        let event = automaton::release_event(name);
        let automaton = self.reading.automaton;
        let released = automaton.is_some_and(|model| automaton::has_edge(model, &event));
        let implied = match self.row.get(Column::Burst) {
            _ if released => Pattern::Automaton,
            Some(_) => Pattern::Burst,
            None => self.reading.pattern,
        };
        match (given.unwrap_or(implied), released) {
            (Pattern::Automaton, false) => Err(format!(
                "the task needs a --release-model with an edge on `{event}`"
            )),
            (pattern, true) if pattern != Pattern::Automaton => Err(format!(
                "the automaton has an edge on `{event}`, so the release must be `automaton` or empty"
            )),
            (pattern, _) => Ok(pattern),
        }
    }

    fn burst(&self, cycle: Cycle) -> Result<Release, String> {
        let jobs = self.positive(Column::Burst)?.whole();
        let jobs = jobs.and_then(|jobs| u32::try_from(jobs).ok());
        let jobs = jobs.filter(|&jobs| jobs <= MAX_BURST).ok_or(format!(
            "the burst must be a whole number of jobs, at most {MAX_BURST}"
        ))?;
        let separation = self.positive(Column::Separation)?;
        if cycle.period.count(separation) < jobs.into() {
            return Err(format!(
                "{jobs} jobs with the separation {separation} do not fit in the period {}",
                cycle.period
            ));
        }
        Ok(Release::Burst {
            cycle,
            jobs,
            separation,
        })
    }

    fn release(&self, pattern: Pattern) -> Result<Release, String> {
        let offset = self.number(Column::Offset)?.unwrap_or_default();
        let cycle = || (self.positive(Column::Period)).map(|period| Cycle { period, offset });
        let bursts = self.row.get(Column::Burst);
        match pattern {
            Pattern::Burst => self.burst(cycle()?),
            _ if bursts.or(self.row.get(Column::Separation)).is_some() => Err(
                "`burst` and `separation` are for bursts; a sporadic task's least separation goes in `period`".to_owned(),
            ),
            Pattern::Periodic => cycle().map(Release::Periodic),
            Pattern::Sporadic => cycle().map(Release::Sporadic),
            _ if offset != Time::ZERO => {
                Err("only periodic, sporadic and burst releases have an offset".to_owned())
            }
            Pattern::Flower => Ok(Release::Flower),
            Pattern::WorstCase => Ok(Release::WorstCase),
            Pattern::Automaton => Ok(Release::Automaton),
        }
    }

    /// The task, and a key that is less the more urgent a fixed priority makes it.
    fn task(&self) -> Result<(Task, Time), String> {
        let name = self.name()?;
        let wcet = self.positive(Column::Wcet)?;
        let release = self.release(self.pattern(&name)?)?;
        let spacing = match release {
            Release::Burst { .. } => Column::Separation,
            _ => Column::Period,
        };
        let deadline = match (self.row.get(Column::Deadline), self.row.get(spacing)) {
            (None, Some(_)) => self.positive(spacing)?,
            _ => self.positive(Column::Deadline)?,
        };
        if self.row.get(spacing).is_some() && deadline > self.positive(spacing)? {
            return Err(format!(
                "the deadline {deadline} is beyond the {} {}; a task has one job at a time",
                spacing.heading(),
                self.positive(spacing)?
            ));
        }
        let key = match self.reading.policy {
            Policy::Edf | Policy::DeadlineMonotonic => deadline,
            Policy::RateMonotonic => self.positive(spacing)?,
            Policy::Fixed => (self.number(Column::Priority)?).ok_or(missing(Column::Priority))?,
        };
        let task = Task {
            name,
            wcet,
            deadline,
            release,
        };
        Ok((task, key))
    }
}

/// Reads the contents of a task table. Messages call it `file`.
pub(crate) fn read_table(file: &str, bytes: &[u8], reading: Reading) -> Result<TaskSet, Refusal> {
    let sheet = read_sheet(file, syntax::decode(bytes))?;
    let reading = Reading {
        decimal: reading.decimal.or_else(|| decimal_mark(&sheet)),
        ..reading
    };
    let mut read: Vec<(usize, Task, Time)> = Vec::new();
    let mut messages = Vec::new();
    for row in &sheet.rows {
        let distinct = |(task, key): (Task, Time)| {
            for (number, other, other_key) in &read {
                if other.name == task.name {
                    let name = quoted(&task.name);
                    return Err(format!("the name {name} is already that of row {number}"));
                } else if reading.policy == Policy::Fixed && *other_key == key {
                    return Err(format!(
                        "the priority {key} is already that of row {number}; priorities must differ"
                    ));
                }
            }
            Ok((row.number, task, key))
        };
        match (RowReader { row, reading }).task().and_then(distinct) {
            Ok(task) => read.push(task),
            Err(message) => messages.push(format!("{file}, row {}: {message}", row.number)),
        }
    }
    if !messages.is_empty() {
        messages.truncate(MAX_MESSAGES);
        return Err(Refusal::Table(messages));
    } else if read.is_empty() {
        return Err(Refusal::of(file, "there is no task below the header"));
    }
    let mut order: Vec<_> = (0..read.len()).map(TaskId::new).collect();
    order.sort_by_key(|&task| read[task].2);
    let mut warnings = sheet.warnings;
    // UTF-16 has zero bytes. Other code pages look like Latin-1, which spoils names only.
    if str::from_utf8(bytes).is_err() && !bytes.contains(&0) {
        warnings.push(format!(
            "{file} is not in UTF-8, so names are read as Latin-1"
        ));
    }
    let prioritised = |row: &Row| row.get(Column::Priority).is_some();
    if reading.policy != Policy::Fixed && sheet.rows.iter().any(prioritised) {
        warnings.push("column `priority` is ignored without --policy fixed".to_owned());
    }
    Ok(TaskSet {
        file: file.to_owned(),
        tasks: read.into_iter().map(|(_, task, _)| task).collect(),
        priorities: (reading.policy != Policy::Edf).then_some(order),
        warnings,
    })
}
