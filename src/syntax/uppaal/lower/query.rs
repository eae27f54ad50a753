//! A query's tree to a checked query, for a model of either format.

use super::context::{Lowering, Setting};
use super::flat::Names;
use super::symbols::Symbols;
use super::value::{Clocks, Value};
use crate::model::{Expr, Measure, Network, Predicate, Query};
use crate::syntax::uppaal::refusal::{Read, mistake};
use std::borrow::Cow;
use uta_oracle::language::uppaal::tree;

impl Lowering<'_> {
    fn state_formula(&mut self, expr: &tree::Expr) -> Read<Predicate> {
        self.pure(expr.span, |lowering| lowering.predicate(expr))
    }

    fn measure(&mut self, expr: &tree::Expr) -> Read<Measure> {
        match self
            .pure(expr.span, |lowering| lowering.value(expr))?
            .loaded()
        {
            Value::Clocks(clocks) => match *clocks {
                Clocks {
                    plus: Some(clock),
                    minus: None,
                    offset: Expr::Const(0),
                } => Ok(Measure::Clock(clock)),
                _ => mistake(
                    expr.span,
                    "only an integer expression or a single clock can be bounded",
                ),
            },
            other => other.integer(expr.span).map(Measure::Integer),
        }
    }
}

/// `symbols` are those of a UPPAAL model. A TChecker model has none.
pub(in crate::syntax) fn lower_query(
    query: &tree::Query,
    network: &Network,
    symbols: Option<&Symbols>,
) -> Read<Query> {
    let names = symbols.is_none().then(|| Names::of(network));
    let flat = |lowering: &mut Lowering, expr: &tree::Expr| {
        names.as_ref().map_or(Ok(None), |n| n.value(lowering, expr))
    };
    let mut lowering = Lowering::new(
        Cow::Borrowed(network),
        symbols.map_or_else(Cow::default, Cow::Borrowed),
    );
    lowering.flat_names = Some(&flat);
    lowering.scope.setting = Setting::Query;
    Ok(match query {
        tree::Query::Possibly(p) => Query::Possibly(lowering.state_formula(p)?),
        tree::Query::Invariantly(p) => Query::Invariantly(lowering.state_formula(p)?),
        tree::Query::Eventually(p) => Query::Eventually(lowering.state_formula(p)?),
        tree::Query::Always(p) => Query::Always(lowering.state_formula(p)?),
        tree::Query::LeadsTo(p, q) => {
            Query::LeadsTo(lowering.state_formula(p)?, lowering.state_formula(q)?)
        }
        tree::Query::Bound {
            extremum,
            condition,
            measures,
        } => Query::Bound {
            extremum: *extremum,
            condition: condition
                .as_ref()
                .map_or(Ok(true.into()), |p| lowering.state_formula(p))?,
            measures: measures
                .iter()
                .map(|measure| lowering.measure(measure))
                .collect::<Read<_>>()?,
        },
    })
}
