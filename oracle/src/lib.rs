//! The reference semantics of updatable timed automata, and the checker of `uta`'s evidence.
//!
//! The code follows the definitions of Gastin, Mukherjee and Srivathsan, *Reachability for
//! updatable timed automata made faster and more effective* (FSTTCS 2020), and shares none of the
//! engine's. Arithmetic is exact.
//!
//! | subject | modules |
//! | --- | --- |
//! | what a model means | [`model`], [`network`], [`valuation`], [`run`] |
//! | deciders by brute force | [`search`], [`counter`] |
//! | G-maps | [`atom`], [`pre`], [`gmap`] |
//! | zones, and their definitions | [`zone`], [`simulation`], [`preorder`], [`sample`] |
//! | evidence | [`evidence`], [`check`] |

pub mod atom;
pub mod check;
pub mod counter;
mod eval;
pub mod evidence;
mod fold;
pub mod gmap;
#[doc(hidden)]
pub mod language;
pub mod model;
pub mod network;
pub mod pre;
pub mod preorder;
pub mod run;
pub mod sample;
pub mod search;
pub mod simulation;
pub mod valuation;
pub mod zone;
