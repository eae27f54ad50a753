//! Terms with clocks in them, and guards. A clock goes by its number until its value is read.

use super::formula::Formula;
use super::machine::Machine;
use crate::language::symbolic::{Conjunction, Value};
use crate::language::uppaal::evaluate::Address;
use crate::language::uppaal::term::{Guard, Kind, Term};
use crate::language::uppaal::tree::BinaryOp;
use crate::language::uppaal::types::Type;

/// The number of the clock that is added, that of the one subtracted, and the offset.
type Sum = [Value; 3];

impl Machine<'_> {
    /// The value of the clock that a term names.
    pub fn clock(&mut self, term: &Term) -> Value {
        let [clock, ..] = self.sum(term);
        self.path.clock(clock)
    }

    pub fn guard(&mut self, guard: &Guard) -> Conjunction {
        let mut all = Conjunction::TRUE;
        self.read_guard(guard, Value::TRUE, &mut all);
        all
    }

    /// Reads a part of a guard, which counts where `here` holds.
    fn read_guard(&mut self, guard: &Guard, here: Value, all: &mut Conjunction) {
        let d = self.d;
        self.nested(|machine| match guard {
            _ if here == Value::FALSE => {}
            Guard::Test(test) => all.test(d, here, machine.apart(|m| m.test(test))),
            Guard::Clocks(op, a, b) => {
                all.constrain(d, here, machine.apart(|m| m.compare(*op, a, b).holds));
            }
            Guard::All(parts) => parts.iter().for_each(|p| machine.read_guard(p, here, all)),
            Guard::If(condition, a, b) => {
                let (holds, faulty) = machine.apart(|m| m.test(condition));
                all.constrain(d, here, (Value::TRUE, faulty));
                let here = d.unless(here, faulty);
                machine.read_guard(a, d.and(here, holds), all);
                machine.read_guard(b, d.unless(here, holds), all);
            }
            Guard::Forall(bounds, body) => {
                let (values, faulty) = machine.apart(|m| m.range(bounds));
                all.constrain(d, here, (Value::TRUE, faulty));
                for (counts, value) in values {
                    let here = d.and(d.unless(here, faulty), counts);
                    machine.with(value, |m| m.read_guard(body, here, all));
                }
            }
        });
    }

    /// `a OP b`, which is decided where all valuations agree on its atoms.
    pub(super) fn compare(&mut self, op: BinaryOp, a: &Term, b: &Term) -> Formula {
        let (path, d, a, b) = (self.path, self.d, self.sum(a), self.sum(b));
        let [x, y, offset] = self.combined(a, BinaryOp::Subtract, b);
        let bound = d.minus(Value::ZERO, path.clock_constant(offset));
        let difference = d.minus(path.clock(x), path.clock(y));
        // `x - y OP bound` for `<` or `<=`, which is decided as `Atom::is_trivial` says.
        let atom = |op| {
            let at_zero = path.binary(op, Value::ZERO, bound);
            let zero_if_trivial = d.choice(at_zero, x, y);
            let trivial = d.or(d.equal(x, y), d.equal(zero_if_trivial, Value::ZERO));
            Formula {
                holds: d.choice(trivial, at_zero, path.binary(op, difference, bound)),
                open: d.not(trivial),
            }
        };
        let equal = || atom(BinaryOp::LessEqual).and(d, atom(BinaryOp::Less).not(d));
        match op {
            BinaryOp::Less | BinaryOp::LessEqual => atom(op),
            BinaryOp::GreaterEqual => atom(BinaryOp::Less).not(d),
            BinaryOp::Greater => atom(BinaryOp::LessEqual).not(d),
            BinaryOp::NotEqual => equal().not(d),
            _ => equal(),
        }
    }

    /// `target = value`, `target += value` or `target -= value`.
    pub(super) fn set_clock(&mut self, target: Value, op: Option<BinaryOp>, value: &Term) {
        self.check_unsealed(Address::Static(0));
        let (path, d, mut sum) = (self.path, self.d, self.sum(value));
        if let Some(op) = op {
            sum = self.combined([target, Value::ZERO, Value::ZERO], op, sum);
        }
        let (source, offset) = (sum[0], path.clock_constant(sum[2]));
        path.fault(d.and(d.equal(source, Value::ZERO), d.less(offset, Value::ZERO)));
        path.set_clock(target, source, offset);
    }

    fn combined(&self, a: Sum, op: BinaryOp, b: Sum) -> Sum {
        let d = self.d;
        let b = match op {
            BinaryOp::Add => b,
            _ => [b[1], b[0], d.minus(Value::ZERO, b[2])],
        };
        let clock = |k: usize| d.choice(d.less(a[k], b[k]), b[k], a[k]);
        [clock(0), clock(1), d.plus(a[2], b[2])]
    }

    fn sum(&mut self, term: &Term) -> Sum {
        let (path, d) = (self.path, self.d);
        self.nested(|machine| match (&term.kind, &term.ty) {
            (_, Type::Clock) => {
                let place = machine.address(term);
                [machine.clock_at(&place), Value::ZERO, Value::ZERO]
            }
            (Kind::Binary(op, a, b), Type::Sum { .. }) => {
                let (a, b) = (machine.sum(a), machine.sum(b));
                machine.combined(a, *op, b)
            }
            (Kind::Conditional(condition, a, b), Type::Sum { .. }) => {
                let holds = machine.test(condition);
                let a = path.when(holds, || machine.sum(a));
                let b = path.when(d.not(holds), || machine.sum(b));
                [0, 1, 2].map(|k| d.choice(holds, a[k], b[k]))
            }
            _ => [Value::ZERO, Value::ZERO, machine.integer(term)],
        })
    }
}
