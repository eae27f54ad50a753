//! Priorities: a step is blocked, valuation by valuation, by a higher one that can be taken.

use super::interpreter::Interpreter;
use super::negation::excluding;
use super::steps::{Move, Offer};
use crate::language::atom::{Atom, Comparison};
use crate::language::ids::ClockId;
use crate::language::step::{State, Transition};
use crate::language::system::MayHold;
use std::ops::Range;

/// The level of a step's channel, and then that of its highest process.
type Rank = (usize, usize);

impl Interpreter {
    /// The parts of the moves that no higher move blocks.
    pub(super) fn unblocked<'o>(
        &self,
        state: &State,
        offers: &'o [Offer],
        moves: Vec<Move<'o>>,
        may_hold: MayHold,
    ) -> Vec<Move<'o>> {
        let top = self.processes.last().map_or(0, |process| process.level);
        if top == 0 && self.levels.listed.is_empty() {
            return moves;
        }
        let Some(lowest) = moves.iter().map(|m| self.rank(m)).min() else {
            return moves;
        };
        // A blocker shapes the guards of others even where the caller does not care about it, so
        // none is left out unless the caller cares about nothing at all.
        let may_block = |first: &Offer| (self.level(first.channels.clone()), top) > lowest;
        let higher = self.moves(state, offers, may_block, &mut |_| may_hold(&[]));
        let blockers = self.blockers(state, higher, lowest);
        let mut unblocked = Vec::new();
        for candidate in moves {
            let rank = self.rank(&candidate);
            let above = blockers.iter().filter(|(higher, _)| *higher > rank);
            for guard in excluding(&candidate.guard, above.map(|b| &b.1[..]), may_hold) {
                let offers = candidate.offers.clone();
                unblocked.push(Move { offers, guard });
            }
        }
        unblocked
    }

    /// For each of the moves above `lowest` that is no fault, its rank and where it can be taken.
    fn blockers(&self, state: &State, moves: Vec<Move>, lowest: Rank) -> Vec<(Rank, Vec<Atom>)> {
        let mut invariant = self.written_invariant(state).unwrap_or_default().atoms;
        invariant.extend(self.bound_atoms());
        let blocker = |candidate: Move| {
            let rank = Some(self.rank(&candidate)).filter(|&rank| rank > lowest)?;
            let transition = self.transition(state, candidate)?;
            let mut atoms = transition.target.is_ok().then(|| enabling(transition))?;
            atoms.retain(|atom| !invariant.contains(atom));
            Some((rank, atoms))
        };
        moves.into_iter().filter_map(blocker).collect()
    }

    fn rank(&self, candidate: &Move) -> Rank {
        let offers = &candidate.offers;

        let levels = offers.iter().map(|o| self.processes[o.process.0].level);
        (
            self.level(offers[0].channels.clone()),
            levels.max().unwrap_or(0),
        )
    }

    /// The highest level among the channels. Only a faulty index gives more than one.
    pub(super) fn level(&self, channels: Range<usize>) -> usize {
        let (listed, default) = (&self.levels.listed, self.levels.default);
        let levels = channels.map(|slot| listed.get(&slot).copied().unwrap_or(default));
        levels.max().unwrap_or(default)
    }
}

/// The atoms, over the clocks before a transition, that say that it can be taken.
fn enabling(transition: Transition) -> Vec<Atom> {
    let mut atoms = transition.arrival;
    for assignment in transition.assignments.iter().rev() {
        let (source, offset) = (assignment.source, assignment.offset);
        let before = |clock| match clock == assignment.target {
            true => (source, offset),
            false => (clock, 0),
        };
        for atom in &mut atoms {
            let ((left, plus), (right, minus)) = (before(atom.left), before(atom.right));
            let bound = atom.bound.shifted(minus - plus);
            *atom = Atom { left, right, bound };
        }
        atoms.push(Atom::new(ClockId::ZERO, source, Comparison::Le, offset));
    }
    atoms.extend(transition.guard);
    atoms
}
