//! Placing a zone: covering it, cell by cell, by nodes that have a rank.
//!
//! # With a symmetry
//!
//! No step may split a block, and hints must deal each member to its own (see `renamed.rs`). A zone
//! is split on the images of the cuts of all its hints. The run is then followed up to a permutation,
//! which keeps `good`, the labels and the timer, and the argument of `ranks.rs` needs three things.
//!
//! - `v <= v'` must hold for the set of the hint that is used. So the set of the node's state is
//!   closed under the step into the image of that set or, if there is no step, implies that image.
//! - `v'` must satisfy `good` after a step if `v` does. So the covering keeps `good` in the state of
//!   a hint that is used. If none is, the step must carry back the atoms of `good` itself.
//! - Time must enter each cell only once. So a hint for a delay must have the same cuts as the node.

use super::cells::{cell_of, split};
use super::nodes::{Discrete, Nodes};
use super::renamed::{Image, Images};
use super::safety::uncovered;
use super::source::Source;
use crate::checker::check::rejection::Reason;
use crate::checker::check::sets::check_carried;
use crate::checker::check::v2::configurations::Configurations;
use crate::checker::check::v2::constraint::Constraint;
use crate::checker::check::v2::error::{Error, Locate, ensure};
use crate::checker::evidence::v2::Covering;
use crate::language::atom::Atom;
use crate::language::step::State;
use crate::paper::pre::FlatStep;
use crate::paper::zone::Zone;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

/// Where a zone comes from: the start, or the node with this number.
#[derive(Clone, Copy)]
pub(super) enum Origin<'a> {
    Start,
    /// It is the node's own, and only counts where it meets this premise.
    Premise(usize, &'a Constraint),
    Delay(usize),
    /// By a step out of this state.
    Step(usize, &'a State, &'a FlatStep),
}

impl Origin<'_> {
    fn node(self) -> Option<usize> {
        match self {
            Origin::Start => None,
            Origin::Premise(node, _) | Origin::Delay(node) | Origin::Step(node, ..) => Some(node),
        }
    }
}

/// The ranked nodes of a certificate, for a watched predicate `good`.
pub(super) struct Placer<'a> {
    nodes: &'a Nodes<'a>,
    predicate: &'a Configurations<'a>,
    /// The set of `good` in each state where it has been needed.
    good: Vec<Option<Rc<Constraint>>>,
    images: BTreeMap<Option<usize>, Rc<Images<'a>>>,
}

impl<'a> Placer<'a> {
    pub fn new(nodes: &'a Nodes, predicate: &'a Configurations) -> Self {
        let good = vec![None; nodes.certificate.state_count()];
        Placer {
            nodes,
            predicate,
            good,
            images: BTreeMap::new(),
        }
    }

    /// Places the parts of a zone that meet its premise, or else `good`. Gives the highest rank that
    /// one needs, where each takes the lowest that covers it.
    pub fn place(
        &mut self,
        origin: Origin,
        position: Option<usize>,
        at: &Discrete,
        zone: Zone,
        by: &dyn Fn() -> String,
    ) -> Result<Option<u32>, Error> {
        let (nodes, context) = (self.nodes, self.nodes.context);
        let target = || context.names.show_state(&at.state);
        let good;
        let wanted = match origin {
            Origin::Premise(_, premise) => premise,
            _ => {
                good = self
                    .good(position, at)
                    .at(|| context.names.place(&at.state))?;
                &good
            }
        };
        if let Some(images) = self.images(origin.node())? {
            return self.place_renamed(origin, &images, at, zone, wanted, by);
        }
        let hints = origin.node().map_or(&nodes.start[..], |n| nodes.hints(n));
        let Some(q) = position else {
            return match Source::bare(nodes, at).admits(wanted)? {
                true => Err(Reason::Unlisted {
                    by: by(),
                    target: target(),
                }
                .into()),
                false => Ok(None),
            };
        };
        let mut hinted: Vec<_> = nodes
            .among(hints, q)
            .filter_map(|n| Some((nodes.rank(n)?, n)))
            .collect();
        hinted.sort_unstable();
        let mut highest = None;
        'parts: for (cell, part) in split(context, zone, &nodes.listing.cuts(q), wanted)? {
            for &(rank, node) in &hinted {
                let in_cell = |listed: &Zone| cell.iter().all(|&atom| listed.implies(atom));
                if nodes.plainly_includes(node, &part)
                    || match nodes.zone(q, at, node)?.filter(in_cell) {
                        Some(listed) => nodes.covers(q, &listed, &part)?,
                        None => false,
                    }
                {
                    highest = highest.max(Some(rank));
                    continue 'parts;
                }
            }
            return Err(uncovered(by(), target()));
        }
        Ok(highest)
    }

    /// The same with a symmetry.
    fn place_renamed(
        &mut self,
        origin: Origin,
        images: &Images,
        at: &Discrete,
        zone: Zone,
        wanted: &Constraint,
        by: &dyn Fn() -> String,
    ) -> Result<Option<u32>, Error> {
        let (nodes, context) = (self.nodes, self.nodes.context);
        let blocks = images.group.blocks(context, &at.state)?;
        if let Origin::Step(_, source, _) = origin {
            let mut dealings = images.group.blocks(context, source)?.dealings(blocks);
            ensure(
                dealings.nth(1).is_none(),
                "a step of a ranked node splits a block",
            )?;
        }
        let cuts = |image: &Image| -> BTreeSet<Atom> {
            let own = nodes.listing.cuts(image.q).into_iter();
            own.map(|cut| image.renaming.atom(cut)).collect()
        };
        let mut hinted = images.dealing(&at.state, &blocks.numbers, &blocks.numbers);
        hinted.retain(|image| nodes.rank(image.node).is_some());
        hinted.sort_by_key(|image| nodes.rank(image.node));
        let from = origin.node().map(|n| nodes.certificate.states.state_of(n));
        if let (Origin::Delay(_), Some(q)) = (origin, from) {
            hinted.retain(|image| cuts(image) == BTreeSet::from_iter(nodes.listing.cuts(q)));
        }
        let all: BTreeSet<_> = hinted.iter().flat_map(|image| cuts(image)).collect();
        let mut highest = None;
        'parts: for (_, part) in split(context, zone, &Vec::from_iter(all), wanted)? {
            for image in &hinted {
                let (seen, cuts) = (image.seen(&part), nodes.listing.cuts(image.q));
                let in_cell = |listed: Rc<Zone>| cell_of(&listed, &cuts) == cell_of(&seen, &cuts);
                if image.plainly_includes(nodes, &part)
                    || (nodes.hinted_zone(image.node)?.is_some_and(in_cell)
                        && image.covers(nodes, &seen)?)
                {
                    self.check_followed(origin, from, image, by)?;
                    highest = highest.max(nodes.rank(image.node));
                    continue 'parts;
                }
            }
            return Err(uncovered(by(), context.names.show_state(&at.state)));
        }
        if let (None, Origin::Step(.., step), Some(q)) = (highest, origin, from) {
            self.check_missed(q, step, at, wanted)?;
        }
        Ok(highest)
    }

    /// What the sets need if a zone that comes from the state at `from` is covered by this hint.
    fn check_followed(
        &mut self,
        origin: Origin,
        from: Option<usize>,
        image: &Image,
        by: &dyn Fn() -> String,
    ) -> Result<(), Error> {
        let nodes = self.nodes;
        if self.good[image.q].is_none() {
            let at = nodes.discrete(nodes.listing.state(image.q)?)?;
            self.good(Some(image.q), &at)?;
        }
        if let (Origin::Step(.., step), Some(q)) = (origin, from) {
            return image.check_closed(nodes, q, step);
        }
        if let (Some(g), Some(own)) = (from.and_then(|q| nodes.g(q)), nodes.g(image.q)) {
            let atoms = own.atoms().map(|atom| image.renaming.atom(atom));
            nodes.context.names.require(atoms, |a| g.implies(a), by)?;
        }
        Ok(())
    }

    /// What `G(q)` needs if a step from one of its nodes misses `good`.
    fn check_missed(
        &self,
        q: usize,
        step: &FlatStep,
        at: &Discrete,
        good: &Constraint,
    ) -> Result<(), Error> {
        let (nodes, names) = (self.nodes, &self.nodes.context.names);
        let Some(g) = nodes.g(q) else {
            return Ok(());
        };
        if !Source::bare(nodes, at).admits(good)? {
            return Ok(());
        }
        let predicate = (self.predicate)(&at.state)?;
        let hidden = "a step misses a predicate with `deadlock`, and no hint says how it is kept";
        ensure(!predicate.mentions_deadlock(), hidden)?;
        let both_ways = nodes.certificate.covering == Covering::Mutual;
        let carried = |atom| check_carried(names, g, step, [atom].into_iter());
        for atom in predicate.atoms() {
            if !(both_ways && carried(atom.negated()).is_ok()) {
                carried(atom)?;
            }
        }
        Ok(())
    }

    /// The hints of a node or of the start, if there is a symmetry.
    fn images(&mut self, node: Option<usize>) -> Result<Option<Rc<Images<'a>>>, Error> {
        if let Some(known) = self.images.get(&node) {
            return Ok(Some(Rc::clone(known)));
        }
        let images = Images::of(self.nodes, node)?.map(Rc::new);
        self.images
            .extend(images.clone().map(|images| (node, images)));
        Ok(images)
    }

    /// Frees what was worked out for the hints of the last batch.
    pub fn forget_hints(&mut self) {
        self.images.clear();
    }

    /// The set of `good` in a state, whose covering must keep it.
    pub fn good(
        &mut self,
        position: Option<usize>,
        at: &Discrete,
    ) -> Result<Rc<Constraint>, Error> {
        if let Some(known) = position.and_then(|q| self.good[q].clone()) {
            return Ok(known);
        }
        let set = Rc::new(set_in(self.nodes, position, at, self.predicate)?);
        if let Some(q) = position {
            self.good[q] = Some(Rc::clone(&set));
        }
        Ok(set)
    }
}

/// The set of a predicate in the whole invariant of a state. If the state is listed, its covering
/// must keep it, for which a predicate with `deadlock` needs its set to be closed.
pub(super) fn set_in(
    nodes: &Nodes,
    position: Option<usize>,
    at: &Discrete,
    predicate: &Configurations,
) -> Result<Constraint, Error> {
    let predicate = predicate(&at.state)?;
    let source = match predicate.mentions_deadlock() {
        true => Source::whole(nodes, at)?,
        false => Source::bare(nodes, at),
    };
    let Some(q) = position else {
        return Ok(match predicate.mentions_deadlock() {
            true => predicate.given(source.live()?),
            false => predicate,
        });
    };
    let set = source.kept(q, &predicate)?;
    if ![Constraint::TRUE, Constraint::FALSE].contains(&set) {
        for step in &source.steps {
            source.check_closed(q, step)?;
        }
    }
    Ok(set)
}
