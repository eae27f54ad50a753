//! A run as a table, with the values that the oracle computes when it replays it.

use super::output::table;
use super::{Failure, Output};
use crate::evidence::oracle_model;
use crate::{Evidence, Model};
use serde_json::{Map, Value, json};
use uta_oracle::model::{self as oracle, ClockId};
use uta_oracle::run::Moment;

/// The name and the value of each process, variable and clock.
fn columns(
    model: &oracle::Model,
    names: &[Vec<String>; 2],
    moment: &Moment,
) -> [Vec<(String, Value)>; 3] {
    let locations = model.processes.iter().zip(&moment.state.locations);
    let clock = |(index, name): (usize, &String)| {
        (
            name.clone(),
            moment.clocks.get(ClockId(index + 1)).to_string().into(),
        )
    };
    [
        locations
            .map(|(process, location)| {
                (
                    process.name.clone(),
                    process.locations[location.0].name.clone().into(),
                )
            })
            .collect(),
        names[0]
            .iter()
            .cloned()
            .zip(moment.state.values.iter().map(|&value| value.into()))
            .collect(),
        names[1].iter().enumerate().map(clock).collect(),
    ]
}

fn edges(model: &oracle::Model, moment: &Moment) -> Vec<String> {
    let edge = |&(process, edge): &(oracle::ProcessId, oracle::EdgeId)| {
        let process = &model.processes[process.0];
        format!(
            "{}@{}",
            process.name, model.events[process.edges[edge.0].event.0]
        )
    };
    moment.step.iter().map(edge).collect()
}

/// The configurations of a run that the search found.
pub(super) fn replay(model: &Model, run: &Evidence) -> Result<Vec<Moment>, Failure> {
    model
        .moments(run)
        .ok_or_else(|| Failure::new("the oracle rejects the run, which is a bug in uta"))
}

pub(super) fn print(model: &Model, moments: &[Moment], output: &mut Output) {
    let model = oracle_model(&model.network);
    let names = [model.variable_names(), model.clock_names()];
    let lines = || {
        let header = moments
            .iter()
            .take(1)
            .flat_map(|moment| columns(&model, &names, moment))
            .flatten()
            .map(|(name, _)| name);
        let mut rows = vec![
            ["step", "wait", "time", "edges"]
                .map(str::to_owned)
                .into_iter()
                .chain(header)
                .collect(),
        ];
        for (number, moment) in moments.iter().enumerate() {
            let (wait, edges) = match number {
                0 => (String::new(), "(start)".to_owned()),
                _ => (moment.delay.to_string(), edges(&model, moment).join(" ")),
            };
            let values = columns(&model, &names, moment).into_iter().flatten();
            let values = values.map(|(_, value)| {
                value
                    .as_str()
                    .map_or_else(|| value.to_string(), str::to_owned)
            });
            rows.push(
                [number.to_string(), wait, moment.time.to_string(), edges]
                    .into_iter()
                    .chain(values)
                    .collect(),
            );
        }
        [String::new()].into_iter().chain(table(&rows))
    };
    let row = |moment: &Moment| {
        let [locations, variables, clocks] = columns(&model, &names, moment).map(Map::from_iter);
        json!({
            "wait": moment.delay.to_string(), "time": moment.time.to_string(), "edges": edges(&model, moment),
            "locations": locations, "variables": variables, "clocks": clocks,
        })
    };
    output.section("TRACE", lines, || moments.iter().map(row).collect());
}
