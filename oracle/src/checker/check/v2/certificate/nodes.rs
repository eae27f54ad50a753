//! The nodes of a certificate, and whether one covers a zone.

use super::cells::cell_of;
use super::listing::Listing;
use crate::checker::check::sets::check_invariant;
use crate::checker::check::v2::context::Context;
use crate::checker::check::v2::error::{Error, Locate};
use crate::checker::check::v2::symmetry::Group;
use crate::checker::evidence::v2::{Certificate, Covering, NodeId};
use crate::checker::progress::Progress;
use crate::language::atom::{Atom, Comparison};
use crate::language::ids::ClockId;
use crate::language::step::{State, Step, Transition};
use crate::paper::simulation::AtomSet;
use crate::paper::zone::Zone;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::RefCell;
use std::rc::Rc;

/// The nodes of a state that are held as matrices at once have about so many entries.
const BATCH_ENTRIES: usize = 1 << 16;
/// As many zones of hinted nodes are kept as so many batches have.
const RECENT_BATCHES: usize = 16;

/// A certificate in which each set implies its state's invariant, unless sets play no part.
pub(super) struct Nodes<'a> {
    pub context: &'a Context<'a>,
    pub certificate: &'a Certificate,
    pub listing: Listing<'a>,
    /// Its symmetry, which is confirmed.
    pub group: Option<&'a Group>,
    /// Whether time may pass in each state.
    pub waits: Vec<bool>,
    /// The number of clocks, with the timer.
    pub clocks: usize,
    /// The hints for the start, sorted.
    pub start: Vec<NodeId>,
    sets: Vec<AtomSet>,
    /// The sets with their negations, if the covering is mutual.
    both_ways: Vec<AtomSet>,
    /// The steps, with their guards, under which a state with several batches is known to be closed.
    closed: RefCell<FxHashSet<(usize, Step, Vec<Atom>)>>,
    /// The zones of some nodes that were hinted lately.
    recent: RefCell<FxHashMap<usize, Option<Rc<Zone>>>>,
}

/// A discrete state, with what does not depend on the certificate's nodes.
pub(super) struct Discrete {
    pub state: State,
    /// With the deadline, if there is one.
    pub invariant: Vec<Atom>,
    pub waits: bool,
}

impl Discrete {
    /// Lets time pass within the invariant, for a zone that is in it.
    pub fn settle(&self, zone: Zone) -> Zone {
        if self.waits { self.delay(zone) } else { zone }
    }

    /// The same, even if time may not pass.
    pub fn delay(&self, zone: Zone) -> Zone {
        let settled = zone.delay().constrain(&self.invariant);
        settled.expect("the zone met the invariant before the delay")
    }
}

impl<'a> Nodes<'a> {
    pub fn new(
        context: &'a Context,
        certificate: &'a Certificate,
        group: Option<&'a Group>,
    ) -> Result<Self, Error> {
        let mut nodes = Nodes {
            context,
            certificate,
            listing: Listing::new(context, certificate)?,
            group,
            waits: Vec::new(),
            clocks: context.clocks + usize::from(certificate.timer),
            start: certificate.start.clone(),
            sets: Vec::new(),
            both_ways: Vec::new(),
            closed: RefCell::default(),
            recent: RefCell::default(),
        };
        nodes.start.sort_unstable();
        for number in 0..certificate.sets.values.len() {
            context.poll()?;
            let mut atoms = nodes.listing.set(number);
            nodes.sets.push(AtomSet::new(&atoms));
            if certificate.covering == Covering::Mutual {
                atoms.extend(atoms.clone().into_iter().map(Atom::negated));
                nodes.both_ways.push(AtomSet::new(&atoms));
            }
        }
        for q in 0..certificate.state_count() {
            context.poll()?;
            let state = nodes.listing.state(q)?;
            let place = || context.names.place(&state);
            let at = nodes.discrete(state.clone()).at(place)?;
            nodes.waits.push(at.waits);
            if let Some(group) = group {
                group.blocks(context, &state)?;
            }
            if let Some(g) = nodes.g(q) {
                check_invariant(&context.names, g, &at.invariant).at(place)?;
            }
        }
        Ok(nodes)
    }

    pub fn timer(&self) -> ClockId {
        ClockId(self.context.clocks + 1)
    }

    /// What the certificate adds to every invariant.
    pub fn deadline(&self) -> Option<Atom> {
        let time = self.certificate.deadline?.into();
        Some(Atom::new(self.timer(), ClockId::ZERO, Comparison::Le, time))
    }

    pub fn discrete(&self, state: State) -> Result<Discrete, Error> {
        let invariant = self.context.invariant(&state)?;
        Ok(self.entered(
            state,
            invariant.into_iter().chain(self.deadline()).collect(),
        ))
    }

    /// The same for a state whose invariant is at hand.
    pub fn entered(&self, state: State, invariant: Vec<Atom>) -> Discrete {
        let waits = self.context.system.lets_time_pass(&state);
        Discrete {
            state,
            invariant,
            waits,
        }
    }

    /// `G(q)`, unless the covering is by inclusion.
    pub fn g(&self, q: usize) -> Option<&AtomSet> {
        (self.certificate.covering != Covering::Inclusion).then(|| &self.sets[self.listing.g(q)])
    }

    /// The set whose preorder covers in `q`, unless the covering is by inclusion.
    pub fn preorder(&self, q: usize) -> Option<&AtomSet> {
        self.both_ways.get(self.listing.g(q)).or(self.g(q))
    }

    pub fn rank(&self, node: usize) -> Option<u32> {
        self.certificate.states.ranks[node]
    }

    pub fn hints(&self, node: usize) -> &[NodeId] {
        &self.certificate.states.hints[node]
    }

    /// Those of the sorted hints that are nodes of `q`.
    pub fn among(&self, hints: &[NodeId], q: usize) -> impl Iterator<Item = usize> + Clone {
        let nodes = self.certificate.states.nodes(q);
        let first = hints.partition_point(|hint| (hint.0 as usize) < nodes.start);
        let later = hints[first..].iter().map(|hint| hint.0 as usize);
        later.take_while(move |&node| node < nodes.end)
    }

    /// A node's zone cut to the invariant and, if it has a rank, closed under delay in its cell.
    pub fn zone(&self, q: usize, at: &Discrete, node: usize) -> Result<Option<Zone>, Error> {
        self.context.poll()?;
        let atoms: Vec<_> = self
            .listing
            .zone(node)
            .chain(at.invariant.iter().copied())
            .collect();
        match Zone::all(self.clocks).constrain(&atoms) {
            Some(zone) if self.rank(node).is_some() => {
                let outside = || Error::rejected(format!("node {node} is not within one cell"));
                let cell = cell_of(&zone, &self.listing.cuts(q)).ok_or_else(outside)?;
                Ok(at.settle(zone).constrain(&cell))
            }
            zone => Ok(zone),
        }
    }

    /// The same for a node that many hints may name, as its images do.
    pub fn hinted_zone(&self, node: usize) -> Result<Option<Rc<Zone>>, Error> {
        let mut recent = self.recent.borrow_mut();
        if let Some(known) = recent.get(&node) {
            return Ok(known.clone());
        }
        if recent.len() >= RECENT_BATCHES * self.batch_size() {
            recent.clear();
        }
        let q = self.certificate.states.state_of(node);
        let zone = self.zone(q, &self.discrete(self.listing.state(q)?)?, node)?;
        Ok(recent.entry(node).or_insert(zone.map(Rc::new)).clone())
    }

    /// Shows each state's nodes that have a rank, or those that have none, a batch at a time.
    /// Empty ones are left out.
    pub fn each_batch(
        &self,
        ranked: bool,
        mut visit: impl FnMut(usize, &Discrete, &[(usize, Zone)]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let total = self.certificate.node_count();
        for q in 0..self.certificate.state_count() {
            let all = self.certificate.states.nodes(q);
            let wanted: Vec<_> = all.filter(|&n| self.rank(n).is_some() == ranked).collect();
            for batch in wanted.chunks(self.batch_size()) {
                let done = batch[0];
                self.context
                    .progress
                    .set(Progress::Checking { done, total });
                let at = self.discrete(self.listing.state(q)?)?;
                let place = || self.context.names.place(&at.state);
                let mut zones = Vec::new();
                for &node in batch {
                    zones.extend(self.zone(q, &at, node).at(place)?.map(|zone| (node, zone)));
                }
                if !zones.is_empty() {
                    visit(q, &at, &zones).at(place)?;
                }
            }
        }
        Ok(())
    }

    fn batch_size(&self) -> usize {
        BATCH_ENTRIES.div_ceil((self.clocks + 1).pow(2))
    }

    /// Runs the check that `G(q)` is closed under a transition, unless an earlier batch has passed it.
    pub fn once(
        &self,
        q: usize,
        transition: &Transition,
        check: impl FnOnce() -> Result<(), Error>,
    ) -> Result<(), Error> {
        if self.certificate.states.nodes(q).len() <= self.batch_size() {
            return check();
        }
        let key = (q, transition.step.clone(), transition.guard.clone());
        if !self.closed.borrow().contains(&key) {
            check()?;
            self.closed.borrow_mut().insert(key);
        }
        Ok(())
    }

    /// Whether the node's atoms show that it includes a zone, which must be in the invariant.
    pub fn plainly_includes(&self, node: usize, zone: &Zone) -> bool {
        self.listing.zone(node).all(|atom| zone.implies(atom))
    }

    /// Whether each valuation of `zone` is covered by one of `listed`, in the state `q`.
    pub fn covers(&self, q: usize, listed: &Zone, zone: &Zone) -> Result<bool, Error> {
        match self.preorder(q) {
            Some(g) => g.is_simulated_while(zone, listed, || self.context.poll()),
            None => Ok(zone.is_included_in(listed)),
        }
    }
}
