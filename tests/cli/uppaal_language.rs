//! What UPPAAL's language means. The oracle's own interpreter confirms the evidence of each answer.

use crate::support::{Folder, uta, uta_with_input};

/// Checks that each query has its result, with evidence that verifies.
#[track_caller]
pub fn answers(model: &str, expected: &[(&str, &str)]) {
    let folder = Folder::new();
    let (model, evidence) = (folder.write("model", model), folder.path("evidence.json"));
    let mut arguments = vec!["check", &model, "--evidence", &evidence];
    arguments.extend(expected.iter().flat_map(|(query, _)| ["-q", query]));
    let run = uta(&arguments);
    let results = run
        .stdout
        .lines()
        .filter_map(|line| line.strip_prefix("RESULT "));
    let found: Vec<_> = expected
        .iter()
        .map(|(query, _)| *query)
        .zip(results)
        .collect();
    assert_eq!((&found[..], run.status), (expected, 0), "{run:#?}");
    let check = uta(&["verify", &model, &evidence]);
    assert_eq!(check.key("VALID"), "true", "{check:#?}");
}

/// Checks that `outcome` holds after one edge with `updates`.
#[track_caller]
fn computes(declarations: &str, updates: &str, outcome: &str) {
    let model = format!(
        "{declarations}
         process P() {{ state a, b; urgent a, b; init a; trans a -> b {{ assign {updates}; }}; }}
         system P;"
    );
    answers(&model, &[(&format!("E<> P.b && ({outcome})"), "true")]);
}

#[test]
fn operators_work_as_in_c() {
    computes(
        "int a[9]; int n = 5; bool b;",
        "a[0] = -7 / 2, a[1] = -7 % 2, a[2] = 1 << n >> 1, a[3] = n <? 3 >? 4, a[4] = 2 ** n,
         a[5] = n & 6 | 8 ^ 1, a[6] = n++ + ++n, a[7] = (n -= 2) > 4 ? abs(-n) : 0, b = n,
         a[8] = (b xor true) + (false imply 1 / 0)",
        "a[0] == -3 && a[1] == -1 && a[2] == 16 && a[3] == 4 && a[4] == 32 && a[5] == 13
         && a[6] == 12 && a[7] == 5 && b == 1 && a[8] == 1",
    );
}

#[test]
fn a_shift_has_32_bits() {
    computes(
        "int32_t sign = 5, high = 255, lost = 3; int n = 31; const int LOWEST = 1 << 31;",
        "sign ^= 1 << n, high <<= 24, lost = lost << 30 << 1 << 1",
        "sign == LOWEST + 5 && sign < 0 && high == -16777216 && high >> 24 == -1 && lost == 0",
    );
}

#[test]
fn arrays_and_records_are_values() {
    computes(
        "typedef int[1, 2] side; typedef struct { int v[side]; bool on; } cell;
         const cell FIRST = {{3, 4}, true}; cell grid[2][side]; int i = 1; bool same;
         cell doubled(cell c) { for (s : side) c.v[s] *= 2; return c; }",
        "grid[i][2] = FIRST, grid[0][i] = doubled(grid[1][2]), grid[0][2] = i > 0 ? FIRST : grid[1][1],
         same = grid[0][2] == grid[1][2] && grid[0] != grid[1]",
        "grid[0][1].v[2] == 8 && grid[1][2].v[2] == 4 && grid[0][1].on && !grid[1][1].on && same",
    );
}

#[test]
fn functions_have_every_statement() {
    computes(
        "int r[5];
         int loops(int n) {
             int total, i;
             for (i = 0; i < n; i++) { if (i == 1) continue; else if (i == 4) break; total += i; }
             while (n > 7) n--;
             do { int fresh; fresh++; total += fresh; } while (--n > 4);
             assert total > 0;
             return total;
         }
         int minus(int a, int b) { return a - b; }
         void swap(int &a, int &b) { int t = a; a = b; b = t; }
         int first(const int &v[5]) { for (k : int[0, 4]) if (v[k] > 0) return k; return -1; }
         const int SIZE = minus(5, 3); int sized[SIZE] = {SIZE, 1};",
        "r[1] = loops(9), r[2] = minus(10, minus(4, 1)), swap(r[sized[1]], r[3]), r[4] = first(r)",
        "r[1] == 0 && r[2] == 7 && r[3] == 8 && r[4] == 2 && minus(r[3], 1) == 7",
    );
}

#[test]
fn quantifiers_over_many_values_are_loops() {
    computes(
        "int32_t total; bool all, some;",
        "total = sum (i : int[1, 1000]) i, all = forall (i : int[1, 99]) exists (j : int[0, 99]) j < i,
         some = exists (i : int[0, 500]) i * i == 2",
        "total == 500500 && all && !some",
    );
}

#[test]
fn clocks_are_set_by_functions_and_from_each_other() {
    computes(
        "clock x, y, z, c[3]; int n = 2;
         void set(clock &t, int v) { t = v; }
         int all() { for (i : int[0, 2]) set(c[i], i + n); return 1; }",
        "x = y = 5, n = all(), z = c[n + 1] + 3, z -= n, x = x - 1",
        "x == 4 && y == 5 && c[0] == 2 && c[2] == 4 && z == 6",
    );
}

#[test]
fn doubles_that_control_nothing_are_left_out() {
    computes(
        "double d = 0.5; hybrid clock h; int n; void pay(double cost) { d += cost * 2.0; n++; }",
        "d = sqrt(d) + n, pay(1.5), h = 0",
        "n == 1",
    );
}

#[test]
fn templates_take_values_and_references() {
    answers(
        "typedef int[1, 2] id; int count[id]; chan go[id]; clock t;
         process Worker(const id me, int &mine, chan &start, int step) {
             state idle, done; init idle; trans idle -> done { sync start?; assign mine += step++ * me; };
         }
         process Boss(const bool late, const scalar[1] only) {
             state s; init s; trans s -> s { select w : id; guard late && t > w; sync go[w]!; };
         }
         Partial(const id me, int step) = Worker(me, count[me], go[me], step);
         W(const id me) = Partial(me, 10);
         system W, Boss;",
        &[
            ("E<> count[1] == 10 && count[2] == 20 && W(2).step == 11", "true"),
            ("inf{W(2).done}: t", ">2"),
            ("A[] forall (i : id) W(i).done imply count[W(i).me] > 0", "true"),
            ("E<> W(count[1] / 10 + 1).done && Boss(1, 0).s && !W(1).idle", "true"),
        ],
    );
}

#[test]
fn a_receiver_reads_its_guard_before_the_sender_writes() {
    answers(
        "chan c; int v, got;
         process S() { state a, b; init a; trans a -> b { sync c!; assign v = 7; }, a -> a { sync c?; }; }
         process R() { clock x; state a, b { x <= got }; init a;
                       trans a -> b { guard v == 0; sync c?; assign got = v, x = 0; }; }
         system R, S;",
        &[("sup{R.b}: got, R.x", "<=7 <=7"), ("E<> S.b && R.a", "false")],
    );
}

#[test]
fn a_broadcast_takes_just_the_receivers_whose_guards_hold() {
    answers(
        "broadcast chan b; clock x; int order;
         process S() { state a, sent; urgent sent; init a; trans a -> sent { sync b!; assign order = 9; }; }
         process R(const int[1, 2] id) {
             state a, heard; init a;
             trans a -> heard { guard x >= id && x < id + 2; sync b?; assign order = order * 10 + id; };
         }
         system S, R;",
        &[
            ("E<> order == 912", "true"),
            ("sup{order == 91}: x", "<2"),
            ("inf{order == 92}: x", ">=3"),
            ("E<> order == 9 && x >= 1 && x < 4", "false"),
            ("E<> order == 9 && x >= 4", "true"),
        ],
    );
}

/// Each model has a step with 2^40 pieces, of which a zone meets one.
#[test]
fn a_run_is_rebuilt_without_trying_every_piece_of_a_step() {
    let receivers = "broadcast chan b;
        process R(const int[1, 40] id) { clock x; state a, early, late; init a;
            trans a -> early { guard x < 1; sync b?; }, a -> late { guard x >= 1; sync b?; }; }
        process S() { clock x; state a, sent; init a; trans a -> sent { guard x > 2; sync b!; }; }
        system S, R;";
    answers(receivers, &[("E<> R(1).late", "true")]);
    let blockers = "clock x[40], y[40];
        process Low() { state a { x[0] <= 1 }, b; init a; trans a -> b {}; }
        process Middle() { state a, b; init a;
            trans a -> b { select i : int[0, 39]; guard x[i] > 5 && y[i] > 5; }; }
        process High() { state a, b; init a; trans a -> b { guard x[0] == 1; }; }
        system Low < Middle < High;";
    let folder = Folder::new();
    let (query, evidence) = ("E<> High.b && Low.a", folder.path("evidence.json"));
    let run = uta_with_input(&["check", "-q", query, "--evidence", &evidence], blockers);
    assert_eq!((run.status, run.key("RESULT")), (0, "true"), "{run:#?}");
}

#[test]
fn a_receiver_that_cannot_arrive_blocks_the_broadcast() {
    answers(
        "broadcast chan b; clock x;
         process S() { state a, sent; init a; trans a -> sent { guard x > 2; sync b!; }; }
         process R() { state a, heard { x <= 1 }; init a; trans a -> heard { sync b?; }; }
         system S, R;",
        &[("E<> S.sent", "false"), ("A[] deadlock", "true")],
    );
}

#[test]
fn urgent_channels_and_committed_locations_stop_time() {
    answers(
        "urgent chan u; chan c; clock x; bool ready; int others;
         process A() { state a { x <= 2 }, b, c, d; commit c; init a;
                       trans a -> b { guard x == 2; assign ready = true; },
                             b -> c { sync u!; assign others = 0; }, c -> d { sync c?; }; }
         process B() { state a, b; init a;
                       trans a -> b { guard ready; sync u?; }, b -> b { assign others = 1; }, b -> b { sync c!; }; }
         system A, B;",
        &[("sup{A.b || A.c}: x", "<=2"), ("E<> A.c && others == 1", "false"), ("E<> A.d && x > 2", "true")],
    );
}

#[test]
fn a_higher_step_blocks_only_where_it_can_be_taken() {
    let model = |priorities: &str, system: &str| {
        format!(
            "broadcast chan low, high; {priorities} clock x, y; bool over;
             process L() {{ state a, b; urgent b; init a; trans a -> b {{ guard !over; sync low!; assign over = true; }}; }}
             process H() {{ state a, b {{ y <= 6 }}; init a;
                            trans a -> b {{ guard x >= 2 && !over; sync high!; assign y = x + 1, over = true; }}; }}
             system {system};"
        )
    };
    let between = "E<> L.b && x >= 2 && x <= 5";
    let blocked = [
        (between, "false"),
        ("E<> L.b && x < 2", "true"),
        ("inf{L.b && x > 2}: x", ">5"),
    ];
    answers(&model("chan priority low < high;", "L, H"), &blocked);
    answers(&model("", "L < H"), &blocked);
    answers(&model("chan priority default < high;", "H < L"), &blocked);
    answers(
        &model("chan priority high < low;", "L < H"),
        &[(between, "true"), ("E<> H.b", "false")],
    );
}

#[test]
fn a_disjunction_may_have_clocks_on_one_side() {
    answers(
        "clock x[2]; bool on[2] = {true, false};
         process P() {
             state a { forall (i : int[0, 1]) on[i] imply x[i] <= 3 + i }, b; urgent b; init a;
             trans a -> a { guard x[0] > 1 || !on[0]; assign on[0] = false, on[1] = true; },
                   a -> b { guard on[1] ? x[1] > 3 : x[0] < 1; };
         }
         system P;",
        &[
            ("sup{on[0]}: x[0]", "<=3"),
            ("sup: x[0]", "<=4"),
            ("E<> P.b && x[0] >= 1 && x[0] <= 3", "false"),
        ],
    );
}

#[test]
fn a_meta_variable_keeps_its_value() {
    answers(
        "meta int table[2]; int n;
         process P() { state a, b, c; init a; trans a -> b { assign table[1] = 4; }, b -> c { assign n = table[1]; }; }
         system P;",
        &[("A[] P.c imply n == 4", "true")],
    );
}

#[test]
fn the_spellings_of_version_3_are_read() {
    answers(
        "const LIMIT 3, STEP LIMIT - 1; int n; clock x;
         process P(int counter; const a, b) {
             state s { x =< LIMIT }, t; init s;
             trans s -> t { guard x => a, x <= b; assign counter := STEP, x := 0; }, -> s { guard x == 9; };
         }
         Q := P(n, 1, 2);
         system Q;",
        &[("E<> Q.t && n == 2", "true")],
    );
}

#[test]
fn a_branchpoint_is_a_free_choice() {
    answers(
        "int n, m;
         process P() {
             state a { ; 2 : 3 }, b; branchpoint split; init a;
             trans a -u-> split { select i : int[1, 2]; assign n = i; },
                   split -> b { assign n += 10 * i; probability 1; }, split -> b { probability 0; },
                   split -> b { select n : int[3, 4]; assign m = n; };
         }
         system P;
         progress { n; }
         gantt { P : P.a -> 1; }",
        &[
            ("E<> n == 22", "true"),
            ("E<> n == 1 && m == 4", "true"),
            ("E<> P.b && n == 1", "true"),
            ("E<> n == 21", "false"),
        ],
    );
}

#[test]
fn a_select_of_a_thousand_values_is_one_edge() {
    answers(
        "typedef int[0, 999] value; chan c[value]; int got = -1;
         process S() { state a, b; init a; trans a -> b { select v : value; guard v % 7 == 3; sync c[v]!; }; }
         process R() { state a, b; init a; trans a -> b { select v : value; sync c[v]?; assign got = v; }; }
         system S, R;",
        &[("E<> got == 997", "true")],
    );
}

#[test]
fn a_broadcast_to_fifty_timed_receivers_has_few_successors() {
    let model = "broadcast chan b; int heard;
         process S() { state a, sent; init a; trans a -> sent { sync b!; }; }
         process R(const int[1, 50] id) { clock x; state a, b; init a;
             trans a -> b { guard x >= id; sync b?; assign heard++; }, b -> b { guard false; assign x = 0; }; }
         system S, R;";
    let run = uta_with_input(&["reach"], model);
    assert_eq!(run.key("DISCRETE_STATES"), "52", "{run:#?}");
}

#[test]
fn a_bound_in_a_plain_int_counts_with_the_values_that_it_takes() {
    let model = "clock x, y; int gap = 10, cost = 1, round; const int COST[3] = {1, 2, 400};
         process P() { state a { x <= 500 }; init a;
             trans a -> a { guard x - y < gap; assign gap = 5000; },
                   a -> a { guard round < 2; assign cost = COST[++round]; },
                   a -> a { guard y <= round; assign x = cost; }; }
         process Q() { state a; init a; }
         system P, Q;";
    let run = uta_with_input(&["gmap"], model);
    assert_eq!(run.key("FINITE"), "true");
    let diagonals = run.stdout.matches("x-y<").count();
    assert!(
        run.stdout.contains("x-y<5000") && diagonals == 2,
        "{run:#?}"
    );
    assert!(!run.stdout.contains("32767"), "{run:#?}");
}

#[test]
fn a_range_may_be_empty_or_lack_zero() {
    answers(
        "typedef int[1, 0] none; int[1, 3] late; int rounds;
         void count() { for (i : none) rounds++; }
         process Ghost(const none id) { state a; init a; }
         process P() { state a, b, c; init a;
                       trans a -> b { assign count(), late = 2; }, a -> c { select i : none; }; }
         system Ghost, P;",
        &[
            ("A[] rounds == 0 && !P.c && late == (P.a ? 0 : 2)", "true"),
            (
                "A[] (forall (i : none) Ghost(i).a) && not exists (i : none) true",
                "true",
            ),
        ],
    );
}

#[test]
fn strings_can_be_compared() {
    computes(
        r#"const string KEY = "open"; bool right, wrong;
           bool fits(const string &word) { return word == KEY; }"#,
        r#"right = fits("open"), wrong = fits("shut")"#,
        "right && !wrong",
    );
}

#[test]
fn code_may_run_around_every_step() {
    answers(
        "chan c; int n, log, limit; clock x;
         before_update { log = 1 } after_update { log = log * 10 + 4, limit = 5 }
         process S() { state a, b { x <= limit }; init a; trans a -> b { sync c!; assign log = log * 10 + 2; }; }
         process R() { state a, b; init a; trans a -> b { sync c?; assign log = log * 10 + 3; }; }
         system R, S;",
        &[("A[] S.b imply log == 1234", "true"), ("sup{S.b}: x", "<=5")],
    );
}

#[test]
fn a_channel_may_carry_values() {
    answers(
        "chan(int, bool[2]) post[2]; const bool FLAGS[2] = {false, true}; int got, seen;
         process S() { state a, b; init a; trans a -> b { sync post[1](7, FLAGS)!; }; }
         process R() { state a, b; init a; trans a -> b { sync post[1](got, meta flags)?; assign seen = got + flags[1]; }; }
         system S, R;",
        &[("E<> got == 7 && seen == 8", "true")],
    );
}

#[test]
fn a_channel_without_a_direction_joins_all_that_list_it() {
    answers(
        "chan all, own; int order; clock x;
         process P(const int[1, 3] id) {
             state a, b, c; init a;
             trans a -> b { guard x >= id; sync all; assign order = order * 10 + id; }, b -> c { sync own; };
         }
         system P;
         IO P { all }",
        &[("A[] order == 0 || order == 123", "true"), ("inf{P(1).b}: x", ">=3"), ("E<> P(1).c && P(2).b", "true")],
    );
}

#[test]
fn a_process_without_an_io_line_joins_nothing() {
    answers(
        "chan c; process T() { state a, b; init a; trans a -> b { sync c; }; }
         P = T(); Q = T(); system P, Q; IO P { c }",
        &[("E<> P.b", "true"), ("E<> Q.b", "false")],
    );
}

#[test]
fn a_function_may_reset_any_subset_of_many_clocks() {
    let model = "typedef int[0, 15] id; clock c[id], t; bool due[id]; int[0, 3] round;
         void restart() { for (i : id) if (due[i]) c[i] = 0; }
         process P() { state a { t <= 1 }; init a;
             trans a -> a { guard t == 1 && round < 3; assign due[round++] = true, restart(), t = 0; }; }
         process Q() { state a, b, never; init a;
             trans a -> b { guard c[5] - c[1] >= 3; }, never -> a { select i : id; assign due[i] = true; }; }
         system P, Q;";
    answers(
        model,
        &[
            ("E<> Q.b", "true"),
            ("E<> Q.b && round < 3", "false"),
            ("sup: c[0]", "<=1"),
        ],
    );
    let map = uta_with_input(&["gmap"], model);
    assert_eq!(map.key("SCOPE"), "per-process", "{map:#?}");
}
