//! The search over regions, on UPPAAL models.

use super::support::*;
use uta_oracle::search::Outcome;
use uta_oracle::system::System;

fn mutual_exclusion(wait: &str) -> String {
    format!(
        "typedef int[1,2] id_t; int[0,2] turn; const int K = 2;
        process P(const id_t id) {{
            clock x; void restart() {{ x = 0; }}
            state idle, ask {{ x <= K }}, wait, inside; init idle;
            trans idle -> ask {{ guard turn == 0; assign restart(); }},
                ask -> wait {{ assign restart(), turn = id; }},
                wait -> inside {{ guard {wait} && turn == id; }},
                inside -> idle {{ assign turn = 0; }};
        }}
        system P;"
    )
}

#[test]
fn large_values_are_folded_so_that_the_search_ends() {
    let both = |wait| {
        search(
            &model(&mutual_exclusion(wait)),
            &["P(1).inside", "P(2).inside"],
        )
    };
    assert_eq!(both("x > K").outcome, Outcome::Unreachable);
    assert!(matches!(both("x >= K").outcome, Outcome::Reachable(_)));
}

#[test]
fn the_extent_covers_every_constant_that_a_clock_can_meet() {
    let declarations = "clock x, y; int[-4,3] n; const int T[2] = {5, 7}; int big = 100;
        void set(int[0,1] &r) { x = r; } void outer() { if (n > 0) y = 6; } int[0,9] f() { return 1; }";
    let extent = |edge| {
        let extent = model(&alone(declarations, &[edge])).extent()?;
        Some((
            extent.compared,
            extent.assigned,
            extent.diagonals,
            extent.increases,
        ))
    };
    assert_eq!(extent("guard x < 2 * n + 1;"), Some((7, 0, false, false)));
    assert_eq!(extent("guard x < T[n];"), Some((7, 0, false, false)));
    assert_eq!(
        extent("guard n == 0 || x - 1 < f();"),
        Some((10, 0, false, false))
    );
    assert_eq!(
        extent("select i : int[0,8]; guard x < y + i;"),
        Some((8, 0, true, false))
    );
    assert_eq!(extent("assign outer();"), Some((0, 6, false, false)));
    assert_eq!(extent("assign set(big);"), Some((0, 1 << 63, false, false)));
    assert_eq!(extent("assign x += 2;"), Some((0, 0, false, true)));
    assert_eq!(extent("assign x -= 2;"), None);
    assert_eq!(extent("assign x = y + n;"), None);
}

#[test]
fn a_subtraction_waits_until_the_clock_is_large_enough() {
    let reaches = |limit| {
        let head = format!("state a {{ x <= {limit} }}, b;");
        let p = process_with("P", &head, &["assign x = x - 3;"]);
        let report = search(&model(&format!("clock x; {p} system P;")), &["P.b"]);
        assert_eq!(report.fault, None);
        matches!(report.outcome, Outcome::Reachable(_))
    };
    assert!(reaches(3) && !reaches(2));
}

#[test]
fn a_branchpoint_is_a_free_choice() {
    let text = "int n; process P() { state a, b, c; branchpoint fork; init a;
        trans a -> fork { assign n = 1; }, fork -> b { assign n *= 2; probability 9; },
            fork -> c { assign n *= 3; probability 1; }; } system P;";
    assert_eq!(steps(text), ["P then n=2", "P then n=3"]);
}
