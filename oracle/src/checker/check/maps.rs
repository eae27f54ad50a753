//! The checks that a least G-map is finite, or infinite.

use super::names::Names;
use super::rejection::{Place, Reason, Rejection};
use crate::checker::evidence::{self, Cycle, MapKind};
use crate::language::atom::{Atom, largest_constant};
use crate::language::step::{State, Transition};
use crate::paper::gmap::{FlatState, roots_of};
use crate::paper::pre::{FlatStep, Pre, non_trivial};
use std::collections::BTreeSet;

/// A map that is claimed to be finite. If the roots and each listed state pass their checks, the
/// listed states contain the roots and are closed under steps, so they contain the flattened
/// network. The sets are closed under the equations, so they contain the least solution.
pub(super) struct Closure<'a> {
    pub names: &'a Names<'a>,
    pub kind: MapKind,
    /// The set of a state, if it is listed.
    pub sets: &'a dyn Fn(&State) -> Option<&'a BTreeSet<Atom>>,
}

impl Closure<'_> {
    pub fn check_roots(&self) -> Result<(), Rejection> {
        for root in roots_of(self.names.system) {
            let set = self.set_of(&root, || "the choice of a root".to_owned());
            set.map_err(|reason| reason.at(Place::Start))?;
        }
        Ok(())
    }

    pub fn check_state(&self, state: &State, set: &BTreeSet<Atom>) -> Result<(), Reason> {
        let (names, has) = (self.names, |atom| set.contains(&atom));
        let flat = FlatState::of(names.system, state.clone()).ok_or(Reason::ImpossibleState)?;
        names.require(non_trivial(&flat.invariant), has, || {
            "its invariant".to_owned()
        })?;
        for step in &flat.steps {
            let by = || names.show_step(&step.transition.step);
            names.require(step.seeds(self.kind), has, by)?;
            if let Ok(target) = &step.transition.target {
                let pre = |&atom| step.pre(self.kind, atom).atom();
                names.require(self.set_of(target, by)?.iter().filter_map(pre), has, by)?;
            }
        }
        Ok(())
    }

    fn set_of(&self, state: &State, by: impl Fn() -> String) -> Result<&BTreeSet<Atom>, Reason> {
        (self.sets)(state).ok_or_else(|| Reason::Unlisted {
            by: by(),
            target: self.names.show_state(state),
        })
    }
}

/// A propagation that is claimed to make a map infinite, with steps of type `S`.
pub(super) struct Pumping<'a, S> {
    pub kind: MapKind,
    pub root: &'a [String],
    pub path: &'a [S],
    pub seed: evidence::Atom,
    pub cycle: Cycle,
}

/// The path shows that its states belong to the flattened network, and the propagation from the
/// seed that each of its atoms is in the least map. It remains to see that the cycle repeats.
///
/// On the cycle each atom must become its `up^-1`, which adds a fixed amount to the constant. For
/// a given step and pair of clocks, the constants of `up^-1` that are neither trivial nor touched
/// by Table 1 form an interval, since each condition compares them with 0 or with a constant of the
/// context. So an end of that interval is infinite, or at most `M` in size.
///
/// Let the cycle add `d` to the constant. It is tried as given, and again shifted by a multiple
/// `kd` that puts all its constants beyond `M`. If both pass, each interval holds all the shifts
/// between, and is unbounded in the direction of `d`, as in the paper's lemma on iterating a large
/// cycle. So the shifts by `d`, `2d`, `3d`, ... all pass, and each leads to the next. (The paper
/// also goes beyond `L`, because it rewrites an atom whose constant changes sign. Nothing is
/// rewritten here.)
///
/// `named` gives the transitions that a step of the path stands for, which are at least one and
/// differ in their guards only. Any of them may carry the atom.
pub(super) fn check_pump<S>(
    names: &Names,
    pump: &Pumping<S>,
    named: impl Fn(&State, &S) -> Result<Vec<Transition>, Reason>,
) -> Result<(), Rejection> {
    let root = names.start(pump.root).map_err(|r| r.at(Place::Start))?;
    if !roots_of(names.system).contains(&root) {
        return Err(Reason::NotInitial(names.show_state(&root)).at(Place::Start));
    }
    let (mut states, mut steps) = (vec![root], Vec::new());
    for (k, edges) in pump.path.iter().enumerate() {
        let followed = named(&states[k], edges).and_then(|all| flatten(names, &states[k], all));
        let (alike, target) = followed.map_err(|reason| reason.at(Place::Step(k + 1)))?;
        steps.push(alike);
        states.push(target);
    }
    let Cycle { from, to } = pump.cycle;
    if from >= to || to >= states.len() || states[from] != states[to] {
        return Err(Reason::NoCycle.at(Place::Header));
    }

    let last = &states[steps.len()];
    let seed = seed(names, pump.kind, pump.seed, last);
    let mut atom = seed.map_err(|reason| reason.at(names.place(last)))?;
    for k in (to..steps.len()).rev() {
        let dropped = || Reason::Dropped(names.show_atom(atom)).at(Place::Step(k + 1));
        let results = steps[k].iter().map(|step| step.pre(pump.kind, atom));
        let kept = results.clone().filter(|pre| matches!(pre, Pre::Kept(_)));
        atom = kept
            .chain(results)
            .find_map(Pre::atom)
            .ok_or_else(dropped)?;
    }

    let contexts = steps[from..to]
        .iter()
        .flatten()
        .flat_map(|step| &step.context);
    let m = largest_constant(contexts);
    // The atoms from position `to` back to position `from`. A transition that cuts one is dropped.
    let mut around = |mut atom: Atom| {
        let mut atoms = vec![atom];
        for k in (from..to).rev() {
            steps[k].retain(|step| matches!(step.pre(pump.kind, atom), Pre::Kept(_)));
            let cut = || Reason::Cut(names.show_atom(atom)).at(Place::Step(k + 1));
            atom = steps[k].first().ok_or_else(cut)?.update.inverse(atom);
            atoms.push(atom);
        }
        Ok(atoms)
    };
    let atoms = around(atom)?;
    let end = atoms[to - from];
    let growth = end.constant() - atom.constant();
    if (end.left, end.right) != (atom.left, atom.right) || growth == 0 {
        let (from, to) = (names.show_atom(atom), names.show_atom(end));
        return Err(Reason::NoGrowth { from, to }.at(names.place(&states[pump.cycle.to])));
    }
    let rounds = (m + largest_constant(&atoms)) / growth.abs() + 1;
    let bound = atom.bound.shifted(rounds * growth);
    around(Atom { bound, ..atom }).map(drop)
}

/// The flat form of the transitions of one step, and their target.
fn flatten(
    names: &Names,
    state: &State,
    alike: Vec<Transition>,
) -> Result<(Vec<FlatStep>, State), Reason> {
    let target = names.target(&alike[0])?.clone();
    let invariant = names.system.sound_invariant(state);
    let invariant = invariant.ok_or(Reason::ImpossibleState)?;
    let flat = |transition| FlatStep::of(names.system.clock_count(), &invariant, transition);
    Ok((alike.into_iter().map(flat).collect(), target))
}

fn seed(names: &Names, kind: MapKind, seed: evidence::Atom, last: &State) -> Result<Atom, Reason> {
    let seed = names.atom(seed)?;
    let flat = FlatState::of(names.system, last.clone()).ok_or(Reason::ImpossibleState)?;
    match flat.seeds(kind).contains(&seed) {
        true => Ok(seed),
        false => Err(Reason::NotSeed(names.show_atom(seed))),
    }
}
