//! Queries as text, and what they come to in the first state of a model.

use super::QueryText;
use crate::Model;
use crate::gmap::Effects;
use crate::model::*;
use std::ops::ControlFlow;

const MODEL: &str = "system:s
event:e
clock:1:x
clock:1:y
clock:2:c
int:1:0:5:2:n
int:2:0:5:1:a
int:1:0:1:0:Q.count
int:1:0:1:0:twice
process:P
location:P:idle{initial: : labels: safe,odd-one}
location:P:l.1{labels: twice}
process:Q
location:Q:idle{initial:}
location:Q:busy{labels: safe}";

fn possibly(model: &Model, formula: &str) -> Result<Predicate, String> {
    match model.read_query(&QueryText::new(&format!("E<> {formula}"))) {
        Ok((_, Query::Possibly(predicate))) => Ok(predicate),
        Ok((_, other)) => panic!("{other:?}"),
        Err(error) => Err(error.message().to_owned()),
    }
}

fn show(residual: &Residual, names: &[String]) -> String {
    let joined = |parts: &[Residual], symbol| {
        let parts: Vec<_> = parts.iter().map(|part| show(part, names)).collect();
        format!("({})", parts.join(symbol))
    };
    match residual {
        Residual::Atom(atom) => atom.display(names),
        Residual::And(parts) => joined(parts, " & "),
        Residual::Or(parts) => joined(parts, " | "),
        other => format!("{other:?}"),
    }
}

/// What is left of `formula` at the start, or its error or fault.
fn at_start(formula: &str) -> String {
    let model = Model::parse(MODEL).unwrap();
    let (network, machine) = (&model.network, model.machine(None).unwrap());
    let predicate = match possibly(&model, formula) {
        Ok(predicate) => CompiledPredicate::new(&machine, &predicate),
        Err(message) => return message,
    };
    match machine.initial_states(|state| ControlFlow::Break(predicate.at(&machine, state))) {
        ControlFlow::Break(Ok(residual)) => show(&residual, &network.clock_names()),
        ControlFlow::Break(Err(fault)) => network.describe_fault(fault),
        ControlFlow::Continue(()) => panic!("the model has a first state"),
    }
}

#[test]
fn locations_and_integers_are_decided_and_clocks_are_left() {
    for (formula, expected) in [
        ("P.idle && !Q.busy && safe && \"odd-one\"", "True"),
        ("P.l.1 || Q.count", "False"),
        ("P.idle + Q.idle + Q.busy == 2", "True"),
        ("(sum (i : int[0,1]) a[i] + i) == 3", "True"),
        ("x != 3", "(x<3 | 3<x)"),
        ("x < y + n", "x-y<2"),
        ("3 >= x - y", "x-y<=3"),
        ("-x < -n", "2<x"),
        ("not (x == n or deadlock)", "((x<2 | 2<x) & NotDeadlock)"),
        ("P.idle imply c[a[0]] > 1", "1<c[1]"),
        ("forall (i : int[0,1]) c[i] <= i + 1", "(c[0]<=1 & c[1]<=2)"),
        ("x < 1 xor y < 1", "((x<1 & 1<=y) | (1<=x & y<1))"),
        ("n == 2 ? x < 1 : y < 1", "x<1"),
        ("x >= 0", "True"),
        ("n < 2 && a[n] == 0 && x < 1", "False"),
        (
            "x < 1 && a[n] == 0",
            "uses index 2 of `a`, which has size 2",
        ),
        ("not 0 == 2", "False"),
        ("0 imply 0 imply 0", "False"),
        ("(2 ** 3 <? 1 << 4 | 1) == 9", "True"),
    ] {
        assert_eq!(at_start(formula), expected, "{formula}");
    }
}

#[test]
fn mistakes_are_named() {
    for (formula, expected) in [
        ("P.idel", "did you mean `P.idle`?"),
        ("busy", "did you mean `Q.busy`?"),
        ("twice", "could mean a label or a variable"),
        ("n = 1", "only a variable or a clock can be assigned"),
        ("x + y < 1", "clocks cannot be added"),
        ("x < 0.5", "double"),
        ("a == 1", "needs an index"),
        ("P.idle => Q.idle", "write `imply`"),
        ("P.idle --> Q.idle", "cannot be nested"),
        (
            "forall (i : int) forall (j : int) x < i + j",
            "which is the limit",
        ),
        (&"(".repeat(1000), "nesting is limited"),
        (&vec!["n"; 1000].join("-"), "nesting is limited"),
    ] {
        let found = at_start(formula);
        assert!(found.contains(expected), "{formula}: {found}");
    }
    assert_eq!(
        at_start(&vec!["x<1"; 5000].join("&&"))
            .matches("x<1")
            .count(),
        5000
    );
}

#[test]
fn other_kinds_of_query_are_refused_by_name() {
    for (query, expected) in [
        ("Pr[<=10](<> P.a)", "statistical queries (`Pr`)"),
        ("simulate [#<=5] {n}", "statistical queries (`simulate`)"),
        ("E[<=10; 5](max: n)", "statistical queries (`E[...]`)"),
        ("control: A<> P.a", "game queries (`control`)"),
        (
            "strategy S = control: A[] true",
            "strategy queries (`strategy`)",
        ),
        ("A[] P.a under S", "strategy queries (`under`)"),
        ("bounds: x", "`bounds` queries"),
    ] {
        let error = QueryText::new(query).parse().unwrap_err();
        assert!(error.message().starts_with(expected), "{error}");
    }
}

#[test]
fn layout_and_spelling_do_not_change_a_formula() {
    let tree = |text| QueryText::new(text).parse().unwrap();
    assert_eq!(tree("A[] not (a and (b))"), tree("A [] /* c */ !(a&&b)"));
    assert_ne!(tree("A[] not (a and b)"), tree("A[] not a and b"));
    assert_ne!(tree("sup{a}: x"), tree("inf{a}: x"));
}

#[test]
fn a_file_has_a_query_to_a_line() {
    let file = b"// one\r\nE<> a and \\ \r\n  b // two\r\n/* three\r\n*/\r\n\r\nA[] c )\r\nsup: n";
    let queries = QueryText::of_file("f.q", file);
    let formulas: Vec<_> = queries.iter().map(QueryText::formula).collect();
    assert_eq!(formulas, ["E<> a and b", "A[] c )", "sup: n"]);
    let error = queries[1].parse().unwrap_err();
    assert_eq!((error.line(), error.column()), (7, 7));
}

#[test]
fn atoms_are_listed_with_the_places_where_they_matter() {
    let model = Model::parse(MODEL).unwrap();
    let machine = model.machine(None).unwrap();
    let (effects, names) = (Effects::of(&machine).unwrap(), model.network.clock_names());
    for (formula, expected) in [
        ("x > n", "5<x"),
        ("c[n] < 1", "c[0]<1 c[1]<1"),
        ("not (Q.busy imply x <= 3)", "Q:busy/3<x"),
        ("Q.busy imply x <= 3", "Q:busy/x<=3"),
        ("Q.busy || x <= 3", "x<=3"),
        ("x < 1 && safe", "P:idle/x<1 Q:busy/x<1"),
    ] {
        let predicate = CompiledPredicate::new(&machine, &possibly(&model, formula).unwrap());
        let atoms = effects.atoms_of(&machine, &predicate).unwrap().into_iter();
        let shown = atoms.map(|(place, atom)| match place {
            Some(place) => format!("{}/{}", machine.describe_place(place), atom.display(&names)),
            None => atom.display(&names),
        });
        assert_eq!(shown.collect::<Vec<_>>().join(" "), expected, "{formula}");
    }
}
