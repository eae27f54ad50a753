//! What a move does: its updates in order, and then the invariants of all processes.

use super::interpreter::Interpreter;
use super::steps::{Move, Offer};
use crate::language::step::{Assignment, Fault, Site, State, Transition};

impl Interpreter {
    /// Works out a move, without the clock bound. Gives `None` if an integer test in the new
    /// invariant is false.
    pub(super) fn transition(&self, state: &State, taken: Move) -> Option<Transition> {
        let (mut assignments, mut arrival) = (Vec::new(), Vec::new());
        let mut target = self.execute(state, &taken, &mut assignments);
        if let Ok(next) = &target {
            let invariant = self.written_invariant(next)?;
            arrival = invariant.atoms;
            target = invariant.fault.map_or(target, Err);
        }
        Some(Transition {
            step: taken.offers.iter().map(|o| (o.process, o.edge)).collect(),
            guard: taken.guard,
            assignments,
            arrival,
            target,
        })
    }

    fn execute(
        &self,
        state: &State,
        taken: &Move,
        assignments: &mut Vec<Assignment>,
    ) -> Result<State, Fault> {
        for offer in &taken.offers {
            if let Some(kind) = offer.guard.fault {
                let site = Site::Guard(offer.process, offer.edge);
                return Err(Fault { site, kind });
            }
        }
        let (mut machine, mut locations) = (self.machine(state), state.locations.clone());
        let mut run = |offer: &Offer, update, selected| {
            machine.begin(selected);
            let result = machine.perform(update);
            assignments.append(&mut machine.assignments);
            let site = Site::Statements(offer.process, offer.edge);
            result.map_err(|kind| Fault { site, kind })
        };
        let (first, last) = (taken.offers[0], taken.offers[taken.offers.len() - 1]);
        run(first, &self.before_update, &[])?;
        for offer in &taken.offers {
            let (edge, selected) = self.processes[offer.process.0].edge(offer.edge);
            run(offer, &edge.update, selected)?;
            locations[offer.process.0] = edge.target;
        }
        run(last, &self.after_update, &[])?;
        let values = machine.values.into_owned();
        Ok(State { locations, values })
    }
}
