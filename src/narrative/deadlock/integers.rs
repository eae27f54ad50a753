//! The integer test that is false, with the values that it reads.

use super::scene::{Kind, Obstacle, Scene};
use crate::model::Operator::{Add, Compare, Div, Mul, Ne, Rem, Sub};
use crate::model::*;
use crate::narrative::words::{self, listed};
use crate::syntax::{Printer, Spelling, abridged, excerpt};
use rustc_hash::FxHashSet;
use std::ops::Range;

/// Collects the cells that a test may read, in the order written.
struct Reads<'a> {
    probe: Probe<'a>,
    cells: Vec<Range<usize>>,
    functions: FxHashSet<*const Statement>,
}

/// Whether the value of `expr` depends only on the state and the `select`.
fn is_plain(probe: Probe, expr: &Expr) -> bool {
    let all = |parts: &[Expr]| parts.iter().all(|part| is_plain(probe, part));
    match expr {
        Expr::Const(_) => true,
        Expr::Read(place) => match place.array {
            Array::Global(_) => is_plain(probe, &place.index),
            _ => selected(probe, place).is_some(),
        },
        Expr::Neg(a) | Expr::Not(a) | Expr::Lookup(_, a) | Expr::Checked(_, a) => {
            is_plain(probe, a)
        }
        Expr::Binary(_, sides) => all(&sides[..]),
        Expr::If(parts) => all(&parts[..]),
        Expr::And(parts) | Expr::Or(parts) => all(parts),
        Expr::At(..) | Expr::After(..) => false,
    }
}

/// The name of the `select` that `place` is.
fn selected<'a>(probe: Probe<'a>, place: &Place) -> Option<&'a str> {
    let Array::Frame { first, size: 1 } = place.array else {
        return None;
    };
    let mut names = probe.machine.edges[probe.choice?.edge].select.iter();
    Some(&names.find(|name| name.cell == first as usize)?.name)
}

/// The cell that a read of a variable means, or all of its array if only running it would tell.
fn cells(probe: Probe, variable: VariableId, index: &Expr) -> Range<usize> {
    let variables = &probe.machine.network.variables;
    let first: usize = variables[..variable.index()].iter().map(|v| v.size).sum();
    let index = is_plain(probe, index).then(|| probe.value(index)).flatten();
    match index.and_then(|index| usize::try_from(index).ok()) {
        Some(index) if index < variables[variable].size => first + index..first + index + 1,
        _ => first..first + variables[variable].size,
    }
}

impl Reads<'_> {
    fn conjunct(&mut self, conjunct: &Conjunct) {
        match conjunct {
            Conjunct::Test(test) => self.expr(test),
            Conjunct::If(test, then, otherwise) => {
                self.expr(test);
                then.iter()
                    .chain(otherwise)
                    .for_each(|part| self.conjunct(part));
            }
            Conjunct::Clock { .. } => {}
        }
    }

    fn expr(&mut self, expr: &Expr) {
        match expr {
            Expr::Const(_) | Expr::At(..) => {}
            Expr::Read(place) => {
                if let Array::Global(variable) = place.array {
                    self.cells.push(cells(self.probe, variable, &place.index));
                }
                self.expr(&place.index);
            }
            Expr::Neg(a) | Expr::Not(a) | Expr::Lookup(_, a) | Expr::Checked(_, a) => self.expr(a),
            Expr::Binary(_, sides) => sides.iter().for_each(|side| self.expr(side)),
            Expr::If(parts) => parts.iter().for_each(|part| self.expr(part)),
            Expr::And(parts) | Expr::Or(parts) => parts.iter().for_each(|part| self.expr(part)),
            Expr::After(statements, value) => {
                self.block(statements);
                self.expr(value);
            }
        }
    }

    fn block(&mut self, statements: &[Statement]) {
        for statement in statements {
            match statement {
                Statement::Assign(place, value) => {
                    self.expr(&place.index);
                    self.expr(value);
                }
                Statement::If(test, first, second) | Statement::For(test, first, second) => {
                    self.expr(test);
                    self.block(first);
                    self.block(second);
                }
                Statement::While(test, body) => {
                    self.expr(test);
                    self.block(body);
                }
                Statement::Call(body) if self.functions.insert(body.as_ptr()) => self.block(body),
                _ => {}
            }
        }
    }
}

impl Scene<'_> {
    /// A simple test of a UPPAAL model, with its constants and indices worked out.
    fn spelt(&self, probe: Probe, expr: &Expr, nested: bool) -> Option<String> {
        let join = |parts: &[Expr], symbol: &str| {
            let parts = parts.iter().map(|part| self.spelt(probe, part, true));
            let text = parts.collect::<Option<Vec<_>>>()?.join(symbol);
            Some(if nested { format!("({text})") } else { text })
        };
        match expr {
            Expr::Const(value) => nested.then(|| value.to_string()),
            Expr::Read(place) => match place.array {
                Array::Global(variable) => {
                    let cells = cells(probe, variable, &place.index);
                    (cells.len() == 1).then(|| self.variables[cells.start].clone())
                }
                _ => selected(probe, place).map(str::to_owned),
            },
            Expr::Not(inner) => Some(format!("!{}", self.spelt(probe, inner, true)?)),
            Expr::And(parts) => join(parts, " && "),
            Expr::Or(parts) => join(parts, " || "),
            Expr::Binary(operator @ (Add | Sub | Mul | Div | Rem | Ne | Compare(_)), sides) => {
                join(&sides[..], operator.symbol())
            }
            _ => None,
        }
    }

    /// The false test among `conjuncts`, which are written at `origin`, and ` (n=1)` for its values.
    fn false_test(&self, probe: Probe, conjuncts: &[Conjunct], origin: Origin) -> (String, String) {
        let (network, culprit) = (self.machine.network, probe.false_conjunct(conjuncts));
        let test = match culprit {
            Some(culprit) if !network.has_channels() => Some(
                Printer::new(network, Spelling::Natural).condition(std::slice::from_ref(culprit)),
            ),
            Some(Conjunct::Test(test)) if conjuncts.len() > 1 => self.spelt(probe, test, false),
            _ => None,
        };
        let test = test.or_else(|| self.written(origin));
        let mut reads = Reads {
            probe,
            cells: Vec::new(),
            functions: FxHashSet::default(),
        };
        culprit
            .into_iter()
            .for_each(|culprit| reads.conjunct(culprit));
        let mut seen = FxHashSet::default();
        let cells = reads
            .cells
            .into_iter()
            .flatten()
            .filter(|&cell| seen.insert(cell));
        let value = |cell: usize| {
            format!(
                "{}={}",
                self.variables[cell],
                self.machine.cells[cell].get(probe.state)
            )
        };
        let values = listed(cells.map(value), ", ");
        (
            test.map_or("an integer test".to_owned(), |test| {
                format!("`{}`", abridged(&test))
            }),
            if values.is_empty() {
                values
            } else {
                format!(" ({values})")
            },
        )
    }

    /// The guard of the edge, or the invariant, that a UPPAAL model has at `origin`.
    fn written(&self, origin: Origin) -> Option<String> {
        let span = *self.conditions.get(&origin.index())?;
        Some(excerpt(&self.model.source.text, span))
    }

    pub(super) fn false_guard(&self, choice: Choice) -> Obstacle {
        let edge = self.machine.edge(choice.edge);
        let (test, values) = self.false_test(self.probe(Some(choice)), &edge.guard, edge.origin);
        Kind::Test.because(format!("{test} is false{values}"))
    }

    /// For a step after which an integer test in the invariant of `place` is false.
    pub(super) fn false_invariant(&self, step: &Step, place: PlaceId) -> Obstacle {
        let probe = Probe {
            state: &step.target,
            ..self.probe(None)
        };
        let location = self.machine.location(place);
        let (test, values) = self.false_test(probe, &location.invariant, location.origin);
        let place = words::place(self.machine, place);
        Kind::Invariant.because(format!(
            "after the step, {test} would be false in the invariant of {place}{values}"
        ))
    }
}
