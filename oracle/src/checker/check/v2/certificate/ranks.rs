//! The check that no maximal run keeps to a predicate, called `good`.
//!
//! # What is checked
//!
//! Only the nodes with a rank take part. Each lies in one cell of its state, and is closed under
//! delay within that cell and the invariant. A zone is *placed* by splitting it into cells, and
//! covering each part that meets `good` by a hinted node of the same cell. The covering must keep
//! `good` in that state (see `source.rs`). A state need not be listed if `good` cannot hold in it.
//!
//! 1. The zero valuation is placed in each state that a run begins in. For `p --> q`, the nodes
//!    without a rank cover all that is reachable, and are placed instead, where they meet
//!    `p && not q`, which the covering must keep too.
//! 2. The image of each node under each step is placed, and the step has no fault. So is each zone
//!    by which time leads from the node straight into another cell. These are the *edges*. The set
//!    of the node's state is closed under its steps.
//! 3. No edge leads to a higher rank. Among the edges that stay at one rank, none is a step; or, if
//!    there are labels, no step leaves one of them (or all at once); or none is a tick.
//! 4. Unless endless steps are asked for, no node that meets `good` may wait for ever in its cell.
//!    Unless time must diverge either, none has a deadlocked valuation that satisfies `good` for as
//!    long as it may wait. Under simulation, the invariant of its state has none.
//!
//! Ticks only count if time must diverge and there is a timer. Then each step comes twice: as it is,
//! and as a *tick*, which has the further guard `1 <= timer` and sets the timer to 0.
//!
//! # Why that is enough
//!
//! Take a maximal run that satisfies `good` from the start, or from a moment with `p && not q`. Let
//! it take each step as a tick if it can. Then it has endless ticks if it has endless steps and its
//! time diverges. We follow its valuation `v` by some `v'` in a node, with `v <= v'`.
//!
//! At first `v'` is given by 1. When `v` waits, so can `v'`, and it satisfies `good` as `v` does. It
//! stays in its node while it stays in its cell. When it leaves the cell, it is in a zone of 2, which
//! gives a new `v'` in a node of the next cell. Time takes a cut from true to false only if it is an
//! upper bound, and the other way only if it is a lower one, so that happens finitely often between
//! two steps. When `v` takes a step, so does `v'`, into `good`, and 2 gives a new `v'` again.
//!
//! If the run waits for ever, `v'` ends up doing so in one node. If it is deadlocked, so is `v'`
//! under a mutual covering or inclusion, with `good` holding as long. Both are against 4. Otherwise
//! it has endless steps, and follows endless edges. By 3 their rank is constant from some point on,
//! and from there they lack a step, a label or a tick. For a certificate with a symmetry, see
//! `placing.rs`.

use super::cells::{cell_of, crossings, split};
use super::nodes::{Discrete, Nodes};
use super::placing::{Origin, Placer, set_in};
use super::safety::BEGINNING;
use super::source::{HIDDEN_DEADLOCK, Source};
use crate::checker::check::rejection::{Place, Reason};
use crate::checker::check::v2::configurations::Configurations;
use crate::checker::check::v2::constraint::{Constraint, past};
use crate::checker::check::v2::error::{Error, Locate, ensure};
use crate::checker::evidence::v2::Covering;
use crate::language::atom::{Atom, Comparison};
use crate::language::ids::ClockId;
use crate::language::step::{Assignment, State};
use crate::paper::pre::FlatStep;
use crate::paper::zone::Zone;
use rustc_hash::FxHashMap;

/// The claim that no maximal run satisfies `good` throughout.
pub(in crate::checker::check::v2) struct NoRun<'a> {
    pub answer: Option<String>,
    pub good: Configurations<'a>,
    /// Where runs are watched from, if not from their start.
    pub trigger: Option<Configurations<'a>>,
    /// If only runs with endless steps count: lists of labels, each of which some state of the run
    /// must carry endlessly often.
    pub recurring: Option<Vec<&'a [String]>>,
    pub non_zeno: bool,
}

pub(super) fn check(nodes: &Nodes, claim: &NoRun) -> Result<(), Error> {
    let mut checker = Checker {
        nodes,
        claim,
        placer: Placer::new(nodes, &claim.good),
        seen: FxHashMap::default(),
    };
    match &claim.trigger {
        None => checker.check_beginnings().at(|| Place::Start)?,
        Some(trigger) => nodes.each_batch(false, |q, at, zones| {
            checker.placer.forget_hints();
            let trigger = set_in(nodes, Some(q), at, trigger)?;
            for (node, zone) in zones {
                let by = || "the premise".to_owned();
                let origin = Origin::Premise(*node, &trigger);
                checker
                    .placer
                    .place(origin, Some(q), at, zone.clone(), &by)?;
            }
            Ok(())
        })?,
    }
    nodes.each_batch(true, |q, at, zones| {
        let source = Source::of_zones(nodes, q, at, zones)?;
        checker.placer.forget_hints();
        checker.check_steps(q, at, &source, zones)?;
        checker.check_delays(q, at, zones)?;
        checker.check_deadlocks(q, at, &source, zones)
    })
}

struct Checker<'a> {
    nodes: &'a Nodes<'a>,
    claim: &'a NoRun<'a>,
    placer: Placer<'a>,
    /// For each rank at which a step stays, which requirements such steps have met.
    seen: FxHashMap<u32, Vec<bool>>,
}

impl Checker<'_> {
    fn check_beginnings(&mut self) -> Result<(), Error> {
        let (nodes, by) = (self.nodes, || BEGINNING.to_owned());
        for beginning in nodes.context.system.beginnings() {
            let state = beginning.map_err(|fault| Reason::Fault {
                by: by(),
                kind: fault.kind,
            })?;
            let (q, at) = (nodes.listing.position(&state), nodes.discrete(state)?);
            self.placer
                .place(Origin::Start, q, &at, Zone::zero(nodes.clocks), &by)?;
        }
        Ok(())
    }

    fn has_ticks(&self) -> bool {
        self.claim.non_zeno && self.nodes.certificate.timer
    }

    /// Conditions 2 and 3, for steps.
    fn check_steps(
        &mut self,
        q: usize,
        at: &Discrete,
        source: &Source,
        zones: &[(usize, Zone)],
    ) -> Result<(), Error> {
        let (nodes, names) = (self.nodes, &self.nodes.context.names);
        let ticking = source.steps.iter().filter(|_| self.has_ticks());
        let ticks: Vec<_> = ticking.map(|step| tick(nodes, at, step)).collect();
        let plain = source.steps.iter().map(|step| (step, false));
        for (step, is_tick) in plain.chain(ticks.iter().map(|step| (step, true))) {
            let (transition, position) = (&step.transition, source.check_closed(q, step)?);
            let by =
                || names.show_step(&transition.step) + if is_tick { ", as a tick," } else { "" };
            for (node, zone) in zones {
                let Some(image) = zone.after(step) else {
                    continue;
                };
                let target = nodes.entered(
                    names.target(transition)?.clone(),
                    transition.arrival.clone(),
                );
                let reached = self.placer.place(
                    Origin::Step(*node, &at.state, step),
                    position,
                    &target,
                    image,
                    &by,
                )?;
                if let Some(rank) = self.stays(*node, reached, &by)? {
                    self.record(rank, &at.state, is_tick)?;
                }
            }
        }
        Ok(())
    }

    /// Gives the rank of `node` if it is also the highest that an edge `reached`.
    fn stays(
        &self,
        node: usize,
        reached: Option<u32>,
        by: &dyn Fn() -> String,
    ) -> Result<Option<u32>, Error> {
        let own = self.nodes.rank(node);
        if reached > own {
            return Err(Error::Rejected(format!(
                "{} raises the rank of node {node}",
                by()
            )));
        }
        Ok(own.filter(|_| reached == own))
    }

    /// Notes a step out of `state` that stays at a rank.
    fn record(&mut self, rank: u32, state: &State, is_tick: bool) -> Result<(), Error> {
        let system = self.nodes.context.system;
        let carried = |labels: &&[String]| labels.iter().all(|label| system.carries(state, label));
        let labels = self.claim.recurring.iter().flatten().map(carried);
        let met: Vec<_> = labels.chain(self.has_ticks().then_some(is_tick)).collect();
        let seen = self.seen.entry(rank).or_insert_with(|| met.clone());
        seen.iter_mut()
            .zip(met)
            .for_each(|(seen, met)| *seen |= met);
        match seen.contains(&false) {
            true => Ok(()),
            false => Err(Error::Rejected(format!(
                "the steps that stay at rank {rank} may form a run that counts"
            ))),
        }
    }

    /// Conditions 2, 3 and 4, for delays.
    fn check_delays(
        &mut self,
        q: usize,
        at: &Discrete,
        zones: &[(usize, Zone)],
    ) -> Result<(), Error> {
        let (nodes, context) = (self.nodes, self.nodes.context);
        let (good, cuts) = (self.placer.good(Some(q), at)?, nodes.listing.cuts(q));
        for (node, zone) in zones.iter().filter(|_| at.waits) {
            let is_bounded =
                (1..=nodes.clocks).any(|x| zone.bound(ClockId(x), ClockId::ZERO).is_some());
            if self.claim.recurring.is_none() && !is_bounded && good.meets(context, zone)? {
                return Err(Error::Rejected(format!("node {node} may wait for ever")));
            }
            let own = cell_of(zone, &cuts).expect("it was cut to its cell");
            let cells = split(context, at.settle(zone.clone()), &cuts, &good)?;
            for (cell, future) in cells.iter().filter(|(cell, _)| *cell != own) {
                for entered in crossings(zone, &own, cell, future) {
                    let by = || "a delay".to_owned();
                    let reached =
                        self.placer
                            .place(Origin::Delay(*node), Some(q), at, entered, &by)?;
                    self.stays(*node, reached, &by)?;
                }
            }
        }
        Ok(())
    }

    /// Condition 4, for deadlocks.
    fn check_deadlocks(
        &mut self,
        q: usize,
        at: &Discrete,
        source: &Source,
        zones: &[(usize, Zone)],
    ) -> Result<(), Error> {
        let (nodes, context) = (self.nodes, self.nodes.context);
        if self.claim.recurring.is_some()
            || self.claim.non_zeno
            || *source.live()? == Constraint::TRUE
        {
            return Ok(());
        }
        let good = self.placer.good(Some(q), at)?;
        let mut stays_good = (*good).clone();
        if let Some(invariant) = source.invariant().filter(|_| at.waits) {
            let bad = good.negated().within(context, invariant)?;
            let leads_to = |zone: &Zone| Constraint::conjunction(past(&zone.atoms()));
            stays_good = Constraint::any(bad.iter().map(leads_to)).negated();
        }
        let stuck = Constraint::all([Constraint::Deadlock(true), stays_good]);
        let set = stuck.given(source.live()?);
        for (node, zone) in zones {
            if set.meets(context, zone)? {
                return Err(Error::Rejected(format!(
                    "node {node} holds a deadlock that ends a run"
                )));
            }
        }
        if nodes.certificate.covering == Covering::Simulation && source.admits(&set)? {
            // The steps that were left out may show that nothing is deadlocked after all.
            let whole = Source::whole(nodes, at)?;
            ensure(!whole.admits(&stuck.given(whole.live()?))?, HIDDEN_DEADLOCK)?;
        }
        Ok(())
    }
}

fn tick(nodes: &Nodes, at: &Discrete, step: &FlatStep) -> FlatStep {
    let (mut transition, timer) = (step.transition.clone(), nodes.timer());
    transition
        .guard
        .push(Atom::new(ClockId::ZERO, timer, Comparison::Le, -1));
    transition.assignments.push(Assignment {
        target: timer,
        source: ClockId::ZERO,
        offset: 0,
    });
    FlatStep::of(nodes.clocks, &at.invariant, transition)
}
