//! Every case in `snapshots/regressions/` still gives its snapshot. `scripts/add-regression` adds one.

use crate::snapshots::{assert_snapshot, transcript};
use crate::support::uta;
use clap::ValueEnum;
use std::path::Path;
use uta::harness::FuzzTarget;

/// All deciders must agree on the case. Gives the number of discrete states, the verdict for the
/// labels that the model's first lines name, and the map.
fn report(path: &str, model: &[u8]) -> String {
    let text = String::from_utf8_lossy(model);
    let replayed = uta(&["difftest", "--replay", path]);
    assert!(matches!(replayed.status, 0 | 2), "{path}: {replayed:#?}");
    if text.contains("#choices=") {
        return replayed.stderr + &replayed.stdout;
    }
    let flag = |name: &str| {
        let value = text
            .lines()
            .find_map(|line| line.strip_prefix(&format!("#{name}=")));
        value
            .filter(|value| !value.is_empty())
            .map_or(String::new(), |value| format!(" --{name} {value}"))
    };
    let explore = format!("reach --max-states 10000{}", flag("clock-bound"));
    let mut report = transcript(&explore, model);
    if replayed.status == 2 {
        assert!(report.ends_with("[exit 2]\n"), "{path}: {replayed:#?}");
    }
    if report.ends_with("[exit 2]\n") {
        return report;
    }
    report += &transcript(&(explore + &flag("labels")), model);
    report + &transcript(&format!("gmap --pruned{}", flag("clock-bound")), model)
}

#[test]
fn regressions_give_their_snapshots() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("snapshots/regressions");
    let mut cases = 0;
    for path in folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
    {
        let [name, extension] =
            [path.file_stem(), path.extension()].map(|part| part.unwrap().to_str().unwrap());
        let bytes = std::fs::read(&path).unwrap();
        let replay = |target: FuzzTarget| {
            target
                .check(&bytes)
                .unwrap_or_else(|found| panic!("{name}: {found}"))
        };
        let text = match extension {
            "snap" | "new" => continue,
            "tck" => {
                replay(FuzzTarget::Parser);
                report(path.to_str().unwrap(), &bytes)
            }
            target => {
                let exercised = replay(FuzzTarget::from_str(target, false).unwrap());
                exercised
                    .iter()
                    .map(|(what, count)| format!("{what} {count}\n"))
                    .collect()
            }
        };
        assert_snapshot("regressions", name, &text);
        cases += 1;
    }
    assert!(cases > 0);
}
