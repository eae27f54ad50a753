//! Declarations: their attributes, their order and their layout.

use super::style::{Dice, Liberty::*, Style};
use super::terms::Speller;
use crate::model::*;

/// None has the form `#key=value`, which is for the question.
const COMMENTS: [&str; 4] = ["#", "# edge:P:a:b:e{", "## x<1 } : // ", "# déjà vu"];

/// The values of each attribute, which stay in their order.
type Values = Vec<(&'static str, Vec<String>)>;

/// The lines so far, each with a rank that is at least that of whatever must come before it.
struct Lines(Vec<(usize, String)>);

/// Stands for a space that is part of a label.
const SPACE: char = '\u{E000}';

/// Whether two words may touch. A keyword needs no space after a number or before a `$`.
fn may_touch(before: &str, after: &str) -> bool {
    let in_word = |c: char| c.is_alphanumeric() || "_.$".contains(c);
    let word = before.rsplit(|c| !in_word(c)).next().unwrap_or_default();
    word.bytes().all(|byte| byte.is_ascii_digit())
        || !after.starts_with(in_word)
        || after.starts_with('$')
}

/// Fills the places where white space may or must be.
fn laid_out(text: &str, blanks: &[&str], dice: &mut Dice) -> String {
    let (count, tight) = (dice.pick(&[1, 1, 2, 2, blanks.len()]), dice.chance(20));
    let mut result = String::with_capacity(text.len());
    for (position, c) in text.char_indices() {
        match c {
            ' ' | '~' => {
                let blank = dice.pick(&blanks[..count]);
                let spared = c == ' ' || tight && may_touch(&result, &text[position + 1..]);
                result += if blank.is_empty() && !spared {
                    " "
                } else {
                    blank
                };
            }
            SPACE => result.push(' '),
            _ => result.push(c),
        }
    }
    result
}

fn braces(mut values: Values, style: Style) -> String {
    let mut dice = style.dice(Attributes);
    if dice.chance(4) {
        let unknown = dice.pick(&["layout", "guard", "init", "label", "reset", "inv"]);
        values.push((
            unknown,
            vec![
                dice.pick(&["", "x<0", "1 , 2", "committed", "do", "\u{7}"])
                    .to_owned(),
            ],
        ));
    }
    let mut ranked = Vec::new();
    for (key, values) in values {
        let mut rank = 0;
        for value in values {
            rank += dice.below(8);
            ranked.push((rank, format!("{key} : {value}")));
        }
    }
    ranked.sort_by_key(|(rank, _)| *rank);
    let attributes: Vec<_> = ranked.into_iter().map(|(_, text)| text).collect();
    match (
        attributes.join(if dice.chance(30) { " : " } else { "~:~" }),
        dice.below(10),
    ) {
        (text, ..=6) if text.is_empty() => text,
        // That would be a missing colon before an attribute, which is refused.
        (text, 1) if !text.ends_with("committed") && !text.ends_with("do") => {
            format!("{{ {text} : }}")
        }
        (text, _) => format!("{{ {text} }}"),
    }
}

impl Lines {
    /// Adds a declaration that comes after the one of rank `after`, and gives its own rank.
    fn add(&mut self, after: usize, head: &str, values: Values, style: Style) -> usize {
        let mut dice = style.dice(Layout);
        let mut line = dice.pick(&["", "", "", "", "  ", "\t", "\n"]).to_owned();
        line += &laid_out(&format!("{head} "), &["", " ", "\t"], &mut dice);
        let blanks = ["", " ", "", " ", "\t ", "\n", " # }\n"];
        line += &laid_out(&braces(values, style), &blanks, &mut dice);
        if dice.chance(8) {
            line = line + dice.pick(&["", " ", "\n"]) + dice.pick(&COMMENTS);
        }
        let rank = after + style.dice(Order).pick(&[0, 0, 1, 2, 5, 12]);
        self.0.push((rank, line + "\n"));
        rank
    }

    /// Adds declarations without attributes, which keep their order, and gives their ranks.
    fn list(
        &mut self,
        mut rank: usize,
        heads: impl Iterator<Item = String>,
        style: Style,
    ) -> Vec<usize> {
        let add = |(k, head): (usize, String)| {
            rank = self.add(rank, &head, Vec::new(), style.at(k));
            rank
        };
        heads.enumerate().map(add).collect()
    }
}

impl Speller<'_> {
    fn conditions(&self, conjuncts: &[Conjunct], style: Style) -> Vec<String> {
        let mut dice = style.dice(Attributes);
        let empty = dice.chance(4).then(String::new);
        let runs = dice.runs(conjuncts, 25).into_iter();
        (runs.map(|run| self.conjunction(run, style).0).chain(empty)).collect()
    }

    fn location(&self, location: &Location, style: Style) -> Values {
        let mut dice = style.at(0).dice(Attributes);
        let mut flag = |set: bool| {
            let values = dice.pick(&[
                &[""][..],
                &[""],
                &[""],
                &["true"],
                &["1"],
                &["", ""],
                &["false"],
            ]);
            Vec::from_iter(values.iter().filter(|_| set).map(|&value| value.to_owned()))
        };
        let mut values = vec![
            ("initial", flag(location.initial)),
            ("committed", flag(location.committed)),
            ("urgent", flag(location.urgent)),
            (
                "invariant",
                self.conditions(&location.invariant, style.at(1)),
            ),
        ];
        let kept = |label: &String| label.replace(' ', &SPACE.to_string());
        let labels: Vec<_> = location.labels.iter().map(kept).collect();
        let labels = dice.runs(&labels, 30).into_iter();
        let labels = labels.map(|run| run.join(" , ") + dice.pick(&["", "", "", "", "", " ,"]));
        values.push(("labels", labels.collect()));
        values
    }

    fn edge(&mut self, edge: &Edge, style: Style) -> Values {
        let mut statements = self.statements(edge, style.at(0));
        let mut dice = style.at(1).dice(Attributes);
        if dice.chance(5) {
            statements.push(dice.pick(&["", "nop"]).to_owned());
        }
        let guard = self.conditions(&edge.guard, style.at(2));
        vec![("provided", guard), ("do", statements)]
    }
}

/// A model file. Declarations of one kind keep their order, so everything keeps its number.
/// A location's or an edge's spelling depends on its `origin`, which shrinking leaves alone.
pub(crate) fn spell(network: &Network, style: Style) -> String {
    let (mut lines, locals) = (Lines(Vec::new()), Vec::new());
    let mut speller = Speller { network, locals };
    let system = format!("system : {}", network.name);
    lines.add(0, &system, Vec::new(), style.without(Order));
    let events = network.events.iter().map(|name| format!("event : {name}"));
    let events = lines.list(0, events, style.at(0));
    let late = |kind| style.at(kind).dice(Order).pick(&[0, 0, 10, 1000]);
    let sign = style.dice(Numbers).pick(&["", "", "", "", "+", "0"]);
    let clock = |array: &ClockArray| format!("clock : {sign}{} : {}", array.size, array.name);
    let clocks = lines.list(late(1), network.clocks.iter().map(clock), style.at(1));
    let variable = |v: &Variable| {
        format!(
            "int : {} : {} : {} : {} : {}",
            v.size, v.min, v.max, v.initial, v.name
        )
    };
    let variables = lines.list(late(2), network.variables.iter().map(variable), style.at(2));
    // They may also be declared after their use.
    let early = !style.dice(Order).chance(40);
    let symbols = clocks
        .into_iter()
        .chain(variables)
        .filter(|_| early)
        .max()
        .unwrap_or(0);
    let process = |process: &Process| format!("process : {}", process.name);
    let processes = lines.list(0, network.processes.iter().map(process), style.at(3));
    for (process, &declared) in network.processes.iter().zip(&processes) {
        let (mut rank, mut locations) = (declared, Vec::new());
        for location in &process.locations {
            let style = style.at(4).at(location.origin.index());
            let head = format!("location : {} : {}", process.name, location.name);
            let after = rank.max(if location.invariant.is_empty() {
                0
            } else {
                symbols
            });
            rank = lines.add(after, &head, speller.location(location, style), style);
            locations.push(rank);
        }
        rank = symbols;
        for edge in &process.edges {
            let style = style.at(5).at(edge.origin.index());
            let [source, target] = [edge.source, edge.target].map(|l| &process.locations[l].name);
            let event = &network.events[edge.event];
            let head = format!("edge : {} : {source} : {target} : {event}", process.name);
            let after = [
                locations[edge.source],
                locations[edge.target],
                events[edge.event],
            ];
            let after = after.into_iter().fold(rank, usize::max);
            rank = lines.add(after, &head, speller.edge(edge, style), style);
        }
    }
    let mut rank = 0;
    for (number, parties) in network.syncs.iter().enumerate() {
        let mut head = "sync".to_owned();
        for party in parties {
            let (process, weak) = (&network.processes[party.process].name, party.weak);
            let (event, mark) = (&network.events[party.event], if weak { " ?" } else { "" });
            head += &format!(" : {process} @ {event}{mark}");
            rank = rank.max(processes[party.process]).max(events[party.event]);
        }
        rank = lines.add(rank, &head, Vec::new(), style.at(6).at(number));
    }
    lines.0.sort_by_key(|(rank, _)| *rank);
    lines.0.into_iter().map(|(_, line)| line).collect()
}
