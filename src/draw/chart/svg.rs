//! The shapes of a sequence chart. The font is monospaced, so the width of a text is known.

/// The width of a character, with a little to spare.
pub(super) const CHARACTER: usize = 8;

pub(super) const INK: &str = "#222222";
pub(super) const FAINT: &str = "#6e6e6e";
pub(super) const RULE: &str = "#c8c8c8";
pub(super) const SIGNAL: &str = "#1f5fa8";
pub(super) const BROADCAST: &str = "#7a3fa8";
pub(super) const LOOP: &str = "#00705a";
pub(super) const ALARM: &str = "#c4202b";

/// Text that XML reads back as it is, with a stand-in for what XML cannot hold or show.
pub(super) fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        match c {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '\u{fffe}' | '\u{ffff}' => escaped.push(char::REPLACEMENT_CHARACTER),
            _ if c.is_control() => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(c),
        }
    }
    escaped
}

fn columns(c: char) -> usize {
    if c < '\u{1100}' || c == '…' { 1 } else { 2 }
}

pub(super) fn width(text: &str) -> usize {
    text.chars().map(columns).sum::<usize>() * CHARACTER
}

/// The first characters that fill at most `room` columns.
fn fitting(chars: impl Iterator<Item = char>, mut room: usize) -> Vec<char> {
    let fits = |&c: &char| {
        room.checked_sub(columns(c))
            .map(|left| room = left)
            .is_some()
    };
    chars.take_while(fits).collect()
}

/// At most `most` columns. The middle goes, as names often differ only at their end.
pub(super) fn clipped(text: &str, most: usize) -> String {
    if width(text) <= most * CHARACTER {
        return text.to_owned();
    }
    let (head, tail) = (
        fitting(text.chars(), most / 2),
        fitting(text.chars().rev(), (most - 1) / 2),
    );
    head.into_iter()
        .chain(['…'])
        .chain(tail.into_iter().rev())
        .collect()
}

/// Lines of at most `most` columns.
pub(super) fn wrapped(text: &str, most: usize) -> Vec<String> {
    let mut lines = Vec::<String>::new();
    for word in text.split(' ').map(|word| clipped(word, most)) {
        match lines.last_mut() {
            Some(line) if width(line) + width(&word) < most * CHARACTER => {
                *line += &format!(" {word}")
            }
            _ => lines.push(word),
        }
    }
    lines
}

/// Elements in three layers, and how far they reach to the right.
#[derive(Default)]
pub(super) struct Canvas {
    shading: String,
    rules: String,
    front: String,
    right: usize,
}

impl Canvas {
    /// Text on the line `y`, on white so that no rule crosses it.
    pub(super) fn text(&mut self, x: usize, y: usize, colour: &str, text: &str) {
        self.labelled(x, y, colour, (text, usize::MAX / CHARACTER));
    }

    /// The same for a text that is clipped to some columns, and whole when pointed at.
    pub(super) fn labelled(
        &mut self,
        x: usize,
        y: usize,
        colour: &str,
        (text, most): (&str, usize),
    ) {
        let shown = clipped(text, most);
        let (top, length) = (y - 11, width(&shown));
        self.right = self.right.max(x + length);
        self.front += &format!(
            "<rect x=\"{x}\" y=\"{top}\" width=\"{length}\" height=\"14\" fill=\"white\"/>\
             <text x=\"{x}\" y=\"{y}\" fill=\"{colour}\">{}</text>\n",
            content(text, &shown)
        );
    }

    pub(super) fn heading(&mut self, x: usize, y: usize, text: &str) {
        self.right = self.right.max(x + width(text));
        let text = escaped(text);
        self.front += &format!("<text x=\"{x}\" y=\"{y}\" font-weight=\"bold\">{text}</text>\n");
    }

    /// A text in a box whose top has its middle at `x`, `y`.
    pub(super) fn boxed(&mut self, x: usize, y: usize, style: Style, (text, most): (&str, usize)) {
        let shown = clipped(text, most);
        let (length, base) = (width(&shown) + 10, y + 13);
        let (fill, stroke, ink, radius) = match style {
            Style::Process => ("#33404d", "#33404d", "white", 0),
            Style::Entered => ("#e3eefa", SIGNAL, INK, 8),
            Style::Stayed => ("white", RULE, FAINT, 8),
            Style::Fault => ("#fde7e8", ALARM, ALARM, 0),
        };
        self.right = self.right.max(x + length / 2);
        self.front += &format!(
            "<rect x=\"{}\" y=\"{y}\" width=\"{length}\" height=\"18\" rx=\"{radius}\" fill=\"{fill}\" stroke=\"{stroke}\"/>\
             <text x=\"{x}\" y=\"{base}\" text-anchor=\"middle\" fill=\"{ink}\">{}</text>\n",
            x - length / 2,
            content(text, &shown)
        );
    }

    pub(super) fn rule(&mut self, x: usize, [top, bottom]: [usize; 2]) {
        self.rules += &format!("<path d=\"M{x} {top}V{bottom}\" stroke=\"{RULE}\"/>\n");
    }

    /// A faint line across, which leads the eye from the margin to a lane.
    pub(super) fn guide(&mut self, [left, right]: [usize; 2], y: usize) {
        self.shading += &format!("<path d=\"M{left} {y}H{right}\" stroke=\"#ececec\"/>\n");
    }

    pub(super) fn dot(&mut self, x: usize, y: usize, colour: &str) {
        self.front += &format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"3.5\" fill=\"{colour}\"/>\n");
    }

    pub(super) fn arrow(&mut self, [from, to]: [usize; 2], y: usize, colour: &str) {
        let back = if from < to { -9 } else { 9 };
        self.front += &format!(
            "<path class=\"arrow\" d=\"M{from} {y}H{to}l{back} -4v8L{to} {y}\" stroke=\"{colour}\" fill=\"{colour}\"/>\n"
        );
    }

    /// A bracket to the left of `x`, with an arrowhead at its top.
    pub(super) fn bracket(&mut self, x: usize, [top, bottom]: [usize; 2]) {
        self.front += &format!(
            "<path class=\"loop\" d=\"M{x} {bottom}h-14V{top}h14m-6 -4l6 4l-6 4\" fill=\"none\" stroke=\"{LOOP}\" stroke-width=\"2\"/>\n"
        );
    }

    pub(super) fn finish(self, height: usize) -> String {
        let Self {
            shading,
            rules,
            front,
            right,
        } = self;
        let width = right + 16;
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
             font-family=\"monospace\" font-size=\"13\">\n<rect width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n\
             {shading}{rules}{front}</svg>\n"
        )
    }
}

#[derive(Clone, Copy)]
pub(super) enum Style {
    Process,
    Entered,
    Stayed,
    Fault,
}

fn content(whole: &str, shown: &str) -> String {
    match whole == shown {
        true => escaped(shown),
        false => format!(
            "<title>{}</title>{}",
            escaped(&clipped(whole, 1000)),
            escaped(shown)
        ),
    }
}
