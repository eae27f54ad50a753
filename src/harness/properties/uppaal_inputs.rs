//! Properties of the readers of UPPAAL models and of queries, whatever bytes they are given.

use crate::gmap::Effects;
use crate::harness::{Coverage, Disagreement, ensure};
use crate::model::{CompiledPredicate, Predicate, Query, Residual, Stepper};
use crate::syntax::{QueryText, decode, is_uppaal};
use crate::{Error, Model};
use std::ops::ControlFlow;
use std::sync::LazyLock;

/// How many steps of the first state are tried.
const STEPS: usize = 20;

/// The models that queries are read against, one of each format.
static MODELS: LazyLock<[Model; 2]> = LazyLock::new(|| {
    let texts = [
        include_str!("../../../examples/models/lift.xml"),
        include_str!("../../../examples/models/subtraction.tck"),
    ];
    texts.map(|text| Model::parse(text).expect("the examples are well formed"))
});

/// The bytes are refused with a position, or give a model that can be analysed and can step.
pub(crate) fn check_model(bytes: &[u8], coverage: &mut Coverage) -> Result<(), Disagreement> {
    if !is_uppaal(&decode(bytes)) {
        return Ok(());
    }
    let model = match Model::from_bytes("input", bytes) {
        Ok(model) => model,
        Err(error) => {
            coverage.hit("models_refused");
            let placed = matches!(error, Error::Limit(_)) || error.to_string().contains("input:");
            ensure!("error messages", placed, "no position in: {error}");
            return Ok(());
        }
    };
    coverage.hit("models_read");
    let machine = model.machine(None).expect("there is no clock bound");
    Effects::of(&machine);
    let mut left = STEPS;
    let _ = machine.initial_states(|state| {
        machine.lets_time_pass(state);
        Stepper::new(&machine).steps(state, |step| {
            match step.fault {
                Some(fault) => drop(machine.describe_fault(fault)),
                None => drop(machine.invariant(&step.target, &mut Vec::new())),
            }
            left -= 1;
            if left == 0 {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        })
    });
    model
        .saved_queries()
        .iter()
        .try_for_each(|text| check_query(&model, text, coverage))
}

fn at_start(model: &Model, predicate: &Predicate) -> Option<Residual> {
    let machine = model.machine(None).ok()?;
    let compiled = CompiledPredicate::new(&machine, predicate);
    machine
        .initial_states(|state| ControlFlow::Break(compiled.at(&machine, state)))
        .break_value()?
        .ok()
}

/// A query is refused or read just as its one-line form is. Where locations and integers decide
/// a predicate, they decide its negation the other way.
fn check_query(
    model: &Model,
    text: &QueryText,
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    let formula = text.formula();
    let (read, again) = (model.read_query(text), QueryText::new(&formula).parse());
    let Ok((tree, query)) = read else {
        coverage.hit("queries_refused");
        return Ok(());
    };
    coverage.hit("queries_read");
    ensure!(
        "printing",
        again.as_ref() == Ok(&tree),
        "{formula} reads back as {again:?}"
    );
    let (Query::Possibly(predicate)
    | Query::Invariantly(predicate)
    | Query::Eventually(predicate)
    | Query::Always(predicate)
    | Query::LeadsTo(predicate, _)
    | Query::Bound {
        condition: predicate,
        ..
    }) = query;
    let (value, opposite) = (
        at_start(model, &predicate),
        at_start(model, &predicate.clone().negated()),
    );
    for (decided, other) in [
        (Residual::True, Residual::False),
        (Residual::False, Residual::True),
    ] {
        let agree = (value == Some(decided)) == (opposite == Some(other));
        ensure!(
            "negation",
            agree,
            "{formula} is {value:?}, and its negation {opposite:?}"
        );
    }
    Ok(())
}

pub(crate) fn check_queries(bytes: &[u8], coverage: &mut Coverage) -> Result<(), Disagreement> {
    for text in QueryText::of_file("input", bytes) {
        MODELS
            .iter()
            .try_for_each(|model| check_query(model, &text, coverage))?;
    }
    Ok(())
}
