//! The shapes of a Gantt chart, as SVG. Arrows stand above the bars, where nothing hides them.

pub(super) const BAR_HEIGHT: f64 = 14.0;
const ARROW_HEIGHT: f64 = 17.0;
/// About the width of a digit or a small letter.
pub(super) const CHARACTER: f64 = 7.5;

pub(super) const RUNS: &str = "#4c86c0";
pub(super) const WAITS: &str = "#d3e1ef";
pub(super) const JITTER: &str = "#ece4cf";
pub(super) const BLOCKED: &str = "#9467bd";
pub(super) const INK: &str = "#222222";
pub(super) const FAINT: &str = "#8a8a8a";
pub(super) const MISSED: &str = "#d1242f";
const DEADLINE: &str = "#00795c";
const PREEMPTED: &str = "#e69f00";

pub(super) fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}

pub(super) fn text_width(text: &str) -> f64 {
    let width = |c: char| match c {
        'm' | 'w' | 'M' | 'W' | '\u{1100}'.. => 1.7 * CHARACTER,
        _ if c.is_uppercase() => 1.25 * CHARACTER,
        _ => CHARACTER,
    };
    text.chars().map(width).sum()
}

/// The elements so far. Shapes stand on the line at height `base`.
#[derive(Default)]
pub(super) struct Canvas(pub Vec<String>);

impl Canvas {
    pub(super) fn text(&mut self, x: f64, y: f64, attributes: &str, text: &str) {
        let text = escaped(text);
        self.0.push(format!(
            r#"<text x="{x:.1}" y="{y:.1}" {attributes}>{text}</text>"#
        ));
    }

    pub(super) fn stroke(&mut self, x: f64, y: f64, path: &str, colour: &str, width: f64) {
        self.0.push(format!(
            r#"<path d="M{x:.1} {y:.1}{path}" fill="none" stroke="{colour}" stroke-width="{width}"/>"#
        ));
    }

    pub(super) fn bar(&mut self, [from, to]: [f64; 2], base: f64, colour: &str, title: &str) {
        let (y, width, title) = (base - BAR_HEIGHT, (to - from).max(0.5), escaped(title));
        self.0.push(format!(
            r#"<rect x="{from:.1}" y="{y}" width="{width:.1}" height="{BAR_HEIGHT}" fill="{colour}"><title>{title}</title></rect>"#
        ));
    }

    pub(super) fn release(&mut self, x: f64, base: f64) {
        let arrow = format!("v-{}m-3.5 5l3.5 -5l3.5 5", BAR_HEIGHT + ARROW_HEIGHT);
        self.stroke(x, base, &arrow, INK, 1.1);
    }

    pub(super) fn deadline(&mut self, x: f64, base: f64, missed: bool) {
        let (colour, width) = if missed {
            (MISSED, 2.5)
        } else {
            (DEADLINE, 1.2)
        };
        let (top, tip) = (base - BAR_HEIGHT - ARROW_HEIGHT, base - BAR_HEIGHT);
        self.stroke(x, top, &format!("v{}", ARROW_HEIGHT - 6.0), colour, width);
        let half = 2.8 + width;
        self.0.push(format!(
            r#"<path class="deadline" d="M{x:.1} {tip:.1}l-{half} -8h{}z" fill="{colour}"/>"#,
            2.0 * half
        ));
    }

    pub(super) fn preemption(&mut self, x: f64, base: f64) {
        self.0.push(format!(
            r#"<circle cx="{x:.1}" cy="{base}" r="3" fill="{PREEMPTED}"/>"#
        ));
    }

    /// `bars` has the colour and the word of each kind of bar.
    pub(super) fn key(&mut self, mut x: f64, base: f64, bars: &[(&str, &str)], missed: bool) {
        let marks = ["release", "deadline", "preemption"].into_iter();
        let marks = marks
            .chain(missed.then_some("missed deadline"))
            .map(|word| ("", word));
        for (colour, word) in bars.iter().copied().chain(marks) {
            match word {
                "release" => self.release(x + 10.0, base + 6.0),
                "deadline" | "missed deadline" => {
                    self.deadline(x + 10.0, base + BAR_HEIGHT, word != "deadline")
                }
                "preemption" => self.preemption(x + 10.0, base - BAR_HEIGHT / 2.0),
                _ => self.bar([x, x + 16.0], base, colour, word),
            }
            self.text(x + 22.0, base - 3.0, "", word);
            x += 40.0 + text_width(word);
        }
    }
}
