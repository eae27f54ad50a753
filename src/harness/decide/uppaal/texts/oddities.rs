//! Doubles, strings, values on channels and other rare forms, each with an answer that it must give.

use crate::harness::decide::uppaal::bare;
use crate::harness::generate::inquiry::Ask;
use crate::harness::generate::uppaal::{UppaalCase, Writing};
use crate::harness::{Choices, Coverage, Disagreement};
use crate::{Model, Options};

/// Pieces of a model, and a query that holds of it.
#[rustfmt::skip]
const ODDITIES: &[(&str, &str)] = &[
    ("assign d = d * 2.5 + M_PI, d += -sqrt(d), d++, h = 0, n = 1;", "E<> P.q && n == 1"),
    ("double e = 0.5, es[2] = {1, 2}; const double E = 1.0; @ assign e = b ? es[0] : abs(E), n = 1;", "E<> n == 1"),
    ("assign d = x * 2, d = fabs(-a[0] * (b ? r.f : 1) * x), n = 1;", "E<> n == 1"),
    ("double f(double p, double &o) { double l = p; n++; return l; } @ assign f(0.5, d);", "E<> n == 1"),
    ("struct { double e; int i; } v = {0.5, 1}, w, k = v; @ assign w = v;", "E<> w.i + k.i == 2"),
    ("process S(double e, double &o) { state s; init s; } @ Q = S(0.5, d); @ system Q;", "E<> Q.s"),
    ("int f() { return d; }", "E<> P.q"),
    ("p { h' == 0 && x <= 1 }", "A[] P.p imply x <= 1"),
    ("void __ON_BEGIN__() { } void f() { return set(n); } @ assign f();", "E<> n == 1"),
    ("string s = \"a\"; @ guard s == \"a\" && s != \"b\";", "E<> P.q"),
    ("chan(int, bool) k; process S() { state s; init s; trans s -> s { sync k(3, 1)!; }; } @ sync k(n, meta o)?; assign b = o; @ system S, P;", "A[] P.q imply n == 3 && b"),
    ("process S() { state s, t; branchpoint w; init s; trans s -> w { assign n = 1; }, w -> t { select n : T; assign m = n + 2; }; } @ system S;", "A[] S.t imply n == 1 && m >= 2"),
    ("clock v = 0; @ assign n = x = 2;", "A[] P.q imply n == 2 && x >= 2"),
    ("assign (b ? x : y) = 2;", "E<> P.q && y - x == 2"),
    ("int v[20]; void f() { set(v[0]); set(v[1]); set(v[2]); set(v[3]); set(v[4]); set(v[5]); set(v[6]); set(v[7]); set(v[8]); set(v[9]); set(v[10]); set(v[11]); set(v[12]); set(v[13]); set(v[14]); set(v[15]); set(v[16]); set(v[17]); set(v[0]); } @ assign f();", "E<> (sum (i : int[0,19]) v[i]) == 18"),
    ("guard forall (i : int[0,32]) x >= i;", "A[] P.q imply x >= 32"),
    ("guard (sum (i : int[0,32]) sum (j : int[0,i]) 1) == 561;", "E<> P.q"),
    ("guard n == 0;", "A[] forall (i : T) i == 0 || R(i - 1).r"),
    ("guard n == 0;", "A[] forall (i : T) i > 0 ? R(i - 1).r : R(i).r"),
    ("int v = n + 1, w[2] = a; process S(int p, int o[2]) { state s; init s; } @ Q = S(v, w); @ system Q;", "A[] Q.p == 1 && Q.o[1] == 0"),
    ("clock v[12]; void f() { for (i : int[0,11]) if (n >> i & 1) v[i] = 0; } @ select i : T; guard v[1] >= 1; assign n = n * 77 + i; }, q -> p { guard n < 2; assign n = n * 4095, f(), n = 2;", "E<> P.p && n == 2"),
    ("int v; @ guard x >= 1 && y <= v; assign v = 1; }, p -> p { guard v < 200; assign v += 70;", "E<> P.q"),
    ("chan priority c < default; @ select i : int[0,4096]; guard i != 7 || x >= 1;", "E<> P.q"),
    ("guard m != 0; assign x = -m;", "A[] P.p"),
    ("int f(double p, int o) { double l; return o; } @ assign n = f(d, one()), d = 2 * x + fabs(1);", "E<> n == 1"),
    ("typedef struct { double e; int i; } U; U f() { U l; l.i = 2; return l; } @ assign n = f().i;", "E<> n == 2"),
    ("const bool B[2] = {0, 1}; @ guard (x < 1) == B[b] && (y < 2) == (m > 0 ? 0 : 1) && (y < 3) == true;", "A[] P.q imply x >= 1"),
    ("int f() { int i; do { i++; if (i < 3) continue; } while (i <= m); return i; } @ assign n = f();", "E<> n == 1"),
    ("int f(int p, int o) { return p * 10 + o; } @ assign n = f(m + 1, f(m + 2, 3));", "E<> n == 33"),
    ("int v; process S() { state s, t; init s; trans s -> t { sync c!; assign v = 5; }; } @ guard v == 0; sync c?; assign n = v, x = v; }, q -> p { guard y <= n; @ system S, P;", "E<> P.q && n == 5"),
    ("assign z[1] = 4, z[0] = 0, x = n++ + z[n];", "A[] P.q imply x >= 4"),
];

pub(super) fn check(choices: &mut Choices, coverage: &mut Coverage) -> Result<(), Disagreement> {
    let (pieces, query) = choices.pick(ODDITIES);
    let text = super::model(pieces).0;
    let fail = |why: &dyn std::fmt::Display| {
        Disagreement::new("oddities", format!("{query}: {why}")).on(&text)
    };
    let model = Model::parse(&text).map_err(|error| fail(&error))?;
    let checked = model
        .check(&[query], &Options::new())
        .map_err(|error| fail(&error))?;
    if !matches!(&checked.answers[..], [Ok(answer)] if answer.holds() == Some(true)) {
        return Err(fail(&"it does not hold"));
    }
    let tree = model.query_tree(query).map_err(|error| fail(&error))?;
    let case = UppaalCase {
        document: bare(
            &model
                .uppaal
                .as_ref()
                .expect("it is in that format")
                .document,
        ),
        asks: vec![Ask::Query(tree, query.to_owned())],
        searches: false,
        non_zeno: false,
        clock_bound: None,
        writing: Writing::Saved(text.clone()),
        encoding: Default::default(),
        plan: choices.word(),
    };
    case.check(coverage)
}
