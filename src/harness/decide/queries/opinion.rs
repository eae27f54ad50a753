//! What one decider says about one question, and when two cannot both be right.

use crate::Reason;
use crate::harness::findings::Disagreement;
use crate::harness::generate::inquiry::Ask;
use std::fmt;
use uta_oracle::evidence::v2::Verdict;

/// One result.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Knowledge {
    Exact(Verdict),
    /// A bound, or the unused parts, for only some of the runs.
    Partial(Verdict),
    /// The oracle gives no reason.
    Unknown(Option<Reason>),
}

/// `None` is "it cannot tell".
#[derive(Clone, Default)]
pub(crate) struct Opinion {
    pub decider: String,
    /// One for each expression of a bound. For `reach`: the verdict, and then each extra.
    /// There are none if a fault took their place.
    pub results: Vec<Knowledge>,
    pub fault: Option<bool>,
    pub query_fault: Option<bool>,
    pub notes: Vec<String>,
}

/// Unused parts in an order that does not depend on the decider.
pub(super) fn sorted(mut verdict: Verdict) -> Verdict {
    if let Verdict::Unused { locations, edges } = &mut verdict {
        locations.sort();
        edges.sort_by_cached_key(|edge| format!("{edge:?}"));
    }
    verdict
}

/// How far out a bound lies.
fn reach_of(bound: &Verdict) -> i128 {
    match *bound {
        Verdict::AtMost(c) => 2 * i128::from(c),
        Verdict::Below(c) => 2 * i128::from(c) - 1,
        Verdict::AtLeast(c) => -2 * i128::from(c),
        Verdict::Above(c) => -2 * i128::from(c) - 1,
        Verdict::Unbounded => i128::MAX,
        _ => i128::MIN,
    }
}

impl Knowledge {
    fn allows(&self, whole: &Verdict) -> bool {
        match (self, whole) {
            (Self::Exact(own), _) => own == whole,
            (
                Self::Partial(Verdict::Unused { locations, edges }),
                Verdict::Unused {
                    locations: never_reached,
                    edges: never_taken,
                },
            ) => {
                never_reached.iter().all(|l| locations.contains(l))
                    && never_taken.iter().all(|edge| edges.contains(edge))
            }
            (Self::Partial(part), _) => reach_of(part) <= reach_of(whole),
            (Self::Unknown(_), _) => true,
        }
    }
}

impl fmt::Display for Knowledge {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Exact(unused @ Verdict::Unused { .. }) => write!(f, "{unused:?}"),
            Self::Exact(verdict) => write!(f, "{verdict}"),
            Self::Partial(verdict) => write!(f, "{} so far", Self::Exact(verdict.clone())),
            Self::Unknown(_) => f.write_str("unknown"),
        }
    }
}

impl Opinion {
    /// Whether it has all its results.
    pub(crate) fn is_complete(&self) -> bool {
        let is_exact = |result| matches!(result, &Knowledge::Exact(_));
        !self.results.is_empty() && self.results.iter().all(is_exact)
    }

    pub(crate) fn has_fault(&self) -> bool {
        self.fault == Some(true) || self.query_fault == Some(true)
    }

    /// Fails if the two cannot both be true.
    pub(crate) fn compare(&self, other: &Self, ask: &Ask) -> Result<(), Disagreement> {
        for (a, b) in [(self, other), (other, self)] {
            let conflict = |property, first: &dyn fmt::Display, second: &dyn fmt::Display| {
                let (a, b) = (&a.decider, &b.decider);
                let detail = format!("{ask}: {first} for {a}, but {second} for {b}");
                Err(Disagreement::new(property, detail))
            };
            if (a.fault, b.fault) == (Some(true), Some(false)) {
                return conflict("fault", &"the model has a fault", &"none");
            }
            if (a.query_fault, b.query_fault) == (Some(true), Some(false)) {
                return conflict("query-fault", &"the query has a fault", &"none");
            }
            // Where a query has no meaning, each decider has met that or not on its own way.
            if a.query_fault == Some(true) || b.query_fault == Some(true) {
                continue;
            }
            for (first, second) in a.results.iter().zip(&b.results) {
                if matches!(second, Knowledge::Exact(whole) if !first.allows(whole)) {
                    return conflict("result", first, second);
                }
            }
        }
        Ok(())
    }
}
