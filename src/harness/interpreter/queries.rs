//! What is left of a predicate in a discrete state.

use super::support::*;
use uta_oracle::language::uppaal::Interpreter;
use uta_oracle::model::ClockId;
use uta_oracle::query::Quantity;

fn trains() -> Interpreter {
    let head = "clock t; int own[id + 1]; const int K = 10 * id;
        int twice(int k) { return K + 2 * k; } state a, b;";
    let (train, gate) = (
        process_with("Train(const id_t id)", head, &[]),
        process("Gate", &[]),
    );
    model(&format!(
        "typedef int[0,2] id_t; clock x, y; int n = 2; {train} {gate} system Train, Gate;"
    ))
}

fn assert_formulas(cases: &[(&str, &str)]) {
    let system = trains();
    for (predicate, expected) in cases {
        assert_eq!(formula(&system, predicate), *expected, "{predicate}");
    }
}

#[test]
fn a_process_has_locations_variables_and_functions() {
    assert_formulas(&[
        ("Gate.a && !Gate.b", "true"),
        ("forall (i : id_t) Train(i).a", "true"),
        ("(sum (i : id_t) Train(i).a + Train(i).K) == 33", "true"),
        ("Train(n).twice(Train(n - 1).id) == 22", "true"),
        ("Train(n).own[2] == 0", "true"),
        ("Train(n - 1).own[2] == 0", "Index"),
        ("Train(2).t - Train(0).t < n", "Train(2).t-Train(0).t<2"),
        ("Train(n + 1).a", "Index"),
        ("forall (i : id_t) i < 2 imply Train(i + 1).a", "true"),
        ("Gate.c", "error: unknown name `c`"),
        ("own[0]", "error: unknown name `own`"),
        ("Gate", "error: expected a value"),
    ]);
}

#[test]
fn clocks_may_stand_under_any_connective() {
    assert_formulas(&[
        ("x != 3", "!(x<=3 && x>=3)"),
        ("x < 1 || y > 2 && deadlock", "(x<1 || (y>2 && deadlock))"),
        ("x < 1 imply y < 1", "(!x<1 || y<1)"),
        ("x < 1 xor true", "!x<1"),
        ("(x < 1) == Gate.b", "!x<1"),
        ("(x < 1) == (y < 1)", "((x<1 && y<1) || (!x<1 && !y<1))"),
        ("x < 1 ? y < 1 : false", "(x<1 && y<1)"),
        ("(Gate.b ? x : y + 1) < 3", "y<2"),
        (
            "exists (i : id_t) i != 1 && Train(i).t > i",
            "(Train(0).t>0 || Train(2).t>2)",
        ),
        ("x + y < 3", "error: the types do not fit"),
        ("(x < 3) + 1 > 0", "error: the types do not fit"),
        ("x", "error: expected a condition"),
    ]);
}

#[test]
fn only_a_decided_operand_hides_a_fault() {
    assert_formulas(&[
        ("Gate.b && x < 1 / 0", "false"),
        ("x < 1 && Gate.b && 1 / 0", "false"),
        ("x >= 0 || 1 / 0", "true"),
        ("x < 1 || 1 / 0", "DivisionByZero"),
        ("1 / 0 && false && x < 1", "DivisionByZero"),
        ("Gate.a ? x < 1 : 1 / 0", "x<1"),
        ("forall (i : int[0,9]) i < 3 && Train(i).t < 1", "false"),
    ]);
}

#[test]
fn a_measure_is_an_integer_or_a_clock() {
    let system = trains();
    assert_eq!(measure(&system, "n + Gate.a"), Ok(Quantity::Integer(3)));
    assert_eq!(
        measure(&system, "Train(n).t"),
        Ok(Quantity::Clock(ClockId(5)))
    );
    assert!(system.query(&query("sup: x - y"), false).is_err());
}
