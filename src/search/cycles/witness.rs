//! From a node or a cycle of the graph to a maximal run on exact zones.

use super::graph::{Components, Graph};
use super::moves::{Halt, MoveKind, closed};
use super::{MaximalRun, Tail};
use crate::clock::{Atom, Formula};
use crate::limits::Reason;
use crate::run::{Exact, Lasso, Leg, Route};
use crate::search::store::nodes::NodeId;
use crate::search::store::passed::StateId;
use crate::zone::Width;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

/// A node, and which of its moves is taken.
type Hop = (NodeId, usize);

impl<B: Width> Graph<'_, B> {
    /// The atoms of a state's cell. No moment of a loop is deadlocked, so there the cuts that only
    /// `deadlock` makes are left out: they are not in G, and need not repeat from round to round.
    fn cell_atoms(&self, state: StateId, in_loop: bool) -> &[Atom] {
        match (self.mover.cell(state), self.mover.scene(state)) {
            (Some(cell), Ok(scene)) if in_loop => &cell[..scene.tested],
            (cell, _) => cell.unwrap_or_default(),
        }
    }

    /// The legs of one of the moves that were listed last, which are those of `source`.
    fn legs(&self, source: Option<StateId>, ordinal: usize, in_loop: bool) -> Vec<Leg> {
        let (machine, taken) = (self.setting.machine, &self.mover.moves[ordinal]);
        let here = source.map_or(&[][..], |source| self.cell_atoms(source, in_loop));
        let (there, words) = (
            self.cell_atoms(taken.target, in_loop),
            self.mover.words(taken.target),
        );
        let wait = |atoms: Vec<Atom>| Leg::wait(machine, words, &atoms);
        match (taken.kind, source.zip(taken.step.as_ref())) {
            (MoveKind::Enter, _) => vec![wait(closed(here, true).chain(there.to_vec()).collect())],
            (MoveKind::Leave, _) => vec![
                wait(closed(there, false).chain(here.to_vec()).collect()),
                wait(there.to_vec()),
            ],
            (MoveKind::Watch, _) => vec![wait(there.to_vec())],
            (_, None) => vec![Leg::test(machine, words, there)],
            (_, Some((source, step))) => {
                let mut leg = Leg::step(machine, self.mover.words(source), step);
                leg.guard.extend(here);
                leg.require_after(there);
                vec![leg]
            }
        }
    }

    /// The route by which `node` was found, and how many of its legs are not watched. Nodes on the
    /// way may have been replaced, so their zones are computed again.
    fn stem(&mut self, node: NodeId) -> Result<(Route, usize), Halt> {
        let chain = std::iter::successors(Some(node), |&node| self.vertices[node].parent);
        let ordinals: Vec<_> = chain
            .map(|node| self.vertices[node].ordinal as usize)
            .collect();
        let (mut legs, mut source, mut unwatched) = (Vec::<Leg>::new(), None, 0);
        for &ordinal in ordinals.iter().rev() {
            self.mover.list(&mut self.origin, source)?;
            legs.extend(self.legs(source, ordinal, false));
            let taken = &mut self.mover.moves[ordinal];
            if taken.kind == MoveKind::Watch {
                unwatched = legs.len();
            }
            source = Some(taken.target);
            std::mem::swap(&mut self.origin.zone, &mut taken.zone);
        }
        let initial = legs[0].target.clone();
        Ok((Route { initial, legs }, unwatched))
    }

    fn with_steps<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.mover.keeps_steps = true;
        let result = work(self);
        self.mover.keeps_steps = false;
        result
    }

    /// The run that ends in `node`, which has a valuation that can end one.
    pub(super) fn finite_run(&mut self, node: NodeId) -> Result<MaximalRun, Halt> {
        let (mut route, unwatched) = self.with_steps(|graph| graph.stem(node))?;
        let (machine, state) = (self.setting.machine, self.vertices[node].state);
        let mut last = Leg::wait(machine, route.end(), self.cell_atoms(state, false));
        let waits = last.may_wait && !last.guard.iter().any(|atom| atom.is_upper());
        let exact = Exact::new(machine.dimension, &self.setting.query.stop);
        route.legs.push(last.clone());
        let zone = exact.reached(&route.legs)?.ok_or(Reason::Unconfirmed)?;
        let endings = self.mover.endings.get(&state).unwrap_or(&Formula::FALSE);
        last.guard
            .extend(exact.witness(&zone, endings)?.ok_or(Reason::Unconfirmed)?);
        route.legs.pop();
        route.legs.push(last);
        let tail = if waits {
            Tail::Waits(route)
        } else {
            Tail::Locks(route)
        };
        Ok(MaximalRun { tail, unwatched })
    }

    /// The hops of a shortest way, within a component, from `from` across an arc that is `wanted`.
    fn way(
        &self,
        components: &Components,
        from: NodeId,
        wanted: impl Fn(Hop, NodeId) -> bool,
    ) -> Option<(Vec<Hop>, NodeId)> {
        let mut found: FxHashMap<NodeId, Option<Hop>> = FxHashMap::from_iter([(from, None)]);
        let mut queue = VecDeque::from([from]);
        while let Some(node) = queue.pop_front() {
            for (ordinal, arc) in self.arcs(node).iter().enumerate() {
                let (hop, target) = ((node, ordinal), components.survivors[arc.target]);
                if components.ranks[target] != components.ranks[from] {
                    continue;
                }
                if wanted(hop, target) {
                    let mut hops: Vec<_> =
                        std::iter::successors(Some(hop), |hop| found[&hop.0]).collect();
                    hops.reverse();
                    return Some((hops, target));
                }
                found.entry(target).or_insert_with(|| {
                    queue.push_back(target);
                    Some(hop)
                });
            }
        }
        None
    }

    /// A cycle through `anchor` that meets every requirement and ends with a step.
    fn cycle(&self, components: &Components, anchor: NodeId) -> Option<Vec<Hop>> {
        let (mut hops, mut here) = (Vec::<Hop>::new(), anchor);
        let arc = |(node, ordinal): Hop| self.arcs(node)[ordinal];
        for requirement in (0..=self.watch.recurring.len()).rev() {
            let meets = |hop: Hop| self.meets(requirement, hop.0, arc(hop));
            if !hops.iter().copied().any(meets) {
                let (way, end) = self.way(components, here, |hop, _| meets(hop))?;
                hops.extend(way);
                here = end;
            }
        }
        let closes =
            |hop, end| end == anchor && matches!(arc(hop).kind, MoveKind::Step | MoveKind::Tick);
        if !closes(*hops.last()?, here) {
            hops.extend(self.way(components, here, closes)?.0);
        }
        Some(hops)
    }

    /// The endless run along a cycle through `anchor`, if that cycle proves to be real.
    pub(super) fn endless_run(
        &mut self,
        components: &Components,
        anchor: NodeId,
        patience: usize,
    ) -> Result<Option<MaximalRun>, Halt> {
        let hops = self.cycle(components, anchor).ok_or(Reason::Unconfirmed)?;
        let mut round = Vec::new();
        let (stem, unwatched) = self.with_steps(|graph| {
            for &(node, ordinal) in &hops {
                graph.list_moves(node)?;
                round.extend(graph.legs(Some(graph.vertices[node].state), ordinal, true));
            }
            graph.stem(anchor)
        })?;
        let (machine, stop) = (self.setting.machine, &self.setting.query.stop);
        let cell = self.cell_atoms(self.vertices[anchor].state, true);
        let lasso = Lasso::close(machine, &stem, &round, cell, patience, stop)?;
        let lasso = lasso.filter(|lasso| lasso.takes_time || !self.watch.non_zeno);
        Ok(lasso.map(|lasso| MaximalRun {
            tail: Tail::Loops(lasso),
            unwatched,
        }))
    }
}
