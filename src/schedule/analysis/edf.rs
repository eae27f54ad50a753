//! The processor-demand criterion for EDF (Baruah, Rosier and Howell, searched as by Zhang and
//! Burns), and its response times (Spuri; George, Rivierre and Spuri for non-preemptive jobs).
//!
//! A job that is late at time `t` of its busy window has had only jobs due by `t` before it, and one
//! blocking. So if that demand never exceeds `t` with the densest streams, no job is late, whatever
//! the offsets and execution times: the test is **sufficient**. The utilisation must be at most 1.
//!
//! It is **necessary** for the streams of any real instant if nothing blocks, since jobs that are
//! ready in an interval and due in it must fit in it. With blocking it is necessary if all tasks are
//! sporadic, for then the blocker can begin just before they arrive together.
//!
//! The response times take equal deadlines to go against the job. They are upper bounds, and exact
//! for sporadic tasks, where the job can arrive as little later as one likes.

use super::effort::{Effort, Halt};
use super::load::{Load, hyperperiod, within_horizon};
use super::scenario::Holder;
use super::window::{Instants, Stream, cycle, length, served};
use crate::schedule::blocking::{key, ranks};
use crate::schedule::task::TaskSet;
use crate::schedule::time::{MAX_HORIZON, NEVER, Ticks};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

/// Deadlines of a window that have the same blocking.
#[derive(Clone, Copy)]
struct Piece {
    first: Ticks,
    /// `None` for the last piece, which has no end.
    last: Option<Ticks>,
    blocking: Ticks,
    holder: Holder,
}

/// The demand of a window exceeds `time`.
#[derive(Clone, Copy)]
pub(super) struct Excess {
    pub time: Ticks,
    pub holder: Holder,
}

pub(super) struct Demand<'a> {
    set: &'a TaskSet,
    pub densest: Vec<Stream>,
    pieces: Vec<Piece>,
    /// In the last piece the demand at `t` is at most `t + (surplus - spare * t) / whole`.
    surplus: BigInt,
    spare: BigInt,
    whole: BigInt,
    /// No window of the last piece is longer, if that is known.
    longest: Option<Ticks>,
}

fn demand(streams: &[Stream], time: Ticks) -> Ticks {
    streams.iter().map(|s| s.due(time) * s.wcet).sum()
}

/// The last deadline up to `time`.
fn last_deadline(streams: &[Stream], time: Ticks) -> Option<Ticks> {
    let own = |s: &Stream| {
        Some(s.due(time))
            .filter(|&jobs| jobs > 0)
            .map(|jobs| s.arrival(jobs - 1) + s.deadline)
    };
    streams.iter().filter_map(own).max()
}

/// The last time in `first..=last` that the demand and `blocking` exceed.
fn last_excess(
    streams: &[Stream],
    [first, mut time]: [Ticks; 2],
    blocking: Ticks,
    effort: &mut Effort,
) -> Result<Option<Ticks>, Halt> {
    while time >= first {
        effort.spend(streams.len())?;
        let needed = demand(streams, time) + blocking;
        if needed > time {
            return Ok(Some(time));
        }
        // Earlier times have no more demand than this.
        time = needed - 1;
    }
    Ok(None)
}

impl<'a> Demand<'a> {
    /// `effort` is for the longest window, which only shortens the searches.
    pub(super) fn new(set: &'a TaskSet, load: &Load, effort: &mut Effort) -> Self {
        let tasks = &set.tasks;
        let piece = |rank: crate::schedule::blocking::Rank| {
            // A job that could also be due in the window costs at least as much as demand.
            let blocks = |&k: &usize| !tasks[k].preemptive && key(set, &tasks[k]) > rank.key;
            let (blocking, holder) = Holder::longest(set, rank, (0..tasks.len()).filter(blocks));
            Piece {
                first: rank.key,
                last: rank.next.map(|next| next - 1),
                blocking,
                holder,
            }
        };
        let pieces: Vec<_> = ranks(set, tasks[0].core).into_iter().map(piece).collect();
        let blocking = pieces[pieces.len() - 1].blocking;
        let early = tasks.iter().map(|task| cycle(task).period - key(set, task));
        let surplus = load
            .shares
            .iter()
            .zip(early)
            .map(|(share, time)| share * time);
        let densest: Vec<_> = tasks.iter().map(Stream::densest).collect();
        let ends = load.total < load.whole;
        Self {
            set,
            surplus: surplus.sum::<BigInt>() + &load.whole * blocking,
            spare: &load.whole - &load.total,
            whole: load.whole.clone(),
            longest: ends
                .then(|| length(&densest, blocking, effort).ok())
                .flatten(),
            densest,
            pieces,
        }
    }

    /// In the last piece, no later deadline than this can be the first with more than `lateness`.
    fn horizon(&self, lateness: Ticks) -> Ticks {
        let first = self.pieces[self.pieces.len() - 1].first;
        let above = &self.surplus - &self.whole * lateness;
        let linear = match self.spare.is_zero() {
            _ if self.spare < BigInt::ZERO => return NEVER,
            true => (above <= BigInt::ZERO).then_some(first),
            false => within_horizon(&above.div_ceil(&self.spare).max(first.into())),
        };
        // A hyperperiod adds at most its own length to the demand.
        let repeats = hyperperiod(&self.set.tasks).map(|whole| first + whole);
        let ended = self.longest.map(|longest| longest - lateness);
        [linear, repeats, ended]
            .into_iter()
            .flatten()
            .min()
            .unwrap_or(NEVER)
    }

    /// Calls `visit` on stretches of `piece` that double in length, until it gives `None` or they
    /// pass the horizon of the lateness that it gives.
    fn stretches(
        &self,
        piece: Piece,
        mut lateness: Ticks,
        mut visit: impl FnMut([Ticks; 2]) -> Result<Option<Ticks>, Halt>,
    ) -> Result<(), Halt> {
        let mut first = piece.first;
        loop {
            let end = piece.last.unwrap_or_else(|| self.horizon(lateness));
            let last = end.min(first + first.abs() + 1);
            if last < first {
                return Ok(());
            } else if last > MAX_HORIZON {
                return Err(Halt::Spent);
            }
            let Some(found) = visit([first, last])? else {
                return Ok(());
            };
            (first, lateness) = (last + 1, found);
        }
    }

    /// The first excess of `streams`, whose deadlines must be after the start of the window.
    pub(super) fn first_excess(
        &self,
        streams: &[Stream],
        effort: &mut Effort,
    ) -> Result<Option<Excess>, Halt> {
        for &piece in &self.pieces {
            let mut found = None;
            self.stretches(piece, 0, |[mut first, last]| {
                found = last_excess(streams, [first, last], piece.blocking, effort)?;
                while let Some(time) = found.filter(|&time| time > first) {
                    let middle = first + (time - 1 - first) / 2;
                    match last_excess(streams, [first, middle], piece.blocking, effort)? {
                        None => first = middle + 1,
                        earlier => found = earlier,
                    }
                }
                Ok(found.is_none().then_some(0))
            })?;
            if let Some(time) = found {
                let holder = piece.holder;
                return Ok(Some(Excess { time, holder }));
            }
        }
        Ok(None)
    }

    /// The first instant whose window has an excess, among those that can be the worst.
    pub(super) fn sweep(&self, effort: &mut Effort) -> Result<Option<(Ticks, Excess)>, Halt> {
        // Only where the densest streams have an excess can others have one.
        let mut suspects = Vec::new();
        for &piece in &self.pieces {
            let mut last = None;
            self.stretches(piece, 0, |stretch| {
                last = last_excess(&self.densest, stretch, piece.blocking, effort)?.or(last);
                Ok(Some(0))
            })?;
            suspects.extend(last.map(|last| (piece, last)));
        }
        let mut instants = Instants::new(self.set.tasks.iter());
        while let Some(start) = instants.next(effort)? {
            let streams = self.set.tasks.iter().map(|task| Stream::at(task, start));
            let streams: Vec<_> = streams.collect();
            for &(piece, last) in &suspects {
                if let Some(time) =
                    last_excess(&streams, [piece.first, last], piece.blocking, effort)?
                {
                    let holder = piece.holder;
                    return Ok(Some((start, Excess { time, holder })));
                }
            }
        }
        Ok(None)
    }

    /// When a job that is due at `deadline` ends at the latest. That is the same for all preemptive
    /// tasks; `rigid` is the place of a non-preemptive one.
    fn end(
        &self,
        deadline: Ticks,
        blocking: Ticks,
        rigid: Option<usize>,
        effort: &mut Effort,
    ) -> Result<Ticks, Halt> {
        let mut jobs: Vec<_> = self.densest.iter().map(|s| s.due(deadline)).collect();
        let rest = rigid.map_or(0, |place| self.densest[place].wcet - 1);
        let own = rigid.map_or(0, |place| {
            std::mem::take(&mut jobs[place]) * (rest + 1) - rest
        });
        let demand = |time| {
            let streams = self
                .densest
                .iter()
                .zip(&jobs)
                .filter(|(_, jobs)| **jobs > 0);
            let others = streams.map(|(s, &jobs)| s.before(time).min(jobs) * s.wcet);
            blocking + own + others.sum::<Ticks>()
        };
        effort.spend(2 * jobs.len())?;
        Ok(served(1, NEVER, jobs.len(), effort, demand)? + rest)
    }

    /// The greatest of `worst` and of the lateness of each job that is due in `piece`.
    fn lateness(
        &self,
        piece: Piece,
        rigid: Option<usize>,
        mut worst: Option<Ticks>,
        effort: &mut Effort,
    ) -> Result<Ticks, Halt> {
        let streams = &self.densest[..];
        // The first deadline is often the worst, which lets the search skip more.
        let most = demand(streams, piece.first) + piece.blocking - piece.first;
        if worst < Some(most) {
            let end = self.end(piece.first, piece.blocking, rigid, effort)?;
            worst = worst.max(Some(end - piece.first));
        }
        let mut worst = worst.unwrap_or(most);
        self.stretches(piece, worst, |[first, mut time]| {
            while time >= first {
                effort.spend(streams.len())?;
                // A job that is due earlier ends no later than this.
                let mut end = demand(streams, time) + piece.blocking;
                if end - time > worst {
                    time = last_deadline(streams, time).unwrap_or(piece.first);
                    end = self.end(time, piece.blocking, rigid, effort)?;
                    worst = worst.max(end - time);
                }
                time = time.min(end - worst) - 1;
            }
            Ok(Some(worst))
        })?;
        Ok(worst)
    }

    /// Calls `found` with the place and the response time of each task, as long as `effort` lasts.
    pub(super) fn responses(
        &self,
        effort: &mut Effort,
        mut found: impl FnMut(usize, Ticks),
    ) -> Result<(), Halt> {
        let tasks = || self.set.tasks.iter().enumerate();
        if tasks().any(|(_, task)| task.preemptive) {
            // A task's job can be due anywhere from its own piece on.
            let mut worst = None;
            for &piece in self.pieces.iter().rev() {
                let lateness = *worst.insert(self.lateness(piece, None, worst, effort)?);
                for (place, task) in tasks() {
                    if task.preemptive && key(self.set, task) == piece.first {
                        found(place, task.deadline + lateness);
                    }
                }
            }
        }
        for (place, task) in tasks().filter(|(_, task)| !task.preemptive) {
            let mut worst = task.jitter + task.wcet - task.deadline;
            for &piece in self
                .pieces
                .iter()
                .filter(|p| p.first >= key(self.set, task))
            {
                worst = self.lateness(piece, Some(place), Some(worst), effort)?;
            }
            found(place, task.deadline + worst);
        }
        Ok(())
    }
}
