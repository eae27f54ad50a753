//! Short ways to write models and evidence. Clock `i` is named `xi`, and clock 0 is zero.

use uta_oracle::atom::{Atom, Comparison};
use uta_oracle::check::{Rejection, verify};
use uta_oracle::evidence::{self, Claim, EdgeRef, Evidence};
use uta_oracle::model::*;
use uta_oracle::network::{Network, State, Step};

pub fn lt(x: usize, y: usize, c: i128) -> Atom {
    Atom::new(ClockId(x), ClockId(y), Comparison::Lt, c)
}

pub fn le(x: usize, y: usize, c: i128) -> Atom {
    Atom::new(ClockId(x), ClockId(y), Comparison::Le, c)
}

pub fn int(value: i64) -> Expr {
    Expr::Const(value)
}

pub fn op(a: Expr, op: BinaryOp, b: Expr) -> Expr {
    Expr::Binary(op, Box::new(a), Box::new(b))
}

pub fn divide_by_zero() -> Expr {
    op(int(1), BinaryOp::Div, int(0))
}

/// The first variable.
pub fn n() -> Place {
    Place::Global(VariableId(0), Box::new(int(0)))
}

pub fn read_n() -> Expr {
    Expr::Read(n())
}

pub fn increment_n() -> Statement {
    Statement::Assign(n(), op(read_n(), BinaryOp::Add, int(1)))
}

fn clock(x: usize) -> Option<ClockRef> {
    let array = ClockArrayId(x.checked_sub(1)?);
    Some(ClockRef {
        array,
        index: int(0),
    })
}

/// `x - y RELATION bound`.
pub fn compare(x: usize, y: usize, relation: Relation, bound: Expr) -> Conjunct {
    Conjunct::Clock {
        left: clock(x).unwrap(),
        right: clock(y),
        relation,
        bound,
    }
}

pub fn diagonal(x: usize, y: usize, relation: Relation, c: i64) -> Conjunct {
    compare(x, y, relation, int(c))
}

pub fn bound(x: usize, relation: Relation, c: i64) -> Conjunct {
    diagonal(x, 0, relation, c)
}

/// `x = y + c`.
pub fn set(x: usize, y: usize, c: i64) -> Statement {
    Statement::Clock {
        target: clock(x).unwrap(),
        source: clock(y),
        offset: int(c),
    }
}

/// An edge with the event `a`.
pub fn edge(source: usize, target: usize, guard: &[Conjunct], statements: &[Statement]) -> Edge {
    Edge {
        source: LocationId(source),
        target: LocationId(target),
        event: EventId(0),
        guard: guard.to_vec(),
        locals: vec![],
        statements: statements.to_vec(),
    }
}

/// A process that starts in `p0`, if its name is `P`. Each location is labelled with its name.
pub fn process(name: &str, edges: &[Edge]) -> Process {
    let last = edges.iter().map(|e| e.source.max(e.target).0).max();
    let location = |l| {
        let name = format!("{}{l}", name.to_lowercase());
        Location {
            initial: l == 0,
            labels: vec![name.clone()],
            name,
            ..Location::default()
        }
    };
    Process {
        name: name.to_owned(),
        locations: (0..=last.unwrap_or(0)).map(location).collect(),
        edges: edges.to_vec(),
    }
}

/// The process `P` alone.
pub fn automaton(clocks: usize, edges: &[Edge]) -> Model {
    let array = |x| ClockArray {
        name: format!("x{x}"),
        size: 1,
    };
    Model {
        clocks: (1..=clocks).map(array).collect(),
        events: strings(&["a", "b"]),
        processes: vec![process("P", edges)],
        ..Model::default()
    }
}

pub fn variable(name: &str, size: usize, min: i64, max: i64) -> Variable {
    Variable {
        name: name.to_owned(),
        size,
        min,
        max,
        initial: 0,
    }
}

/// The model with a variable `n` from 0 to `max`.
pub fn with_n(mut model: Model, max: i64) -> Model {
    model.variables.push(variable("n", 1, 0, max));
    model
}

pub fn with_invariant(mut model: Model, location: usize, invariant: &[Conjunct]) -> Model {
    model.processes[0].locations[location].invariant = invariant.to_vec();
    model
}

/// A party with the event `a`.
pub fn party(process: usize, weak: bool) -> Party {
    Party {
        process: ProcessId(process),
        event: EventId(0),
        weak,
    }
}

pub fn strings(names: &[&str]) -> Vec<String> {
    names.iter().map(|&name| name.to_owned()).collect()
}

pub fn evidence(model: &Model, claim: Claim) -> Evidence {
    Evidence {
        format: evidence::FORMAT.to_owned(),
        version: evidence::VERSION,
        clock_bound: None,
        processes: model.processes.iter().map(|p| p.name.clone()).collect(),
        variables: model.variable_names(),
        clocks: model.clock_names(),
        claim,
    }
}

pub fn written(atoms: impl IntoIterator<Item = Atom>) -> Vec<evidence::Atom> {
    let write = |a: Atom| {
        let constant = a.constant().try_into().unwrap();
        evidence::Atom(
            a.left.0 as u32,
            a.right.0 as u32,
            a.bound.comparison(),
            constant,
        )
    };
    atoms.into_iter().map(write).collect()
}

pub fn location_names(network: &Network, state: &State) -> Vec<String> {
    network.locations(state).map(|l| l.name.clone()).collect()
}

pub fn edge_refs(network: &Network, step: &Step) -> Vec<EdgeRef> {
    step.iter().map(|&(p, e)| network.edge_ref(p, e)).collect()
}

/// The step of one edge of the first process.
pub fn alone(model: &Model, edge: usize) -> Vec<EdgeRef> {
    vec![Network::new(model, None).edge_ref(ProcessId(0), EdgeId(edge))]
}

#[track_caller]
pub fn rejection(model: &Model, evidence: &Evidence) -> Rejection {
    verify(model, evidence).expect_err("the evidence must be rejected")
}

#[track_caller]
pub fn assert_rejected(model: &Model, evidence: &Evidence, message: &str) {
    assert_eq!(rejection(model, evidence).to_string(), message);
}

#[track_caller]
pub fn assert_verified(model: &Model, evidence: &Evidence, sentence: &str) {
    assert_eq!(verify(model, evidence).unwrap().to_string(), sentence);
}
