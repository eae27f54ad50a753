//! States, steps and zones under the attribute names of `tck-reach`'s certificates.

use super::dot::Attributes;
use crate::model::{EdgeId, Machine, PlaceId};
use std::collections::BTreeMap;
use uta_oracle::atom::{Atom, Bound, Comparison};

/// The words for one machine's states and steps.
pub(super) struct Vocabulary<'a> {
    machine: &'a Machine<'a>,
    /// From the zero clock on.
    pub clocks: Vec<String>,
    variables: Vec<String>,
}

/// A node of a zone graph or a run.
pub(super) struct Node<'a> {
    pub places: Vec<PlaceId>,
    pub values: Vec<i64>,
    pub zone: &'a [Atom],
    pub is_initial: bool,
    pub is_target: bool,
}

fn sign(bound: Bound) -> &'static str {
    match bound.comparison() {
        Comparison::Lt => "<",
        Comparison::Le => "<=",
    }
}

impl<'a> Vocabulary<'a> {
    pub(super) fn new(machine: &'a Machine<'a>) -> Self {
        Self {
            machine,
            clocks: machine.network.clock_names(),
            variables: machine.network.variable_names(),
        }
    }

    /// The atoms with both bounds on a term together, as in `1<x<=2 && x-y==0`.
    pub(super) fn conjunction(&self, atoms: &[Atom]) -> String {
        // Per clock or difference: the least bound on its negation, and on itself.
        let mut terms = BTreeMap::<_, [Option<Bound>; 2]>::new();
        for &Atom { left, right, bound } in atoms {
            let (low, high) = (left.0.min(right.0), left.0.max(right.0));
            let upper = left.0 == if low == 0 { high } else { low };
            let side = &mut terms.entry((low, high)).or_default()[usize::from(upper)];
            *side = Some(side.map_or(bound, |other| other.min(bound)));
        }
        let constraint = |((low, high), sides): ((usize, usize), [Option<Bound>; 2])| {
            let term = match low {
                0 => self.clocks[high].clone(),
                _ => format!("{}-{}", self.clocks[low], self.clocks[high]),
            };
            match sides {
                [Some(lower), Some(upper)] if lower + upper == Bound::ZERO => {
                    format!("{term}=={}", upper.constant())
                }
                [lower, upper] => {
                    let lower = lower.map(|b| format!("{}{}", -b.constant(), sign(b)));
                    let upper = upper.map(|b| format!("{}{}", sign(b), b.constant()));
                    lower.unwrap_or_default() + &term + &upper.unwrap_or_default()
                }
            }
        };
        let constraints: Vec<_> = terms.into_iter().map(constraint).collect();
        constraints.join(" && ")
    }

    /// `note` is one more line of the label.
    pub(super) fn node(&self, node: &Node, note: String) -> Attributes {
        let locations = || node.places.iter().map(|&p| self.machine.location(p));
        let names: Vec<_> = locations().map(|location| &*location.name).collect();
        let mut labels: Vec<_> = locations().flat_map(|l| l.labels.clone()).collect();
        labels.sort();
        labels.dedup();
        let values = self.variables.iter().zip(&node.values);
        let values: Vec<_> = values
            .map(|(name, value)| format!("{name}={value}"))
            .collect();
        let vloc = format!("<{}>", names.join(","));
        let zone = match node.zone {
            [] => "true".to_owned(),
            atoms => self.conjunction(atoms),
        };

        let mut attributes = Attributes::default();
        if node.is_initial {
            attributes.set("initial", "true").set("penwidth", "2.5");
        }
        if node.is_target {
            attributes.set("final", "true").set("peripheries", "2");
        }
        attributes
            .set("intval", &values.join(","))
            .set("labels", &labels.join(","))
            .set("vloc", &vloc)
            .set("zone", &format!("({zone})"))
            .label([vloc, values.join(" "), zone, note]);
        attributes
    }

    /// `<P@a,Q@a>`, in the order of the processes.
    pub(super) fn step(&self, edges: &[EdgeId]) -> String {
        let (machine, mut edges) = (self.machine, edges.to_vec());
        edges.sort();
        let party = |&edge: &EdgeId| {
            let process = &machine.network.processes[machine.edges[edge].process].name;
            format!("{process}@{}", machine.describe_event(edge))
        };
        format!(
            "<{}>",
            edges.iter().map(party).collect::<Vec<_>>().join(",")
        )
    }
}
