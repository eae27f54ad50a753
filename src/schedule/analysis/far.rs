//! The schedule around an instant that is too far ahead to simulate up to.
//!
//! The processor is idle at some time in any stretch as long as a busy window can be. So is one that
//! starts the stretch without work, and from then on the two agree.

use super::Analysis;
use super::effort::{Effort, Halt};
use super::load::within_horizon;
use super::scenario::{Holder, Scenario};
use super::simulation::Simulation;
use super::window::{Alignment, Stream, cycle, length};
use super::witness::{Lead, run_to_miss};
use crate::schedule::answer::Miss;
use crate::schedule::task::Release;
use crate::schedule::time::{Ticks, show};
use num_bigint::BigInt;
use num_integer::Integer;
use std::cmp::Reverse;

impl Analysis<'_> {
    /// `lead` at an instant for which the tasks that it does not need are aligned too. Their last jobs
    /// are then long past, so the processor is likely to be free for the job that is to block.
    pub(super) fn sharpened(&self, lead: &Lead) -> Lead {
        let mut tasks = self.set.tasks.clone();
        let blocker = match lead.holder {
            Holder::Job(place) => Some(tasks[place].row),
            _ => None,
        };
        tasks.sort_by_key(|task| (Some(task.row) != blocker, task.level, Reverse(task.wcet)));
        if blocker.is_some() {
            // It is to arrive just before the instant.
            tasks[0].jitter = 2;
        }
        Lead {
            instant: Alignment::of(&tasks).instant(),
            ..lead.clone()
        }
    }

    /// The first miss near the instant of `lead`, if there is one.
    pub(super) fn miss_near(&self, lead: &Lead, effort: &mut Effort) -> Result<Option<Miss>, Halt> {
        if self.load.total >= self.load.whole {
            return Ok(None);
        }
        let tasks = &self.set.tasks;
        let densest: Vec<_> = tasks.iter().map(Stream::densest).collect();
        let longest = length(&densest, 0, effort)?;
        let jitter = tasks.iter().map(|task| task.jitter).max().unwrap_or(0);
        let lead_in = 2 * longest + jitter;
        // Beyond the horizon, times count from an origin.
        let instant = within_horizon(&lead.instant).unwrap_or(lead_in);
        let (origin, mut set) = (&lead.instant - instant, self.set.clone());
        // How many jobs of each task that leaves uncounted.
        let mut earlier = vec![BigInt::ZERO; tasks.len()];
        for (task, earlier) in set.tasks.iter_mut().zip(&mut earlier) {
            match &mut task.release {
                _ if origin == BigInt::ZERO => {}
                Release::Periodic(own) | Release::Burst(own) => {
                    let (rounds, phase) = (&origin - own.offset).div_mod_floor(&own.period.into());
                    own.offset = -within_horizon(&phase).ok_or(Halt::Spent)?;
                    *earlier = rounds * own.jobs;
                }
                Release::Sporadic(own) => own.offset = 0,
                Release::Flower | Release::WorstCase | Release::Automaton => {}
            }
        }
        let scenario = Scenario {
            instant,
            holder: lead.holder,
            last: lead.late.map(|late| late.0),
            seed: None,
        };
        let start = (instant - lead_in).max(0);
        let is_whole = start == 0 && origin == BigInt::ZERO;
        let shown = if is_whole { 0 } else { start + longest };
        let mut simulation = Simulation::new(&set, scenario).recording(shown);
        simulation.skip_to(start, &vec![0; tasks.len()]);
        let tail = tasks.iter().map(|task| task.deadline + cycle(task).period);
        let until: Ticks = instant + 2 * longest + tail.max().unwrap_or(0);
        let Some(mut schedule) = run_to_miss(&mut simulation, until, effort)? else {
            return Ok(None);
        };
        let (late, shift) = (
            schedule.missed().map(|job| job.task),
            set.scale.exact(1) * &origin,
        );
        schedule.origin = (origin != BigInt::ZERO).then(|| show(&shift));
        let mut miss = Miss::shown_by(schedule);
        if let Some((job, place)) = miss.job.as_mut().zip(late) {
            job.number += &earlier[place];
            job.deadline += shift;
        }
        Ok(Some(miss))
    }
}
