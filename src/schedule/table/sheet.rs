//! Finds the delimiter, the header and the cells of a table, however it was saved or typed.

use super::heading::{Heading, Mapping, bracketed_unit};
use super::units::{Unit, split_unit};
use super::vocabulary::Column;
use super::{Fault, number};
use csv::StringRecord;

const DELIMITERS: [u8; 4] = *b",;\t|";
/// How many rows may stand above the header.
const MAX_TITLE_ROWS: usize = 100;
const MAX_COLUMNS: usize = 20_000;
const MAX_TASKS: usize = 1_000;
/// Follows the text as a row of its own, unless a quotation mark is left open.
const END: &str = "\0";

/// A task's line in the file and its trimmed cells.
pub(super) struct Row {
    pub number: usize,
    cells: Vec<String>,
}

impl Row {
    /// The cell, unless it is empty.
    pub(super) fn at(&self, place: usize) -> Option<&str> {
        let cell = self.cells.get(place)?;
        (!cell.is_empty()).then_some(cell)
    }
}

pub(super) struct Sheet {
    pub delimiter: u8,
    /// The line of the header.
    pub top: usize,
    pub headings: Vec<Heading>,
    pub rows: Vec<Row>,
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
    // Rules such as Markdown's `|---|:-:|` have no text.
    let has_text = |cell: &str| cell.contains(|c: char| !c.is_whitespace() && !"-:=+`".contains(c));
    let filled = records.filter(move |record| record.iter().any(has_text));
    filled.filter_map(|record| {
        let position = record.position()?;
        let rest = text.as_bytes()[position.byte() as usize..].iter();
        let skipped = rest.take_while(|&&byte| byte == b'\n').count();
        Some((position.line() as usize + skipped, record))
    })
}

/// A cell's text. The CSV reader leaves the quotation marks of `a, "b"` in place.
fn trimmed(cell: &str, delimiter: u8) -> &str {
    let marks: &[_] = match delimiter {
        b'|' => &["\"", "**", "`"],
        _ => &["\""],
    };
    marks.iter().fold(cell.trim(), |cell, mark| {
        let inner = cell.strip_prefix(mark).and_then(|c| c.strip_suffix(mark));
        inner.filter(|inner| !inner.contains(mark)).unwrap_or(cell)
    })
}

fn width(record: &StringRecord) -> usize {
    let blank = record.iter().rev().take_while(|c| c.trim().is_empty());
    record.len() - blank.count()
}

fn is_number(cell: &str) -> bool {
    let read = number::parse(split_unit(cell.trim()).0, None);
    read != Err(number::BadNumber::Malformed)
}

/// A row that may be the header.
struct Candidate {
    sheet: Sheet,
    /// How many kinds of column it names.
    known: usize,
    /// Whether the wcet is among them.
    complete: bool,
}

/// The first complete header, or else the row that is most like one.
fn find_header(text: &str, delimiter: u8, mappings: &[Mapping]) -> Option<Candidate> {
    let mut best: Option<Candidate> = None;
    for (top, record) in records(text, delimiter).take(MAX_TITLE_ROWS + 1) {
        if width(&record) < 2 {
            continue;
        }
        let cells = record.iter().take(width(&record).min(MAX_COLUMNS + 1));
        let heading = |(place, cell)| Heading::mapped(trimmed(cell, delimiter), place, mappings);
        let headings: Vec<_> = cells.enumerate().map(heading).collect();
        // A column that is given by its number would fit any row.
        let names = |column| {
            let mut fitting = headings.iter().filter(|heading| !is_number(&heading.text));
            fitting.any(|heading| heading.meaning.is_some_and(|(own, _)| own == column))
        };
        let known = Column::all().filter(|&column| names(column)).count();
        let complete = known >= 2 && (names(Column::Wcet) || names(Column::Burst));
        // A key to the symbols, or a row of group headings, can stand above the header.
        if best.as_ref().is_some_and(|best| best.complete) && record.iter().any(is_number) {
            break;
        }
        let rank = |candidate: &Candidate| (candidate.complete, candidate.known);
        if known >= 2 && best.as_ref().is_none_or(|b| (complete, known) >= rank(b)) {
            let sheet = Sheet {
                delimiter,
                top,
                headings,
                rows: Vec::new(),
            };
            best = Some(Candidate {
                sheet,
                known,
                complete,
            });
        }
    }
    best
}

/// A header of numbers, for a table that has none and whose columns are all given by number.
fn numbered_header(text: &str, mappings: &[Mapping]) -> Option<Sheet> {
    let places: Option<Vec<_>> = mappings.iter().map(Mapping::place).collect();
    let last = places?.into_iter().max()?;
    DELIMITERS.into_iter().find_map(|delimiter| {
        let (_, first) = records(text, delimiter).find(|(_, record)| width(record) > last)?;
        let heading = |place| Heading::mapped("", place, mappings);
        first.iter().any(is_number).then(|| Sheet {
            delimiter,
            top: 0,
            headings: (0..width(&first)).map(heading).collect(),
            rows: Vec::new(),
        })
    })
}

/// The text with a tab for each run of at least `gap` spaces, except before a unit or a bracket.
fn tabbed(text: &str, gap: usize) -> String {
    let line = |line: &str| {
        let (separator, mut joined) = (" ".repeat(gap), String::new());
        let cells = line.split(&separator).map(str::trim);
        for cell in cells.filter(|cell| !cell.is_empty()) {
            let is_unit = cell.len() > 1 && Unit::named(cell).is_some();
            let attached = joined.starts_with('#') || cell.starts_with(['(', '[']) || is_unit;
            if !joined.is_empty() {
                joined.push(if attached && gap == 1 { ' ' } else { '\t' });
            }
            joined += cell;
        }
        joined
    };
    text.lines().map(line).collect::<Vec<_>>().join("\n")
}

impl Sheet {
    /// Whether a line of text has numbers where a task has its times.
    fn is_task(&self, line: &str) -> bool {
        let cells = self.headings.iter().zip(line.split(self.delimiter as char));
        let is_time = |heading: &Heading| {
            (heading.meaning).is_some_and(|(column, _)| Column::TIMES.contains(&column))
        };
        let times = cells.filter(|(heading, cell)| is_time(heading) && is_number(cell));
        times.count() >= 2
    }

    /// Whether quotation marks have joined the lines of several tasks.
    fn swallows_a_row(&self, record: &StringRecord, own: usize) -> bool {
        let cells: Vec<_> = record.iter().collect();
        let text = cells.join(&char::from(self.delimiter).to_string());
        let inner = || cells.iter().flat_map(|cell| cell.lines().skip(1));
        text.contains('\n')
            && (text.lines().filter(|line| self.is_task(line)).count() > own
                || inner().any(|line| self.is_task(line)))
    }

    /// Takes the units from a row that has nothing else where the times are.
    fn take_units(&mut self, row: &Row) -> Result<bool, String> {
        let mut units = Vec::new();
        for (place, heading) in self.headings.iter().enumerate() {
            let is_time = |(column, _)| Column::TIMES.contains(&column);
            let cell = row.at(place).filter(|cell| *cell != "-");
            let Some(cell) = cell.filter(|_| heading.meaning.is_some_and(is_time)) else {
                continue;
            };
            match bracketed_unit(cell.trim_matches(['(', ')', '[', ']'])) {
                Some(unit) if Unit::named(unit.name()).is_some() => units.push((place, unit)),
                _ => return Ok(false),
            }
        }
        for (place, unit) in &units {
            let heading = &mut self.headings[*place];
            if (heading.unit.replace(unit.clone())).is_some_and(|other| other != *unit) {
                let heading = crate::schedule::quoted(&heading.text);
                return Err(format!("the column {heading} has another unit here"));
            }
        }
        Ok(!units.is_empty())
    }

    /// With `aligned`, cells are told apart by spaces, so an empty one would shift the rest.
    fn read_rows(mut self, text: &str, aligned: bool) -> Result<Self, Fault> {
        if self.headings.len() > MAX_COLUMNS {
            let message = format!("a table is limited to {MAX_COLUMNS} columns");
            return Err(Fault::at(self.top, message));
        }
        let (top, columns) = (self.top, self.headings.len());
        for (number, record) in records(text, self.delimiter).filter(|(line, _)| *line >= top) {
            let fault = |message: &str| Err(Fault::at(number, message));
            let first = record[0].trim_start();
            if record.as_slice() == END {
                break;
            } else if record.as_slice().ends_with(END) {
                return fault("a quotation mark is not closed");
            } else if self.swallows_a_row(&record, usize::from(number > top)) {
                return fault(
                    "a cell in quotation marks swallows the next row; remove the lone quotation marks, such as ditto marks",
                );
            } else if number == top || first.starts_with('#') && (width(&record) == 1 || aligned) {
                continue;
            } else if width(&record) > columns {
                return fault(
                    "there are more cells than headings; put a cell that holds the delimiter in quotation marks",
                );
            }
            let cells = record.iter().take(columns);
            let cells = cells.map(|cell| trimmed(cell, self.delimiter).to_owned());
            let row = Row {
                number,
                cells: cells.collect(),
            };
            if aligned && width(&record) < columns {
                return fault("there are fewer cells than headings; write - for an empty cell");
            } else if self.rows.len() == MAX_TASKS {
                return fault(&format!("a table is limited to {MAX_TASKS} tasks"));
            } else if !self.rows.is_empty()
                || !(self.take_units(&row)).map_err(|why| Fault::at(number, why))?
            {
                self.rows.push(row);
            }
        }
        Ok(self)
    }
}

pub(super) fn read_sheet(text: String, mappings: &[Mapping]) -> Result<Sheet, Fault> {
    if text.contains(END) {
        return Err(Fault::whole(
            "this is not a text file; save the table as CSV",
        ));
    }
    let text = text + "\n" + END;
    let headers = DELIMITERS.map(|delimiter| find_header(&text, delimiter, mappings));
    let best = (headers.into_iter().flatten())
        .min_by_key(|found| (!found.complete, usize::MAX - found.known, found.sheet.top));
    let found = match best {
        Some(best) if best.complete => Some(best.sheet),
        _ => numbered_header(&text, mappings).or(best.map(|best| best.sheet)),
    };
    if let Some(sheet) = found {
        return sheet.read_rows(&text, false);
    }
    for gap in [2, 1] {
        let text = tabbed(&text, gap);
        let header = find_header(&text, b'\t', mappings).filter(|found| found.complete);
        if let Some(sheet) = (header.map(|h| h.sheet)).or_else(|| numbered_header(&text, mappings))
        {
            return sheet.read_rows(&text, true);
        }
    }
    Err(Fault::whole(
        "no header was found; start with a row such as name,wcet,deadline,period, or name the columns, as in --column Budget=wcet or --column 2=wcet",
    ))
}
