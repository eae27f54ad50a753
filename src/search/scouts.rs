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
use super::{Event, Keep, Optimisation, Order, Statistics, Verdict};
use crate::zone::Width;

/// The scout gets one visit for this many of the other search.
pub(super) const SCOUT_SHARE: u64 = 16;

pub(super) struct Scouted<'a, B> {
    main: Search<'a, B>,
    scout: Search<'a, B>,
    /// The count of the exhaustive search at which the scout has its next turn.
    next_turn: u64,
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
            // Small models keep the shortest runs that breadth first gives.
            next_turn: if scouts {
                tuning.first_scouting()
            } else {
                u64::MAX
            },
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
            if !matches!(end, End::Paused) || visited < self.next_turn {
                return end;
            }
            // Whatever else ends the scout, the exhaustive search meets too if it matters.
            let goes_on = matches!(
                self.scout.run_rounds(visited / SCOUT_SHARE + 1),
                End::Paused
            );
            self.next_turn = if goes_on {
                visited + visited / 2 + 1
            } else {
                u64::MAX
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
        let seen = self.scout.into_findings(End::Paused).finds;
        let mut findings = self.main.into_findings(end);
        for (find, seen) in findings.finds.iter_mut().zip(seen) {
            if seen.is_settled() && !find.is_settled() {
                *find = seen;
            }
        }
        findings
    }
}
