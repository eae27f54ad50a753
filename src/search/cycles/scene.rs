//! What the watched predicates come to in one discrete state.

use super::Watch;
use crate::clock::{Atom, Formula, past};
use crate::limits::Reason;
use crate::model::{Machine, Word};
use crate::search::predicates::Evaluator;

use crate::zone::Width;

/// Many states share one.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Scene {
    pub always: Formula,
    pub trigger: Formula,
    /// The atoms whose signs make the cells.
    pub cuts: Vec<Atom>,
    /// How many of them, from the first, the predicates test themselves and not through `deadlock`.
    pub tested: usize,
    /// Whether a run may end here in a deadlock.
    pub counts_deadlocks: bool,
    /// Whether a predicate may hold by a deadlock that simulation hides.
    pub hides: bool,
    /// Which of the recurring sets the state is in.
    pub marks: Vec<bool>,
}

/// Adds the atoms that are not there yet with either sign.
fn add_cuts(cuts: &mut Vec<Atom>, atoms: &mut Vec<Atom>) {
    atoms
        .iter_mut()
        .for_each(|atom| *atom = atom.negated().min(*atom));
    atoms.sort_unstable();
    atoms.dedup();
    let earlier = cuts.len();
    for atom in atoms.drain(..) {
        if cuts[..earlier].binary_search(&atom).is_err() {
            cuts.push(atom);
        }
    }
}

impl Scene {
    /// The inner error is a predicate's fault.
    pub(super) fn of<B: Width>(
        machine: &Machine,
        watch: &Watch,
        evaluator: &mut Evaluator<B>,
        state: &[Word],
    ) -> Result<Result<Self, String>, Reason> {
        evaluator.turn_to(state);
        let (mut atoms, mut hides) = (Vec::new(), false);
        let mut formulas = [Formula::TRUE, Formula::FALSE];
        for (formula, predicate) in formulas.iter_mut().zip([watch.always, watch.trigger]) {
            let Some(predicate) = predicate else { continue };
            match evaluator.evaluate(predicate, &mut atoms)? {
                Ok(value) => (*formula, hides) = (value.formula, hides || value.hides),
                Err(fault) => return Ok(Err(fault)),
            }
        }
        let mut cuts = Vec::new();
        add_cuts(&mut cuts, &mut atoms);
        let tested = cuts.len();
        formulas.iter().for_each(|f| f.collect_atoms(&mut atoms));
        add_cuts(&mut cuts, &mut atoms);
        let [always, trigger] = formulas;
        let counts_deadlocks = watch.finite && !watch.non_zeno && always != Formula::FALSE;
        let is_in = |set| machine.is_target(set, state);
        Ok(Ok(Self {
            always,
            trigger,
            cuts,
            tested,
            counts_deadlocks,
            hides,
            marks: watch.recurring.iter().map(is_in).collect(),
        }))
    }
}

/// The valuations of `cell` that can end a maximal run without leaving the cell.
pub(super) fn endings(
    machine: &Machine,
    state: &[Word],
    cell: &[Atom],
    deadlock: Formula,
) -> Formula {
    if !machine.lets_time_pass(state) {
        return deadlock;
    }
    let mut invariant = Vec::new();
    machine.invariant(state, &mut invariant);
    if !invariant.iter().chain(cell).any(|atom| atom.is_upper()) {
        return Formula::TRUE;
    }
    let stays_below = |limit: &Atom| {
        let beyond = [&invariant[..], &[limit.negated()]].concat();
        Formula::conjunction(&past(&beyond)).negated()
    };
    let limits = cell.iter().filter(|atom| atom.is_upper());
    Formula::all([deadlock].into_iter().chain(limits.map(stays_below)))
}
