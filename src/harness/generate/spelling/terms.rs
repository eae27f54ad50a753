//! Names, numbers and integer terms, with the brackets that they need and some that they do not.

use super::comparisons::Comparison;
use super::style::{Liberty::*, Style};
use crate::model::*;

/// How tightly a phrase holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Level {
    Conjunction,
    Negation,
    Comparison,
    Sum,
    Product,
    Factor,
}

pub(super) struct Phrase(pub String, pub Level);

impl Phrase {
    /// The text for a place where nothing looser than `level` may stand bare.
    pub(super) fn at(self, level: Level, style: Style) -> String {
        let mut dice = style.dice(Brackets);
        match (self.1 < level || dice.chance(10), dice.chance(10)) {
            (false, _) => self.0,
            (true, false) => format!("( {} )", self.0),
            (true, true) => format!("( ( {} ) )", self.0),
        }
    }

    pub(super) fn negated(self, style: Style) -> Self {
        // `!` takes a whole comparison, which people put in brackets all the same.
        let bare = style.dice(Negation).chance(30);
        let level = if bare { Level::Negation } else { Level::Factor };
        Self(format!("! {}", self.at(level, style)), Level::Negation)
    }
}

pub(super) struct Speller<'a> {
    pub network: &'a Network,
    /// The locals in scope, each with its name and size.
    pub locals: Vec<(LocalId, String, usize)>,
}

fn number(value: i64, style: Style) -> Phrase {
    let plain = |value: i64| match value {
        i64::MIN => Phrase(format!("- {} - 1", i64::MAX), Level::Sum),
        _ if value < 0 => Phrase(format!("- {}", -value), Level::Factor),
        _ => Phrase(value.to_string(), Level::Factor),
    };
    let small = value.unsigned_abs() < 1 << 60;
    match style.dice(Numbers).below(40) {
        1 if value >= 0 => Phrase(format!("00{value}"), Level::Factor),
        2 if small => Phrase(format!("- {}", plain(-value).0), Level::Factor),
        3 if small => Phrase(format!("{} - 4 - 5", plain(value + 9).0), Level::Sum),
        4 if small => Phrase(format!("{} + 2 * 4", plain(value - 8).0), Level::Sum),
        5 if small => Phrase(format!("{} / 2 / 2", plain(value * 4).0), Level::Product),
        _ => plain(value),
    }
}

impl Speller<'_> {
    fn cell(&self, name: &str, size: usize, index: &Expr, style: Style) -> String {
        if size == 1 && *index == Expr::Const(0) && !style.dice(Numbers).chance(10) {
            return name.to_owned();
        }
        let index = self.term(index, Level::Conjunction, style.at(0));
        format!("{name} [ {index} ]")
    }

    pub(super) fn clock(&self, clock: &ClockRef, style: Style) -> String {
        let array = &self.network.clocks[clock.array];
        self.cell(&array.name, array.size, &clock.index, style)
    }

    pub(super) fn place(&self, place: &Place, style: Style) -> String {
        let (name, size) = match place.array {
            Array::Global(id) => {
                let variable = &self.network.variables[id];
                (&variable.name, variable.size)
            }
            Array::Local(id) => {
                let local = self.locals.iter().find(|local| local.0 == id);
                let (_, name, size) = local.expect("a local is used in its scope");
                (name, *size)
            }
            _ => beyond_tchecker(),
        };
        self.cell(name, size, &place.index, style)
    }

    /// Text with the value of `expr`.
    pub(super) fn term(&self, expr: &Expr, level: Level, style: Style) -> String {
        self.value(expr, style).at(level, style.at(3))
    }

    /// A phrase that is zero exactly when `expr` is.
    pub(super) fn truth(&self, expr: &Expr, style: Style) -> Phrase {
        let (mut dice, zero) = (style.at(4).dice(Negation), Expr::Const(0));
        match dice.below(12) {
            1 => self.comparison(Comparison::differs(expr, &zero), style.at(5)),
            2 => (self.value(expr, style).negated(style.at(5))).negated(style.at(6)),
            _ => self.value(expr, style),
        }
    }

    pub(super) fn value(&self, expr: &Expr, style: Style) -> Phrase {
        if let Some(comparison) = Comparison::of_test(expr) {
            return self.comparison(comparison, style);
        }
        let part = |number, expr, level| self.term(expr, level, style.at(number));
        match expr {
            Expr::Const(value) => number(*value, style),
            Expr::Read(place) => Phrase(self.place(place, style), Level::Factor),
            Expr::Neg(inner) => {
                let inner = part(0, inner, Level::Factor);
                Phrase(format!("- {inner}"), Level::Factor)
            }
            Expr::Not(inner) => self.truth(inner, style.at(0)).negated(style.at(1)),
            Expr::Binary(operator, sides) => {
                let (sign, own, right) = match operator {
                    Operator::Add => ('+', Level::Sum, Level::Product),
                    Operator::Sub => ('-', Level::Sum, Level::Product),
                    Operator::Mul => ('*', Level::Product, Level::Factor),
                    Operator::Div => ('/', Level::Product, Level::Factor),
                    Operator::Rem => ('%', Level::Product, Level::Factor),
                    _ => beyond_tchecker(),
                };
                let (left, right) = (part(0, &sides[0], own), part(1, &sides[1], right));
                Phrase(format!("{left} {sign} {right}"), own)
            }
            Expr::And(tests) => {
                let tests: Vec<_> = tests.iter().cloned().map(Conjunct::Test).collect();
                self.conjunction(&tests, style)
            }
            Expr::If(parts) => {
                let test = self.truth(&parts[0], style.at(0));
                let test = test.at(Level::Conjunction, style);
                let [then, otherwise] = [1, 2].map(|k| part(k, &parts[k], Level::Conjunction));
                let text = format!("( if~{test}~then~{then}~else~{otherwise} )");
                Phrase(text, Level::Factor)
            }
            _ => beyond_tchecker(),
        }
    }
}
