//! Terms and tests from the whole grammar, over variables of any range and the locals in scope.

use super::Feature::*;
use super::Generator;
use crate::harness::generate::choices::Drawing;
use crate::model::Operator::*;
use crate::model::Relation::*;
use crate::model::*;

const LEAST: i64 = i32::MIN as i64;
const GREATEST: i64 = i32::MAX as i64;

/// A range of one value is how models name a constant.
const SMALL_RANGES: [(i64, i64); 8] = [
    (0, 1),
    (2, 2),
    (1, 4),
    (-3, -1),
    (0, 0),
    (-1, -1),
    (0, 2),
    (-1, 3),
];

/// They fill a field of bits or need one more. Or they have as many values as the analysis of an
/// edge lists, pairs up or follows, or one more.
const WIDE_RANGES: [(i64, i64); 24] = [
    (0, 31),
    (-16, 16),
    (0, 63),
    (0, 64),
    (1, 65),
    (-66, -2),
    (-60, 5),
    (-3, 70),
    (LEAST, GREATEST),
    (LEAST, GREATEST),
    (0, GREATEST),
    (-1, GREATEST),
    (LEAST, 0),
    (GREATEST - 2, GREATEST),
    (LEAST, LEAST + 2),
    (LEAST, LEAST),
    (0, 255),
    (0, 256),
    (-32_768, 32_767),
    (0, 65_536),
    (0, 1_023),
    (0, 1_024),
    (0, 4_095),
    (0, 4_096),
];

const EXTREMES: [i64; 8] = [
    i64::MAX,
    i64::MIN,
    i64::MIN + 1,
    -1,
    1 << 62,
    1 << 32,
    GREATEST + 1,
    LEAST - 1,
];

pub(super) fn apply(operator: Operator, left: Expr, right: i64) -> Expr {
    Expr::binary(operator, left, Expr::Const(right))
}

pub(super) fn read(place: &Place) -> Expr {
    Expr::Read(Box::new(place.clone()))
}

/// A term from `min` to `max`, whatever `term` is.
pub(super) fn fitted(term: Expr, min: i64, max: i64) -> Expr {
    let count = max - min + 1;
    let rest = apply(Rem, apply(Add, apply(Rem, term, count), count), count);
    match min {
        0 => rest,
        _ => apply(Add, rest, min),
    }
}

impl Generator<'_> {
    pub(super) fn declare_more_variables(&mut self) {
        for name in &["k", "m", "u", "b"][..1 + self.choices.below(4)] {
            let (min, max) = match self.uses(Extremes, 70) {
                true => self.choices.pick(&WIDE_RANGES),
                false => self.choices.pick(&SMALL_RANGES),
            };
            let large = self
                .uses(Extremes, 3)
                .then(|| self.choices.pick(&[65, 256, 257]));
            self.network.variables.push(Variable {
                name: (*name).to_owned(),
                size: large.unwrap_or_else(|| self.choices.pick(&[1, 1, 1, 2, 3])),
                min,
                max,
                initial: self.choices.pick(&[min, max, 1.clamp(min, max)]),
                ..Variable::default()
            });
        }
    }

    pub(super) fn any_index(&mut self, size: usize, depth: usize) -> Expr {
        let last = size as i64 - 1;
        if self.uses(Faults, 6) {
            let term = self.nested(|it| it.any_term(depth.saturating_sub(1)));
            let [before, after] = [-1, last + 1].map(Expr::Const);
            return self.choices.pick(&[before, after, term.clone(), term]);
        }
        match depth > 0 && self.choices.chance(if size > 1 { 45 } else { 4 }) {
            true => fitted(self.any_term(depth - 1), 0, last),
            false => Expr::Const(self.choices.range(0..=last)),
        }
    }

    pub(super) fn any_global(&mut self, depth: usize) -> (Place, Variable) {
        let id = VariableId::new(self.choices.below(self.network.variables.len()));
        let variable = self.network.variables[id].clone();
        let (array, index) = (Array::Global(id), self.any_index(variable.size, depth));
        (Place { array, index }, variable)
    }

    fn any_cell(&mut self, depth: usize) -> Expr {
        if self.locals.is_empty() || !self.choices.chance(60) {
            return read(&self.any_global(depth).0);
        }
        let local = self.choices.pick(&self.locals);
        let (array, index) = (Array::Local(local.id), self.any_index(local.size, depth));
        read(&Place { array, index })
    }

    /// A value of the variable, often at an end of its range.
    pub(super) fn any_value(&mut self, Variable { min, max, .. }: &Variable) -> i64 {
        let middle = self.choices.range(*min..=*max);
        let value = self
            .choices
            .pick(&[*min, *max, min + 1, max - 1, 0, middle]);
        value.clamp(*min, *max)
    }

    /// Its constants are small, apart from those in its tests.
    pub(super) fn any_term(&mut self, depth: usize) -> Expr {
        let Some(inner) = depth.checked_sub(1) else {
            return match self.choices.chance(70) {
                true => self.any_cell(0),
                false => Expr::Const(self.choices.range(-2..=3)),
            };
        };
        let left = self.any_term(inner);
        let depth = self.choices.below(depth);
        match self.choices.below(14) {
            0 | 1 => self.any_cell(inner + 1),
            2..=7 => {
                let operator = self.choices.pick(&[Add, Sub, Mul]);
                Expr::binary(operator, left, self.any_term(depth))
            }
            8..=10 => self.quotient(left, depth),
            11 => Expr::Neg(Box::new(left)),
            12 => self.any_test(depth),
            _ => Expr::If(Box::new([self.any_test(depth), left, self.any_term(depth)])),
        }
    }

    /// Without [`Faults`], its divisor is not zero or it is not evaluated.
    fn quotient(&mut self, dividend: Expr, depth: usize) -> Expr {
        let (operator, divisor) = (self.choices.pick(&[Div, Rem]), self.any_term(depth));
        let divided = |divisor| Expr::binary(operator, dividend.clone(), divisor);
        match self.choices.below(6) {
            _ if self.uses(Faults, 25) => divided(divisor),
            0 | 1 => divided(Expr::Const(self.choices.pick(&[2, 3, -2, -1]))),
            2 => divided(apply(Add, apply(Mul, divisor, 2), 1)),
            3 => Expr::And(vec![divisor.clone(), divided(divisor)]),
            _ => Expr::If(Box::new([
                divisor.clone(),
                divided(divisor),
                Expr::Const(1),
            ])),
        }
    }

    /// What a clock is compared with, set to or moved by. With [`Extremes`] it may be too large.
    pub(super) fn any_duration(&mut self) -> Expr {
        let depth = self.choices.pick(&[0, 1, 1, 2]);
        if self.uses(Extremes, 40) {
            return self.one_operation();
        }
        if !self.uses(Extremes, 15) {
            return self.any_term(depth);
        }
        let limit = self.choices.pick(&[1, 1, -1]) * MAX_CLOCK_CONSTANT;
        match self.choices.chance(70) {
            true => apply(Add, self.any_cell(0), limit),
            false => Expr::Const(limit),
        }
    }

    /// Its values are at the ends of what the analysis must foresee when the operands' are.
    fn one_operation(&mut self) -> Expr {
        let [(first, variable), (second, _)] = [0; 2].map(|_| self.any_global(1));
        let [end, small] = [self.any_value(&variable), self.choices.range(-3..=3)];
        let other = self
            .choices
            .pick(&[read(&second), Expr::Const(end), Expr::Const(small)]);
        let relation = Compare(self.choices.pick(&[Lt, Le, Eq, Ge, Gt]));
        let operator = self
            .choices
            .pick(&[Add, Sub, Mul, Div, Rem, Ne, relation, relation]);
        if matches!(operator, Div | Rem) && !self.has(Faults) {
            return self.quotient(read(&first), 0);
        }
        let mut sides = [read(&first), other];
        self.choices.shuffle(&mut sides);
        Expr::Binary(operator, Box::new(sides))
    }

    fn any_comparison(&mut self, depth: usize) -> Expr {
        let relation = self.choices.pick(&[Eq, Lt, Le, Ge, Gt]);
        let operator = if self.choices.chance(18) {
            Ne
        } else {
            Compare(relation)
        };
        let (place, variable) = self.any_global(depth);
        if self.uses(Extremes, 30) {
            let [a, b, c] = [0; 3].map(|_| Expr::Const(self.choices.pick(&EXTREMES)));
            let other = self.choices.pick(&[read(&place), read(&place), b]);
            let arithmetic = self.choices.pick(&[Add, Sub, Mul, Div, Rem]);
            let computed = Expr::binary(arithmetic, a, other);
            let negated = Expr::Neg(Box::new(computed.clone()));
            let left = self.choices.pick(&[read(&place), computed, negated]);
            return Expr::binary(operator, left, c);
        }
        match self.choices.chance(55) {
            true => Expr::binary(operator, self.any_term(depth), self.any_term(0)),
            false => apply(operator, read(&place), self.any_value(&variable)),
        }
    }

    pub(super) fn any_test(&mut self, depth: usize) -> Expr {
        let inner = depth.saturating_sub(1);
        match self.choices.below(if depth == 0 { 5 } else { 10 }) {
            0..=4 => self.any_comparison(depth),
            5 => self.any_term(inner),
            6 | 7 => Expr::Not(Box::new(self.any_test(inner))),
            8 => Expr::And(
                (0..2 + self.choices.below(2))
                    .map(|_| self.any_test(inner))
                    .collect(),
            ),
            _ => Expr::And(self.interval().into()),
        }
    }

    /// Two tests that can be written as a chain.
    fn interval(&mut self) -> [Expr; 2] {
        let middle = match self.choices.chance(10) {
            true => Expr::And(self.nested(Self::interval).into()),
            false => self.any_term(1),
        };
        let least = self.choices.range(-2..=1);
        let greatest = least + self.choices.range(1..=3);
        let mut tests = [(least, [Ge, Gt]), (greatest, [Le, Lt])].map(|(end, relations)| {
            apply(Compare(self.choices.pick(&relations)), middle.clone(), end)
        });
        self.choices.shuffle(&mut tests);
        tests
    }

    /// Two conjuncts that can be written as a chain: `1<n<3`, `1<x-y<3`, `x<y<3` or `1<n<x`.
    pub(super) fn chain(&mut self) -> [Conjunct; 2] {
        let (x, below, above) = (self.clock(), [Le, Lt], [Ge, Gt]);
        let (y, relations) = (
            self.other_clock(&x),
            self.choices.pick(&[[below, above], [above, below]]),
        );
        let [first, second] = relations.map(|relations| self.choices.pick(&relations));
        let ends = [-1, 1].map(|least| self.constant(least));
        let [near, far] = if below.contains(&first) {
            [1, 0]
        } else {
            [0, 1]
        }
        .map(|k| ends[k].clone());
        let constraint =
            |left: &ClockRef, right: Option<&ClockRef>, relation, bound| Conjunct::Clock {
                left: left.clone(),
                right: right.cloned(),
                relation,
                bound,
            };
        let mut pair = match self.choices.below(5) {
            0 => self.interval().map(Conjunct::Test),
            1 => [
                constraint(&x, None, first, near),
                constraint(&y, Some(&x), first, Expr::Const(0)),
            ],
            2 => {
                let test = apply(Compare(first), near.clone(), 1);
                [Conjunct::Test(test), constraint(&x, None, first, near)]
            }
            _ => {
                let y = self.uses(Diagonals, 40).then_some(&y);
                [
                    constraint(&x, y, first, near),
                    constraint(&x, y, second, far),
                ]
            }
        };
        self.choices.shuffle(&mut pair);
        pair
    }
}
