//! The interpreter, against each sentence of `docs/language.md`.

use crate::build::*;
use num_rational::Ratio;
use uta_oracle::model::{BinaryOp, Relation, *};
use uta_oracle::network::{Fault, FaultKind, Network, Site, Transition};
use uta_oracle::valuation::{Blocked, Valuation};

fn first_transition(model: &Model) -> Option<Transition> {
    let network = Network::new(model, None);
    let state = network.initial_states().remove(0);
    network.transitions(&state).next()
}

/// The values of `n` and `v[0..2]` after the statements, which have a local of two cells.
fn execute(statements: &[Statement]) -> Result<Vec<i64>, FaultKind> {
    let mut model = automaton(
        1,
        &[Edge {
            locals: vec![2],
            ..edge(0, 1, &[], statements)
        }],
    );
    model.variables = vec![
        variable("n", 1, i64::MIN, i64::MAX),
        variable("v", 2, -1, 3),
    ];
    let target = first_transition(&model).unwrap().target;
    target.map(|state| state.values).map_err(|fault| fault.kind)
}

fn value(expr: Expr) -> Result<i64, FaultKind> {
    execute(&[Statement::Assign(n(), expr)]).map(|values| values[0])
}

fn v(index: i64) -> Place {
    Place::Global(VariableId(1), Box::new(int(index)))
}

#[test]
fn arithmetic_truncates_and_never_wraps() {
    use BinaryOp::*;
    let of = |a, operator, b| value(op(int(a), operator, int(b)));
    let results = [Add, Sub, Mul, Div, Rem].map(|operator| of(-7, operator, 2).unwrap());
    assert_eq!(results, [-5, -9, -14, -3, -1]);
    let compare = |a| [Eq, Ne, Lt, Le, Ge, Gt].map(|operator| of(a, operator, 2).unwrap());
    assert_eq!(
        [1, 2, 3].map(compare),
        [[0, 1, 1, 1, 0, 0], [1, 0, 0, 1, 1, 0], [0, 1, 0, 0, 1, 1]]
    );
    assert_eq!(of(1, Rem, 0), Err(FaultKind::DivisionByZero));
    assert_eq!(of(i64::MAX, Add, 1), Err(FaultKind::Overflow));
    assert_eq!(of(i64::MIN, Div, -1), Err(FaultKind::Overflow));
    assert_eq!(of(i64::MIN, Rem, -1), Ok(0));
    assert_eq!(value(Expr::Neg(int(3).into())), Ok(-3));
    assert_eq!(
        value(Expr::Neg(int(i64::MIN).into())),
        Err(FaultKind::Overflow)
    );
}

#[test]
fn tests_short_circuit() {
    assert_eq!(value(Expr::And(vec![int(0), divide_by_zero()])), Ok(0));
    assert_eq!(value(Expr::And(vec![int(2), int(-3)])), Ok(1));
    assert_eq!(value(Expr::Not(int(5).into())), Ok(0));
    assert_eq!(
        value(Expr::If(
            int(0).into(),
            divide_by_zero().into(),
            int(4).into()
        )),
        Ok(4)
    );
}

#[test]
fn ranges_and_indices_are_checked_at_each_assignment() {
    let assign = |index, value| Statement::Assign(v(index), int(value));
    assert_eq!(execute(&[assign(1, 3), assign(0, -1)]), Ok(vec![0, -1, 3]));
    assert_eq!(
        execute(&[assign(1, 4), assign(1, 0)]),
        Err(FaultKind::Range)
    );
    assert_eq!(execute(&[assign(2, 0)]), Err(FaultKind::Index));
    assert_eq!(value(Expr::Read(v(-1))), Err(FaultKind::Index));
    assert!(execute(&[set(1, 1, -1_000_000_000_000)]).is_ok());
    assert_eq!(
        execute(&[set(1, 1, -1_000_000_000_001)]),
        Err(FaultKind::ClockConstant)
    );
}

#[test]
fn a_declaration_sets_every_cell_of_a_local() {
    let local = |index| Place::Local(LocalId(0), Box::new(int(index)));
    let copy = |index| Statement::Assign(v(index), Expr::Read(local(index)));
    let statements = [
        Statement::Local(LocalId(0), int(2)),
        Statement::Assign(local(0), int(1)),
        copy(0),
        copy(1),
    ];
    assert_eq!(execute(&statements), Ok(vec![0, 1, 2]));
    assert_eq!(
        execute(&[Statement::If(
            int(0),
            statements.to_vec(),
            vec![copy(1), increment_n()]
        )]),
        Ok(vec![1, 0, 0])
    );
}

#[test]
fn the_loops_of_an_edge_share_a_million_iterations() {
    let count_to =
        |limit| Statement::While(op(read_n(), BinaryOp::Lt, int(limit)), vec![increment_n()]);
    assert_eq!(
        execute(&[count_to(10), count_to(1_000_000)]),
        Ok(vec![1_000_000, 0, 0])
    );
    assert_eq!(
        execute(&[count_to(10), count_to(1_000_001)]),
        Err(FaultKind::Loop)
    );
}

#[test]
fn cells_are_numbered_in_declaration_order() {
    let cell = |array, index| ClockRef {
        array: ClockArrayId(array),
        index: int(index),
    };
    let guard = Conjunct::Clock {
        left: cell(1, 0),
        right: Some(cell(0, 1)),
        relation: Relation::Eq,
        bound: int(2),
    };
    let mut model = automaton(2, &[edge(0, 1, &[guard], &[])]);
    model.clocks[0].size = 2;
    assert_eq!(model.clock_names(), ["x1[0]", "x1[1]", "x2"]);
    assert_eq!(
        first_transition(&model).unwrap().guard,
        [le(3, 2, 2), le(2, 3, -2)]
    );
}

#[test]
fn after_a_fault_a_guard_keeps_its_clock_constraints_only() {
    let (fault, no) = (Conjunct::Test(divide_by_zero()), Conjunct::Test(int(0)));
    let unreadable = compare(1, 0, Relation::Le, int(i64::MAX));
    let guard = [
        bound(1, Relation::Gt, 1),
        fault.clone(),
        no.clone(),
        unreadable,
        bound(1, Relation::Lt, 2),
    ];
    let mut model = automaton(1, &[edge(0, 1, &guard, &[set(1, 1, -5)])]);
    let transition = first_transition(&model).unwrap();
    assert_eq!(transition.guard, [lt(0, 1, -1), lt(1, 0, 2)]);
    assert_eq!(transition.assignments, []);
    let site = Site::Guard(ProcessId(0), EdgeId(0));
    assert_eq!(
        transition.target,
        Err(Fault {
            site,
            kind: FaultKind::DivisionByZero
        })
    );

    // A false test in a partner's guard counts, and so does one before the fault.
    model
        .processes
        .push(process("Q", &[edge(0, 1, std::slice::from_ref(&no), &[])]));
    model.syncs = vec![vec![party(0, false), party(1, false)]];
    assert_eq!(first_transition(&model), None);
    assert_eq!(
        first_transition(&automaton(0, &[edge(0, 1, &[no, fault], &[])])),
        None
    );
}

#[test]
fn assignments_run_in_order_and_never_go_negative() {
    let statements = [set(1, 1, -2), set(2, 1, 1), set(1, 0, 7)];
    let model = automaton(2, &[edge(0, 1, &[bound(1, Relation::Lt, 4)], &statements)]);
    let transition =
        first_transition(&with_invariant(model, 1, &[bound(2, Relation::Le, 2)])).unwrap();
    let from = |halves| {
        Valuation::<i128>::zero(2)
            .delayed(&Ratio::new(halves, 2))
            .after(&transition)
    };
    assert_eq!(from(3), Err(Blocked::Negative(ClockId(1))));
    assert_eq!(from(5), Ok(Valuation::new(&[7.into(), Ratio::new(3, 2)])));
    assert_eq!(from(7), Err(Blocked::Invariant(le(2, 0, 2))));
    assert_eq!(from(8), Err(Blocked::Guard(lt(1, 0, 4))));
}

#[test]
fn guards_read_the_old_state_and_statements_follow_the_sync_line() {
    let double = Statement::Assign(n(), op(read_n(), BinaryOp::Mul, int(2)));
    let is_zero = Conjunct::Test(Expr::Not(read_n().into()));
    let mut model = with_n(automaton(0, &[edge(0, 1, &[is_zero], &[double])]), 9);
    model
        .processes
        .push(process("Q", &[edge(0, 1, &[], &[increment_n()])]));
    model.syncs = vec![vec![party(1, false), party(0, false)]];
    assert_eq!(
        first_transition(&model).unwrap().target.unwrap().values,
        [2]
    );
    model.syncs[0].reverse();
    assert_eq!(
        first_transition(&model).unwrap().target.unwrap().values,
        [1]
    );
}

#[test]
fn the_invariants_of_all_processes_must_hold_after_a_step() {
    let mut model = with_n(automaton(0, &[edge(0, 1, &[], &[increment_n()])]), 1);
    model.processes.push(process("Q", &[]));
    model.processes[1].locations[0].invariant = vec![Conjunct::Test(Expr::Not(read_n().into()))];
    assert_eq!(first_transition(&model), None);
}

#[test]
fn weak_parties_and_committed_locations_decide_the_steps() {
    let steps = |model: &Model| {
        let network = Network::new(model, None);
        let steps = network.steps(&network.initial_states()[0]).into_iter();
        steps
            .map(|step| step.iter().map(|(p, e)| (p.0, e.0)).collect())
            .collect::<Vec<Vec<_>>>()
    };
    let plain = edge(0, 1, &[], &[]);
    let mut model = automaton(
        0,
        &[
            plain.clone(),
            Edge {
                event: EventId(1),
                ..plain.clone()
            },
        ],
    );
    model.processes.push(process("Q", &[plain.clone(), plain]));
    model.processes.push(process("R", &[edge(1, 0, &[], &[])]));
    model.syncs = vec![
        vec![party(0, false), party(1, true), party(2, true)],
        vec![party(0, false), party(2, false)],
        vec![party(2, true)],
    ];
    let together = [vec![(0, 0), (1, 0)], vec![(0, 0), (1, 1)]];
    assert_eq!(steps(&model), [&[vec![(0, 1)]], &together[..]].concat());
    model.processes[1].locations[0].committed = true;
    assert_eq!(steps(&model), together);
    model.processes[1].locations[0].committed = false;
    model.processes[2].locations[0].committed = true;
    assert!(steps(&model).is_empty());
}
