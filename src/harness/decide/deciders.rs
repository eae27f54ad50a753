//! The oracle and the engine's configurations as deciders, and when their findings conflict.

use crate::harness::Disagreement;
use crate::harness::decide::convert::images;
use crate::harness::decide::subject::Subject;
use crate::model::Machine;
use crate::search::{Covering, Keep, Optimisation};
use crate::{Error, Evidence, Options, Reason, Report, Statistics, Verdict};
use clap::ValueEnum;
use std::collections::BTreeSet;

use std::ops::ControlFlow;
use uta_oracle::check::{Limits, Reason as Flaw, v2 as check, verify_within};
use uta_oracle::evidence::v2::{self, Question};
use uta_oracle::network::State;
use uta_oracle::search;

/// What one decider established. `None` is "it cannot tell".
#[derive(Clone, Default)]
pub(crate) struct Finding {
    pub decider: String,
    pub target: Option<bool>,
    pub fault: Option<bool>,
    /// Discrete states that are reachable, in the order in which they were found.
    pub states: Vec<State>,
    /// Whether there are no others.
    pub exhaustive: bool,
    /// What ended the search early.
    pub limit: Option<String>,
    pub evidence: Checked,
    pub statistics: Statistics,
    pub covering: Option<Covering>,
}

/// What became of a decider's evidence, short of a rejection.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Checked {
    #[default]
    Absent,
    TooLarge,
    Run,
    Certificate,
    Map,
}

/// How evidence is checked.
#[derive(Clone, Copy)]
pub(crate) struct Scrutiny {
    pub through_json: bool,
    /// How often the checker may report progress. For version 1: the most splits, and pairs of zones.
    pub work: usize,
}

fn name(value: &impl ValueEnum) -> String {
    value
        .to_possible_value()
        .map_or(String::new(), |value| value.get_name().to_owned())
}

/// The configuration in a few words.
pub(crate) fn describe(options: &Options) -> String {
    let mut words = vec![name(&options.map), name(&options.order)];
    if options.threads > 1 {
        words.push(format!("threads={}", options.threads));
    }
    if options.tuning.eager {
        words.push("eager".to_owned());
    }
    let all = Optimisation::value_variants().iter();
    let off = all.filter(|&&optimisation| !options.tuning.uses(optimisation));
    words.extend(off.map(|optimisation| format!("no-{}", name(optimisation))));
    if options.keep >= Keep::Zones {
        words.push("certifying".to_owned());
    }
    words.join(",")
}

impl Subject {
    /// The oracle's search. Its cap on configurations stands in for a horizon.
    pub(crate) fn ask_oracle(&self, max_configurations: usize) -> Finding {
        let query = search::Query {
            labels: &self.labels,
            horizon: u32::MAX,
            max_configurations,
            stop_at_target: false,
        };
        let report = search::search(&self.network(), query);
        let known = |found: bool| (found || report.exhaustive).then_some(found);
        Finding {
            decider: "oracle".to_owned(),
            target: known(matches!(report.outcome, search::Outcome::Reachable(_))),
            fault: known(report.fault.is_some()),
            exhaustive: report.exhaustive,
            limit: (!report.exhaustive)
                .then(|| format!("stopped after {} regions", report.configurations)),
            states: report.states.into_iter().collect(),
            ..Finding::default()
        }
    }

    /// One search by the engine, for the subject's labels or for none, with its evidence checked.
    pub(crate) fn ask_engine(
        &self,
        machine: &Machine,
        options: &Options,
        scrutiny: Scrutiny,
    ) -> Result<Finding, Disagreement> {
        let mut finding = Finding {
            decider: describe(options),
            ..Finding::default()
        };
        let outcome = match self.model.search(machine, options, None) {
            Ok(outcome) => outcome,
            Err(Error::Fault(_)) => {
                return Ok(Finding {
                    fault: Some(true),
                    ..finding
                });
            }
            Err(error) => return Err(Disagreement::new("refusal", error)),
        };
        if let Some(explored) = &outcome.explored {
            let found = explored.states.iter().map(|found| found.state.clone());
            let states = match &explored.group {
                Some(group) => images(machine, group, found.collect()),
                None => found.collect(),
            };
            finding.states = states
                .iter()
                .map(|state| self.state(machine, state))
                .collect();
            finding.exhaustive = true;
        }
        (finding.statistics, finding.covering) = (outcome.statistics, Some(outcome.covering));
        let report = Report::new(machine, options, outcome);
        let blame = |property, what: &dyn std::fmt::Display| {
            Disagreement::new(property, format!("{}: {what}", finding.decider))
        };
        if finding.exhaustive && report.statistics.discrete != finding.states.len() as u64 {
            return Err(blame(
                "states",
                &"the count of discrete states is not that of the set",
            ));
        }
        if let Some(evidence) = &report.evidence {
            let question = Question::Reach(options.labels.clone());
            let result = v2::Verdict::from(report.verdict == Verdict::Reachable);
            let checked = self.verify(evidence, scrutiny, &[(question, vec![result])]);
            finding.evidence = checked.map_err(|why| blame("evidence", &why))?;
        }
        match report.verdict {
            Verdict::Reachable => finding.target = Some(true),
            Verdict::Unreachable if options.labels.is_empty() => {
                let network = self.network();
                let found = finding
                    .states
                    .iter()
                    .any(|state| network.is_target(state, &self.labels));
                (finding.target, finding.fault) =
                    (finding.exhaustive.then_some(found), Some(false));
            }
            Verdict::Unreachable => (finding.target, finding.fault) = (Some(false), Some(false)),
            Verdict::Unknown(reason @ Reason::Unconfirmed) => {
                return Err(blame("evidence", &reason));
            }
            Verdict::Unknown(reason @ Reason::StateLimit(limit))
                if options.max_states.is_some_and(|allowed| limit != allowed) =>
            {
                return Err(blame("limits", &reason));
            }
            Verdict::Unknown(reason) => finding.limit = Some(reason.to_string()),
        }
        Ok(finding)
    }

    /// Checks that `evidence` is valid for the reference, and makes just these `claims`.
    pub(crate) fn verify(
        &self,
        evidence: &Evidence,
        scrutiny: Scrutiny,
        claims: &[(Question, Vec<v2::Verdict>)],
    ) -> Result<Checked, String> {
        if scrutiny.through_json {
            let mut json = Vec::new();
            evidence
                .write_json(&mut json)
                .map_err(|error| error.to_string())?;
            if Evidence::from_json(&json).map_err(|error| error.to_string())? != *evidence {
                return Err("its JSON reads back as something else".to_owned());
            }
        }
        let clock_bound = self.clock_bound.map(u64::cast_signed);
        let v2::File::Version2(document) = &evidence.0 else {
            return Err("its evidence has an old version".to_owned());
        };
        if evidence.claims() != (clock_bound, claims.to_vec()) {
            return Err(format!(
                "its evidence claims something else: {:?}",
                evidence.claims()
            ));
        }
        let mut reports = 0..scrutiny.work;
        let mut observer = |_| {
            reports
                .next()
                .map_or(ControlFlow::Break(()), |_| ControlFlow::Continue(()))
        };
        let verified = self.with_system(|system, meaning| {
            let read = |text: &str, non_zeno| meaning(&self.model.query_tree(text)?, non_zeno);
            check::verify(system, document, &read, &mut observer)
        });
        match verified {
            Ok(_) => {}
            Err(check::Error::TooLarge(_) | check::Error::Stopped) => return Ok(Checked::TooLarge),
            Err(rejection) => return Err(format!("its evidence is rejected: {rejection}")),
        }
        if scrutiny.through_json && self.model.uppaal.is_none() {
            self.verify_as_version_1(document, scrutiny)?;
        }
        Ok(match claims {
            [(Question::Finite(_), _)] => Checked::Map,
            _ if document.certificates.is_empty() => Checked::Run,
            _ => Checked::Certificate,
        })
    }

    /// Stored files keep their own checker, which needs cases too.
    fn verify_as_version_1(
        &self,
        document: &v2::Document,
        scrutiny: Scrutiny,
    ) -> Result<(), String> {
        let nodes: usize = document
            .certificates
            .iter()
            .map(v2::Certificate::node_count)
            .sum();
        let Some(evidence) = document
            .to_version_1()
            .filter(|_| nodes.pow(2) <= scrutiny.work)
        else {
            return Ok(());
        };
        let limits = Limits {
            splits: scrutiny.work as u64,
            ..Limits::default()
        };
        match verify_within(&self.reference, &evidence, limits) {
            Err(rejection) if !matches!(rejection.reason, Flaw::TooLarge(_)) => Err(format!(
                "its evidence is rejected as version 1: {rejection}"
            )),
            _ => Ok(()),
        }
    }

    /// Fails if two findings cannot both be true.
    pub(crate) fn compare(&self, a: &Finding, b: &Finding) -> Result<(), Disagreement> {
        for (yes, no) in [(a, b), (b, a)] {
            let conflict = |property, what: &str| {
                let detail = format!(
                    "{what} is reachable for {} but not for {}",
                    yes.decider, no.decider
                );
                Err(Disagreement::new(property, detail))
            };
            if (yes.target, no.target) == (Some(true), Some(false)) {
                return conflict("verdict", "the target");
            }
            if (yes.fault, no.fault) == (Some(true), Some(false)) {
                return conflict("fault", "a fault");
            }
            if no.exhaustive {
                let all: BTreeSet<_> = no.states.iter().collect();
                if let Some(state) = yes.states.iter().find(|state| !all.contains(state)) {
                    return conflict("states", &self.show(state));
                }
            }
        }
        Ok(())
    }
}
