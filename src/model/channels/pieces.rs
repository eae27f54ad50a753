//! Enumerates the ways to make a series of choices about one step's guard.
//!
//! The negation of a conjunction is no conjunction, so a step that needs it becomes one *piece*
//! for each negated atom. The pieces overlap. With `k` receivers there are `2^k` pieces or more,
//! of which a zone usually meets a few, so a choice is dropped as soon as it is known to be empty.

use super::offers::Offers;
use crate::clock::{Atom, AtomKind, Bound};
use std::ops::{ControlFlow, Range};

enum Choice {
    /// A process joins with one of these partners, and the series goes on at `then`. If it may
    /// stay out, the choices up to there refute its offers.
    Join {
        partners: Range<usize>,
        may_stay_out: bool,
        then: usize,
    },
    /// One of these atoms of `conjunctions` is false.
    Refute(Range<usize>),
}

/// A choice in the making, and how much had been decided before it.
struct Attempt {
    choice: usize,
    option: usize,
    picks: usize,
    atoms: usize,
    negations: usize,
}

#[derive(Default)]
pub(super) struct Pieces {
    choices: Vec<Choice>,
    conjunctions: Vec<Atom>,
    attempts: Vec<Attempt>,
    /// The offers that have joined.
    picks: Vec<usize>,
    /// All that the piece asks of the clocks, and those atoms of it that are negations.
    atoms: Vec<Atom>,
    negations: Vec<Atom>,
}

/// What is worth negating in a conjunction: `None` if it never holds.
pub(super) fn refutable(atoms: &[Atom]) -> Option<impl Iterator<Item = Atom>> {
    let possible = atoms.iter().all(|atom| atom.kind() != AtomKind::False);
    possible.then(|| atoms.iter().copied().filter(|atom| !atom.is_trivial()))
}

impl Pieces {
    /// Starts a series for a step that has `guard` so far.
    pub(super) fn start(&mut self, guard: &[Atom]) {
        self.choices.clear();
        self.conjunctions.clear();
        self.picks.clear();
        self.negations.clear();
        self.atoms.clear();
        self.atoms.extend_from_slice(guard);
    }

    /// Adds the choice of a false atom in `conjunction`, and says whether it has any atom.
    pub(super) fn refute(&mut self, conjunction: impl Iterator<Item = Atom>) -> bool {
        let first = self.conjunctions.len();
        self.conjunctions.extend(conjunction);
        self.choices
            .push(Choice::Refute(first..self.conjunctions.len()));
        first < self.conjunctions.len()
    }

    /// Adds the choices of the processes that hear a broadcast, or that all must join.
    pub(super) fn hear(&mut self, offers: &Offers, partners: &[usize], is_broadcast: bool) {
        let mut first = 0;
        for own in partners.chunk_by(|&a, &b| offers.all[a].process == offers.all[b].process) {
            let position = self.choices.len();
            self.choices.push(Choice::Refute(0..0));
            let may_stay_out = is_broadcast
                && own.iter().all(|&offer| {
                    refutable(offers.atoms_of(offer)).is_none_or(|atoms| self.refute(atoms))
                });
            self.choices[position] = Choice::Join {
                partners: first..first + own.len(),
                may_stay_out,
                then: self.choices.len(),
            };
            first += own.len();
        }
    }

    /// Whether `atom` may hold with each atom so far. That is exact for bounds on single clocks,
    /// as a cycle of constraints passes the zero clock once.
    fn admits(&self, atom: Atom, may_hold: &dyn Fn(&[Atom]) -> bool) -> bool {
        let chain = |first: Atom, second: Atom| {
            if first.right != second.left {
                return true;
            }
            let sum = Atom {
                left: first.left,
                right: second.right,
                bound: first.bound.plus(second.bound),
            };
            sum.left == sum.right && sum.bound >= Bound::ZERO || may_hold(&[sum])
        };
        may_hold(&[atom])
            && self
                .atoms
                .iter()
                .all(|&known| chain(atom, known) && chain(known, atom))
    }

    /// Takes the next option of `attempt` that may hold, and gives the choice that follows.
    fn advance(
        &mut self,
        attempt: &mut Attempt,
        (offers, listed): (&Offers, &[usize]),
        may_hold: &dyn Fn(&[Atom]) -> bool,
    ) -> Option<usize> {
        self.picks.truncate(attempt.picks);
        self.atoms.truncate(attempt.atoms);
        self.negations.truncate(attempt.negations);
        match &self.choices[attempt.choice] {
            Choice::Join {
                partners,
                may_stay_out,
                then,
            } => {
                while let Some(&offer) = listed[partners.clone()].get(attempt.option) {
                    attempt.option += 1;
                    let atoms = offers.atoms_of(offer);
                    if offers.is_wanted(offer)
                        && atoms.iter().all(|&atom| self.admits(atom, may_hold))
                    {
                        self.picks.push(offer);
                        self.atoms.extend_from_slice(atoms);
                        return Some(*then);
                    }
                }
                attempt.option += 1;
                (*may_stay_out && attempt.option == partners.len() + 1)
                    .then_some(attempt.choice + 1)
            }
            Choice::Refute(conjunction) => {
                let atoms = &self.conjunctions[conjunction.clone()];
                let first = if attempt.option == 0 { atoms } else { &[] };
                // An atom that is false throughout gives a piece that contains the others.
                let false_atom = match first.iter().find(|&&atom| !self.admits(atom, may_hold)) {
                    Some(&atom) => {
                        attempt.option = atoms.len();
                        atom
                    }
                    None => {
                        let may_fail = |&i: &usize| self.admits(atoms[i].negated(), may_hold);
                        attempt.option = 1 + (attempt.option..atoms.len()).find(may_fail)?;
                        atoms[attempt.option - 1]
                    }
                };
                self.atoms.push(false_atom.negated());
                self.negations.push(false_atom.negated());
                Some(attempt.choice + 1)
            }
        }
    }

    /// Visits the offers that join and the negated atoms of each piece.
    pub(super) fn each(
        &mut self,
        (offers, partners): (&mut Offers, &[usize]),
        may_hold: &dyn Fn(&[Atom]) -> bool,
        mut visit: impl FnMut(&mut Offers, &[usize], &[Atom]) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.attempts.clear();
        let mut next = Some(0);
        loop {
            match next {
                Some(choice) if choice < self.choices.len() => self.attempts.push(Attempt {
                    choice,
                    option: 0,
                    picks: self.picks.len(),
                    atoms: self.atoms.len(),
                    negations: self.negations.len(),
                }),
                Some(_) => visit(offers, &self.picks, &self.negations)?,
                None => {}
            }
            let Some(mut attempt) = self.attempts.pop() else {
                return ControlFlow::Continue(());
            };
            next = self.advance(&mut attempt, (offers, partners), may_hold);
            if next.is_some() {
                self.attempts.push(attempt);
            }
        }
    }
}
