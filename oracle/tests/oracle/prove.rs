//! A naive zone search, which makes certificates for the tests.

use crate::build::*;
use std::collections::BTreeMap;
use uta_oracle::atom::Atom;
use uta_oracle::evidence::{Certificate, Claim, CoveredState, Covering, Evidence};
use uta_oracle::gmap::{Flattened, LeastMap, MapKind};
use uta_oracle::network::{Network, State};
use uta_oracle::run::beginnings;
use uta_oracle::simulation::AtomSet;
use uta_oracle::zone::Zone;

pub struct Explored {
    pub states: BTreeMap<State, (AtomSet, Vec<Zone>)>,
    pub fault: bool,
}

/// Gives `None` if the map is not small.
pub fn explore(network: &Network, kind: MapKind) -> Option<Explored> {
    let flattened = Flattened::new(network, 100)?;
    let LeastMap::Finite(sets) = flattened.least_map(kind, 1_000) else {
        return None;
    };
    let zero = Zone::zero(network.model().clock_count());
    let starts = beginnings(network).into_iter();
    let mut waiting: Vec<_> = starts.map(|state| (state, zero.clone())).collect();
    let mut explored = Explored {
        states: BTreeMap::new(),
        fault: false,
    };
    while let Some((state, mut zone)) = waiting.pop() {
        let Ok(state) = state else {
            explored.fault = true;
            continue;
        };
        let position = flattened
            .states()
            .iter()
            .position(|s| s.state == state)
            .unwrap();
        let flat = &flattened.states()[position];
        if network.lets_time_pass(&state) {
            zone = zone.delay().constrain(&flat.invariant).unwrap();
        }
        let set: Vec<Atom> = sets[position].iter().copied().collect();
        let (g, zones) = explored
            .states
            .entry(state)
            .or_insert((AtomSet::new(&set), vec![]));
        if zones.iter().any(|stored| g.is_simulated(&zone, stored)) {
            continue;
        }
        for step in &flat.steps {
            let conditions = [&step.transition.guard[..], &step.non_negative].concat();
            let image = zone
                .clone()
                .constrain(&conditions)
                .and_then(|z| z.update(&step.update));
            let image = image.and_then(|z| z.constrain(&step.transition.arrival));
            waiting.extend(image.map(|image| (step.transition.target.clone(), image)));
        }
        zones.push(zone);
    }
    Some(explored)
}

pub fn certificate(network: &Network, explored: &Explored) -> Evidence {
    let entry = |(state, (g, zones)): (&State, &(AtomSet, Vec<Zone>))| CoveredState {
        locations: location_names(network, state),
        values: state.values.clone(),
        g: written(g.atoms()),
        zones: zones.iter().map(|zone| written(zone.atoms())).collect(),
    };
    let claim = Claim::Unreachable(Certificate {
        labels: vec![],
        covering: Covering::Simulation,
        states: explored.states.iter().map(entry).collect(),
    });
    Evidence {
        clock_bound: network.clock_bound(),
        ..evidence(network.model(), claim)
    }
}
