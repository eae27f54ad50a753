//! `uta schedule --release-model`: no defect of the automaton may pass for "schedulable".

use crate::schedule::schedule;
use crate::support::{Folder, Run};

/// Runs one task `a` under an automaton whose locations and edges are written without `:R`.
fn released(wcet: &str, deadline: &str, body: &[&str]) -> Run {
    let head = "system:s\nevent:release_a\nevent:release_A\nevent:done_a\nevent:tick\n\
                clock:1:x\nint:1:0:1:0:queued_a\nint:1:0:2:0:n\nprocess:R\n";
    let lines = body.iter().map(|line| line.replacen(':', ":R:", 1) + "\n");
    let folder = Folder::new();
    let model = folder.write("releases.tck", head.to_owned() + &lines.collect::<String>());
    schedule(
        format!("name,wcet,deadline\na,{wcet},{deadline}"),
        &["--release-model", &model],
    )
}

const WAITS: &str = "location:l{initial: : invariant: x<=3}";
const EVERY_3: &str = "edge:l:l:release_a{provided: x>=3 : do: x=0}";

#[track_caller]
fn assert_unknown(run: &Run, reason: &str) {
    assert_eq!((run.status, run.key("SCHEDULABLE")), (3, "unknown"));
    assert!(run.key("REASON").contains(reason), "{run:#?}");
}

#[test]
fn the_automaton_is_scaled_with_the_table() {
    assert_eq!(
        released("2.75", "3", &[WAITS, EVERY_3]).key("SCHEDULABLE"),
        "true"
    );
    assert_eq!(
        released("3.25", "3", &[WAITS, EVERY_3]).key("MISSED_AT"),
        "6"
    );
    let variable = "edge:l:l:release_a{provided: x>=n+3 : do: x=0}";
    assert_eq!(
        released("2.75", "3", &[WAITS, variable]).key("SCHEDULABLE"),
        "true"
    );
}

#[test]
fn a_release_may_come_at_the_instant_of_the_end() {
    assert_eq!(
        released("3", "3", &[WAITS, EVERY_3]).key("SCHEDULABLE"),
        "true"
    );
    let through_committed = [
        WAITS,
        "location:m{committed:}",
        "edge:l:m:tick{provided: x==3 : do: x=0}",
        "edge:m:l:release_a{}",
    ];
    assert_eq!(
        released("3", "3", &through_committed).key("SCHEDULABLE"),
        "true"
    );
}

#[test]
fn a_release_during_a_job_is_a_defect() {
    let reason = "at time 6 the release automaton can release `a` while";
    assert_unknown(&released("4", "9", &[WAITS, EVERY_3]), reason);
    assert_unknown(
        &released("4", "9", &["location:l{initial:}", EVERY_3]),
        reason,
    );
}

#[test]
fn a_time_lock_is_a_defect() {
    for (edge, time) in [
        ("edge:l:l:release_a{provided: x>3 : do: x=0}", 3),
        ("edge:l:l:release_a{provided: x==2 : do: x=0}", 3),
        ("edge:l:l:release_a{provided: x==3 : do: x=4}", 3),
        (
            "edge:l:l:release_a{provided: x==3 && !queued_a : do: x=0}",
            6,
        ),
        (
            "edge:l:l:release_a{provided: x==3 && n<1 : do: x=0; n=n+1}",
            6,
        ),
    ] {
        // The job would miss at 8, if time got that far.
        let run = released("6", "5", &[WAITS, edge]);
        assert_unknown(
            &run,
            &format!("time-lock: at time {time} it must leave `l`"),
        );
    }
    let closed = [
        "location:l{initial: : invariant: x<=3}",
        "location:m{invariant: x<=2}",
        "edge:l:m:release_a{}",
    ];
    assert_unknown(&released("6", "5", &closed), "time-lock");
    let urgent = [
        "location:l{initial:}",
        "location:m{urgent:}",
        "edge:l:m:release_a{}",
    ];
    assert_unknown(&released("6", "5", &urgent), "at time 0 it must leave `m`");
}

#[test]
fn a_cycle_that_need_not_take_time_is_a_defect() {
    let looping = |edge| {
        let start = [
            "location:l{initial:}",
            "location:m{invariant: x<=1}",
            "edge:l:m:release_a{do: x=0}",
            edge,
        ];
        released("2", "5", &start)
    };
    for edge in [
        "edge:m:m:tick{}",
        "edge:m:m:tick{provided: x>=1}",
        "edge:m:m:tick{provided: x>=1 : do: x=1}",
    ] {
        assert_unknown(&looping(edge), "a cycle through `m`");
    }
    assert_eq!(
        looping("edge:m:m:tick{provided: x>=1 : do: x=0}").key("SCHEDULABLE"),
        "true"
    );
}

#[test]
fn what_cannot_be_checked_is_refused() {
    for (line, message) in [
        ("location:m{invariant: x<3}", "`CLOCK<=NUMBER`"),
        ("edge:l:l:tick{do: x=x-1}", "`CLOCK=NUMBER`"),
        (
            "edge:l:l:tick{do: if n==0 then queued_a=0 end}",
            "never sets a `queued_`",
        ),
        ("edge:l:l:done_a{provided: n==1}", "cannot be refused"),
        ("edge:l:l:done_a{do: x=4}", "cannot be refused"),
        ("edge:l:l:release_A{}", "did you mean `release_a`?"),
    ] {
        let run = released("1", "3", &[WAITS, EVERY_3, line]);
        assert!(run.status == 2 && run.stderr.contains(message), "{run:#?}");
        assert!(run.stderr.contains("releases.tck:12:"), "{run:#?}");
    }
}
