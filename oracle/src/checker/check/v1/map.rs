//! The checks that a least G-map is finite, or infinite.

use super::names::{Listing, Names};
use crate::checker::check::rejection::{Place, Reason, Rejection};
use crate::checker::evidence::{ClosedMap, Cycle, EdgeRef, MapKind, Pump};
use crate::language::atom::{Atom, largest_constant};
use crate::language::step::State;
use crate::language::system::System;
use crate::paper::gmap::{FlatState, roots};
use crate::paper::pre::{FlatStep, Pre, non_trivial};
use std::collections::BTreeSet;

/// The listed states contain the roots and are closed under steps, so they contain the flattened
/// network. The sets are closed under the equations, so they contain the least solution.
pub(super) fn check_closed(names: &Names, map: &ClosedMap) -> Result<(), Rejection> {
    let listing = names.listing(map.states.iter().map(|s| (&s.locations[..], &s.values[..])))?;
    let mut sets = Vec::new();
    for (state, listed) in listing.states.iter().zip(&map.states) {
        let atoms = names.atoms(&listed.g);
        let atoms = atoms.map_err(|reason| reason.at(names.place(state)))?;
        sets.push(non_trivial(&atoms).collect::<BTreeSet<_>>());
    }
    let checker = Closure {
        names,
        kind: map.map,
        listing: &listing,
        sets: &sets,
    };
    for root in roots(&names.network) {
        let set = checker.set_of(&root, || "the choice of a root".to_owned());
        set.map_err(|reason| reason.at(Place::Start))?;
    }
    for (state, set) in listing.states.iter().zip(&sets) {
        let checked = checker.check_state(state, set);
        checked.map_err(|reason| reason.at(names.place(state)))?;
    }
    Ok(())
}

struct Closure<'a> {
    names: &'a Names<'a>,
    kind: MapKind,
    listing: &'a Listing,
    sets: &'a [BTreeSet<Atom>],
}

impl Closure<'_> {
    fn check_state(&self, state: &State, set: &BTreeSet<Atom>) -> Result<(), Reason> {
        let (names, has) = (self.names, |atom| set.contains(&atom));
        let flat = FlatState::new(&names.network, state.clone()).ok_or(Reason::ImpossibleState)?;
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
        match self.listing.positions.get(state) {
            Some(&position) => Ok(&self.sets[position]),
            None => Err(Reason::Unlisted {
                by: by(),
                target: self.names.show_state(state),
            }),
        }
    }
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
pub(super) fn check_pump(names: &Names, pump: &Pump) -> Result<(), Rejection> {
    let (states, steps) = follow_path(names, pump)?;
    let Cycle { from, to } = pump.cycle;
    if from >= to || to >= states.len() || states[from] != states[to] {
        return Err(Reason::NoCycle.at(Place::Header));
    }

    let last = &states[steps.len()];
    let mut atom = seed(names, pump, last).map_err(|reason| reason.at(names.place(last)))?;
    for k in (to..steps.len()).rev() {
        let dropped = || Reason::Dropped(names.show_atom(atom)).at(Place::Step(k + 1));
        atom = steps[k].pre(pump.map, atom).atom().ok_or_else(dropped)?;
    }

    // The atoms from position `to` back to position `from`.
    let around = |mut atom: Atom| {
        let mut atoms = vec![atom];
        for k in (from..to).rev() {
            let Pre::Kept(next) = steps[k].pre(pump.map, atom) else {
                return Err(Reason::Cut(names.show_atom(atom)).at(Place::Step(k + 1)));
            };
            atom = next;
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
    let m = largest_constant(steps[from..to].iter().flat_map(|step| &step.context));
    let rounds = (m + largest_constant(&atoms)) / growth.abs() + 1;
    let bound = atom.bound.shifted(rounds * growth);
    around(Atom { bound, ..atom }).map(drop)
}

/// The states at each position of the path, and the steps between them.
fn follow_path(names: &Names, pump: &Pump) -> Result<(Vec<State>, Vec<FlatStep>), Rejection> {
    let root = names.start(&pump.root).map_err(|r| r.at(Place::Start))?;
    if !roots(&names.network).contains(&root) {
        return Err(Reason::NotInitial(names.show_state(&root)).at(Place::Start));
    }
    let (mut states, mut steps) = (vec![root], Vec::new());
    for (k, edges) in pump.path.iter().enumerate() {
        let (step, target) =
            follow(names, &states[k], edges).map_err(|r| r.at(Place::Step(k + 1)))?;
        steps.push(step);
        states.push(target);
    }
    Ok((states, steps))
}

fn follow(names: &Names, state: &State, edges: &[EdgeRef]) -> Result<(FlatStep, State), Reason> {
    let transition = names.transition(state, edges)?;
    let target = transition.target.clone().map_err(|fault| Reason::Fault {
        by: names.show_step(&transition.step),
        kind: fault.kind,
    })?;
    let invariant = names
        .network
        .sound_invariant(state)
        .ok_or(Reason::ImpossibleState)?;
    Ok((
        FlatStep::new(&names.network, &invariant, transition),
        target,
    ))
}

fn seed(names: &Names, pump: &Pump, last: &State) -> Result<Atom, Reason> {
    let seed = names.atom(pump.seed)?;
    let flat = FlatState::new(&names.network, last.clone()).ok_or(Reason::ImpossibleState)?;
    match flat.seeds(pump.map).contains(&seed) {
        true => Ok(seed),
        false => Err(Reason::NotSeed(names.show_atom(seed))),
    }
}
