//! A group of automorphisms in the evidence format.

use crate::model::{Machine, Word};
use crate::symmetry::{Group, Item};
use rustc_hash::FxHashSet;
use std::ops::ControlFlow;
use uta_oracle::evidence::v2::{Context, Member, Symmetry};

/// A symmetry under construction. Its context is the cells that never change, and what shows how far a relay is.
pub(super) struct Described<'a> {
    machine: &'a Machine<'a>,
    group: &'a Group,
    known: FxHashSet<(Option<i64>, Option<i64>)>,
    pub symmetry: Symmetry,
}

fn member(items: &Vec<Item>) -> Member {
    let mut member = Member::default();
    for &item in items {
        match item {
            Item::Process(process) => member.processes.push(process.index() as u32),
            Item::Cell(cell) => member.variables.push(cell as u32),
            Item::Clock(clock) => member.clocks.push(clock.index() as u32),
            Item::Identity(cell, value) => member.values.push((cell as u32, value)),
        }
    }
    member
}

impl<'a> Described<'a> {
    pub(super) fn new(machine: &'a Machine<'a>, group: &'a Group) -> Self {
        let mut symmetry = Symmetry::default();
        symmetry.classes = group
            .classes
            .iter()
            .map(|class| class.items.iter().map(member).collect())
            .collect();
        let counter = group.relay.as_ref().and_then(|relay| relay.counter());
        let cells =
            (0..machine.cells.len()).filter(|&cell| group.constant[cell] || Some(cell) == counter);
        symmetry.context.variables = cells.map(|cell| cell as u32).collect();
        symmetry.context.processes.extend(
            group
                .relay
                .as_ref()
                .map(|relay| relay.process.index() as u32),
        );
        Self {
            machine,
            group,
            known: FxHashSet::default(),
            symmetry,
        }
    }

    /// With the contexts that a search is sure to meet.
    pub(super) fn foreseen(machine: &'a Machine<'a>, group: &'a Group) -> Symmetry {
        let mut described = Self::new(machine, group);
        let _ = machine.initial_states(|initial| {
            described.meet(initial);
            group
                .relay
                .iter()
                .flat_map(|relay| relay.stations(machine, initial))
                .for_each(|state| described.meet(&state));
            ControlFlow::Break(())
        });
        described.symmetry
    }

    /// Adds the context of `state`, if it is new.
    pub(super) fn meet(&mut self, state: &[Word]) {
        let (machine, relay) = (self.machine, self.group.relay.as_ref());
        let location = relay.map(|relay| machine.processes[relay.process].field.get(state));
        let count = relay.and_then(|relay| Some(machine.cells[relay.counter()?].get(state)));
        if !self.known.insert((location, count)) {
            return;
        }
        let values = self
            .symmetry
            .context
            .variables
            .iter()
            .map(|&cell| machine.cells[cell as usize].get(state));
        let blocks = self
            .group
            .classes
            .iter()
            .flat_map(|class| class.blocks(self.group.post(state)));
        let blocks = blocks
            .filter(|block| !block.is_empty())
            .zip(0..)
            .flat_map(|(block, number)| block.map(move |_| number));
        let context = Context::new(
            Vec::from_iter(location.map(|location| location as u32)),
            values.collect(),
            blocks.collect(),
        );
        self.symmetry.contexts.push(context);
    }
}
