//! The property of UPPAAL models: the text is read as the tree that it was written from, the
//! lowered network does what the oracle makes of that tree, and the answers agree.

mod formulas;
mod pair;
mod probes;
mod steps;
#[cfg(test)]
mod tests;
pub(in crate::harness) mod texts;

use crate::harness::decide::subject::Subject;
use crate::harness::findings::catching;
use crate::harness::generate::inquiry::Ask;
use crate::harness::generate::uppaal::UppaalCase;
use crate::harness::{Choices, Coverage, Disagreement, ensure};
use crate::syntax::QueryText;
use crate::{Error, Model};
use formulas::Question;
use pair::Pair;
use uta_oracle::language::uppaal::Interpreter;
use uta_oracle::language::uppaal::tree::{Document, Item};

/// The property that fails if just one side finds a meaning in a text. Its detail has no position.
pub(crate) const ONE_SIDED: &str = "one-sided";

/// What both sides make of a text, unless both refuse it.
fn both<A, B>(
    engine: Result<A, String>,
    oracle: Result<B, String>,
) -> Result<Option<(A, B)>, Disagreement> {
    let detail = match (engine, oracle) {
        (Ok(a), Ok(b)) => return Ok(Some((a, b))),
        (Err(_), Err(_)) => return Ok(None),
        (Err(why), _) => format!("only the engine refuses: {why}"),
        (_, Err(why)) => format!("only the oracle refuses: {why}"),
    };
    Err(Disagreement::new(ONE_SIDED, detail))
}

/// Without the drawing and the saved queries.
pub(crate) fn bare(document: &Document) -> Document {
    let mut document = Document {
        queries: Vec::new(),
        ..document.clone()
    };
    for item in &mut document.items {
        if let Item::Template(template) = item {
            template
                .locations
                .iter_mut()
                .for_each(|location| location.position = None);
            template
                .edges
                .iter_mut()
                .for_each(|edge| edge.nails.clear());
        }
    }
    document
}

fn message(error: Error) -> String {
    match error {
        Error::Syntax(errors) => errors[0].message().to_owned(),
        other => other.to_string(),
    }
}

impl UppaalCase {
    pub(crate) fn check(&self, coverage: &mut Coverage) -> Result<(), Disagreement> {
        catching(|| self.agreement(coverage)).map_err(|disagreement| disagreement.on(self))
    }

    fn agreement(&self, coverage: &mut Coverage) -> Result<(), Disagreement> {
        let model = Model::from_bytes("<model>", &self.encoding.bytes(self.text()));
        let system = Interpreter::new(&self.document, self.clock_bound.map(u64::cast_signed));
        let read = both(
            model.map_err(message),
            system.map_err(|error| error.message),
        )?;
        coverage.add("uppaal_ill_formed", read.is_none().into());
        let Some((model, system)) = read else {
            return Ok(());
        };
        let is_same =
            (model.uppaal.as_ref()).is_some_and(|read| bare(&read.document) == self.document);
        ensure!(
            "parsing",
            is_same,
            "the tree that is read is not the one that was written"
        );
        let subject = Subject::of_model(&model, self.clock_bound);
        let machine = subject.machine()?;
        let (mut questions, mut saved) = (Vec::new(), model.saved_queries().into_iter());
        for ask in &self.asks {
            let Ask::Query(tree, text) = ask else {
                continue;
            };
            let text = saved.next().unwrap_or_else(|| QueryText::new(text));
            let engine = model
                .read_query(&text)
                .map_err(|error| error.message().to_owned());
            let oracle = system.query(tree, false).map_err(|error| error.message);
            if let Some(((read, query), meaning)) = both(engine, oracle)? {
                ensure!("parsing", read == *tree, "{ask} is read as another tree");
                questions.push(Question::new(ask, &machine, query, meaning));
            }
        }
        let pair = Pair::new(&machine, &system)?;
        pair.check(&questions, &mut Choices::of_case(self.plan, 1), coverage)?;
        coverage.hit("uppaal_models");
        match self.searches {
            true => subject.agree_on(&self.asks, self.non_zeno, self.plan, coverage),
            false => Ok(()),
        }
    }
}
