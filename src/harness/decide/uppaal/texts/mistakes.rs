//! What has no meaning is refused, at its line and for its reason, and never read as something near.

use crate::harness::{Choices, Coverage, Disagreement};
use crate::{Diagnostic, Error, Model};

/// Pieces of a model with `~` for any inequality, and a part of the message about the last one.
#[rustfmt::skip]
const MISTAKES: &[(&str, &str)] = &[
    ("int n;", "already declared"),
    ("int v = w;", "`w` is not declared"),
    ("int f() { return v; } int v;", "is not declared"),
    ("int f() { return f(); }", "calls itself"),
    ("int f(int p, int p) { return 0; }", "already declared"),
    ("int f() { int v; int v; return 0; }", "already declared"),
    ("n v;", "is not a type"),
    ("U v;", "`U` is not declared"),
    ("void v;", "can be `void`"),
    ("urgent int v;", "only `chan`"),
    ("hybrid int v;", "only `clock`"),
    ("struct { int f; int f; } v;", "already a field"),
    ("int v[0];", "at least 1"),
    ("int v[int[1,0]];", "needs indices"),
    ("int v[n];", "must be constant"),
    ("typedef clock U; int v[U];", "a range of integers, not a clock"),
    ("int[0, 1 + 2147483647] v;", "does not fit 32 bits"),
    ("int[0,1] v = 2;", "outside the range"),
    ("int v = 1 / 0;", "divides by zero"),
    ("int v = 1 << -1;", "negative number"),
    ("int v = a[2];", "uses index 2 of `a`"),
    ("int[0,1] f() { return 2; } int v = f();", "returns 2 from `f`"),
    ("int f() { } int v = f();", "without a `return`"),
    ("int f() { assert false; return 0; } int v = f();", "fails an `assert`"),
    ("int f() { int[0,1] l = 2; return l; } int v = f();", "assigns 2 to `l`"),
    ("int v = {1};", "not a list"),
    ("int v[2] = {1};", "expected 2 values"),
    ("int v[3] = a;", "of another shape"),
    ("int v[2] = r;", "expected an array, but this is a record"),
    ("int v[2] = 1;", "expected an array, but this is an integer"),
    ("const int v;", "needs a value"),
    ("const clock v = 0;", "cannot be constant"),
    ("clock v = 1;", "do not start at 0"),
    ("chan v = 1;", "has no value"),
    ("clock v[1996]; clock w;", "limited to 2000 clocks"),
    ("int v[100000];", "limited to 100000 integers"),
    ("int v[1001][1000];", "limited to 1000000 elements"),
    ("clock f() { }", "cannot return a clock"),
    ("int f() { return; }", "must return an integer"),
    ("bool f() { return; }", "must return a Boolean"),
    ("void f() { clock l; }", "cannot be declared in a function"),
    ("void f() { const int l; }", "needs a value"),
    ("void f() { break; }", "only stand in a loop"),
    ("void f(int p) { int l[p]; }", "must be constant"),
    ("void f(const int p) { p = 1; }", "can be assigned"),
    ("void f() { for (i : T) i++; }", "can be assigned"),
    ("void __ON_BEGIN__() { n = 1; }", "changing the state"),
    ("void f(bool &p) { } void g() { f(n); }", "expected a Boolean, but this is an integer"),
    ("chan priority n;", "expected channels"),
    ("chan priority c; chan priority u;", "only one `chan priority`"),
    ("chan priority c; chan priority default;", "only one `chan priority`"),
    ("chan priority c[0];", "expected an array"),
    ("before_update { x = 0 }", "before or after every update"),
    ("p { x < 0 }", "does not hold at the start"),
    ("p { x' == 0 }", "stopwatches"),
    ("p { x' == 2 }", "rates other than 1"),
    ("p { n' == 1 }", "expected a clock, but this is an integer"),
    ("p { n++ }", "must not change"),
    ("select i : clock;", "a range of integers"),
    ("select i : int[0,1024], j : int[0,1023];", "combinations of values"),
    ("select i : T, i : T;", "already declared"),
    ("guard x ~ 1 || y ~ 1;", "both sides of `||`"),
    ("guard x != 1;", "`!=` on a clock"),
    ("guard !(x ~ 1 && y ~ 2);", "both sides of `||`"),
    ("guard x + y ~ 1;", "cannot be added"),
    ("guard 2 * x ~ 1;", "expected an integer, but this is a clock"),
    ("guard x;", "expected a test, but this is a clock"),
    ("guard x ~ a;", "expected a clock or an integer"),
    ("guard (x ~ 1) + 1;", "a test of clocks"),
    ("guard (x ~ 1) == n;", "compared with another test"),
    ("guard (b ? x : y) ~ 1;", "of one array"),
    ("guard x' == 1;", "only stand in an invariant"),
    ("guard n = 1;", "must not change"),
    ("guard d ~ 1;", "doubles and hybrid clocks"),
    ("guard h ~ 1;", "doubles and hybrid clocks"),
    ("guard c;", "this is a channel"),
    ("guard set(n);", "no value"),
    ("guard T;", "is a type"),
    ("guard one;", "to be called with brackets"),
    ("guard R(0).r;", "only a query can look into"),
    ("guard n[0];", "expected an array, but this is an integer"),
    ("guard n.f;", "expected a record, but this is an integer"),
    ("guard r.k;", "has no field `k`"),
    ("guard a == r;", "expected an array, but this is a record"),
    ("guard z == z;", "cannot be copied or compared"),
    ("guard (b ? a : r) == a;", "expected an array, but this is a record"),
    ("guard n();", "is not a function"),
    ("guard a[0]();", "only a function can be called"),
    ("guard one(1);", "takes 0 arguments"),
    ("guard abs(1, 2);", "takes 1 argument,"),
    ("guard numOf(P);", "dynamic templates"),
    ("guard two();", "`two` is not declared"),
    ("Q = P(); int later; @ guard later;", "before this point"),
    ("struct { double e; } v; @ guard v == v;", "doubles and hybrid clocks"),
    ("sync n!;", "expected a channel, but this is an integer"),
    ("sync cs!;", "expected a channel, but this is an array"),
    ("sync 1!;", "expected a channel"),
    ("sync cs[n++]!;", "must not change"),
    ("guard x ~ 1; sync u!;", "urgent channel"),
    ("system P; IO P { u } @ sync u;", "urgent or broadcast channel without"),
    ("system P; IO P { c } @ sync c; }, p -> p { sync c!;", "expected `!` or `?`"),
    ("assign K = 1;", "can be assigned"),
    ("assign 1++;", "can be assigned"),
    ("assign (b ? n : K) = 1;", "can be assigned"),
    ("assign w = 1;", "`w` is not declared"),
    ("assign c = c;", "a channel cannot be assigned"),
    ("assign a += 1;", "expected an integer, but this is an array"),
    ("assign a = 1;", "expected an array"),
    ("assign n = x;", "this is a clock"),
    ("assign n = d;", "doubles and hybrid clocks"),
    ("assign x = y + z[0];", "cannot be added"),
    ("assign x = 1 - y;", "a clock can only be set"),
    ("assign x *= 2;", "a clock can only be set"),
    ("assign x += y;", "a clock can only be set"),
    ("assign set(1);", "expected a variable"),
    ("assign set(K);", "needs a variable"),
    ("assign set(a);", "expected an integer, but this is an array"),
    ("assign d = n++;", "no side effect"),
    ("assign d + n++;", "doubles and hybrid clocks"),
    ("assign d = w;", "`w` is not declared"),
    ("assign d = 2 * x + one();", "this is a clock"),
    ("double v[2]; @ assign v[n++] = 1;", "doubles and hybrid clocks"),
    ("system Q; @ Q = n();", "is not a template"),
    ("system Q; @ Q = R();", "takes 1 argument,"),
    ("system Q; @ Q = R(2);", "outside the range"),
    ("Q(int i) = R(i); @ system Q;", "needs an argument for `i`"),
    ("Q(const int[0,10000] i) = P(); @ system Q;", "limited to 10000 processes"),
    ("system S;", "`S` is not declared"),
    ("system P, P;", "already on the system line"),
    ("system P; IO R { c }", "not on the system line"),
    ("query { E<> own }", "did you mean `P.own`"),
    ("query { E<> P.n }", "the global `n`"),
    ("query { E<> P.s }", "has no location or variable `s`"),
    ("query { E<> P }", "to be followed by a dot"),
    ("query { E<> R.r }", "is written like `R(0)`"),
    ("query { E<> R(2).r }", "none for 2"),
    ("query { E<> R(n).t ~ 1 }", "named by constants"),
    ("query { E<> n++ }", "must not change"),
    ("query { sup: x + 1 }", "a single clock"),
    ("Q = P(); @ system Q; @ query { E<> P.p }", "did you mean `Q`"),
    ("Q(const int[1,0] i) = P(); @ system P, Q; @ query { E<> Q(0).p }", "has no processes"),
    ("process S() { int s; state s; init s; } @ system S; @ query { E<> S.s }", "a location or a declaration"),
    ("int deadlock; @ query { E<> deadlock }", "two things"),
    ("int f() { return x; } @ query { E<> f() }", "in `f`"),
    ("guard d[0];", "this is a double"),
    ("select i : void;", "not nothing"),
    ("assign d = 2 * x + n++;", "this is a clock"),
    ("select i : int[0,2]; guard (x ~ 1) == i;", "compared with another test"),
    ("guard cost;", "UPPAAL CORA"),
    ("system S; @ process S() { int v = w; state s; init s; }", "template `S`, declarations"),
];

/// A model in TChecker's format, whose names may mean two things in a query.
const FLAT: &str =
    "system:s\nclock:1:t\nclock:2:z\nint:1:0:1:0:n\nint:1:3:3:3:k\nint:1:0:1:0:deadlock\nprocess:P
location:P:p{initial: : labels: P.p,P.q,t,n}\nlocation:P:q{labels: goal}\nlocation:P:side";

/// Queries on it, each with a part of its message, or with nothing if it is no mistake.
const FLAT_QUERIES: [(&str, &str); 9] = [
    ("E<> P.p && k == 3", ""),
    ("E<> P.q", "a location of `P` or a label"),
    ("E<> t", "a label or a clock"),
    ("E<> n", "a label or a variable"),
    ("E<> side", "did you mean `P.side`"),
    ("E<> gaol", "is no location, label, variable or clock"),
    ("E<> deadlock", "double quotes"),
    ("E<> z < 1", "needs an index"),
    ("E<> goal[0]", "not an array"),
];

pub(super) fn check_flat(choices: &mut Choices) -> Result<(), Disagreement> {
    let (query, reason) = choices.pick(&FLAT_QUERIES);
    let found = crate::harness::decide::subject::parse(FLAT)?
        .query_tree(query)
        .err()
        .unwrap_or_default();
    match found.contains(reason) && found.is_empty() == reason.is_empty() {
        true => Ok(()),
        false => Err(Disagreement::new(
            "mistakes",
            format!("{query} gives \"{found}\", not \"{reason}\""),
        )
        .on(FLAT)),
    }
}

/// The first error in the model or in a query that is saved with it.
fn first_error(text: &str) -> Option<Diagnostic> {
    match Model::parse(text) {
        Ok(model) => (model.saved_queries().iter()).find_map(|query| model.read_query(query).err()),
        Err(Error::Syntax(errors)) => errors.into_iter().next(),
        Err(_) => None,
    }
}

pub(super) fn check(choices: &mut Choices, coverage: &mut Coverage) -> Result<(), Disagreement> {
    let (pieces, reason) = choices.pick(MISTAKES);
    let (text, line) = super::model(&pieces.replace('~', choices.pick(&["<", "<=", ">=", ">"])));
    let detail = match first_error(&text) {
        Some(error) if error.line() == line && error.message().contains(reason) => {
            coverage.hit("mistakes_refused");
            return Ok(());
        }
        Some(error) => format!("no error on line {line} says \"{reason}\": {error}"),
        None => format!("{pieces} is read, and not refused with \"{reason}\""),
    };
    Err(Disagreement::new("mistakes", detail).on(text))
}
