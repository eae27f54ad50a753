//! What follows a dot: a field of a record or, in a query, a part of a process.

use super::builder::{after, binary, checked, choice, compare};
use super::context::{Lowering, Setting};
use super::object::Object;
use super::symbols::{Family, Symbol};
use super::value::Value;
use crate::model::{Check, Expr, Operator, ProcessId, Relation, Rule};
use crate::suggest::did_you_mean;
use crate::syntax::uppaal::refusal::{Cause, Read, mistake};
use std::ops::Range;
use uta_oracle::language::uppaal::tree::{self, ExprKind, Name, Span};

/// The processes that an expression may name, and the number of the one that it does.
pub(super) struct Processes {
    among: Range<usize>,
    number: Expr,
}

impl Lowering<'_> {
    fn position(
        &mut self,
        (name, family): (&str, &Family),
        arguments: &[tree::Expr],
        span: Span,
    ) -> Read<Processes> {
        if family.ranges.iter().any(|(min, max)| min > max) {
            return Cause::NoSuchProcess.at(span, format!("`{name}` has no processes"));
        }
        let example = &self.network.processes[family.first].name;
        if arguments.len() != family.ranges.len() {
            return mistake(
                span,
                format!("a process of `{name}` is written like `{example}`"),
            );
        }
        let (mut position, mut count) = (Expr::Const(0), 1);
        for (argument, &(min, max)) in arguments.iter().zip(&family.ranges) {
            let check = Check {
                rule: Rule::Index,
                min,
                max,
                subject: family.subject,
            };
            let value = match self.integer(argument)? {
                Expr::Const(value) if !check.allows(value) => {
                    let message =
                        format!("`{name}` has processes for {min} to {max}, and none for {value}");
                    return Cause::NoSuchProcess.at(argument.span, message);
                }
                value => binary(
                    Operator::Sub,
                    checked(check, value),
                    Expr::Const(min.into()),
                ),
            };
            let size = i64::from(max) - i64::from(min) + 1;
            position = binary(
                Operator::Add,
                binary(Operator::Mul, position, Expr::Const(size)),
                value,
            );
            count *= size as usize;
        }
        Ok(Processes {
            among: family.first..family.first + count,
            number: binary(Operator::Add, position, Expr::Const(family.first as i64)),
        })
    }

    /// The process that `expr` names, if it is of that kind.
    pub(super) fn processes(&mut self, expr: &tree::Expr) -> Read<Option<Processes>> {
        let (head, arguments) = match &expr.kind {
            ExprKind::Call(head, arguments) => (&**head, &arguments[..]),
            _ => (expr, &[][..]),
        };
        let (ExprKind::Name(name), Setting::Query) = (&head.kind, self.scope.setting) else {
            return Ok(None);
        };
        match (self.find(name), self.symbols.families.get(name)) {
            (Some(Symbol::Template(_)), Some(family)) => self
                .position((name, &family.clone()), arguments, expr.span)
                .map(Some),
            (Some(Symbol::Template(item)), None) => {
                let process = self
                    .symbols
                    .templates
                    .iter()
                    .position(|template| template == item);
                let hint = process
                    .map(|p| format!("; did you mean `{}`?", self.network.processes[p].name));
                mistake(
                    head.span,
                    format!(
                        "`{name}` is not on the system line{}",
                        hint.unwrap_or_default()
                    ),
                )
            }
            _ => Ok(None),
        }
    }

    /// What `lower` gives for the process that is named. If variables decide which one that is,
    /// it must be an integer.
    pub(super) fn in_process(
        &mut self,
        Processes { among, number }: Processes,
        span: Span,
        lower: &mut dyn FnMut(&mut Self, ProcessId) -> Read<Value>,
    ) -> Read<Value> {
        let mut setup = Vec::new();
        let number = match self.pinned(number, &mut setup) {
            Expr::Const(process) if setup.is_empty() => {
                return lower(self, ProcessId::new(process as usize));
            }
            number => number,
        };
        let mut options = Vec::new();
        for process in among.clone() {
            self.spend(4, span)?;
            let Value::Integer(value) = lower(self, ProcessId::new(process))?.loaded() else {
                let message =
                    "for a clock, an array or a record, the process must be named by constants";
                return Cause::NotConstant.at(span, message);
            };
            options.push(value);
        }
        Ok(Value::Integer(after(
            setup,
            by_number(&number, among.start, options),
        )))
    }

    pub(super) fn member_symbol(&self, process: ProcessId, name: &Name) -> Read<Symbol> {
        let members = &self.symbols.members[process];
        if let Some((_, symbol)) = members.get(&name.text) {
            return Ok(symbol.clone());
        }
        let process = &self.network.processes[process];
        let known = process
            .locations
            .iter()
            .map(|location| &location.name)
            .chain(members.keys());
        let hint = match self.symbols.globals.get(&name.text) {
            Some(_) => format!("; did you mean the global `{}`?", name.text),
            None => did_you_mean(&name.text, known.map(String::as_str)),
        };
        mistake(
            name.span,
            format!(
                "`{}` has no location or variable `{}`{hint}",
                process.name, name.text
            ),
        )
    }

    fn part_of(&mut self, process: ProcessId, name: &Name) -> Read<Value> {
        let locations = &self.symbols.locations[&self.symbols.templates[process]];
        match locations.get(&name.text) {
            Some(_) if self.symbols.members[process].contains_key(&name.text) => mistake(
                name.span,
                format!("`{}` could mean a location or a declaration", name.text),
            ),
            Some(&location) => {
                self.usage.reads_state = true;
                Ok(Value::Integer(Expr::At(process, location)))
            }
            None => self.symbol_value(self.member_symbol(process, name)?, &name.text, name.span),
        }
    }

    pub(super) fn member(&mut self, base: &tree::Expr, name: &Name) -> Read<Value> {
        if let Some(processes) = self.processes(base)? {
            return self.in_process(processes, base.span, &mut |lowering, process| {
                lowering.part_of(process, name)
            });
        }
        Self::field(
            &self.value(base)?.object("a record", base.span)?,
            name,
            base.span,
        )
    }

    pub(super) fn field(record: &Object, name: &Name, span: Span) -> Read<Value> {
        if let Some((_, field)) = record.fields().find(|(field, _)| *field == name.text) {
            return Ok(Value::Object(field()));
        } else if record.fields().next().is_none() {
            return mistake(
                span,
                format!("expected a record, but this is {}", record.ty.noun()),
            );
        }
        let hint = did_you_mean(&name.text, record.fields().map(|(field, _)| field));
        mistake(
            name.span,
            format!("this record has no field `{}`{hint}", name.text),
        )
    }
}

/// The option that `number` picks, where the first has the number `first`.
fn by_number(number: &Expr, first: usize, mut options: Vec<Expr>) -> Expr {
    if options.len() == 1 {
        return options.remove(0);
    }
    let rest = options.split_off(options.len() / 2);
    let middle = first + options.len();
    let low = compare(Relation::Lt, number.clone(), middle as i64);
    choice(
        low,
        by_number(number, first, options),
        by_number(number, middle, rest),
    )
}
