//! What a search looks out for in the zones that it stores.

use super::predicates::Evaluator;
use super::setting::Setting;
use super::store::passed::{Link, StateId};
use super::store::shape::Shape;
use crate::clock::{Atom, ClockId, Formula};
use crate::intern::Catalogue;
use crate::limits::Reason;
use crate::model::{Gauge, Machine, Property, Reading, Word};
use crate::symmetry::Subject;
use crate::zone::{Dbm, Frame, Slot, Splitter, View, Width};
use rustc_hash::FxHashMap;
use std::ops::ControlFlow;

/// The most goals of one search.
pub(crate) const MAX_GOALS: usize = u64::BITS as usize;

/// What to look for among the reachable configurations.
#[derive(Clone, Copy, Default)]
pub(crate) struct Survey<'a> {
    /// The search ends once all are settled, unless there are none.
    pub goals: &'a [Goal<'a>],
    /// Further properties whose atoms must be in G.
    pub also_observed: &'a [&'a dyn Property],
    pub coverage: bool,
    /// All that the goals read, if a search may go on from any image of a node that keeps it.
    pub subjects: Option<&'a [Subject<'a>]>,
    /// Whether its end is a verdict on reachability, to be told at once.
    pub announces: bool,
    /// Whether a fault is known to be reachable, so that it is worth a scout.
    pub expects_fault: bool,
}

/// A configuration to find.
#[derive(Clone, Copy)]
pub(crate) struct Goal<'a> {
    pub condition: &'a dyn Property,
    /// Without one, the first configuration that meets the condition will do.
    pub measure: Option<(&'a dyn Gauge, Direction)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Greatest,
    Least,
}

/// How far a measure gets. For the least value it is that of the negated measure, so greater is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Score {
    Finite { value: i128, attained: bool },
    Infinite,
}

/// What has been found for one goal, at a node that `T` leads to.
#[derive(Clone, Debug)]
pub(crate) enum Find<T> {
    /// With `hidden`, simulation may have hidden a deadlock that meets the condition.
    Nothing {
        hidden: bool,
    },
    Met {
        at: T,
        score: Score,
        hidden: bool,
    },
    /// The condition or the measure cannot be evaluated in a reachable state.
    Faulty(String),
}

impl<T> Find<T> {
    pub(crate) fn is_hidden(&self) -> bool {
        matches!(
            self,
            Self::Nothing { hidden: true } | Self::Met { hidden: true, .. }
        )
    }

    /// Whether nothing can improve on it. A goal without a measure scores infinity.
    pub(crate) fn is_settled(&self) -> bool {
        matches!(
            self,
            Self::Faulty(_)
                | Self::Met {
                    score: Score::Infinite,
                    ..
                }
        )
    }

    /// The better of two. Of equals the first stays.
    pub(crate) fn or(self, other: Self) -> Self {
        let hidden = self.is_hidden() || other.is_hidden();
        let best = match (&self, &other) {
            _ if self.is_settled() => return self,
            (Self::Met { score: own, .. }, Self::Met { score, .. }) if own >= score => self,
            (_, Self::Nothing { .. }) => self,
            _ => other,
        };
        match best {
            Self::Nothing { .. } => Self::Nothing { hidden },
            Self::Met { at, score, .. } => Self::Met { at, score, hidden },
            faulty => faulty,
        }
    }

    pub(crate) fn map<U>(self, change: impl FnOnce(T) -> U) -> Find<U> {
        match self {
            Self::Nothing { hidden } => Find::Nothing { hidden },
            Self::Met { at, score, hidden } => Find::Met {
                at: change(at),
                score,
                hidden,
            },
            Self::Faulty(fault) => Find::Faulty(fault),
        }
    }
}

/// A goal in one discrete state.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Test {
    goal: usize,
    formula: Formula,
    hides: bool,
    /// An error is the fault that a zone runs into if it meets the formula.
    measured: Result<Option<Reading>, String>,
}

/// One thread's watch over the goals.
pub(crate) struct Lookout<'a, B> {
    machine: &'a Machine<'a>,
    goals: &'a [Goal<'a>],
    evaluator: Evaluator<'a, B>,
    tested: Vec<Atom>,
    tests: Catalogue<Vec<Test>>,
    tests_of: FxHashMap<StateId, u32>,
    pub finds: Vec<Find<Link>>,
    /// A bit for each goal that is settled.
    pub settled: u64,
}

impl<'a, B: Width> Lookout<'a, B> {
    pub(crate) fn new(setting: &'a Setting<'a>, goals: &'a [Goal<'a>]) -> Self {
        Self {
            machine: setting.machine,
            goals,
            evaluator: Evaluator::new(setting),
            tested: Vec::new(),
            tests: Catalogue::default(),
            tests_of: FxHashMap::default(),
            finds: vec![Find::Nothing { hidden: false }; goals.len()],
            settled: 0,
        }
    }

    /// Whether there are goals, and `settled` has the bit of each.
    pub(crate) fn has_settled(&self, settled: u64) -> bool {
        !self.goals.is_empty() && settled.count_ones() as usize == self.goals.len()
    }

    /// Whether the zones of a new state have to be looked at.
    #[inline]
    pub(crate) fn admit(&mut self, id: StateId, state: &[Word]) -> Result<bool, Reason> {
        let mut tests = Vec::new();
        self.evaluator.turn_to(state);
        self.tested.clear();
        for (goal, Goal { condition, measure }) in self.goals.iter().enumerate() {
            if self.settled >> goal & 1 == 1 {
                continue;
            }
            let (formula, hides, measured) =
                match self.evaluator.evaluate(*condition, &mut self.tested)? {
                    Ok(value) if value.formula == Formula::FALSE => continue,
                    Ok(value) => {
                        let measured =
                            measure.map(|(measure, _)| measure.read(self.machine, state));
                        (value.formula, value.hides, measured.transpose())
                    }
                    Err(fault) => (Formula::TRUE, false, Err(fault)),
                };
            tests.push(Test {
                goal,
                formula,
                hides,
                measured,
            });
        }
        let matters = !tests.is_empty();
        if matters {
            self.tests_of.insert(id, self.tests.intern(tests) as u32);
        }
        Ok(matters)
    }

    /// Tries the goals on a zone of a state that was admitted.
    pub(crate) fn look(
        &mut self,
        state: StateId,
        shape: &Shape<B>,
        zone: View<B>,
        at: Link,
    ) -> Result<(), Reason> {
        let Evaluator {
            splitter, frame, ..
        } = &mut self.evaluator;
        frame.set(shape.clocks());
        for test in self.tests.get(self.tests_of[&state] as usize) {
            if self.settled >> test.goal & 1 == 1 {
                continue;
            }
            let measure = (test.measured.clone().ok().flatten()).zip(self.goals[test.goal].measure);
            let measure = measure.map(|(measured, (_, direction))| (measured, direction));
            let hidden = test.hides;
            let found = match (
                best(splitter, frame, zone, &test.formula, measure)?,
                &test.measured,
            ) {
                (None, _) => Find::Nothing { hidden },
                (Some(score), Ok(_)) => Find::Met { at, score, hidden },
                (Some(_), Err(fault)) => Find::Faulty(fault.clone()),
            };
            let find = &mut self.finds[test.goal];
            *find = std::mem::replace(find, Find::Nothing { hidden }).or(found);
            self.settled |= u64::from(find.is_settled()) << test.goal;
        }
        Ok(())
    }
}

/// The best score among the valuations of `zone` that meet `formula`.
fn best<B: Width>(
    splitter: &mut Splitter<B>,
    frame: &Frame,
    zone: View<B>,
    formula: &Formula,
    measure: Option<(Reading, Direction)>,
) -> Result<Option<Score>, Reason> {
    let of_clock = |part: &Dbm<B>, clock: ClockId, direction| {
        let bound = match direction {
            Direction::Greatest => part.view().bound(frame.slot(clock), Slot::ZERO),
            Direction::Least => part.view().bound(Slot::ZERO, frame.slot(clock)),
        };
        bound.map_or(Score::Infinite, |bound| Score::Finite {
            value: bound.constant().into(),
            attained: !bound.is_strict(),
        })
    };
    let mut best = None;
    let first = splitter.parts(zone, frame, formula, &[], |part| match measure {
        None => ControlFlow::Break(Score::Infinite),
        Some((Reading::Integer(value), direction)) => ControlFlow::Break(Score::Finite {
            value: i128::from(value) * if direction == Direction::Least { -1 } else { 1 },
            attained: true,
        }),
        Some((Reading::Clock(clock), direction)) => {
            best = best.max(Some(of_clock(part, clock, direction)));
            ControlFlow::Continue(())
        }
    })?;
    Ok(first.or(best))
}
