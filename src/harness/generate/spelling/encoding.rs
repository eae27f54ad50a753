//! Text as the bytes that different editors would save.

use crate::harness::generate::choices::Choices;

/// The departures from UTF-8 with a line feed after each line. Each has a name in saved cases.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Encoding(pub Vec<&'static str>);

/// At most one of each group applies.
const GROUPS: [&[&str]; 4] = [
    &["crlf", "cr"],
    &["no-last-line-end", "ctrl-z"],
    &["byte-order-mark"],
    &["latin-1", "utf-16le", "utf-16be"],
];

impl Encoding {
    pub(crate) fn draw(choices: &mut Choices) -> Self {
        let draw = |group: &&[_]| choices.chance(40).then(|| choices.pick(group));
        Self(GROUPS.iter().filter_map(draw).collect())
    }

    /// Reads names with commas between.
    pub(crate) fn named(names: &str) -> Option<Self> {
        let known = |name| GROUPS.concat().into_iter().find(|&known| known == name);
        names.split(',').map(known).collect::<Option<_>>().map(Self)
    }

    pub(crate) fn bytes(&self, mut text: String) -> Vec<u8> {
        let has = |name| self.0.contains(&name);
        if has("no-last-line-end") {
            text.pop();
        } else if has("ctrl-z") {
            text.push('\u{1A}');
        }
        if has("crlf") || has("cr") {
            text = text.replace('\n', if has("cr") { "\r" } else { "\r\n" });
        }
        if has("byte-order-mark") {
            text.insert(0, '\u{FEFF}');
        }
        let latin_1 = || text.chars().map(|c| u8::try_from(c).ok()).collect();
        if has("utf-16le") {
            text.encode_utf16().flat_map(u16::to_le_bytes).collect()
        } else if has("utf-16be") {
            text.encode_utf16().flat_map(u16::to_be_bytes).collect()
        } else if let Some(Some(bytes)) = has("latin-1").then(latin_1) {
            bytes
        } else {
            text.into_bytes()
        }
    }
}
