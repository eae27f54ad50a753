//! Results as `KEY value` lines or as one JSON object, and messages on standard error.

use super::Failure;
use serde_json::{Map, Value};
use std::io::{self, Write};

pub(super) struct Output {
    /// Present if the output is JSON.
    object: Option<Map<String, Value>>,
    text: String,
}

/// Writes a line to standard error. If that is closed, there is nobody to tell.
pub(super) fn note(message: &str) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// A reader that has gone away, such as `head`, is no error.
pub(super) fn unless_closed(written: io::Result<()>) -> io::Result<()> {
    match written {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        other => other,
    }
}

/// Rows with their columns aligned.
pub(super) fn table(rows: &[Vec<String>]) -> Vec<String> {
    let width = |column: usize| {
        rows.iter()
            .map(|row| row[column].chars().count())
            .max()
            .unwrap_or(0)
    };
    let widths: Vec<_> = (0..rows.first().map_or(0, Vec::len)).map(width).collect();
    let line = |row: &Vec<String>| {
        let cells = row
            .iter()
            .zip(&widths)
            .map(|(cell, width)| format!("{cell}{}", " ".repeat(width + 2 - cell.chars().count())));
        cells.collect::<String>().trim_end().to_owned()
    };
    rows.iter().map(line).collect()
}

impl Output {
    pub(super) fn new(json: bool) -> Self {
        Self {
            object: json.then(Map::new),
            text: String::new(),
        }
    }

    pub(super) fn key(&mut self, key: &str, value: impl Into<Value>) {
        let value = value.into();
        let line = match &value {
            Value::String(text) => format!("{key} {text}"),
            other => format!("{key} {other}"),
        };
        self.section(key, || [line], || value);
    }

    /// `true`, `false` or `unknown`.
    pub(super) fn answer(&mut self, key: &str, answer: Option<bool>) {
        self.key(key, answer.map_or("unknown".into(), Value::Bool));
    }

    pub(super) fn seconds(&mut self, key: &str, time: std::time::Duration) {
        let seconds = time.as_micros() as f64 / 1e6;
        self.section(key, || [format!("{key} {seconds:.6}")], || seconds.into());
    }

    /// Something that is whole lines as text and one value as JSON.
    pub(super) fn section<L: IntoIterator<Item = String>>(
        &mut self,
        key: &str,
        lines: impl FnOnce() -> L,
        value: impl FnOnce() -> Value,
    ) {
        match &mut self.object {
            Some(object) => drop(object.insert(key.to_lowercase(), value())),
            None => lines()
                .into_iter()
                .for_each(|line| self.text.extend([&line, "\n"])),
        }
    }

    /// Text in a format of its own, which is one string as JSON.
    pub(super) fn document(&mut self, key: &str, text: &str) {
        self.section(key, || text.lines().map(str::to_owned), || text.into());
    }

    pub(super) fn print(self) -> Result<(), Failure> {
        let text = match self.object {
            Some(object) if !object.is_empty() => format!("{}\n", Value::Object(object)),
            _ => self.text,
        };
        let mut stdout = io::stdout().lock();
        let written = stdout
            .write_all(text.as_bytes())
            .and_then(|()| stdout.flush());
        unless_closed(written)
            .map_err(|error| Failure::new(format!("cannot write the result: {error}")))
    }
}
