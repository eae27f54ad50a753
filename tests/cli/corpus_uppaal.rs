//! Checks public UPPAAL models, which live outside the repository.
//!
//! `UTA_UPPAAL_MODELS` names their folder. `UTA_UPPAAL_ANSWERS` names tab-separated rows
//! of a file, a query and its result.

use crate::support::{Folder, uta};
use std::path::PathBuf;

/// Where a model breaks UPPAAL's own grammar: this one has a stray `=` among its locations.
const MALFORMED: &str = "farkasrebus_critical-2-25-50.xta:42:82:";

fn setting(name: &str) -> PathBuf {
    std::env::var_os(name)
        .unwrap_or_else(|| panic!("{name} is not set"))
        .into()
}

#[test]
#[ignore = "needs UTA_UPPAAL_MODELS"]
fn each_model_is_read_or_refused_by_name() {
    let mut read = 0;
    for entry in setting("UTA_UPPAAL_MODELS").read_dir().unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_name().unwrap().to_str().unwrap();
        if name.ends_with(".q") {
            continue;
        }
        match uta::Model::from_bytes(name, &std::fs::read(&path).unwrap()) {
            Ok(_) => read += 1,
            Err(error) => {
                let is_named = error.to_string().contains("supported");
                let is_malformed = error.to_string().starts_with(MALFORMED);
                assert!(
                    name.starts_with("refuse-") && is_named || is_malformed,
                    "{error}"
                );
            }
        }
    }
    assert!(read > 0, "the folder is empty");
}

#[test]
#[ignore = "needs UTA_UPPAAL_MODELS and UTA_UPPAAL_ANSWERS"]
fn saved_answers_are_given() {
    let table = std::fs::read_to_string(setting("UTA_UPPAAL_ANSWERS")).unwrap();
    let rows: Vec<Vec<_>> = table
        .lines()
        .skip(1)
        .map(|row| row.split('\t').collect())
        .collect();
    assert!(!rows.is_empty(), "the table is empty");
    let folder = Folder::new();
    let evidence = folder.path("evidence.json");
    for rows in rows.chunk_by(|a, b| a[0] == b[0]) {
        let model = setting("UTA_UPPAAL_MODELS").join(rows[0][0]);
        let model = model.to_str().unwrap();
        let mut arguments = vec!["check", model, "--evidence", &evidence];
        arguments.extend(rows.iter().flat_map(|row| ["-q", row[1]]));
        let run = uta(&arguments);
        let results = run
            .stdout
            .lines()
            .filter_map(|line| line.strip_prefix("RESULT "));
        assert!(
            results.eq(rows.iter().map(|row| row[2])),
            "{rows:?}: {run:#?}"
        );
        assert_eq!(
            uta(&["verify", model, &evidence]).key("VALID"),
            "true",
            "{model}"
        );
    }
}
