//! The whole model: its global declarations, and a process for each instance on the system line.

use super::argument::{Argument, Priorities};
use super::call::check_count;
use super::context::{Lowering, Scope};
use super::object::Object;
use super::symbols::{Family, Horizon, Symbol, Symbols, Table};
use super::types::{Simple, count_of};
use crate::model::*;
use crate::syntax::uppaal::limits::MAX_PROCESSES;
use crate::syntax::uppaal::refusal::{Cause, Read, inside, mistake};
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use uta_oracle::language::uppaal::tree::{self, ChannelPriority, Document, ExprKind, Item, Name};

struct Builder<'a> {
    lowering: Lowering<'a>,
    document: &'a Document,
    /// For each item, the number of names that are declared before it.
    horizons: Vec<usize>,
    events: FxHashMap<String, EventId>,
}

fn channel_name(channel: &tree::Expr) -> String {
    match &channel.kind {
        ExprKind::Name(name) => name.clone(),
        ExprKind::Index(whole, _) | ExprKind::Member(whole, _) => channel_name(whole),
        _ => String::new(),
    }
}

impl<'a> Builder<'a> {
    fn globals(&mut self) -> Read<Option<Priorities>> {
        let (lowering, mut priorities) = (&mut self.lowering, None);
        for (position, item) in self.document.items.iter().enumerate() {
            self.horizons.push(lowering.symbols.globals.len());
            match item {
                Item::Declaration(declaration) => lowering.declaration(declaration)?,
                Item::Template(tree::Template { name, .. })
                | Item::Instantiation(tree::Instantiation { name, .. }) => {
                    lowering.declare(name, Symbol::Template(position))?;
                }
                Item::ChannelPriorities(levels) if priorities.is_some() => {
                    let (ChannelPriority::Channel(tree::Expr { span, .. })
                    | ChannelPriority::Default(span)) = &levels[0][0];
                    return mistake(*span, "a model has only one `chan priority`");
                }
                Item::ChannelPriorities(levels) => {
                    lowering.channel_priorities(levels, priorities.insert(FxHashMap::default()))?
                }
            }
        }
        Ok(priorities)
    }

    /// The item that `name` stands for, with its parameters.
    fn blueprint(&self, name: &Name) -> Read<(usize, &'a [tree::Parameter])> {
        match self.lowering.find(&name.text) {
            Some(&Symbol::Template(item)) => match &self.document.items[item] {
                Item::Template(template) => Ok((item, &template.parameters)),
                Item::Instantiation(instantiation) => Ok((item, &instantiation.parameters)),
                _ => unreachable!("only those are templates"),
            },
            Some(_) => mistake(name.span, format!("`{}` is not a template", name.text)),
            None => self.lowering.unknown(&name.text, name.span),
        }
    }

    fn look_from(&mut self, item: usize) {
        self.lowering.scope = Scope::new(Horizon::of_globals(self.horizons[item]));
    }

    /// Follows instantiations down to a template, and gives that with its arguments.
    fn resolve(
        &mut self,
        mut item: usize,
        mut arguments: Vec<Argument>,
    ) -> Read<(usize, Vec<Argument>)> {
        while let Item::Instantiation(instantiation) = &self.document.items[item] {
            self.look_from(item);
            self.lowering.spend(1, instantiation.name.span)?;
            for (parameter, argument) in instantiation.parameters.iter().zip(arguments) {
                let object = self.lowering.parameter(parameter, argument, false)?;
                self.lowering
                    .declare_local(&parameter.name, Symbol::Object(object))?;
            }
            let (template, given) = (&instantiation.template, &instantiation.arguments);
            let parameters;
            (item, parameters) = self.blueprint(template)?;
            check_count(&template.text, parameters.len(), given.len(), template.span)?;
            arguments = given
                .iter()
                .map(|expr| self.lowering.template_argument(expr))
                .collect::<Read<_>>()?;
        }
        Ok((item, arguments))
    }

    /// The event of an edge is the name of its channel without indices, and `!` or `?`.
    fn event(&mut self, edge: &tree::Edge) -> EventId {
        let network = self.lowering.network.to_mut();
        let name = match &edge.synchronisation {
            Some(port) => channel_name(&port.channel) + port.direction.symbol(),
            None => "tau".to_owned(),
        };
        *self.events.entry(name).or_insert_with_key(|name| {
            network.events.push(name.clone());
            EventId::new(network.events.len() - 1)
        })
    }

    fn process(
        &mut self,
        name: String,
        priority: u32,
        item: usize,
        arguments: Vec<Argument>,
    ) -> Read<()> {
        let (item, arguments) = self.resolve(item, arguments)?;
        let Item::Template(template) = &self.document.items[item] else {
            unreachable!("instantiations end in a template")
        };
        self.look_from(item);
        let (lowering, part) = (
            &mut self.lowering,
            format!("template `{}`", template.name.text),
        );
        let (id, symbols) = (
            ProcessId::new(lowering.network.processes.len()),
            lowering.symbols.to_mut(),
        );
        symbols.members.push(Table::default());
        symbols.templates.push(item);
        symbols.locations.entry(item).or_insert_with(|| {
            let numbered = template.locations.iter().enumerate();
            numbered
                .map(|(index, location)| (location.name.text.clone(), LocationId::new(index)))
                .collect()
        });
        let mut process = Process {
            name,
            priority,
            ..Process::default()
        };
        lowering.network.to_mut().processes.push(process.clone());
        lowering.scope.horizon.process = Some((id, usize::MAX));
        for (parameter, argument) in template.parameters.iter().zip(arguments) {
            let object = lowering.parameter(parameter, argument, true);
            let declared =
                object.and_then(|object| lowering.declare(&parameter.name, Symbol::Object(object)));
            inside(declared, || {
                format!("{part}, parameter `{}`", parameter.name.text)
            })?;
        }
        for declaration in &template.declarations {
            inside(lowering.declaration(declaration), || {
                format!("{part}, declarations")
            })?;
        }
        for location in &template.locations {
            process
                .locations
                .push(lowering.location(location, (&process.name, &part))?);
        }
        process.locations[template.initial].initial = true;
        for written in &template.edges {
            let edge = self.lowering.edge(written, &part)?;
            process.edges.push(Edge {
                event: self.event(written),
                ..edge
            });
        }
        self.lowering.network.to_mut().processes[id] = process;
        Ok(())
    }

    /// Adds a process for each combination of values of the parameters that `name` leaves free.
    fn family(&mut self, name: &Name, priority: u32) -> Read<()> {
        self.lowering.scope = Scope::new(Horizon::of_globals(usize::MAX));
        let ((item, parameters), first) =
            (self.blueprint(name)?, self.lowering.network.processes.len());
        self.look_from(item);
        let (mut ranges, mut count) = (Vec::new(), 1);
        for parameter in parameters {
            let ty = self
                .lowering
                .data_type(&parameter.ty, &parameter.dimensions)?
                .0;
            let range = ty
                .simple()
                .and_then(Simple::range)
                .filter(|_| parameter.ty.base != tree::BaseType::Int);
            let Some((min, max)) = range.filter(|_| !parameter.by_reference) else {
                let (span, name, parameter) = (name.span, &name.text, &parameter.name.text);
                let message = format!(
                    "`{name}` needs an argument for `{parameter}`, which is no value in a declared range"
                );
                return mistake(span, message);
            };
            count = count_of((min, max)).saturating_mul(count);
            ranges.push((min, max));
        }
        if count > MAX_PROCESSES - first {
            return Cause::Limit.at(
                name.span,
                format!("a model is limited to {MAX_PROCESSES} processes"),
            );
        }
        for mut rest in 0..count {
            let mut values = vec![0; ranges.len()];
            for (value, &(min, max)) in values.iter_mut().zip(&ranges).rev() {
                let size = count_of((min, max));
                (*value, rest) = (i64::from(min) + (rest % size) as i64, rest / size);
            }
            let listed: Vec<_> = values.iter().map(i64::to_string).collect();
            let full = if values.is_empty() {
                name.text.clone()
            } else {
                format!("{}({})", name.text, listed.join(","))
            };
            self.lowering.spend(8 + full.len() / 16, name.span)?;
            let arguments = values
                .iter()
                .map(|&value| (Object::constant(value, Origin::default()), name.span));
            self.process(full, priority, item, arguments.collect())?;
        }
        let family = Family {
            first,
            subject: self.lowering.subject(name),
            ranges,
        };
        match self
            .lowering
            .symbols
            .to_mut()
            .families
            .insert(name.text.clone(), family)
        {
            None => Ok(()),
            Some(_) => mistake(
                name.span,
                format!("`{}` is already on the system line", name.text),
            ),
        }
    }
}

pub(in crate::syntax::uppaal) fn lower_model(document: &Document) -> Read<(Network, Symbols)> {
    let network = Network {
        name: "system".to_owned(),
        channels: Some(Box::default()),
        ..Network::default()
    };
    let mut builder = Builder {
        lowering: Lowering::new(Cow::Owned(network), Cow::Owned(Symbols::default())),
        document,
        horizons: Vec::new(),
        events: FxHashMap::default(),
    };
    let listed = builder.globals()?;
    for (priority, names) in (0..).zip(&document.system) {
        names
            .iter()
            .try_for_each(|name| builder.family(name, priority))?;
    }
    builder.lowering.alphabets(document)?;
    let around = [&document.before_update, &document.after_update];
    let [before, after] = around.map(|updates| builder.lowering.around(updates));
    let around = [before?, after?];
    let mut network = builder.lowering.network.into_owned();
    let channels = network.channels.get_or_insert_default();
    channels.around = around;
    if let Some(listed) = listed {
        channels
            .arrays
            .iter_mut()
            .for_each(|array| array.priorities.fill(channels.default_priority));
        for ((array, channel), level) in listed {
            channels.arrays[array].priorities[channel] = level;
        }
    }
    Ok((network, builder.lowering.symbols.into_owned()))
}
