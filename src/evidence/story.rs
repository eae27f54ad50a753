//! A run for people to read: its configurations, as the oracle replays them, and how it goes on.

use super::reference::Reference;
use super::writer::Writer;
use crate::limits::Reason;
use crate::model::{Choice, Fault, Machine, Word};
use crate::query::{Defect, Support};
use crate::run::{Leg, Pump, Route};
use crate::search::{MaximalRun, Tail};
use uta_oracle::evidence::v2;
use uta_oracle::run::Moment;

/// What follows the last moment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sequel {
    /// It is what was asked for.
    Arrived,
    /// The last move of the run, which has no moment, runs into a fault.
    Fault,
    /// It waits for ever.
    Idling,
    /// No step is possible, and time cannot pass for ever.
    TimeLock,
    /// The steps after this moment repeat for ever, and time can diverge.
    Loop(usize),
    /// They repeat for ever, but only within a bounded time.
    ZenoLoop(usize),
    /// The steps after this moment, or if there are none the wait, make a clock as large as one likes.
    Growth(usize),
}

pub(crate) struct Story {
    /// The run as evidence writes it.
    pub run: v2::Run,
    /// The start, and one for each move of `run` that has no fault.
    pub moments: Vec<Moment>,
    /// For `p --> q`: the moment at which `p` holds, after which `q` never does.
    pub trigger: Option<usize>,
    pub sequel: Sequel,
    /// The same run as the engine has it.
    route: Route,
    /// With [`Sequel::Fault`].
    pub fault: Option<Fault>,
    /// With [`Sequel::Growth`].
    pub pump: Option<Pump>,
}

/// A move of the run in the engine's terms.
pub(crate) struct Stride<'a> {
    pub source: &'a [Word],
    /// None for a delay alone.
    pub leg: Option<&'a Leg>,
    pub choices: Vec<Choice>,
}

/// The moment after which `run` has just `steps` more steps.
fn before_last(run: &v2::Run, steps: usize) -> usize {
    let positions = (0..run.moves.len()).filter(|&k| !run.moves[k].edges.is_empty());
    positions
        .rev()
        .take(steps)
        .last()
        .unwrap_or(run.moves.len())
}

impl Sequel {
    /// The positions of a loop count from the end of its run, which has `moves` moves.
    pub(crate) fn of(run: &MaximalRun, moves: usize) -> Self {
        match &run.tail {
            Tail::Waits(_) => Self::Idling,
            Tail::Locks(_) => Self::TimeLock,
            Tail::Loops(lasso) if lasso.takes_time => {
                Self::Loop(moves.saturating_sub(lasso.steps()))
            }
            Tail::Loops(lasso) => Self::ZenoLoop(moves.saturating_sub(lasso.steps())),
        }
    }
}

impl Story {
    /// The run behind a value, if there is one.
    pub(crate) fn of(
        machine: &Machine,
        reference: &Reference,
        support: &Support,
    ) -> Result<Option<Self>, Reason> {
        let writer = Writer::new(machine);
        let (route, run, trigger, sequel) = match support {
            Support::Nothing | Support::Proof(_) => return Ok(None),
            Support::Run(route) | Support::Bound(route, _) => {
                (route, writer.run(route)?, None, Sequel::Arrived)
            }
            Support::Maximal(maximal) => {
                let endless = writer.maximal_run(maximal)?;
                let sequel = Sequel::of(maximal, endless.run.moves.len());
                let route = match &maximal.tail {
                    Tail::Waits(route) | Tail::Locks(route) => route,
                    Tail::Loops(lasso) => &lasso.route,
                };
                (
                    route,
                    endless.run,
                    (maximal.unwatched > 0).then_some(endless.watched_from),
                    sequel,
                )
            }
            Support::Growth(pump) => {
                let run = writer.run(&pump.lasso.route)?;
                let start = before_last(&run, pump.lasso.steps());
                (&pump.lasso.route, run, None, Sequel::Growth(start))
            }
        };
        let mut story = Self::replayed(writer, reference, route.clone(), run, sequel)?;
        story.trigger = trigger;
        if let Support::Growth(pump) = support {
            story.pump = Some(pump.clone());
        }
        Ok(Some(story))
    }

    /// The run to a fault of the model, if its path was kept.
    pub(crate) fn of_defect(
        machine: &Machine,
        reference: &Reference,
        defect: &Defect,
    ) -> Result<Option<Self>, Reason> {
        let Some((fault, path)) = defect.with_path() else {
            return Ok(None);
        };
        let writer = Writer::new(machine);
        let route = Route::of_path(machine, path).ok_or(Reason::Unconfirmed)?;
        let run = writer.run(&route)?;
        let mut story = Self::replayed(writer, reference, route, run, Sequel::Fault)?;
        story.fault = Some(fault);
        Ok(Some(story))
    }

    fn replayed(
        writer: Writer,
        reference: &Reference,
        route: Route,
        run: v2::Run,
        sequel: Sequel,
    ) -> Result<Self, Reason> {
        let replay = reference.replay(&writer.finish(), &run).ok();
        let replay = replay.filter(|replay| replay.fault.is_some() == (sequel == Sequel::Fault));
        Ok(Self {
            moments: replay.ok_or(Reason::Unconfirmed)?.moments,
            run,
            trigger: None,
            sequel,
            route,
            fault: None,
            pump: None,
        })
    }

    /// One for each move of `run`.
    pub(crate) fn strides(&self) -> impl Iterator<Item = Stride<'_>> {
        let mut steps = self.route.legs.iter().filter(|leg| leg.is_step());
        let mut state = &self.route.initial[..];
        self.run.moves.iter().map(move |next| {
            let leg = (!next.edges.is_empty()).then(|| steps.next()).flatten();
            let choices = leg
                .into_iter()
                .flat_map(|leg| Choice::each(&leg.edges, &leg.selections));
            let source = state;
            state = leg.map_or(state, |leg| &leg.target);
            Stride {
                source,
                leg,
                choices: choices.collect(),
            }
        })
    }

    pub(crate) fn last_state(&self) -> &[Word] {
        self.route.end()
    }
}
