//! The statements of an edge, in one attribute or several.

use super::comparisons::Sum;
use super::style::{Liberty::*, Style};
use super::terms::{Level, Speller};
use crate::model::*;

impl Speller<'_> {
    /// The values of the edge's `do` attributes.
    pub(super) fn statements(&mut self, edge: &Edge, style: Style) -> Vec<String> {
        let runs = style.dice(Attributes).runs(&edge.statements, 25);
        let sequence = |run| self.sequence(run, &edge.locals, style);
        let values = runs.into_iter().map(sequence).collect();
        self.locals.clear();
        values
    }

    /// A branch or the body of a loop, with which its locals end.
    fn block(&mut self, statements: &[Statement], sizes: &[usize], style: Style) -> String {
        let outer = self.locals.len();
        let text = self.sequence(statements, sizes, style);
        self.locals.truncate(outer);
        text
    }

    fn sequence(&mut self, statements: &[Statement], sizes: &[usize], style: Style) -> String {
        let mut dice = style.dice(Statements);
        let statement = |statement| self.statement(statement, sizes, style);
        let mut parts: Vec<_> = statements.iter().map(statement).collect();
        let (idles, ends) = (dice.chance(10), dice.chance(15));
        if parts.is_empty() || idles {
            parts.insert(dice.below(parts.len() + 1), "nop".to_owned());
        }
        parts.join(" ; ") + if ends { " ;" } else { "" }
    }

    fn test(&self, test: &Expr, style: Style) -> String {
        self.truth(test, style).at(Level::Conjunction, style)
    }

    fn statement(&mut self, statement: &Statement, sizes: &[usize], style: Style) -> String {
        match statement {
            Statement::Assign(place, value) => format!(
                "{} = {}",
                self.place(place, style.at(0)),
                self.term(value, Level::Comparison, style.at(1))
            ),
            Statement::Local(id, value) => self.local(*id, sizes[id.index()], value, style.at(2)),
            Statement::Clock {
                target,
                source,
                offset,
            } => {
                let style = style.at(3);
                let value = self.sum(Sum::of(source.as_ref(), offset, style.at(0)), style);
                let (target, value) = (self.clock(target, style), value.at(Level::Sum, style));
                format!("{target} = {value}")
            }
            Statement::If(test, then, otherwise) => {
                let (test, then) = (
                    self.test(test, style.at(4)),
                    self.block(then, sizes, style.at(5)),
                );
                if otherwise.is_empty() && !style.at(6).dice(Statements).chance(20) {
                    return format!("if~{test}~then~{then}~end");
                }
                let otherwise = self.block(otherwise, sizes, style.at(7));
                format!("if~{test}~then~{then}~else~{otherwise}~end")
            }
            Statement::While(test, body) => {
                let test = self.test(test, style.at(8));
                format!(
                    "while~{test}~do~{}~end",
                    self.block(body, sizes, style.at(9))
                )
            }
            _ => beyond_tchecker(),
        }
    }

    fn local(&mut self, id: LocalId, size: usize, value: &Expr, style: Style) -> String {
        let letter = style.at(2).dice(Statements).pick(&["i", "i", "$", "end."]);
        let mut name = match style.takes(Statements) {
            true => format!("{letter}{}", self.locals.len()),
            false => format!("i{}", id.index()),
        };
        let clocks = self.network.clocks.iter().map(|array| &array.name);
        let globals = clocks.chain(self.network.variables.iter().map(|array| &array.name));
        while globals.clone().any(|global| *global == name) {
            name.push('_');
        }
        let (mut text, mut dice) = (format!("local~{name}"), style.dice(Statements));
        if dice.chance(10) || size > 1 {
            let (mut size, zero) = (Expr::Const(size as i64), Expr::Const(0));
            if style.dice(Numbers).chance(20) {
                let holds = Expr::Not(Box::new(Expr::And(vec![zero.clone(), size.clone()])));
                size = Expr::If(Box::new([holds, size, zero]));
            }
            let size = self.term(&size, Level::Sum, style.at(0));
            text += &format!(" [ {size} ]");
        }
        if !dice.chance(60) || *value != Expr::Const(0) {
            text += &format!(" = {}", self.term(value, Level::Conjunction, style.at(1)));
        }
        self.locals.push((id, name, size));
        text
    }
}
