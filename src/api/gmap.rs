//! The static analysis on its own.

use crate::clock::Atom;
use crate::gmap::{self, MapReport, NodeId, Solution};
use crate::limits::Stop;
use crate::model::Machine;
use crate::{Error, MapKind, Model};

/// A model's least G-map, or the reason why it is infinite, in the model's own names.
#[derive(Clone, Debug)]
pub struct GMap {
    sets: Vec<(String, Vec<String>)>,
    cycle: Vec<(String, String)>,
}

impl GMap {
    /// Whether the map is finite. If it is, every search with it ends.
    pub fn is_finite(&self) -> bool {
        self.cycle.is_empty()
    }

    /// Each location or discrete state with its atoms. Empty if the map is infinite.
    pub fn sets(&self) -> &[(String, Vec<String>)] {
        &self.sets
    }

    /// The pumping cycle of an infinite map: states with an atom each, in the order of
    /// propagation. The last has the first one's state and a larger constant.
    pub fn cycle(&self) -> &[(String, String)] {
        &self.cycle
    }

    /// With `pruned`, a set shows only its strongest upper and lower bound per clock.
    pub(crate) fn new(machine: &Machine, report: &MapReport, pruned: bool) -> Self {
        let (clocks, variables) = (
            machine.network.clock_names(),
            machine.network.variable_names(),
        );
        let name = |node| report.scope.describe(machine, node, &variables);
        match &report.solution {
            Solution::Finite(sets) => {
                let set = |node| {
                    let mut atoms = if pruned {
                        gmap::pruned(sets.of(node).to_vec())
                    } else {
                        sets.of(node).to_vec()
                    };
                    atoms.sort_by_key(Atom::reading_order);
                    (
                        name(node),
                        atoms.iter().map(|atom| atom.display(&clocks)).collect(),
                    )
                };
                let shown = |&node: &NodeId| {
                    !sets.of(node).is_empty() || !report.scope.places(machine, node).is_empty()
                };
                let nodes = (0..report.scope.graph().nodes).map(NodeId::new);
                Self {
                    sets: nodes.filter(shown).map(set).collect(),
                    cycle: Vec::new(),
                }
            }
            Solution::Infinite(pumping) => {
                let atoms = pumping.atoms[..=pumping.length].iter().rev();
                Self {
                    sets: Vec::new(),
                    cycle: atoms
                        .map(|&(node, atom)| (name(node), atom.display(&clocks)))
                        .collect(),
                }
            }
        }
    }
}

impl Model {
    /// Computes a G-map. Fails with [`Error::Unknown`] if it is too large to compute.
    pub fn gmap(&self, kind: MapKind) -> Result<GMap, Error> {
        let machine = self.machine(None)?;
        let report =
            gmap::analyse(&machine, kind, false, &Stop::default()).map_err(Error::Unknown)?;
        Ok(GMap::new(&machine, &report, false))
    }
}
