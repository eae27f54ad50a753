//! Parses a model, analyses it, searches it, and has the oracle verify the answer.
//!
//! `cargo run --example check -- examples/models/preemption.tck late`

use std::process::ExitCode;
use uta::{Evidence, MapKind, Model, Options};

fn check(path: &str, labels: &[String]) -> Result<(), Box<dyn std::error::Error>> {
    let model = Model::from_bytes(path, &std::fs::read(path)?)?;
    for warning in model.warnings() {
        eprintln!("{warning}");
    }

    let map = model.gmap(MapKind::Reduced)?;
    for (state, atoms) in map.sets() {
        println!("G({state}) = {{{}}}", atoms.join(", "));
    }
    for (state, atom) in map.cycle() {
        println!("pumped: {atom} at {state}");
    }

    let report = model.reach(&Options::new().labels(labels).evidence(true))?;
    println!(
        "{:?} after {} nodes",
        report.verdict, report.statistics.visited
    );

    if let Some(evidence) = report.evidence {
        // Evidence can be stored, and checked later by someone who distrusts the search.
        let mut file = Vec::new();
        evidence.write_json(&mut file)?;
        println!("verified: {}", model.verify(&Evidence::from_json(&file)?)?);
    }
    Ok(())
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let result = match arguments.split_first() {
        Some((path, labels)) => check(path, labels),
        None => Err("usage: check MODEL [LABEL...]".into()),
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
