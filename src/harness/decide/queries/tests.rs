//! Tests that the property of questions can fail, and that its failures shrink and replay.

use super::engine::Manner;
use super::stories::judge_ending;
use crate::Model;
use crate::evidence::{Sequel, Story};
use crate::harness::campaign::shrink::Shrink;
use crate::harness::decide::configuration::limited;
use crate::harness::decide::deciders::Scrutiny;
use crate::harness::decide::subject::Subject;
use crate::harness::generate::inquiry::{Ask, Inquiry};
use crate::harness::{Choices, Coverage, FAMILIES, Replay};
use crate::query::Session;
use crate::search::Keep;
use uta_oracle::decide::Limits;

fn model(edge: &str) -> String {
    format!(
        "system:s\nevent:a\nclock:1:x\nint:1:0:1:0:n\nprocess:P
         location:P:start{{initial: : invariant: x<=2}}\nlocation:P:end{{labels: goal}}
         edge:P:start:{edge}"
    )
}

fn inquiry(text: &str) -> Inquiry {
    match Replay::read("test", text.as_bytes()) {
        Ok(Replay::Questions(inquiry)) => *inquiry,
        _ => panic!("no questions: {text}"),
    }
}

/// Gives the engine and the oracle different edges, as a faulty engine would behave.
fn outcome(question: &str, edges: [&str; 2], keep: Keep) -> Result<(), &'static str> {
    let Inquiry { case, asks, .. } = inquiry(&format!("#{question}\n{}", model(edges[0])));
    let subject = Subject::new(&case, Model::parse(&model(edges[1])).unwrap()).unwrap();
    let manner = Manner {
        together: false,
        public: false,
        scrutiny: Scrutiny {
            through_json: true,
            work: 1_000,
        },
    };
    let (ask, unused) = (&asks[0], &mut Coverage::default());
    let oracle = subject.decide(ask, false, Limits::new(10, 1_000)).unwrap();
    let engine = subject.put(&[ask], &limited(keep, 1), manner, unused);
    let compared = engine.and_then(|engine| oracle.compare(&engine[0], ask));
    compared.map_err(|found| found.property)
}

#[test]
fn each_kind_of_wrong_answer_is_noticed() {
    let (end, again) = ("end:a{provided: x>=2}", "start:a{provided: x>=2}");
    for (question, open, keep, property) in [
        (
            "query=E<> P.start && deadlock",
            end,
            Keep::Nothing,
            "result",
        ),
        ("query=A<> P.end", end, Keep::Path, "result"),
        ("query=x>1 --> goal", end, Keep::Zones, "evidence"),
        ("query=inf{goal}: x", end, Keep::Nothing, "result"),
        ("query=E<> goal && 1/n>0", end, Keep::Nothing, "query-fault"),
        (
            "query=A[] true",
            "end:a{provided: x>=2 : do: n=2}",
            Keep::Nothing,
            "fault",
        ),
        ("live=", again, Keep::Nothing, "result"),
        ("fastest=goal", end, Keep::Nothing, "result"),
        ("coverage=", again, Keep::Nothing, "result"),
    ] {
        let shut = &open.replace(">=", ">");
        assert_eq!(
            outcome(question, [open, shut], keep),
            Err(property),
            "{question}"
        );
        assert_eq!(
            outcome(question, [shut, open], keep),
            Err(property),
            "{question}"
        );
        assert_eq!(outcome(question, [open, open], keep), Ok(()), "{question}");
        assert_eq!(outcome(question, [shut, shut], keep), Ok(()), "{question}");
    }
}

#[test]
fn only_the_true_ending_passes() {
    use Sequel::*;
    for (edge, query, truth) in [
        ("end:a", "E[] true", 0),
        ("end:a{provided: x>2}", "E[] true", 1),
        ("start:a{do: x=0}", "E[] true", 2),
        ("start:a", "E[] true", 3),
    ] {
        let model = Model::parse(&model(edge)).unwrap();
        let (machine, reference) = (model.machine(None).unwrap(), model.reference());
        let (queries, options) = ([model.query(query).unwrap()], limited(Keep::Path, 1));
        let reply = Session::new(&machine, &queries, false).answer(0, &|| options.query(None));
        let support = &reply.findings.as_ref().ok().unwrap()[0].support;
        let mut story = Story::of(&machine, &reference, support).unwrap().unwrap();
        let ask = Ask::Query(model.query_tree(query).unwrap(), query.to_owned());
        let start = match story.sequel {
            Loop(start) | ZenoLoop(start) => start,
            _ => 0,
        };
        for (number, sequel) in [Idling, TimeLock, Loop(start), ZenoLoop(start)]
            .into_iter()
            .enumerate()
        {
            story.sequel = sequel;
            let judged = reference.with_system(None, |system, meaning| {
                Ok(judge_ending(system, meaning, &story, &ask, false).1)
            });
            assert_eq!(judged.unwrap(), number == truth, "{edge}: {sequel:?}");
        }
    }
}

#[test]
fn questions_shrink_and_are_saved_whole() {
    for (seed, family) in (0..).zip(
        FAMILIES
            .iter()
            .filter(|family| family.inquire(&mut Choices::from_bytes(&[])).is_some()),
    ) {
        let drawn = family.inquire(&mut Choices::from_seed(seed)).unwrap();
        let lines = |inquiry: &Inquiry| Vec::from_iter(inquiry.asks.iter().map(Ask::to_string));
        let read = inquiry(&drawn.to_string());
        assert_eq!(
            (lines(&read), read.non_zeno),
            (lines(&drawn), drawn.non_zeno)
        );
        let smallest = drawn.shrunk(|_| true);
        assert_eq!((smallest.asks.len(), smallest.non_zeno), (1, false));
        assert!(lines(&smallest)[0].len() < 25, "{smallest}");
        assert!(smallest.case.network.clocks.is_empty(), "{smallest}");
    }
    let long = inquiry(&format!(
        "#query=A[] goal or (x<1 and not deadlock)\n{}",
        model("end:a")
    ));
    let smallest = long.shrunk(|next| next.asks[0].to_string().contains("deadlock"));
    assert_eq!(smallest.asks[0].to_string(), "query=A[] deadlock");
}
