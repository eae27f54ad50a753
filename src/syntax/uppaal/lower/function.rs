//! Functions: their declarations, and their bodies for given reference arguments.

use super::builder::read;
use super::call::goes_by_reference;
use super::context::{Instance, Lowering, Scope, Usage};
use super::object::{Leaf, Object};
use super::symbols::{Function, Symbol};
use super::types::{Simple, Type};
use crate::model::*;
use crate::syntax::uppaal::refusal::{Cause, Read, inside, mistake};
use std::rc::Rc;
use std::sync::Arc;
use uta_oracle::language::uppaal::tree::{self, Name, Span};

/// Up to this many bodies of one function, a constant index of an argument is built in.
const FIXED_INSTANCES: usize = 16;

/// Functions that UPPAAL calls by itself before it starts.
const HOOKS: [&str; 2] = ["__ON_CONSTRUCT__", "__ON_BEGIN__"];

impl Lowering<'_> {
    pub(super) fn declare_function(&mut self, written: &tree::Function) -> Read<()> {
        let is_new = !self.functions.contains_key(&std::ptr::from_ref(written));
        let tree = self
            .functions
            .entry(written)
            .or_insert_with(|| Arc::new(written.clone()))
            .clone();
        let parameters = written
            .parameters
            .iter()
            .map(|p| self.data_type(&p.ty, &p.dimensions));
        let function = Arc::new(Function {
            parameters: parameters.collect::<Read<_>>()?,
            result: self.resolve(&written.result, &[])?.0,
            horizon: self.horizon(),
            tree,
        });
        if function
            .result
            .layout()
            .iter()
            .any(|(simple, _)| matches!(simple, Simple::Clock | Simple::Channel { .. }))
        {
            return mistake(
                written.result.span,
                "a function cannot return a clock or a channel",
            );
        }
        self.declare(&written.name, Symbol::Function(function.clone()))?;
        if !is_new {
            return Ok(());
        }
        // A mistake is reported even if nothing calls the function. What we lack only matters then.
        let mut references = Vec::new();
        for (parameter, (ty, _)) in written.parameters.iter().zip(&function.parameters) {
            let stand_in =
                goes_by_reference(parameter, ty).then(|| self.stand_in(ty, &parameter.name));
            references.push(stand_in.transpose()?);
        }
        let Name { text, span } = &written.name;
        let is_hook = HOOKS.contains(&text.as_str());
        match inside(self.instance(&function, references, *span), || {
            format!("function `{text}`")
        }) {
            Err(refusal) if is_hook || refusal.cause != Cause::Unsupported => Err(refusal),
            Ok(instance) if is_hook && instance.usage.writes_state => Cause::Unsupported.at(
                *span,
                format!("changing the state in `{text}` is not supported"),
            ),
            _ => Ok(()),
        }
    }

    /// Something for a reference to stand for in a body that is checked and never run.
    fn stand_in(&mut self, ty: &Type, name: &tree::Name) -> Read<Object> {
        let subject = self.subject(name);
        let frame = self.frame(ty, (Rule::Assignment, subject), name.span)?;
        let leaf = |((simple, _), leaf): ((Simple, usize), &Leaf)| match simple {
            Simple::Clock => Leaf::Clock(ClockArrayId::default()),
            Simple::Channel { .. } => Leaf::Channel(ChannelArrayId::default()),
            _ => leaf.clone(),
        };
        Ok(frame.with_leaves(
            ty.layout()
                .into_iter()
                .zip(frame.leaves())
                .map(leaf)
                .collect(),
        ))
    }

    /// The body of `function`, where each reference parameter stands for its entry of `references`.
    pub(super) fn instance(
        &mut self,
        function: &Function,
        references: Vec<Option<Object>>,
        span: Span,
    ) -> Read<Rc<Instance>> {
        let key = |fixed: bool| {
            let identity = |object: &Object| {
                let index = match object.index {
                    Expr::Const(index) if fixed => Some(index),
                    _ => None,
                };
                (object.leaves().iter().map(Leaf::key).collect(), index)
            };
            (
                function.horizon,
                references
                    .iter()
                    .flatten()
                    .map(identity)
                    .collect::<Vec<_>>(),
            )
        };
        let count = self.instance_counts.entry(function.horizon).or_default();
        let fixed = *count < FIXED_INSTANCES || self.instances.contains_key(&key(true));
        let key = key(fixed);
        if let Some(known) = self.instances.get(&key) {
            return Ok(known.clone());
        }
        *count += 1;
        self.spend(128 + 32 * references.len(), span)?;
        let outer = std::mem::take(&mut self.usage);
        let instance = self.in_scope(Scope::new(function.horizon), |lowering| {
            lowering.nested(span, |lowering| lowering.body(function, references, fixed))
        });
        let usage = std::mem::replace(&mut self.usage, outer);
        let instance = Rc::new(Instance {
            usage: Usage {
                depth: usage.depth - self.depth.min(usage.depth),
                ..usage
            },
            ..instance?
        });
        self.instances.insert(key, instance.clone());
        Ok(instance)
    }

    fn body(
        &mut self,
        function: &Function,
        references: Vec<Option<Object>>,
        fixed: bool,
    ) -> Read<Instance> {
        let (written, mut parameters) = (&function.tree, Vec::new());
        for ((parameter, (ty, constant)), reference) in written
            .parameters
            .iter()
            .zip(&function.parameters)
            .zip(&references)
        {
            let subject = self.subject(&parameter.name);
            let object = match reference {
                None => self.frame(ty, (Rule::Assignment, subject), parameter.name.span)?,
                Some(argument) => {
                    let mut view = Object::new(ty.clone(), argument.leaves().to_vec(), subject);
                    view.index = match argument.index {
                        Expr::Const(index) if fixed => Expr::Const(index),
                        _ => read(&self.temporary()),
                    };
                    view
                }
            };
            self.declare_local(
                &parameter.name,
                Symbol::Object(object.clone().locked(*constant)),
            )?;
            parameters.push(object);
        }
        let subject = self.subject(&written.name);
        let result = self.frame(&function.result, (Rule::Result, subject), written.name.span)?;
        self.scope.result = Some(result.clone());
        let mut body = Vec::new();
        self.block(&written.body, &mut body)?;
        if body
            .pop_if(|last| *last == Statement::Jump(Jump::Return))
            .is_none()
            && function.result.simple() != Some(Simple::Void)
        {
            self.require(Rule::NoResult, Expr::Const(0), &mut body);
        }
        Ok(Instance {
            body: body.into(),
            parameters,
            result,
            usage: Usage::default(),
            _references: references.into_iter().flatten().collect(),
        })
    }
}
