//! Runs as sequence charts in SVG: a lane for each process, with time running down the margin.

mod lanes;
mod svg;

use crate::evidence::Sequel;
use crate::narrative::{Narrative, Row};
use lanes::{Lanes, NAME};
use num_traits::Zero;
use svg::{
    ALARM, BROADCAST, CHARACTER, Canvas, FAINT, INK, LOOP, SIGNAL, Style, clipped, width, wrapped,
};

const MARGIN: usize = 16;
const LINE: usize = 18;
const ROW: usize = 48;
/// Of a longer run, this many steps at the start and at the end are drawn.
const FIRST_STEPS: usize = 100;
const LAST_STEPS: usize = 300;
/// The names of the lanes come again after this many steps.
const PAGE: usize = 25;
/// The most columns for a time, for a step's events, for its assignments, and for a sentence.
const TIME: usize = 16;
const EVENTS: usize = 40;
const ASSIGNMENTS: usize = 60;
const SENTENCE: usize = 110;
/// The most blocked edges that are explained under a chart.
const BLOCKED: usize = 30;

/// One picture, with each chart under the one before.
#[derive(Default)]
pub(crate) struct Charts {
    canvas: Canvas,
    height: usize,
}

/// One chart in the making.
struct Chart<'a> {
    canvas: &'a mut Canvas,
    run: &'a Narrative,
    lanes: Lanes,
    /// Where the times start, and where the lanes do.
    times: usize,
    left: usize,
    y: usize,
}

impl Charts {
    pub(crate) fn add(&mut self, title: &str, run: &Narrative) {
        let count = run.rows.len();
        let is_drawn = |&row: &usize| row <= FIRST_STEPS || row + LAST_STEPS >= count;
        let rows: Vec<_> = (0..count).filter(is_drawn).collect();
        let times = MARGIN + width(&count.to_string()).max(width("step")) + 2 * CHARACTER;
        let widest = rows.iter().map(|&row| &run.rows[row]);
        let widest =
            widest.map(|row| width(&row.time.to_string()).max(width(&format!("+{}", row.wait))));
        let left = times
            + widest
                .max()
                .unwrap_or(0)
                .clamp(width("time"), TIME * CHARACTER)
            + 36;
        let mut chart = Chart {
            canvas: &mut self.canvas,
            run,
            lanes: Lanes::new(run, &rows, left),
            times,
            left,
            y: self.height + MARGIN,
        };
        for line in wrapped(&clipped(title, 4 * SENTENCE), SENTENCE) {
            chart.y += LINE;
            chart.canvas.heading(MARGIN, chart.y - 4, &line);
        }
        chart.body(&rows);
        chart.ending();
        self.height = chart.y + MARGIN;
    }

    /// `None` if there is no chart.
    pub(crate) fn finish(self) -> Option<String> {
        (self.height > 0).then(|| self.canvas.finish(self.height))
    }
}

/// The events of a step, each once. A receiver adds something only if it selects.
fn events(row: &Row) -> String {
    let mut events = Vec::new();
    for (position, action) in row.actions.iter().enumerate() {
        let event = format!("{}{}", action.event, action.selection);
        if (position == 0 || !event.ends_with('?')) && !events.contains(&event) {
            events.push(event);
        }
    }
    events.join(", ")
}

impl Chart<'_> {
    fn sentence(&mut self, x: usize, colour: &str, text: &str) {
        for (number, line) in wrapped(text, SENTENCE).iter().enumerate() {
            self.y += LINE;
            self.canvas
                .text(x + number.min(1) * 2 * CHARACTER, self.y - 4, colour, line);
        }
    }

    /// The name of each lane, and its location after `row`.
    fn header(&mut self, row: usize) {
        let (names, y) = (&self.run.names, self.y + 10);
        self.canvas.text(MARGIN, y + 13, FAINT, "step");
        self.canvas.text(self.times, y + 13, FAINT, "time");
        let style = if row == 0 {
            Style::Entered
        } else {
            Style::Stayed
        };
        let drop = if self.lanes.staggered { 22 } else { 0 };
        for (lane, &(process, x)) in self.lanes.own.iter().enumerate() {
            let name = (&*names.processes[process], NAME);
            self.canvas
                .boxed(x, y + lane % 2 * drop, Style::Process, name);
            let location = names.location(&self.run.story.moments[row], process);
            self.canvas.boxed(x, y + drop + 24, style, (location, NAME));
        }
        if let Some(x) = self.lanes.shared {
            self.canvas.boxed(x, y, Style::Process, ("(others)", NAME));
        }
        self.y = y + drop + 48;
    }

    fn body(&mut self, rows: &[usize]) {
        let (run, top, mut round) = (self.run, self.y + 10, None);
        for (position, &row) in rows.iter().enumerate() {
            let skipped = position
                .checked_sub(1)
                .map_or(0..0, |before| rows[before] + 1..row);
            if !skipped.is_empty() {
                let (first, last) = (skipped.start, row - 1);
                self.sentence(
                    self.left,
                    ALARM,
                    &format!("steps {first} to {last} are left out; --trace has them"),
                );
                skipped
                    .clone()
                    .for_each(|row| self.remarks(row, true, &mut round));
            }
            if !skipped.is_empty() || position % PAGE == 1 && position > 1 {
                self.header(row - 1);
            }
            if row == 0 {
                self.header(0);
                self.canvas.text(MARGIN, self.y - 11, FAINT, "0");
                self.canvas.text(self.times, self.y - 11, INK, "0");
            } else {
                self.step(row, &run.rows[row]);
            }
            self.remarks(row, false, &mut round);
        }
        self.y += 8;
        if let Some(start) = round {
            self.canvas.bracket(self.left - 6, [start, self.y]);
        }
        let lanes = self
            .lanes
            .own
            .iter()
            .map(|lane| lane.1)
            .chain(self.lanes.shared);
        for x in lanes.filter(|_| !rows.is_empty()) {
            self.canvas.rule(x, [top, self.y]);
        }
        self.y += 8;
    }

    /// `round` gets the height at which the loop starts.
    fn remarks(&mut self, row: usize, is_left_out: bool, round: &mut Option<usize>) {
        for remark in self.run.remarks(row) {
            let place = if is_left_out {
                format!("after step {row}: ")
            } else {
                String::new()
            };
            self.y += 4;
            self.sentence(self.left, LOOP, &format!("{place}{remark}"));
        }
        if self.run.loop_start() == Some(row) {
            *round = Some(self.y - 8);
        }
    }

    fn step(&mut self, number: usize, row: &Row) {
        let (y, lanes, canvas) = (self.y + 20, &self.lanes, &mut *self.canvas);
        self.y += ROW;
        canvas.guide([self.left, lanes.right], y);
        canvas.text(MARGIN, y + 4, FAINT, &number.to_string());
        canvas.labelled(self.times, y + 4, INK, (&row.time.to_string(), TIME));
        if !row.wait.is_zero() {
            canvas.labelled(self.times, y - 12, FAINT, (&format!("+{}", row.wait), TIME));
        }
        let Some((first, others)) = row.actions.split_first() else {
            let text = format!("time passes: {}", row.wait);
            return canvas.labelled(self.left, y + 4, FAINT, (&text, EVENTS));
        };
        let colour = match (row.is_broadcast, others.is_empty()) {
            (true, _) => BROADCAST,
            (false, false) => SIGNAL,
            (false, true) => INK,
        };
        let from = lanes.of(first.process).0;
        let mut ends: Vec<_> = others
            .iter()
            .map(|other| lanes.of(other.process).0)
            .collect();
        ends.retain(|&to| to != from);
        ends.dedup();
        let label = events(row) + if row.is_broadcast { " (broadcast)" } else { "" };
        let length = width(&clipped(&label, EVENTS));
        let x = match ends.iter().all(|&to| to < from) && !ends.is_empty() {
            true => from.saturating_sub(length + 8).max(self.left),
            false => from + 8,
        };
        canvas.labelled(x, y - 8, colour, (&label, EVENTS));
        ends.iter()
            .for_each(|&to| canvas.arrow([from, to], y, colour));
        canvas.dot(from, y, colour);

        let (names, moments) = (&self.run.names, &self.run.story.moments);
        let sharing = row
            .actions
            .iter()
            .filter(|action| !lanes.of(action.process).1)
            .count();
        let mut drawn = Vec::new();
        for action in &row.actions {
            let (x, is_own) = lanes.of(action.process);
            let stays = names.location(&moments[number - 1], action.process) == action.target;
            let (style, text) = match (moments.get(number), is_own) {
                (None, _) => (Style::Fault, "fault".to_owned()),
                (_, true) if stays => (Style::Stayed, action.target.clone()),
                (_, true) => (Style::Entered, action.target.clone()),
                _ if sharing > 1 => (Style::Entered, format!("{sharing} processes")),
                _ => (
                    Style::Entered,
                    format!("{}.{}", names.processes[action.process], action.target),
                ),
            };
            if !drawn.contains(&x) {
                drawn.push(x);
                canvas.boxed(x, y + 7, style, (&text, NAME));
            }
        }
        if !row.assignments.is_empty() {
            canvas.labelled(
                lanes.right + 8,
                y + 20,
                FAINT,
                (&row.assignments.join(" "), ASSIGNMENTS),
            );
        }
    }

    fn ending(&mut self) {
        let run = self.run;
        match (&run.sequel, run.story.sequel) {
            (Some(text), Sequel::Loop(_) | Sequel::Growth(_)) => self.sentence(MARGIN, LOOP, text),
            (Some(text), _) => self.sentence(MARGIN, ALARM, text),
            (None, _) if run.deadlock.is_none() => self.sentence(MARGIN, INK, "the run ends here"),
            (None, _) => {}
        }
        if let Some(deadlock) = &run.deadlock {
            self.sentence(MARGIN, ALARM, &format!("deadlock: {}", deadlock.summary()));
            let lines = deadlock.lines();
            for line in lines.iter().take(BLOCKED) {
                self.sentence(MARGIN + 2 * CHARACTER, INK, line);
            }
            if lines.len() > BLOCKED {
                let rest = format!("and {} more, which --trace lists", lines.len() - BLOCKED);
                self.sentence(MARGIN + 2 * CHARACTER, FAINT, &rest);
            }
        }
        for cut in std::mem::take(&mut self.lanes.cuts) {
            self.sentence(MARGIN, FAINT, &cut);
        }
    }
}
