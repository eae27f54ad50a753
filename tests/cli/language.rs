//! What each construct of the language means, seen through verdicts that the oracle confirms.

use crate::support::{Folder, Run, uta, uta_with_input};

const PRELUDE: &str = "system:test\nevent:e\nevent:s\nclock:1:x\nclock:1:y\nclock:3:t\nint:1:-9:9:0:n\nint:3:0:9:0:v\n\
                       process:P\nlocation:P:a{initial:}\nlocation:P:b\nlocation:P:goal{labels: goal}\n";

/// Searches for `goal` in the prelude followed by `rest`, and has the oracle check any verdict.
fn reach(rest: &str) -> Run {
    let folder = Folder::new();
    let (model, evidence) = (
        folder.write("m.tck", format!("{PRELUDE}{rest}")),
        folder.path("e.json"),
    );
    let run = uta(&["reach", &model, "-l", "goal", "--evidence", &evidence]);
    if run.status == 0 {
        assert_eq!(
            uta(&["verify", &model, &evidence]).key("VALID"),
            "true",
            "{rest}"
        );
    }
    run
}

/// Whether `guard` can hold after an edge with the attributes `first`.
#[track_caller]
fn holds_after(first: &str, guard: &str) -> bool {
    reach(&format!(
        "edge:P:a:b:e{{{first}}}\nedge:P:b:goal:e{{provided: {guard}}}"
    ))
    .key("REACHABLE")
        == "true"
}

#[test]
fn every_spelling_of_an_update_means_the_same() {
    for (statement, difference) in [
        ("x=y+2", 2),
        ("x=2+y", 2),
        ("x=x-1", -1),
        ("x=-1+x", -1),
        ("x=y", 0),
        ("n=2;x=n*2", -1),
        ("n=3;x=y-n", -3),
        ("x=1+y-3", -2),
    ] {
        let first = format!("provided: x==5 : do: {statement}");
        assert!(
            holds_after(&first, &format!("x-y=={difference}")),
            "{statement}"
        );
        assert!(
            !holds_after(&first, &format!("x-y<{difference}")),
            "{statement}"
        );
        assert!(
            !holds_after(&first, &format!("x-y>{difference}")),
            "{statement}"
        );
    }
}

#[test]
fn every_spelling_of_a_constraint_means_the_same() {
    // Here y is x + 2.
    let first = "provided: x==2 : do: x=0";
    for guard in [
        "x<y",
        "2<=y-x",
        "x-y==-2",
        "y==x+2",
        "x+1<y",
        "1<y<=2",
        "!(y<7)",
        "-x>-1",
        "!(y-x!=2)",
    ] {
        assert!(holds_after(first, guard), "{guard}");
    }
    for guard in [
        "y<x", "2<y-x", "y<x+2", "y-1<=x", "1<y<2", "!(y>=2)", "-x>0", "2>y>x",
    ] {
        assert!(!holds_after(first, guard), "{guard}");
    }
}

#[test]
fn assignments_run_in_order_and_never_go_negative() {
    assert!(holds_after(
        "provided: x==4 : do: x=1; y=x+1 : do: x=y",
        "x==2 && y==2"
    ));
    assert!(!holds_after("provided: x<3 : do: x=x-3; x=x+3", "1"));
    assert!(holds_after("provided: x<=3 : do: x=x-3; x=x+3", "1"));
    assert!(!holds_after("do: x=-1", "1"));
}

#[test]
fn statements_compute_as_in_c() {
    assert!(holds_after("do: n=-7/2", "n==-3"));
    assert!(holds_after("do: n=-7%2", "n==-1"));
    assert!(holds_after(
        "do: local i; while i<3 do v[i]=2*i; t[i]=i; i=i+1 end",
        "v[2]==4 && t[2]-t[1]==1"
    ));
    assert!(holds_after(
        "do: local w[2]; w[1]=4; if w[0] then n=1 else n=w[1] end",
        "n==4"
    ));
    assert!(!holds_after("do: nop", "n!=0 && 1/n==1"));
}

#[test]
fn a_fault_is_an_error_only_on_an_enabled_step() {
    for (statement, message) in [
        ("n=10", "assigns 10 to `n`"),
        ("v[3]=0", "index 3 of `v`"),
        ("t[n-1]=0", "index -1 of `t`"),
        ("n=1/n", "divides by zero"),
        ("while 1 do nop end", "loops more than"),
    ] {
        let run = reach(&format!("edge:P:a:goal:e{{do: {statement}}}"));
        assert_eq!(run.status, 2, "{run:#?}");
        assert!(
            run.stderr.contains(message)
                && run.stderr.contains("m.tck:13:1")
                && run.stderr.contains("`P:a:goal:e`"),
            "{run:#?}"
        );
        assert_eq!(
            reach(&format!(
                "edge:P:a:goal:e{{provided: x>1 && y<1 : do: {statement}}}"
            ))
            .key("REACHABLE"),
            "false"
        );
    }
}

#[test]
fn a_synchronised_step_reads_first_and_then_runs_in_the_order_of_its_line() {
    let partner = "edge:P:a:b:s{provided: x>=2 && n==0 : do: n=2*n}\nedge:P:b:goal:e{provided: n==6}\n\
                   process:Q\nlocation:Q:q{initial:}\nedge:Q:q:q:s{do: n=3; x=0}\n";
    assert_eq!(
        reach(&format!("{partner}sync:Q@s:P@s")).key("REACHABLE"),
        "true"
    );
    assert_eq!(
        reach(&format!("{partner}sync:P@s:Q@s")).key("REACHABLE"),
        "false"
    );
}

#[test]
fn a_weak_party_joins_exactly_when_it_can() {
    let model = |edge| {
        format!(
            "edge:P:a:b:s\nedge:P:b:goal:e{{provided: n==0}}\nprocess:Q\nlocation:Q:q{{initial:}}\nlocation:Q:r\n{edge}\nsync:P@s:Q@s?"
        )
    };
    assert_eq!(
        reach(&model("edge:Q:r:q:s{do: n=1}")).key("REACHABLE"),
        "true"
    );
    assert_eq!(
        reach(&model("edge:Q:q:r:s{do: n=1}")).key("REACHABLE"),
        "false"
    );
    assert!(
        reach(&model("edge:Q:q:r:s{provided: n==0}"))
            .stderr
            .contains("cannot have a guard")
    );
}

#[test]
fn urgent_locations_stop_time_and_committed_ones_stop_the_others_too() {
    let verdict = |kind: &str, guard: &str| {
        let rest = format!(
            "edge:P:a:goal:e{{provided: {guard}}}\nprocess:Q\nlocation:Q:q{{initial: : {kind}:}}"
        );
        reach(&rest).key("REACHABLE").to_owned()
    };
    assert_eq!(
        [
            verdict("urgent", "x==0"),
            verdict("urgent", "x>0"),
            verdict("committed", "x==0")
        ],
        ["true", "false", "false"]
    );
}

#[test]
fn a_clock_that_another_process_resets_keeps_its_constraints() {
    // Only the later of Q's two ways to `r` leaves x at 3 when it resets y.
    let rest = "edge:P:a:goal:e{provided: x-y>=3 && x<=3}\nprocess:Q\nlocation:Q:q{initial:}\nlocation:Q:r{urgent:}\nlocation:Q:z\n\
                edge:Q:q:r:e{provided: t[0]<=1}\nedge:Q:q:r:e{provided: t[0]==3}\nedge:Q:r:z:e{do: y=0}";
    assert_eq!(reach(rest).key("REACHABLE"), "true");
}

#[test]
fn constants_on_both_sides_of_each_width_are_exact() {
    for c in [
        2047_i64,
        4095,
        4096,
        32_767,
        268_435_455,
        268_435_456,
        1_000_000_000,
        400_000_000_000,
    ] {
        let first = format!("provided: x=={c} : do: x=0");
        assert!(
            holds_after(&first, &format!("x=={c} && y=={}", 2 * c)),
            "{c}"
        );
        assert!(
            !holds_after(&first, &format!("x=={c} && y<{}", 2 * c)),
            "{c}"
        );
    }
}

#[test]
fn a_full_exploration_counts_locations_with_values() {
    let run = uta_with_input(
        &["reach", "-"],
        format!(
            "{PRELUDE}location:P:c{{initial:}}\nedge:P:a:a:e{{provided: n<4 && x==1 && y<3 : do: n=n+1; x=0}}"
        ),
    );
    assert_eq!(
        (run.key("REACHABLE"), run.key("DISCRETE_STATES")),
        ("false", "4")
    );
}
