//! Ctrl-C and other signals, on a terminal and elsewhere.

use crate::search_limits::{ENDLESS, NO_STATE_LIMIT};
use crate::support::{Folder, command};
use libc::{SIGINT, SIGTERM};
use std::fs::File;
use std::io::{BufRead, BufReader};
use std::os::fd::{FromRawFd, OwnedFd};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, ExitStatus};
use std::ptr::null_mut;

/// The two ends of a new terminal.
#[allow(unsafe_code)]
fn terminal() -> [OwnedFd; 2] {
    let (mut outer, mut inner) = (0, 0);
    // SAFETY: the pointers are valid or null, and the descriptors are new.
    unsafe {
        let opened = libc::openpty(&mut outer, &mut inner, null_mut(), null_mut(), null_mut());
        assert_eq!(opened, 0);
        [outer, inner].map(|descriptor| OwnedFd::from_raw_fd(descriptor))
    }
}

/// The tests themselves may have inherited either way of taking Ctrl-C.
#[allow(unsafe_code)]
fn spawn(command: &mut Command, on_interrupt: libc::sighandler_t) -> Child {
    // SAFETY: `signal` may be called between `fork` and `exec`.
    unsafe {
        command.pre_exec(move || {
            libc::signal(SIGINT, on_interrupt);
            Ok(())
        });
    }
    command.spawn().unwrap()
}

fn send(signal: i32, child: &Child) {
    let kill = format!("kill -{signal} {}", child.id());
    let status = Command::new("sh").args(["-c", &kill]).status();
    assert!(status.unwrap().success());
}

fn ending(child: Child) -> (ExitStatus, String) {
    let output = child.wait_with_output().unwrap();
    (output.status, String::from_utf8(output.stdout).unwrap())
}

/// Sends `signal` during an endless search that owes a file.
fn during_search(signal: i32, stdin: Option<OwnedFd>) -> (ExitStatus, String) {
    let folder = Folder::new();
    let (model, proof) = (folder.write("m", ENDLESS), folder.write("proof", "earlier"));
    let mut command = command(&["reach", &model, NO_STATE_LIMIT, "--evidence", &proof]);
    if let Some(stdin) = stdin {
        command.stdin(stdin);
    }
    let mut child = spawn(&mut command, libc::SIG_DFL);
    // The warning about the map comes from the search.
    BufReader::new(child.stderr.as_mut().unwrap())
        .read_line(&mut String::new())
        .unwrap();
    send(signal, &child);
    let ending = ending(child);
    assert_eq!(folder.names(), ["m"]);
    ending
}

#[test]
fn ctrl_c_prints_the_statistics_so_far() {
    let (status, stdout) = during_search(SIGINT, None);
    assert_eq!(status.code(), Some(3));
    assert!(stdout.contains("interrupted\nVISITED_STATES "), "{stdout}");
}

#[test]
fn on_a_terminal_the_process_then_dies_of_the_signal() {
    let [_outer, inner] = terminal();
    let (status, stdout) = during_search(SIGINT, Some(inner));
    assert_eq!(status.signal(), Some(SIGINT));
    assert!(stdout.contains("interrupted\nVISITED_STATES "), "{stdout}");
}

#[test]
fn termination_leaves_no_earlier_file() {
    let (status, stdout) = during_search(SIGTERM, None);
    assert_eq!((status.signal(), &*stdout), (Some(SIGTERM), ""));
}

#[test]
fn outside_a_search_ctrl_c_gives_unknown_and_ends_by_the_signal() {
    let folder = Folder::new();
    let fifo = folder.fifo("fifo");
    for (arguments, key) in [
        (&["reach", &fifo][..], "REACHABLE"),
        (&["gmap", &fifo], "FINITE"),
        (&["verify", &fifo, "-"], "VALID"),
        (&["crosscheck", &fifo], "AGREE"),
        (&["schedule", &fifo], "SCHEDULABLE"),
    ] {
        let child = spawn(&mut command(arguments), libc::SIG_DFL);
        // This returns once the command is reading.
        let _writer = File::create(&fifo).unwrap();
        send(SIGINT, &child);
        let (status, stdout) = ending(child);
        assert_eq!(status.signal(), Some(SIGINT));
        let expected = format!("{key} unknown\nREASON interrupted\n");
        assert!(stdout.starts_with(&expected), "{stdout}");
    }
}

#[test]
fn an_ignored_interrupt_stays_ignored() {
    let folder = Folder::new();
    let model = folder.write("m", ENDLESS);
    let mut command = command(&["reach", &model, NO_STATE_LIMIT, "--timeout=1"]);
    let mut child = spawn(&mut command, libc::SIG_IGN);
    BufReader::new(child.stderr.as_mut().unwrap())
        .read_line(&mut String::new())
        .unwrap();
    send(SIGINT, &child);
    let (status, stdout) = ending(child);
    assert_eq!(status.code(), Some(3));
    assert!(stdout.contains("(--timeout)"), "{stdout}");
}
