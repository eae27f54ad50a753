//! A schedule as a Gantt chart in SVG.

use super::shortened;
use super::time::show;
use super::timeline::{Job, Schedule, Window};
use num_rational::BigRational;
use num_traits::Zero;

const MARGIN: f64 = 20.0;
const TOP: f64 = 56.0;
const PLOT_WIDTH: f64 = 860.0;
const ROW_HEIGHT: f64 = 42.0;
const BAR_HEIGHT: f64 = 16.0;
const ARROW_HEIGHT: f64 = 30.0;
/// About the width of a digit or a small letter.
const CHARACTER: f64 = 7.5;
const NAME_LENGTH: usize = 30;
/// With more jobs than this in a row, their marks would hide the bars.
const MAX_MARKED_JOBS: usize = 80;

const RUNS: &str = "#4c86c0";
const WAITS: &str = "#d3e1ef";
const INK: &str = "#222222";
const DEADLINE: &str = "#8a8a8a";
const PREEMPTED: &str = "#e69f00";
const MISSED: &str = "#d1242f";

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}

fn text_width(text: &str) -> f64 {
    let width = |c: char| match c {
        'm' | 'w' | 'M' | 'W' | '\u{1100}'.. => 1.7 * CHARACTER,
        _ if c.is_uppercase() => 1.25 * CHARACTER,
        _ => CHARACTER,
    };
    text.chars().map(width).sum()
}

/// The elements so far. Shapes stand on the line at height `base`.
#[derive(Default)]
struct Canvas(Vec<String>);

impl Canvas {
    fn text(&mut self, x: f64, y: f64, attributes: &str, text: &str) {
        let text = escaped(text);
        self.0.push(format!(
            r#"<text x="{x:.1}" y="{y:.1}" {attributes}>{text}</text>"#
        ));
    }

    fn stroke(&mut self, x: f64, y: f64, path: &str, colour: &str, width: f64) {
        self.0.push(format!(
            r#"<path d="M{x:.1} {y:.1}{path}" fill="none" stroke="{colour}" stroke-width="{width}"/>"#
        ));
    }

    fn bar(&mut self, [from, to]: [f64; 2], base: f64, colour: &str, title: &str) {
        let (y, width, title) = (base - BAR_HEIGHT, (to - from).max(0.5), escaped(title));
        self.0.push(format!(
            r#"<rect x="{from:.1}" y="{y}" width="{width:.1}" height="{BAR_HEIGHT}" fill="{colour}"><title>{title}</title></rect>"#
        ));
    }

    fn release(&mut self, x: f64, base: f64) {
        self.stroke(
            x,
            base,
            &format!("v-{ARROW_HEIGHT}m-4 6l4 -6l4 6"),
            INK,
            1.3,
        );
    }

    fn deadline(&mut self, x: f64, base: f64, colour: &str, width: f64) {
        let arrow = format!("v{ARROW_HEIGHT}m-4 -6l4 6l4 -6");
        self.stroke(x, base - ARROW_HEIGHT, &arrow, colour, width);
    }

    fn preemption(&mut self, x: f64, base: f64) {
        let y = base - BAR_HEIGHT;
        self.0.push(format!(
            r#"<circle cx="{x:.1}" cy="{y}" r="3.5" fill="{PREEMPTED}"/>"#
        ));
    }

    fn key(&mut self, left: f64, base: f64) {
        let x = |place: u8| left + 130.0 * f64::from(place);
        self.bar([x(0), x(0) + 16.0], base, RUNS, "runs");
        self.bar([x(1), x(1) + 16.0], base, WAITS, "waits");
        self.release(x(2) + 10.0, base);
        self.deadline(x(3) + 10.0, base, DEADLINE, 1.3);
        self.preemption(x(4) + 10.0, base + BAR_HEIGHT / 2.0);
        self.deadline(x(5) + 10.0, base, MISSED, 2.5);
        let words = [
            "runs",
            "waits",
            "release",
            "deadline",
            "preemption",
            "missed deadline",
        ];
        (0..)
            .zip(words)
            .for_each(|(place, word)| self.text(x(place) + 22.0, base - 4.0, "", word));
    }
}

/// Where times are on the canvas.
struct Axis {
    window: Window,
    left: f64,
}

impl Axis {
    fn x(&self, time: &BigRational) -> f64 {
        self.left + PLOT_WIDTH * self.window.fraction(time)
    }

    fn draw_jobs(&self, canvas: &mut Canvas, jobs: &[&Job], base: f64) {
        let window = &self.window;
        for job in jobs {
            let end = job.end().unwrap_or(&window.end);
            if *end > window.start {
                let title = format!("job {}, released at {}", job.number, show(&job.release));
                canvas.bar([self.x(&job.release), self.x(end)], base, WAITS, &title);
            }
            for slice in job.slices.iter().filter(|slice| slice.end > window.start) {
                let (from, to) = (show(&slice.start), show(&slice.end));
                let title = format!("job {} runs from {from} to {to}", job.number);
                canvas.bar(
                    [self.x(&slice.start), self.x(&slice.end)],
                    base,
                    RUNS,
                    &title,
                );
            }
        }
        if jobs.len() > MAX_MARKED_JOBS {
            return;
        }
        for job in jobs {
            if window.contains(&job.deadline) {
                canvas.deadline(self.x(&job.deadline), base, DEADLINE, 1.3);
            }
            if window.contains(&job.release) {
                canvas.release(self.x(&job.release), base);
            }
            let stops = job.slices.iter().map(|slice| &slice.end);
            let early = stops
                .filter(|&stop| window.contains(stop) && stop < job.end().unwrap_or(&window.end));
            early.for_each(|stop| canvas.preemption(self.x(stop), base));
        }
    }
}

/// The text of an SVG file.
pub(crate) fn gantt(schedule: &Schedule) -> String {
    let names: Vec<_> = schedule
        .names
        .iter()
        .map(|name| shortened(name, NAME_LENGTH))
        .collect();
    let widest = names
        .iter()
        .map(|name| text_width(name))
        .fold(0.0, f64::max);
    let axis = Axis {
        window: schedule.window(),
        left: MARGIN + widest + 14.0,
    };
    let (window, missed) = (&axis.window, schedule.missed());
    let bottom = TOP + ROW_HEIGHT * names.len() as f64 + 8.0;
    let mut canvas = Canvas::default();

    let headline = schedule.headline();
    canvas.text(MARGIN, 28.0, r#"font-weight="bold""#, &headline);
    if !window.start.is_zero() {
        let note = format!("The schedule before {} is not shown.", show(&window.start));
        canvas.text(MARGIN, 46.0, &format!(r#"fill="{DEADLINE}""#), &note);
    }
    for time in window.marks((PLOT_WIDTH / CHARACTER) as usize) {
        canvas.stroke(axis.x(&time), TOP, &format!("V{bottom}"), "#e8e8e8", 1.0);
        canvas.text(
            axis.x(&time),
            bottom + 14.0,
            r#"text-anchor="middle""#,
            &show(&time),
        );
    }
    for (task, name) in names.iter().enumerate() {
        let base = TOP + ROW_HEIGHT * (task + 1) as f64;
        let colour = if task == missed.task { MISSED } else { INK };
        canvas.text(
            axis.left - 14.0,
            base - 4.0,
            &format!(r#"text-anchor="end" fill="{colour}""#),
            name,
        );
        canvas.stroke(axis.left, base, &format!("h{PLOT_WIDTH}"), DEADLINE, 0.6);
        let shown = |job: &&Job| job.task == task && job.deadline >= window.start;
        axis.draw_jobs(
            &mut canvas,
            &schedule.jobs.iter().filter(shown).collect::<Vec<_>>(),
            base,
        );
        if task == missed.task {
            canvas.deadline(axis.x(&window.end), base, MISSED, 2.5);
        }
    }
    canvas.key(axis.left, bottom + 62.0);

    let overhang = text_width(&show(&window.end)) / 2.0;
    let width = (axis.left + PLOT_WIDTH + overhang).max(MARGIN + 1.1 * text_width(&headline));
    let (width, height) = ((width + MARGIN).ceil(), bottom + 62.0 + MARGIN);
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
