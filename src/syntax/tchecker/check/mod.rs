//! Checks declarations one after the other and builds the network.

mod attributes;
mod names;

use super::declarations::{Declaration, Declarations, is_name};
use super::lexer::KEYWORDS;
use super::lower::Symbol;
use super::screen::{screen, without_comments};
use crate::model::*;
use crate::suggest::did_you_mean;
use crate::syntax::source::{Diagnostic, Problem, Source, Span, Text};
use names::{Kind, Names};
use rustc_hash::FxHashSet;

const MAX_PROCESSES: usize = 100_000;
const MAX_CLOCKS: usize = 2_000;
const MAX_CELLS: usize = 100_000;
/// Reading stops at this many errors, and further warnings are dropped.
const MAX_MESSAGES: usize = 20;

type Checked<T = ()> = Result<T, Problem>;

/// Reads a model, giving its warnings too; or gives its errors, in the order of the text.
pub(crate) fn parse(source: &Source) -> Result<(Network, Vec<Diagnostic>), Vec<Diagnostic>> {
    let (text, foreign_comment) = without_comments(&source.text);
    screen(&text).map_err(|problem| vec![source.diagnostic(problem, false)])?;
    let mut checker = Checker::new(source, &text);
    checker.errors.extend(foreign_comment);
    for declaration in Declarations::new(&text) {
        let checked = declaration.and_then(|declaration| {
            checker.declare(&declaration)?;
            declaration.stray.map_or(Ok(()), |sign| {
                sign.span().error(format!(
                    "nothing follows the last field; remove this `{}`",
                    sign.text
                ))
            })
        });
        checker.errors.extend(checked.err());
        if checker.errors.len() >= MAX_MESSAGES {
            break;
        }
    }
    // These would mostly echo earlier errors.
    if checker.errors.is_empty() {
        checker.check_whole();
    }
    checker.errors.sort_by_key(|problem| problem.span.start);
    let report = |problems: Vec<Problem>, warning| {
        problems
            .into_iter()
            .take(MAX_MESSAGES)
            .map(|problem| source.diagnostic(problem, warning))
            .collect()
    };
    if checker.errors.is_empty() {
        Ok((checker.network, report(checker.warnings, true)))
    } else {
        Err(report(checker.errors, false))
    }
}

struct Checker<'a> {
    network: Network,
    names: Names<'a>,
    started: bool,
    process_spans: Vec<Span>,
    clocks: usize,
    cells: usize,
    errors: Vec<Problem>,
    warnings: Vec<Problem>,
}

fn fields<'a, const N: usize>(declaration: &Declaration<'a>, form: &str) -> Checked<[Text<'a>; N]> {
    let form = || format!("expected `{}:{form}`", declaration.keyword.text);
    declaration.fields[..]
        .try_into()
        .or_else(|_| declaration.head.error(form()))
}

fn name(field: Text<'_>) -> Checked<String> {
    if !is_name(field.text) {
        return field
            .span()
            .error("expected a name: a letter or `_`, then letters, digits, `_` or `.`");
    }
    Ok(field.text.to_owned())
}

fn integer(field: Text<'_>) -> Checked<i64> {
    let message = || format!("expected an integer from {} to {}", i32::MIN, i32::MAX);
    field
        .text
        .parse::<i32>()
        .map(i64::from)
        .or_else(|_| field.span().error(message()))
}

/// Reads the size of an array and counts it against the model's `limit`.
fn size(field: Text<'_>, total: &mut usize, limit: usize, what: &str) -> Checked<usize> {
    let digits = !field.text.is_empty() && field.text.bytes().all(|byte| byte.is_ascii_digit());
    match field.text.parse::<usize>() {
        Ok(size @ 1..) if size <= limit - *total => {
            *total += size;
            Ok(size)
        }
        Ok(1..) | Err(_) if digits => field
            .span()
            .error(format!("a model is limited to {limit} {what}")),
        _ => field
            .span()
            .error("expected the size of the array, which is 1 for a single one"),
    }
}

impl<'a> Checker<'a> {
    fn new(source: &'a Source, text: &'a str) -> Self {
        Self {
            network: Network::default(),
            names: Names::new(source, text),
            started: false,
            process_spans: Vec::new(),
            clocks: 0,
            cells: 0,
            errors: Vec::new(),
            warnings: Vec::new(),
        }
    }

    fn declare(&mut self, declaration: &Declaration<'a>) -> Checked {
        const EVENT_CLOCK: &str =
            "belongs to the event-clock dialect of TChecker, which uta does not read";
        let keyword = declaration.keyword;
        let first = !std::mem::replace(&mut self.started, true);
        if first && keyword.text != "system" {
            self.errors
                .push(keyword.span().problem("a model starts with `system:NAME`"));
        }
        match (keyword.text, &declaration.fields[..]) {
            ("system", _) if !first => {
                return keyword
                    .span()
                    .error("`system` must be the first declaration, once");
            }
            ("system", _) => self.network.name = name(fields::<1>(declaration, "NAME")?[0])?,
            ("process", _) => self.process(fields::<1>(declaration, "NAME")?[0])?,
            ("event", [event, _, _]) => {
                self.event(*event)?;
                return declaration
                    .head
                    .error(format!("an event with clocks {EVENT_CLOCK}"));
            }
            ("event", _) => self.event(fields::<1>(declaration, "NAME")?[0])?,
            ("clock", [kind, _])
                if ["normal", "history", "prophecy", "timer"].contains(&kind.text) =>
            {
                return kind.span().error(format!(
                    "`clock:{}` {EVENT_CLOCK}; a plain clock is `clock:1:x`",
                    kind.text
                ));
            }
            ("clock", _) => self.clock(fields(declaration, "SIZE:NAME")?)?,
            ("int", _) => self.variable(fields(declaration, "SIZE:MIN:MAX:INITIAL:NAME")?)?,
            ("sync", _) => self.sync(declaration)?,
            ("location", _) => return self.location(declaration),
            ("edge", _) => return self.edge(declaration),
            (other, _) => {
                let known = [
                    "system", "process", "event", "clock", "int", "location", "edge", "sync",
                ];
                let hint = did_you_mean(other, known);
                return keyword.span().error(format!(
                    "expected a declaration ({}){hint}",
                    known.join(", ")
                ));
            }
        }
        for attribute in declaration.attributes(&[])? {
            self.warn_unknown(attribute.key, &[]);
        }
        Ok(())
    }

    fn process(&mut self, field: Text<'a>) -> Checked {
        let name = name(field)?;
        if self.network.processes.len() == MAX_PROCESSES {
            return field
                .span()
                .error(format!("a model is limited to {MAX_PROCESSES} processes"));
        }
        self.names.add_process(field)?;
        self.network.processes.push(Process {
            name,
            ..Process::default()
        });
        self.process_spans.push(field.span());
        Ok(())
    }

    fn event(&mut self, field: Text<'a>) -> Checked {
        let name = name(field)?;
        self.names.add_event(field)?;
        self.network.events.push(name);
        Ok(())
    }

    fn symbol(&mut self, field: Text<'a>, symbol: Symbol) -> Checked<String> {
        let name = name(field)?;
        if KEYWORDS.contains(&field.text) {
            return field.span().error(format!(
                "`{name}` is a keyword of statements; choose another name"
            ));
        }
        self.names.add_symbol(field, symbol)?;
        Ok(name)
    }

    fn clock(&mut self, [count, field]: [Text<'a>; 2]) -> Checked {
        let size = size(count, &mut self.clocks, MAX_CLOCKS, "clocks")?;
        let name = self.symbol(
            field,
            Symbol::Clock(ClockArrayId::new(self.network.clocks.len())),
        )?;
        self.network.clocks.push(ClockArray { name, size });
        Ok(())
    }

    fn variable(&mut self, [count, least, greatest, first, field]: [Text<'a>; 5]) -> Checked {
        let size = size(count, &mut self.cells, MAX_CELLS, "integer cells")?;
        let (min, max, initial) = (integer(least)?, integer(greatest)?, integer(first)?);
        let id = VariableId::new(self.network.variables.len());
        let name = self.symbol(field, Symbol::Integer(Array::Global(id)))?;
        self.network.variables.push(Variable {
            name,
            size,
            min,
            max,
            initial,
        });
        if !(min..=max).contains(&initial) {
            let message = format!(
                "the initial value {initial} is not between the minimum {min} and the maximum {max}"
            );
            return least.span().to(first.span()).error(message);
        }
        Ok(())
    }

    fn location(&mut self, declaration: &Declaration<'a>) -> Checked {
        let [process, field] = fields(declaration, "PROCESS:NAME{ATTRIBUTES}")?;
        let process = self.names.process(process)?;
        let mut location = Location {
            name: name(field)?,
            origin: Origin::new(declaration.head.start),
            ..Location::default()
        };
        self.names.add_location(process, field)?;
        // The location is declared even if its attributes are wrong, so that one slip is one error.
        let result = self.location_attributes(declaration, &mut location);
        self.network.processes[process].locations.push(location);
        result
    }

    fn edge(&mut self, declaration: &Declaration<'a>) -> Checked {
        let [process, source, target, event] =
            fields(declaration, "PROCESS:SOURCE:TARGET:EVENT{ATTRIBUTES}")?;
        let id = self.names.process(process)?;
        let mut edge = Edge {
            source: self.names.location(id, process.text, source)?,
            target: self.names.location(id, process.text, target)?,
            event: self.names.event(event)?,
            origin: Origin::new(declaration.head.start),
            ..Edge::default()
        };
        self.edge_attributes(declaration, &mut edge)?;
        self.network.processes[id].edges.push(edge);
        Ok(())
    }

    fn sync(&mut self, declaration: &Declaration<'a>) -> Checked {
        const FORM: &str = "expected `PROCESS@EVENT` or `PROCESS@EVENT?`, with `:` between parties";
        let mut parties = Vec::new();
        let mut seen = FxHashSet::default();
        for field in &declaration.fields {
            let weak = field.text.ends_with('?');
            let party = Text {
                text: field.text.strip_suffix('?').unwrap_or(field.text),
                ..*field
            };
            let [process, event] = party.split('@').collect::<Vec<_>>()[..] else {
                return field.span().error(FORM);
            };
            if !seen.insert(process.text) {
                return process.span().error(format!(
                    "`{}` takes part twice in this synchronisation",
                    process.text
                ));
            }
            parties.push(Party {
                process: self.names.process(process)?,
                event: self.names.event(event)?,
                weak,
            });
        }
        if parties.is_empty() {
            return declaration.head.error(FORM);
        }
        self.network.syncs.push(parties);
        Ok(())
    }

    /// The rules that only the whole model can break.
    fn check_whole(&mut self) {
        let mut error = |span, message| self.errors.push(Problem { span, message });
        if self.network.processes.is_empty() {
            let missing = if self.started {
                "has no process"
            } else {
                "is empty; it starts with `system:NAME`"
            };
            error(Span::default(), format!("the model {missing}"));
        }
        let parties = self.network.syncs.iter().flatten();
        let weak: FxHashSet<_> = parties
            .filter(|party| party.weak)
            .map(|p| (p.process.index(), p.event))
            .collect();
        for (index, process) in self.network.processes.iter().enumerate() {
            if !process.locations.iter().any(|location| location.initial) {
                let message = format!(
                    "process `{}` has no initial location; give one `{{initial:}}`",
                    process.name
                );
                error(self.process_spans[index], message);
            }
            for edge in process
                .edges
                .iter()
                .filter(|e| !e.guard.is_empty() && weak.contains(&(index, e.event)))
            {
                let (start, event) = (edge.origin.index(), &self.network.events[edge.event]);
                let message = format!(
                    "an edge that synchronises weakly (`{}@{event}?`) cannot have a guard",
                    process.name
                );
                error(Span { start, end: start }, message);
            }
        }
    }

    fn unknown_symbol(&self, name: Text<'a>) -> Problem {
        self.names
            .unknown(Kind::Symbol, name, self.names.symbols.keys().copied())
    }
}
