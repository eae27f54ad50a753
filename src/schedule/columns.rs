//! Finds the delimiter, the header and the cells of a table, however a spreadsheet saved it.

use super::{Refusal, quoted};
use crate::suggest::nearest;
use csv::StringRecord;

const DELIMITERS: [u8; 4] = *b",;\t|";
/// How many rows may stand above the header.
const MAX_TITLE_ROWS: usize = 100;
const MAX_COLUMNS: usize = 20_000;
const MAX_TASKS: usize = 200;
/// Follows the text as a row of its own, unless a quotation mark is left open.
const END: &str = "\0";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Column {
    Name,
    Wcet,
    Deadline,
    Period,
    Offset,
    Priority,
    Release,
    Burst,
    Separation,
}

/// The headings of each column, in the order of [`Column`]. Messages use the first.
const HEADINGS: [(Column, &[&str]); 9] = [
    (Column::Name, &["name", "task", "task name"]),
    (Column::Wcet, &["wcet", "c", "execution time"]),
    (Column::Deadline, &["deadline", "d", "relative deadline"]),
    (Column::Period, &["period", "t"]),
    (Column::Offset, &["offset", "phase"]),
    (Column::Priority, &["priority", "prio"]),
    (Column::Release, &["release"]),
    (Column::Burst, &["burst"]),
    (Column::Separation, &["separation"]),
];
/// Ignoring these would make a verdict too hopeful.
const UNSUPPORTED: [&str; 2] = ["jitter", "blocking"];
const UNITS: [&str; 9] = ["s", "sec", "ms", "us", "µs", "μs", "ns", "ticks", "cycles"];

impl Column {
    pub(super) const TIMES: [Self; 5] = [
        Self::Wcet,
        Self::Deadline,
        Self::Period,
        Self::Offset,
        Self::Separation,
    ];

    pub(super) fn heading(self) -> &'static str {
        HEADINGS[self as usize].1[0]
    }

    fn named(word: &str) -> Option<Self> {
        let found = HEADINGS.iter().find(|(_, words)| words.contains(&word));
        found.map(|&(column, _)| column)
    }
}

/// The lower-case words of a heading, and its unit: `WCET (ms)` and `wcet_ms` have one.
fn split_heading(heading: &str) -> (String, Option<String>) {
    let heading = heading.to_lowercase();
    let (words, bracketed) = heading.split_once(['(', '[']).unwrap_or((&heading, ""));
    let mut words: Vec<_> = words.split(|c: char| !c.is_alphanumeric()).collect();
    words.retain(|word| !word.is_empty());
    let suffix = words.pop_if(|word| UNITS.contains(word));
    let bracketed = bracketed.trim_end_matches([')', ']']).trim();
    let is_symbol = Column::named(bracketed).is_some();
    let unit = suffix.or((!bracketed.is_empty() && !is_symbol).then_some(bracketed));
    (words.join(" "), unit.map(str::to_owned))
}

/// A task's line in the file and its trimmed cells.
pub(super) struct Row {
    pub number: usize,
    cells: [String; HEADINGS.len()],
}

impl Row {
    /// The cell, unless it is empty or the table lacks the column.
    pub(super) fn get(&self, column: Column) -> Option<&str> {
        Some(self.cells[column as usize].as_str()).filter(|cell| !cell.is_empty())
    }
}

pub(super) struct Sheet {
    pub delimiter: u8,
    pub rows: Vec<Row>,
    pub warnings: Vec<String>,
}

/// Each record that has some text, with the line on which it starts.
fn records(text: &str, delimiter: u8) -> impl Iterator<Item = (usize, StringRecord)> {
    let reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    // Reading valid UTF-8 from memory, with rows of any length, cannot fail.
    let records = reader.into_records().map_while(Result::ok);
    let filled = records.filter(|record| record.iter().any(|cell| !cell.trim().is_empty()));
    filled.filter_map(|record| {
        let position = record.position()?;
        let rest = text.as_bytes()[position.byte() as usize..].iter();
        let skipped = rest.take_while(|&&byte| byte == b'\n').count();
        Some((position.line() as usize + skipped, record))
    })
}

/// A cell's text. The CSV reader leaves the quotation marks of `a, "b"` in place.
fn trimmed(cell: &str) -> &str {
    let cell = cell.trim();
    let inner = cell.strip_prefix('"').and_then(|c| c.strip_suffix('"'));
    inner.filter(|inner| !inner.contains('"')).unwrap_or(cell)
}

fn is_header(record: &StringRecord) -> bool {
    let cells = record.iter().take(MAX_COLUMNS);
    let columns: Vec<_> = cells
        .filter_map(|cell| Column::named(&split_heading(cell).0))
        .collect();
    columns.contains(&Column::Name) && columns.contains(&Column::Wcet)
}

/// Where each column stands. Unknown headings go to `warnings`.
fn read_header(
    header: &StringRecord,
    warnings: &mut Vec<String>,
) -> Result<[Option<usize>; HEADINGS.len()], String> {
    if header.len() > MAX_COLUMNS {
        return Err(format!("a table is limited to {MAX_COLUMNS} columns"));
    }
    let (mut places, mut first_unit) = ([None; HEADINGS.len()], None);
    let mut unknown = Vec::new();
    for (place, heading) in header.iter().map(trimmed).enumerate() {
        let (words, unit) = split_heading(heading);
        let Some(column) = Column::named(&words) else {
            unknown.extend((!heading.is_empty()).then_some((heading, words)));
            continue;
        };
        if places[column as usize].replace(place).is_some() {
            return Err(format!("two columns give the {}", column.heading()));
        }
        if let Some(unit) = unit.filter(|_| Column::TIMES.contains(&column)) {
            let first: &String = first_unit.get_or_insert_with(|| unit.clone());
            if *first != unit {
                let (first, unit) = (quoted(first), quoted(&unit));
                return Err(format!(
                    "the columns are in {first} and in {unit}; give all times in one unit"
                ));
            }
        }
    }
    let absent = || {
        let absent = HEADINGS.iter().filter(|h| places[h.0 as usize].is_none());
        absent.map(|(column, _)| column.heading())
    };
    for (heading, words) in &unknown {
        let heading = quoted(heading);
        if let Some(what) = UNSUPPORTED.iter().find(|what| words.contains(**what)) {
            return Err(format!(
                "{what} is not modelled; remove the column {heading} to get a verdict without it"
            ));
        }
        let misspelt = nearest(words, absent()).filter(|&(edits, _)| edits <= 2);
        let meant = misspelt.map(|(_, near)| near);
        if let Some(meant) = meant.or_else(|| absent().find(|name| words.contains(name))) {
            return Err(format!("unknown column {heading}; did you mean `{meant}`?"));
        }
    }
    let ignored = unknown.iter().take(10);
    warnings.extend(ignored.map(|(heading, _)| format!("column {} is ignored", quoted(heading))));
    Ok(places)
}

pub(super) fn read_sheet(file: &str, text: String) -> Result<Sheet, Refusal> {
    let at_row = |number, message| Refusal::of(&format!("{file}, row {number}"), message);
    if text.contains(END) {
        let message = "this is not a text file; save the table as CSV";
        return Err(Refusal::of(file, message));
    }
    let text = text + "\n" + END;
    let find_header = |delimiter| {
        let mut top = records(&text, delimiter).take(MAX_TITLE_ROWS + 1);
        let (number, header) = top.find(|(_, record)| is_header(record))?;
        Some((number, delimiter, header))
    };
    let headers = DELIMITERS.into_iter().filter_map(find_header);
    let Some((top, delimiter, header)) = headers.min_by_key(|found| found.0) else {
        let message = "no header with the columns `name` and `wcet`; a table starts with a row such as name,wcet,deadline,period";
        return Err(Refusal::of(file, message));
    };
    let mut warnings = Vec::new();
    let places = read_header(&header, &mut warnings).map_err(|message| at_row(top, message))?;
    let width = |record: &StringRecord| {
        let blank = record.iter().rev().take_while(|c| c.trim().is_empty());
        record.len() - blank.count()
    };
    let (mut rows, columns) = (Vec::new(), width(&header));
    for (number, record) in records(&text, delimiter).filter(|(number, _)| *number > top) {
        if record.as_slice() == END {
            break;
        } else if record.as_slice().ends_with(END) {
            return Err(at_row(number, "a quotation mark is not closed".to_owned()));
        } else if width(&record) == 1 && record[0].trim_start().starts_with('#') {
            continue;
        } else if width(&record) > columns {
            let message = "there are more cells than headings; put a cell that holds the delimiter in quotation marks";
            return Err(at_row(number, message.to_owned()));
        } else if rows.len() == MAX_TASKS {
            let message = format!("a table is limited to {MAX_TASKS} tasks");
            return Err(at_row(number, message));
        }
        let cell = |place: Option<usize>| place.and_then(|place| record.get(place));
        let cells = places.map(|place| cell(place).map_or("", trimmed).to_owned());
        rows.push(Row { number, cells });
    }
    Ok(Sheet {
        delimiter,
        rows,
        warnings,
    })
}
