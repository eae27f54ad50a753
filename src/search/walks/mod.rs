//! Walks: single runs on exact valuations, in the hope that one meets a goal.
//!
//! A walk stores nothing, so it gets through long stretches in which one step in many is right and
//! zones multiply. It is a real run, so a goal that it meets is met; it proves nothing else.

mod point;
mod walk;

use super::distance::Distances;
use super::goals::{Find, Goal, Score};
use super::parallel::partition::Sample;
use super::setting::Setting;
use crate::clock::{Atom, Decision, Formula};
use crate::limits::Stop;
use crate::model::{Machine, Word};
use crate::run::Path;
use point::TooLarge;
use std::ops::ControlFlow;
use std::rc::Rc;
use walk::{Habit, Outlook, Walk};

/// Walks begin in the first so many initial states.
const MAX_BEGINNINGS: usize = 64;
/// The most effort that goes into a sample.
const MAX_SAMPLING: u64 = 1 << 20;
/// Each beacon costs a pass over the model.
const MAX_BEACONS: usize = 256;
/// The steps after which a walk is given up: at first, and at most.
const LENGTHS: (usize, usize) = (256, 1 << 20);

/// Each habit gets one part in so many of the work. Its limit on a walk's length grows by so much each
/// time that it is met: most where little is left to chance, so that starting again brings little.
const HABITS: [(Habit, u64, usize); 4] = [
    (Habit::Greedy, 2, 64),
    (Habit::Punctual, 6, 8),
    (Habit::Curious, 6, 8),
    (Habit::Random, 6, 8),
];

/// The walks of one habit, one after the other.
struct Series<'a> {
    walk: Walk<'a>,
    seed: u64,
    /// The steps taken, unless the walk is over.
    length: Option<usize>,
    limit: usize,
}

pub(super) struct Walks<'a> {
    setting: &'a Setting<'a>,
    goals: &'a [Goal<'a>],
    initial: Vec<Vec<Word>>,
    series: Vec<Series<'a>>,
    begun: u64,
    tested: Vec<Atom>,
    pub finds: Vec<Find<Option<Path>>>,
    /// A bit for each goal that has been met, by a walk or otherwise.
    pub settled: u64,
    pub steps: u64,
}

impl<'a> Walks<'a> {
    pub(super) fn new(setting: &'a Setting<'a>, goals: &'a [Goal<'a>]) -> Self {
        let (machine, initial) = (setting.machine, beginnings(setting.machine));
        let beacons = goals
            .iter()
            .flat_map(|goal| goal.condition.beacons(machine));
        let beacons: Vec<_> = beacons.take(MAX_BEACONS).collect();
        let slopes: Rc<[_]> = Distances::to(machine, &beacons).slopes(machine).into();

        let series = |(habit, _, _)| Series {
            walk: Walk::new(machine, habit, slopes.clone()),
            seed: 0,
            length: None,
            limit: if setting.query.tuning.eager {
                2
            } else {
                LENGTHS.0
            },
        };
        Self {
            setting,
            goals,
            series: HABITS
                .into_iter()
                .filter(|_| !initial.is_empty())
                .map(series)
                .collect(),
            initial,
            begun: 0,
            tested: Vec::new(),
            finds: vec![Find::Nothing { hidden: false }; goals.len()],
            settled: 0,
            steps: 0,
        }
    }

    fn is_open(&self, goal: usize) -> bool {
        self.settled >> goal & 1 == 0 && self.goals[goal].measure.is_none()
    }

    /// Walks until it has spent `effort` in all, or nothing is left to find.
    pub(super) fn run(&mut self, effort: u64) {
        for (series, (_, parts, _)) in (0..self.series.len()).zip(HABITS) {
            let share = effort.div_ceil(parts);
            while self.series[series].walk.effort < share
                && (0..self.goals.len()).any(|goal| self.is_open(goal))
                && (self.setting.query.stop.check_sometimes(self.steps as usize)).is_ok()
            {
                if !matches!(self.advance(series), Ok(true)) {
                    self.series[series].length = None;
                }
            }
        }
    }

    /// Begins a walk or takes one step of it, and says whether it goes on.
    fn advance(&mut self, number: usize) -> Result<bool, TooLarge> {
        let series = &mut self.series[number];
        self.steps += 1;
        let Some(length) = series.length else {
            self.begun += 1;
            (series.seed, series.length) = (self.begun, Some(0));
            return series.walk.begin(&self.initial, series.seed);
        };
        let outlook = series.walk.look()?;
        let deadlocked = match outlook {
            Outlook::Unsure => None,
            _ => Some(matches!(outlook, Outlook::Deadlock)),
        };
        self.try_goals(number, length, deadlocked);
        let Outlook::Step(delay) = outlook else {
            return Ok(false);
        };
        self.series[number].walk.wait(delay)?;
        if delay > 0 && !self.tested.is_empty() {
            self.try_goals(number, length, Some(false));
        }
        let series = &mut self.series[number];
        if length == series.limit {
            series.limit = LENGTHS.1.min(HABITS[number].2 * length);
            return Ok(false);
        }
        series.length = Some(length + 1);
        series.walk.take().map(|()| true)
    }

    fn try_goals(&mut self, number: usize, length: usize, deadlocked: Option<bool>) {
        let machine = self.setting.machine;
        self.tested.clear();
        for goal in 0..self.goals.len() {
            if !self.is_open(goal) {
                continue;
            }
            let (walk, mut is_sure) = (&self.series[number].walk, true);
            let mut deadlock = |_| {
                is_sure = deadlocked.is_some();
                Formula::Constant(deadlocked == Some(true))
            };
            // A fault of the query is left to the exhaustive search.
            let condition = self.goals[goal].condition;
            let formula = condition.at(machine, &walk.state, &mut self.tested, &mut deadlock);
            let truth = formula.map(|formula| formula.decide(&|atom| walk.point.holds(atom).ok()));
            if is_sure && truth == Ok(Decision::Known(true)) {
                let series = &self.series[number];
                let path = || retrace(series, &self.initial, length);
                self.finds[goal] = Find::Met {
                    at: self.setting.keeps_paths.then(path).flatten(),
                    score: Score::Infinite,
                    hidden: false,
                };
                self.settled |= 1 << goal;
            }
        }
    }
}

/// The states along some random runs.
pub(super) fn sample(machine: &Machine, (runs, length): (u64, usize), stop: &Stop) -> Sample {
    let initial = beginnings(machine);
    let mut walk = Walk::new(machine, Habit::Random, vec![0; machine.edges.len()].into());
    let run = |seed| {
        let (mut states, mut goes_on) = (Vec::new(), walk.begin(&initial, seed).unwrap_or(false));
        while goes_on
            && states.len() < length
            && walk.effort < MAX_SAMPLING
            && stop.check_sometimes(states.len()).is_ok()
        {
            states.push(walk.state.clone());
            goes_on = matches!(walk.look(), Ok(Outlook::Step(delay)) if walk.wait(delay).and_then(|()| walk.take()).is_ok());
        }
        states
    };
    (0..runs).filter(|_| !initial.is_empty()).map(run).collect()
}

fn beginnings(machine: &Machine) -> Vec<Vec<Word>> {
    let mut initial = Vec::new();
    let _ = machine.initial_states(|state| {
        initial.push(state.to_vec());
        match initial.len() {
            MAX_BEGINNINGS => ControlFlow::Break(()),
            _ => ControlFlow::Continue(()),
        }
    });
    initial
}

/// The first `length` steps of the current walk of `series`, which its seed gives again.
fn retrace(series: &Series, initial: &[Vec<Word>], length: usize) -> Option<Path> {
    let mut walk = series.walk.twin();
    walk.begin(initial, series.seed).ok()?;
    let mut path = Path {
        initial: walk.state.clone(),
        steps: Vec::new(),
    };
    for _ in 0..length {
        let Ok(Outlook::Step(delay)) = walk.look() else {
            return None;
        };
        let step = walk.chosen();
        path.steps.push((step.edges.clone(), step.variant()));
        walk.wait(delay).and_then(|()| walk.take()).ok()?;
    }
    Some(path)
}
