//! Random UPPAAL cases pass, and each kind of difference between a text and its tree is noticed.

use super::{Interpreter, Pair, Question};
use crate::Model;
use crate::harness::campaign::shrink::Shrink;
use crate::harness::generate::inquiry::Ask;
use crate::harness::generate::uppaal::Writing;
use crate::harness::{Choices, Coverage, FAMILIES, Family, Replay, seeded};

#[test]
fn every_family_passes_and_its_models_have_a_meaning() {
    for family in FAMILIES.iter().filter(|it| it.name.starts_with("uppaal")) {
        let coverage = seeded(20, |choices, coverage| family.check(choices, coverage));
        let [sound, faulty] =
            ["uppaal_steps_compared", "uppaal_faulty_steps_compared"].map(|it| coverage.get(it));
        assert!(
            coverage.get("uppaal_ill_formed") <= 1 && sound > 3 * faulty,
            "{}: {coverage:?}",
            family.name
        );
    }
}

fn text(edge: &str) -> String {
    format!(
        "clock x; int[0,3] n; broadcast chan c; urgent chan u;
        process P() {{ state p, q; init p; trans p -> q {{ {edge} }}, p -> p {{ sync u?; }}; }}
        process S() {{ state s; init s; trans s -> s {{ sync c!; }}; }}
        system P, S;"
    )
}

/// Gives the engine and the oracle different edges and queries, as a faulty lowering would.
fn outcome(edges: [&str; 2], queries: [&str; 2]) -> Result<(), &'static str> {
    let [model, other] = edges.map(|edge| Model::parse(&text(edge)).unwrap());
    let system = Interpreter::new(&other.uppaal.as_ref().unwrap().document, None).unwrap();
    let (machine, tree) = (
        model.machine(None).unwrap(),
        other.query_tree(queries[1]).unwrap(),
    );
    let (meaning, ask) = (
        system.query(&tree, false).unwrap(),
        Ask::Query(tree, String::new()),
    );
    let question = Question::new(&ask, &machine, model.query(queries[0]).unwrap(), meaning);
    let pair = Pair::new(&machine, &system).unwrap();
    let found = pair.check(
        &[question],
        &mut Choices::from_seed(0),
        &mut Coverage::default(),
    );
    found.map_err(|found| found.property)
}

#[test]
fn different_steps_are_noticed() {
    let queries = ["E<> true"; 2];
    for [a, b] in [
        ["guard x < 1;", "guard x <= 1;"],
        ["guard x < 1; sync c?;", "guard x < 1;"],
        ["assign n = 1;", "assign n = 2;"],
        ["assign n = 3;", "assign n = 4;"],
        ["assign x = 0;", "assign x = 1;"],
        ["assign x -= 1, x += 1;", ""],
        ["select i : int[0,1];", "select i : int[0,2];"],
    ] {
        assert_eq!(outcome([a, b], queries), Err("steps"), "{a}");
        assert_eq!(outcome([b, a], queries), Err("steps"), "{a}");
        assert_eq!(outcome([a, a], queries), Ok(()), "{a}");
    }
    let same = ["guard x < 1 && x < 2; sync c?;", "guard 1 > x; sync c?;"];
    assert_eq!(outcome(same, queries), Ok(()));
}

#[test]
fn different_predicates_are_noticed() {
    for queries in [
        ["E<> x < 1", "E<> x <= 1"],
        ["E<> deadlock", "E<> !deadlock"],
        ["E<> 1 / n", "E<> n"],
        ["sup: n", "sup: n + 1"],
    ] {
        assert_eq!(outcome([""; 2], queries), Err("predicates"), "{queries:?}");
    }
    assert_eq!(
        outcome([""; 2], ["E<> x < 1 || x == 1", "E<> x <= 1"]),
        Ok(())
    );
}

#[test]
fn a_text_that_is_not_its_tree_is_noticed() {
    for (spelt, property) in [
        ("guard (n + 1) * 2;", None),
        ("guard n + 1 * 2;", Some("parsing")),
        ("guard n + ;", Some("one-sided")),
    ] {
        let lines: String = text(spelt)
            .lines()
            .map(|line| format!("//#text {line}\n"))
            .collect();
        let file = format!("{}\n{lines}", text("guard ((n + 1) * 2);"));
        let found = Replay::read("", file.as_bytes())
            .unwrap()
            .check(None, &mut Coverage::default());
        assert_eq!(found.err().map(|found| found.property), property);
    }
}

#[test]
fn a_case_shrinks_to_what_matters_and_is_saved_with_its_spelling() {
    let family = Family::named("uppaal").unwrap();
    let matters = |case: &super::UppaalCase| {
        case.text().contains("<committed/>") && Model::parse(&case.text()).is_ok()
    };
    let mut cases = (0..).map(|seed| family.uppaal(&mut Choices::from_seed(seed)).unwrap());
    let case = cases.find(matters).unwrap().shrunk(matters);
    assert!(
        case.asks.len() <= 1 && case.text().matches("<transition").count() <= 2,
        "{case}"
    );
    let Ok(Replay::Uppaal(again)) = Replay::read("", case.to_string().as_bytes()) else {
        panic!("{case}");
    };
    assert!(again.writing == Writing::Saved(case.text()) && again.document == case.document);
    assert_eq!(again.to_string(), case.to_string());
    assert_eq!(again.check(&mut Coverage::default()), Ok(()));
}
