//! Checks the declarations, those of clocks and variables first, and builds the network.

mod attributes;
mod names;
mod whole;

use super::declarations::{Declaration, Declarations, is_name};
use super::lexer::KEYWORDS;
use super::lower::{Budget, Symbol};
use super::screen::{screen, without_comments};
use super::warnings::{Slip, Warnings};
use crate::model::*;
use crate::suggest::did_you_mean;
use crate::syntax::source::{Diagnostic, Problem, Source, Span, Text};
use names::Names;
use rustc_hash::FxHashSet;

const MAX_PROCESSES: usize = 100_000;
const MAX_CLOCKS: usize = 2_000;
const MAX_CELLS: usize = 100_000;
/// Reading stops at this many errors.
const MAX_ERRORS: usize = 20;

type Checked<T = ()> = Result<T, Problem>;

/// Reads a model, giving its warnings too; or gives its errors, in the order of the text.
pub(crate) fn parse(source: &Source) -> Result<(Network, Vec<Diagnostic>), Vec<Diagnostic>> {
    let (text, foreign_comment) = without_comments(&source.text);
    screen(&text).map_err(|problem| vec![source.diagnostic(problem, false)])?;
    let mut checker = Checker::new(source, &text);
    let mut errors = checker.declare_symbols(&text);
    errors.extend(checker.declare_the_rest(&text));
    errors.extend(foreign_comment);
    let Checker {
        network,
        process_spans,
        mut warnings,
        ..
    } = checker;
    // These would mostly echo earlier errors.
    if errors.is_empty() {
        whole::check_start(&network, &process_spans, &mut warnings);
        errors = whole::check_weak_guards(&network, &mut warnings);
    }
    errors.sort_by_key(|problem| problem.span.start);
    errors.truncate(MAX_ERRORS);
    let report = |problems: Vec<Problem>, warning| {
        problems
            .into_iter()
            .map(|problem| source.diagnostic(problem, warning))
            .collect()
    };
    if errors.is_empty() {
        Ok((network, report(warnings.sorted(), true)))
    } else {
        Err(report(errors, false))
    }
}

struct Checker<'a> {
    network: Network,
    names: Names<'a>,
    process_spans: Vec<Span>,
    clocks: usize,
    cells: usize,
    budget: Budget,
    warnings: Warnings,
}

fn is_symbol(declaration: &Declaration) -> bool {
    matches!(declaration.keyword.text, "clock" | "int")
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
            process_spans: Vec::new(),
            clocks: 0,
            cells: 0,
            budget: Budget::default(),
            warnings: Warnings::default(),
        }
    }

    /// An attribute may use a clock or a variable that is declared further down.
    fn declare_symbols(&mut self, text: &'a str) -> Vec<Problem> {
        let mut errors = Vec::new();
        for declaration in Declarations::new(text).flatten().filter(is_symbol) {
            errors.extend(self.check(&declaration, false).err());
            errors.truncate(MAX_ERRORS);
        }
        errors
    }

    fn declare_the_rest(&mut self, text: &'a str) -> Vec<Problem> {
        let (mut errors, mut first) = (Vec::new(), true);
        for declaration in Declarations::new(text) {
            match declaration {
                Ok(declaration) => {
                    let (keyword, first) = (declaration.keyword, std::mem::take(&mut first));
                    if first && keyword.text != "system" {
                        errors.push(keyword.span().problem("a model starts with `system:NAME`"));
                    }
                    if !is_symbol(&declaration) {
                        errors.extend(self.check(&declaration, first).err());
                    }
                }
                Err(problem) => errors.push(problem),
            }
            if errors.len() >= MAX_ERRORS {
                break;
            }
        }
        if first && errors.is_empty() {
            errors
                .push(Span::default().problem("the model is empty; it starts with `system:NAME`"));
        }
        errors
    }

    fn check(&mut self, declaration: &Declaration<'a>, first: bool) -> Checked {
        self.declare(declaration, first)?;
        declaration.stray.map_or(Ok(()), |sign| {
            sign.span().error(format!(
                "nothing follows the last field; remove this `{}`",
                sign.text
            ))
        })
    }

    fn declare(&mut self, declaration: &Declaration<'a>, first: bool) -> Checked {
        const EVENT_CLOCK: &str =
            "belongs to the event-clock dialect of TChecker, which uta does not read";
        let keyword = declaration.keyword;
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
            self.warn_unknown(&attribute, &[]);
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
            self.warnings.add(Slip::Name, field.span(), || {
                format!("`{name}` is a keyword, so no condition or statement can use it")
            });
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
        self.network.clocks.push(ClockArray {
            name,
            size,
            naming: None,
        });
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
            ..Variable::default()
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
}
