//! Why no step is possible from a configuration, edge by edge.
//!
//! An edge is blocked by its own guard, or else each way of making a step of it is. The engine
//! lists the steps that the guards and the committed rule leave, and `clocks` says what stops
//! each; `partners` accounts for those that are not listed. A reason is only ever put into words
//! from a test that has just failed on the very values.

mod clocks;
mod integers;
mod partners;
mod scene;
mod window;

use super::words::{self, LISTED};
use crate::Model;
use crate::clock::Atom;
use crate::model::{Choice, Machine, PlaceId, Step, Stepper, Word};
use num_rational::BigRational;
use rustc_hash::{FxHashMap, FxHashSet};
use scene::{Kind, Obstacle, Scene};
use serde_json::{Value, json};
use std::ops::ControlFlow;
use uta_oracle::atom::{self as oracle, Comparison};
use uta_oracle::pre::Update;
use uta_oracle::run::Moment;
use uta_oracle::system::System;
use window::{Limit, Window};

/// An edge out of the state, with values for its `select`.
struct Blocked {
    choice: Choice,
    process: String,
    source: String,
    target: String,
    event: String,
    selection: String,
    /// One for each way in which it could have been taken.
    obstacles: Vec<Obstacle>,
}

pub(crate) struct Deadlock {
    /// What stops time, if anything does.
    time: String,
    edges: Vec<Blocked>,
    /// The processes with no edge out of their location, and that location.
    ended: Vec<(String, String)>,
}

/// What the steps of a state have shown.
#[derive(Default)]
struct Findings {
    obstacles: FxHashMap<Choice, Vec<Obstacle>>,
    /// Each sender with each receiver that it has been in a step with.
    met: FxHashSet<(Choice, Choice)>,
}

impl Findings {
    fn add(&mut self, scene: &Scene, step: &Step, obstacle: &Obstacle) {
        let first = step.choices().next().expect("a step has an edge");
        for choice in step.choices() {
            self.met.insert((first, choice));
            let known = self.obstacles.entry(choice).or_default();
            if known.len() > LISTED {
                continue;
            }
            let obstacle = match known.len() {
                LISTED => Kind::More.because("more ways to take it are blocked too".to_owned()),
                _ => scene.together(step.choices().filter(|&other| other != choice), obstacle),
            };
            if !known.contains(&obstacle) {
                known.push(obstacle);
            }
        }
    }
}

/// A step that the priorities allow while `atoms` hold. It is then higher than any that they block.
fn higher_step(scene: &Scene, unbounded: &Machine, atoms: &[Atom]) -> Option<Obstacle> {
    let (mut stepper, window) = (Stepper::new(unbounded), &scene.window);
    let higher = |step: &Step| match scene.needs(unbounded, step) {
        Ok(needs) if window.admits(&[&needs.atoms, atoms].concat()) => {
            let edges = step.choices().map(|c| words::arrow(unbounded, c));
            ControlFlow::Break(words::listed(edges, ", "))
        }
        _ => ControlFlow::Continue(()),
    };
    let higher = stepper.steps_where(scene.state, |atoms| window.admits(atoms), higher);
    Some(Kind::Priority.because(format!(
        "a step of higher priority ({}) goes first, though --clock-bound rules that one out",
        higher.break_value()?
    )))
}

/// Says what stops each step, unless one can be taken.
fn examine(scene: &Scene) -> Option<Findings> {
    let (machine, window) = (scene.machine, &scene.window);
    let may_hold = |atoms: &[Atom]| window.admits(atoms);
    let possible = |step: &Step| match scene.needs(machine, step) {
        Ok(needs) if window.admits(&needs.atoms) => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    };
    Stepper::new(machine)
        .steps_where(scene.state, may_hold, possible)
        .continue_value()?;

    // A step that outranks another could itself be taken, were it not for the clock bound.
    let mut unranked = Machine::new(machine.network, machine.clock_bound);
    unranked.has_priorities = false;
    let unbounded = machine
        .has_priorities
        .then(|| Machine::new(machine.network, None));
    let mut findings = Findings::default();
    let visit = |step: &Step| {
        // Guards that exclude each other make no step of a sender and a receiver.
        if machine.network.has_channels() && !window.admits(&step.guard) {
            return ControlFlow::Continue(());
        }
        let obstacle = match scene.needs(machine, step) {
            Err(place) => Some(scene.false_invariant(step, place)),
            Ok(needs) => (scene.unmet(&needs))
                .or_else(|| higher_step(scene, unbounded.as_ref()?, &needs.atoms)),
        };
        match obstacle {
            Some(obstacle) => findings.add(scene, step, &obstacle),
            None => return ControlFlow::Break(()),
        }
        ControlFlow::Continue(())
    };
    Stepper::new(&unranked)
        .steps_where(scene.state, may_hold, visit)
        .continue_value()?;
    Some(findings)
}

impl Deadlock {
    /// `None` if a step is possible, now or after a delay. `clocks` start with the zero clock.
    pub(super) fn at(
        model: &Model,
        machine: &Machine,
        state: &[Word],
        clocks: Vec<BigRational>,
    ) -> Option<Self> {
        let scene = Scene::new(model, machine, state, clocks);
        let Findings { mut obstacles, met } = examine(&scene)?;
        let partners = partners::Partners::new(&scene, met);
        let name = |place: PlaceId| machine.location(place).name.clone();
        let blocked = |&choice: &Choice| {
            let edge = &machine.edges[choice.edge];
            let of_steps = obstacles.remove(&choice).unwrap_or_default();
            Blocked {
                choice,
                process: words::process(machine, edge.process).to_owned(),
                source: name(edge.source),
                target: name(edge.target),
                event: words::event(machine, state, choice),
                selection: words::selection(machine, choice),
                obstacles: match scene.own_obstacle(choice) {
                    Some(own) => vec![own],
                    None => partners.complete(choice, of_steps),
                },
            }
        };
        let places = machine.places_of(state).zip(&scene.outgoing);
        let ended = places
            .filter(|(_, edges)| edges.is_empty())
            .map(|(place, _)| {
                let process = words::process(machine, machine.places[place].process);
                (process.to_owned(), name(place))
            });
        Some(Self {
            edges: scene.outgoing.iter().flatten().map(blocked).collect(),
            ended: ended.collect(),
            time: scene.time.clone(),
        })
    }

    /// Whether the oracle too finds no step from the moment.
    pub(super) fn is_confirmed_by(&self, system: &dyn System, moment: &Moment) -> bool {
        let own = |atom: &oracle::Atom| {
            let constant = atom.constant().clamp(-(1 << 61), 1 << 61) as i64;
            Atom {
                left: crate::clock::ClockId::new(atom.left.0),
                right: crate::clock::ClockId::new(atom.right.0),
                bound: crate::clock::Bound::new(
                    constant,
                    atom.bound.comparison() == Comparison::Lt,
                ),
            }
        };
        let mut window = Window {
            clocks: [vec![BigRational::default()], moment.clocks.values()].concat(),
            end: (!system.lets_time_pass(&moment.state)).then(Limit::default),
        };
        for atom in &system.sound_invariant(&moment.state).unwrap_or_default() {
            window.shorten(own(atom));
        }
        let admits = |atoms: &[oracle::Atom]| window.admits(&Vec::from_iter(atoms.iter().map(own)));
        let transitions = system.transitions(&moment.state, &mut |atoms| admits(atoms));
        !transitions.into_iter().any(|transition| {
            let (mut atoms, mut update) =
                (transition.guard, Update::identity(system.clock_count()));
            atoms.extend(transition.assignments.iter().map(|&next| update.then(next)));
            atoms.extend(transition.arrival.iter().map(|&atom| update.inverse(atom)));
            admits(&atoms)
        })
    }

    /// One sentence, with what stops time.
    pub(crate) fn summary(&self) -> String {
        format!("no step is possible, now or later; {}", self.time)
    }

    /// A line for each edge and each process without one. Only a `select` is cut short.
    pub(crate) fn lines(&self) -> Vec<String> {
        let line = |edge: &Blocked| {
            let reasons: Vec<_> = edge
                .obstacles
                .iter()
                .map(|obstacle| &*obstacle.text)
                .collect();
            let Blocked {
                process,
                source,
                target,
                event,
                selection,
                ..
            } = edge;
            format!(
                "{process}: {source} -> {target} on {event}{selection}: {}",
                reasons.join("; ")
            )
        };
        let mut lines = Vec::new();
        for choices in self.edges.chunk_by(|a, b| a.choice.edge == b.choice.edge) {
            // A value that gets past the guard's integer tests tells more than one that does not.
            let mut sorted = Vec::from_iter(choices);
            if sorted.len() > LISTED {
                sorted.sort_by_key(|edge| edge.obstacles.iter().all(|o| o.kind == Kind::Test));
            }
            lines.extend(sorted.into_iter().take(LISTED).map(line));
            if let [
                Blocked {
                    process,
                    source,
                    target,
                    ..
                },
                rest @ ..,
            ] = choices.get(LISTED..).unwrap_or_default()
            {
                lines.push(format!(
                    "{process}: {source} -> {target}: likewise for {} more of its `select` values, which --json lists",
                    rest.len() + 1
                ));
            }
        }
        let ended = self.ended.iter();
        lines.extend(
            ended.map(|(process, location)| format!("{process}: no edge leaves {location}")),
        );
        lines
    }

    pub(crate) fn json(&self) -> Value {
        let reason = |o: &Obstacle| json!({ "kind": o.kind.word(), "text": o.text });
        let edge = |edge: &Blocked| {
            json!({
                "process": edge.process, "source": edge.source, "target": edge.target,
                "event": format!("{}{}", edge.event, edge.selection),
                "reasons": Value::from_iter(edge.obstacles.iter().map(reason)),
            })
        };
        let ended =
            |(process, location): &(_, _)| json!({ "process": process, "location": location });
        json!({
            "time": self.time,
            "blocked": Value::from_iter(self.edges.iter().map(edge)),
            "without_edges": Value::from_iter(self.ended.iter().map(ended)),
        })
    }
}
