//! What can disable an edge of a release automaton.

use crate::model::{ClockRef, Conjunct, Edge, Expr, Location, LocationId, Relation, Statement};

/// A clock with a number: the bound of an invariant, or the value of an assignment.
pub(super) type Pair<'a> = (&'a ClockRef, i64);

fn pair<'a>(clock: &'a ClockRef, number: &Expr) -> Option<Pair<'a>> {
    match (&clock.index, number) {
        (Expr::Const(_), &Expr::Const(number @ 0..)) => Some((clock, number)),
        _ => None,
    }
}

/// The clock and the number of `x<=k`.
pub(super) fn ceiling(conjunct: &Conjunct) -> Option<Pair<'_>> {
    match conjunct {
        Conjunct::Clock {
            left,
            right: None,
            relation: Relation::Le,
            bound,
        } => pair(left, bound),
        _ => None,
    }
}

/// The clock and the number of `x=k`.
pub(super) fn setting(statement: &Statement) -> Option<Pair<'_>> {
    match statement {
        Statement::Clock {
            target,
            source: None,
            offset,
        } => pair(target, offset),
        _ => None,
    }
}

pub(super) fn compare(clock: &ClockRef, relation: Relation, number: i64) -> Conjunct {
    Conjunct::Clock {
        left: clock.clone(),
        right: None,
        relation,
        bound: Expr::Const(number),
    }
}

/// The value that `edge` leaves `clock` with, if it sets it.
pub(super) fn value_after(edge: &Edge, clock: &ClockRef) -> Option<i64> {
    let mut settings = edge.statements.iter().filter_map(setting);
    Some(settings.rfind(|(set, _)| *set == clock)?.1)
}

/// Conjuncts of which one holds exactly when `conjunct` does not.
fn negations(conjunct: &Conjunct) -> Vec<Conjunct> {
    let (left, right, relation, bound) = match conjunct {
        Conjunct::Test(test) => return vec![Conjunct::Test(Expr::Not(Box::new(test.clone())))],
        Conjunct::Clock {
            left,
            right,
            relation,
            bound,
        } => (left, right, relation, bound),
        _ => crate::model::beyond_tchecker(),
    };
    let opposites: &[_] = match relation {
        Relation::Lt => &[Relation::Ge],
        Relation::Le => &[Relation::Gt],
        Relation::Eq => &[Relation::Lt, Relation::Gt],
        Relation::Ge => &[Relation::Lt],
        Relation::Gt => &[Relation::Le],
    };
    let with = |&relation| Conjunct::Clock {
        left: left.clone(),
        right: right.clone(),
        relation,
        bound: bound.clone(),
    };
    opposites.iter().map(with).collect()
}

/// Conditions of which one holds exactly when `edge` is disabled in its source.
pub(super) fn obstacles(locations: &[Location], edge: &Edge) -> Vec<Vec<Conjunct>> {
    let mut obstacles = Vec::new();
    for (place, conjunct) in edge.guard.iter().enumerate() {
        // The earlier conjuncts stay, since they may protect this one from a fault.
        let after_earlier = |negation| [&edge.guard[..place], &[negation]].concat();
        obstacles.extend(negations(conjunct).into_iter().map(after_earlier));
    }
    let ceilings = |id: LocationId| locations[id.index()].invariant.iter().filter_map(ceiling);
    for (clock, limit) in ceilings(edge.target) {
        match value_after(edge, clock) {
            Some(value) if value > limit => obstacles.push(Vec::new()),
            Some(_) => {}
            None if ceilings(edge.source).any(|(c, bound)| c == clock && bound <= limit) => {}
            None => obstacles.push(vec![compare(clock, Relation::Gt, limit)]),
        }
    }
    obstacles
}
