//! A depth-first search and walks beside the exhaustive search, which find deep goals much sooner.
//!
//! A run is real whatever found it, so a goal that they settle is settled. All else comes from the
//! exhaustive search. They take turns by counted work, so counts repeat.

use super::driver::Run;
use super::end::End;
use super::engine::{STACK_BYTES, Search};
use super::findings::Findings;
use super::goals::Survey;
use super::setting::Setting;
use super::walks::Walks;
use super::{Event, Keep, Optimisation, Order, Statistics, Tuning, Verdict};
use crate::limits::Reason;
use crate::model::Fault;
use crate::zone::Width;

/// The scout gets one part of work for this many of the other search, and so do the walks.
pub(super) const SCOUT_SHARE: u64 = 32;
/// How many times as many nodes the other search may visit once the scout, or a walk, has met a fault.
/// A walk gets so deep so soon that an answer may well lie between.
const PATIENCE: [u64; 2] = [4, 16];
/// After so many nodes it is first seen whether they are large.
const FIRST_LOOK: u64 = 4;
/// How many nodes the scout visits between two looks at its work, at most.
const SCOUT_STRIDE: u64 = 64;

/// The exhaustive search has stalled once it has worked this many times as long as it took to find its
/// discrete states. The walks then get half as much as its further work.
const STALL: u64 = 4;
/// A stalled search may yet end in a proof, so what the walks gain by it is bounded.
const MAX_STALL_EFFORT: u64 = 1 << 22;

/// A fault that a scout or a walk has met. Many models have one at a depth that nobody cares about, such as
/// a counter that overflows, so the other search gets a while longer to find an answer first.
#[derive(Clone, Copy)]
pub(super) struct DeepFault {
    fault: Fault,
    /// The count of the other search at which the fault is reported.
    pub due: u64,
}

impl DeepFault {
    pub(super) fn new(fault: Fault, visited: u64, tuning: Tuning) -> Self {
        Self::with_patience(PATIENCE[0], fault, visited, tuning)
    }

    fn with_patience(patience: u64, fault: Fault, visited: u64, tuning: Tuning) -> Self {
        let due = visited
            .saturating_mul(patience)
            .saturating_add(tuning.grace());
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
    /// Whether the scout has more to do.
    scouts: bool,
    /// Made at their first turn.
    walks: Option<Walks<'a>>,
    /// The count of the exhaustive search at which the others have their next turn.
    next_turn: u64,
    /// Its discrete states, and its effort when it was first seen to have so many.
    discovered: (u64, u64),
    deep_fault: Option<DeepFault>,
}

impl<'a, B: Width> Scouted<'a, B> {
    pub(super) fn new(
        setting: &'a Setting<'a>,
        scouting: &'a Setting<'a>,
        survey: &'a Survey<'a>,
    ) -> Self {
        let tuning = setting.query.tuning;
        let scouts = tuning.uses(Optimisation::Scouting);
        let shares = (scouts || tuning.uses(Optimisation::Walking))
            && setting.order == Order::BreadthFirst
            && setting.keep < Keep::Graph
            && (survey.expects_fault || survey.goals.iter().any(|goal| goal.measure.is_none()));
        Self {
            main: Search::new(setting, survey),
            scout: Search::new(scouting, survey),
            scouts,
            walks: None,
            discovered: (0, 0),
            deep_fault: None,
            next_turn: if shares {
                tuning.first_scouting().0.min(FIRST_LOOK)
            } else {
                u64::MAX
            },
        }
    }

    /// How much work the scout, or the walks, may have done. Eager ones get ahead, so that they can end first.
    fn allowance(&self) -> u64 {
        let main = self.main.summary();
        match self.main.setting.query.tuning.eager {
            true => 2 * main.effort + 8,
            false => main.effort / SCOUT_SHARE + 1,
        }
    }

    /// Looks aside when the exhaustive search has `visited` so many nodes, and notes any fault.
    fn take_turn(&mut self, visited: u64) {
        let (end, tuning) = (self.look_aside(), self.main.setting.query.tuning);
        // The exhaustive search meets any other end too, if it matters.
        self.scouts = matches!(end, Some(End::Paused));
        let walked = self.walks.as_ref().and_then(|walks| walks.fault.as_ref());
        if let Some(End::Fault(fault)) = end {
            self.deep_fault = Some(DeepFault::new(fault, visited, tuning));
        } else if let (None, Some(&(fault, _))) = (self.deep_fault, walked) {
            self.deep_fault = Some(DeepFault::with_patience(
                PATIENCE[1],
                fault,
                visited,
                tuning,
            ));
        }
    }

    /// Gives the scout and the walks their turn, side by side if there are threads. Returns how the scout's ended.
    fn look_aside(&mut self) -> Option<End> {
        let (main, setting, allowance) =
            (self.main.summary(), self.scout.setting, self.allowance());
        let (goals, tuning) = (self.main.survey.goals, setting.query.tuning);
        let stalled = main.effort.saturating_sub(STALL * self.discovered.1) / 2;
        let mut walk = || {
            if tuning.uses(Optimisation::Walking) {
                let walks = self.walks.get_or_insert_with(|| Walks::new(setting, goals));
                walks.settled |= main.settled;
                walks.run(allowance + stalled.min(MAX_STALL_EFFORT));
            }
        };
        let mut scout = || self.scouts.then(|| advance(&mut self.scout, allowance));
        if self.main.setting.threads > 1 {
            let aside = std::thread::scope(|scope| {
                let scout = std::thread::Builder::new()
                    .stack_size(STACK_BYTES)
                    .spawn_scoped(scope, &mut scout)
                    .ok()?;
                walk();
                Some(
                    scout
                        .join()
                        .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
                )
            });
            if let Some(end) = aside {
                return end;
            }
        }
        walk();
        scout()
    }
}

/// Lets the scout go on until it has spent `allowance` in all.
fn advance<B: Width>(scout: &mut Search<B>, allowance: u64) -> End {
    let stride = if scout.setting.query.tuning.eager {
        2
    } else {
        SCOUT_STRIDE
    };
    loop {
        let so_far = scout.summary();
        if so_far.effort >= allowance {
            return End::Paused;
        }
        let visited = so_far.statistics.visited;
        let affordable = (allowance - so_far.effort).saturating_mul(visited) / (so_far.effort + 1);
        match scout.run_rounds(visited + affordable.clamp(1, stride)) {
            End::Paused => {}
            end => return end,
        }
    }
}

impl<B: Width> Run for Scouted<'_, B> {
    type Findings = Findings;

    fn run(&mut self, pause_at: u64) -> End {
        loop {
            let due = self.deep_fault.map_or(u64::MAX, |fault| fault.due);
            let end = self.main.run_rounds(pause_at.min(self.next_turn).min(due));
            let visited = self.main.summary().statistics.visited;
            let end = self.deep_fault.map_or(end, |fault| fault.or(end, visited));
            if !matches!(end, End::Paused) || visited < self.next_turn {
                return end;
            }
            let tuning = self.main.setting.query.tuning;
            let (nodes, effort) = tuning.first_scouting();
            let main = self.main.summary();
            if main.statistics.discrete > self.discovered.0 {
                self.discovered = (main.statistics.discrete, main.effort);
            }
            // Small models keep the shortest runs that breadth first gives.
            if visited < nodes && main.effort < effort {
                self.next_turn = nodes.min(2 * visited);
            } else {
                self.next_turn = visited + visited / 4 + 1;
                self.take_turn(visited);
            }

            let walked = self.walks.as_ref().map_or(0, |walks| walks.settled);
            if self.main.settle(self.scout.summary().settled | walked) {
                return End::Settled;
            }
            if visited >= pause_at {
                return End::Paused;
            }
        }
    }

    fn statistics(&self) -> Statistics {
        Statistics {
            symmetric: self
                .main
                .setting
                .group
                .map_or(0, |group| group.members() as u64),
            scouted: self.scout.summary().statistics.visited,
            walked: self.walks.as_ref().map_or(0, |walks| walks.steps),
            ..self.main.summary().statistics
        }
    }

    fn finish(self, end: End) -> (Findings, Statistics) {
        let (mut statistics, discrete) = (self.statistics(), self.main.count_images());
        if let Some(count) = &discrete {
            statistics.discrete = count.try_into().unwrap_or(u64::MAX);
        }
        let listener = self
            .main
            .setting
            .query
            .listener
            .filter(|_| self.main.survey.announces);
        match (end, listener) {
            (End::Exhausted, Some(tell)) => tell(Event::Decided(Verdict::Unreachable, statistics)),
            (End::Settled, Some(tell)) => tell(Event::Decided(Verdict::Reachable, statistics)),
            _ => {}
        }
        let seen = self.scout.into_findings(End::Paused);
        let mut findings = self.main.into_findings(end);
        findings.discrete = discrete;
        let (walked, fault) = self
            .walks
            .map_or((Vec::new(), None), |walks| (walks.finds, walks.fault));
        findings.path_to_fault =
            (findings.path_to_fault.or(seen.path_to_fault)).or(fault.and_then(|fault| fault.1));
        for others in [seen.finds, walked] {
            for (find, seen) in findings.finds.iter_mut().zip(others) {
                if seen.is_settled() && !find.is_settled() {
                    *find = seen;
                }
            }
        }
        (findings, statistics)
    }
}
