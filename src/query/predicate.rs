//! Compiled predicates as searches see them, and runs that end in them.

use crate::clock::{Atom, Formula};
use crate::limits::{Reason, Stop};
use crate::model::{
    CompiledMeasure, CompiledPredicate, FaultKind, Gauge, Machine, Property, Reading, Residual,
    Word,
};
use crate::run::{Deadlocks, Exact, Leg, Path, Route};
use crate::zone::Isa;

fn formula(
    residual: &Residual,
    tested: &mut Vec<Atom>,
    deadlock: &mut dyn FnMut(bool) -> Formula,
) -> Formula {
    // Every part is read, since all its atoms count as tested even if `deadlock` decides the whole.
    let mut each = |parts: &[Residual]| -> Vec<_> {
        parts
            .iter()
            .map(|part| formula(part, tested, deadlock))
            .collect()
    };
    match residual {
        Residual::True => Formula::TRUE,
        Residual::False => Formula::FALSE,
        Residual::And(parts) => Formula::all(each(parts)),
        Residual::Or(parts) => Formula::any(each(parts)),
        Residual::Deadlock => deadlock(true),
        Residual::NotDeadlock => deadlock(false).negated(),
        &Residual::Atom(atom) => {
            tested.push(atom);
            Formula::Atom(atom)
        }
    }
}

fn describe(machine: &Machine, fault: FaultKind) -> String {
    format!(
        "in a reachable state the query {}",
        machine.network.describe_fault(fault)
    )
}

impl Property for CompiledPredicate {
    fn at(
        &self,
        machine: &Machine,
        state: &[Word],
        tested: &mut Vec<Atom>,
        deadlock: &mut dyn FnMut(bool) -> Formula,
    ) -> Result<Formula, String> {
        match self.at(machine, state) {
            Ok(Residual::False) => Ok(Formula::FALSE),
            Ok(residual) => Ok(formula(&residual, tested, deadlock)),
            Err(fault) => Err(describe(machine, fault)),
        }
    }

    fn predicate(&self) -> Option<&CompiledPredicate> {
        Some(self)
    }
}

impl Gauge for CompiledMeasure {
    fn read(&self, machine: &Machine, state: &[Word]) -> Result<Reading, String> {
        (self.at(machine, state)).map_err(|fault| describe(machine, fault))
    }
}

/// The route along `path` and then up to a moment at which `condition` and `also` hold.
///
/// A stored zone leaves out clocks, so the moment is chosen anew on the exact one.
pub(super) fn route_into(
    machine: &Machine,
    path: &Path,
    condition: &dyn Property,
    also: impl FnOnce(&[Word]) -> Formula,
    stop: &Stop,
) -> Result<Route, Reason> {
    let mut route = Route::of_path(machine, path).ok_or(Reason::Unconfirmed)?;
    let (state, mut stopped) = (route.end().to_vec(), Ok(()));
    let mut deadlock = |_| {
        let deadlock = Deadlocks::new(machine, Isa::detect(), stop.clone()).of(&state);
        deadlock
            .inspect_err(|&reason| stopped = Err(reason))
            .unwrap_or(Formula::FALSE)
    };
    let formula = condition.at(machine, &state, &mut Vec::new(), &mut deadlock);
    stopped?;
    let formula = Formula::all([formula.map_err(|_| Reason::Unconfirmed)?, also(&state)]);
    route.legs.push(Leg::wait(machine, &state, &[]));
    if formula != Formula::TRUE {
        let exact = Exact::new(machine.dimension, stop);
        let zone = exact.reached(&route.legs)?.ok_or(Reason::Unconfirmed)?;
        let atoms = exact.witness(&zone, &formula)?.ok_or(Reason::Unconfirmed)?;
        route.legs.pop();
        route.legs.push(Leg::wait(machine, &state, &atoms));
    }
    Ok(route)
}
