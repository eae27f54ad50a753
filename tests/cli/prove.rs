//! `scripts/prove` passes only on the right answers. A script stands in for the solver.

use std::fs;
use std::process::Command;

const CLAIM: &str = "(assert premise)\n(assert (not claim))\n(check-sat)\n";
const TWIN: &str = ";- (not claim)\n;+ (not broken)\n";
const RIGHT: [&str; 3] = ["echo unsat", "echo sat", "echo sat"];

/// The exit status and output, when the solver runs these commands for the obligation, its
/// assumptions alone and its twin.
fn prove(twins: &str, [claim, assumptions, twin]: [&str; 3]) -> (Option<i32>, String) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.smt2"), [CLAIM, twins].concat()).unwrap();
    let answers = format!(
        "case $(cat) in *'(not claim)'*) {claim};; *'(not broken)'*) {twin};; *) {assumptions};; esac"
    );
    let output = Command::new(concat!(env!("CARGO_MANIFEST_DIR"), "/scripts/prove"))
        .arg("a.smt2")
        .current_dir(&folder)
        .env(
            "Z3",
            concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cli/mock-solver"),
        )
        .env("ANSWERS", answers)
        .output()
        .unwrap();
    (
        output.status.code(),
        String::from_utf8(output.stdout).unwrap(),
    )
}

#[track_caller]
fn fails(twins: &str, answers: [&str; 3], message: &str) {
    let (status, output) = prove(twins, answers);
    assert_eq!(status, Some(1), "{output}");
    assert!(output.contains(message), "{output}");
}

#[test]
fn a_proof_with_a_refuted_twin_passes() {
    let (status, output) = prove(TWIN, RIGHT);
    assert_eq!(status, Some(0), "{output}");
    assert!(
        output.ends_with("1 obligations proved, 1 twins refuted, 0 failures\n"),
        "{output}"
    );
}

#[test]
fn any_other_answer_fails() {
    let queries = [
        ("the obligation", "unsat", "sat"),
        ("its assumptions alone", "sat", "unsat"),
        ("twin 1", "sat", "unsat"),
    ];
    for (position, (query, right, wrong)) in queries.into_iter().enumerate() {
        for command in [
            format!("echo {wrong}"),
            format!("echo '(error)'; echo {right}"),
            format!("echo {right}; exit 1"),
            "echo unknown".to_owned(),
            "true".to_owned(),
        ] {
            let mut answers = RIGHT;
            answers[position] = &command;
            fails(TWIN, answers, &format!("{query}: expected {right}"));
        }
    }
}

#[test]
fn a_missing_or_malformed_twin_fails() {
    fails("", RIGHT, "it has no twin");
    fails(";- absent\n;+ other\n", RIGHT, "exactly once");
    fails(";- assert\n;+ other\n", RIGHT, "exactly once");
    fails(";+ other\n", RIGHT, "exactly once");
    fails(&format!("{TWIN};- premise"), RIGHT, "no ';+' line");
    fails(&format!(";- premise\n{TWIN}"), RIGHT, "no ';+' line");
}
