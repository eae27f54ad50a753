//! Handshakes, broadcasts, urgency and committed locations.

use super::support::*;
use uta_oracle::language::uppaal::{Interpreter, tree::Item};
use uta_oracle::run::random_run_of;
use uta_oracle::system::System;
use uta_oracle::valuation::Valuation;

const DECLARATIONS: &str = "clock x, y; int n; int m; chan c, d[2]; broadcast chan all, some[2];
    urgent chan now; urgent broadcast chan shout;";

/// `P`, `Q` and `R`, which are given in this order and listed in that of `line`.
fn network(processes: &[String], line: &str) -> String {
    format!("{DECLARATIONS} {} system {line};", processes.concat())
}

fn three(p: &[&str], q: &[&str], r: &[&str]) -> String {
    let processes = [process("P", p), process("Q", q), process("R", r)];
    network(&processes, "P, Q, R")
}

fn lets_time_pass(text: &str) -> bool {
    let system = model(text);
    system.lets_time_pass(&start(&system))
}

#[test]
fn a_handshake_pairs_a_sender_with_a_receiver_of_another_process() {
    let text = three(
        &["sync c!;", "sync c?;", "sync d[0]!;"],
        &["guard x < 1; sync c?;", "sync d[1]?;"],
        &["sync c?;"],
    );
    assert_eq!(steps(&text), ["P Q if x<1", "P R"]);
}

#[test]
fn guards_and_indices_are_read_before_the_sender_writes() {
    let receiver = "guard n == 0; sync d[n]?; assign m = n;";
    let text = three(&[receiver], &["sync d[n]!; assign n = 1;"], &[]);
    assert_eq!(steps(&text), ["Q P then n=1 m=1"]);
}

#[test]
fn receivers_update_in_the_order_of_the_system_line() {
    let digit = |name, mark, digit| {
        process(
            name,
            &[&format!("sync all{mark}; assign n = 10 * n + {digit};")],
        )
    };
    let processes = [digit("P", '?', 1), digit("Q", '!', 2), digit("R", '?', 3)];
    assert_eq!(steps(&network(&processes, "R, Q, P")), ["Q R P then n=231"]);
}

#[test]
fn a_broadcast_takes_one_edge_of_each_process_that_can_listen() {
    assert_eq!(
        steps(&three(&["sync all!;", "sync all?;"], &[], &[])),
        ["P"]
    );
    let text = three(
        &["sync all!;"],
        &["sync all?;", "sync all?;"],
        &["guard n == 1; sync all?;"],
    );
    assert_eq!(steps(&text), ["P Q", "P Q#1"]);
}

#[test]
fn a_receiver_whose_target_is_impossible_takes_the_broadcast_with_it() {
    let q = process_with("Q", "state a, b { n == 1 };", &["sync all?;"]);
    let text = network(&[process("P", &["sync all!;"]), q], "P, Q");
    assert!(steps(&text).is_empty());
}

#[test]
fn a_receiver_stays_out_where_all_its_guards_are_false() {
    let q = [
        "guard x >= 0 && x < 2 && y > 1; sync all?;",
        "guard x > 5; sync all?;",
    ];
    let expected = [
        "P Q if x>=0 x<2 y>1",
        "P Q#1 if x>5",
        "P if x<=5 y<=1",
        "P if x>=2 x<=5",
    ];
    assert_eq!(steps(&three(&["sync all!;"], &q, &[])), expected);
    let never = ["guard x < 0 && y < 1; sync all?;"];
    let expected = ["P", "P Q if x<0 y<1"];
    assert_eq!(steps(&three(&["sync all!;"], &never, &[])), expected);
}

#[test]
fn fifty_guarded_receivers_are_cut_down_by_the_caller() {
    let edge = "guard t > id % 2; sync all?;";
    let q = process_with("Q(const int[1,50] id)", "clock t; state a, b;", &[edge]);
    let system = model(&network(&[process("P", &["sync all!;"]), q], "P, Q"));
    let half = num_rational::Ratio::new(1, 2);
    let clocks = Valuation::<i128>::zero(system.clock_count()).delayed(&half);
    let steps = system.transitions(&start(&system), &mut |a| clocks.violated(a).is_none());
    let sizes: Vec<_> = steps
        .iter()
        .map(|t| (t.step.len(), t.guard.len()))
        .collect();
    assert_eq!(sizes, [(26, 50)]);
    assert_eq!(random_run_of(&system, 0, 5).moments.len(), 2);
}

#[test]
fn a_fault_in_a_guard_or_an_index_needs_a_step() {
    let faulty = ["guard 1 / n; sync c?;", "sync d[2 + n]?;"];
    assert!(steps(&three(&faulty, &[], &[])).is_empty());
    let text = three(&faulty, &["sync c!;"], &["guard x > 1; sync d[1]!;"]);
    let expected = ["Q P then DivisionByZero", "R P if x>1 then Index"];
    assert_eq!(steps(&text), expected);
    let text = three(
        &["guard n == 1; sync some[9]!;", "sync some[n - 1]!;"],
        &[],
        &[],
    );
    assert_eq!(steps(&text), ["P#1 then Index"]);
}

#[test]
fn a_step_moves_a_committed_process_if_there_is_one() {
    let committed = |name, edges| process_with(name, "state a, b; commit a;", edges);
    let processes = [
        process("P", &["", "sync c!;", "sync d[0]!;", "sync all!;"]),
        committed("Q", &["", "sync c?;", "guard x < 1; sync all?;"]),
        process("R", &["sync d[0]?;"]),
        committed("S", &[""]),
    ];
    let text = network(&processes, "P, Q, R, S");
    assert_eq!(steps(&text), ["P Q", "P Q if x<1", "Q", "S"]);
    assert!(!lets_time_pass(&text));
}

#[test]
fn an_urgent_location_stops_time_and_nothing_else() {
    let q = process_with("Q", "state a; urgent a;", &[]);
    let text = network(&[process("P", &[""]), q], "P, Q");
    assert_eq!(steps(&text), ["P"]);
    assert!(!lets_time_pass(&text));
}

#[test]
fn an_urgent_channel_stops_time_when_its_guards_hold() {
    let (send, receive) = ("sync now!;", "sync now?;");
    assert!(!lets_time_pass(&three(&[send], &[receive], &[])));
    assert!(lets_time_pass(&three(&[send, receive], &[], &[])));
    let unwilling = three(&[send], &["guard n; sync now?;"], &[]);
    assert!(lets_time_pass(&unwilling));
    assert!(lets_time_pass(&three(&["sync c!;"], &["sync c?;"], &[])));
    assert!(!lets_time_pass(&three(&["sync shout!;"], &[], &[])));
    assert!(lets_time_pass(&three(&["sync shout?;"], &[], &[])));
    let impossible = process_with("Q", "state a, b { false };", &[receive]);
    let text = network(&[process("P", &[send, ""]), impossible], "P, Q");
    assert!(!lets_time_pass(&text));
    assert_eq!(steps(&text), ["P"]);
    let timed = three(&["guard x > 1; sync now!;"], &[], &[]);
    assert_eq!(refusal(&timed), "a clock guard on an urgent channel");
}

#[test]
fn the_updates_of_the_model_run_once_around_those_of_the_edges() {
    let digit = |digit| format!("assign n = 10 * n + {digit};");
    let (send, receive) = (
        format!("sync c!; {}", digit(2)),
        format!("sync c?; {}", digit(3)),
    );
    let update = |edge: &str| match document(&alone("", &[edge])).items.remove(0) {
        Item::Template(mut template) => template.edges.remove(0).updates,
        other => panic!("{other:?}"),
    };
    let mut document = document(&three(&[&send], &[&receive], &[]));
    (document.before_update, document.after_update) = (update(&digit(1)), update(&digit(4)));
    let system = Interpreter::new(&document, None).unwrap();
    let step = &system.all_transitions(&start(&system))[0];
    assert_eq!(show_transition(&system, step), "P Q then n=1234");
}

#[test]
fn many_guards_that_share_an_atom_give_few_pieces() {
    let receiver = "select i : int[1,60]; guard x < i && y < 2; sync all?;";
    let system = model(&three(&["sync all!;"], &[receiver], &[]));
    let mut alone = system.all_transitions(&start(&system));
    alone.retain(|transition| transition.step.len() == 1);
    assert!(alone.len() < 200, "{}", alone.len());
    for (x, y, stays_out) in [
        (0_i128, 1_i128, false),
        (59, 1, false),
        (60, 1, true),
        (0, 2, true),
    ] {
        let clocks = Valuation::<i128>::new(&[x.into(), y.into()]);
        let enabled = alone.iter().any(|t| clocks.after(t).is_ok());
        assert_eq!(enabled, stays_out, "x={x} y={y}");
    }
}
