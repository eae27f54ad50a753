//! Checks a corpus of models with known answers, which lives outside the repository.
//!
//! `UTA_CORPUS` names a manifest: tab-separated rows of a file, its labels, its verdict, its
//! number of discrete states and its size.

use crate::support::{Folder, uta};
use std::path::Path;

#[test]
#[ignore = "needs UTA_CORPUS"]
fn corpus_gives_its_answers() {
    let manifest = std::env::var("UTA_CORPUS").expect("UTA_CORPUS names the manifest");
    let (folder, mut rows) = (Folder::new(), 0);
    let evidence = folder.path("evidence.json");
    for row in std::fs::read_to_string(&manifest).unwrap().lines().skip(1) {
        let [file, labels, verdicts, states, size, ..] = row.split('\t').collect::<Vec<_>>()[..]
        else {
            panic!("short row: {row}")
        };
        if size == "stretch" {
            continue;
        }
        rows += 1;
        let model = Path::new(&manifest).with_file_name("").join(file);
        let model = model.to_str().unwrap();
        let run = uta(&["reach", model, "-l", labels]);
        let verdict = if run.status == 2 {
            "error"
        } else {
            run.key("REACHABLE")
        };
        assert!(
            verdicts.split('|').any(|expected| expected == verdict),
            "{row}: {run:#?}"
        );
        if !states.is_empty() {
            assert_eq!(
                uta(&["reach", model]).key("DISCRETE_STATES"),
                states,
                "{row}"
            );
        }
        if size == "quick" && run.status == 0 {
            assert_eq!(
                uta(&["reach", model, "-l", labels, "--evidence", &evidence]).key("REACHABLE"),
                verdict,
                "{row}"
            );
            let check = uta(&["verify", model, &evidence]);
            assert_eq!(check.key("VALID"), "true", "{row}: {check:#?}");
            assert_eq!(
                check.key("CLAIM").starts_with("a state labelled"),
                verdict == "true",
                "{row}"
            );
        }
    }
    assert!(rows > 0, "the manifest is empty");
    println!("{rows} models gave their answers");
}
