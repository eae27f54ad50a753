//! What any random model may be given once it is drawn: sizes, labels, names and a spelling.
//!
//! Each of these is drawn after the model and does nothing when the choices have run out. Choices
//! that were saved before it existed therefore still give their model, and so it must stay.

mod names;
mod states;

pub(crate) use names::{has_odd_names, name_plainly};

use crate::harness::generate::case::{Case, Wording};
use crate::harness::generate::choices::Choices;
use crate::harness::generate::spelling::{Encoding, Style};
use crate::model::{Conjunct, Expr, Operator, Origin};

type Growth = fn(&mut Case, &mut Choices);

/// Each with its share of the models, in percent.
const GROWTHS: [(usize, Growth); 9] = [
    (25, names::share_labels),
    (4, states::add_lone_party),
    (30, guard_weak_edges),
    (25, states::spread_events),
    (12, states::fill_words),
    (3, states::add_bystanders),
    (2, states::spread_locations),
    (12, names::rename),
    (88, respell),
];

pub(crate) fn grow(mut case: Case, choices: &mut Choices) -> Case {
    for (percent, growth) in GROWTHS {
        if choices.chance(percent) {
            growth(&mut case, choices);
        }
    }
    case
}

/// A weak party's edge may have a guard that is constant, and even false.
fn guard_weak_edges(case: &mut Case, choices: &mut Choices) {
    let network = &mut case.network;
    for party in network.syncs.iter().flatten().filter(|party| party.weak) {
        let edges = network.processes[party.process].edges.iter_mut();
        for edge in edges.filter(|edge| edge.event == party.event) {
            let [a, b, c] = [0; 3].map(|_| Expr::Const(choices.pick(&[1, 2, 0, -1])));
            let tests = [
                Expr::binary(Operator::Add, a.clone(), b.clone()).negated(),
                Expr::Not(Box::new(Expr::And(vec![a.clone(), b.clone()]))),
                Expr::If(Box::new([a, b, c])),
            ];
            edge.guard.extend(
                choices
                    .chance(50)
                    .then(|| Conjunct::Test(choices.pick(&tests))),
            );
        }
    }
}

fn respell(case: &mut Case, choices: &mut Choices) {
    let processes = case.network.processes.iter_mut();
    let origins = processes.flat_map(|process| {
        let locations = process
            .locations
            .iter_mut()
            .map(|location| &mut location.origin);
        locations.chain(process.edges.iter_mut().map(|edge| &mut edge.origin))
    });
    for (number, origin) in origins.enumerate() {
        *origin = Origin::new(number);
    }
    case.wording = Wording::Styled(Style::draw(choices));
    if choices.chance(15) {
        case.encoding = Encoding::draw(choices);
    }
}
