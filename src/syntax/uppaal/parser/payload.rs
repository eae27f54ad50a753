//! Channels that carry values, as the ProtoSugar front end of UPPAAL writes them.
//!
//! `chan(int, bool[3]) c;` declares `c` and a variable for each value, `c$1` and `c$2`. `c(n, a)!`
//! assigns those before the sender's update. `c(m, meta b)?` assigns `m` before the receiver's, in
//! which `b` names the second value. The tree has only the plain channel and those assignments.

use super::cursor::Parser;
use crate::syntax::uppaal::refusal::{Read, mistake};
use crate::syntax::uppaal::rename::rename;
use uta_oracle::language::uppaal::tree::*;

/// What a synchronisation adds to the update of its edge.
#[derive(Default)]
pub(in crate::syntax) struct Transfer {
    assignments: Vec<Expr>,
    /// Each `meta` name, and the variable that it stands for.
    aliases: Vec<(String, String)>,
}

fn carrier(channel: &str, position: usize) -> String {
    format!("{channel}${}", position + 1)
}

impl Transfer {
    pub(in crate::syntax) fn apply(self, updates: &mut Vec<Expr>) {
        for alias in &self.aliases {
            updates.iter_mut().for_each(|update| rename(update, alias));
        }
        updates.splice(..0, self.assignments);
    }
}

/// The most values on one channel.
const MAX_VALUES: usize = 64;

impl Parser<'_> {
    /// `(int, bool[3]) c, d[2];`, after a type of channels.
    pub(super) fn carrying_channels(&mut self, channel: &(Type, usize)) -> Read<Vec<Variable>> {
        let before = self.taken();
        self.expect("(")?;
        let values = self.separated(",", |parser| {
            Ok((parser.type_name()?, parser.dimensions()?))
        })?;
        self.expect(")")?;
        if values.len() > MAX_VALUES {
            return mistake(
                channel.0.span,
                format!("a channel carries at most {MAX_VALUES} values"),
            );
        }
        let (size, mut declared) = (self.taken() - before, Vec::new());
        for channel in self.variables(channel, false)? {
            self.count_copies(size)?;
            self.progress
                .carrying
                .insert(channel.name.text.clone(), values.len());
            for (position, (ty, dimensions)) in values.iter().cloned().enumerate() {
                let (text, span) = (carrier(&channel.name.text, position), channel.name.span);
                declared.push(Variable {
                    ty,
                    name: Name { text, span },
                    dimensions,
                    initialiser: None,
                });
            }
            declared.push(channel);
        }
        Ok(declared)
    }

    fn direction(&mut self) -> Read<Direction> {
        if self.eat("!") {
            Ok(Direction::Send)
        } else if self.eat("?") {
            Ok(Direction::Receive)
        } else if self.at_end() || self.sees(&[";"]) {
            Ok(Direction::Join)
        } else {
            self.unexpected("`!` or `?`")
        }
    }

    pub(in crate::syntax) fn synchronisation(&mut self) -> Read<(Synchronisation, Transfer)> {
        let mut transfer = Transfer::default();
        let Some(&count) = self.progress.carrying.get(self.peek().text) else {
            let (channel, direction) = (self.expression()?, self.direction()?);
            return Ok((Synchronisation { channel, direction }, transfer));
        };
        let Name { text: name, span } = self.name()?;
        let at = |span, kind| Expr { kind, span };
        let mut channel = at(span, ExprKind::Name(name.clone()));
        for index in self.dimensions()? {
            let Dimension::Size(index) = index else {
                return mistake(span, "expected an index, not a type");
            };
            let whole = Span {
                end: index.span.end + 1,
                ..span
            };
            channel = at(whole, ExprKind::Index(Box::new(channel), Box::new(index)));
        }
        self.expect("(")?;
        let values =
            self.separated(",", |parser| Ok((parser.eat("meta"), parser.expression()?)))?;
        self.expect(")")?;
        let direction = self.direction()?;
        if values.len() != count {
            return mistake(
                span,
                format!("`{name}` carries {count} values, not {}", values.len()),
            );
        }
        for (position, (is_alias, value)) in values.into_iter().enumerate() {
            let (variable, span) = (carrier(&name, position), value.span);
            let (target, value) = match (is_alias, direction, &value.kind) {
                (false, Direction::Send, _) => (at(span, ExprKind::Name(variable)), value),
                (false, _, _) => (value, at(span, ExprKind::Name(variable))),
                (true, Direction::Receive, ExprKind::Name(alias)) => {
                    transfer.aliases.push((alias.clone(), variable));
                    continue;
                }
                (true, ..) => return mistake(span, "`meta` names a value that is received"),
            };
            let (target, value) = (Box::new(target), Box::new(value));
            transfer.assignments.push(at(
                span,
                ExprKind::Assign {
                    op: None,
                    target,
                    value,
                },
            ));
        }
        Ok((Synchronisation { channel, direction }, transfer))
    }
}
