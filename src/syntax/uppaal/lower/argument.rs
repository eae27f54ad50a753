//! The arguments of templates, and the channels of `chan priority`: both are fixed while reading.

use super::call::{check_reference, goes_by_reference};
use super::context::{Lowering, Setting};
use super::object::{Leaf, Object};
use super::types::Simple;
use super::value::Value;
use crate::model::{ChannelArrayId, Expr, Origin};
use crate::syntax::uppaal::refusal::{Read, mistake};
use rustc_hash::FxHashMap;
use uta_oracle::language::uppaal::tree::{self, ChannelPriority, Name, Span};

/// What a template or an instantiation is given: a constant, or a part of the state.
pub(super) type Argument = (Object, Span);

/// The level of each channel that is listed.
pub(super) type Priorities = FxHashMap<(ChannelArrayId, usize), u32>;

impl Lowering<'_> {
    pub(super) fn template_argument(&mut self, expr: &tree::Expr) -> Read<Argument> {
        let (value, span) = (self.fixed_index(expr)?, expr.span);
        let object = match value {
            Value::Object(object) => object,
            Value::Ignored => Object::new(
                Simple::Ignored.into(),
                vec![Leaf::Ignored],
                Origin::default(),
            ),
            other => Object::constant(
                self.evaluate(&other.integer(span)?, span)?,
                Origin::default(),
            ),
        };
        Ok((object, span))
    }

    /// `expr`, where a variable stands for its first value unless it is the very thing named.
    fn fixed_index(&mut self, expr: &tree::Expr) -> Read<Value> {
        let span = expr.span;
        let constant = |lowering: &mut Self, expr: &tree::Expr| {
            lowering.in_setting(Setting::Initialiser, |l| {
                l.fixed(expr.span, |l| l.value(expr))
            })
        };
        Ok(Value::Object(match &expr.kind {
            tree::ExprKind::Name(_) => return self.value(expr),
            tree::ExprKind::Index(base, index) => {
                let array = self.fixed_index(base)?.object("an array", base.span)?;
                let index = constant(self, index)?.integer(index.span)?;
                let index = Expr::Const(self.evaluate(&index, span)?);
                let Some(mut element) = array.element(index) else {
                    return mistake(base.span, "expected an array");
                };
                element.index = Expr::Const(self.evaluate(&element.index, span)?);
                element
            }
            tree::ExprKind::Member(base, name) => {
                let record = self.fixed_index(base)?.object("a record", base.span)?;
                return Self::field(&record, name, base.span);
            }
            _ => match constant(self, expr)? {
                Value::Object(object) => {
                    let (ty, mut contents) =
                        (object.ty.clone(), vec![Vec::new(); object.ty.leaves]);
                    self.copy_constant(&ty, object, span, &mut contents)?;
                    self.constant_object(
                        ty,
                        contents,
                        &Name {
                            text: String::new(),
                            span,
                        },
                    )?
                }
                other => return Ok(other),
            },
        }))
    }

    /// What `parameter` stands for. A value that is not constant becomes a variable if `may_vary`.
    pub(super) fn parameter(
        &mut self,
        parameter: &tree::Parameter,
        (argument, span): Argument,
        may_vary: bool,
    ) -> Read<Object> {
        let (declared, name) = (
            self.data_type(&parameter.ty, &parameter.dimensions)?,
            &parameter.name,
        );
        if declared.0.simple() == Some(Simple::Ignored) {
            return Ok(Object::new(
                declared.0,
                vec![Leaf::Ignored],
                self.subject(name),
            ));
        } else if goes_by_reference(parameter, &declared.0) {
            check_reference(&declared, &argument, span)?;
            let mut view = Object::new(declared.0, argument.leaves().to_vec(), self.subject(name));
            view.index = argument.index;
            return Ok(view.locked(declared.1));
        }
        let ((ty, constant), mut contents) = (declared, vec![Vec::new(); argument.ty.leaves]);
        let source = self
            .in_setting(Setting::Initialiser, |l| l.used(argument, span))?
            .object("a value", span)?;
        self.copy_constant(&ty, source, span, &mut contents)?;
        if constant || !may_vary {
            self.constant_object(ty, contents, name)
        } else {
            self.allocate(ty, contents, name)
        }
    }

    /// The channels of `expr`, which is one or an array of them.
    pub(super) fn channels(
        &mut self,
        expr: &tree::Expr,
    ) -> Read<impl Iterator<Item = (ChannelArrayId, usize)> + use<>> {
        let (channels, span) = self.template_argument(expr)?;
        let (&[Leaf::Channel(array)], &Expr::Const(index)) = (channels.leaves(), &channels.index)
        else {
            return mistake(
                span,
                format!("expected channels, but this is {}", channels.ty.noun()),
            );
        };
        let cells = channels.ty.cells;
        self.spend(cells, span)?;
        Ok((0..cells).map(move |cell| (array, index as usize * cells + cell)))
    }

    pub(super) fn channel_priorities(
        &mut self,
        levels: &[Vec<ChannelPriority>],
        listed: &mut Priorities,
    ) -> Read<()> {
        for (level, entries) in (0..).zip(levels) {
            for entry in entries {
                let ChannelPriority::Channel(expr) = entry else {
                    self.network
                        .to_mut()
                        .channels
                        .get_or_insert_default()
                        .default_priority = level;
                    continue;
                };
                listed.extend(self.channels(expr)?.map(|channel| (channel, level)));
            }
        }
        Ok(())
    }
}
