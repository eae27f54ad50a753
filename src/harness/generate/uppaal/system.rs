//! A whole random model: its globals, its templates, their instances and the system line.

use super::author::{Author, Entry, Formal, Level, Meaning, Object, Owner, Rights};
use super::shape::{Extent, Shape};
use uta_oracle::language::uppaal::tree::*;

/// The oracle's regions multiply with the clocks.
const MAX_CLOCKS: i64 = 3;

/// A template or an instantiation.
struct Blueprint {
    name: Name,
    formals: Vec<Formal>,
}

/// The values of each parameter, if the system line can leave them all free.
fn free_values(formals: &[Formal]) -> Option<Vec<Extent>> {
    let values = |formal: &Formal| match formal.shape {
        Shape::Range(values) if !formal.by_reference => Some(values),
        _ => None,
    };
    formals.iter().map(values).collect()
}

fn count(values: &[Extent]) -> i64 {
    values.iter().map(|values| values.count()).product()
}

impl Author<'_> {
    fn globals(&mut self) -> (Vec<Declaration>, i64) {
        let mut all = Vec::new();
        if self.profile.is_old || self.chance(40) {
            all.push(self.known_constant());
        }
        if self.chance(50) {
            let values = self.extent(&[2, 2, 3]);
            self.shapes.push(Shape::Range(values));
            all.push(self.typedef(Shape::Range(values)));
        }
        let mut clocks = 0;
        for _ in 0..self.choices.pick(&[1, 1, 2, 0]) {
            let (declaration, count) = self.clocks(MAX_CLOCKS - 1 - clocks);
            all.push(declaration);
            clocks += count;
        }
        if self.profile.ports > 0 {
            all.extend(self.several(&[1, 1, 2, 2, 3], Self::channel));
        }
        let shape = self.data_shape();
        all.push(self.object(Object::variable(shape, Level::State)));
        self.declarations(self.profile.globals, &mut all);
        (all, clocks)
    }

    fn identifier(&mut self, processes: i64) -> Formal {
        Formal {
            shape: Shape::Range(self.extent(&[processes])),
            by_reference: false,
            is_constant: self.chance(80),
        }
    }

    /// `name(free) = blueprint(...)`, unless some parameter has no argument.
    fn instantiation(
        &mut self,
        blueprint: &Blueprint,
        mut free: Vec<Formal>,
        items: &mut Vec<Item>,
    ) -> Option<Blueprint> {
        // An instantiation only hands its parameters on.
        free.iter_mut().for_each(|formal| {
            formal.is_constant |= !formal.by_reference && formal.shape.is_data()
        });
        let (parameters, arguments) = self.scoped(|it| {
            let parameters = it.parameters(&free, Level::State);
            let argument = |formal: &Formal| match formal.shape.is_integer()
                && !formal.by_reference
                && it.chance(30)
            {
                true => Some(it.stored(&formal.shape, 1)),
                false => it.with_fixed_indices(|it| it.argument(formal, 0)),
            };
            Some((
                parameters,
                blueprint
                    .formals
                    .iter()
                    .map(argument)
                    .collect::<Option<_>>()?,
            ))
        })?;
        let (name, template) = (Name::new(self.fresh("P")), blueprint.name.clone());
        items.push(Item::Instantiation(Instantiation {
            name: name.clone(),
            parameters,
            template,
            arguments,
        }));
        Some(Blueprint {
            name,
            formals: free,
        })
    }

    /// The names that give a template up to `processes` processes.
    fn instances(
        &mut self,
        mut blueprint: Blueprint,
        processes: i64,
        items: &mut Vec<Item>,
    ) -> Vec<Owner> {
        let free = free_values(&blueprint.formals).filter(|values| count(values) == processes);
        if let Some(values) = free.filter(|_| !self.chance(20)) {
            return vec![(blueprint.name.text, values)];
        }
        let is_modern = !self.profile.is_old;
        if is_modern && self.chance(15) {
            let mut kept = blueprint.formals.clone();
            kept.retain(|_| self.chance(70));
            blueprint = self
                .instantiation(&blueprint, kept, items)
                .unwrap_or(blueprint);
        }
        let lists = match is_modern && self.chance(35) {
            true => vec![vec![self.identifier(processes)]],
            false => vec![Vec::new(); processes as usize],
        };
        let instances = lists
            .into_iter()
            .filter_map(|free| self.instantiation(&blueprint, free, items));
        instances
            .filter_map(|it| Some((it.name.text, free_values(&it.formals)?)))
            .collect()
    }

    fn formals(&mut self, processes: i64) -> Vec<Formal> {
        if self.profile.is_old || !self.chance(if processes > 1 { 60 } else { 10 }) {
            let counts = if self.chance(self.profile.parameters) {
                &[1, 2, 2, 3][..]
            } else {
                &[0]
            };
            let mut formals = self.several(counts, |it| it.formal(true));
            // An array or a record that is copied needs one to be copied from.
            formals.retain(|formal| {
                self.with_fixed_indices(|it| it.argument(formal, 0))
                    .is_some()
            });
            return formals;
        }
        let mut formals = vec![self.identifier(processes)];
        if self.chance(15) {
            let other = self.identifier(if processes == 2 && self.profile.processes.contains(&4) {
                2
            } else {
                1
            });
            formals.insert(self.choices.below(2), other);
        }
        formals
    }

    /// Groups of rising priority.
    fn ranked<T>(&mut self, mut items: Vec<T>, percent: usize) -> Vec<Vec<T>> {
        self.choices.shuffle(&mut items);
        let mut groups: Vec<Vec<T>> = Vec::new();
        for item in items {
            match groups.last_mut() {
                Some(group) if !self.chance(percent) => group.push(item),
                _ => groups.push(vec![item]),
            }
        }
        groups
    }

    /// Some channels and arrays of them.
    fn channels(&mut self, counts: &[usize]) -> Vec<Expr> {
        let has_channels = |shape: &Shape| shape.has(&Shape::is_channel);
        let all = self.several(counts, |it| {
            it.with_fixed_indices(|it| it.readable(&has_channels, 0))
        });
        all.into_iter()
            .flatten()
            .map(|(channels, _)| channels)
            .collect()
    }

    /// Afterwards the names in scope are those of a query.
    pub(super) fn document(&mut self) -> Document {
        let (globals, mut clocks) = self.globals();
        let mut items: Vec<_> = globals.into_iter().map(Item::Declaration).collect();
        if self.chance(self.profile.priorities) {
            let mut entries: Vec<_> = self
                .channels(&[1, 2, 3])
                .into_iter()
                .map(ChannelPriority::Channel)
                .collect();
            entries.extend(
                (entries.is_empty() || self.chance(60))
                    .then(|| ChannelPriority::Default(Span::default())),
            );
            items.push(Item::ChannelPriorities(self.ranked(entries, 75)));
        }
        let (mut left, mut later) = (self.choices.pick(self.profile.processes), Vec::new());
        let mut listed: Vec<(Owner, Vec<Entry>)> = Vec::new();
        while left > 0 {
            let mut processes = self.choices.range(1..=left);
            left -= processes;
            let formals = self.formals(processes);
            if let Some(values) =
                free_values(&formals).filter(|it| count(it) == 2 * processes && processes == 2)
            {
                processes = count(&values);
            }
            let has_clock = clocks + processes <= MAX_CLOCKS && (clocks == 0 || self.chance(50));
            clocks += if has_clock { processes } else { 0 };
            let (template, members) = self.template(&formals, has_clock);
            let name = template.name.clone();
            items.push(Item::Template(template));
            let owners = self.instances(Blueprint { name, formals }, processes, &mut later);
            listed.extend(owners.into_iter().map(|owner| (owner, members.clone())));
        }
        items.extend(later);
        items.extend(
            self.chance(10)
                .then(|| Item::Declaration(self.data(Level::State))),
        );
        let names: Vec<_> = listed
            .iter()
            .map(|(owner, _)| Name::new(&owner.0))
            .collect();
        let mut document = Document {
            items,
            ..Document::default()
        };
        if self.profile.joins {
            let alphabet = |name: &Name| (name.clone(), self.channels(&[1, 2, 3, 0]));
            document.alphabets = names.iter().map(alphabet).collect();
            if names.len() > 1 && self.chance(15) {
                document.alphabets.pop();
            }
        }
        let percent = if self.chance(self.profile.priorities) {
            70
        } else {
            0
        };
        document.system = self.ranked(names, percent);
        for updates in [&mut document.before_update, &mut document.after_update] {
            updates.extend(
                self.chance(4)
                    .then(|| self.with(Rights::INTEGERS, |it| it.update(1))),
            );
        }
        for (owner, members) in listed {
            for member in members
                .into_iter()
                .filter(|it| !matches!(it.meaning, Meaning::Type(_)))
            {
                let mut meaning = member.meaning;
                // A type in a query cannot use a constant of a process.
                if let Meaning::Object(object) = &mut meaning {
                    (object.level, object.value) = (Level::State, None);
                }
                self.add(member.name, meaning).owner = Some(owner.clone());
            }
        }
        document
    }
}
