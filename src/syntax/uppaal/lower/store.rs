//! Storing values, and copying and comparing whole arrays and records.

use super::builder::{after, assign, binary, checked, read, truth};
use super::constant::mismatch;
use super::context::Lowering;
use super::object::{Leaf, Object};
use super::types::{Simple, Type};
use super::value::refuse_double;
use crate::model::*;
use crate::syntax::uppaal::refusal::{Read, mistake};
use uta_oracle::language::uppaal::tree::{self, Span};

/// The most cells of a leaf that are copied or compared without a loop.
const UNROLLED: usize = 8;

impl Lowering<'_> {
    /// What a cell of `leaf` holds for `value`. The state checks its own ranges.
    pub(super) fn stored(leaf: &Leaf, simple: Simple, value: Expr) -> Expr {
        match (leaf, simple) {
            (_, Simple::Boolean) => truth(value),
            (Leaf::Frame(_, check) | Leaf::Variable(_, Some(check)), _) => checked(*check, value),
            _ => value,
        }
    }

    /// Scratch cells for a copy of a `ty`, whatever the ranges of what it copies.
    pub(super) fn unchecked_frame(
        &mut self,
        ty: &Type,
        subject: Origin,
        span: Span,
    ) -> Read<Object> {
        let frame = self.frame(ty, (Rule::Assignment, subject), span)?;
        let widened = |leaf: &Leaf| match *leaf {
            Leaf::Frame(array, check) => Leaf::Frame(
                array,
                Check {
                    min: i32::MIN,
                    max: i32::MAX,
                    ..check
                },
            ),
            _ => Leaf::Ignored,
        };
        Ok(frame.with_leaves(frame.leaves().iter().map(widened).collect()))
    }

    /// Adds what `each` makes of every offset below `cells`.
    fn for_cells(
        &mut self,
        cells: usize,
        out: &mut Vec<Statement>,
        each: impl Fn(Expr) -> Statement,
    ) {
        if cells <= UNROLLED {
            return out.extend((0..cells as i64).map(Expr::Const).map(each));
        }
        let counter = self.temporary();
        out.extend(Self::counting(
            &counter,
            (0, cells as i64 - 1),
            vec![each(read(&counter))],
        ));
    }

    /// The two objects with their indices evaluated, if they have the same shape.
    fn pair(
        &mut self,
        a: Object,
        b: Object,
        span: Span,
        out: &mut Vec<Statement>,
    ) -> Read<[Object; 2]> {
        self.spend(a.ty.cells.min(a.ty.leaves * UNROLLED) * 4, span)?;
        if !a.ty.matches(&b.ty) {
            return mismatch(&a.ty, &b.ty, span);
        } else if a
            .ty
            .layout()
            .iter()
            .any(|(simple, _)| matches!(simple, Simple::Clock | Simple::Channel { .. }))
        {
            return mistake(
                span,
                "arrays and records of clocks or channels cannot be copied or compared",
            );
        }
        Ok([self.pinned_object(a, out), self.pinned_object(b, out)])
    }

    /// Stores `source` in `target`, as an assignment does.
    pub(super) fn copy(
        &mut self,
        target: Object,
        source: Object,
        span: Span,
        out: &mut Vec<Statement>,
    ) -> Read<()> {
        self.transfer([target, source], Self::stored, span, out)
    }

    /// Makes scratch cells stand for `source`, even where their type says Boolean and it holds more.
    pub(super) fn mirror(
        &mut self,
        cells: Object,
        source: Object,
        span: Span,
        out: &mut Vec<Statement>,
    ) -> Read<()> {
        self.transfer([cells, source], |_, _, value| value, span, out)
    }

    fn transfer(
        &mut self,
        [target, source]: [Object; 2],
        stored: fn(&Leaf, Simple, Expr) -> Expr,
        span: Span,
        out: &mut Vec<Statement>,
    ) -> Read<()> {
        let [target, source] = self.pair(target, source, span, out)?;
        for (((simple, cells), to), from) in target
            .ty
            .layout()
            .into_iter()
            .zip(target.leaves())
            .zip(source.leaves())
        {
            if simple != Simple::Ignored {
                self.for_cells(cells, out, |offset| {
                    let place = to
                        .place(target.cell(cells, offset.clone()))
                        .expect("it is a variable");
                    let value = from
                        .read(source.cell(cells, offset))
                        .expect("the shapes match");
                    Statement::Assign(place, stored(to, simple, value))
                });
            }
        }
        Ok(())
    }

    /// A copy of `source` as it is now, for when later code may assign to it.
    pub(super) fn snapshot(
        &mut self,
        source: Object,
        span: Span,
        out: &mut Vec<Statement>,
    ) -> Read<Object> {
        let copy = self.unchecked_frame(&source.ty, source.subject, span)?;
        self.mirror(copy.clone(), source, span, out).map(|()| copy)
    }

    /// Whether `a` and `b` hold the same. `interferes` is whether finding `b` may assign anything.
    pub(super) fn equal(
        &mut self,
        mut a: Object,
        b: Object,
        interferes: bool,
        span: Span,
    ) -> Read<Expr> {
        let (result, mut setup) = (self.temporary(), Vec::new());
        if interferes {
            a = self.snapshot(a, span, &mut setup)?;
        }
        let [a, b] = self.pair(a, b, span, &mut setup)?;
        setup.push(Statement::Assign(result.clone(), Expr::Const(1)));
        for (((simple, cells), left), right) in
            a.ty.layout().into_iter().zip(a.leaves()).zip(b.leaves())
        {
            if simple == Simple::Ignored {
                return refuse_double(span);
            }
            self.for_cells(cells, &mut setup, |offset| {
                let sides = left
                    .read(a.cell(cells, offset.clone()))
                    .zip(right.read(b.cell(cells, offset)));
                let (left, right) = sides.expect("they hold integers");
                let differ = vec![Statement::Assign(result.clone(), Expr::Const(0))];
                Statement::If(binary(Operator::Ne, left, right), differ, Vec::new())
            });
        }
        Ok(after(setup, truth(read(&result))))
    }

    /// Stores `value` in `target`, which holds integers or nothing.
    pub(super) fn store(
        &mut self,
        target: Object,
        value: &tree::Expr,
        out: &mut Vec<Statement>,
    ) -> Read<()> {
        match target.ty.simple() {
            Some(Simple::Ignored) => self.skip(value),
            Some(simple) => {
                let leaf = target.leaves()[0].clone();
                let place = leaf.place(target.index).expect("it is a variable");
                assign(
                    place,
                    Self::stored(&leaf, simple, self.integer(value)?),
                    out,
                );
                Ok(())
            }
            None => {
                let source = self.value(value)?.object(target.ty.noun(), value.span)?;
                self.copy(target, source, value.span, out)
            }
        }
    }
}
