//! Schedules as a Gantt chart in SVG.

use super::canvas::{
    BLOCKED, CHARACTER, Canvas, FAINT, INK, JITTER, MISSED, RUNS, WAITS, escaped, text_width,
};
use super::window::Window;
use crate::schedule::shortened;
use crate::schedule::time::Ticks;
use crate::schedule::timeline::{Job, Schedule};
use std::ops::Range;

const MARGIN: f64 = 20.0;
const TOP: f64 = 56.0;
const PLOT_WIDTH: f64 = 860.0;
const ROW_HEIGHT: f64 = 42.0;
const AXIS_HEIGHT: f64 = 34.0;
const NAME_LENGTH: usize = 30;
/// With more marks of a kind than this in a row, they would run together.
const MAX_MARKS: usize = 80;

/// One schedule on the canvas.
struct Panel<'a> {
    schedule: &'a Schedule,
    window: Window<'a>,
    left: f64,
}

impl Panel<'_> {
    fn x(&self, time: Ticks) -> f64 {
        self.left + PLOT_WIDTH * self.window.fraction(time)
    }

    /// Draws stretches that come in order, each with the number of its job. Where there are too
    /// many to tell apart, each column of pixels is as dark as it is busy.
    fn bars(
        &self,
        canvas: &mut Canvas,
        base: f64,
        (colour, verb): (&str, &str),
        stretches: impl Iterator<Item = (Range<Ticks>, Option<i128>)>,
    ) {
        let shown =
            |(time, _): &(Range<Ticks>, _)| !time.is_empty() && time.end > self.window.start;
        let stretches: Vec<_> = stretches.filter(shown).collect();
        if stretches.len() <= PLOT_WIDTH as usize / 2 {
            for (time, job) in stretches {
                let [from, to] = [time.start, time.end].map(|time| self.schedule.show(time));
                let who = job.map_or(String::new(), |number| format!("job {number} "));
                let title = format!("{who}{verb} from {from} to {to}");
                canvas.bar([self.x(time.start), self.x(time.end)], base, colour, &title);
            }
            return;
        }
        let mut busy = vec![0.0; PLOT_WIDTH as usize / 4];
        for (time, _) in stretches {
            let [from, to] =
                [time.start, time.end].map(|t| self.window.fraction(t) * busy.len() as f64);
            for (column, share) in busy
                .iter_mut()
                .enumerate()
                .take(to.ceil() as usize)
                .skip(from as usize)
            {
                *share += to.min(column as f64 + 1.0) - from.max(column as f64);
            }
        }
        let shade = |share: &f64| (share.min(1.0) * 10.0).ceil();
        let mut x = self.left;
        for run in busy.chunk_by(|a, b| shade(a) == shade(b)) {
            let (width, shade) = (4.0 * run.len() as f64, shade(&run[0]));
            if shade > 0.0 {
                let title = format!("{verb} up to {}% of the time", 10.0 * shade);
                let colour = format!("{colour}\" fill-opacity=\"{:.2}", 0.2 + 0.08 * shade);
                canvas.bar([x, x + width], base, &colour, &title);
            }
            x += width;
        }
    }

    fn row(&self, canvas: &mut Canvas, task: usize, base: f64) {
        let (schedule, window) = (self.schedule, &self.window);
        let jobs: Vec<&Job> = schedule
            .jobs
            .iter()
            .filter(|job| job.task == task)
            .collect();
        let or_end = |time: Option<Ticks>| time.unwrap_or(window.end);
        let held = jobs
            .iter()
            .map(|job| (job.arrival..or_end(job.ready), Some(job.number)));
        self.bars(canvas, base, (JITTER, "is not ready"), held);
        let ready = jobs
            .iter()
            .map(|job| (or_end(job.ready)..or_end(job.end), Some(job.number)));
        self.bars(canvas, base, (WAITS, "is ready"), ready);
        let blocked = schedule
            .blocked
            .iter()
            .filter(|blocked| blocked.task == task);
        let blocked = blocked
            .flat_map(|blocked| &blocked.slices)
            .map(|slice| (slice.clone(), None));
        self.bars(canvas, base, (BLOCKED, "blocked"), blocked);
        let slices = || {
            jobs.iter()
                .flat_map(|&job| job.slices.iter().map(move |slice| (slice, job)))
        };
        let runs = slices().map(|(slice, job)| (slice.clone(), Some(job.number)));
        self.bars(canvas, base, (RUNS, "runs"), runs);

        let marks = |times: &mut dyn Iterator<Item = Ticks>| {
            let places: Vec<_> = times
                .filter(|&time| window.contains(time))
                .map(|time| self.x(time))
                .collect();
            if places.len() <= MAX_MARKS {
                places
            } else {
                Vec::new()
            }
        };
        for x in marks(&mut jobs.iter().map(|job| job.arrival)) {
            canvas.release(x, base);
        }
        for x in marks(&mut jobs.iter().map(|job| job.deadline)) {
            canvas.deadline(x, base, false);
        }
        let cut_short = slices().filter(|(slice, job)| slice.end < or_end(job.end));
        let is_sparse = jobs
            .iter()
            .filter(|job| window.contains(job.arrival))
            .count()
            <= MAX_MARKS;
        for x in marks(&mut cut_short.map(|(slice, _)| slice.end).filter(|_| is_sparse)) {
            canvas.preemption(x, base);
        }
    }

    /// Gives the height at which the next panel can start.
    fn draw(&self, canvas: &mut Canvas, top: f64) -> f64 {
        let schedule = self.schedule;
        let bottom = top + ROW_HEIGHT * schedule.names.len() as f64 + 8.0;
        for (fraction, time) in self.window.marks((PLOT_WIDTH / CHARACTER) as usize) {
            let x = self.left + PLOT_WIDTH * fraction;
            canvas.stroke(x, top, &format!("V{bottom}"), "#e8e8e8", 1.0);
            canvas.text(x, bottom + 14.0, r#"text-anchor="middle""#, &time);
        }
        for (task, name) in schedule.names.iter().enumerate() {
            let base = top + ROW_HEIGHT * (task + 1) as f64;
            let missed = schedule.missed().filter(|job| job.task == task);
            let colour = if missed.is_some() { MISSED } else { INK };
            let style = format!(r#"text-anchor="end" fill="{colour}""#);
            canvas.text(
                self.left - 14.0,
                base - 3.0,
                &style,
                &shortened(name, NAME_LENGTH),
            );
            canvas.stroke(self.left, base, &format!("h{PLOT_WIDTH}"), FAINT, 0.6);
            self.row(canvas, task, base);
            missed.inspect(|job| canvas.deadline(self.x(job.deadline), base, true));
        }
        bottom + AXIS_HEIGHT
    }
}

/// The text of an SVG file with `schedules`, of which there is one at least, one below the other.
pub(crate) fn gantt(schedules: &[Schedule], unit: Option<&str>) -> String {
    let names = schedules.iter().flat_map(|schedule| &schedule.names);
    let widths = names.map(|name| text_width(&shortened(name, NAME_LENGTH)));
    let left = MARGIN + widths.fold(0.0, f64::max) + 14.0;
    let (first, mut canvas) = (&schedules[0], Canvas::default());
    let (headline, window) = (first.headline(), Window::of(first));
    canvas.text(MARGIN, 28.0, r#"font-weight="bold""#, &headline);
    let start = (window.start > 0).then(|| first.show(window.start));
    let notes = [
        unit.map(|unit| format!("Times are in {unit}.")),
        start.map(|start| format!("The schedule before {start} is not shown.")),
    ];
    let notes: Vec<_> = notes.into_iter().flatten().collect();
    canvas.text(
        MARGIN,
        46.0,
        &format!(r#"fill="{FAINT}""#),
        &notes.join(" "),
    );

    let bottom = schedules.iter().fold(TOP, |top, schedule| {
        let window = Window::of(schedule);
        Panel {
            schedule,
            window,
            left,
        }
        .draw(&mut canvas, top)
    });
    let mut jobs = schedules.iter().flat_map(|schedule| &schedule.jobs);
    let mut bars = vec![(RUNS, "runs"), (WAITS, "waits")];
    bars.extend(
        jobs.any(|job| job.ready != Some(job.arrival))
            .then_some((JITTER, "jitter")),
    );
    bars.extend((!first.blocked.is_empty()).then_some((BLOCKED, "blocking")));
    canvas.key(left, bottom + 24.0, &bars, first.missed().is_some());

    let overhang = text_width(&first.show(window.end)) / 2.0;
    let width = (left + PLOT_WIDTH + overhang).max(MARGIN + 1.1 * text_width(&headline));
    let (width, height) = ((width + MARGIN).ceil(), bottom + 24.0 + MARGIN);
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" version="1.1" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12" fill="{INK}">
<title>{}</title>
<rect width="100%" height="100%" fill="white"/>
{}
</svg>
"#,
        escaped(&headline),
        canvas.0.join("\n")
    )
}
