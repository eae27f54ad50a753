//! A network as the oracle's model type, node for node: nothing is evaluated or simplified.

use crate::model::*;
use uta_oracle::model as oracle;

fn all<T, U>(items: &[T], convert: impl Fn(&T) -> U) -> Vec<U> {
    items.iter().map(convert).collect()
}

pub(crate) fn oracle_model(network: &Network) -> oracle::Model {
    let party = |party: &Party| oracle::Party {
        process: oracle::ProcessId(party.process.index()),
        event: oracle::EventId(party.event.index()),
        weak: party.weak,
    };
    oracle::Model {
        clocks: all(&network.clocks, |array| oracle::ClockArray {
            name: array.name.clone(),
            size: array.size,
        }),
        variables: all(
            &network.variables,
            |&Variable {
                 ref name,
                 size,
                 min,
                 max,
                 initial,
                 ..
             }| oracle::Variable {
                name: name.clone(),
                size,
                min,
                max,
                initial,
            },
        ),
        events: network.events.clone(),
        processes: all(&network.processes, |process| oracle::Process {
            name: process.name.clone(),
            locations: all(&process.locations, location),
            edges: all(&process.edges, edge),
        }),
        syncs: all(&network.syncs, |parties| all(parties, party)),
    }
}

fn location(location: &Location) -> oracle::Location {
    oracle::Location {
        name: location.name.clone(),
        initial: location.initial,
        committed: location.committed,
        urgent: location.urgent,
        labels: location.labels.clone(),
        invariant: all(&location.invariant, conjunct),
    }
}

fn edge(edge: &Edge) -> oracle::Edge {
    oracle::Edge {
        source: oracle::LocationId(edge.source.index()),
        target: oracle::LocationId(edge.target.index()),
        event: oracle::EventId(edge.event.index()),
        guard: all(&edge.guard, conjunct),
        locals: edge.locals.clone(),
        statements: all(&edge.statements, statement),
    }
}

fn relation(relation: Relation) -> (oracle::Relation, oracle::BinaryOp) {
    match relation {
        Relation::Lt => (oracle::Relation::Lt, oracle::BinaryOp::Lt),
        Relation::Le => (oracle::Relation::Le, oracle::BinaryOp::Le),
        Relation::Eq => (oracle::Relation::Eq, oracle::BinaryOp::Eq),
        Relation::Ge => (oracle::Relation::Ge, oracle::BinaryOp::Ge),
        Relation::Gt => (oracle::Relation::Gt, oracle::BinaryOp::Gt),
    }
}

fn operator(operator: Operator) -> oracle::BinaryOp {
    match operator {
        Operator::Add => oracle::BinaryOp::Add,
        Operator::Sub => oracle::BinaryOp::Sub,
        Operator::Mul => oracle::BinaryOp::Mul,
        Operator::Div => oracle::BinaryOp::Div,
        Operator::Rem => oracle::BinaryOp::Rem,
        Operator::Ne => oracle::BinaryOp::Ne,
        Operator::Compare(compare) => relation(compare).1,
        _ => beyond_tchecker(),
    }
}

fn boxed(inner: &Expr) -> Box<oracle::Expr> {
    Box::new(expr(inner))
}

fn expr(term: &Expr) -> oracle::Expr {
    match term {
        Expr::Const(value) => oracle::Expr::Const(*value),
        Expr::Read(cell) => oracle::Expr::Read(place(cell)),
        Expr::Neg(inner) => oracle::Expr::Neg(boxed(inner)),
        Expr::Not(inner) => oracle::Expr::Not(boxed(inner)),
        Expr::Binary(op, sides) => {
            oracle::Expr::Binary(operator(*op), boxed(&sides[0]), boxed(&sides[1]))
        }
        Expr::And(tests) => oracle::Expr::And(all(tests, expr)),
        Expr::If(parts) => oracle::Expr::If(boxed(&parts[0]), boxed(&parts[1]), boxed(&parts[2])),
        _ => beyond_tchecker(),
    }
}

fn place(place: &Place) -> oracle::Place {
    match place.array {
        Array::Global(id) => {
            oracle::Place::Global(oracle::VariableId(id.index()), boxed(&place.index))
        }
        Array::Local(id) => oracle::Place::Local(oracle::LocalId(id.index()), boxed(&place.index)),
        _ => beyond_tchecker(),
    }
}

fn clock(clock: &ClockRef) -> oracle::ClockRef {
    oracle::ClockRef {
        array: oracle::ClockArrayId(clock.array.index()),
        index: expr(&clock.index),
    }
}

fn conjunct(conjunct: &Conjunct) -> oracle::Conjunct {
    match conjunct {
        Conjunct::Test(test) => oracle::Conjunct::Test(expr(test)),
        Conjunct::Clock {
            left,
            right,
            relation: compare,
            bound,
        } => oracle::Conjunct::Clock {
            left: clock(left),
            right: right.as_ref().map(clock),
            relation: relation(*compare).0,
            bound: expr(bound),
        },
        _ => beyond_tchecker(),
    }
}

fn statement(command: &Statement) -> oracle::Statement {
    match command {
        Statement::Assign(cell, value) => oracle::Statement::Assign(place(cell), expr(value)),
        Statement::Local(local, value) => {
            oracle::Statement::Local(oracle::LocalId(local.index()), expr(value))
        }
        Statement::Clock {
            target,
            source,
            offset,
        } => oracle::Statement::Clock {
            target: clock(target),
            source: source.as_ref().map(clock),
            offset: expr(offset),
        },
        Statement::If(test, then, otherwise) => {
            oracle::Statement::If(expr(test), all(then, statement), all(otherwise, statement))
        }
        Statement::While(test, body) => oracle::Statement::While(expr(test), all(body, statement)),
        _ => beyond_tchecker(),
    }
}
