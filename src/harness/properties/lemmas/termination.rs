//! The results of section 5, on deciding whether the reduced map is finite.

use super::Instance::Vacuous;
use super::automaton::Automaton;
use super::iteration::{End, Link, is_propagation, iterate};
use super::{Outcome, conclude};
use crate::MapKind::{Plain, Reduced};
use crate::gmap::Precision::{Least, Working};
use crate::gmap::Solution;
use crate::harness::Choices;
use crate::harness::decide::convert::exact_atom;
use uta_oracle::atom::Atom;

pub(super) fn strictness_does_not_decide_finiteness(choices: &mut Choices) -> Outcome {
    let a = Automaton::draw(choices);
    let is_finite = |a: &Automaton| a.map(Reduced, Least).is_some();
    conclude(is_finite(&a) == is_finite(&a.clone().weakened()), &a)
}

/// The iteration passes `N` exactly when the engine, which never looks at `N`, finds a pumping
/// cycle. Otherwise the two have the same sets. This holds of the plain map too.
pub(super) fn a_large_constant_means_an_infinite_map(choices: &mut Choices) -> Outcome {
    let (a, kind) = (
        Automaton::draw(choices),
        choices.pick(&[Reduced, Reduced, Plain]),
    );
    let expected = match iterate(&a, kind, &[], a.n()).0 {
        End::Stable(map) => Some(map),
        End::Exceeds(_) => None,
    };
    let agree =
        a.map(kind, Working).is_some() == expected.is_some() && a.map(kind, Least) == expected;
    conclude(agree, (&a, kind, expected))
}

/// The parts of `sequence` after its first pair that return to their context with a larger
/// constant, and stay above `floor`.
pub(super) fn large_cycles(sequence: &[Link], floor: i128) -> impl Iterator<Item = &[Link]> {
    let stretches = sequence[1..].split(move |link| link.constant() <= floor);
    let starts = stretches.flat_map(|stretch| (0..stretch.len()).map(move |i| &stretch[i..]));
    starts.filter_map(|rest| {
        let grows = |link: &Link| {
            link.context() == rest[0].context() && link.constant() > rest[0].constant()
        };
        Some(&rest[..=rest.iter().position(grows)?])
    })
}

/// The cycle with every constant raised by its growth.
pub(super) fn next_round(cycle: &[Link]) -> Vec<Link> {
    let delta = cycle[cycle.len() - 1].constant() - cycle[0].constant();
    cycle.iter().map(|link| link.raised(delta)).collect()
}

/// An automaton with weak guards, and its propagation sequence to a constant above `N`.
fn draw_infinite(choices: &mut Choices) -> Option<(Automaton, Vec<Link>)> {
    let a = Automaton::draw(choices).weakened();
    match iterate(&a, Reduced, &[], a.n()).0 {
        End::Stable(_) => None,
        End::Exceeds(sequence) => Some((a, sequence)),
    }
}

pub(super) fn a_large_constant_has_a_large_cycle(choices: &mut Choices) -> Outcome {
    draw_infinite(choices).map_or(Ok(Vacuous), |(a, sequence)| {
        conclude(
            large_cycles(&sequence, a.m().max(a.l())).next().is_some(),
            &a,
        )
    })
}

pub(super) fn a_cycle_above_m_and_l_can_be_repeated(choices: &mut Choices) -> Outcome {
    draw_infinite(choices).map_or(Ok(Vacuous), |(a, sequence)| {
        let mut cycles = large_cycles(&sequence, a.m().max(a.l()));
        conclude(
            cycles.all(|cycle| is_propagation(&a, Reduced, &next_round(cycle))),
            &a,
        )
    })
}

pub(super) fn the_iteration_decides_in_few_rounds(choices: &mut Choices) -> Outcome {
    let a = Automaton::draw(choices).weakened();
    let (_, rounds) = iterate(&a, Reduced, &[], a.n());
    conclude(rounds <= 2 * (a.n() + 1) * a.contexts(), (&a, rounds))
}

/// The engine does not wait for large constants. Its cycle starts from `G^0` all the same, and
/// passes unchanged until every constant is far above `M` and `L`.
pub(super) fn a_pumping_cycle_can_be_repeated(choices: &mut Choices) -> Outcome {
    let (a, kind) = (
        Automaton::draw(choices),
        choices.pick(&[Reduced, Reduced, Plain]),
    );
    let Solution::Infinite(pumping) = a.solve(kind, choices.pick(&[Least, Working])) else {
        return Ok(Vacuous);
    };
    let link = |(k, &(node, atom)): (usize, &(crate::gmap::NodeId, _))| Link {
        state: node.index(),
        atom: exact_atom(atom),
        across: pumping.arcs.get(k).map(|arc| arc.index()),
    };
    let sequence: Vec<_> = pumping.atoms.iter().enumerate().rev().map(link).collect();
    let mut from_the_seed = a
        .transitions
        .iter()
        .filter(|t| t.source == sequence[0].state);
    let seeded = from_the_seed.any(|t| t.seeds(kind).any(|seed| seed == sequence[0].atom));

    let cycle = &sequence[sequence.len() - 1 - pumping.length..];
    let (first, last) = (cycle[0], cycle[pumping.length]);
    let growth = last.atom.constant() - first.atom.constant();
    let shifted = |link: &Link, rounds| {
        let Atom { left, right, bound } = link.atom;
        let atom = Atom::new(
            left,
            right,
            bound.comparison(),
            bound.constant() + rounds * growth,
        );
        Link { atom, ..*link }
    };
    let closes = (first.state, shifted(&first, 1).atom) == (last.state, last.atom)
        && growth != 0
        && growth.unsigned_abs() == pumping.growth().into();
    let repeats = (1..30).all(|rounds| {
        let round: Vec<_> = cycle.iter().map(|link| shifted(link, rounds)).collect();
        is_propagation(&a, kind, &round)
    });
    conclude(
        seeded && is_propagation(&a, kind, &sequence) && closes && repeats,
        (&a, kind, &sequence),
    )
}
