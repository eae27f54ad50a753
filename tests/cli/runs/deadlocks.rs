//! Why each edge out of a deadlock is blocked.

use super::*;
use crate::support::uta;

const STUCK: &str = "A[] not deadlock";

/// The kinds of reason, edge by edge.
fn kinds(result: &Value) -> Vec<String> {
    let of_edge = |edge: &Value| {
        let reasons = edge["reasons"].as_array().unwrap().iter();
        Vec::from_iter(reasons.map(|reason| reason["kind"].as_str().unwrap())).join("+")
    };
    let blocked = result["deadlock"]["blocked"].as_array();
    blocked
        .unwrap_or_else(|| panic!("{result}"))
        .iter()
        .map(of_edge)
        .collect()
}

#[test]
fn guards_updates_and_invariants() {
    let model = with(
        "location:P:s{initial:} | location:P:a{invariant: x<=4} | location:P:low{invariant: x<=1} | \
         location:P:zero{invariant: n==0} | edge:P:s:a:f{provided: x==2 : do: y=0; n=1} | \
         edge:P:a:a:e{provided: n>0 && n*2==4 && x>9} | edge:P:a:a:e{provided: x<2} | \
         edge:P:a:a:e{provided: x-y>2} | edge:P:a:a:e{provided: x>4} | edge:P:a:a:e{provided: x>=4 && y<2} | \
         edge:P:a:a:e{do: y=y-3} | edge:P:a:a:e{do: y=n-2} | edge:P:a:low:e{do: x=x+1} | edge:P:a:zero:e | \
         process:Q | location:Q:done{initial:}",
    );
    assert_trace("blocked_alone", &model, "E<> P.a");
    let result = traced(&model, "E<> P.a", &[]);
    assert_eq!(
        kinds(&result).join(" "),
        "integer-test guard-false guard-false guard-out-of-reach guard-out-of-reach \
         negative-clock negative-clock target-invariant target-invariant"
    );
    assert_eq!(result["deadlock"]["without_edges"][0]["location"], "done");
}

#[test]
fn sync_lines() {
    let model = with(
        "location:P:a{initial:} | edge:P:a:a:e{provided: x>=3} | \
         process:Q | location:Q:q{initial:} | edge:Q:q:q:e{provided: y<=2} | \
         process:R | location:R:r{initial:} | location:R:other | edge:R:other:r:e | edge:R:r:r:f{provided: n==1} | \
         sync:P@e:Q@e | sync:P@e:R@e | sync:P@e:R@f",
    );
    assert_trace("blocked_together", &model, STUCK);
    let model = with(
        "location:P:a{initial: : committed:} | edge:P:a:a:e{provided: x>0} | \
         process:Q | location:Q:q{initial:} | edge:Q:q:q:e | edge:Q:q:q:f | \
         process:R | location:R:r{initial:} | edge:R:r:r:f | sync:Q@f:R@f:P@f?",
    );
    assert_trace("blocked_by_commitment", &model, STUCK);
}

#[test]
fn channels() {
    let model = "chan c[3], lonely, late; broadcast chan all, none; int n; int a[2] = {4, 7}; clock x;
        bool ready() { return a[1] < 5; }
        process P() { state p, q { n == 0 }; init p; trans
            p -> p { select i : int[0,2]; sync c[i]!; }, p -> p { sync lonely!; },
            p -> p { guard x >= 5; sync late!; }, p -> p { sync all!; }, p -> p { sync none?; },
            p -> p { guard ready(); }, p -> p { guard n == 0 && a[n] > 4; }; }
        process Q() { state p, q { n == 0 }; init p; trans
            p -> p { guard n > 0; sync c[0]?; }, q -> p { sync c[1]?; }, p -> p { guard x < 5; sync late?; },
            p -> q { sync all?; assign n = 1; }; }
        system P, Q;";
    assert_trace("blocked_channels", model, STUCK);
}

#[test]
fn channels_that_several_must_join() {
    let model = "chan a, b; clock x;
        process P() { state p; init p; trans p -> p { sync a; }, p -> p { guard x > 2; sync b; }; }
        process Q() { state p, q; init p; trans q -> p { sync a; }, p -> p { guard x < 1; sync b; }; }
        system P, Q; IO P { a, b } IO Q { a, b }";
    let reasons = kinds(&traced(model, STUCK, &[]));
    assert_eq!(
        reasons,
        ["no-partner", "guard-out-of-reach", "guard-out-of-reach"]
    );
}

#[test]
fn a_priority_blocks_only_where_the_clock_bound_rules_out_the_higher_step() {
    let model = "clock x;
        process Low() { state a; init a; trans a -> a { }; }
        process High() { state a; init a; trans a -> a { assign x = 9; }; }
        system Low < High;";
    assert_eq!(traced(model, STUCK, &[])["result"], true);
    let bounded = traced(model, STUCK, &["--clock-bound", "5"]);
    assert_eq!(kinds(&bounded), ["priority", "target-invariant"]);
}

#[test]
fn nothing_is_explained_unasked_or_where_a_step_is_possible() {
    assert_eq!(check(PREEMPTION, STUCK, &[]).stdout.lines().count(), 2);
    let waits = with("location:P:a{initial: : invariant: x<=4} | edge:P:a:a:e{provided: x>=4}");
    assert_eq!(traced(&waits, "E<> x>1", &[]).get("deadlock"), None);
}

#[test]
fn in_random_models_just_the_deadlocks_are_explained_and_every_edge_has_a_reason() {
    let mut explained = 0;
    for seed in 0..60 {
        let model = uta(&["generate", "random", "--seed", &seed.to_string()]).stdout;
        let limits = ["--max-states", "300", "--clock-bound", "12"];
        let stuck = traced(&model, "E<> deadlock", &limits);
        if stuck["result"] == true {
            assert!(!kinds(&stuck).contains(&String::new()), "{model}\n{stuck}");
            explained += kinds(&stuck).len();
        }
        let free = traced(&model, "E<> not deadlock", &limits);
        assert_eq!(free.get("deadlock"), None, "{model}");
    }
    assert!(explained > 20, "{explained}");
}
