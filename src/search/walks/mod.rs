//! Walks: single runs on exact valuations, in the hope that one meets a goal.
//!
//! A walk stores next to nothing, so it gets through long stretches in which one step in many is right and
//! zones multiply. It is a real run, so a goal that it meets is met; it proves nothing else.

mod landmarks;
mod point;
mod walk;

use super::distance::Distances;
use super::goals::{Find, Goal, Score};
use super::parallel::partition::Sample;
use super::setting::Setting;
use super::{Optimisation, Query};
use crate::clock::{Atom, Decision, Formula};

use crate::intern::hash_of;
use crate::model::{Fault, Machine, Word};
use crate::run::Path;
use landmarks::{Landmarks, Leg};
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
/// No walk takes more steps.
const MAX_LENGTH: usize = 1 << 20;

/// Each habit gets one part in so many of the work. Its limit on a walk's length grows by so much each
/// time that it is met: most where little is left to chance, so that starting again brings little.
const HABITS: [(Habit, u64, usize); 4] = [
    (Habit::Greedy, 2, 64),
    (Habit::Punctual, 6, 8),
    (Habit::Curious, 6, 8),
    (Habit::Random, 6, 8),
];

/// The walks from landmarks get a further part of that work.
const LANDMARK_PARTS: u64 = 8;
/// Walks that get somewhere earn more: so much effort for each landmark, or else so many times what
/// it took them to come nearest to the goal.
const EARNINGS: (u64, u64) = (2048, 2);
/// They never earn more than so many times the work of all walks.
const MAX_EARNINGS: u64 = 16;

/// The walks of one habit, one after the other.
struct Series<'a> {
    walk: Walk<'a>,
    parts: u64,
    /// By how much `limit` grows. `None` if the walks begin at landmarks, whose use decides that.
    growth: Option<usize>,
    /// The current walk so far, unless it is over.
    leg: Option<Leg>,
    limit: usize,
}

pub(super) struct Walks<'a> {
    setting: &'a Setting<'a>,
    goals: &'a [Goal<'a>],
    initial: Vec<Vec<Word>>,
    series: Vec<Series<'a>>,
    begun: u64,
    landmarks: Landmarks,
    tested: Vec<Atom>,
    pub finds: Vec<Find<Option<Path>>>,
    /// A bit for each goal that has been met, by a walk or otherwise.
    pub settled: u64,
    pub steps: u64,
    /// The first that a walk has met, with the run into it.
    pub fault: Option<(Fault, Option<Path>)>,
}

impl<'a> Walks<'a> {
    pub(super) fn new(setting: &'a Setting<'a>, goals: &'a [Goal<'a>]) -> Self {
        let (machine, initial) = (setting.machine, beginnings(setting.machine));
        let beacons = goals
            .iter()
            .flat_map(|goal| goal.condition.beacons(machine));
        let beacons: Vec<_> = beacons.take(MAX_BEACONS).collect();
        let slopes: Rc<[_]> = Distances::to(machine, &beacons).slopes(machine).into();

        let tuning = setting.query.tuning;
        let has_tests = |goal: &Goal| {
            let nearness = |state: &Vec<Word>| goal.condition.predicate()?.nearness(machine, state);
            initial.first().and_then(nearness).is_some()
        };
        let resuming = (tuning.uses(Optimisation::Landmarks) && goals.iter().any(has_tests))
            .then_some((Habit::Choosy, LANDMARK_PARTS, None));
        let fresh = HABITS.map(|(habit, parts, growth)| (habit, parts, Some(growth)));
        let series = |(habit, parts, growth)| Series {
            walk: Walk::new(machine, tuning, habit, slopes.clone()),
            parts,
            growth,
            leg: None,
            limit: tuning.walk_lengths().0,
        };
        Self {
            setting,
            goals,
            series: (resuming.into_iter().chain(fresh))
                .filter(|_| !initial.is_empty())
                .map(series)
                .collect(),
            initial,
            landmarks: Landmarks::default(),
            fault: None,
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

    fn share(&self, series: usize, effort: u64) -> u64 {
        let series = &self.series[series];
        let earned = match series.growth {
            None => EARNINGS.0 * self.landmarks.all.len() as u64,
            Some(_) => EARNINGS.1 * series.walk.record.1,
        };
        let most = if self.setting.query.tuning.eager {
            effort
        } else {
            effort * MAX_EARNINGS
        };
        effort.div_ceil(series.parts).max(earned.min(most))
    }

    /// Walks until it has spent `effort` in all, or nothing is left to find.
    pub(super) fn run(&mut self, effort: u64) {
        for series in 0..self.series.len() {
            while self.series[series].walk.effort < self.share(series, effort)
                && (0..self.goals.len()).any(|goal| self.is_open(goal))
                && (self.setting.query.stop.check_sometimes(self.steps as usize)).is_ok()
            {
                if !matches!(self.advance(series), Ok(true)) {
                    self.series[series].leg = None;
                }
            }
        }
    }

    fn begin(&mut self, number: usize) -> Result<bool, TooLarge> {
        let open = Vec::from_iter((0..self.goals.len()).filter(|&goal| self.is_open(goal)));
        let aim = open[hash_of(&[self.begun]) as usize % open.len()];
        let series = &mut self.series[number];
        let mut from = None;
        if series.growth.is_none() {
            from = self.landmarks.next(self.settled);
            let uses = from.map_or(1, |id| self.landmarks.all[id].uses);
            let unit = self.setting.query.tuning.walk_lengths().1;
            series.limit = unit * uses.isqrt() as usize;
        }
        self.begun += 1;
        let leg = *series.leg.insert(Leg {
            from,
            aim,
            seed: self.begun,
            length: 0,
        });
        set_out(
            &mut series.walk,
            leg,
            (self.goals, &self.initial, &self.landmarks),
        )
    }

    /// Begins a walk or takes one step of it, and says whether it goes on.
    fn advance(&mut self, number: usize) -> Result<bool, TooLarge> {
        self.steps += 1;
        let Some(leg) = self.series[number].leg else {
            return self.begin(number);
        };
        if self.series[number].growth.is_none() {
            self.note_landmarks(number, leg);
        }
        let outlook = self.series[number].walk.look()?;
        if self.fault.is_none() {
            self.note_fault(number, leg);
        }
        let deadlocked = match outlook {
            Outlook::Unsure => None,
            _ => Some(matches!(outlook, Outlook::Deadlock)),
        };
        self.try_goals(number, leg, deadlocked);
        let Some(delay) = outlook.delay() else {
            return Ok(false);
        };
        self.series[number].walk.wait(delay)?;
        if delay > 0 && !self.tested.is_empty() {
            self.try_goals(number, leg, Some(false));
        }
        let series = &mut self.series[number];
        if leg.length == series.limit {
            series.limit = MAX_LENGTH.min(series.growth.unwrap_or(1) * leg.length);
            return Ok(false);
        }
        series.leg = Some(Leg {
            length: leg.length + 1,
            ..leg
        });
        series.walk.take().map(|()| true)
    }

    fn note_landmarks(&mut self, number: usize, leg: Leg) {
        for goal in 0..self.goals.len() {
            let (walk, predicate) = (
                &self.series[number].walk,
                self.goals[goal].condition.predicate(),
            );
            let nearness = predicate
                .filter(|_| self.is_open(goal))
                .and_then(|predicate| predicate.nearness(self.setting.machine, &walk.state));
            if let Some(nearness) = nearness {
                self.landmarks
                    .note(goal, nearness, (&walk.state, &walk.point), leg);
            }
        }
    }

    fn note_fault(&mut self, number: usize, leg: Leg) {
        if let Some(step) = &self.series[number].walk.faulty {
            let mut path = self.retrace(number, leg);
            (path.iter_mut())
                .for_each(|path| path.steps.push((step.edges.clone(), step.variant())));
            self.fault = step.fault.map(|fault| (fault, path));
        }
    }

    /// The run to the end of `last`, if paths are kept.
    fn retrace(&self, number: usize, last: Leg) -> Option<Path> {
        let mut walk = self
            .setting
            .keeps_paths
            .then(|| self.series[number].walk.twin())?;
        let (mut initial, mut steps) = (None, Vec::new());
        for leg in self.landmarks.route(last) {
            set_out(&mut walk, leg, (self.goals, &self.initial, &self.landmarks)).ok()?;
            initial.get_or_insert_with(|| walk.state.clone());
            for _ in 0..leg.length {
                let delay = walk.look().ok()?.delay()?;
                steps.push((walk.chosen().edges.clone(), walk.chosen().variant()));
                walk.wait(delay).and_then(|()| walk.take()).ok()?;
            }
        }
        initial.map(|initial| Path { initial, steps })
    }

    fn try_goals(&mut self, number: usize, leg: Leg, deadlocked: Option<bool>) {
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
                self.finds[goal] = Find::Met {
                    at: self.retrace(number, leg),
                    score: Score::Infinite,
                    hidden: false,
                };
                self.settled |= 1 << goal;
            }
        }
    }
}

/// The states along some random runs.
pub(super) fn sample(machine: &Machine, query: &Query) -> Sample {
    let ((runs, length), stop) = (query.tuning.sample(), &query.stop);
    let initial = beginnings(machine);
    let mut walk = Walk::new(
        machine,
        query.tuning,
        Habit::Random,
        vec![0; machine.edges.len()].into(),
    );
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

/// Puts `walk` at the beginning of `leg`, and says whether a run may be there.
fn set_out<'a>(
    walk: &mut Walk<'a>,
    leg: Leg,
    (goals, initial, landmarks): (&[Goal<'a>], &[Vec<Word>], &Landmarks),
) -> Result<bool, TooLarge> {
    walk.aim = goals[leg.aim].condition.predicate();
    match leg.from {
        Some(id) => walk.resume(&landmarks.all[id], leg.seed),
        None => walk.begin(initial, leg.seed),
    }
}
