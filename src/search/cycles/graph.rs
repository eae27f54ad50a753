//! The zone graph with its covering arcs, and its refinement.

use super::Watch;
use super::components::{Rank, ranks};
use super::guide::Guide;
use super::moves::{Halt, MoveKind, Mover, Origin};
use crate::intern::hash_of;
use crate::limits::{Reason, make_room};
use crate::search::setting::Setting;
use crate::search::store::covering::Comparer;
use crate::search::store::nodes::{NodeId, Status};
use crate::search::store::passed::{ArrangementId, StateId, TraceId};
use crate::search::store::waiting::{Item, Pending, Waiting};
use crate::search::{Order, Statistics};
use crate::zone::{Dbm, Overflow, Width};
use rustc_hash::FxHashMap;
use std::ops::Range;

#[derive(Clone, Copy)]
pub(super) struct Arc {
    pub target: NodeId,
    pub kind: MoveKind,
}

pub(super) struct Vertex {
    pub state: StateId,
    /// The node whose move made this one, and which of its moves that is.
    pub parent: Option<NodeId>,
    pub ordinal: u32,
    /// One for each of its moves, in order, once it has been visited.
    arcs: Range<u32>,
}

/// The components of the graph as it stands.
pub(super) struct Components {
    /// For each node, itself or the one that has replaced it.
    pub survivors: Vec<NodeId>,
    pub ranks: Vec<Rank>,
    /// Each accepting component, with its nodes that a step within it leads to.
    pub accepting: Vec<Vec<NodeId>>,
}

/// The second exploration of the accepting components.
struct Refinement {
    /// For each node, its component in the first graph, or the one that it refines.
    ranks: Vec<Rank>,
    /// Zones that simulate each other have equal keys.
    classes: FxHashMap<(StateId, Rank, u64), Vec<NodeId>>,
}

pub(super) struct Graph<'a, B> {
    pub setting: &'a Setting<'a>,
    pub watch: &'a Watch<'a>,
    order: Order,
    /// Only the scout has one.
    pub guide: Option<Guide>,
    pub mover: Mover<'a, B>,
    pub origin: Origin<'a, B>,
    comparer: Comparer<B>,
    waiting: Waiting,
    pub vertices: Vec<Vertex>,
    arcs: Vec<Arc>,
    /// Under symmetry, for a proof: that of each arc.
    arrangements: Vec<ArrangementId>,
    pub beginnings: Vec<(NodeId, Option<ArrangementId>)>,
    refinement: Option<Refinement>,
    key: Vec<B>,
    pub statistics: Statistics,
    /// A node in which a maximal run ends.
    pub ending: Option<NodeId>,
    /// Whether a watched state has deadlocks, which simulation may hide.
    pub may_deadlock: bool,
}

impl<'a, B: Width> Graph<'a, B> {
    pub(super) fn new(setting: &'a Setting<'a>, watch: &'a Watch<'a>, order: Order) -> Self {
        Self {
            setting,
            watch,
            order,
            guide: None,
            mover: Mover::new(setting, watch),
            origin: Origin::new(setting),
            comparer: Comparer::new(setting),
            waiting: Waiting::default(),
            vertices: Vec::new(),
            arcs: Vec::new(),
            beginnings: Vec::new(),
            arrangements: Vec::new(),
            refinement: None,
            key: Vec::new(),
            statistics: Statistics::default(),
            ending: None,
            may_deadlock: false,
        }
    }

    pub(super) fn start(&mut self) -> Result<(), Halt> {
        self.mover.list(&mut self.origin, None)?;
        self.insert_moves(None)?;
        let mut arrangements = self.arrangements.drain(..);
        self.beginnings = self
            .arcs
            .drain(..)
            .map(|arc| (arc.target, arrangements.next()))
            .collect();
        Ok(())
    }

    pub(super) fn is_refining(&self) -> bool {
        self.refinement.is_some()
    }

    fn status(&self, node: NodeId) -> Status {
        self.mover.passed.nodes.all[node].status
    }

    pub(super) fn is_stored(&self, node: NodeId) -> bool {
        self.status(node) != Status::Removed
    }

    /// None for a node that has been replaced.
    pub(super) fn arcs(&self, node: NodeId) -> &[Arc] {
        let Range { start, end } = self.vertices[node].arcs;
        match self.is_stored(node) {
            true => &self.arcs[start as usize..end as usize],
            false => &[],
        }
    }

    /// Those of the arcs of a stored node, if they are kept.
    pub(super) fn arrangements(&self, node: NodeId) -> &[ArrangementId] {
        let Range { start, end } = self.vertices[node].arcs;
        self.arrangements
            .get(start as usize..end as usize)
            .unwrap_or_default()
    }

    pub(super) fn bytes(&self) -> usize {
        let own = size_of_val(&self.vertices[..]) + size_of_val(&self.arcs[..]);
        own + self.mover.passed.bytes()
    }

    /// Lists the moves of a stored node.
    pub(super) fn list_moves(&mut self, node: NodeId) -> Result<(), Halt> {
        let state = self.vertices[node].state;
        let zone = self.mover.passed.zone(state, node);
        self.origin.zone.load(self.setting.isa, zone);
        self.mover.list(&mut self.origin, Some(state))
    }

    /// Visits the next node, and returns whether there was one.
    pub(super) fn visit_next(&mut self) -> Result<bool, Halt> {
        let node = loop {
            match (self.waiting.current.pop(), self.waiting.pending()) {
                (Some(item), _) if self.status(item.node) == Status::Waiting => break item.node,
                (Some(_), _) => {}
                (None, Pending::Nothing) => return Ok(false),
                (None, pending) => self.waiting.turn_to(pending, self.setting),
            }
        };
        if self.mover.passed.is_full() || self.arcs.len() > 3 << 30 {
            return Err(Reason::MemoryLimit.into());
        }
        self.mover.passed.nodes.all[node].status = Status::Visited(self.waiting.level);
        self.statistics.visited += 1;
        self.list_moves(node)?;
        let start = self.arcs.len() as u32;
        self.insert_moves(Some(node))?;
        self.vertices[node].arcs = start..self.arcs.len() as u32;
        if let Some(guide) = &mut self.guide {
            // A successor that was already waiting goes first too, or the cycle would stay open.
            for position in
                guide.order(self.setting.machine, &self.mover, self.vertices[node].state)
            {
                let (state, node) = (
                    self.mover.moves[position].target,
                    self.arcs[start as usize + position].target,
                );
                if self.status(node) == Status::Waiting {
                    let trace = TraceId::default();
                    self.waiting.current.push(Item { state, node, trace });
                }
            }
        }
        Ok(true)
    }

    fn insert_moves(&mut self, parent: Option<NodeId>) -> Result<(), Reason> {
        let moves = std::mem::take(&mut self.mover.moves);
        for (ordinal, next) in (0..).zip(&moves) {
            let vertex = Vertex {
                state: next.target,
                parent,
                ordinal,
                arcs: 0..0,
            };
            let target = self.insert(vertex, &next.zone)?;
            let kind = next.kind;
            make_room(&mut self.arcs, 1);
            self.arcs.push(Arc { target, kind });
            self.arrangements.extend(next.arrangement);
        }
        self.mover.moves = moves;
        Ok(())
    }

    /// The node that covers `zone`, which may be a new one.
    fn insert(&mut self, vertex: Vertex, zone: &Dbm<B>) -> Result<NodeId, Reason> {
        let (passed, state) = (&self.mover.passed, vertex.state);
        let shape = passed.shape(state);
        let mut covering = passed.find_covering(state, &shape, zone.view(), &mut self.comparer)?;
        let mut class = None;
        if let (Some(refinement), Some(parent)) = (&self.refinement, vertex.parent) {
            let rank = refinement.ranks[parent];
            if covering.is_none_or(|node| refinement.ranks[node] >= rank) {
                let key = shape
                    .preorder
                    .key(self.setting.isa, zone.view(), &mut self.key);
                let key = *class.insert((state, rank, hash_of(key)));
                covering = self.find_equivalent(key, zone)?;
            }
        }
        if let Some(node) = covering {
            self.statistics.covered += 1;
            return Ok(node);
        }
        let passed = &mut self.mover.passed;
        let (node, removed) = match (&mut self.refinement, class) {
            (Some(refinement), Some(class)) => {
                let entries = zone.pack(self.setting.isa, &mut self.key);
                let node = passed.nodes.add(entries, zone.view().dimension());
                refinement.ranks.push(class.1);
                refinement.classes.entry(class).or_default().push(node);
                (node, Default::default())
            }
            _ => passed.store(state, zone, &mut self.comparer)?,
        };
        let base = &mut passed.records[self.mover.places[state].base];
        self.statistics.discrete += u64::from(!std::mem::replace(&mut base.reached, true));
        self.statistics.count_store(&removed);
        make_room(&mut self.vertices, 1);
        self.vertices.push(vertex);
        let trace = TraceId::default();
        (self.waiting).push(
            Item { state, node, trace },
            &removed,
            self.order,
            self.setting,
        );
        self.look_for_ending(state, node, zone)?;
        Ok(node)
    }

    fn find_equivalent(
        &mut self,
        class: (StateId, Rank, u64),
        zone: &Dbm<B>,
    ) -> Result<Option<NodeId>, Overflow> {
        let (passed, simulator) = (&self.mover.passed, &mut self.comparer.simulator);
        let (g, zone) = (&passed.shape(class.0).preorder, zone.view());
        let classes = self.refinement.iter().map(|refinement| &refinement.classes);
        for &node in classes.filter_map(|classes| classes.get(&class)).flatten() {
            let other = passed.zone(class.0, node);
            if simulator.is_simulated(g, zone, other)? && simulator.is_simulated(g, other, zone)? {
                return Ok(Some(node));
            }
        }
        Ok(None)
    }

    fn look_for_ending(
        &mut self,
        state: StateId,
        node: NodeId,
        zone: &Dbm<B>,
    ) -> Result<(), Reason> {
        let mover = &mut self.mover;
        if !self.watch.finite || !mover.is_watched(state) || self.ending.is_some() {
            return Ok(());
        }
        self.may_deadlock |= mover.places[state].may_deadlock;
        if let Some(endings) = mover.endings.get(&state) {
            let evaluator = &mut mover.evaluator;
            evaluator.frame.set(mover.passed.shape(state).clocks());
            let ends = (evaluator.splitter).meets(zone.view(), &evaluator.frame, endings)?;
            self.ending = ends.then_some(node);
        }
        Ok(())
    }

    /// Whether an arc out of `source` meets a requirement on accepting cycles. The first is a
    /// step, which is a tick if there is a timer; the others are the recurring sets.
    pub(super) fn meets(&self, requirement: usize, source: NodeId, arc: Arc) -> bool {
        let state = self.vertices[source].state;
        match (requirement.checked_sub(1), self.setting.machine.timer) {
            (Some(set), _) => self.mover.scene(state).is_ok_and(|scene| scene.marks[set]),
            (None, Some(_)) => arc.kind == MoveKind::Tick,
            (None, None) => arc.kind == MoveKind::Step && self.mover.is_watched(state),
        }
    }

    pub(super) fn components(&self) -> Components {
        let survivors = self.mover.passed.nodes.survivors();
        let targets = |node| self.arcs(node).iter().map(|arc| survivors[arc.target]);
        let (ranks, count) = ranks(self.vertices.len(), targets);
        let inner = || {
            let nodes = (0..self.vertices.len()).map(NodeId::new);
            let arcs = nodes.flat_map(|node| self.arcs(node).iter().map(move |&arc| (node, arc)));
            arcs.filter(|&(node, arc)| ranks[node] == ranks[survivors[arc.target]])
        };
        // How many of the requirements, in order, each component meets. Most fail on a set.
        let (mut met, requirements) = (vec![0; count], 1 + self.watch.recurring.len());
        for (done, requirement) in (0..requirements).rev().enumerate() {
            let mut any = false;
            for (node, arc) in inner() {
                if met[ranks[node]] == done && self.meets(requirement, node, arc) {
                    (met[ranks[node]], any) = (done + 1, true);
                }
            }
            if !any {
                break;
            }
        }
        let mut entries = Vec::new();
        if met.contains(&requirements) {
            let is_step = |arc: Arc| matches!(arc.kind, MoveKind::Step | MoveKind::Tick);
            let steps =
                inner().filter(|&(node, arc)| met[ranks[node]] == requirements && is_step(arc));
            entries.extend(steps.map(|(node, arc)| (ranks[node], survivors[arc.target])));
            entries.sort_unstable();
            entries.dedup();
        }
        let accepting = entries.chunk_by(|a, b| a.0 == b.0);
        let accepting = accepting
            .map(|chunk| chunk.iter().map(|entry| entry.1).collect())
            .collect();
        Components {
            survivors,
            ranks,
            accepting,
        }
    }

    /// Forgets the arcs out of the accepting components, and has their nodes visited again.
    pub(super) fn refine(&mut self, components: Components) {
        let Components {
            ranks, accepting, ..
        } = components;
        let suspects: Vec<Rank> = accepting.iter().map(|nodes| ranks[nodes[0]]).collect();
        let (mut classes, passed) = (FxHashMap::<_, Vec<_>>::default(), &mut self.mover.passed);
        for (node, vertex) in self.vertices.iter_mut().enumerate() {
            let (node, state) = (NodeId::new(node), vertex.state);
            if suspects.binary_search(&ranks[node]).is_ok() {
                let g = passed.shape(state).preorder;
                let key = g.key(self.setting.isa, passed.zone(state, node), &mut self.key);
                (classes
                    .entry((state, ranks[node], hash_of(key)))
                    .or_default())
                .push(node);
                vertex.arcs = 0..0;
                passed.nodes.all[node].status = Status::Waiting;
                let trace = TraceId::default();
                self.waiting.current.push(Item { state, node, trace });
            }
        }
        self.refinement = Some(Refinement { ranks, classes });
    }
}
