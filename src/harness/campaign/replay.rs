//! One input of a campaign: checking it, shrinking it, and its form as a file.

use crate::harness::campaign::shrink::Shrink;
use crate::harness::generate::case::Wording;
use crate::harness::generate::inquiry::{Ask, Inquiry};
use crate::harness::generate::spelling::{Encoding, Style, spell};
use crate::harness::{Case, Choices, Coverage, Disagreement, Family, Tool};
use crate::{Error, Model};

const FORMAT: &str = "uta-case";
/// Version 2 added `#encoding=`, the lines of a model's meaning, and questions other than `#labels=`.
const VERSIONS: [&str; 2] = ["1", "2"];
const WRITTEN: &str = "#uta-case=2\n";
/// What stands before each line of the plainly spelt model that the oracle is given.
const MEANING: &str = "#meaning ";

#[derive(Clone)]
pub(crate) enum Replay {
    Model(Box<Case>),
    Questions(Box<Inquiry>),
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
        let text = &String::from_utf8_lossy(bytes);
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
        let meaning = text.lines().filter_map(|line| line.strip_prefix(MEANING));
        let meaning: String = meaning.flat_map(|line| [line, "\n"]).collect();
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
        let encoding = field(text, "encoding").map_or(Some(Encoding::default()), Encoding::named);
        let labels = field(text, "labels")
            .unwrap_or("")
            .split(',')
            .filter(|label| !label.is_empty());
        let labels: Vec<_> = labels.map(str::to_owned).collect();
        let clock_bound = number(text, "clock-bound").map_err(located)?;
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
            encoding: encoding.ok_or_else(|| located("`#encoding=` is not known".to_owned()))?,
            plan: number(text, "plan").map_err(located)?.unwrap_or(0),
            ..Case::new(model.network, labels, clock_bound)
        };
        Ok(match asks[..] {
            [] => Self::Model(Box::new(case)),
            _ => Self::Questions(Box::new(Inquiry {
                case,
                asks,
                non_zeno: field(text, "non-zeno") == Some("true"),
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
            (Self::Choices(family, bytes), _) => {
                family.check_against(tool, &mut Choices::from_bytes(bytes), coverage)
            }
        }
    }

    /// Shrinks the input that `family` makes of `choices`, on which `found` was found. Gives the
    /// disagreement on the result, and the text of a file that [`read`](Self::read) replays.
    pub(crate) fn minimise(
        family: &'static Family,
        choices: Vec<u8>,
        mut found: Disagreement,
        tool: Option<&Tool>,
        cancelled: impl Fn() -> bool,
    ) -> (Disagreement, String) {
        let failure = |input: Self, property| {
            let result = input.check(tool, &mut Coverage::default());
            result.err().filter(|again| again.property == property)
        };
        let mut fails = |input| {
            !cancelled()
                && failure(input, found.property)
                    .map(|again| found = again)
                    .is_some()
        };
        let header = |choices: &[u8]| {
            let bytes: Vec<_> = choices.iter().map(|byte| format!("{byte:02x}")).collect();
            format!("#family={}\n#choices={}\n", family.name, bytes.join(" "))
        };
        let drawn = || Choices::from_bytes(&choices);
        let smallest = if let Some(inquiry) = family.inquire(&mut drawn()) {
            let inquiry = inquiry.shrunk(|next| fails(Self::Questions(Box::new(next.clone()))));
            Some((inquiry.to_string(), inquiry.case))
        } else {
            let shrunk =
                |case: Case| case.shrunk(|next| fails(Self::Model(Box::new(next.clone()))));
            let case = family.case_for(tool, &mut drawn()).map(shrunk);
            case.map(|case| (case.to_string(), case))
        };
        let header = match smallest {
            Some((text, case)) => {
                let replays = |header: &String| {
                    let read = Self::read("", format!("{text}{WRITTEN}{header}").as_bytes());
                    read.is_ok_and(|input| failure(input, found.property).is_some())
                };
                // A misreading does not show once the model is only its text. It shows beside the
                // meaning in plain words, unless those are misread too.
                let headers = [String::new(), meaning_lines(&case)];
                (headers.into_iter().find(replays)).unwrap_or_else(|| header(&choices))
            }
            None => header(&choices.shrunk(|bytes| fails(Self::Choices(family, bytes.clone())))),
        };
        let what = format!("{}: {}", found.property, found.detail);
        let comments: String = what.lines().map(|line| format!("# {line}\n")).collect();
        let input = found
            .input
            .lines()
            .map(|line| format!("{line}\n"))
            .collect::<String>();
        (found, format!("{input}{WRITTEN}{header}{comments}"))
    }
}

#[cfg(test)]
mod tests;
