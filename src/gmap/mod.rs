//! The static analysis: G-maps as least fixpoints, and the decision whether they are finite.
//!
//! A network becomes a [`Graph`] in one of two ways, [`flatten`] or [`per_process`], and
//! [`solve`] runs the paper's propagation on either.

mod classes;
mod effects;
mod equal_clocks;
mod fixpoint;
mod flatten;
mod graph;
mod observed;
mod per_process;
mod pre;
mod pumping;
mod report;
#[cfg(test)]
mod tests;
mod tokens;
mod working;

pub(crate) use classes::Classes;
pub(crate) use effects::{Effects, Tests};
pub(crate) use equal_clocks::representatives;
pub(crate) use fixpoint::{Precision, Solution, count_cases, solve};
pub(crate) use flatten::Flattening;
pub(crate) use graph::{Arc, ArcId, Graph, NodeId, Transition};
pub(crate) use observed::Observed;
#[cfg(all(test, feature = "cli"))]
pub(crate) use pre::Case;
pub(crate) use pre::table_1;
pub(crate) use pumping::Pumping;
pub(crate) use report::{MapReport, Scope, analyse};
pub(crate) use working::{Unavailable, WorkingMap, pruned};

/// Which of the paper's two G-maps to use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum MapKind {
    /// Propagates with `pre`, which lets guards cut constraints.
    #[default]
    Reduced,
    /// Propagates with `up^-1` alone.
    Plain,
}
