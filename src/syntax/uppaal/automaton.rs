//! Puts a template's locations and edges together, for both file formats.

use super::progress::Progress;
use super::refusal::{Cause, Read, mistake};
use super::rename::rename;
use crate::suggest::did_you_mean;
use rustc_hash::{FxHashMap, FxHashSet};
use uta_oracle::language::uppaal::tree::*;

#[derive(Clone, Copy)]
enum Node {
    Location(usize),
    Branchpoint(usize),
}

#[derive(Default)]
pub(super) struct Automaton {
    /// By name in an `.xta` file, and by identifier in an XML file.
    nodes: FxHashMap<String, Node>,
    names: FxHashSet<String>,
    locations: Vec<Location>,
    /// The edges out of locations, and out of each branchpoint, with their targets.
    edges: Vec<(Edge, Node)>,
    branches: Vec<Vec<(Edge, Node)>>,
}

impl Automaton {
    fn add_node(&mut self, key: &Name, node: Node) -> Read<()> {
        match self.nodes.insert(key.text.clone(), node) {
            None => Ok(()),
            Some(_) => mistake(
                key.span,
                format!("there is already a location `{}`", key.text),
            ),
        }
    }

    pub(super) fn add_location(&mut self, key: &Name, location: Location) -> Read<()> {
        let name = &location.name;
        if !self.names.insert(name.text.clone()) {
            return mistake(
                name.span,
                format!("there is already a location `{}`", name.text),
            );
        }
        self.locations.push(location);
        self.add_node(key, Node::Location(self.locations.len() - 1))
    }

    pub(super) fn add_branchpoint(&mut self, key: &Name) -> Read<()> {
        self.branches.push(Vec::new());
        self.add_node(key, Node::Branchpoint(self.branches.len() - 1))
    }

    fn node(&self, key: &Name) -> Read<Node> {
        if let Some(&node) = self.nodes.get(&key.text) {
            return Ok(node);
        }
        let hint = did_you_mean(&key.text, self.nodes.keys().map(String::as_str));
        mistake(
            key.span,
            format!("there is no location `{}`{hint}", key.text),
        )
    }

    fn location(&self, key: &Name) -> Read<usize> {
        match self.node(key)? {
            Node::Location(index) => Ok(index),
            Node::Branchpoint(_) => mistake(key.span, "expected a location, not a branchpoint"),
        }
    }

    pub(super) fn mark(&mut self, key: &Name, kind: LocationKind) -> Read<()> {
        let index = self.location(key)?;
        let known = &mut self.locations[index].kind;
        if *known != LocationKind::Committed {
            *known = kind;
        }
        Ok(())
    }

    pub(super) fn add_edge(&mut self, source: &Name, target: &Name, edge: Edge) -> Read<()> {
        match (self.node(source)?, self.node(target)?) {
            (Node::Location(source), target) => self.edges.push((Edge { source, ..edge }, target)),
            (Node::Branchpoint(_), _) if edge.guard.is_some() || edge.synchronisation.is_some() => {
                let message =
                    "a guard or a channel on an edge out of a branchpoint is not supported";
                return Cause::Unsupported.at(edge.span, message);
            }
            (Node::Branchpoint(source), target) => self.branches[source].push((edge, target)),
        }
        Ok(())
    }

    /// The template, in which each way through the branchpoints is one edge.
    pub(super) fn finish(
        mut self,
        name: Name,
        parameters: Vec<Parameter>,
        declarations: Vec<Declaration>,
        initial: &Name,
        progress: &mut Progress,
    ) -> Read<Template> {
        let (initial, mut edges) = (self.location(initial)?, Vec::new());
        self.edges.reverse();
        while let Some((edge, target)) = self.edges.pop() {
            let branches = match target {
                Node::Branchpoint(index) => &self.branches[index],
                Node::Location(target) => {
                    edges.push(Edge { target, ..edge });
                    continue;
                }
            };
            for (branch, target) in branches.iter().rev() {
                let mut joined = edge.clone();
                let mut updates = branch.updates.clone();
                // What a branch selects must hide no name from the edge into the branchpoint.
                for mut binder in branch.select.iter().cloned() {
                    let fresh = format!("{}${}", binder.name.text, joined.select.len());
                    let alias = (
                        std::mem::replace(&mut binder.name.text, fresh.clone()),
                        fresh,
                    );
                    updates.iter_mut().for_each(|update| rename(update, &alias));
                    joined.select.push(binder);
                }
                joined.updates.extend(updates);
                joined.nails.extend(&branch.nails);
                // This also ends a cycle of branchpoints.
                let labels = joined.updates.iter().chain(&joined.guard);
                let size: usize = labels.map(|label| label.span.end - label.span.start).sum();
                let own = edge.span.end - edge.span.start;
                progress.count(
                    16 + own / 4 + size + joined.nails.len() + joined.select.len() * 16,
                    edge.span,
                )?;
                self.edges.push((joined, *target));
            }
        }
        Ok(Template {
            name,
            parameters,
            declarations,
            locations: self.locations,
            initial,
            edges,
        })
    }
}
