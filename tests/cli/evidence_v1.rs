//! Evidence of version 1 still verifies, and each way of spoiling it is rejected.

use crate::support::{Folder, Run, uta};
use serde_json::{Value, json};

const MODEL: &str = "examples/models/preemption.tck";

/// What the oracle's released reader makes of the file that `uta` writes today.
fn evidence(label: &str) -> Value {
    let folder = Folder::new();
    let path = folder.path("e.json");
    assert_eq!(
        uta(&["reach", MODEL, "-l", label, "--evidence", &path]).status,
        0
    );
    let evidence = uta_oracle::evidence::Evidence::read(&std::fs::read(path).unwrap());
    serde_json::to_value(evidence.unwrap()).unwrap()
}

pub fn verify(model: &str, evidence: &Value) -> Run {
    let folder = Folder::new();
    uta(&[
        "verify",
        model,
        &folder.write("e.json", evidence.to_string()),
    ])
}

/// The reason for which `evidence` is rejected once `spoil` has changed the list at `pointer`.
#[track_caller]
pub fn rejection(evidence: &Value, pointer: &str, spoil: impl FnOnce(&mut Vec<Value>)) -> String {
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
