//! The atoms of a query, which join G like guards in the states where they can matter.

use super::effects::Effects;
use crate::clock::{Atom, Formula};
use crate::model::{Machine, Property, Seed, Word};

#[derive(Clone, Default)]
pub(crate) struct Observed<'a> {
    pub properties: Vec<&'a dyn Property>,
    /// Whether the negation of each of their atoms joins too.
    pub both_signs: bool,
    pub everywhere: Option<Atom>,
}

impl Observed<'_> {
    /// Adds the atoms that matter in `state`.
    pub(super) fn at(&self, machine: &Machine, state: &[Word], atoms: &mut Vec<Atom>) {
        let start = atoms.len();
        for property in &self.properties {
            // A fault is an error wherever the state is reached, whatever the clocks are.
            let _ = property.at(machine, state, atoms, &mut |_| Formula::FALSE);
        }
        if self.both_signs {
            (start..atoms.len()).for_each(|tested| atoms.push(atoms[tested].negated()));
        }
        atoms.extend(self.everywhere);
    }

    /// What may matter in any state, or `None` if that is too much.
    pub(super) fn seeds(&self, machine: &Machine, effects: &Effects) -> Option<Vec<Seed>> {
        let mut seeds = Vec::new();
        for predicate in self
            .properties
            .iter()
            .filter_map(|property| property.predicate())
        {
            seeds.extend(effects.atoms_of(machine, predicate)?);
        }
        if self.both_signs {
            (0..seeds.len()).for_each(|k| seeds.push((seeds[k].0, seeds[k].1.negated())));
        }
        seeds.extend(self.everywhere.map(|atom| (None, atom)));
        Some(seeds)
    }
}
