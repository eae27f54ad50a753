//! Writes the declarations of a network.

use super::layout::Layout;

pub(super) struct Text<'a> {
    pub layout: &'a Layout<'a>,
    /// The process that locations and edges belong to.
    process: String,
    lines: String,
}

fn braces<'a>(attributes: impl IntoIterator<Item = (&'a str, &'a str)>) -> String {
    let given = attributes.into_iter().filter(|(_, text)| !text.is_empty());
    let attributes: Vec<_> = given.map(|(key, text)| format!("{key}{text}")).collect();
    format!("{{{}}}", attributes.join(" : "))
}

/// The conjunction of the `parts` that are not empty.
pub(super) fn all(parts: impl IntoIterator<Item = String>) -> String {
    let parts: Vec<_> = parts.into_iter().filter(|part| !part.is_empty()).collect();
    parts.join(" && ")
}

/// The `parts` that are not empty, one after the other.
pub(super) fn then(parts: impl IntoIterator<Item = String>) -> String {
    let parts: Vec<_> = parts.into_iter().filter(|part| !part.is_empty()).collect();
    parts.join("; ")
}

/// `part` if it is `wanted`, and otherwise nothing.
pub(super) fn when(wanted: bool, part: String) -> String {
    if wanted { part } else { String::new() }
}

impl<'a> Text<'a> {
    pub(super) fn new(layout: &'a Layout<'a>) -> Self {
        Self {
            layout,
            process: String::new(),
            lines: String::new(),
        }
    }

    pub(super) fn line(&mut self, line: &str) {
        self.lines.extend([line, "\n"]);
    }

    pub(super) fn process(&mut self, name: &str, comment: &str) {
        self.process = name.to_owned();
        self.line(&format!("\n# {comment}\nprocess:{name}"));
    }

    /// `flags` are attributes as they are written, such as `initial:`.
    pub(super) fn location(&mut self, name: &str, flags: &[&str], invariant: &str) {
        let flags = flags.iter().map(|&flag| ("", flag));
        let attributes = braces(flags.chain([("invariant: ", invariant)]));
        self.line(&format!("location:{}:{name}{attributes}", self.process));
    }

    pub(super) fn edge(
        &mut self,
        [source, target]: [&str; 2],
        event: &str,
        guard: &str,
        update: &str,
    ) {
        let attributes = braces([("provided: ", guard), ("do: ", update)]);
        let process = &self.process;
        self.line(&format!(
            "edge:{process}:{source}:{target}:{event}{attributes}"
        ));
    }

    pub(super) fn sync(&mut self, parties: impl IntoIterator<Item = String>) {
        let parties: Vec<_> = parties.into_iter().collect();
        self.line(&format!("sync:{}", parties.join(":")));
    }

    pub(super) fn finish(self) -> String {
        self.lines
    }
}
