//! The check that no reachable configuration satisfies a predicate.
//!
//! # What is checked
//!
//! Only the nodes without a rank take part, each cut down to its state's invariant. To *settle* a
//! zone is to let time pass within the invariant, if it may pass. A zone is *covered* by a node of
//! its state if the node has, for each of its `v`, some `v'` with `v <= v'` (see `source.rs`).
//!
//! 1. No run begins with a fault. Each state that a run begins in is listed, and the zone of the
//!    zero valuation, settled, is covered by a node that the start's hints name.
//! 2. For each node and each step, take the valuations that meet the guard, stay non-negative
//!    through the assignments, and then meet the new invariant. If there are any, the step has no
//!    fault, its target is listed, and their image, settled, is covered by one of the node's hints.
//! 3. The set of each state that has a node is closed under its steps (see `sets.rs`).
//! 4. The covering keeps the predicate in each such state, and no node meets it.
//!
//! # Why that is enough
//!
//! *Claim.* If a run ends in `(q, v)` after any last delay, then `v <= v'` for some `v'` in a node
//! of `q`.
//!
//! Delays in a row add up, so take a run that alternates one delay and one step, and use induction
//! on its steps. With none, `v` is in the settled zero zone, and 1 applies. Otherwise the run takes
//! a step from some `(p, w)` to `(q, u)` and waits `d`. By induction `w <= w'` with `w'` in a node.
//! By 3 `w'` takes the step, so by 2 `q` is listed, and `u <= u'`. So `v = u + d <= u' + d`. Since
//! `v` meets the invariant, so does `u' + d`, and `d` is 0 if `q` stops time. So `u' + d` is in the
//! settled image, which 2 covers, and `<=` is transitive.
//!
//! If `v` satisfied the predicate, so would `v'`, against 4. If it met a fault or took an edge, so
//! would `v'`. Nothing here needs the nodes to be reachable, or closed under delay, or the sets to be
//! least. A hint only says where to look, so a wrong one can only cause a rejection.
//!
//! The timer changes no run, since no guard reads it, and it holds the time since the start. With a
//! deadline the claim is about the runs that take no longer than that. For a certificate with a
//! symmetry, see `renamed.rs`.

use super::nodes::{Discrete, Nodes};
use super::renamed::Images;
use super::source::Source;
use crate::checker::check::names::show_edge;
use crate::checker::check::rejection::{Place, Reason};
use crate::checker::check::v2::configurations::Configurations;
use crate::checker::check::v2::error::{Error, Locate};
use crate::checker::evidence::v2::NodeId;
use crate::language::ids::{EdgeId, ProcessId};
use crate::language::step::EdgeRef;
use crate::paper::zone::Zone;
use rustc_hash::FxHashSet;

/// The claim that no run meets a fault, reaches these configurations or takes these edges.
pub(in crate::checker::check::v2) struct Never<'a> {
    pub answer: Option<String>,
    pub configurations: Configurations<'a>,
    /// What to say of a state in which a node meets them.
    pub complaint: &'static str,
    pub edges: &'a [EdgeRef],
    /// The time after which no configuration is among them, if there is one.
    pub until: Option<i64>,
}

pub(super) const BEGINNING: &str = "the beginning of a run";

pub(super) fn check(nodes: &Nodes, claims: &[Never]) -> Result<(), Error> {
    let (context, names) = (nodes.context, &nodes.context.names);
    let start = Images::of(nodes, None).at(|| Place::Start)?;
    for beginning in context.system.beginnings() {
        let by = || BEGINNING.to_owned();
        let state = beginning.map_err(|fault| Reason::Fault {
            by: by(),
            kind: fault.kind,
        });
        let at = nodes.discrete(state.at(|| Place::Start)?)?;
        let (q, zero) = (nodes.listing.position(&at.state), Zone::zero(nodes.clocks));
        match &start {
            Some(images) => images.check_arrival(None, &at, zero, by),
            None => check_arrival(nodes, q, &at, zero, &nodes.start, by),
        }
        .at(|| Place::Start)?;
    }
    let mut taken = FxHashSet::<(ProcessId, EdgeId)>::default();
    nodes.each_batch(false, |q, at, zones| {
        let source = Source::of_zones(nodes, q, at, zones)?;
        for claim in claims {
            check_avoided(nodes, &source, (q, at), zones, claim).within(&claim.answer)?;
        }
        let images = zones.iter().map(|(node, _)| Images::of(nodes, Some(*node)));
        let images = images.collect::<Result<Vec<_>, _>>()?;
        for step in &source.steps {
            let (transition, position) = (&step.transition, source.check_closed(q, step)?);
            let mut target = None;
            for ((node, zone), images) in zones.iter().zip(&images) {
                let Some(image) = zone.after(step) else {
                    continue;
                };
                let target = match &target {
                    Some(known) => known,
                    None => {
                        taken.extend(&transition.step);
                        let state = names.target(transition)?.clone();
                        target.insert(nodes.entered(state, transition.arrival.clone()))
                    }
                };
                let by = || names.show_step(&transition.step);
                match images {
                    Some(images) => {
                        images.check_arrival(Some((&at.state, q, step)), target, image, by)
                    }
                    None => check_arrival(nodes, position, target, image, nodes.hints(*node), by),
                }?;
            }
        }
        Ok(())
    })?;
    let taken: FxHashSet<_> = taken
        .iter()
        .map(|&(p, e)| context.system.edge_ref(p, e))
        .collect();
    for claim in claims {
        if let Some(edge) = claim.edges.iter().find(|edge| taken.contains(edge)) {
            let why = format!("the evidence: a zone enables the edge {}", show_edge(edge));
            return Err(Error::Rejected(why)).within(&claim.answer);
        }
    }
    Ok(())
}

/// Condition 4.
fn check_avoided(
    nodes: &Nodes,
    source: &Source,
    (q, at): (usize, &Discrete),
    zones: &[(usize, Zone)],
    claim: &Never,
) -> Result<(), Error> {
    let set = source.kept(q, &(claim.configurations)(&at.state)?)?;
    for (_, zone) in zones {
        if set.meets(nodes.context, zone)? {
            return Err(Error::rejected(claim.complaint));
        }
    }
    Ok(())
}

/// What conditions 1 and 2 ask of valuations that have just entered the state at `position`.
fn check_arrival(
    nodes: &Nodes,
    position: Option<usize>,
    at: &Discrete,
    zone: Zone,
    hints: &[NodeId],
    by: impl Fn() -> String,
) -> Result<(), Error> {
    nodes.context.poll()?;
    let target = || nodes.context.names.show_state(&at.state);
    let q = position.ok_or_else(|| Reason::Unlisted {
        by: by(),
        target: target(),
    })?;
    let zone = at.settle(zone);
    let hinted = nodes
        .among(hints, q)
        .filter(|&node| nodes.rank(node).is_none());
    if hinted
        .clone()
        .any(|node| nodes.plainly_includes(node, &zone))
    {
        return Ok(());
    }
    for node in hinted {
        if let Some(listed) = nodes.zone(q, at, node)?
            && nodes.covers(q, &listed, &zone)?
        {
            return Ok(());
        }
    }
    Err(uncovered(by(), target()))
}

pub(super) fn uncovered(by: String, target: String) -> Error {
    Error::Rejected(format!(
        "{by} leads to a zone of {target} that no hinted zone covers"
    ))
}
