//! The contexts of a symmetry, and the permutations that each allows.

use super::members::Members;
use crate::checker::check::names::unknown;
use crate::checker::check::v2::context::Context;
use crate::checker::check::v2::error::{Error, Locate, ensure};
use crate::checker::evidence::v2::{self, Symmetry};
use crate::language::ids::{LocationId, ProcessId};
use crate::language::step::State;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

/// A symmetry whose contexts all differ, and are changed by no permutation.
pub(in crate::checker::check::v2) struct Group {
    pub members: Members,
    /// The permutation that moves none of them.
    pub identity: Vec<u32>,
    /// The parts of a context.
    pub processes: Vec<ProcessId>,
    pub cells: Vec<usize>,
    pub contexts: Vec<Blocks>,
    positions: FxHashMap<(Vec<LocationId>, Vec<i64>), usize>,
}

/// A context, and its partition of the members.
pub(in crate::checker::check::v2) struct Blocks {
    pub locations: Vec<LocationId>,
    pub values: Vec<i64>,
    /// The number of each member's block.
    pub numbers: Vec<u32>,
    /// The members of each block.
    lists: Vec<Vec<usize>>,
}

impl Group {
    pub fn new(context: &Context, symmetry: &Symmetry) -> Result<Group, Error> {
        Group::read(context, symmetry).at(|| "the symmetry")
    }

    fn read(context: &Context, symmetry: &Symmetry) -> Result<Group, Error> {
        let (names, parts) = (&context.names, &symmetry.context);
        let processes = parts.processes.iter().map(|&k| names.process(k));
        let cells = parts.variables.iter().map(|&k| names.cell(k));
        let mut group = Group {
            members: Members::new(context, &symmetry.classes)?,
            identity: (0..)
                .take(symmetry.classes.iter().map(Vec::len).sum())
                .collect(),
            processes: processes.collect::<Result<_, _>>()?,
            cells: cells.collect::<Result<_, _>>()?,
            contexts: Vec::new(),
            positions: FxHashMap::default(),
        };
        let members = &group.members;
        let holders = members.identities.lists.iter().flatten();
        let holders: FxHashSet<_> = holders.map(|&(cell, _)| cell).collect();
        let moves = |cell: &usize| members.cells.has(*cell) || holders.contains(cell);
        ensure(
            !group.cells.iter().any(moves)
                && !group.processes.iter().any(|&p| members.processes.has(p)),
            "a permutation changes the context",
        )?;
        for written in &symmetry.contexts {
            context.poll()?;
            let blocks = Blocks::new(context, symmetry, members, written)?;
            let key = (blocks.locations.clone(), blocks.values.clone());
            let earlier = group.positions.insert(key, group.contexts.len());
            ensure(earlier.is_none(), "a context is listed twice")?;
            group.contexts.push(blocks);
        }
        for images in &symmetry.permutations.values {
            context.poll()?;
            let fits = members.is_permutation(images);
            ensure(fits, "a permutation is not one within the classes")?;
        }
        Ok(group)
    }

    /// The context of a state.
    pub fn blocks(&self, context: &Context, state: &State) -> Result<&Blocks, Error> {
        let locations = self.processes.iter().map(|p| state.locations[p.0]);
        let values = self.cells.iter().map(|&cell| state.values[cell]);
        match self.positions.get(&(locations.collect(), values.collect())) {
            Some(&position) => Ok(&self.contexts[position]),
            None => Err(Error::Rejected(format!(
                "the context of {} is not listed",
                context.names.show_state(state)
            ))),
        }
    }
}

impl Blocks {
    fn new(
        context: &Context,
        symmetry: &Symmetry,
        members: &Members,
        written: &v2::Context,
    ) -> Result<Blocks, Error> {
        let parts = &symmetry.context;
        ensure(
            written.locations.len() == parts.processes.len()
                && written.values.len() == parts.variables.len()
                && written.blocks.len() == members.classes.len(),
            "a list in a context has the wrong length",
        )?;
        let mut locations = Vec::new();
        for (&p, &l) in parts.processes.iter().zip(&written.locations) {
            let names = context.document.locations.get(p as usize);
            let name = names.and_then(|names| names.get(l as usize));
            let name = name.ok_or_else(|| unknown("location", &format!("number {l}")))?;
            locations.push(context.names.location(p as usize, name)?.1);
        }
        let mut lists = BTreeMap::<_, Vec<_>>::new();
        for (member, number) in written.blocks.iter().enumerate() {
            let list = lists.entry(number).or_default();
            list.push(member);
            let alike = members.classes[list[0]] == members.classes[member];
            ensure(alike, "a block has members of two classes")?;
        }
        Ok(Blocks {
            locations,
            values: written.values.clone(),
            numbers: written.blocks.clone(),
            lists: lists.into_values().collect(),
        })
    }

    /// Permutations that generate all those within the blocks, each with what to call it.
    pub fn generators(&self) -> Vec<(String, Vec<u32>)> {
        let rotation = |cycle: &[usize]| {
            let mut images: Vec<u32> = (0..).take(self.numbers.len()).collect();
            for (&member, &next) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
                images[member] = next as u32;
            }
            images
        };
        let mut generators = Vec::new();
        for list in self.lists.iter().filter(|list| list.len() > 1) {
            let name = format!("exchanging members {} and {}", list[0], list[1]);
            generators.push((name, rotation(&list[..2])));
            if list.len() > 2 {
                let name = format!("rotating the block of member {}", list[0]);
                generators.push((name, rotation(list)));
            }
        }
        generators
    }

    /// The *dealings* of a step from this context to the next: all the ways to rearrange the next
    /// one's numbers of blocks within the blocks of this one. There is one unless a block is split.
    pub fn dealings(&self, next: &Blocks) -> impl Iterator<Item = Vec<u32>> {
        let hand = |list: &Vec<usize>| {
            let mut numbers: Vec<_> = list.iter().map(|&member| next.numbers[member]).collect();
            numbers.sort_unstable();
            numbers
        };
        let (mut hands, mut first): (Vec<_>, _) = (self.lists.iter().map(hand).collect(), true);
        std::iter::from_fn(move || {
            let more = std::mem::take(&mut first) || hands.iter_mut().any(|hand| advance(hand));
            let mut dealing = vec![0; self.numbers.len()];
            for (&member, &number) in self.lists.iter().flatten().zip(hands.iter().flatten()) {
                dealing[member] = number;
            }
            more.then_some(dealing)
        })
    }
}

/// Goes on to the next arrangement in lexicographic order. After the last it goes back to the first,
/// and says no.
fn advance(hand: &mut [u32]) -> bool {
    let rise = hand.windows(2).rposition(|pair| pair[0] < pair[1]);
    if let Some(k) = rise {
        let larger = hand.iter().rposition(|&number| number > hand[k]);
        hand.swap(k, larger.expect("the next one is larger"));
    }
    hand[rise.map_or(0, |k| k + 1)..].reverse();
    rise.is_some()
}
