//! Loops that can be repeated for ever, each with a zone from which it leads back into that zone.
//!
//! The valuations that can go round `n` times form a zone that shrinks as `n` grows. Once it stops
//! shrinking, each of its valuations can go round for ever, though perhaps with other delays each
//! time. It does stop if the G-map is finite: each of these zones is then a union of classes of a
//! time-abstract bisimulation of finite index.

use super::exact::{Exact, Zone};
use super::route::{Leg, Route};
use crate::clock::{Assignment, Atom, ClockId, Update};
use crate::limits::{Reason, Stop};
use crate::model::Machine;

/// How often the zone of a loop that may be false can shrink before the loop is given up.
pub(crate) const TRIAL_ROUNDS: usize = 64;
/// How many loops of a route are tried as pumps.
const PUMP_TRIALS: usize = 200;

/// A route that ends with one round of a loop.
#[derive(Clone, Debug)]
pub(crate) struct Lasso {
    pub route: Route,
    /// The first leg of the round.
    pub start: usize,
    /// The round starts and ends here.
    pub zone: Vec<Atom>,
    /// Whether each round can take a time unit, so that time diverges.
    pub takes_time: bool,
}

/// A lasso whose rounds make `clock` grow, and legs that lead on from any round.
#[derive(Clone, Debug)]
pub(crate) struct Pump {
    pub lasso: Lasso,
    pub clock: ClockId,
    pub exit: Vec<Leg>,
}

/// Works out loops, with one more clock that times a round.
struct Looper<'a> {
    machine: &'a Machine<'a>,
    exact: Exact,
    stopwatch: ClockId,
}

impl<'a> Looper<'a> {
    fn new(machine: &'a Machine<'a>, stop: &Stop) -> Self {
        Self {
            machine,
            exact: Exact::new(machine.dimension + 1, stop),
            stopwatch: ClockId::new(machine.dimension),
        }
    }

    /// The greatest zone within `within` from which `round` leads back into it, if it is not
    /// empty and has stopped shrinking after `patience` rounds.
    fn recurrent(&self, round: &[Leg], within: &[Atom], patience: usize) -> Result<Zone, Reason> {
        let mut zone = self.exact.zone(within)?;
        for _ in 0..patience {
            let Some(current) = &zone else { break };
            let smaller = match self.exact.before(round, current)? {
                Some(before) => self.exact.zone(&[&before[..], current].concat())?,
                None => None,
            };
            if smaller == zone {
                return Ok(zone);
            }
            zone = smaller;
        }
        Ok(None)
    }

    /// `round`, made to take at least one time unit.
    fn timed(&self, round: &[Leg]) -> Vec<Leg> {
        let (mut start, mut end) = (Leg::default(), Leg::default());
        start.update.then(Assignment::reset(self.stopwatch));
        end.guard.push(Atom::at_least(self.stopwatch, 1));
        [&[start], round, &[end]].concat()
    }

    /// The lasso of `stem` and `round`, if the stem can end in `within` and go round for ever there.
    fn close(
        &self,
        stem: &Route,
        round: &[Leg],
        within: &[Atom],
        takes_time: bool,
        patience: usize,
    ) -> Result<Option<Lasso>, Reason> {
        let mut arrived = Leg::test(self.machine, stem.end(), within);
        let zone = match takes_time {
            true => self.recurrent(&self.timed(round), &arrived.guard, patience)?,
            false => self.recurrent(round, &arrived.guard, patience)?,
        };
        let Some(zone) = zone else { return Ok(None) };
        let mut route = stem.clone();
        arrived.guard.clone_from(&zone);
        route.legs.push(arrived.clone());
        if self.exact.reached(&route.legs)?.is_none() {
            return Ok(None);
        }
        let start = route.legs.len();
        route.legs.extend_from_slice(round);
        route.legs.push(arrived);
        Ok(Some(Lasso {
            route,
            start,
            zone,
            takes_time,
        }))
    }
}

impl Lasso {
    /// Follows `stem` and then `round` for ever, starting each round `within` a zone, if a run
    /// can: with time diverging if it can.
    pub(crate) fn close(
        machine: &Machine,
        stem: &Route,
        round: &[Leg],
        within: &[Atom],
        patience: usize,
        stop: &Stop,
    ) -> Result<Option<Self>, Reason> {
        let looper = Looper::new(machine, stop);
        let Some(any) = looper.close(stem, round, within, false, patience)? else {
            return Ok(None);
        };
        // Fractions of a unit may have to be handed from clock to clock before they add up to one.
        let mut rounds = round.to_vec();
        for _ in 0..=machine.dimension.ilog2() + 1 {
            if let Some(timed) = looper.close(stem, &rounds, &any.zone, true, patience)? {
                return Ok(Some(timed));
            }
            rounds.extend_from_within(..);
        }
        Ok(Some(any))
    }

    /// How many steps a round has.
    pub(crate) fn steps(&self) -> usize {
        self.round().iter().filter(|leg| leg.is_step()).count()
    }

    /// The legs of one round.
    pub(crate) fn round(&self) -> &[Leg] {
        &self.route.legs[self.start..]
    }
}

/// The clock and the offset that `legs` give `clock` its value from, delays apart.
fn origin(legs: &[Leg], clock: ClockId) -> (ClockId, i64) {
    legs.iter().rev().fold((clock, 0), |(clock, total), leg| {
        let (source, offset) = Update::of(&leg.update, clock);
        (source, total.saturating_add(offset))
    })
}

impl Pump {
    /// Looks on `route` for a wait or a loop that makes `measured` as large as one likes at its end.
    pub(crate) fn find(
        machine: &Machine,
        route: &Route,
        measured: ClockId,
        stop: &Stop,
    ) -> Result<Option<Self>, Reason> {
        let (looper, legs) = (Looper::new(machine, stop), &route.legs);
        let (mut exits, mut trials) = (Vec::new(), 0);
        for end in (0..legs.len()).rev() {
            let (clock, _) = origin(&legs[end..], measured);
            let earlier = looper.exact.before(&legs[end..=end], &exits)?;
            let (Some(earlier), false) = (earlier, clock.is_zero()) else {
                break;
            };
            exits = earlier;
            let wait = [Leg::wait(machine, route.state(end), &[])];
            let waits = (wait[0].may_wait && !exits.iter().any(|atom| atom.is_upper()))
                .then_some(&wait[..]);
            let starts = (0..end)
                .rev()
                .filter(|&k| route.state(k) == route.state(end));
            // Each position gets a few tries, so that they reach further back than the last state.
            let loops = starts.map(|start| &legs[start..end]).take(4);
            let loops: Vec<_> = loops.take(PUMP_TRIALS - trials).collect();
            trials += loops.len();
            for round in waits.into_iter().chain(loops) {
                let (source, gain) = origin(round, clock);
                if source != clock || gain < 0 {
                    continue;
                }
                let stem = route.prefix(end);
                if let Some(lasso) = looper.close(&stem, round, &exits, gain == 0, TRIAL_ROUNDS)? {
                    let exit = legs[end..].to_vec();
                    return Ok(Some(Self { lasso, clock, exit }));
                }
            }
        }
        Ok(None)
    }
}
