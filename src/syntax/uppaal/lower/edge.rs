//! The locations and edges of one process.

use super::builder::junction;
use super::context::{Lowering, Scope, Setting};
use super::object::Leaf;
use super::symbols::Horizon;
use super::types::count_of;
use crate::model::*;
use crate::syntax::uppaal::limits::MAX_SELECTIONS;
use crate::syntax::uppaal::refusal::{Cause, Read, inside, mistake};
use uta_oracle::language::uppaal::tree::{self, LocationKind, Span};

/// Appends `predicate` as a conjunction, which it is in each discrete state if no disjunction
/// has clocks in two of its parts.
fn conjuncts(predicate: Predicate, span: Span, out: &mut Vec<Conjunct>) -> Read<()> {
    let all = |predicate| {
        let mut out = Vec::new();
        conjuncts(predicate, span, &mut out).map(|()| out)
    };
    match predicate {
        Predicate::Test(Expr::Const(1)) => {}
        Predicate::Test(Expr::And(tests)) => out.extend(tests.into_iter().map(Conjunct::Test)),
        Predicate::Test(test) => out.push(Conjunct::Test(test)),
        Predicate::Clock {
            left,
            right,
            relation,
            bound,
        } => out.push(Conjunct::Clock {
            left,
            right,
            relation,
            bound,
        }),
        Predicate::And(parts) => parts
            .into_iter()
            .try_for_each(|part| conjuncts(part, span, out))?,
        Predicate::Or(parts) => {
            let (mut tests, mut clocked) = (Vec::new(), None);
            for part in parts {
                match part {
                    Predicate::Test(test) => tests.push(test),
                    _ if clocked.is_some() => {
                        let message = "clocks on both sides of `||`, or `!=` on a clock, are not supported; draw an edge for each case";
                        return Cause::Unsupported.at(span, message);
                    }
                    _ => clocked = Some(part),
                }
            }
            match (
                junction(false, tests),
                all(clocked.unwrap_or(false.into()))?,
            ) {
                (Expr::Const(1), _) => {}
                (test, otherwise) => out.push(Conjunct::If(test, Vec::new(), otherwise)),
            }
        }
        Predicate::If(test, branches) => {
            let [then, otherwise] = *branches;
            out.push(Conjunct::If(test, all(then)?, all(otherwise)?));
        }
        Predicate::Deadlock | Predicate::NotDeadlock => {
            return mistake(span, "`deadlock` is for queries");
        }
    }
    Ok(())
}

impl Lowering<'_> {
    fn condition(&mut self, condition: Option<&tree::Expr>) -> Read<Vec<Conjunct>> {
        let mut out = Vec::new();
        if let Some(expr) = condition {
            conjuncts(
                self.pure(expr.span, |lowering| lowering.predicate(expr))?,
                expr.span,
                &mut out,
            )?;
        }
        Ok(out)
    }

    pub(super) fn location(
        &mut self,
        location: &tree::Location,
        (process, part): (&str, &str),
    ) -> Read<Location> {
        let name = &location.name;
        self.spend(8 + (process.len() + name.text.len()) / 16, name.span)?;
        let invariant = self.in_setting(Setting::Invariant, |l| {
            l.condition(location.invariant.as_ref())
        });
        Ok(Location {
            name: name.text.clone(),
            initial: false,
            committed: location.kind == LocationKind::Committed,
            urgent: location.kind == LocationKind::Urgent,
            labels: vec![format!("{process}.{}", name.text)],
            invariant: inside(invariant, || format!("{part}, invariant"))?,
            origin: Origin::new(
                location
                    .invariant
                    .as_ref()
                    .map_or(name.span, |expr| expr.span)
                    .start,
            ),
        })
    }

    fn selections(&mut self, binders: &[tree::Binder]) -> Read<Vec<Selection>> {
        let (mut select, mut combinations) = (Vec::new(), 1);
        for binder in binders {
            let (min, max) = self.range(&binder.ty)?;
            combinations *= count_of((min, max));
            if combinations > MAX_SELECTIONS {
                let message =
                    format!("an edge is limited to {MAX_SELECTIONS} combinations of values");
                return Cause::Limit.at(binder.ty.span, message);
            }
            let Array::Frame { first, .. } = self.bind(binder, (min, max))?.array else {
                unreachable!("a bound name is in a scratch cell")
            };
            select.push(Selection {
                name: binder.name.text.clone(),
                cell: first as usize,
                min: min.into(),
                max: max.into(),
            });
        }
        Ok(select)
    }

    fn port(&mut self, synchronisation: &tree::Synchronisation, guard: &[Conjunct]) -> Read<Port> {
        let span = synchronisation.channel.span;
        let channel = self
            .pure(span, |lowering| lowering.value(&synchronisation.channel))?
            .object("a channel", span)?;
        let (Some(_), &Leaf::Channel(array)) = (channel.ty.simple(), &channel.leaves()[0]) else {
            return mistake(
                span,
                format!("expected a channel, but this is {}", channel.ty.noun()),
            );
        };
        let urgent = self
            .network
            .channels
            .as_ref()
            .is_some_and(|channels| channels.arrays[array].urgent);
        if urgent
            && !guard
                .iter()
                .all(|conjunct| matches!(conjunct, Conjunct::Test(_)))
        {
            return Cause::Unsupported
                .at(span, "a clock guard on an urgent channel is not supported");
        }
        Ok(Port {
            array,
            index: channel.index,
            direction: synchronisation.direction,
        })
    }

    /// `before_update` or `after_update`.
    pub(super) fn around(&mut self, updates: &[tree::Expr]) -> Read<Vec<Statement>> {
        self.scope = Scope::new(Horizon::of_globals(usize::MAX));
        match self.watched(|lowering| lowering.effects(updates)) {
            (Ok(_), usage) if usage.sets_clocks => Cause::Unsupported.at(
                updates[0].span,
                "setting a clock before or after every update is not supported",
            ),
            (statements, _) => statements,
        }
    }

    /// An edge, all but its event.
    pub(super) fn edge(&mut self, edge: &tree::Edge, part: &str) -> Read<Edge> {
        self.spend(8, edge.span)?;
        let channel = edge.synchronisation.as_ref().map(|port| &port.channel);
        let labels = [edge.guard.as_ref(), channel, edge.updates.first()];
        self.in_block(|lowering| {
            let select = inside(lowering.selections(&edge.select), || {
                format!("{part}, select")
            })?;
            let guard = inside(lowering.condition(edge.guard.as_ref()), || {
                format!("{part}, guard")
            })?;
            let port = edge
                .synchronisation
                .as_ref()
                .map(|port| lowering.port(port, &guard));
            Ok(Edge {
                source: LocationId::new(edge.source),
                target: LocationId::new(edge.target),
                port: inside(port.transpose(), || format!("{part}, synchronisation"))?,
                statements: inside(lowering.effects(&edge.updates), || {
                    format!("{part}, assignment")
                })?,
                origin: Origin::new(edge.span.start),
                label_origins: labels.map(|label| Some(Origin::new(label?.span.start))),
                select,
                guard,
                ..Edge::default()
            })
        })
    }
}
