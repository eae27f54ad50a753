//! Every flag that writes a file spares the inputs, and leaves this run's file or none.

use crate::support::{Folder, Run, command, uta};
use std::fs::{self, File, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

const MODEL: &str = "system:s\nevent:e\nclock:1:x\nprocess:P\nlocation:P:a{initial:}\n\
                     location:P:b{labels: goal}\nlocation:P:c{labels: never}\nedge:P:a:b:e{provided: x>1}\n";
const TASKS: &str = "name,wcet,deadline,period\na,2,3,3\nb,2,3,3\n";
const EARLIER: &str = "from an earlier run";
const NOBODY: u32 = 65534;

/// Each command line that writes, with the input that makes it do so. The two files follow it.
const WRITERS: [(&str, &str); 9] = [
    ("reach -l goal --evidence", MODEL),
    ("reach -C graph -o", MODEL),
    ("reach -C", MODEL),
    ("reach -l goal -C concrete -o", MODEL),
    ("gmap --evidence", MODEL),
    ("draw -o", MODEL),
    ("schedule --gantt", TASKS),
    ("schedule --evidence", TASKS),
    ("schedule --emit-model", TASKS),
];

fn writer(line: &str, output: &str, input: &str) -> Command {
    let mut command = command(&line.split(' ').collect::<Vec<_>>());
    command.args([output, input]);
    command
}

fn text(path: &str) -> String {
    fs::read_to_string(path).unwrap()
}

fn set_mode(path: &str, mode: u32) {
    fs::set_permissions(path, Permissions::from_mode(mode)).unwrap();
}

fn is_root(folder: &Folder) -> bool {
    fs::metadata(folder.path("")).unwrap().uid() == 0
}

/// Runs a copy of the binary as a user whom permissions bind.
fn unprivileged(folder: &Folder, arguments: &[&str]) -> Run {
    let copy = folder.path("uta");
    // Were this process to write it, a child of another test could hold it open.
    let mut cp = Command::new("cp");
    cp.args([env!("CARGO_BIN_EXE_uta"), &copy]);
    assert!(cp.status().unwrap().success());
    set_mode(&folder.path(""), 0o755);
    set_mode(&copy, 0o755);
    let mut command = Command::new(copy);
    if is_root(folder) {
        command.uid(NOBODY).gid(NOBODY);
    }
    let model = folder.write("m.tck", MODEL);
    set_mode(&model, 0o644);
    Run::of(command.args(["reach", &model]).args(arguments))
}

#[track_caller]
fn assert_refused(run: &Run, why: &str) {
    assert!(run.status == 2 && run.stderr.contains(why), "{run:#?}");
}

#[test]
fn no_name_of_an_input_is_written_to() {
    for (line, contents) in WRITERS {
        let folder = Folder::new();
        let input = folder.write("input", contents);
        let (hard, soft) = (folder.path("hard"), folder.path("soft"));
        fs::hard_link(&input, &hard).unwrap();
        symlink("input", &soft).unwrap();
        for (output, named) in [
            (&*hard, &*input),
            (&soft, &input),
            (&input, &soft),
            (&input, "-"),
            (&input, "/dev/stdin"),
            ("/dev/stdin", "-"),
        ] {
            let run = Run::of(writer(line, output, named).stdin(File::open(&input).unwrap()));
            assert_refused(&run, "is an input");
            assert_eq!([text(&input), text(&hard)], [contents; 2], "{line}");
        }
    }
}

#[test]
fn standard_output_is_neither_an_input_nor_another_output() {
    let folder = Folder::new();
    let (model, log) = (folder.write("m", MODEL), folder.write("log", "before\n"));
    let append = |path| File::options().append(true).open(path).unwrap();
    let run = Run::of(command(&["reach", &model]).stdout(append(&model)));
    assert_refused(&run, "is an input");
    assert_eq!(text(&model), MODEL);
    let run = Run::of(writer("reach --evidence", &log, &model).stdout(append(&log)));
    assert_refused(&run, "standard output");
    // Asked for by that name, it is added to, and stays if there is nothing to write.
    for line in ["reach --evidence", "reach -l never -C concrete -o"] {
        let run = Run::of(writer(line, "/dev/stdout", &model).stdout(append(&log)));
        assert_eq!(run.status, 0, "{run:#?}");
    }
    assert!(text(&log).starts_with("before\n{"));
    assert_eq!(text(&log).matches("REACHABLE false").count(), 2);
}

#[test]
fn two_spellings_of_one_file_are_not_two_outputs() {
    let folder = Folder::new();
    let (model, tasks) = (folder.write("m", MODEL), folder.write("t", TASKS));
    fs::create_dir(folder.path("sub")).unwrap();
    symlink(".", folder.path("here")).unwrap();
    symlink("new", folder.path("dangling")).unwrap();
    fs::hard_link(folder.write("old", EARLIER), folder.path("hard")).unwrap();
    for (first, second) in [
        ("new", "sub/../new"),
        ("new", "here/new"),
        ("dangling", "new"),
        ("old", "hard"),
    ] {
        let (first, second) = (folder.path(first), folder.path(second));
        for line in [
            ["reach", &model, "-C", &first, "--evidence", &second],
            [
                "schedule",
                &tasks,
                "--gantt",
                &first,
                "--emit-model",
                &second,
            ],
        ] {
            assert_refused(&uta(&line), "of their own");
        }
    }
    assert!(!fs::exists(folder.path("new")).unwrap());
    assert_eq!(text(&folder.path("old")), EARLIER);
    let discarded = [
        "reach",
        &model,
        "-C",
        "/dev/null",
        "--evidence",
        "/dev/null",
    ];
    assert_eq!(uta(&discarded).status, 0);
}

#[test]
fn a_replaced_file_keeps_its_mode_its_owner_and_its_link() {
    for (line, contents) in WRITERS {
        let folder = Folder::new();
        let (input, link) = (folder.write("input", contents), folder.path("link"));
        let file = folder.path("file");
        symlink("file", &link).unwrap();
        assert_eq!(Run::of(&mut writer(line, &link, &input)).status, 0);
        let written = text(&file);
        folder.write("file", EARLIER);
        set_mode(&file, 0o640);
        if is_root(&folder) {
            std::os::unix::fs::chown(&file, Some(NOBODY), Some(NOBODY)).unwrap();
        }
        let properties = || fs::metadata(&file).map(|m| (m.mode(), m.uid(), m.gid()));
        let before = properties().unwrap();
        assert_eq!(Run::of(&mut writer(line, &link, &input)).status, 0);
        assert_eq!((properties().unwrap(), text(&file)), (before, written));
        assert_eq!(folder.names(), ["file", "input", "link"]);
    }
}

#[test]
fn a_read_only_file_is_refused_even_in_a_writable_folder() {
    let folder = Folder::new();
    fs::create_dir(folder.path("open")).unwrap();
    set_mode(&folder.path("open"), 0o777);
    let file = folder.write("open/file", EARLIER);
    set_mode(&file, 0o444);
    let run = unprivileged(&folder, &["--evidence", &file]);
    assert_refused(&run, "permission denied");
    let run = uta(&["draw", &folder.path("m.tck"), "-o", &file]);
    assert_refused(&run, "permission denied");
    assert_eq!(text(&file), EARLIER);
}

#[test]
fn a_writable_file_that_cannot_be_replaced_is_written_in_place() {
    // As root, the second is a file of another user in a folder like `/tmp`.
    for mode in [0o555, 0o1777] {
        let folder = Folder::new();
        fs::create_dir(folder.path("sub")).unwrap();
        let file = folder.write("sub/file", EARLIER.repeat(1000));
        set_mode(&file, 0o666);
        set_mode(&folder.path("sub"), mode);
        let owner = fs::metadata(&file).unwrap().uid();
        let written = unprivileged(&folder, &["--evidence", &file]);
        let verified = uta(&["verify", &folder.path("m.tck"), &file]);
        let owner_after = fs::metadata(&file).unwrap().uid();
        let failed = unprivileged(&folder, &["-l", "typo", "--evidence", &file]);
        set_mode(&folder.path("sub"), 0o755);
        assert_eq!((written.status, verified.status), (0, 0), "{written:#?}");
        assert_eq!((failed.status, owner_after), (2, owner));
        assert_eq!(fs::read_to_string(&file).unwrap_or_default(), "");
    }
}

/// Has `check` run each command line that has nothing to write.
fn without_output(folder: &Folder, output: &str, check: impl Fn(&dyn Fn())) {
    let bad = WRITERS.map(|(line, _)| (line, "neither a model nor a table", 2));
    let others = [
        ("reach -l never -C concrete -o", MODEL, 0),
        ("reach -l never --max-states 0 --evidence", MODEL, 3),
        ("reach -C none -o", MODEL, 0),
        ("reach -l typo --evidence", MODEL, 2),
        ("reach --evidence /no/such/folder/file -C", MODEL, 2),
        ("schedule --gantt /no/such/folder/file --evidence", TASKS, 2),
        (
            "schedule --method automata --max-states 0 --gantt",
            "name,wcet,deadline,period\na,1,3,3\n",
            3,
        ),
    ];
    for (line, contents, status) in bad.into_iter().chain(others) {
        check(&|| {
            let run = Run::of(&mut writer(line, output, &folder.write("input", contents)));
            assert_eq!(run.status, status, "{line}: {run:#?}");
        });
    }
}

#[test]
fn an_earlier_file_does_not_stay_when_there_is_nothing_to_write() {
    let folder = Folder::new();
    without_output(&folder, &folder.path("output"), |run| {
        folder.write("output", EARLIER);
        run();
        assert_eq!(folder.names(), ["input"]);
    });
}

#[test]
fn the_reader_of_a_fifo_sees_its_end_when_there_is_nothing_to_write() {
    let folder = Folder::new();
    let fifo = folder.fifo("fifo");
    let read_during = |run: &dyn Fn()| {
        let ((sender, receiver), fifo) = (mpsc::channel(), fifo.clone());
        std::thread::spawn(move || sender.send(text(&fifo)));
        run();
        receiver.recv_timeout(Duration::from_secs(60)).unwrap()
    };
    without_output(&folder, &fifo, |run| assert_eq!(read_during(run), ""));
    let model = folder.write("m", MODEL);
    let drawn = read_during(&|| drop(uta(&["draw", &model, "-o", &fifo])));
    assert_eq!(drawn, uta(&["draw", &model]).stdout);
}

#[test]
fn a_check_that_cannot_write_its_evidence_ends_by_its_timeout() {
    let folder = Folder::new();
    let (model, unread) = (folder.write("m", MODEL), folder.fifo("fifo"));
    let run = uta(&[
        "check",
        &model,
        "-q",
        "A[] true",
        "--timeout",
        "1",
        "--evidence",
        &unread,
    ]);
    assert_eq!((run.status, run.key("RESULT")), (3, "true"), "{run:#?}");
}

#[test]
fn a_model_given_as_the_output_by_a_slip_survives_the_error() {
    let folder = Folder::new();
    let (model, proof) = (folder.write("m.tck", MODEL), folder.write("p.json", "{}"));
    assert_eq!(uta(&["reach", "--evidence", &model, &proof]).status, 2);
    assert_eq!(text(&model), MODEL);
}

#[test]
fn a_write_that_fails_half_way_leaves_nothing() {
    let folder = Folder::new();
    let model = folder.write("m", uta(&["generate", "fischer", "4"]).stdout);
    let output = folder.write("output", EARLIER);
    let mut limited = crate::support::limited("-f 1", &["reach", &model, "--evidence", &output]);
    assert_refused(&Run::of(limited.stdin(Stdio::null())), "cannot write");
    assert_eq!(folder.names(), ["m"]);
}
