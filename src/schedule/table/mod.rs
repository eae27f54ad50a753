//! Turns the text of a table into a checked task set.
//!
//! [`sheet`] finds the cells, [`columns`] their meanings, and [`row`] reads each task.

mod columns;
mod heading;
mod levels;
mod number;
mod row;
mod sheet;
mod times;
mod units;
mod vocabulary;
mod words;

pub(crate) use heading::Mapping;
pub(crate) use levels::PriorityOrder;
pub(crate) use number::DecimalMark;

use super::task::{Cycle, Pattern, Policy, Release, Task, TaskSet};
use super::time::{MAX_TICKS, Scale, Ticks, show};
use super::{Refusal, quoted};
use crate::{Model, syntax};
use columns::Columns;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;
use row::{Entry, RowReader};
use times::{Time, Times};
use vocabulary::Column;

/// The largest task table, in bytes.
pub(crate) const MAX_TABLE_BYTES: usize = 4 << 20;
const MAX_MESSAGES: usize = 20;

/// What the table does not say itself.
#[derive(Clone, Copy, Default)]
pub(crate) struct Reading<'a> {
    pub policy: Policy,
    /// For rows without a `release` that `automaton` does not release.
    pub pattern: Pattern,
    /// For rows that do not say.
    pub non_preemptive: bool,
    pub priority_order: Option<PriorityOrder>,
    pub decimal: Option<DecimalMark>,
    pub mappings: &'a [Mapping],
    pub automaton: Option<&'a Model>,
}

pub(crate) struct Table {
    pub set: TaskSet,
    /// The unit of the set's times, if the table names any.
    pub unit: Option<String>,
    /// The headings of the columns that play no part.
    pub ignored: Vec<String>,
    pub warnings: Vec<String>,
}

/// A message, and the line that it is about.
struct Fault(Option<usize>, String);

impl Fault {
    fn at(line: usize, message: impl Into<String>) -> Self {
        Self((line > 0).then_some(line), message.into())
    }

    fn whole(message: impl Into<String>) -> Self {
        Self(None, message.into())
    }
}

impl From<Fault> for Vec<Fault> {
    fn from(fault: Fault) -> Self {
        vec![fault]
    }
}

/// Half of the longest time that divides all others. A release automaton's times are whole numbers.
fn step(entries: &[Entry], has_automaton: bool) -> Result<Time, Fault> {
    let (mut above, mut below) = (BigInt::from(u8::from(has_automaton)), BigInt::from(1));
    let mut longest = Time::default();
    for entry in entries {
        for time in entry.times() {
            (above, below) = (above.gcd(time.numer()), below.lcm(time.denom()));
            longest = longest.max(time.clone());
        }
        if &longest * &below * BigInt::from(2) > Time::from(&above * MAX_TICKS) {
            let message = format!(
                "the time {} is more than 10^29 times the common divisor of all times; use fewer digits, or periods in place of rates",
                show(&longest)
            );
            return Err(Fault::at(entry.line, message));
        }
    }
    Ok(Time::new(above, below * 2))
}

fn task_set(file: &str, entries: &[Entry], levels: &[usize], step: Time, edf: bool) -> TaskSet {
    let ticks = |time: &Time| -> Ticks {
        let steps = (time.numer() * step.denom()) / (time.denom() * step.numer());
        steps.to_i128().expect("`step` has checked it")
    };
    let mut cores: Vec<&(String, String)> = Vec::new();
    let mut tasks = Vec::new();
    for (row, entry) in entries.iter().enumerate() {
        let core = entry.core.as_ref().map_or(0, |core| {
            let known = cores.iter().position(|other| other.0 == core.0);
            known.unwrap_or_else(|| {
                cores.push(core);
                cores.len() - 1
            })
        });
        let cycle = entry.arrivals.as_ref().map(|arrivals| Cycle {
            period: ticks(&arrivals.period),
            offset: ticks(&arrivals.offset),
            jobs: arrivals.jobs.into(),
            separation: ticks(&arrivals.separation),
        });
        tasks.push(Task {
            row,
            name: entry.name.clone(),
            bcet: ticks(&entry.bcet),
            wcet: ticks(&entry.wcet),
            deadline: ticks(&entry.deadline),
            jitter: ticks(&entry.jitter),
            blocking: ticks(&entry.blocking),
            preemptive: entry.preemptive,
            core,
            level: levels[row],
            release: match (entry.pattern, cycle) {
                (Pattern::Sporadic, Some(cycle)) => Release::Sporadic(cycle),
                (Pattern::Burst, Some(cycle)) => Release::Burst(cycle),
                (_, Some(cycle)) => Release::Periodic(cycle),
                (Pattern::Flower, None) => Release::Flower,
                (Pattern::WorstCase, None) => Release::WorstCase,
                (_, None) => Release::Automaton,
            },
        });
    }
    TaskSet {
        file: file.to_owned(),
        tasks,
        edf,
        scale: Scale::new(step),
        cores: cores.into_iter().map(|core| core.1.clone()).collect(),
    }
}

fn read(file: &str, bytes: &[u8], reading: Reading) -> Result<Table, Vec<Fault>> {
    let sheet = sheet::read_sheet(syntax::decode(bytes), reading.mappings)?;
    if sheet.rows.is_empty() {
        return Err(Fault::whole("there is no task below the header").into());
    }
    let at_header = |message| Fault::at(sheet.top, message);
    let mut columns = Columns::new(&sheet, reading.mappings).map_err(at_header)?;
    let mut warnings = Vec::new();
    // UTF-16 has zero bytes. Other code pages look like Latin-1, which spoils names only.
    if str::from_utf8(bytes).is_err() && !bytes.contains(&0) {
        warnings.push(format!(
            "{file} is not in UTF-8, so names are read as Latin-1"
        ));
    }
    if reading.policy != Policy::Fixed && columns.cells(Column::Priority).next().is_some() {
        warnings.push("column `priority` is ignored without --policy fixed".to_owned());
        columns.ignore(Column::Priority);
    }
    let has_period =
        |row| (columns.get(row, Column::Period)).is_some_and(|c| !words::is_nothing(c));
    if sheet.rows.iter().all(has_period) {
        columns.ignore(Column::Rate);
    }
    let times = Times::new(&columns, sheet.delimiter, reading.decimal).map_err(at_header)?;

    let (mut entries, mut faults) = (Vec::<Entry>::new(), Vec::new());
    for (place, row) in sheet.rows.iter().enumerate() {
        let reader = RowReader {
            row,
            place,
            columns: &columns,
            times: &times,
            reading,
        };
        let distinct = |entry: Entry| match entries.iter().find(|other| other.name == entry.name) {
            Some(other) => Err(format!(
                "the name {} is already that of row {}",
                quoted(&entry.name),
                other.line
            )),
            None => Ok(entry),
        };
        match reader.entry().and_then(distinct) {
            Ok(entry) => entries.push(entry),
            Err(message) => faults.push(Fault::at(row.number, message)),
        }
    }
    if !faults.is_empty() {
        return Err(faults);
    }
    let unit = times
        .unit()
        .map(|unit| unit.name().replace(char::is_control, " "));
    if let Some(unit) = &unit {
        let assumed = |column: Column| {
            format!(
                "the {} has no unit, and is read in {unit}",
                column.heading()
            )
        };
        warnings.extend(times.assumed().map(assumed));
        if times.are_mixed() && reading.automaton.is_some() {
            warnings.push(format!("the release automaton's times are read in {unit}"));
        }
    }
    let remark = columns.heading(Column::Priority).map(|h| h.remark.as_str());
    let levels = levels::levels(&entries, reading, remark.unwrap_or(""), &mut warnings)?;
    let step = step(&entries, reading.automaton.is_some())?;
    Ok(Table {
        set: task_set(file, &entries, &levels, step, reading.policy == Policy::Edf),
        unit,
        ignored: columns.ignored(),
        warnings,
    })
}

/// Reads the contents of a task table. Messages call it `file`.
pub(crate) fn read_table(file: &str, bytes: &[u8], reading: Reading) -> Result<Table, Refusal> {
    read(file, bytes, reading).map_err(|faults| {
        let message = |Fault(line, message)| match line {
            Some(line) => format!("{file}, row {line}: {message}"),
            None => format!("{file}: {message}"),
        };
        Refusal::Table(faults.into_iter().take(MAX_MESSAGES).map(message).collect())
    })
}
