//! Turns a run of a network into a schedule.

use super::compose::SEEN;
use super::layout::Layout;
use crate::evidence::oracle_model;
use crate::schedule::time::{Scale, Ticks};
use crate::schedule::timeline::{Blocked, Job, Schedule, append};
use crate::{Evidence, Model};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use std::collections::VecDeque;

/// One step of a run.
pub(super) struct Moment {
    /// In the network's unit.
    pub time: BigRational,
    /// Each process that takes part, with its event and its new location.
    pub parties: Vec<[String; 3]>,
}

/// The steps of `run`, if the oracle can replay it.
pub(super) fn replay(model: &Model, run: Option<&Evidence>) -> Option<Vec<Moment>> {
    let (moments, model) = (model.moments(run?)?, oracle_model(&model.network));
    let moments = moments.into_iter().map(|moment| {
        let parties = moment.step.iter().map(|&(process, edge)| {
            let process = &model.processes[process.0];
            let edge = &process.edges[edge.0];
            let target = &process.locations[edge.target.0].name;
            [&process.name, &model.events[edge.event.0], target].map(String::clone)
        });
        // Those that only stand by are most of a step.
        let active = |party: &[String; 3]| party[1] != "settled" || !party[0].starts_with("Task");
        Moment {
            parties: parties.filter(active).collect(),
            time: moment.time,
        }
    });
    Some(moments.collect())
}

/// What a step does to a slot's own job: its place, the kind of event, and the new location.
fn own_event(moment: &Moment) -> Option<(usize, &str, &str)> {
    moment.parties.iter().find_map(|[process, event, target]| {
        let number = process.strip_prefix("Task")?;
        let (kind, rest) = event.split_at(event.find(|c: char| c.is_ascii_digit())?);
        let place = number.parse::<usize>().ok()? - 1;
        (rest.split('_').next() == Some(number)).then_some((place, kind, target.as_str()))
    })
}

/// Follows the handlers' events, such as `run2`, to a miss or to the end of a probed job.
pub(super) fn schedule(layout: &Layout, moments: &[Moment]) -> Option<Schedule> {
    let set = layout.set;
    let parts = (moments.iter()).fold(BigInt::from(1), |parts, m| parts.lcm(m.time.denom()));
    let finer = |time: i128| time.checked_mul(parts.to_i128()?);
    let mut schedule = Schedule {
        names: set.names().map(str::to_owned).collect(),
        rows: set.tasks.iter().map(|task| task.row).collect(),
        scale: Scale::new(set.scale.exact(layout.unit) / &parts),
        origin: None,
        span: 0..0,
        jobs: Vec::new(),
        blocked: Vec::new(),
        missed: None,
    };
    // For each slot, the places of its unfinished jobs, or of its blocking.
    let mut open = vec![VecDeque::<usize>::new(); layout.slots.len()];
    let (mut counts, mut running) = (
        vec![0; open.len()],
        vec![None::<usize>; set.cores.len() + 1],
    );
    let Schedule {
        jobs,
        blocked,
        span,
        missed,
        ..
    } = &mut schedule;
    for moment in moments {
        let now: Ticks = (&moment.time * &parts).to_integer().to_i128()?;
        let slice = std::mem::replace(&mut span.end, now)..now;
        for &place in running.iter().flatten() {
            let head = *open[place].front()?;
            if layout.slots[place].blocking.is_some() {
                append(&mut blocked[head].slices, slice.clone());
            } else {
                jobs[head].remaining -= slice.end - slice.start;
                append(&mut jobs[head].slices, slice.clone());
            }
        }
        let Some((place, kind, location)) = own_event(moment) else {
            continue;
        };
        let (slot, open) = (&layout.slots[place], &mut open[place]);
        match (kind, slot.blocking) {
            ("run", _) => running[slot.core] = Some(place),
            ("done", Some(_)) => running[slot.core] = None,
            (_, Some(blocking)) => {
                open.push_back(blocked.len());
                blocked.push(Blocked {
                    task: blocking.task,
                    start: now,
                    slices: Vec::new(),
                });
            }
            ("release" | "arrive", _) => {
                counts[place] += 1;
                open.push_back(jobs.len());
                jobs.push(Job {
                    task: place,
                    number: counts[place],
                    arrival: now,
                    ready: None,
                    deadline: now.checked_add(finer(slot.deadline)?)?,
                    slices: Vec::new(),
                    remaining: finer(slot.wcet)?,
                    end: None,
                });
            }
            ("ready", _) => jobs[*open.front()?].ready = Some(now),
            ("done" | SEEN, _) => {
                let job = &mut jobs[open.pop_front()?];
                (job.end, job.remaining, running[slot.core]) = (Some(now), 0, None);
                if location == "queued" {
                    let (earlier, next) = (job.ready, &mut jobs[*open.front()?]);
                    next.ready = earlier.max(Some(next.arrival));
                }
            }
            _ => *missed = Some(*open.front()?),
        }
    }
    // The network has no event for a job that becomes ready without a choice.
    for job in jobs.iter_mut().filter(|job| job.ready.is_none()) {
        let latest = job.arrival + finer(layout.slots[job.task].jitter)?;
        job.ready = (latest <= span.end).then_some(latest);
    }
    Some(schedule)
}
