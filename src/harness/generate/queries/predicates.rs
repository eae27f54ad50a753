//! Random predicates and measures over a model's names, from the whole grammar of queries.

use super::shapes::MARKS;
use crate::harness::generate::choices::{Choices, Drawing};
use crate::harness::generate::uppaal::build::{binary, number, unary};
use crate::model::Network;
use std::collections::BTreeSet;
use uta_oracle::language::uppaal::tree::BinaryOp::{self, *};
use uta_oracle::language::uppaal::tree::{
    BaseType, Binder, Expr, ExprKind, Name, Quantifier, UnaryOp,
};

const RELATIONS: [BinaryOp; 6] = [LessEqual, Less, GreaterEqual, Greater, Equal, NotEqual];
const RESERVED: &str = "true false and or xor not imply forall exists sum deadlock sup inf A E";
/// The names that quantifiers bind, from the outermost.
const BOUND: [&str; 2] = ["i_", "j_"];

pub(super) struct Author<'a> {
    pub choices: &'a mut Choices,
    /// The share of `deadlock` among the leaves, in percent.
    pub deadlock: usize,
    network: &'a Network,
    /// How many quantifiers enclose what is being drawn.
    binders: usize,
}

fn is_word(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && !RESERVED.split(' ').any(|word| word == text)
}

impl Drawing for Author<'_> {
    fn choices(&mut self) -> &mut Choices {
        self.choices
    }
}

impl<'a> Author<'a> {
    pub(super) fn new(network: &'a Network, choices: &'a mut Choices) -> Self {
        Self {
            choices,
            deadlock: 0,
            network,
            binders: 0,
        }
    }

    /// Up to `count` different labels of the model.
    pub(super) fn labels(&mut self, count: usize) -> Vec<String> {
        let all: Vec<_> = self.network.labels().collect();
        let marks: Vec<_> = MARKS.into_iter().filter(|m| all.contains(m)).collect();
        let label = |_| match !marks.is_empty() && self.choices.chance(40) {
            true => self.choices.pick(&marks).to_owned(),
            false => self.choices.pick(&all).to_owned(),
        };
        Vec::from_iter((0..count).map(label).collect::<BTreeSet<_>>())
    }

    /// Few configurations, so that whether one is reachable depends on the clocks.
    pub(super) fn narrow(&mut self) -> Expr {
        if self.choices.chance(15) {
            return self.truth(3);
        }
        let first = binary(And, self.place(), self.truth(1));
        match self.choices.chance(60) {
            true => binary(And, first, self.constraint()),
            false => first,
        }
    }

    pub(super) fn deadlocked(&mut self) -> Expr {
        let deadlock = ExprKind::Deadlock.into();
        match self.choices.below(6) {
            0 | 1 => deadlock,
            2 => binary(And, self.place(), deadlock),
            3 => binary(And, deadlock, self.truth(1)),
            4 => binary(And, self.narrow(), unary(UnaryOp::Not, deadlock)),
            _ => binary(And, self.place(), binary(Xor, deadlock, self.truth(1))),
        }
    }

    /// What a bound is taken over, or what starts a leads-to.
    pub(super) fn condition(&mut self) -> Expr {
        match self.choices.below(5) {
            0 | 1 => self.place(),
            2 | 3 => binary(And, self.place(), self.truth(1)),
            _ => self.truth(2),
        }
    }

    /// What a run may or may not get past. Time leads into most of these, and out again.
    pub(super) fn goal(&mut self) -> Expr {
        match self.choices.below(8) {
            0 => self.place(),
            1 | 2 => binary(Or, self.place(), self.place()),
            3 | 4 => binary(Or, self.place(), self.window()),
            5 => self.window(),
            6 => binary(Or, self.place(), self.narrow()),
            _ => self.truth(2),
        }
    }

    pub(super) fn opposite(&mut self, predicate: Expr) -> Expr {
        match predicate.kind {
            ExprKind::Binary(And, a, b) if self.choices.chance(50) => {
                binary(Imply, *a, self.opposite(*b))
            }
            ExprKind::Binary(Or, a, b) if self.choices.chance(50) => {
                binary(And, self.opposite(*a), self.opposite(*b))
            }
            _ => unary(UnaryOp::Not, predicate),
        }
    }

    pub(super) fn measure(&mut self) -> Expr {
        let share = if self.network.variables.is_empty() {
            5
        } else {
            35
        };
        match self.choices.chance(share) {
            true => self.integer(2),
            false => self.clock(),
        }
    }

    fn truth(&mut self, depth: usize) -> Expr {
        let Some(inner) = depth.checked_sub(1) else {
            return self.leaf();
        };
        match self.choices.below(14) {
            0..=2 => self.leaf(),
            3 | 4 => binary(And, self.truth(inner), self.truth(inner)),
            5 | 6 => binary(Or, self.truth(inner), self.truth(inner)),
            7 => unary(UnaryOp::Not, self.truth(inner)),
            8 | 9 => {
                let op = self.choices.pick(&[Imply, Imply, Xor, Equal, NotEqual]);
                binary(op, self.truth(inner), self.truth(inner))
            }
            10 => {
                let [condition, a, b] = [(); 3].map(|()| Box::new(self.truth(inner)));
                ExprKind::Conditional(condition, a, b).into()
            }
            11 if self.binders < BOUND.len() => {
                let quantifier = self.choices.pick(&[Quantifier::Forall, Quantifier::Exists]);
                self.quantified(quantifier, |author| author.truth(inner))
            }
            _ => self.window(),
        }
    }

    fn leaf(&mut self) -> Expr {
        let share = if self.network.variables.is_empty() {
            5
        } else {
            25
        };
        let flag = self
            .network
            .variables
            .iter()
            .find(|v| v.min == 0 && v.max == 1);
        if self.choices.chance(self.deadlock) {
            ExprKind::Deadlock.into()
        } else if self.choices.chance(share) {
            let relation = self.choices.pick(&RELATIONS);
            binary(relation, self.integer(2), self.integer(0))
        } else if let Some(flag) = flag.filter(|_| self.choices.chance(15)) {
            self.cell(&flag.name, flag.size)
        } else if self.choices.chance(2) {
            ExprKind::Boolean(self.choices.chance(50)).into()
        } else if self.choices.chance(25) {
            self.place()
        } else {
            self.constraint()
        }
    }

    /// Two borders, of one clock or of two, which a delay may cross at the same instant.
    fn window(&mut self) -> Expr {
        let (x, y, c) = (self.clock(), self.clock(), self.choices.range(0..=2));
        let from = binary(self.choices.pick(&[GreaterEqual, Greater]), x, number(c));
        let until = number(c + self.choices.pick(&[0, 0, 1, 1, 2]));
        let until = binary(self.choices.pick(&[LessEqual, Less]), y, until);
        binary(self.choices.pick(&[And, And, And, Equal]), from, until)
    }

    fn constraint(&mut self) -> Expr {
        let (x, op) = (self.clock(), self.choices.pick(&RELATIONS));
        let is_diagonal = self.choices.chance(30);
        let c = match self.choices.chance(if self.binders > 0 { 70 } else { 10 }) {
            true => self.integer(1),
            false if is_diagonal => number(self.choices.range(-2..=3)),
            // Some lie beyond every constant of the model.
            false => number(self.choices.pick(&[0, 1, 1, 1, 2, 2, 2, 3, 3, 4, 5, 7])),
        };
        let minus = |a| unary(UnaryOp::Minus, a);
        let (left, right) = match (is_diagonal, self.choices.below(6)) {
            (false, 0..=3) => (x, c),
            (false, 4) => (minus(c), minus(x)),
            (false, _) => (binary(Subtract, x, c), number(self.choices.range(0..=1))),
            (true, 0..=2) => (binary(Subtract, x, self.clock()), c),
            (true, 3) => (x, binary(Add, self.clock(), c)),
            (true, 4) => (binary(Add, c, x), self.clock()),
            (true, _) => (x, self.clock()),
        };
        match self.choices.chance(25) {
            true => binary(op, right, left),
            false => binary(op, left, right),
        }
    }

    fn integer(&mut self, depth: usize) -> Expr {
        let (variables, inner) = (&self.network.variables, depth.saturating_sub(1));
        match self.choices.below(if depth == 0 { 4 } else { 10 }) {
            1 | 2 if self.binders > 0 => {
                ExprKind::Name(self.choices.pick(&BOUND[..self.binders]).to_owned()).into()
            }
            2..=4 if !variables.is_empty() => {
                let variable = &variables[self.choices.below(variables.len())];
                self.cell(&variable.name, variable.size)
            }
            5 => {
                let op = self
                    .choices
                    .pick(&[Add, Subtract, Multiply, Minimum, Maximum]);
                binary(op, self.integer(inner), self.integer(inner))
            }
            6 => {
                let all = [
                    Divide, Remainder, Power, ShiftLeft, ShiftRight, BitAnd, BitOr, BitXor,
                ];
                // Any other right side may be a fault.
                let right = match self.choices.chance(15) {
                    true => self.integer(0),
                    false => number(self.choices.range(1..=2)),
                };
                binary(self.choices.pick(&all), self.integer(inner), right)
            }
            7 => {
                let op = self
                    .choices
                    .pick(&[UnaryOp::Minus, UnaryOp::Plus, UnaryOp::Not]);
                unary(op, self.integer(inner))
            }
            8 => {
                let [a, b] = [(); 2].map(|()| Box::new(self.integer(inner)));
                ExprKind::Conditional(Box::new(self.place()), a, b).into()
            }
            9 if self.binders < BOUND.len() && self.choices.chance(50) => {
                self.quantified(Quantifier::Sum, |author| author.integer(inner))
            }
            9 => binary(Add, self.place(), self.place()),
            _ => number(self.choices.range(0..=3)),
        }
    }

    fn quantified(&mut self, quantifier: Quantifier, body: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let low = self.choices.pick(&[0, 0, 1, -1]);
        let [low, high] = [low, low + self.choices.pick(&[1, 1, 2, 0])].map(number);
        let binder = Binder {
            name: Name::new(BOUND[self.binders]),
            ty: BaseType::Range(Box::new(low), Box::new(high)).into(),
        };
        self.binders += 1;
        let body = body(self);
        self.binders -= 1;
        ExprKind::Quantified(quantifier, Box::new(binder), Box::new(body)).into()
    }

    /// A location or a label.
    fn place(&mut self) -> Expr {
        let name = if self.choices.chance(30) {
            self.labels(1).remove(0)
        } else {
            let processes = &self.network.processes;
            let process = &processes[self.choices.below(processes.len())];
            let location = &process.locations[self.choices.below(process.locations.len())];
            format!("{}.{}", process.name, location.name)
        };
        self.name(&name)
    }

    fn clock(&mut self) -> Expr {
        let array = &self.network.clocks[self.choices.below(self.network.clocks.len())];
        self.cell(&array.name, array.size)
    }

    fn cell(&mut self, name: &str, size: usize) -> Expr {
        let array = self.name(name);
        let index = match size {
            1 => return array,
            _ if self.choices.chance(20) => self.nested(|it| it.integer(0)),
            _ => number(self.choices.below(size) as i64),
        };
        ExprKind::Index(Box::new(array), Box::new(index)).into()
    }

    fn name(&mut self, name: &str) -> Expr {
        if !name.split('.').all(is_word) || self.choices.chance(4) {
            return ExprKind::Quoted(name.to_owned()).into();
        }
        let mut parts = name.split('.');
        let first = ExprKind::Name(parts.next().unwrap_or(name).to_owned()).into();
        parts.fold(first, |owner, part| {
            ExprKind::Member(Box::new(owner), Name::new(part)).into()
        })
    }
}
