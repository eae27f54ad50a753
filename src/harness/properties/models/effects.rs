//! What the analysis says of an edge, whatever the variables hold, against steps that really occur.

use crate::clock::{Atom, AtomKind, ClockId, Update};
use crate::gmap::{Effects, Tests, representatives};
use crate::harness::decide::configuration::analysis_limits;
use crate::harness::{Choices, Disagreement, ensure};
use crate::model::{Invariant, Machine, Step, Word};

pub(in crate::harness) struct Analysis {
    effects: Effects,
    representatives: Vec<ClockId>,
}

/// Whether a set G with `atom` tells apart all that one with `other` does.
fn stands_for(atom: Atom, other: Atom) -> bool {
    atom.context() == other.context()
        && match other.kind() {
            AtomKind::Upper(_) => atom.bound >= other.bound,
            AtomKind::Lower(_) => atom.bound <= other.bound,
            _ => atom.bound == other.bound,
        }
}

/// `actual` is what all these conditions came to in one state.
fn check_tests(tests: &[&Tests], actual: &[Atom]) -> Result<(), Disagreement> {
    for &atom in actual.iter().filter(|atom| !atom.is_trivial()) {
        let mut possible = tests.iter().flat_map(|tests| &tests.possible);
        let foreseen = possible.any(|&possible| stands_for(possible, atom));
        ensure!("effects", foreseen, "the test of {atom:?} is not foreseen");
    }
    for certain in tests.iter().flat_map(|tests| &tests.certain) {
        let implies =
            |atom: &Atom| atom.context() == certain.context() && atom.bound <= certain.bound;
        ensure!(
            "effects",
            actual.iter().any(implies),
            "{certain:?} is not certain"
        );
    }
    Ok(())
}

impl Analysis {
    /// Mostly within the limits of a random case, sometimes within the real ones or very tight ones.
    pub(in crate::harness) fn draw(machine: &Machine, choices: &mut Choices) -> Option<Self> {
        let effects = match choices.below(10) {
            0 => Effects::of(machine),
            1 => Effects::within(machine, &analysis_limits().with_max_work(Some(40))),
            _ => Effects::within(machine, &analysis_limits()),
        }?;
        let representatives = representatives(machine, &effects);
        Some(Self {
            effects,
            representatives,
        })
    }

    pub(in crate::harness) fn check(
        &self,
        machine: &Machine,
        state: &[Word],
        steps: &[Step],
    ) -> Result<(), Disagreement> {
        let mut atoms = Vec::new();
        if machine.invariant(state, &mut atoms) == Invariant::True {
            atoms.truncate(atoms.len() - machine.clock_bound_atoms().count());
            let places = machine.places_of(state);
            let tests: Vec<_> = places
                .map(|place| &self.effects.invariants[place])
                .collect();
            check_tests(&tests, &atoms)?;
        }
        for step in steps.iter().filter(|step| step.fault.is_none()) {
            let effects = step.edges.iter().map(|&edge| &self.effects.edges[edge]);
            check_tests(
                &Vec::from_iter(effects.map(|effect| &effect.guard)),
                &step.guard[..step.guard.len() - step.negations],
            )?;
            self.check_equal_clocks(&step.update)?;
            if let [edge] = step.edges[..] {
                let (effect, update) = (&self.effects.edges[edge], &step.update);
                // With channels, an update may be known only as far as any two clocks can tell.
                let clocks = || (0..machine.dimension).map(ClockId::new);
                let in_pairs = |x| {
                    clocks().all(|y| {
                        effect
                            .updates
                            .iter()
                            .any(|it| [it.of(x), it.of(y)] == [update.of(x), update.of(y)])
                    })
                };
                let foreseen = (effect.updates.contains(update)
                    || machine.network.has_channels() && clocks().all(in_pairs))
                    && (step.non_negative.iter()).all(|atom| effect.non_negative.contains(atom));
                ensure!(
                    "effects",
                    foreseen,
                    "{update:?} under {:?} is not foreseen",
                    step.non_negative
                );
            }
        }
        Ok(())
    }

    /// Clocks that are taken to be equal must still be so after the update.
    fn check_equal_clocks(&self, update: &Update) -> Result<(), Disagreement> {
        let value = |clock| {
            let (source, offset) = update.of(clock);
            (self.representatives[source.index()], offset)
        };
        for (clock, &first) in self.representatives.iter().enumerate() {
            let clock = ClockId::new(clock);
            let same = value(clock) == value(first);
            ensure!(
                "equal-clocks",
                same,
                "{update:?} parts {clock:?} from {first:?}"
            );
        }
        Ok(())
    }
}
