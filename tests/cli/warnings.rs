//! Warnings about a search and about the command line.

use crate::support::{Run, uta, uta_with_input};
use uta::{Model, Options, Verdict};

/// Nine lines, so that what a test adds starts on line 10.
const HEAD: &str = "system:s\nevent:e\nevent:s\nclock:1:x\nclock:2:t\nint:1:0:9:1:n\nprocess:P\n\
                    location:P:a{initial:}\nlocation:P:goal{labels: goal, end}\n";

fn warnings(run: &Run) -> Vec<&str> {
    assert_eq!(run.status, 0, "{run:#?}");
    let lines = run.stderr.lines();
    lines.filter(|line| line.contains("warning:")).collect()
}

fn reach(rest: &str, flags: &[&str]) -> Run {
    let arguments = [&["reach", "-l", "goal"], flags].concat();
    uta_with_input(&arguments, format!("{HEAD}{rest}\n"))
}

#[test]
fn a_negative_integer_in_a_clock_disables_the_step_with_a_warning() {
    for (statements, what) in [
        ("x=n-2", "-1 to the clock `x`"),
        ("t[n]=-3", "-3 to the clock `t[1]`"),
        ("x=-1; x=0", "-1 to the clock `x`"),
        ("if n then x=-2 end; n=10", "-2 to the clock `x`"),
    ] {
        let run = reach(&format!("edge:P:a:goal:e{{do: {statements}}}"), &[]);
        assert_eq!(run.key("REACHABLE"), "false");
        let expected = format!(
            "<stdin>:10:1: warning: the statement of edge `P:a:goal:e` assigns {what}, \
             so the step is disabled"
        );
        assert_eq!(warnings(&run), [expected]);
    }
}

#[test]
fn only_an_integer_that_is_negative_under_the_guard_gives_a_warning() {
    for attributes in [
        "provided: n>1 : do: x=n-2",
        "provided: x>1 && t[0]<1 : do: x=-1",
        "do: if n>1 then x=-1 end",
        "do: x=n-1",
        "provided: x<1 : do: x=x-1",
        "do: x=0; x=x-1",
    ] {
        let run = reach(&format!("edge:P:a:a:e{{{attributes}}}"), &[]);
        assert_eq!(warnings(&run), [""; 0], "{attributes}");
    }
}

#[test]
fn each_edge_gives_one_warning_on_any_number_of_threads() {
    // The constant makes the search start again with wider bounds.
    let model = "edge:P:a:goal:s{do: x=-n}\nprocess:Q\nlocation:Q:q{initial:}\n\
                 edge:Q:q:q:s{do: t[0]=-n}\nedge:Q:q:q:e{provided: n<9 : do: n=n+1}\n\
                 edge:Q:q:q:e{provided: n==9 && x==100000 : do: x=0}\nsync:P@s:Q@s";
    for flags in [&[][..], &["--threads", "4"], &["-C", "graph"], &["--json"]] {
        let run = reach(model, flags);
        let mut found = warnings(&run);
        found.sort_unstable();
        assert!(
            matches!(found[..], [p, q] if p.contains("`P:a:goal:s`") && q.contains("`Q:q:q:s`")),
            "{run:#?}"
        );
    }
}

#[test]
fn a_report_has_the_warnings_of_its_search() {
    let edges = "edge:P:a:a:e{provided: n==2 : do: x=-n}\nedge:P:a:goal:e{do: x=n-3}\n\
                 edge:P:a:a:e{do: n=2}";
    let model = Model::parse(&format!("{HEAD}{edges}")).unwrap();
    let options = Options::new().labels(["goal"]).threads(2);
    let report = model.reach(&options).unwrap();
    assert_eq!(report.verdict, Verdict::Unreachable);
    let lines: Vec<_> = report.warnings.iter().map(|found| found.line()).collect();
    assert_eq!(lines, [10, 11]);
    assert!(report.warnings[1].message().contains("`P:a:goal:e`"));
}

#[test]
fn the_labels_of_a_repeated_flag_add_up_with_a_warning() {
    let model = format!("{HEAD}location:P:b{{labels: near}}\nedge:P:a:b:e");
    let run = uta_with_input(&["reach", "-l", "goal", "--labels=near"], &model);
    assert_eq!(run.key("REACHABLE"), "false");
    assert!(matches!(warnings(&run)[..], [line] if line.contains("only the last")));
    let run = uta_with_input(&["reach", "-l", "goal,near"], &model);
    assert_eq!(warnings(&run), [""; 0]);
    let file = "examples/models/preemption.tck";
    let run = uta(&["draw", file, "-l", "late", "-l", "late"]);
    assert!(run.stderr.contains("only the last"), "{run:#?}");
}
