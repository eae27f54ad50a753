//! Every decider on given questions about one given model.

use super::engine::Manner;
use super::opinion::{Knowledge, Opinion};
use crate::harness::decide::crosscheck::{Crosscheck, Row, SCRUTINY, configurations};
use crate::harness::decide::deciders::describe;
use crate::harness::decide::subject::Subject;
use crate::harness::findings::{Coverage, Disagreement, catching};
use crate::harness::generate::inquiry::Ask;
use crate::{Error, Model, Options};
use uta_oracle::decide::Limits;

/// One decider's answers, in the order of the questions.
fn row(decider: String, opinions: &[Opinion]) -> Row {
    let words = |opinion: &Opinion| {
        let word = |result: &Knowledge| match result {
            Knowledge::Exact(_) => result.to_string(),
            _ => "unknown".to_owned(),
        };
        let fault = opinion.has_fault().then(|| "fault".to_owned());
        let words: Vec<_> = opinion.results.iter().map(word).chain(fault).collect();
        words.join(",")
    };
    let answers: Vec<_> = opinions.iter().map(words).collect();
    let says_something = opinions.iter().any(|o| o.is_complete() || o.has_fault());
    let mut notes = Vec::new();
    for note in opinions.iter().flat_map(|opinion| &opinion.notes) {
        if !notes.contains(note) {
            notes.push(note.clone());
        }
    }
    Row {
        decider,
        answer: says_something.then(|| answers.join(";")),
        discrete_states: None,
        notes,
    }
}

/// Asks the `queries`, and if it is `live` also for a cycle through the labels of `question`.
/// With neither, it asks whether they are reachable.
pub(crate) fn crosscheck_queries(
    model: &Model,
    queries: &[String],
    live: bool,
    question: &Options,
    max_regions: usize,
) -> Result<Crosscheck, Error> {
    model.check_labels(&question.labels)?;
    model.machine(question.clock_bound)?;
    let mut asks = Vec::new();
    for text in queries {
        model
            .query(text)
            .map_err(|error| Error::Syntax(vec![error]))?;
        let tree = model.query_tree(text).expect("it was just read");
        asks.push(Ask::Query(tree, text.clone()));
    }
    asks.extend(live.then(|| Ask::Live {
        labels: question.labels.clone(),
        at_once: false,
    }));
    if asks.is_empty() {
        asks.push(Ask::Reach {
            labels: question.labels.clone(),
            fastest: false,
            coverage: false,
        });
    }
    let asks: Vec<_> = asks.iter().collect();
    let subject = Subject::of_model(model, question.clock_bound);
    let limits = Limits::new(u32::MAX, max_regions);
    let decide = |ask: &&Ask| {
        let opinion = subject.decide(ask, question.non_zeno, limits);
        opinion.map_err(|why| Disagreement::new("refusal", format!("{ask}: oracle: {why}")))
    };
    let mut heard = vec![("oracle".to_owned(), asks.iter().map(decide).collect())];
    let manner = Manner {
        together: true,
        public: false,
        scrutiny: SCRUTINY,
    };
    for options in configurations(question) {
        let opinions = catching(|| subject.put(&asks, &options, manner, &mut Coverage::default()));
        heard.push((describe(&options), opinions));
    }
    let (mut result, mut earlier) = (Crosscheck::default(), Vec::<Vec<Opinion>>::new());
    for (decider, opinions) in heard {
        match opinions {
            Ok(opinions) => {
                for (position, (opinion, ask)) in opinions.iter().zip(&asks).enumerate() {
                    let conflict =
                        |other: &Vec<Opinion>| other[position].compare(opinion, ask).err();
                    result
                        .disagreements
                        .extend(earlier.iter().find_map(conflict));
                }
                result.searches.push(row(decider, &opinions));
                earlier.push(opinions);
            }
            Err(disagreement) => {
                result.searches.push(Row::failed(decider, &disagreement));
                result.disagreements.push(disagreement);
            }
        }
    }
    Ok(result)
}
