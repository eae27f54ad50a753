//! A schedule as a timeline for the terminal.

use super::window::Window;
use crate::schedule::shortened;
use crate::schedule::time::Ticks;
use crate::schedule::timeline::Schedule;
use num_traits::ToPrimitive;
use std::ops::Range;

const MAX_COLUMNS: usize = 72;
const NAME_WIDTH: usize = 20;
const SLICES_LISTED: usize = 12;

/// A row per task, an axis and a key. The name comes last, where its width disturbs nothing.
pub(crate) fn terminal_chart(schedule: &Schedule) -> Vec<String> {
    let window = Window::of(schedule);
    // Columns of a round length put round times on their borders.
    let columns = (window.length() / window.step(MAX_COLUMNS)).ceil();
    let columns = columns.to_usize().unwrap_or(MAX_COLUMNS);
    let column = |fraction: f64| (fraction * columns as f64).round() as usize;
    let border = |time| column(window.fraction(time));
    let mut rows = vec![vec![' '; columns + 1]; schedule.names.len()];
    let (mut key, mut held) = ("# runs   . waits".to_owned(), false);
    for job in &schedule.jobs {
        let (row, ready) = (&mut rows[job.task], border(job.ready.unwrap_or(window.end)));
        for cell in row[border(job.arrival)..ready]
            .iter_mut()
            .filter(|cell| **cell == ' ')
        {
            (*cell, held) = ('~', true);
        }
        row[ready..border(job.end.unwrap_or(window.end)).max(ready)].fill('.');
    }
    let mut fill = |task: usize, slices: &[Range<Ticks>], mark| {
        for slice in slices.iter().filter(|slice| slice.end > window.start) {
            // However short, a slice is seen.
            let from = border(slice.start).min(columns - 1);
            rows[task][from..border(slice.end).max(from + 1)].fill(mark);
        }
    };
    schedule
        .blocked
        .iter()
        .for_each(|blocked| fill(blocked.task, &blocked.slices, 'B'));
    schedule
        .jobs
        .iter()
        .for_each(|job| fill(job.task, &job.slices, '#'));
    key.extend(held.then_some("   ~ jitter"));
    key.extend((!schedule.blocked.is_empty()).then_some("   B blocking"));
    if let Some(job) = schedule.missed() {
        rows[job.task][columns] = '!';
        key += "   ! misses";
    }
    let named = |(row, name): (Vec<char>, &String)| {
        format!("{} {}", String::from_iter(row), shortened(name, NAME_WIDTH))
    };
    let mut lines: Vec<_> = rows.into_iter().zip(&schedule.names).map(named).collect();
    let (mut axis, mut labels) = (vec!['-'; columns + 1], String::new());
    for (fraction, time) in window.marks(columns) {
        axis[column(fraction)] = '+';
        labels = format!("{labels:<0$}{time} ", column(fraction));
    }
    lines.extend([String::from_iter(axis), labels.trim_end().to_owned()]);
    if window.start > 0 {
        let more = match schedule.span.start {
            0 => "; --json has all jobs",
            start if start < window.start => "; --json has more jobs",
            _ => "",
        };
        key += &format!("   (from {} on{more})", schedule.show(window.start));
    }
    lines.push(key);
    lines
}

/// The exact times that the chart rounds: a header, and who ran last.
pub(crate) fn last_slices(schedule: &Schedule) -> Vec<Vec<String>> {
    let of_jobs = (schedule.jobs.iter()).flat_map(|job| {
        job.slices
            .iter()
            .map(move |slice| (slice, job.task, Some(job)))
    });
    let of_blockings = (schedule.blocked.iter()).flat_map(|blocked| {
        blocked
            .slices
            .iter()
            .map(|slice| (slice, blocked.task, None))
    });
    let mut slices: Vec<_> = of_jobs.chain(of_blockings).collect();
    slices.sort_by_key(|(slice, ..)| slice.start);
    let last = slices[slices.len().saturating_sub(SLICES_LISTED)..].iter();
    let rows = last.map(|&(slice, task, job)| {
        let then = match job.map(|job| job.end) {
            None => "was blocked",
            Some(Some(end)) if end == slice.end => "ends",
            _ if slice.end < schedule.span.end => "is preempted",
            _ => "is unfinished",
        };
        let none = || "-".to_owned();
        vec![
            schedule.show(slice.start),
            schedule.show(slice.end),
            shortened(&schedule.names[task], NAME_WIDTH),
            job.map_or_else(none, |job| job.number.to_string()),
            job.map_or_else(none, |job| schedule.show(job.deadline)),
            then.to_owned(),
        ]
    });
    let header = ["from", "to", "task", "job", "deadline", "then"].map(str::to_owned);
    [header.to_vec()].into_iter().chain(rows).collect()
}
