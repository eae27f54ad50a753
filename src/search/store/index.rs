//! A tree over the signatures of one state's zones, to find those above or below a given one.
//!
//! Every branch has a box around the signatures under it, and only the boxes decide what a
//! query skips. Splits just guide insertion, so a poor one costs time, never an answer.

use super::nodes::NodeId;
use crate::index::index_type;
use crate::zone::{Overflow, SIGNATURE_LANES, Signature, Width};

/// How many pairs of signatures are looked at to choose a split.
const SAMPLE: usize = 16;

index_type! { BranchId(u32) }

type Entry<B> = (Signature<B>, NodeId);

enum Content<B> {
    Leaf(Vec<Entry<B>>),
    /// Signatures whose `lane` is below `threshold` go to the first child.
    Split {
        lane: u8,
        threshold: B,
        children: [BranchId; 2],
    },
}

struct Branch<B> {
    least: Signature<B>,
    greatest: Signature<B>,
    content: Content<B>,
    /// Insertions left before this branch is rebuilt. Rebuilding after the size has
    /// multiplied keeps the tree shallow and its boxes tight, at a logarithmic cost.
    credit: usize,
}

pub(crate) struct Index<B> {
    leaf_size: usize,
    /// The root is branch 0.
    branches: Vec<Branch<B>>,
    free: Vec<BranchId>,
    entries: usize,
}

/// The lane in which a sample of the entries differs most, not letting one outlier dominate.
fn widest_lane<B: Width>(entries: &[Entry<B>]) -> usize {
    let mut spread = [0; SIGNATURE_LANES];
    let half = entries.len() / 2;
    for first in (0..half).step_by(half.div_ceil(SAMPLE)) {
        for (lane, spread) in spread.iter_mut().enumerate() {
            let distance = entries[first]
                .0
                .lane(lane)
                .raw()
                .abs_diff(entries[first + half].0.lane(lane).raw());
            *spread += u64::BITS - distance.leading_zeros();
        }
    }
    (0..spread.len())
        .max_by_key(|&lane| spread[lane])
        .unwrap_or(0)
}

impl<B: Width> Branch<B> {
    fn empty(credit: usize) -> Self {
        Self {
            least: Signature::TOP,
            greatest: Signature::BOTTOM,
            content: Content::Leaf(Vec::new()),
            credit,
        }
    }

    #[inline]
    fn widen(&mut self, least: &Signature<B>, greatest: &Signature<B>) {
        self.least.combine(least, Ord::min);
        self.greatest.combine(greatest, Ord::max);
    }
}

impl<B: Width> Index<B> {
    pub(crate) fn new(leaf_size: usize) -> Self {
        Self {
            leaf_size,
            branches: vec![Branch::empty(leaf_size)],
            free: Vec::new(),
            entries: 0,
        }
    }

    /// Reads the root, so that it is in the cache.
    #[inline]
    pub(crate) fn warm(&self) {
        let root = &self.branches[0];
        std::hint::black_box((root.greatest.lane(0), root.credit));
    }

    /// Finds a node that `accept`s, among those whose signature is at least `signature`.
    #[inline]
    pub(crate) fn find_above(
        &self,
        signature: &Signature<B>,
        (stack, compared): (&mut Vec<BranchId>, &mut u64),
        mut accept: impl FnMut(NodeId, &Signature<B>) -> bool,
    ) -> Option<NodeId> {
        stack.clear();
        stack.push(BranchId::default());
        while let Some(branch) = stack.pop() {
            *compared += 2;
            let branch = &self.branches[branch];
            if !signature.is_at_most(&branch.greatest) {
                continue;
            }
            match branch.content {
                Content::Leaf(ref entries) => {
                    *compared += entries.len() as u64;
                    if let Some(found) = entries
                        .iter()
                        .rev()
                        .find(|(other, node)| signature.is_at_most(other) && accept(*node, other))
                    {
                        return Some(found.1);
                    }
                }
                // The side that the signature itself would go to is the likelier one.
                Content::Split {
                    lane,
                    threshold,
                    children,
                } => {
                    let near = usize::from(signature.lane(lane.into()) >= threshold);
                    stack.extend([children[1 - near], children[near]]);
                }
            }
        }
        None
    }

    /// Removes the nodes that `remove` says to, among those whose signature is at most `signature`.
    #[inline]
    pub(crate) fn remove_below(
        &mut self,
        signature: &Signature<B>,
        stack: &mut Vec<BranchId>,
        mut remove: impl FnMut(NodeId) -> Result<bool, Overflow>,
    ) -> Result<(), Overflow> {
        stack.clear();
        stack.push(BranchId::default());
        while let Some(branch) = stack.pop() {
            let branch = &mut self.branches[branch];
            if !branch.least.is_at_most(signature) {
                continue;
            }
            match &mut branch.content {
                Content::Leaf(entries) => {
                    for position in (0..entries.len()).rev() {
                        if entries[position].0.is_at_most(signature) && remove(entries[position].1)?
                        {
                            entries.swap_remove(position);
                            self.entries -= 1;
                        }
                    }
                }
                Content::Split { children, .. } => stack.extend(*children),
            }
        }
        Ok(())
    }

    pub(crate) fn insert(&mut self, signature: &Signature<B>, node: NodeId) {
        let (mut id, mut stale) = (BranchId::default(), None);
        self.entries += 1;
        loop {
            let branch = &mut self.branches[id];
            branch.widen(signature, signature);
            branch.credit = branch.credit.saturating_sub(1);
            if branch.credit == 0 {
                stale = stale.or(Some(id));
            }
            match &mut branch.content {
                Content::Leaf(entries) => {
                    // Doubling would leave a third of all leaves' memory unused.
                    if entries.len() == entries.capacity() {
                        entries.reserve_exact(4 + entries.len() / 4);
                    }
                    break entries.push((*signature, node));
                }
                Content::Split {
                    lane,
                    threshold,
                    children,
                } => {
                    id = children[usize::from(signature.lane((*lane).into()) >= *threshold)];
                }
            }
        }
        if let Some(branch) = stale {
            self.rebuild(branch);
        }
    }

    pub(crate) fn nodes(&self) -> impl Iterator<Item = NodeId> {
        let entries = self
            .branches
            .iter()
            .flat_map(|branch| match &branch.content {
                Content::Leaf(entries) => &entries[..],
                Content::Split { .. } => &[],
            });
        entries.map(|entry| entry.1)
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&self.branches[..]) + self.entries * size_of::<Entry<B>>()
    }

    fn rebuild(&mut self, top: BranchId) {
        let (mut entries, mut waiting) = (Vec::new(), vec![top]);
        while let Some(branch) = waiting.pop() {
            match std::mem::replace(&mut self.branches[branch], Branch::empty(0)).content {
                Content::Leaf(leaf) => entries.extend(leaf),
                Content::Split { children, .. } => {
                    waiting.extend(children);
                    self.free.extend(children);
                }
            }
        }
        self.build(top, &mut entries);
    }

    fn allocate(&mut self) -> BranchId {
        self.free.pop().unwrap_or_else(|| {
            self.branches.push(Branch::empty(0));
            BranchId::new(self.branches.len() - 1)
        })
    }

    /// Fills the empty branch `id` with `entries`.
    fn build(&mut self, id: BranchId, entries: &mut [Entry<B>]) {
        let size = entries.len();
        if size <= self.leaf_size.div_ceil(4) * 3 && size <= self.leaf_size {
            let branch = &mut self.branches[id];
            entries
                .iter()
                .for_each(|(signature, _)| branch.widen(signature, signature));
            (branch.content, branch.credit) =
                (Content::Leaf(entries.to_vec()), self.leaf_size + 1 - size);
            return;
        }
        let lane = widest_lane(entries);
        let value = |entry: &Entry<B>| entry.0.lane(lane);
        let mut values: Vec<B> = entries.iter().map(value).collect();
        let median = *values.select_nth_unstable(size / 2).1;
        // Cut where the value changes, if that is not too far from the middle.
        let cuts = [median, median.saturating_sum(B::ZERO)]
            .map(|threshold| (threshold, values.iter().filter(|&&v| v < threshold).count()));
        let nearest = cuts
            .into_iter()
            .min_by_key(|(_, cut)| cut.abs_diff(size / 2));
        let (threshold, cut) = nearest
            .filter(|&(_, cut)| cut.min(size - cut) > size / 8)
            .unwrap_or((median, size / 2));
        entries.select_nth_unstable_by_key(cut, value);
        let children = [self.allocate(), self.allocate()];
        for (child, entries) in children
            .into_iter()
            .zip(<[_; 2]>::from(entries.split_at_mut(cut)))
        {
            self.build(child, entries);
            let Branch {
                least, greatest, ..
            } = self.branches[child];
            self.branches[id].widen(&least, &greatest);
        }
        // The root goes first, so that its children are not rebuilt just before it.
        self.branches[id].credit = if id == BranchId::default() {
            2 * size
        } else {
            4 * size
        };
        self.branches[id].content = Content::Split {
            lane: lane as u8,
            threshold,
            children,
        };
    }
}
