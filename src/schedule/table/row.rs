//! Reads one row as a task whose times are still fractions.

use super::columns::Columns;
use super::sheet::Row;
use super::times::{Time, Times};
use super::vocabulary::Column;
use super::words::{self, Priority};
use super::{Reading, number};
use crate::schedule::network::automaton;
use crate::schedule::quoted;
use crate::schedule::task::{Pattern, Policy};
use crate::schedule::time::show;
use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

const MAX_NAME_CHARACTERS: usize = 200;
const MAX_BURST: u32 = 1_000_000;
const TOTALS: [&str; 5] = ["total", "totals", "grand total", "sum", "summe"];

/// The times of a [`crate::schedule::task::Cycle`].
pub(super) struct Arrivals {
    pub period: Time,
    pub offset: Time,
    pub jobs: u32,
    pub separation: Time,
}

pub(super) struct Entry {
    pub line: usize,
    pub name: String,
    pub bcet: Time,
    pub wcet: Time,
    pub deadline: Time,
    pub jitter: Time,
    pub blocking: Time,
    pub preemptive: bool,
    /// What tells its core from the others, and its name.
    pub core: Option<(String, String)>,
    pub pattern: Pattern,
    pub arrivals: Option<Arrivals>,
    /// What the policy orders the tasks by.
    pub priority: Priority,
}

impl Entry {
    pub(super) fn times(&self) -> impl Iterator<Item = &Time> {
        let arrivals = self.arrivals.iter();
        let own = [
            &self.bcet,
            &self.wcet,
            &self.deadline,
            &self.jitter,
            &self.blocking,
        ];
        (arrivals.flat_map(|a| [&a.period, &a.offset, &a.separation])).chain(own)
    }
}

fn missing(column: Column) -> String {
    format!("the {} is missing", column.heading())
}

fn positive(column: Column, time: Option<Time>) -> Result<Time, String> {
    match time {
        None => Err(missing(column)),
        Some(time) if time.is_zero() => Err(format!("the {} is zero", column.heading())),
        Some(time) => Ok(time),
    }
}

pub(super) struct RowReader<'a> {
    pub row: &'a Row,
    /// Its place among the tasks, from 0.
    pub place: usize,
    pub columns: &'a Columns<'a>,
    pub times: &'a Times<'a>,
    pub reading: Reading<'a>,
}

impl RowReader<'_> {
    fn cell(&self, column: Column) -> Option<&str> {
        self.columns.get(self.row, column)
    }

    fn time(&self, column: Column) -> Result<Option<Time>, String> {
        self.times.get(self.row, column)
    }

    fn refuse<T>(&self, column: Column, why: &str) -> Result<T, String> {
        Err(format!(
            "the {} {} {why}; {}",
            column.heading(),
            quoted(self.cell(column).unwrap_or_default()),
            self.columns.how_to_ignore(column)
        ))
    }

    fn name(&self) -> Result<String, String> {
        if !self.columns.has(Column::Name) {
            return Ok(format!("t{}", self.place + 1));
        }
        let name = self.cell(Column::Name).ok_or(missing(Column::Name))?;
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

    /// The time between releases and its column. A table may fill one column for some rows and
    /// another for the rest, with zeros between.
    fn spacing(&self) -> Result<(Column, Option<Time>), String> {
        let mut found = (Column::Period, None);
        for column in Column::SPACINGS {
            match (&found.1, self.cell(column)) {
                (_, None) => {}
                (Some(period), _) if !Time::is_zero(period) => {
                    let differs = |least: Time| !least.is_zero() && least != *period;
                    if column == Column::InterArrival && self.time(column)?.is_some_and(differs) {
                        return self.refuse(column, "differs from the period");
                    }
                }
                _ => found = (column, self.time(column)?),
            }
        }
        Ok(found)
    }

    fn pattern(&self, name: &str) -> Result<Pattern, String> {
        let parse = |cell| {
            match words::pattern(cell) {
            Some(pattern) => Ok(pattern),
            None => self.refuse(
                Column::Release,
                "is none of periodic, sporadic, flower, worst-case, burst and automaton; a task whose jobs are at least a period apart is `sporadic`",
            ),
        }
        };
        let given = self.cell(Column::Release).map(parse).transpose()?;
        let event = automaton::release_event(name);
        let automaton = self.reading.automaton;
        let released = automaton.is_some_and(|model| automaton::has_edge(model, &event));
        let is_filled = |column| self.cell(column).is_some_and(|c| !words::is_nothing(c));
        let implied = match self.reading.pattern {
            _ if released => Pattern::Automaton,
            _ if is_filled(Column::Burst) => Pattern::Burst,
            Pattern::Periodic if is_filled(Column::InterArrival) => Pattern::Sporadic,
            pattern => pattern,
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

    fn period(&self) -> Result<Time, String> {
        let (column, period) = self.spacing()?;
        positive(column, period)
    }

    fn burst(&self, period: Time, offset: Time) -> Result<Arrivals, String> {
        let cell = self.cell(Column::Burst).ok_or(missing(Column::Burst))?;
        let jobs = number::parse(cell, self.times.mark).ok();
        let jobs = jobs.and_then(|jobs| jobs.is_integer().then(|| jobs.to_u32())?);
        let jobs = jobs.filter(|jobs| (1..=MAX_BURST).contains(jobs));
        let jobs = jobs.ok_or(format!(
            "the burst must be a whole number of jobs, from 1 to {MAX_BURST}"
        ))?;
        let separation = positive(Column::Separation, self.time(Column::Separation)?)?;
        if &separation * BigInt::from(jobs) > period {
            return Err(format!(
                "{jobs} jobs with the separation {} do not fit in the period {}",
                show(&separation),
                show(&period)
            ));
        }
        Ok(Arrivals {
            period,
            offset,
            jobs,
            separation,
        })
    }

    fn arrivals(&self, pattern: Pattern) -> Result<Option<Arrivals>, String> {
        let offset = self.time(Column::Offset)?.unwrap_or_default();
        let is_filled = |column| self.cell(column).is_some_and(|c| !words::is_nothing(c));
        match pattern {
            Pattern::Burst => self.burst(self.period()?, offset).map(Some),
            _ if is_filled(Column::Burst) || is_filled(Column::Separation) => Err(
                "`burst` and `separation` are for bursts; a sporadic task's least separation goes in `period`".to_owned(),
            ),
            Pattern::Periodic | Pattern::Sporadic => Ok(Some(Arrivals {
                period: self.period()?,
                offset,
                jobs: 1,
                separation: self.period()?,
            })),
            _ if !offset.is_zero() => {
                Err("only periodic, sporadic and burst releases have an offset".to_owned())
            }
            Pattern::Flower | Pattern::WorstCase | Pattern::Automaton => Ok(None),
        }
    }

    fn preemptive(&self) -> Result<bool, String> {
        let mut answer = None;
        for (column, yes) in [(Column::Preemptive, true), (Column::NonPreemptive, false)] {
            let Some(cell) = self.cell(column) else {
                continue;
            };
            let said = words::preemption(cell).or(words::yes_or_no(cell).map(|said| said == yes));
            match said {
                None => return self.refuse(column, "is neither yes nor no"),
                Some(said) if answer.replace(said) == Some(!said) => {
                    return self.refuse(column, "contradicts the column `preemptive`");
                }
                Some(_) => {}
            }
        }
        // Where only some rows are ticked, an empty cell is a no.
        let is_tick = |cell: &str| ["x", "X", "✓"].contains(&cell);
        let ticked = self.columns.cells(Column::Preemptive).any(is_tick);
        Ok(answer.unwrap_or(!self.reading.non_preemptive && !ticked))
    }

    fn core(&self) -> Result<Option<(String, String)>, String> {
        let Some(cell) = self.cell(Column::Core) else {
            return match self.columns.cells(Column::Core).next() {
                Some(_) => Err("the core is missing; each task is pinned to one".to_owned()),
                None => Ok(None),
            };
        };
        match words::core(cell) {
            Some(key) => Ok(Some((key, cell.replace(char::is_control, " ")))),
            None => self.refuse(
                Column::Core,
                "is not one core, and tasks that migrate are not modelled",
            ),
        }
    }

    fn priority(&self, deadline: &Time, spacing: Option<Time>) -> Result<Priority, String> {
        let policy = self.reading.policy;
        if let Some(cell) = self.cell(Column::Policy) {
            match words::names_policy(cell, policy) {
                Some(true) => {}
                Some(false) => {
                    return self.refuse(Column::Policy, &format!("is not --policy {policy}"));
                }
                None => return self.refuse(Column::Policy, "is not modelled"),
            }
        }
        let key = match policy {
            Policy::Edf | Policy::DeadlineMonotonic => deadline.clone(),
            Policy::RateMonotonic => positive(Column::Period, spacing)?,
            Policy::Fixed => {
                let cell = self.cell(Column::Priority).ok_or(
                    "the priority is missing; --policy rate-monotonic and deadline-monotonic need none",
                )?;
                return words::priority(cell, self.times.mark)
                    .map_err(|why| format!("the priority {} {why}", quoted(cell)));
            }
        };
        Ok(Priority::Number(key, None))
    }

    pub(super) fn entry(&self) -> Result<Entry, String> {
        let name = self.name()?;
        let (bcet, wcet) = self.times.execution(self.row)?;
        let wcet = positive(Column::Wcet, wcet)?;
        let bcet = bcet.unwrap_or(wcet.clone());
        if bcet > wcet {
            let (bcet, wcet) = (show(&bcet), show(&wcet));
            return Err(format!("the bcet {bcet} is more than the wcet {wcet}"));
        }
        let pattern = self.pattern(&name)?;
        let arrivals = self.arrivals(pattern)?;
        let spacing = match &arrivals {
            Some(arrivals) => Some(arrivals.separation.clone()),
            None => self.spacing()?.1,
        };
        let is_implicit = |cell: &str| {
            let word = cell.trim_start_matches(['=', ' ']).to_lowercase();
            ["t", "period", "implicit"].contains(&word.as_str())
        };
        let deadline = match self
            .cell(Column::Deadline)
            .filter(|cell| !is_implicit(cell))
        {
            Some(_) => self.time(Column::Deadline)?,
            None => spacing.clone(),
        };
        let deadline = positive(Column::Deadline, deadline)?;
        Ok(Entry {
            line: self.row.number,
            priority: self.priority(&deadline, spacing)?,
            jitter: self.time(Column::Jitter)?.unwrap_or_default(),
            blocking: self.time(Column::Blocking)?.unwrap_or_default(),
            preemptive: self.preemptive()?,
            core: self.core()?,
            name,
            bcet,
            wcet,
            deadline,
            pattern,
            arrivals,
        })
    }
}
