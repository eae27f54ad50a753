//! A run as a table: every column for a small model, and otherwise what each step changes.

use super::Narrative;
use super::rows::value_of;
use uta_oracle::run::Moment;

/// A model with more processes, or more processes, integers and clocks together, is not small.
const MOST_PROCESSES: usize = 8;
const MOST_COLUMNS: usize = 20;
/// In a table of changes, a wider cell pushes its own row out and not all the others.
const WIDEST_CELL: usize = 48;
/// A whole configuration is wrapped to this many characters.
const LINE: usize = 100;

/// Rows with their columns aligned, as far as their cells are within `widest`.
pub(crate) fn aligned(rows: &[Vec<String>], widest: usize) -> Vec<String> {
    let length = |cell: &String| cell.chars().count();
    let width = |column: usize| {
        let lengths = rows.iter().filter_map(|row| row.get(column)).map(length);
        lengths
            .filter(|&length| length <= widest)
            .max()
            .unwrap_or(0)
    };
    let widths: Vec<_> = (0..rows.first().map_or(0, Vec::len)).map(width).collect();
    let padded = |(cell, width): (&String, &usize)| {
        format!(
            "{cell}{}",
            " ".repeat(width.saturating_sub(length(cell)) + 2)
        )
    };
    let line = |row: &Vec<String>| {
        let line: String = row.iter().zip(&widths).map(padded).collect();
        line.trim_end().to_owned()
    };
    rows.iter().map(line).collect()
}

fn wrapped(heading: &str, words: Vec<String>) -> Vec<String> {
    let mut lines = vec![heading.to_owned()];
    for word in words {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < LINE || line == heading => {
                *line += &format!(" {word}");
            }
            _ => lines.push(format!("{} {word}", " ".repeat(heading.len()))),
        }
    }
    lines
}

impl Narrative {
    /// The lines of the table, with remarks between its rows.
    pub(crate) fn table(&self) -> Vec<String> {
        let names = &self.names;
        let columns = names
            .processes
            .iter()
            .chain(&names.variables)
            .chain(&names.clocks);
        let is_small =
            names.processes.len() <= MOST_PROCESSES && columns.clone().count() <= MOST_COLUMNS;
        let mut cells = vec![
            ["step", "wait", "time", "edges"]
                .map(str::to_owned)
                .to_vec(),
        ];
        match is_small {
            true => cells[0].extend(columns.cloned()),
            false => cells[0].push("changes".to_owned()),
        }
        for (number, row) in self.rows.iter().enumerate() {
            let (wait, edges) = match number {
                0 => (String::new(), "(start)".to_owned()),
                _ if row.actions.is_empty() => (row.wait.to_string(), "(delay)".to_owned()),
                _ => (row.wait.to_string(), names.edges(row).join(" ")),
            };
            let mut line = vec![number.to_string(), wait, row.time.to_string(), edges];
            match self.story.moments.get(number) {
                None => line.push("(fault)".to_owned()),
                Some(moment) if is_small => line.extend(self.values(moment)),
                Some(moment) => line.push(self.changes(number, moment)),
            }
            cells.push(line);
        }

        let moments = if is_small {
            &[]
        } else {
            &self.story.moments[..]
        };
        let whole = |heading, moment| wrapped(heading, self.configuration(moment));
        let mut lines = moments
            .first()
            .map_or(Vec::new(), |first| whole("start:", first));
        let mut table =
            aligned(&cells, if is_small { usize::MAX } else { WIDEST_CELL }).into_iter();
        lines.extend(table.next().filter(|_| !self.rows.is_empty()));
        for (number, line) in table.enumerate() {
            lines.push(line);
            lines.extend(self.remarks(number).map(|remark| format!("-- {remark}")));
        }
        if let [_, .., last] = moments {
            lines.extend(whole("end:  ", last));
        }
        lines.extend(self.sequel.iter().map(|sequel| format!("-- {sequel}")));
        lines
    }

    fn values(&self, moment: &Moment) -> impl Iterator<Item = String> {
        let processes = 0..self.names.processes.len();
        (processes.map(|process| self.names.location(moment, process).to_owned()))
            .chain(moment.state.values.iter().map(i64::to_string))
            .chain(moment.clocks.values().into_iter().map(|x| x.to_string()))
    }

    fn place(&self, moment: &Moment, process: usize) -> String {
        let names = &self.names;
        format!(
            "{}.{}",
            names.processes[process],
            names.location(moment, process)
        )
    }

    fn changes(&self, number: usize, moment: &Moment) -> String {
        let (row, before) = (
            &self.rows[number],
            &self.story.moments[number.saturating_sub(1)],
        );
        let processes = row.actions.iter().map(|action| action.process);
        let moved = processes.filter(|&p| before.state.locations[p] != moment.state.locations[p]);
        let changes = moved
            .map(|p| self.place(moment, p))
            .chain(row.assignments.clone());
        changes.collect::<Vec<_>>().join(" ")
    }

    /// All of a moment, without naming the integers that are 0 and the clocks that show the time.
    fn configuration(&self, moment: &Moment) -> Vec<String> {
        let names = &self.names;
        let mut words: Vec<_> = (0..names.processes.len())
            .map(|p| self.place(moment, p))
            .collect();
        let mut add = |all: usize, listed: Vec<String>, rest: String| {
            let other = if listed.is_empty() { "all" } else { "other" };
            let rest = (listed.len() < all).then(|| format!("({other} {rest})"));
            words.extend(listed.into_iter().chain(rest));
        };
        let integers = names.variables.iter().zip(&moment.state.values);
        let integers = integers.filter(|(_, value)| **value != 0);
        add(
            names.variables.len(),
            integers
                .map(|(name, value)| format!("{name}={value}"))
                .collect(),
            "integers 0".to_owned(),
        );
        let clocks = names
            .clocks
            .iter()
            .zip(0..)
            .map(|(name, x)| (name, value_of(moment, x)));
        let clocks = clocks.filter(|(_, value)| *value != moment.time);
        add(
            names.clocks.len(),
            clocks
                .map(|(name, value)| format!("{name}={value}"))
                .collect(),
            format!("clocks {}", moment.time),
        );
        words
    }
}
