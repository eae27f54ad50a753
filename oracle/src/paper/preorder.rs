//! The G-preorder on valuations and on zones, straight from its definition.

use crate::language::atom::{Atom, largest_constant};
use crate::language::ids::ClockId;
use crate::language::valuation::{Number, Valuation, compares};
use crate::paper::sample::{any_point, regions_of};
use crate::paper::zone::Zone;

/// Whether `w` simulates `v`: after every delay, `w` satisfies each atom of `g` that `v` does.
pub fn is_simulated<I: Number>(g: &[Atom], v: &Valuation<I>, w: &Valuation<I>) -> bool {
    g.iter().all(|&atom| follows(atom, v, w))
}

/// The truth of an atom changes only at the delay that takes a valuation to its constant. So it is
/// enough to try those delays, zero, and a delay just after each.
fn follows<I: Number>(atom: Atom, v: &Valuation<I>, w: &Valuation<I>) -> bool {
    // Over this denominator those delays are even, so the next integer is just after.
    let two = I::from(2);
    let unit = two.clone() * v.denominator.clone() * w.denominator.clone();
    let of_v = two.clone() * v.difference(atom) * w.denominator.clone();
    let of_w = two * w.difference(atom) * v.denominator.clone();

    let speed = |clock| i128::from(clock != ClockId::ZERO);
    let slope = I::from(speed(atom.left) - speed(atom.right));
    let holds = |start: &I, delay: &I| {
        compares(
            &(start.clone() + slope.clone() * delay.clone()),
            atom,
            &unit,
        )
    };
    let change =
        |start: &I| slope.clone() * (I::from(atom.constant()) * unit.clone() - start.clone());
    let changes = [I::zero(), change(&of_v), change(&of_w)].into_iter();
    changes
        .flat_map(|delay| [delay.clone(), delay + I::one()])
        .filter(|delay| *delay >= I::zero())
        .all(|delay| !holds(&of_v, &delay) || holds(&of_w, &delay))
}

/// Whether each valuation of `z` is simulated by one of `w`, by trying enough of both. The answer
/// is exact. The work is exponential in the clocks: it suits two or three, with small constants.
///
/// Let `K` bound the constants of `w` and `g`, for `n` clocks. Whether `v'` simulates `v` depends
/// only on how `v'(x)` compares with `v(x)`, and on the atoms that each satisfies. So "some `v'` in
/// `w` simulates `v`" is, once `v'` is eliminated, a Boolean combination of atoms on `v` with
/// constants up to `nK`. If it fails in `z`, it fails in a whole region, and in one where no gap
/// between neighbouring values is more than 1 above those constants and the constants of `z`.
pub fn is_zone_simulated(g: &[Atom], z: &Zone, w: &Zone) -> bool {
    let (n, w_atoms) = (z.clocks() as i128, w.atoms());
    let k = largest_constant(w_atoms.iter().chain(g));
    let gap = (n * k).max(largest_constant(&z.atoms())) + 1;
    let has_small_gaps = |v: &&Valuation<i128>| {
        let mut values = v.numerators.clone();
        values.sort_unstable();
        values
            .windows(2)
            .all(|pair| pair[1] - pair[0] <= gap * v.denominator)
    };
    let samples = regions_of(z, n * gap);
    let mut samples = samples.iter().filter(has_small_gaps);
    samples.all(|v| v.violated(&w_atoms).is_none() || has_partner(g, v, &w_atoms, k))
}

/// If `v` has a partner, it has one whose clocks are at most `n(K + 1)` above the largest of `v`.
/// All `n` fractions of that partner may lie between two of `v`, so its grid is `n + 1` times finer.
fn has_partner(g: &[Atom], v: &Valuation<i128>, w: &[Atom], k: i128) -> bool {
    let clocks = v.numerators.len() - 1;
    let n = clocks as i128;
    let unit = (n + 1) * v.denominator;
    let largest = v.numerators.iter().fold(0, |a, &b| b.max(a));
    let limit = (n + 1) * largest + n * (k + 1) * unit;

    // An atom on a single clock rules out values of that clock whatever the others are.
    let mut probe = Valuation::zero(clocks);
    probe.denominator = unit;
    let choices: Vec<Vec<i128>> = (1..=clocks)
        .map(|x| {
            let on_x = |a: &&Atom| !a.is_diagonal() && a.left.max(a.right) == ClockId(x);
            let of_g: Vec<_> = g.iter().filter(on_x).copied().collect();
            let of_w: Vec<_> = w.iter().filter(on_x).copied().collect();
            let possible = |&value: &i128| {
                probe.numerators[x] = value;
                probe.violated(&of_w).is_none() && is_simulated(&of_g, v, &probe)
            };
            (0..=limit).filter(possible).collect()
        })
        .collect();
    // With no delay, the partner satisfies the atoms that `v` does.
    let satisfied = g.iter().filter(|&&atom| v.satisfies(atom));
    let required: Vec<_> = w.iter().chain(satisfied).copied().collect();
    any_point(&choices, unit, &required, &mut |partner| {
        is_simulated(g, v, partner)
    })
}
