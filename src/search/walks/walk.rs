//! One run on exact valuations, extended a step at a time by a rule of thumb.

use super::landmarks::Landmark;
use super::point::{Point, TooLarge, Window};
use crate::clock::Atom;
use crate::intern::hash_of;
use crate::model::{CompiledPredicate, EdgeId, Invariant, Machine, Step, Stepper, Word};
use crate::search::Tuning;
use fastrand::Rng;
use std::cell::Cell;
use std::ops::ControlFlow;
use std::rc::Rc;

/// A choosy walk draws one of these for each edge, and puts it first once in 2 to that power times.
const SHYNESS: [u32; 4] = [0, 0, 3, 5];

/// How a walk chooses among the enabled steps. Chance decides what the rule leaves open.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Habit {
    /// The earliest of those that lead no further from the goal's locations and values.
    Greedy,
    /// The earliest, which misses no deadline.
    Punctual,
    /// The one whose edges it has taken least often, as early or as late as it can.
    Curious,
    /// Any, at either end of its window or in between.
    Random,
    /// The same, but it shuns some edges for most of the time, and so can wait for their moment.
    Choosy,
}

/// What a walk can do in its state.
pub(super) enum Outlook {
    /// It can take the [chosen](Walk::chosen) step after this delay.
    Step(i64),
    Deadlock,
    /// The steps that are left, if any, have a fault or lie between two ticks.
    Unsure,
}

impl Outlook {
    pub(super) fn delay(&self) -> Option<i64> {
        match *self {
            Self::Step(delay) => Some(delay),
            _ => None,
        }
    }
}

struct Candidate {
    /// The least goes first.
    rank: (bool, bool, i64, i64, u32),
    window: Window,
    step: usize,
}

pub(super) struct Walk<'a> {
    machine: &'a Machine<'a>,
    habit: Habit,
    tuning: Tuning,
    /// Per edge, how much further from the goal it leads.
    slopes: Rc<[i64]>,
    /// The goal whose tests a greedy walk tries to pass.
    pub aim: Option<&'a CompiledPredicate>,
    stepper: Stepper<'a>,
    seed: u64,
    random: Rng,
    pub state: Vec<Word>,
    pub point: Point,
    /// The delays that the invariant of `state` allows.
    allowed: Window,
    taken: Vec<u32>,
    /// Per edge, when it was last taken and how often at that time.
    repeats: Vec<(u64, u32)>,
    /// How often time has passed.
    instant: u64,
    /// An edge that has been taken this often at one instant goes last, so that time can pass.
    tolerance: u32,
    steps: Vec<Step>,
    candidates: Vec<Candidate>,
    chosen: usize,
    /// The invariant of the chosen step's target.
    invariant: Vec<Atom>,
    /// How much further from the goal's locations it is than it began.
    height: i64,
    /// The least that any of its runs has had of that and its gap together, and the effort by then.
    pub record: (i64, u64),
    /// A step that can be taken in `state`, and runs into a fault.
    pub faulty: Option<Step>,
    /// About one for each step that it has looked at.
    pub effort: u64,
}

impl<'a> Walk<'a> {
    pub(super) fn new(
        machine: &'a Machine<'a>,
        tuning: Tuning,
        habit: Habit,
        slopes: Rc<[i64]>,
    ) -> Self {
        Self {
            machine,
            habit,
            tuning,
            faulty: None,
            height: 0,
            record: (i64::MAX, 0),
            slopes,
            aim: None,
            stepper: Stepper::new(machine),
            seed: 0,
            random: Rng::with_seed(0),
            state: Vec::new(),
            point: Point::default(),
            allowed: Window::NOW,
            taken: vec![0; machine.edges.len()],
            repeats: vec![(0, 0); machine.edges.len()],
            instant: 0,
            tolerance: 0,
            steps: Vec::new(),
            candidates: Vec::new(),
            chosen: 0,
            invariant: Vec::new(),
            effort: 0,
        }
    }

    /// Another walk of the same habit.
    pub(super) fn twin(&self) -> Self {
        Self::new(self.machine, self.tuning, self.habit, self.slopes.clone())
    }

    /// The seed decides all that follows.
    fn forget(&mut self, seed: u64) {
        self.seed = seed;
        self.random.seed(seed);
        self.effort += 1 + self.taken.len() as u64 / 64;
        self.taken.fill(0);
        self.height = 0;
        self.instant += 1;
        self.tolerance = [1, 1, 16, 256][self.random.usize(..4)];
    }

    /// Goes on from where an earlier walk has been.
    pub(super) fn resume(&mut self, landmark: &Landmark, seed: u64) -> Result<bool, TooLarge> {
        self.forget(seed);
        self.state.clone_from(&landmark.state);
        self.point.clone_from(&landmark.point);
        self.arrive()
    }

    /// Begins anew in one of the `initial` states, if its invariant allows.
    pub(super) fn begin(&mut self, initial: &[Vec<Word>], seed: u64) -> Result<bool, TooLarge> {
        self.forget(seed);
        self.state
            .clone_from(&initial[self.random.u64(..initial.len() as u64) as usize]);
        self.point.reset(self.machine.dimension);
        self.arrive()
    }

    fn arrive(&mut self) -> Result<bool, TooLarge> {
        let is_sound = self.machine.invariant(&self.state, &mut self.invariant) == Invariant::True;
        let invariant = self.invariant.iter().copied();
        let holds = is_sound && !self.point.narrow(Window::NOW, invariant)?.is_empty();
        self.enter()?;
        Ok(holds)
    }

    fn enter(&mut self) -> Result<(), TooLarge> {
        self.allowed = match self.machine.lets_time_pass(&self.state) {
            true => (self.point).narrow(Window::ANY, self.invariant.iter().copied())?,
            false => Window::NOW,
        };
        Ok(())
    }

    /// Lists the steps whose guards some allowed delay meets, and says whether that is all of them.
    fn gather(&mut self) -> Result<bool, TooLarge> {
        let (point, allowed, asked) = (&self.point, self.allowed, Cell::new(0));
        let may_hold = |atoms: &[Atom]| {
            asked.set(asked.get() + 1);
            !(point.narrow(allowed, atoms.iter().copied())).is_ok_and(Window::is_empty)
        };
        let (machine, aim) = (
            self.machine,
            self.aim.filter(|_| self.habit == Habit::Greedy),
        );
        let gap = |state: &[Word]| Some(aim?.nearness(machine, state)?.gap);
        let (mut seen, own_gap) = (0, gap(&self.state));
        let height = self.height.saturating_add_unsigned(own_gap.unwrap_or(0));
        if height < self.record.0 {
            self.record = (height, self.effort);
        }
        self.candidates.clear();
        self.faulty = None;
        let ended = self.stepper.steps_where(&self.state, may_hold, |step| {
            seen += 1;
            let guard = step.guard.iter().chain(&step.non_negative).copied();
            let window = match point.narrow(allowed, guard) {
                Ok(window) if seen <= self.tuning.steps_per_look() => window,
                _ => return ControlFlow::Break(()),
            };
            if window.is_empty() {
                return ControlFlow::Continue(());
            } else if step.fault.is_some() {
                self.faulty.get_or_insert_with(|| step.clone());
                return ControlFlow::Continue(());
            }
            let slope: i64 = step.edges.iter().map(|e| self.slopes[e.index()]).sum();
            let taken = step.edges.iter().map(|&edge| self.taken[edge]).min();
            let (time, chance) = (window.earliest(), self.random.u32(..));
            let is_worn = |&edge: &EdgeId| self.repeats[edge] >= (self.instant, self.tolerance);
            let dawdles = time == 0 && step.edges.iter().all(is_worn);
            let rank = match self.habit {
                Habit::Greedy => {
                    let slope =
                        slope + own_gap.and_then(|_| gap(&step.target)).cmp(&own_gap) as i64;
                    (dawdles, slope > 0, time, slope, chance)
                }
                Habit::Punctual => (dawdles, false, time, 0, chance),
                Habit::Curious => (false, false, taken.unwrap_or(0).into(), 0, chance),
                Habit::Random => (false, false, 0, 0, chance),
                Habit::Choosy => {
                    let shyness = SHYNESS
                        [hash_of(&[self.seed, step.edges[0].index() as u64]) as usize >> 8 & 3];
                    (false, self.random.u32(..1 << shyness) > 0, 0, 0, chance)
                }
            };
            let position = self.candidates.len();
            match self.steps.get_mut(position) {
                Some(spare) => spare.copy_from(step),
                None => self.steps.push(step.clone()),
            }
            self.candidates.push(Candidate {
                rank,
                window,
                step: position,
            });
            ControlFlow::Continue(())
        });
        let each = 1 + u64::from(own_gap.is_some());
        self.effort +=
            1 + each * seen as u64 + (asked.get() + self.machine.processes.len() as u64) / 4;
        Ok(self.faulty.is_none() && ended.is_continue())
    }

    /// Chooses the next step and its delay.
    pub(super) fn look(&mut self) -> Result<Outlook, TooLarge> {
        let mut is_sure = self.gather()?;
        // The target's invariant is costly, so it is only read for the step that would be taken.
        while let Some(best) = (0..self.candidates.len()).min_by_key(|&k| self.candidates[k].rank) {
            let Candidate { window, step, .. } = self.candidates.swap_remove(best);
            let Step { target, update, .. } = &self.steps[step];
            self.effort += 1 + (self.machine.processes.len() + self.candidates.len()) as u64 / 8;
            let truth = self.machine.invariant(target, &mut self.invariant);
            if truth == Invariant::False {
                continue;
            }
            let before = self.invariant.iter().map(|&atom| update.inverse(atom));
            let window = self.point.narrow(window, before)?;
            if window.is_empty() {
                continue;
            }
            is_sure = false;
            let patience = 1 << self.random.u32(..12);
            let (earliest, latest) = (window.earliest(), window.latest(patience));
            if truth == Invariant::True && earliest <= latest {
                self.chosen = step;
                return Ok(Outlook::Step(match (self.habit, self.random.u32(..8)) {
                    (Habit::Greedy | Habit::Punctual, _) | (_, 0..4) => earliest,
                    (Habit::Random | Habit::Choosy, 4) => self.random.i64(earliest..=latest),
                    _ => latest,
                }));
            }
        }
        Ok(if is_sure {
            Outlook::Deadlock
        } else {
            Outlook::Unsure
        })
    }

    pub(super) fn chosen(&self) -> &Step {
        &self.steps[self.chosen]
    }

    pub(super) fn wait(&mut self, delay: i64) -> Result<(), TooLarge> {
        self.instant += u64::from(delay > 0);
        self.point.wait(delay)
    }

    /// Takes the chosen step, once its delay has passed.
    pub(super) fn take(&mut self) -> Result<(), TooLarge> {
        let step = &self.steps[self.chosen];
        for &edge in &step.edges {
            self.taken[edge] += 1;
            self.height = self.height.saturating_add(self.slopes[edge.index()]);
            let (instant, times) = self.repeats[edge];
            self.repeats[edge] = (
                self.instant,
                if instant == self.instant {
                    times + 1
                } else {
                    1
                },
            );
        }
        self.state.clone_from(&step.target);
        self.point.update(&step.update)?;
        self.enter()
    }
}
