//! What is worked out while reading: constants, types, and the first values of variables.

use super::builder::{after, truth};
use super::context::Lowering;
use super::object::{Leaf, Object};
use super::symbols::Symbol;
use super::types::{Form, Simple, Type, count_of};
use crate::model::{Expr, evaluate_constant};
use crate::syntax::uppaal::limits::{MAX_CELLS, MAX_CONSTANT_STEPS, MAX_NESTING};
use crate::syntax::uppaal::refusal::{Cause, Read, mistake};
use rustc_hash::FxHashSet;
use uta_oracle::language::uppaal::tree::{self, BaseType, Dimension, ExprKind, Initialiser, Span};

/// The values of each leaf of an object.
pub(super) type Contents = Vec<Vec<i64>>;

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

/// Refuses a list that is not one item for each element or field of `ty`.
pub(super) fn check_length(ty: &Type, items: usize, span: Span) -> Read<()> {
    let wanted = match &ty.form {
        Form::Array { size, .. } => *size,
        Form::Record(fields) => fields.len(),
        Form::Simple(_) => return mistake(span, format!("expected {}, not a list", ty.noun())),
    };
    if items == wanted {
        return Ok(());
    }
    mistake(
        span,
        format!("expected {wanted} values, but this list has {items}"),
    )
}

impl Lowering<'_> {
    /// Lowers something that must depend on no variable.
    pub(super) fn fixed<T>(
        &mut self,
        span: Span,
        lower: impl FnOnce(&mut Self) -> Read<T>,
    ) -> Read<T> {
        let own_cells = self.frame_cells;
        let (result, usage) = self.watched(lower);
        if result.is_ok()
            && (usage.reads_state || usage.lowest_cell.is_some_and(|cell| cell < own_cells))
        {
            return Cause::NotConstant.at(span, "this must be constant, but depends on a variable");
        }
        result
    }

    pub(super) fn evaluate(&mut self, value: &Expr, span: Span) -> Read<i64> {
        if let Expr::Const(value) = value {
            return Ok(*value);
        }
        let result = evaluate_constant(value, &mut self.scratch, &mut self.constant_steps);
        if self.constant_steps > MAX_CONSTANT_STEPS {
            let message =
                format!("working out the constants is limited to {MAX_CONSTANT_STEPS} steps");
            return Cause::Limit.at(span, message);
        }
        result
            .or_else(|fault| mistake(span, format!("this {}", self.network.describe_fault(fault))))
    }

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

    /// The value that a cell of type `simple` holds for `value`.
    pub(super) fn stored_constant(&mut self, simple: Simple, value: Expr, span: Span) -> Read<i64> {
        let value = self.evaluate(
            &if simple == Simple::Boolean {
                truth(value)
            } else {
                value
            },
            span,
        )?;
        match simple.range() {
            Some((min, max)) if !(min.into()..=max.into()).contains(&value) => mistake(
                span,
                format!("{value} is outside the range from {min} to {max}"),
            ),
            _ => Ok(value),
        }
    }

    /// Appends the values of `source`, which depends on no variable, as those of a `ty`.
    pub(super) fn copy_constant(
        &mut self,
        ty: &Type,
        source: Object,
        span: Span,
        out: &mut [Vec<i64>],
    ) -> Read<()> {
        if !ty.matches(&source.ty) {
            return mismatch(ty, &source.ty, span);
        }
        self.spend(ty.cells, span)?;
        let mut setup = Vec::new();
        let source = self.pinned_object(source, &mut setup);
        self.evaluate(&after(setup, Expr::Const(0)), span)?;
        for (((simple, cells), leaf), out) in ty.layout().into_iter().zip(source.leaves()).zip(out)
        {
            for offset in 0..cells {
                out.push(
                    match leaf.read(source.cell(cells, Expr::Const(offset as i64))) {
                        Some(value) => self.stored_constant(simple, value, span)?,
                        None => 0,
                    },
                );
            }
        }
        Ok(())
    }

    fn append(&mut self, ty: &Type, initialiser: &Initialiser, out: &mut [Vec<i64>]) -> Read<()> {
        let (items, span) = match (initialiser, ty.simple()) {
            (Initialiser::List(items, span), _) => (items, *span),
            (Initialiser::Value(_), Some(Simple::Ignored)) => return Ok(()),
            (Initialiser::Value(value), Some(Simple::Clock))
                if value.kind != ExprKind::Integer(0) =>
            {
                return Cause::Unsupported.at(
                    value.span,
                    "clocks that do not start at 0 are not supported",
                );
            }
            (Initialiser::Value(value), Some(Simple::Channel { .. })) => {
                return mistake(value.span, "a channel has no value");
            }
            (Initialiser::Value(value), Some(simple)) => {
                let lowered = self.fixed(value.span, |lowering| lowering.integer(value))?;
                out[0].push(self.stored_constant(simple, lowered, value.span)?);
                return Ok(());
            }
            (Initialiser::Value(value), None) => {
                let source = self.fixed(value.span, |lowering| lowering.value(value))?;
                return self.copy_constant(
                    ty,
                    source.object(ty.noun(), value.span)?,
                    value.span,
                    out,
                );
            }
        };
        check_length(ty, items.len(), span)?;
        let mut first = 0;
        for (position, item) in items.iter().enumerate() {
            match &ty.form {
                Form::Array { element, .. } => self.append(element, item, out)?,
                Form::Record(fields) => {
                    self.append(&fields[position].1, item, &mut out[first..])?;
                    first += fields[position].1.leaves;
                }
                Form::Simple(_) => unreachable!("it takes no list"),
            }
        }
        Ok(())
    }

    pub(super) fn contents(&mut self, ty: &Type, initialiser: &Initialiser) -> Read<Contents> {
        let mut contents = vec![Vec::new(); ty.leaves];
        self.append(ty, initialiser, &mut contents)
            .map(|()| contents)
    }

    pub(super) fn constant_object(
        &mut self,
        ty: Type,
        contents: Contents,
        name: &tree::Name,
    ) -> Read<Object> {
        let leaf = |((simple, _), values): ((Simple, usize), Vec<i64>)| match simple {
            Simple::Ignored => Ok(Leaf::Ignored),
            Simple::Integer { .. } | Simple::Boolean => Ok(Leaf::Table(values.into())),
            _ => mistake(name.span, "a clock or a channel cannot be constant"),
        };
        let leaves = ty
            .layout()
            .into_iter()
            .zip(contents)
            .map(leaf)
            .collect::<Read<_>>()?;
        Ok(Object::new(ty, leaves, self.subject(name)))
    }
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

pub(super) fn mismatch<T>(wanted: &Type, found: &Type, span: Span) -> Read<T> {
    match (wanted.noun(), found.noun()) {
        (wanted, found) if wanted == found => {
            mistake(span, format!("this is {found} of another shape"))
        }
        (wanted, found) => mistake(span, format!("expected {wanted}, but this is {found}")),
    }
}
