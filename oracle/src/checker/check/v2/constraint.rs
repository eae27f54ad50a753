//! Sets of valuations that need not be convex, as formulas in negation normal form.

use super::context::Context;
use super::error::Error;
use crate::language::atom::{Atom, Bound};
use crate::language::ids::ClockId;
use crate::language::query::Formula;
use crate::language::valuation::Valuation;
use crate::paper::pre::FlatStep;
use crate::paper::zone::Zone;
use std::ops::ControlFlow;

/// A set of valuations. Constants are folded, so a part is never one, nor a trivial atom.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Constraint {
    Atom(Atom),
    /// `deadlock` or its negation. It is replaced by [`Constraint::given`] before any test.
    Deadlock(bool),
    All(Vec<Constraint>),
    Any(Vec<Constraint>),
}

use Constraint::{All, Any, Deadlock};

impl Constraint {
    pub const TRUE: Constraint = All(Vec::new());
    pub const FALSE: Constraint = Any(Vec::new());

    pub fn new(formula: &Formula) -> Constraint {
        match formula {
            Formula::True => Self::TRUE,
            Formula::False => Self::FALSE,
            Formula::Atom(atom) => Self::atom(*atom),
            Formula::Deadlock => Deadlock(true),
            Formula::Not(inner) => Self::new(inner).negated(),
            Formula::And(parts) => Self::all(parts.iter().map(Self::new)),
            Formula::Or(parts) => Self::any(parts.iter().map(Self::new)),
        }
    }

    pub fn atom(atom: Atom) -> Constraint {
        match atom.is_trivial() {
            true if atom.bound >= Bound::ZERO => Self::TRUE,
            true => Self::FALSE,
            false => Constraint::Atom(atom),
        }
    }

    pub fn conjunction(atoms: impl IntoIterator<Item = Atom>) -> Constraint {
        Self::all(atoms.into_iter().map(Self::atom))
    }

    pub fn all(parts: impl IntoIterator<Item = Constraint>) -> Constraint {
        Self::folded(parts, All, Self::FALSE)
    }

    pub fn any(parts: impl IntoIterator<Item = Constraint>) -> Constraint {
        Self::folded(parts, Any, Self::TRUE)
    }

    fn folded(
        parts: impl IntoIterator<Item = Self>,
        join: fn(Vec<Self>) -> Self,
        decisive: Self,
    ) -> Self {
        let (neutral, mut kept) = (join(Vec::new()), Vec::new());
        for part in parts.into_iter().filter(|part| *part != neutral) {
            if part == decisive {
                return decisive;
            }
            kept.push(part);
        }
        match kept.len() {
            1 => kept.remove(0),
            _ => join(kept),
        }
    }

    pub fn negated(&self) -> Constraint {
        match self {
            Constraint::Atom(atom) => Constraint::Atom(atom.negated()),
            Deadlock(sign) => Deadlock(!sign),
            All(parts) => Any(parts.iter().map(Self::negated).collect()),
            Any(parts) => All(parts.iter().map(Self::negated).collect()),
        }
    }

    /// The constraint with `deadlock` replaced by the complement of `live`.
    pub fn given(&self, live: &Constraint) -> Constraint {
        match self {
            Constraint::Atom(_) => self.clone(),
            Deadlock(true) => live.negated(),
            Deadlock(false) => live.clone(),
            All(parts) => Self::all(parts.iter().map(|part| part.given(live))),
            Any(parts) => Self::any(parts.iter().map(|part| part.given(live))),
        }
    }

    /// Whether it has `deadlock` with this sign.
    pub fn has_deadlock(&self, sign: bool) -> bool {
        match self {
            All(parts) | Any(parts) => parts.iter().any(|part| part.has_deadlock(sign)),
            _ => *self == Deadlock(sign),
        }
    }

    pub fn mentions_deadlock(&self) -> bool {
        self.has_deadlock(true) || self.has_deadlock(false)
    }

    pub fn atoms(&self) -> Vec<Atom> {
        match self {
            Constraint::Atom(atom) => vec![*atom],
            Deadlock(_) => Vec::new(),
            All(parts) | Any(parts) => parts.iter().flat_map(Self::atoms).collect(),
        }
    }

    pub fn contains(&self, valuation: &Valuation) -> bool {
        self.holds_if(&|atom| valuation.satisfies(atom))
    }

    fn holds_if(&self, holds: &impl Fn(Atom) -> bool) -> bool {
        match self {
            Constraint::Atom(atom) => holds(*atom),
            Deadlock(_) => unreachable!("`given` has replaced it"),
            All(parts) => parts.iter().all(|part| part.holds_if(holds)),
            Any(parts) => parts.iter().any(|part| part.holds_if(holds)),
        }
    }

    /// Whether some valuation of the zone is in the set.
    pub fn meets(&self, context: &Context, zone: &Zone) -> Result<bool, Error> {
        if self.holds_if(&|atom| zone.implies(atom)) {
            return Ok(true);
        }
        let found = self.visit(context, zone, |_| ControlFlow::Break(()))?;
        Ok(found.is_break())
    }

    /// The valuations of the zone that are in the set, as a union of zones.
    pub fn within(&self, context: &Context, zone: &Zone) -> Result<Vec<Zone>, Error> {
        let mut union = Vec::new();
        _ = self.visit(context, zone, |part| {
            unite(&mut union, part);
            ControlFlow::Continue(())
        })?;
        Ok(union)
    }

    /// Shows zones whose union is the intersection with `zone`, by a case for each alternative.
    fn visit(
        &self,
        context: &Context,
        zone: &Zone,
        mut visit: impl FnMut(Zone) -> ControlFlow<()>,
    ) -> Result<ControlFlow<()>, Error> {
        if !self.holds_if(&|atom| !zone.excludes(atom)) {
            return Ok(ControlFlow::Continue(()));
        }
        let mut cases = vec![(zone.clone(), vec![self])];
        while let Some((zone, mut required)) = cases.pop() {
            context.poll()?;
            let (mut atoms, mut choices) = (Vec::new(), Vec::new());
            while let Some(constraint) = required.pop() {
                match constraint {
                    Constraint::Atom(atom) => atoms.push(*atom),
                    Deadlock(_) => unreachable!("`given` has replaced it"),
                    All(parts) => required.extend(parts),
                    Any(parts) => choices.push((constraint, parts)),
                }
            }
            let Some(mut zone) = zone.constrain(&atoms) else {
                continue;
            };
            choices.retain(|(choice, _)| !choice.holds_if(&|atom| zone.implies(atom)));
            // The choice with the fewest alternatives left goes first, to find a dead end early.
            let is_open = |part: &&Constraint| part.holds_if(&|atom| !zone.excludes(atom));
            let width = |&k: &usize| choices[k].1.iter().filter(is_open).count();
            let Some(narrowest) = (0..choices.len()).min_by_key(width) else {
                match visit(zone) {
                    ControlFlow::Continue(()) => continue,
                    found => return Ok(found),
                }
            };
            let (_, parts) = choices.swap_remove(narrowest);
            for part in parts.iter().filter(is_open).collect::<Vec<_>>() {
                let others = choices.iter().map(|&(choice, _)| choice);
                cases.push((zone.clone(), others.chain([part]).collect()));
                // The later alternatives need only cover what this one does not.
                if let Constraint::Atom(atom) = part {
                    match zone.constrain(&[atom.negated()]) {
                        Some(rest) => zone = rest,
                        None => break,
                    }
                }
            }
        }
        Ok(ControlFlow::Continue(()))
    }
}

/// Adds a zone to a union, keeping none that another includes.
pub(super) fn unite(union: &mut Vec<Zone>, zone: Zone) {
    if !union.iter().any(|other| zone.is_included_in(other)) {
        union.retain(|other| !other.is_included_in(&zone));
        union.push(zone);
    }
}

/// The valuations that satisfy all the atoms after some delay. A delay keeps the diagonals, and one
/// exists exactly if no upper bound has passed and each lower bound is met before each upper one.
pub(super) fn past(atoms: &[Atom]) -> Vec<Atom> {
    let is_lower = |atom: &&Atom| atom.left == ClockId::ZERO && atom.right != ClockId::ZERO;
    let is_upper = |atom: &&Atom| atom.left != ClockId::ZERO && atom.right == ClockId::ZERO;
    let mut past: Vec<Atom> = atoms.iter().filter(|a| !is_lower(a)).copied().collect();
    for lower in atoms.iter().filter(is_lower) {
        past.extend(atoms.iter().filter(is_upper).map(|upper| Atom {
            left: upper.left,
            right: lower.right,
            bound: upper.bound + lower.bound,
        }));
    }
    past
}

/// The valuations, among those of `invariant`, that can take one of the steps now or after an
/// allowed delay. The others are deadlocked.
pub(super) fn live(invariant: &Zone, waits: bool, steps: &[FlatStep]) -> Constraint {
    Constraint::any(steps.iter().map(|step| {
        let arrival = step
            .transition
            .arrival
            .iter()
            .map(|&a| step.update.inverse(a));
        let before = step.context.iter().chain(&step.non_negative).copied();
        let enabled: Vec<_> = before.chain(arrival).collect();
        let atoms = if waits { past(&enabled) } else { enabled };
        Constraint::conjunction(atoms.into_iter().filter(|&atom| !invariant.implies(atom)))
    }))
}
