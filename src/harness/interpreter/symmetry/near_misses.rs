//! Models, questions and members that just fail to make a symmetry.

use super::models::fischer;
use super::support::*;

#[test]
fn one_change_to_one_process_is_found() {
    let text = generated("fischer", 5);
    for (old, new, why) in [
        ("x4>10", "x4>11", "has no image"),
        ("x4>10", "x4>=10", "has no image"),
        ("x4<=10", "x4<=9", "differs from its image"),
        ("x4=0; lock=4", "x4=1; lock=4", "has no image"),
        ("x4=0; lock=4", "x4=0; lock=5", "has no image"),
        ("x4=0; lock=4", "x3=0; lock=4", "has no image"),
        ("lock==4", "lock>=4", "has no image"),
        ("P4:wait{}", "P4:wait{urgent:}", "differs from its image"),
        ("P4:wait{}", "P4:wait{committed:}", "differs from its image"),
        (
            "edge:P4:critical:idle",
            "edge:P4:critical:wait",
            "has no image",
        ),
        (
            "process:P5",
            "edge:P4:idle:idle:step{}\nprocess:P5",
            "P4:idle:idle",
        ),
        ("x1>10 && lock==1", "x1>10 && lock<4", "P1:wait:critical"),
        ("x1>10 && lock==1", "x5>10 && lock==1", "P1:wait:critical"),
        ("lock=0}", "lock=0/(lock-4)}", "P1:critical:idle"),
    ] {
        let confirm = |case: &Case| case.confirm(&case.class("P# x# lock=#", 2..=5), "");
        rejects(with(&changed(&text, old, new), confirm), why);
    }
}

#[test]
fn a_question_may_not_tell_members_apart() {
    with(&fischer(3), |case| {
        let symmetry = case.class("P(#) P(#).x lock=#", 1..=3);
        for asked in [
            "P(3).cs",
            "E<> P(1).cs && P(2).cs",
            "E<> lock < 2",
            "E<> P(2).x > 1",
            "E<> exists (i: id_t) P(i).cs && P(i).x > i",
            "E<> exists (i: int[1,2]) P(i).cs",
            "A[] forall (i: id_t) forall (j: id_t) i < j && P(i).cs imply !P(j).wait",
            "A[] 0 * (1 / (lock - 2)) == 0",
            // Whether the fault is met depends on the order of the members.
            "A[] forall (i: id_t) P(i).x >= 0 && (P(i).idle || 1 / P(i).cs == 0)",
            "sup: lock",
            "sup: P(1).x",
            "inf{P(1).cs}: 1",
            "lock == 0 --> P(1).cs",
            "P(1).cs --> lock == 0",
            "E[] lock != 3",
        ] {
            rejects(case.confirm(&symmetry, asked), "what the question asks");
        }
    });
}

#[test]
fn the_order_of_a_sync_line_counts_unless_the_edges_commute() {
    let confirm = |statement: &str, syncs: &str| {
        let mut text = "system:s\nevent:e\nint:1:0:9:0:n\nint:1:0:2:0:id\n".to_owned();
        for k in 1..=2 {
            text += &format!("process:P#\nclock:1:x#\nlocation:P#:a{{initial:}}\nedge:P#:a:a:e{{do: {statement}}}\n")
                .replace('#', &k.to_string());
        }
        text += "process:Q\nlocation:Q:a{initial:}\nedge:Q:a:a:e{do: n=2*n}\n";
        with(&(text + syncs), |case| {
            case.confirm(&case.class("P# x# id=#", 1..=2), "")
        })
    };
    let (pairs, all) = ("sync:P1@e:Q@e\nsync:Q@e:P2@e", "sync:Q@e:P1@e?:P2@e?");
    for (statement, syncs) in [
        ("x#=0; id=#", pairs),
        ("x#=0; n=n+1", all),
        ("x#=x#-1", all),
    ] {
        assert_eq!(confirm(statement, syncs), Ok(()), "{statement}");
    }
    rejects(confirm("n=n+1", pairs), "change their order");
    rejects(confirm("id=#", all), "change their order");
    // A fault in the second is hidden where the first makes a clock negative.
    rejects(confirm("n=n+1; x#=x#-1; n=n+1", all), "change their order");
    rejects(confirm("x#=0", "sync:Q@e:P1@e?:P2@e"), "has no image");
    rejects(confirm("x#=0", "sync:Q@e:P1@e"), "has no image");
}

#[test]
fn an_edge_of_a_weak_party_counts_even_if_its_guard_is_false() {
    let text = "system:s\nevent:e\nevent:f\nprocess:P1\nlocation:P1:a{initial:}\nprocess:P2\n\
        location:P2:a{initial:}\nprocess:Q\nlocation:Q:a{initial:}\nedge:Q:a:a:e{}\n\
        edge:P1:a:a:e{provided: 0==1}\nsync:Q@e:P1@e?:P2@e?";
    let confirm = |text: &str| with(text, |case| case.confirm(&case.class("P#", 1..=2), ""));
    rejects(confirm(text), "P1:a:a:e has no image");
    assert_eq!(confirm(&changed(text, "P1:a:a:e", "P1:a:a:f")), Ok(()));
}

#[test]
fn channels_must_be_alike() {
    let text = "chan c0, c1; broadcast chan all; int[0,1] id; int n;
        process P(const int k, chan &c) { state a; init a; trans
            a -> a { sync c!; assign id = k; }, a -> a { sync all?; assign n++; }; }
        process Q() { state a; init a; trans a -> a { guard id == 0; sync c0?; },
            a -> a { guard id == 1; sync c1?; }, a -> a { sync all!; }; }
        P0 = P(0, c0); P1 = P(1, c1); system Q < P0, P1;";
    let confirm = |text: &str| with(text, |case| case.confirm(&case.class("P# id=#", 0..2), ""));
    assert_eq!(confirm(text), Ok(()));
    assert_eq!(
        confirm(&changed(
            text,
            "int n;",
            "int n; chan priority all < c0, c1;"
        )),
        Ok(())
    );
    for (old, new, why) in [
        ("int n;", "int n; chan priority c0 < c1;", "synchronisation"),
        ("P0, P1;", "P0 < P1;", "differs from its image"),
        ("chan c0, c1;", "chan c0; urgent chan c1;", "has no image"),
        (
            "chan c0, c1;",
            "chan c0; broadcast chan c1;",
            "has no image",
        ),
        ("P(1, c1)", "P(1, c0)", "has no image"),
        ("sync c1?", "sync c1!", "has no image"),
        ("n++", "id = k", "change their order"),
        (
            "int n;",
            "int n; after_update { id = 0 }",
            "runs in every step",
        ),
        (
            "int n;",
            "int n; before_update { n = id }",
            "runs in every step",
        ),
        (
            "system Q < P0, P1;",
            "process R() { state a; init a; trans a -> a { sync all; }; } system R, P0, P1;",
            "neither",
        ),
    ] {
        rejects(confirm(&changed(text, old, new)), why);
    }
}

#[test]
fn a_faulty_index_reaches_its_whole_array() {
    let text = "chan c[2], d[2]; int[0,2] n;
        process P(const int k, chan &own) { state a; init a; trans a -> a { sync own?; }; }
        process Q() { state a; init a; trans a -> a { guard n == 2; sync c[n]!; }; }
        P0 = P(0, c[0]); P1 = P(1, c[1]); system Q, P0, P1;";
    let confirm = |text: &str| with(text, |case| case.confirm(&case.class("P#", 0..2), ""));
    assert_eq!(confirm(text), Ok(()));
    rejects(
        confirm(&changed(text, "1, c[1]", "1, d[1]")),
        "has no image",
    );
}

#[test]
fn what_cannot_be_worked_out_is_not_confirmed() {
    let confirm = |guard: &str| {
        let text = format!(
            "int[0,1000000000] n; int spin() {{ int[0,1000000000] k = 0; while (k < 600000) k++; return k; }}
            int bump() {{ return n++; }}
            process P(const int[0,1] k) {{ state a; init a; trans a -> a {{ guard {guard}; }}; }} system P;"
        );
        with(&text, |case| case.confirm(&case.class("P(#)", 0..2), ""))
    };
    rejects(confirm("bump() > 0"), "side effect");
    rejects(
        confirm("forall (i: int[0,999]) forall (j: int[0,999]) 1"),
        "500,000 steps",
    );
    rejects(confirm("forall (i: int[0,999999]) 1"), "too many values");
}

#[test]
fn members_and_contexts_must_be_well_formed() {
    let text = generated("fischer", 3)
        + "int:1:0:1:0:a\nint:1:0:2:0:b\nprocess:Q\nlocation:Q:a{initial:}\n";
    with(&text, |case| {
        let good = case.class("P# x# lock=#", 1..=3);
        let confirm = |change: &dyn Fn(&mut Symmetry)| {
            let mut symmetry = good.clone();
            change(&mut symmetry);
            case.confirm(&symmetry, "")
        };
        assert_eq!(confirm(&|_| ()), Ok(()));
        for (first, second, why) in [
            ("P1 x1", "P1 x2", "listed twice"),
            ("P1 x1", "P2 x1", "listed twice"),
            ("lock=1", "lock=1", "listed twice"),
            ("P1 x1", "P2", "differ in shape"),
            ("P1", "Q", "differ in shape"),
            ("a", "b", "differ in shape"),
            ("lock=1", "b=1", "differ in shape"),
            ("lock=1", "lock=4", "out of range"),
        ] {
            let members = vec![case.member(first), case.member(second)];
            rejects(confirm(&|s| s.classes = vec![members.clone()]), why);
        }
        rejects(
            confirm(&|s| s.classes.push(vec![case.member("lock")])),
            "holds an identity",
        );
        rejects(confirm(&|s| s.classes[0][0].clocks = vec![0]), "clock");
        rejects(confirm(&|s| s.classes[0][0].clocks = vec![4]), "clock");
        rejects(
            confirm(&|s| s.classes[0][0].processes = vec![9]),
            "number 9",
        );
        rejects(
            confirm(&|s| s.context.processes = vec![0]),
            "changes the context",
        );
        rejects(
            confirm(&|s| s.context.variables = vec![0]),
            "changes the context",
        );
        rejects(confirm(&|s| s.context.variables = vec![1]), "wrong length");
        rejects(confirm(&|s| s.contexts[0].blocks.push(0)), "wrong length");
        rejects(
            confirm(&|s| s.contexts.push(s.contexts[0].clone())),
            "listed twice",
        );
        let divide = |s: &mut Symmetry| {
            let last = s.classes[0].split_off(2);
            s.classes.push(last);
        };
        rejects(confirm(&divide), "two classes");
        for images in [&[0, 1][..], &[0, 1, 1], &[0, 1, 3]] {
            rejects(
                confirm(&|s| _ = s.permutation(images.to_vec())),
                "not one within",
            );
        }
        let mut names = case.names.clone();
        names.locations[1].pop();
        rejects(Case { names, ..*case }.confirm(&good, ""), "not all listed");
        let mut names = case.names.clone();
        names.locations[1].swap(0, 2);
        rejects(Case { names, ..*case }.confirm(&good, ""), "has no image");
    });
}
