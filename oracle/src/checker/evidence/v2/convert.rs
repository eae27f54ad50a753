//! From version 2 back to version 1, for programs that were written against that.

use super::answer::{Answer, Finding, Question, Verdict};
use super::certificate::{Certificate, Covering};
use super::document::Document;
use super::proof::{EdgeName, Move, Proof};
use crate::checker::evidence::v1::{self, Atom, Claim, CoveredState, Evidence, MappedState};
use crate::language::step::EdgeRef;

impl Document {
    /// The same evidence in version 1, if it is a single claim that version 1 can express.
    pub fn to_version_1(&self) -> Option<Evidence> {
        let [Answer { question, findings }] = &self.answers[..] else {
            return None;
        };
        let [Finding { result, proof }] = &findings[..] else {
            return None;
        };
        let claim = match (question, result, proof) {
            (Question::Reach(labels), Verdict::True, Proof::Run(run)) => {
                let timed = |Move { delay, edges }: &Move| {
                    let (delay, edges) = (delay.clone(), step(edges)?);
                    Some(v1::TimedStep { delay, edges })
                };
                Claim::Reachable(v1::Run {
                    labels: labels.clone(),
                    initial: run.initial.clone(),
                    steps: run.moves.iter().map(timed).collect::<Option<_>>()?,
                })
            }
            (Question::Reach(labels), Verdict::False, &Proof::Certificate(number)) => {
                let certificate = self.certificates.get(number)?;
                Claim::Unreachable(v1::Certificate {
                    labels: labels.clone(),
                    covering: match certificate.covering {
                        Covering::Inclusion => v1::Covering::Inclusion,
                        // What simulates for more atoms also simulates for `g`.
                        Covering::Simulation | Covering::Mutual => v1::Covering::Simulation,
                    },
                    states: self.states(certificate)?,
                })
            }
            (&Question::Finite(map), Verdict::True, &Proof::Certificate(number)) => {
                let mapped = |CoveredState {
                                  locations,
                                  values,
                                  g,
                                  ..
                              }| MappedState {
                    locations,
                    values,
                    g,
                };
                let states = self.states(self.certificates.get(number)?)?;
                let states = states.into_iter().map(mapped).collect();
                Claim::Finite(v1::ClosedMap { map, states })
            }
            (&Question::Finite(map), Verdict::False, Proof::Pump(pump)) => {
                Claim::Infinite(v1::Pump {
                    map,
                    root: pump.root.clone(),
                    path: pump.path.iter().map(|s| step(s)).collect::<Option<_>>()?,
                    seed: pump.seed,
                    cycle: pump.cycle,
                })
            }
            _ => return None,
        };
        Some(Evidence {
            format: v1::FORMAT.to_owned(),
            version: v1::VERSION,
            clock_bound: self.clock_bound,
            processes: self.processes.clone(),
            variables: self.variables.clone(),
            clocks: self.clocks.clone(),
            claim,
        })
    }

    fn states(&self, certificate: &Certificate) -> Option<Vec<CoveredState>> {
        let states = &certificate.states;
        let ranked = states.ranks.iter().any(Option::is_some);
        if certificate.timer || ranked || certificate.symmetry.is_some() {
            return None;
        }
        let atoms = |numbers: &[u32]| -> Option<Vec<Atom>> {
            let atom = |&number| certificate.atoms.values.get(number as usize).copied();
            numbers.iter().map(atom).collect()
        };
        let state = |q: usize| {
            let name = |(p, &l): (usize, &u32)| self.locations.get(p)?.get(l as usize).cloned();
            let locations = states.locations[q].iter().enumerate().map(name);
            let zones = states.nodes(q).map(|node| atoms(&states.zones[node]));
            Some(CoveredState {
                locations: locations.collect::<Option<_>>()?,
                values: states.values[q].to_vec(),
                g: atoms(certificate.sets.values.get(states.g[q].0 as usize)?)?,
                zones: zones.collect::<Option<_>>()?,
            })
        };
        (0..certificate.state_count()).map(state).collect()
    }
}

fn step(edges: &[EdgeName]) -> Option<Vec<EdgeRef>> {
    let plain = !edges.is_empty() && edges.iter().all(|edge| edge.select.is_empty());
    plain.then(|| edges.iter().map(EdgeName::edge).collect())
}
