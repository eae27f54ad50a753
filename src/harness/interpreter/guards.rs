//! Guards, invariants and `select`.

use super::support::*;
use uta_oracle::language::uppaal::Interpreter;
use uta_oracle::system::System;

const DECLARATIONS: &str = "clock x, y, z[2]; int n = 1; int a[2];";

fn guarded(guard: &str) -> String {
    alone(DECLARATIONS, &[&format!("guard {guard};")])
}

fn assert_steps(cases: &[(&str, &str)]) {
    for (guard, expected) in cases {
        assert_eq!(steps(&guarded(guard)).join(" | "), *expected, "{guard}");
    }
}

#[test]
fn a_clock_constraint_may_have_any_spelling() {
    assert_steps(&[
        ("x == n", "P if x<=1 x>=1"),
        ("3 >= x - y", "P if x-y<=3"),
        ("x < y + 2", "P if x-y<2"),
        ("x + 1 > y - n", "P if y-x<2"),
        ("-x < -2", "P if x>2"),
        ("!(x < 2) && !(z[n] != 3)", "P if x>=2 z[1]<=3 z[1]>=3"),
        ("forall (i : int[0,1]) z[i] > i", "P if z[0]>0 z[1]>1"),
        ("!exists (i : int[0,1]) z[i] > i", "P if z[0]<=0 z[1]<=1"),
    ]);
}

#[test]
fn a_disjunction_may_have_clocks_on_one_side() {
    assert_steps(&[
        ("n == 1 || x < 2", "P"),
        ("x < 2 || n == 0", "P if x<2"),
        ("n == 1 imply x < 2", "P if x<2"),
        ("x < 2 imply n == 0", "P if x>=2"),
        ("!(n == 1 && x < 2)", "P if x>=2"),
        ("!(x < 2 || y < 3)", "P if x>=2 y>=3"),
        ("n == 0 || (n == 2 && x < 2)", ""),
        ("z[9] < 2 || n == 1", "P"),
        ("(n == 1 || x < 2) || a[9]", "P"),
        ("n == 0 ? x < 2 : y > 3", "P if y>3"),
    ]);
    for guard in ["x < 1 || y < 1", "x != 1", "!(x == 1)", "deadlock"] {
        let refused = Interpreter::new(&document(&guarded(guard)), None);
        assert!(refused.is_err(), "{guard}");
    }
}

#[test]
fn a_faulty_guard_keeps_the_clock_constraints_that_can_be_evaluated() {
    assert_steps(&[
        ("n == 0 && a[9] && x < 2", ""),
        (
            "x < 2 && a[9] && n == 0 && y < 3",
            "P if x<2 y<3 then Index",
        ),
        ("z[9] < 2 && x < 1 / 0 && y < 3", "P if y<3 then Index"),
        ("(a[9] || x < 2) && y < 3", "P if y<3 then Index"),
    ]);
}

#[test]
fn select_gives_an_edge_for_each_value_and_hides_outer_names() {
    let edge = "select n : int[1,3], b : bool; guard n != 2 && x > n; assign a[b] = n;";
    let expected = [
        "P[1, 0] if x>1 then a[0]=1",
        "P[1, 1] if x>1 then a[1]=1",
        "P[3, 0] if x>3 then a[0]=3",
        "P[3, 1] if x>3 then a[1]=3",
    ];
    assert_eq!(steps(&alone(DECLARATIONS, &[edge])), expected);
}

#[test]
fn only_the_final_state_meets_the_invariants_of_all_processes() {
    let p = process("P", &["assign n = 2;", "assign n = 2, n = 0;"]);
    let q = process_with("Q", "state a { n < 2 && x <= 5 + n };", &[]);
    let text = format!("{DECLARATIONS} {p} {q} system P, Q;");
    assert_eq!(steps(&text), ["P#1 then n=0"]);
    let bounded = Interpreter::new(&document(&text), Some(9)).unwrap();
    let arrival = &bounded.all_transitions(&start(&bounded))[0].arrival;
    let expected = "x<=5 x<=9 y<=9 z[0]<=9 z[1]<=9";
    assert_eq!(show_atoms(&bounded, arrival), expected);
}

#[test]
fn a_start_that_breaks_its_invariant_is_an_error() {
    for invariant in ["n == 0", "x > 0"] {
        let p = process_with("P", &format!("state a {{ {invariant} }};"), &[]);
        let text = format!("{DECLARATIONS} {p} system P;");
        assert_eq!(refusal(&text), "the start breaks an invariant");
    }
}

#[test]
fn only_hybrid_clocks_may_have_other_rates() {
    let text = |invariant| {
        let p = process_with("P", &format!("state a {{ {invariant} }};"), &[]);
        format!("clock x; hybrid clock h; {p} system P;")
    };
    let system = model(&text("x' == 1 && h' == 2.5 && x <= 3"));
    let invariant = system.sound_invariant(&start(&system)).unwrap();
    assert_eq!(show_atoms(&system, &invariant), "x<=3");
    assert_eq!(refusal(&text("x' == 0")), "a clock's rate must be 1");
}
