//! Utilisations and hyperperiods, in exact arithmetic.

use crate::schedule::task::Task;
use crate::schedule::time::{MAX_HORIZON, Ticks};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

/// Utilisations as numerators over one denominator. Adding fractions would be far slower.
pub(in crate::schedule) struct Load {
    /// What stands for a utilisation of 1.
    pub whole: BigInt,
    /// 0 for a task without a period.
    pub shares: Vec<BigInt>,
    pub total: BigInt,
}

impl Load {
    pub(in crate::schedule) fn of(tasks: &[Task]) -> Self {
        let mut whole = BigInt::from(1);
        for cycle in tasks.iter().filter_map(Task::cycle) {
            let rest = (&whole % cycle.period).gcd(&cycle.period.into());
            whole *= cycle.period / rest;
        }
        let share = |task: &Task| {
            let share = task.cycle().map(|c| &whole / c.period * c.jobs * task.wcet);
            share.unwrap_or_default()
        };
        let shares: Vec<_> = tasks.iter().map(share).collect();
        Self {
            total: shares.iter().sum(),
            shares,
            whole,
        }
    }

    pub(in crate::schedule) fn is_overload(&self) -> bool {
        self.total > self.whole
    }

    /// Rounded up to six places, so that an overload never reads as 1.
    pub(in crate::schedule) fn utilisation(&self) -> f64 {
        let millionths = (&self.total * 1_000_000u32).div_ceil(&self.whole);
        millionths.to_f64().unwrap_or(f64::MAX) / 1e6
    }
}

/// `time`, unless it is beyond every analysis.
pub(super) fn within_horizon(time: &BigInt) -> Option<Ticks> {
    time.to_i128().filter(|time| time.abs() <= MAX_HORIZON)
}

/// The least common multiple of the periods, unless it is beyond every analysis.
pub(super) fn hyperperiod<'a>(tasks: impl IntoIterator<Item = &'a Task>) -> Option<Ticks> {
    let mut cycles = tasks.into_iter().filter_map(Task::cycle);
    cycles.try_fold(1, |whole: Ticks, cycle| {
        let multiple = whole.checked_mul(cycle.period / whole.gcd(&cycle.period));
        multiple.filter(|&multiple| multiple <= MAX_HORIZON)
    })
}

/// About how many jobs the strictly periodic tasks have before their arrivals repeat. Any exact
/// method that is not a formula must look at them all.
pub(in crate::schedule) fn jobs_per_hyperperiod(tasks: &[Task]) -> f64 {
    let timed = || tasks.iter().filter(|task| !task.is_sporadic());
    let whole = hyperperiod(timed()).map_or(f64::INFINITY, |whole| whole as f64);
    let cycles = timed().filter_map(Task::cycle);
    cycles
        .map(|c| whole * c.jobs as f64 / c.period as f64)
        .sum()
}

/// About the time in which `jobs` jobs arrive.
pub(super) fn time_for(tasks: &[Task], jobs: u32) -> Ticks {
    let cycles = tasks.iter().filter_map(Task::cycle);
    let rate: f64 = cycles.map(|c| c.jobs as f64 / c.period as f64).sum();
    ((f64::from(jobs) / rate) as Ticks).clamp(2, MAX_HORIZON) & !1
}
