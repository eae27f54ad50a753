//! Types as they are written, and the names that range over them.

use super::resolver::{Resolver, unknown};
use crate::language::uppaal::error::{Error, Result, require};
use crate::language::uppaal::scope::Meaning;
use crate::language::uppaal::term::{Bounds, Term};
use crate::language::uppaal::tree::{self, BaseType, Binder, Dimension, Expr, ExprKind, Span};
use crate::language::uppaal::types::{ChannelKind, Range, Type};
use std::sync::Arc;

/// The most slots in one object.
const MAX_SLOTS: usize = 4_000_000;

impl Resolver<'_> {
    /// The type of `T name[2][3]`.
    pub fn declared_type(&mut self, ty: &tree::Type, dimensions: &[Dimension]) -> Result<Type> {
        self.reach(dimensions.len(), ty.span)?;
        let mut whole = self.nested(ty.span, |inner| inner.base_type(ty))?;
        for dimension in dimensions.iter().rev() {
            let indices = self.indices(dimension)?;
            require(indices.count() > 0, ty.span, "an array has no elements")?;
            whole = Type::Array(indices, Arc::new(whole));
        }
        require(whole.size() <= MAX_SLOTS, ty.span, "too large to interpret")?;
        Ok(whole)
    }

    /// Whether a type is `const`, by its own word or by that of its `typedef`.
    pub fn is_constant(&self, ty: &tree::Type) -> bool {
        ty.qualifiers.constant
            || matches!(&ty.base, BaseType::Named(name)
                if matches!(self.lookup(name), Some(Meaning::Type(_, true))))
    }

    /// The values of an integer type.
    pub fn values_of(&mut self, ty: &tree::Type) -> Result<Range> {
        values(&self.declared_type(ty, &[])?, ty.span)
    }

    /// Declares `name : T`, and gives its bounds. Those of `int[a, b]` may use other bound names.
    pub fn bind(&mut self, binder: &Binder) -> Result<Bounds> {
        let (low, high) = match &binder.ty.base {
            BaseType::Range(low, high) => (self.integer(low)?, self.integer(high)?),
            _ => {
                let range = self.values_of(&binder.ty)?;
                (Term::constant(range.low), Term::constant(range.high))
            }
        };
        let least = self.constant_value(&low).unwrap_or(i64::MIN);
        let greatest = self.constant_value(&high).unwrap_or(i64::MAX);
        self.declare_object(&binder.name.text, Type::range(Range::new(least, greatest)));
        Ok(Bounds { low, high })
    }

    fn base_type(&mut self, ty: &tree::Type) -> Result<Type> {
        let words = ty.qualifiers;
        Ok(match &ty.base {
            BaseType::Int => Type::range(Range::signed(if words.constant { 32 } else { 16 })),
            BaseType::Range(low, high) => {
                Type::range(Range::new(self.constant(low)?, self.constant(high)?))
            }
            BaseType::Bool => Type::BOOL,
            BaseType::Scalar(size) => Type::range(self.below(size)?),
            BaseType::Clock if words.hybrid => Type::IGNORED,
            BaseType::Clock => Type::Clock,
            BaseType::Channel => Type::Channel(ChannelKind {
                urgent: words.urgent,
                broadcast: words.broadcast,
            }),
            BaseType::Double | BaseType::String => Type::IGNORED,
            BaseType::Void => Type::Void,
            BaseType::Record(fields) => {
                let mut all = Vec::new();
                for field in fields {
                    let ty = self.declared_type(&field.ty, &field.dimensions)?;
                    require(ty.size() > 0, field.name.span, "a field holds nothing")?;
                    all.push((field.name.text.clone(), ty));
                }
                Type::Record(all.into())
            }
            BaseType::Named(name) => match self.lookup(name) {
                Some(Meaning::Type(named, _)) => qualified(named, words),
                _ => return Err(unknown(name, ty.span)),
            },
        })
    }

    fn indices(&mut self, dimension: &Dimension) -> Result<Range> {
        match dimension {
            Dimension::Type(ty) => self.values_of(ty),
            Dimension::Size(size) => {
                if let ExprKind::Name(name) = &size.kind
                    && let Some(Meaning::Type(ty, _)) = self.lookup(name)
                {
                    return values(&ty, size.span);
                }
                self.below(size)
            }
        }
    }

    /// From 0 to `size - 1`.
    fn below(&mut self, size: &Expr) -> Result<Range> {
        Ok(Range::new(0, self.constant(size)?.saturating_sub(1)))
    }

    fn constant(&mut self, expr: &Expr) -> Result<i64> {
        let term = self.integer(expr)?;
        let value = self.constant_value(&term);
        value.ok_or_else(|| Error::new(expr.span, "expected a constant"))
    }
}

/// A named type after `urgent` or `broadcast`.
fn qualified(ty: Type, words: tree::Qualifiers) -> Type {
    match ty {
        Type::Channel(kind) => Type::Channel(ChannelKind {
            urgent: kind.urgent || words.urgent,
            broadcast: kind.broadcast || words.broadcast,
        }),
        Type::Array(indices, element) if words.urgent || words.broadcast => {
            Type::Array(indices, Arc::new(qualified(Type::clone(&element), words)))
        }
        ty => ty,
    }
}

fn values(ty: &Type, span: Span) -> Result<Range> {
    match ty {
        Type::Data(domain) if ty.is_integer() => Ok(domain.range()),
        _ => Err(Error::new(span, "expected a range of integers")),
    }
}
