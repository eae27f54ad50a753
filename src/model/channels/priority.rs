//! Priorities: a step is taken only from the valuations where no higher step can be.

use super::meeting::Meetings;
use super::pieces::{Pieces, refutable};
use crate::clock::Atom;
use crate::model::fault::MAX_COMPETING_STEPS;
use crate::model::*;
use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::ops::ControlFlow;

/// Up to this many steps, even the blockers that cannot be taken from the zone at hand are
/// negated, so that a step's guard is right for other zones too.
const ALL_BLOCKERS: usize = 4096;

/// The priority of a step's channel, and the highest of its processes.
type Rank = (u32, u32);

fn rank(machine: &Machine, step: &Step) -> Rank {
    let process = |&edge: &EdgeId| machine.network.processes[machine.edges[edge].process].priority;
    (
        step.channel_priority,
        step.edges.iter().map(process).max().unwrap_or(0),
    )
}

/// Enumerates the steps of a network with channels.
pub(in crate::model) struct ChannelStepper<'a> {
    machine: &'a Machine<'a>,
    meetings: Meetings<'a>,
    pieces: Pieces,
    /// When each step can be taken, the highest first.
    blockers: BTreeSet<(Reverse<Rank>, Vec<Atom>)>,
    invariant: Vec<Atom>,
    arrival: Vec<Atom>,
}

impl<'a> ChannelStepper<'a> {
    pub(in crate::model) fn new(machine: &'a Machine<'a>) -> Self {
        Self {
            machine,
            meetings: Meetings::new(machine),
            pieces: Pieces::default(),
            blockers: BTreeSet::new(),
            invariant: Vec::new(),
            arrival: Vec::new(),
        }
    }

    pub(in crate::model) fn want(&mut self, parties: impl Iterator<Item = (EdgeId, SelectionId)>) {
        self.meetings.offers.wanted = parties.collect();
    }

    /// Lists the blockers, or gives an edge of the step that is one more than `most`.
    fn find_blockers(
        &mut self,
        state: &[Word],
        may_hold: &dyn Fn(&[Atom]) -> bool,
        most: usize,
    ) -> Result<(), EdgeId> {
        let (machine, mut count, mut excess) = (self.machine, 0, None);
        self.blockers.clear();
        let _ = self.meetings.each(state, may_hold, &mut |step, offers| {
            count += 1;
            if count > most {
                excess = Some(step.edges[0]);
                return ControlFlow::Break(());
            }
            let (rank, arrival) = (rank(machine, step), &mut self.arrival);
            if rank == (0, 0)
                || step.fault.is_some()
                || machine.own_invariant(&step.target, &mut offers.scratch, arrival)
                    != Invariant::True
            {
                return ControlFlow::Continue(());
            }
            arrival
                .iter_mut()
                .for_each(|atom| *atom = step.update.inverse(*atom));
            arrival.extend(step.guard.iter().chain(&step.non_negative));
            if let Some(atoms) = refutable(arrival) {
                let open = atoms.filter(|atom| self.invariant.binary_search(atom).is_err());
                let mut open: Vec<_> = open.collect();
                open.sort_unstable();
                open.dedup();
                self.blockers.insert((Reverse(rank), open));
            }
            ControlFlow::Continue(())
        });
        excess.map_or(Ok(()), Err)
    }

    pub(in crate::model) fn steps(
        &mut self,
        state: &[Word],
        may_hold: &dyn Fn(&[Atom]) -> bool,
        visit: &mut dyn FnMut(&Step) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let machine = self.machine;
        if !machine.has_priorities || !self.meetings.offers.wanted.is_empty() {
            return self
                .meetings
                .each(state, may_hold, &mut |step, _| visit(step));
        }
        machine.own_invariant(
            state,
            &mut self.meetings.offers.scratch,
            &mut self.invariant,
        );
        self.invariant.sort_unstable();
        let found = self.find_blockers(state, &|_| true, ALL_BLOCKERS);
        if let Err(edge) =
            found.or_else(|_| self.find_blockers(state, may_hold, MAX_COMPETING_STEPS))
        {
            return visit(&Step {
                edges: vec![edge],
                fault: Some(Fault {
                    site: FaultSite::Channel(edge),
                    kind: FaultKind::TooManySteps,
                }),
                ..Step::for_machine(machine)
            });
        }
        self.meetings.each(state, may_hold, &mut |step, offers| {
            let own = rank(machine, step);
            self.pieces.start(&step.guard);
            let mut higher = self.blockers.iter().take_while(|(rank, _)| rank.0 > own);
            if !higher.all(|(_, atoms)| self.pieces.refute(atoms.iter().copied())) {
                return ControlFlow::Continue(());
            }
            let (atoms, negations) = (step.guard.len(), step.negations);
            self.pieces.each((offers, &[]), may_hold, |_, _, more| {
                step.guard.truncate(atoms);
                step.guard.extend(more);
                step.negations = negations + more.len();
                visit(step)
            })
        })
    }
}
