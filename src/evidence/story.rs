//! A run for people to read: its configurations, as the oracle replays them, and how it goes on.

use super::reference::Reference;
use super::writer::Writer;
use crate::limits::Reason;
use crate::model::Machine;
use crate::query::{Defect, Support};
use crate::run::Route;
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

#[allow(dead_code)]
pub(crate) struct Story {
    /// The run as evidence writes it.
    pub run: v2::Run,
    /// The start, and one for each move of `run` that has no fault.
    pub moments: Vec<Moment>,
    /// For `p --> q`: the moment at which `p` holds, after which `q` never does.
    pub trigger: Option<usize>,
    pub sequel: Sequel,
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
        let (run, trigger, sequel) = match support {
            Support::Nothing | Support::Proof(_) => return Ok(None),
            Support::Run(route) | Support::Bound(route, _) => {
                (writer.run(route)?, None, Sequel::Arrived)
            }
            Support::Maximal(maximal) => {
                let endless = writer.maximal_run(maximal)?;
                let sequel = Sequel::of(maximal, endless.run.moves.len());
                (
                    endless.run,
                    (maximal.unwatched > 0).then_some(endless.watched_from),
                    sequel,
                )
            }
            Support::Growth(pump) => {
                let run = writer.run(&pump.lasso.route)?;
                let start = run.moves.len() - pump.lasso.steps();
                (run, None, Sequel::Growth(start))
            }
        };
        Self::replayed(writer, reference, run, trigger, sequel).map(Some)
    }

    /// The run to a fault of the model, if its path was kept.
    pub(crate) fn of_defect(
        machine: &Machine,
        reference: &Reference,
        defect: &Defect,
    ) -> Result<Option<Self>, Reason> {
        let Defect::Model(_, Some(path)) = defect else {
            return Ok(None);
        };
        let writer = Writer::new(machine);
        let run = writer.run(&Route::of_path(machine, path).ok_or(Reason::Unconfirmed)?)?;
        Self::replayed(writer, reference, run, None, Sequel::Fault).map(Some)
    }

    fn replayed(
        writer: Writer,
        reference: &Reference,
        run: v2::Run,
        trigger: Option<usize>,
        sequel: Sequel,
    ) -> Result<Self, Reason> {
        let replay = reference.replay(&writer.finish(), &run).ok();
        let replay = replay.filter(|replay| replay.fault.is_some() == (sequel == Sequel::Fault));
        Ok(Self {
            moments: replay.ok_or(Reason::Unconfirmed)?.moments,
            run,
            trigger,
            sequel,
        })
    }
}
