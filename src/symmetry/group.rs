//! A group of automorphisms: every permutation of the members of each of some classes.

use super::colours::mix;
use super::relay::Relay;
use super::swap::{Swap, partner};
use crate::clock::ClockId;
use crate::index::index_type;
use crate::model::{Field, Machine, ProcessId, Step, Word};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

index_type! {
    /// One of the interchangeable parts of a network, counted across all classes.
    Member(u32)
}

/// The cells that may name a member of one class are fewer than this.
pub(super) const MAX_POINTERS: usize = (1 << 22) - 1;

/// What belongs to a member.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Item {
    Process(ProcessId),
    Cell(usize),
    Clock(ClockId),
    /// A value of a cell that belongs to no member.
    Identity(usize, i64),
}

/// A cell that belongs to no member, and may hold the identity of one.
pub(super) struct Pointer {
    pub field: Field,
    /// Sorted: a value, the member of the class that it names, and which of that member's names it is.
    pub owners: Vec<(i64, usize, usize)>,
    /// Per member, its names.
    pub names: Vec<Vec<i64>>,
}

/// Members that can all trade places. Their fields and clocks correspond by position.
pub(crate) struct Class {
    pub members: Range<usize>,
    /// Per member.
    pub items: Vec<Vec<Item>>,
    /// Per member, in ascending order: its post in the relay. Empty if they have none.
    posts: Vec<usize>,
    pub fields: Vec<Vec<Field>>,
    pub clocks: Vec<Vec<ClockId>>,
    pub(super) pointers: Vec<Pointer>,
    /// The position of the swap of its first two members. Those of the first with the others follow.
    first_swap: usize,
}

impl Class {
    /// At `post`, the members that are next: one or none. Those before them have had their turn.
    #[inline]
    pub(crate) fn next(&self, post: Option<usize>) -> Range<usize> {
        let Some(post) = post else { return 0..0 };
        let met = self.posts.partition_point(|&own| own < post);
        met..met + usize::from(self.posts.get(met) == Some(&post))
    }

    /// The members that can trade places at `post`. Some of the ranges may be empty.
    pub(crate) fn blocks(&self, post: Option<usize>) -> [Range<usize>; 3] {
        let next = self.next(post);
        [0..next.start, next.clone(), next.end..self.members.len()]
    }
}

/// An element of the group is an *arrangement*: for each position, the member that goes there.
pub(crate) struct Group {
    pub classes: Vec<Class>,
    /// With one, the swaps are automorphisms only among the members of a [block](Class::blocks).
    pub relay: Option<Relay>,
    /// They generate the group.
    pub swaps: Vec<Swap>,
    /// Per cell, whether it never changes. Every image of a state then agrees on it.
    pub constant: Vec<bool>,
    taken: BTreeSet<Item>,
    /// The bits of a state that no swap changes.
    unmoved: Vec<Word>,
}

impl Group {
    pub(super) fn new(machine: &Machine, constant: Vec<bool>) -> Self {
        Self {
            classes: Vec::new(),
            relay: None,
            swaps: Vec::new(),
            constant,
            taken: BTreeSet::new(),
            unmoved: vec![Word::MAX; machine.words],
        }
    }

    pub(crate) fn members(&self) -> usize {
        self.classes.last().map_or(0, |class| class.members.end)
    }

    /// A hash that all images of `state` share, in every turn.
    #[inline]
    pub(crate) fn fingerprint(&self, state: &[Word]) -> u64 {
        let mut hash = state
            .iter()
            .zip(&self.unmoved)
            .fold(0, |hash, (word, mask)| mix(hash, word & mask));
        for class in &self.classes {
            let member = |fields: &Vec<Field>| {
                fields
                    .iter()
                    .fold(1, |hash, field| mix(hash, field.get(state) as u64))
            };
            let named = (0..class.pointers.len()).filter_map(|pointer| {
                Some(mix(
                    pointer as u64,
                    member(&class.fields[class.named(pointer, state)?.0]),
                ))
            });
            hash = mix(
                hash,
                class
                    .fields
                    .iter()
                    .map(member)
                    .chain(named)
                    .fold(0, u64::wrapping_add),
            );
        }
        hash
    }

    /// The meeting of the relay that is next in `state`.
    #[inline]
    pub(crate) fn post(&self, state: &[Word]) -> Option<usize> {
        self.relay.as_ref()?.post(state)
    }

    /// How many successors `step` from a state at `post` stands for: one for each member that could be
    /// the next in its target. `None` if it breaks into the relay.
    #[inline]
    pub(crate) fn turns(&self, post: Option<usize>, step: &Step) -> Option<u32> {
        let Some(relay) = &self.relay else {
            return Some(1);
        };
        let target = relay
            .post(&step.target)
            .filter(|&target| post != Some(target));
        let waiting = |class: &Class| {
            let next = class.next(target);
            next.len() * (class.members.len() - next.start)
        };
        relay
            .allows(post, step)
            .then(|| self.classes.iter().map(waiting).sum::<usize>().max(1) as u32)
    }

    /// Whether this turn, which is not the first, gives the same successor in `target` as the one before.
    /// `are_equal` tells that of two clocks.
    #[inline]
    pub(crate) fn repeats(
        &self,
        target: &[Word],
        turn: u32,
        are_equal: impl Fn(ClockId, ClockId) -> bool,
    ) -> bool {
        let post = self.post(target);
        self.classes.iter().any(|class| {
            let next = class.next(post);
            let [a, b] = [turn - 1, turn].map(|turn| next.start + turn as usize);
            let is_named = |pointer| {
                class
                    .named(pointer, target)
                    .is_some_and(|named| named.0 == a || named.0 == b)
            };
            !next.is_empty()
                && class.fields[a]
                    .iter()
                    .zip(&class.fields[b])
                    .all(|(a, b)| a.get(target) == b.get(target))
                && class.clocks[a]
                    .iter()
                    .zip(&class.clocks[b])
                    .all(|(&a, &b)| are_equal(a, b))
                && !(0..class.pointers.len()).any(is_named)
        })
    }

    fn moved(&self, swap: &Swap) -> Vec<(Item, Item)> {
        let mut pairs: Vec<_> = swap
            .processes
            .iter()
            .map(|&(a, b)| (Item::Process(a), Item::Process(b)))
            .collect();
        pairs.extend(
            swap.clocks
                .iter()
                .map(|&(a, b)| (Item::Clock(a), Item::Clock(b))),
        );
        let cells = swap
            .cells
            .iter()
            .filter(|&&(a, b)| !self.constant[a] || !self.constant[b]);
        pairs.extend(cells.map(|&(a, b)| (Item::Cell(a), Item::Cell(b))));
        for (&cell, values) in swap
            .values
            .iter()
            .filter(|&(&cell, _)| !self.constant[cell])
        {
            pairs.extend(
                values
                    .iter()
                    .map(|&(a, b)| (Item::Identity(cell, a), Item::Identity(cell, b))),
            );
        }
        pairs
    }

    /// The items of each member, if each of `swaps` exchanges those of the first with those of another.
    fn items(&self, swaps: &[Swap]) -> Option<Vec<Vec<Item>>> {
        let moved: Vec<_> = swaps.iter().map(|swap| self.moved(swap)).collect();
        let first = |&(a, b): &(Item, Item)| match moved.get(1) {
            Some(second) if partner(second, a) == a => b,
            _ => a,
        };
        let mut members = vec![Vec::from_iter(moved.first()?.iter().map(first))];
        for pairs in &moved {
            let partners: BTreeMap<_, _> =
                pairs.iter().flat_map(|&(a, b)| [(a, b), (b, a)]).collect();
            let items = members[0].iter().map(|item| partners.get(item).copied());
            members.push(
                items
                    .collect::<Option<Vec<_>>>()
                    .filter(|items| items.len() == pairs.len())?,
            );
        }
        (!members[0].is_empty()).then_some(members)
    }

    /// Adds the class that `swaps` generate, unless its members share items or hold identities in
    /// cells of their own. Sorting would then not find one representative for all images of a state.
    pub(super) fn add_class(&mut self, machine: &Machine, swaps: Vec<Swap>, relay: Option<&Relay>) {
        let Some(mut members) = self.items(&swaps) else {
            return;
        };
        let posts = |items: &Vec<Item>| {
            let posts = relay
                .iter()
                .flat_map(|relay| relay.posts.iter().enumerate());
            Vec::from_iter(
                posts
                    .filter(|post| items.contains(&Item::Process(post.1.partner)))
                    .map(|post| post.0),
            )
        };
        // The one swap of two members does not say which is the first.
        if members.len() == 2 {
            members.sort_by_key(posts);
        }
        let posts: Vec<_> = members.iter().flat_map(posts).collect();
        if !posts.is_empty() && (posts.len() != members.len() || !posts.is_sorted()) {
            return;
        }
        let mut taken = self.taken.clone();
        let are_apart = members.iter().flatten().all(|&item| taken.insert(item));
        let is_owned = |item: &Item| matches!(item, &Item::Identity(cell, _) if taken.contains(&Item::Cell(cell)));
        if !are_apart || taken.iter().any(is_owned) {
            return;
        }
        let mut class = Class {
            members: self.members()..self.members() + members.len(),
            items: members.clone(),
            posts,
            fields: vec![Vec::new(); members.len()],
            clocks: vec![Vec::new(); members.len()],
            pointers: Vec::new(),
            first_swap: self.swaps.len(),
        };
        let mut pointers = BTreeMap::new();
        for (member, items) in members.iter().enumerate() {
            for &item in items {
                match item {
                    Item::Process(process) => {
                        class.fields[member].push(machine.processes[process].field)
                    }
                    Item::Cell(cell) => class.fields[member].push(machine.cells[cell]),
                    Item::Clock(clock) => class.clocks[member].push(clock),
                    Item::Identity(cell, value) => {
                        let pointer = pointers.entry(cell).or_insert_with(|| Pointer {
                            field: machine.cells[cell],
                            owners: Vec::new(),
                            names: vec![Vec::new(); members.len()],
                        });
                        pointer
                            .owners
                            .push((value, member, pointer.names[member].len()));
                        pointer.names[member].push(value);
                    }
                }
            }
        }
        if pointers.len() >= MAX_POINTERS {
            return;
        }
        class.pointers.extend(pointers.into_values());
        class
            .pointers
            .iter_mut()
            .for_each(|pointer| pointer.owners.sort_unstable());
        let pointers = class.pointers.iter().map(|pointer| &pointer.field);
        for field in class.fields.iter().flatten().chain(pointers) {
            field.set(&mut self.unmoved, field.min());
        }
        if !class.posts.is_empty() {
            self.relay = relay.cloned();
        }
        self.classes.push(class);
        self.swaps.extend(swaps);
        self.taken = taken;
    }

    /// The [words](Self::word) of the swaps of neighbours that are automorphisms in `state`.
    #[cfg(feature = "cli")]
    pub(crate) fn generators(&self, state: &[Word]) -> Vec<Vec<usize>> {
        let mut words = Vec::new();
        for class in &self.classes {
            for member in class
                .blocks(self.post(state))
                .into_iter()
                .flat_map(|block| block.skip(1))
            {
                let mut arrangement: Vec<_> = (0..self.members()).map(Member::new).collect();
                arrangement[class.members.clone()].swap(member - 1, member);
                words.push(self.word(&arrangement));
            }
        }
        words
    }

    /// Positions in [`swaps`](Self::swaps) that, one after the other, make an arrangement.
    pub(crate) fn word(&self, arrangement: &[Member]) -> Vec<usize> {
        let mut word = Vec::new();
        for class in &self.classes {
            // Where the member that is now at each position must go.
            let mut goals = vec![0; class.members.len()];
            for (position, member) in arrangement[class.members.clone()].iter().enumerate() {
                goals[member.index() - class.members.start] = position;
            }
            let mut unchecked = 1..goals.len();
            while let Some(other) = Some(goals[0])
                .filter(|&goal| goal != 0)
                .or_else(|| unchecked.find(|&k| goals[k] != k))
            {
                goals.swap(0, other);
                word.push(class.first_swap + other - 1);
            }
        }
        word
    }
}
