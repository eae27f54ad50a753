//! The names of a TChecker model in a query, and trees that no reader would give.

use crate::build::{automaton, edge, lt, process, variable};
use uta_oracle::language::uppaal::tree::*;
use uta_oracle::language::uppaal::{Interpreter, tchecker_query};
use uta_oracle::model::{ClockArray, LocationId, Model};
use uta_oracle::network::{FaultKind, State};
use uta_oracle::query::{Formula, Property};

/// `a.b.c`, as the reader gives it.
fn name(text: &str) -> Expr {
    match text.rsplit_once('.') {
        Some((owner, last)) => ExprKind::Member(Box::new(name(owner)), Name::new(last)).into(),
        None => ExprKind::Name(text.to_owned()).into(),
    }
}

fn int(value: i64) -> Expr {
    ExprKind::Integer(value).into()
}

fn op(a: Expr, op: BinaryOp, b: Expr) -> Expr {
    ExprKind::Binary(op, Box::new(a), Box::new(b)).into()
}

fn at(array: &str, index: Expr) -> Expr {
    ExprKind::Index(Box::new(name(array)), Box::new(index)).into()
}

/// The processes `P` and `Q.R`, the variables `n` and `P.a[2]`, and the clocks `x1` and `t[2]`.
fn model() -> Model {
    let edges = [edge(0, 1, &[], &[])];
    let mut model = automaton(1, &edges);
    model.processes.push(process("Q.R", &edges));
    for (p, l) in [(0, 0), (1, 1)] {
        model.processes[p].locations[l].labels = vec!["two words".to_owned()];
    }
    model.variables = vec![variable("n", 1, 0, 9), variable("P.a", 2, 0, 9)];
    let (name, size) = ("t".to_owned(), 2);
    model.clocks.push(ClockArray { name, size });
    model
}

/// The predicate where both processes have moved, `n` is 1 and `P.a` is 4, 5.
fn left_of(model: &Model, predicate: Expr) -> Result<Result<Formula, FaultKind>, String> {
    let query = tchecker_query(model, &Query::Possibly(predicate), false);
    let Property::Possibly(predicate) = query.map_err(|error| error.message)?.property else {
        panic!("another kind of query")
    };
    let (locations, values) = (vec![LocationId(1); 2], vec![1, 4, 5]);
    Ok(predicate.at(&State { locations, values }))
}

fn holds(predicate: Expr) -> bool {
    match left_of(&model(), predicate) {
        Ok(Ok(Formula::True)) => true,
        Ok(Ok(Formula::False)) => false,
        other => panic!("{other:?}"),
    }
}

#[test]
fn locations_labels_and_variables_have_their_own_names() {
    assert!(holds(name("P.p1")) && !holds(name("P.p0")));
    assert!(holds(name("Q.R.q.r1")) && !holds(name("q.r0")) && holds(name("p1")));
    assert!(holds(ExprKind::Quoted("two words".to_owned()).into()));
    assert!(holds(op(at("P.a", name("n")), BinaryOp::Equal, int(5))));
    let count = op(name("P.p1"), BinaryOp::Add, at("n", int(0)));
    assert!(holds(op(count, BinaryOp::Equal, int(2))));
    let outside = left_of(&model(), at("P.a", int(2)));
    assert_eq!(outside, Ok(Err(FaultKind::Index)));
}

#[test]
fn clocks_are_numbered_as_in_the_model() {
    let bound = op(name("x1"), BinaryOp::Add, name("n"));
    let diagonal = op(at("t", name("n")), BinaryOp::Less, bound);
    let expected = lt(3, 1, 1);
    assert_eq!(left_of(&model(), diagonal), Ok(Ok(Formula::Atom(expected))));
}

#[test]
fn a_name_must_mean_exactly_one_thing() {
    let mut model = model();
    model.variables.push(variable("P.p1", 1, 0, 1));
    model.variables.push(variable("p1", 1, 0, 1));
    for text in ["P.p1", "p1"] {
        let expected = format!("`{text}` is ambiguous");
        assert_eq!(left_of(&model, name(text)), Err(expected));
    }
    assert_eq!(left_of(&model, name("P.p0")), Ok(Ok(Formula::False)));
    assert_eq!(left_of(&model, name("m")), Err("unknown name `m`".into()));
}

#[test]
fn a_formula_that_doubles_at_each_level_is_a_fault() {
    let atom = |c| op(name("x1"), BinaryOp::Less, int(c));
    let parity = (2..60).fold(atom(1), |all, c| op(all, BinaryOp::Xor, atom(c)));
    assert_eq!(left_of(&model(), parity), Ok(Err(FaultKind::Loop)));
}

#[test]
fn a_tree_that_points_at_nothing_is_an_error() {
    let refusal = |initial, target, listed: &str| {
        let template = Template {
            name: Name::new("P"),
            parameters: Vec::new(),
            declarations: Vec::new(),
            locations: vec![Location {
                name: Name::new("a"),
                kind: LocationKind::Ordinary,
                invariant: None,
                position: None,
            }],
            initial,
            edges: vec![Edge {
                target,
                ..Edge::default()
            }],
        };
        let document = Document {
            items: vec![Item::Template(template)],
            system: vec![vec![Name::new(listed)]],
            ..Document::default()
        };
        Some(Interpreter::new(&document, None).err()?.message)
    };
    assert_eq!(refusal(0, 0, "P"), None);
    assert_eq!(refusal(1, 0, "P").unwrap(), "no initial location");
    assert_eq!(refusal(0, 1, "P").unwrap(), "no such location");
    assert_eq!(refusal(0, 0, "Q").unwrap(), "unknown template `Q`");
}
