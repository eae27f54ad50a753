//! One heading: its words, its unit and its meaning, which `--column` can give.

use super::units::Unit;
use super::vocabulary::{Claim, Column};
use crate::schedule::quoted;
use crate::suggest::did_you_mean;
use std::str::FromStr;

/// Longer text is a title or a note.
const MAX_CHARACTERS: usize = 200;
/// As in `microseconds`.
const MAX_UNIT_BYTES: usize = 12;
/// Words in brackets that change nothing.
#[rustfmt::skip]
const REMARKS: [&str; 14] = [
    "in", "max", "maximum", "measured", "estimated", "est", "approx", "worst", "case", "relative", "rel", "nominal", "optional", "hard",
];

#[derive(Clone, Debug, Default)]
pub(super) struct Heading {
    pub text: String,
    /// Those outside brackets, in lower case.
    pub words: Vec<String>,
    /// The text inside brackets, in lower case.
    pub remark: String,
    pub unit: Option<Unit>,
    pub meaning: Option<(Column, Claim)>,
    /// By `--column`.
    pub waived: bool,
}

fn folded(c: char) -> char {
    match c {
        'à'..='å' => 'a',
        'ç' => 'c',
        'è'..='ë' => 'e',
        'ì'..='ï' | 'ᵢ' => 'i',
        'ò'..='ö' => 'o',
        'ù'..='ü' => 'u',
        _ => c,
    }
}

fn tokens(text: &str) -> impl Iterator<Item = &str> {
    (text.split(|c: char| !c.is_alphanumeric())).filter(|token| !token.is_empty())
}

/// In lower case and without accents. A capital after a small letter starts a word.
pub(super) fn words(text: &str) -> Vec<String> {
    let (mut spaced, mut small) = (String::new(), false);
    for c in text.chars() {
        spaced.extend((small && c.is_uppercase()).then_some(' '));
        spaced.extend(c.to_lowercase().map(folded));
        small = c.is_lowercase();
    }
    tokens(&spaced).map(str::to_owned).collect()
}

/// The meaning of words that are run together: `deadline`, `taskdeadline`, `deadlines` or `di`.
fn look_up(key: &str) -> Option<(Column, Claim)> {
    let variants = [
        key.strip_prefix("task"),
        key.strip_suffix('i').filter(|rest| rest.len() != 2),
        key.strip_suffix('s').filter(|rest| rest.len() > 3),
    ];
    // `cores` and `processors` count them.
    let variant = (variants.into_iter().flatten().filter_map(Column::named))
        .find(|(column, _)| *column != Column::Core || !key.ends_with('s'));
    Column::named(key).or(variant.map(|(column, _)| (column, Claim::Weak)))
}

/// Also knows a name followed by its symbol, as in `Period T_i`, and the reverse.
fn meaning(words: &[String]) -> Option<(Column, Claim)> {
    let twice = |cut| {
        let (first, second) = words.split_at(cut);
        let (first, second) = (look_up(&first.concat())?, look_up(&second.concat())?);
        (first.0 == second.0).then_some((first.0, Claim::Weak))
    };
    look_up(&words.concat()).or_else(|| (1..words.len().min(6)).find_map(twice))
}

/// In a heading, `min` is as likely a minimum.
fn unit_in_heading(word: &str) -> Option<Unit> {
    Unit::named(word).filter(|_| !word.eq_ignore_ascii_case("min"))
}

/// The unit in a pair of brackets. Text that is not understood is a unit of its own.
pub(super) fn bracketed_unit(text: &str) -> Option<Unit> {
    if let Some(unit) = unit_in_heading(text.trim()) {
        return Some(unit);
    }
    let is_remark = |token: &&str| REMARKS.contains(&token.to_lowercase().as_str());
    let rest: Vec<_> = tokens(text).filter(|token| !is_remark(token)).collect();
    let plain = !text.contains(['/', '%', '^']);
    let without = |skipped: usize| {
        let others = rest.iter().enumerate().filter(|(k, _)| *k != skipped);
        others
            .flat_map(|(_, token)| words(token))
            .collect::<Vec<_>>()
    };
    let is_symbol = |words: Vec<String>| words.is_empty() || meaning(&words).is_some();
    let unit = |k: usize| unit_in_heading(rest[k]).filter(|_| plain && is_symbol(without(k)));
    match (0..rest.len()).find_map(unit) {
        Some(unit) => Some(unit),
        None if plain && is_symbol(without(rest.len())) => None,
        None => Some(Unit::Other(text.trim().to_lowercase())),
    }
}

/// Takes a unit off the end of `WCET in ms`, `wcet_us` or `periodMs`.
fn without_unit(text: &str) -> Option<(Vec<String>, Unit)> {
    let text = text.trim_end_matches(|c: char| !c.is_alphanumeric());
    let cuts = text.char_indices().skip(1).map(|(cut, _)| cut);
    cuts.filter(|cut| text.len() - cut <= MAX_UNIT_BYTES)
        .find_map(|cut| {
            let (name, unit) = text.split_at(cut);
            let (unit, mut words) = (unit_in_heading(unit)?, words(name));
            // `bus` is not a blocking time in microseconds, nor `periods` a period in seconds.
            let joined = name.ends_with(char::is_alphanumeric);
            if joined && (name.len() < 3 || text.len() - cut < 2) {
                return None;
            }
            words.pop_if(|word| word == "in");
            meaning(&words).map(|_| (words, unit))
        })
}

impl Heading {
    pub(super) fn new(text: &str) -> Self {
        let mut heading = Self {
            text: text.to_owned(),
            ..Self::default()
        };
        if text.chars().nth(MAX_CHARACTERS).is_some() {
            return heading;
        }
        let (mut outside, mut groups) = (String::new(), Vec::new());
        for (place, part) in text.split(['(', '[', '（']).enumerate() {
            let (inside, rest) = match place {
                0 => ("", part),
                _ => part.split_once([')', ']', '）']).unwrap_or((part, "")),
            };
            groups.extend((!inside.trim().is_empty()).then_some(inside));
            outside.extend([rest, " "]);
        }
        heading.words = words(&outside);
        heading.remark = groups.join(" ").to_lowercase();
        heading.meaning = meaning(&heading.words);
        let mut units: Vec<_> = groups.iter().filter_map(|g| bracketed_unit(g)).collect();
        if let (None, Some((words, unit))) = (heading.meaning, without_unit(&outside)) {
            (heading.meaning, heading.words) = (meaning(&words), words);
            units.push(unit);
        }
        // The unit of a heading that only `--column` explains, or that is nothing but a unit.
        if heading.meaning.is_none() || heading.words == ["hz"] {
            units.extend(tokens(&outside).last().and_then(unit_in_heading));
        }
        units.dedup();
        heading.unit = match &units[..] {
            [_, _, ..] => Some(Unit::Other(heading.remark.clone())),
            _ => units.pop(),
        };
        // `Rechenzeit pro Aufruf (C)`
        let symbol = groups.iter().find_map(|group| meaning(&words(group)));
        if let (None, Some((column @ (Column::Wcet | Column::Period | Column::Deadline), _))) =
            (heading.meaning, symbol)
        {
            heading.meaning = Some((column, Claim::Weak));
        }
        heading
    }

    /// The heading at `place`, from 0, with the meaning that `mappings` give it.
    pub(super) fn mapped(text: &str, place: usize, mappings: &[Mapping]) -> Self {
        let mut heading = Self::new(text);
        if let Some(mapping) = mappings.iter().rfind(|m| m.fits(&heading, place)) {
            heading.meaning = mapping.column.map(|column| (column, Claim::Given));
            heading.waived = mapping.column.is_none();
            heading.unit = mapping.unit.clone().or(heading.unit);
        }
        heading
    }
}

/// `--column HEADING=MEANING`.
#[derive(Clone, Debug)]
pub(crate) struct Mapping {
    pub(super) heading: String,
    /// `None` ignores it.
    column: Option<Column>,
    unit: Option<Unit>,
}

impl Mapping {
    /// The place, from 0, if the column is given by its number.
    pub(super) fn place(&self) -> Option<usize> {
        self.heading.parse::<usize>().ok()?.checked_sub(1)
    }

    /// Letter case and spacing do not matter, and the unit may be left out.
    pub(super) fn fits(&self, heading: &Heading, place: usize) -> bool {
        if let Some(own) = self.place() {
            return own == place;
        }
        let own = words(&self.heading).concat();
        let spellings = [words(&heading.text).concat(), heading.words.concat()];
        self.heading == heading.text || !own.is_empty() && spellings.contains(&own)
    }
}

impl FromStr for Mapping {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (heading, meaning) = (text.rsplit_once('='))
            .ok_or("expected HEADING=MEANING, such as Budget=wcet or Owner=ignore")?;
        let target = Heading::new(meaning);
        if target.meaning.is_none() && target.words != ["ignore"] {
            let known = || Column::all().map(Column::heading).chain(["ignore"]);
            return Err(format!(
                "{} is none of {}{}",
                quoted(meaning),
                known().collect::<Vec<_>>().join(", "),
                did_you_mean(meaning, known())
            ));
        }
        Ok(Self {
            heading: heading.trim().to_owned(),
            column: target.meaning.map(|(column, _)| column),
            unit: target.unit,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::Column::*;
    use super::*;

    #[test]
    fn headings_give_their_meaning_and_unit() {
        for (text, column, unit) in [
            ("TaskID", Some(Name), None),
            ("Worst-Case Execution Time [µs]", Some(Wcet), Some("us")),
            ("WCET (C_i) (msec)", Some(Wcet), Some("ms")),
            ("WCET (max, in ms)", Some(Wcet), Some("ms")),
            ("WCET (100 us)", Some(Wcet), Some("100 us")),
            ("WCET (min)", Some(Wcet), Some("min")),
            ("Rechenzeit pro Aufruf (C)", Some(Wcet), None),
            ("$D_i$", Some(Deadline), None),
            ("Period T / ms", Some(Period), Some("ms")),
            ("periodMs", Some(Period), Some("ms")),
            ("Période in s", Some(Period), Some("s")),
            ("Periods", Some(Period), None),
            ("task_period_ticks", Some(Period), Some("ticks")),
            ("Rate [1/s]", Some(Rate), Some("Hz")),
            ("freq_kHz", Some(Rate), Some("kHz")),
            ("Min. Inter-Arrival", Some(InterArrival), None),
            ("Pre-emptive?", Some(Preemptive), None),
            ("bus", None, None),
            ("cores", None, None),
        ] {
            let heading = Heading::new(text);
            assert_eq!(heading.meaning.map(|meaning| meaning.0), column, "{text}");
            assert_eq!(heading.unit.as_ref().map(Unit::name), unit, "{text}");
        }
    }
}
