//! A schedule as a timeline for the terminal.

use super::shortened;
use super::time::show;
use super::timeline::Schedule;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

const MAX_COLUMNS: usize = 72;
const NAME_WIDTH: usize = 20;
const SLICES_LISTED: usize = 12;

/// A row per task, an axis and a key. The name comes last, where its width disturbs nothing.
pub(crate) fn terminal_chart(schedule: &Schedule) -> Vec<String> {
    let window = schedule.window();
    // Columns of a round length put round times on their borders.
    let columns = ((&window.end - &window.start) / window.step(MAX_COLUMNS)).ceil();
    let columns = columns.to_usize().unwrap_or(MAX_COLUMNS);
    let border = |time: &BigRational| (window.fraction(time) * columns as f64).round() as usize;
    let mut rows = vec![vec![' '; columns + 1]; schedule.names.len()];
    for job in &schedule.jobs {
        let row = &mut rows[job.task];
        let waiting = border(&job.release)..border(job.end().unwrap_or(&window.end));
        row[waiting]
            .iter_mut()
            .filter(|cell| **cell == ' ')
            .for_each(|cell| *cell = '.');
        for slice in job.slices.iter().filter(|slice| slice.end > window.start) {
            // However short, a slice is seen.
            let from = border(&slice.start).min(columns - 1);
            row[from..border(&slice.end).max(from + 1)].fill('#');
        }
    }
    rows[schedule.missed().task][columns] = '!';
    let named = |(row, name): (Vec<char>, &String)| {
        format!("{} {}", String::from_iter(row), shortened(name, NAME_WIDTH))
    };
    let mut lines: Vec<_> = rows.into_iter().zip(&schedule.names).map(named).collect();
    let (mut axis, mut labels) = (vec!['-'; columns + 1], String::new());
    for time in window.marks(columns) {
        axis[border(&time)] = '+';
        labels = format!("{labels:<0$}{1} ", border(&time), show(&time));
    }
    lines.extend([String::from_iter(axis), labels.trim_end().to_owned()]);
    let mut key = "# runs   . waits   ! misses".to_owned();
    if !window.start.is_zero() {
        key += &format!("   (from {} on; --json has all jobs)", show(&window.start));
    }
    lines.push(key);
    lines
}

/// The exact times that the chart rounds: a header, and who ran last before the miss.
pub(crate) fn last_slices(schedule: &Schedule) -> Vec<Vec<String>> {
    let jobs = schedule.jobs.iter();
    let mut slices: Vec<_> = jobs
        .flat_map(|job| job.slices.iter().map(move |slice| (slice, job)))
        .collect();
    slices.sort_by_key(|(slice, _)| &slice.start);
    let rows = slices[slices.len().saturating_sub(SLICES_LISTED)..]
        .iter()
        .map(|(slice, job)| {
            let then = match job.end() {
                Some(end) if *end == slice.end => "ends",
                _ if slice.end < schedule.missed().deadline => "is preempted",
                _ => "is unfinished",
            };
            let name = shortened(&schedule.names[job.task], NAME_WIDTH);
            let [from, to, deadline] = [&slice.start, &slice.end, &job.deadline].map(show);
            vec![
                from,
                to,
                name,
                job.number.to_string(),
                deadline,
                then.to_owned(),
            ]
        });
    let header = ["from", "to", "task", "job", "deadline", "then"].map(str::to_owned);
    [header.to_vec()].into_iter().chain(rows).collect()
}
