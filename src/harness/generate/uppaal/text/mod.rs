//! Trees as text, in any of their spellings. It shares no code with the reader.
//!
//! No choices give the plainest text: an `.xta` file with a bracket around every operand.

mod declarations;
mod expressions;
mod xml;
mod xta;

use crate::harness::generate::choices::Choices;
use uta_oracle::language::uppaal::tree::{Document, Extremum, Query};

struct Writer<'a> {
    text: String,
    choices: &'a mut Choices,
    /// What may stand between two tokens.
    gaps: &'static [&'static str],
    /// The share of operands with needless brackets, in percent.
    brackets: usize,
    /// How many of those are open.
    needless: usize,
    /// Whether `=<` may stand for `<=`, as it may in a model.
    in_model: bool,
    /// Whether it writes as UPPAAL 3.x does.
    is_old: bool,
    /// Whether it has written a form that only 3.x has, and one that 3.x lacks or reads otherwise.
    wrote_old: bool,
    wrote_modern: bool,
}

impl<'a> Writer<'a> {
    fn new(gaps: &[&'static [&'static str]], brackets: &[usize], choices: &'a mut Choices) -> Self {
        Self {
            text: String::new(),
            gaps: choices.pick(gaps),
            brackets: choices.pick(brackets),
            needless: 0,
            choices,
            in_model: false,
            is_old: false,
            wrote_old: false,
            wrote_modern: false,
        }
    }

    fn token(&mut self, token: &str) {
        let is_letter = |c: char| c.is_alphanumeric() || c == '_';
        let is_sign = |c: char| "+-*/<>=!&|?:^%".contains(c);
        let joins =
            |class: &dyn Fn(char) -> bool| self.text.ends_with(class) && token.starts_with(class);
        let is_tight = || {
            self.in_model
                && (token.starts_with([')', ']', '[', ',', ';']) || self.text.ends_with(['(', '[']))
        };
        let gap = match self.choices.pick(self.gaps) {
            "" if joins(&is_letter) || joins(&is_sign) => " ",
            _ if self.text.is_empty() || self.text.ends_with('\n') => "",
            " " if is_tight() => "",
            gap => gap,
        };
        self.text.extend([gap, token]);
    }

    fn tokens(&mut self, tokens: &[&str]) {
        tokens.iter().for_each(|token| self.token(token));
    }

    fn any(&mut self, spellings: &[&str]) {
        let token = self.choices.pick(spellings);
        self.token(token);
    }

    /// A token that ends a line.
    fn last(&mut self, token: &str) {
        self.token(token);
        self.text.push('\n');
    }

    fn separated<T>(&mut self, separator: &str, items: &[T], mut write: impl FnMut(&mut Self, &T)) {
        for (position, item) in items.iter().enumerate() {
            if position > 0 {
                self.token(separator);
            }
            write(self, item);
        }
    }
}

/// The query on one line.
pub(crate) fn write_query(query: &Query, choices: &mut Choices) -> String {
    let gaps: [&[&str]; 3] = [&[" "], &[""], &["", " ", "", " ", "\t", " /* <> */ "]];
    let mut writer = Writer::new(&gaps, &[0, 0, 20], choices);
    match query {
        Query::Possibly(p) => writer.after("E<>", p),
        Query::Invariantly(p) => writer.after("A[]", p),
        Query::Eventually(p) => writer.after("A<>", p),
        Query::Always(p) => writer.after("E[]", p),
        Query::LeadsTo(p, q) => {
            writer.whole(p);
            writer.after("-->", q);
        }
        Query::Bound {
            extremum,
            condition,
            measures,
        } => {
            writer.token(match extremum {
                Extremum::Supremum => "sup",
                Extremum::Infimum => "inf",
            });
            if let Some(condition) = condition {
                writer.after("{", condition);
                writer.token("}");
            }
            writer.token(":");
            writer.list(measures);
        }
    }
    writer.text
}

/// The model in either format. It has all of the `queries` saved in it, or none.
pub(super) fn write_model(document: &Document, queries: &[&str], choices: &mut Choices) -> String {
    let gaps: [&[&str]; 4] = [
        &[" "],
        &[""],
        &[""],
        &[
            "",
            " ",
            "",
            " ",
            "",
            " ",
            "\n",
            "\t",
            " /* é <&> ; */ ",
            " // system ]]\n",
            " \\\n",
        ],
    ];
    let (is_xml, is_old) = (choices.chance(50), choices.chance(70));
    let queries = if choices.chance(30) { queries } else { &[] };
    let mut write = |is_old| {
        let mut writer = Writer::new(&gaps, &[100, 0, 0, 0, 0, 20], choices);
        (writer.in_model, writer.is_old) = (true, is_old);
        match is_xml {
            true => writer.xml(document, queries),
            false => writer.xta(document, queries),
        }
        (!is_old || writer.wrote_old && !writer.wrote_modern).then_some(writer.text)
    };
    let is_old = is_old && !document.items.iter().any(declarations::is_function);
    is_old
        .then(|| write(true))
        .flatten()
        .or_else(|| write(false))
        .expect("any tree can be written as today")
}
