//! Random questions, on random models that are reshaped so that the answers are hard to get right.

mod predicates;
mod shapes;

pub(crate) use shapes::{MARKS, reshape};

use crate::harness::generate::choices::Choices;
use crate::harness::generate::growth::grow;
use crate::harness::generate::inquiry::{Ask, Inquiry};
use crate::harness::generate::models::Feature::{self, *};
use crate::harness::generate::models::generate;
use crate::harness::generate::uppaal::write_query;
use crate::model::Network;
use predicates::Author;
use uta_oracle::language::uppaal::tree::{Extremum, Query};

/// What the questions of a family are about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Topic {
    Safety,
    Deadlock,
    Bounds,
    MaximalRuns,
    LeadsTo,
    Live,
    NonZeno,
    /// The earliest time, and coverage.
    Extras,
    Several,
}

/// Each with its share of the models, in percent.
const FEATURES: [(usize, &[Feature]); 17] = [
    (45, &[Diagonals]),
    (30, &[Copies]),
    (25, &[Subtraction]),
    (15, &[Updates]),
    (12, &[ClockBound]),
    (12, &[Processes, Syncs]),
    (15, &[Processes, Syncs, Shared]),
    (10, &[Lockstep]),
    (15, &[Weak]),
    (20, &[Urgency]),
    (10, &[Initials]),
    (20, &[Variables]),
    (6, &[Variables, Statements]),
    (3, &[Variables, Grammar]),
    (10, &[Faults]),
    (4, &[Twins]),
    (2, &[Large]),
];

pub(crate) fn inquiry(topic: Topic, choices: &mut Choices) -> Inquiry {
    let chosen = FEATURES.iter().filter(|(share, _)| choices.chance(*share));
    let features: Vec<_> = chosen.flat_map(|(_, some)| *some).copied().collect();
    // Regions multiply with the clocks, so models with few get a second chance.
    let [first, second] = [(); 2].map(|()| generate(&features, choices));
    let clocks = |network: &Network| network.clock_names().len();
    let is_smaller = clocks(&second.network) < clocks(&first.network);
    let mut case = if is_smaller { second } else { first };
    reshape(&mut case.network, topic, choices);
    if choices.chance(25) {
        case = grow(case, choices);
    }
    case.labels.clear();
    let count = match topic {
        Topic::Several => 4 + choices.below(5),
        _ => 3,
    };
    let author = &mut Author::new(&case.network, choices);
    let asks = (0..count).map(|_| ask(topic, author)).collect();
    let non_zeno = topic == Topic::NonZeno || topic == Topic::Several && choices.chance(20);
    Inquiry {
        case,
        asks,
        non_zeno,
    }
}

fn ask(topic: Topic, author: &mut Author) -> Ask {
    use Topic::*;
    author.deadlock = if topic == Deadlock { 30 } else { 5 };
    let query = match topic {
        NonZeno => return ask(author.choices.pick(&[MaximalRuns, LeadsTo, Live]), author),
        Several => {
            let shared = [Safety, Safety, Safety, Deadlock, Deadlock, Bounds, Bounds];
            let topics = [&shared[..], &[MaximalRuns, LeadsTo]].concat();
            return ask(author.choices.pick(&topics), author);
        }
        Live => {
            let count = author.choices.pick(&[1, 0, 1, 2, 2, 2, 3]);
            return Ask::Live {
                labels: author.labels(count),
                at_once: author.choices.chance(35),
            };
        }
        Extras => {
            let ways = [(true, false), (true, false), (false, true), (true, true)];
            let (fastest, coverage) = author.choices.pick(&ways);
            let count = author.choices.pick(&[1, 1, 1, 2, usize::from(fastest)]);
            return Ask::Reach {
                labels: author.labels(count),
                fastest,
                coverage,
            };
        }
        Safety | Deadlock => {
            let sought = match topic {
                Deadlock => author.deadlocked(),
                _ => author.narrow(),
            };
            match author.choices.chance(50) {
                true => Query::Invariantly(author.opposite(sought)),
                false => Query::Possibly(sought),
            }
        }
        Bounds => Query::Bound {
            extremum: (author.choices).pick(&[Extremum::Supremum, Extremum::Infimum]),
            condition: author.choices.chance(88).then(|| author.condition()),
            measures: (0..author.choices.pick(&[1, 1, 1, 2, 3]))
                .map(|_| author.measure())
                .collect(),
        },
        MaximalRuns => {
            let goal = author.goal();
            match author.choices.chance(50) {
                true => Query::Always(author.opposite(goal)),
                false => Query::Eventually(goal),
            }
        }
        LeadsTo => Query::LeadsTo(author.condition(), author.goal()),
    };
    let text = write_query(&query, author.choices);
    Ask::Query(query, text)
}
