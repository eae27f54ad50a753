//! What a campaign reports of its questions.

use super::opinion::{Knowledge, Opinion};
use crate::harness::findings::Coverage;
use crate::harness::generate::inquiry::Ask;
use uta_oracle::evidence::v2::Verdict;
use uta_oracle::language::uppaal::tree::Query;

/// The counts of a kind of question: all of them, and those that the oracle decided.
fn kind(ask: &Ask, non_zeno: bool) -> [&'static str; 2] {
    match ask {
        Ask::Query(Query::Possibly(_) | Query::Invariantly(_), text) => {
            match text.contains("deadlock") {
                true => ["queries_deadlock", "queries_deadlock_by_oracle"],
                false => ["queries_safety", "queries_safety_by_oracle"],
            }
        }
        Ask::Query(Query::Bound { .. }, _) => ["queries_bounds", "queries_bounds_by_oracle"],
        Ask::Reach { fastest: true, .. } => ["queries_earliest", "queries_earliest_by_oracle"],
        Ask::Reach { .. } => ["queries_coverage", "queries_coverage_by_oracle"],
        _ if non_zeno => ["queries_non_zeno", "queries_non_zeno_by_oracle"],
        Ask::Query(Query::LeadsTo(..), _) => ["queries_leads_to", "queries_leads_to_by_oracle"],
        Ask::Query(..) => ["queries_maximal_runs", "queries_maximal_runs_by_oracle"],
        Ask::Live { .. } => ["queries_live", "queries_live_by_oracle"],
    }
}

/// The oracle's opinion is the first.
pub(super) fn count(ask: &Ask, non_zeno: bool, opinions: &[Opinion], coverage: &mut Coverage) {
    let (oracle, engine) = (&opinions[0], &opinions[1..]);
    for [all, decided] in [["queries", "queries_by_oracle"], kind(ask, non_zeno)] {
        coverage.hit(all);
        coverage.add(decided, oracle.is_complete().into());
    }
    let Some(answered) = engine.iter().find(|opinion| opinion.is_complete()) else {
        coverage.hit(match engine.iter().any(Opinion::has_fault) {
            true => "results_fault",
            false => "results_unknown",
        });
        let unbounded = Knowledge::Exact(Verdict::Unbounded);
        let missed = |(position, result)| {
            let has_it = |opinion: &Opinion| opinion.results.get(position) == Some(result);
            *result == unbounded && !engine.iter().any(|o| o.has_fault() || has_it(o))
        };
        let unproved = oracle.results.iter().enumerate().any(missed);
        return coverage.add("results_unbounded_unproved", unproved.into());
    };
    for result in &answered.results {
        coverage.hit(match result {
            Knowledge::Exact(Verdict::True) => "results_true",
            Knowledge::Exact(Verdict::False) => "results_false",
            Knowledge::Exact(Verdict::None) => "results_none",
            Knowledge::Exact(Verdict::Unbounded) => "results_unbounded",
            Knowledge::Exact(Verdict::Below(_) | Verdict::Above(_)) => "results_approached",
            Knowledge::Exact(Verdict::AtMost(_) | Verdict::AtLeast(_)) => "results_attained",
            _ => continue,
        });
    }
}
