//! Changes to a model that must change no verdict and no set of discrete states.

use crate::harness::decide::subject::{Subject, parse};
use crate::harness::generate::models::LOCAL_SIZE;
use crate::harness::generate::walk::{Part, walk};
use crate::harness::{Case, Choices, Disagreement};
use crate::model::*;
use crate::syntax::{Printer, Spelling};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Variation {
    /// Every duration is multiplied.
    Scaled(i64),
    Renamed,
    /// The declarations are shuffled with this seed.
    Reordered(u64),
    /// The parsed model is printed in the other spelling and parsed again.
    Reprinted,
}

/// They start or end like words of the format, or are such words where that is allowed.
const PREFIXES: [&str; 6] = ["if_", "_", "end.", "initial", "tmp", "clock"];

impl Variation {
    pub(crate) fn draw(choices: &mut Choices) -> Self {
        // With constants of a few units, these straddle the limits of 16 and 32-bit bounds.
        let factors = [
            2,
            3,
            1023,
            1365,
            2048,
            4095,
            1 << 26,
            (1 << 28) / 3,
            1 << 28,
            1_000_000_000,
        ];
        let (scaled, seed) = (Self::Scaled(choices.pick(&factors)), choices.word());
        choices.pick(&[
            scaled,
            scaled,
            Self::Renamed,
            Self::Reordered(seed),
            Self::Reprinted,
        ])
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Scaled(_) => "models_scaled",
            Self::Renamed => "models_renamed",
            Self::Reordered(_) => "models_reordered",
            Self::Reprinted => "models_reprinted",
        }
    }

    /// Gives `None` if the constants would grow too large.
    pub(crate) fn apply(self, case: &Case) -> Result<Option<Subject>, Disagreement> {
        let (original, mut case) = (case, case.clone().printed());
        let text = match self {
            Self::Scaled(factor) => match scale(&mut case, factor) {
                true => case.to_string(),
                false => return Ok(None),
            },
            Self::Renamed => {
                rename(&mut case);
                case.to_string()
            }
            Self::Reordered(seed) => reorder(&mut case, &mut Choices::from_seed(seed)),
            Self::Reprinted => {
                let spelling = match case.spelling {
                    Spelling::Natural => Spelling::TChecker,
                    Spelling::TChecker => Spelling::Natural,
                };
                Printer::new(&original.read()?.network, spelling).network()
            }
        };
        Subject::new(&case, parse(&text)?).map(Some)
    }
}

/// A bound on the size of a term, given one on the size of what it reads.
fn size(term: &Expr, cell: u64) -> u64 {
    let size = |term| size(term, cell);
    match term {
        Expr::Const(value) => value.unsigned_abs(),
        Expr::Neg(inner) => size(inner),
        Expr::Binary(Operator::Mul, sides) => size(&sides[0]).saturating_mul(size(&sides[1])),
        Expr::Binary(_, sides) => size(&sides[0]).saturating_add(size(&sides[1])).max(1),
        Expr::If(parts) => size(&parts[1]).max(size(&parts[2])),
        _ => cell,
    }
}

/// Multiplies every duration, unless one might then pass the limit on clock constants.
pub(super) fn scale(case: &mut Case, factor: i64) -> bool {
    let ends = case.network.variables.iter().flat_map(|v| [v.min, v.max]);
    // Generated locals stay small.
    let cell = ends
        .fold(LOCAL_SIZE, |most, end| most.max(end.abs()))
        .unsigned_abs();
    let mut largest = case.clock_bound.unwrap_or(0);
    walk(&mut case.network, |part| {
        if let Part::Duration(term) = part {
            largest = largest.max(size(term, cell));
        }
    });
    if largest > (MAX_CLOCK_CONSTANT / factor / 64).unsigned_abs() {
        return false;
    }
    walk(&mut case.network, |part| match part {
        Part::Duration(Expr::Const(value)) => *value *= factor,
        Part::Duration(term) => {
            *term = Expr::binary(Operator::Mul, term.clone(), Expr::Const(factor))
        }
        _ => {}
    });
    case.clock_bound = case.clock_bound.map(|bound| bound * factor.unsigned_abs());
    true
}

fn rename(case: &mut Case) {
    let Network {
        clocks,
        variables,
        events,
        processes,
        ..
    } = &mut case.network;
    let mut labels: Vec<_> = case.labels.iter_mut().collect();
    let mut names: Vec<_> = events.iter_mut().collect();
    names.extend(clocks.iter_mut().map(|clock| &mut clock.name));
    names.extend(variables.iter_mut().map(|variable| &mut variable.name));
    for process in processes {
        names.push(&mut process.name);
        for location in &mut process.locations {
            names.push(&mut location.name);
            labels.extend(&mut location.labels);
        }
    }
    for (number, name) in names.into_iter().rev().enumerate() {
        *name = format!("{}{number}", PREFIXES[number % PREFIXES.len()]);
    }
    labels
        .into_iter()
        .for_each(|label| label.insert_str(0, "not_"));
}

/// Evidence counts parallel edges by their order, so edges are shuffled in the network itself.
fn reorder(case: &mut Case, choices: &mut Choices) -> String {
    for process in &mut case.network.processes {
        choices.shuffle(&mut process.edges);
    }
    let text = Printer::new(&case.network, case.spelling).network();
    let rank = |line: &&str| match line.split(':').next() {
        Some("system") => 0,
        Some("location") => 2,
        Some("sync") => 3,
        _ => 1,
    };
    let (edges, mut lines): (Vec<_>, Vec<_>) =
        text.lines().partition(|line| line.starts_with("edge:"));
    choices.shuffle(&mut lines);
    lines.sort_by_key(rank);
    [lines, edges].concat().join("\n")
}
