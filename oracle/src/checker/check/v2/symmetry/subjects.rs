//! What the questions read of a configuration, which a permutation must keep.
//!
//! That is whether a state has all the labels, or for `live` each of them; each predicate and each
//! measured expression of a query, with its faults; and whether a location is claimed unreached. In
//! a predicate, `deadlock` counts as an input that no permutation changes, as `steps.rs` shows.

use super::members::Renaming;
use super::stores::Stores;
use crate::checker::check::v2::context::Context;
use crate::checker::check::v2::error::{Error, ensure};
use crate::checker::evidence::v2::{Question, Verdict};
use crate::language::ids::{LocationId, ProcessId};
use crate::language::query::{Measure, Predicate, Property};
use crate::language::step::EdgeRef;
use crate::language::symbolic::{Offer, Path, Value};
use rustc_hash::FxHashSet;

#[derive(Default)]
pub(in crate::checker::check::v2) struct Subjects<'a> {
    list: Vec<Subject<'a>>,
    /// For each answer that claims so, the edges that no run takes.
    unused: Vec<FxHashSet<&'a EdgeRef>>,
}

enum Subject<'a> {
    /// Whether a state has a location of each of these lists.
    Locations(Vec<Vec<(ProcessId, LocationId)>>),
    Predicate(&'a dyn Predicate),
    Measure(&'a dyn Measure),
}

impl<'a> Subjects<'a> {
    /// Adds what a question reads: for `sup` and `inf`, with the expressions that are `wanted`.
    pub fn add(
        &mut self,
        context: &Context,
        question: &Question,
        property: Option<&'a Property>,
        wanted: impl Fn(usize) -> bool,
    ) {
        let carriers = |label: &String| {
            let carries = |p, l, _: &str| context.system.labels(p, l).contains(label);
            locations(context, carries)
        };
        let all = |labels: &[String]| Subject::Locations(labels.iter().map(carriers).collect());
        match question {
            Question::Live {
                labels,
                at_once: false,
                ..
            } => self.list.extend(labels.chunks(1).map(all)),
            Question::Reach(labels)
            | Question::Earliest(labels)
            | Question::Live { labels, .. } => {
                self.list.push(all(labels));
            }
            Question::Query { .. } | Question::Coverage | Question::Fault | Question::Finite(_) => {
            }
        }
        match property {
            None => {}
            Some(
                Property::Possibly(p)
                | Property::Invariantly(p)
                | Property::Eventually(p)
                | Property::Always(p),
            ) => self.list.push(Subject::Predicate(&**p)),
            Some(Property::LeadsTo(p, q)) => {
                self.list.extend([p, q].map(|p| Subject::Predicate(&**p)));
            }
            Some(Property::Bound(_, p, measures)) => {
                self.list.push(Subject::Predicate(&**p));
                let measures = measures.iter().enumerate().filter(|&(k, _)| wanted(k));
                self.list
                    .extend(measures.map(|(_, m)| Subject::Measure(&**m)));
            }
        }
    }

    /// Adds what a result claims to be unused, if anything.
    pub fn add_result(&mut self, context: &Context, result: &'a Verdict) {
        if let Verdict::Unused {
            locations: claimed,
            edges,
        } = result
        {
            let claimed: FxHashSet<_> = claimed.iter().map(|(p, l)| (&p[..], &l[..])).collect();
            let names = context.system.process_names();
            let is_claimed = |p: ProcessId, _, l: &str| claimed.contains(&(&names[p.0][..], l));
            self.list
                .push(Subject::Locations(vec![locations(context, is_claimed)]));
            self.unused.push(edges.iter().collect());
        }
    }

    /// Whether each such answer claims that no run takes the edge.
    pub(super) fn unused(&self, context: &Context, offer: Offer) -> Vec<bool> {
        let name = || context.system.edge_ref(offer.process, offer.edge);
        self.unused
            .iter()
            .map(|all| all.contains(&name()))
            .collect()
    }

    pub(super) fn check(
        &self,
        context: &Context,
        stores: &Stores,
        renaming: &Renaming,
    ) -> Result<(), Error> {
        let image = stores.image(renaming, &stores.given);
        for subject in &self.list {
            context.poll()?;
            let read = |store| {
                let path = Path::new(stores.d, store);
                let value = subject.read(&path)?;
                Some((path.written(value, Value::ZERO), path.faulty.get()))
            };
            let own = read(&stores.given);
            let same = own.is_some() && own == read(&image);
            ensure(same, "it does not keep what the question asks about")?;
        }
        Ok(())
    }
}

impl Subject<'_> {
    fn read(&self, path: &Path) -> Option<Value> {
        let d = path.d;
        match self {
            Subject::Predicate(predicate) => predicate.everywhere(path),
            Subject::Measure(measure) => measure.everywhere(path),
            Subject::Locations(lists) => {
                let any = |list: &Vec<_>| path.is_at_any(list);
                Some(lists.iter().map(any).rfold(Value::TRUE, |a, b| d.and(a, b)))
            }
        }
    }
}

/// The locations that are `wanted`, which is also told their names.
fn locations(
    context: &Context,
    wanted: impl Fn(ProcessId, LocationId, &str) -> bool,
) -> Vec<(ProcessId, LocationId)> {
    let mut all = Vec::new();
    for p in (0..context.document.processes.len()).map(ProcessId) {
        let names = context.system.location_names(p);
        let own = (0..names.len()).map(LocationId);
        all.extend(own.filter(|&l| wanted(p, l, &names[l.0])).map(|l| (p, l)));
    }
    all
}
