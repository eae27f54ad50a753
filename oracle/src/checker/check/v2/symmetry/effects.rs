//! What statements do, and what they may take for granted of the context.
//!
//! An edge may run after others of its step, which may have written a variable of the context. So
//! it only takes the value of one for granted if nothing else that may run writes it; an edge of a
//! member, only if nothing at all does. By induction over the step, in any order, that is true.

use super::members::Renaming;
use super::stores::Stores;
use crate::checker::check::v2::context::Context;
use crate::checker::check::v2::error::Error;
use crate::language::ids::{ClockId, ProcessId};
use crate::language::symbolic::{Code, Offer, Path, Store, Value};
use std::collections::{BTreeMap, BTreeSet};

/// A function from configurations to configurations, faults, and nothing.
#[derive(Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Effect {
    /// Where it gives a configuration.
    done: Value,
    faulty: Value,
    /// What it changes there.
    values: BTreeMap<usize, Value>,
    clocks: BTreeMap<usize, Value>,
}

impl Effect {
    pub fn of(stores: &Stores, store: &Store, run: impl FnOnce(&Path)) -> Effect {
        let path = Path::new(stores.d, store);
        run(&path);
        let changes = |new: &[Value], old: &[Value]| {
            let all = new.iter().zip(old).enumerate();
            let written = all.filter(|(_, (new, old))| new != old);
            let masked = written.map(|(k, (&new, &old))| (k, path.written(new, old)));
            masked.filter(|&(k, new)| new != old[k]).collect()
        };
        let after = path.store();
        Effect {
            done: path.live.get(),
            faulty: path.faulty.get(),
            values: changes(&after.values, &store.values),
            clocks: changes(&after.clocks, &store.clocks),
        }
    }

    /// The effect, followed by a permutation.
    pub fn renamed(&self, stores: &Stores, renaming: &Renaming) -> Effect {
        let value = |(&cell, &new)| (renaming.cell(cell), stores.value(renaming, cell, new));
        let clock = |(&x, &new)| (renaming.clock(ClockId(x)).0, new);
        Effect {
            values: self.values.iter().map(value).collect(),
            clocks: self.clocks.iter().map(clock).collect(),
            ..*self
        }
    }
}

/// The configurations in the middle and at the end of a step.
pub(super) struct Meanwhile {
    /// Without the value of any variable that is written.
    pub any: Store,
    /// For the processes of no member that are the only ones to write some variable of the context.
    own: BTreeMap<ProcessId, Store>,
}

impl Meanwhile {
    /// For the steps that consist of some of these edges.
    pub fn new(
        context: &Context,
        code: &dyn Code,
        stores: &Stores,
        offers: &[Offer],
    ) -> Result<Meanwhile, Error> {
        let cells: BTreeSet<_> = stores.group.cells.iter().copied().collect();
        // Each written cell of the context, with the one process that writes it and is no member's.
        let mut writers = BTreeMap::<usize, Option<ProcessId>>::new();
        loop {
            let (meanwhile, known) = (Meanwhile::given(stores, &writers), writers.clone());
            let mut note = |effect: Effect, writer: Option<ProcessId>| {
                for cell in effect.values.into_keys().filter(|c| cells.contains(c)) {
                    let only = writers.entry(cell).or_insert(writer);
                    *only = writer.filter(|_| *only == writer);
                }
            };
            for before in [true, false] {
                let run = |path: &Path| code.surround(path, before);
                note(Effect::of(stores, &meanwhile.any, run), None);
            }
            for &offer in offers.iter().filter(|_| !cells.is_empty()) {
                context.poll()?;
                let writer =
                    Some(offer.process).filter(|&p| !stores.group.members.processes.has(p));
                note(meanwhile.effect(code, stores, offer), writer);
            }
            if writers == known {
                return Ok(meanwhile);
            }
        }
    }

    fn given(stores: &Stores, writers: &BTreeMap<usize, Option<ProcessId>>) -> Meanwhile {
        let (mut any, mut own) = (stores.given.clone(), BTreeMap::new());
        for &cell in writers.keys() {
            any.values[cell] = stores.any.values[cell];
        }
        for (&cell, &writer) in writers {
            if let Some(p) = writer {
                let store: &mut Store = own.entry(p).or_insert_with(|| any.clone());
                store.values[cell] = stores.given.values[cell];
            }
        }
        Meanwhile { any, own }
    }

    pub fn image(&self, stores: &Stores, renaming: &Renaming) -> Meanwhile {
        let image = |(&p, store)| (p, stores.image(renaming, store));
        Meanwhile {
            any: stores.image(renaming, &self.any),
            own: self.own.iter().map(image).collect(),
        }
    }

    pub fn effect(&self, code: &dyn Code, stores: &Stores, offer: Offer) -> Effect {
        let store = self.own.get(&offer.process).unwrap_or(&self.any);
        Effect::of(stores, store, |path| code.update(path, offer))
    }
}
