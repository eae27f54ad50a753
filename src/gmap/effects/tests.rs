//! Intervals against the values that they stand for, and the effects of statements and guards.

use super::interval::{ANY, Interval};
use super::*;
use crate::clock::Assignment;
use crate::gmap::tests::{machine, model, show};

const DATA: [&str; 4] = [
    "clock:3:c",
    "int:1:0:2:0:n",
    "int:1:-1:1:0:m",
    "int:2:4:5:4:v",
];

fn intervals() -> impl Iterator<Item = Interval> + Clone {
    (-3..=3).flat_map(|least| (least..=3).map(move |greatest| Interval(least, greatest)))
}

#[test]
fn an_operator_on_intervals_gives_the_hull_of_its_results() {
    use Relation::*;
    let arithmetic = [
        Operator::Add,
        Operator::Sub,
        Operator::Mul,
        Operator::Div,
        Operator::Rem,
    ];
    let tests = [Lt, Le, Eq, Ge, Gt].map(Operator::Compare);
    for operator in arithmetic.into_iter().chain(tests).chain([Operator::Ne]) {
        for (a, b) in intervals().flat_map(|a| intervals().map(move |b| (a, b))) {
            let value =
                |a, b| constant_value(&Expr::binary(operator, Expr::Const(a), Expr::Const(b)));
            let values = (a.0..=a.1).flat_map(|a| (b.0..=b.1).filter_map(move |b| value(a, b)));
            let Some(exact) = values.clone().min().zip(values.max()) else {
                continue;
            };
            let Interval(least, greatest) = Interval::apply(operator, a, b);
            let case = format!("{:?} {operator:?} {:?}", a.0..=a.1, b.0..=b.1);
            assert!(least <= exact.0 && exact.1 <= greatest, "{case}");
            let may_be_loose = match operator {
                Operator::Div => (b.0..=b.1).contains(&0),
                Operator::Rem => a.0 < a.1 || b.0 < b.1,
                _ => false,
            };
            assert!(may_be_loose || (least, greatest) == exact, "{case}");
        }
    }
}

#[test]
fn intervals_saturate_and_remainders_stay_small() {
    for operator in [Operator::Add, Operator::Sub, Operator::Mul, Operator::Div] {
        assert!(Interval::apply(operator, ANY, ANY) == ANY);
    }
    assert!(Interval::apply(Operator::Rem, ANY, Interval(-3, 2)) == Interval(-3, 3));
    assert!(Interval::apply(Operator::Rem, Interval(2, 2), Interval(0, 0)) == Interval(0, 0));
}

fn with_edge<T>(edge: &str, more: &str, look: impl Fn(&Machine, &EdgeEffect) -> T) -> Option<T> {
    let edge = format!("P a a | {edge}");
    let model = model(&[&DATA[..], &[more, &edge]].concat());
    let machine = machine(&model);
    Effects::of(&machine).map(|effects| look(&machine, &effects.edges[0]))
}

/// The updates that `statements` may amount to, with `/` between them.
fn updates(statements: &str) -> String {
    let listed = with_edge(&format!("| {statements}"), "P a", |machine, effect| {
        let names = machine.network.clock_names();
        let assignment = |a: &Assignment| match a.source.is_zero() {
            true => format!("{}={}", names[a.clock], a.offset),
            false => format!("{}={}{:+}", names[a.clock], names[a.source], a.offset),
        };
        let update = |up: &Update| {
            up.assignments()
                .iter()
                .map(assignment)
                .collect::<Vec<_>>()
                .join(" ")
        };
        effect
            .updates
            .iter()
            .map(update)
            .collect::<Vec<_>>()
            .join("/")
    });
    listed.unwrap_or_else(|| "too many".to_owned())
}

#[test]
fn a_term_ranges_over_its_variables() {
    for (statements, expected) in [
        ("n=1", ""),
        ("x=n", "x=0/x=1/x=2"),
        ("x=y-n", "x=y-2/x=y-1/x=y+0"),
        ("x=v[n]", "x=4/x=5"),
        ("n=1; x=v[0]", "x=4/x=5"),
        ("x=(if n then 1 else 2)", "x=1/x=2"),
        ("c[m]=0", "c[0]=0/c[1]=0"),
        ("c[n+1]=0", "c[1]=0/c[2]=0"),
        ("x=c[n*9+2]", "x=c[2]+0"),
        ("x=n+999999999999", "x=999999999999/x=1000000000000"),
        ("x=y-(n+1000000000000)", "x=y-1000000000000"),
    ] {
        assert_eq!(updates(statements), expected, "{statements}");
    }
}

#[test]
fn a_branch_counts_if_its_test_allows_it() {
    for (test, expected) in [
        ("n", "x=1/x=2"),
        ("n+1", "x=1"),
        ("n-3", "x=1"),
        ("n>2", "x=2"),
        ("!(n>2)", "x=1"),
        ("!(n<3)", "x=2"),
        ("n<3 && m<2", "x=1"),
        ("n<3 && m<1", "x=1/x=2"),
        ("n<1 && m<2", "x=1/x=2"),
        ("n<1 && m>1", "x=2"),
        ("m>1 && n<3", "x=2"),
    ] {
        let statements = format!("if {test} then x=1 else x=2 end");
        assert_eq!(updates(&statements), expected, "{test}");
    }
    assert_eq!(updates("if n then x=1 end"), "/x=1");
    assert_eq!(updates("if n then nop else x=1 end"), "/x=1");
}

#[test]
fn locals_are_followed_through_branches_and_loops() {
    for (statements, expected) in [
        ("local i=3; local j=5; x=i; y=j", "x=3 y=5"),
        ("local i=3; n=0; x=i", "x=3"),
        ("local i=3; i=7; x=i", "x=7"),
        ("local i=9; local a[3]; a[2]=4; x=a[2]; y=a[1]", "x=4 y=0"),
        ("local a[2]; a[m]=1; x=a[0]", "x=0/x=1"),
        ("local a[2]; a[1]=2; x=a[n]", "x=0/x=2"),
        ("local i=3; if n then i=4 end; x=i", "x=3/x=4"),
        ("local i=3; if n then i=4; y=0 end; x=i", "x=3/y=0 x=4"),
        (
            "local i; while i<3 do c[i]=i; i=i+1 end",
            "c[0]=0 c[1]=1 c[2]=2",
        ),
        ("local i; while i<n do x=x+1; i=i+1 end", "/x=x+1/x=x+2"),
        (
            "local i; while i<n do i=i+1 end; c[i]=0",
            "c[0]=0/c[1]=0/c[2]=0",
        ),
        ("if n<2 then x=n end", "/x=0/x=1"),
        ("n=1; x=n", "x=1"),
        ("while n<2 do n=n+1 end; x=1", "x=1"),
        ("while n<2 do n=n+1; x=x+1 end", "/x=x+1/x=x+2"),
        ("while n<2 do x=x+1 end", "too many"),
    ] {
        assert_eq!(updates(statements), expected, "{statements}");
    }
}

#[test]
fn each_subtraction_asks_for_non_negativity() {
    let asked = with_edge("| x=x-1; y=x+1; x=x-m", "P a", |machine, effect| {
        show(machine, &effect.non_negative)
    });
    assert_eq!(asked.unwrap(), "1<=x 2<=x 1<=x");
}

#[test]
fn a_guard_has_possible_and_certain_atoms() {
    for (guard, possible, certain) in [
        ("x<1 && n==1", "x<1", "x<1"),
        ("y>1 && x==n", "1<y x<=2 2<=x", "1<y x<=2"),
        ("y<1 && x>n", "y<1 2<x", "y<1"),
        ("x-y<n", "x-y<0 x-y<1 x-y<2", ""),
        ("c[m]<4", "c[0]<4 c[1]<4", ""),
        ("x-c[m]<4", "x-c[0]<4 x-c[1]<4", ""),
        ("x<n+2000000000000", "", ""),
    ] {
        let found = with_edge(guard, "P a", |machine, effect| {
            [&effect.guard.possible, &effect.guard.certain].map(|atoms| show(machine, atoms))
        });
        assert_eq!(found.unwrap(), [possible, certain], "{guard}");
    }
}

#[test]
fn alternatives_are_limited() {
    for (edge, most) in [
        ("| x=k", 1024),
        ("| if n then x=k else y=k end", 512),
        ("x<1 && y<1 && x-y<k", 4096),
    ] {
        let fits = |values| with_edge(edge, &format!("int:1:1:{values}:1:k"), |_, _| ()).is_some();
        assert!(fits(most) && !fits(most + 1), "{edge}");
    }
    assert!(with_edge("", "P a | x-y<n*9999", |_, _| ()).is_some());
    assert!(
        with_edge(
            "",
            "P a | x-y<(n*3+m)*(n*99+m*9+v[0])*(v[1]+m*9)",
            |_, _| ()
        )
        .is_none()
    );
}

#[test]
fn work_is_limited_and_grows_with_the_locals() {
    // An instruction on 640 cells costs 11, and a round has two, and its test.
    let rounds = |count| {
        updates(&format!(
            "local a[639]; local i; while i<{count} do x=0; i=i+1 end"
        ))
    };
    assert_eq!(rounds(3000), "x=0");
    assert_eq!(rounds(3100), "too many");
}
