//! Saved cases of every version give the input that was saved.

use super::{Replay, WRITTEN, meaning_lines};
use crate::harness::campaign::shrink::Shrink;
use crate::harness::generate::case::Wording;
use crate::harness::generate::spelling::Liberty;
use crate::harness::{Case, Choices, Coverage, Family};

fn fixture(name: &str) -> (String, Replay) {
    let path = format!("{}/tests/formats/{name}", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(path).unwrap();
    let input = Replay::read(name, text.as_bytes()).unwrap();
    (text, input)
}

fn model(input: &Replay) -> Case {
    match input {
        Replay::Model(case) => (**case).clone(),
        Replay::Choices(family, bytes) => family.generate(&mut Choices::from_bytes(bytes)).unwrap(),
        Replay::Questions(inquiry) => inquiry.case.clone(),
        Replay::Uppaal(case) => panic!("not in TChecker's format: {case}"),
    }
}

/// Each file starts with the model as the release printed it.
#[test]
fn models_and_their_choices_of_version_1_give_the_same_model() {
    let names = "model resets diagonals subtraction clock-bounded updates shared-clocks \
        joint-updates weak-sync urgency variables statements equal-clocks joint-resets \
        large-constants many-clocks mixed";
    for name in names.split(' ') {
        let (text, input) = fixture(&format!("case-1/{name}.tck"));
        assert_eq!(matches!(input, Replay::Model(_)), name == "model");
        let saved = text.split_once("#uta-case=1").unwrap().0;
        assert_eq!(model(&input).to_string(), saved, "{name}");
        assert_eq!(input.check(None, &mut Coverage::default()), Ok(()));
    }
}

/// The counts are those that the release prints.
#[test]
fn other_choices_of_version_1_exercise_the_same() {
    for (name, what, count) in [
        ("zones", "zone_operations", 12),
        ("simulation", "simulations_true", 2),
        ("lemmas", "lemma_instances", 0),
        ("counters", "counters_reachable", 1),
        ("schedule", "schedule_schedulable", 1),
        ("schedule-patterns", "schedule_misses", 1),
    ] {
        let mut coverage = Coverage::default();
        let (_, input) = fixture(&format!("case-1/{name}.txt"));
        assert_eq!(input.check(None, &mut coverage), Ok(()));
        assert!(
            coverage.iter().any(|it| it == (what, count)),
            "{coverage:?}"
        );
    }
}

#[test]
fn choices_of_version_2_give_the_same_spelling() {
    let (text, input) = fixture("case-2/grammar.tck");
    assert_eq!(
        model(&input).to_string(),
        text.split_once(WRITTEN).unwrap().0
    );
    assert_eq!(input.check(None, &mut Coverage::default()), Ok(()));
}

#[test]
fn version_2_keeps_the_text_apart_from_its_meaning() {
    let (text, input) = fixture("case-2/misread.tck");
    let found = input.check(None, &mut Coverage::default()).unwrap_err();
    assert_eq!(found.input, text.split_once(WRITTEN).unwrap().0);
    assert_eq!(model(&input).encoding.0, ["crlf", "utf-16be"]);
    let mended = Replay::read("", text.replace("x<3", "x<=3").as_bytes()).unwrap();
    assert_eq!(mended.check(None, &mut Coverage::default()), Ok(()));
}

#[test]
fn a_spelling_survives_shrinking_and_saving() {
    let negates = |case: &Case| case.to_string().replace(' ', "").contains("!(x<");
    let family = Family::named("resets").unwrap();
    let mut cases = (0..).map(|seed| family.generate(&mut Choices::from_seed(seed)).unwrap());
    let case = cases.find(negates).unwrap().shrunk(negates);
    let Wording::Styled(style) = case.wording else {
        panic!("{case}");
    };
    let needless = [Liberty::Layout, Liberty::Order, Liberty::Attributes];
    assert!(!needless.iter().any(|&it| style.takes(it)), "{case}");
    assert!(case.to_string().matches("edge:").count() <= 1, "{case}");
    let file = format!("{case}{WRITTEN}{}", meaning_lines(&case));
    let again = model(&Replay::read("", file.as_bytes()).unwrap());
    assert_eq!(again.to_string(), case.to_string());
    assert_eq!(meaning_lines(&again), meaning_lines(&case));
    assert!(!meaning_lines(&case).contains('!'), "{file}");
}
