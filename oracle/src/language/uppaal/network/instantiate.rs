//! From a document to its processes: declarations, instantiations and the `system` line.

use super::objects::{Object, Objects};
use super::process::{Process, selections};
use crate::language::ids::{LocationId, ProcessId};
use crate::language::uppaal::error::{Error, Result, require};
use crate::language::uppaal::scope::{Meaning, Scope, View};
use crate::language::uppaal::term::{Bounds, Kind, Term};
use crate::language::uppaal::tree::{
    ChannelPriority, Document, Expr, ExprKind, Instantiation, Item, Name, Parameter, Template,
};
use crate::language::uppaal::types::Type;
use std::collections::{BTreeMap, HashMap};
use std::ops::Range;
use std::sync::Arc;

/// The priorities of channels.
#[derive(Default)]
pub(super) struct Levels {
    /// The level of each listed channel, by its slot.
    pub listed: BTreeMap<usize, usize>,
    /// That of the other channels and of internal edges. It is the lowest unless it is listed.
    pub default: usize,
}

/// All that a document declares.
#[derive(Default)]
pub(super) struct Instance {
    pub objects: Objects,
    pub processes: Vec<Process>,
    pub levels: Levels,
    /// The global names.
    pub names: Scope,
    /// What each name on the `system` line means in a query.
    pub listed: BTreeMap<String, Meaning>,
}

/// A template or an instantiation.
struct Definition<'d> {
    name: &'d Name,
    parameters: &'d [Parameter],
    body: Body<'d>,
    /// How many global declarations come before it.
    sees: usize,
}

enum Body<'d> {
    Template(&'d Template),
    /// The position of an earlier definition, and the arguments for it.
    Instantiation(usize, &'d [Expr]),
}

/// The arguments for a definition, and the names that they may use.
struct Arguments<'a> {
    exprs: &'a [Expr],
    scope: Scope,
    sees: usize,
}

pub(super) fn instantiate(document: &Document) -> Result<Instance> {
    let mut instance = Instance::default();
    let (mut definitions, mut positions) = (Vec::new(), HashMap::new());
    let find = |positions: &HashMap<&str, usize>, name: &Name| {
        let unknown = || Error::new(name.span, format!("unknown template `{}`", name.text));
        positions.get(&*name.text).copied().ok_or_else(unknown)
    };
    for item in &document.items {
        let (name, parameters, body) = match item {
            Item::Declaration(declaration) => {
                let Instance { objects, names, .. } = &mut instance;
                objects.declare(declaration, "", names, None)?;
                continue;
            }
            Item::ChannelPriorities(groups) => {
                instance.rank_channels(groups)?;
                continue;
            }
            Item::Template(t) => (&t.name, &t.parameters, Body::Template(t)),
            Item::Instantiation(Instantiation {
                name,
                parameters,
                template,
                arguments,
            }) => {
                let body = Body::Instantiation(find(&positions, template)?, arguments);
                (name, parameters, body)
            }
        };
        positions.insert(&name.text, definitions.len());
        definitions.push(Definition {
            name,
            parameters,
            body,
            sees: instance.names.declared(),
        });
    }
    for (level, group) in document.system.iter().enumerate() {
        for name in group {
            let earlier = instance.processes.len();
            let meaning = instance.add_all(&definitions, find(&positions, name)?, level)?;
            let lines = document.alphabets.iter().filter(|line| line.0 == *name);
            for process in &mut instance.processes[earlier..] {
                process.alphabet = lines.clone().next().map(|_| Default::default());
            }
            for expr in lines.flat_map(|line| &line.1) {
                let slots = instance.channels(expr)?;
                for process in &mut instance.processes[earlier..] {
                    instance.objects.budget.spend(slots.len(), expr.span)?;
                    process
                        .alphabet
                        .get_or_insert_default()
                        .extend(slots.clone());
                }
            }
            let first = instance.listed.insert(name.text.clone(), meaning).is_none();
            require(first, name.span, "a process is listed twice")?;
        }
    }
    Ok(instance)
}

impl Instance {
    /// The slots of a channel, or of an array of them.
    fn channels(&mut self, expr: &Expr) -> Result<Range<usize>> {
        let term = self.objects.resolver(&self.names, None).term(expr)?;
        let first = self.objects.slot(&term, expr.span)?;
        self.objects.budget.spend(term.ty.size(), expr.span)?;
        Ok(first..first + term.ty.size())
    }

    fn rank_channels(&mut self, groups: &[Vec<ChannelPriority>]) -> Result<()> {
        for (level, group) in groups.iter().enumerate() {
            for entry in group {
                let ChannelPriority::Channel(expr) = entry else {
                    self.levels.default = level;
                    continue;
                };
                let slots = self.channels(expr)?;
                self.levels.listed.extend(slots.map(|slot| (slot, level)));
            }
        }
        Ok(())
    }

    /// Adds a process for each combination of values of a definition's parameters.
    fn add_all(&mut self, all: &[Definition], position: usize, level: usize) -> Result<Meaning> {
        let Definition { name, sees, .. } = all[position];
        let (nothing, mut free) = (Scope::default(), Vec::new());
        for parameter in all[position].parameters {
            let plain = !parameter.by_reference && parameter.dimensions.is_empty();
            require(plain, parameter.name.span, "a parameter has no argument")?;
            let globals = Some(self.names.view_after(sees));
            let mut resolver = self.objects.resolver(&nothing, globals);
            let range = resolver.values_of(&parameter.ty)?;
            let (low, high) = (Term::constant(range.low), Term::constant(range.high));
            free.push(Bounds { low, high });
        }
        let mut family = BTreeMap::new();
        for values in selections(&free, &self.objects, name.span)? {
            let exprs: Vec<Expr> = values
                .iter()
                .map(|&v| ExprKind::Integer(v).into())
                .collect();
            if values.is_empty() {
                let scope = self.add(all, position, &exprs, name.text.clone(), level)?;
                return Ok(Meaning::Process(scope));
            }
            let shown: Vec<String> = values.iter().map(i64::to_string).collect();
            let name = format!("{}({})", name.text, shown.join(","));
            family.insert(values, self.add(all, position, &exprs, name, level)?);
        }
        Ok(Meaning::Family(Arc::new(family)))
    }

    /// Adds one process, and gives the names that a query finds in it.
    fn add(
        &mut self,
        all: &[Definition],
        mut position: usize,
        exprs: &[Expr],
        name: String,
        level: usize,
    ) -> Result<Arc<Scope>> {
        let (scope, sees, prefix) = (Scope::default(), 0, format!("{name}."));
        let mut arguments = Arguments { exprs, scope, sees };
        let (template, mut scope, sees) = loop {
            let Definition { body, sees, .. } = &all[position];
            let scope = self.pass(&all[position], &arguments, &prefix)?;
            match *body {
                Body::Template(template) => break (template, scope, *sees),
                Body::Instantiation(earlier, exprs) => {
                    let sees = *sees;
                    (position, arguments) = (earlier, Arguments { exprs, scope, sees });
                }
            }
        };
        let (objects, globals) = (&mut self.objects, self.names.view_after(sees));
        for declaration in &template.declarations {
            objects.declare(declaration, &prefix, &mut scope, Some(globals))?;
        }
        let process = Process::new(name, level, template, objects, (&scope, globals))?;
        for (l, location) in process.locations.iter().enumerate() {
            let at = Kind::At(vec![(ProcessId(self.processes.len()), LocationId(l))]);
            scope.declare_beside(&location.name, Meaning::Term(Term::new(at, Type::BOOL)));
        }
        self.processes.push(process);
        Ok(Arc::new(scope))
    }

    /// The scope in which the parameters of a definition stand for the arguments.
    fn pass(&mut self, to: &Definition, arguments: &Arguments, prefix: &str) -> Result<Scope> {
        let fits = to.parameters.len() == arguments.exprs.len();
        require(fits, to.name.span, "wrong number of arguments")?;
        let objects = &mut self.objects;
        objects.budget.spend(4, to.name.span)?;
        let globals = |sees| -> Option<View> { Some(self.names.view_after(sees)) };
        let mut scope = Scope::default();
        for (parameter, expr) in to.parameters.iter().zip(arguments.exprs) {
            let mut inside = objects.resolver(&scope, globals(to.sees));
            let ty = inside.declared_type(&parameter.ty, &parameter.dimensions)?;
            let constant = inside.is_constant(&parameter.ty);
            let mut outside = objects.resolver(&arguments.scope, globals(arguments.sees));
            let argument = outside.term_for(&ty, expr)?;
            // Clocks and channels always go by reference. A `const` reference may be to a value.
            let by_reference = parameter.by_reference || ty.domains().is_none();
            let is_value = (constant && !argument.is_object()) || ty == Type::IGNORED;
            let term = if by_reference && !is_value {
                let first = objects.slot(&argument, expr.span)?;
                Term::new(Kind::Static(first), argument.ty.indexed_as(&ty))
            } else {
                objects.make(&Object {
                    name: format!("{prefix}{}", parameter.name.text),
                    ty: &ty,
                    // An instantiation only hands its parameters on.
                    constant: constant || matches!(to.body, Body::Instantiation(..)),
                    contents: objects.contents(&argument, expr.span)?,
                    span: expr.span,
                })?
            };
            scope.declare(&parameter.name.text, Meaning::Term(term));
        }
        Ok(scope)
    }
}
