//! Expressions that name things: parts of variables, whole arrays and records, and calls.

use super::author::{Author, Formal, Level, Meaning, Object};
use super::build::{assign, call, conditional, index, member, shifted};
use super::shape::{Extent, Shape};
use uta_oracle::language::uppaal::tree::Expr;

/// Even a leaf may have several indices, each with a leaf, so chance alone need not end a term.
const MAX_INDEX_DEPTH: usize = 4;

type Wanted<'a> = &'a dyn Fn(&Shape) -> bool;

impl Author<'_> {
    /// A number among `values`, or a constant that stays among them.
    pub(super) fn plain_constant(&mut self, values: Extent) -> Expr {
        let fits = |meaning: &Meaning| {
            matches!(meaning, Meaning::Object(it) if it.level == Level::Constant
                && it.shape.values().is_some_and(|own| own.count() <= values.count()))
        };
        match self.chance(60).then(|| self.find(fits)).flatten() {
            Some((constant, Meaning::Object(object))) => {
                let own = object.shape.values().expect("it is an integer");
                shifted(
                    constant,
                    if values.contains(own) {
                        0
                    } else {
                        values.0 - own.0
                    },
                )
            }
            _ => self.literal(values),
        }
    }

    pub(super) fn index_among(&mut self, indices: Extent, depth: usize) -> Expr {
        if self.fixes_indices || self.index_depth == MAX_INDEX_DEPTH || self.chance(35) {
            return self.plain_constant(indices);
        }
        self.index_depth += 1;
        let index = self.within(indices, depth.saturating_sub(1));
        self.index_depth -= 1;
        index
    }

    /// Goes from `whole` down to a part that is `wanted`, of which it has one.
    fn part(&mut self, whole: Expr, shape: Shape, wanted: Wanted, depth: usize) -> (Expr, Shape) {
        let (part, shape) = match shape {
            _ if wanted(&shape) && (!has_inner(&shape, wanted) || self.chance(60)) => {
                return (whole, shape);
            }
            Shape::Array(indices, element) => {
                let mut part = index(whole.clone(), self.index_among(indices, depth));
                if depth > 0 && !self.fixes_indices && self.chance(6) {
                    let other = index(whole, self.index_among(indices, 0));
                    part = conditional(self.test(0), part, other);
                }
                (part, *element)
            }
            Shape::Record(mut fields) => {
                fields.retain(|(_, field)| field.has(wanted));
                let (name, field) = self.choices.pick(&fields);
                (member(whole, name), field)
            }
            _ => unreachable!("it has such a part"),
        };
        self.part(part, shape, wanted, depth)
    }

    pub(super) fn place_in(
        &mut self,
        usable: &dyn Fn(&Object) -> bool,
        wanted: Wanted,
        depth: usize,
    ) -> Option<(Expr, Shape)> {
        let fits = |meaning: &Meaning| matches!(meaning, Meaning::Object(it) if usable(it) && it.shape.has(wanted));
        let (whole, Meaning::Object(object)) = self.find(fits)? else {
            return None;
        };
        Some(self.part(whole, object.shape, wanted, depth))
    }

    /// Something that may be read here.
    pub(super) fn readable(&mut self, wanted: Wanted, depth: usize) -> Option<(Expr, Shape)> {
        let reads = self.rights.reads;
        self.place_in(&|object| object.level <= reads, wanted, depth)
    }

    /// Something that may be assigned here.
    pub(super) fn writable(&mut self, wanted: Wanted, depth: usize) -> Option<(Expr, Shape)> {
        let writes = self.rights.writes;
        self.place_in(
            &|object| object.is_writable && object.level <= writes,
            wanted,
            depth,
        )
    }

    /// An array or a record that can be stored in a `target`.
    pub(super) fn aggregate(&mut self, target: &Shape, depth: usize) -> Option<Expr> {
        let is_careless = self.is_careless();
        let fits = |shape: &Shape| shape.fits(target) || is_careless && shape.matches(target);
        let special = match self.choices.below(if depth == 0 || self.fixes_indices {
            1
        } else {
            10
        }) {
            5..8 => self.result(&fits, depth).map(|(result, _)| result),
            8 => (self.aggregate(target, depth - 1))
                .zip(self.aggregate(target, depth - 1))
                .map(|(a, b)| conditional(self.test(depth - 1), a, b)),
            9 => (self.writable(&fits, depth - 1))
                .and_then(|(place, shape)| Some(assign(place, None, self.aggregate(&shape, 0)?))),
            _ => None,
        };
        special.or_else(|| Some(self.readable(&fits, depth)?.0))
    }

    pub(super) fn argument(&mut self, formal: &Formal, depth: usize) -> Option<Expr> {
        let Formal {
            shape,
            by_reference,
            is_constant,
        } = formal;
        let is_same = |own: &Shape| own.is_same(shape);
        match (by_reference, is_constant) {
            _ if !shape.is_data() => Some(self.readable(&is_same, depth)?.0),
            (true, false) => Some(self.writable(&is_same, depth)?.0),
            (true, true) if !shape.is_integer() || self.fixes_indices || self.chance(70) => {
                Some(self.readable(&is_same, depth)?.0)
            }
            _ if shape.is_integer() && self.fixes_indices => {
                shape.values().map(|values| self.plain_constant(values))
            }
            _ if shape.is_integer() => Some(self.stored(shape, depth)),
            _ => self.aggregate(shape, depth),
        }
    }

    /// A call of a function whose result is `wanted`, and that result.
    pub(super) fn call(
        &mut self,
        wanted: &dyn Fn(&Option<Shape>) -> bool,
        depth: usize,
    ) -> Option<(Expr, Option<Shape>)> {
        let rights = self.rights;
        let fits = |meaning: &Meaning| matches!(meaning, Meaning::Function(it) if rights.cover(it.rights) && wanted(&it.result));
        let (callee, Meaning::Function(routine)) = self.find(fits)? else {
            return None;
        };
        let arguments = routine
            .parameters
            .iter()
            .map(|formal| self.argument(formal, depth.saturating_sub(1)));
        Some((
            call(callee, arguments.collect::<Option<_>>()?),
            routine.result,
        ))
    }

    /// The result of a call, or a part of it.
    pub(super) fn result(&mut self, wanted: Wanted, depth: usize) -> Option<(Expr, Shape)> {
        let has_it = |result: &Option<Shape>| result.as_ref().is_some_and(|it| it.has(wanted));
        let (call, result) = self.call(&has_it, depth)?;
        Some(self.part(call, result?, wanted, 0))
    }
}

fn has_inner(shape: &Shape, wanted: Wanted) -> bool {
    match shape {
        Shape::Array(_, element) => element.has(wanted),
        Shape::Record(fields) => fields.iter().any(|(_, field)| field.has(wanted)),
        _ => false,
    }
}
