//! A tree over the keys of one state's zones, to find those above or below a given key.
//!
//! Every branch has a box around the keys under it, and only the boxes decide what a query
//! skips. Splits just guide insertion, so a poor or outdated one costs time, never an answer.

use super::shard::NodeId;
use crate::index::index_type;
use crate::zone::{Isa, Overflow, Width, all_at_most, widen_box};

/// How many keys are looked at to choose a split.
const SAMPLE: usize = 24;

index_type! { BranchId(u32) }

enum Content<B> {
    Leaf(Vec<NodeId>),
    /// Keys whose `lane` is below `threshold` go to the first child.
    Split {
        lane: usize,
        threshold: B,
        children: [BranchId; 2],
    },
}

struct Branch<B> {
    content: Content<B>,
    /// Insertions left before this branch is rebuilt. Rebuilding after the size has
    /// multiplied keeps the tree shallow and its boxes tight, at a logarithmic cost.
    credit: usize,
}

pub(super) struct Index<B> {
    isa: Isa,
    leaf_size: usize,
    key_length: usize,
    /// The root is branch 0.
    branches: Vec<Branch<B>>,
    /// Per branch: the least of its keys, then the greatest, lane by lane.
    boxes: Vec<B>,
    free: Vec<BranchId>,
}

/// Keys back to back, for a rebuild.
struct Keys<B> {
    lanes: Vec<B>,
    length: usize,
}

impl<B: Width> Keys<B> {
    fn get(&self, position: usize) -> &[B] {
        &self.lanes[position * self.length..][..self.length]
    }

    /// The lane in which a sample of the keys differs most, not letting infinity dominate.
    fn widest_lane(&self, entries: &[(NodeId, usize)]) -> usize {
        let mut spread = vec![0u32; self.length];
        let half = entries.len() / 2;
        for first in (0..half).step_by(half.div_ceil(SAMPLE)) {
            let pairs = self
                .get(entries[first].1)
                .iter()
                .zip(self.get(entries[first + half].1));
            for (spread, (a, b)) in spread.iter_mut().zip(pairs) {
                *spread += (u64::BITS - a.raw().abs_diff(b.raw()).leading_zeros()).min(10);
            }
        }
        (0..self.length)
            .max_by_key(|&lane| spread[lane])
            .unwrap_or(0)
    }
}

impl<B: Width> Index<B> {
    /// `key_of` appends a node's key to a buffer.
    pub(super) fn new(
        isa: Isa,
        leaf_size: usize,
        key_length: usize,
        nodes: Vec<NodeId>,
        key_of: impl FnMut(NodeId, &mut Vec<B>),
    ) -> Self {
        let branches = vec![Branch {
            content: Content::Leaf(nodes),
            credit: 0,
        }];
        let boxes = vec![B::MIN; 2 * key_length];
        let mut index = Self {
            isa,
            leaf_size,
            key_length,
            branches,
            boxes,
            free: Vec::new(),
        };
        index.rebuild(BranchId::default(), key_of);
        index
    }

    #[inline]
    fn corner(&self, branch: BranchId, greatest: bool) -> &[B] {
        &self.boxes[(2 * branch.index() + usize::from(greatest)) * self.key_length..]
            [..self.key_length]
    }

    fn corners(&mut self, branch: BranchId) -> (&mut [B], &mut [B]) {
        self.boxes[2 * branch.index() * self.key_length..][..2 * self.key_length]
            .split_at_mut(self.key_length)
    }

    /// Finds a node that `accept`s, among at least all whose key is at least `key`.
    pub(super) fn find_above(
        &self,
        key: &[B],
        stack: &mut Vec<BranchId>,
        mut accept: impl FnMut(NodeId) -> Result<bool, Overflow>,
    ) -> Result<Option<NodeId>, Overflow> {
        stack.clear();
        stack.push(BranchId::default());
        while let Some(branch) = stack.pop() {
            if !all_at_most(self.isa, key, self.corner(branch, true)) {
                continue;
            }
            match &self.branches[branch].content {
                Content::Leaf(nodes) => {
                    for &node in nodes.iter().rev() {
                        if accept(node)? {
                            return Ok(Some(node));
                        }
                    }
                }
                // The side that the key itself would go to is the likelier one.
                &Content::Split {
                    lane,
                    threshold,
                    children: [low, high],
                } => {
                    stack.extend(if key[lane] < threshold {
                        [high, low]
                    } else {
                        [low, high]
                    });
                }
            }
        }
        Ok(None)
    }

    /// Removes the nodes that `remove` says to, among at least all whose key is at most `key`.
    pub(super) fn remove_below(
        &mut self,
        key: &[B],
        stack: &mut Vec<BranchId>,
        mut remove: impl FnMut(NodeId) -> Result<bool, Overflow>,
    ) -> Result<(), Overflow> {
        stack.clear();
        stack.push(BranchId::default());
        while let Some(branch) = stack.pop() {
            if !all_at_most(self.isa, self.corner(branch, false), key) {
                continue;
            }
            match &mut self.branches[branch].content {
                Content::Leaf(nodes) => {
                    for position in (0..nodes.len()).rev() {
                        if remove(nodes[position])? {
                            nodes.swap_remove(position);
                        }
                    }
                }
                Content::Split { children, .. } => stack.extend(*children),
            }
        }
        Ok(())
    }

    pub(super) fn insert(
        &mut self,
        node: NodeId,
        key: &[B],
        key_of: impl FnMut(NodeId, &mut Vec<B>),
    ) {
        let (isa, mut branch, mut stale) = (self.isa, BranchId::default(), None);
        loop {
            let (least, greatest) = self.corners(branch);
            widen_box(isa, least, greatest, key, key);
            let Branch { content, credit } = &mut self.branches[branch];
            *credit = credit.saturating_sub(1);
            if *credit == 0 {
                stale = stale.or(Some(branch));
            }
            match content {
                Content::Leaf(nodes) => break nodes.push(node),
                Content::Split {
                    lane,
                    threshold,
                    children,
                } => branch = children[usize::from(key[*lane] >= *threshold)],
            }
        }
        if let Some(branch) = stale {
            self.rebuild(branch, key_of);
        }
    }

    pub(super) fn nodes(&self) -> impl Iterator<Item = NodeId> {
        self.branches
            .iter()
            .flat_map(|branch| match &branch.content {
                Content::Leaf(nodes) => nodes.iter().copied(),
                Content::Split { .. } => [].iter().copied(),
            })
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.boxes[..])
            + self.branches.len() * (size_of::<Branch<B>>() + size_of::<[NodeId; 16]>())
    }

    fn rebuild(&mut self, top: BranchId, mut key_of: impl FnMut(NodeId, &mut Vec<B>)) {
        let (mut entries, mut waiting) = (Vec::new(), vec![top]);
        let mut keys = Keys {
            lanes: Vec::new(),
            length: self.key_length,
        };
        while let Some(branch) = waiting.pop() {
            match std::mem::replace(
                &mut self.branches[branch].content,
                Content::Leaf(Vec::new()),
            ) {
                Content::Leaf(nodes) => {
                    for node in nodes {
                        entries.push((node, entries.len()));
                        key_of(node, &mut keys.lanes);
                    }
                }
                Content::Split { children, .. } => {
                    waiting.extend(children);
                    self.free.extend(children);
                }
            }
        }
        self.build(top, &mut entries, &keys);
    }

    fn allocate(&mut self) -> BranchId {
        self.free.pop().unwrap_or_else(|| {
            self.branches.push(Branch {
                content: Content::Leaf(Vec::new()),
                credit: 0,
            });
            self.boxes
                .resize(self.boxes.len() + 2 * self.key_length, B::MIN);
            BranchId::new(self.branches.len() - 1)
        })
    }

    /// Fills `branch` with `entries`, which are nodes with the positions of their keys.
    fn build(&mut self, branch: BranchId, entries: &mut [(NodeId, usize)], keys: &Keys<B>) {
        let (isa, size) = (self.isa, entries.len());
        let (least, greatest) = self.corners(branch);
        least.fill(B::INFINITY);
        greatest.fill(B::MIN);
        for &(_, position) in &*entries {
            widen_box(isa, least, greatest, keys.get(position), keys.get(position));
        }
        if size <= self.leaf_size {
            let nodes = entries.iter().map(|entry| entry.0).collect();
            self.branches[branch] = Branch {
                content: Content::Leaf(nodes),
                credit: 2 * self.leaf_size - size,
            };
            return;
        }
        let lane = keys.widest_lane(entries);
        let value = |entry: &(NodeId, usize)| keys.get(entry.1)[lane];
        entries.sort_by_cached_key(value);
        // Cut where the value changes, if that is not too far from the middle.
        let median = value(&entries[size / 2]);
        let cuts = [
            entries.partition_point(|e| value(e) < median),
            entries.partition_point(|e| value(e) <= median),
        ];
        let nearest = cuts.into_iter().min_by_key(|cut| cut.abs_diff(size / 2));
        let cut = nearest
            .filter(|&cut| cut > size / 8 && size - cut > size / 8)
            .unwrap_or(size / 2);
        let (threshold, children) = (value(&entries[cut]), [self.allocate(), self.allocate()]);
        // The root goes first, so that its children are not rebuilt just before it.
        let credit = if branch == BranchId::default() {
            2 * size
        } else {
            4 * size
        };
        self.branches[branch] = Branch {
            content: Content::Split {
                lane,
                threshold,
                children,
            },
            credit,
        };
        let (low, high) = entries.split_at_mut(cut);
        self.build(children[0], low, keys);
        self.build(children[1], high, keys);
    }
}
