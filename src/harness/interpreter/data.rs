//! Expressions, types, functions and their faults.

use super::support::{alone, effect, refusal, value};
use uta_oracle::network::FaultKind::{DivisionByZero, Index, Loop, Overflow, Range};

#[test]
fn every_operator_has_its_value() {
    let cases = [
        ("-7 / 2", -3),
        ("-7 % 2", -1),
        ("7 % -2", 1),
        ("2 ** 10", 1024),
        ("0 ** 0", 1),
        ("(-1) ** 1001", -1),
        ("(-1) ** 1000", 1),
        ("-3 << 2", -12),
        ("0 << 1000", 0),
        ("-7 >> 1", -4),
        ("-7 >> 1000", -1),
        ("3 <? 5", 3),
        ("3 >? 5", 5),
        ("12 & 10", 8),
        ("12 ^ 10", 6),
        ("12 | 10", 14),
        ("2 xor 3", 0),
        ("2 xor 0", 1),
        ("2 && 3", 1),
        ("0 || 3", 1),
        ("0 imply 0", 1),
        ("2 imply 0", 0),
        ("!5", 0),
        ("5 == true", 0),
        ("(1 < 1) + (1 <= 1) + (2 >= 3) + (3 > 2) + (1 != 2)", 3),
        ("0 ? 4 : 5", 5),
        ("abs(-4) + +1", 5),
        ("INT16_MAX + INT8_MIN", 32639),
        ("sum (i : int[1,4]) i * i", 30),
        ("forall (i : int[0,2]) exists (j : int[0,2]) i + j == 2", 1),
        ("exists (b : bool) b > 1", 0),
        ("sum (i : int[0,3]) sum (j : int[i,3]) 1", 10),
    ];
    for (expression, expected) in cases {
        assert_eq!(value("", expression), Ok(expected), "{expression}");
    }
}

#[test]
fn invalid_evaluations_are_faults() {
    let declarations = "int a[2]; int b[int[1,2]];";
    let cases = [
        ("1 / a[0]", DivisionByZero),
        ("1 % a[0]", DivisionByZero),
        ("1 << a[0] - 1", Range),
        ("1 >> a[0] - 1", Range),
        ("2 ** (a[0] - 1)", Range),
        ("2 ** 63", Overflow),
        ("1 << 63", Overflow),
        ("-1 << 200", Overflow),
        ("a[2]", Index),
        ("a[-1]", Index),
        ("b[0]", Index),
        ("a[2] + 1 / 0", Index),
    ];
    for (expression, fault) in cases {
        assert_eq!(value(declarations, expression), Err(fault), "{expression}");
    }
}

#[test]
fn evaluation_stops_once_the_value_is_known() {
    for (expression, expected) in [
        ("0 && a[9]", 0),
        ("1 || a[9]", 1),
        ("0 imply a[9]", 1),
        ("1 ? 7 : a[9]", 7),
        ("forall (i : int[0,9]) a[i] == 0", 0),
        ("exists (i : int[0,9]) a[i] == 1", 1),
    ] {
        assert_eq!(value("int a[2] = {0, 1};", expression), Ok(expected));
    }
}

#[test]
fn ranges_are_checked_wherever_a_value_is_stored() {
    assert_eq!(effect("int n;", "n = 32767"), "n=32767");
    assert_eq!(effect("int n;", "n = 32768"), "Range");
    assert_eq!(effect("int[0,1] n;", "n = 2, n = 0"), "Range");
    assert_eq!(effect("int8_t n = -128;", "n--"), "Range");
    assert_eq!(effect("bool b; int n;", "n = b = 5"), "b=1 n=1");
    assert_eq!(value("const int N = 100000;", "N"), Ok(100_000));
    let functions = "int[0,1] small; int[0,1] f(int[0,2] p) { return p; }
        int g() { int[0,1] l = 2; return 0; } void set(int &r) { r = 2; }
        int h(const int p) { return p / 1000; }";
    assert_eq!(value(functions, "f(1)"), Ok(1));
    assert_eq!(value(functions, "f(2)"), Err(Range));
    assert_eq!(value(functions, "f(-1)"), Err(Range));
    assert_eq!(value(functions, "g()"), Err(Range));
    assert_eq!(value(functions, "h(100000)"), Ok(100));
    assert_eq!(effect(functions, "set(small)"), "Range");
    assert_eq!(refusal(&alone("int[1,2] n = 0;", &[])), "`n` cannot be 0");
}

#[test]
fn a_variable_without_an_initialiser_starts_at_zero_whatever_its_range() {
    assert_eq!(value("int[1,2] n;", "n"), Ok(0));
    assert_eq!(effect("int[1,2] n;", "n++"), "n=1");
    assert_eq!(effect("int[1,2] n;", "n = n"), "Range");
}

#[test]
fn updates_run_from_the_left() {
    let declarations = "int n = 1; int m; int a[3]; int next() { return ++n; }";
    let effect = |update| effect(declarations, update);
    assert_eq!(effect("n = 5, m = n"), "n=5 m=5");
    assert_eq!(effect("m = n++"), "n=2 m=1");
    assert_eq!(effect("m = --n + 4"), "n=0 m=4");
    assert_eq!(effect("a[n] = next()"), "n=2 a[1]=2");
    assert_eq!(effect("n += next()"), "n=4");
    assert_eq!(effect("m = n + next()"), "n=2 m=3");
    assert_eq!(effect("a[n++] += 7"), "n=2 a[1]=7");
    assert_eq!(effect("n <<= 3, n |= 3, n %= 7, n *= 2, n ^= 1"), "n=9");
    assert_eq!(effect("(n > 5 ? n : m) = 3"), "m=3");
}

#[test]
fn arrays_and_records_are_values() {
    let declarations = "typedef int[2,3] id; typedef struct { int k; bool f[id]; } R;
        R r = {4, {true, false}}; R s[2]; const int T[2][2] = {{1, 2}, {3, 4}}; int row[2];
        R made(int k) { R l; l.k = k; return l; }
        int spoil(R copy) { copy.k = 9; return copy.k; } void change(R &own) { own.f[3] = 7; }";
    let effect = |update| effect(declarations, update);
    assert_eq!(effect("s[1] = r"), "s[1].k=4 s[1].f[2]=1");
    assert_eq!(effect("row = T[1]"), "row[0]=3 row[1]=4");
    assert_eq!(effect("row = r.k > 9 ? T[1] : T[0]"), "row[0]=1 row[1]=2");
    assert_eq!(effect("s[0] = made(6)"), "s[0].k=6");
    assert_eq!(effect("row[0] = spoil(r)"), "row[0]=9");
    assert_eq!(effect("change(s[1])"), "s[1].f[3]=1");
    assert_eq!(value(declarations, "made(made(3).k + 1).k"), Ok(4));
    assert_eq!(value(declarations, "s[0] == s[1] && s[0] != r"), Ok(1));
    assert_eq!(value(declarations, "made(4) == r"), Ok(0));
    let short = alone("int a[2] = {1};", &[]);
    assert_eq!(refusal(&short), "the list does not fit the type");
}

#[test]
fn scalars_and_meta_variables_are_integers() {
    let declarations = "typedef scalar[3] S; S s; bool seen[S]; meta int m;
        void all() { for (i : S) { seen[i] = i != s; m++; } }";
    assert_eq!(effect(declarations, "all()"), "seen[1]=1 seen[2]=1 m=3");
}

#[test]
fn every_statement_runs_as_in_c() {
    let result = |body| value(&format!("int f() {{ int n; int i; {body} }}"), "f()");
    let cases = [
        ("if (n) return 1; else if (!n) return 2; return 3;", 2),
        ("while (n < 5) n += 2; return n;", 6),
        ("while (0) n++; do n += 3; while (0); return n;", 3),
        ("for (i = 0, n = 1; i < 4; i++, n++) n *= 2; return n;", 31),
        ("for (k : int[2,4]) n = n * 10 + k; return n;", 234),
        ("for (k : int[0,9]) if (k * k > 9) return k; return 0;", 4),
        (
            "for (i = 0; i < 9; i++) { if (i == 1) continue; if (i == 4) break; n += i; } return n;",
            5,
        ),
        (
            "for (a : int[1,3]) for (b : int[1,3]) { if (b > a) break; n++; } return n;",
            6,
        ),
        ("do { n++; continue; } while (n < 3); return n;", 3),
        ("for (k : int[1,3]) { int l; l += k; n += l; } return n;", 6),
        ("n = 1; { int n = n + 6; i = n; } return n * 10 + i;", 17),
        (
            "const int K = 2; typedef int[0,K] T; int a[T]; a[K] = 5; return a[2];",
            5,
        ),
        ("n = 3; { const int K = n + 1; return K; }", 4),
        ("assert(n == 0); return 1;", 1),
    ];
    for (body, expected) in cases {
        assert_eq!(result(body), Ok(expected), "{body}");
    }
    assert_eq!(result("assert(n == 1); return 1;"), Err(Range));
    assert_eq!(result("if (n) return 1;"), Err(Range));
    assert_eq!(result("while (true) {} return 0;"), Err(Loop));
}

#[test]
fn a_reference_is_the_variable_itself() {
    let declarations = "int a[2] = {1, 2}; int n;
        void swap(int &p, int &q) { int t = p; p = q; q = t; }
        void twice(int &p, int &q) { p++; q++; }
        void through(int &v[2]) { swap(v[0], v[1]); }
        int local() { int l[2] = {3, 4}; through(l); return l[0]; }
        int read(const int &p) { return p; }";
    let effect = |update| effect(declarations, update);
    assert_eq!(effect("through(a)"), "a[0]=2 a[1]=1");
    assert_eq!(effect("twice(n, n)"), "n=2");
    assert_eq!(effect("n = local()"), "n=4");
    assert_eq!(effect("n = read(a[1] + 5)"), "n=7");
}

#[test]
fn declarations_may_use_earlier_ones() {
    let declarations = "int square(int n) { return n * n; } const int N = square(2);
        int a[N] = {1, 2, 3, N}; int m = a[3] + 1; int abs = 3;";
    assert_eq!(value(declarations, "m + abs"), Ok(8));
    let variable_size = alone("int n = 2; int a[n];", &[]);
    assert_eq!(refusal(&variable_size), "expected a constant");
    let recursive = alone("int f() { return f(); }", &["guard f();"]);
    assert_eq!(refusal(&recursive), "unknown name `f`");
}

#[test]
fn clocks_are_set_copied_and_shifted() {
    let declarations = "clock x, y, z[2]; int n = 1;
        void restart(clock &c) { c = n; } void all() { for (i : int[0,1]) z[i] = i; }";
    let effect = |update| effect(declarations, update);
    assert_eq!(effect("x = n + 2"), "do x=3");
    assert_eq!(effect("x = 2 + y - n"), "do x=y+1");
    assert_eq!(effect("x -= 2, y += n, x++"), "do x=x-2 do y=y+1 do x=x+1");
    assert_eq!(effect("x = y = 0"), "do y=0 do x=y+0");
    assert_eq!(effect("x = n > 0 ? z[n] : 4"), "do x=z[1]+0");
    assert_eq!(effect("restart(z[n])"), "do z[1]=1");
    assert_eq!(effect("all()"), "do z[0]=0 do z[1]=1");
    assert_eq!(effect("y = 0, x = -n"), "do y=0 then Range");
    assert_eq!(effect("x = 10 ** 13"), "ClockConstant");
    for update in ["x = x + y", "x = 1 - y", "n = x", "x *= 2"] {
        let text = alone(declarations, &[&format!("assign {update};")]);
        assert_eq!(refusal(&text), "the types do not fit", "{update}");
    }
}

#[test]
fn doubles_hold_nothing() {
    let declarations = "double d = 0.5; hybrid clock h; int n;
        void f(double p) { double l = p * 2; n++; } bool high() { return d > 0.5; }";
    assert_eq!(effect(declarations, "d = sin(d), h = 0, f(d + 1)"), "n=1");
    for guard in ["guard d > 0;", "guard h > 0;", "guard high();"] {
        assert_eq!(
            refusal(&alone(declarations, &[guard])),
            "the types do not fit"
        );
    }
}
