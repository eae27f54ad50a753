//! Checks the models in the corpus's folder `reported`, on which `uta` once went wrong.
//!
//! Its manifest has tab-separated rows of a file, its labels, its verdict and what else holds.

use crate::support::{Folder, uta};
use std::path::Path;

#[test]
#[ignore = "needs UTA_CORPUS"]
fn corpus_of_reported_models_gives_its_verdicts_and_warnings() {
    let corpus = std::env::var("UTA_CORPUS").expect("UTA_CORPUS names the manifest");
    let folder = Path::new(&corpus).with_file_name("reported");
    let manifest = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
    let rows: Vec<_> = manifest.lines().skip(1).collect();
    assert!(!rows.is_empty(), "the manifest is empty");
    for row in rows {
        let [file, labels, expected, also] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("not four columns: {row}")
        };
        let model = folder.join(file);
        let run = uta(&["reach", model.to_str().unwrap(), "-l", labels]);
        let verdict = match run.status {
            2 => "error",
            _ => run.key("REACHABLE"),
        };
        assert_eq!(verdict, expected, "{row}: {run:#?}");
        let placed = |line: &str| line.contains(file) && line.contains(": warning: ");
        assert_eq!(
            run.stderr.lines().any(placed),
            also.starts_with("a warning"),
            "{row}: {run:#?}"
        );
        if also.contains("names the edge") {
            assert_eq!(run.stderr.matches("edge `").count(), 1, "{row}: {run:#?}");
        }
        let (scratch, model) = (Folder::new(), model.to_str().unwrap());
        let evidence = scratch.path("e.json");
        let with = |flag| {
            let run = uta(&["reach", model, "-l", labels, flag, "--evidence", &evidence]);
            assert_eq!(
                uta(&["verify", model, &evidence]).key("VALID"),
                "true",
                "{row}"
            );
            run
        };
        if let Some(time) = also.strip_prefix("--fastest arrives at time ") {
            assert_eq!(
                with("--fastest").key("EARLIEST"),
                format!(">={time}"),
                "{row}"
            );
        } else if let Some(names) = also.strip_prefix("--coverage names the locations ") {
            let names: Vec<_> = names.split(',').next().unwrap().split(" and ").collect();
            let run = with("--coverage");
            let named = |key, field| -> Vec<_> {
                let lines = run.stdout.lines().filter(|line| line.starts_with(key));
                lines
                    .map(|line| line.split(':').nth(field).unwrap())
                    .collect()
            };
            assert_eq!(named("UNREACHED_LOCATION", 1), names, "{row}");
            assert_eq!(named("UNUSED_EDGE", 2), names, "{row}");
        } else {
            assert_eq!(
                with("--trace").stdout.contains("(start)"),
                expected != "false",
                "{row}"
            );
        }
    }
}
