//! What a confirmed answer says, as one sentence.

use crate::checker::check::v1::{Fact, Verified, count};
use crate::checker::evidence::Covering;
use crate::checker::evidence::v2::{self, Answer, Document, Ending, Proof, Question, Run, Verdict};

pub(super) fn of(document: &Document, answer: &Answer) -> String {
    let clock_bound = document.clock_bound;
    if let Some(fact) = fact(document, answer) {
        return Verified { fact, clock_bound }.to_string();
    }
    let bound = clock_bound.map(|bound| format!("with every clock at most {bound}, "));
    let proofs = answer.findings.iter().map(|f| means(document, &f.proof));
    let proofs = proofs.collect::<Vec<_>>().join("; and by ");
    format!(
        "{}{}, by {proofs}",
        bound.unwrap_or_default(),
        claim(answer)
    )
}

/// The claims that version 1 has too are worded as there.
fn fact(document: &Document, answer: &Answer) -> Option<Fact> {
    Some(match (&answer.question, &answer.findings.first()?.proof) {
        (Question::Reach(labels), Proof::Run(run)) => Fact::Reachable {
            labels: labels.clone(),
            steps: steps(run),
        },
        (Question::Reach(labels), &Proof::Certificate(number)) => {
            let certificate = &document.certificates[number];
            Fact::Unreachable {
                labels: labels.clone(),
                covering: match certificate.covering {
                    v2::Covering::Inclusion => Covering::Inclusion,
                    v2::Covering::Simulation | v2::Covering::Mutual => Covering::Simulation,
                },
                states: certificate.state_count(),
                zones: certificate.node_count(),
            }
        }
        (&Question::Finite(kind), Proof::Pump(_)) => Fact::Infinite(kind),
        (&Question::Finite(kind), _) => Fact::Finite(kind),
        _ => return None,
    })
}

fn claim(answer: &Answer) -> String {
    let words: Vec<_> = answer
        .findings
        .iter()
        .map(|f| f.result.to_string())
        .collect();
    let (words, result) = (words.join(" "), answer.findings.first().map(|f| &f.result));
    let some = if result == Some(&Verdict::True) {
        "a"
    } else {
        "no"
    };
    match (&answer.question, result) {
        (Question::Earliest(labels), Some(Verdict::None)) => {
            format!("no state labelled {} is reachable", labels.join(","))
        }
        (Question::Earliest(labels), _) => format!(
            "the earliest time of a state labelled {} is {words}",
            labels.join(",")
        ),
        (_, Some(Verdict::Unused { locations, edges })) => {
            let (locations, edges) = (
                count(locations.len(), "location"),
                count(edges.len(), "edge"),
            );
            format!("the listed {locations} and {edges} are never used")
        }
        (
            Question::Live {
                labels,
                at_once,
                non_zeno,
            },
            _,
        ) => {
            let kind = if *non_zeno { "non-Zeno run" } else { "run" };
            let meets = match (labels.len(), at_once) {
                (0, _) => String::new(),
                (1, _) => format!(" and meets {} endlessly often", labels[0]),
                (_, true) => format!(" and meets {} at once endlessly often", labels.join(",")),
                (_, false) => format!(" and meets each of {} endlessly often", labels.join(",")),
            };
            format!("{some} {kind} has endless steps{meets}")
        }
        (Question::Query { text, non_zeno }, _) => {
            let runs = if *non_zeno { " over non-Zeno runs" } else { "" };
            format!("the query {text:?} gives {words}{runs}")
        }
        _ => format!("{some} fault is reachable"),
    }
}

fn means(document: &Document, proof: &Proof) -> String {
    let run = |run: &Run| format!("a run of {}", count(steps(run), "step"));
    let certificate = |number: usize| {
        let certificate = &document.certificates[number];
        let covering = match certificate.covering {
            v2::Covering::Inclusion => "inclusion",
            v2::Covering::Simulation => "simulation",
            v2::Covering::Mutual => "mutual simulation",
        };
        let zones = count(certificate.node_count(), "zone");
        format!(
            "{covering} with {zones} in {}",
            count(certificate.state_count(), "discrete state")
        )
    };
    match proof {
        Proof::Run(proof) => run(proof),
        Proof::Certificate(number) => certificate(*number),
        Proof::Bound {
            run: proof,
            certificate: number,
        } => format!("{} and {}", run(proof), certificate(*number)),
        Proof::Growth(proof) => format!(
            "{} into a loop on which {} grows",
            run(&proof.run),
            proof.clock
        ),
        Proof::Endless(proof) => {
            let ending = match &proof.ending {
                Ending::Waits => "that then waits for ever".to_owned(),
                Ending::Deadlock => "into a deadlock".to_owned(),
                Ending::Loop(repeat) => {
                    let time = if repeat.least_time == 0 {
                        "may be Zeno"
                    } else {
                        "lets time diverge"
                    };
                    format!(
                        "into a loop of {} that {time}",
                        count(repeat.steps.len(), "step")
                    )
                }
            };
            format!("{} {ending}", run(&proof.run))
        }
        Proof::Pump(_) => "a pumping cycle".to_owned(),
    }
}

fn steps(run: &Run) -> usize {
    run.moves.iter().filter(|m| !m.edges.is_empty()).count()
}
