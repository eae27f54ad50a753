//! Unusual files that TChecker reads, and their neighbours that only one of the tools reads.

use crate::support::{Folder, Run, uta, uta_with_input};

const HEAD: &str = "system:s\nevent:e\nevent:s\nclock:1:x\nint:1:0:9:1:n\nprocess:P\n\
                    location:P:a{initial:}\nlocation:P:b\nlocation:P:goal{labels: goal}\n";

fn reach(rest: &str) -> Run {
    uta_with_input(&["reach", "-l", "goal"], format!("{HEAD}{rest}\n"))
}

fn warnings(run: &Run) -> Vec<&str> {
    let lines = run.stderr.lines();
    lines.filter(|line| line.contains("warning:")).collect()
}

/// Checks the verdict, with the oracle too, and that the warnings hold these texts in turn.
#[track_caller]
fn gives(rest: &str, reachable: bool, expected: &[&str]) {
    let folder = Folder::new();
    let model = folder.write("m.tck", format!("{HEAD}{rest}\n"));
    let evidence = folder.path("e.json");
    let run = uta(&["reach", &model, "-l", "goal", "--evidence", &evidence]);
    assert_eq!(run.key("REACHABLE"), reachable.to_string(), "{rest}");
    assert_eq!(uta(&["verify", &model, &evidence]).key("VALID"), "true");
    let found = warnings(&run);
    let alike = found.iter().zip(expected).all(|(a, b)| a.contains(b));
    assert!(alike && found.len() == expected.len(), "{rest}: {run:#?}");
}

/// An edge with `statements`, and then one to the goal with `guard`.
fn after(statements: &str, guard: &str) -> String {
    format!("edge:P:a:b:e{{do: {statements}}}\nedge:P:b:goal:e{{provided: {guard}}}")
}

#[track_caller]
fn refused(rest: &str, message: &str) {
    let run = reach(rest);
    assert!(run.status == 2 && run.stderr.contains(message), "{run:#?}");
}

#[test]
fn clocks_and_variables_may_be_declared_after_their_use() {
    let late = |bound| {
        format!(
            "location:P:c{{invariant: y<=k[1]}}\nedge:P:a:c:e{{do: y=0; k[1]={bound}}}\n\
             edge:P:c:goal:e{{provided: y>2}}\nclock:1:y\nint:2:0:5:0:k"
        )
    };
    gives(&late(3), true, &[]);
    gives(&late(2), false, &[]);
    refused(
        "edge:P:a:b:e{do: k=1}\nint:0:0:1:0:k",
        "because of the error on line 11",
    );
}

#[test]
fn a_flag_is_set_whatever_its_value() {
    gives(
        "location:P:c{initial: false : labels: goal}",
        true,
        &["10:23: warning: the value `false` is ignored, and the location is initial"],
    );
    for flag in ["urgent", "committed"] {
        let through = |value| {
            format!(
                "location:P:c{{{flag}: {value}}}\nedge:P:a:c:e{{do: x=0}}\n\
                 edge:P:c:goal:e{{provided: x>0}}"
            )
        };
        gives(&through("0"), false, &[flag]);
        gives(&through("true"), false, &[]);
    }
}

#[test]
fn the_name_of_an_attribute_sets_nothing_as_a_value() {
    gives(
        "location:P:c{kind: initial : labels: goal}",
        false,
        &["` : initial:`"],
    );
    gives(
        "location:P:c{urgent: initial : labels: goal}",
        false,
        &["`initial` is ignored"],
    );
}

#[test]
fn a_label_may_hold_spaces() {
    let model = "location:P:c{initial: : labels: near goal}";
    gives(model, false, &["`near goal` is one label"]);
    let run = uta_with_input(&["reach", "-l", "near goal"], format!("{HEAD}{model}"));
    assert_eq!(run.key("REACHABLE"), "true");
}

#[test]
fn an_ignored_value_may_hold_control_characters() {
    gives("edge:P:a:goal:e{colour: \x1B[31m}", true, &["`colour`"]);
    refused("edge:P:a:goal:e{do: n=\x012}", "unexpected character");
}

#[test]
fn a_weak_party_may_have_a_constant_guard() {
    let model = |guard| {
        format!(
            "edge:P:a:b:s\nedge:P:b:goal:e\nprocess:Q\nlocation:Q:q{{initial:}}\n\
             edge:Q:q:q:s{{provided: {guard}}}\nsync:P@s:Q@s?"
        )
    };
    for guard in ["2", "!0 && 1<2<3", "(if 1 then 1 else n)"] {
        gives(&model(guard), true, &[]);
    }
    // The party does not stay out.
    gives(&model("1 && 2<1"), false, &["never true"]);
    refused(&model("1 && x>=0"), "cannot have a guard");
}

#[test]
fn chains_of_comparisons_nest() {
    let nested = |depth| {
        (0..depth).fold("n".to_owned(), |inner, _| {
            format!("(if 0<{inner}<2 then 1 else 5)")
        })
    };
    gives(&after(&format!("n={}", nested(5)), "n==1"), true, &[]);
    gives(&after(&format!("n=2; n={}", nested(5)), "n==5"), true, &[]);
    refused(&after(&format!("n={}", nested(40)), "1"), "nested chains");
}

#[test]
fn a_keyword_may_touch_a_number_or_a_dollar() {
    gives(&after("if n==2then n=3else n=4end", "n==4"), true, &[]);
    gives(&after("local$i=3; if$i then n=$i end", "n==3"), true, &[]);
    // TChecker has no such names, but they stay whole.
    let whole = after("local do$=2; if$=do$", "if$==2");
    gives(&format!("int:1:0:2:0:if$\n{whole}"), true, &[]);
    refused(&after("n=2ended", "1"), "not a number");
}

#[test]
fn a_keyword_may_name_what_is_never_used() {
    let model = "int:1:0:1:0:end\nclock:+1:do\nedge:P:a:goal:e";
    gives(model, true, &["`end` is a keyword", "`do` is a keyword"]);
}

#[test]
fn a_local_may_hide_a_clock() {
    let statements = "while n<3 do local x=2; n=n+x end; x=7";
    gives(
        &after(statements, "n==3 && x==7"),
        true,
        &["hides the clock"],
    );
    gives(&after(statements, "x<7"), false, &["hides the clock"]);
    refused(&after("local n", "1"), "already declared");
    refused(&after("local i; local i", "1"), "already declared");
}

#[test]
fn a_local_may_hide_a_variable_that_is_declared_later() {
    let model = after("local k=4; n=k", "n==4 && k==0") + "\nint:1:0:9:0:k";
    gives(&model, true, &["hides the variable"]);
}

#[test]
fn a_local_lasts_into_the_next_do_attribute() {
    gives(&after("local i=4 : do: n=i", "n==4"), true, &[]);
    gives(&after("local i=4 : do: local i; n=i", "n==0"), true, &[]);
}

#[test]
fn a_local_outside_its_branch_is_a_fault_only_if_it_is_run() {
    for statements in [
        "if n==1 then local i end; if n==2 then n=i end",
        "if n==1 then local i else i=1 end",
        "if n==2 then local i=i end",
    ] {
        gives(&after(statements, "1"), true, &["the local `i`"]);
        refused(&after(&format!("n=2; {statements}"), "1"), "index -1, out");
    }
    refused(&after("while 0 do local i end; n=i", "1"), "not declared");
}

#[test]
fn any_constant_may_be_the_size_of_a_local_array() {
    let declared = "local v[(if !0 && 1<2 then 3 else 1)]";
    gives(&after(&format!("{declared}; v[2]=1"), "1"), true, &[]);
    refused(&after(&format!("{declared}; v[3]=1"), "1"), "index 3");
}

#[test]
fn a_process_without_an_initial_location_lets_nothing_happen() {
    for process in ["process:Q\nsync:P@s:Q@s", "process:Q\nlocation:Q:q"] {
        let model = format!("edge:P:a:goal:e\n{process}");
        gives(&model, false, &["`Q` has no initial location"]);
    }
}

#[test]
fn every_command_takes_a_model_in_which_nothing_happens() {
    let folder = Folder::new();
    let evidence = folder.path("e.json");
    for (rest, states) in [
        ("", "1"),
        ("clock:1:x\nint:1:0:1:0:n", "1"),
        ("process:P", "0"),
        ("clock:1:x\nprocess:P\nlocation:P:a{invariant: x<1}", "0"),
        ("process:P\nprocess:Q\nlocation:Q:q{initial:}", "0"),
    ] {
        let model = folder.write("m.tck", format!("system:s\n{rest}"));
        assert_eq!(uta(&["reach", &model]).key("DISCRETE_STATES"), states);
        for arguments in [
            &["reach", &model, "--threads", "2", "--evidence", &evidence][..],
            &["verify", &model, &evidence],
            &["gmap", &model, "--evidence", &evidence],
            &["verify", &model, &evidence],
            &["reach", &model, "-C", "graph"],
            &["draw", &model, "--sets"],
            &["draw", &model, "--zones"],
            &["crosscheck", &model],
        ] {
            let run = uta(arguments);
            let warned = warnings(&run).iter().any(|line| line.contains(" has no "));
            assert!(run.status == 0 && warned, "{rest} {arguments:?}: {run:#?}");
        }
    }
}

#[test]
fn unknown_attributes_do_not_crowd_out_graver_warnings() {
    let run = reach(&("edge:P:a:b:e{layout: 1}\n".repeat(30) + "process:Q"));
    let found = warnings(&run);
    assert!(
        found.len() == 21 && found[20].contains("no initial"),
        "{run:#?}"
    );
}

#[test]
fn a_clock_in_a_test_stays_refused() {
    refused(&after("if x<1 then n=2 end", "1"), "the clock `x` cannot");
    refused(&after("nop", "(if x<1 then 1 else 0)"), "clock");
}
