//! The states and steps that a file of version 1 names.

use crate::checker::check::names::{Names, show_edge, unknown};
use crate::checker::check::rejection::{Place, Reason, Rejection};
use crate::language::ids::{EdgeId, ProcessId};
use crate::language::step::{EdgeRef, State, Step, Transition};
use crate::language::tchecker::network::Network;
use std::collections::HashMap;

/// The states of a certificate or a map.
#[derive(Default)]
pub(super) struct Listing {
    pub states: Vec<State>,
    pub positions: HashMap<State, usize>,
}

impl Listing {
    /// The position of each of a list of states, which must all differ.
    pub fn new<'a>(
        names: &Names,
        entries: impl Iterator<Item = (&'a [String], &'a [i64])>,
    ) -> Result<Listing, Rejection> {
        let mut listing = Listing::default();
        for (position, (locations, values)) in entries.enumerate() {
            let state = names
                .start(locations)
                .and_then(|s| names.with_values(s, values));
            let state = state.map_err(|reason| reason.at(Place::Entry(position + 1)))?;
            if listing.positions.insert(state.clone(), position).is_some() {
                return Err(Reason::Duplicate.at(names.place(&state)));
            }
            listing.states.push(state);
        }
        Ok(listing)
    }
}

/// The edges of a network by name.
pub(super) struct Edges<'a> {
    network: &'a Network<'a>,
    ids: HashMap<EdgeRef, (ProcessId, EdgeId)>,
}

impl<'a> Edges<'a> {
    pub fn new(network: &'a Network) -> Self {
        let mut ids = HashMap::new();
        for (p, process) in network.model().processes.iter().enumerate() {
            let all = (0..process.edges.len()).map(|e| (ProcessId(p), EdgeId(e)));
            ids.extend(all.map(|(p, e)| (network.edge_ref(p, e), (p, e))));
        }
        Edges { network, ids }
    }

    /// The transition that these edges make out of `state`.
    pub fn transition(
        &self,
        names: &Names,
        state: &State,
        edges: &[EdgeRef],
    ) -> Result<Transition, Reason> {
        let id = |edge| {
            let id = self.ids.get(edge).copied();
            id.ok_or_else(|| unknown("edge", &show_edge(edge)))
        };
        let step = edges.iter().map(id).collect::<Result<Step, _>>()?;
        if !self.network.steps(state).contains(&step) {
            return Err(Reason::NoSuchStep(names.show_state(state)));
        }
        self.network
            .transition(state, step)
            .ok_or(Reason::TestFails)
    }
}
