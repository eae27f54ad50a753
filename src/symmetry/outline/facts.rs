//! A network and its question as facts, whose order means nothing.

use super::code::Describer;
use super::draft::{Draft, DraftId, Store, Symbol};
use super::order::{Footprint, commute};
use crate::model::*;
use crate::symmetry::relay::{Line, Relay};
use std::collections::{BTreeMap, BTreeSet};

/// A part of the question, which must keep its value under an automorphism.
#[derive(Clone, Copy)]
pub(crate) enum Subject<'a> {
    Predicate(&'a Predicate),
    Measure(&'a Measure),
}

pub(super) struct Facts {
    pub all: Vec<DraftId>,
    /// The fact of each edge.
    pub edges: Vec<DraftId>,
    pub written: BTreeSet<Store>,
}

impl Describer<'_> {
    /// The meetings of `relay` are described in no order, which needs them to commute.
    pub(super) fn facts(&mut self, subjects: &[Subject], relay: Option<&Relay>) -> Option<Facts> {
        let machine = self.arrays.machine;
        let (mut edges, mut footprints) = (Vec::new(), Vec::new());
        for edge in (0..machine.edges.len()).map(EdgeId::new) {
            let is_relayed =
                relay.is_some_and(|relay| relay.posts.iter().any(|post| post.edge == edge));
            edges.push(self.edge(edge, is_relayed));
            footprints.push(std::mem::take(&mut self.footprint));
        }
        let mut all = edges.clone();
        if let Some(relay) = relay {
            all.push(self.relay(relay)?);
        }
        self.syncs(&footprints, &mut all);
        self.broadcasts(&footprints, &mut all);
        for place in (0..machine.places.len()).map(PlaceId::new) {
            let (location, compiled) = (machine.location(place), &machine.places[place]);
            let flags = [location.initial, location.committed, location.urgent];
            let mut parts = flags.map(|flag| self.drafts.number(flag)).to_vec();
            parts.extend([
                self.place(compiled.process, compiled.location),
                self.condition(&location.invariant),
            ]);
            all.push(self.drafts.list("location", parts));
        }
        if let Some(channels) = &machine.network.channels {
            let blocks = channels.around.each_ref().map(|block| self.block(block));
            all.push(self.drafts.list("around", blocks));
        }
        let subjects: Vec<_> = subjects
            .iter()
            .map(|&subject| self.subject(subject))
            .collect();
        all.push(self.drafts.list("question", subjects));
        self.declarations(&mut all);
        let touched = footprints
            .iter()
            .chain([&self.footprint])
            .flat_map(|footprint| &footprint.cells);
        let written = touched.filter(|cell| cell.2).map(|cell| cell.0).collect();
        Some(Facts {
            all,
            edges,
            written,
        })
    }

    fn relay(&mut self, relay: &Relay) -> Option<DraftId> {
        let machine = self.arrays.machine;
        let mut footprints = Vec::new();
        let answers = relay
            .posts
            .iter()
            .flat_map(|post| post.answers.iter().copied().chain([post.edge]));
        for id in answers {
            self.edge = id;
            self.condition(&machine.edge(id).guard);
            match &machine.edge(id).port {
                // The relay counts through the channels, while a partner's index may be its identity.
                Some(port) if machine.edges[id].process == relay.process => {
                    _ = self.number(&port.index)
                }
                Some(port) => _ = self.cell(Store::Channel(port.array), &port.index, false),
                None => {}
            }
            self.block(&machine.edge(id).statements);
            footprints.push((
                machine.edges[id].process.index(),
                std::mem::take(&mut self.footprint),
            ));
        }
        for place in (0..machine.places.len()).map(PlaceId::new) {
            self.condition(&machine.location(place).invariant);
            footprints.push((
                machine.places[place].process.index(),
                std::mem::take(&mut self.footprint),
            ));
        }
        let is_surrounded = machine.around.iter().any(|block| !block.is_empty());
        if is_surrounded
            || !commute(&Vec::from_iter(
                footprints.iter().map(|own| (own.0, &own.1)),
            ))
        {
            return None;
        }
        let lines = relay.posts.iter().map(|post| match post.line {
            Line::Events(event, _) => self.drafts.symbol(Symbol::Port(relay.process, event)),
            Line::Channel(array, channel) => {
                let parts = [
                    self.cell(Store::Channel(array), &Expr::Const(channel), false)
                        .term,
                    self.drafts.number(post.leads),
                ];
                self.drafts.list("line", parts)
            }
        });
        let lines: Vec<_> = lines.collect();
        let parts = [
            self.drafts.symbol(Symbol::Process(relay.process)),
            self.drafts.bag("lines", lines),
        ];
        Some(self.drafts.list("relay", parts))
    }

    fn subject(&mut self, subject: Subject) -> DraftId {
        match subject {
            Subject::Predicate(predicate) => self.predicate(predicate).0,
            Subject::Measure(Measure::Integer(value)) => self.number(value).term,
            Subject::Measure(Measure::Clock(clock)) => self.clock(Some(clock), false).term,
        }
    }

    /// Leaves the footprint of its statements.
    fn edge(&mut self, id: EdgeId, is_relayed: bool) -> DraftId {
        let machine = self.arrays.machine;
        let (edge, process) = (machine.edge(id), machine.edges[id].process);
        self.edge = id;
        let mut parts = vec![
            self.place(process, edge.source),
            self.place(process, edge.target),
        ];
        for name in &edge.select {
            let store = Store::Frame {
                first: name.cell as u32,
                size: 1,
            };
            let cell = self.cell(store, &Expr::Const(0), true);
            self.drafts.sorts.tell_apart(cell.sort, name.min, name.max);
            let [min, max] = [name.min, name.max].map(|end| self.drafts.number(end));
            parts.push(self.drafts.list("select", [cell.term, min, max]));
        }
        parts.push(match &edge.port {
            _ if is_relayed => self.drafts.list("relayed", []),
            Some(port) => {
                let channel = self
                    .cell(Store::Channel(port.array), &port.index, false)
                    .term;
                let direction = self.drafts.number(port.direction as i32);
                self.drafts.list("port", [channel, direction])
            }
            None if machine.edges[id].synchronous => {
                self.drafts.symbol(Symbol::Port(process, edge.event))
            }
            None => self.drafts.list("alone", []),
        });
        parts.push(self.condition(&edge.guard));
        self.footprint = Footprint::default();
        parts.push(self.block(&edge.statements));
        self.drafts.list("edge", parts)
    }

    fn syncs(&mut self, footprints: &[Footprint], facts: &mut Vec<DraftId>) {
        let machine = self.arrays.machine;
        let mut by_port: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (edge, footprint) in machine.edges.iter().zip(footprints) {
            by_port
                .entry((edge.process, edge.event))
                .or_default()
                .push(footprint);
        }
        for sync in &machine.network.syncs {
            let (mut parties, mut footprints) = (Vec::new(), Vec::new());
            for (position, party) in sync.iter().enumerate() {
                let own = by_port
                    .get(&(party.process, party.event))
                    .into_iter()
                    .flatten();
                footprints.extend(own.map(|&footprint| (position, footprint)));
                let parts = [
                    self.drafts.symbol(Symbol::Process(party.process)),
                    self.drafts.symbol(Symbol::Port(party.process, party.event)),
                    self.drafts.number(party.weak),
                ];
                parties.push(self.drafts.list("party", parts));
            }
            facts.push(match commute(&footprints) {
                true => self.drafts.bag("sync", parties),
                false => self.drafts.list("sync", parties),
            });
        }
    }

    /// Receivers run in the order of their processes, which is a fact where it matters.
    fn broadcasts(&mut self, footprints: &[Footprint], facts: &mut Vec<DraftId>) {
        let mut by_array: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (edge, footprint) in self.arrays.machine.edges.iter().zip(footprints) {
            let heard =
                |port: &&CompiledPort| port.broadcast && port.direction == Direction::Receive;
            if let Some(port) = edge.port.as_deref().filter(heard) {
                let channel = match port.index {
                    Code::Const(channel) => Some(channel),
                    _ => None,
                };
                by_array.entry(port.array).or_default().push((
                    channel,
                    edge.process.index(),
                    footprint,
                ));
            }
        }
        for mut receivers in by_array.into_values() {
            let is_computed = receivers.iter().any(|receiver| receiver.0.is_none());
            receivers.sort_by_key(|receiver| (receiver.0.filter(|_| !is_computed), receiver.1));
            for group in receivers.chunk_by(|a, b| is_computed || a.0 == b.0) {
                let footprints: Vec<_> = group
                    .iter()
                    .map(|receiver| (receiver.1, receiver.2))
                    .collect();
                if footprints[0].0 != footprints[group.len() - 1].0 && !commute(&footprints) {
                    let process = |&(process, _): &_| {
                        self.drafts.symbol(Symbol::Process(ProcessId::new(process)))
                    };
                    let order: Vec<_> = footprints.iter().map(process).collect();
                    facts.push(self.drafts.list("receivers", order));
                }
            }
        }
    }

    /// One fact for each array that has been met. The others take part in nothing.
    fn declarations(&mut self, facts: &mut Vec<DraftId>) {
        let (network, drafts) = (self.arrays.machine.network, &mut self.drafts);
        for (&store, shape) in &self.arrays.shapes {
            let symbol = drafts.symbol(Symbol::Store(store));
            let mut parts = vec![symbol, drafts.add(Draft::Sort(shape.values))];
            for axis in &shape.axes {
                parts.extend([
                    drafts.number(axis.first),
                    drafts.number(axis.size),
                    drafts.add(Draft::Sort(axis.sort)),
                ]);
            }
            let tag = match store {
                Store::Variable(id) => {
                    let variable = &network.variables[id];
                    drafts
                        .sorts
                        .tell_apart(shape.values, variable.min, variable.max);
                    parts.extend([drafts.number(variable.min), drafts.number(variable.max)]);
                    let first = variable.initial_values().next().unwrap_or(variable.initial);
                    let is_uniform = variable.initial_values().all(|value| value == first);
                    parts.extend(
                        is_uniform.then(|| drafts.add(Draft::Literal(shape.values, first))),
                    );
                    for (cell, value) in variable
                        .initial_values()
                        .enumerate()
                        .filter(|_| !is_uniform)
                    {
                        let mut parts =
                            vec![symbol, drafts.add(Draft::Literal(shape.values, value))];
                        parts.extend(
                            shape
                                .coordinates(cell)
                                .map(|(axis, at)| drafts.add(Draft::Literal(axis.sort, at))),
                        );
                        facts.push(drafts.list("initially", parts));
                    }
                    "variable"
                }
                Store::Channel(id) => {
                    let array = network.channel_array(id);
                    parts.extend([drafts.number(array.broadcast), drafts.number(array.urgent)]);
                    "channel"
                }
                Store::Clock(_) => "clock",
                Store::Frame { .. } | Store::Local(..) => "scratch",
            };
            facts.push(drafts.list(tag, parts));
        }
    }
}
