//! The algebraic laws of bounds, atoms and updates, against their meaning on valuations.

use super::{Assignment, Atom, AtomKind, Bound, ClockId, Update};
use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};

const CLOCKS: usize = 3;
/// Values are counted in this fraction of a time unit.
const UNIT: i64 = 4;

fn check(law: impl Testable) {
    let generator = Gen::from_size_and_seed(6, 1);
    QuickCheck::new().rng(generator).tests(3000).quickcheck(law);
}

/// Small, so that equal constants are common.
fn small(g: &mut Gen) -> i64 {
    i64::from(u8::arbitrary(g) % 9) - 4
}

fn clock(g: &mut Gen, first: usize) -> ClockId {
    ClockId::new(first + usize::from(u8::arbitrary(g)) % (CLOCKS + 1 - first))
}

impl Arbitrary for Bound {
    fn arbitrary(g: &mut Gen) -> Self {
        Self::new(small(g), bool::arbitrary(g))
    }
}

impl Arbitrary for Atom {
    fn arbitrary(g: &mut Gen) -> Self {
        let (left, right, bound) = (clock(g, 0), clock(g, 0), Bound::arbitrary(g));
        Self { left, right, bound }
    }
}

impl Arbitrary for Assignment {
    fn arbitrary(g: &mut Gen) -> Self {
        Self {
            clock: clock(g, 1),
            source: clock(g, 0),
            offset: small(g),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Valuation([i64; CLOCKS + 1]);

impl Arbitrary for Valuation {
    fn arbitrary(g: &mut Gen) -> Self {
        let value = |clock| i64::from(clock != 0) * i64::from(u8::arbitrary(g) % 20);
        Self(std::array::from_fn(value))
    }
}

fn admits(bound: Bound, value: i64) -> bool {
    value + i64::from(bound.is_strict()) <= bound.constant() * UNIT
}

impl Valuation {
    fn satisfies(self, atom: Atom) -> bool {
        let difference = self.0[atom.left.index()] - self.0[atom.right.index()];
        admits(atom.bound, difference)
    }

    fn after(mut self, next: &Assignment) -> Self {
        self.0[next.clock.index()] = self.0[next.source.index()] + next.offset * UNIT;
        self
    }
}

fn values() -> impl Iterator<Item = i64> + Clone {
    -10 * UNIT..=10 * UNIT
}

fn composed(assignments: &[Assignment]) -> Update {
    let mut update = Update::default();
    for &assignment in assignments {
        update.then(assignment);
    }
    update
}

#[test]
fn a_bound_keeps_its_parts_and_saturates() {
    check(
        (|constant: i64, strict: bool| {
            let bound = Bound::new(constant, strict);
            let kept = constant.clamp(-Bound::HUGE, Bound::HUGE);
            (bound.constant(), bound.is_strict()) == (kept, strict)
                && Bound::from_raw(bound.raw()) == bound
                && (kept == constant || bound.is_huge())
        }) as fn(_, _) -> _,
    );
}

#[test]
fn bounds_are_ordered_by_what_they_admit() {
    check((|a, b| (a <= b) == values().all(|v| !admits(a, v) || admits(b, v))) as fn(_, _) -> _);
}

#[test]
fn bounds_form_an_ordered_commutative_monoid() {
    check(
        (|a: Bound, b: Bound, c: Bound| {
            a.plus(b) == b.plus(a)
                && a.plus(b).plus(c) == a.plus(b.plus(c))
                && a.plus(Bound::ZERO) == a
                && a.min(b).plus(c) == a.plus(c).min(b.plus(c))
                && a.shifted(b.constant()) == a.plus(Bound::weak(b.constant()))
        }) as fn(_, _, _) -> _,
    );
}

#[test]
fn a_sum_is_the_least_bound_on_sums() {
    check(
        (|a: Bound, b: Bound| {
            let top = |bound| values().filter(|&v| admits(bound, v)).max().unwrap();
            let (sum, tighter) = (top(a) + top(b), Bound::from_raw(a.plus(b).raw() - 1));
            admits(a.plus(b), sum) && !admits(tighter, sum)
        }) as fn(_, _) -> _,
    );
}

#[test]
fn negation_is_the_complement() {
    check(
        (|a: Bound| {
            a.negated().negated() == a && values().all(|v| admits(a, v) != admits(a.negated(), -v))
        }) as fn(_) -> _,
    );
}

#[test]
fn an_atom_behaves_as_its_kind_says() {
    check(
        (|atom: Atom, v: Valuation| {
            let delayed = |by| Valuation(std::array::from_fn(|x| v.0[x] + by * i64::from(x != 0)));
            let [zero, now, later, late] =
                [Valuation([0; CLOCKS + 1]), v, delayed(1), delayed(100)]
                    .map(|v| v.satisfies(atom));
            let as_said = match atom.kind() {
                AtomKind::True => zero && now && late,
                AtomKind::False => !(zero || now || late),
                AtomKind::Upper(x) => x == atom.left && zero && !late && now >= later,
                AtomKind::Lower(x) => x == atom.right && !zero && late && now <= later,
                AtomKind::Diagonal => now == late && atom.left != atom.right,
            };
            as_said && atom.is_trivial() == (zero == late && atom.kind() != AtomKind::Diagonal)
        }) as fn(_, _) -> _,
    );
}

#[test]
fn an_update_is_its_assignments_in_order() {
    check(
        (|assignments: Vec<Assignment>, v: Valuation| {
            let update = composed(&assignments);
            let at_once = std::array::from_fn(|x| {
                let (source, offset) = update.of(ClockId::new(x));
                v.0[source.index()] + offset * UNIT
            });
            Valuation(at_once) == assignments.iter().fold(v, Valuation::after)
        }) as fn(_, _) -> _,
    );
}

#[test]
fn composing_gives_the_condition_for_non_negativity() {
    check(
        (|earlier: Vec<Assignment>, last: Assignment, v: Valuation| {
            let end = earlier.iter().chain([&last]).fold(v, Valuation::after);
            v.satisfies(composed(&earlier).then(last)) == (end.0[last.clock.index()] >= 0)
        }) as fn(_, _, _) -> _,
    );
}

#[test]
fn the_inverse_is_the_preimage() {
    check(
        (|assignments: Vec<Assignment>, atom: Atom, v: Valuation| {
            let end = assignments.iter().fold(v, Valuation::after);
            v.satisfies(composed(&assignments).inverse(atom)) == end.satisfies(atom)
        }) as fn(_, _, _) -> _,
    );
}

#[test]
fn the_inverse_of_a_composition_runs_backwards() {
    check(
        (|first: Vec<Assignment>, second: Vec<Assignment>, atom: Atom| {
            let stepwise = composed(&first).inverse(composed(&second).inverse(atom));
            composed(&[first, second].concat()).inverse(atom) == stepwise
        }) as fn(_, _, _) -> _,
    );
}

#[test]
fn a_saturated_offset_stays_noticed() {
    check(
        (|later: Vec<i64>, bound: Bound| {
            let clock = ClockId::new(1);
            let add = |offset| Assignment {
                clock,
                source: clock,
                offset,
            };
            let steps: Vec<_> = [i64::MAX].into_iter().chain(later).map(add).collect();
            let atom = composed(&steps).inverse(Atom::upper(clock, bound));
            atom.bound.is_huge()
        }) as fn(_, _) -> _,
    );
}
