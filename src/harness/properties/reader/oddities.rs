//! Odd uses of names and arrays, and models in which nothing happens, each beside its plain meaning.

use super::declarations;
use crate::harness::decide::configuration::limited;
use crate::harness::decide::subject::parse;
use crate::harness::generate::case::Wording;
use crate::harness::{Case, Choices, Coverage, Disagreement, ensure};
use crate::search::Keep;

/// A text, its meaning if that is another text, and whether reading or searching it gives a warning.
const ODDITIES: &[(&str, Option<&str>, bool)] = &[
    ("do: local x=2; n=x; y=x", Some("do: n=2; y=2"), true),
    ("do: x=1; local x; x=3; n=x", Some("do: x=1; n=3"), true),
    (
        "do: while n<1 do local x=1; n=x end; x=2",
        Some("do: if n<1 then n=1 end; x=2"),
        true,
    ),
    (
        "edge:P:p:q:a{do: local m=2; n=m}\nint:1:0:1:0:m",
        Some("edge:P:p:q:a{do: n=2}\nint:1:0:1:0:m"),
        true,
    ),
    (
        "do: local i=1 : do: n=i : do: local i=2; x=i",
        Some("do: n=1; x=2"),
        false,
    ),
    (
        "do: local i=1 : do: while n<0 do local i=0; n=i end; x=i",
        Some("do: if n<0 then n=0 end; x=1"),
        false,
    ),
    (
        "do: if n>0 then local i=1 end; n=i",
        Some("do: n=1/0"),
        true,
    ),
    (
        "do: if n>0 then local i=1 else n=i end",
        Some("do: if n<=0 then n=1/0 end"),
        true,
    ),
    ("do: local i=i", Some("do: n=1/0"), true),
    (
        "do: local i[9999]; local j=1; i[9998]=2; n=i[9998]+j",
        Some("do: n=3"),
        false,
    ),
    ("do: local end$=1; n=end$", Some("do: n=1"), false),
    (
        "int:1:0:1:0:end\nedge:P:p:q:a{do: if n then x=1 end}",
        None,
        true,
    ),
    ("do: x=n-1", None, true),
    ("do: x=y-1", None, false),
    // The analysis follows an index into 256 cells and no more.
    (
        "int:257:0:3:1:w\nint:1:0:256:256:k\nedge:P:p:q:a{provided: x<=w[k] && y-x<w[k%256]}",
        None,
        false,
    ),
    (
        "int:1:0:256:256:k\nedge:P:p:q:a{do: local t[257]; t[256]=2; if t[k]==2 then x=1 end}",
        None,
        false,
    ),
    (
        "int:1:0:99:7:k\nedge:P:p:q:a{do: x=(if n<1 then k else 1/0)}",
        None,
        false,
    ),
    ("process:Q\nlocation:Q:r\nedge:P:p:q:a", None, true),
    ("process:Q\nedge:P:p:q:a", None, true),
];

pub(super) fn check(choices: &mut Choices, coverage: &mut Coverage) -> Result<(), Disagreement> {
    let (text, meaning, warns) = choices.pick(ODDITIES);
    let ([text, meaning], labels, warns) = match choices.chance(6) {
        true => (
            ["system:empty\nclock:1:x\n"; 2].map(str::to_owned),
            Vec::new(),
            true,
        ),
        false => (
            [text, meaning.unwrap_or(text)].map(declarations),
            vec!["goal".to_owned()],
            warns,
        ),
    };
    let case = Case {
        wording: Wording::Saved(text),
        plan: choices.word(),
        ..Case::new(parse(&meaning)?.network, labels, None)
    };
    let model = case.read()?;
    let mut warnings = model.warnings().to_vec();
    if let Ok(report) = model.reach(&limited(Keep::Nothing, 1)) {
        warnings.extend(report.warnings);
    }
    ensure!(
        "warnings",
        warnings.is_empty() != warns,
        "{warnings:?} for\n{case}"
    );
    coverage.hit("oddities_read");
    // The counts of a campaign are about its random models.
    case.check(&mut Coverage::default())
}
