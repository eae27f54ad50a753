//! Which edges move alone and which together, indexed so that a state only meets its own.

use super::model::{EventId, Model, Party};
use crate::language::ids::{EdgeId, LocationId, ProcessId};
use crate::language::step::Step;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// What each location of each process offers.
#[derive(Clone, Debug)]
pub(super) struct Offers {
    by_location: Vec<Vec<Offer>>,
    /// The `sync` lines that an event of a process brings up: a line is filed under its first
    /// strong party or, if it has none, under each party.
    lines: FxHashMap<(ProcessId, EventId), Vec<usize>>,
}

#[derive(Clone, Debug, Default)]
struct Offer {
    /// The edges whose process and event are in no `sync` line.
    alone: Vec<EdgeId>,
    together: BTreeMap<EventId, Vec<EdgeId>>,
}

impl Offers {
    pub fn new(model: &Model) -> Offers {
        let mut lines: FxHashMap<_, Vec<usize>> = FxHashMap::default();
        for (line, parties) in model.syncs.iter().enumerate() {
            let strong = parties.iter().position(|party| !party.weak);
            for (position, party) in parties.iter().enumerate() {
                let filed = lines.entry((party.process, party.event)).or_default();
                filed.extend(strong.is_none_or(|first| first == position).then_some(line));
            }
        }
        let mut by_location = Vec::new();
        for (p, process) in model.processes.iter().enumerate() {
            let mut offers = vec![Offer::default(); process.locations.len()];
            for (e, edge) in process.edges.iter().enumerate() {
                let offer = &mut offers[edge.source.0];
                match lines.contains_key(&(ProcessId(p), edge.event)) {
                    true => offer
                        .together
                        .entry(edge.event)
                        .or_default()
                        .push(EdgeId(e)),
                    false => offer.alone.push(EdgeId(e)),
                }
            }
            by_location.push(offers);
        }
        Offers { by_location, lines }
    }

    /// The edges that move alone, and then the steps of each `sync` line in turn.
    pub fn steps(&self, model: &Model, locations: &[LocationId]) -> Vec<Step> {
        let offer = |p: ProcessId| &self.by_location[p.0][locations[p.0].0];
        let (mut steps, mut lines) = (Vec::new(), Vec::<usize>::new());
        for p in (0..locations.len()).map(ProcessId) {
            steps.extend(offer(p).alone.iter().map(|&e| vec![(p, e)]));
            lines.extend(
                offer(p)
                    .together
                    .keys()
                    .flat_map(|&event| &self.lines[&(p, event)]),
            );
        }
        lines.sort_unstable();
        lines.dedup();
        let edges = |party: &Party| offer(party.process).together.get(&party.event);
        for parties in lines.into_iter().map(|line| &model.syncs[line]) {
            if parties
                .iter()
                .all(|party| party.weak || edges(party).is_some())
            {
                let choices = |party: &Party| {
                    Some(edges(party)?.iter().map(|&e| (party.process, e)).collect())
                };
                steps.extend(product(parties.iter().filter_map(choices)));
            }
        }
        steps
    }
}

/// Every way to pick one item from each list.
pub(super) fn product<T: Copy>(lists: impl Iterator<Item = Vec<T>>) -> Vec<Vec<T>> {
    lists.fold(vec![Vec::new()], |picks, list| {
        let extend = |pick: Vec<T>| list.iter().map(move |&item| [&pick[..], &[item]].concat());
        picks.into_iter().flat_map(extend).collect()
    })
}
