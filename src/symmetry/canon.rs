//! Picks the representative of a discrete state, by sorting the members of each class.
//!
//! A member's key is the first cell that names it, and then its own fields. Members with equal keys
//! can swap without changing the state, so all images of a state sort to the same one. Among such
//! members the zone decides, which makes images of a zone alike more often than not.

use super::group::{Class, Group, MAX_POINTERS, Member};
use crate::clock::{Assignment, ClockId, Update};
use crate::model::{Field, Machine, Word};
use crate::zone::{Frame, Isa, Slot, View, Width};
use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use std::sync::Arc;

pub(crate) struct Canon {
    group: Arc<Group>,
    /// The representative of the last state.
    pub state: Vec<Word>,
    /// What took the last state there.
    pub arrangement: Vec<Member>,
    /// Per position, whether its member has the key of the one before.
    is_tied: Vec<bool>,
    /// Per clock, the one whose value it gets.
    sources: Vec<ClockId>,
    /// Per class, the words of a key, and the word and the shift of each field in it.
    layouts: Vec<(usize, Vec<(usize, u32)>)>,
    keys: Vec<u64>,
    clock_keys: Vec<(i64, i64)>,
    youth: Vec<i64>,
    order: Vec<usize>,
}

/// A key starts with two bits for the block, and then these many for the cell that names the member.
const NAME_BITS: u32 = MAX_POINTERS.count_ones();
const NAME_SHIFT: u32 = u64::BITS - 2 - NAME_BITS;
const UNNAMED: u64 = MAX_POINTERS as u64;

fn layout(class: &Class) -> (usize, Vec<(usize, u32)>) {
    let (mut word, mut shift) = (0, NAME_SHIFT);
    let place = |field: &Field| {
        let bits = u64::BITS - field.max().abs_diff(field.min()).leading_zeros();
        if bits > shift {
            (word, shift) = (word + 1, u64::BITS);
        }
        shift -= bits;
        (word, shift)
    };
    let places = class.fields[0].iter().map(place).collect();
    (word + 1, places)
}

/// Sorts by insertion, which is quick on what is nearly sorted and ends whatever `is_before` says.
/// Returns whether anything moved.
#[inline]
fn sort(items: &mut [usize], is_before: impl Fn(usize, usize) -> bool) -> bool {
    let mut has_moved = false;
    for next in 1..items.len() {
        let (item, mut position) = (items[next], next);
        while position > 0 && is_before(item, items[position - 1]) {
            items[position] = items[position - 1];
            position -= 1;
        }
        items[position] = item;
        has_moved |= position != next;
    }
    has_moved
}

impl Class {
    /// The member that a pointer's value names, and which of its names that is.
    #[inline]
    pub(super) fn named(&self, pointer: usize, state: &[Word]) -> Option<(usize, usize)> {
        let (owners, value) = (
            &self.pointers[pointer].owners,
            self.pointers[pointer].field.get(state),
        );
        let found = owners.binary_search_by_key(&value, |owner| owner.0).ok()?;
        Some((owners[found].1, owners[found].2))
    }

    /// Notes that each position gets the clocks of the member that `order` puts there.
    #[inline]
    fn move_clocks(&self, order: &[usize], sources: &mut [ClockId]) {
        for (own, &member) in self.clocks.iter().zip(order) {
            own.iter()
                .zip(&self.clocks[member])
                .for_each(|(&clock, &source)| sources[clock.index()] = source);
        }
    }
}

impl Canon {
    pub(crate) fn new(machine: &Machine, group: Arc<Group>) -> Self {
        Self {
            state: Vec::new(),
            arrangement: vec![Member::default(); group.members()],
            is_tied: vec![false; group.members()],
            sources: (0..machine.dimension).map(ClockId::new).collect(),
            layouts: group.classes.iter().map(layout).collect(),
            keys: Vec::new(),
            clock_keys: Vec::new(),
            youth: Vec::new(),
            order: Vec::new(),
            group,
        }
    }

    /// Finds the representative of `state`. Under a relay, the member that is next first trades places
    /// with the one that comes `turn` later.
    pub(crate) fn represent(&mut self, state: &[Word], turn: u32) {
        let post = self.group.post(state);
        self.state.clear();
        self.state.extend_from_slice(state);
        for (class, &(width, ref places)) in self.group.classes.iter().zip(&self.layouts) {
            let (size, next) = (class.members.len(), class.next(post));
            self.keys.clear();
            self.keys.resize(size * width, 0);
            for (member, (key, fields)) in self
                .keys
                .chunks_exact_mut(width)
                .zip(&class.fields)
                .enumerate()
            {
                let is_next = !next.is_empty() && member == next.start + turn as usize;
                let block =
                    u64::from(member >= next.start) + u64::from(member >= next.start && !is_next);
                key[0] = (block << NAME_BITS | UNNAMED) << NAME_SHIFT;
                for (field, &(word, shift)) in fields.iter().zip(places) {
                    key[word] |= ((field.get(state) - field.min()) as u64) << shift;
                }
            }
            for pointer in (0..class.pointers.len()).rev() {
                if let Some((member, _)) = class.named(pointer, state) {
                    let key = &mut self.keys[member * width];
                    *key = *key & !(UNNAMED << NAME_SHIFT) | (pointer as u64) << NAME_SHIFT;
                }
            }
            let keys = &self.keys[..];
            let compare = |a: usize, b: usize| match width {
                1 => keys[a].cmp(&keys[b]),
                _ => keys[a * width..][..width].cmp(&keys[b * width..][..width]),
            };
            self.order.clear();
            self.order.extend(0..size);
            let has_moved = sort(&mut self.order, |a, b| compare(a, b).is_lt());
            let (arrangement, is_tied) = (
                &mut self.arrangement[class.members.clone()],
                &mut self.is_tied[class.members.clone()],
            );
            for (position, &member) in self.order.iter().enumerate() {
                arrangement[position] = Member::new(class.members.start + member);
                is_tied[position] =
                    position > 0 && compare(member, self.order[position - 1]).is_eq();
                if compare(member, position).is_ne() {
                    for (field, source) in class.fields[position].iter().zip(&class.fields[member])
                    {
                        field.set(&mut self.state, source.get(state));
                    }
                }
            }
            for (number, pointer) in class.pointers.iter().enumerate().filter(|_| has_moved) {
                if let Some((member, name)) = class.named(number, state) {
                    let position = self.order.iter().position(|&other| other == member);
                    pointer.field.set(
                        &mut self.state,
                        pointer.names[position.expect("it is somewhere")][name],
                    );
                }
            }
            class.move_clocks(&self.order, &mut self.sources);
        }
    }

    /// Turns the target and the update of a step into those of the step to the representative.
    pub(crate) fn redirect(&mut self, target: &mut Vec<Word>, update: &mut Update) {
        self.represent(target, 0);
        target.clone_from(&self.state);
        let before = update.clone();
        let assignments = self.sources.iter().enumerate().map(|(clock, &source)| {
            let (source, offset) = before.of(source);
            Assignment {
                clock: ClockId::new(clock),
                source,
                offset,
            }
        });
        update.set(assignments.filter(|a| a.clock != a.source || a.offset != 0));
    }

    /// The clock whose value the last sorting gives to `clock`.
    #[inline]
    pub(crate) fn source(&self, clock: ClockId) -> ClockId {
        self.sources[clock]
    }

    /// Sorts tied members by their clocks in a zone of the representative, and says whether any moved.
    pub(crate) fn break_ties<B: Width>(&mut self, isa: Isa, frame: &Frame, zone: View<B>) -> bool {
        zone.youth(isa, &mut self.youth);
        let key = |&clock: &ClockId| {
            let slot = frame.slot(clock);
            (
                -self.youth[slot.index()],
                zone.bound(slot, Slot::ZERO)
                    .map_or(i64::MAX, |bound| bound.raw()),
            )
        };
        let mut has_moved = false;
        for class in &self.group.classes {
            let width = class.clocks[0].len();
            self.clock_keys.clear();
            class
                .clocks
                .iter()
                .for_each(|clocks| self.clock_keys.extend(clocks.iter().map(key)));
            let keys = &self.clock_keys[..];
            let is_before = |a: usize, b: usize| match width {
                1 => keys[a] < keys[b],
                _ => keys[a * width..][..width] < keys[b * width..][..width],
            };
            let is_tied = &self.is_tied[class.members.clone()];
            self.order.clear();
            self.order.extend(0..class.members.len());
            for ties in self.order.chunk_by_mut(|_, &next| is_tied[next]) {
                has_moved |= sort(ties, is_before);
            }
            class.move_clocks(&self.order, &mut self.sources);
            let arrangement = &mut self.arrangement[class.members.clone()];
            self.order
                .iter_mut()
                .for_each(|member| *member = arrangement[*member].index());
            arrangement
                .iter_mut()
                .zip(&self.order)
                .for_each(|(slot, &member)| *slot = Member::new(member));
        }
        has_moved
    }

    /// How many discrete states these representatives stand for.
    pub(crate) fn count<'s>(&mut self, states: impl Iterator<Item = &'s [Word]>) -> BigUint {
        let mut counts: FxHashMap<_, u64> = FxHashMap::default();
        for state in states {
            self.represent(state, 0);
            *counts
                .entry((self.is_tied.clone(), self.group.post(state)))
                .or_default() += 1;
        }
        let images = |((is_tied, post), count): ((Vec<bool>, _), u64)| {
            // A multinomial coefficient for each block, built up one member at a time.
            let (mut images, mut ties) = (BigUint::from(count), 0_usize);
            let blocks = self.group.classes.iter().flat_map(|class| {
                class
                    .blocks(post)
                    .map(|block| &is_tied[class.members.clone()][block])
            });
            for block in blocks {
                for (members, &is_tied) in (1_usize..).zip(block) {
                    ties = if is_tied { ties + 1 } else { 1 };
                    images = images * members / ties;
                }
            }
            images
        };
        counts.into_iter().map(images).sum()
    }
}
