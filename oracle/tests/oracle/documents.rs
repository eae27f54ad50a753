//! Writing, reading and converting evidence of version 2.

use crate::build::*;
use std::ops::ControlFlow::{Break, Continue};
use uta_oracle::check::verify;
use uta_oracle::evidence::v2::*;
use uta_oracle::evidence::{self, Evidence};
use uta_oracle::model::Relation;

const FILE: &str = r#"{"format":"uta-evidence","version":2,"clock_bound":2,
"processes":["P"],
"locations":[["p1","p0"]],
"variables":[],
"clocks":["x1"],
"answers":[
{"question":{"reach":["p1"]},"findings":[{"result":"false","proof":{"certificate":0}}]}],
"certificates":[
{"covering":"simulation","timer":false,"start":[0],
"atoms":[[1,0,"<=",2],[0,1,"<",-2]],
"sets":[[0,1]],
"states":[
{"locations":[1],"values":[],"g":0,"nodes":[{"zone":[0],"hints":[]}]}]}]}
"#;

fn parse(text: &str) -> Result<File, String> {
    read(text.as_bytes(), &mut |_| Continue(())).map_err(|error| error.to_string())
}

fn text(document: &Document) -> String {
    let mut bytes = Vec::new();
    document.write(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn example() -> Document {
    let mut certificate = Certificate::new(Covering::Simulation);
    let g = certificate.set(written([le(1, 0, 2), lt(0, 1, -2)]));
    certificate.push_state([1], [], g, None);
    certificate.push_node(written([le(1, 0, 2)]), None, []);
    certificate.start.push(NodeId(0));
    let mut document = Document::default();
    document.clock_bound = Some(2);
    document.processes = strings(&["P"]);
    document.locations = vec![strings(&["p1", "p0"])];
    document.clocks = strings(&["x1"]);
    let proof = Proof::Certificate(document.push_certificate(certificate));
    let question = Question::Reach(strings(&["p1"]));
    document
        .answers
        .push(Answer::new(question, Verdict::False, proof));
    document
}

#[test]
fn a_document_is_read_back_in_any_order_of_keys() {
    assert_eq!(text(&example()), FILE);
    let sorted = serde_json::from_str::<serde_json::Value>(FILE).unwrap();
    for text in [
        FILE.to_owned(),
        format!("\u{feff}{FILE}"),
        format!("{sorted:#}"),
    ] {
        assert_eq!(parse(&text), Ok(File::Version2(example())));
    }
}

#[test]
fn every_optional_field_is_read_back() {
    let mut document = example();
    let certificate = &mut document.certificates[0];
    (certificate.timer, certificate.deadline) = (true, Some(4));
    let cuts = certificate.set(written([lt(2, 0, 1)]));
    certificate.push_state([0], [-7], cuts, Some(cuts));
    certificate.push_node([], Some(3), [NodeId(1), NodeId(0)]);
    let edge = alone(&automaton(0, &[edge(0, 0, &[], &[])]), 0).remove(0);
    let step = vec![EdgeName::new(edge, vec![1, -2])];
    let run = Run::new(
        strings(&["{\"delay\""]),
        vec![Move::new("1/2", step.clone())],
    );
    let ending = Ending::Loop(Loop::new(written([lt(1, 0, 1)]), vec![step], 1));
    let proof = Proof::Endless(Endless::new(run, 1, ending));
    document
        .answers
        .push(Answer::new(Question::Fault, Verdict::Above(-3), proof));
    assert_eq!(parse(&text(&document)), Ok(File::Version2(document)));
}

#[test]
fn a_wrong_file_is_refused_with_its_position() {
    for end in 0..FILE.len() - 1 {
        assert!(parse(&FILE[..end]).unwrap_err().starts_with("line "));
    }
    for (from, to, message) in [
        (
            "\"hints\"",
            "\"tips\"",
            "line 13, column 63: unknown field `tips`",
        ),
        ("\"clocks\"", "\"claim\"", "unknown field `claim`"),
        ("\"clocks\"", "\"variables\"", "duplicate field `variables`"),
        ("\"variables\":[],", "", "missing field `variables`"),
        ("\"g\":0", "\"g\":-1", "expected u32"),
        (
            "\"version\":2",
            "\"new\":[{}],\"version\":3",
            "has version 3",
        ),
        ("uta-evidence", "svg", "format is \"svg\""),
        ("]}]}\n", "]}]}{}", "trailing characters"),
    ] {
        let error = parse(&FILE.replace(from, to)).unwrap_err();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn the_observer_stops_a_reading() {
    let endless = std::io::repeat(b' ');
    let outcome = read(endless, &mut |progress| match progress {
        Progress::Reading { bytes: ..100_000 } => Continue(()),
        _ => Break(()),
    });
    assert!(matches!(outcome, Err(ReadError::Stopped)));
}

#[test]
fn each_reader_takes_the_other_version() {
    let old = Evidence::read(FILE.as_bytes()).unwrap();
    let model = automaton(1, &[edge(0, 1, &[bound(1, Relation::Gt, 2)], &[])]);
    assert!(verify(&model, &old).is_ok());
    assert_eq!(
        parse(&serde_json::to_string(&old).unwrap()),
        Ok(File::Version1(old))
    );
    for (from, to) in [
        ("reach", "earliest"),
        ("\"timer\":false", "\"timer\":true"),
        ("\"g\":0", "\"g\":1"),
    ] {
        let refused = Evidence::read(FILE.replace(from, to).as_bytes());
        assert_eq!(refused, Err(evidence::ReadError::Version(2)));
    }
}
