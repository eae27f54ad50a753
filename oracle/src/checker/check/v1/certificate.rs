//! The check of a certificate of unreachability.
//!
//! It checks the conditions of `v2/certificate/safety.rs`, where the argument is, and that no listed state is a
//! target. There are no hints, so every zone of a successor's state is tried.

use super::limits::Limits;
use super::lookup::Listing;
use crate::checker::check::names::Names;
use crate::checker::check::rejection::{Place, Reason, Rejection};
use crate::checker::check::sets::{check_invariant, check_step};
use crate::checker::evidence::{Certificate, CoveredState, Covering};
use crate::language::atom::Atom;
use crate::language::step::{Fault, State};
use crate::paper::gmap::FlatState;
use crate::paper::simulation::{AtomSet, OutOfSplits};
use crate::paper::zone::Zone;

pub(super) fn check(
    names: &Names,
    certificate: &Certificate,
    limits: Limits,
) -> Result<(), Rejection> {
    names.labels(&certificate.labels)?;
    let checker = Checker::new(names, certificate, limits)?;
    for beginning in names.system.beginnings() {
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
            .system
            .sound_invariant(state)
            .ok_or(Reason::ImpossibleState)?;
        let mut zones = Vec::new();
        for atoms in &listed.zones {
            let zone = Zone::all(names.system.clock_count());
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
        let matrix = (names.system.clock_count() + 1).pow(2);
        if zones.saturating_mul(matrix) > limits.matrix_entries {
            return Err(Reason::TooLarge("the memory for its zones").at(Place::Header));
        }
        let listing = Listing::new(
            names,
            listed.clone().map(|s| (&s.locations[..], &s.values[..])),
        )?;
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

    /// The beginning of a run is covered.
    fn check_beginning(&self, beginning: &Result<State, Fault>) -> Result<(), Reason> {
        let system = self.names.system;
        let zero = Zone::zero(system.clock_count());
        let state = beginning.as_ref().ok();
        let invariant = state.and_then(|state| system.sound_invariant(state));
        let by = || "the beginning of a run".to_owned();
        self.check_arrival(zero, beginning, &invariant.unwrap_or_default(), by)
    }

    /// The state is no target, its set is closed, and its successors are covered.
    fn check_state(&self, state: &State, entry: &Entry) -> Result<(), Reason> {
        let names = self.names;
        if names.system.is_target(state, &self.certificate.labels) {
            return Err(Reason::Target);
        }
        let flat = FlatState::of(names.system, state.clone()).ok_or(Reason::ImpossibleState)?;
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

    fn check_closed(&self, flat: &FlatState, g: &AtomSet) -> Result<(), Reason> {
        check_invariant(self.names, g, &flat.invariant)?;
        for step in &flat.steps {
            let target = step.transition.target.as_ref().ok();
            let target = target.and_then(|target| self.entry(target));
            check_step(self.names, g, step, target.map(|entry| &entry.g))?;
        }
        Ok(())
    }

    /// What is asked of valuations that have just met the invariant of `target`.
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
        if self.names.system.lets_time_pass(state) {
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
