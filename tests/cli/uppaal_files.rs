//! UPPAAL's files: formats, encodings, saved queries, pictures, messages and limits.

use crate::snapshots::{assert_snapshot, transcript};
use crate::support::{Folder, uta, uta_with_input};

const LIFT: &str = include_str!("../../examples/models/lift.xml");

fn results(output: &str) -> Vec<&str> {
    output
        .lines()
        .filter_map(|line| line.strip_prefix("RESULT "))
        .collect()
}

/// A model whose one edge has `labels`.
fn with_edge(declarations: &str, labels: &str) -> String {
    format!(
        "clock x, y; int n; {declarations}\n\
         process P() {{ state a, b; init a; trans\na -> b {{ {labels} }};\n}}\nsystem P;\n"
    )
}

#[test]
fn the_example_answers_its_saved_queries_in_any_encoding() {
    let commented = LIFT.replace("// Three", "// Café: three");
    let utf16: Vec<u8> = commented
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let latin1: Vec<u8> = commented.chars().map(|c| c as u8).collect();
    let windows = format!("\u{feff}{}", commented.replace('\n', "\r\n"));
    let doctype =
        "<!DOCTYPE nta PUBLIC '-//Uppaal Team//DTD Flat System 1.6//EN' 'flat-1_6.dtd'>\n<nta>";
    let escaped = LIFT
        .replace("<nta>", doctype)
        .replace("trip &lt;= 6", "<![CDATA[trip <]]>&#61; 6");
    for bytes in [utf16, latin1, windows.into(), escaped.into()] {
        let run = uta_with_input(&["check", "-"], bytes);
        assert_eq!(
            results(&run.stdout),
            ["true", "true", "true", "<=12"],
            "{run:#?}"
        );
    }
}

#[test]
fn a_model_without_queries_takes_the_file_of_its_name() {
    let folder = Folder::new();
    let model = folder.write("m.xta", with_edge("", "guard x > 1;"));
    folder.write(
        "m.q",
        "/* first */\nE<> P.b and \\\n  x < 1\nE<> P.c\nPr[<=1](<> P.b)\n\nA[] P.a or x > 1\n",
    );
    let run = uta(&["check", &model]);
    assert_eq!(
        (results(&run.stdout), run.status),
        (vec!["false", "error", "error", "true"], 2)
    );
    assert!(
        run.stderr
            .contains("m.q:4:7: error: `P` has no location or variable `c`"),
        "{run:#?}"
    );
}

#[test]
fn an_empty_template_is_a_mistake_only_if_it_is_used() {
    let model = with_edge("process Draft() {}", "");
    let unused = uta_with_input(&["reach", "-l", "P.b"], &model);
    assert_eq!(unused.key("REACHABLE"), "true");
    let used = uta_with_input(&["reach"], model.replace("system P", "system P, Draft"));
    let message = "template `Draft` has no initial location";
    assert!(used.stderr.contains(message), "{used:#?}");
}

#[test]
fn a_location_is_a_label() {
    let model = "process P(const int[0, 1] i, const int[-1, 0] j) { state a, b; init a;
                 trans a -> b { guard i > 0 || j < 0; }; } system P;";
    for (labels, expected) in [
        ("P(1,-1).b,P(0,0).a", "true"),
        ("P(1,0).b,P(0,0).b", "false"),
    ] {
        assert_eq!(
            uta_with_input(&["reach", "-l", labels], model).key("REACHABLE"),
            expected
        );
    }
}

#[test]
fn a_picture_keeps_the_editors_coordinates_and_the_models_names() {
    let picture = uta_with_input(&["draw", "--sets", "-l", "Cart(2).Riding"], LIFT).stdout;
    let position = |name: &str| {
        let node = picture
            .lines()
            .find(|line| line.contains(&format!("xlabel=\"{name}")))
            .unwrap();
        let (x, rest) = node
            .split_once("pos=\"")
            .unwrap()
            .1
            .split_once(',')
            .unwrap();
        [x, rest.split('"').next().unwrap()].map(|text| text.parse::<f64>().unwrap())
    };
    let [away, waiting, riding] = ["Away", "Waiting", "Riding"].map(position);
    let unit = (waiting[0] - away[0]) / 200.0;
    assert!(unit > 0.0 && waiting[1] == away[1]);
    assert_eq!(riding, [away[0] + 100.0 * unit, away[1] - 100.0 * unit]);
    for text in [
        "call[2]!",
        "board[queue[0]]!",
        "select: c : cart_t",
        "trip <= 6",
        "Lift.trip<=6",
        "step 1",
    ] {
        assert!(picture.contains(text), "{text}: {picture}");
    }
    let taken = picture.lines().filter(|line| line.contains("step 2"));
    assert!(taken.map(|line| line.contains("board[")).eq([true, true]));
}

fn assert_messages(name: &str, models: &[String]) {
    let transcripts: Vec<_> = models
        .iter()
        .map(|model| transcript("reach", model))
        .collect();
    assert!(
        transcripts.iter().all(|text| text.ends_with("[exit 2]\n")),
        "{transcripts:#?}"
    );
    assert_snapshot("uppaal", name, &transcripts.concat());
}

#[test]
fn mistakes_in_xml_have_their_place_template_and_label() {
    let spoilt = [
        ("length &gt; 0", "0 &lt; 1 &amp;&amp; lenght &gt; 0"),
        ("trip &gt;= 4", "trip &gt;="),
        ("call[id]!", "call[id]"),
        ("queue[length++] = cart;", "queue[length++] = cart"),
        ("<target ref=\"id2\"/>", "<target ref=\"id9\"/>"),
        ("<init ref=\"id0\"/>", ""),
        ("</declaration>", "</declarations>"),
        ("trip &lt;= 6", "trip &limit;"),
        ("kind=\"guard\"", "kind=\"gaurd\""),
        ("system Cart, Lift;", "system Cart, Lfit;"),
    ];
    assert_messages(
        "xml",
        &spoilt.map(|(good, bad)| LIFT.replacen(good, bad, 1)),
    );
}

#[test]
fn mistakes_of_type_are_named() {
    let models = [
        ("", "guard n = 1;"),
        ("int f() { return n++; }", "guard f() > 0;"),
        ("int f(int k) { return f(k); }", ""),
        ("void unused() { m = 1; }", ""),
        ("const int N = 2;", "assign N++;"),
        ("int a[n];", ""),
        ("int a[2] = {1, 2, 3};", ""),
        ("int[1, 3] k = 4;", ""),
        ("struct { int left; } r;", "assign r.lfet = 1;"),
        ("void f(int &k) {}", "assign f(1);"),
        ("", "sync n!;"),
        ("", "guard n => 1;"),
        ("bool n;", ""),
    ];
    let mut models = models
        .map(|(declarations, labels)| with_edge(declarations, labels))
        .to_vec();
    models.push(with_edge("", "").replace("state a,", "state a { x > 0 },"));
    models.push(with_edge("", "").replace("P()", "P(int k)"));
    assert_messages("types", &models);
}

#[test]
fn what_is_not_supported_is_refused_by_name() {
    let invariant = |text| with_edge("", "").replace("state a,", &format!("state a {{ {text} }},"));
    assert_messages(
        "refusals",
        &[
            invariant("x' == 0"),
            invariant("x' == 2"),
            with_edge("double d;", "guard d > 0.5;"),
            with_edge("double d;", "assign d = n++;"),
            with_edge("", "guard x > 1 || y > 1;"),
            with_edge("urgent chan u;", "guard x > 1; sync u!;"),
            with_edge("import \"lib.so\" { int f(); };", ""),
            with_edge("dynamic Child();", ""),
            with_edge("before_update { x = 0 }", ""),
            with_edge("void __ON_BEGIN__() { n = 1; }", ""),
            with_edge("clock z = 2;", ""),
            with_edge("", "").replace("state", "import \"lib.so\" { int f(); }; state"),
            with_edge("bool late() { return x > 2; }", "guard late();"),
            invariant("cost' == 2"),
        ],
    );
}

#[test]
fn faults_use_the_models_own_names() {
    let models = [
        (
            "struct { int[0, 1] v[int[1, 2]]; } r[2];",
            "assign r[1].v[2] = 2;",
        ),
        ("broadcast chan go[2];", "sync go[n - 1]!;"),
        ("broadcast chan go[3];", "sync go[2]!; assign x = n - 1;"),
        ("int[1, 3] k;", "assign k = k;"),
        ("void f(int[0, 3] small) {}", "assign f(4);"),
        ("int f() { if (n > 0) return 1; }", "guard f();"),
        ("void f() { assert n > 0; }", "assign f();"),
        ("", "assign n = 1 << n - 1;"),
        ("void f() { while (true) ; }", "assign f();"),
    ];
    assert_messages(
        "faults",
        &models.map(|(declarations, labels)| with_edge(declarations, labels)),
    );
}

#[test]
fn each_limit_is_stated_when_it_is_passed() {
    let doubling = (1..40).map(|k| format!("typedef struct {{ t{0} a; t{0} b; }} t{k};", k - 1));
    let nesting = (1..600).map(|k| format!("typedef t{} t{k}[1];", k - 1));
    let calling = (1..600).map(|k| format!("int f{k}() {{ return f{}(); }}", k - 1));
    for (model, expected) in [
        (
            with_edge("", "select i : int, j : int;"),
            "1048576 combinations",
        ),
        (with_edge("int a[100001];", ""), "100000 integers"),
        (with_edge("clock c[2000];", ""), "2000 clocks"),
        (with_edge("chan c[2000][2000];", ""), "1000000 elements"),
        (
            with_edge(
                &format!("typedef int t0; {}", doubling.collect::<String>()),
                "",
            ),
            "limit",
        ),
        (
            with_edge("", "").replace("P()", "P(const int[0, 100] i, const int[0, 100] j)"),
            "10000 processes",
        ),
        (
            with_edge("", &format!("guard {}1;", "!".repeat(600))),
            "500 levels",
        ),
        (
            with_edge(&format!("void f() {}", "{".repeat(600)), ""),
            "500 levels",
        ),
        (
            with_edge(
                &format!("int f0() {{ return 0; }} {}", calling.collect::<String>()),
                "",
            ),
            "1000 levels",
        ),
        (
            with_edge("", "guard forall (i : int32_t) x > i;"),
            "3000000 parts",
        ),
        (
            with_edge("int f() { while (true) ; } const int N = f();", ""),
            "1000000 times",
        ),
        (
            with_edge(
                "int f() { int i; for (j : int[1, 900000]) i = 1; return i; } const int A = f(), B = f(), C = f(), D = f();",
                "",
            ),
            "3000000 steps",
        ),
        (
            with_edge(
                &format!("typedef int t0; {}", nesting.collect::<String>()),
                "",
            ),
            "500 levels",
        ),
        (
            with_edge(
                "chan c; chan priority c < default;",
                "select i : int[0, 262144]; guard i >= 0;",
            ),
            "262144 steps",
        ),
        (format!("<nta>{}", "<a>".repeat(100)), "64 deep"),
    ] {
        let run = uta_with_input(&["reach", "--trace"], &model);
        assert!(
            run.status == 2 && run.stderr.contains(expected) && !run.stderr.contains("bug"),
            "{expected}: {run:#?}"
        );
    }
}
