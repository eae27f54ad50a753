//! Models and evidence as users save and mistype them.

use crate::support::{Folder, Run, command, uta, uta_with_input};
use std::io::Write;

/// Six lines, so that what a test adds is line 7.
pub const HEAD: &str =
    "system:s\nevent:a\nclock:1:x\nint:1:0:3:0:n\nprocess:P\nlocation:P:p{initial:}\n";
const PREEMPTION: &str = include_str!("../../examples/models/preemption.tck");
const PREEMPTION_FILE: &str = "examples/models/preemption.tck";

fn read(rest: &str) -> Run {
    uta_with_input(&["reach"], format!("{HEAD}{rest}\n"))
}

fn errors(run: &Run) -> Vec<&str> {
    assert_eq!((run.status, &*run.stdout), (2, ""), "{run:#?}");
    run.stderr
        .lines()
        .filter(|line| line.contains("error:"))
        .collect()
}

/// The ways in which editors save `text`, which has only Latin-1 characters.
fn savings(text: &str) -> Vec<Vec<u8>> {
    let windows = text.replace('\n', "\r\n");
    let marked = format!("\u{FEFF}{windows}");
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
    vec![
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
        text.chars().map(|c| u8::try_from(c).unwrap()).collect(),
        text.replace('\n', "\r").into(),
        text.replace('\n', " \t\n\t").into(),
        text.trim_end().into(),
        windows.into(),
        marked.into(),
    ]
}

#[test]
fn every_saving_of_a_model_gives_the_same_map() {
    let model = format!("# Tâche\n{}", PREEMPTION.replace("idle", "arrêt"));
    let clean = uta_with_input(&["gmap"], &model);
    assert!(clean.stdout.contains("arrêt"), "{clean:#?}");
    for bytes in savings(&model) {
        assert_eq!(uta_with_input(&["gmap"], bytes).stdout, clean.stdout);
    }
}

#[test]
fn every_saving_of_evidence_verifies() {
    let folder = Folder::new();
    let file = folder.path("proof.json");
    for label in ["late", "delayed"] {
        uta(&["reach", PREEMPTION_FILE, "-l", label, "--evidence", &file]);
        for bytes in savings(&std::fs::read_to_string(&file).unwrap()) {
            let run = uta_with_input(&["verify", PREEMPTION_FILE, "-"], bytes);
            assert_eq!(run.key("VALID"), "true");
        }
    }
}

#[test]
fn a_slip_gives_one_error_that_names_the_fix() {
    for (line, fix) in [
        ("edge:P:p:p:a{do: x=0, n=1}", "with `;`"),
        ("edge:P:p:p:a{do: n++}", "`n=n+1`"),
        ("edge:P:p:p:a{do: n-=1}", "`n=n-1`"),
        ("edge:P:p:p:a{do: x:=0}", "not `:=`"),
        ("edge:P:p:p:a{do: n=1; x := 0}", "not `:=`"),
        ("edge:P:p:p:a{do: n=n>0 ? 1 : 0}", "(if c then a else b)"),
        (
            "edge:P:p:p:a{provided: x>1 || n==1}",
            "one edge per alternative",
        ),
        ("edge:P:p:p:a{provided: true}", "`true` as 1"),
        ("edge:P:p:p:a{provided: x=1}", "`==`"),
        ("edge:P:p:p:a{provided: x=<1}", "write `<=`"),
        ("edge:P:p:p:a{provided: x≤1}", "ASCII"),
        ("edge:P:p:p:a{provided: x>1 do: x=0}", "` : ` before `do`"),
        ("edge:P:p:p:a{provided: x>1, do: nop}", "` : ` before `do`"),
        (
            "location:P:q{initial: invariant: x<=1}",
            "` : ` before `invariant`",
        ),
        (
            "location:P:q{labels: goal,urgent:}",
            "` : ` before `urgent`",
        ),
        ("location:P:q{layout: urgent:}", "` : ` before `urgent`"),
        ("location:P:q{initial}", "`:` after `initial`"),
        ("event:b:\nedge:P:p:p:b", "remove this `:`"),
        ("edge:P:p:p:a:{provided: x>1}", "remove this `:`"),
        ("event:b;\nedge:P:p:p:b", "remove this `;`"),
        ("edge:P:p:p:a{};", "remove this `;`"),
        (
            "event:b // {first\nedge:P:p:p:b{} // second",
            "starts with `#`",
        ),
        ("/* two\nlines */", "starts with `#`"),
        ("edge:P:p:p:a{do: x=0 // reset\n}", "starts with `#`"),
        ("edge:P:p:q:a\nlocation:P:q", "move line 8 above"),
        ("edge:P:p:p:a{provided: nn==1}", "did you mean `n`"),
        ("edge:P:p:p:a{}[push:1]", "pushdown dialect"),
        ("clock:prophecy:y", "event-clock dialect"),
        ("\x1B[0mevent:b", "colour code"),
        ("\0\x01", "plain text"),
    ] {
        let run = read(line);
        let [error] = errors(&run)[..] else {
            panic!("{line}: {run:#?}")
        };
        assert!(
            error.starts_with("<stdin>:7:") && error.contains(fix),
            "{line}: {error}"
        );
    }
}

#[test]
fn what_only_resembles_a_slip_is_read() {
    for line in [
        "edge:P:p:p:a{provided: x>1 : }",
        "edge:P:p:p:a{do: n=n--0 : note: a//b?} # // {",
        "location:P:q{labels: urgent : invariant: x<=1}",
    ] {
        assert_eq!(read(line).key("REACHABLE"), "false", "{line}");
    }
}

#[test]
fn several_errors_come_in_one_run_and_in_order() {
    let run = read("edge:P:p:p:b\nevent:c // c\nedge:P:p:p:c{do: n++}\nclock:y");
    let lines: Vec<_> = errors(&run)
        .iter()
        .map(|error| error.split(':').nth(1).unwrap())
        .collect();
    assert_eq!(lines, ["7", "8", "9", "10"]);
    assert_eq!(errors(&read(&"oops\n".repeat(1000))).len(), 20);
}

#[test]
fn misspelt_attributes_and_labels_get_the_nearest_name() {
    for key in ["provded", "guard"] {
        let run = read(&format!("edge:P:p:p:a{{{key}: x>1}}"));
        assert!(
            run.status == 0 && run.stderr.contains("one is `provided`"),
            "{run:#?}"
        );
    }
    let run = uta(&["reach", PREEMPTION_FILE, "-l", "laet"]);
    assert!(errors(&run)[0].contains("one is `late`"));
}

#[test]
fn other_kinds_of_file_are_named() {
    for (text, kind) in [
        ("<?xml version=\"1.0\"?>\n<html/>", "UPPAAL"),
        ("{\"format\": 1}", "JSON"),
        ("", "empty"),
    ] {
        let run = uta_with_input(&["reach"], text);
        assert!(
            matches!(errors(&run)[..], [error] if error.contains(kind)),
            "{run:#?}"
        );
    }
    assert!(errors(&uta(&["verify", "-", "-"]))[0].contains("both"));
}

#[test]
fn a_closed_pipe_is_no_error() {
    for arguments in [&["reach", "-C", "graph"][..], &["gmap"], &["draw"]] {
        let mut child = command(arguments).spawn().unwrap();
        drop((child.stdout.take(), child.stderr.take()));
        let model = format!("{HEAD}location:P:q{{unknown: warns}}");
        child
            .stdin
            .take()
            .unwrap()
            .write_all(model.as_bytes())
            .unwrap();
        assert_eq!(child.wait().unwrap().code(), Some(0), "{arguments:?}");
    }
}
