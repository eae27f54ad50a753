//! The states, atoms and sets of a certificate, in the system's terms.

use super::packed::key;
use crate::checker::check::names::{same_length, unknown};
use crate::checker::check::rejection::{Place, Reason};
use crate::checker::check::v2::context::Context;
use crate::checker::check::v2::error::{Error, Locate, ensure};
use crate::checker::evidence::v2::Certificate;
use crate::language::atom::Atom;
use crate::language::ids::{LocationId, ProcessId};
use crate::language::step::State;
use rustc_hash::FxHashMap;

/// A certificate whose states all differ, and whose numbers of atoms and sets are all in range.
pub(in crate::checker::check::v2) struct Listing<'a> {
    context: &'a Context<'a>,
    certificate: &'a Certificate,
    atoms: Vec<Atom>,
    /// What each of the document's names of locations stands for.
    locations: Vec<Vec<Result<(ProcessId, LocationId), Reason>>>,
    positions: FxHashMap<Box<[u8]>, usize>,
}

impl<'a> Listing<'a> {
    pub fn new(context: &'a Context, certificate: &'a Certificate) -> Result<Self, Error> {
        let (names, document) = (&context.names, context.document);
        let (expected, found) = (document.processes.len(), document.locations.len());
        same_length("lists of locations", expected, found).at(|| Place::Header)?;
        let resolve = |(p, list): (usize, &Vec<String>)| {
            list.iter().map(|name| names.location(p, name)).collect()
        };
        let atoms = certificate.atoms.values.iter();
        let atoms = atoms.map(|&atom| names.timed_atom(atom, certificate.timer));
        let mut listing = Listing {
            context,
            certificate,
            atoms: atoms.collect::<Result<_, _>>().at(|| Place::Header)?,
            locations: document.locations.iter().enumerate().map(resolve).collect(),
            positions: FxHashMap::default(),
        };
        for set in &certificate.sets.values {
            listing.check_atoms(set).at(|| Place::Header)?;
        }
        for q in 0..certificate.state_count() {
            context.poll()?;
            let state = listing.state(q)?;
            listing.check_numbers(q).at(|| names.place(&state))?;
            if listing.positions.insert(key(&state).into(), q).is_some() {
                return Err(Reason::Duplicate.at(names.place(&state)).into());
            }
        }
        Ok(listing)
    }

    fn check_numbers(&self, q: usize) -> Result<(), Error> {
        let (states, sets) = (&self.certificate.states, self.certificate.sets.values.len());
        let mut own = states.cuts[q].into_iter().chain([states.g[q]]);
        ensure(
            own.all(|set| (set.0 as usize) < sets),
            "the number of a set is too large",
        )?;
        states
            .nodes(q)
            .try_for_each(|node| self.check_atoms(&states.zones[node]))
    }

    fn check_atoms(&self, numbers: &[u32]) -> Result<(), Error> {
        let known = numbers.iter().all(|&k| (k as usize) < self.atoms.len());
        ensure(known, "the number of an atom is too large")
    }

    /// The state at position `q`.
    pub fn state(&self, q: usize) -> Result<State, Error> {
        let (names, states) = (&self.context.names, &self.certificate.states);
        let numbers = &states.locations[q];
        let location = |p: usize| {
            let missing = || Err(unknown("location", &format!("number {}", numbers[p])));
            self.locations[p]
                .get(numbers[p] as usize)
                .cloned()
                .unwrap_or_else(missing)
        };
        let start = names.start_by(numbers.len(), location);
        let state = start.and_then(|state| names.with_values(state, &states.values[q]));
        state.at(|| Place::Entry(q + 1))
    }

    pub fn position(&self, state: &State) -> Option<usize> {
        self.positions.get(&key(state)[..]).copied()
    }

    /// The number of `G(q)`.
    pub fn g(&self, q: usize) -> usize {
        self.certificate.states.g[q].0 as usize
    }

    pub fn set(&self, number: usize) -> Vec<Atom> {
        self.atoms(&self.certificate.sets.values[number]).collect()
    }

    pub fn cuts(&self, q: usize) -> Vec<Atom> {
        let cuts = self.certificate.states.cuts[q];
        cuts.map_or(Vec::new(), |set| self.set(set.0 as usize))
    }

    /// The atoms of a node's zone, as written.
    pub fn zone(&self, node: usize) -> impl Iterator<Item = Atom> {
        self.atoms(&self.certificate.states.zones[node])
    }

    fn atoms(&self, numbers: &[u32]) -> impl Iterator<Item = Atom> {
        numbers.iter().map(|&k| self.atoms[k as usize])
    }
}
