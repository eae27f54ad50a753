//! The engine's G-maps against the oracle's: the same least sets, and the same finiteness.

use crate::evidence::Writer;
use crate::gmap::{
    Classes, Effects, Flattening, MapReport, NodeId, Precision, Scope, Solution, analyse,
    count_cases,
};
use crate::harness::decide::convert::exact_atom;
use crate::harness::decide::deciders::{Checked, Scrutiny};
use crate::harness::decide::subject::Subject;
use crate::harness::{Coverage, Disagreement};
use crate::limits::Stop;
use crate::model::Machine;
use crate::{Evidence, MapKind};
use std::collections::{BTreeMap, BTreeSet};
use uta_oracle::atom as oracle;
use uta_oracle::evidence::v2::Question;
use uta_oracle::gmap::{self, Flattened, LeastMap};

/// Where each side gives up.
pub(crate) struct MapLimits {
    pub engine: Stop,
    pub states: usize,
    /// The oracle's applications of `pre`.
    pub work: usize,
}

/// Whether the map is finite, for each side that can tell.
#[derive(Default)]
pub(crate) struct Finiteness {
    pub engine: Option<bool>,
    pub oracle: Option<bool>,
    pub evidence: Checked,
}

/// What a report says of the flattened network, of which an infinite per-process map says nothing.
fn is_finite(report: &MapReport) -> Option<bool> {
    match (&report.solution, &report.scope) {
        (Solution::Finite(_), _) => Some(true),
        (Solution::Infinite(_), Scope::Flattened(_)) => Some(false),
        (Solution::Infinite(_), Scope::PerProcess(_)) => None,
    }
}

impl Subject {
    /// The model must declare its clocks in the reference's order.
    pub(crate) fn compare_maps(
        &self,
        machine: &Machine,
        kind: MapKind,
        limits: &MapLimits,
        scrutiny: Scrutiny,
        coverage: &mut Coverage,
    ) -> Result<Finiteness, Disagreement> {
        let (name, oracle_kind) = match kind {
            MapKind::Reduced => ("reduced", gmap::MapKind::Reduced),
            MapKind::Plain => ("plain", gmap::MapKind::Plain),
        };
        let fail =
            |property, what: String| Disagreement::new(property, format!("the {name} map: {what}"));
        let quick = analyse(machine, kind, false, &limits.engine).ok();
        let mut found = Finiteness {
            engine: quick.as_ref().and_then(is_finite),
            ..Finiteness::default()
        };
        let Some(flattened) = Flattened::new(&self.network(), limits.states) else {
            return Ok(found);
        };
        let report = match quick {
            Some(MapReport {
                scope: Scope::PerProcess(_),
                ..
            }) => analyse(machine, kind, true, &limits.engine).ok(),
            flat => flat,
        };
        let least = flattened.least_map(oracle_kind, limits.work);
        found.oracle = (least != LeastMap::TooLarge).then_some(least != LeastMap::Infinite);
        let answers = [
            found.engine,
            report.as_ref().and_then(is_finite),
            found.oracle,
        ];
        if answers.contains(&Some(true)) && answers.contains(&Some(false)) {
            let what = format!(
                "finite for the engine, the engine when it flattens, and the oracle: {answers:?}"
            );
            return Err(fail("finiteness", what));
        }
        let by_class = |effects| Classes::of(machine, &effects).imply_finite(machine);
        if kind == MapKind::Reduced
            && answers.contains(&Some(false))
            && Effects::within(machine, &limits.engine).is_some_and(by_class)
        {
            return Err(fail(
                "finiteness",
                "the map is infinite, though its class is not".to_owned(),
            ));
        }
        let Some(MapReport {
            scope: Scope::Flattened(flattening),
            solution,
            precision: Precision::Least,
        }) = &report
        else {
            return Ok(found);
        };
        if let (Solution::Finite(sets), MapKind::Reduced) = (solution, kind) {
            let names = ["table_1_case_1", "table_1_case_2", "table_1_case_3"];
            for (name, count) in names.into_iter().zip(count_cases(&flattening.graph, sets)) {
                coverage.add(name, count);
            }
        }
        if let (Solution::Finite(sets), LeastMap::Finite(expected)) = (solution, &least) {
            let set = |node| sets.of(node).iter().copied().map(exact_atom).collect();
            self.same_sets(machine, flattening, set, &flattened, expected)
                .map_err(|what| fail("least-map", what))?;
            coverage.hit("maps_equal_to_oracle");
        }
        let result = matches!(solution, Solution::Finite(_)).into();
        let claim = (Question::Finite(oracle_kind), vec![result]);
        let evidence = Evidence::from(Writer::new(machine).map(kind, flattening, solution));
        let checked = self.verify(&evidence, scrutiny, &[claim]);
        found.evidence = checked.map_err(|why| fail("map-evidence", why))?;
        Ok(found)
    }

    fn same_sets(
        &self,
        machine: &Machine,
        flattening: &Flattening,
        set: impl Fn(NodeId) -> BTreeSet<oracle::Atom>,
        flattened: &Flattened,
        expected: &[BTreeSet<oracle::Atom>],
    ) -> Result<(), String> {
        let states = flattened.states().iter().map(|flat| &flat.state);
        let mut expected: BTreeMap<_, _> = states.zip(expected).collect();
        for node in 0..flattening.states.len() {
            let state = self.state(machine, flattening.states.get(node));
            let (ours, theirs) = (set(NodeId::new(node)), expected.remove(&state));
            if theirs != Some(&ours) {
                let state = self.show(&state);
                return Err(format!(
                    "at {state} the engine has {ours:?} and the oracle {theirs:?}"
                ));
            }
        }
        match expected.pop_first() {
            Some((state, _)) => Err(format!("the engine has no set for {}", self.show(state))),
            None => Ok(()),
        }
    }
}
