//! The steps out of a state, and what a covering keeps of a predicate there.
//!
//! Write `v <= v'` in a state for the preorder of its set if the covering is by simulation, for that
//! preorder in both directions if it is mutual, and for `v = v'` if it is by inclusion. (`v` is below
//! `v'` for an atom's negation exactly when `v'` is below `v` for the atom.) It is transitive, is
//! kept by delays and, by the lemma of `sets.rs`, is kept by each step under which the set is closed.
//!
//! *Steps that are left out.* A part of a guard is refused only if the set implies its atoms, and no
//! valuation of the zones at hand satisfies them after any allowed delay. If `v <= v'` with `v'` in
//! one of those zones, then `v` does not either. So `v` takes no step that was left out.
//!
//! *Predicates.* If the preorder's set implies the atoms of a formula in negation normal form and
//! `v <= v'`, then `v'` satisfies the formula if `v` does. That goes for `not deadlock` too, since
//! `v'` can follow the delay and the step of `v`. It goes for `deadlock` if the covering is mutual or
//! by inclusion, or if all valuations of the invariant agree on it. Nothing need be asked for a
//! formula that no valuation of the invariant satisfies.

use super::nodes::{Discrete, Nodes};
use crate::checker::check::sets::check_step;
use crate::checker::check::v2::constraint::{Constraint, live};
use crate::checker::check::v2::error::{Error, ensure};
use crate::checker::evidence::v2::Covering;
use crate::language::atom::{Atom, Comparison};
use crate::language::ids::ClockId;
use crate::language::step::Transition;
use crate::language::system::MayHold;
use crate::paper::pre::{FlatStep, non_trivial};
use crate::paper::zone::Zone;
use std::cell::{LazyCell, OnceCell};

/// A state with the steps out of it.
pub(super) struct Source<'a> {
    nodes: &'a Nodes<'a>,
    at: &'a Discrete,
    pub steps: Vec<FlatStep>,
    /// Whether steps may be missing that some valuation of the invariant takes.
    partial: bool,
    invariant: OnceCell<Option<Zone>>,
    live: OnceCell<Constraint>,
}

impl<'a> Source<'a> {
    /// With the steps of every valuation that one of the zones covers.
    pub fn of_zones(
        nodes: &'a Nodes,
        q: usize,
        at: &'a Discrete,
        zones: &[(usize, Zone)],
    ) -> Result<Self, Error> {
        let settle = |(_, zone): &(usize, Zone)| at.settle(zone.clone());
        let futures = LazyCell::new(|| zones.iter().map(settle).collect::<Vec<_>>());
        let mut partial = false;
        let mut source = Source::new(nodes, at, &mut |atoms| {
            let kept = nodes
                .g(q)
                .is_none_or(|g| non_trivial(atoms).all(|a| g.implies(a)));
            let refused = kept && !futures.iter().any(|zone| zone.meets(atoms));
            partial |= refused;
            !refused
        })?;
        source.partial = partial;
        Ok(source)
    }

    /// With the steps of every valuation of the invariant.
    pub fn whole(nodes: &'a Nodes, at: &'a Discrete) -> Result<Self, Error> {
        let invariant = Zone::all(nodes.clocks).constrain(&at.invariant);
        Source::new(nodes, at, &mut |atoms| {
            invariant.iter().any(|zone| zone.meets(atoms))
        })
    }

    /// With no steps, for a predicate that does not mention deadlock.
    pub fn bare(nodes: &'a Nodes, at: &'a Discrete) -> Self {
        Source {
            nodes,
            at,
            steps: Vec::new(),
            partial: false,
            invariant: OnceCell::new(),
            live: OnceCell::new(),
        }
    }

    fn new(nodes: &'a Nodes, at: &'a Discrete, may_hold: MayHold) -> Result<Self, Error> {
        let flat = |mut transition: Transition| {
            transition.arrival.extend(nodes.deadline());
            FlatStep::of(nodes.clocks, &at.invariant, transition)
        };
        let transitions = nodes.context.transitions(&at.state, may_hold)?;
        let steps = transitions.into_iter().map(flat).collect();
        Ok(Source {
            steps,
            ..Source::bare(nodes, at)
        })
    }

    /// Confirms that `G(q)` is closed under a step, and gives the position of its target if listed.
    /// With a symmetry no target counts as listed, and its set comes with a hint.
    pub fn check_closed(&self, q: usize, step: &FlatStep) -> Result<Option<usize>, Error> {
        let nodes = self.nodes;
        nodes.context.poll()?;
        let target = step
            .transition
            .target
            .as_ref()
            .ok()
            .filter(|_| nodes.group.is_none());
        let target = target.and_then(|state| nodes.listing.position(state));
        if let Some(g) = nodes.g(q) {
            let (names, next) = (&nodes.context.names, target.and_then(|t| nodes.g(t)));
            nodes.once(q, &step.transition, || {
                Ok(check_step(names, g, step, next)?)
            })?;
        }
        Ok(target)
    }

    /// The invariant as a zone, unless it is empty.
    pub fn invariant(&self) -> Option<&Zone> {
        let zone = || Zone::all(self.nodes.clocks).constrain(&self.at.invariant);
        self.invariant.get_or_init(zone).as_ref()
    }

    /// Whether some valuation of the invariant is in the set.
    pub fn admits(&self, set: &Constraint) -> Result<bool, Error> {
        self.invariant()
            .map_or(Ok(false), |zone| set.meets(self.nodes.context, zone))
    }

    /// The same, case by case: in each valuation some upper bound of the invariant is the first to
    /// be met by waiting. Deadlocks depend on which, and a blind split would try all their orders.
    fn admits_by_first_limit(&self, set: &Constraint) -> Result<bool, Error> {
        let is_limit = |atom: &&Atom| atom.right == ClockId::ZERO && atom.left != ClockId::ZERO;
        let limits: Vec<_> = self.at.invariant.iter().filter(is_limit).collect();
        if limits.is_empty() || *set == Constraint::FALSE {
            return self.admits(set);
        }
        for first in &limits {
            let no_sooner = limits.iter().map(|other| {
                let gap = other.constant() - first.constant();
                Atom::new(other.left, first.left, Comparison::Le, gap)
            });
            let no_sooner: Vec<_> = no_sooner.collect();
            let case = self
                .invariant()
                .and_then(|zone| zone.clone().constrain(&no_sooner));
            if case.map_or(Ok(false), |case| set.meets(self.nodes.context, &case))? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The valuations of the invariant that are not deadlocked. If that is all of them, it is `TRUE`.
    pub fn live(&self) -> Result<&Constraint, Error> {
        if let Some(known) = self.live.get() {
            return Ok(known);
        }
        let set = self.invariant().map_or(Constraint::TRUE, |zone| {
            live(zone, self.at.waits, &self.steps)
        });
        let is_all = !self.admits_by_first_limit(&set.negated())?;
        Ok(self
            .live
            .get_or_init(|| if is_all { Constraint::TRUE } else { set }))
    }

    /// The set of a predicate, once it is confirmed that the covering of `q` keeps it.
    pub fn kept(&self, q: usize, predicate: &Constraint) -> Result<Constraint, Error> {
        let (mut predicate, mut set) = (predicate.clone(), predicate.clone());
        if predicate.mentions_deadlock() {
            let live = self.live()?;
            set = predicate.given(live);
            if [Constraint::TRUE, Constraint::FALSE].contains(live) {
                predicate = set.clone();
            }
        }
        match self.check_kept(q, &predicate) {
            Ok(()) => Ok(set),
            Err(_) if !self.admits(&set)? => Ok(Constraint::FALSE),
            // The missing steps may show that nothing is deadlocked after all.
            Err(_) if self.partial && predicate.mentions_deadlock() => {
                Source::whole(self.nodes, self.at)?.kept(q, &predicate)
            }
            Err(error) => Err(error),
        }
    }

    fn check_kept(&self, q: usize, predicate: &Constraint) -> Result<(), Error> {
        let one_way = self.nodes.certificate.covering == Covering::Simulation;
        ensure(!(one_way && predicate.has_deadlock(true)), HIDDEN_DEADLOCK)?;
        let has = |atom: Atom| self.nodes.preorder(q).is_none_or(|set| set.implies(atom));
        let by = || "the question".to_owned();
        Ok(self
            .nodes
            .context
            .names
            .require(predicate.atoms(), has, by)?)
    }
}

pub(super) const HIDDEN_DEADLOCK: &str = "a covering by simulation may hide a deadlock here";
