//! What explains a deadlock looks at one edge at a time. It must see what the steps are made of.

use crate::harness::{Disagreement, ensure};
use crate::model::{Choice, EdgeId, Machine, Probe, Step, Word};

pub(super) fn check(machine: &Machine, state: &[Word], steps: &[Step]) -> Result<(), Disagreement> {
    let is_at_hand = |&edge: &EdgeId| {
        machine
            .places_of(state)
            .any(|place| place == machine.edges[edge].source)
    };
    let edges = (0..machine.edges.len()).map(EdgeId::new).filter(is_at_hand);
    for choice @ Choice { edge, .. } in edges.flat_map(|edge| machine.choices(edge)) {
        let probe = Probe {
            machine,
            state,
            choice: Some(choice),
        };
        let atoms = probe.atoms(&machine.edges[edge].guard);
        let is_explained =
            atoms.is_some() || probe.false_conjunct(&machine.edge(edge).guard).is_some();
        let index = machine
            .edge(edge)
            .port
            .as_ref()
            .and_then(|port| probe.value(&port.index));
        let mut own = steps
            .iter()
            .filter(|step| step.choices().any(|other| other == choice));
        let is_in_steps = own.all(|step| {
            atoms
                .as_ref()
                .is_some_and(|atoms| atoms.iter().all(|atom| step.guard.contains(atom)))
        });
        let is_right =
            is_explained && is_in_steps && probe.channel() == index.map(|index| index as usize);
        ensure!(
            "descriptions",
            is_right,
            "{choice:?} is seen with {atoms:?}, on channel {index:?}"
        );
    }
    Ok(())
}
