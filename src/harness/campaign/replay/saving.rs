//! A failure as the text of a file that replays it, on an input that is as small as can be.

use super::{Replay, WRITTEN, meaning_lines};
use crate::harness::campaign::shrink::Shrink;
use crate::harness::decide::uppaal::ONE_SIDED;
use crate::harness::{Case, Choices, Coverage, Disagreement, Family, Tool};

impl Replay {
    /// Shrinks the input that `family` makes of `choices`, on which `found` was found. Gives the
    /// disagreement on the result, and the text of a file that [`read`](Self::read) replays.
    pub(crate) fn minimise(
        family: &'static Family,
        choices: Vec<u8>,
        mut found: Disagreement,
        tool: Option<&Tool>,
        cancelled: impl Fn() -> bool,
    ) -> (Disagreement, String) {
        let failure = |input: Self, like: &Disagreement| {
            // Edits easily make a text that one side refuses for another reason.
            let is_like = |again: &Disagreement| {
                again.property == like.property
                    && (like.property != ONE_SIDED || again.detail == like.detail)
            };
            input
                .check(tool, &mut Coverage::default())
                .err()
                .filter(is_like)
        };
        let mut fails =
            |input| !cancelled() && failure(input, &found).map(|again| found = again).is_some();
        let header = |choices: &[u8]| {
            let bytes: Vec<_> = choices.iter().map(|byte| format!("{byte:02x}")).collect();
            format!("#family={}\n#choices={}\n", family.name, bytes.join(" "))
        };
        let drawn = || Choices::from_bytes(&choices);
        // A misreading does not show once the model is only its text. It shows beside the
        // meaning in plain words, unless those are misread too.
        let smallest = if let Some(case) = family.uppaal(&mut drawn()) {
            let case = case.shrunk(|next| fails(Self::Uppaal(Box::new(next.clone()))));
            Some((case.to_string(), String::new()))
        } else if let Some(inquiry) = family.inquire(&mut drawn()) {
            let inquiry = inquiry.shrunk(|next| fails(Self::Questions(Box::new(next.clone()))));
            Some((inquiry.to_string(), meaning_lines(&inquiry.case)))
        } else {
            let shrunk =
                |case: Case| case.shrunk(|next| fails(Self::Model(Box::new(next.clone()))));
            let case = family.case_for(tool, &mut drawn()).map(shrunk);
            case.map(|case| (case.to_string(), meaning_lines(&case)))
        };
        let commented = |lines: &str| -> String {
            let start = family.format().1.trim_end_matches('#');
            lines
                .lines()
                .map(|line| format!("{start}{line}\n"))
                .collect()
        };
        let header = match smallest {
            Some((text, meaning)) => {
                let replays = |header: &String| {
                    let file = format!("{text}{}", commented(&format!("{WRITTEN}{header}")));
                    Self::read("", file.as_bytes())
                        .is_ok_and(|input| failure(input, &found).is_some())
                };
                let mut headers = [String::new(), meaning].into_iter();
                headers.find(replays).unwrap_or_else(|| header(&choices))
            }
            None => header(&choices.shrunk(|bytes| fails(Self::Choices(family, bytes.clone())))),
        };
        let what = format!("{}: {}", found.property, found.detail);
        let notes: String = what.lines().map(|line| format!("# {line}\n")).collect();
        let input: String = found.input.lines().flat_map(|line| [line, "\n"]).collect();
        (
            found,
            input + &commented(&format!("{WRITTEN}{header}{notes}")),
        )
    }
}
