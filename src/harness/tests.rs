//! The property of whole models under `proptest`, and tests that the harness can fail.

use crate::harness::campaign::shrink::Shrink;
use crate::harness::campaign::strategies::Models;
use crate::harness::decide::configuration::limited;
use crate::harness::decide::deciders::{Finding, Scrutiny};
use crate::harness::decide::subject::{Subject, parse};
use crate::harness::findings::catching;
use crate::harness::{Case, Choices, Coverage, FAMILIES, Family, Replay};
use crate::search::Keep;
use arbitrary::{Arbitrary, Unstructured};
use proptest::test_runner::{Config, RngSeed, TestCaseError, TestError, TestRunner};

fn runner(cases: u32) -> TestRunner {
    TestRunner::new(Config {
        cases,
        rng_seed: RngSeed::Fixed(0),
        failure_persistence: None,
        max_shrink_iters: 100_000,
        ..Config::default()
    })
}

fn model_families() -> impl Iterator<Item = &'static Family> {
    FAMILIES.iter().filter(|family| family.has_models())
}

fn case_of(text: &str) -> Case {
    match Replay::read("test", text.as_bytes()) {
        Ok(Replay::Model(case)) => *case,
        _ => panic!("not a model: {text}"),
    }
}

#[test]
fn all_deciders_agree_on_every_family() {
    for family in model_families() {
        let check = |case: Case| Ok(case.check(&mut Coverage::default())?);
        if let Err(error) = runner(10 * family.weight as u32).run(&Models(family.name), check) {
            panic!("{}: {error}", family.name);
        }
    }
}

#[test]
fn a_trivial_atom_beside_a_faulty_invariant_is_not_carried_back() {
    let case = case_of(
        "#labels=r2\n\
         #plan=1954071828\n\
         system:random\n\
         event:a\n\
         clock:1:x\n\
         int:3:0:0:0:u\n\
         process:P\n\
         location:P:l1{initial:}\n\
         location:P:l2{invariant: u[3]}\n\
         edge:P:l1:l2:a{do: x=x-1}\n\
         process:R\n\
         location:R:l1{initial: : invariant: x<0}\n\
         location:R:l2{labels: r2}\n",
    );
    let mut coverage = Coverage::default();
    assert_eq!(case.check(&mut coverage), Ok(()));
    assert!(
        coverage
            .iter()
            .any(|(what, n)| what == "maps_equal_to_oracle" && n > 0)
    );
}

#[test]
fn any_bytes_give_a_case_that_passes() {
    for (length, byte) in [(0, 0), (3, 0x80), (2000, 0xFF), (2000, 0x55), (2000, 0xC3)] {
        let bytes = vec![byte; length];
        let case = Case::arbitrary(&mut Unstructured::new(&bytes)).unwrap();
        assert_eq!(case.check(&mut Coverage::default()), Ok(()));
    }
}

/// A fuzzer soon tries these, and they take the same rare branch of a generator again and again.
#[test]
fn repeating_bytes_give_a_case_that_passes() {
    for family in FAMILIES {
        for number in 0..60 {
            let random = &mut Choices::of_case(0, number);
            let start = random.below(300) * usize::from(random.chance(85));
            let mut bytes: Vec<_> = (0..start).map(|_| random.word() as u8).collect();
            let period: Vec<_> = (0..random.pick(&[1, 1, 2, 3, 4]))
                .map(|_| random.word() as u8 | random.pick(&[0xFF, 0xFF, 0xC0, 0]))
                .collect();
            bytes.extend(period.iter().cycle().take(1024));
            let found = family.check(&mut Choices::from_bytes(&bytes), &mut Coverage::default());
            assert_eq!(found, Ok(()), "{}, number {number}", family.name);
        }
    }
}

#[test]
fn the_bytes_used_repeat_the_case() {
    for (seed, family) in (0..).zip(model_families()) {
        let mut choices = Choices::from_seed(seed);
        let first = family.generate(&mut choices).unwrap();
        let again = family
            .generate(&mut Choices::from_bytes(choices.used()))
            .unwrap();
        assert_eq!(first.to_string(), again.to_string());
    }
}

#[test]
fn proptest_shrinks_to_a_minimal_model() {
    let no_subtraction = |case: Case| match ["x=x-", "+x"]
        .map(|text| case.clone().printed().to_string().contains(text))
    {
        [false, false] => Ok(()),
        _ => Err(TestCaseError::fail("it subtracts")),
    };
    let Err(TestError::Fail(_, case)) = runner(100).run(&Models("subtraction"), no_subtraction)
    else {
        panic!("the family has no subtraction");
    };
    let process = &case.network.processes[0];
    assert_eq!(process.edges.len(), 1, "{case}");
    // At most the initial location, the target and the edge's own.
    assert!(process.locations.len() <= 3, "{case}");
    assert_eq!(case.network.clocks.len(), 1, "{case}");
    assert!(process.edges[0].guard.is_empty(), "{case}");
}

#[test]
fn every_edit_is_a_model_and_shrinking_ends() {
    for (seed, family) in (0..).zip(model_families()) {
        let choices = &mut Choices::from_seed(seed);
        let case = family.generate(choices).unwrap();
        let mut accepted = 0;
        let smallest = case.shrunk(|simpler| {
            let model = simpler
                .read()
                .unwrap_or_else(|error| panic!("{error}{simpler}"));
            model.check_labels(&simpler.labels).unwrap();
            let accept = choices.chance(30);
            accepted += u32::from(accept);
            accept
        });
        assert!(accepted > 0, "{smallest}");
        let smallest = smallest.shrunk(|_| true).network;
        assert!(
            smallest.clocks.is_empty()
                && smallest.variables.is_empty()
                && smallest.events.is_empty()
        );
    }
}

#[test]
fn choices_shrink_to_what_matters() {
    let bytes = vec![7, 200, 13, 90, 255, 1];
    assert_eq!(
        bytes.shrunk(|bytes| bytes.iter().any(|&byte| byte >= 250)),
        [255]
    );
}

#[test]
fn a_panic_is_a_disagreement() {
    let found = catching::<()>(|| panic!("slot {} is empty", 3)).unwrap_err();
    assert_eq!(
        (found.property, &found.detail[..]),
        ("panic", "slot 3 is empty")
    );
}

/// Gives the engine and the oracle different guards, as a faulty parser or engine would.
fn outcome(
    engine_guard: &str,
    oracle_guard: &str,
    keep: Keep,
    labelled: bool,
) -> Result<(), &'static str> {
    let text = |guard| {
        format!(
            "#labels=goal\nsystem:s\nevent:a\nclock:1:x\nint:1:0:1:0:n\nprocess:P
             location:P:start{{initial: : invariant: x<=2}}\nlocation:P:side{{}}\nlocation:P:end{{labels: goal}}
             edge:P:start:{guard}"
        )
    };
    let subject = Subject::new(
        &case_of(&text(oracle_guard)),
        parse(&text(engine_guard)).unwrap(),
    )
    .unwrap();
    let options = limited(keep, 1).labels(subject.labels.iter().filter(|_| labelled));
    let scrutiny = Scrutiny {
        through_json: true,
        work: 100,
    };
    let compared = |engine: Finding| subject.compare(&subject.ask_oracle(100), &engine);
    let engine = subject.ask_engine(&subject.machine().unwrap(), &options, scrutiny);
    engine.and_then(compared).map_err(|found| found.property)
}

#[test]
fn each_kind_of_difference_is_noticed() {
    for (open, keep, labelled, property) in [
        ("end:a{provided: x>=2}", Keep::Nothing, true, "verdict"),
        ("end:a{provided: x>=2}", Keep::States, false, "verdict"),
        ("end:a{provided: x>=2}", Keep::Zones, true, "evidence"),
        ("side:a{provided: x>=2}", Keep::States, true, "states"),
        (
            "side:a{provided: x>=2 : do: n=2}",
            Keep::Nothing,
            true,
            "fault",
        ),
    ] {
        let shut = &open.replace(">=", ">");
        assert_eq!(outcome(open, shut, keep, labelled), Err(property));
        assert_eq!(outcome(shut, open, keep, labelled), Err(property));
        assert_eq!(outcome(open, open, keep, labelled), Ok(()));
        assert_eq!(outcome(shut, shut, keep, labelled), Ok(()));
    }
}

#[test]
fn different_maps_are_noticed() {
    let text = |edge| {
        format!(
            "system:s\nevent:a\nclock:1:x\nclock:1:y\nprocess:P\nlocation:P:l{{initial:}}\nedge:P:l:l:a{{{edge}}}"
        )
    };
    let property = |engine, oracle| {
        let subject = Subject::new(&case_of(&text(oracle)), parse(&text(engine)).unwrap()).unwrap();
        let limits = crate::harness::decide::maps::MapLimits {
            engine: Default::default(),
            states: 10,
            work: 10_000,
        };
        let scrutiny = Scrutiny {
            through_json: false,
            work: 100,
        };
        let (machine, kind) = (subject.machine().unwrap(), crate::MapKind::Reduced);
        let found =
            subject.compare_maps(&machine, kind, &limits, scrutiny, &mut Coverage::default());
        found.err().map(|found| found.property)
    };
    let (bounded, unbounded) = (
        "provided: x<=3 && x-y<1 : do: x=x-1",
        "provided: x-y>1 && y<3 : do: x=x-1",
    );
    assert_eq!(property(bounded, bounded), None);
    assert_eq!(property(unbounded, unbounded), None);
    assert_eq!(property(bounded, unbounded), Some("finiteness"));
    assert_eq!(
        property("provided: x<=3", "provided: x<3"),
        Some("least-map")
    );
}
