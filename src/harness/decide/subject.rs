//! One question in two forms: as the engine reads it from text, and as the oracle is given it.

use crate::Model;
use crate::evidence::{Meaning, oracle_model};
use crate::harness::{Case, Disagreement};
use crate::model::{Machine, Network, Word};
use uta_oracle::check::v2::Error;
use uta_oracle::language::uppaal::tchecker_query;
use uta_oracle::network::{self as oracle, State};
use uta_oracle::system::System;

/// The reference does not pass through the parser, so that a misreading shows.
pub(crate) struct Subject {
    pub model: Model,
    pub reference: uta_oracle::model::Model,
    pub labels: Vec<String>,
    pub clock_bound: Option<u64>,
    /// Per process of the reference: where the model has it, and its locations' numbers there.
    processes: Vec<(usize, Vec<usize>)>,
    /// Per integer cell of the reference: where the model has it.
    cells: Vec<usize>,
}

pub(crate) fn parse(text: &str) -> Result<Model, Disagreement> {
    Model::parse(text).map_err(|error| Disagreement::new("parsing", error))
}

/// Where each of the `wanted` names stands among the `found`, if they are the same names.
fn positions<T: PartialEq>(wanted: &[T], found: &[T]) -> Option<Vec<usize>> {
    let position = |name| found.iter().position(|other| other == name);
    (wanted.len() == found.len()).then(|| wanted.iter().map(position).collect())?
}

type Layout = (Vec<(usize, Vec<usize>)>, Vec<usize>);

fn layout(reference: &Network, read: &Network) -> Option<Layout> {
    fn names<T>(items: &[T], name: fn(&T) -> &String) -> Vec<&String> {
        items.iter().map(name).collect()
    }
    let [wanted, found] = [reference, read].map(|network| names(&network.processes, |p| &p.name));
    let mut processes = Vec::new();
    for (process, place) in reference.processes.iter().zip(positions(&wanted, &found)?) {
        let [there, here] =
            [process, &read.processes[place]].map(|p| names(&p.locations, |l| &l.name));
        processes.push((place, positions(&here, &there)?));
    }
    Some((
        processes,
        positions(&reference.variable_names(), &read.variable_names())?,
    ))
}

impl Subject {
    /// `model` is what the parser made of some text for `case`.
    pub(crate) fn new(case: &Case, model: Model) -> Result<Self, Disagreement> {
        let (processes, cells) = layout(&case.network, &model.network)
            .ok_or_else(|| Disagreement::new("parsing", "the names read are not those written"))?;
        Ok(Self {
            model,
            reference: oracle_model(&case.network),
            labels: case.labels.clone(),
            clock_bound: case.clock_bound,
            processes,
            cells,
        })
    }

    /// A user's model of either format, for questions that need only [`with_system`](Self::with_system).
    pub(crate) fn of_model(model: &Model, clock_bound: Option<u64>) -> Self {
        Self {
            reference: match model.uppaal {
                Some(_) => Default::default(),
                None => oracle_model(&model.network),
            },
            model: model.clone(),
            labels: Vec::new(),
            clock_bound,
            processes: Vec::new(),
            cells: Vec::new(),
        }
    }

    /// Lends `work` the reference as a system. That of a UPPAAL model is its parsed text.
    pub(crate) fn with_system<T>(
        &self,
        work: impl FnOnce(&dyn System, Meaning) -> Result<T, Error>,
    ) -> Result<T, Error> {
        if self.model.uppaal.is_some() {
            let clock_bound = self.clock_bound.map(u64::cast_signed);
            return self.model.reference().with_system(clock_bound, work);
        }
        work(&self.network(), &|query, non_zeno| {
            tchecker_query(&self.reference, query, non_zeno).map_err(|error| error.to_string())
        })
    }

    pub(crate) fn machine(&self) -> Result<Machine<'_>, Disagreement> {
        let machine = self.model.machine(self.clock_bound);
        machine.map_err(|error| Disagreement::new("refusal", error))
    }

    pub(crate) fn network(&self) -> oracle::Network<'_> {
        oracle::Network::new(&self.reference, self.clock_bound.map(u64::cast_signed))
    }

    /// One of the engine's states as the oracle writes it.
    pub(crate) fn state(&self, machine: &Machine, state: &[Word]) -> State {
        let places: Vec<_> = machine.places_of(state).collect();
        let values: Vec<_> = machine.values_of(state).collect();
        let location = |(process, numbers): &(usize, Vec<usize>)| {
            let first = machine
                .place_range(crate::model::ProcessId::new(*process))
                .start;
            uta_oracle::model::LocationId(numbers[places[*process].index() - first])
        };
        State {
            locations: self.processes.iter().map(location).collect(),
            values: self.cells.iter().map(|&cell| values[cell]).collect(),
        }
    }

    pub(crate) fn show(&self, state: &State) -> String {
        let locations = self
            .network()
            .locations(state)
            .map(|l| l.name.clone())
            .collect::<Vec<_>>();
        let values = state.values.iter().map(i64::to_string);
        format!(
            "({})",
            locations
                .into_iter()
                .chain(values)
                .collect::<Vec<_>>()
                .join(",")
        )
    }

    pub(crate) fn labels_of(&self, state: &State) -> Vec<String> {
        let network = self.network();
        network
            .locations(state)
            .flat_map(|location| location.labels.clone())
            .collect()
    }
}
