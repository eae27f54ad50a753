//! Reads the cells that hold times, and converts them to one unit.

use super::columns::Columns;
use super::number::{self, DecimalMark};
use super::sheet::Row;
use super::units::{HERTZ, Unit, split_unit};
use super::vocabulary::Column;
use crate::schedule::quoted;
use num_rational::BigRational;
use num_traits::Zero;

/// A time in the unit of the results.
pub(super) type Time = BigRational;

pub(super) struct Times<'a> {
    columns: &'a Columns<'a>,
    pub mark: Option<DecimalMark>,
    /// The units that the table's times have, without the rates. The first is that of the results.
    units: Vec<Unit>,
}

/// The two ends of `1..3`, `1-3 ms` or `[1, 3]`.
fn range(cell: &str) -> Option<(&str, &str)> {
    let listed = cell.strip_prefix('[').and_then(|c| c.strip_suffix(']'));
    let listed = listed.and_then(|inner| inner.split_once(';').or(inner.split_once(',')));
    let dashed = ["..", "–", "-"]
        .into_iter()
        .find_map(|dash| cell.split_once(dash));
    let (low, high) = listed.or(dashed)?;
    let is_end = |end: &str| !end.is_empty() && !end.ends_with(['e', 'E']);
    (is_end(low) && is_end(high)).then_some((low.trim(), high.trim()))
}

/// The mark that the numbers agree on. Without any sign of commas in a comma-separated file, it
/// is the point.
fn decimal_mark(columns: &Columns, delimiter: u8) -> Option<DecimalMark> {
    let cells = || {
        let cells = Column::TIMES.into_iter().flat_map(|c| columns.cells(c));
        cells.map(|cell| split_unit(cell).0)
    };
    let mut shown = cells().filter_map(DecimalMark::shown_by);
    match shown.next() {
        Some(first) => shown.all(|mark| mark == first).then_some(first),
        None => (delimiter == b',' && !cells().any(|cell| cell.contains(',')))
            .then_some(DecimalMark::Point),
    }
}

impl<'a> Times<'a> {
    pub(super) fn new(
        columns: &'a Columns<'a>,
        delimiter: u8,
        mark: Option<DecimalMark>,
    ) -> Result<Self, String> {
        let mut times = Self {
            columns,
            mark: mark.or_else(|| decimal_mark(columns, delimiter)),
            units: Vec::new(),
        };
        for column in Column::TIMES {
            for cell in columns.cells(column) {
                match times.unit_of(column, split_unit(cell).1) {
                    None | Some(Unit::Rate(..)) => {}
                    Some(unit) if times.units.contains(&unit) => {}
                    Some(unit) => times.units.push(unit),
                }
            }
        }
        let mut units = times.units.iter();
        if let Some(odd) = units.find(|unit| matches!(unit, Unit::Other(_)))
            && let Some(other) = times.units.iter().find(|unit| *unit != odd)
        {
            return Err(format!(
                "the columns are in {} and in {}, which cannot be converted; give all times in one unit, or name a column's unit as in --column 'C=wcet (us)'",
                quoted(odd.name()),
                quoted(other.name())
            ));
        }
        Ok(times)
    }

    /// The unit of the results, if the table names any.
    pub(super) fn unit(&self) -> Option<&Unit> {
        self.units.first()
    }

    pub(super) fn are_mixed(&self) -> bool {
        self.units.len() > 1
    }

    /// A cell's own unit wins over its heading's. A frequency is in hertz unless it says otherwise.
    fn unit_of(&self, column: Column, own: Option<Unit>) -> Option<Unit> {
        let heading = self.columns.heading(column)?;
        let is_frequency = column == Column::Rate && heading.words.concat().contains("freq");
        own.or(heading.unit.clone())
            .or(is_frequency.then_some(HERTZ))
    }

    fn convert(&self, column: Column, text: &str, unit: Option<Unit>) -> Result<Time, String> {
        let (digits, own) = split_unit(text);
        let fault = |why: &str| format!("the {} {} {why}", column.heading(), quoted(text));
        let number = number::parse(digits, self.mark).map_err(|why| fault(&why.to_string()))?;
        let may_be_rate = Column::SPACINGS.contains(&column) || column == Column::Deadline;
        match (self.unit_of(column, own.or(unit)), self.unit()) {
            _ if number.is_zero() => Ok(number),
            (None, _) if column == Column::Rate => Err(fault(
                "has no unit; write the heading as `rate (Hz)`, or as `period` if it is a time",
            )),
            (None, _) if self.are_mixed() => Err(fault("has no unit, and the table has several")),
            (None, _) => Ok(number),
            (Some(Unit::Rate(..)), _) if !may_be_rate => Err(fault("is a rate, not a time")),
            (Some(unit), base) => {
                let converted = base.and_then(|base| unit.convert(number, base));
                converted.ok_or_else(|| {
                    fault("is a rate, so the wcet needs a unit of time, as in `wcet (ms)`")
                })
            }
        }
    }

    pub(super) fn get(&self, row: &Row, column: Column) -> Result<Option<Time>, String> {
        let cell = self.columns.get(row, column);
        cell.map(|cell| self.convert(column, cell, None))
            .transpose()
    }

    /// The bcet, if the row has one, and the wcet. The cell of the wcet may hold both.
    pub(super) fn execution(&self, row: &Row) -> Result<(Option<Time>, Option<Time>), String> {
        let bcet = self.get(row, Column::Bcet)?;
        let Some((low, high)) = self.columns.get(row, Column::Wcet).and_then(range) else {
            return Ok((bcet, self.get(row, Column::Wcet)?));
        };
        let least = self.convert(Column::Wcet, low, split_unit(high).1)?;
        let most = self.convert(Column::Wcet, high, None)?;
        Ok((bcet.into_iter().chain([least]).min(), Some(most)))
    }

    /// The columns that have no unit and are taken to have that of the others.
    pub(super) fn assumed(&self) -> impl Iterator<Item = Column> {
        Column::TIMES.into_iter().filter(|&column| {
            let is_bare = |cell| {
                self.unit_of(column, split_unit(cell).1).is_none()
                    && number::parse(cell, self.mark).is_ok_and(|number| !number.is_zero())
            };
            self.unit().is_some() && self.columns.cells(column).any(is_bare)
        })
    }
}
