//! Evidence from the engine verifies, and each way of spoiling it is rejected.

use crate::support::{Folder, Run, uta};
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

fn verify(model: &str, evidence: &Value) -> Run {
    let folder = Folder::new();
    uta(&[
        "verify",
        model,
        &folder.write("e.json", evidence.to_string()),
    ])
}

/// The reason for which `evidence` is rejected once `spoil` has changed the list at `pointer`.
#[track_caller]
fn rejection(evidence: &Value, pointer: &str, spoil: impl FnOnce(&mut Vec<Value>)) -> String {
    let mut evidence = evidence.clone();
    spoil(
        evidence
            .pointer_mut(pointer)
            .unwrap()
            .as_array_mut()
            .unwrap(),
    );
    let run = verify(MODEL, &evidence);
    assert_eq!((run.status, run.key("VALID")), (1, "false"), "{pointer}");
    run.key("REASON").to_owned()
}

#[test]
fn a_run_with_a_changed_delay_or_a_skipped_step_is_rejected() {
    let (run, steps) = (evidence("delayed"), "/claim/reachable/steps");
    assert_eq!(verify(MODEL, &run).key("VALID"), "true");
    let last = run.pointer(steps).unwrap().as_array().unwrap().len() - 1;
    let reason = rejection(&run, steps, |steps| steps[last]["delay"] = json!("1/1000"));
    assert!(reason.contains(&format!("step {}", last + 1)), "{reason}");
    for skipped in 0..=last {
        rejection(&run, steps, |steps| drop(steps.remove(skipped)));
    }
}

#[test]
fn a_certificate_with_anything_left_out_is_rejected() {
    let (certificate, states) = (evidence("late"), "/claim/unreachable/states");
    assert_eq!(verify(MODEL, &certificate).key("VALID"), "true");
    rejection(&certificate, states, Vec::clear);
    for (index, state) in certificate
        .pointer(states)
        .unwrap()
        .as_array()
        .unwrap()
        .iter()
        .enumerate()
    {
        rejection(&certificate, states, |states| drop(states.remove(index)));
        for zone in 0..state["zones"].as_array().unwrap().len() {
            rejection(&certificate, &format!("{states}/{index}/zones"), |zones| {
                drop(zones.remove(zone))
            });
        }
        // No step leaves this state, so its set may be empty.
        if state["locations"][0] == "delayed" {
            continue;
        }
        for atom in 0..state["g"].as_array().unwrap().len() {
            let reason = rejection(&certificate, &format!("{states}/{index}/g"), |g| {
                drop(g.remove(atom))
            });
            assert!(
                reason.contains(state["locations"][0].as_str().unwrap()),
                "{reason}"
            );
        }
    }
    // Clock 3 is `since`, which the first state lets grow until an interrupt comes.
    rejection(&certificate, &format!("{states}/0/zones/0"), |zone| {
        zone.push(json!([3, 0, "<=", 1]))
    });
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

/// Files of format version 1, as the first release wrote them. They are never regenerated.
#[test]
fn stored_evidence_still_verifies() {
    for claim in ["reachable", "unreachable", "finite", "infinite"] {
        let run = uta(&[
            "verify",
            "tests/formats/evidence-1/model.tck",
            &format!("tests/formats/evidence-1/{claim}.json"),
        ]);
        assert_eq!(run.key("VALID"), "true", "{claim}");
    }
}
