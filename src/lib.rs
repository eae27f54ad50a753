//! A model checker for updatable timed automata: networks of timed automata with diagonal
//! guards (`x-y<3`) and clock updates (`x=y+2`, `x=x-1`), written in TChecker's format.
//!
//! It implements the reduced G-simulation of Gastin, Mukherjee and Srivathsan (FSTTCS 2020).
//! A verdict can come with [`Evidence`], which a separate and much simpler checker confirms.
//! A [`Model`] is parsed from text, as below, or put together with a [`Builder`].
//!
//! ```
//! use uta::{MapKind, Model, Options, Verdict};
//!
//! let model = Model::parse(
//!     "system:drift
//!      event:step
//!      clock:1:x
//!      clock:1:y
//!      process:P
//!      location:P:loop{initial:}
//!      location:P:behind{labels: behind}
//!      location:P:ahead{labels: ahead}
//!      edge:P:loop:loop:step{provided: x<=3 : do: x=x-1}
//!      edge:P:loop:behind:step{provided: y-x>=5}
//!      edge:P:loop:ahead:step{provided: x-y>0}",
//! )?;
//!
//! // The guard `x<=3` keeps the reduced map finite, so every search ends.
//! assert!(model.gmap(MapKind::Reduced)?.is_finite());
//! assert_eq!(model.reach(&Options::new().labels(["behind"]))?.verdict, Verdict::Reachable);
//!
//! let report = model.reach(&Options::new().labels(["ahead"]).evidence(true))?;
//! assert_eq!(report.verdict, Verdict::Unreachable);
//! let claim = model.verify(&report.evidence.expect("it was asked for"))?;
//! assert!(claim.starts_with("no state labelled ahead"));
//! # Ok::<(), uta::Error>(())
//! ```
//!
//! The default feature `cli` builds the `uta` command. A program that only uses the library
//! builds faster with `default-features = false`, and loses nothing that is documented here.

// Parts of the engine serve only the command and the harness.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod api;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod clock;
mod counter;
#[cfg(feature = "cli")]
mod draw;
mod evidence;
mod gmap;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod harness;
mod index;
mod intern;
mod limits;
mod model;
#[cfg(feature = "cli")]
mod narrative;
mod query;
mod run;
#[cfg(feature = "cli")]
mod schedule;
mod search;
mod suggest;
mod symmetry;
mod syntax;
mod zone;

pub use api::{
    Answer, Builder, Checked, Edge, Error, Evidence, GMap, Location, Model, Options, Party, Report,
};
pub use counter::{CounterAutomaton, CounterError, CounterTransition};
pub use gmap::MapKind;
pub use limits::Reason;
pub use query::Value;
pub use search::{Order, Statistics, Verdict};
pub use syntax::Diagnostic;
