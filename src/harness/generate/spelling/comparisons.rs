//! Comparisons and their conjunctions: mirrored, negated, rearranged, chained and nested.

use super::style::{Liberty::*, Style};
use super::terms::{Level, Phrase, Speller};
use crate::model::*;

#[derive(Clone, Copy, PartialEq)]
enum Sign {
    Less,
    AtMost,
    Equal,
    Unequal,
    AtLeast,
    Greater,
}

impl Sign {
    fn of(relation: Relation) -> Self {
        match relation {
            Relation::Lt => Self::Less,
            Relation::Le => Self::AtMost,
            Relation::Eq => Self::Equal,
            Relation::Ge => Self::AtLeast,
            Relation::Gt => Self::Greater,
        }
    }

    /// Its text, the sign for swapped sides, and the sign that holds when this one does not.
    fn row(self) -> (&'static str, Self, Self) {
        match self {
            Self::Less => ("<", Self::Greater, Self::AtLeast),
            Self::AtMost => ("<=", Self::AtLeast, Self::Greater),
            Self::Equal => ("==", Self::Equal, Self::Unequal),
            Self::Unequal => ("!=", Self::Unequal, Self::Equal),
            Self::AtLeast => (">=", Self::AtMost, Self::Less),
            Self::Greater => (">", Self::Less, Self::AtMost),
        }
    }
}

#[derive(Clone, PartialEq)]
enum Summand {
    Clock(ClockRef),
    Integer(Expr),
}

/// Summands, each added if its flag is set and otherwise subtracted.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Sum(Vec<(bool, Summand)>);

impl Sum {
    fn integer(term: &Expr) -> Self {
        Self(vec![(true, Summand::Integer(term.clone()))])
    }

    /// `clock + term`, with the term perhaps in two parts.
    pub(super) fn of(clock: Option<&ClockRef>, term: &Expr, style: Style) -> Self {
        let mut dice = style.dice(Rearrangement);
        let parts = match (term, dice.below(6)) {
            (Expr::Const(c), 1) => vec![(true, Expr::Const(c + 1)), (false, Expr::Const(1))],
            (Expr::Const(c), 2) => vec![(false, Expr::Const(-c))],
            (Expr::Const(0), 0 | 3 | 4) => Vec::new(),
            (Expr::Const(c @ ..0), 0 | 3) => vec![(false, Expr::Const(-c))],
            (Expr::Neg(inner), 1..) => vec![(false, (**inner).clone())],
            (Expr::Binary(op @ (Operator::Add | Operator::Sub), sides), 2..) => {
                let [first, second] = (**sides).clone();
                vec![(true, first), (*op == Operator::Add, second)]
            }
            _ => vec![(true, term.clone())],
        };
        let clock = clock.map(|clock| (true, Summand::Clock(clock.clone())));
        let parts = parts
            .into_iter()
            .map(|(adds, term)| (adds, Summand::Integer(term)));
        Self(clock.into_iter().chain(parts).collect())
    }
}

#[derive(Clone)]
pub(super) struct Comparison {
    left: Sum,
    sign: Sign,
    right: Sum,
}

impl Comparison {
    fn of_integers(left: &Expr, sign: Sign, right: &Expr) -> Self {
        let (left, right) = (Sum::integer(left), Sum::integer(right));
        Self { left, sign, right }
    }

    pub(super) fn differs(left: &Expr, right: &Expr) -> Self {
        Self::of_integers(left, Sign::Unequal, right)
    }

    pub(super) fn of_test(test: &Expr) -> Option<Self> {
        match test {
            Expr::Binary(Operator::Ne, sides) => Some(Self::differs(&sides[0], &sides[1])),
            Expr::Binary(Operator::Compare(relation), sides) => {
                Some(Self::of_integers(&sides[0], Sign::of(*relation), &sides[1]))
            }
            _ => None,
        }
    }

    /// A clock constraint as `x-y<c` and as `x<y+c`, or a comparison of integers as it is.
    fn forms(conjunct: &Conjunct, style: Style) -> Vec<Self> {
        let (left, right, relation, bound) = match conjunct {
            Conjunct::Test(test) => return Vec::from_iter(Self::of_test(test)),
            Conjunct::Clock {
                left,
                right,
                relation,
                bound,
            } => (left, right.as_ref(), *relation, bound),
            _ => beyond_tchecker(),
        };
        let form = |subtracted: Option<&ClockRef>, added| {
            let clocks = [(true, Some(left)), (false, subtracted)].into_iter();
            let clocks = clocks.filter_map(|(adds, x)| Some((adds, Summand::Clock(x?.clone()))));
            Self {
                left: Sum(clocks.collect()),
                sign: Sign::of(relation),
                right: Sum::of(added, bound, style),
            }
        };
        vec![form(right, None), form(None, right)]
    }

    fn mirrored(self) -> Self {
        Self {
            left: self.right,
            sign: self.sign.row().1,
            right: self.left,
        }
    }

    /// Takes some summands to the other side.
    fn rearranged(self, style: Style) -> Self {
        let mut dice = style.dice(Rearrangement);
        let (mut sides, share) = ([Sum::default(), Sum::default()], dice.pick(&[0, 0, 30, 60]));
        for (side, sum) in [self.left, self.right].into_iter().enumerate() {
            for (adds, summand) in sum.0 {
                let moves = dice.chance(share);
                sides[side ^ usize::from(moves)]
                    .0
                    .push((adds != moves, summand));
            }
        }
        let ([left, right], sign) = (sides, self.sign);
        Self { left, sign, right }
    }

    /// `Some(true)` if the right side is the larger.
    fn rises(&self) -> Option<bool> {
        match self.sign {
            Sign::Less | Sign::AtMost => Some(true),
            Sign::Greater | Sign::AtLeast => Some(false),
            Sign::Equal | Sign::Unequal => None,
        }
    }
}

/// The same for a conjunct wherever it stands in its condition, and whatever its constant.
fn style_of(conjunct: &Conjunct, style: Style) -> Style {
    style.at(match conjunct {
        Conjunct::Test(Expr::Binary(Operator::Compare(relation), _)) => *relation as usize,
        Conjunct::Clock { relation, .. } => 6 + *relation as usize,
        _ => 5,
    })
}

impl Speller<'_> {
    pub(super) fn sum(&self, mut sum: Sum, style: Style) -> Phrase {
        let mut dice = style.dice(Rearrangement);
        if dice.chance(40) {
            dice.shuffle(&mut sum.0);
        }
        // `a+b-c` as `a-(-b+c)`, or `a+(b-c)`, or `-(-a-b+c)`.
        let grouped = (sum.0.len() > 1 && dice.chance(25)).then(|| {
            let (adds, mut tail) = (dice.chance(40), sum.0.split_off(dice.below(2)));
            tail.iter_mut().for_each(|summand| summand.0 ^= !adds);
            (
                adds,
                self.sum(Sum(tail), style.at(0).without(Rearrangement)),
            )
        });
        let summands = sum.0.iter().enumerate().map(|(k, (adds, summand))| {
            let style = style.at(1 + k);
            let phrase = match summand {
                Summand::Clock(clock) => Phrase(self.clock(clock, style), Level::Factor),
                Summand::Integer(term) => self.value(term, style),
            };
            (*adds, phrase)
        });
        let mut whole = None;
        for (k, (adds, next)) in summands.chain(grouped).enumerate() {
            let (style, sign) = (style.at(9 + k), if adds { '+' } else { '-' });
            whole = Some(match whole {
                None if adds => next,
                None => Phrase(
                    format!("- {}", next.at(Level::Factor, style)),
                    Level::Factor,
                ),
                Some(first) => {
                    let first = Phrase::at(first, Level::Sum, style.at(0));
                    let next = next.at(Level::Product, style);
                    Phrase(format!("{first} {sign} {next}"), Level::Sum)
                }
            });
        }
        whole.unwrap_or_else(|| self.value(&Expr::Const(0), style))
    }

    fn side(&self, sum: Sum, style: Style) -> String {
        self.sum(sum, style).at(Level::Sum, style)
    }

    pub(super) fn comparison(&self, mut comparison: Comparison, style: Style) -> Phrase {
        if style.dice(Mirror).chance(40) {
            comparison = comparison.mirrored();
        }
        let Comparison { left, sign, right } = comparison;
        let negations = style.dice(Negation).pick(&[0, 0, 0, 0, 0, 1, 1, 1, 2, 3]);
        let sign = (0..negations).fold(sign, |sign, _| sign.row().2).row().0;
        let (left, right) = (self.side(left, style.at(0)), self.side(right, style.at(1)));
        let plain = Phrase(format!("{left} {sign} {right}"), Level::Comparison);
        (0..negations).fold(plain, |phrase, k| phrase.negated(style.at(10 + k)))
    }

    fn conjunct(&self, conjunct: &Conjunct, style: Style) -> Phrase {
        let style = style_of(conjunct, style);
        match conjunct {
            Conjunct::Test(test) => self.truth(test, style),
            _ => {
                let form = style.at(2).dice(Rearrangement).below(2);
                let comparison = Comparison::forms(conjunct, style.at(3)).swap_remove(form);
                self.comparison(comparison.rearranged(style), style)
            }
        }
    }

    /// Two conjuncts as `a<b<=c`, if they share a side.
    fn chain(&self, pair: &[Conjunct], style: Style) -> Option<Phrase> {
        let [first, second] = pair.first_chunk()?.each_ref().map(|conjunct| {
            let forms = Comparison::forms(conjunct, style.without(Rearrangement));
            let mirrored = forms.clone().into_iter().map(Comparison::mirrored);
            forms.into_iter().chain(mirrored).collect::<Vec<_>>()
        });
        let mut pairs = first
            .iter()
            .flat_map(|a| second.iter().map(move |b| (a, b)));
        let (a, b) = pairs
            .find(|(a, b)| a.right == b.left && a.rises().is_some() && a.rises() == b.rises())?;
        let text = format!(
            "{} {} {} {} {}",
            self.side(a.left.clone(), style.at(0)),
            a.sign.row().0,
            self.side(a.right.clone(), style.at(1)),
            b.sign.row().0,
            self.side(b.right.clone(), style.at(2)),
        );
        Some(Phrase(text, Level::Comparison))
    }

    /// At least one conjunct, and at least two if the value is used.
    pub(super) fn conjunction(&self, conjuncts: &[Conjunct], style: Style) -> Phrase {
        let (mut dice, mut conjuncts) = (style.dice(Chain), conjuncts.to_vec());
        let (splits, chains) = (dice.chance(25), dice.chance(70));
        for position in (0..conjuncts.len()).rev().filter(|_| splits) {
            if let Conjunct::Clock { relation, .. } = &mut conjuncts[position]
                && *relation == Relation::Eq
            {
                *relation = Relation::Le;
                conjuncts.insert(position, conjuncts[position].clone());
                if let Conjunct::Clock { relation, .. } = &mut conjuncts[position] {
                    *relation = Relation::Ge;
                }
            }
        }
        let (mut parts, mut rest) = (Vec::new(), &conjuncts[..]);
        while let Some(first) = rest.first() {
            let chain = chains.then(|| self.chain(rest, style)).flatten();
            rest = &rest[1 + usize::from(chain.is_some())..];
            let phrase = chain.unwrap_or_else(|| self.conjunct(first, style));
            parts.push(phrase.at(Level::Negation, style_of(first, style).at(20)));
        }
        let mut dice = style.at(21).dice(Brackets);
        let nested = |run: &[String]| match dice.chance(20) {
            true => format!("( {} )", run.join(" && ")),
            false => run.join(" && "),
        };
        let runs = style.dice(Brackets).runs(&parts, 40);
        let runs: Vec<_> = runs.into_iter().map(nested).collect();
        Phrase(runs.join(" && "), Level::Conjunction)
    }
}
