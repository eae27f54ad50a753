//! Checks the queries in the corpus's folder `queries`, each with its evidence.
//!
//! Its manifest has tab-separated rows of a file, a query or `live LABELS`, and the answer.

use crate::support::{Folder, uta};
use std::path::Path;

#[test]
#[ignore = "needs UTA_CORPUS"]
fn corpus_of_queries_gives_its_answers_with_evidence() {
    let corpus = std::env::var("UTA_CORPUS").expect("UTA_CORPUS names the manifest");
    let (folder, scratch) = (Path::new(&corpus).with_file_name("queries"), Folder::new());
    let manifest = std::fs::read_to_string(folder.join("answers.tsv")).unwrap();
    let (rows, evidence) = (
        Vec::from_iter(manifest.lines().skip(1)),
        scratch.path("e.json"),
    );
    assert!(!rows.is_empty(), "the manifest is empty");
    for row in &rows {
        let [file, query, expected] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("not three columns: {row}")
        };
        let model = folder.join(file);
        let model = model.to_str().unwrap();
        let (command, key, question) = match query.strip_prefix("live ") {
            Some(labels) => ("live", "CYCLE", vec!["-l", labels, "--live"]),
            None => ("check", "RESULT", vec!["-q", query]),
        };
        let run = uta(&[
            command,
            model,
            question[0],
            question[1],
            "--evidence",
            &evidence,
        ]);
        assert_eq!(run.key(key), expected, "{row}: {run:#?}");
        let check = uta(&[&["verify", model, &evidence], &question[..]].concat());
        assert_eq!(check.get("RESULT"), Some(expected), "{row}: {check:#?}");
    }
    println!("{} queries gave their answers", rows.len());
}
