//! The check of a certificate of unreachability.
//!
//! # What is checked
//!
//! `Inv(q)` is the invariant of all processes in the state `q`, with the clock bound. Each listed
//! zone is cut down to `Inv(q)`. To *settle* a zone in `q` is to let time pass within `Inv(q)`, or
//! to do nothing if `q` is urgent or committed. Write `v <= v'` in `q` for the preorder of the set
//! `G(q)` if the covering is by simulation, and for `v = v'` if it is by inclusion. A zone is
//! *covered* in `q` if one listed zone of `q` has, for each of its `v`, some `v'` with `v <= v'`.
//!
//! 1. No listed state is a target.
//! 2. No run begins with a fault. Each state that a run begins in is listed, and the zone of the
//!    zero valuation, settled, is covered there.
//! 3. For each listed zone and each step whose integer tests hold, take the valuations that meet
//!    the guard, stay non-negative through the assignments, and then meet the new invariant. If
//!    there are any, the step has no fault, its target is listed, and their image, settled, is
//!    covered there.
//! 4. For simulation only: `G(q)` implies the atoms of `Inv(q)` and, for each such step, the atoms
//!    of its guard, Table 1 of each non-negativity atom, and `pre` of each atom of `G(target)`. If
//!    there is a fault or the target is not listed, the new invariant stands in for `G(target)`.
//!    Where the step's context bounds `x` from above by `c`, `c <= x` may stand in for `c < x`.
//!
//! # Why that is enough
//!
//! *Lemma.* Let `v <= v'` in a listed `q`, with both in `Inv(q)`. If `v` takes a step or meets its
//! fault, so does `v'`. If the target is listed, the new valuations have `u <= u'` there.
//!
//! For inclusion there is nothing to prove. For simulation, the preorder of a set is contained in
//! that of each atom it implies, and all valuations agree on a trivial atom. So by 4, `v <= v'`
//! for the atoms of the guard and of `Inv(q)`, and `v` satisfies those: this is what the paper's
//! proposition on `pre` asks of the context of Table 1. It gives `v <= v'` for each non-negativity
//! atom, and for `up^-1` of each atom of `G(target)`. Hence `v'` meets the guard and stays
//! non-negative, and `u <= u'` by the paper's lemma on `up^-1`. `G(target)` implies the new
//! invariant, by 4 at the target or because it stands in, so `u'` meets that too. Integer tests and
//! the choice of steps do not depend on clocks, and a fault is met exactly by the valuations that
//! get through the conditions before it. As for the last sentence of 4: if `v(x) <= c`, then
//! `v <= v'` for `c <= x` means `v(x) <= v'(x)`, which gives `v <= v'` for every lower bound on `x`.
//!
//! *Claim.* If a run ends in `(q, v)` after any last delay, then `q` is listed and `v <= v'` for
//! some `v'` in a listed zone of `q`.
//!
//! Delays in a row add up, so take a run that alternates one delay and one step, and use induction
//! on its steps. With none, `v` is in the settled zero zone, and 2 applies. Otherwise the run takes
//! a step from some `(p, w)` to `(q, u)` and waits `d`. By induction `w <= w'` with `w'` in a listed
//! zone, so in `Inv(p)`. By the lemma `w'` takes the step, so by 3 `q` is listed, and `u <= u'`. The
//! preorder is kept by delays, so `v = u + d <= u' + d`. Since `v` meets `Inv(q)`, so does
//! `u' + d`, and `d` is 0 if `q` stops time. So `u' + d` is in the settled image, which 3 covers,
//! and the preorder is transitive.
//!
//! So only listed states are reachable, and by 1 no target is. If a run met a fault from `(p, w)`,
//! then so would `w'`, against 3. Nothing here needs the listed zones to be reachable, or closed
//! under delay, or the sets to be least.

use super::limits::Limits;
use super::names::{Listing, Names};
use crate::checker::check::rejection::{Place, Reason, Rejection};
use crate::checker::evidence::{Certificate, CoveredState, Covering, MapKind};
use crate::language::atom::Atom;
use crate::language::step::{Fault, State};
use crate::language::system::System;
use crate::paper::gmap::FlatState;
use crate::paper::pre::{non_trivial, stand_in};
use crate::paper::simulation::{AtomSet, OutOfSplits};
use crate::paper::zone::Zone;

pub(super) fn check(
    names: &Names,
    certificate: &Certificate,
    limits: Limits,
) -> Result<(), Rejection> {
    names.labels(&certificate.labels)?;
    let checker = Checker::new(names, certificate, limits)?;
    for beginning in names.network.beginnings() {
        let checked = checker.check_beginning(&beginning);
        checked.map_err(|reason| reason.at(Place::Start))?;
    }
    for (state, entry) in checker.listing.states.iter().zip(&checker.entries) {
        let checked = checker.check_state(state, entry);
        checked.map_err(|reason| reason.at(names.place(state)))?;
    }
    Ok(())
}

/// What the certificate says of one state.
struct Entry {
    g: AtomSet,
    /// Cut down to the invariant, and without those that this leaves empty.
    zones: Vec<Zone>,
}

impl Entry {
    fn new(names: &Names, state: &State, listed: &CoveredState) -> Result<Entry, Reason> {
        let invariant = names
            .network
            .sound_invariant(state)
            .ok_or(Reason::ImpossibleState)?;
        let mut zones = Vec::new();
        for atoms in &listed.zones {
            let zone = Zone::all(names.network.model().clock_count());
            let zone = zone.constrain(&names.atoms(atoms)?);
            zones.extend(zone.and_then(|zone| zone.constrain(&invariant)));
        }
        let g = AtomSet::new(&names.atoms(&listed.g)?);
        Ok(Entry { g, zones })
    }
}

struct Checker<'a> {
    names: &'a Names<'a>,
    certificate: &'a Certificate,
    limits: Limits,
    listing: Listing,
    entries: Vec<Entry>,
}

impl<'a> Checker<'a> {
    fn new(
        names: &'a Names,
        certificate: &'a Certificate,
        limits: Limits,
    ) -> Result<Self, Rejection> {
        let listed = certificate.states.iter();
        let zones: usize = listed.clone().map(|state| state.zones.len()).sum();
        let matrix = (names.network.model().clock_count() + 1).pow(2);
        if zones.saturating_mul(matrix) > limits.matrix_entries {
            return Err(Reason::TooLarge("the memory for its zones").at(Place::Header));
        }
        let listing = names.listing(listed.clone().map(|s| (&s.locations[..], &s.values[..])))?;
        let entry = |(state, listed)| {
            Entry::new(names, state, listed).map_err(|reason| reason.at(names.place(state)))
        };
        let entries = listing.states.iter().zip(listed).map(entry);
        Ok(Checker {
            names,
            certificate,
            limits,
            entries: entries.collect::<Result<_, _>>()?,
            listing,
        })
    }

    /// Condition 2.
    fn check_beginning(&self, beginning: &Result<State, Fault>) -> Result<(), Reason> {
        let network = &self.names.network;
        let zero = Zone::zero(network.model().clock_count());
        let state = beginning.as_ref().ok();
        let invariant = state.and_then(|state| network.sound_invariant(state));
        let by = || "the beginning of a run".to_owned();
        self.check_arrival(zero, beginning, &invariant.unwrap_or_default(), by)
    }

    /// Conditions 1, 3 and 4, for one state.
    fn check_state(&self, state: &State, entry: &Entry) -> Result<(), Reason> {
        let names = self.names;
        if names.network.is_target(state, &self.certificate.labels) {
            return Err(Reason::Target);
        }
        let flat = FlatState::new(&names.network, state.clone()).ok_or(Reason::ImpossibleState)?;
        if self.certificate.covering == Covering::Simulation {
            self.check_closed(&flat, &entry.g)?;
        }
        for step in &flat.steps {
            let transition = &step.transition;
            for image in entry.zones.iter().filter_map(|zone| zone.after(step)) {
                let by = || names.show_step(&transition.step);
                self.check_arrival(image, &transition.target, &transition.arrival, by)?;
            }
        }
        Ok(())
    }

    /// Condition 4.
    fn check_closed(&self, flat: &FlatState, g: &AtomSet) -> Result<(), Reason> {
        const KIND: MapKind = MapKind::Reduced;
        let (names, has) = (self.names, |atom| g.implies(atom));
        names.require(non_trivial(&flat.invariant), has, || {
            "its invariant".to_owned()
        })?;
        for step in &flat.steps {
            let by = || names.show_step(&step.transition.step);
            let has = |atom| {
                let stands_in = |weaker: Atom| weaker.is_trivial() || has(weaker);
                has(atom) || stand_in(atom, &step.context).is_some_and(stands_in)
            };
            names.require(step.seeds(KIND), has, by)?;
            let target = step.transition.target.as_ref().ok();
            match target.and_then(|target| self.entry(target)) {
                Some(target) => {
                    let pre = |atom| step.pre(KIND, atom).atom();
                    names.require(target.g.atoms().filter_map(pre), has, by)?;
                }
                None => names.require(step.pre_of_arrival(KIND), has, by)?,
            }
        }
        Ok(())
    }

    /// What conditions 2 and 3 ask of valuations that have just met the invariant of `target`.
    fn check_arrival(
        &self,
        mut zone: Zone,
        target: &Result<State, Fault>,
        invariant: &[Atom],
        by: impl Fn() -> String,
    ) -> Result<(), Reason> {
        let state = target.as_ref().map_err(|fault| Reason::Fault {
            by: by(),
            kind: fault.kind,
        })?;
        let entry = self.entry(state).ok_or_else(|| Reason::Unlisted {
            by: by(),
            target: self.names.show_state(state),
        })?;
        if self.names.network.lets_time_pass(state) {
            let settled = zone.delay().constrain(invariant);
            zone = settled.expect("the zone met the invariant before the delay");
        }
        match self.is_covered(&zone, entry) {
            Ok(true) => Ok(()),
            Ok(false) => Err(Reason::Uncovered {
                by: by(),
                target: self.names.show_state(state),
            }),
            Err(OutOfSplits) => Err(Reason::TooLarge("the splits on diagonals in one covering")),
        }
    }

    fn is_covered(&self, zone: &Zone, entry: &Entry) -> Result<bool, OutOfSplits> {
        if entry.zones.iter().any(|listed| zone.is_included_in(listed)) {
            return Ok(true);
        }
        if self.certificate.covering == Covering::Simulation {
            let mut splits = self.limits.splits;
            for listed in &entry.zones {
                if entry.g.is_simulated_within(zone, listed, &mut splits)? {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    fn entry(&self, state: &State) -> Option<&Entry> {
        Some(&self.entries[*self.listing.positions.get(state)?])
    }
}
