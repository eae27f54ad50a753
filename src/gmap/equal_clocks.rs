//! Clocks that are equal in every run, because every step sets them alike or not at all.

use super::effects::Effects;
use crate::clock::ClockId;
use crate::model::{EventId, Machine, ProcessId};
use rustc_hash::FxHashMap;

/// Which steps an entry of a clock's signature is about, and what they set the clock to.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Setting {
    /// One alternative of one edge, wherever it is used.
    Alternative {
        edge: usize,
        alternative: usize,
        value: i64,
    },
    /// Every step of one synchronisation.
    Sync { sync: usize, value: i64 },
    /// The clock is equal to no other.
    Unique(ClockId),
}

/// The alternatives of the edges of one process on one synchronised event.
#[derive(Default)]
struct Port {
    alternatives: usize,
    settings: FxHashMap<ClockId, Vec<(usize, usize, i64)>>,
}

/// For each clock, the first clock that always equals it.
pub(crate) fn representatives(machine: &Machine, effects: &Effects) -> Vec<ClockId> {
    let mut signatures: Vec<Vec<Setting>> = vec![Vec::new(); machine.dimension];
    signatures[0].push(Setting::Unique(ClockId::ZERO));
    let mut ports: FxHashMap<(ProcessId, EventId), Port> = FxHashMap::default();
    for (edge, (compiled, effect)) in machine.edges.iter().zip(&effects.edges).enumerate() {
        // An edge on a channel has no fixed partners, so it counts for itself.
        let mut port = (compiled.synchronous && compiled.port.is_none())
            .then(|| ports.entry((compiled.process, compiled.event)).or_default());
        for (alternative, update) in effect.updates.iter().enumerate() {
            port.iter_mut().for_each(|port| port.alternatives += 1);
            for assignment in update.assignments() {
                let (clock, value) = (assignment.clock, assignment.offset);
                match &mut port {
                    _ if !assignment.source.is_zero() => {
                        signatures[clock].push(Setting::Unique(clock))
                    }
                    Some(port) => {
                        port.settings
                            .entry(clock)
                            .or_default()
                            .push((edge, alternative, value))
                    }
                    None => signatures[clock].push(Setting::Alternative {
                        edge,
                        alternative,
                        value,
                    }),
                }
            }
        }
    }
    let mut last_sync = vec![None; machine.dimension];
    for (sync, parties) in machine.network.syncs.iter().enumerate() {
        for party in parties {
            let Some(port) = ports.get(&(party.process, party.event)) else {
                continue;
            };
            for (&clock, settings) in &port.settings {
                let value = settings[0].2;
                let always =
                    settings.len() == port.alternatives && settings.iter().all(|s| s.2 == value);
                if last_sync[clock].replace(sync) == Some(sync) {
                    signatures[clock].push(Setting::Unique(clock));
                } else if always && !party.weak {
                    signatures[clock].push(Setting::Sync { sync, value });
                } else {
                    let setting = |&(edge, alternative, value)| Setting::Alternative {
                        edge,
                        alternative,
                        value,
                    };
                    signatures[clock].extend(settings.iter().map(setting));
                }
            }
        }
    }
    let mut first = FxHashMap::default();
    let numbered = signatures.iter().enumerate();
    numbered
        .map(|(clock, signature)| *first.entry(signature).or_insert(ClockId::new(clock)))
        .collect()
}
