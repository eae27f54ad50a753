//! A configuration under examination: its edges, and what stops time there.

use super::window::{Limit, Window};
use crate::Model;
use crate::model::{Choice, EdgeId, Machine, PlaceId, Probe, Word};
use crate::narrative::words;
use num_rational::BigRational;
use rustc_hash::FxHashMap;
use uta_oracle::language::uppaal::tree::{Edge, Item, Span};

/// What sort of thing blocks an edge.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Test,
    Past,
    Early,
    Partner,
    Committed,
    Negative,
    Invariant,
    Priority,
    More,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Obstacle {
    pub kind: Kind,
    pub text: String,
}

impl Kind {
    pub(super) fn because(self, text: String) -> Obstacle {
        Obstacle { kind: self, text }
    }

    pub(super) fn word(self) -> &'static str {
        match self {
            Self::Test => "integer-test",
            Self::Past => "guard-false",
            Self::Early => "guard-out-of-reach",
            Self::Partner => "no-partner",
            Self::Committed => "committed",
            Self::Negative => "negative-clock",
            Self::Invariant => "target-invariant",
            Self::Priority => "priority",
            Self::More => "more",
        }
    }
}

pub(super) struct Scene<'a> {
    pub model: &'a Model,
    pub machine: &'a Machine<'a>,
    pub state: &'a [Word],
    pub window: Window,
    /// What ends the window, as a clause.
    pub time: String,
    /// For each process, the edges out of its location.
    pub outgoing: Vec<Vec<Choice>>,
    /// From the zero clock on.
    pub clocks: Vec<String>,
    pub variables: Vec<String>,
    /// Where a UPPAAL model has its guards and invariants, by the origin of their edge or location.
    pub conditions: FxHashMap<usize, Span>,
}

fn conditions(model: &Model) -> FxHashMap<usize, Span> {
    let mut spans = FxHashMap::default();
    for item in model
        .uppaal
        .iter()
        .flat_map(|uppaal| &uppaal.document.items)
    {
        if let Item::Template(template) = item {
            let invariants = template.locations.iter().flat_map(|l| &l.invariant);
            spans.extend(invariants.map(|invariant| (invariant.span.start, invariant.span)));
            let guard = |edge: &Edge| Some((edge.span.start, edge.guard.as_ref()?.span));
            spans.extend(template.edges.iter().filter_map(guard));
        }
    }
    spans
}

impl<'a> Scene<'a> {
    pub(super) fn new(
        model: &'a Model,
        machine: &'a Machine<'a>,
        state: &'a [Word],
        clocks: Vec<BigRational>,
    ) -> Self {
        let mut outgoing = vec![Vec::new(); machine.processes.len()];
        for (id, edge) in machine.edges.iter().enumerate() {
            if machine.place_of(edge.process, state) == edge.source {
                outgoing[edge.process].extend(machine.choices(EdgeId::new(id)));
            }
        }
        let mut scene = Self {
            model,
            machine,
            state,
            window: Window { clocks, end: None },
            time: "time can pass for ever".to_owned(),
            outgoing,
            clocks: machine.network.clock_names(),
            variables: machine.network.variable_names(),
            conditions: conditions(model),
        };
        scene.stop_time();
        scene
    }

    pub(super) fn probe(&self, choice: Option<Choice>) -> Probe<'a> {
        Probe {
            machine: self.machine,
            state: self.state,
            choice,
        }
    }

    fn stop_time(&mut self) {
        let (machine, state) = (self.machine, self.state);
        if !machine.lets_time_pass(state) {
            let place = machine
                .places_of(state)
                .find(|&place| machine.places[place].stops_time);
            self.window.end = Some(Limit::default());
            self.time = match place {
                Some(place) => {
                    let committed = machine.places[place].committed;
                    let kind = if committed { "committed" } else { "urgent" };
                    format!(
                        "the {kind} location {} stops time",
                        words::place(machine, place)
                    )
                }
                None => "a synchronisation on an urgent channel stops time".to_owned(),
            };
            return;
        }
        let probe = self.probe(None);
        let written = machine.places_of(state).flat_map(|place| {
            let atoms = probe
                .atoms(&machine.places[place].invariant)
                .unwrap_or_default();
            atoms.into_iter().map(move |atom| (Some(place), atom))
        });
        let all = written.chain(machine.clock_bound_atoms().map(|atom| (None, atom)));
        let tightest = all.filter(|&(_, atom)| self.window.shorten(atom)).last();
        if let (Some((place, atom)), Some(end)) = (tightest, &self.window.end) {
            let (atom, allowance) = (self.constraint(atom), end.allowance());
            self.time = match place.map(|place| words::place(machine, place)) {
                Some(place) => format!("the invariant {atom} of {place} {allowance}"),
                None => format!("the clock bound {atom} {allowance}"),
            };
        }
    }

    /// The committed locations that processes are in.
    pub(super) fn committed(&self) -> impl Iterator<Item = PlaceId> {
        let places = self.machine.places_of(self.state);
        places.filter(|&place| self.machine.places[place].committed)
    }

    /// An obstacle to the step with these other edges.
    pub(super) fn together(
        &self,
        others: impl Iterator<Item = Choice>,
        obstacle: &Obstacle,
    ) -> Obstacle {
        let other =
            |other| words::arrow(self.machine, other) + &words::selection(self.machine, other);
        match words::listed(others.map(other), ", ") {
            others if others.is_empty() => obstacle.clone(),
            others => obstacle
                .kind
                .because(format!("with ({others}), {}", obstacle.text)),
        }
    }
}
