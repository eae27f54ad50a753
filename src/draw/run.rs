//! A run as a chain, each node with the exact zone in which the path arrives there.

use super::dot::{Attributes, Dot, field};
use super::states::{Node, Vocabulary};
use super::{edges, places};
use crate::evidence::oracle_model;
use crate::model::Machine;
use uta_oracle::model::ClockId;
use uta_oracle::network::{Assignment, Network};
use uta_oracle::pre::FlatStep;
use uta_oracle::run::Moment;
use uta_oracle::zone::Zone;

/// What a picture of a run shows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Detail {
    /// The zones along its path.
    Symbolic,
    /// Its delays and clock values too.
    Concrete,
}

const REPLAYED: &str = "the oracle has replayed this run";

fn assignment(clocks: &[String], assignment: &Assignment) -> String {
    let (target, source) = (&clocks[assignment.target.0], &clocks[assignment.source.0]);
    match (assignment.source, assignment.offset) {
        (ClockId::ZERO, offset) => format!("{target}={offset}"),
        (_, 0) => format!("{target}={source}"),
        (_, offset) => format!("{target}={source}{offset:+}"),
    }
}

/// `moments` are the oracle's replay of a run of `machine`.
pub(crate) fn run(machine: &Machine, moments: &[Moment], detail: Detail) -> String {
    let (model, vocabulary) = (oracle_model(machine.network), Vocabulary::new(machine));
    let (network, clocks) = (
        Network::new(&model, machine.clock_bound),
        &vocabulary.clocks,
    );
    let mut dot = Dot::new(&machine.network.name);
    let (mut zone, mut arrows) = (Zone::zero(model.clock_count()), Vec::new());
    for (number, now) in moments.iter().enumerate() {
        let node = Node {
            places: places(machine, now),
            values: now.state.values.clone(),
            zone: &zone.atoms(),
            is_initial: number == 0,
            is_target: number + 1 == moments.len(),
        };
        let attributes = if detail == Detail::Concrete {
            let value = |clock| format!("{}={}", clocks[clock], now.clocks.get(ClockId(clock)));
            let mut values: Vec<_> = (1..clocks.len()).map(value).collect();
            let mut attributes = vocabulary.node(&node, values.join(" "));
            values.insert(0, "$0=0".to_owned());
            attributes.set("clockval", &values.join(","));
            attributes
        } else {
            vocabulary.node(&node, String::new())
        };
        dot.statement(number, &attributes);

        let Some(next) = moments.get(number + 1) else {
            break;
        };
        let invariant = network.invariant(&now.state).expect(REPLAYED).atoms;
        let transition = network.transition(&now.state, next.step.clone());
        let step = FlatStep::new(&network, &invariant, transition.expect(REPLAYED));
        if network.lets_time_pass(&now.state) {
            zone = zone.delay().constrain(&invariant).expect(REPLAYED);
        }
        zone = zone.after(&step).expect(REPLAYED);

        let edges = edges(machine, next);
        let (vedge, synchronous) = (vocabulary.step(&edges), machine.edges[edges[0]].synchronous);
        let guard = vocabulary.conjunction(&step.transition.guard);
        let resets = step.transition.assignments.iter();
        let resets: Vec<_> = resets.map(|reset| assignment(clocks, reset)).collect();
        let (mut attributes, mut wait) = (Attributes::default(), String::new());
        if detail == Detail::Concrete {
            attributes.set("delay", &next.delay.to_string());
            wait = format!("wait {}", next.delay);
        }
        attributes
            .set("guard", &guard)
            .set("reset", &resets.join(" && "))
            .set("src_invariant", &vocabulary.conjunction(&invariant))
            .set("sync", if synchronous { &vedge } else { "" })
            .set(
                "tgt_invariant",
                &vocabulary.conjunction(&step.transition.arrival),
            )
            .set("vedge", &vedge)
            .label([wait, vedge, guard, field("do", resets.join("; "))]);
        arrows.push(attributes);
    }
    for (number, attributes) in arrows.iter().enumerate() {
        dot.statement(format_args!("{number} -> {}", number + 1), attributes);
    }
    dot.finish()
}
