//! The check that a permutation keeps the steps and delays of all configurations with one context.
//!
//! # What is checked
//!
//! A process of the context only has the edges out of its location, and only enters their targets.
//!
//! 1. Each location and its image have the same manner and priority, and corresponding invariants.
//!    These may not take for granted a variable of the context that a step writes.
//! 2. What runs before and after the edges of each step commutes with the permutation.
//! 3. A *rule* is a `sync` line, an edge that moves alone, or a channel with all its edges. Once the
//!    names of events, channels and edges are dropped, the rules in the image of a configuration are
//!    the images of its rules: the same priority, and the same set of edges, each with its role,
//!    locations, guard and effect, and with whether an answer claims that it is unused.
//! 4. Two edges that run in one order in a rule, and in the other order in its image, commute.
//!
//! # Why that is enough
//!
//! The steps that a rule makes depend only on the things in 1 and 3, so the image of a step's edges
//! is a step from the image of its source. By 4 its edges may be put in the order of the original,
//! two neighbours at a time. Then each effect corresponds, by 2 and 3, and so does the new invariant,
//! by 1. Priorities only compare steps that can be taken. Whether time may pass depends on the
//! manners and on the guards on urgent channels.

use super::effects::{Effect, Meanwhile};
use super::members::Renaming;
use super::stores::Stores;
use super::subjects::Subjects;
use crate::checker::check::names::show_edge;
use crate::checker::check::v2::context::Context;
use crate::checker::check::v2::error::{Error, ensure};
use crate::language::ids::{LocationId, ProcessId};
use crate::language::symbolic::{
    Code, Conjunction, Offer, Part, Path, Role, Rule, RuleKind, Store, Value,
};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;

pub(super) struct Steps<'a> {
    context: &'a Context<'a>,
    code: &'a dyn Code,
    stores: &'a Stores<'a>,
    subjects: &'a Subjects<'a>,
    offers: Vec<Offer>,
    rules: Vec<Rule>,
    /// The locations that a process may be in, before or after a step.
    locations: BTreeSet<(ProcessId, LocationId)>,
    meanwhile: Meanwhile,
}

/// All that counts of an edge in a rule.
#[derive(PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Behaviour {
    source: (ProcessId, LocationId),
    target: (ProcessId, LocationId),
    role: Role,
    guard: Conjunction,
    effect: Effect,
    unused: Vec<bool>,
}

impl<'a> Steps<'a> {
    pub fn new(
        context: &'a Context,
        code: &'a dyn Code,
        stores: &'a Stores,
        subjects: &'a Subjects,
    ) -> Result<Self, Error> {
        let (mut offers, mut locations) = (Vec::new(), BTreeSet::new());
        for (p, own) in stores.locations.iter().enumerate() {
            locations.extend(own.iter().map(|&l| (ProcessId(p), l)));
            offers.extend(code.offers(ProcessId(p)));
        }
        offers.retain(|offer| locations.contains(&(offer.process, offer.source)));
        let rules = code.rules(stores.d, &stores.given, &offers);
        let parts = rules.iter().flat_map(|rule| &rule.parts);
        let moving: Vec<_> = parts.filter(|p| may_move(p)).map(|p| p.offer).collect();
        locations.extend(moving.iter().map(|offer| (offer.process, offer.target)));
        Ok(Steps {
            context,
            code,
            stores,
            subjects,
            meanwhile: Meanwhile::new(context, code, stores, &moving)?,
            offers,
            rules,
            locations,
        })
    }

    pub fn check(&self, renaming: &Renaming) -> Result<(), Error> {
        let (code, stores) = (self.code, self.stores);
        let there = self.meanwhile.image(stores, renaming);
        self.check_locations(renaming, &there.any)?;
        for before in [true, false] {
            let effect = |store| Effect::of(stores, store, |path| code.surround(path, before));
            let same = effect(&self.meanwhile.any).renamed(stores, renaming) == effect(&there.any);
            ensure(same, "it does not keep what runs in every step")?;
        }
        let rules = code.rules(
            stores.d,
            &stores.image(renaming, &stores.given),
            &self.offers,
        );
        let mut images = FxHashMap::<_, Vec<&Rule>>::default();
        for rule in &rules {
            self.context.poll()?;
            let parts = rule.parts.iter().map(|part| self.behaviour(&there, part));
            let key = (rule.kind, parts.collect::<BTreeSet<_>>());
            images.entry(key).or_default().push(rule);
        }
        // That each rule has an image is enough, since some power of the permutation undoes it.
        for rule in &self.rules {
            self.context.poll()?;
            let parts = rule.parts.iter().map(|part| self.renamed(renaming, part));
            let Some(images) = images.get(&(rule.kind, parts.collect())) else {
                return Err(self.blame(renaming, rule, images.keys().flat_map(|key| &key.1)));
            };
            let orders = images
                .iter()
                .map(|image| self.check_order(renaming, rule, image));
            let mut orders = orders.peekable();
            let first = orders.peek().cloned().expect("a key comes with a rule");
            orders.find(Result::is_ok).unwrap_or(first)?;
        }
        Ok(())
    }

    /// Condition 1.
    fn check_locations(&self, renaming: &Renaming, there: &Store) -> Result<(), Error> {
        let read = |store, (p, l)| {
            let invariant = self.code.invariant(&Path::new(self.stores.d, store), p, l);
            (self.code.manner(p, l), invariant)
        };
        for &(p, l) in &self.locations {
            self.context.poll()?;
            if read(&self.meanwhile.any, (p, l)) != read(there, renaming.location(p, l)) {
                let system = self.context.system;
                let (process, location) =
                    (&system.process_names()[p.0], &system.location_names(p)[l.0]);
                let why = format!("the location {process}:{location} differs from its image");
                return Err(Error::Rejected(why));
            }
        }
        Ok(())
    }

    fn behaviour(&self, meanwhile: &Meanwhile, part: &Part) -> Behaviour {
        let offer = part.offer;
        let effect = may_move(part).then(|| meanwhile.effect(self.code, self.stores, offer));
        Behaviour {
            source: (offer.process, offer.source),
            target: (offer.process, offer.target),
            role: part.role,
            guard: part.guard,
            effect: effect.unwrap_or_default(),
            unused: self.subjects.unused(self.context, offer),
        }
    }

    /// What the image of an edge must do in the image of the configuration.
    fn renamed(&self, renaming: &Renaming, part: &Part) -> Behaviour {
        let (own, offer) = (self.behaviour(&self.meanwhile, part), part.offer);
        Behaviour {
            source: renaming.location(offer.process, offer.source),
            target: renaming.location(offer.process, offer.target),
            effect: own.effect.renamed(self.stores, renaming),
            ..own
        }
    }

    /// Condition 4. Each step of an array's rule has a fault before anything runs.
    fn check_order(&self, renaming: &Renaming, rule: &Rule, image: &Rule) -> Result<(), Error> {
        let runs = |part: &&Part| part.role.is_ordered() && may_move(part);
        if matches!(rule.kind, RuleKind::Array(_)) {
            return Ok(());
        }
        let turns = image.parts.iter().filter(runs).enumerate();
        let turns: FxHashMap<_, _> = turns.map(|(k, part)| (part.offer.process, k)).collect();
        let turn = |part: &Part| (part.offer, turns.get(&renaming.process(part.offer.process)));
        let parts: Vec<_> = rule.parts.iter().filter(runs).map(turn).collect();
        for (k, &(a, first)) in parts.iter().enumerate() {
            for &(b, _) in parts[k..].iter().filter(|(_, second)| *second < first) {
                self.context.poll()?;
                let effect = |order: [Offer; 2]| {
                    let run = |path: &Path| order.iter().for_each(|&e| self.code.update(path, e));
                    Effect::of(self.stores, &self.meanwhile.any, run)
                };
                if effect([a, b]) != effect([b, a]) {
                    let (a, b) = (self.show(a), self.show(b));
                    let why = format!("the edges {a} and {b} change their order, which matters");
                    return Err(Error::Rejected(why));
                }
            }
        }
        Ok(())
    }

    /// Says why a rule has no image, given all that edges do there.
    fn blame<'b>(
        &self,
        renaming: &Renaming,
        rule: &Rule,
        there: impl Iterator<Item = &'b Behaviour>,
    ) -> Error {
        let there: FxHashSet<_> = there.collect();
        let is_alone = |part: &&Part| !there.contains(&self.renamed(renaming, part));
        Error::Rejected(
            match (rule.parts.iter().find(is_alone), rule.parts.first()) {
                (Some(part), _) => format!("the edge {} has no image", self.show(part.offer)),
                (_, part) => {
                    let edge = part.map_or(String::new(), |part| self.show(part.offer));
                    format!("the synchronisation of the edge {edge} has no image")
                }
            },
        )
    }

    fn show(&self, offer: Offer) -> String {
        show_edge(&self.context.system.edge_ref(offer.process, offer.edge))
    }
}

fn may_move(part: &Part) -> bool {
    part.guard.holds != Value::FALSE
}
