//! Reading evidence files.

use crate::build::*;
use uta_oracle::check::verify;
use uta_oracle::evidence::{Evidence, ReadError};
use uta_oracle::model::Relation;

const FILE: &str = r#"{"format": "uta-evidence", "version": 1, "clock_bound": 2,
"processes": ["P"], "variables": [], "clocks": ["x1"],
"claim": {"unreachable": {"labels": ["p1"], "covering": "simulation", "states": [
{"locations": ["p0"], "values": [], "g": [[1, 0, "<=", 2], [0, 1, "<", -2]], "zones": [[]]}]}}}"#;

fn read(text: &str) -> Result<Evidence, ReadError> {
    Evidence::read(text.as_bytes())
}

#[test]
fn a_file_reads_verifies_and_writes_back() {
    let evidence = read(FILE).unwrap();
    let model = automaton(1, &[edge(0, 1, &[bound(1, Relation::Gt, 2)], &[])]);
    assert!(verify(&model, &evidence).is_ok());
    assert_eq!(
        serde_json::to_string(&evidence).unwrap(),
        FILE.replace([' ', '\n'], "")
    );
    assert_eq!(read(&format!("\u{feff}{FILE}\r\n")), Ok(evidence));
}

#[test]
fn every_truncation_is_refused() {
    for end in 0..FILE.len() {
        assert!(
            matches!(read(&FILE[..end]), Err(ReadError::Syntax { .. })),
            "{end}"
        );
    }
}

#[test]
fn another_format_or_version_is_named_whatever_else_the_file_holds() {
    assert_eq!(
        read(&FILE.replace("\"version\": 1", "\"version\": 2")),
        Err(ReadError::Version(2))
    );
    assert_eq!(
        read(r#"{"new": [{}], "version": 7, "claim": ["#),
        Err(ReadError::Version(7))
    );
    assert_eq!(
        read(r#"{"version": 7, "format": "svg"}"#),
        Err(ReadError::Format("svg".to_owned()))
    );
}

#[test]
fn a_wrong_shape_is_refused_with_its_position() {
    let error = read(&FILE.replace("\"values\"", "\"valves\""))
        .unwrap_err()
        .to_string();
    assert!(
        error.starts_with("line 4, column 30: unknown field `valves`"),
        "{error}"
    );
    for text in [
        FILE.replace("\"<=\"", "\">\""),
        FILE.replace("-2]", "-99999999999999999999]"),
        FILE.replace("-2]", "-2.5]"),
        FILE.replace("[0, 1,", "[-1, 1,"),
        FILE.replace("\"version\": 1,", "\"version\": 1, \"version\": 2,"),
        FILE.replace("\"version\": 1,", ""),
        FILE.replace("unreachable", "likely"),
        format!("{FILE}{FILE}"),
        format!("{{\"deep\": {}", "[".repeat(100_000)),
        r#"["svg", 9, null, [], [], [], {"finite": {"map": "plain", "states": []}}]"#.to_owned(),
    ] {
        assert!(
            matches!(read(&text), Err(ReadError::Syntax { .. })),
            "{text}"
        );
    }
}
