//! `--chart`.

use super::*;
use crate::support::Folder;
use quick_xml::events::Event;

/// The chart that a command draws, which must be well formed.
fn chart(model: &str, arguments: &[&str]) -> String {
    let folder = Folder::new();
    let file = folder.path("run.svg");
    let run = uta_with_input(&[arguments, &["--chart", &file]].concat(), model);
    assert!(!run.stdout.contains("(start)"), "{run:#?}");
    let svg = std::fs::read_to_string(file).unwrap_or_else(|_| panic!("{run:#?}"));
    let mut reader = quick_xml::Reader::from_str(&svg);
    while reader.read_event().unwrap() != Event::Eof {}
    assert!(!svg.contains(|c: char| c.is_control() && c != '\n'));
    svg
}

#[test]
fn a_lasso_has_arrows_and_a_bracket() {
    let small = ring(2).replace("%100", "%1");
    assert_snapshot("runs", "chart", &chart(&small, &["live", "-l", "at1"]));
    let svg = chart(&ring(3).replace("%100", "%1"), &["live", "-l", "at1"]);
    assert!(svg.matches("class=\"arrow\"").count() >= 3);
    assert!(svg.contains("class=\"loop\"") && svg.contains(">loop: steps"));
}

#[test]
fn a_broadcast_has_an_arrow_for_each_receiver() {
    let model = "broadcast chan go[2];
        process R(const int[0,2] id) { state a, b; init a; trans a -> b { sync go[1]?; }; }
        process S() { state a, b; init a; trans a -> b { sync go[1]!; }; }
        system R, S;";
    let svg = chart(model, &["check", "-q", "E<> S.b"]);
    assert_eq!(svg.matches("class=\"arrow\"").count(), 3);
    assert!(svg.contains(">go[1]! (broadcast)<") && svg.contains(">R(2): no edge leaves b<"));
}

#[test]
fn one_file_has_a_chart_for_each_run() {
    let queries = [
        "-q",
        "E<> delayed",
        "-q",
        "A[] not late",
        "-q",
        "sup{Job.running}: age, work",
    ];
    let svg = chart(PREEMPTION, &[&["check"], &queries[..]].concat());
    assert_eq!(svg.matches("font-weight").count(), 3);
    assert!(svg.contains(">E&lt;&gt; delayed: true<") && svg.contains("for work, &lt;=5<"));
}

#[test]
fn what_is_cut_is_said() {
    let svg = chart(&ring(50), &["check", "-q", "E<> laps==9"]);
    assert!(svg.contains("steps 101 to 150 are left out") && svg.contains("shared by 10 of"));
    let svg = chart(&ring(30), &["reach", "-l", "at2"]);
    assert!(svg.contains("27 of the 30 processes") && !svg.contains(">S3<"));
}

#[test]
fn names_stay_text() {
    let label = "</text><b>&\u{ffff}";
    let name = "long".repeat(20);
    let model = with(&format!("location:P:{name}{{initial: : labels: {label}}}"));
    let svg = chart(&model, &["reach", "-l", label]);
    assert!(svg.contains("&lt;/text&gt;&lt;b&gt;&amp;\u{fffd}") && !svg.contains("<b>"));
    assert!(svg.contains(&format!("<title>{name}</title>")) && svg.contains('…'));
    chart(PREEMPTION, &["check", "-q", "E<> delayed /* \u{1b} */"]);
}

#[test]
fn without_a_run_no_chart_stays() {
    let folder = Folder::new();
    let file = folder.write("run.svg", "old");
    let run = check(PREEMPTION, "A[] not late", &["--chart", &file]);
    assert!(
        run.status == 0 && run.stderr.contains("no chart"),
        "{run:#?}"
    );
    assert!(!std::path::Path::new(&file).exists());
    let both = check(
        PREEMPTION,
        "E<> delayed",
        &["--chart", &file, "--evidence", &file],
    );
    assert_eq!(both.status, 2, "{both:#?}");
}
