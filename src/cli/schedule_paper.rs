//! `uta table2`.

use super::output::table;
use super::{Failure, Output, Status};
use crate::schedule::paper::{EDF_ROWS, GAIN_ROWS, gain, tuning};

use crate::{MapKind, Options};
use serde_json::{Value, json};
use std::time::{Duration, Instant};

/// Run the experiments of the paper's Table 2 and print them beside the published figures
#[derive(clap::Args)]
#[command(after_help = "Example:\n  uta table2")]
pub(super) struct Args {
    /// Leave out the products of A_gain
    #[arg(long)]
    edf_only: bool,
}

/// Rows with the same keys, as a table or as an array.
fn print_rows(key: &str, rows: Vec<Value>, output: &mut Output) {
    let cell = |value: &Value| match value {
        Value::Null => "-".to_owned(),
        Value::String(text) => text.clone(),
        Value::Number(number) if number.is_f64() => {
            format!("{:.3}", number.as_f64().unwrap_or_default())
        }
        other => other.to_string(),
    };
    let objects = || rows.iter().filter_map(Value::as_object);
    let header = objects().take(1).map(|row| row.keys().cloned().collect());
    let cells = objects().map(|row| row.values().map(cell).collect());
    let lines = table(&header.chain(cells).collect::<Vec<_>>());
    let spaced = || [String::new()].into_iter().chain(lines);
    output.section(key, spaced, || rows.into());
}

pub(super) fn run(args: Args, output: &mut Output) -> Result<Status, Failure> {
    super::unknown_until_answered("AGREE");
    let (mut rows, mut agree, mut total) = (Vec::new(), true, Duration::ZERO);
    for row in &EDF_ROWS {
        let started = Instant::now();
        let mut nodes = 0;
        let (answer, model) = row.decide(&mut |model, options| {
            let report = model.reach(options)?;
            nodes += report.statistics.visited;
            Ok(report)
        })?;
        let time = started.elapsed();
        let (verdict, published) = row.published.unzip();
        if verdict.is_some() {
            agree &= answer.schedulable() == verdict;
            total += time;
        }
        let finite = model.gmap(MapKind::Plain)?.is_finite();
        rows.push(json!({
            "model": row.name, "schedulable": answer.schedulable(), "paper": verdict,
            "nodes": nodes, "paper_nodes": published.map(|p| p.nodes),
            "seconds": time.as_secs_f64(), "paper_seconds": published.map(|p| p.seconds),
            "plain_map": if finite { "finite" } else { "infinite" },
        }));
    }
    output.key("AGREE", agree);
    output.seconds("PUBLISHED_EDF_ROWS_SECONDS", total);
    print_rows("EDF", rows, output);
    if !args.edf_only {
        print_rows("GAIN", gain_rows()?, output);
    }
    Ok(if agree {
        Status::Answer
    } else {
        Status::FailedCheck
    })
}

fn gain_rows() -> Result<Vec<Value>, Failure> {
    let mut rows = Vec::new();
    for (copies, nodes, times) in GAIN_ROWS {
        let model = gain(copies)?;
        let maps = [("reduced", MapKind::Reduced), ("plain", MapKind::Plain)];
        for ((name, map), seconds) in maps.into_iter().zip(times) {
            let started = Instant::now();

            let report = model.reach(&Options {
                tuning: tuning(),
                ..Options::new().gmap(map)
            })?;
            rows.push(json!({
                "model": format!("A_gain x {copies} (reconstruction)"), "map": name,
                "nodes": report.statistics.visited, "paper_nodes": nodes,
                "seconds": started.elapsed().as_secs_f64(), "paper_seconds": seconds,
            }));
        }
    }
    Ok(rows)
}
