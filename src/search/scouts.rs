//! A depth-first search beside the exhaustive one, which finds deep goals much sooner.
//!
//! A run is real whatever found it, so a goal that the scout settles is settled. All else comes
//! from the exhaustive search. The two take turns by counted nodes, so counts repeat.

use super::driver::Run;
use super::end::End;
use super::engine::Search;
use super::findings::Findings;
use super::goals::Survey;
use super::setting::Setting;
use super::{Event, Keep, Optimisation, Order, Statistics, Tuning, Verdict};
use crate::limits::Reason;
use crate::model::Fault;
use crate::zone::Width;

/// The scout gets one visit for this many of the other search.
pub(super) const SCOUT_SHARE: u64 = 16;

/// A fault that a scout has met. Many models have one at a depth that nobody cares about, such as
/// a counter that overflows, so the other search gets a while longer to find an answer first.
#[derive(Clone, Copy)]
pub(super) struct DeepFault {
    fault: Fault,
    /// The count of the other search at which the fault is reported.
    pub due: u64,
}

impl DeepFault {
    pub(super) fn new(fault: Fault, visited: u64, tuning: Tuning) -> Self {
        let due = visited.saturating_mul(4).saturating_add(tuning.grace());
        Self { fault, due }
    }

    /// What the other search ends with. A fault says more than that a limit was met.
    pub(super) fn or(self, end: End, visited: u64) -> End {
        match end {
            End::Stopped(Reason::Overflow | Reason::Interrupted) => end,
            End::Stopped(_) => End::Fault(self.fault),
            End::Paused if visited >= self.due => End::Fault(self.fault),
            _ => end,
        }
    }
}

pub(super) struct Scouted<'a, B> {
    main: Search<'a, B>,
    scout: Search<'a, B>,
    /// The count of the exhaustive search at which the scout has its next turn.
    next_turn: u64,
    deep_fault: Option<DeepFault>,
}

impl<'a, B: Width> Scouted<'a, B> {
    pub(super) fn new(
        setting: &'a Setting<'a>,
        scouting: &'a Setting<'a>,
        survey: &'a Survey<'a>,
    ) -> Self {
        let tuning = setting.query.tuning;
        let scouts = tuning.uses(Optimisation::Scouting)
            && setting.order == Order::BreadthFirst
            && setting.keep < Keep::Graph
            && survey.goals.iter().any(|goal| goal.measure.is_none());
        Self {
            main: Search::new(setting, survey),
            scout: Search::new(scouting, survey),
            deep_fault: None,
            // Small models keep the shortest runs that breadth first gives.
            next_turn: if scouts {
                tuning.first_scouting()
            } else {
                u64::MAX
            },
        }
    }

    /// How many nodes the scout may have visited. An eager one gets ahead, so that it can end first.
    fn allowance(&self, visited: u64) -> u64 {
        match self.main.setting.query.tuning.eager {
            true => 2 * visited,
            false => visited / SCOUT_SHARE + 1,
        }
    }
}

impl<B: Width> Run for Scouted<'_, B> {
    type Findings = Findings;

    fn run(&mut self, pause_at: u64) -> End {
        loop {
            let (end, visited) = (
                self.main.run_rounds(pause_at.min(self.next_turn)),
                self.main.summary().statistics.visited,
            );
            if let Some(fault) = self.deep_fault {
                return fault.or(end, visited);
            }
            if !matches!(end, End::Paused) || visited < self.next_turn {
                return end;
            }
            self.next_turn = match self.scout.run_rounds(self.allowance(visited)) {
                End::Paused => visited + visited / 2 + 1,
                End::Fault(fault) => {
                    let tuning = self.main.setting.query.tuning;
                    self.deep_fault
                        .insert(DeepFault::new(fault, visited, tuning))
                        .due
                }
                // The exhaustive search meets that too, if it matters.
                _ => u64::MAX,
            };
            if self.main.settle(self.scout.summary().settled) {
                return End::Settled;
            }
            if visited >= pause_at {
                return End::Paused;
            }
        }
    }

    fn statistics(&self) -> Statistics {
        Statistics {
            scouted: self.scout.summary().statistics.visited,
            ..self.main.summary().statistics
        }
    }

    fn finish(self, end: End) -> Findings {
        let listener = self
            .main
            .setting
            .query
            .listener
            .filter(|_| self.main.survey.announces);
        match (end, listener) {
            (End::Exhausted, Some(tell)) => {
                tell(Event::Decided(Verdict::Unreachable, self.statistics()))
            }
            (End::Settled, Some(tell)) => {
                tell(Event::Decided(Verdict::Reachable, self.statistics()))
            }
            _ => {}
        }
        let seen = self.scout.into_findings(End::Paused);
        let mut findings = self.main.into_findings(end);
        findings.path_to_fault = findings.path_to_fault.or(seen.path_to_fault);
        for (find, seen) in findings.finds.iter_mut().zip(seen.finds) {
            if seen.is_settled() && !find.is_settled() {
                *find = seen;
            }
        }
        findings
    }
}
