//! One input of a campaign: reading it from a file, and checking it.

use crate::harness::decide::uppaal::bare;
use crate::harness::generate::case::Wording;
use crate::harness::generate::inquiry::{Ask, Inquiry};
use crate::harness::generate::spelling::{Encoding, Style, spell};
use crate::harness::generate::uppaal::{UppaalCase, Writing};
use crate::harness::{Case, Choices, Coverage, Disagreement, Family, Tool};
use crate::syntax::{QueryText, Source, decode, is_uppaal, parse_document};
use crate::{Error, Model};

const FORMAT: &str = "uta-case";
/// Version 2 added `#encoding=`, the lines of a model's meaning, and questions other than `#labels=`.
const VERSIONS: [&str; 2] = ["1", "2"];
const WRITTEN: &str = "#uta-case=2\n";
/// What stands before each line of the plainly spelt model that the oracle is given.
const MEANING: &str = "#meaning ";
/// What stands before each line of a UPPAAL model in the spelling that the engine is given.
const TEXT: &str = "#text ";

#[derive(Clone)]
pub(crate) enum Replay {
    Model(Box<Case>),
    Questions(Box<Inquiry>),
    Uppaal(Box<UppaalCase>),
    /// What the family makes of these choices.
    Choices(&'static Family, Vec<u8>),
}

/// The value of a `#key=value` line.
fn field<'a>(text: &'a str, key: &str) -> Option<&'a str> {
    let value = |line: &'a str| line.strip_prefix('#')?.strip_prefix(key)?.strip_prefix('=');
    text.lines().find_map(value).map(str::trim)
}

fn number(text: &str, key: &str) -> Result<Option<u64>, String> {
    let parse = |value: &str| {
        value
            .parse()
            .map_err(|_| format!("`#{key}={value}` needs a natural number"))
    };
    field(text, key).map(parse).transpose()
}

/// The rest of each line that starts with `prefix`.
fn lines_after(prefix: &str, text: &str) -> String {
    let lines = text.lines().filter_map(|line| line.strip_prefix(prefix));
    lines.flat_map(|line| [line, "\n"]).collect()
}

fn meaning_lines(case: &Case) -> String {
    let plain = spell(&case.network, Style::default());
    plain
        .lines()
        .map(|line| format!("{MEANING}{line}\n"))
        .collect()
}

impl Replay {
    /// Reads a saved disagreement, or any model with a `#labels=` line.
    pub(crate) fn read(name: &str, bytes: &[u8]) -> Result<Self, String> {
        let whole = String::from_utf8_lossy(bytes);
        // In a UPPAAL model, each line of ours stands after `//`.
        let is_uppaal = is_uppaal(&decode(bytes));
        let comments = whole.lines().filter_map(|line| line.strip_prefix("//"));
        let text = &match is_uppaal {
            true => comments.flat_map(|line| [line, "\n"]).collect(),
            false => whole.to_string(),
        };
        let located = |message: String| format!("error: {name}: {message}");
        if let Some(version) = field(text, FORMAT).filter(|&version| !VERSIONS.contains(&version)) {
            return Err(located(format!(
                "version {version} of saved cases is not known"
            )));
        }
        if let Some(choices) = field(text, "choices") {
            let family = field(text, "family").and_then(Family::named);
            let bytes: Result<_, _> = choices
                .split_whitespace()
                .map(|byte| u8::from_str_radix(byte, 16))
                .collect();
            return Ok(Self::Choices(
                family.ok_or_else(|| located("`#family=` must name a family".to_owned()))?,
                bytes.map_err(|_| located("`#choices=` needs bytes in hexadecimal".to_owned()))?,
            ));
        }
        let encoding = field(text, "encoding").map_or(Some(Encoding::default()), Encoding::named);
        let encoding = encoding.ok_or_else(|| located("`#encoding=` is not known".to_owned()))?;
        let clock_bound = number(text, "clock-bound").map_err(located)?;
        let plan = number(text, "plan").map_err(located)?.unwrap_or(0);
        let non_zeno = field(text, "non-zeno") == Some("true");
        if is_uppaal {
            let source = Source {
                name: name.to_owned(),
                text: decode(bytes),
            };
            let document = parse_document(&source).map_err(|error| error.to_string())?;
            let parse = |query: &str| {
                QueryText::new(query)
                    .parse()
                    .map_err(|error| error.message().to_owned())
            };
            let asks = text.lines().filter_map(|line| Ask::of_line(line, parse));
            let spelt = lines_after(TEXT, text);
            return Ok(Self::Uppaal(Box::new(UppaalCase {
                document: bare(&document),
                asks: asks.collect::<Result<_, _>>().map_err(located)?,
                searches: field(text, "searches") != Some("false"),
                non_zeno,
                clock_bound,
                writing: if spelt.is_empty() {
                    Writing::Plain
                } else {
                    Writing::Saved(spelt)
                },
                encoding,
                plan,
            })));
        }
        let meaning = lines_after(MEANING, text);
        let (wording, model) = match text
            .split_once(WRITTEN.trim_end())
            .filter(|_| !meaning.is_empty())
        {
            Some((spelt, _)) => (
                Wording::Saved(spelt.to_owned()),
                Model::from_bytes(&format!("{name} (meaning)"), meaning.as_bytes()),
            ),
            None => (Wording::Printed, Model::from_bytes(name, bytes)),
        };
        let model = model.map_err(|error| error.to_string())?;
        let labels = field(text, "labels")
            .unwrap_or("")
            .split(',')
            .filter(|label| !label.is_empty());
        let labels: Vec<_> = labels.map(str::to_owned).collect();
        let refused = |error: Error| located(error.to_string());
        model.check_labels(&labels).map_err(refused)?;
        model.machine(clock_bound).map_err(refused)?;
        let ask = |line| Ask::of_line(line, |query| model.query_tree(query));
        let asks: Result<Vec<_>, _> = text.lines().filter_map(ask).collect();
        let asks = asks.map_err(located)?;
        let mut asked = asks.iter().map(Ask::labels);
        (asked.try_for_each(|labels| model.check_labels(labels))).map_err(refused)?;
        let case = Case {
            wording,
            encoding,
            plan,
            ..Case::new(model.network, labels, clock_bound)
        };
        Ok(match asks[..] {
            [] => Self::Model(Box::new(case)),
            _ => Self::Questions(Box::new(Inquiry {
                case,
                asks,
                non_zeno,
            })),
        })
    }

    pub(crate) fn check(
        &self,
        tool: Option<&Tool>,
        coverage: &mut Coverage,
    ) -> Result<(), Disagreement> {
        match (self, tool) {
            (Self::Model(case), None) => case.check(coverage),
            (Self::Model(case), Some(tool)) => tool.check(case, coverage),
            (Self::Questions(inquiry), _) => inquiry.check(coverage),
            (Self::Uppaal(case), _) => case.check(coverage),
            (Self::Choices(family, bytes), _) => {
                family.check_against(tool, &mut Choices::from_bytes(bytes), coverage)
            }
        }
    }
}

mod saving;
#[cfg(test)]
mod tests;
