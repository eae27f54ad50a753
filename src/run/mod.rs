//! Runs: from the steps that a search found to exact times, and loops that can go on for ever.

mod deadlock;
mod exact;
mod lasso;
mod route;
mod timing;

pub(crate) use deadlock::Deadlocks;
pub(crate) use exact::Exact;
pub(crate) use lasso::{Lasso, Pump, TRIAL_ROUNDS};
pub(crate) use route::{Leg, Path, Route};
pub(crate) use timing::delays;
