//! Pictures in Graphviz's DOT: the network, the zone graph and a run.

mod dot;
mod network;
mod run;
mod states;
mod zone_graph;

pub(crate) use network::NetworkPicture;
pub(crate) use run::{Detail, run};
pub(crate) use zone_graph::zone_graph;

use crate::model::{EdgeId, Machine, PlaceId};
use uta_oracle::run::Moment;

/// Where the processes are at a moment of the oracle's replay.
fn places(machine: &Machine, moment: &Moment) -> Vec<PlaceId> {
    let pairs = machine.processes.iter().zip(&moment.state.locations);
    pairs
        .map(|(process, location)| PlaceId::new(process.first_place + location.0))
        .collect()
}

/// The edges that lead to a moment of the oracle's replay.
fn edges(machine: &Machine, moment: &Moment) -> Vec<EdgeId> {
    let step = moment.step.iter();
    step.map(|(process, edge)| EdgeId::new(machine.processes[process.0].first_edge + edge.0))
        .collect()
}
