//! Predicates. An operand is skipped, with its faults, only after one that is decided.

use super::machine::Machine;
use crate::language::symbolic::{Diagrams, Value};
use crate::language::uppaal::term::{Bounds, Kind, Term};
use crate::language::uppaal::tree::{BinaryOp, Quantifier};
use crate::language::uppaal::types::Type;

#[derive(Clone, Copy, Default)]
pub(in crate::language::uppaal) struct Formula {
    pub holds: Value,
    /// Where it is not decided by the discrete state.
    pub(super) open: Value,
}

impl Formula {
    fn decided(holds: Value) -> Formula {
        let open = Value::FALSE;
        Formula { holds, open }
    }

    /// Where it is not decided to be false.
    fn may_hold(self, d: &Diagrams) -> Value {
        d.or(self.open, self.holds)
    }

    pub(super) fn not(self, d: &Diagrams) -> Formula {
        let holds = d.not(self.holds);
        Formula { holds, ..self }
    }

    pub(super) fn and(self, d: &Diagrams, other: Formula) -> Formula {
        let may_hold = d.and(self.may_hold(d), other.may_hold(d));
        Formula {
            holds: d.and(self.holds, other.holds),
            open: d.and(d.or(self.open, other.open), may_hold),
        }
    }

    fn or(self, d: &Diagrams, other: Formula) -> Formula {
        self.not(d).and(d, other.not(d)).not(d)
    }

    /// `self ? a : b`
    fn choice(self, d: &Diagrams, a: Formula, b: Formula) -> Formula {
        self.and(d, a).or(d, self.not(d).and(d, b))
    }
}

impl Machine<'_> {
    pub fn formula(&mut self, term: &Term) -> Formula {
        if term.ty != Type::Constraint {
            return Formula::decided(self.test(term));
        }
        let (path, d, before) = (self.path, self.d, self.path.steps());
        // The first interpreter copies the operands of a choice, and counts their size as work.
        let copied = |formula| {
            path.spend(4 * (path.steps() - before));
            formula
        };
        self.nested(|machine| match &term.kind {
            Kind::Not(a) => machine.formula(a).not(d),
            Kind::Binary(op, a, b) if a.ty.is_truth() && b.ty.is_truth() => {
                let a = machine.formula(a);
                let mut after = |a: Formula| path.when(a.may_hold(d), || machine.formula(b));
                match op {
                    BinaryOp::And => a.and(d, after(a)),
                    BinaryOp::Or => a.or(d, after(a.not(d))),
                    BinaryOp::Imply => a.not(d).or(d, after(a)),
                    _ => {
                        let b = machine.formula(b);
                        let same = copied(a.choice(d, b, b.not(d)));
                        match op {
                            BinaryOp::Equal => same,
                            _ => same.not(d),
                        }
                    }
                }
            }
            Kind::Binary(op, a, b) => machine.compare(*op, a, b),
            Kind::Conditional(condition, a, b) => {
                let condition = machine.formula(condition);
                let a = path.when(condition.may_hold(d), || machine.formula(a));
                let b = path.when(condition.not(d).may_hold(d), || machine.formula(b));
                copied(condition.choice(d, a, b))
            }
            Kind::Quantified(quantifier, bounds, body) => {
                machine.quantify(*quantifier, bounds, body)
            }
            _ => Formula {
                holds: path.store().deadlock,
                open: Value::TRUE,
            },
        })
    }

    /// `forall`, or `exists` as its dual. Going from the last value keeps the diagrams small.
    pub(super) fn quantify(&mut self, how: Quantifier, bounds: &Bounds, body: &Term) -> Formula {
        let d = self.d;
        let dual = |formula: Formula| match how {
            Quantifier::Forall => formula,
            _ => formula.not(d),
        };
        let (mut later, mut faulty) = (Formula::decided(Value::TRUE), Value::FALSE);
        for (counts, value) in self.range(bounds).into_iter().rev() {
            let (own, fault) = self.apart(|machine| machine.with(value, |m| m.formula(body)));
            let own = Formula::decided(d.not(counts)).or(d, dual(own));
            faulty = d.or(d.and(counts, fault), d.and(own.may_hold(d), faulty));
            later = own.and(d, later);
        }
        self.path.fault(faulty);
        dual(later)
    }
}
