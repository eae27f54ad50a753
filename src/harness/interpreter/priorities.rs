//! Priorities of channels and processes.

use super::support::*;
use uta_oracle::language::uppaal::Interpreter;
use uta_oracle::system::System;

/// `Low` has one free edge, and `High` has these locations and edges.
fn ranked(head: &str, edges: &[&str]) -> String {
    let (low, high) = (process("Low", &[""]), process_with("High", head, edges));
    format!("clock x, y; int n; {low} {high} system Low < High;")
}

/// The guards under which `Low` can move.
fn low(head: &str, edges: &[&str]) -> Vec<String> {
    let mut steps = steps(&ranked(head, edges));
    steps.retain(|step| step.starts_with("Low"));
    steps
}

#[test]
fn a_step_is_blocked_valuation_by_valuation() {
    assert!(low("state a, b;", &[""]).is_empty());
    assert_eq!(low("state a, b;", &["guard n == 1;"]), ["Low"]);
    let pieces = low("state a, b;", &["guard x > 2 && y <= 3;"]);
    assert_eq!(pieces, ["Low if x<=2", "Low if y>3"]);
    let system = model(&ranked("state a, b;", &[""]));
    assert!(system.lets_time_pass(&start(&system)));
}

#[test]
fn only_a_step_that_really_exists_blocks() {
    assert_eq!(low("state a, b { n == 1 };", &[""]), ["Low"]);
    assert_eq!(low("state a, b;", &["assign n = 1 / n;"]), ["Low"]);
    assert_eq!(low("state a, b { x <= 4 };", &[""]), ["Low if x>4"]);
    assert!(low("state a, b { x <= 4 };", &["assign x = 4;"]).is_empty());
    assert_eq!(low("state a, b { x <= 4 };", &["assign x = 5;"]), ["Low"]);
    let shifted = low("state a, b { x <= 4 };", &["assign y -= 1, x = y - 2;"]);
    assert_eq!(shifted, ["Low if y<1", "Low if y<3", "Low if y>7"]);
    assert!(low("state a { x <= 4 }, b { x <= 4 };", &[""]).is_empty());
}

#[test]
fn the_clock_bound_does_not_lift_a_block() {
    let text = ranked("state a, b;", &["assign x = 9;"]);
    let system = Interpreter::new(&document(&text), Some(5)).unwrap();
    let all = system.all_transitions(&start(&system));
    let shown: Vec<_> = all.iter().map(|t| show_transition(&system, t)).collect();
    assert_eq!(shown, ["High do x=9"]);
}

#[test]
fn a_blocker_counts_even_if_the_caller_does_not_care_for_it() {
    let system = model(&ranked("state a, b;", &["guard x > 2;"]));
    let zero = uta_oracle::valuation::Valuation::<i128>::zero(2);
    let all = system.transitions(&start(&system), &mut |a| zero.violated(a).is_none());
    assert_eq!(show_transition(&system, &all[0]), "Low if x<=2");
}

#[test]
fn channels_are_compared_before_processes() {
    let first = |priorities: &str, line: &str| {
        let senders = [
            ("P", "sync c[0]!;"),
            ("Q", "sync c[1]!;"),
            ("R", "sync d!;"),
            ("S", ""),
        ];
        let senders = senders.map(|(name, edge)| process(name, &[edge])).concat();
        let text = format!("broadcast chan c[2], d; {priorities} {senders} system {line};");
        steps(&text).join(" ")
    };
    assert_eq!(first("chan priority d < c;", "P, Q, R, S"), "P Q");
    assert_eq!(first("chan priority d < c;", "P < Q < R, S"), "Q");
    assert_eq!(
        first("chan priority c[0] < default;", "Q, R, S < P"),
        "Q R S"
    );
    assert_eq!(first("chan priority c < default < d;", "P, Q, R, S"), "R");
    assert_eq!(first("chan priority d, c[1];", "P, Q, R, S"), "P Q R S");
}

#[test]
fn a_synchronisation_ranks_as_its_highest_process() {
    let processes = [
        process("P", &["sync all!;"]),
        process("Q", &[""]),
        process("R", &["guard x < 1; sync all?;"]),
    ];
    let text = format!(
        "clock x; broadcast chan all; {} system P < Q < R;",
        processes.concat()
    );
    assert_eq!(steps(&text), ["P R if x<1", "Q if x>=1"]);
}

#[test]
fn a_step_that_the_committed_rule_forbids_blocks_nothing() {
    let low = process_with("Low", "state a, b; commit a;", &[""]);
    let text = format!("{low} {} system Low < High;", process("High", &[""]));
    assert_eq!(steps(&text), ["Low"]);
}
