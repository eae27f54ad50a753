//! The checker of version 1.

mod certificate;
mod limits;
mod lookup;
mod map;
mod run;

pub use limits::Limits;

use super::names::Names;
use super::rejection::{Place, Reason, Rejection};
use crate::checker::evidence::{Claim, Covering, Evidence, MapKind};
use crate::language::moment::Moment;
use crate::language::tchecker::model::Model;
use crate::language::tchecker::network::Network;
use lookup::Edges;
use std::fmt;

/// A claim that the checker has confirmed. It displays as one sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verified {
    /// What holds.
    pub fact: Fact,
    /// The bound on the clocks under which it holds.
    pub clock_bound: Option<i64>,
}

/// What holds of the model.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fact {
    /// A state with all the labels is reachable.
    Reachable {
        /// The labels.
        labels: Vec<String>,
        /// The length of the run.
        steps: usize,
    },
    /// No fault is reachable, and no state but those listed, none of which has all the labels.
    Unreachable {
        /// The labels; if there are none, no state is a target.
        labels: Vec<String>,
        /// How the zones cover their successors.
        covering: Covering,
        /// The number of listed states.
        states: usize,
        /// The number of listed zones.
        zones: usize,
    },
    /// The least map of this kind is finite.
    Finite(MapKind),
    /// The least map of this kind is infinite.
    Infinite(MapKind),
}

/// Checks the evidence against the model, within the default [`Limits`].
pub fn verify(model: &Model, evidence: &Evidence) -> Result<Verified, Rejection> {
    verify_within(model, evidence, Limits::default())
}

/// Checks the evidence against the model.
pub fn verify_within(
    model: &Model,
    evidence: &Evidence,
    limits: Limits,
) -> Result<Verified, Rejection> {
    let network = Network::new(model, evidence.clock_bound);
    let (names, edges) = (names(&network, evidence)?, Edges::new(&network));
    let fact = match &evidence.claim {
        Claim::Reachable(run) => {
            run::check(&names, &edges, run, |_| {})?;
            Fact::Reachable {
                labels: run.labels.clone(),
                steps: run.steps.len(),
            }
        }
        Claim::Unreachable(certificate) => {
            certificate::check(&names, certificate, limits)?;
            Fact::Unreachable {
                labels: certificate.labels.clone(),
                covering: certificate.covering,
                states: certificate.states.len(),
                zones: certificate.states.iter().map(|s| s.zones.len()).sum(),
            }
        }
        Claim::Finite(closed) => {
            map::check_closed(&names, closed)?;
            Fact::Finite(closed.map)
        }
        Claim::Infinite(pump) => {
            map::check_pump(&names, &edges, pump)?;
            Fact::Infinite(pump.map)
        }
    };
    let clock_bound = evidence.clock_bound;
    Ok(Verified { fact, clock_bound })
}

/// Checks the run of a `reachable` claim as [`verify`] does, and gives its configurations, from the
/// initial one on. Locations, values and clocks are in the model's order.
pub fn replay(model: &Model, evidence: &Evidence) -> Result<Vec<Moment>, Rejection> {
    let network = Network::new(model, evidence.clock_bound);
    let (names, edges) = (names(&network, evidence)?, Edges::new(&network));
    let Claim::Reachable(run) = &evidence.claim else {
        return Err(Reason::NoRun.at(Place::Header));
    };
    let mut moments = Vec::new();
    run::check(&names, &edges, run, |moment| moments.push(moment.clone()))?;
    Ok(moments)
}

fn names<'a>(network: &'a Network, evidence: &Evidence) -> Result<Names<'a>, Rejection> {
    let lists = [
        &evidence.processes[..],
        &evidence.variables,
        &evidence.clocks,
    ];
    Names::new(network, lists).map_err(|reason| reason.at(Place::Header))
}

impl fmt::Display for Verified {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Some(bound) = self.clock_bound {
            write!(f, "with every clock at most {bound}, ")?;
        }
        let name = |kind: &MapKind| match kind {
            MapKind::Reduced => "reduced",
            MapKind::Plain => "plain",
        };
        match &self.fact {
            Fact::Reachable { labels, steps } => {
                let (labels, steps) = (labels.join(","), count(*steps, "step"));
                write!(
                    f,
                    "a state labelled {labels} is reachable, by a run of {steps}"
                )
            }
            Fact::Unreachable {
                labels,
                covering,
                states,
                zones,
            } => {
                let (states, zones) = (count(*states, "discrete state"), count(*zones, "zone"));
                match &labels[..] {
                    [] => f.write_str("no unlisted state")?,
                    _ => write!(f, "no state labelled {}", labels.join(","))?,
                }
                let covering = match covering {
                    Covering::Simulation => "simulation",
                    Covering::Inclusion => "inclusion",
                };
                write!(
                    f,
                    " and no fault is reachable, by {covering} with {zones} in {states}"
                )
            }
            Fact::Finite(kind) => write!(f, "the least {} G-map is finite", name(kind)),
            Fact::Infinite(kind) => write!(f, "the least {} G-map is infinite", name(kind)),
        }
    }
}

pub(super) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
