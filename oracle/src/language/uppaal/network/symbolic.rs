//! The rules of `steps.rs` and `transition.rs`, for all configurations at once.

use super::interpreter::Interpreter;
use crate::language::ids::{LocationId, ProcessId};
use crate::language::symbolic::{
    Code, Conjunction, Diagrams, Manner, Offer, Part, Path, Role, Rule, RuleKind, Store, Value,
};
use crate::language::uppaal::evaluate::Address;
use crate::language::uppaal::symbolic::Machine;
use crate::language::uppaal::tree::{Direction, LocationKind};
use std::collections::BTreeMap;

impl Code for Interpreter {
    fn manner(&self, p: ProcessId, l: LocationId) -> Manner {
        let process = &self.processes[p.0];
        Manner {
            committed: process.locations[l.0].kind == LocationKind::Committed,
            urgent: process.locations[l.0].kind == LocationKind::Urgent,
            level: process.level,
        }
    }

    fn invariant(&self, path: &Path, p: ProcessId, l: LocationId) -> Conjunction {
        Machine::new(&self.slots, path, &[]).guard(&self.processes[p.0].locations[l.0].invariant)
    }

    fn offers(&self, p: ProcessId) -> Vec<Offer> {
        let (process, mut offers) = (&self.processes[p.0], Vec::new());
        for (l, location) in process.locations.iter().enumerate() {
            offers.extend(location.outgoing.iter().map(|&edge| Offer {
                process: p,
                edge,
                source: LocationId(l),
                target: process.edge(edge).0.target,
            }));
        }
        offers
    }

    /// A rule for each internal edge, and for each channel with all the edges that may use it. An
    /// edge whose index has a fault is on every channel of its array, and in the array's own rule.
    fn rules(&self, d: &Diagrams, store: &Store, offers: &[Offer]) -> Vec<Rule> {
        let (mut rules, mut arrays) = (Vec::new(), BTreeMap::<_, Vec<_>>::new());
        for &offer in offers {
            let (edge, selected) = self.processes[offer.process.0].edge(offer.edge);
            let path = &Path::new(d, store);
            let machine = &mut Machine::new(&self.slots, path, selected);
            let guard = machine.guard(&edge.guard);
            let Some(synchronisation) = &edge.synchronisation else {
                let (kind, role) = (RuleKind::Line, Role::Strong);
                let parts = vec![Part { offer, role, guard }];
                rules.extend((guard.holds != Value::FALSE).then_some(Rule { kind, parts }));
                continue;
            };
            if synchronisation.direction == Direction::Join {
                d.give_up("a channel has neither `!` nor `?`");
            }
            let (place, lost) = machine.apart(|machine| machine.address(&synchronisation.channel));
            let found = place.into_iter().map(|(here, address)| match address {
                Address::Static(slot) => (d.unless(here, lost), Some(slot)),
                Address::Stack(_) => (d.give_up("a channel is not declared"), None),
            });
            for (here, slot) in found.chain([(lost, None)]) {
                let role = Role::End {
                    sends: synchronisation.direction == Direction::Send,
                    urgent: synchronisation.kind.urgent,
                    broadcast: synchronisation.kind.broadcast,
                    lost: slot.is_none(),
                };
                let holds = d.and(guard.holds, here);
                let faulty = d.and(holds, d.or(guard.faulty, lost));
                let guard = Conjunction { holds, faulty };
                if holds != Value::FALSE {
                    let array = (synchronisation.array.start, synchronisation.array.end);
                    let ends = arrays.entry(array).or_default();
                    ends.push((slot, Part { offer, role, guard }));
                }
            }
        }
        for ((first, end), ends) in arrays {
            let mut channels = BTreeMap::<_, Vec<_>>::new();
            for &(slot, part) in &ends {
                channels.entry(slot).or_default().push(part);
            }
            let lost = channels.remove(&None).unwrap_or_default();
            for (slot, mut parts) in channels.into_iter().filter_map(|(s, p)| Some((s?, p))) {
                d.spend(lost.len());
                parts.extend(&lost);
                parts.sort_by_key(|part| part.offer.process);
                let kind = RuleKind::Channel(self.level(slot..slot + 1));
                rules.extend(has_steps(&parts).then_some(Rule { kind, parts }));
            }
            if !lost.is_empty() {
                let kind = RuleKind::Array(self.level(first..end));
                let parts = ends.into_iter().map(|(_, part)| part).collect();
                rules.push(Rule { kind, parts });
            }
        }
        rules
    }

    fn update(&self, path: &Path, offer: Offer) {
        let (edge, selected) = self.processes[offer.process.0].edge(offer.edge);
        Machine::new(&self.slots, path, selected).perform(&edge.update);
    }

    fn surround(&self, path: &Path, before: bool) {
        let update = match before {
            true => &self.before_update,
            false => &self.after_update,
        };
        Machine::new(&self.slots, path, &[]).perform(update);
    }
}

/// Whether a channel with these edges has a sender, and a receiver unless it broadcasts.
fn has_steps(parts: &[Part]) -> bool {
    let sends = |part: &Part| matches!(part.role, Role::End { sends: true, .. });
    let suits = |part: &Part| {
        !sends(part)
            || matches!(
                part.role,
                Role::End {
                    broadcast: true,
                    ..
                }
            )
    };
    parts.iter().any(sends) && parts.iter().any(suits)
}
