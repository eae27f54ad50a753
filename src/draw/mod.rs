//! Pictures in Graphviz's DOT: the network, the zone graph and a run; and runs as SVG charts.

mod chart;
mod dot;
mod network;
mod run;
mod sketch;
mod states;
mod zone_graph;

pub(crate) use chart::Charts;
pub(crate) use network::NetworkPicture;
pub(crate) use run::{Detail, run};
pub(crate) use zone_graph::zone_graph;

use crate::model::{EdgeId, Machine, PlaceId};
use uta_oracle::model::ProcessId;
use uta_oracle::run::Moment;

/// Where the processes are at a moment of the oracle's replay.
fn places(machine: &Machine, moment: &Moment) -> Vec<PlaceId> {
    let pairs = machine.processes.iter().zip(&moment.state.locations);
    pairs
        .map(|(process, location)| PlaceId::new(process.first_place + location.0))
        .collect()
}

/// The edges that lead to a moment of the oracle's replay. The oracle counts an edge once for
/// each combination of values of its `select`.
fn edges(machine: &Machine, moment: &Moment) -> Vec<EdgeId> {
    let edge = |&(process, choice): &(ProcessId, uta_oracle::model::EdgeId)| {
        let mut counted = 0;
        (machine.processes[process.0].first_edge..machine.edges.len()).find(|&edge| {
            counted += machine.edges[edge].selections;
            counted > choice.0
        })
    };
    moment
        .step
        .iter()
        .filter_map(edge)
        .map(EdgeId::new)
        .collect()
}
