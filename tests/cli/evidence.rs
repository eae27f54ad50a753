//! Evidence from the engine verifies, answers just its question, and is rejected once spoilt.

use crate::evidence_v1::{rejection, verify};
use crate::support::{Folder, Run, uta, uta_with_input};
use serde_json::{Value, json};

const MODEL: &str = "examples/models/preemption.tck";

fn evidence(label: &str) -> Value {
    let folder = Folder::new();
    let path = folder.path("e.json");
    assert_eq!(
        uta(&["reach", MODEL, "-l", label, "--evidence", &path]).status,
        0
    );
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}

fn length(evidence: &Value, pointer: &str) -> usize {
    evidence.pointer(pointer).unwrap().as_array().unwrap().len()
}

#[test]
fn a_run_with_a_changed_delay_or_a_skipped_move_is_rejected() {
    let (run, moves) = (evidence("delayed"), "/answers/0/findings/0/proof/run/moves");
    assert_eq!(
        (&run["version"], verify(MODEL, &run).status),
        (&json!(2), 0)
    );
    let last = length(&run, moves) - 1;
    rejection(&run, moves, |moves| moves[last]["delay"] = json!("1/1000"));
    for skipped in 0..=last {
        rejection(&run, moves, |moves| drop(moves.remove(skipped)));
    }
}

#[test]
fn a_missing_or_wrong_hint_is_rejected() {
    let (certificate, states) = (evidence("late"), "/certificates/0/states");
    assert_eq!(verify(MODEL, &certificate).key("VALID"), "true");
    rejection(&certificate, "/certificates/0/start", Vec::clear);
    let mut spoilt = 0;
    for state in 0..length(&certificate, states) {
        for node in 0..length(&certificate, &format!("{states}/{state}/nodes")) {
            let hints = format!("{states}/{state}/nodes/{node}/hints");
            for hint in 0..length(&certificate, &hints) {
                rejection(&certificate, &hints, |hints| drop(hints.remove(hint)));
                let next = |hint: &Value| json!((hint.as_u64().unwrap() + 1) % 7);
                rejection(&certificate, &hints, |hints| {
                    hints[hint] = next(&hints[hint])
                });
                spoilt += 1;
            }
        }
    }
    assert_eq!(spoilt, 9);
}

/// Runs `command` with `--evidence`, and gives a way to verify the file with more arguments.
fn written(command: &[&str]) -> impl Fn(&[&str]) -> Run + use<> {
    let (folder, model) = (Folder::new(), command[1].to_owned());
    let run = uta(&[command, &["--evidence", &folder.path("e.json")]].concat());
    assert_eq!(run.status, 0, "{run:#?}");
    move |question| uta(&[&["verify", &model, &folder.path("e.json")], question].concat())
}

#[test]
fn a_bounded_proof_does_not_answer_the_unbounded_question() {
    let verify = written(&["reach", MODEL, "-l", "delayed", "--clock-bound", "0"]);
    assert_eq!(verify(&[]).status, 0);
    let asked = verify(&["-l", "delayed", "--clock-bound", "0"]);
    assert_eq!((asked.status, asked.key("RESULT")), (0, "false"));
    for other in [
        &["-l", "delayed"][..],
        &["-l", "delayed", "--clock-bound", "1"],
        &["--clock-bound", "1"],
    ] {
        let run = verify(other);
        assert_eq!((run.status, run.key("VALID")), (1, "false"), "{other:?}");
        assert!(run.key("REASON").contains("clock bound 0"), "{run:#?}");
    }
}

#[test]
fn evidence_answers_only_its_own_question() {
    let verify = written(&["reach", MODEL, "-l", "late,delayed"]);
    assert_eq!(
        verify(&["-l", "delayed, late", "--expect", "false"]).status,
        0
    );
    assert_eq!(
        verify(&["-l", "delayed,late", "--expect", "true"]).status,
        1
    );
    assert_eq!(verify(&["-l", "lat"]).status, 2);
    let both = "late,delayed";
    for other in [
        &["-l", "late"][..],
        &["-l", ""],
        &["-l", both, "--live"],
        &["-l", both, "--fastest"],
        &["--coverage"],
    ] {
        assert_eq!(verify(other).key("VALID"), "false", "{other:?}");
    }
    let verify = written(&["live", MODEL, "-l", "late"]);
    assert_eq!(verify(&["-l", "late", "--live"]).key("RESULT"), "false");
    assert_eq!(verify(&["-l", "late"]).key("VALID"), "false");
    assert_eq!(
        verify(&["-l", "late", "--live", "--non-zeno"]).key("VALID"),
        "false"
    );
}

#[test]
fn a_file_of_version_1_can_be_asked_too() {
    let files = ["model.tck", "finite.json"].map(|name| format!("tests/formats/evidence-1/{name}"));
    let run = uta(&["verify", &files[0], &files[1], "-l", ""]);
    assert_eq!((run.status, run.key("VALID")), (1, "false"));
}

#[test]
fn a_fault_comes_with_its_run() {
    let folder = Folder::new();
    let start = "system:s\nevent:e\nclock:1:x\nint:1:0:1:0:n\nprocess:P\nlocation:P:b{labels: b}\n";
    let faulty = [
        (
            "location:P:a{initial:}\nedge:P:a:a:e{provided: x==3 : do: x=0; n=n+1}",
            2,
        ),
        (
            "location:P:a{initial:}\nlocation:P:c{invariant: x<=1/n}\nedge:P:a:c:e{provided: x>1}",
            1,
        ),
        ("location:P:a{initial: : invariant: x<=1/n}", 0),
    ];
    for ((rest, steps), threads) in faulty
        .into_iter()
        .flat_map(|case| [(case, "1"), (case, "3")])
    {
        let (model, file) = (
            folder.write("m.tck", [start, rest].concat()),
            folder.path("e.json"),
        );
        for command in ["reach", "live"] {
            let flags = [
                "--trace",
                "--json",
                "--evidence",
                &file,
                "--threads",
                threads,
            ];
            let run = uta(&[&[command, &model, "-l", "b"], &flags[..]].concat());
            assert_eq!(run.status, 2, "{run:#?}");
            let trace = &serde_json::from_str::<Value>(&run.stdout).unwrap()["trace"];
            assert!(trace.as_array().unwrap().len() >= steps, "{run:#?}");
            let claim = uta(&["verify", &model, &file]);
            assert!(
                claim.key("CLAIM").starts_with("a fault is reachable"),
                "{claim:#?}"
            );
            assert!(
                claim.key("CLAIM").contains(&format!("{steps} step")),
                "{claim:#?}"
            );
            assert_eq!(uta(&["verify", &model, &file, "-l", "b"]).status, 1);
        }
    }
}

#[test]
fn a_long_file_is_read_as_a_stream_and_a_timeout_ends_the_check() {
    // Past the first megabytes nothing is looked at twice, and no limit on length applies.
    let text = evidence("late").to_string();
    let padded = text.replacen(
        "\"answers\"",
        &format!("{}\"answers\"", " ".repeat(5 << 20)),
        1,
    );
    assert_eq!(
        uta_with_input(&["verify", MODEL, "-"], &padded).key("VALID"),
        "true"
    );
    let run = uta_with_input(&["verify", MODEL, "-", "--timeout", "0"], &padded);
    assert_eq!((run.status, run.key("VALID")), (3, "unknown"));
    assert!(run.key("REASON").contains("time limit"), "{run:#?}");
}

#[test]
fn evidence_is_judged_by_the_models_meaning() {
    let (folder, certificate) = (Folder::new(), evidence("late"));
    let text = std::fs::read_to_string(MODEL).unwrap();
    let respelt = text
        .replace(
            "clock:1:work\nclock:1:age",
            "clock:1:age\n# moved\nclock:1:work",
        )
        .replace("age>9", "9<age");
    assert_ne!(respelt, text);
    assert_eq!(
        verify(&folder.write("same.tck", respelt), &certificate).key("VALID"),
        "true"
    );
    assert_eq!(
        verify(
            &folder.write("tighter.tck", text.replace("age>9", "age>8")),
            &certificate
        )
        .key("VALID"),
        "false"
    );
    assert_eq!(
        verify("examples/models/subtraction.tck", &certificate).key("VALID"),
        "false"
    );
}

#[test]
fn a_truncated_file_is_bad_input() {
    let (folder, text) = (Folder::new(), evidence("late").to_string());
    for length in [0, 10, text.len() / 2, text.len() - 1] {
        let run = uta(&["verify", MODEL, &folder.write("e.json", &text[..length])]);
        assert_eq!((run.status, run.get("VALID")), (2, None), "{run:#?}");
        assert!(run.stderr.contains("line 1, column"), "{run:#?}");
    }
}

#[test]
fn a_trace_has_exact_times_through_strict_bounds() {
    let folder = Folder::new();
    let model = "system:s\nevent:e\nclock:1:x\nclock:1:y\nprocess:P\nlocation:P:a{initial:}\nlocation:P:b\nlocation:P:c{labels: c}\n\
                 edge:P:a:b:e{provided: x>2 : do: y=x-2; x=0}\nedge:P:b:c:e{provided: x>0 && y<1}";
    let run = uta(&[
        "reach",
        &folder.write("m.tck", model),
        "-l",
        "c",
        "--trace",
        "--json",
    ]);
    let trace = &serde_json::from_str::<Value>(&run.stdout).unwrap()["trace"];
    assert_eq!(
        [
            &trace[1]["time"],
            &trace[2]["wait"],
            &trace[2]["clocks"]["y"]
        ],
        ["7/3", "1/3", "2/3"]
    );
}
