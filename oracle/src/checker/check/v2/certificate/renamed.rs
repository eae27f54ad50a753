//! Hints in a certificate with a symmetry, where each is the image of a node under a permutation.
//!
//! # What is checked
//!
//! A hint `(n, p)` is *for* a state `s'` if `p` sends the state of `n` to `s'`. It *deals* each
//! member `p(i)` to the block that `i` has in `s'`. These conditions replace 1 to 3 of `safety.rs`.
//!
//! 1. Each initial zone is covered by a hint for its state that deals each member to its own block.
//! 2. For each node of a state `s` and each step that it takes, to `s'`, and each dealing from `s` to
//!    `s'` (see `symmetry/group.rs`), a hint for `s'` deals so and covers the image. Time passes if
//!    it may in the state of the hint's node. Unless a block is split, the only dealing is that of 1.
//! 3. `G(s)` is closed under each step as if its target were not listed. For a hint `(n, p)` that is
//!    used in 2, it is also closed as if the target's set were the image under `p` of that of `n`.
//!
//! # Why that is enough
//!
//! *Claim.* If a run ends in `c`, then for some `k` in `K(c)`, `k(c) = (s, v)` with `v <= v'` for
//! some `v'` in a node of `s`. Since `k` keeps faults and the predicate, the rest is as before.
//!
//! At the start `k` is the inverse of the hint's `p`. Now let `c` step to `e`, and wait `d`. Then
//! `(s, v)` steps to `k(e) = (s', u)`, and by 3 `v'` takes that step too, to `u'`. Deal each member
//! `k(i)` to the block of `i` in `s'`. This is a dealing, so 2 gives a hint `(n, p)` that deals so.
//! Hence `h = p^-1 k` keeps each member in its block, and is in `K(e)`. So `h(e) = p^-1(s', u)` may
//! wait `d` as `e` does, and it is in the state of `n`. By 3 `p^-1(u) <= p^-1(u')` there. So
//! `p^-1(u') + d` meets the invariant, which is the image of the step's, and is in the covered zone.

use super::nodes::{Discrete, Nodes};
use super::safety::uncovered;
use crate::checker::check::sets::check_carried;
use crate::checker::check::v2::error::{Error, ensure};
use crate::checker::check::v2::symmetry::{Group, Renaming};
use crate::checker::evidence::v2::{NodeId, PermutationId};
use crate::language::step::State;
use crate::paper::pre::FlatStep;
use crate::paper::zone::Zone;
use rustc_hash::FxHashMap;
use std::cell::LazyCell;
use std::collections::hash_map::Entry;
use std::rc::Rc;

/// The hints of a node or of the start, by the state that they are for.
pub(super) struct Images<'a> {
    nodes: &'a Nodes<'a>,
    pub group: &'a Group,
    by_state: FxHashMap<State, Vec<Image<'a>>>,
}

pub(super) struct Image<'a> {
    pub node: usize,
    /// The position of the node's state.
    pub q: usize,
    /// From the node to its image.
    pub renaming: Renaming<'a>,
}

/// The step by which a zone arrives, with the state that it leaves and the position of that.
pub(super) type Arrival<'a> = (&'a State, usize, &'a FlatStep);

impl<'a> Images<'a> {
    /// The hints of a node, or else of the start, if the certificate has a symmetry.
    pub fn of(nodes: &'a Nodes, node: Option<usize>) -> Result<Option<Self>, Error> {
        let (certificate, states) = (nodes.certificate, &nodes.certificate.states);
        let (Some(group), Some(symmetry)) = (nodes.group, &certificate.symmetry) else {
            return Ok(None);
        };
        let (plain, renamed) = match node {
            Some(node) => (&states.hints[node], &states.renamed[node]),
            None => (&certificate.start[..], &certificate.renamed_start[..]),
        };
        let table = &symmetry.permutations.values;
        let look_up = |&(hint, number): &(_, PermutationId)| (hint, table.get(number.0 as usize));
        let plain = plain.iter().map(|&hint| (hint, Some(&group.identity)));
        let mut by_state = FxHashMap::<_, Vec<_>>::default();
        let mut own_states = FxHashMap::default();
        for (NodeId(node), images) in plain.chain(renamed.iter().map(look_up)) {
            nodes.context.poll()?;
            let (node, unknown) = (node as usize, "the number of a permutation is too large");
            let renaming = group
                .members
                .renaming(images.ok_or_else(|| Error::rejected(unknown))?);
            ensure(
                node < certificate.node_count(),
                "the number of a node is too large",
            )?;
            let q = states.state_of(node);
            let state = renaming.state(match own_states.entry(q) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) => new.insert(nodes.listing.state(q)?),
            });
            by_state
                .entry(state)
                .or_default()
                .push(Image { node, q, renaming });
        }
        Ok(Some(Images {
            nodes,
            group,
            by_state,
        }))
    }

    /// The hints for a state that deal its members so, given the blocks that they have there.
    pub fn dealing(&self, state: &State, blocks: &[u32], dealing: &[u32]) -> Vec<&Image<'a>> {
        let deals = |image: &&Image| {
            let mut pairs = image.renaming.images.iter().zip(blocks);
            pairs.all(|(&member, &block)| dealing[member as usize] == block)
        };
        self.by_state
            .get(state)
            .into_iter()
            .flatten()
            .filter(deals)
            .collect()
    }

    /// Conditions 1 to 3, for valuations that have just entered a state.
    pub fn check_arrival(
        &self,
        from: Option<Arrival>,
        at: &Discrete,
        zone: Zone,
        by: impl Fn() -> String,
    ) -> Result<(), Error> {
        let (nodes, context) = (self.nodes, self.nodes.context);
        let next = self.group.blocks(context, &at.state)?;
        let blocks = from.map_or(Ok(next), |(state, ..)| self.group.blocks(context, state))?;
        let later = LazyCell::new(|| at.delay(zone.clone()));
        let settled = |image: &Image| if nodes.waits[image.q] { &*later } else { &zone };
        // Each dealing needs a hint of its own, so this ends soon however many there are.
        for dealing in blocks.dealings(next) {
            context.poll()?;
            let mut hinted = self.dealing(&at.state, &next.numbers, &dealing);
            hinted.retain(|image| nodes.rank(image.node).is_none());
            let mut used = hinted
                .iter()
                .find(|image| image.plainly_includes(nodes, settled(image)));
            for image in &hinted {
                if used.is_none() && image.covers(nodes, &image.seen(settled(image)))? {
                    used = Some(image);
                }
            }
            let used = used.ok_or_else(|| uncovered(by(), context.names.show_state(&at.state)))?;
            if let Some((_, q, step)) = from {
                used.check_closed(nodes, q, step)?;
            }
        }
        Ok(())
    }
}

impl Image<'_> {
    /// Whether the image of the node's atoms shows that it includes a zone in the invariant.
    pub fn plainly_includes(&self, nodes: &Nodes, zone: &Zone) -> bool {
        let mut atoms = nodes.listing.zone(self.node);
        atoms.all(|atom| zone.implies(self.renaming.atom(atom)))
    }

    /// A zone of the state that the hint is for, over the clocks of the node.
    pub fn seen(&self, zone: &Zone) -> Zone {
        zone.renamed(|x| self.renaming.clock(x))
    }

    /// Whether the node covers a zone that is over its own clocks.
    pub fn covers(&self, nodes: &Nodes, seen: &Zone) -> Result<bool, Error> {
        let covers = |listed: Rc<Zone>| nodes.covers(self.q, &listed, seen);
        nodes.hinted_zone(self.node)?.map_or(Ok(false), covers)
    }

    /// Confirms that `G(q)` is closed under a step into the image of the node's set.
    pub fn check_closed(&self, nodes: &Nodes, q: usize, step: &FlatStep) -> Result<(), Error> {
        if let (Some(g), Some(target)) = (nodes.g(q), nodes.g(self.q)) {
            let atoms = target.atoms().map(|atom| self.renaming.atom(atom));
            check_carried(&nodes.context.names, g, step, atoms)?;
        }
        Ok(())
    }
}
