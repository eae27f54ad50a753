//! The property of whole models: every decider agrees with every other, and all evidence verifies.
//!
//! One case runs the oracle and a few of the engine's configurations. Its plan picks which, so a
//! campaign covers their combinations at a small cost per case. No limit here is a time.

use crate::harness::decide::configuration::{analysis_limits, configuration, limited};
use crate::harness::decide::deciders::{Checked, Finding, Scrutiny};
use crate::harness::decide::maps::MapLimits;
use crate::harness::decide::subject::Subject;
use crate::harness::findings::catching;
use crate::harness::generate::variation::Variation;
use crate::harness::properties::models;
use crate::harness::{Case, Choices, Coverage, Disagreement};
use crate::model::Machine;
use crate::search::{Covering, Keep};
use crate::{MapKind, Options};

/// Most cases are settled far below these limits. A few plans multiply them.
const MAX_REGIONS: usize = 400;
const MAX_MAP_WORK: usize = 3_000;
const MAX_FLAT_STATES: usize = 100;
const MAX_CHECKER_WORK: usize = 2_000;

/// What is run on one case. It does not depend on the model.
struct Plan {
    effort: usize,
    scrutiny: Scrutiny,
    map: Option<MapKind>,
    /// Explores everything and writes a certificate.
    certifying: Options,
    /// Explores everything and keeps only the states, perhaps of a varied model.
    exploring: Options,
    variation: Option<Variation>,
    /// Looks for the case's labels.
    searching: Options,
}

impl Plan {
    fn new(seed: u64) -> Self {
        let choices = &mut Choices::from_seed(seed);
        let effort = if choices.chance(3) { 8 } else { 1 };
        let keep = choices.pick(&[
            Keep::Nothing,
            Keep::Path,
            Keep::Path,
            Keep::States,
            Keep::Zones,
        ]);
        let map = choices.pick(&[MapKind::Reduced, MapKind::Reduced, MapKind::Plain]);
        Self {
            effort,
            scrutiny: Scrutiny {
                through_json: choices.chance(10),
                work: MAX_CHECKER_WORK * effort,
            },
            map: choices.chance(40).then_some(map),
            certifying: configuration(choices, Keep::Zones, effort),
            exploring: configuration(choices, Keep::States, effort),
            variation: choices.chance(30).then(|| Variation::draw(choices)),
            searching: configuration(choices, keep, effort),
        }
    }
}

impl Case {
    /// Runs the oracle and the engine on the model, and compares all that they say.
    pub fn check(&self, coverage: &mut Coverage) -> Result<(), Disagreement> {
        catching(|| self.agreement(coverage)).map_err(|disagreement| disagreement.on(self))
    }

    fn agreement(&self, coverage: &mut Coverage) -> Result<(), Disagreement> {
        let plan = Plan::new(self.plan);
        let subject = Subject::new(self, self.read()?)?;
        let machine = subject.machine()?;
        let mut findings = vec![subject.ask_oracle(MAX_REGIONS * plan.effort)];
        let mut ask = |asked: &Subject, machine: &Machine, options: &Options, how: &str| {
            let mut finding = asked.ask_engine(machine, options, plan.scrutiny)?;
            finding.decider.push_str(how);
            count_search(&finding, options, coverage);
            findings
                .iter()
                .try_for_each(|earlier| subject.compare(earlier, &finding))?;
            findings.push(finding);
            Ok::<_, Disagreement>(())
        };
        ask(&subject, &machine, &plan.certifying, "")?;
        ask(
            &subject,
            &machine,
            &plan.searching.clone().labels(&self.labels),
            "",
        )?;
        let mut varied = None;
        if let Some(variation) = plan.variation
            && let Some(other) = variation.apply(self)?
        {
            let mut options = plan.exploring.clone();
            if plan.searching.keep == Keep::Path {
                options = options.labels(&other.labels);
            }
            ask(
                &other,
                &other.machine()?,
                &options,
                &format!(" on the model {variation:?}"),
            )?;
            varied = Some(variation.name());
        } else {
            ask(&subject, &machine, &plan.exploring, "")?;
        }
        varied.into_iter().for_each(|name| coverage.hit(name));
        confirm_a_state(&subject, &machine, &plan, &findings, coverage)?;
        count_case(&findings, coverage);
        models::check(self, &subject, &machine, &findings, coverage)?;
        plan.map.map_or(Ok(()), |kind| {
            check_map(&subject, &machine, kind, &plan, coverage)
        })
    }
}

/// A certificate shows that no state is missing, but not that each is reachable. So the engine
/// must give a run to the last one that the oracle has not seen.
fn confirm_a_state(
    subject: &Subject,
    machine: &Machine,
    plan: &Plan,
    findings: &[Finding],
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    let (oracle, engine) = (&findings[0], &findings[1]);
    let unseen = engine
        .states
        .iter()
        .rfind(|state| !oracle.states.contains(state));
    let Some(labels) = unseen
        .map(|state| subject.labels_of(state))
        .filter(|labels| !labels.is_empty())
    else {
        return Ok(());
    };
    let options = limited(Keep::Path, plan.effort).labels(&labels);
    let witness = subject.ask_engine(machine, &options, plan.scrutiny)?;
    count_search(&witness, &options, coverage);
    if witness.target == Some(false) {
        let (labels, yes, no) = (labels.join(","), &engine.decider, witness.decider);
        return Err(Disagreement::new(
            "states",
            format!("{labels} is reachable for {yes} but not for {no}"),
        ));
    }
    Ok(())
}

fn check_map(
    subject: &Subject,
    machine: &Machine,
    kind: MapKind,
    plan: &Plan,
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    let limits = MapLimits {
        engine: analysis_limits(),
        states: MAX_FLAT_STATES * plan.effort,
        work: MAX_MAP_WORK * plan.effort,
    };
    let found = subject.compare_maps(machine, kind, &limits, plan.scrutiny, coverage)?;
    coverage.hit(match found.engine {
        Some(true) => "maps_finite",
        Some(false) => "maps_infinite",
        None => "maps_too_large",
    });
    coverage.add(
        "maps_infinite_for_oracle",
        (found.oracle == Some(false)).into(),
    );
    count_evidence(found.evidence, coverage);
    Ok(())
}

fn count_evidence(checked: Checked, coverage: &mut Coverage) {
    coverage.hit(match checked {
        Checked::Absent => return,
        Checked::TooLarge => "evidence_too_large",
        Checked::Run => "verified_runs",
        Checked::Certificate => "verified_certificates",
        Checked::Map => "verified_maps",
    });
}

fn count_search(finding: &Finding, options: &Options, coverage: &mut Coverage) {
    coverage.hit(match finding.covering {
        Some(Covering::PerProcessMap) => "searches_by_per_process_map",
        Some(Covering::FlattenedMap) => "searches_by_flattened_map",
        Some(Covering::Inclusion) => "searches_by_inclusion",
        None => "searches_ended_by_fault",
    });
    coverage.add("searches_inconclusive", finding.limit.is_some().into());
    coverage.add("searches_on_threads", (options.threads > 1).into());
    coverage.add("coverings", finding.statistics.covered);
    coverage.add("diagonal_splits", finding.statistics.splits);
    count_evidence(finding.evidence, coverage);
}

fn count_case(findings: &[Finding], coverage: &mut Coverage) {
    let faulty = findings.iter().any(|finding| finding.fault == Some(true));
    coverage.hit(match findings.iter().find_map(|finding| finding.target) {
        _ if faulty => "verdict_fault",
        Some(true) => "verdict_reachable",
        Some(false) => "verdict_unreachable",
        None => "verdict_inconclusive",
    });
    coverage.add("oracle_exhaustive", findings[0].exhaustive.into());
}
