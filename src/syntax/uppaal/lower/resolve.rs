//! Written types to types with their ranges and sizes.

use super::context::Lowering;
use super::symbols::Symbol;
use super::types::{Simple, Type, count_of};
use crate::syntax::uppaal::limits::{MAX_CELLS, MAX_NESTING};
use crate::syntax::uppaal::refusal::{Cause, Read, mistake};
use rustc_hash::FxHashSet;
use uta_oracle::language::uppaal::tree::{self, BaseType, Dimension, ExprKind, Span};

fn predefined_type(name: &str) -> Option<Simple> {
    Some(match name {
        "int8_t" => Simple::between(i8::MIN.into(), i8::MAX.into()),
        "uint8_t" => Simple::between(0, u8::MAX.into()),
        "int16_t" => Simple::INT,
        "uint16_t" => Simple::between(0, u16::MAX.into()),
        "int32_t" => Simple::INT32,
        _ => return None,
    })
}

fn integers(ty: &Type, span: Span) -> Read<(i32, i32)> {
    let other = || {
        mistake(
            span,
            format!("expected a range of integers, not {}", ty.noun()),
        )
    };
    ty.simple().and_then(Simple::range).map_or_else(other, Ok)
}

impl Lowering<'_> {
    /// A bound or a size.
    fn constant(&mut self, expr: &tree::Expr) -> Read<i32> {
        let value = self.fixed(expr.span, |lowering| lowering.integer(expr))?;
        let value = self.evaluate(&value, expr.span)?;
        i32::try_from(value)
            .or_else(|_| mistake(expr.span, format!("{value} does not fit 32 bits")))
    }

    fn size(&mut self, expr: &tree::Expr) -> Read<(i32, i32)> {
        match self.constant(expr)? {
            size @ 1.. => Ok((0, size - 1)),
            size => mistake(expr.span, format!("a size must be at least 1, not {size}")),
        }
    }

    fn named_type(&self, name: &str) -> Option<(Type, bool)> {
        match self.find(name) {
            Some(Symbol::Type(ty, constant)) => Some((ty.clone(), *constant)),
            Some(_) => None,
            None => predefined_type(name).map(|simple| (simple.into(), false)),
        }
    }

    fn record(&mut self, fields: &[tree::Variable]) -> Read<Type> {
        let (mut resolved, mut names) = (Vec::new(), FxHashSet::default());
        for tree::Variable {
            ty,
            name,
            dimensions,
            ..
        } in fields
        {
            if !names.insert(&name.text) {
                return mistake(
                    name.span,
                    format!("there is already a field `{}`", name.text),
                );
            }
            resolved.push((name.text.clone(), self.data_type(ty, dimensions)?.0));
        }
        Ok(Type::record(resolved))
    }

    fn base_type(&mut self, ty: &tree::Type) -> Read<(Type, bool)> {
        let tree::Qualifiers {
            constant,
            urgent,
            broadcast,
            hybrid,
            ..
        } = ty.qualifiers;
        let simple = match &ty.base {
            BaseType::Channel => Simple::Channel { urgent, broadcast },
            _ if urgent || broadcast => {
                return mistake(ty.span, "only `chan` can be urgent or broadcast");
            }
            BaseType::Clock if hybrid => Simple::Ignored,
            _ if hybrid => return mistake(ty.span, "only `clock` can be hybrid"),
            BaseType::Clock => Simple::Clock,
            BaseType::Int if constant => Simple::INT32,
            BaseType::Int => Simple::INT,
            BaseType::Range(min, max) => Simple::between(self.constant(min)?, self.constant(max)?),
            BaseType::Scalar(size) => Simple::between(0, self.size(size)?.1),
            BaseType::Bool => Simple::Boolean,
            BaseType::Double | BaseType::String => Simple::Ignored,
            BaseType::Void => Simple::Void,
            BaseType::Record(fields) => return Ok((self.record(fields)?, constant)),
            BaseType::Named(name) => {
                return match (self.named_type(name), self.find(name)) {
                    (Some((named, fixed)), _) => Ok((named, fixed || constant)),
                    (None, Some(_)) => mistake(ty.span, format!("`{name}` is not a type")),
                    (None, None) => self.unknown(name, ty.span),
                };
            }
        };
        Ok((simple.into(), constant))
    }

    /// The least and the greatest value of a type of integers.
    pub(super) fn range(&mut self, ty: &tree::Type) -> Read<(i32, i32)> {
        let resolved = self.resolve(ty, &[])?.0;
        integers(&resolved, ty.span)
    }

    /// A type, and whether it is constant.
    pub(super) fn resolve(
        &mut self,
        ty: &tree::Type,
        dimensions: &[Dimension],
    ) -> Read<(Type, bool)> {
        let (mut resolved, constant) = self.nested(ty.span, |lowering| lowering.base_type(ty))?;
        for dimension in dimensions.iter().rev() {
            let (min, max) = match dimension {
                Dimension::Type(indices) => self.range(indices)?,
                Dimension::Size(size) => match &size.kind {
                    ExprKind::Name(name) if let Some((indices, _)) = self.named_type(name) => {
                        integers(&indices, size.span)?
                    }
                    _ => self.size(size)?,
                },
            };
            if min > max {
                return mistake(
                    ty.span,
                    format!("an array needs indices, but there are none from {min} to {max}"),
                );
            }
            resolved = Type::array(min.into(), count_of((min, max)), resolved);
        }
        if resolved.cells > MAX_CELLS {
            return Cause::Limit.at(
                ty.span,
                format!("an array or a record is limited to {MAX_CELLS} elements"),
            );
        } else if resolved.height > MAX_NESTING {
            return Cause::Limit.at(
                ty.span,
                format!("nesting is limited to {MAX_NESTING} levels"),
            );
        }
        Ok((resolved, constant))
    }

    /// Like [`resolve`](Self::resolve), for something that holds a value.
    pub(super) fn data_type(
        &mut self,
        ty: &tree::Type,
        dimensions: &[Dimension],
    ) -> Read<(Type, bool)> {
        let resolved = self.resolve(ty, dimensions)?;
        self.spend(resolved.0.leaves * resolved.0.height, ty.span)?;
        if resolved
            .0
            .layout()
            .iter()
            .any(|(simple, _)| *simple == Simple::Void)
        {
            return mistake(ty.span, "only the result of a function can be `void`");
        }
        Ok(resolved)
    }
}
