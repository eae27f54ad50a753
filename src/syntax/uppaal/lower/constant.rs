//! What is worked out while reading: constants, and the first values of variables.

use super::builder::{after, truth};
use super::context::Lowering;
use super::object::{Leaf, Object};
use super::types::{Form, Simple, Type};
use crate::model::{Expr, evaluate_constant};
use crate::syntax::uppaal::limits::MAX_CONSTANT_STEPS;
use crate::syntax::uppaal::refusal::{Cause, Read, mistake};
use uta_oracle::language::uppaal::tree::{self, ExprKind, Initialiser, Span};

/// The values of each leaf of an object.
pub(super) type Contents = Vec<Vec<i64>>;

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

pub(super) fn mismatch<T>(wanted: &Type, found: &Type, span: Span) -> Read<T> {
    match (wanted.noun(), found.noun()) {
        (wanted, found) if wanted == found => {
            mistake(span, format!("this is {found} of another shape"))
        }
        (wanted, found) => mistake(span, format!("expected {wanted}, but this is {found}")),
    }
}
