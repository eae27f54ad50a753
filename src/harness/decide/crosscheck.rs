//! Every decider on one given model.

use crate::harness::decide::deciders::{Checked, Finding, Scrutiny};
use crate::harness::decide::maps::MapLimits;
use crate::harness::decide::subject::Subject;
use crate::harness::findings::catching;
use crate::harness::{Case, Coverage, Disagreement};
use crate::limits::Stop;
use crate::search::{Keep, Optimisation};
use crate::{Error, MapKind, Model, Options, Order};
use clap::ValueEnum;

pub(super) const SCRUTINY: Scrutiny = Scrutiny {
    through_json: true,
    work: 4_000_000,
};
const MAX_FLAT_STATES: usize = 5_000;
const MAX_MAP_WORK: usize = 1_000_000;

/// What one decider says.
pub(crate) struct Row {
    pub decider: String,
    /// `None` if it is inconclusive.
    pub answer: Option<String>,
    pub discrete_states: Option<usize>,
    pub notes: Vec<String>,
}

#[derive(Default)]
pub(crate) struct Crosscheck {
    pub searches: Vec<Row>,
    pub maps: Vec<Row>,
    pub disagreements: Vec<Disagreement>,
}

/// The default configuration, and each that differs from it in one way.
pub(super) fn configurations(question: &Options) -> Vec<Options> {
    let with = |keep| Options {
        keep,
        ..question.clone()
    };
    let (certifying, usual) = (with(Keep::Zones), with(Keep::States));
    let mut eager = usual.clone();
    eager.tuning.eager = true;
    let mut all = vec![
        usual.clone(),
        usual.clone().order(Order::DepthFirst),
        certifying.clone(),
        certifying.gmap(MapKind::Plain),
        usual.clone().threads(2),
        eager,
    ];
    all.extend(
        Optimisation::value_variants()
            .iter()
            .map(|&optimisation| Options {
                tuning: usual.tuning.without(optimisation),
                ..usual.clone()
            }),
    );
    all
}

fn note(checked: Checked) -> Option<String> {
    let text = match checked {
        Checked::Absent => return None,
        Checked::TooLarge => "evidence too large to check here",
        Checked::Run => "run verified",
        Checked::Certificate => "certificate verified",
        Checked::Map => "evidence verified",
    };
    Some(text.to_owned())
}

impl Row {
    fn of(finding: &Finding) -> Self {
        Self {
            decider: finding.decider.clone(),
            answer: match (finding.target, finding.fault) {
                (Some(true), Some(true)) => Some("true,fault"),
                (_, Some(true)) => Some("fault"),
                (Some(true), _) => Some("true"),
                (Some(false), _) => Some("false"),
                (None, _) => None,
            }
            .map(str::to_owned),
            discrete_states: finding.exhaustive.then_some(finding.states.len()),
            notes: note(finding.evidence)
                .into_iter()
                .chain(finding.limit.clone())
                .collect(),
        }
    }

    fn of_map(decider: String, finite: Option<bool>, evidence: Checked) -> Self {
        let too_large = finite
            .is_none()
            .then(|| "too large to compute here".to_owned());
        Self {
            decider,
            answer: finite.map(|finite| if finite { "finite" } else { "infinite" }.to_owned()),
            discrete_states: None,
            notes: note(evidence).into_iter().chain(too_large).collect(),
        }
    }

    pub(super) fn failed(decider: String, disagreement: &Disagreement) -> Self {
        Self {
            decider,
            answer: Some("failed".to_owned()),
            discrete_states: None,
            notes: vec![disagreement.property.to_owned()],
        }
    }
}

/// `question` has the labels, the clock bound and the limits of each search.
pub(crate) fn crosscheck(
    model: &Model,
    question: &Options,
    max_regions: usize,
) -> Result<Crosscheck, Error> {
    model.check_labels(&question.labels)?;
    let machine = model.machine(question.clock_bound)?;
    let case = Case::new(
        model.network.clone(),
        question.labels.clone(),
        question.clock_bound,
    );
    let subject = Subject::new(&case, model.clone()).expect("a model has its own names");
    let mut findings = vec![subject.ask_oracle(max_regions)];
    let mut result = Crosscheck::default();
    result.searches.push(Row::of(&findings[0]));
    for options in configurations(question) {
        match catching(|| subject.ask_engine(&machine, &options, SCRUTINY)) {
            Ok(finding) => {
                let conflict = findings
                    .iter()
                    .find_map(|earlier| subject.compare(earlier, &finding).err());
                result.disagreements.extend(conflict);
                result.searches.push(Row::of(&finding));
                findings.push(finding);
            }
            Err(disagreement) => {
                result.searches.push(Row::failed(
                    crate::harness::decide::deciders::describe(&options),
                    &disagreement,
                ));
                result.disagreements.push(disagreement);
            }
        }
    }
    for (kind, name) in [
        (MapKind::Reduced, "reduced-map"),
        (MapKind::Plain, "plain-map"),
    ] {
        let limits = MapLimits {
            engine: Stop::new(question.timeout, None),
            states: MAX_FLAT_STATES,
            work: MAX_MAP_WORK,
        };
        let unused = &mut Coverage::default();
        match catching(|| subject.compare_maps(&machine, kind, &limits, SCRUTINY, unused)) {
            Ok(found) => result.maps.extend([
                Row::of_map(format!("{name},oracle"), found.oracle, Checked::Absent),
                Row::of_map(format!("{name},engine"), found.engine, found.evidence),
            ]),
            Err(disagreement) => {
                result
                    .maps
                    .push(Row::failed(name.to_owned(), &disagreement));
                result.disagreements.push(disagreement);
            }
        }
    }
    Ok(result)
}
