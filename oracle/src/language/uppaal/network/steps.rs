//! Which edges move together: internal edges, handshakes, broadcasts and joins, and the committed rule.

use super::interpreter::Interpreter;
use super::negation::excluding;
use super::process::{Edge, Synchronisation};
use crate::language::atom::Atom;
use crate::language::ids::{EdgeId, ProcessId};
use crate::language::step::State;
use crate::language::system::MayHold;
use crate::language::uppaal::evaluate::{Address, Conjunction};
use crate::language::uppaal::tree::{Direction, LocationKind};
use std::ops::Range;

/// An edge out of a current location whose integer tests are not false.
pub(super) struct Offer<'m> {
    pub process: ProcessId,
    pub edge: EdgeId,
    committed: bool,
    /// Its clock constraints, and any fault in its guard or its channel's index.
    pub guard: Conjunction,
    synchronisation: Option<&'m Synchronisation>,
    /// The slot of its channel, if any. If the index is faulty, those of the whole array.
    pub channels: Range<usize>,
    /// Whether the index is faulty.
    is_lost: bool,
}

/// Edges that move together, with the sender first, where the clocks meet `guard`.
#[derive(Clone)]
pub(super) struct Move<'o> {
    pub offers: Vec<&'o Offer<'o>>,
    pub guard: Vec<Atom>,
}

impl Offer<'_> {
    fn receives(&self) -> bool {
        let direction = self.synchronisation.map(|s| s.direction);
        direction == Some(Direction::Receive)
    }

    fn joins(&self) -> bool {
        self.synchronisation
            .is_some_and(|s| s.direction == Direction::Join)
    }

    pub fn broadcasts(&self) -> bool {
        self.synchronisation.is_some_and(|s| s.kind.broadcast)
    }

    fn hears(&self, sender: &Offer) -> bool {
        let (own, sent) = (&self.channels, &sender.channels);
        let shared = own.start < sent.end && sent.start < own.end;
        shared && self.receives() && self.process != sender.process
    }
}

impl<'o> Move<'o> {
    fn of(offer: &'o Offer) -> Move<'o> {
        Move {
            offers: vec![offer],
            guard: offer.guard.atoms.clone(),
        }
    }

    /// The move with one more receiver, unless its guard cannot hold.
    fn joined(&self, offer: &'o Offer, may_hold: MayHold) -> Option<Move<'o>> {
        let guard = [&self.guard[..], &offer.guard.atoms].concat();
        may_hold(&guard).then(|| Move {
            offers: [&self.offers[..], &[offer]].concat(),
            guard,
        })
    }
}

impl Interpreter {
    /// The offers of those edges that are `wanted`, in the order of the processes.
    pub(super) fn offers(&self, state: &State, wanted: impl Fn(&Edge) -> bool) -> Vec<Offer<'_>> {
        let (mut machine, mut offers) = (self.machine(state), Vec::new());
        for (process, location) in self.locations(state) {
            for &id in &location.outgoing {
                let (edge, selected) = self.processes[process.0].edge(id);
                if !wanted(edge) {
                    continue;
                }
                let mut guard = Conjunction::default();
                machine.begin(selected);
                if !machine.admits(&edge.guard, &mut guard) {
                    continue;
                }
                machine.begin(selected);
                let synchronisation = edge.synchronisation.as_ref();
                let mut is_lost = false;
                let channels =
                    synchronisation.map_or(0..0, |s| match machine.address(&s.channel) {
                        Ok(Address::Static(slot)) => slot..slot + 1,
                        other => {
                            guard.fault = guard.fault.or(other.err());
                            is_lost = true;
                            s.array.clone()
                        }
                    });
                offers.push(Offer {
                    process,
                    edge: id,
                    committed: location.kind == LocationKind::Committed,
                    guard,
                    synchronisation,
                    channels,
                    is_lost,
                });
            }
        }
        offers
    }

    /// Whether the guards allow a synchronisation on an urgent channel. They have no clocks.
    pub(super) fn has_urgent_synchronisation(&self, state: &State) -> bool {
        let is_urgent = |edge: &Edge| edge.synchronisation.as_ref().is_some_and(|s| s.kind.urgent);
        let offers = self.offers(state, is_urgent);
        let mut senders = offers.iter().filter(|offer| !offer.receives());
        senders.any(|sender| sender.broadcasts() || offers.iter().any(|o| o.hears(sender)))
    }

    /// The moves that `first` starts on a channel without `!` or `?`: none if its process has no
    /// `IO` line, alone if that lacks the channel, and else with one edge of each later process that
    /// lists it.
    fn joins<'o>(&self, first: &'o Offer, offers: &'o [Offer], may_hold: MayHold) -> Vec<Move<'o>> {
        let alphabet = |p: usize| self.processes[p].alphabet.as_ref();
        let lists = |p: &usize| alphabet(*p).is_some_and(|all| all.contains(&first.channels.start));
        if alphabet(first.process.0).is_none() {
            return Vec::new();
        }
        let mut moves = vec![Move::of(first)];
        if first.is_lost || !lists(&first.process.0) {
            return moves;
        }
        let mut members = (0..self.processes.len()).filter(lists);
        moves.retain(|_| members.next() == Some(first.process.0));
        for member in members {
            let fits =
                |o: &&Offer| o.process.0 == member && !o.is_lost && o.channels == first.channels;
            for so_far in std::mem::take(&mut moves) {
                moves.extend(
                    offers
                        .iter()
                        .filter(fits)
                        .filter_map(|o| so_far.joined(o, may_hold)),
                );
            }
        }
        moves
    }

    /// The moves, before priorities, whose first edge is one that `leads`.
    pub(super) fn moves<'o>(
        &self,
        state: &State,
        offers: &'o [Offer],
        leads: impl Fn(&Offer) -> bool,
        may_hold: MayHold,
    ) -> Vec<Move<'o>> {
        let mut locations = self.locations(state);
        let free = locations.all(|(_, location)| location.kind != LocationKind::Committed);
        let allowed = |offers: &[&Offer]| free || offers.iter().any(|offer| offer.committed);
        let mut moves = Vec::new();
        for first in offers.iter().filter(|o| !o.receives() && leads(o)) {
            if first.joins() {
                moves.extend(self.joins(first, offers, may_hold));
                continue;
            }
            let receivers: Vec<&Offer> = match first.synchronisation {
                Some(_) => offers.iter().filter(|offer| offer.hears(first)).collect(),
                None => Vec::new(),
            };
            if !(allowed(&[first]) || allowed(&receivers)) {
                continue;
            }
            let alone = Move::of(first);
            if first.synchronisation.is_none() {
                moves.push(alone);
            } else if first.broadcasts() {
                moves.extend(broadcast(alone, &receivers, may_hold));
            } else {
                moves.extend(receivers.iter().filter_map(|r| alone.joined(r, may_hold)));
            }
        }
        moves.retain(|candidate| allowed(&candidate.offers));
        moves
    }
}

/// Each process joins with one of its edges, or stays out where all their guards are false.
fn broadcast<'o>(sender: Move<'o>, receivers: &[&'o Offer], may_hold: MayHold) -> Vec<Move<'o>> {
    let mut moves = vec![sender];
    for edges in receivers.chunk_by(|a, b| a.process == b.process) {
        for so_far in std::mem::take(&mut moves) {
            moves.extend(edges.iter().filter_map(|e| so_far.joined(e, may_hold)));
            let guards = edges.iter().map(|edge| &edge.guard.atoms[..]);
            for guard in excluding(&so_far.guard, guards, may_hold) {
                let offers = so_far.offers.clone();
                moves.push(Move { offers, guard });
            }
        }
    }
    moves
}
