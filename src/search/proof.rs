//! What a finished search leaves for a certificate: zones, and which covers each successor.

use super::setting::Setting;
use super::store::nodes::NodeId;
use super::store::passed::{ArrangementId, Link, PassedList, ThreadId};
use crate::clock::{Atom, ClockId};
use crate::gmap::WorkingMap;
use crate::index::{grouped, index_type};
use crate::limits::{Reason, Stop};
use crate::model::{Machine, Word};
use crate::symmetry::{Group, Member};
use crate::zone::{Frame, Width};
use std::sync::Arc;

index_type! {
    /// A node of a proof, counted in the order in which they are listed.
    NodeNumber(u32)
}

/// A node that covers a successor.
#[derive(Clone, Copy)]
pub(crate) struct Hint<'a> {
    pub node: NodeNumber,
    /// Under symmetry, what takes the successor there.
    pub arrangement: Option<&'a [Member]>,
}

/// Takes a proof piece by piece, so that it is never held twice.
pub(crate) trait Listing {
    /// The nodes that cover the beginnings of a run.
    fn beginnings(&mut self, hints: &[Hint]);
    /// Opens a discrete state.
    fn state(&mut self, state: &[Word], g: &[Atom], cuts: &[Atom]);
    /// A node of the open state, with those that cover its successors.
    fn node(&mut self, zone: &[Atom], rank: Option<u32>, hints: &[Hint]);
}

pub(crate) trait Proof {
    fn basis(&self) -> &Basis;
    fn list(&self, machine: &Machine, listing: &mut dyn Listing, stop: &Stop)
    -> Result<(), Reason>;
}

/// How the zones of a proof were compared.
pub(crate) struct Basis {
    /// Without one, by inclusion.
    pub map: Option<Arc<WorkingMap>>,
    pub group: Option<Arc<Group>>,
    pub mutual: bool,
    pub has_timer: bool,
    pub horizon: Option<i64>,
    representatives: Vec<ClockId>,
}

impl Basis {
    pub(super) fn of(setting: &Setting) -> Self {
        Self {
            map: setting.map.cloned(),
            group: setting.group.cloned(),
            mutual: setting.query.mutual,
            has_timer: setting.machine.timer.is_some(),
            horizon: setting.machine.horizon,
            representatives: setting.representatives.to_vec(),
        }
    }

    pub(super) fn frame(&self) -> Frame {
        Frame::new(&self.representatives)
    }

    pub(super) fn set(&self, machine: &Machine, state: &[Word]) -> Vec<Atom> {
        self.map
            .as_ref()
            .map_or(Vec::new(), |map| map.set(machine, state))
    }
}

impl<B: Width> PassedList<B> {
    pub(super) fn hint(&self, node: NodeNumber, arrangement: Option<ArrangementId>) -> Hint<'_> {
        Hint {
            node,
            arrangement: arrangement.map(|id| self.arrangements.get(id.index())),
        }
    }
}

/// The passed lists of a search that stored every node and kept its coverings.
pub(super) struct Invariant<B> {
    pub basis: Basis,
    pub lists: Vec<PassedList<B>>,
}

impl<B: Width> Invariant<B> {
    /// Per thread and node: its number if it is still stored, and that of the node that covers it.
    fn numbers(&self) -> (Vec<Vec<(bool, NodeNumber)>>, usize) {
        let mut count = 0;
        let number = |passed: &PassedList<B>| {
            let mut numbers = vec![NodeNumber::default(); passed.nodes.all.len()];
            for node in passed.reached().flat_map(|state| passed.nodes_of(state)) {
                numbers[node] = NodeNumber::new(count);
                count += 1;
            }
            let survivors = passed.nodes.survivors().into_iter().enumerate();
            let entry =
                |(node, survivor): (usize, NodeId)| (node == survivor.index(), numbers[survivor]);
            survivors.map(entry).collect()
        };
        (self.lists.iter().map(number).collect(), count)
    }
}

impl<B: Width> Proof for Invariant<B> {
    fn basis(&self) -> &Basis {
        &self.basis
    }

    fn list(
        &self,
        machine: &Machine,
        listing: &mut dyn Listing,
        stop: &Stop,
    ) -> Result<(), Reason> {
        let (numbers, count) = self.numbers();
        // Every node has one entry in the trail, so the two are numbered alike.
        let source = |link: Option<Link>| match link.map(|link| numbers[link.0][link.1.index()]) {
            Some((is_stored, number)) => is_stored.then_some(number.index()),
            None => Some(count),
        };
        let coverings = self.lists.iter().enumerate().flat_map(|(thread, passed)| {
            let coverings = passed.coverings.iter().enumerate();
            coverings.filter_map(move |(position, &(link, _))| {
                Some((source(link)?, (ThreadId::new(thread), position as u32)))
            })
        });
        let ((starts, coverings), mut hints) = (grouped(count + 1, coverings), Vec::new());
        let hints_of = |number: usize| {
            coverings[starts[number]..starts[number + 1]]
                .iter()
                .map(|&(thread, position)| {
                    let (passed, position) = (&self.lists[thread], position as usize);
                    passed.hint(
                        numbers[thread][passed.coverings[position].1].1,
                        passed.covering_arrangements.get(position).copied(),
                    )
                })
        };
        listing.beginnings(&Vec::from_iter(hints_of(count)));
        let (mut frame, mut number) = (self.basis.frame(), 0);
        for passed in &self.lists {
            for state in passed.reached() {
                let words = passed.states.get(state.index());
                listing.state(words, &self.basis.set(machine, words), &[]);
                frame.set(passed.shape(state).clocks());
                for node in passed.nodes_of(state) {
                    stop.check_sometimes(number)?;
                    hints.clear();
                    hints.extend(hints_of(number));
                    listing.node(&frame.atoms(passed.zone(state, node)), None, &hints);
                    number += 1;
                }
            }
        }
        Ok(())
    }
}
