//! Task sets as networks of updatable timed automata, for what formulas cannot say.
//!
//! [`compose`] argues that the network is right, and [`strategy`] chooses which networks to search.

pub(super) mod automaton;
mod compose;
mod handler;
mod layout;
mod obstacles;
mod reduction;
mod releases;
mod responses;
mod scheduler;
mod strategy;
mod system;
mod text;
mod time_lock;
mod trace;

pub(crate) use strategy::Search;
pub(super) use strategy::{Networks, Searched};
