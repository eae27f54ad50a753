//! Chooses the fields of a state that decide which thread owns it.
//!
//! A step that changes none of them stays on its thread, and finds its target in that core's cache.
//! So they should be few and seldom change, and yet spread the states of each depth evenly.

use crate::intern::hash_of;
use crate::model::{Field, Machine, Word};
use crate::search::Tuning;

/// What a step costs more if it crosses to another thread.
const CROSSING_COST: f64 = 0.8;
/// Runs that meet more often than this show too little of the states to choose by.
const MAX_COLLISIONS: f64 = 0.05;
/// Further fields are not rated.
const MAX_FIELDS: usize = 512;

/// The states along each of some runs.
pub(crate) type Sample = Vec<Vec<Vec<Word>>>;

/// A key for each state of a sample.
#[derive(Clone)]
struct Keys(Vec<Vec<u64>>);

impl Keys {
    fn with(&self, sample: &Sample, field: Field) -> Self {
        let run = |(keys, states): (&Vec<u64>, &Vec<Vec<Word>>)| {
            Vec::from_iter(
                keys.iter()
                    .zip(states)
                    .map(|(&key, state)| hash_of(&[key, field.get(state) as u64])),
            )
        };
        Self(self.0.iter().zip(sample).map(run).collect())
    }

    /// The share of the steps that change the key.
    fn changes(&self) -> f64 {
        let steps = self.0.iter().flat_map(|keys| keys.windows(2));
        steps.clone().filter(|step| step[0] != step[1]).count() as f64 / steps.count().max(1) as f64
    }

    /// The chance that two states at one depth have the same key. The first quarter of the depths holds few states.
    fn collisions(&self) -> f64 {
        let (depths, mut equal, mut pairs) = (self.0.iter().map(Vec::len).max().unwrap_or(0), 1, 1);
        for depth in depths / 4..depths {
            let mut keys: Vec<_> = self.0.iter().filter_map(|keys| keys.get(depth)).collect();
            keys.sort_unstable();
            equal += keys
                .chunk_by(|a, b| a == b)
                .map(|same| same.len() * (same.len() - 1))
                .sum::<usize>();
            pairs += keys.len() * (keys.len() - 1);
        }
        equal as f64 / pairs as f64
    }

    /// About how long the busiest thread takes, as a multiple of an even share without crossings.
    fn cost(&self, threads: f64) -> f64 {
        let excess = (self.collisions() * (threads - 1.0)).sqrt();
        (1.0 + excess) * (1.0 + CROSSING_COST * self.changes() * (1.0 - 1.0 / threads))
    }
}

/// The bits that should decide the owner, unless all of them should.
pub(crate) fn partition(
    machine: &Machine,
    sample: &Sample,
    threads: usize,
    tuning: Tuning,
) -> Option<Vec<Word>> {
    let blank = Keys(sample.iter().map(|run| vec![0; run.len()]).collect());
    let whole = Keys(
        sample
            .iter()
            .map(|run| run.iter().map(|state| hash_of(state)).collect())
            .collect(),
    );
    let fields = machine
        .processes
        .iter()
        .map(|process| process.field)
        .chain(machine.cells.iter().copied());
    let varies = |field: &Field| {
        sample.iter().any(|run| {
            run.windows(2)
                .any(|step| field.get(&step[0]) != field.get(&step[1]))
        })
    };
    let rate = |field| {
        let keys = blank.with(sample, field);
        (keys.changes() / (1.0 - keys.collisions()), field)
    };
    let mut rated: Vec<_> = fields.filter(varies).take(MAX_FIELDS).map(rate).collect();
    rated.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (mut keys, mut outside, threads) = (blank, vec![Word::MAX; machine.words], threads as f64);
    let mut cost = keys.cost(threads);
    for (_, field) in rated {
        let more = keys.with(sample, field);
        if more.cost(threads) < cost {
            (cost, keys) = (more.cost(threads), more);
            field.set(&mut outside, field.min());
        }
    }
    let pays = whole.collisions() <= MAX_COLLISIONS && cost < whole.cost(threads);
    (pays || tuning.eager).then(|| outside.iter().map(|word| !word).collect())
}
