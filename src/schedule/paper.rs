//! The experiments of the paper's Table 2.

use super::network::{Networks, Search};
use super::{Answer, Pattern, Reading, Refusal, read_table};
use crate::search::{Optimisation, Tuning};
use crate::{Error, Model, Options};

/// The paper's experiments look up every image of every node.
pub(crate) fn tuning() -> Tuning {
    Tuning::default()
        .without(Optimisation::Symmetry)
        .without(Optimisation::Skipping)
}

/// What the paper reports of one search.
#[derive(Clone, Copy)]
pub(crate) struct Published {
    pub nodes: u64,
    pub seconds: f64,
}

/// A task set under EDF.
pub(crate) struct EdfRow {
    pub name: &'static str,
    table: &'static str,
    pattern: Pattern,
    /// Whether the paper finds it schedulable, and at what cost.
    pub published: Option<(bool, Published)>,
}

macro_rules! row {
    ($name:literal, $file:literal, $pattern:ident $(, $verdict:literal, $nodes:literal, $seconds:literal)?) => {
        EdfRow {
            name: $name,
            table: include_str!(concat!("../../examples/tasks/", $file, ".csv")),
            pattern: Pattern::$pattern,
            published: row!(@published $($verdict, $nodes, $seconds)?),
        }
    };
    (@published) => { None };
    (@published $verdict:literal, $nodes:literal, $seconds:literal) => {
        Some(($verdict, Published { nodes: $nodes, seconds: $seconds }))
    };
}

pub(crate) const EDF_ROWS: [EdfRow; 9] = [
    row!("SporadicPeriodic-5", "bursts-5", Periodic, true, 677, 1.710),
    row!(
        "SporadicPeriodic-20",
        "bursts-20",
        Periodic,
        false,
        852,
        1.742
    ),
    row!("Mine-Pump", "mine-pump-5", Periodic, true, 31352, 443.509),
    row!("Flower 3x(1,2)", "three-tight", Flower, false, 212, 0.057),
    row!(
        "Flower 3x(1,10),(1,4)",
        "four-loose",
        Flower,
        true,
        105242,
        537.256
    ),
    row!(
        "Worst-case 3x(1,2)",
        "three-tight",
        WorstCase,
        false,
        20,
        0.050
    ),
    row!(
        "Worst-case 3x(1,10),(1,4)",
        "four-loose",
        WorstCase,
        true,
        429,
        0.454
    ),
    row!(
        "Worst-case 12x(1,20)",
        "twelve",
        WorstCase,
        true,
        786,
        725.250
    ),
    row!("Mine-Pump, six tasks", "mine-pump-6", Periodic),
];

impl EdfRow {
    /// Searches the whole network, without any reduction. Also gives that network.
    pub(crate) fn decide(&self, search: Search<Refusal>) -> Result<(Answer, Model), Refusal> {
        let reading = Reading {
            pattern: self.pattern,
            ..Reading::default()
        };
        let set = read_table(self.name, self.table.as_bytes(), reading)?.set;
        let networks = Networks::new(&set, None, false)?;
        let searched = networks.decide(
            &Options {
                tuning: tuning(),
                ..Options::new()
            },
            [true; 2],
            search,
        )?;
        Ok((searched.answer, searched.model))
    }
}

/// Copies of A_gain, their published nodes, and the seconds with the reduced and the plain map.
pub(crate) const GAIN_ROWS: [(usize, u64, [f64; 2]); 2] = [
    (3, 24389, [7.611, 12.402]),
    (4, 707281, [852.369, 1633.540]),
];

/// Independent copies of the reconstruction of A_gain.
pub(crate) fn gain(copies: usize) -> Result<Model, Error> {
    let one = include_str!("../../examples/models/gain.tck");
    let (head, body) = one.split_at(one.find("\nprocess:").expect("the model has a process"));
    let copy = |k| {
        let renamed = |body: String, name| body.replace(name, &format!("{name}_{k}"));
        ["Gain", "x", "y1", "y2"]
            .into_iter()
            .fold(body.to_owned(), renamed)
    };
    Model::parse(&(head.to_owned() + &(1..=copies).map(copy).collect::<String>()))
}
