//! A run as a chain or a lasso, each node with the exact zone in which the path arrives there.

use super::dot::{Attributes, Dot, field};
use super::states::{Node, Vocabulary};
use crate::evidence::{Reference, Sequel, Story};
use crate::model::Machine;
use crate::narrative::action;
use uta_oracle::model::ClockId;
use uta_oracle::network::Assignment;
use uta_oracle::pre::FlatStep;
use uta_oracle::run::Moment;
use uta_oracle::system::System;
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

/// The transition that leads from one moment to the next.
fn step_between(system: &dyn System, now: &Moment, next: &Moment) -> FlatStep {
    let (invariant, later) = (
        system.sound_invariant(&now.state),
        now.clocks.delayed(&next.delay),
    );
    let offered = system.transitions(&now.state, &mut |atoms| later.violated(atoms).is_none());
    let taken = offered
        .into_iter()
        .find(|t| t.step == next.step && later.after(t).is_ok());
    FlatStep::of(
        system.clock_count(),
        &invariant.expect(REPLAYED),
        taken.expect(REPLAYED),
    )
}

/// The last step of a loop leads back to its first node, and the nodes of a loop that carry one of
/// `labels` are final.
pub(crate) fn run(
    (machine, reference): (&Machine, &Reference),
    story: &Story,
    labels: &[String],
    detail: Detail,
) -> String {
    reference
        .with_system(machine.clock_bound, |system, _| {
            Ok(chain(machine, system, story, labels, detail))
        })
        .expect(REPLAYED)
}

fn chain(
    machine: &Machine,
    system: &dyn System,
    story: &Story,
    labels: &[String],
    detail: Detail,
) -> String {
    let mut vocabulary = Vocabulary::new(machine);
    vocabulary.clocks.splice(1.., system.clock_names());
    let (clocks, moments) = (&vocabulary.clocks, &story.moments);
    // Only the last move of such a run can be a delay alone, which no arrow shows.
    let strides: Vec<_> = story
        .strides()
        .take_while(|stride| stride.leg.is_some())
        .collect();
    let (start, nodes) = match story.sequel {
        Sequel::Loop(start) | Sequel::ZenoLoop(start) => (Some(start), strides.len()),
        _ => (None, strides.len() + 1),
    };
    let mut dot = Dot::new(&machine.network.name);
    let (mut zone, mut arrows) = (Zone::zero(system.clock_count()), Vec::new());
    for (number, now) in moments.iter().enumerate().take(nodes) {
        let state = strides
            .get(number)
            .map_or(story.last_state(), |stride| stride.source);
        let recurs = || labels.iter().any(|label| system.carries(&now.state, label));
        let node = Node {
            places: machine.places_of(state).collect(),
            values: machine.values_of(state).collect(),
            zone: &zone.atoms(),
            is_initial: number == 0,
            is_target: start.map_or(number + 1 == nodes, |start| number >= start && recurs()),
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

        let (Some(stride), Some(next)) = (strides.get(number), moments.get(number + 1)) else {
            break;
        };
        let invariant = system.sound_invariant(&now.state).expect(REPLAYED);
        let step = step_between(system, now, next);
        if system.lets_time_pass(&now.state) {
            zone = zone.delay().constrain(&invariant).expect(REPLAYED);
        }
        zone = zone.after(&step).expect(REPLAYED);

        let mut choices = stride.choices.clone();
        choices.sort_by_key(|choice| choice.edge);
        let parties: Vec<_> = choices
            .iter()
            .map(|&choice| action(machine, state, choice))
            .collect();
        let (vedge, synchronous) = (
            format!("<{}>", parties.join(",")),
            machine.edges[choices[0].edge].synchronous,
        );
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
        let target = start.filter(|_| number + 1 == nodes).unwrap_or(number + 1);
        dot.statement(format_args!("{number} -> {target}"), attributes);
    }
    dot.finish()
}
