//! A process: the locations and edges of a template, with its own names resolved.

use super::objects::Objects;
use crate::language::ids::{EdgeId, LocationId};
use crate::language::step::EdgeRef;
use crate::language::uppaal::error::{Error, Result, require};
use crate::language::uppaal::resolve::Resolver;
use crate::language::uppaal::scope::{Scope, View};
use crate::language::uppaal::term::{Bounds, Guard, Term};
use crate::language::uppaal::tree::{self, Direction, Expr, ExprKind, LocationKind, Span};
use crate::language::uppaal::types::{ChannelKind, Type};
use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

pub(super) struct Process {
    pub name: String,
    /// Its priority.
    pub level: usize,
    /// The slots of the channels on its `IO` lines, if it has such a line.
    pub alphabet: Option<BTreeSet<usize>>,
    pub locations: Vec<Location>,
    pub initial: LocationId,
    /// The edges as they are written.
    pub edges: Vec<Edge>,
    /// For each [`EdgeId`], a written edge and the values that it selects.
    choices: Vec<(usize, Vec<i64>)>,
}

pub(super) struct Location {
    pub name: String,
    /// `Process.location`
    pub label: String,
    pub kind: LocationKind,
    pub invariant: Guard,
    pub outgoing: Vec<EdgeId>,
}

pub(super) struct Edge {
    pub name: EdgeRef,
    pub target: LocationId,
    pub guard: Guard,
    pub synchronisation: Option<Synchronisation>,
    pub update: Term,
}

pub(super) struct Synchronisation {
    pub channel: Term,
    pub direction: Direction,
    pub kind: ChannelKind,
    /// The slots of the declared array that the channel is in.
    pub array: Range<usize>,
}

impl Process {
    /// The process whose parameters and declarations are in `scope`.
    pub fn new(
        name: String,
        level: usize,
        template: &tree::Template,
        objects: &Objects,
        (scope, globals): (&Scope, View),
    ) -> Result<Process> {
        let resolver = || objects.resolver(scope, Some(globals));
        let exists = |location| location < template.locations.len();
        let span = template.name.span;
        require(exists(template.initial), span, "no initial location")?;
        let mut process = Process {
            name,
            level,
            alphabet: None,
            locations: Vec::new(),
            initial: LocationId(template.initial),
            edges: Vec::new(),
            choices: Vec::new(),
        };
        for location in &template.locations {
            objects.budget.spend(4, span)?;
            process.locations.push(Location {
                name: location.name.text.clone(),
                label: format!("{}.{}", process.name, location.name.text),
                kind: location.kind,
                invariant: resolver().guard(location.invariant.as_ref())?,
                outgoing: Vec::new(),
            });
        }
        let mut twins = HashMap::new();
        for edge in &template.edges {
            objects.budget.spend(8, edge.span)?;
            let joins = exists(edge.source) && exists(edge.target);
            require(joins, edge.span, "no such location")?;
            let key = (edge.source, edge.target, event(edge));
            let nth = twins.entry(key).and_modify(|n| *n += 1).or_insert(0);
            process.add_edge(edge, *nth, objects, resolver())?;
        }
        Ok(process)
    }

    /// The written edge, and the values that it selects.
    pub fn edge(&self, id: EdgeId) -> (&Edge, &[i64]) {
        let (written, selected) = &self.choices[id.0];
        (&self.edges[*written], selected)
    }

    fn add_edge(
        &mut self,
        edge: &tree::Edge,
        nth: usize,
        objects: &Objects,
        mut resolver: Resolver,
    ) -> Result<()> {
        let select = edge.select.iter().map(|binder| resolver.bind(binder));
        for selected in selections(&select.collect::<Result<Vec<_>>>()?, objects, edge.span)? {
            let id = EdgeId(self.choices.len());
            self.locations[edge.source].outgoing.push(id);
            self.choices.push((self.edges.len(), selected));
        }
        let guard = resolver.guard(edge.guard.as_ref())?;
        let synchronisation = match &edge.synchronisation {
            Some(written) => Some(synchronisation(written, objects, &mut resolver)?),
            None => None,
        };
        let urgent = synchronisation.as_ref().is_some_and(|s| s.kind.urgent);
        let refused = urgent && !guard.comparisons().is_empty();
        require(!refused, edge.span, "a clock guard on an urgent channel")?;
        self.edges.push(Edge {
            name: EdgeRef {
                process: self.name.clone(),
                source: self.locations[edge.source].name.clone(),
                target: self.locations[edge.target].name.clone(),
                event: event(edge),
                nth,
            },
            target: LocationId(edge.target),
            guard,
            synchronisation,
            update: resolver.sequence(&edge.updates)?,
        });
        Ok(())
    }
}

/// Every way to give each name one of its values, with the last changing fastest.
pub(super) fn selections(names: &[Bounds], objects: &Objects, span: Span) -> Result<Vec<Vec<i64>>> {
    let mut all = vec![Vec::new()];
    for bounds in names {
        for earlier in std::mem::take(&mut all) {
            let range = objects.at_start(span, |machine| {
                machine.begin(&earlier);
                machine.range(bounds)
            })?;
            let size = range.count().saturating_mul(1 + earlier.len() / 4);
            objects.budget.spend(size, span)?;
            all.extend(
                range
                    .values()
                    .map(|value| [&earlier[..], &[value]].concat()),
            );
        }
    }
    Ok(all)
}

fn synchronisation(
    written: &tree::Synchronisation,
    objects: &Objects,
    resolver: &mut Resolver,
) -> Result<Synchronisation> {
    let channel = resolver.term(&written.channel)?;
    let (&Type::Channel(kind), Some((first, _))) = (&channel.ty, channel.whole()) else {
        return Err(Error::new(written.channel.span, "expected a channel"));
    };
    Ok(Synchronisation {
        channel,
        direction: written.direction,
        kind,
        array: objects.around(first),
    })
}

/// What evidence calls the event of an edge: `go!` for `go[i]!`, and `tau` without a channel.
fn event(edge: &tree::Edge) -> String {
    fn name(channel: &Expr) -> &str {
        match &channel.kind {
            ExprKind::Name(name) => name,
            ExprKind::Index(whole, _) | ExprKind::Member(whole, _) => name(whole),
            _ => "",
        }
    }
    match &edge.synchronisation {
        None => "tau".to_owned(),
        Some(s) => format!("{}{}", name(&s.channel), s.direction.symbol()),
    }
}
