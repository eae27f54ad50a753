//! The names declared so far, and what to say about one that is not.

use super::Checked;
use crate::model::{EventId, LocationId, ProcessId};
use crate::suggest::did_you_mean;
use crate::syntax::source::{Problem, Source, Text};
use crate::syntax::tchecker::declarations::{Declaration, Declarations};
use crate::syntax::tchecker::lower::{Globals, Symbol};
use rustc_hash::FxHashMap;
use std::cell::OnceCell;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Kind<'a> {
    Process,
    Event,
    Symbol,
    /// A location of the process with this name.
    Location(&'a str),
}

pub(super) struct Names<'a> {
    source: &'a Source,
    text: &'a str,
    processes: FxHashMap<&'a str, ProcessId>,
    events: FxHashMap<&'a str, EventId>,
    locations: Vec<FxHashMap<&'a str, LocationId>>,
    pub symbols: Globals<'a>,
    /// Where the whole text declares each name. Only an error needs it.
    everywhere: OnceCell<FxHashMap<(Kind<'a>, &'a str), usize>>,
}

fn add<'a, T>(
    table: &mut FxHashMap<&'a str, T>,
    name: Text<'a>,
    id: impl FnOnce(usize) -> T,
) -> Checked {
    if table.contains_key(name.text) {
        return name
            .span()
            .error(format!("`{}` is already declared", name.text));
    }
    table.insert(name.text, id(table.len()));
    Ok(())
}

fn declared<'a>(declaration: Declaration<'a>) -> Option<((Kind<'a>, &'a str), usize)> {
    let kind = match declaration.keyword.text {
        "process" => Kind::Process,
        "event" => Kind::Event,
        "clock" | "int" => Kind::Symbol,
        "location" => Kind::Location(declaration.fields.first()?.text),
        _ => return None,
    };
    Some((
        (kind, declaration.fields.last()?.text),
        declaration.head.start,
    ))
}

impl<'a> Names<'a> {
    pub(super) fn new(source: &'a Source, text: &'a str) -> Self {
        Self {
            source,
            text,
            processes: FxHashMap::default(),
            events: FxHashMap::default(),
            locations: Vec::new(),
            symbols: FxHashMap::default(),
            everywhere: OnceCell::new(),
        }
    }

    pub(super) fn add_process(&mut self, name: Text<'a>) -> Checked {
        add(&mut self.processes, name, ProcessId::new)?;
        self.locations.push(FxHashMap::default());
        Ok(())
    }

    pub(super) fn add_event(&mut self, name: Text<'a>) -> Checked {
        add(&mut self.events, name, EventId::new)
    }

    pub(super) fn add_location(&mut self, process: ProcessId, name: Text<'a>) -> Checked {
        add(&mut self.locations[process], name, LocationId::new)
    }

    pub(super) fn add_symbol(&mut self, name: Text<'a>, symbol: Symbol) -> Checked {
        add(&mut self.symbols, name, |_| (symbol, name.start))
    }

    pub(super) fn process(&self, name: Text<'a>) -> Checked<ProcessId> {
        self.find(&self.processes, Kind::Process, name)
    }

    pub(super) fn event(&self, name: Text<'a>) -> Checked<EventId> {
        self.find(&self.events, Kind::Event, name)
    }

    pub(super) fn location(
        &self,
        process: ProcessId,
        process_name: &'a str,
        name: Text<'a>,
    ) -> Checked<LocationId> {
        self.find(&self.locations[process], Kind::Location(process_name), name)
    }

    fn find<T: Copy>(
        &self,
        table: &FxHashMap<&'a str, T>,
        kind: Kind<'a>,
        name: Text<'a>,
    ) -> Checked<T> {
        table
            .get(name.text)
            .copied()
            .ok_or_else(|| self.unknown(kind, name, table.keys().copied()))
    }

    pub(super) fn unknown_symbol(&self, name: Text<'a>) -> Problem {
        self.unknown(Kind::Symbol, name, self.symbols.keys().copied())
    }

    fn unknown(
        &self,
        kind: Kind<'a>,
        name: Text<'a>,
        known: impl Iterator<Item = &'a str>,
    ) -> Problem {
        let everywhere = self.everywhere.get_or_init(|| {
            Declarations::new(self.text)
                .flatten()
                .filter_map(declared)
                .collect()
        });
        let text = name.text;
        let message = match everywhere
            .get(&(kind, text))
            .map(|&start| (start, self.source.line_of(start)))
        {
            Some((start, line)) if start > name.start && kind != Kind::Symbol => {
                format!("`{text}` is used before its declaration; move line {line} above this one")
            }
            Some((_, line)) => {
                format!("`{text}` is not declared, because of the error on line {line}")
            }
            None if kind == Kind::Symbol && ["true", "false"].contains(&text) => {
                "write `true` as 1 and `false` as 0; a condition that always holds can be left out"
                    .to_owned()
            }
            None => {
                let what = match kind {
                    Kind::Process => format!("the process `{text}`"),
                    Kind::Event => format!("the event `{text}`"),
                    Kind::Symbol => format!("the clock or variable `{text}`"),
                    Kind::Location(process) => format!("the location `{text}` of `{process}`"),
                };
                format!("{what} is not declared{}", did_you_mean(text, known))
            }
        };
        Problem {
            span: name.span(),
            message,
        }
    }
}
