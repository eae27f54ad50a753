//! Random templates: their declarations, locations and edges.

use super::author::{Author, Entry, Formal, Level, Meaning, Object, Rights};
use super::guards::Role;
use super::shape::Shape;
use uta_oracle::language::uppaal::tree::*;

impl Author<'_> {
    pub(super) fn channel(&mut self) -> Declaration {
        let is_plain = self.profile.joins;
        let mut shape = Shape::Channel {
            urgent: !is_plain && self.chance(18),
            broadcast: !is_plain && self.chance(45),
        };
        for percent in [45, 8] {
            if self.chance(percent) {
                shape = self.array_of(shape);
            }
        }
        self.object(Object::variable(shape, Level::State))
    }

    /// At most `most` clocks under one name, and how many they are.
    pub(super) fn clocks(&mut self, most: i64) -> (Declaration, i64) {
        let mut shape = Shape::Clock;
        if self.chance(8) {
            let integer = self.integer_shape();
            shape = self.record_of(vec![integer, shape]);
        }
        let array = self.array_of(shape.clone());
        if array.count(Shape::is_clock) <= most && self.chance(50) {
            shape = array;
        }
        let count = shape.count(Shape::is_clock);
        (self.object(Object::variable(shape, Level::State)), count)
    }

    /// Variables, constants, types and functions, as many as one of the `counts`.
    pub(super) fn declarations(&mut self, counts: &[usize], out: &mut Vec<Declaration>) {
        for _ in 0..self.choices.pick(counts) {
            out.push(self.data(Level::State));
            if self.chance(self.profile.functions) {
                self.function(out);
            }
        }
    }

    fn port(&mut self) -> Option<(Synchronisation, bool)> {
        let (channel, shape) = self.readable(&Shape::is_channel, 1)?;
        let direction = match self.profile.joins {
            true => Direction::Join,
            false => self.choices.pick(&[Direction::Send, Direction::Receive]),
        };
        let is_urgent = matches!(shape, Shape::Channel { urgent: true, .. });
        Some((Synchronisation { channel, direction }, is_urgent))
    }

    fn edge(&mut self, source: usize, target: usize) -> Edge {
        let count = if self.chance(self.profile.selects) {
            &[1, 1, 1, 2][..]
        } else {
            &[0]
        };
        // The values of one name cannot depend on another, nor a type be hidden by it.
        let select = self.several(count, |it| {
            let values = it.bound_values();
            it.binder(values, Level::Local)
        });
        let depth = self.profile.depth;
        let (port, guard) = self.with(Rights::TEST, |it| {
            let port = it.chance(it.profile.ports).then(|| it.port()).flatten();
            let has_clocks = !matches!(port, Some((_, true))) && it.chance(it.profile.clock_guards);
            let nesting = it.choices.pick(&[0, 0, 1, 1, 2]);
            let guard = has_clocks
                .then(|| it.convex(Role::Guard, true, nesting))
                .flatten();
            (
                port,
                guard.or_else(|| it.chance(40).then(|| it.test(depth))),
            )
        });
        Edge {
            source,
            target,
            select,
            guard,
            synchronisation: port.map(|(port, _)| port),
            updates: self.with(Rights::UPDATE, |it| {
                it.several(&[1, 0, 1, 2, 2, 3], |it| it.update(depth))
            }),
            ..Edge::default()
        }
    }

    fn place(&mut self, position: usize, is_initial: bool) -> Location {
        let kind = match self.chance(self.profile.urgency) {
            true => self
                .choices
                .pick(&[LocationKind::Committed, LocationKind::Urgent]),
            false => LocationKind::Ordinary,
        };
        let role = if is_initial {
            Role::Start
        } else {
            Role::Invariant
        };
        // The editor leaves a location without a name, and the reader calls it so.
        let name = format!("{}{position}", if self.chance(10) { "_id" } else { "l" });
        self.add(name.clone(), Meaning::Location);
        Location {
            name: Name::new(name),
            kind,
            invariant: self
                .chance(40)
                .then(|| self.with(Rights::TEST, |it| it.invariant(role)))
                .flatten(),
            position: None,
        }
    }

    /// A template, and the names that a query finds in its processes.
    pub(super) fn template(
        &mut self,
        formals: &[Formal],
        has_clock: bool,
    ) -> (Template, Vec<Entry>) {
        self.scoped(|it| {
            let (parameters, mut declarations) = (it.parameters(formals, Level::State), Vec::new());
            declarations.extend(has_clock.then(|| it.clocks(1).0));
            it.declarations(&[0, 0, 1, 1, 2], &mut declarations);
            let count = it.choices.pick(&[2, 2, 3, 3, 1]);
            let initial = if it.chance(20) { count - 1 } else { 0 };
            let locations = (0..count).map(|l| it.place(l, l == initial)).collect();
            // A ring through all the locations, and some edges across it.
            let mut ends: Vec<_> = (0..count).map(|l| (l, (l + 1) % count)).collect();
            ends.extend(it.several(&[1, 0, 1, 2, 3], |it| {
                (it.choices.below(count), it.choices.below(count))
            }));
            let edges = ends
                .into_iter()
                .map(|(source, target)| it.scoped(|it| it.edge(source, target)))
                .collect();
            let name = Name::new(it.fresh("T"));
            (
                Template {
                    name,
                    parameters,
                    declarations,
                    locations,
                    initial,
                    edges,
                },
                it.own_entries(),
            )
        })
    }
}
