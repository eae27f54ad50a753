//! Checks task tables with known verdicts, which live outside the repository.
//!
//! `tasks/expected.tsv` stands beside the manifest that `UTA_CORPUS` names. Its tab-separated rows
//! have a file, its arguments and the verdicts that are right.

use crate::support::uta;
use std::path::Path;

#[test]
#[ignore = "needs UTA_CORPUS"]
fn corpus_of_task_tables_gives_its_verdicts() {
    let manifest = std::env::var("UTA_CORPUS").expect("UTA_CORPUS names the manifest");
    let folder = Path::new(&manifest).with_file_name("tasks");
    let rows = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
    let rows: Vec<_> = rows.lines().skip(1).collect();
    for row in &rows {
        let [file, arguments, verdicts, ..] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("short row: {row}")
        };
        let file = folder.join(file);
        let mut line = vec!["schedule", file.to_str().unwrap()];
        line.extend(arguments.split_whitespace());
        let run = uta(&line);
        let verdict = if run.status == 2 {
            "error"
        } else {
            run.key("SCHEDULABLE")
        };
        assert!(
            verdicts.split('|').any(|right| right == verdict),
            "{row}: {run:#?}"
        );
        assert_eq!(
            verdict == "false",
            run.stdout.contains("! misses"),
            "{row}: {run:#?}"
        );
    }
    assert!(!rows.is_empty(), "the manifest is empty");
    println!("{} task tables gave their verdicts", rows.len());
}
