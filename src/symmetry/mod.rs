//! Symmetry: parts of a network that can trade places without the question noticing.
//!
//! An *automorphism* renames processes, clocks, cells and identities so that initial states, steps
//! and the question map onto themselves. It maps runs to runs, so a search may go on from any image
//! of a node. It picks one image of each discrete state, the *representative*.

mod canon;
mod colours;
mod detect;
mod group;
mod outline;
mod relay;
mod swap;
mod unfold;

pub(crate) use canon::Canon;
pub(crate) use detect::{Detection, detect};
pub(crate) use group::{Group, Item, Member};
pub(crate) use outline::Subject;
pub(crate) use swap::Swap;
pub(crate) use unfold::Stage;
