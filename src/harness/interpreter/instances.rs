//! Templates, their parameters, and the names of what they make.

use super::support::*;
use uta_oracle::model::ProcessId;
use uta_oracle::system::System;

#[test]
fn free_parameters_give_a_process_for_each_combination() {
    let head = "clock x; int[0,9] own[1] = {2 * i + j}; const int K = i; state a, b;";
    let p = process_with("P(const int[1,2] i, bool j)", head, &[]);
    let system = model(&format!("struct {{ bool f[int[3,3]]; }} r; {p} system P;"));
    let names = ["P(1,0)", "P(1,1)", "P(2,0)", "P(2,1)"];
    assert_eq!(system.process_names(), names);
    assert_eq!(system.clock_names(), names.map(|name| format!("{name}.x")));
    let cells = system.cells().into_iter();
    let cells: Vec<_> = cells.map(|c| format!("{}={}", c.name, c.initial)).collect();
    assert_eq!(cells[..3], ["r.f[3]=0", "P(1,0).j=0", "P(1,0).own[0]=2"]);
    assert_eq!(cells[7..], ["P(2,1).j=1", "P(2,1).own[0]=5"]);
    assert!(system.carries(&start(&system), "P(2,1).a"));
    assert!(!system.carries(&start(&system), "P(2,1).b"));
}

#[test]
fn a_reference_is_shared_and_a_value_is_copied() {
    let edge = "sync c!; assign shared += own, own++, t = 0;";
    let p = process(
        "T(int &shared, int own, clock &t, broadcast chan &c)",
        &[edge],
    );
    let text = format!(
        "int a[2] = {{1, 5}}; clock x[2]; broadcast chan go[2]; {p} {}
        A = T(a[0], a[1], x[1], go[0]); B = T(a[1], 2, x[0], go[1]); system A, B, Q;",
        process("Q", &["sync go[1]?;"])
    );
    let expected = [
        "A do x[1]=0 then a[0]=6 A.own=6",
        "B Q do x[0]=0 then a[1]=7 B.own=3",
    ];
    assert_eq!(steps(&text), expected);
}

#[test]
fn an_instantiation_may_leave_parameters_free() {
    let t = process("T(int &cell, const int step)", &["assign cell = step;"]);
    let text = format!(
        "{t} int a[2]; const int STEP[2] = {{7, 8}};
        Half(int &own[2], const int i) = T(own[i], STEP[i]);
        Each(const int[0,1] k) = Half(a, 1 - k); system Each;"
    );
    assert_eq!(steps(&text), ["Each(0) then a[1]=8", "Each(1) then a[0]=7"]);
}

#[test]
fn a_name_means_the_nearest_earlier_declaration() {
    let head = "int before() { return n; } int n = n + 1; state a, b;";
    let p = process_with("P", head, &["assign m = 10 * before() + n;"]);
    assert_eq!(
        steps(&format!("int n = 1; int m; {p} system P;")),
        ["P then m=12"]
    );
    let early = process("P", &["guard late;"]);
    assert_eq!(
        refusal(&format!("{early} int late; system P;")),
        "unknown name `late`"
    );
}

#[test]
fn edges_are_named_by_their_channel() {
    let edges = [
        "sync c[0]!;",
        "select i : bool; sync c[i]!;",
        "sync c[1]?;",
        "",
    ];
    let edges = model(&alone("chan c[2];", &edges)).edges(ProcessId(0));
    let names: Vec<_> = edges.iter().map(|e| (&*e.event, e.nth)).collect();
    assert_eq!(names, [("c!", 0), ("c!", 1), ("c?", 0), ("tau", 0)]);
}

#[test]
fn a_model_that_is_too_large_is_refused() {
    let texts = [
        alone("int a[100000][100000];", &[]),
        alone("", &["select i : int32_t;"]),
        format!("{} system P;", process("P(const int i)", &[])),
    ];
    for text in texts {
        assert_eq!(refusal(&text), "too large to interpret");
    }
}

#[test]
fn wrong_arguments_are_refused() {
    let refused = |arguments| {
        let t = process("T(int &r, int[0,1] v)", &[]);
        refusal(&format!(
            "int n; clock x; {t} P = T({arguments}); system P;"
        ))
    };
    assert_eq!(refused("n"), "wrong number of arguments");
    assert_eq!(refused("1, 1"), "expected a variable");
    assert_eq!(refused("x, 1"), "the types do not fit");
    assert_eq!(refused("n, 2"), "`P.v` cannot be 2");
    assert_eq!(refused("n, n++"), "a side effect is not allowed");
}

#[test]
fn an_empty_type_gives_no_process_and_no_edge() {
    let p = process("P", &["select i : none;"]);
    let q = process("Q(const none i)", &[""]);
    let text = format!("typedef int[5,4] none; {p} {q} system P, Q;");
    assert!(steps(&text).is_empty());
    let system = model(&text);
    assert_eq!(system.process_names(), ["P"]);
    assert_eq!(formula(&system, "forall (i : none) Q(i).b"), "true");
    assert_eq!(formula(&system, "exists (i : none) Q(i).a"), "false");
}
