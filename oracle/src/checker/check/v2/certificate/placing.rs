//! Placing a zone: covering it, cell by cell, by nodes that have a rank.

use super::cells::split;
use super::nodes::{Discrete, Nodes};
use super::safety::uncovered;
use super::source::Source;
use crate::checker::check::rejection::Reason;
use crate::checker::check::v2::configurations::Configurations;
use crate::checker::check::v2::constraint::Constraint;
use crate::checker::check::v2::error::{Error, Locate};
use crate::checker::evidence::v2::NodeId;
use crate::paper::zone::Zone;
use std::rc::Rc;

/// The ranked nodes of a certificate, for a watched predicate `good`.
pub(super) struct Placer<'a> {
    nodes: &'a Nodes<'a>,
    predicate: &'a Configurations<'a>,
    /// The set of `good` in each state where it has been needed.
    good: Vec<Option<Rc<Constraint>>>,
}

impl<'a> Placer<'a> {
    pub fn new(nodes: &'a Nodes, predicate: &'a Configurations) -> Self {
        let good = vec![None; nodes.certificate.state_count()];
        Placer {
            nodes,
            predicate,
            good,
        }
    }

    /// Places the parts of a zone that meet `wanted`, or else `good`. Gives the highest rank that
    /// one needs, where each takes the lowest that covers it.
    pub fn place(
        &mut self,
        position: Option<usize>,
        at: &Discrete,
        zone: Zone,
        wanted: Option<&Constraint>,
        hints: &[NodeId],
        by: &dyn Fn() -> String,
    ) -> Result<Option<u32>, Error> {
        let (nodes, context) = (self.nodes, self.nodes.context);
        let target = || context.names.show_state(&at.state);
        let good;
        let wanted = match wanted {
            Some(wanted) => wanted,
            None => {
                good = self
                    .good(position, at)
                    .at(|| context.names.place(&at.state))?;
                &good
            }
        };
        let Some(q) = position else {
            return match Source::bare(nodes, at).admits(wanted)? {
                true => Err(Reason::Unlisted {
                    by: by(),
                    target: target(),
                }
                .into()),
                false => Ok(None),
            };
        };
        let mut hinted: Vec<_> = nodes
            .among(hints, q)
            .filter_map(|n| Some((nodes.rank(n)?, n)))
            .collect();
        hinted.sort_unstable();
        let mut highest = None;
        'parts: for (cell, part) in split(context, zone, &nodes.listing.cuts(q), wanted)? {
            for &(rank, node) in &hinted {
                let in_cell = |listed: &Zone| cell.iter().all(|&atom| listed.implies(atom));
                if nodes.plainly_includes(node, &part)
                    || match nodes.zone(q, at, node)?.filter(in_cell) {
                        Some(listed) => nodes.covers(q, &listed, &part)?,
                        None => false,
                    }
                {
                    highest = highest.max(Some(rank));
                    continue 'parts;
                }
            }
            return Err(uncovered(by(), target()));
        }
        Ok(highest)
    }

    /// The set of `good` in a state, whose covering must keep it.
    pub fn good(
        &mut self,
        position: Option<usize>,
        at: &Discrete,
    ) -> Result<Rc<Constraint>, Error> {
        if let Some(known) = position.and_then(|q| self.good[q].clone()) {
            return Ok(known);
        }
        let set = Rc::new(set_in(self.nodes, position, at, self.predicate)?);
        if let Some(q) = position {
            self.good[q] = Some(Rc::clone(&set));
        }
        Ok(set)
    }
}

/// The set of a predicate in the whole invariant of a state. If the state is listed, its covering
/// must keep it, for which a predicate with `deadlock` needs its set to be closed.
pub(super) fn set_in(
    nodes: &Nodes,
    position: Option<usize>,
    at: &Discrete,
    predicate: &Configurations,
) -> Result<Constraint, Error> {
    let predicate = predicate(&at.state)?;
    let source = match predicate.mentions_deadlock() {
        true => Source::whole(nodes, at)?,
        false => Source::bare(nodes, at),
    };
    let Some(q) = position else {
        return Ok(match predicate.mentions_deadlock() {
            true => predicate.given(source.live()?),
            false => predicate,
        });
    };
    let set = source.kept(q, &predicate)?;
    if ![Constraint::TRUE, Constraint::FALSE].contains(&set) {
        for step in &source.steps {
            source.check_closed(q, step)?;
        }
    }
    Ok(set)
}
