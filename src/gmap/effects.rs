//! What each edge may do to clocks, whatever the integer variables hold.

mod conditions;
mod footprint;
mod interval;
mod path;
mod ranges;
mod statements;
#[cfg(test)]
mod tests;
mod values;
mod walker;

use crate::clock::{Atom, Update};
use crate::limits::Stop;
use crate::model::*;
pub(crate) use conditions::Tests;
pub(super) use footprint::{Cells, Footprint};
use path::Path;
use values::Values;
use walker::Walker;

/// The most abstract instructions for one edge.
const MAX_WORK: usize = 100_000;

pub(crate) struct EdgeEffect {
    pub guard: Tests,
    pub non_negative: Vec<Atom>,
    /// Every update that the statements may amount to, as far as any two clocks can tell.
    pub updates: Vec<Update>,
}

/// The effects of all edges and invariants.
pub(crate) struct Effects {
    pub edges: Vec<EdgeEffect>,
    pub invariants: Vec<Tests>,
    /// The values of each cell, or nothing if they are just its declared range.
    ranges: Vec<Values>,
}

fn add_negations(atoms: &mut Vec<Atom>) {
    let negations: Vec<_> = atoms.iter().map(|atom| atom.negated()).collect();
    atoms.extend(negations);
}

impl Effects {
    /// `None` if some edge has too many alternatives.
    pub(crate) fn of(machine: &Machine) -> Option<Self> {
        Self::within(machine, &Stop::default())
    }

    /// The same, within the work that `stop` allows.
    pub(crate) fn within(machine: &Machine, stop: &Stop) -> Option<Self> {
        let max_work = stop.max_work(MAX_WORK);
        let (cells, has_channels) = (Cells::new(machine), machine.network.has_channels());
        let footprint = |edge: &CompiledEdge| Footprint::of(&edge.statements);
        let (mut shared, mut ranges) = (Vec::new(), Vec::new());
        // TChecker's format has every range declared.
        if has_channels {
            let footprints: Vec<_> = machine.edges.iter().map(footprint).collect();
            shared = ranges::shared_writers(machine, &footprints);
            ranges = ranges::ranges(&cells, &footprints, &shared, stop);
        }
        let mut edges = Vec::with_capacity(machine.edges.len());
        for edge in &machine.edges {
            let mut walker = Walker::new(&cells, &ranges, max_work);
            let guard = walker.tests(&edge.guard, &Walker::entering(edge))?;
            let mut paths = vec![Walker::entering(edge)];
            let footprint = footprint(edge);
            if has_channels && footprint.sets_clocks_variably {
                paths = walker.past_guard(edge, &shared).unwrap_or(paths);
            }
            if footprint.sets_clocks {
                walker.work_left = max_work;
                paths = match walker.block(&edge.statements, paths.clone()) {
                    None if has_channels => {
                        walker.work_left = max_work;
                        walker.settings_in_pairs(&edge.statements, paths)?
                    }
                    ends => ends?,
                };
            }
            let mut updates: Vec<_> = paths.into_iter().map(|path| path.update).collect();
            updates.shrink_to_fit();
            edges.push(EdgeEffect {
                guard,
                non_negative: walker.non_negative,
                updates,
            });
        }
        let invariants = machine.places.iter().map(|place| {
            Walker::new(&cells, &ranges, max_work).tests(&place.invariant, &Path::default())
        });
        let mut effects = Self {
            edges,
            invariants: invariants.collect::<Option<_>>()?,
            ranges,
        };
        effects.add_negated_guards(machine);
        Some(effects)
    }

    /// A receiver stays out of a broadcast where its guard is false. Under priorities, a step is
    /// taken where a higher one fails its guard, its non-negativity or its target's invariant.
    fn add_negated_guards(&mut self, machine: &Machine) {
        for (edge, effect) in machine.edges.iter().zip(&mut self.edges) {
            let may_stay_out = edge
                .port
                .as_ref()
                .is_some_and(|port| port.broadcast && port.direction == Direction::Receive);
            if may_stay_out || machine.has_priorities {
                add_negations(&mut effect.guard.possible);
            }
            if machine.has_priorities {
                add_negations(&mut effect.non_negative);
            }
        }
        for tests in self
            .invariants
            .iter_mut()
            .filter(|_| machine.has_priorities)
        {
            add_negations(&mut tests.possible);
        }
    }

    /// What certainly holds when `edge` is taken, and so may cut what is carried back across it.
    /// Under priorities nothing may: what an edge carries back is a guard of the steps it blocks.
    pub(super) fn context(&self, machine: &Machine, edge: EdgeId) -> Vec<Atom> {
        if machine.has_priorities {
            return Vec::new();
        }
        let invariant = &self.invariants[machine.edges[edge].source].certain;
        let own = self.edges[edge]
            .guard
            .certain
            .iter()
            .chain(invariant)
            .copied();
        own.chain(machine.clock_bound_atoms()).collect()
    }

    /// Atoms at least as strong, for simulation, as any that `predicate` may leave in any state.
    /// An atom with a place is only left where that place is occupied, or where it is also listed
    /// with another. `None` if there are too many.
    pub(crate) fn atoms_of(
        &self,
        machine: &Machine,
        predicate: &CompiledPredicate,
    ) -> Option<Vec<(Option<PlaceId>, Atom)>> {
        let (cells, mut found) = (Cells::new(machine), Vec::new());
        Walker::new(&cells, &self.ranges, 10 * MAX_WORK).formula(
            &predicate.formula,
            None,
            &mut found,
        )?;
        found.sort_unstable();
        found.dedup();
        Some(found)
    }
}
