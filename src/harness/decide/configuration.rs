//! The engine's options for one search of a random case. Every limit is a count.

use crate::harness::Choices;
use crate::limits::Stop;
use crate::search::{Keep, Optimisation, Tuning};
use crate::{MapKind, Options, Order};
use clap::ValueEnum;
use std::time::Duration;

const MAX_NODES: u64 = 120;
const MAX_ATOMS: usize = 3_000;
const MAX_ANALYSIS_WORK: usize = 30_000;

/// Where the analysis of a map gives up.
pub(crate) fn analysis_limits() -> Stop {
    Stop::default()
        .with_max_atoms(Some(MAX_ATOMS))
        .with_max_work(Some(MAX_ANALYSIS_WORK))
}

/// A time limit that has passed already, and so is the same on every run.
pub(crate) fn expired() -> Stop {
    Stop::new(Some(Duration::ZERO), None).with_max_work(Some(MAX_ANALYSIS_WORK))
}

/// The engine as it runs by default, within the limits of a random case.
pub(crate) fn limited(keep: Keep, effort: usize) -> Options {
    Options {
        keep,
        max_atoms: Some(MAX_ATOMS),
        max_work: Some(MAX_ANALYSIS_WORK),
        ..Options::new().max_states(MAX_NODES * effort as u64)
    }
}

/// Any order, map and tuning, within those limits.
pub(crate) fn configuration(choices: &mut Choices, keep: Keep, effort: usize) -> Options {
    let all = Optimisation::value_variants();
    let off = choices.pick(&[0, 0, 0, 1, 1, 1, 2, all.len()]);
    let mut tuning = (0..off).fold(Tuning::default(), |tuning, _| {
        tuning.without(choices.pick(all))
    });
    tuning.eager = choices.chance(50);
    Options {
        order: choices.pick(Order::value_variants()),
        map: if choices.chance(20) {
            MapKind::Plain
        } else {
            MapKind::Reduced
        },
        // Starting threads costs as much as a whole case.
        threads: if choices.chance(2) {
            choices.pick(&[2, 3])
        } else {
            1
        },
        tuning,
        ..limited(keep, effort)
    }
}
