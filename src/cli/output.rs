//! Results as `KEY value` lines or as one JSON object, and messages on standard error.

use super::Failure;
use super::lock::{lock, lock_soon};
use crate::{Reason, Statistics};
use serde_json::Value;
use std::collections::LinkedList;
use std::fmt::Arguments;
use std::io::{self, BufWriter, Write};
use std::sync::{Arc, Mutex};
use std::time::Duration;

pub(super) const CLEAR_LINE: &str = "\r\x1b[K";

/// A result. Its clones share it, so that another thread can print it.
#[derive(Clone)]
pub(super) struct Output {
    json: bool,
    parts: Arc<Mutex<Parts>>,
}

/// Linked lists are joined without allocating, so memory cannot run out under the lock.
#[derive(Default)]
struct Parts {
    settled: LinkedList<Part>,
    /// Printed only if the command is cut short.
    provisional: LinkedList<Part>,
}

struct Part {
    key: String,
    /// Whole lines, or a member of the JSON object.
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
    crate::narrative::aligned(rows, usize::MAX)
}

impl Output {
    pub(super) fn new(json: bool) -> Self {
        Self {
            json,
            parts: Arc::default(),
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

    /// A result as words, of which a lone `true` or `false` is a Boolean in JSON.
    pub(super) fn result(&mut self, key: &str, words: &str) {
        self.key(key, words.parse().map_or(words.into(), Value::Bool));
    }

    /// The counts of a search, for programs only.
    pub(super) fn counts(&mut self, counts: Statistics) {
        let Statistics {
            visited,
            stored,
            covered,
            ..
        } = counts;
        for (key, count) in [
            ("VISITED_STATES", visited),
            ("STORED_STATES", stored),
            ("COVERED_STATES", covered),
        ] {
            self.section(key, || None, || count.into());
        }
    }

    /// Starts a list of results that each have keys of their own.
    pub(super) fn list(&self, key: &'static str) -> List {
        List {
            key,
            json: self.json,
            entries: Vec::new(),
        }
    }

    pub(super) fn seconds(&mut self, key: &str, time: Duration) {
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
        let text = if self.json {
            format!("{}:{}", Value::from(key.to_lowercase()), value())
        } else {
            lines().into_iter().map(|line| line + "\n").collect()
        };
        self.put(key, text);
    }

    fn put(&mut self, key: &str, text: String) {
        let mut part = LinkedList::from([Part {
            key: key.to_owned(),
            text,
        }]);
        let mut parts = lock(&self.parts);
        let same = |part: &mut Part| part.key == key;
        parts.provisional.extract_if(same).for_each(drop);
        if self.json {
            parts.settled.extract_if(same).for_each(drop);
        }
        parts.settled.append(&mut part);
    }

    /// Text in a format of its own, which is one string as JSON.
    pub(super) fn document(&mut self, key: &str, text: &str) {
        self.section(key, || text.lines().map(str::to_owned), || text.into());
    }

    pub(super) fn set_provisional(&self, write: impl FnOnce(&mut Self)) {
        let mut provisional = Self::new(self.json);
        write(&mut provisional);
        lock(&self.parts).provisional = std::mem::take(&mut lock(&provisional.parts).settled);
    }

    /// Prints the lines so far, for a command with several results. JSON waits for the end.
    fn flush(&self) -> Result<(), Failure> {
        if self.json { Ok(()) } else { self.flush_last() }
    }

    pub(super) fn flush_last(&self) -> Result<(), Failure> {
        let mut printer = Printer::new(self.json, BufWriter::new(io::stdout().lock()));
        let parts = std::mem::take(&mut lock(&self.parts).settled);
        let written = printer.parts(&parts).and_then(|()| printer.end());
        unless_closed(written)
            .map_err(|error| Failure::new(format!("cannot write the result: {error}")))
    }

    /// Prints what there is, with the `reason` and how far a search came. It allocates nothing.
    pub(super) fn print_cut_short(
        &self,
        reason: Reason,
        searched: Option<(Statistics, Duration)>,
    ) -> io::Result<()> {
        let mut printer = Printer::new(self.json, io::stdout().lock());
        let Some(parts) = lock_soon(&self.parts) else {
            return Ok(());
        };
        let all = || parts.settled.iter().chain(&parts.provisional);
        let has = |key| all().any(|part| part.key == key);
        printer.parts(&parts.settled)?;
        printer.parts(&parts.provisional)?;
        let is_open = !parts.provisional.is_empty();
        if self.json && !has("REASON") {
            printer.part(format_args!("\"reason\":\"{reason}\""))?;
        } else if !self.json && (is_open || !has("REASON") && !parts.settled.is_empty()) {
            printer.part(format_args!("REASON {reason}\n"))?;
        }
        if let Some((counts, time)) = searched.filter(|_| is_open && !has("VISITED_STATES")) {
            let (visited, stored, covered) = (counts.visited, counts.stored, counts.covered);
            let seconds = time.as_secs_f64();
            if self.json {
                printer.part(format_args!(
                    "\"visited_states\":{visited},\"stored_states\":{stored},\
                     \"covered_states\":{covered},\"running_time_seconds\":{seconds:.6}"
                ))?;
            } else {
                printer.part(format_args!(
                    "VISITED_STATES {visited}\nSTORED_STATES {stored}\n\
                     COVERED_STATES {covered}\nRUNNING_TIME_SECONDS {seconds:.6}\n"
                ))?;
            }
        }
        printer.end()
    }
}

/// Results that are printed as they come as text, and are one array in JSON.
pub(super) struct List {
    key: &'static str,
    json: bool,
    /// Those that are yet to be printed.
    entries: Vec<String>,
}

impl List {
    pub(super) fn entry(&self) -> Output {
        Output::new(self.json)
    }

    fn text(&self, entry: &Output) -> String {
        let parts = lock(&entry.parts);
        let texts: Vec<_> = parts
            .settled
            .iter()
            .map(|part| part.text.as_str())
            .collect();
        match self.json {
            true => format!("{{{}}}", texts.join(",")),
            false => texts.concat(),
        }
    }

    fn put(&self, entries: &[String], output: &mut Output) {
        let text = match self.json {
            true => format!(
                "{}:[{}]",
                Value::from(self.key.to_lowercase()),
                entries.join(",")
            ),
            false => entries.concat(),
        };
        output.put(self.key, text);
    }

    pub(super) fn push(&mut self, entry: Output, output: &mut Output) -> Result<(), Failure> {
        self.entries.push(self.text(&entry));
        if !self.json {
            self.finish(output);
        }
        output.flush()
    }

    /// Writes the entries so far, and one that `write` makes for each of `rest`.
    pub(super) fn with_rest<T>(
        &self,
        output: &mut Output,
        rest: &[T],
        write: impl Fn(&T, &mut Output),
    ) {
        let text = |item| {
            let mut entry = self.entry();
            write(item, &mut entry);
            self.text(&entry)
        };
        let entries: Vec<_> = self
            .entries
            .iter()
            .cloned()
            .chain(rest.iter().map(text))
            .collect();
        self.put(&entries, output);
    }

    pub(super) fn finish(&mut self, output: &mut Output) {
        let entries = std::mem::take(&mut self.entries);
        self.put(&entries, output);
    }
}

/// Puts JSON's punctuation between the parts.
struct Printer<W> {
    json: bool,
    begun: bool,
    writer: W,
}

impl<W: Write> Printer<W> {
    fn new(json: bool, writer: W) -> Self {
        Self {
            json,
            begun: false,
            writer,
        }
    }

    fn part(&mut self, text: Arguments) -> io::Result<()> {
        let separator = match (self.json, std::mem::replace(&mut self.begun, true)) {
            (false, _) => "",
            (true, false) => "{",
            (true, true) => ",",
        };
        write!(self.writer, "{separator}{text}")
    }

    fn parts(&mut self, parts: &LinkedList<Part>) -> io::Result<()> {
        let print = |part: &Part| self.part(format_args!("{}", part.text));
        parts.iter().try_for_each(print)
    }

    fn end(&mut self) -> io::Result<()> {
        if self.json && self.begun {
            self.writer.write_all(b"}\n")?;
        }
        self.writer.flush()
    }
}
