//! Symmetries of real size, which must be confirmed within the limits.

use super::support::*;

pub fn fischer(n: u32) -> String {
    format!(
        "typedef int[1,{n}] id_t; int lock;
        process P(const id_t id) {{ clock x; state idle, claim {{x<=2}}, wait, cs; init idle; trans
            idle -> claim {{ guard lock==0; assign x=0; }}, claim -> wait {{ assign x=0, lock=id; }},
            wait -> claim {{ guard lock==0; assign x=0; }}, wait -> cs {{ guard x>2 && lock==id; }},
            cs -> idle {{ assign lock=0; }}; }}
        system P;"
    )
}

/// Its queue is padded with 0, so the trains from 1 on are alike.
pub fn train_gate(n: u32, integer: &str) -> String {
    format!(
        "const int N = {n}; typedef int[0,N-1] id_t; chan near[N], halt[N], gone[N]; urgent chan go[N];
        process T(const id_t id) {{ clock x; state far, coming {{x<=20}}, halted, on {{x<=5}}; init far; trans
            far -> coming {{ sync near[id]!; assign x=0; }}, coming -> on {{ guard x>=10; assign x=0; }},
            coming -> halted {{ guard x<=10; sync halt[id]?; }},
            halted -> on {{ sync go[id]?; assign x=0; }}, on -> far {{ guard x>=3; sync gone[id]!; }}; }}
        process G() {{ {integer} q[N+1], n;
            void add(id_t e) {{ q[n++] = e; }}
            void drop() {{ int i = 0; n -= 1; while (i < n) {{ q[i] = q[i+1]; i++; }} q[i] = 0; }}
            id_t first() {{ return q[0]; }}
            id_t last() {{ return q[n-1]; }}
            state free, busy, halting; commit halting; init free; trans
            free -> busy {{ select e: id_t; guard n==0; sync near[e]?; assign add(e); }},
            free -> busy {{ guard n>0; sync go[first()]!; }},
            busy -> halting {{ select e: id_t; sync near[e]?; assign add(e); }},
            halting -> busy {{ sync halt[last()]!; }},
            busy -> free {{ select e: id_t; guard e==first(); sync gone[e]?; assign drop(); }}; }}
        system T, G;"
    )
}

/// The words for a member that has its number in each cell of an array.
pub fn queued(own: &str, array: &str, size: u32) -> String {
    (0..size).fold(own.to_owned(), |words, k| format!("{words} {array}[{k}]=#"))
}

/// The stations of `csmacd` from the third on, which the bus tells one after the other.
pub fn stations(case: &Case, n: u32) -> Symmetry {
    let mut contexts = ["free", "taken", "collision", "told1"]
        .map(|l| (l.to_owned(), None))
        .to_vec();
    contexts.extend((2..n).map(|k| (format!("told{k}"), Some(k - 2))));
    case.given(case.class("S# x#", 3..=n), "Bus", &contexts)
}

#[test]
fn the_generated_families_are_symmetric() {
    let queue = queued("T# x#", "queue", 20);
    for (family, n, words, labels) in [
        ("fischer", 30, "P# x# lock=#", "cs1,cs2"),
        ("diagonal-fischer", 10, "P# x# y# lock=#", "cs1,cs2"),
        ("train-gate", 20, &queue, "cross1,cross2"),
    ] {
        with(&generated(family, n), |case| {
            assert_eq!(case.confirm(&case.class(words, 3..=n), labels), Ok(()));
            assert_eq!(case.confirm(&case.class(words, 1..=2), labels), Ok(()));
            rejects(
                case.confirm(&case.class(words, 2..=n), labels),
                "the question",
            );
        });
    }
    with(&generated("csmacd", 30), |case| {
        assert_eq!(
            case.confirm(&stations(case, 30), "unaware1,sending2"),
            Ok(())
        );
        rejects(case.confirm(&case.class("S# x#", 3..=30), ""), "no image");
    });
}

#[test]
fn queries_may_range_over_all_members() {
    let sum: Vec<_> = (1..=30).map(|k| format!("P({k}).cs")).collect();
    with(&fischer(30), |case| {
        let symmetry = case.class("P(#) P(#).x lock=#", 1..=30);
        for asked in [
            "A[] forall (i: id_t) forall (j: id_t) P(i).cs && P(j).cs imply i == j",
            "A[] (sum (i: id_t) P(i).cs) <= 1",
            &format!("A[] {} <= 1", sum.join(" + ")),
            "A[] forall (i: id_t) P(i).claim imply P(i).x <= 2",
            "A[] lock > 0 && lock <= 30 imply not P(lock).idle",
            "E<> deadlock || exists (i: id_t) P(i).cs && lock != i",
            "sup{lock == 0}: sum (i: id_t) P(i).wait",
            "sup{lock > 0 && lock <= 30}: P(lock).x",
            "lock != 0 --> exists (i: id_t) P(i).cs",
        ] {
            assert_eq!(case.confirm(&symmetry, asked), Ok(()), "{asked}");
        }
    });
}

#[test]
fn functions_may_keep_a_queue_of_identities() {
    for integer in ["int[0,N]", "int"] {
        with(&train_gate(20, integer), |case| {
            let words = queued("T(#) T(#).x", "G.q", 21);
            assert_eq!(
                case.confirm(&case.class(&words, 1..20), "A[] not deadlock"),
                Ok(())
            );
            rejects(case.confirm(&case.class(&words, 0..20), ""), "no image");
        });
    }
}

#[test]
fn a_broadcast_may_reach_all_members() {
    let text = "typedef int[0,29] id_t; broadcast chan c; int n; bool up[id_t]; int[0,9] age[id_t];
        clock t[id_t]; id_t turn;
        bool all() { for (i: id_t) if (!up[i]) return false; return true; }
        int count() { int i, k = 0; for (i = 0; i < 30; i++) if (up[i]) k++; return k; }
        process P(const id_t id) { state a, b; init a; trans
            a -> b { guard t[id] > 1; sync c?; assign n++, up[id] = true, t[id] = 0; },
            b -> a { guard count() > 3 && !all(); sync c!; assign turn = id, age[id]++; },
            b -> b { guard forall (i: id_t) age[i] <= age[turn] && t[i] < 9; assign up[turn] = 0; }; }
        system P;";
    with(text, |case| {
        let symmetry = case.class("P(#) up[#] age[#] t[#] turn=#", 0..30);
        assert_eq!(case.confirm(&symmetry, "A[] n <= 30"), Ok(()));
    });
}

#[test]
fn a_counter_in_the_context_may_choose_the_member() {
    let text = "const int N = 12; typedef int[0,N-1] id_t; int j; chan tell[N]; bool told[N];
        process Bus() { state idle, busy; commit busy; init idle; trans idle -> busy { },
            busy -> busy { guard j < N-1; sync tell[j]!; assign told[j] = true, j++; },
            busy -> idle { guard j == N-1; sync tell[j]!; assign j = 0; }; }
        process S(id_t id) { clock x; state a; init a; trans a -> a { sync tell[id]?; assign x = 0; }; }
        system Bus, S;";
    let confirm = |text: &str| {
        with(text, |case| {
            let (parts, ids): (Vec<_>, Vec<_>) = (0..12)
                .map(|k| (format!("S({k}).id"), k.to_string()))
                .unzip();
            let (parts, ids) = (format!("Bus j {}", parts.join(" ")), ids.join(" "));
            let mut contexts = vec![(format!("idle 0 {ids}"), None)];
            contexts.extend((0..12).map(|j| (format!("busy {j} {ids}"), Some(j))));
            let class = case.class("S(#) S(#).x told[#]", 0..12);
            case.confirm(&case.given(class, &parts, &contexts), "")
        })
    };
    assert_eq!(confirm(text), Ok(()));
    // The receiver runs after `j++`, and an invariant is read after it.
    rejects(
        confirm(&changed(text, "x = 0", "x = 0, told[j] = false")),
        "no image",
    );
    rejects(
        confirm(&changed(text, "state a;", "state a { j != id || x < 3 };")),
        "differs",
    );
}
