//! The reference semantics of updatable timed automata, and the checker of `uta`'s evidence.
//!
//! The code follows the definitions of Gastin, Mukherjee and Srivathsan, *Reachability for
//! updatable timed automata made faster and more effective* (FSTTCS 2020), and shares none of the
//! engine's. Arithmetic is exact.
//!
//! | subject | modules |
//! | --- | --- |
//! | what a model means | [`system`], [`model`], [`network`], [`valuation`], [`run`], [`query`] |
//! | deciders by brute force | [`search`], [`decide`], [`counter`] |
//! | G-maps | [`atom`], [`pre`], [`gmap`] |
//! | zones, and their definitions | [`zone`], [`simulation`], [`preorder`], [`sample`] |
//! | evidence | [`evidence`], [`check`] |

mod checker;
#[doc(hidden)]
pub mod language;
mod paper;

pub use checker::{check, evidence};
#[doc(inline)]
pub use language::tchecker::{model, network};
#[doc(inline)]
pub use language::{atom, query, system, valuation};
pub use paper::{counter, decide, gmap, pre, preorder, sample, search, simulation, zone};

/// Timed runs, and seeded random ones for models too large to search.
pub mod run {
    pub use crate::language::moment::Moment;
    pub use crate::paper::random::{RandomRun, random_run, random_run_of};

    use crate::network::{Fault, Network, State};
    use crate::system::System;

    /// The ways in which a run can begin: an initial state, or a fault in its invariant.
    pub fn beginnings(network: &Network) -> Vec<Result<State, Fault>> {
        network.beginnings()
    }
}
