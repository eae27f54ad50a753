//! How large the constants are that a model uses with clocks.
//!
//! Negated guards and priorities add nothing: two valuations that the written guards, invariants
//! and updates cannot tell apart have the same receivers and the same blockers.

use super::interpreter::Interpreter;
use crate::language::system::Extent;
use crate::language::uppaal::evaluate::binary;
use crate::language::uppaal::term::{Kind, Term};
use crate::language::uppaal::tree::BinaryOp;
use crate::language::uppaal::types::{Range, Slot, Type};
use std::collections::HashSet;
use std::sync::Arc;

/// Gives `None` if the model may subtract from a clock.
pub(super) fn extent(model: &Interpreter) -> Option<Extent> {
    let (slots, all) = (&model.slots, &model.processes);
    let mut extent = Extent {
        compared: model.clock_bound.map_or(0, |bound| i128::from(bound).abs()),
        ..Extent::default()
    };
    let edges = all.iter().flat_map(|process| &process.edges);
    let invariants = all.iter().flat_map(|p| &p.locations).map(|l| &l.invariant);
    let guards = invariants.chain(edges.clone().map(|edge| &edge.guard));
    for (a, b) in guards.flat_map(|guard| guard.comparisons()) {
        let constant = apply(BinaryOp::Subtract, range(slots, a), range(slots, b));
        extent.compared = extent.compared.max(size(constant));
        let (a, b) = (a.ty.clocks()?, b.ty.clocks()?);
        extent.diagonals |= (a.0 || b.1) && (a.1 || b.0);
    }
    let mut pending: Vec<&Term> = edges.map(|edge| &edge.update).collect();
    pending.extend([&model.before_update, &model.after_update]);
    let mut called = HashSet::new();
    while let Some(term) = pending.pop() {
        pending.extend(term.operands());
        match &term.kind {
            Kind::Call(function, _) if called.insert(Arc::as_ptr(function)) => {
                pending.extend(function.body.terms());
            }
            Kind::Assign(op, _, value) if term.ty == Type::Clock => {
                let (zero, value_range) = (Range::new(0, 0), range(slots, value));
                let offset = apply(op.unwrap_or(BinaryOp::Add), zero, value_range);
                // `c ? y : 3` counts both as a constant and as a clock with an offset.
                if op.is_none() {
                    extent.assigned = extent.assigned.max(size(offset));
                }
                if op.is_some() || !value.ty.is_integer() {
                    (offset.low >= 0).then_some(())?;
                    extent.increases |= offset.high > 0;
                }
            }
            _ => {}
        }
    }
    Some(extent)
}

/// Bounds on the value of a term, with its clocks taken as 0. A variable may start at 0 whatever
/// its type.
fn range(slots: &[Slot], term: &Term) -> Range {
    match (&term.kind, &term.ty, term.whole()) {
        (_, Type::Clock, _) => Range::new(0, 0),
        (Kind::Constant(value), ..) => Range::new(*value, *value),
        (_, Type::Data(domain), Some((first, size))) => {
            let own = slots[first..first + size].iter().map(|slot| match slot {
                Slot::Constant(value) => Range::new(*value, *value),
                _ => domain.range().with(0),
            });
            own.reduce(hull).unwrap_or(Range::ANY)
        }
        (Kind::Conditional(_, a, b), ..) => hull(range(slots, a), range(slots, b)),
        (Kind::Binary(op, a, b), ty, _) if *ty != Type::BOOL => {
            apply(*op, range(slots, a), range(slots, b))
        }
        (_, Type::Data(domain), _) => domain.range().with(0),
        _ => Range::ANY,
    }
}

fn apply(op: BinaryOp, a: Range, b: Range) -> Range {
    use BinaryOp::*;
    // These have their extremes at the corners.
    let monotone = matches!(op, Add | Subtract | Multiply | Minimum | Maximum);
    if monotone || (a.count() == 1 && b.count() == 1) {
        let corners = [a.low, a.high].map(|x| [b.low, b.high].map(|y| binary(op, x, y)));
        let corners = corners.into_iter().flatten();
        let corners = corners.map(|value| value.map_or(Range::ANY, |v| Range::new(v, v)));
        return corners.reduce(hull).unwrap_or(Range::ANY);
    }
    match (op, i64::try_from(size(a))) {
        (Divide | Remainder, Ok(size)) => Range::new(-size, size),
        _ => Range::ANY,
    }
}

fn hull(a: Range, b: Range) -> Range {
    a.with(b.low).with(b.high)
}

fn size(range: Range) -> i128 {
    let abs = |value: i64| i128::from(value).abs();
    abs(range.low).max(abs(range.high))
}
