//! The claims about G-maps in version 1.

use super::lookup::{Edges, Listing};
use crate::checker::check::maps::{self, Closure, Pumping};
use crate::checker::check::names::Names;
use crate::checker::check::rejection::Rejection;
use crate::checker::evidence::{ClosedMap, Pump};
use crate::paper::pre::non_trivial;
use std::collections::BTreeSet;

pub(super) fn check_closed(names: &Names, map: &ClosedMap) -> Result<(), Rejection> {
    let entries = map.states.iter().map(|s| (&s.locations[..], &s.values[..]));
    let listing = Listing::new(names, entries)?;
    let mut sets = Vec::new();
    for (state, listed) in listing.states.iter().zip(&map.states) {
        let atoms = names.atoms(&listed.g);
        let atoms = atoms.map_err(|reason| reason.at(names.place(state)))?;
        sets.push(non_trivial(&atoms).collect::<BTreeSet<_>>());
    }
    let closure = Closure {
        names,
        kind: map.map,
        sets: &|state| Some(&sets[*listing.positions.get(state)?]),
    };
    closure.check_roots()?;
    for (state, set) in listing.states.iter().zip(&sets) {
        let checked = closure.check_state(state, set);
        checked.map_err(|reason| reason.at(names.place(state)))?;
    }
    Ok(())
}

pub(super) fn check_pump(names: &Names, edges: &Edges, pump: &Pump) -> Result<(), Rejection> {
    let pumping = Pumping {
        kind: pump.map,
        root: &pump.root,
        path: &pump.path,
        seed: pump.seed,
        cycle: pump.cycle,
    };
    maps::check_pump(names, &pumping, |state, step| {
        Ok(vec![edges.transition(names, state, step)?])
    })
}
