//! The paper's examples, and counterexamples to what is false as printed.

use super::automaton::{Automaton, Map, Transition, Valuation, ZERO};
use super::iteration::{End, Link, is_propagation, iterate};
use super::termination::{large_cycles, next_round};
use crate::MapKind::{Plain, Reduced};
use crate::gmap::Precision::{Least, Working};
use crate::{Model, Options, Verdict};
use num_rational::Ratio;
use uta_oracle::atom::Atom;
use uta_oracle::atom::Comparison::{Le, Lt};
use uta_oracle::model::ClockId;
use uta_oracle::preorder::is_simulated;

const X: ClockId = ClockId(1);
const Y: ClockId = ClockId(2);

/// Transitions as their source, guard, amount added to `x`, and target.
fn automaton(transitions: &[(usize, &[Atom], i128, usize)]) -> Automaton {
    let transition = |&(source, guard, offset, target): &(_, &[Atom], _, _)| Transition {
        source,
        guard: guard.to_vec(),
        sides: vec![(X, offset), (Y, 0)],
        target,
    };
    Automaton {
        states: 3,
        clocks: 2,
        transitions: transitions.iter().map(transition).collect(),
    }
}

fn figure_1(first_guard: &[Atom], all_guards: &[Atom]) -> Automaton {
    automaton(&[
        (0, &[first_guard, all_guards].concat(), -1, 1),
        (1, all_guards, 0, 0),
        (1, &[&[Atom::new(X, Y, Lt, 1)], all_guards].concat(), 0, 2),
    ])
}

fn at_most(clock: ClockId, constant: i128) -> Atom {
    Atom::new(clock, ZERO, Le, constant)
}

fn at_least(clock: ClockId, constant: i128) -> Atom {
    Atom::new(ZERO, clock, Le, -constant)
}

fn valuation(x: i128, y: i128) -> Valuation {
    Valuation::new(&[x.into(), y.into()])
}

#[test]
fn figure_1_is_finite_only_when_reduced_and_guarded() {
    let bounds = [at_most(X, 3), at_most(Y, 3)];
    let finite = |a: Automaton| [Reduced, Plain].map(|kind| a.map(kind, Least).is_some());
    assert_eq!(finite(figure_1(&bounds[..1], &[])), [true, false]);
    assert_eq!(finite(figure_1(&[], &[])), [false, false]);
    assert_eq!(finite(figure_1(&[], &bounds)), [true, false]);
}

#[test]
fn the_sets_listed_for_figure_1_are_pruned_and_not_a_reduced_map() {
    let (a, below) = (figure_1(&[at_most(X, 3)], &[]), |c| Atom::new(X, Y, Lt, c));
    let q0 = [at_most(X, 3), at_least(X, 3), below(2), below(3)];
    let listed: Map = vec![
        q0.into(),
        q0.into_iter().chain([below(1)]).collect(),
        [].into(),
    ];
    assert!(!a.has_map(Reduced, &listed));
    assert_eq!(a.map(Reduced, Working).as_ref(), Some(&listed));

    let mut least = listed;
    (least[..2].iter_mut()).for_each(|set| set.extend([at_least(X, 1), at_least(X, 2)]));
    assert_eq!(a.map(Reduced, Least), Some(least));
}

#[test]
fn a_reduced_map_need_not_be_a_g_map() {
    let a = figure_1(&[at_most(X, 3)], &[]);
    let map = a.map(Reduced, Least).unwrap();
    assert!(a.has_map(Reduced, &map) && !a.has_map(Plain, &map));
}

#[test]
fn a_reduced_map_need_not_solve_the_equations() {
    let a = automaton(&[]);
    let map: Map = vec![[at_most(X, 1)].into(); 3];
    assert!(a.has_map(Reduced, &map));
    assert_ne!(a.required_by(Reduced, &map), map);
}

#[test]
fn the_inverse_of_a_conjunction_does_not_carry_the_preorder() {
    let mut reset = automaton(&[(0, &[], 0, 0)]).transitions.remove(0);
    reset.sides[0] = (ZERO, 0);
    let conjunction = [at_least(X, 1), at_most(Y, 1)];
    // The inverse contains `1<=0`, so it relates any two valuations.
    assert_eq!(reset.update().inverse(conjunction[0]), at_least(ZERO, 1));
    let later = |v| reset.apply(&v).unwrap().delayed(&Ratio::from(1));
    assert!(later(valuation(0, 0)).violated(&conjunction).is_none());
    assert!(later(valuation(0, 5)).violated(&conjunction).is_some());
}

#[test]
fn equal_l_and_u_do_not_give_the_same_simulation() {
    // Both sets are G-maps of an automaton with no transitions, and have `U(x) = 3`.
    let (v, w) = (valuation(3, 0), valuation(4, 0));
    assert!(is_simulated(&[Atom::new(X, ZERO, Lt, 3)], &v, &w));
    assert!(!is_simulated(&[at_most(X, 3)], &v, &w));
}

#[test]
fn guards_alone_do_not_bound_the_last_configuration() {
    let model = Model::parse(
        "system:s\nevent:e\nclock:1:x\nprocess:P\nlocation:P:a{initial:}\n\
         location:P:b{labels: goal}\nedge:P:a:b:e{provided: x<=3 : do: x=5}",
    );
    let verdict = |options| model.as_ref().unwrap().reach(&options).unwrap().verdict;
    let options = Options::new().labels(["goal"]);
    assert_eq!(verdict(options.clone()), Verdict::Reachable);
    assert_eq!(verdict(options.clock_bound(3)), Verdict::Unreachable);
}

#[test]
fn a_cycle_above_m_alone_may_not_repeat() {
    let seed = Atom::new(X, Y, Le, 0);
    let a = automaton(&[
        (1, &[at_most(X, 0)], 3, 0),
        (0, &[], -4, 1),
        (0, &[seed], 0, 2),
    ]);
    assert_eq!((a.m(), a.l()), (0, 4));
    // `x-y<=0`, `3<=y-x`, and then the cycle `x-y<=1`, `2<=y-x`, `x-y<=2`.
    let link = |(state, constant, across)| Link {
        state,
        atom: Atom::new(X, Y, Le, constant),
        across,
    };
    let sequence = [
        (0, 0, None),
        (1, -3, Some(0)),
        (0, 1, Some(1)),
        (1, -2, Some(0)),
        (0, 2, Some(1)),
    ];
    let sequence = sequence.map(link);
    assert!(is_propagation(&a, Reduced, &sequence));
    let cycle = large_cycles(&sequence, a.m()).next().unwrap();
    assert!(!is_propagation(&a, Reduced, &next_round(cycle)));

    assert!(matches!(iterate(&a, Reduced, &[], a.n()).0, End::Stable(_)));
    assert!(a.map(Reduced, Least).is_some());
}

#[test]
fn the_count_of_rounds_forgets_the_constant_zero() {
    let a = automaton(&[(0, &[], 0, 1), (1, &[at_most(X, 0)], 0, 2)]);
    let (_, rounds) = iterate(&a, Reduced, &[], a.n());
    assert!(rounds > 2 * a.n() * a.contexts());
}
