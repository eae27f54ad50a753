//! Writing DOT so that whatever a user named stays text.

use std::fmt::Display;

/// Labels are wrapped to about this many characters.
const WIDTH: usize = 36;
/// Graphviz reads no quoted string of more than 16 kB, but joins strings at `+`.
const PIECE: usize = 2_000;

/// The attributes of a node, an edge or a graph.
#[derive(Default)]
pub(super) struct Attributes(Vec<String>);

fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for (count, c) in (1..).zip(text.chars()) {
        match c {
            '"' | '\\' => quoted.extend(['\\', c]),
            '\n' => quoted.push_str("\\n"),
            _ if c.is_control() => quoted.push(char::REPLACEMENT_CHARACTER),
            _ => quoted.push(c),
        }
        if count % PIECE == 0 {
            quoted.push_str("\" + \"");
        }
    }
    quoted + "\""
}

/// Breaks a line at spaces, but not just before an `&&`.
fn wrapped(line: &str) -> String {
    let (mut text, mut column) = (String::new(), 0);
    for word in line.split(' ') {
        let length = word.chars().count();
        if column + length > WIDTH && column > 0 && word != "&&" {
            text.push('\n');
            column = 0;
        } else if column > 0 {
            text.push(' ');
        }
        text.push_str(word);
        column += length + 1;
    }
    text
}

/// `name: text` for a label, or nothing if there is no text.
pub(super) fn field(name: &str, text: String) -> String {
    match text.is_empty() {
        true => text,
        false => format!("{name}: {text}"),
    }
}

impl Attributes {
    pub(super) fn set(&mut self, key: &str, value: &str) -> &mut Self {
        self.0.push(format!("{key}={}", quoted(value)));
        self
    }

    /// Shows the lines that are not empty.
    pub(super) fn label(&mut self, lines: impl IntoIterator<Item = String>) -> &mut Self {
        let lines = lines.into_iter().filter(|line| !line.is_empty());
        let lines: Vec<_> = lines.map(|line| wrapped(&line)).collect();
        // Graphviz reads HTML's entities even in a plain label.
        self.set("label", &lines.join("\n").replace('&', "&amp;"))
    }

    /// About how wide and high the label is, in points.
    pub(super) fn label_size(&self) -> (f64, f64) {
        let label = self
            .0
            .iter()
            .find_map(|attribute| attribute.strip_prefix("label="));
        let lines = label.unwrap_or_default().split("\\n");
        let longest = lines
            .clone()
            .map(|line| line.chars().count())
            .max()
            .unwrap_or(0);
        (
            5.5 * longest as f64 + 6.0,
            12.5 * lines.count() as f64 + 6.0,
        )
    }

    /// Shows a node's label beside it.
    pub(super) fn move_label_outside(&mut self) {
        let label = self
            .0
            .iter_mut()
            .find(|attribute| attribute.starts_with("label="));
        label.into_iter().for_each(|label| label.insert(0, 'x'));
        self.set("label", "");
    }
}

/// A directed graph being written.
pub(super) struct Dot(String);

impl Dot {
    pub(super) fn new(name: &str) -> Self {
        Self(format!(
            "digraph {} {{\n  \
             graph [fontname=\"Helvetica\", comment=\"uta-dot 1\"]\n  \
             node [fontname=\"Helvetica\", fontsize=\"11\", shape=\"box\", style=\"rounded\"]\n  \
             edge [fontname=\"Helvetica\", fontsize=\"10\"]\n",
            quoted(name)
        ))
    }

    /// `subject` is `graph`, a node or `a -> b`, and holds nothing that a user wrote.
    pub(super) fn statement(&mut self, subject: impl Display, attributes: &Attributes) {
        self.0 += &format!("  {subject} [{}]\n", attributes.0.join(", "));
    }

    /// Draws a frame around what `contents` adds.
    pub(super) fn cluster(&mut self, number: usize, contents: impl FnOnce(&mut Self)) {
        self.0 += &format!("  subgraph cluster_{number} {{\n");
        contents(self);
        self.0 += "  }\n";
    }

    pub(super) fn finish(self) -> String {
        self.0 + "}\n"
    }
}
