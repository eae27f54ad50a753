//! Decides what each column of a sheet means. One that could change the verdict is never ignored.

use super::heading::{Heading, Mapping};
use super::sheet::{Row, Sheet};
use super::units::{Unit, split_unit};
use super::vocabulary::{Claim, Column, Concept, concept};
use super::{number, words};
use crate::schedule::{quoted, shortened};
use crate::suggest::nearest;

/// A heading that is a slip of the pen away from one of these is an error if the table lacks it.
const MISSPELT: [Column; 10] = [
    Column::Wcet,
    Column::Deadline,
    Column::Period,
    Column::Offset,
    Column::Priority,
    Column::Release,
    Column::Separation,
    Column::Jitter,
    Column::Blocking,
    Column::Preemptive,
];

pub(super) struct Columns<'a> {
    sheet: &'a Sheet,
    places: [Option<usize>; Column::COUNT],
}

fn cells(sheet: &Sheet, place: usize) -> impl Iterator<Item = &str> + Clone {
    let cells = sheet.rows.iter().filter_map(move |row| row.at(place));
    cells.filter(|cell| !words::is_blank(cell))
}

fn is_number(cell: &str) -> bool {
    number::parse(split_unit(cell).0, None) != Err(number::BadNumber::Malformed)
}

/// What to call a column in a result, and in `--column`.
fn label(heading: &Heading, place: usize) -> String {
    match heading.text.as_str() {
        "" => (place + 1).to_string(),
        text => shortened(text, 60).replace(char::is_control, " "),
    }
}

/// The meaning of a heading that has several, as its cells and the other headings show it.
fn meaning(sheet: &Sheet, place: usize) -> Option<(Column, Claim)> {
    let (heading, mut cells) = (&sheet.headings[place], cells(sheet, place));
    let (column, claim) = heading.meaning?;
    let another = |column| {
        let mut others = sheet.headings.iter().enumerate();
        others.any(|(k, other)| k != place && other.meaning.is_some_and(|m| m.0 == column))
    };
    let key = heading.words.concat();
    let column = match column {
        _ if claim == Claim::Given => column,
        _ if claim == Claim::Weak && cells.clone().next().is_none() => return None,
        Column::Release if key == "release" && cells.clone().next().is_none() => column,
        Column::Release if key == "release" && cells.clone().all(is_number) => {
            return Some((Column::Offset, Claim::Weak));
        }
        Column::Release | Column::Policy | Column::Offset
            if cells.clone().all(|cell| words::preemption(cell).is_some())
                && cells.clone().next().is_some() =>
        {
            Column::Preemptive
        }
        Column::Release if claim == Claim::Weak && !cells.any(words::is_scheduling_term) => {
            return None;
        }
        Column::Offset | Column::Period
            if claim == Claim::Weak && cells.clone().all(|c| words::pattern(c).is_some()) =>
        {
            Column::Release
        }
        Column::Period
            if (key == "p" || key == "pi") && Column::SPACINGS.into_iter().any(another) =>
        {
            Column::Priority
        }
        Column::Burst if !another(Column::Wcet) => Column::Wcet,
        Column::Core if heading.remark.contains('%') || heading.text.contains('%') => return None,
        Column::Core if cells.clone().all(|cell| cell.ends_with('%')) => return None,
        // `start` may hold dates and `B` remarks. A column of times has some number.
        _ if claim == Claim::Weak && Column::TIMES.contains(&column) => {
            let has_digit = |cell: &str| cell.contains(|c: char| c.is_ascii_digit());
            cells.any(has_digit).then_some(column)?
        }
        _ => column,
    };
    Some((column, claim))
}

impl<'a> Columns<'a> {
    pub(super) fn new(sheet: &'a Sheet, mappings: &[Mapping]) -> Result<Self, String> {
        let headings = || sheet.headings.iter().enumerate();
        for mapping in mappings {
            if !headings().any(|(place, heading)| mapping.fits(heading, place)) {
                let heading = quoted(&mapping.heading);
                return Err(format!(
                    "--column names {heading}, which is no heading here"
                ));
            }
        }
        let meanings: Vec<_> = headings().map(|(place, _)| meaning(sheet, place)).collect();
        let mut columns = Self {
            sheet,
            places: [None; Column::COUNT],
        };
        for column in Column::all() {
            let claims = meanings.iter().enumerate().filter_map(|(place, meaning)| {
                meaning.filter(|m| m.0 == column).map(|m| (m.1, place))
            });
            columns.places[column as usize] = columns.choose(column, claims.collect())?;
        }
        if !columns.has(Column::Name) {
            // `Flow`, `Item` or nothing at all, above the first column with text.
            let first = headings().find(|(place, _)| cells(sheet, *place).next().is_some());
            let is_free = |(place, heading): &(usize, &Heading)| {
                !heading.waived
                    && heading.meaning.is_none()
                    && concept(&heading.words).is_none()
                    && columns.are_names(*place)
                    && !cells(sheet, *place).any(is_number)
            };
            columns.places[Column::Name as usize] = first.filter(is_free).map(|first| first.0);
        }
        for (place, heading) in columns.unused() {
            if !heading.waived && heading.meaning.is_none() {
                columns.check_unknown(place, heading)?;
            }
        }
        columns.check_known()?;
        Ok(columns)
    }

    fn are_names(&self, place: usize) -> bool {
        let mut names: Vec<_> = cells(self.sheet, place).collect();
        names.sort_unstable();
        names.dedup();
        names.len() == self.sheet.rows.len()
    }

    /// The place of `column`, among those that claim it.
    fn choose(&self, column: Column, claims: Vec<(Claim, usize)>) -> Result<Option<usize>, String> {
        if column == Column::Name {
            let rank = |&&(claim, place): &&(Claim, usize)| {
                let has_text = !cells(self.sheet, place).all(is_number);
                let filled = cells(self.sheet, place).next().is_some();
                let fit = (filled, claim, self.are_names(place), has_text);
                (claim == Claim::Given, fit, usize::MAX - place)
            };
            return Ok(claims.iter().max_by_key(rank).map(|claim| claim.1));
        }
        let Some(&(surest, place)) = claims.iter().rev().max_by_key(|claim| claim.0) else {
            return Ok(None);
        };
        let same = |other| (self.sheet.rows.iter()).all(|row| row.at(place) == row.at(other));
        let is_rival = |&&(claim, other): &&(Claim, usize)| {
            claim == surest && other != place && (claim > Claim::Weak || !same(other))
        };
        match claims.iter().find(is_rival) {
            None => Ok(Some(place)),
            Some(&(_, other)) => Err(format!(
                "two columns give the {}: {} and {}; {}",
                column.heading(),
                self.quoted(place),
                self.quoted(other),
                self.waiver(other)
            )),
        }
    }

    fn quoted(&self, place: usize) -> String {
        quoted(&label(&self.sheet.headings[place], place))
    }

    fn option(&self, place: usize, meaning: &str) -> String {
        let mapping = format!("{}={meaning}", label(&self.sheet.headings[place], place));
        match mapping.contains(|c: char| !c.is_ascii_alphanumeric() && !"=_-".contains(c)) {
            true => format!("--column '{}'", mapping.replace('\'', "")),
            false => format!("--column {mapping}"),
        }
    }

    fn waiver(&self, place: usize) -> String {
        format!(
            "{} gives a verdict without it",
            self.option(place, "ignore")
        )
    }

    /// How to get a verdict without `column`.
    pub(super) fn how_to_ignore(&self, column: Column) -> String {
        (self.places[column as usize]).map_or(String::new(), |place| self.waiver(place))
    }

    fn check_unknown(&self, place: usize, heading: &Heading) -> Result<(), String> {
        let (name, waiver) = (self.quoted(place), self.waiver(place));
        let empty = cells(self.sheet, place).all(words::is_nothing);
        let lacks = |column: Column| match column {
            Column::Period => !Column::SPACINGS.into_iter().any(|c| self.has(c)),
            Column::Preemptive => !self.has(column) && !self.has(Column::NonPreemptive),
            _ => !self.has(column),
        };
        let absent = || MISSPELT.into_iter().filter(|&column| lacks(column));
        let near = nearest(&heading.words.join(" "), absent().map(Column::heading));
        let near = near.filter(|(edits, near)| *edits <= near.len() / 3);
        let misspelt = near.and_then(|(_, near)| absent().find(|c| c.heading() == near));
        let is_mode = |word: &String| ["hi", "lo", "high", "low"].contains(&word.as_str());
        let meant = match (misspelt, concept(&heading.words)) {
            (Some(column), _) => column,
            (_, Some(Concept::Unmodelled)) if !empty => {
                return Err(format!(
                    "the column {name} is not modelled; put the delay that it can cause in `blocking`, `jitter` or `wcet`, and {waiver}"
                ));
            }
            (_, Some(Concept::Modelled(column))) => match column {
                Column::Wcet if heading.words.iter().any(is_mode) && !empty => column,
                Column::Jitter | Column::Blocking if !empty => column,
                Column::Jitter | Column::Blocking | Column::Bcet if empty => return Ok(()),
                // One core or thread for each task says nothing new.
                Column::Core if cells(self.sheet, place).all(|cell| cell == "1") => return Ok(()),
                _ if lacks(column) && cells(self.sheet, place).next().is_some() => column,
                _ => return Ok(()),
            },
            _ => return Ok(()),
        };
        let meant = meant.heading();
        Err(format!(
            "unknown column {name}; did you mean `{meant}`? Then give {}; {waiver}",
            self.option(place, meant)
        ))
    }

    fn check_known(&self) -> Result<(), String> {
        if !self.has(Column::Wcet) {
            let others: Vec<_> = self.unused().take(8).map(|(k, _)| self.quoted(k)).collect();
            return Err(match self.unused().next() {
                None => "no column gives the wcet, the longest execution time".to_owned(),
                Some((first, _)) => format!(
                    "no column gives the wcet; if it is among {}, say so, as in {}",
                    others.join(", "),
                    self.option(first, "wcet")
                ),
            });
        }
        for column in Column::TIMES {
            let Some(place) = self.places[column as usize] else {
                continue;
            };
            let Some(Unit::Other(unit)) = &self.sheet.headings[place].unit else {
                continue;
            };
            if unit.starts_with("abs") || unit.contains(['%', '/']) || unit.contains("per ") {
                return Err(format!(
                    "the column {} does not hold lengths of time; if it does, give {}",
                    self.quoted(place),
                    self.option(place, &format!("{} (UNIT)", column.heading()))
                ));
            }
        }
        self.check_cores()
    }

    /// Taking a mask or a load for a core would spread the tasks over cores that do not exist.
    fn check_cores(&self) -> Result<(), String> {
        let Some(place) = self.places[Column::Core as usize] else {
            return Ok(());
        };
        let heading = &self.sheet.headings[place];
        let numbers = cells(self.sheet, place).filter_map(|cell| cell.parse::<usize>().ok());
        let (numbers, key): (Vec<_>, _) = (numbers.collect(), heading.words.concat());
        let doubt = if heading.meaning.is_some_and(|m| m.1 == Claim::Given) || numbers.contains(&0)
        {
            None
        } else if key.contains("affinity") && !numbers.iter().all(|n| n.is_power_of_two()) {
            Some("masks")
        } else if key == "cpu" && numbers.iter().any(|&number| number > 8) {
            Some("loads or times")
        } else {
            None
        };
        doubt.map_or(Ok(()), |doubt| {
            Err(format!(
                "the column {} may hold {doubt}; if it names each task's core, give {}; {}",
                self.quoted(place),
                self.option(place, "core"),
                self.waiver(place)
            ))
        })
    }

    fn unused(&self) -> impl Iterator<Item = (usize, &'a Heading)> {
        let headings = self.sheet.headings.iter().enumerate();
        headings.filter(|(place, _)| !self.places.contains(&Some(*place)))
    }

    /// Stops reading `column`, which then counts as ignored.
    pub(super) fn ignore(&mut self, column: Column) {
        self.places[column as usize] = None;
    }

    /// The columns that play no part, except those with neither a heading nor a cell.
    pub(super) fn ignored(&self) -> Vec<String> {
        let exists = |(place, heading): &(usize, &Heading)| {
            !heading.text.is_empty() || cells(self.sheet, *place).next().is_some()
        };
        let unused = self.unused().filter(exists);
        unused
            .map(|(place, heading)| label(heading, place))
            .collect()
    }

    pub(super) fn has(&self, column: Column) -> bool {
        self.places[column as usize].is_some()
    }

    pub(super) fn heading(&self, column: Column) -> Option<&'a Heading> {
        Some(&self.sheet.headings[self.places[column as usize]?])
    }

    /// The cell, unless it is empty or the table lacks the column.
    pub(super) fn get<'r>(&self, row: &'r Row, column: Column) -> Option<&'r str> {
        let cell = row.at(self.places[column as usize]?);
        cell.filter(|cell| column == Column::Name || !words::is_blank(cell))
    }

    /// The cells of `column` that are not empty.
    pub(super) fn cells(&self, column: Column) -> impl Iterator<Item = &'a str> {
        (self.sheet.rows.iter()).filter_map(move |row| self.get(row, column))
    }
}
