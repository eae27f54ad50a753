//! The claims about G-maps in version 2.

use super::certificate::listing::Listing;
use super::context::{Context, alike, named};
use super::error::{Error, Locate, ensure};
use crate::checker::check::maps::{self, Closure, Pumping};
use crate::checker::evidence::v2::{Certificate, Pump};
use crate::paper::pre::{MapKind, non_trivial};
use std::collections::BTreeSet;

pub(super) fn check_closed(
    context: &Context,
    kind: MapKind,
    map: &Certificate,
) -> Result<(), Error> {
    ensure(!map.timer, "the evidence: a G-map has no timer")?;
    let (names, listing) = (&context.names, Listing::new(context, map)?);
    let full = |set| non_trivial(&listing.set(set)).collect();
    let sets: Vec<BTreeSet<_>> = (0..map.sets.values.len()).map(full).collect();
    let closure = Closure {
        names,
        kind,
        sets: &|state| Some(&sets[listing.g(listing.position(state)?)]),
    };
    closure.check_roots()?;
    for q in 0..map.state_count() {
        context.poll()?;
        let state = listing.state(q)?;
        closure
            .check_state(&state, &sets[listing.g(q)])
            .at(|| names.place(&state))?;
    }
    Ok(())
}

pub(super) fn check_pump(context: &Context, kind: MapKind, pump: &Pump) -> Result<(), Error> {
    let pumping = Pumping {
        kind,
        root: &pump.root,
        path: &pump.path,
        seed: pump.seed,
        cycle: pump.cycle,
    };
    let checked = maps::check_pump(&context.names, &pumping, |state, edges| {
        let transitions = context
            .transitions(state, &mut |_| true)
            .unwrap_or_default();
        named(&context.names, state, transitions, edges).map(alike)
    });
    // A stop leaves the path without a step, which is no fault of the evidence.
    context.poll()?;
    Ok(checked?)
}
