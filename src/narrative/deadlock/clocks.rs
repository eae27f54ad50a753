//! What a step asks of the clocks, and which part of that cannot be met.

use super::scene::{Kind, Obstacle, Scene};
use super::window::Conflict;
use crate::clock::Atom;
use crate::model::{Choice, Machine, PlaceId, Probe, ProcessId, Step};
use crate::narrative::words;
use num_bigint::BigInt;

/// Where an atom of a step comes from.
enum Origin {
    /// A guard, with its process if several take part.
    Guard(Option<ProcessId>),
    /// A receiver of a broadcast stays out.
    Absence,
    /// An assigned value must not be negative; with the clock, if it keeps that value.
    Assignment(Option<usize>),
    /// This atom, of a location or else of the clock bound, must hold after the step.
    Arrival(Option<PlaceId>, Atom),
}

/// Atoms over the clocks before a step, those of its guards first.
#[derive(Default)]
pub(super) struct Needs {
    pub atoms: Vec<Atom>,
    origins: Vec<Origin>,
}

impl Needs {
    fn push(&mut self, atom: Atom, origin: Origin) {
        self.atoms.push(atom);
        self.origins.push(origin);
    }
}

impl Scene<'_> {
    /// The clock or difference that `atom` is about, and whether it is bounded from below.
    fn term(&self, atom: Atom) -> (String, bool) {
        let [left, right] = [atom.left, atom.right].map(|clock| &self.clocks[clock.index()]);
        match (atom.left.is_zero(), atom.right.is_zero()) {
            (true, _) => (right.clone(), true),
            (_, true) => (left.clone(), false),
            _ if atom.bound.constant() < 0 => (format!("{right}-{left}"), true),
            _ => (format!("{left}-{right}"), false),
        }
    }

    /// `x<=3`, or `x-y>2`.
    pub(super) fn constraint(&self, atom: Atom) -> String {
        let (constant, equal) = (
            atom.bound.constant(),
            if atom.bound.is_strict() { "" } else { "=" },
        );
        match self.term(atom) {
            (term, true) => format!("{term}>{equal}{}", -constant),
            (term, false) => format!("{term}<{equal}{constant}"),
        }
    }

    /// What the guards of these edges ask of the clocks.
    pub(super) fn guards(&self, choices: impl Iterator<Item = Choice> + Clone) -> Needs {
        let (mut needs, several) = (Needs::default(), choices.clone().nth(1).is_some());
        for choice in choices {
            let edge = &self.machine.edges[choice.edge];
            for atom in self
                .probe(Some(choice))
                .atoms(&edge.guard)
                .unwrap_or_default()
            {
                needs.push(atom, Origin::Guard(several.then_some(edge.process)));
            }
        }
        needs
    }

    /// All that a step of `machine` needs, or the location whose invariant its integers break.
    pub(super) fn needs(&self, machine: &Machine, step: &Step) -> Result<Needs, PlaceId> {
        let mut needs = self.guards(step.choices());
        for &atom in &step.guard[step.guard.len() - step.negations..] {
            needs.push(atom, Origin::Absence);
        }
        for &atom in &step.non_negative {
            let mut assignments = step.update.assignments().iter();
            let kept = assignments.find(|a| Atom::at_least(a.source, -a.offset) == atom);
            needs.push(atom, Origin::Assignment(kept.map(|a| a.clock.index())));
        }
        if step.fault.is_some() {
            return Ok(needs);
        }
        let probe = Probe {
            state: &step.target,
            ..self.probe(None)
        };
        for place in machine.places_of(&step.target) {
            for atom in probe
                .atoms(&self.machine.places[place].invariant)
                .ok_or(place)?
            {
                needs.push(
                    step.update.inverse(atom),
                    Origin::Arrival(Some(place), atom),
                );
            }
        }
        for atom in machine.clock_bound_atoms() {
            needs.push(step.update.inverse(atom), Origin::Arrival(None, atom));
        }
        Ok(needs)
    }

    /// One need as a clause.
    fn demand(&self, needs: &Needs, position: usize) -> (Kind, String) {
        let (machine, atom) = (self.machine, || self.constraint(needs.atoms[position]));
        match needs.origins[position] {
            Origin::Guard(None) => (Kind::Early, format!("the guard needs {}", atom())),
            Origin::Guard(Some(process)) => {
                let process = words::process(machine, process);
                (
                    Kind::Early,
                    format!("the guard of {process} needs {}", atom()),
                )
            }
            Origin::Absence => (
                Kind::Early,
                format!("for no other receiver to join it needs {}", atom()),
            ),
            Origin::Assignment(clock) => {
                let clock = clock.map_or("a clock", |clock| &self.clocks[clock]);
                (
                    Kind::Negative,
                    format!("{clock} would become negative unless {}", atom()),
                )
            }
            Origin::Arrival(place, after) => {
                let owner =
                    place.map(|place| format!("invariant of {}", words::place(machine, place)));
                let (owner, after) = (
                    owner.as_deref().unwrap_or("clock bound"),
                    self.constraint(after),
                );
                (
                    Kind::Invariant,
                    format!("the {owner} needs {after} after the step"),
                )
            }
        }
    }

    /// A need that is false now and after every delay.
    fn lost(&self, needs: &Needs, position: usize) -> Obstacle {
        let (atom, (kind, demand)) = (needs.atoms[position], self.demand(needs, position));
        let grows = !atom.left.is_zero() && atom.right.is_zero();
        let shown = match needs.origins[position] {
            Origin::Assignment(clock) => {
                let clock = clock.map_or("a clock", |clock| &self.clocks[clock]);
                let value = atom.bound.constant();
                return kind.because(format!(
                    "the update would set {clock} to {value}, which is negative"
                ));
            }
            Origin::Arrival(_, after) => after,
            Origin::Guard(_) | Origin::Absence => atom,
        };
        // An update moves the constant of an atom by what it adds to the value.
        let added = BigInt::from(shown.bound.constant()) - atom.bound.constant();
        let ((term, from_below), value) = (self.term(shown), self.window.value(atom) + added);
        let value = if from_below { -value } else { value };
        let (kind, fact) = match (kind, grows) {
            (Kind::Invariant, true) if from_below => (kind, format!("would be {value} or less")),
            (Kind::Invariant, true) => (kind, format!("would be {value} or more")),
            (Kind::Invariant, false) => (kind, format!("would be {value}")),
            (_, true) => (Kind::Past, format!("is already {value}")),
            (_, false) => (Kind::Past, format!("is {value}, which no wait changes")),
        };
        kind.because(format!("{demand}, but {term} {fact}"))
    }

    /// Why no delay meets the needs, blaming the guards if they alone cannot be met.
    pub(super) fn unmet(&self, needs: &Needs) -> Option<Obstacle> {
        let guards = needs
            .origins
            .iter()
            .take_while(|origin| matches!(origin, Origin::Guard(_)));
        let of_guards = self.window.conflict(&needs.atoms[..guards.count()]);
        let ((first, wait), second) =
            match of_guards.or_else(|| self.window.conflict(&needs.atoms))? {
                Conflict::False(position) => return Some(self.lost(needs, position)),
                Conflict::TooLate(first, second) => (first, second),
            };
        let (mut kind, demand) = self.demand(needs, first);
        let limit = match second {
            None => self.time.clone(),
            Some((second, limit)) => {
                let (other, demand) = self.demand(needs, second);
                kind = if kind == Kind::Early { other } else { kind };
                format!("{demand}, which {}", limit.allowance())
            }
        };
        let more = if wait.strict { "more than " } else { "" };
        let wait = wait.delay;
        Some(kind.because(format!(
            "{demand}, which takes a wait of {more}{wait}, but {limit}"
        )))
    }

    /// What blocks an edge whoever its partners are: its own guard.
    pub(super) fn own_obstacle(&self, choice: Choice) -> Option<Obstacle> {
        match self
            .probe(Some(choice))
            .atoms(&self.machine.edges[choice.edge].guard)
        {
            None => Some(self.false_guard(choice)),
            Some(_) => self.unmet(&self.guards([choice].into_iter())),
        }
    }
}
