//! The limits on models and evidence: all is well at each, and past it there is a short refusal.

use crate::input::HEAD;
use crate::support::{Folder, Run, uta, uta_with_input};

#[track_caller]
fn assert_refused(run: &Run, message: &str) {
    assert!(
        run.stderr.len() < 1000,
        "{} bytes of messages",
        run.stderr.len()
    );
    assert!(run.status == 2 && run.stderr.contains(message), "{run:#?}");
}

/// A model whose goal is behind an edge with these attributes.
fn with_edge(attributes: &str) -> String {
    format!("{HEAD}location:P:q{{labels: goal}}\nedge:P:p:q:a{{{attributes}}}\n")
}

fn nest(open: &str, core: &str, close: &str, depth: usize) -> String {
    format!("{}{core}{}", open.repeat(depth), close.repeat(depth))
}

/// Attributes at the limits on nesting and operators, or `over` past them.
fn deep_attributes(over: usize) -> Vec<String> {
    let (depth, sum) = (100 + over, "+n".repeat(998 + over));
    vec![
        format!("provided: {}", nest("(", "n==0", ")", depth)),
        format!("provided: {}==0", nest("n[", "0", "]", depth)),
        format!("provided: {}==0", nest("-", "n", "", depth)),
        format!("provided: {}", nest("!", "n==0", "", depth)),
        format!("provided: {}", nest("(if n then 0 else ", "1", ")", depth)),
        format!("provided: x{sum}>=0"),
        format!("provided: x>=n{sum}"),
        format!("do: x=x+n{sum}"),
        format!(
            "do: {}",
            nest(
                "if n==0 then ",
                &format!("n=n+n{}", "*n".repeat(998)),
                " end",
                depth
            )
        ),
        format!("do: {}", nest("while n==0 do ", "n=1; x=0", " end", depth)),
    ]
}

#[test]
fn every_command_takes_the_deepest_models() {
    let folder = Folder::new();
    let evidence = folder.path("evidence.json");
    // One edge has them all, since repeated attributes add up.
    let model = folder.write("deep.tck", with_edge(&deep_attributes(0).join(" : ")));
    for arguments in [
        &[
            "reach",
            &model,
            "-l",
            "goal",
            "--trace",
            "-C",
            "concrete",
            "--evidence",
            &evidence,
        ][..],
        &["verify", &model, &evidence],
        &["reach", &model, "--threads", "2", "--evidence", &evidence],
        &["verify", &model, &evidence],
        &["gmap", &model, "--evidence", &evidence],
        &["verify", &model, &evidence],
        &["draw", &model, "--sets", "-l", "goal"],
        &["crosscheck", &model, "-l", "goal"],
    ] {
        let run = uta(arguments);
        assert_eq!((run.status, &*run.stderr), (0, ""), "{arguments:?}");
    }
}

#[test]
fn a_deeper_model_is_refused() {
    for attributes in [1, 20_000].into_iter().flat_map(deep_attributes) {
        assert_refused(
            &uta_with_input(&["reach"], with_edge(&attributes)),
            "is limited to",
        );
    }
}

#[test]
fn sizes_and_constants_are_limited() {
    let declaration = |line: &str| format!("{HEAD}{line}");
    let processes: String = (0..100_000).map(|k| format!("process:P{k}\n")).collect();
    for (model, message) in [
        (declaration("clock:2000:y"), "2000 clocks"),
        (
            declaration("clock:99999999999999999999999:y"),
            "2000 clocks",
        ),
        (declaration("int:100000:0:1:0:v"), "100000 integer cells"),
        (declaration("int:1:0:2147483648:0:v"), "to 2147483647"),
        (declaration(&processes), "100000 processes"),
        (
            declaration(&format!("event:{}", "e".repeat(1 << 20))),
            "1048576 bytes",
        ),
        (
            declaration(&"-".repeat(30_000_000)),
            "30000000 words and signs",
        ),
        (with_edge("do: local v[10001]"), "10000 local cells"),
        (with_edge("provided: x<1000000000001"), "1000000000000"),
        (with_edge("provided: n<9223372036854775808"), "64 bits"),
        (with_edge("do: while 1 do nop end"), "1000000 times"),
    ] {
        assert_refused(&uta_with_input(&["reach"], model), message);
    }
}

#[test]
fn files_are_limited() {
    let folder = Folder::new();
    let (model, huge) = (folder.write("model.tck", HEAD), folder.path("huge"));
    std::fs::File::create(&huge)
        .unwrap()
        .set_len((256 << 20) + 1)
        .unwrap();
    assert_refused(&uta(&["reach", &huge]), "128 MiB");
    assert_refused(&uta(&["verify", &model, &huge]), "256 MiB");
    let verify = |evidence: String| uta_with_input(&["verify", &model, "-"], evidence);
    assert_refused(
        &verify("[".repeat(40_000_001)),
        "40000000 strings and lists",
    );
    assert_refused(&verify(nest("{\"a\":", "0", "}", 100_000)), "unknown field");
    assert_refused(
        &verify(format!("{{\"{}\":0}}", "a".repeat(100_000))),
        "unknown field",
    );
}

#[test]
fn evidence_that_is_too_large_to_check_is_unknown() {
    let folder = Folder::new();
    let (model, file) = (
        folder.write("model.tck", with_edge("provided: x==7")),
        folder.path("run.json"),
    );
    uta(&["reach", &model, "-l", "goal", "--evidence", &file]);
    let evidence = std::fs::read_to_string(&file).unwrap();
    for (digits, valid, status) in [(1, "true", 0), (2000, "false", 1), (2001, "unknown", 3)] {
        let evidence = evidence.replace("\"7\"", &format!("\"{}\"", "7".repeat(digits)));
        let run = uta_with_input(&["verify", &model, "-"], evidence);
        assert_eq!((run.key("VALID"), run.status), (valid, status));
    }
}
