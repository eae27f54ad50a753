//! Questions about reachable configurations, of which one exploration answers many.
//!
//! A first round compares zones by simulation, and settles most of them. Two things take further
//! rounds: the bound of a clock, and a deadlock that simulation may have hidden.

use super::bounds::Bounding;
use super::predicate::route_into;
use super::{Defect, Finding, Support, Value};
use crate::clock::Formula;
use crate::limits::{Reason, Stop};
use crate::model::{CompiledPredicate, Extremum, Machine, Predicate, Property, Query};
use crate::run::Path;
use crate::search::{
    self, Covering, Direction, Ending, Find, Goal, Keep, Proof, Statistics, Survey, explore,
};
use crate::symmetry::Subject;
use std::rc::Rc;

/// Without `--max-states`, a clock that keeps growing is given up once a round has visited this
/// many nodes, and this many times those of the first round.
const PATIENCE: (u64, u64) = (4_000_000, 64);

enum Aim<'a> {
    /// The query's value if the condition is reachable.
    Reach(bool),
    Bound(Bounding<'a>),
}

/// One query, or one expression of `sup` or `inf`.
pub(super) struct Task<'a> {
    /// The position of its query.
    pub owner: usize,
    predicate: Predicate,
    condition: CompiledPredicate,
    aim: Aim<'a>,
    /// Whether it adds atoms to G, which may make the search larger for those that share it.
    pub observes_clocks: bool,
    pub mutual: bool,
    /// Whether it has shared a round with another query.
    pub had_company: bool,
    first_round: Option<u64>,
    pub statistics: Statistics,
    pub result: Option<Result<Finding, Defect>>,
}

impl<'a> Task<'a> {
    /// None for a query about maximal runs.
    pub(super) fn of(machine: &Machine, owner: usize, query: &'a Query) -> Vec<Self> {
        let task = |condition: &Predicate, aim: Aim<'a>| Self {
            owner,
            predicate: condition.clone(),
            condition: CompiledPredicate::new(machine, condition),
            observes_clocks: condition.mentions_clocks()
                || matches!(&aim, Aim::Bound(bounding) if bounding.is_of_clock()),
            aim,
            mutual: false,
            had_company: false,
            first_round: None,
            statistics: Statistics::default(),
            result: None,
        };
        match query {
            Query::Possibly(p) => vec![task(p, Aim::Reach(true))],
            Query::Invariantly(p) => vec![task(&p.clone().negated(), Aim::Reach(false))],
            Query::Bound {
                extremum,
                condition,
                measures,
            } => {
                let direction = match extremum {
                    Extremum::Supremum => Direction::Greatest,
                    Extremum::Infimum => Direction::Least,
                };
                let bounding = |measure| Bounding::new(machine, condition, measure, direction);
                measures
                    .iter()
                    .map(|measure| task(condition, Aim::Bound(bounding(measure))))
                    .collect()
            }
            Query::Eventually(_) | Query::Always(_) | Query::LeadsTo(..) => Vec::new(),
        }
    }

    fn bounding(&self) -> Option<&Bounding<'a>> {
        match &self.aim {
            Aim::Bound(bounding) => Some(bounding),
            Aim::Reach(_) => None,
        }
    }

    /// What a round has shown, or `None` if another is needed.
    fn conclude(
        &mut self,
        machine: &Machine,
        find: Find<Option<Path>>,
        round: &Round,
        stop: &Stop,
    ) -> Result<Option<Result<Finding, Defect>>, Reason> {
        let condition = &self.condition;
        let early = match (&find, &self.aim) {
            (Find::Faulty(message), _) => return Ok(Some(Err(Defect::Query(message.clone())))),
            (Find::Met { at, .. }, &Aim::Reach(holds)) => {
                let route = |path| route_into(machine, path, condition, |_| Formula::TRUE, stop);
                let route = at
                    .as_ref()
                    .filter(|_| round.keeps_runs)
                    .map(route)
                    .transpose()?;
                Some(Finding {
                    value: Value::Holds(holds),
                    support: route.map_or(Support::Nothing, Support::Run),
                })
            }
            (
                Find::Met {
                    at: Some(path),
                    score,
                    ..
                },
                Aim::Bound(bounding),
            ) => bounding.pump(machine, condition, path, *score, stop)?,
            _ => None,
        };
        match (early, round.ending) {
            (Some(finding), _) => return Ok(Some(Ok(finding))),
            (_, Ending::Stopped(reason)) => return Err(reason),
            (_, Ending::Fault(fault)) => {
                return Ok(Some(Err(Defect::Model(fault, round.path_to_fault.clone()))));
            }
            (_, Ending::Complete) => {}
        }
        if find.is_hidden() && round.simulates && !std::mem::replace(&mut self.mutual, true) {
            return Ok(None);
        }
        let proof = round.proof.clone();
        let value = match (find, &mut self.aim) {
            (Find::Met { at, score, .. }, Aim::Bound(bounding)) => {
                let path = at.as_ref().filter(|_| round.keeps_runs);
                return Ok(bounding
                    .conclude(machine, condition, (path, score), proof, stop)?
                    .map(Ok));
            }
            (_, Aim::Bound(_)) => Value::None,
            (_, &mut Aim::Reach(holds)) => Value::Holds(!holds),
        };
        let support = proof.map_or(Support::Nothing, Support::Proof);
        Ok(Some(Ok(Finding { value, support })))
    }
}

/// What all the tasks of one exploration learn from it.
struct Round {
    ending: Ending,
    simulates: bool,
    keeps_runs: bool,
    proof: Option<Rc<dyn Proof>>,
    path_to_fault: Option<Path>,
}

/// One exploration for `tasks`, which all want the same simulation. Some may need another.
pub(super) fn run_round(machine: &Machine, query: &search::Query, tasks: &mut [&mut Task]) {
    let boundings = || tasks.iter().filter_map(|task| task.bounding());
    let observed: Vec<_> = boundings()
        .filter_map(|bounding| bounding.observed(machine))
        .collect();
    let observed: Vec<_> = observed.iter().map(|p| p as &dyn Property).collect();
    let goals: Vec<_> = (tasks.iter())
        .map(|task| Goal {
            condition: &task.condition,
            measure: task.bounding().map(|b| (&b.gauge as _, b.direction)),
        })
        .collect();
    let needs_paths = boundings().any(Bounding::may_be_unbounded);
    let this_round = search::Query {
        mutual: tasks.iter().any(|task| task.mutual),
        keep: query.keep.max(if needs_paths {
            Keep::Path
        } else {
            Keep::Nothing
        }),
        questions: tasks.iter().map(|task| task.owner).collect(),
        ..query.clone()
    };
    let predicates = tasks.iter().map(|task| Subject::Predicate(&task.predicate));
    let subjects: Vec<_> = predicates
        .chain(boundings().map(|b| Subject::Measure(b.measure)))
        .collect();
    let survey = Survey {
        subjects: Some(&subjects),
        goals: &goals,
        also_observed: &observed,
        ..Survey::default()
    };
    let result = explore(machine, &this_round, &survey);
    let findings = result.findings.unwrap_or_default();
    let round = Round {
        ending: result.ending,
        simulates: result.covering != Covering::Inclusion,
        keeps_runs: query.keep >= Keep::Path,
        proof: findings.proof.map(Rc::from),
        path_to_fault: findings.path_to_fault,
    };
    let (mut finds, visited) = (findings.finds.into_iter(), result.statistics.visited);
    for task in tasks {
        let find = finds.next().unwrap_or(Find::Nothing { hidden: false });
        task.statistics = task.statistics.followed_by(result.statistics);
        let first = *task.first_round.get_or_insert(visited);
        let gives_up = query.max_states.is_none()
            && task.bounding().is_some_and(Bounding::may_be_unbounded)
            && visited > PATIENCE.0.max(first.saturating_mul(PATIENCE.1));
        task.result = match task.conclude(machine, find, &round, &query.stop) {
            Ok(None) if gives_up => Some(Ok(Reason::UndecidedBound.into())),
            Ok(result) => result,
            Err(reason) => Some(Ok(reason.into())),
        };
    }
}
