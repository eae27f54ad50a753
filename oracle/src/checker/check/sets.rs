//! The check that the sets of a certificate are closed, so that their preorder is a simulation.
//!
//! # What is checked
//!
//! `Inv(q)` is the invariant of all processes in the state `q`, with the clock bound. `G(q)` implies
//! the atoms of `Inv(q)`. It is *closed* under a transition if it also implies the atoms of its
//! guard, Table 1 of each non-negativity atom, and `pre` of each atom of `G(target)`. If there is a
//! fault or the target is not listed, the new invariant stands in for `G(target)`. Where the
//! transition's context bounds `x` from above by `c`, `c <= x` may stand in for `c < x`.
//!
//! # Why that is enough
//!
//! *Lemma.* Let `v <= v'` for `G(q)`, with both in `Inv(q)`. If `v` takes a transition under which
//! `G(q)` is closed, or meets its fault, so does `v'`. If the target is listed, the new valuations
//! have `u <= u'` there.
//!
//! The preorder of a set is contained in that of each atom it implies, and all valuations agree on
//! a trivial atom. So `v <= v'` for the atoms of the guard and of `Inv(q)`, and `v` satisfies those:
//! this is what the paper's proposition on `pre` asks of the context of Table 1. It gives `v <= v'`
//! for each non-negativity atom, and for `up^-1` of each atom of `G(target)`. Hence `v'` meets the
//! guard and stays non-negative, and `u <= u'` by the paper's lemma on `up^-1`. `G(target)` implies
//! the new invariant, as every listed set does or because it stands in, so `u'` meets that too.
//! Integer tests and the choice of steps do not depend on clocks, and a fault is met exactly by the
//! valuations that get through the conditions before it. As for the stand-in: if `v(x) <= c`, then
//! `v <= v'` for `c <= x` means `v(x) <= v'(x)`, which gives `v <= v'` for every lower bound on `x`.

use super::names::Names;
use super::rejection::Reason;
use crate::language::atom::Atom;
use crate::paper::pre::{FlatStep, MapKind, non_trivial, stand_in};
use crate::paper::simulation::AtomSet;

const KIND: MapKind = MapKind::Reduced;

pub(super) fn check_invariant(
    names: &Names,
    g: &AtomSet,
    invariant: &[Atom],
) -> Result<(), Reason> {
    let by = || "its invariant".to_owned();
    names.require(non_trivial(invariant), |atom| g.implies(atom), by)
}

/// Confirms that `g` is closed under a step, given the set of its target if that is listed.
pub(super) fn check_step(
    names: &Names,
    g: &AtomSet,
    step: &FlatStep,
    target: Option<&AtomSet>,
) -> Result<(), Reason> {
    require(names, g, step, step.seeds(KIND))?;
    match target {
        Some(target) => check_carried(names, g, step, target.atoms()),
        None => require(names, g, step, step.pre_of_arrival(KIND)),
    }
}

/// Confirms that `g` implies `pre` of each of these atoms of the step's target.
pub(super) fn check_carried(
    names: &Names,
    g: &AtomSet,
    step: &FlatStep,
    atoms: impl Iterator<Item = Atom>,
) -> Result<(), Reason> {
    require(
        names,
        g,
        step,
        atoms.filter_map(|atom| step.pre(KIND, atom).atom()),
    )
}

fn require(
    names: &Names,
    g: &AtomSet,
    step: &FlatStep,
    atoms: impl IntoIterator<Item = Atom>,
) -> Result<(), Reason> {
    let stands_in = |weaker: Atom| weaker.is_trivial() || g.implies(weaker);
    let has = |atom| g.implies(atom) || stand_in(atom, &step.context).is_some_and(stands_in);
    names.require(atoms, has, || names.show_step(&step.transition.step))
}
